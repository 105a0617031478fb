#include "objects/pass_builder.h"

#include "objects/subpass_uses.h"

#include <stdlib.h>
#include <string.h>

bool builder_start(PassBuilder *builder, VkRenderPassCreateFlags flags, uint32_t attachment_count,
                   uint32_t subpass_count, uint32_t dependency_count)
{
    bool within_limit = attachment_count <= MAX_ATTACHMENTS;
    if (!within_limit)
        report_past_limit(builder->check, "pCreateInfo->attachmentCount", attachment_count, MAX_ATTACHMENTS,
                          "the render pass and its framebuffers");
    uint32_t count = within_limit ? attachment_count : 0;
    size_t arrays = count * (sizeof(AttachmentDescription) + sizeof(LayoutCauses) + sizeof(AttachmentUse));
    RenderPass *pass = builder->pass = object_new(builder->device, KIND_RENDER_PASS, sizeof *pass + arrays);
    if (!pass)
        return false;
    *pass = (RenderPass){.object = pass->object,
                         .attachment_count = count,
                         .subpass_count = subpass_count,
                         .transformed = flags & VK_RENDER_PASS_CREATE_TRANSFORM_BIT_QCOM,
                         .per_layer_density = flags & RENDER_PASS_PER_LAYER_DENSITY_BIT,
                         .uses = (AttachmentUse *)&pass->attachments[count]};
    pass->causes = (LayoutCauses *)&pass->uses[count];
    memset(pass->attachments, 0, arrays);
    if (!within_limit)
        object_mark(&pass->object, OBJECT_UNCHECKED);
    builder_add_fact(builder, FACT_FLAGS, 0, 0, flags);
    builder_add_fact(builder, FACT_SUBPASS_COUNT, 0, 0, subpass_count);
    builder_add_fact(builder, FACT_DEPENDENCY_COUNT, 0, 0, dependency_count);
    return within_limit;
}

RenderPass *builder_finish(PassBuilder *builder)
{
    RenderPass *pass = builder->pass;
    if (pass && !builder->out_of_memory && pass->fact_count)
        qsort(pass->facts, pass->fact_count, sizeof(Fact), fact_compare);
    if (pass && !builder->out_of_memory && pass->subpasses && !object_state(&pass->object) &&
        (builder->device->groups & (GROUP_HAZARDS | GROUP_CONTENTS)))
        builder->out_of_memory = !subpass_uses_derive(builder->device, pass);
    if (!pass || builder->out_of_memory) {
        object_discard(builder->device, (Object *)pass);
        return NULL;
    }
    for (uint32_t likeness = 0, count = 0; likeness < LIKENESSES; likeness++) {
        while (count < pass->fact_count && fact_counts(pass->facts[count].kind, likeness))
            count++;
        pass->fingerprints[likeness] = hash_fingerprint(pass->facts, count * sizeof(Fact));
    }
    for (uint32_t i = 0; pass->subpasses && i < pass->subpass_count; i++)
        pass->subpasses[i].key = (pass->fingerprints[ALIKE_TO_DRAW].low + i) | UINT64_C(1) << 63;
    if (!pass->subpasses)
        object_mark(&pass->object, OBJECT_UNCHECKED);
    return pass;
}

uint32_t builder_readable(PassBuilder *builder, PassArray which, uint32_t count, const void *array)
{
    RenderPass *pass = builder->pass;
    if (count && !array && !pass->null_array.count) {
        pass->null_array.array = which;
        pass->null_array.subpass = builder->subpass;
        pass->null_array.count = count;
        object_mark(&pass->object, OBJECT_UNCHECKED);
    }
    return array ? count : 0;
}

void builder_add_fact(PassBuilder *builder, FactKind kind, uint32_t index, uint32_t slot, uint64_t value)
{
    RenderPass *pass = builder->pass;
    if (!value || builder->out_of_memory)
        return;
    builder->out_of_memory = !memory_grow(&builder->device->allocator, &pass->facts, pass->fact_count,
                                          &builder->fact_capacity, sizeof(Fact));
    if (!builder->out_of_memory)
        pass->facts[pass->fact_count++] = (Fact){(uint16_t)kind, (uint16_t)slot, index, value};
}

static void add_needs(RenderPass *pass, uint32_t index, unsigned needs, VkImageLayout layout, uint32_t place)
{
    unsigned fresh = needs & ~(unsigned)pass->attachments[index].needs;
    for (unsigned need = 0; need < NEED_COUNT; need++) {
        if (fresh & 1U << need) {
            pass->causes[index].of[need].layout = layout;
            pass->causes[index].of[need].place = place;
        }
    }
    pass->attachments[index].needs |= (uint16_t)needs;
}

