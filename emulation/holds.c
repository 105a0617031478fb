#include "holds.h"

typedef struct {
    uint32_t holders;
    Destruction destruction;
} Hold;

bool hold_take(Device *device, HeldKind kind, uint64_t handle)
{
    lock_take(&device->lock);
    Hold *hold = map_find(&device->holds[kind], handle);
    if (!hold) {
        hold = memory_take_zeroed(&device->allocator, sizeof *hold);
        if (hold && !map_put(&device->holds[kind], &device->allocator, handle, hold)) {
            memory_free(&device->allocator, hold);
            hold = NULL;
        }
    }
    if (hold)
        hold->holders++;
    lock_release(&device->lock);
    return hold;
}

Destruction hold_release(Device *device, HeldKind kind, uint64_t handle)
{
    Destruction due = {0};
    lock_take(&device->lock);
    Hold *hold = map_find(&device->holds[kind], handle);
    if (--hold->holders == 0) {
        due = hold->destruction;
        map_remove(&device->holds[kind], handle);
        memory_free(&device->allocator, hold);
    }
    lock_release(&device->lock);
    return due;
}

bool hold_defers(Device *device, HeldKind kind, uint64_t handle, const VkAllocationCallbacks *callbacks)
{
    lock_take(&device->lock);
    Hold *hold = map_find(&device->holds[kind], handle);
    if (hold) {
        hold->destruction.count++;
        hold->destruction.callbacks = callbacks ? *callbacks : (VkAllocationCallbacks){0};
    }
    lock_release(&device->lock);
    return hold;
}
