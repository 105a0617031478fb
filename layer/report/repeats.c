#include "report/repeats.h"

#include "base/hash.h"

static Repeat *entry_for(Repeats *repeats, uint64_t key)
{
    size_t at = (size_t)(key >> 32) % REPEAT_ENTRIES;
    while (repeats->entries[at].key && repeats->entries[at].key != key)
        at = (at + 1) % REPEAT_ENTRIES;
    return &repeats->entries[at];
}

Repeat *repeats_find(Repeats *repeats, const char *id, uint64_t topic, uint32_t attachment)
{
    const uint64_t parts[] = {hash_message_id(id), topic, attachment};
    uint64_t key = hash_bytes(parts, sizeof parts, 0) | 1;
    Repeat *repeat = entry_for(repeats, key);
    if (!repeat->key && repeats->used >= REPEAT_ENTRIES / 2) {
        /* The layer has far fewer ids than the other half has entries. */
        key = hash_bytes(parts, sizeof parts[0], 0) | 1;
        repeat = entry_for(repeats, key);
    }
    if (!repeat->key) {
        *repeat = (Repeat){.key = key, .id = id};
        repeats->used++;
    }
    return repeat;
}
