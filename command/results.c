#include "results.h"

#include "base/hash.h"
#include "report/wording.h"
#include "support.h"

#include <stdlib.h>
#include <string.h>

static const Allocator c_library;

void results_init(Results *results, const IdFilter *muted)
{
    memset(results, 0, sizeof *results);
    results->muted = muted;
    map_init(&results->by_content);
    map_init(&results->by_repeat_key);
    map_init(&results->seen_processes);
}

static void group_free(Group *group)
{
    cJSON_Delete(group->record);
    free(group->called.module);
    free(group->called.file);
    free(group->created.module);
    free(group->created.file);
    free(group);
}

void results_free(Results *results)
{
    for (Group *group = results->first, *next; group; group = next) {
        next = group->next;
        group_free(group);
    }
    map_clear(&results->by_content, &c_library);
    map_clear(&results->by_repeat_key, &c_library);
    map_clear(&results->seen_processes, &c_library);
}

static cJSON *member(const cJSON *object, const char *key)
{
    return cJSON_IsObject(object) ? cJSON_GetObjectItemCaseSensitive(object, key) : NULL;
}

const char *json_string(const cJSON *object, const char *key)
{
    return cJSON_GetStringValue(member(object, key));
}

uint64_t json_hexadecimal(const cJSON *object, const char *key)
{
    const char *string = json_string(object, key);
    return string ? strtoull(string, NULL, 16) : 0;
}

static uint64_t json_count(const cJSON *object, const char *key)
{
    double number = cJSON_GetNumberValue(member(object, key));
    return number >= 0 && number < 0x1p53 ? (uint64_t)number : 0;
}

const cJSON *framebuffer_site(const cJSON *record)
{
    const cJSON *objects = member(record, "objects");
    for (const cJSON *object = objects ? objects->child : NULL; object; object = object->next) {
        const char *type = json_string(object, "type");
        if (type && strcmp(type, kind_names[KIND_FRAMEBUFFER].type) == 0)
            return member(object, "call_site");
    }
    return NULL;
}

static void put(Map *map, uint64_t key, void *value)
{
    must(map_put(map, &c_library, key, value) ? map : NULL);
}

/* Keys are never 0. */
static uint64_t process_key(const Results *results, const cJSON *record, uint64_t detail)
{
    const uint64_t parts[] = {results->file, json_count(record, "pid"), detail};
    return hash_bytes(parts, sizeof parts, 0) | 1;
}

static uint64_t hash_string(const char *string, uint64_t seed)
{
    return string ? hash_bytes(string, strlen(string), seed) : seed + 1;
}

static uint64_t hash_site(const cJSON *site, uint64_t seed)
{
    for (const cJSON *frame = site ? site->child : NULL; frame; frame = frame->next)
        seed = hash_string(json_string(frame, "module"), seed + json_hexadecimal(frame, "offset"));
    return seed + 1;
}

static uint64_t content_key(const cJSON *record)
{
    const char *id = json_string(record, "id");
    uint64_t key = hash_string(id, json_count(record, "attachment"));
    key = hash_string(json_string(record, "severity"), key);
    key = hash_string(json_string(record, "program"), key);
    key = hash_string(json_string(record, "call"), key);
    key = hash_string(json_string(member(record, "found"), "value"), key);
    key = hash_string(json_string(member(record, "needed"), "value"), key);
    if (!text_after(id, "VUID-")) /* the layer's own ids each cover many topics */
        key = hash_string(json_string(record, "fix"), hash_string(json_string(record, "message"), key));
    return key;
}

/* Makes a string harmless where it stands in the record: a report may come from anywhere. */
static const char *tamed(const cJSON *object, const char *key, bool keep_newlines)
{
    cJSON *item = member(object, key);
    if (!cJSON_IsString(item))
        return NULL;
    char *copy = harmless_copy(item->valuestring, keep_newlines);
    must(cJSON_SetValuestring(item, copy));
    free(copy);
    return item->valuestring;
}

static Value tamed_value(const cJSON *value)
{
    return (Value){tamed(value, "label", false), tamed(value, "value", false), tamed(value, "origin", false)};
}

