#include "hooks/device_record.h"

#include "objects/destroyed_objects.h"
#include "objects/framebuffer.h"
#include "objects/swapchain.h"
#include "queue/hazards.h"
#include "queue/operations.h"
#include "queue/queries.h"
#include "queue/signals.h"
#include "recording/command_buffer.h"

static const ObjectType plain_type;

static const ObjectType *const types[KIND_COUNT] = {
    [KIND_IMAGE] = &image_type,
    [KIND_VIEW] = &view_type,
    [KIND_RENDER_PASS] = &render_pass_type,
    [KIND_FRAMEBUFFER] = &framebuffer_type,
    [KIND_SWAPCHAIN] = &swapchain_type,
    [KIND_MEMORY] = &memory_type,
    [KIND_COMMAND_POOL] = &command_pool_type,
    [KIND_COMMAND_BUFFER] = &command_buffer_type,
    [KIND_PIPELINE] = &pipeline_type,
    [KIND_SHADER_MODULE] = &shader_module_type,
    [KIND_SHADER_OBJECT] = &shader_object_type,
    [KIND_SET_LAYOUT] = &set_layout_type,
    [KIND_PIPELINE_LAYOUT] = &pipeline_layout_type,
    [KIND_DESCRIPTOR_SET] = &descriptor_set_type,
    [KIND_SEMAPHORE] = &semaphore_type,
    [KIND_QUERY_POOL] = &query_pool_type,
    [KIND_EVENT] = &query_pool_type,
};

/* One block. The destroyed objects are left uninitialised, so that their pages cost nothing until they are used. */
typedef struct {
    Device device;
    Schedule schedule;
    DestroyedObjects destroyed_objects;
} DeviceBlock;

Device *device_new(Instance *instance, VkPhysicalDevice physical, const VkAllocationCallbacks *callbacks)
{
    Allocator allocator = allocator_choose(callbacks, &instance->allocator, VK_SYSTEM_ALLOCATION_SCOPE_DEVICE);
    DeviceBlock *block = memory_take(&allocator, sizeof *block);
    if (!block)
        return NULL;
    memset(block, 0, offsetof(DeviceBlock, destroyed_objects.entries));
    Device *device = &block->device;
    device->schedule = &block->schedule;
    device->schedule->queue_count = PRESENTATION_ENGINE + 1;
    device->destroyed_objects = &block->destroyed_objects;
    device->groups = groups_checked(&instance->settings);
    device->call_sites = instance->settings.call_sites;
    device->logs_passes = reasons_to_hook(&instance->settings) & FOR_SHADERS;
    device->no_fast_paths = environment_value("VKIMAGELESS_NO_FAST_PATHS");
    device->physical = physical;
    device->instance = instance;
    device->allocator = allocator;
    device->validating = instance->settings.validate;
    device->counting =
        instance->settings.validate && (instance->settings.report_file[0] || instance->reporter.channel.counted);
    counter_open(&device->counter, &instance->reporter.channel);
    for (size_t kind = 0; kind < KIND_COUNT; kind++) {
        device->types[kind] = types[kind] ? types[kind] : &plain_type;
        map_init(&device->objects[kind]);
    }
    device->blocks.allocator = &device->allocator;
    map_init(&device->shared_framebuffers);
    lock_init(&device->lock);
    return device;
}

static void release_leaked(void *object, void *device)
{
    object_release(device, object);
}

static void close_leaked_counter(void *pool, void *channel)
{
    counter_close(&((CommandPool *)pool)->counter, channel);
}

void device_free(Device *device)
{
    Channel *channel = &device->instance->reporter.channel;
    map_each(&device->objects[KIND_COMMAND_POOL], close_leaked_counter, channel);
    counter_close(&device->counter, channel);
    operations_free(device);
    hazards_release(device);
    for (size_t kind = 0; kind < KIND_COUNT; kind++) {
        map_each(&device->objects[kind], release_leaked, device);
        map_clear(&device->objects[kind], &device->allocator);
    }
    block_cache_trim(&device->blocks);
    map_clear(&device->shared_framebuffers, &device->allocator);
    lock_finish(&device->lock);
    memory_free(&device->allocator, device);
}

static void collect_pool(void *pool, void *context)
{
    Device *device = context;
    counter_collect(&((CommandPool *)pool)->counter, &device->instance->reporter.channel, &device->collected);
}

Tally device_take_tally(Device *device)
{
    map_each(&device->objects[KIND_COMMAND_POOL], collect_pool, device);
    counter_collect(&device->counter, &device->instance->reporter.channel, &device->collected);
    Tally tally = device->collected;
    device->collected = (Tally){0};
    return tally;
}
