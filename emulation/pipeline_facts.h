/* What a pipeline without a render pass, together with its libraries, says of the pass that it needs.
 *
 * Most say all of it, and are simply made for a compatible pass. A library does not, nor does a pipeline that discards
 * its primitives, has dynamic samples, allows for further attachments, or tests stencil and names both aspects. Such a
 * one is made for the likeliest pass, its create info is kept, and it gets a variant for each other pass when it is
 * linked or drawn with. */
#pragma once

#include "passes.h"
#include "pipeline_info.h"

#define PIPELINE_DITHERING_BIT (UINT64_C(1) << 34)

enum { TEST_DEPTH = 1, TEST_DEPTH_BOUNDS = 2, TEST_STENCIL = 4 };

static inline unsigned tests_of(VkImageAspectFlags aspects)
{
    return (aspects & VK_IMAGE_ASPECT_DEPTH_BIT ? TEST_DEPTH | TEST_DEPTH_BOUNDS : 0U) |
           (aspects & VK_IMAGE_ASPECT_STENCIL_BIT ? TEST_STENCIL : 0U);
}

/* Of a fragment output. */
typedef struct {
    const VkPipelineMultisampleStateCreateInfo *state; /* may be null */
    uint32_t chain; /* stands for its pNext chain, whose address may be used again for another; 0 for none */
} Multisample;

typedef struct {
    VkFlags own_subsets, subsets; /* without its libraries, and with them */
    bool discards;
    bool tests_stencil;     /* always, and not by a command */
    bool open;              /* there is more to its pass than `formats` */
    unsigned dynamic_tests; /* those that are enabled by a command */
    Formats formats;
    Multisample multisample;
} PipelineFacts;

/* What a pipeline is made for. */
typedef struct {
    const CompatiblePass *pass;
    uint64_t multisample; /* a hash of the state that its fragment shader has taken from the output, or 0 */
} Purpose;

typedef struct Variant {
    Purpose purpose;
    VkPipeline handle;
    struct Variant *next;
} Variant;

/* Only for libraries, and for pipelines that a draw must look at. It changes only by gaining variants. */
typedef struct {
    VkPipeline handle;
    uint32_t creations; /* a driver may give equal objects one handle; under the device's lock */
    uint32_t held;      /* how many of the objects that the copy names */
    PipelineFacts facts;
    Purpose purpose;
    PipelineCopy copy; /* empty if it can have no variants */
    Variant *_Atomic variants;
} Pipeline;

static ALWAYS_INLINE Pipeline *pipeline_find(const Device *device, VkPipeline handle)
{
    return map_find(&device->pipelines, HANDLE_BITS(handle));
}

/* Whether the pipeline, or a library of it, is for dynamic rendering. */
bool pipeline_needs_pass(const Device *device, const VkGraphicsPipelineCreateInfo *info);

/* False past MAX_COLOR_ATTACHMENTS. The facts may point into `info`. */
bool pipeline_facts_read(PipelineFacts *facts, const Device *device, const VkGraphicsPipelineCreateInfo *info);
