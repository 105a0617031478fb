#include "rules/compatibility.h"

#include "rules/implicit.h"
#include "rules/rules.h"

#include <inttypes.h>

typedef enum { AS_ATTACHMENT, AS_NUMBER, AS_BITS, AS_EXTENT, AS_SUBPASS } Notation;

static const struct {
    const char *array, *member; /* pSubpasses[index].member */
    bool slotted;               /* member[slot] */
    Notation notation;
} fact_words[FACT_KINDS] = {
    [ROLE_INPUT] = {"pSubpasses", ".pInputAttachments", true, AS_ATTACHMENT},
    [ROLE_COLOR] = {"pSubpasses", ".pColorAttachments", true, AS_ATTACHMENT},
    [ROLE_RESOLVE] = {"pSubpasses", ".pResolveAttachments", true, AS_ATTACHMENT},
    [ROLE_DEPTH] = {"pSubpasses", ".pDepthStencilAttachment", false, AS_ATTACHMENT},
    [ROLE_DEPTH_RESOLVE] = {"pSubpasses", ".pDepthStencilResolveAttachment", false, AS_ATTACHMENT},
    [ROLE_SHADING_RATE] = {"pSubpasses", ".pFragmentShadingRateAttachment", false, AS_ATTACHMENT},
    [ROLE_DENSITY_MAP] = {NULL, "fragmentDensityMapAttachment", false, AS_ATTACHMENT},
    [FACT_FLAGS] = {NULL, "flags", false, AS_BITS},
    [FACT_SUBPASS_COUNT] = {NULL, "subpassCount", false, AS_NUMBER},
    [FACT_DEPENDENCY_COUNT] = {NULL, "dependencyCount", false, AS_NUMBER},
    [FACT_ATTACHMENT] = {"pAttachments", "", false, AS_ATTACHMENT},
    [FACT_ATTACHMENT_FLAGS] = {"pAttachments", ".flags", false, AS_BITS},
    [FACT_SUBPASS_FLAGS] = {"pSubpasses", ".flags", false, AS_BITS},
    [FACT_BIND_POINT] = {"pSubpasses", ".pipelineBindPoint", false, AS_NUMBER},
    [FACT_VIEW_MASK] = {"pSubpasses", ".viewMask", false, AS_BITS},
    [FACT_PRESERVED] = {"pSubpasses", " preserving pAttachments", true, AS_NUMBER},
    [FACT_DEPTH_RESOLVE_MODE] = {"pSubpasses", ".depthResolveMode", false, AS_BITS},
    [FACT_STENCIL_RESOLVE_MODE] = {"pSubpasses", ".stencilResolveMode", false, AS_BITS},
    [FACT_RATE_TEXEL] = {"pSubpasses", ".shadingRateAttachmentTexelSize", false, AS_EXTENT},
    [FACT_RENDERED_SAMPLES] = {"pSubpasses", ".rasterizationSamples", false, AS_NUMBER},
    [FACT_SUBPASS_NO_MERGING] = {"pSubpasses", ".disallowMerging", false, AS_NUMBER},
    [FACT_SOURCE_SUBPASS] = {"pDependencies", ".srcSubpass", false, AS_SUBPASS},
    [FACT_DESTINATION_SUBPASS] = {"pDependencies", ".dstSubpass", false, AS_SUBPASS},
    [FACT_SOURCE_STAGES] = {"pDependencies", ".srcStageMask", false, AS_BITS},
    [FACT_DESTINATION_STAGES] = {"pDependencies", ".dstStageMask", false, AS_BITS},
    [FACT_SOURCE_ACCESS] = {"pDependencies", ".srcAccessMask", false, AS_BITS},
    [FACT_DESTINATION_ACCESS] = {"pDependencies", ".dstAccessMask", false, AS_BITS},
    [FACT_DEPENDENCY_FLAGS] = {"pDependencies", ".dependencyFlags", false, AS_BITS},
    [FACT_VIEW_OFFSET] = {"pDependencies", ".viewOffset", false, AS_NUMBER},
    [FACT_CORRELATION_MASK] = {"pCorrelatedViewMasks", "", false, AS_BITS},
    [FACT_NO_MERGING] = {NULL, "disallowMerging", false, AS_NUMBER},
    [FACT_TILE_SHADING] = {NULL, "the tile shading flags", false, AS_BITS},
    [FACT_TILE_APRON] = {NULL, "tileApronSize", false, AS_EXTENT},
    [FACT_TILE_MEMORY] = {NULL, "the tile memory size", false, AS_BITS},
};

typedef struct {
    Fact about;
    uint64_t created, used; /* the values in the framebuffer's pass, and in the pass that is used with it */
} Difference;

/* Between passes of one subpass resolve references do not count, so one may lack the other's last attachments if they
 * are only resolved to. */
static bool is_excused(const Fact *fact, const RenderPass *a, const RenderPass *b)
{
    const RenderPass *longer = a->attachment_count > b->attachment_count ? a : b;
    const RenderPass *shorter = longer == a ? b : a;
    if ((fact->kind != FACT_ATTACHMENT && fact->kind != FACT_ATTACHMENT_FLAGS) ||
        fact->index < shorter->attachment_count)
        return false;
    unsigned roles = longer->attachments[fact->index].roles;
    return longer->subpass_count == 1 && roles && !(roles & ~(unsigned)ROLES_RESOLVE);
}

