/* What is kept of a SPIR-V module. */
#pragma once

#include "base/memory.h"

typedef enum {
    SPIRV_NO_TEXELS, /* a static use that reads nothing, such as a query of the size */
    SPIRV_SAMPLED_READ,
    SPIRV_STORAGE_READ,
    SPIRV_INPUT_READ,
    SPIRV_STORAGE_WRITE,
} SpirvAccess;

/* From the most certain to the least. */
typedef enum {
    SPIRV_ALWAYS,
    SPIRV_SKIPPABLE,   /* by a branch, an early return or a kill */
    SPIRV_SPECIALIZED, /* the same, in an entry point that reads a specialization constant */
} SpirvCertainty;

/* For an element that is computed or specialized, and for a missing decoration. */
#define SPIRV_UNKNOWN UINT32_MAX

typedef struct {
    uint32_t set, binding, element;
    uint32_t input_index; /* of the element */
    SpirvAccess access;
    SpirvCertainty certainty;
} SpirvImage;

typedef struct {
    uint64_t name; /* its hash */
    VkShaderStageFlags stage;
    uint32_t first_image, image_count;
    uint32_t outputs;      /* a bit for each location */
    bool has_more_outputs; /* it may store to others, in a way that has not been followed */
} SpirvEntryPoint;

/* All zero is an empty one. */
typedef struct {
    SpirvEntryPoint *entry_points;
    SpirvImage *images;
    uint32_t entry_point_count, image_count;
} SpirvModule;
