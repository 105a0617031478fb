/* What a pipeline or a secondary command buffer expects of dynamic rendering, against what the begin has given. */
#include "rules/inside/inside.h"
#include "rules/origins.h"
#include "rules/reused_handles.h"

typedef struct {
    const Target *target;
    const Object *owner;
    const FormatIds *ids;
} Comparison;

static COLD void report_mismatch(Check *check, const Comparison *comparison, uint32_t attachment, Finding *finding)
{
    finding->found.label = comparison->owner->kind == KIND_PIPELINE ? "pipeline" : "inherited";
    finding->needed.label = "pass";
    if (comparison->target->traits & TARGET_INHERITED)
        finding->needed.origin = "VkCommandBufferInheritanceRenderingInfo";
    finding->objects[0] = comparison->owner;
    finding->causes[0] = target_cause(comparison->target);
    if (comparison->owner->kind == KIND_PIPELINE)
        explain_reuse(check, comparison->owner,
                      &(ObjectFacts){.compatibility = compatibility_of_formats(&comparison->target->formats)}, finding);
    report_error(check, attachment, finding);
}

/* For a finding that another view in that place would have avoided. */
static COLD void report_view_mismatch(Check *check, const Comparison *comparison, Role role, uint32_t slot,
                                      const ObjectFacts *needed, Finding *finding)
{
    const Target *target = comparison->target;
    if (needed && !(target->traits & TARGET_INHERITED))
        explain_reuse(
            check,
            object_find(check->device, KIND_VIEW, role == ROLE_COLOR ? target->color_views[slot] : target->depth_view),
            needed, finding);
    report_mismatch(check, comparison, role_index(role, slot), finding);
}

static void check_format(Check *check, const Comparison *comparison, Role role, uint32_t slot, VkFormat attached,
                         VkFormat expected)
{
    const FormatIds *ids = comparison->ids;
    const char *id = (role == ROLE_COLOR ? ids->color : role == ROLE_DEPTH ? ids->depth : ids->stencil)[!attached];
    if (attached == expected || !id || (!expected && ids->may_be_undefined))
        return;
    const char *member = role == ROLE_COLOR ? say(check, "%s::pColorAttachmentFormats[%u]", ids->structure, slot)
                                            : say(check, "%s::%sAttachmentFormat", ids->structure,
                                                  role == ROLE_DEPTH ? "depth" : "stencil");
    const char *owner = say_object(check, comparison->owner);
    const char *name = say_role(check, role, slot);
    report_view_mismatch(
        check, comparison, role, slot, attached ? &(ObjectFacts){.format = expected} : NULL,
        &(Finding){
            .id = id,
            .message = attached ? say(check, "%s does not expect the format that %s has", owner, name)
                                : say(check, "%s expects %s, for which the pass has no view", owner, name),
            .needed = {.value = attached ? say_named(check, NAMES_FORMAT, (uint32_t)attached) : "no view",
                       .origin = say_role_path(check, role, slot, "imageView")},
            .found = {.value = say_named(check, NAMES_FORMAT, (uint32_t)expected), .origin = member},
            .fix = say_either(check, say(check, "%s = %s;", member, say_as_c(check, NAMES_FORMAT, (uint32_t)attached)),
                              comparison->target->traits & TARGET_INHERITED
                                  ? say(check, "if the command buffer has inherited the wrong format, give %s there",
                                        say_as_c(check, NAMES_FORMAT, (uint32_t)expected))
                              : expected ? say(check, "if VkRenderingInfo is wrong, give it a view of format %s there",
                                               say_as_c(check, NAMES_FORMAT, (uint32_t)expected))
                                         : "if VkRenderingInfo is wrong, give it no view there")});
}

