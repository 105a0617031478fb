#include "rules/pass/compatibility.h"

#include "rules/reused_handles.h"

#include <inttypes.h>

typedef enum {
    AS_ATTACHMENT,
    AS_NUMBER,
    AS_BITS,
    AS_EXTENT,
    AS_SUBPASS,
    AS_STAGES,
    AS_ACCESS,
    AS_MODE,
    AS_MISSING_ASPECTS,
} Notation;

enum { DIFFERENCES_SHOWN = 8 };

static const struct {
    const char *array, *member; /* pSubpasses[index].member */
    bool slotted;               /* member[slot] */
    Notation notation;
} fact_words[FACT_KINDS] = {
    [ROLE_INPUT] = {"pSubpasses", ".pInputAttachments", true, AS_ATTACHMENT},
    [ROLE_COLOR] = {"pSubpasses", ".pColorAttachments", true, AS_ATTACHMENT},
    [ROLE_COLOR_RESOLVE] = {"pSubpasses", ".pResolveAttachments", true, AS_ATTACHMENT},
    [ROLE_DEPTH] = {"pSubpasses", ".pDepthStencilAttachment", false, AS_ATTACHMENT},
    [ROLE_DEPTH_RESOLVE] = {"pSubpasses", ".pDepthStencilResolveAttachment", false, AS_ATTACHMENT},
    [ROLE_SHADING_RATE] = {"pSubpasses", ".pFragmentShadingRateAttachment", false, AS_ATTACHMENT},
    [ROLE_DENSITY_MAP] = {NULL, "fragmentDensityMapAttachment", false, AS_ATTACHMENT},
    [FACT_FLAGS] = {NULL, "flags", false, AS_BITS},
    [FACT_SUBPASS_COUNT] = {NULL, "subpassCount", false, AS_NUMBER},
    [FACT_DEPENDENCY_COUNT] = {NULL, "dependencyCount", false, AS_NUMBER},
    [FACT_ATTACHMENT] = {"pAttachments", "", false, AS_ATTACHMENT},
    [FACT_ATTACHMENT_FLAGS] = {"pAttachments", ".flags", false, AS_BITS},
    [FACT_REFERENCE_FLAGS] = {"pSubpasses", ": the flags of an attachment that it uses", false, AS_BITS},
    [FACT_MISSING_ASPECTS] = {"pSubpasses", ": the aspectMask of pInputAttachments", true, AS_MISSING_ASPECTS},
    [FACT_PRESERVED_ALONE] = {"pSubpasses", " preserving pAttachments", true, AS_NUMBER},
    [FACT_SUBPASS_FLAGS] = {"pSubpasses", ".flags", false, AS_BITS},
    [FACT_BIND_POINT] = {"pSubpasses", ".pipelineBindPoint", false, AS_NUMBER},
    [FACT_VIEW_MASK] = {"pSubpasses", ".viewMask", false, AS_BITS},
    [FACT_PRESERVED] = {"pSubpasses", " preserving pAttachments", true, AS_NUMBER},
    [FACT_DEPTH_RESOLVE_MODE] = {"pSubpasses", ".depthResolveMode", false, AS_MODE},
    [FACT_STENCIL_RESOLVE_MODE] = {"pSubpasses", ".stencilResolveMode", false, AS_MODE},
    [FACT_RATE_TEXEL] = {"pSubpasses", ".shadingRateAttachmentTexelSize", false, AS_EXTENT},
    [FACT_RENDERED_SAMPLES] = {"pSubpasses", ".rasterizationSamples", false, AS_NUMBER},
    [FACT_SUBPASS_NO_MERGING] = {"pSubpasses", ".disallowMerging", false, AS_NUMBER},
    [FACT_SOURCE_SUBPASS] = {"pDependencies", ".srcSubpass", false, AS_SUBPASS},
    [FACT_DESTINATION_SUBPASS] = {"pDependencies", ".dstSubpass", false, AS_SUBPASS},
    [FACT_SOURCE_STAGES] = {"pDependencies", ".srcStageMask", false, AS_STAGES},
    [FACT_DESTINATION_STAGES] = {"pDependencies", ".dstStageMask", false, AS_STAGES},
    [FACT_SOURCE_ACCESS] = {"pDependencies", ".srcAccessMask", false, AS_ACCESS},
    [FACT_DESTINATION_ACCESS] = {"pDependencies", ".dstAccessMask", false, AS_ACCESS},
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
    uint64_t original,
        given; /* the values in the pass that an object was created for, and in the one it is used with */
} Difference;

typedef struct {
    uint32_t count;
    Difference first[DIFFERENCES_SHOWN];
} Differences;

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

static void add_difference(Differences *differences, Difference difference)
{
    if (differences->count++ < DIFFERENCES_SHOWN)
        differences->first[differences->count - 1] = difference;
}

