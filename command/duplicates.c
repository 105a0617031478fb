#include "duplicates.h"

#include "base/hash.h"
#include "catalog.h"
#include "findings/counts.h"
#include "identity.h"
#include "own_records.h"
#include "support.h"

#include <limits.h>
#include <stdlib.h>

/* The first record of an error stands for its repeats. */
typedef struct Held {
    struct Held *next;
    cJSON *record;
    uint64_t count;
} Held;

struct Duplicates {
    Map ours;      /* a set: the signatures of our layer's errors */
    Map held;      /* by process and repeat key */
    Map uncounted; /* by process: how many held errors are still to be taken out of a summary */
    Held *first, **end;
};

Duplicates *duplicates_new(void)
{
    Duplicates *duplicates = must(calloc(1, sizeof *duplicates));
    duplicates->end = &duplicates->first;
    map_init(&duplicates->ours);
    map_init(&duplicates->held);
    map_init(&duplicates->uncounted);
    return duplicates;
}

static void held_free(void *held)
{
    cJSON_Delete(((Held *)held)->record);
    free(held);
}

void duplicates_free(Duplicates *duplicates)
{
    map_free(&duplicates->ours, NULL);
    map_free(&duplicates->held, held_free);
    map_free(&duplicates->uncounted, free);
    free(duplicates);
}

static uint64_t in_process(const cJSON *record, uint64_t detail)
{
    const uint64_t parts[] = {json_count(record, "pid"), json_hexadecimal(record, "process"), detail};
    return hash_bytes(parts, sizeof parts, 0);
}

/* Of the record's id at the call site of `owner`, which is the record or one of its causes; or at none. */
static uint64_t signature(const cJSON *record, const cJSON *owner, int depth)
{
    uint64_t hash = hash_string(json_string(record, "id"), in_process(record, (uint64_t)depth));
    for (const cJSON *frame = json_first(owner, "call_site"); frame && depth--; frame = frame->next)
        hash = hash_string(json_string(frame, "module"), hash + json_hexadecimal(frame, "offset"));
    return hash;
}

/* A finding that comes late, such as a wrong layout, has only the innermost frames of its call. The Khronos layer may
 * also report the mistake at one of our causes: at the submit, for example. */
static void remember_ours(Duplicates *duplicates, const cJSON *record)
{
    map_store(&duplicates->ours, signature(record, NULL, 0), duplicates);
    bool short_stack = cJSON_GetArraySize(json_member(record, "call_site")) <= MAX_CAUSE_DEPTH;
    uint64_t hash = signature(record, record, short_stack ? MAX_CAUSE_DEPTH : INT_MAX);
    map_store(&duplicates->ours, hash, duplicates);
    for (const cJSON *label = json_first(record, "labels"); label; label = label->next)
        map_store(&duplicates->ours, hash = hash_stable_name(cJSON_GetStringValue(label), hash), duplicates);
    map_store(&duplicates->ours, hash_string(NULL, hash), duplicates); /* there are no more labels */
    for (const cJSON *cause = json_first(record, "causes"); cause; cause = cause->next)
        map_store(&duplicates->ours, hash_string("cause", signature(record, cause, MAX_CAUSE_DEPTH)), duplicates);
}

/* The Khronos layer gives no labels with some errors. With others it adds an inserted label, which ours does not
 * follow: so the last may be left over, where our finding has all the others and no more. */
static bool is_ours_too(const Duplicates *duplicates, const cJSON *record, uint64_t hash)
{
    uint64_t without_last = 0;
    for (const cJSON *label = json_first(record, "labels"); label; label = label->next) {
        without_last = hash_string(NULL, hash);
        hash = hash_stable_name(cJSON_GetStringValue(label), hash);
    }
    return map_fetch(&duplicates->ours, hash) || (without_last && map_fetch(&duplicates->ours, without_last));
}

