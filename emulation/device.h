/* The live devices. */
#pragma once

#include "base/command_table.inc"
#include "base/vulkan.h"
#include "objects/dispatch_map.h"

#define TYPE(name) VK_STRUCTURE_TYPE_##name

// clang-format off
#define OTHER_CALLS(X) \
    FORMS_OF_DestroyDevice(X, 0) \
    FORMS_OF_CreateImage(X, 0) FORMS_OF_DestroyImage(X, 0) \
    FORMS_OF_CreateImageView(X, 0) FORMS_OF_DestroyImageView(X, 0) \
    FORMS_OF_CreateSwapchainKHR(X, 0) FORMS_OF_CreateSharedSwapchainsKHR(X, 0) \
    FORMS_OF_GetSwapchainImagesKHR(X, 0) FORMS_OF_DestroySwapchainKHR(X, 0) \
    FORMS_OF_CreateRenderPass(X, 0) FORMS_OF_CreateRenderPass2(X, 0) FORMS_OF_DestroyRenderPass(X, 0) \
    FORMS_OF_GetRenderAreaGranularity(X, 0) \
    FORMS_OF_CreateFramebuffer(X, 0) FORMS_OF_DestroyFramebuffer(X, 0) \
    FORMS_OF_CreateGraphicsPipelines(X, 0) FORMS_OF_DestroyPipeline(X, 0) \
    FORMS_OF_CreateShaderModule(X, 0) FORMS_OF_DestroyShaderModule(X, 0) \
    FORMS_OF_CreatePipelineLayout(X, 0) FORMS_OF_DestroyPipelineLayout(X, 0) \
    FORMS_OF_CreateCommandPool(X, 0) FORMS_OF_ResetCommandPool(X, 0) FORMS_OF_DestroyCommandPool(X, 0) \
    FORMS_OF_AllocateCommandBuffers(X, 0) FORMS_OF_FreeCommandBuffers(X, 0) \
    FORMS_OF_BeginCommandBuffer(X, 0) FORMS_OF_EndCommandBuffer(X, 0) FORMS_OF_ResetCommandBuffer(X, 0) \
    FORMS_OF_QueueSubmit(X, 0) FORMS_OF_QueueSubmit2(X, 0)
// clang-format on
#define DEVICE_CALLS(X) OTHER_CALLS(X) FORMS_OF_DRAWS(X, 0) FORMS_OF_RECORDED(X, 0)

/* The next layer's functions. Under a command's core name is whichever of its forms the device has. */
typedef struct {
#define DECLARE_CALL(name, core, reasons, hash, result, parameters, arguments) result(VKAPI_PTR *name) parameters;
    DEVICE_CALLS(DECLARE_CALL)
} DeviceCalls;

/* Of the device below the layer. */
typedef struct {
    bool load_none, store_none; /* the operations NONE */
    bool separate_layouts;      /* of depth and stencil */
    bool to_single_sampled;
    bool several_devices;
    VkExtent2D largest_framebuffer;
} Abilities;

typedef enum { HELD_MODULE, HELD_LAYOUT, HELD_PIPELINE, HELD_KINDS } HeldKind;

typedef struct {
    /* Until one of these is set, for good, the commands that it concerns go down without a look at their buffer. */
    _Atomic bool redirects;     /* some command buffer is recorded in parts */
    _Atomic bool adjusts_draws; /* that, or some draw may need another pipeline or state, or may have to be left out */

    VkDevice handle;
    bool emulating;     /* else the program did not ask for it, or the layer does not offer it */
    bool has_extension; /* the program has enabled it */
    Allocator allocator;
    Abilities abilities;
    PFN_vkGetDeviceProcAddr next_proc, below_implicit;
    DeviceCalls next;

    /* By handle, or by the hash of a key. They are changed under the lock, and read without it. */
    Map images, swapchains, views, pools, command_buffers, pipelines, compatible_passes;

    /* Everything from here on is under the lock. */
    Lock lock;
    Map passes, framebuffers, holds[HELD_KINDS];
    struct Framebuffer *newest_framebuffers[MAX_CACHED_FRAMEBUFFERS]; /* a ring */
    uint32_t framebuffers_made;
} Device;

extern DispatchMap live_devices;

/* From a device, a queue or a command buffer. */
static ALWAYS_INLINE Device *device_of(const void *handle)
{
    return dispatch_map_find(&live_devices, dispatch_key(handle));
}

static ALWAYS_INLINE bool is_set(const _Atomic bool *flag)
{
    return atomic_load_explicit(flag, memory_order_relaxed);
}

/* A command buffer that needs the flag reaches another thread only through the program's own synchronisation. */
static inline void set_for_good(_Atomic bool *flag)
{
    if (!is_set(flag))
        atomic_store_explicit(flag, true, memory_order_relaxed);
}

/* Null when memory has run out. */
Device *device_new(const Allocator *allocator);
void device_fetch_calls(Device *device);
/* The records in its maps must be gone. */
void device_free(Device *device);

/* These two take the lock. */
bool device_put(Device *device, Map *map, uint64_t key, void *record);
void device_remove(Device *device, Map *map, uint64_t key);

/* Frees each record of a map, for the end of the device. */
void device_free_records(Device *device, const Map *map);
