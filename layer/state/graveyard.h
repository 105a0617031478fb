/* Where the last few objects were destroyed. */
#pragma once

#include "state/objects.h"

/* Must not be moved: the object's name points into it. */
typedef struct {
    Object object;
    const Stack *destroyed;
    char name[48];
} Grave;

typedef struct Graveyard {
    uint64_t count;
    Grave graves[MAX_GRAVES];
} Graveyard;

/* The caller holds the device's lock. */
void graveyard_add(Device *device, const Object *object, const Stack *destroyed);

/* Fills in a stand-in for the object, in any case. False if it is not among the graves. A serial of 0 finds the last
 * object that had the handle. */
COLD bool graveyard_find(const Device *device, Kind kind, Ref ref, Grave *grave);

/* The cause "destroyed", for an object whose record lives on. */
COLD Cause destruction_of(const Device *device, const Object *object);
