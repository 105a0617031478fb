/* A layer that makes any driver look like one without dynamic rendering, and ends the process if some reaches it.
 *
 * TEST_OLDER_VERSION is the minor version that it reports, 2 by default. With 1 it also hides the operations NONE.
 * With 3 it hides nothing, and only watches. It serves one instance and one device at a time. */
#pragma once

#include "base/vulkan.h"

/* A test reaches the exported `test_older` through older_log(). Other programs get a line on stdout. */
typedef struct {
    _Atomic unsigned passes, framebuffers; /* alive */
    _Atomic unsigned framebuffers_made, begins, pipelines_made, binds, draws, feedback_ends;
    _Atomic unsigned stale_uses; /* submits of a command buffer whose first framebuffer is gone; see `watched` */
    VkCommandBuffer watched;
    VkExtent2D framebuffer_size; /* these are of the last one made */
    VkExtent2D rate_texel;
    bool has_density_map;
    bool cache_is_cold; /* a pipeline that forbids compiling is not made */
} OlderLog;
