#include "channel/channel.h"

#include "os/os.h"

#include <string.h>

/* In milliseconds. Reading never waits for anything; showing may have to load a large program's debug information. */
enum { PATIENCE_TO_READ = 5000, PATIENCE_TO_SHOW = 20000 };

int channel_open(Channel *channel)
{
    const char *address = process_is_privileged() ? NULL : environment_value(CHANNEL_VARIABLE);
    void *memory = NULL;
    int error = address ? shared_memory_attach(address, sizeof(ChannelMemory), &memory) : 0;
    channel->shared_memory = error ? NULL : memory;
    channel->process = process_id();
    channel->stalled = 0;
    if (channel->shared_memory && !channel->counted)
        channel->counted = channel->shared_memory;
    return error;
}

void channel_close(Channel *channel)
{
    if (channel->shared_memory && channel->process == process_id())
        atomic_store(&channel->shared_memory->closed, 1);
    if (channel->shared_memory && channel->shared_memory != channel->counted)
        shared_memory_detach(channel->shared_memory, sizeof(ChannelMemory));
    if (channel->counted)
        shared_memory_detach(channel->counted, sizeof(ChannelMemory));
}

/* A command that has been stopped or killed makes the program wait once, not at each finding. */
static bool await(Channel *channel, const _Atomic uint64_t *position, uint64_t wanted, unsigned patience)
{
    for (unsigned waited = 0; !atomic_load(&channel->shared_memory->abandoned); waited++) {
        uint64_t reached = atomic_load(position);
        if (reached >= wanted)
            return true;
        if (waited == patience)
            channel->stalled = reached + 1;
        if (channel->stalled == reached + 1)
            break;
        sleep_a_millisecond();
    }
    return false;
}

bool channel_write(Channel *channel, const char *record, size_t size)
{
    ChannelMemory *shared_memory = channel->shared_memory;
    if (!shared_memory)
        return true;
    uint64_t start = atomic_load(&shared_memory->written);
    uint64_t end = start + size;
    if (!await(channel, &shared_memory->read, end > CHANNEL_RING_BYTES ? end - CHANNEL_RING_BYTES : 0,
               PATIENCE_TO_READ))
        return false;
    size_t at = (size_t)(start % CHANNEL_RING_BYTES);
    size_t first = size < CHANNEL_RING_BYTES - at ? size : CHANNEL_RING_BYTES - at;
    memcpy(shared_memory->ring + at, record, first);
    memcpy(shared_memory->ring, record + first, size - first);
    atomic_store(&shared_memory->written, end);
    return true;
}

void channel_await_shown(Channel *channel)
{
    if (channel->shared_memory)
        await(channel, &channel->shared_memory->shown, atomic_load(&channel->shared_memory->written), PATIENCE_TO_SHOW);
}

void channel_count(Channel *channel, CountKind kind)
{
    if (channel->shared_memory)
        atomic_fetch_add(&channel->shared_memory->lines[0].counts.of[kind], 1);
}

void channel_set_repeat(Channel *channel, uint32_t index, uint64_t key, const char *id, uint64_t count)
{
    ChannelMemory *shared_memory = channel->shared_memory;
    if (!shared_memory)
        return;
    ChannelRepeat *repeat = &shared_memory->repeats[index];
    bool fresh = index >= atomic_load_explicit(&shared_memory->repeats_used, memory_order_relaxed);
    if (fresh) {
        Text copy = text_on(repeat->id, sizeof repeat->id);
        text_add(&copy, "%s", id);
        repeat->key = key;
    }
    atomic_store_explicit(&repeat->count, count, memory_order_relaxed);
    if (fresh)
        atomic_store(&shared_memory->repeats_used, index + 1);
}

static Counts *claim_counts(Channel *channel)
{
    ChannelMemory *shared_memory = channel->counted;
    for (uint32_t index = 1; shared_memory && index < CHANNEL_COUNTS; index++) {
        if (atomic_load(&channel->taken[index]) || atomic_exchange(&channel->taken[index], true))
            continue;
        uint32_t used = atomic_load(&shared_memory->counts_used);
        while (used <= index && !atomic_compare_exchange_weak(&shared_memory->counts_used, &used, index + 1)) {
        }
        return &shared_memory->lines[index].counts;
    }
    return NULL;
}

void counter_open(Counter *counter, Channel *channel)
{
    Counts *shared = claim_counts(channel);
    *counter = (Counter){.live = shared ? shared : &counter->own};
    for (CountKind kind = 0; kind < COUNT_KINDS; kind++)
        counter->collected.of[kind] = counts_get(counter->live, kind); /* what earlier owners have counted */
}

void counter_collect(Counter *counter, Channel *channel, Tally *tally)
{
    for (CountKind kind = 0; kind < COUNT_KINDS; kind++) {
        uint64_t more = counts_get(counter->live, kind) - counter->collected.of[kind];
        counter->collected.of[kind] += more;
        tally->of[kind] += more;
        if (channel->counted && counter->live == &counter->own)
            atomic_fetch_add(&channel->counted->lines[0].counts.of[kind], more);
    }
}

void counter_close(Counter *counter, Channel *channel)
{
    if (counter->live != &counter->own) {
        size_t distance = (size_t)((char *)counter->live - (char *)channel->counted->lines);
        atomic_store(&channel->taken[distance / sizeof channel->counted->lines[0]], false);
    }
}
