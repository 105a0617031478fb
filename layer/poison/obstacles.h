/* Why discarded contents stay as they are. Any thread, with no lock held. */
#pragma once

#include "poison/state.h"

typedef enum {
    OBSTACLE_NONE,
    OBSTACLE_MEMORY,
    OBSTACLE_QUEUE,
    OBSTACLE_SECONDARY,
    OBSTACLE_HOST,
    OBSTACLE_USAGE,
    OBSTACLE_OTHER_ASPECT,
    OBSTACLE_READ_FIRST,
    OBSTACLE_UNUSED,
    OBSTACLE_MAY_ALIAS,
    OBSTACLE_SHARED_CONTENTS,
    OBSTACLE_TWO_BARRIERS,
    OBSTACLE_PROTECTION,
    OBSTACLE_IMAGE,
    OBSTACLE_PASS,
    OBSTACLE_WIDE_CLEAR,
    OBSTACLE_WIDE_RESOLVE,
    OBSTACLE_COUNT,
} Obstacle;

/* Gives a note for the first obstacle of each kind on a device. `object` is optional. Ignores OBSTACLE_NONE. */
void note_obstacle(const PoisonCall *call, Obstacle obstacle, const Object *object);