static void add_layout(RenderPass *pass, uint32_t index, VkImageLayout layout, uint32_t place)
{
    add_needs(pass, index, layout_needs(layout), layout, place);
}

/* Separate stencil layouts are ignored for a format without stencil. */
static void add_stencil_layout(RenderPass *pass, uint32_t index, VkImageLayout layout, uint32_t place)
{
    if (format_facts(pass->attachments[index].format).stencil)
        add_needs(pass, index, stencil_layout_needs(layout), layout, place);
}

/* DONT_CARE counts as a write access, as CLEAR and STORE do. */
static void add_operations(RenderPass *pass, uint32_t index, VkAttachmentLoadOp load, VkAttachmentStoreOp store)
{
    if (load == VK_ATTACHMENT_LOAD_OP_CLEAR)
        pass->clear_count = index + 1;
    pass->attachments[index].written |= load == VK_ATTACHMENT_LOAD_OP_CLEAR ||
                                        load == VK_ATTACHMENT_LOAD_OP_DONT_CARE || store != VK_ATTACHMENT_STORE_OP_NONE;
}

void builder_add_attachment(PassBuilder *builder, uint32_t index, const VkAttachmentDescription2 *description,
                            const VkAttachmentDescriptionStencilLayout *stencil)
{
    RenderPass *pass = builder->pass;
    AttachmentDescription *attachment = &pass->attachments[index];
    attachment->format = description->format;
    attachment->samples = description->samples;
    attachment->may_alias = description->flags & VK_ATTACHMENT_DESCRIPTION_MAY_ALIAS_BIT;
    builder_add_fact(builder, FACT_ATTACHMENT, index, 0, attachment_fact_value(attachment));
    builder_add_fact(builder, FACT_ATTACHMENT_FLAGS, index, 0,
                     description->flags & ~(VkFlags)ATTACHMENT_RESOLVE_TRANSFER_FUNCTION_BITS);
    builder_add_fact(builder, FACT_IGNORED_VALUE, index, IGNORED_ATTACHMENT_FLAGS, description->flags);

    /* The operations of an aspect that the format lacks are ignored. */
    FormatFacts facts = format_facts(description->format);
    if (facts.depth || !facts.stencil)
        add_operations(pass, index, description->loadOp, description->storeOp);
    if (facts.stencil)
        add_operations(pass, index, description->stencilLoadOp, description->stencilStoreOp);

    AttachmentUse *use = &pass->uses[index];
    *use = (AttachmentUse){
        .initial = {description->initialLayout, stencil ? stencil->stencilInitialLayout : description->initialLayout},
        .first = {LAYOUT_UNKNOWN, LAYOUT_UNKNOWN},
        .final = {description->finalLayout, stencil ? stencil->stencilFinalLayout : description->finalLayout},
        .load = {description->loadOp, description->stencilLoadOp},
        .store = {description->storeOp, description->stencilStoreOp},
        .index = (uint16_t)index,
        .has_operations = true,
        .has_transitions = true,
        .has_stencil_layouts = stencil != NULL};

    add_layout(pass, index, description->initialLayout, WHEN_INITIAL);
    add_layout(pass, index, description->finalLayout, WHEN_FINAL);
    if (stencil) {
        add_stencil_layout(pass, index, stencil->stencilInitialLayout, WHEN_INITIAL);
        add_stencil_layout(pass, index, stencil->stencilFinalLayout, WHEN_FINAL);
    }
}

/* The subpass being read. Null without memory. */
static Subpass *subpass_of(PassBuilder *builder)
{
    RenderPass *pass = builder->pass;
    if (!pass->subpasses && !builder->out_of_memory) {
        pass->subpasses = pass->subpass_count <= INT32_MAX / sizeof(Subpass)
                              ? memory_take_zeroed(&builder->device->allocator, pass->subpass_count * sizeof(Subpass))
                              : NULL;
        builder->out_of_memory = !pass->subpasses;
    }
    return pass->subpasses ? &pass->subpasses[builder->subpass] : NULL;
}

static void keep_reference(PassBuilder *builder, Role role, uint32_t slot, VkAttachmentReference reference,
                           VkImageLayout stencil_layout)
{
    RenderPass *pass = builder->pass;
    builder->out_of_memory |= !memory_grow(&builder->device->allocator, &pass->references, pass->reference_count,
                                           &builder->reference_capacity, sizeof(AttachmentReference));
    if (builder->out_of_memory)
        return;
    pass->references[pass->reference_count++] =
        (AttachmentReference){builder->subpass, slot, reference.attachment, role, reference.layout, stencil_layout};
    if (role == ROLE_DENSITY_MAP)
        return;
    Subpass *subpass = subpass_of(builder);
    subpass->reference_count++;
    if (reference.attachment >= pass->attachment_count || (role != ROLE_COLOR && role != ROLE_DEPTH))
        return;
    const AttachmentDescription *attachment = &pass->attachments[reference.attachment];
    FormatFacts facts = role == ROLE_DEPTH ? format_facts(attachment->format) : (FormatFacts){0};
    subpass->uses_colors |= role == ROLE_COLOR;
    subpass->outputs.samples |= attachment->samples;
    if (facts.depth)
        subpass->outputs.depth = attachment->format;
    if (facts.stencil)
        subpass->outputs.stencil = attachment->format;
}

