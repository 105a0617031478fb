/* The last batch on each queue that uses an object. The caller holds the device's lock. */
#pragma once

#include "objects/device.h"

typedef struct Use {
    struct Use *next; /* on another queue */
    uint32_t queue;
    bool by_barrier; /* else by a pass */
    uint64_t batch;
    const Stack *recorded, *submitted;

    /* What the program can wait for; optional. */
    uint64_t fence, timeline, value;

    char labels[64]; /* that were open, as harmless text */
} Use;

/* Without memory, the object just does not count as used. */
void uses_add(Device *device, Object *object, const Use *use);
/* A use that the program cannot know to have ended, or null. */
const Use *uses_pending(const Device *device, const Object *object);
void uses_forget(Device *device, const Object *object);
