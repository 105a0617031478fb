#include "objects/subpass_uses.h"

#include <stdlib.h>

#define NOT_USED UINT32_MAX

enum { DEPTH_OR_COLOR = VK_IMAGE_ASPECT_COLOR_BIT | VK_IMAGE_ASPECT_DEPTH_BIT };

/* Null if the subpass does not use it. */
static SubpassUse *find_use(const RenderPass *pass, uint32_t subpass, uint32_t attachment)
{
    const Subpass *one = subpass < pass->subpass_count ? &pass->subpasses[subpass] : NULL;
    for (uint32_t i = 0; one && i < one->use_count; i++)
        if (one->uses[i].attachment == attachment)
            return &one->uses[i];
    return NULL;
}

static void list_uses(RenderPass *pass)
{
    SubpassUse *next = pass->subpass_uses;
    for (uint32_t index = 0; index < pass->subpass_count; index++) {
        Subpass *subpass = &pass->subpasses[index];
        subpass->uses = next;
        for (uint32_t i = subpass->first_reference; i < subpass->first_reference + subpass->reference_count; i++) {
            const AttachmentReference *reference = &pass->references[i];
            SubpassUse *use = find_use(pass, index, reference->attachment);
            if (!use) {
                *(use = next++) = (SubpassUse){.attachment = (uint16_t)reference->attachment,
                                               .layouts = {reference->layout, reference->stencil_layout}};
                subpass->use_count++;
            }
            use->roles |= (uint16_t)(1U << reference->role);
            if (reference->role == ROLE_COLOR && reference->slot < 32)
                use->colors |= 1U << reference->slot;
        }
    }
}

static bool is_read_only(VkImageLayout layout, unsigned pair)
{
    const unsigned both = IS_READ | IS_SHADER_READ | IS_DEPTH_STENCIL_READ;
    return layout_bit(layout) &
           (both | (pair ? IS_STENCIL_READ | IS_STENCIL_READ_DEPTH : IS_DEPTH_READ | IS_DEPTH_READ_STENCIL));
}

/* Between two subpasses that only read, the implementation orders the transition itself. */
static void find_aspects(AutomaticTransition *transition, VkImageAspectFlags aspects, const VkImageLayout from[2],
                         const VkImageLayout to[2], bool between_subpasses)
{
    for (unsigned pair = 0; pair < 2; pair++) {
        VkImageAspectFlags aspect = aspects & (pair ? VK_IMAGE_ASPECT_STENCIL_BIT : DEPTH_OR_COLOR);
        if (!aspect || from[pair] == to[pair])
            continue;
        bool certain = layouts_differ(from[pair], to[pair], aspect) &&
                       !(between_subpasses && is_read_only(from[pair], pair) && is_read_only(to[pair], pair));
        *(certain ? &transition->aspects : &transition->uncertain_aspects) |= (uint8_t)aspect;
    }
}

/* Joins only one side of a dependency, or both. */
static void join_sides(Scopes *scopes, const Scopes *other, bool source, bool destination)
{
    scopes_join(scopes, &(Scopes){source ? other->source_stages : 0, destination ? other->destination_stages : 0,
                                  source ? other->source_types : 0, destination ? other->destination_types : 0});
}

/* Where the specification leaves open which dependencies count, all do that could. */
static void order_start(RenderPass *pass, SubpassUse *use, uint32_t subpass)
{
    const VkAttachmentLoadOp *load = pass->uses[use->attachment].load;
    bool follows_outside =
        use->loads || load[0] > VK_ATTACHMENT_LOAD_OP_DONT_CARE || load[1] > VK_ATTACHMENT_LOAD_OP_DONT_CARE;
    AutomaticTransition *transition = &use->transition;
    transition->scopes = scopes_of((Scope){0}, (Scope){0});
    transition->implicit = use->loads;
    for (uint32_t i = 0; i < pass->dependency_count; i++) {
        const SubpassDependency *dependency = &pass->dependencies[i];
        uint32_t from = dependency->source_subpass;
        uint32_t to = dependency->destination_subpass;
        bool external = from == VK_SUBPASS_EXTERNAL;
        bool before = external ? follows_outside && find_use(pass, to, use->attachment)
                               : from < subpass && (to == subpass || find_use(pass, from, use->attachment));
        if (from != to)
            join_sides(&transition->scopes, &dependency->scopes, before, to == subpass);
        transition->implicit &= !external || to != subpass;
    }
    if (transition->implicit && (transition->aspects | transition->uncertain_aspects))
        pass->subpasses[subpass].has_implicit_start = true;
}

static void order_end(RenderPass *pass, AutomaticTransition *transition, uint32_t attachment, uint32_t last)
{
    transition->scopes = scopes_of((Scope){0}, (Scope){0});
    transition->implicit = true;
    for (uint32_t i = 0; i < pass->dependency_count; i++) {
        const SubpassDependency *dependency = &pass->dependencies[i];
        uint32_t from = dependency->source_subpass;
        bool external = dependency->destination_subpass == VK_SUBPASS_EXTERNAL;
        Scopes scopes = dependency->scopes;
        scopes.source_types &= from == last ? ALL_TYPES : 0; /* the store is in the last subpass */
        if (from != dependency->destination_subpass && find_use(pass, from, attachment))
            join_sides(&transition->scopes, &scopes, true, external);
        transition->implicit &= !external || from != last;
    }
    if (transition->implicit && (transition->aspects | transition->uncertain_aspects))
        pass->has_implicit_end = true;
}