void builder_add_subpass(PassBuilder *builder, uint32_t index, const VkSubpassDescription2 *subpass,
                         VkSampleCountFlags rendered_samples)
{
    builder->subpass = index;
    Subpass *kept = subpass_of(builder);
    if (kept)
        *kept = (Subpass){.outputs = {.view_mask = subpass->viewMask, .color_count = subpass->colorAttachmentCount},
                          .first_reference = builder->pass->reference_count,
                          .flags = subpass->flags};
    builder->view_mask = subpass->viewMask;
    builder->rendered_samples = rendered_samples;
    builder->pass->view_mask |= subpass->viewMask;
    builder->pass->renders_to_single_sampled |= rendered_samples != 0;
    builder_add_fact(builder, FACT_SUBPASS_FLAGS, index, 0, subpass->flags);
    builder_add_fact(builder, FACT_BIND_POINT, index, 0, subpass->pipelineBindPoint);
    builder_add_fact(builder, FACT_VIEW_MASK, index, 0, subpass->viewMask);
    builder_add_fact(builder, FACT_RENDERED_SAMPLES, index, 0, rendered_samples);
    builder_add_fact(builder, FACT_REFERENCE_COUNT, index, ROLE_INPUT, subpass->inputAttachmentCount);
    builder_add_fact(builder, FACT_REFERENCE_COUNT, index, ROLE_COLOR, subpass->colorAttachmentCount);

    bool preserved[MAX_ATTACHMENTS] = {false}; /* a set: order and repetition mean nothing */
    uint32_t count =
        builder_readable(builder, ARRAY_PRESERVED, subpass->preserveAttachmentCount, subpass->pPreserveAttachments);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t attachment = subpass->pPreserveAttachments[i];
        if (attachment < builder->pass->attachment_count)
            preserved[attachment] = true;
        else if (attachment != VK_ATTACHMENT_UNUSED)
            keep_reference(builder, ROLE_PRESERVED, i, (VkAttachmentReference){.attachment = attachment},
                           VK_IMAGE_LAYOUT_UNDEFINED);
    }
    for (uint32_t i = 0; i < builder->pass->attachment_count; i++)
        builder_add_fact(builder, builder->pass->subpass_count == 1 ? FACT_PRESERVED_ALONE : FACT_PRESERVED, index, i,
                         preserved[i]);
}

static bool is_read_only(VkImageLayout layout, VkImageLayout partly_read_only)
{
    return layout == partly_read_only || layout == VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL ||
           layout == VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_OPTIMAL || layout == VK_IMAGE_LAYOUT_STENCIL_READ_ONLY_OPTIMAL ||
           layout == VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL;
}

static bool writes(Role role, VkFormat format, VkImageLayout layout, VkImageLayout stencil_layout)
{
    if (role != ROLE_DEPTH)
        return 1U << role & (ROLES_TARGET | ROLES_RESOLVE);
    FormatFacts facts = format_facts(format);
    return (facts.depth && !is_read_only(layout, VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL)) ||
           (facts.stencil && !is_read_only(stencil_layout, VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL));
}

static void add_role(AttachmentUse *use, Role role, VkImageLayout layout, VkImageLayout stencil_layout)
{
    if (!use->roles) {
        use->first[0] = layout;
        use->first[1] = stencil_layout;
    }
    use->roles |= (uint16_t)(1U << role);
    if (role == ROLE_DEPTH || role == ROLE_DEPTH_RESOLVE)
        use->aspects = VK_IMAGE_ASPECT_COLOR_BIT | VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT;
}

