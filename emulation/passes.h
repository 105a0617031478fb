/* The render passes that stand for dynamic rendering. Each has one subpass, no dependencies and no layout transitions,
 * so that it is compatible with any other that has the same formats, whatever they resolve. */
#pragma once

#include "device.h"

/* The roles of attachments. A pass has those that are used, in this order. */
enum {
    SLOT_DEPTH = MAX_COLOR_ATTACHMENTS, /* and stencil */
    SLOT_RATE,
    SLOT_DENSITY,
    FIRST_RESOLVE_SLOT, /* then one for each colour slot, and one for SLOT_DEPTH */
    SLOT_COUNT = FIRST_RESOLVE_SLOT + SLOT_DEPTH + 1,
};

enum {
    RENDERING_DITHERING_BIT = 0x8,
    FLAGS_OF_A_PASS = RENDERING_DITHERING_BIT | RENDERING_PER_LAYER_DENSITY_BIT,
};

typedef struct {
    VkImageLayout layout;
    VkAttachmentLoadOp load;
    VkAttachmentStoreOp store;
} AspectUse;

typedef struct {
    VkFormat format; /* undefined in an unused slot */
    VkSampleCountFlagBits samples;
    VkAttachmentDescriptionFlags flags;
    AspectUse main, stencil; /* the layout of the second is undefined unless it needs its own structures */
} Attachment;

/* All that a pass is made from. It has no padding, and is hashed as bytes. */
typedef struct {
    VkRenderingFlags flags; /* FLAGS_OF_A_PASS */
    VkSubpassDescriptionFlags per_view;
    uint32_t view_mask, color_count;
    VkImageAspectFlags aspects;             /* those of SLOT_DEPTH that the program has given */
    VkSampleCountFlagBits rendered_samples; /* 0 unless it renders multisampled to single-sampled attachments */
    VkResolveModeFlagBits depth_mode, stencil_mode;
    VkExtent2D rate_texel;
    Attachment slots[SLOT_COUNT];
} PassKey;

/* For pipelines and secondary command buffers. It lives as long as the device. */
typedef struct {
    VkRenderPass handle;
    uint64_t formats;           /* a hash of those of its colour, depth and stencil attachments */
    VkImageAspectFlags aspects; /* as in its key */
    VkImageAspectFlags surplus; /* the one that its depth and stencil format has as well, which nothing may touch */
} CompatiblePass;

/* The caller holds the device's lock. */
VkResult pass_create(Device *device, const PassKey *key, VkRenderPass *out);

/* Any thread, without the device's lock, which only the first call for each pass takes. */
VkResult compatible_pass_get(Device *device, const PassKey *key, const CompatiblePass **out);

/* What a pipeline or a secondary command buffer says of its pass. */
typedef struct {
    VkRenderingFlags flags;
    VkSubpassDescriptionFlags per_view;
    uint32_t view_mask, color_count;
    VkFormat colors[MAX_COLOR_ATTACHMENTS], depth, stencil;
    uint8_t samples[SLOT_DEPTH + 1];
} Formats;

/* Sets the formats and the samples. `chain` may have the sample counts of single attachments. False past
 * MAX_COLOR_ATTACHMENTS. */
bool formats_read(Formats *formats, const VkPipelineRenderingCreateInfo *info, VkSampleCountFlagBits samples,
                  const void *chain);
VkResult compatible_pass_for(Device *device, const Formats *formats, const CompatiblePass **out);

/* From a chain's VkMultiviewPerViewAttributesInfoNVX. */
VkSubpassDescriptionFlags per_view_flags(const void *chain);

void passes_end(Device *device);
