/* The spy: a layer that goes below ours, over any driver, and records what gets there. It serves one instance and one
 * device at a time. A test reaches its exported `test_spy` through spy_log(); other programs get a line on stdout. */
#pragma once

#include "base/vulkan.h"

typedef struct {
    unsigned classic, imageless, destroyed; /* framebuffers */
    unsigned unknown_handles;               /* uses of a framebuffer handle that the driver does not know */
    unsigned uses;                          /* uses of one that it knows, other than to begin or destroy it */
    unsigned begins, imageless_begins, nexts, ends;
    bool created_with_callbacks;
    uint32_t classic_attachments; /* of the last classic framebuffer */
    VkFramebuffer inherited;
    uint64_t first_usage; /* declared for attachment 0 by the last imageless framebuffer */
    char instance_extensions[1024], device_extensions[2048]; /* each name between spaces */
    char device_chain[256], begin_chain[256];                /* each sType, but the loader's, between spaces */
    bool feature_enabled;
    uint32_t view_count; /* of the last begin */
    VkImageView first_view;
} SpyLog;
