#include "device.h"

#include <string.h>

DispatchMap live_devices = DISPATCH_MAP_INITIALIZER(live_devices);

static void each_map(Device *device, void (*visit)(Map *map, const Allocator *allocator))
{
    Map *const maps[] = {
        &device->images,    &device->swapchains,        &device->views,  &device->pools,       &device->command_buffers,
        &device->pipelines, &device->compatible_passes, &device->passes, &device->framebuffers};
    for (size_t i = 0; i < COUNT_OF(maps); i++)
        visit(maps[i], &device->allocator);
    for (size_t i = 0; i < HELD_KINDS; i++)
        visit(&device->holds[i], &device->allocator);
}

Device *device_new(const Allocator *allocator)
{
    Device *device = memory_take_zeroed(allocator, sizeof *device);
    if (device) {
        device->allocator = *allocator;
        lock_init(&device->lock);
        each_map(device, map_clear);
    }
    return device;
}

void device_fetch_calls(Device *device)
{
#define PLACES_OF(name, core, ...) {"vk" #name, offsetof(DeviceCalls, name), offsetof(DeviceCalls, core)},
    static const struct {
        const char *name;
        uint16_t own, core;
    } calls[] = {DEVICE_CALLS(PLACES_OF)};
    /* An extension's form comes later and wins: old drivers also hand out core forms that may not be called. */
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        if (!device->emulating && !strstr(calls[i].name, "DebugUtils") && strcmp(calls[i].name, "vkDestroyDevice") != 0)
            continue;
        PFN_vkVoidFunction function = device->next_proc(device->handle, calls[i].name);
        if (function) {
            memcpy((char *)&device->next + calls[i].own, &function, sizeof function);
            memcpy((char *)&device->next + calls[i].core, &function, sizeof function);
        }
    }
}

void device_free(Device *device)
{
    each_map(device, map_clear);
    lock_finish(&device->lock);
    memory_free(&device->allocator, device);
}

bool device_put(Device *device, Map *map, uint64_t key, void *record)
{
    lock_take(&device->lock);
    bool put = map_put(map, &device->allocator, key, record);
    lock_release(&device->lock);
    return put;
}

void device_remove(Device *device, Map *map, uint64_t key)
{
    lock_take(&device->lock);
    map_remove(map, key);
    lock_release(&device->lock);
}

static void free_record(void *record, void *allocator)
{
    memory_free(allocator, record);
}

void device_free_records(Device *device, const Map *map)
{
    map_each(map, free_record, &device->allocator);
}
