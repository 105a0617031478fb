/* Random scenes, as words. Within one build, the same seed always gives the same scene. */
#pragma once

#include <stdint.h>

typedef struct {
    char valid[4096];
    char change[256];    /* one more word, or for an alias a few, that makes it invalid */
    const char *implied; /* the last five digits of an id that the change must give; two, with /, by the begin's form */
} Generated;

void generate_scene(uint64_t seed, Generated *generated);
