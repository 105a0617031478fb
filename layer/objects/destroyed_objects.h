/* Where the last few objects were destroyed. */
#pragma once

#include "objects/pipeline.h"

/* Enough to tell where an object would fit. What does not apply, or is not known, is 0. */
typedef struct {
    uint64_t compatibility; /* equal for a render pass and the framebuffers and pipelines that go with it */
    uint64_t usage;         /* this and the rest are of a view */
    VkFormat format;
    VkSampleCountFlags samples;
    uint32_t width, height, layers;
    bool presentable;
} ObjectFacts;

ObjectFacts object_facts(const Object *object);
/* For dynamic rendering. */
uint64_t compatibility_of_formats(const Formats *formats);

/* Must not be moved: the object's name points into it. */
typedef struct {
    Object object;
    const Stack *destroyed;
    ObjectFacts facts;
    char name[48];
} DestroyedObject;

typedef struct DestroyedObjects {
    uint64_t count;
    DestroyedObject entries[MAX_DESTROYED_OBJECTS];
} DestroyedObjects;

/* The caller holds the device's lock. */
void destroyed_objects_add(Device *device, const Object *object, const Stack *destroyed);

/* Fills in a stand-in for the object, in any case. False if it is not among the entries. A serial of 0 finds the last
 * object that had the handle. */
COLD bool destroyed_objects_find(const Device *device, Kind kind, Ref ref, DestroyedObject *gone);

/* The cause "destroyed", for an object whose record lives on. */
COLD Cause destruction_of(const Device *device, const Object *object);
