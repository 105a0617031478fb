#include "report/repeats.h"

#include "base/hash.h"

#include <string.h>

void repeats_clear(Repeats *repeats)
{
    repeats->count = repeats->slots_used = 0;
    memset(repeats->slots, 0, sizeof repeats->slots);
}

bool repeats_full(const Repeats *repeats)
{
    return repeats->count == REPEAT_ENTRIES || repeats->slots_used >= REPEAT_SLOTS / 4 * 3;
}

/* The key's slot, or the free one where it would go. */
static size_t slot_for(const Repeats *repeats, uint64_t key)
{
    size_t at = (size_t)(key >> 32) % REPEAT_SLOTS;
    while (repeats->slots[at].key && repeats->slots[at].key != key)
        at = (at + 1) % REPEAT_SLOTS;
    return at;
}

static void fill_slot(Repeats *repeats, size_t at, uint64_t key, uint32_t value)
{
    repeats->slots[at].key = key;
    repeats->slots[at].value = value;
    repeats->slots_used++;
}

Repeat *repeats_find(Repeats *repeats, const char *id, uint64_t identity)
{
    uint64_t key = hash_bytes(id, strlen(id), identity) | 1;
    size_t at = slot_for(repeats, key);
    if (!repeats->slots[at].key) {
        Repeat *fresh = &repeats->entries[repeats->count];
        *fresh = (Repeat){.key = key};
        Text copy = text_on(fresh->id, sizeof fresh->id);
        text_add(&copy, "%s", id);
        fill_slot(repeats, at, key, repeats->count++);
    }
    return &repeats->entries[repeats->slots[at].value];
}

RepeatVerdict repeats_count(Repeats *repeats, Repeat *repeat, uint64_t object, uint32_t limit)
{
    if (!limit)
        return REPEAT_SHOWN;
    uint64_t key = hash_bytes(&object, sizeof object, repeat->key) | 1;
    size_t at = slot_for(repeats, key);
    bool last_object = false;
    if (!repeats->slots[at].key && repeat->objects < limit) {
        fill_slot(repeats, at, key, 0);
        last_object = ++repeat->objects == limit;
    }
    if (!repeats->slots[at].key || repeats->slots[at].value == limit) {
        repeat->hidden++;
        return REPEAT_HIDDEN;
    }
    return ++repeats->slots[at].value == limit || last_object ? REPEAT_SHOWN_LAST : REPEAT_SHOWN;
}
