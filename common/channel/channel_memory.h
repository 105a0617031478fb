/* The memory that one instance shares with the command, which shares this file. Whatever the layer has written here
 * reaches the command, however the process ends and whatever sandbox it enters.
 *
 * It has the same layout in 32-bit and 64-bit processes. A new layout must differ in size: that is how a layer and a
 * command of different releases refuse each other. Pages cost memory only once they are touched. */
#pragma once

#include "findings/counts.h"

#define CHANNEL_VARIABLE "VKIMAGELESS_CHANNEL"
/* The command sets this too if it converts: the layer then goes below all others. */
#define NEAR_DRIVER_VARIABLE "VKIMAGELESS_NEAR_DRIVER"

enum { CHANNEL_COUNTS = 2048, CHANNEL_REPEATS = 7168, CHANNEL_FIGURES = 2048, CHANNEL_RING_BYTES = 512 * 1024 };

/* Findings that got no record. */
typedef struct {
    _Alignas(8) _Atomic uint64_t count;
    uint64_t key; /* of their records; 0 if they are muted */
    char id[112];
} ChannelRepeat;

typedef struct {
    /* Positions in the ring count from the start, and never wrap. */
    _Alignas(8) _Atomic uint64_t written; /* by the layer; always at the end of a record */
    _Alignas(8) _Atomic uint64_t read;    /* by the command */
    _Alignas(8) _Atomic uint64_t shown;   /* by the command, once it has printed the records */
    _Atomic uint32_t closed;              /* by the layer, after its last write */
    _Atomic uint32_t abandoned;           /* by the command, when it reads no more */
    _Atomic uint32_t counts_used, repeats_used, figures_used;

    /* They only grow, so their sum is the total. The first is for those that have none of their own. */
    struct {
        _Alignas(128) Counts counts;
    } lines[CHANNEL_COUNTS];
    ChannelRepeat repeats[CHANNEL_REPEATS];
    Figure figures[CHANNEL_FIGURES];
    char ring[CHANNEL_RING_BYTES]; /* the lines of a report */
} ChannelMemory;
