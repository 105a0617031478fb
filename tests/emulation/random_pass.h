/* One valid dynamic render pass for each seed: its attachments, operations, pipelines, and how it is recorded. */
#pragma once

#include "rig.h"

enum { PASS_COLORS = 4, PASS_DEPTH = PASS_COLORS, PASS_SLOTS };

typedef struct {
    /* Hashes of each attachment and then of each resolve attachment. 0 where Vulkan leaves the contents undefined. */
    uint64_t pixels[2 * PASS_SLOTS];
    bool resolves_one_aspect; /* of a format with two */
    char description[1024];
} PassOutcome;

/* Returns the first failure, and leaves nothing behind. The test driver gives no pixels. */
VkResult random_pass_play(const Rig *rig, uint32_t seed, PassOutcome *outcome);
