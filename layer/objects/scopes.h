/* The stages and accesses of a dependency, reduced to those that matter to a render target. Where the reduction joins
 * two stages, it can only add order, so it hides hazards and never makes one. */
#pragma once

#include "base/compiler.h"
#include "base/vulkan.h"

typedef struct {
    VkPipelineStageFlags2 stages;
    VkAccessFlags2 access;
} Scope;

enum {
    STAGE_TOP = 1 << 0, /* in every first scope, and in a second one only with all commands */
    STAGE_INDIRECT = 1 << 1,
    STAGE_VERTEX = 1 << 2, /* vertex input, and all shaders before rasterization */
    STAGE_RATE = 1 << 3,   /* shading rate and density */
    STAGE_EARLY_TESTS = 1 << 4,
    STAGE_FRAGMENT = 1 << 5,
    STAGE_LATE_TESTS = 1 << 6,
    STAGE_COLOR = 1 << 7,
    STAGE_COMPUTE = 1 << 8,
    STAGE_RAY = 1 << 9,
    STAGE_COPY = 1 << 10,
    STAGE_BLIT = 1 << 11,
    STAGE_RESOLVE = 1 << 12,
    STAGE_CLEAR = 1 << 13,
    STAGE_OTHER = 1 << 14,
    STAGE_END = 1 << 15, /* a second scope without stages; only a first one with all commands goes on from it */
    ALL_STAGES = 0xffff,
    SHADING_STAGES = STAGE_VERTEX | STAGE_FRAGMENT | STAGE_COMPUTE | STAGE_RAY,
};

/* An access in one stage. Those of shaders come in fours: vertex, fragment, compute and ray tracing. */
typedef enum {
    TYPE_COLOR_READ,
    TYPE_COLOR_WRITE,
    TYPE_EARLY_READ,
    TYPE_EARLY_WRITE,
    TYPE_LATE_READ,
    TYPE_LATE_WRITE,
    TYPE_COPY_READ,
    TYPE_COPY_WRITE,
    TYPE_BLIT_READ,
    TYPE_BLIT_WRITE,
    TYPE_RESOLVE_READ,
    TYPE_RESOLVE_WRITE,
    TYPE_INPUT_READ,
    TYPE_CLEAR_WRITE,
    TYPE_SAMPLED_READ,
    TYPE_STORAGE_READ = TYPE_SAMPLED_READ + 4,
    TYPE_STORAGE_WRITE = TYPE_STORAGE_READ + 4,
    TYPE_COUNT = TYPE_STORAGE_WRITE + 4,
} AccessType;

enum {
    ALL_TYPES = (1 << TYPE_COUNT) - 1,
    ATTACHMENT_TYPES = (1 << TYPE_COPY_READ) - 1,
    WRITE_TYPES = 0x2aaa | 15 << TYPE_STORAGE_WRITE,
    SHADER_READ_TYPES = 1 << TYPE_INPUT_READ | 15 << TYPE_SAMPLED_READ | 15 << TYPE_STORAGE_READ,
};

typedef struct {
    uint16_t source_stages;      /* with those that are logically earlier */
    uint16_t destination_stages; /* with those that are logically later */
    uint32_t source_types, destination_types;
} Scopes;

#define FULL_SCOPES ((Scopes){ALL_STAGES, ALL_STAGES, ALL_TYPES, ALL_TYPES})

/* The implicit dependencies of a render pass. */
#define IMPLICIT_START ((Scopes){STAGE_TOP, ALL_STAGES, 0, ATTACHMENT_TYPES | 1 << TYPE_INPUT_READ})
#define IMPLICIT_END ((Scopes){ALL_STAGES, STAGE_END, ATTACHMENT_TYPES & WRITE_TYPES, 0})

void scopes_set(Scopes *scopes, Scope source, Scope destination);

static inline Scopes scopes_of(Scope source, Scope destination)
{
    Scopes scopes;
    scopes_set(&scopes, source, destination);
    return scopes;
}

static inline void scopes_join(Scopes *scopes, const Scopes *other)
{
    scopes->source_stages |= other->source_stages;
    scopes->destination_stages |= other->destination_stages;
    scopes->source_types |= other->source_types;
    scopes->destination_types |= other->destination_types;
}

/* The stages in which those accesses happen. */
uint16_t stages_of_types(uint32_t types);
