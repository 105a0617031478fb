#include "report/channel.h"

#include "os/os.h"

#include <string.h>

/* In milliseconds. Reading never waits for anything; showing may have to load a large program's debug information. */
enum { PATIENCE_TO_READ = 5000, PATIENCE_TO_SHOW = 20000 };

int channel_open(Channel *channel)
{
    const char *address = process_is_privileged() ? NULL : environment_value(LEDGER_VARIABLE);
    void *memory = NULL;
    int error = address ? shared_memory_attach(address, sizeof(Ledger), &memory) : 0;
    channel->ledger = error ? NULL : memory;
    channel->process = process_id();
    channel->stalled = 0;
    if (channel->ledger && !channel->counted)
        channel->counted = channel->ledger;
    return error;
}

void channel_close(Channel *channel)
{
    if (channel->ledger && channel->process == process_id())
        atomic_store(&channel->ledger->closed, 1);
    if (channel->ledger && channel->ledger != channel->counted)
        shared_memory_detach(channel->ledger, sizeof(Ledger));
    if (channel->counted)
        shared_memory_detach(channel->counted, sizeof(Ledger));
}

/* A command that has been stopped or killed makes the program wait once, not at each finding. */
static bool await(Channel *channel, const _Atomic uint64_t *position, uint64_t wanted, unsigned patience)
{
    for (unsigned waited = 0; !atomic_load(&channel->ledger->abandoned); waited++) {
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
    Ledger *ledger = channel->ledger;
    if (!ledger)
        return true;
    uint64_t start = atomic_load(&ledger->written);
    uint64_t end = start + size;
    if (!await(channel, &ledger->read, end > LEDGER_RING_BYTES ? end - LEDGER_RING_BYTES : 0, PATIENCE_TO_READ))
        return false;
    size_t at = (size_t)(start % LEDGER_RING_BYTES);
    size_t first = size < LEDGER_RING_BYTES - at ? size : LEDGER_RING_BYTES - at;
    memcpy(ledger->ring + at, record, first);
    memcpy(ledger->ring, record + first, size - first);
    atomic_store(&ledger->written, end);
    return true;
}

void channel_await_shown(Channel *channel)
{
    if (channel->ledger)
        await(channel, &channel->ledger->shown, atomic_load(&channel->ledger->written), PATIENCE_TO_SHOW);
}

void channel_count(Channel *channel, CountKind kind)
{
    if (channel->ledger)
        atomic_fetch_add(&channel->ledger->lines[0].counts.of[kind], 1);
}

void channel_set_repeat(Channel *channel, uint32_t index, uint64_t key, const char *id, uint64_t count)
{
    Ledger *ledger = channel->ledger;
    if (!ledger)
        return;
    LedgerRepeat *repeat = &ledger->repeats[index];
    bool fresh = index >= atomic_load_explicit(&ledger->repeats_used, memory_order_relaxed);
    if (fresh) {
        Text copy = text_on(repeat->id, sizeof repeat->id);
        text_add(&copy, "%s", id);
        repeat->key = key;
    }
    atomic_store_explicit(&repeat->count, count, memory_order_relaxed);
    if (fresh)
        atomic_store(&ledger->repeats_used, index + 1);
}

void channel_clear_repeats(Channel *channel)
{
    if (channel->ledger)
        atomic_store(&channel->ledger->repeats_used, 0);
}

static Counts *claim_counts(Channel *channel)
{
    Ledger *ledger = channel->counted;
    for (uint32_t index = 1; ledger && index < LEDGER_COUNTS; index++) {
        if (atomic_load(&channel->taken[index]) || atomic_exchange(&channel->taken[index], true))
            continue;
        uint32_t used = atomic_load(&ledger->counts_used);
        while (used <= index && !atomic_compare_exchange_weak(&ledger->counts_used, &used, index + 1)) {
        }
        return &ledger->lines[index].counts;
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