AttachmentDescription *builder_add_reference(PassBuilder *builder, Role role, uint32_t slot,
                                             VkAttachmentReference reference,
                                             const VkAttachmentReferenceStencilLayout *stencil)
{
    RenderPass *pass = builder->pass;
    if (reference.attachment == VK_ATTACHMENT_UNUSED)
        return NULL;
    VkImageLayout stencil_layout = stencil ? stencil->stencilLayout : reference.layout;
    keep_reference(builder, role, slot, reference, stencil_layout);
    if (reference.attachment >= pass->attachment_count) {
        object_mark(&pass->object, OBJECT_UNCHECKED);
        return NULL;
    }
    AttachmentDescription *attachment = &pass->attachments[reference.attachment];
    unsigned bit = 1U << role;
    attachment->roles |= (uint16_t)bit;
    add_role(&pass->uses[reference.attachment], role, reference.layout, stencil_layout);
    pass->resolves_depth |= role == ROLE_DEPTH_RESOLVE;
    attachment->view_mask |= builder->view_mask;
    attachment->written |= writes(role, attachment->format, reference.layout, stencil_layout);
    if ((bit & ROLES_TARGET) && builder->subpass < 64)
        attachment->target_in |= UINT64_C(1) << builder->subpass;
    if (role == ROLE_INPUT && builder->subpass < 64)
        attachment->input_in |= UINT64_C(1) << builder->subpass;
    if ((bit & ROLES_FULL_SIZE & ~(unsigned)ROLES_RESOLVE) && attachment->samples == VK_SAMPLE_COUNT_1_BIT)
        attachment->rendered_samples |= builder->rendered_samples;

    add_layout(pass, reference.attachment, reference.layout, WHEN_SUBPASS + builder->subpass);
    if (stencil)
        add_stencil_layout(pass, reference.attachment, stencil->stencilLayout, WHEN_SUBPASS + builder->subpass);

    /* Between passes of one subpass, resolve references do not count. */
    if (pass->subpass_count > 1 || !(bit & ROLES_RESOLVE)) {
        builder_add_fact(builder, (FactKind)role, builder->subpass, slot, attachment_fact_value(attachment));
        builder_add_fact(builder, FACT_REFERENCE_FLAGS, builder->subpass, reference_slot(role, slot),
                         attachment->may_alias);
    }
    builder_add_fact(builder, FACT_REFERENCE_INDEX, builder->subpass, reference_slot(role, slot),
                     reference.attachment + 1);
    return attachment;
}

void builder_add_input_aspects(PassBuilder *builder, uint32_t subpass, uint32_t slot, uint32_t attachment,
                               VkImageAspectFlags aspects)
{
    if (attachment >= builder->pass->attachment_count)
        return;
    VkImageAspectFlags all = format_aspects(builder->pass->attachments[attachment].format);
    if (all != VK_IMAGE_ASPECT_COLOR_BIT)
        builder_add_fact(builder, FACT_MISSING_ASPECTS, subpass, slot, all & ~aspects);
    else if (aspects != all)
        builder_add_fact(builder, FACT_IGNORED_VALUE, subpass, IGNORED_PLANES + slot, aspects);
}

void builder_add_dependency(PassBuilder *builder, uint32_t index, const VkSubpassDependency2 *dependency,
                            const VkMemoryBarrier2 *barrier)
{
    const VkMemoryBarrier2 plain = {.srcStageMask = dependency->srcStageMask,
                                    .srcAccessMask = dependency->srcAccessMask,
                                    .dstStageMask = dependency->dstStageMask,
                                    .dstAccessMask = dependency->dstAccessMask};
    const VkMemoryBarrier2 *masks = barrier ? barrier : &plain;
    builder_add_fact(builder, FACT_SOURCE_SUBPASS, index, 0, dependency->srcSubpass);
    builder_add_fact(builder, FACT_DESTINATION_SUBPASS, index, 0, dependency->dstSubpass);
    builder_add_fact(builder, FACT_SOURCE_STAGES, index, 0, masks->srcStageMask);
    builder_add_fact(builder, FACT_DESTINATION_STAGES, index, 0, masks->dstStageMask);
    builder_add_fact(builder, FACT_SOURCE_ACCESS, index, 0, masks->srcAccessMask);
    builder_add_fact(builder, FACT_DESTINATION_ACCESS, index, 0, masks->dstAccessMask);
    builder_add_fact(builder, FACT_DEPENDENCY_FLAGS, index, 0, dependency->dependencyFlags);
    builder_add_fact(builder, FACT_VIEW_OFFSET, index, 0, (uint32_t)dependency->viewOffset);

    RenderPass *pass = builder->pass;
    const Scope source = {masks->srcStageMask, masks->srcAccessMask};
    const Scope destination = {masks->dstStageMask, masks->dstAccessMask};
    builder->out_of_memory |= !memory_grow(&builder->device->allocator, &pass->dependencies, pass->dependency_count,
                                           &builder->dependency_capacity, sizeof(SubpassDependency));
    if (!builder->out_of_memory)
        pass->dependencies[pass->dependency_count++] =
            (SubpassDependency){dependency->srcSubpass,         dependency->dstSubpass,     source, destination,
                                scopes_of(source, destination), dependency->dependencyFlags};
}