static void check_samples(Check *check, const Comparison *comparison, VkSampleCountFlags expected)
{
    const Formats *formats = &comparison->target->formats;
    VkSampleCountFlags attached = formats->outputs.samples;
    if (!attached || !expected || attached == expected)
        return;
    uint32_t slot = 0;
    while (slot < formats->outputs.color_count && !formats->colors[slot])
        slot++;
    const bool present[ROLE_COUNT] = {[ROLE_COLOR] = slot < formats->outputs.color_count,
                                      [ROLE_DEPTH] = formats->outputs.depth != 0,
                                      [ROLE_STENCIL] = formats->outputs.stencil != 0};
    for (Role role = ROLE_COLOR; role <= ROLE_STENCIL; role++)
        if (present[role])
            report_view_mismatch(
                check, comparison, role, slot, &(ObjectFacts){.samples = expected},
                &(Finding){.id = comparison->ids->samples[role == ROLE_COLOR   ? 0
                                                          : role == ROLE_DEPTH ? 1
                                                                               : 2],
                           .message = say(check, "%s does not expect the sample count that %s has",
                                          say_object(check, comparison->owner), say_role(check, role, slot)),
                           .needed = {.value = say_number(check, attached), .origin = "VkImageCreateInfo::samples"},
                           .found = {.value = say_number(check, expected), .origin = comparison->ids->samples_member},
                           .fix = say_either(
                               check,
                               say(check, "%s = VK_SAMPLE_COUNT_%u_BIT;", comparison->ids->samples_member, attached),
                               say(check, "if the pass is wrong, give it attachments with %u sample%s", expected,
                                   plural(expected, "s")))});
}

void check_view_mask(Check *check, const Target *target, const Object *owner, uint32_t view_mask, const FormatIds *ids)
{
    uint32_t rendered = target->formats.outputs.view_mask;
    if (view_mask != rendered)
        report_mismatch(
            check, &(Comparison){target, owner, ids}, NO_ATTACHMENT,
            &(Finding){
                .id = ids->view_mask,
                .message = say(check, "%s does not expect the view mask of the pass", say_object(check, owner)),
                .needed = {.value = say(check, "0x%x", rendered), .origin = "VkRenderingInfo::viewMask"},
                .found = {.value = say(check, "0x%x", view_mask), .origin = say(check, "%s::viewMask", ids->structure)},
                .fix = say_either(check, say(check, "%s::viewMask = 0x%x;", ids->structure, rendered),
                                  say(check, "if the pass is wrong, give it the view mask 0x%x", view_mask))});
}

void check_formats(Check *check, const Target *target, const Object *owner, const Formats *formats,
                   const FormatIds *ids)
{
    const Comparison comparison = {target, owner, ids};
    const Outputs *attached = &target->formats.outputs;
    const Outputs *expected = &formats->outputs;
    if (ids->count && attached->color_count != expected->color_count)
        report_mismatch(
            check, &comparison, NO_ATTACHMENT,
            &(Finding){
                .id = ids->count,
                .message = say(check, "%s does not expect the number of colour attachments that the pass has",
                               say_object(check, owner)),
                .needed = {.value = say_number(check, attached->color_count),
                           .origin = "VkRenderingInfo::colorAttachmentCount"},
                .found = {.value = say_number(check, expected->color_count),
                          .origin = say(check, "%s::colorAttachmentCount", ids->structure)},
                .fix = say_either(
                    check,
                    say(check,
                        "%s::colorAttachmentCount = %u; with the format of each view in pColorAttachmentFormats%s",
                        ids->structure, attached->color_count,
                        owner->kind != KIND_PIPELINE ? ""
                        : expected->color_count      ? ", and as many blend states"
                                                : ", and as many blend states; check that the structure is chained"),
                    say(check, "if the pass is wrong, give it %u colour attachment%s", expected->color_count,
                        plural(expected->color_count, "s")))});
    for (uint32_t i = 0; i < attached->color_count && i < expected->color_count; i++)
        check_format(check, &comparison, ROLE_COLOR, i, target->formats.colors[i], formats->colors[i]);
    check_format(check, &comparison, ROLE_DEPTH, 0, attached->depth, expected->depth);
    check_format(check, &comparison, ROLE_STENCIL, 0, attached->stencil, expected->stencil);
    check_samples(check, &comparison, expected->samples);
}