static bool preserves(const RenderPass *pass, uint32_t subpass, uint32_t attachment)
{
    const Fact fact = {.kind = FACT_PRESERVED, .slot = (uint16_t)attachment, .index = subpass};
    return pass->fact_count && bsearch(&fact, pass->facts, pass->fact_count, sizeof fact, fact_compare);
}

/* Contents are lost if chains of dependencies lead from one use to the next, but none that preserves them. */
static uint8_t find_loss(const RenderPass *pass, uint32_t attachment, uint32_t from, uint32_t to)
{
    uint64_t reached = UINT64_C(1) << from;
    uint64_t kept = reached;
    for (uint32_t subpass = from + 1; subpass <= to; subpass++) {
        uint64_t sources = 0;
        for (uint32_t i = 0; i < pass->dependency_count; i++)
            if (pass->dependencies[i].destination_subpass == subpass && pass->dependencies[i].source_subpass < subpass)
                sources |= UINT64_C(1) << pass->dependencies[i].source_subpass;
        reached |= (uint64_t)((sources & reached) != 0) << subpass;
        kept |= (uint64_t)((sources & kept) && (subpass == to || preserves(pass, subpass, attachment))) << subpass;
    }
    return (reached & ~kept) >> to ? (uint8_t)lowest_bit(reached & ~kept) : 0;
}

static void follow_attachment(RenderPass *pass, uint32_t index)
{
    AttachmentDescription *description = &pass->attachments[index];
    VkImageAspectFlags aspects = format_aspects(description->format);
    const VkImageLayout *layouts = pass->uses[index].initial;
    SubpassUse *last = NULL;
    description->last_subpass = NOT_USED;
    for (uint32_t subpass = 0; subpass < pass->subpass_count; subpass++) {
        SubpassUse *use = find_use(pass, subpass, index);
        if (!use)
            continue;
        use->loads = !last;
        if (last && subpass < 64 && (pass->uses[index].roles & (ROLES_RENDERED | ROLES_RESOLVE)))
            use->lost_in = find_loss(pass, index, description->last_subpass, subpass);
        find_aspects(&use->transition, aspects, layouts, use->layouts, last);
        order_start(pass, use, subpass);
        layouts = use->layouts;
        last = use;
        description->last_subpass = subpass;
    }
    find_aspects(&description->final_transition, aspects, layouts, pass->uses[index].final, false);
    if (last) {
        last->stores = true;
        order_end(pass, &description->final_transition, index, description->last_subpass);
    } else { /* nothing says what orders its transition */
        description->final_transition.uncertain_aspects |= description->final_transition.aspects;
        description->final_transition.aspects = 0;
    }
}

/* One that exists for one attachment orders the others too. */
static void add_implicit_dependencies(RenderPass *pass)
{
    for (uint32_t i = 0; i < pass->subpass_count; i++) {
        for (uint32_t j = 0; pass->subpasses[i].has_implicit_start && j < pass->subpasses[i].use_count; j++) {
            SubpassUse *use = &pass->subpasses[i].uses[j];
            Scopes implicit = IMPLICIT_START;
            use->transition.borrows_order = !use->loads;
            implicit.destination_types &= use->loads ? ALL_TYPES : ~(1U << TYPE_INPUT_READ);
            scopes_join(&use->transition.scopes, &implicit);
        }
    }
    for (uint32_t i = 0; i < pass->attachment_count; i++)
        if (pass->attachments[i].final_transition.implicit || (pass->has_implicit_end && pass->subpass_count > 1))
            scopes_join(&pass->attachments[i].final_transition.scopes, &IMPLICIT_END);
}

bool subpass_uses_derive(const Device *device, RenderPass *pass)
{
    const VkSubpassDescriptionFlags harmless =
        VK_SUBPASS_DESCRIPTION_RASTERIZATION_ORDER_ATTACHMENT_COLOR_ACCESS_BIT_EXT |
        VK_SUBPASS_DESCRIPTION_RASTERIZATION_ORDER_ATTACHMENT_DEPTH_ACCESS_BIT_EXT |
        VK_SUBPASS_DESCRIPTION_RASTERIZATION_ORDER_ATTACHMENT_STENCIL_ACCESS_BIT_EXT |
        VK_SUBPASS_DESCRIPTION_ENABLE_LEGACY_DITHERING_BIT_EXT;
    bool regular =
        !pass->not_understood && !pass->tile_shading && !pass->transformed && pass->subpass_count <= UINT16_MAX;
    for (uint32_t i = 0; i < pass->subpass_count; i++)
        regular &= pass->subpasses[i].outputs.view_mask == pass->view_mask && !(pass->subpasses[i].flags & ~harmless);
    if (!regular)
        return true;
    pass->subpass_uses = memory_take(&device->allocator, (pass->reference_count + 1) * sizeof(SubpassUse));
    if (!pass->subpass_uses)
        return false;
    list_uses(pass);
    for (uint32_t i = 0; i < pass->attachment_count; i++)
        follow_attachment(pass, i);
    add_implicit_dependencies(pass);
    return true;
}
