/* Builds a RenderPass from the pieces that the readers of the two create infos find. For objects/ only. */
#pragma once

#include "objects/render_pass.h"

typedef struct {
    const Device *device;
    Check *check;
    RenderPass *pass;
    uint32_t fact_capacity, reference_capacity, dependency_capacity;
    bool out_of_memory;
    /* The subpass being read. */
    uint32_t subpass, view_mask;
    VkSampleCountFlags rendered_samples;
} PassBuilder;

/* The slots of FACT_IGNORED_VALUE. The last has the input attachment's number added. */
enum { IGNORED_ATTACHMENT_FLAGS, IGNORED_RESOLVE_MODES, IGNORED_RATE_TEXEL, IGNORED_CORRELATION_COUNT, IGNORED_PLANES };

/* False when there is nothing to add to it; builder_finish is due either way. */
bool builder_start(PassBuilder *builder, VkRenderPassCreateFlags flags, uint32_t attachment_count,
                   uint32_t subpass_count, uint32_t dependency_count);

/* Null when memory has run out. */
RenderPass *builder_finish(PassBuilder *builder);

/* How many elements of the program's array can be read. A null one makes the pass unchecked. */
uint32_t builder_readable(PassBuilder *builder, PassArray which, uint32_t count, const void *array);

void builder_add_fact(PassBuilder *builder, FactKind kind, uint32_t index, uint32_t slot, uint64_t value);

/* Attachments come first. `stencil` may be null. */
void builder_add_attachment(PassBuilder *builder, uint32_t index, const VkAttachmentDescription2 *description,
                            const VkAttachmentDescriptionStencilLayout *stencil);

/* Starts a subpass: reads all of it but its chain and its references. */
void builder_add_subpass(PassBuilder *builder, uint32_t index, const VkSubpassDescription2 *subpass,
                         VkSampleCountFlags rendered_samples);

/* Returns the attachment, or null for an unused reference. `stencil` may be null. */
AttachmentDescription *builder_add_reference(PassBuilder *builder, Role role, uint32_t slot,
                                             VkAttachmentReference reference,
                                             const VkAttachmentReferenceStencilLayout *stencil);

/* Without this, an input attachment has all the aspects of its format. */
void builder_add_input_aspects(PassBuilder *builder, uint32_t subpass, uint32_t slot, uint32_t attachment,
                               VkImageAspectFlags aspects);
/* `barrier`, if not null, replaces the masks. */
void builder_add_dependency(PassBuilder *builder, uint32_t index, const VkSubpassDependency2 *dependency,
                            const VkMemoryBarrier2 *barrier);
