/* The test driver: an ICD that does no work, has every feature that the rules mention, and misbehaves on request.
 * A test reaches its one exported `test_driver` through driver_controls(). */
#pragma once

#include "base/vulkan.h"

#include <stdatomic.h>

enum {
    DRIVER_MAX_WIDTH = 4096,
    DRIVER_MAX_HEIGHT = 2048,
    DRIVER_MAX_LAYERS = 256,
    DRIVER_IMAGE_BYTES = 65536, /* of every image */
    DRIVER_TILE_MEMORY_TYPE = 1,
    DRIVER_SWAPCHAIN_IMAGES = 3,
    DRIVER_QUEUES = 33,
};

/* All zero is a well-behaved Vulkan 1.4 driver. */
typedef struct {
    uint32_t api_version;
    bool lacks_imageless, lacks_graphics, robust_shading_rate;
    bool limits_stripes;   /* to two, on a grid of 16x8 */
    bool tight_limits;     /* few resolve modes, none independent; shading rate texels of 4 to 32, at most 4:1 */
    bool many_colors;      /* 32 colour attachments, not 8 */
    VkResult queue_result; /* of submits, presents and waits */
    uint64_t counter;      /* of every timeline semaphore */
    uint32_t next_image;   /* to be acquired */
    const char *lacks_extension;
    uint64_t forced_handle;       /* the handle of whatever is created next */
    uint64_t forced_image_handle; /* the first image of any swapchain */
    unsigned failing_call;        /* counts down; the call that reaches 0 fails with VK_ERROR_OUT_OF_DEVICE_MEMORY */
    _Atomic long live_objects;
} DriverControls;
