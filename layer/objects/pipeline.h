/* Pipelines and their libraries, reduced to what they expect to render to and what they do to render targets. One that
 * is not for graphics has only `shaders`. */
#pragma once

#include "objects/draw_state.h"
#include "objects/render_pass.h"
#include "objects/shaders.h"

/* The outputs of dynamic rendering. */
typedef struct {
    Outputs outputs;
    VkFormat colors[MAX_COLOR_ATTACHMENTS]; /* the first color_count of them */
} Formats;

typedef struct {
    Object object;
    uint64_t key;     /* that of its subpass; 0 if it has none */
    RenderPass *pass; /* null for dynamic rendering */
    uint32_t subpass;
    bool has_pass;            /* it holds a part that names a pass, or dynamic rendering, and a view mask */
    bool discards;            /* it never rasterizes, so it has no outputs */
    bool knows_formats;       /* it has outputs, and nothing makes them differ from the attachments */
    bool orders_input_reads;  /* it has rasterization order access to an attachment */
    uint32_t colors;          /* a bit for each attachment that its fragment shader has a value for */
    Effects effects;          /* of its draws, if nothing is dynamic */
    DrawState state, dynamic; /* they have no bit in common */
    AttachmentMap maps[ATTACHMENT_MAPS];
    ShaderUses shaders;
    Formats formats; /* its samples are 0 if they are not known */
} Pipeline;

/* What a create info specifies itself. Where Vulkan ignores a member, it has not been read. */
typedef struct {
    const RenderPass *pass;                           /* null for dynamic rendering, and if it is ignored or unknown */
    VkSampleCountFlags samples;                       /* 0 if they are not given here */
    const VkPipelineColorBlendStateCreateInfo *blend; /* null unless its attachmentCount counts */
} PipelineRequest;

/* Fills in all of `pipeline` but its header. False if it must go unchecked. */
bool pipeline_read(const Device *device, const VkGraphicsPipelineCreateInfo *info, Pipeline *pipeline,
                   PipelineRequest *request);

/* Then adds what its draws do. False if a shader has been left out. */
bool pipeline_read_draws(const Device *device, const VkGraphicsPipelineCreateInfo *info, Pipeline *pipeline);

static ALWAYS_INLINE bool formats_equal(const Formats *a, const Formats *b)
{
    bool equal = a->outputs.view_mask == b->outputs.view_mask && a->outputs.color_count == b->outputs.color_count &&
                 a->outputs.samples == b->outputs.samples && a->outputs.depth == b->outputs.depth &&
                 a->outputs.stencil == b->outputs.stencil;
    for (uint32_t i = 0; equal && i < a->outputs.color_count; i++)
        equal = a->colors[i] == b->colors[i];
    return equal;
}

/* For pipelines and inheritance. False, with no colours, if they cannot be read or are too many. */
bool formats_read(Formats *formats, uint32_t count, const VkFormat *colors, VkFormat depth, VkFormat stencil);

extern const ObjectType pipeline_type;
