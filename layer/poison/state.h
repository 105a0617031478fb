/* What poison keeps for a device. */
#pragma once

#include "recording/command_buffer.h"

/* A render pass that clears some aspects of its one attachment, and keeps the other. */
typedef struct FillPass {
    struct FillPass *next;
    VkFormat format;
    VkSampleCountFlagBits samples;
    VkImageAspectFlags aspects;
    VkRenderPass handle;
} FillPass;

typedef struct Poison {
    DeviceCalls next; /* the next layer's own functions */

    /* Null unless the device is certain to have dynamic rendering. */
    PFN_vkCmdBeginRendering begin_rendering;
    PFN_vkCmdEndRendering end_rendering;

    /* SwiftShader clears all the layers of a view at a load, and resolves all of it whatever the render area. Either
     * would carry poison to texels that a valid program keeps. */
    bool works_on_whole_views;

    FillPass *_Atomic passes; /* any thread may add one at the front */
    _Atomic unsigned noted;   /* a bit for each Obstacle */
    uint32_t family_count;
    VkQueueFamilyProperties families[];
} Poison;

/* One of the program's commands. */
typedef struct {
    const Device *device;
    const char *name;
    VkCommandBuffer commands;
    CommandBuffer *buffer; /* null for a command of the host */
} PoisonCall;
