/* The live devices, and what the rules need to know of each. Any thread. */
#pragma once

#include "base/array.h"
#include "base/unknown_commands.h"
#include "objects/calls.h"
#include "objects/dispatch_map.h"
#include "objects/instance.h"
#include "report/check.h"

/* Features as the program enabled them, whatever conversion has added, and limits. A feature is true unless it is
 * certain to be off. */
typedef struct {
    uint32_t api_version; /* the lower of the program's and the physical device's */
    bool imageless, maintenance7, nested_command_buffers, per_view_render_areas, non_subsampled_images;
    bool dynamic_rendering, unused_attachments, multiview, separate_layouts, maintenance9, variable_sample_rate;
    bool synchronization2, feedback_loop_layout, local_read, tile_image, tile_shading, rasterization_order;
    bool render_to_single_sampled, mixed_samples, external_resolve;
    struct {
        bool imageless, dynamic_rendering, unused_attachments, separate_layouts, maintenance9;
    } uncertain;               /* these may also be off, so what holds only with the feature must not be checked */
    bool more_format_features; /* an extension gives formats features beyond those of the two tilings */
    bool graphics_queue, robust_shading_rate;
    bool independent_resolve, independent_resolve_none;
    bool before_1_1; /* the physical device itself */
    bool newer;      /* it has a version or an extension that the layer does not know */
    uint32_t max_width, max_height, max_layers;

    /* These are 0 when they are not known. */
    uint32_t max_colors, max_views, max_density_layers, max_stripes, max_rate_ratio;
    VkExtent2D max_density_texel, stripe_granularity, min_rate_texel, max_rate_texel;
    VkSampleCountFlags bare_samples; /* of a subpass without attachments */
    VkResolveModeFlags depth_modes, stencil_modes;

    VkStructureType feature_structure; /* the one in the program's chain that has imagelessFramebuffer, or 0 */
    uint32_t physical_devices;
    uint32_t tile_memory_types; /* a bit for each memory type */
} Abilities;

typedef struct Device {
    /* Fixed once the device is registered. */
    VkDevice handle;
    uint64_t key;
    VkPhysicalDevice physical;
    Instance *instance;
    Allocator allocator; /* for all the device's records: one may outlive the object whose callbacks made it */
    bool validating, converting;
    bool counting; /* begins are counted only for a report file or the command */
    bool call_sites;
    bool no_fast_paths;               /* for draws and ends; see docs/testing.md */
    bool logs_passes;                 /* something follows them */
    unsigned groups;                  /* of rules, that are checked */
    _Atomic unsigned unknown_effects; /* grows as the program gets commands that the layer does not know */
    Abilities abilities;
    const struct ObjectType *types[KIND_COUNT];
    PFN_vkGetDeviceProcAddr next_proc;
    PFN_vkGetDeviceProcAddr below_implicit; /* for hooks/implicit.c */
    DeviceCalls next;

    struct Poison *poison; /* null unless the setting is on; it stands behind some members of `next` */
    struct Frames *frames; /* null unless they are recorded; it has a lock of its own */

    /* Read without the lock, changed under it. */
    Map objects[KIND_COUNT];

    /* Under the lock. */
    struct Schedule *schedule;
    struct DestroyedObjects *destroyed_objects;
    uint32_t serials;
    uint64_t layout_epoch; /* the layouts that an image has from an earlier one are unknown */
    BlockCache blocks;     /* for those layouts */
    Map shared_framebuffers;
    struct FramebufferGroups *framebuffer_groups; /* null unless it is wanted */
    struct Bandwidth *bandwidth;                  /* likewise */
    struct {
        struct SharedFramebuffer *newest, *oldest;
        uint32_t count;
    } unused_shared_framebuffers;
    Lock lock;
    Counter counter;
    Tally collected; /* from its counters and those of its pools, since the last summary */
} Device;

extern DispatchMap live_devices;

/* From a device, a queue or a command buffer. */
static ALWAYS_INLINE Device *device_of(const void *handle)
{
    return dispatch_map_find(&live_devices, dispatch_key(handle));
}

/* The same for fast paths, as it calls nothing. Null says nothing. */
static ALWAYS_INLINE Device *device_probe(const void *handle)
{
    return dispatch_map_probe(&live_devices, dispatch_key(handle));
}

static inline Check device_check(const Device *device, const char *call)
{
    return (Check){
        .reporter = &device->instance->reporter, .device = device, .call = call, .quiet = !device->validating};
}

/* From here on, the errors of a check are those of a group, which may be turned off. */
static inline Check *check_group(Check *check, const Device *device, unsigned group)
{
    check->quiet = !(device->groups & group);
    return check;
}

/* The place of the call, to be shown if it turns out to be the cause of a later error. Call it with no lock held. */
static ALWAYS_INLINE const Stack *device_site(const Device *device)
{
    return device->call_sites ? stack_capture(&device->instance->reporter.stacks, MAX_CAUSE_DEPTH) : NULL;
}

/* Whether the program has a command that the layer does not know, and that may have one of these effects. */
static inline bool unknown_commands_may(const Device *device, unsigned effects)
{
    return atomic_load_explicit(&device->unknown_effects, memory_order_relaxed) & effects;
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
