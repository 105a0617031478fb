#include "translation.h"

#include "base/registry.h"

#include <string.h>

#define LAYOUT(name) VK_IMAGE_LAYOUT_##name

static const AspectUse ignored = {LAYOUT(UNDEFINED), VK_ATTACHMENT_LOAD_OP_DONT_CARE, VK_ATTACHMENT_STORE_OP_DONT_CARE};

typedef struct {
    const Abilities *abilities;
    VkRenderingFlags flags;
    Translation *out;
} Translator;

static void need_barriers(const Translator *translator, Barrier before, Barrier after)
{
    Translation *out = translator->out;
    out->before = before > out->before ? before : out->before;
    out->after = after > out->after ? after : out->after;
}

static bool is_read_only(VkImageLayout layout, bool stencil)
{
    switch (layout) {
    case LAYOUT(DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL):
        return !stencil;
    case LAYOUT(DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL):
        return stencil;
    default:
        return layout == LAYOUT(DEPTH_STENCIL_READ_ONLY_OPTIMAL) || layout == LAYOUT(DEPTH_READ_ONLY_OPTIMAL) ||
               layout == LAYOUT(STENCIL_READ_ONLY_OPTIMAL) || layout == LAYOUT(READ_ONLY_OPTIMAL);
    }
}

static bool is_of_one_aspect(VkImageLayout layout)
{
    return layout == LAYOUT(DEPTH_ATTACHMENT_OPTIMAL) || layout == LAYOUT(DEPTH_READ_ONLY_OPTIMAL) ||
           layout == LAYOUT(STENCIL_ATTACHMENT_OPTIMAL) || layout == LAYOUT(STENCIL_READ_ONLY_OPTIMAL);
}

/* The layout that means the same for one aspect, and says nothing of the other. */
static VkImageLayout for_one_aspect(VkImageLayout layout, bool stencil)
{
    if (layout == LAYOUT(GENERAL) || layout == LAYOUT(ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT) ||
        layout == LAYOUT(ATTACHMENT_OPTIMAL) || layout == LAYOUT(READ_ONLY_OPTIMAL))
        return layout;
    if (is_read_only(layout, stencil))
        return stencil ? LAYOUT(STENCIL_READ_ONLY_OPTIMAL) : LAYOUT(DEPTH_READ_ONLY_OPTIMAL);
    return stencil ? LAYOUT(STENCIL_ATTACHMENT_OPTIMAL) : LAYOUT(DEPTH_ATTACHMENT_OPTIMAL);
}

static VkImageLayout for_both_aspects(VkImageLayout depth, VkImageLayout stencil)
{
    static const VkImageLayout layouts[2][2] = {
        {LAYOUT(DEPTH_STENCIL_ATTACHMENT_OPTIMAL), LAYOUT(DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL)},
        {LAYOUT(DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL), LAYOUT(DEPTH_STENCIL_READ_ONLY_OPTIMAL)}};
    return layouts[is_read_only(depth, false)][is_read_only(stencil, true)];
}

static void set_layouts(const Translator *translator, Attachment *attachment, VkImageLayout depth,
                        VkImageLayout stencil)
{
    VkImageAspectFlags aspects = format_aspects(attachment->format);
    attachment->stencil.layout = LAYOUT(UNDEFINED);
    if (depth == stencil && !is_of_one_aspect(depth)) {
        attachment->main.layout = depth;
    } else if (!translator->abilities->separate_layouts) {
        attachment->main.layout = for_both_aspects(depth, stencil);
    } else if (aspects == VK_IMAGE_ASPECT_STENCIL_BIT) {
        attachment->main.layout = for_one_aspect(stencil, true);
    } else {
        attachment->main.layout = for_one_aspect(depth, false);
        if (aspects & VK_IMAGE_ASPECT_STENCIL_BIT)
            attachment->stencil.layout = for_one_aspect(stencil, true);
    }
}

/* A suspended pass stores, and its resumption loads. */
static AspectUse use_for_rendering(const Translator *translator, const GivenAttachment *given)
{
    AspectUse use = {given->layout, given->load, given->store};
    if (translator->flags & VK_RENDERING_RESUMING_BIT)
        use.load = VK_ATTACHMENT_LOAD_OP_LOAD;
    bool stays_none = given->store == VK_ATTACHMENT_STORE_OP_NONE && translator->abilities->store_none &&
                      (!(translator->flags & VK_RENDERING_SUSPENDING_BIT) ||
                       is_read_only(given->layout, given->role == ROLE_STENCIL));
    if (given->store == VK_ATTACHMENT_STORE_OP_NONE && !stays_none) {
        /* The program may rely on the contents, and on there being no write. */
        use.store = VK_ATTACHMENT_STORE_OP_STORE;
        use.load = use.load == VK_ATTACHMENT_LOAD_OP_NONE_EXT ? VK_ATTACHMENT_LOAD_OP_LOAD : use.load;
        need_barriers(translator, BARRIER_ALL, BARRIER_ALL);
    } else if (!stays_none && (translator->flags & VK_RENDERING_SUSPENDING_BIT)) {
        use.store = VK_ATTACHMENT_STORE_OP_STORE;
    }
    return use;
}

static AspectUse use_for_resolving(const GivenAttachment *given)
{
    return (AspectUse){given->layout, VK_ATTACHMENT_LOAD_OP_DONT_CARE, VK_ATTACHMENT_STORE_OP_STORE};
}