/* Walks the two sorted lists side by side. A fact that one lacks has the value 0 there. */
static Differences find_differences(const RenderPass *original, const RenderPass *given, Likeness likeness)
{
    Differences differences = {0};
    for (uint32_t i = 0, j = 0; i < original->fact_count || j < given->fact_count;) {
        int order = i == original->fact_count ? 1 : -1;
        if (i < original->fact_count && j < given->fact_count)
            order = fact_compare(&original->facts[i], &given->facts[j]);
        Difference difference = {.about = order <= 0 ? original->facts[i] : given->facts[j]};
        difference.original = order <= 0 ? original->facts[i++].value : 0;
        difference.given = order >= 0 ? given->facts[j++].value : 0;
        if (difference.original != difference.given && fact_counts(difference.about.kind, likeness) &&
            !is_excused(&difference.about, original, given))
            add_difference(&differences, difference);
    }
    return differences;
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
    case AS_STAGES:
        return say_named(check, NAMES_STAGES, value);
    case AS_ACCESS:
        return fact->slot ? say(check, "0x%" PRIx64 " in VkMemoryBarrierAccessFlags3KHR", value)
                          : say_named(check, NAMES_ACCESS, value);
    case AS_MODE:
        return value ? say_named(check, NAMES_RESOLVE_MODE, value) : "NONE";
    case AS_MISSING_ASPECTS:
        return value ? say(check, "without %s", say_named(check, NAMES_ASPECTS, value)) : "all aspects";
    case AS_NUMBER:
        break;
    }
    return say(check, "%d", (int32_t)low);
}

static COLD const char *say_others(Check *check, const Differences *differences)
{
    const char *rows = NULL;
    for (uint32_t i = 1; i < differences->count && i < DIFFERENCES_SHOWN; i++) {
        const Difference *one = &differences->first[i];
        rows = say(check, "%s%s is %s, and in the original %s\n", rows ? rows : "", say_fact(check, &one->about),
                   say_value(check, &one->about, one->given), say_value(check, &one->about, one->original));
    }
    if (differences->count > DIFFERENCES_SHOWN)
        rows = say(check, "%sand %u more", rows, differences->count - DIFFERENCES_SHOWN);
    return rows;
}

static COLD void report_differences(Check *check, const Mismatch *mismatch, const Differences *differences)
{
    const Difference *first = &differences->first[0];
    const char *given = say_object(check, &mismatch->given->object);
    const char *owner = say_object(check, mismatch->owner);
    const char *word = kind_names[mismatch->owner->kind].word;
    Finding finding = {
        .id = mismatch->id,
        .path = mismatch->path,
        .message = say(check, "%s is not compatible with the original render pass of %s: they differ in %s%s", given,
                       owner, say_fact(check, &first->about),
                       differences->count > 1 ? say(check, " and in %u more place%s", differences->count - 1,
                                                    plural(differences->count - 1, "s"))
                                              : ""),
        .needed = {"original", say_value(check, &first->about, first->original),
                   say_object(check, &mismatch->original->object)},
        .found = {"given", say_value(check, &first->about, first->given), given},
        .details = say_others(check, differences),
        .causes = {mismatch->cause},
        .fix =
            mismatch->fix
                ? mismatch->fix
                : say_either(check,
                             "give the render pass the values of the original; they may differ only in layouts "
                             "and in load and "
                             "store operations",
                             say(check, "if the difference is intended, use a %s that was created for this render pass",
                                 word)),
        .objects = {mismatch->owner, &mismatch->given->object, &mismatch->original->object}};
    const ObjectFacts original = object_facts(&mismatch->original->object);
    const ObjectFacts present = object_facts(&mismatch->given->object);
    explain_reuse(check, &mismatch->given->object, &original, &finding);
    explain_reuse(check, mismatch->owner, &present, &finding);
    report_error(check, NO_ATTACHMENT, &finding);
}

void report_incompatible(Check *check, const Mismatch *mismatch)
{
    const Differences differences = find_differences(mismatch->original, mismatch->given, ALIKE_TO_DRAW);
    report_differences(check, mismatch, &differences);
}

bool check_begun_pass(Check *check, const Framebuffer *framebuffer, const RenderPass *pass)
{
    if (passes_alike(framebuffer->pass, pass, ALIKE_TO_BEGIN))
        return true;
    Differences differences = find_differences(framebuffer->pass, pass, ALIKE_TO_BEGIN);
    uint32_t count = framebuffer->pass->attachment_count;
    /* A resolve target that compatibility overlooks must exist all the same. */
    if (!differences.count && pass->attachment_count > count)
        add_difference(&differences, (Difference){.about = {.kind = FACT_ATTACHMENT, .index = count},
                                                  .given = attachment_fact_value(&pass->attachments[count])});
    if (differences.count)
        report_differences(check,
                           &(Mismatch){.id = "VUID-VkRenderPassBeginInfo-renderPass-00904",
                                       .path = "pRenderPassBegin->renderPass",
                                       .owner = &framebuffer->object,
                                       .original = framebuffer->pass,
                                       .given = pass},
                           &differences);
    return !differences.count;
}