/* A severity from a later release is taken for an error, so that a gate fails rather than passes. */
static Severity severity_of(const char *word)
{
    if (strcmp(word, severity_word(SEVERITY_NOTE)) == 0)
        return SEVERITY_NOTE;
    return strcmp(word, severity_word(SEVERITY_WARNING)) == 0 ? SEVERITY_WARNING : SEVERITY_ERROR;
}

static Group *add_group(Results *results, cJSON *record, uint64_t content)
{
    Group *group = must(malloc(sizeof *group));
    *group = (Group){.content = content,
                     .record = record,
                     .finding = {.id = tamed(record, "id", false),
                                 .path = tamed(record, "path", false),
                                 .message = tamed(record, "message", false),
                                 .needed = tamed_value(member(record, "needed")),
                                 .found = tamed_value(member(record, "found")),
                                 .fix = tamed(record, "fix", true)},
                     .call = tamed(record, "call", false),
                     .program = tamed(record, "program", false),
                     .severity = severity_of(json_string(record, "severity"))};
    *(results->last ? &results->last->next : &results->first) = group;
    results->last = group;
    results->groups[group->severity]++;
    return group;
}

static void count(Results *results, Group *group, uint64_t times)
{
    group->count += times;
    results->findings[group->severity] += times;
}

/* True if it has kept the record. */
static bool add_finding(Results *results, cJSON *record)
{
    if (results->muted && id_filter_matches(results->muted, json_string(record, "id")))
        return false;
    uint64_t content = content_key(record);
    uint64_t key = hash_site(framebuffer_site(record), hash_site(member(record, "call_site"), content)) | 1;
    Group *known = map_find(&results->by_content, key);
    Group *group = known ? known : add_group(results, record, content);
    put(&results->by_content, key, group);
    put(&results->by_repeat_key, process_key(results, record, json_hexadecimal(record, "key")), group);
    count(results, group, 1);
    return !known;
}

static void add_summary(Results *results, const cJSON *record)
{
    results->framebuffers += json_count(record, "framebuffers");
    results->begins += json_count(record, "begins");
    const cJSON *repeats = member(record, "repeats");
    for (const cJSON *repeat = repeats ? repeats->child : NULL; repeat; repeat = repeat->next) {
        Group *group = map_find(&results->by_repeat_key, process_key(results, record, json_hexadecimal(repeat, "key")));
        if (group)
            count(results, group, json_count(repeat, "count"));
    }
}

/* True the first time for each process and each `what`. */
static bool first_sight(Results *results, const cJSON *record, uint64_t what)
{
    uint64_t key = process_key(results, record, what);
    bool first = !map_find(&results->seen_processes, key);
    put(&results->seen_processes, key, results);
    return first;
}

bool results_add(Results *results, cJSON *record)
{
    enum { ANY_RECORD, SUMMARY };
    const char *type = json_string(record, "type");
    bool finding = type && strcmp(type, "finding") == 0;
    bool sound = type && (!finding || (json_string(record, "id") && json_string(record, "severity") &&
                                       json_string(record, "call") && json_string(record, "message")));
    if (sound)
        results->processes += first_sight(results, record, ANY_RECORD);
    if (sound && strcmp(type, "summary") == 0) {
        results->processes_with_counts += first_sight(results, record, SUMMARY);
        add_summary(results, record);
    }
    if (!(sound && finding && add_finding(results, record)))
        cJSON_Delete(record);
    return sound;
}

static uint64_t hash_place(const Place *place, uint64_t seed)
{
    return place->file ? hash_string(place->file, seed + (uint64_t)place->line)
                       : hash_string(place->module, seed + place->offset);
}

void results_join_by_place(Results *results)
{
    map_clear(&results->by_content, &c_library);
    map_clear(&results->by_repeat_key, &c_library);
    for (Group **link = &results->first, *group; (group = *link);) {
        uint64_t key = hash_place(&group->created, hash_place(&group->called, group->content)) | 1;
        Group *earlier = map_find(&results->by_content, key);
        if (earlier) {
            earlier->count += group->count;
            results->groups[group->severity]--;
            *link = group->next;
            group_free(group);
        } else {
            put(&results->by_content, key, group);
            results->last = group;
            link = &group->next;
        }
    }
}
