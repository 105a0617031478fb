/* The live devices, and what the rules need to know of each. Any thread. */
#pragma once

#include "report/check.h"
#include "state/instance.h"
#include "state/roster.h"

/* The commands that the layer hooks: always, or only while it converts. Each has a hook_<name>. */
#define DEVICE_HOOKS(X)                                                                                                \
    X(CmdBeginRenderPass)                                                                                              \
    X(CmdBeginRenderPass2)                                                                                             \
    X(CmdBeginRenderPass2KHR)                                                                                          \
    X(CmdEndRenderPass)                                                                                                \
    X(CmdEndRenderPass2)                                                                                               \
    X(CmdEndRenderPass2KHR)                                                                                            \
    X(CmdNextSubpass)                                                                                                  \
    X(CmdNextSubpass2)                                                                                                 \
    X(CmdNextSubpass2KHR)                                                                                              \
    X(CreateFramebuffer)                                                                                               \
    X(DestroyFramebuffer)                                                                                              \
    X(CreateRenderPass)                                                                                                \
    X(CreateRenderPass2)                                                                                               \
    X(CreateRenderPass2KHR)                                                                                            \
    X(DestroyRenderPass)                                                                                               \
    X(CreateImage)                                                                                                     \
    X(DestroyImage)                                                                                                    \
    X(CreateImageView)                                                                                                 \
    X(DestroyImageView)                                                                                                \
    X(AllocateMemory)                                                                                                  \
    X(FreeMemory)                                                                                                      \
    X(BindImageMemory)                                                                                                 \
    X(BindImageMemory2)                                                                                                \
    X(BindImageMemory2KHR)                                                                                             \
    X(CreateSwapchainKHR)                                                                                              \
    X(CreateSharedSwapchainsKHR)                                                                                       \
    X(GetSwapchainImagesKHR)                                                                                           \
    X(DestroySwapchainKHR)                                                                                             \
    X(CreateCommandPool)                                                                                               \
    X(DestroyCommandPool)                                                                                              \
    X(AllocateCommandBuffers)                                                                                          \
    X(FreeCommandBuffers)                                                                                              \
    X(BeginCommandBuffer)                                                                                              \
    X(SetDebugUtilsObjectNameEXT)                                                                                      \
    X(SetDebugUtilsObjectTagEXT)                                                                                       \
    X(DebugMarkerSetObjectNameEXT)                                                                                     \
    X(DestroyDevice)

#define CONVERSION_HOOKS(X)                                                                                            \
    X(EndCommandBuffer)                                                                                                \
    X(DebugMarkerSetObjectTagEXT)                                                                                      \
    X(SetPrivateData)                                                                                                  \
    X(SetPrivateDataEXT)                                                                                               \
    X(GetPrivateData)                                                                                                  \
    X(GetPrivateDataEXT)                                                                                               \
    X(DestroyPrivateDataSlot)                                                                                          \
    X(DestroyPrivateDataSlotEXT)                                                                                       \
    X(GetFramebufferTilePropertiesQCOM)

#define DEVICE_CALLS(X) DEVICE_HOOKS(X) CONVERSION_HOOKS(X) X(GetImageMemoryRequirements)

typedef struct {
    DEVICE_CALLS(CALL_MEMBER)
} DeviceCalls;

/* Features as the program enabled them, whatever conversion has added, and limits. */
typedef struct {
    uint32_t api_version; /* the lower of the program's and the physical device's */
    bool imageless, maintenance7, nested_command_buffers, per_view_render_areas, non_subsampled_images;
    bool graphics_queue, robust_shading_rate;
    bool newer; /* it has a version or an extension that the layer does not know */
    uint32_t max_width, max_height, max_layers;
    uint32_t max_density_layers;   /* 0 when not known */
    VkExtent2D max_density_texel;  /* 0 when not known */
    VkExtent2D stripe_granularity; /* 0 when not known */
    uint32_t max_stripes;          /* 0 when not known */
    uint32_t physical_devices;
    uint32_t tile_memory_types; /* a bit for each memory type */
} Abilities;

typedef struct {
    /* Fixed once the device is registered. */
    VkDevice handle;
    uint64_t key;
    VkPhysicalDevice physical;
    Instance *instance;
    Allocator allocator; /* for all the device's records: one may outlive the object whose callbacks made it */
    bool validating, converting;
    bool counting;               /* begins are counted only for a report file or the command */
    _Atomic bool skipped_a_pass; /* set once, by the first begin that is kept from the driver */
    Abilities abilities;
    const struct ObjectType *types[KIND_COUNT];
    PFN_vkGetDeviceProcAddr next_proc;
    PFN_vkGetDeviceProcAddr below_implicit; /* for hooks/implicit.c */
    DeviceCalls next;

    /* Read without the lock, changed under it. */
    Map objects[KIND_COUNT];

    /* Under the lock. */
    Map shapes, advised;
    struct {
        struct Shape *newest, *oldest;
        uint32_t count;
    } unused_shapes;
    Lock lock;
    Counter counter;
    Tally collected; /* from its counters and those of its pools, since the last summary */
} Device;

extern Roster live_devices;

/* From a device, a queue or a command buffer. */
static ALWAYS_INLINE Device *device_of(const void *handle)
{
    return roster_find(&live_devices, dispatch_key(handle));
}

static inline Check device_check(const Device *device, const char *call)
{
    return (Check){.reporter = &device->instance->reporter, .call = call, .quiet = !device->validating};
}

static inline Check device_check_command(const Device *device, const char *call, VkCommandBuffer command_buffer)
{
    Check check = device_check(device, call);
    check.command_buffers = &device->objects[KIND_COMMAND_BUFFER];
    check.command_buffer = command_buffer;
    return check;
}

/* The caller holds the lock. */
static inline void device_count(Device *device, CountKind kind, uint64_t more)
{
    counts_add(device->counter.live, kind, more);
}

/* A device, other than `device`, on which the handle is live; or null. `device` may be null. */
Device *other_owner(const Device *device, Kind kind, uint64_t handle);

/* Any live device of the instance, or null. */
Device *any_device_of(const Instance *instance);