/* For an aspect of the format that the program has not given. */
static AspectUse use_for_keeping(const Translator *translator, const GivenAttachment *other)
{
    if (translator->abilities->load_none)
        return (AspectUse){.load = VK_ATTACHMENT_LOAD_OP_NONE_EXT, .store = VK_ATTACHMENT_STORE_OP_NONE};
    /* If the other aspect is not stored, neither need this one be. Else writing that may rewrite this one anyway. */
    bool none = translator->abilities->store_none && other->store == VK_ATTACHMENT_STORE_OP_NONE;
    need_barriers(translator, BARRIER_ATTACHMENTS, BARRIER_ATTACHMENTS);
    return (AspectUse){.load = VK_ATTACHMENT_LOAD_OP_LOAD,
                       .store = none ? VK_ATTACHMENT_STORE_OP_NONE : VK_ATTACHMENT_STORE_OP_STORE};
}

/* Either may be null. The layout of such an aspect is not known, and is taken to be like the
 * other's. As the pass makes no transition, nothing depends on it. */
static void set_depth_and_stencil(const Translator *translator, uint32_t slot, const GivenAttachment *depth,
                                  const GivenAttachment *stencil)
{
    Attachment *attachment = &translator->out->pass.slots[slot];
    const GivenAttachment *const given[] = {depth, stencil};
    AspectUse *const uses[] = {&attachment->main, &attachment->stencil};
    const VkImageAspectFlags aspects[] = {VK_IMAGE_ASPECT_DEPTH_BIT, VK_IMAGE_ASPECT_STENCIL_BIT};
    const GivenAttachment *any = depth ? depth : stencil;
    if (!any)
        return;
    for (size_t i = 0; i < 2; i++) {
        if (!(format_aspects(attachment->format) & aspects[i]))
            *uses[i] = ignored;
        else if (!given[i])
            *uses[i] = use_for_keeping(translator, any);
        else
            *uses[i] = slot == SLOT_DEPTH ? use_for_rendering(translator, given[i]) : use_for_resolving(given[i]);
    }
    set_layouts(translator, attachment, any->layout, (stencil ? stencil : any)->layout);
    /* The program waits for a resolve as for a colour write, but a pass also loads and stores it as depth. */
    if (slot != SLOT_DEPTH)
        need_barriers(translator, BARRIER_ATTACHMENTS, BARRIER_ATTACHMENTS);
}

static AspectUse use_for_color_format(const Translator *translator, const GivenAttachment *given)
{
    if (given->role < SLOT_DEPTH)
        return use_for_rendering(translator, given);
    if (given->role >= FIRST_RESOLVE_SLOT)
        return use_for_resolving(given);
    /* Neither operation touches these, but a density map must not name a store. */
    VkAttachmentStoreOp keep =
        translator->abilities->store_none ? VK_ATTACHMENT_STORE_OP_NONE : VK_ATTACHMENT_STORE_OP_STORE;
    return (AspectUse){given->layout, VK_ATTACHMENT_LOAD_OP_LOAD,
                       given->role == SLOT_DENSITY ? VK_ATTACHMENT_STORE_OP_DONT_CARE : keep};
}

static uint32_t slot_of(uint32_t role)
{
    if (role == ROLE_STENCIL)
        return SLOT_DEPTH;
    return role == ROLE_STENCIL_RESOLVE ? FIRST_RESOLVE_SLOT + SLOT_DEPTH : role;
}

void target_translate(const Target *target, const Abilities *abilities, Translation *out)
{
    const uint32_t depth_resolve = FIRST_RESOLVE_SLOT + SLOT_DEPTH;
    const TargetKey *key = &target->key;
    const Translator translator = {abilities, key->flags, out};
    *out = (Translation){.pass = {.flags = key->flags & FLAGS_OF_A_PASS,
                                  .per_view = key->per_view,
                                  .view_mask = key->view_mask,
                                  .color_count = key->color_count,
                                  .rendered_samples = key->rendered_samples,
                                  .rate_texel = key->rate_texel},
                         .before = key->flags & VK_RENDERING_RESUMING_BIT ? BARRIER_ATTACHMENTS : BARRIER_NONE};
    const GivenAttachment *roles[ROLE_COUNT] = {0};
    for (uint32_t i = 0; i < key->count; i++) {
        const GivenAttachment *given = roles[key->attachments[i].role] = &key->attachments[i];
        uint32_t slot = slot_of(given->role);
        const View *view = out->views[slot] = target->records[i];
        Attachment *attachment = &out->pass.slots[slot];
        *attachment = (Attachment){view->format, view->samples, given->flags, ignored, ignored};
        if (slot != SLOT_DEPTH && slot != depth_resolve)
            attachment->main = use_for_color_format(&translator, given);
    }
    set_depth_and_stencil(&translator, SLOT_DEPTH, roles[SLOT_DEPTH], roles[ROLE_STENCIL]);
    set_depth_and_stencil(&translator, depth_resolve, roles[depth_resolve], roles[ROLE_STENCIL_RESOLVE]);
    if (roles[SLOT_DEPTH]) {
        out->pass.aspects |= VK_IMAGE_ASPECT_DEPTH_BIT;
        out->pass.depth_mode = roles[SLOT_DEPTH]->mode;
    }
    if (roles[ROLE_STENCIL]) {
        out->pass.aspects |= VK_IMAGE_ASPECT_STENCIL_BIT;
        out->pass.stencil_mode = roles[ROLE_STENCIL]->mode;
    }
}
