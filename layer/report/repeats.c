#include "report/repeats.h"

#include "base/hash.h"

#include <string.h>

_Static_assert(REPEAT_ENTRIES <= REPEAT_SLOTS / 2, "the slots never fill");
_Static_assert(MAX_DISTINCT_FINDINGS * 10 <= OBJECT_SLOTS / 4 * 3, "the objects fit with the default limit");
_Static_assert(MAX_DISTINCT_FINDINGS + MAX_FURTHER_PLACES + 2048 <= REPEAT_ENTRIES, "room for each id, of each draw");

void repeats_clear(Repeats *repeats)
{
    memset(repeats, 0, offsetof(Repeats, entries));
}

uint64_t repeats_key(const char *id, uint64_t identity)
{
    return hash_bytes(id, strlen(id), identity) | 1;
}

/* Adds it only while there are fewer than `room` entries; else null. */
static Repeat *find_or_add(Repeats *repeats, const char *id, uint64_t identity, uint32_t room)
{
    uint64_t key = repeats_key(id, identity);
    size_t at = (size_t)(key >> 32) % REPEAT_SLOTS;
    for (; repeats->slots[at]; at = (at + 1) % REPEAT_SLOTS)
        if (repeats->entries[repeats->slots[at] - 1].key == key)
            return &repeats->entries[repeats->slots[at] - 1];
    if (repeats->count >= room)
        return NULL;
    Repeat *fresh = &repeats->entries[repeats->count++];
    *fresh = (Repeat){.key = key};
    Text copy = text_on(fresh->id, sizeof fresh->id);
    text_add(&copy, "%s", id);
    repeats->slots[at] = (uint16_t)repeats->count;
    return fresh;
}

/* The layer has fewer ids than there is room for. */
static Repeat *find_by_id(Repeats *repeats, const char *id, uint64_t identity)
{
    Repeat *repeat = find_or_add(repeats, id, identity, REPEAT_ENTRIES);
    return repeat ? repeat : &repeats->entries[REPEAT_ENTRIES - 1];
}

Repeat *repeats_find(Repeats *repeats, const char *id, const Identity *identity)
{
    Repeat *repeat = find_or_add(repeats, id, identity->of[BY_PLACE_AND_NAMES], MAX_DISTINCT_FINDINGS);
    repeats->crowded |= !repeat;
    if (!repeat)
        repeat = find_or_add(repeats, id, identity->of[BY_PLACE], MAX_DISTINCT_FINDINGS + MAX_FURTHER_PLACES);
    return repeat ? repeat : find_by_id(repeats, id, identity->of[BY_ID_ALONE]);
}

Repeat *repeats_find_muted(Repeats *repeats, const char *id)
{
    Repeat *repeat = find_by_id(repeats, id, UINT64_MAX);
    repeat->muted = true;
    return repeat;
}

/* How often the object has been shown. Null for a new one that is past the limit, or has no room. */
static uint32_t *find_object(Repeats *repeats, Repeat *repeat, uint64_t object, uint32_t limit)
{
    if (!repeat->objects || repeat->first_object == object) {
        repeat->first_object = object;
        return &repeat->first_shown;
    }
    uint64_t hash = hash_bytes(&object, sizeof object, repeat->key);
    uint32_t key = (uint32_t)hash | 1;
    size_t at = (size_t)(hash >> 32) % OBJECT_SLOTS;
    for (; repeats->objects[at].key; at = (at + 1) % OBJECT_SLOTS)
        if (repeats->objects[at].key == key)
            return &repeats->objects[at].shown;
    if (repeat->objects == limit || repeats->objects_used == OBJECT_SLOTS / 4 * 3)
        return NULL;
    repeats->objects_used++;
    repeats->objects[at].key = key;
    return &repeats->objects[at].shown;
}

RepeatVerdict repeats_count(Repeats *repeats, Repeat *repeat, uint64_t object, uint32_t limit)
{
    uint32_t *shown = find_object(repeats, repeat, object, limit);
    if (!shown || *shown == limit) {
        repeat->hidden++;
        return REPEAT_HIDDEN;
    }
    bool last_object = !*shown && ++repeat->objects == limit;
    return ++*shown == limit || last_object ? REPEAT_SHOWN_LAST : REPEAT_SHOWN;
}

bool repeats_is_new_cause(Repeats *repeats, uint64_t cause)
{
    uint64_t *slot = &repeats->causes[hash_bytes(&cause, sizeof cause, 0) % RECENT_CAUSES];
    bool fresh = *slot != cause;
    *slot = cause;
    return fresh;
}
