/* The layer's side of the memory that it shares with the command. All zero is a channel to no command. */
#pragma once

#include "channel/channel_memory.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    /* Under the reporter's lock. */
    ChannelMemory *shared_memory;
    uint32_t process; /* a forked child inherits its parent's block, and must get one of its own */
    uint64_t stalled; /* one past where the command stood when it last failed to move in time */

    /* The instance's first block of shared memory. It stays, in a forked child too, as counters point into it. */
    ChannelMemory *counted;
    _Atomic bool taken[CHANNEL_COUNTS];
} Channel;

/* Gets shared memory from the command, if the process runs under one. Returns 0 or an error number. */
int channel_open(Channel *channel);
void channel_close(Channel *channel);

/* These need the reporter's lock, and do nothing without shared memory. */

/* False if the command has ended, or has not made room in time. */
bool channel_write(Channel *channel, const char *record, size_t size);
/* Returns when the command has printed all that was written, or has not in time. */
void channel_await_shown(Channel *channel);
void channel_count(Channel *channel, CountKind kind);
/* Entries are used in order. The `key` and `id` of one never change. */
void channel_set_repeat(Channel *channel, uint32_t index, uint64_t key, const char *id, uint64_t count);

/* The counts of a device or a command pool, which lie in the shared memory if it has room. Must not be moved. */
typedef struct {
    Counts *live;
    Counts own;
    Tally collected;
} Counter;

/* Any thread, with or without shared memory. */
void counter_open(Counter *counter, Channel *channel);
/* Adds what is new since the last call. Its owner serialises these calls; counting may go on meanwhile. */
void counter_collect(Counter *counter, Channel *channel, Tally *tally);
/* After a last collection. */
void counter_close(Counter *counter, Channel *channel);
