#include "state/device.h"

#include "state/commands.h"
#include "state/objects.h"

Roster live_devices = ROSTER_INITIALIZER(live_devices);

Device *device_new(Instance *instance, VkPhysicalDevice physical, const VkAllocationCallbacks *callbacks)
{
    Allocator allocator = allocator_choose(callbacks, &instance->allocator, VK_SYSTEM_ALLOCATION_SCOPE_DEVICE);
    Device *device = memory_take_zeroed(&allocator, sizeof *device);
    if (!device)
        return NULL;
    device->physical = physical;
    device->instance = instance;
    device->allocator = allocator;
    device->validating = instance->settings.validate;
    device->counting =
        instance->settings.validate && (instance->settings.report_file[0] || instance->reporter.channel.counted);
    counter_open(&device->counter, &instance->reporter.channel);
    for (size_t kind = 0; kind < KIND_COUNT; kind++)
        map_init(&device->objects[kind]);
    map_init(&device->shapes);
    map_init(&device->advised);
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
    for (size_t kind = 0; kind < KIND_COUNT; kind++) {
        map_each(&device->objects[kind], release_leaked, device);
        map_clear(&device->objects[kind], &device->allocator);
    }
    map_clear(&device->shapes, &device->allocator);
    map_clear(&device->advised, &device->allocator);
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

typedef struct {
    const Device *except;
    const Instance *instance;
    Kind kind;
    uint64_t handle;
    Device *found;
} Search;

static Device *search_devices(void (*visit)(void *device, void *search), Search search)
{
    lock_take(&live_devices.lock);
    map_each(&live_devices.map, visit, &search);
    lock_release(&live_devices.lock);
    return search.found;
}

static void match_owner(void *member, void *context)
{
    Device *device = member;
    Search *search = context;
    if (device != search->except && map_find(&device->objects[search->kind], search->handle))
        search->found = device;
}

Device *other_owner(const Device *device, Kind kind, uint64_t handle)
{
    return search_devices(match_owner, (Search){.except = device, .kind = kind, .handle = handle});
}

static void match_instance(void *member, void *context)
{
    Device *device = member;
    Search *search = context;
    if (device->instance == search->instance)
        search->found = device;
}

Device *any_device_of(const Instance *instance)
{
    return search_devices(match_instance, (Search){.instance = instance});
}
