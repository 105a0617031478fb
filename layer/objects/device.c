#include "objects/device.h"

DispatchMap live_devices = DISPATCH_MAP_INITIALIZER(live_devices);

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