/* Where either has no stack, the id must do. */
static bool is_duplicate(const Duplicates *duplicates, const cJSON *record)
{
    uint64_t innermost = signature(record, record, MAX_CAUSE_DEPTH);
    return is_ours_too(duplicates, record, signature(record, record, INT_MAX)) ||
           is_ours_too(duplicates, record, innermost) ||
           map_fetch(&duplicates->ours, hash_string("cause", innermost)) ||
           is_ours_too(duplicates, record, signature(record, NULL, MAX_CAUSE_DEPTH)) ||
           (!json_first(record, "call_site") && map_fetch(&duplicates->ours, signature(record, NULL, 0)));
}

static uint64_t *uncounted_in(Duplicates *duplicates, const cJSON *record)
{
    uint64_t *uncounted = map_fetch(&duplicates->uncounted, in_process(record, 0));
    if (!uncounted) {
        uncounted = must(calloc(1, sizeof *uncounted));
        map_store(&duplicates->uncounted, in_process(record, 0), uncounted);
    }
    return uncounted;
}

static void hold(Duplicates *duplicates, const cJSON *record)
{
    uint64_t key = in_process(record, json_hexadecimal(record, "key"));
    Held *held = map_fetch(&duplicates->held, key);
    if (!held) {
        held = must(malloc(sizeof *held));
        *held = (Held){.record = must(cJSON_Duplicate(record, true))};
        map_store(&duplicates->held, key, held);
        *duplicates->end = held;
        duplicates->end = &held->next;
    }
    held->count++;
    ++*uncounted_in(duplicates, record);
}

static void take_out_of_summary(Duplicates *duplicates, cJSON *summary)
{
    uint64_t *uncounted = map_fetch(&duplicates->uncounted, in_process(summary, 0));
    if (!uncounted)
        return;
    for (cJSON *repeat = json_first(summary, "repeats"), *next; repeat; repeat = next) {
        next = repeat->next;
        Held *held = map_fetch(&duplicates->held, in_process(summary, json_hexadecimal(repeat, "key")));
        if (held) {
            held->count += json_count(repeat, "count");
            *uncounted += json_count(repeat, "count");
            cJSON_Delete(cJSON_DetachItemViaPointer(json_member(summary, "repeats"), repeat));
        }
    }
    uint64_t errors = json_count(summary, count_name(COUNT_ERRORS));
    uint64_t taken = errors < *uncounted ? errors : *uncounted;
    json_set_count(summary, count_name(COUNT_ERRORS), errors - taken);
    *uncounted -= taken;
}

bool duplicates_hold(Duplicates *duplicates, cJSON *record)
{
    if (json_is(record, "type", "summary"))
        take_out_of_summary(duplicates, record);
    if (!json_is(record, "type", "finding") || !json_string(record, "id"))
        return false;
    if (!is_from_khronos(record))
        remember_ours(duplicates, record);
    if (!is_from_khronos(record) || !catalog_meaning(json_string(record, "id")))
        return false;
    hold(duplicates, record);
    return true;
}

static cJSON *summary_of(const Held *held)
{
    cJSON *summary = record_like(held->record, "summary");
    for (CountKind kind = 0; kind < COUNT_KINDS; kind++)
        json_set_count(summary, count_name(kind), kind == COUNT_ERRORS ? held->count : 0);
    cJSON *repeats = json_set_array(summary, "repeats");
    if (held->count > 1) {
        cJSON *repeat = json_push(repeats);
        json_set_string(repeat, "id", json_string(held->record, "id"));
        json_set_string(repeat, "key", json_string(held->record, "key"));
        json_set_count(repeat, "count", held->count - 1);
    }
    return summary;
}

cJSON *duplicates_release(const Duplicates *duplicates)
{
    cJSON *records = must(cJSON_CreateArray());
    for (const Held *held = duplicates->first; held; held = held->next) {
        if (is_duplicate(duplicates, held->record))
            continue;
        cJSON_AddItemToArray(records, must(cJSON_Duplicate(held->record, true)));
        cJSON_AddItemToArray(records, summary_of(held));
    }
    return records;
}
