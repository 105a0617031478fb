/* What a device command that is newer than the layer may do without the layer seeing it, judged by its name. */
#pragma once

enum {
    MAY_CHANGE_PASSES = 1, /* begin or end a pass, or start a subpass */
    MAY_BIND_PIPELINES = 2,
    MAY_CHANGE_LAYOUTS = 4,
    MAY_END_WORK = 8,        /* let the program know that submitted work has ended */
    MAY_CREATE_OBJECTS = 16, /* of the kinds that make up an attachment or a pass */
    MAY_BREAK_RULES = 32,    /* like a draw, it has rules of its own; no other check depends on it */
    MAY_DO_ANYTHING = 63,
};

/* 0 for a kind of command that the layer has no need to see, such as one that sets dynamic state. */
unsigned unknown_command_effects(const char *name);
