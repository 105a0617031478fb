/* A begin: attachments that share memory. */
#include "rules/begin/begin.h"
#include "rules/overlap.h"

typedef struct {
    const View *view;
    const AttachmentDescription *use;
    uint32_t index;
} Alias;

static bool overlap(const Alias *a, const Alias *b)
{
    const unsigned depth = 1 << ROLE_DEPTH | 1 << ROLE_DEPTH_RESOLVE;
    const Footprint first = footprint_of(a->view, a->use->roles & depth);
    const Footprint second = footprint_of(b->view, b->use->roles & depth);
    return footprints_overlap(&first, &second);
}

static COLD void report_aliases(Check *check, const Begin *begin, const Alias *a, const Alias *b, Finding *finding)
{
    const char *how = a->view->image == b->view->image ? "the same subresource" : "images whose bindings overlap";
    finding->path = "pRenderPassBegin->framebuffer";
    finding->message = say(check, "attachments %u and %u share memory, %s", a->index, b->index, finding->message);
    finding->found =
        (Value){"views",
                say(check, "%s and %s", say_object(check, &a->view->object), say_object(check, &b->view->object)), how};
    finding->objects[0] = &begin->framebuffer->object;
    finding->objects[1] = &begin->pass->object;
    finding->objects[2] = &a->view->object;
    finding->objects[3] = a->view == b->view ? NULL : &b->view->object;
    report_error(check, b->index, finding);
}

/* MAY_ALIAS is for attachments that are used in different subpasses. */
static COLD const char *say_alias_fix(Check *check, const Alias *a, const Alias *b)
{
    const char *apart =
        say(check, "give attachment %u a view of its own, of another layer or of other memory", b->index);
    if (a->use->target_in & b->use->target_in)
        return apart;
    const Alias *target = a->use->target_in & b->use->input_in ? a : b;
    const Alias *input = target == a ? b : a;
    if (!(target->use->target_in & input->use->input_in))
        return say_either(check,
                          say(check,
                              "pAttachments[%u].flags |= VK_ATTACHMENT_DESCRIPTION_MAY_ALIAS_BIT; "
                              "pAttachments[%u].flags |= VK_ATTACHMENT_DESCRIPTION_MAY_ALIAS_BIT;",
                              a->index, b->index),
                          apart);
    return say_either(check,
                      say(check,
                          "if the subpass reads what it renders, use one attachment for both references, in "
                          "VK_IMAGE_LAYOUT_GENERAL: pInputAttachments[].attachment = %u; and drop attachment %u",
                          target->index, input->index),
                      apart);
}

static void check_pair(Check *check, const Begin *begin, const Alias *a, const Alias *b)
{
    if (!a->use->roles || !b->use->roles || !overlap(a, b))
        return;
    if ((a->use->written || b->use->written) && !(a->use->may_alias && b->use->may_alias))
        report_aliases(check, begin, a, b,
                       &(Finding){.id = begin->second_form ? "VUID-vkCmdBeginRenderPass2-framebuffer-02533"
                                                           : "VUID-vkCmdBeginRenderPass-framebuffer-02532",
                                  .message = "and one is written, but the render pass does not say that they may alias",
                                  .fix = say_alias_fix(check, a, b)});
    uint64_t subpasses = a->use->target_in & b->use->target_in;
    if (subpasses)
        report_aliases(
            check, begin, a, b,
            &(Finding){.id = begin->second_form ? "VUID-vkCmdBeginRenderPass2-framebuffer-09046"
                                                : "VUID-vkCmdBeginRenderPass-framebuffer-09045",
                       .message = say(check, "and subpass %u renders or resolves to both", lowest_bit(subpasses)),
                       .fix = say(check,
                                  "give attachment %u a view of its own, of another layer or of other memory; no flag "
                                  "allows this within a subpass",
                                  b->index)});
    else if (begin->pass->subpass_count > MAX_ALIASING_SUBPASSES && (a->use->roles & ROLES_TARGET) &&
             (b->use->roles & ROLES_TARGET))
        report_past_limit(check, "VkRenderPassCreateInfo::subpassCount", begin->pass->subpass_count,
                          MAX_ALIASING_SUBPASSES, "attachments that alias within a later subpass");
}

void check_aliasing(Check *check, const Begin *begin, const View *const *views)
{
    const AttachmentDescription *uses = begin->pass->attachments;
    for (uint32_t i = 0; i < begin->pass->attachment_count; i++) {
        /* One partner is enough to tell of an attachment, and keeps the findings from growing as the square. */
        uint32_t violations = check->violations;
        for (uint32_t j = 0; views[i] && j < i && check->violations == violations; j++)
            if (views[j])
                check_pair(check, begin, &(Alias){views[j], &uses[j], j}, &(Alias){views[i], &uses[i], i});
    }
}