/* Walks the two sorted lists side by side. A fact that one lacks has the value 0 there. */
static bool find_difference(const RenderPass *created, const RenderPass *used, Difference *difference)
{
    if (fingerprint_equal(created->fingerprint, used->fingerprint))
        return false;
    for (uint32_t i = 0, j = 0; i < created->fact_count || j < used->fact_count;) {
        int order = i == created->fact_count ? 1 : -1;
        if (i < created->fact_count && j < used->fact_count)
            order = fact_compare(&created->facts[i], &used->facts[j]);
        difference->about = order <= 0 ? created->facts[i] : used->facts[j];
        difference->created = order <= 0 ? created->facts[i++].value : 0;
        difference->used = order >= 0 ? used->facts[j++].value : 0;
        if (difference->created != difference->used && !is_excused(&difference->about, created, used))
            return true;
    }
    return false;
}

static COLD const char *say_fact(Check *check, const Fact *fact)
{
    Text phrase = phrase_start(check);
    if (fact_words[fact->kind].array)
        text_add(&phrase, "%s[%u]", fact_words[fact->kind].array, fact->index);
    text_add(&phrase, "%s", fact_words[fact->kind].member);
    if (fact_words[fact->kind].slotted)
        text_add(&phrase, "[%u]", fact->slot);
    return phrase_end(check, &phrase);
}

static COLD const char *say_value(Check *check, const Fact *fact, uint64_t value)
{
    uint32_t low = (uint32_t)value;
    uint32_t high = (uint32_t)(value >> 32);
    switch (fact_words[fact->kind].notation) {
    case AS_ATTACHMENT:
        return value ? say(check, "%s, %u sample%s", say_named(check, NAMES_FORMAT, low), high, plural(high, "s"))
                     : "none";
    case AS_EXTENT:
        return say(check, "%ux%u", low, high);
    case AS_BITS:
        return say(check, "0x%" PRIx64, value);
    case AS_SUBPASS:
        return low == VK_SUBPASS_EXTERNAL ? "VK_SUBPASS_EXTERNAL" : say_number(check, low);
    case AS_NUMBER:
        break;
    }
    return say(check, "%d", (int32_t)low);
}

static COLD void report_difference(Check *check, const char *id, const char *path, const Framebuffer *framebuffer,
                                   const RenderPass *used, const Difference *difference)
{
    const Fact *fact = &difference->about;
    const char *used_name = say_object(check, &used->object);
    report_error(
        check, NO_ATTACHMENT,
        &(Finding){.id = id,
                   .path = path,
                   .message = say(check, "%s is not compatible with the one that %s was created for: they differ in %s",
                                  used_name, say_object(check, &framebuffer->object), say_fact(check, fact)),
                   .needed = {"created", say_value(check, fact, difference->created),
                              say_object(check, &framebuffer->pass->object)},
                   .found = {"used", say_value(check, fact, difference->used), used_name},
                   .fix = "create a framebuffer for this render pass, or make the two alike: they may differ "
                          "only in layouts and in load and store operations",
                   .objects = {&framebuffer->object, &used->object, &framebuffer->pass->object}});
}

bool check_begun_pass(Check *check, const Framebuffer *framebuffer, const RenderPass *pass)
{
    Difference difference;
    uint32_t count = framebuffer->pass->attachment_count;
    if (!find_difference(framebuffer->pass, pass, &difference)) {
        if (pass->attachment_count <= count)
            return true;
        /* A resolve target that compatibility overlooks must exist all the same. */
        const PassAttachment *missing = &pass->attachments[count];
        difference =
            (Difference){.about = {.kind = FACT_ATTACHMENT, .index = count}, .used = attachment_fact_value(missing)};
    }
    report_difference(check, "VUID-VkRenderPassBeginInfo-renderPass-00904", "pRenderPassBegin->renderPass", framebuffer,
                      pass, &difference);
    return false;
}

void rules_inherit(Check *check, const Device *device, const VkCommandBufferInheritanceInfo *inheritance)
{
    static const char *const id = "VUID-VkCommandBufferBeginInfo-flags-00055";
    static const char *const path = "pBeginInfo->pInheritanceInfo->framebuffer";
    uint64_t handle = HANDLE_BITS(inheritance->framebuffer);
    if (!handle || !inheritance->renderPass)
        return; /* without a render pass, it continues dynamic rendering */
    const Framebuffer *framebuffer = object_find(device, KIND_FRAMEBUFFER, handle);
    const RenderPass *pass = object_find(device, KIND_RENDER_PASS, HANDLE_BITS(inheritance->renderPass));
    Difference difference;
    if (!framebuffer)
        report_bad_handle(
            check, device, NO_ATTACHMENT,
            &(BadHandle){.kind = KIND_FRAMEBUFFER, .handle = handle, .path = path, .dead_id = id, .foreign_id = id});
    else if (pass && !((object_state(&pass->object) | object_state(&framebuffer->object)) & OBJECT_UNCHECKED) &&
             find_difference(framebuffer->pass, pass, &difference))
        report_difference(check, id, path, framebuffer, pass, &difference);
}
