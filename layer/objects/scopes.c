#include "objects/scopes.h"

enum {
    GRAPHICS = STAGE_INDIRECT | STAGE_VERTEX | STAGE_RATE | STAGE_EARLY_TESTS | STAGE_FRAGMENT | STAGE_LATE_TESTS |
               STAGE_COLOR,
    TRANSFER = STAGE_COPY | STAGE_BLIT | STAGE_RESOLVE | STAGE_CLEAR,

    IN_SHADER = 1 << TYPE_SAMPLED_READ | 1 << TYPE_STORAGE_READ | 1 << TYPE_STORAGE_WRITE,
    IN_FRAGMENT = IN_SHADER << 1 | 1 << TYPE_INPUT_READ,
    IN_GRAPHICS = IN_SHADER | IN_FRAGMENT | ATTACHMENT_TYPES,
    IN_TRANSFER = 63 << TYPE_COPY_READ | 1 << TYPE_CLEAR_WRITE,
};

typedef struct {
    uint16_t earlier, later;
    uint32_t types;
} StageFacts;

#define IN_ORDER(stage, types)                                                                                         \
    {                                                                                                                  \
        GRAPHICS &(2 * (stage)-1), GRAPHICS & ~((stage)-1), types                                                      \
    }
#define ALONE(stage, types)                                                                                            \
    {                                                                                                                  \
        stage, stage, types                                                                                            \
    }
#define INDIRECT                                                                                                       \
    {                                                                                                                  \
        STAGE_INDIRECT, GRAPHICS | STAGE_COMPUTE | STAGE_RAY | STAGE_OTHER | STAGE_COPY, 0                             \
    }
#define VERTEX IN_ORDER(STAGE_VERTEX, IN_SHADER)
#define OTHER                                                                                                          \
    {                                                                                                                  \
        STAGE_OTHER | STAGE_INDIRECT, STAGE_OTHER, 0                                                                   \
    }

/* By the bit of VkPipelineStageFlagBits2. One that is missing here counts as all commands. */
static const StageFacts stage_facts[64] = {
    [0] = {STAGE_TOP, ALL_STAGES, 0},
    [1] = INDIRECT,
    [2] = IN_ORDER(STAGE_VERTEX, 0),
    [3] = VERTEX,
    [4] = VERTEX,
    [5] = VERTEX,
    [6] = VERTEX,
    [7] = IN_ORDER(STAGE_FRAGMENT, IN_FRAGMENT),
    [8] = IN_ORDER(STAGE_EARLY_TESTS, 3 << TYPE_EARLY_READ),
    [9] = IN_ORDER(STAGE_LATE_TESTS, 3 << TYPE_LATE_READ),
    [10] = IN_ORDER(STAGE_COLOR, 3 << TYPE_COLOR_READ),
    [11] = {STAGE_COMPUTE | STAGE_INDIRECT, STAGE_COMPUTE, IN_SHADER << 2},
    [12] = ALONE(TRANSFER | STAGE_OTHER, IN_TRANSFER),
    [13] = {ALL_STAGES, STAGE_END, 0},
    [14] = ALONE(STAGE_OTHER, 0), /* the host */
    [15] = {GRAPHICS | STAGE_END, GRAPHICS | STAGE_TOP, IN_GRAPHICS},
    [17] = INDIRECT,
    [18] = INDIRECT,
    [19] = VERTEX,
    [20] = VERTEX,
    [21] = {STAGE_RAY | STAGE_INDIRECT, STAGE_RAY, IN_SHADER << 3},
    [22] = IN_ORDER(STAGE_RATE, 0),
    [23] = IN_ORDER(STAGE_RATE, 0),
    [24] = IN_ORDER(STAGE_VERTEX, 0),
    [25] = OTHER,
    [26] = OTHER,
    [27] = OTHER,
    [28] = OTHER,
    [29] = OTHER,
    [30] = OTHER,
    [32] = {STAGE_COPY | STAGE_INDIRECT, STAGE_COPY, 3 << TYPE_COPY_READ},
    [33] = ALONE(STAGE_RESOLVE, 3 << TYPE_RESOLVE_READ),
    [34] = ALONE(STAGE_BLIT, 3 << TYPE_BLIT_READ),
    [35] = ALONE(STAGE_CLEAR, 1 << TYPE_CLEAR_WRITE),
    [36] = IN_ORDER(STAGE_VERTEX, 0),
    [37] = IN_ORDER(STAGE_VERTEX, 0),
    [38] = VERTEX,
};

/* By the bit of VkAccessFlagBits2. */
static const uint32_t access_types[64] = {
    [4] = 1 << TYPE_INPUT_READ,
    [5] = 15 << TYPE_SAMPLED_READ | 15 << TYPE_STORAGE_READ,
    [6] = 15 << TYPE_STORAGE_WRITE,
    [7] = 1 << TYPE_COLOR_READ,
    [8] = 1 << TYPE_COLOR_WRITE,
    [9] = 1 << TYPE_EARLY_READ | 1 << TYPE_LATE_READ,
    [10] = 1 << TYPE_EARLY_WRITE | 1 << TYPE_LATE_WRITE,
    [11] = IN_TRANSFER & ~WRITE_TYPES,
    [12] = IN_TRANSFER & WRITE_TYPES,
    [15] = ALL_TYPES & ~WRITE_TYPES,
    [16] = WRITE_TYPES,
    [19] = 1 << TYPE_COLOR_READ, /* without coherence */
    [32] = 15 << TYPE_SAMPLED_READ,
    [33] = 15 << TYPE_STORAGE_READ,
    [34] = 15 << TYPE_STORAGE_WRITE,
};

static ALWAYS_INLINE StageFacts facts_of(Scope scope)
{
    StageFacts all = {STAGE_TOP, scope.stages ? 0 : STAGE_END, 0};
    uint32_t types = 0;
    for (uint64_t left = scope.stages; left; left &= left - 1) {
        const StageFacts *one = &stage_facts[lowest_bit(left)];
        all.earlier |= one->earlier ? one->earlier : ALL_STAGES;
        all.later |= one->earlier ? one->later : ALL_STAGES;
        all.types |= one->earlier ? one->types : ALL_TYPES;
    }
    for (uint64_t left = scope.access; left; left &= left - 1)
        types |= access_types[lowest_bit(left)];
    all.types &= types;
    return all;
}

void scopes_set(Scopes *scopes, Scope source, Scope destination)
{
    const StageFacts first = facts_of(source);
    const StageFacts second = facts_of(destination);
    *scopes = (Scopes){first.earlier, second.later, first.types, second.types};
}

uint16_t stages_of_types(uint32_t types)
{
    static const uint16_t stages[TYPE_COUNT] = {
        STAGE_COLOR,    STAGE_COLOR,    STAGE_EARLY_TESTS, STAGE_EARLY_TESTS, STAGE_LATE_TESTS, STAGE_LATE_TESTS,
        STAGE_COPY,     STAGE_COPY,     STAGE_BLIT,        STAGE_BLIT,        STAGE_RESOLVE,    STAGE_RESOLVE,
        STAGE_FRAGMENT, STAGE_CLEAR,    STAGE_VERTEX,      STAGE_FRAGMENT,    STAGE_COMPUTE,    STAGE_RAY,
        STAGE_VERTEX,   STAGE_FRAGMENT, STAGE_COMPUTE,     STAGE_RAY,         STAGE_VERTEX,     STAGE_FRAGMENT,
        STAGE_COMPUTE,  STAGE_RAY};
    uint16_t all = 0;
    for (; types; types &= types - 1)
        all |= stages[lowest_bit(types)];
    return all;
}
