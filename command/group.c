#include "group.h"

#include "findings/wording.h"
#include "support.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* A severity from a later release is taken for an error, so that a CI job fails rather than passes. */
static Severity severity_of(const cJSON *record)
{
    if (json_is(record, "severity", severity_word(SEVERITY_NOTE)))
        return SEVERITY_NOTE;
    return json_is(record, "severity", severity_word(SEVERITY_WARNING)) ? SEVERITY_WARNING : SEVERITY_ERROR;
}

bool finding_is_general(const cJSON *record)
{
    return severity_of(record) == SEVERITY_NOTE || json_is(record, "id", "IMAGELESS-settings");
}

static const cJSON *framebuffer_of(const cJSON *record)
{
    const cJSON *object = json_first(record, "objects");
    while (object && !json_is(object, "type", kind_names[KIND_FRAMEBUFFER].type))
        object = object->next;
    return object;
}

const cJSON *finding_creation(const cJSON *record)
{
    return json_first(framebuffer_of(record), "stack");
}

/* Handles differ from run to run, and from one object to the next. */
static uint64_t hash_without_handles(const char *text, uint64_t seed)
{
    for (const char *handle; (handle = strstr(text, " 0x"));) {
        char *part = copy_of_start(text, (size_t)(handle - text));
        seed = hash_string(part, seed);
        free(part);
        for (text = handle + 3; isxdigit((unsigned char)*text);)
            text++;
    }
    return hash_string(text, seed);
}

static uint64_t hash_subject(const cJSON *record)
{
    uint64_t attachment = cJSON_IsNumber(json_member(record, "attachment")) ? json_count(record, "attachment") + 1 : 0;
    uint64_t key = hash_string(json_string(record, "id"), 4 * attachment + severity_of(record));
    key = hash_string(json_string(record, "call"), key);
    if (finding_is_general(record))
        key = hash_string(json_string(record, "fix"), hash_without_handles(json_string(record, "message"), key));
    return key;
}

/* Without a stack, only the values can tell two mistakes apart. */
static uint64_t hash_origin(const cJSON *record, uint64_t key)
{
    key = hash_string(json_string(record, "program"), key);
    if (json_first(record, "call_site") || json_first(record, "stack"))
        return key;
    key = hash_string(json_string(json_member(record, "found"), "value"), key);
    return hash_string(json_string(json_member(record, "needed"), "value"), key);
}

typedef uint64_t HashFrame(const cJSON *frame, uint64_t seed);

static uint64_t hash_address(const cJSON *frame, uint64_t seed)
{
    seed = hash_string(json_string(frame, "build_id"), seed + json_hexadecimal(frame, "modified"));
    return hash_string(json_string(frame, "module"), seed + json_hexadecimal(frame, "offset"));
}

static uint64_t hash_line(const cJSON *frame, uint64_t seed)
{
    const char *file = json_string(frame, "file");
    return file ? hash_string(file, seed + json_count(frame, "line")) : hash_address(frame, seed);
}

static uint64_t hash_text(const cJSON *frame, uint64_t seed)
{
    const char *file = json_string(frame, "file");
    const char *module = json_string(frame, "module");
    const char *text = json_string(frame, "text");
    if (!file)
        return hash_string(module ? file_name_of(module) : NULL, seed + json_hexadecimal(frame, "offset"));
    return hash_string(file_name_of(file), hash_string(text, seed + json_count(frame, text ? "occurrence" : "line")));
}

static uint64_t hash_frames(const cJSON *frame, HashFrame *hash, uint64_t seed)
{
    for (; frame; frame = frame->next)
        seed = hash(frame, seed);
    return hash_string(NULL, seed);
}

static uint64_t hash_sites(const cJSON *record, const char *member, HashFrame *hash)
{
    uint64_t key = hash_subject(record);
    if (finding_is_general(record))
        return key;
    key = hash_frames(json_first(record, member), hash, key);
    const cJSON *cause = json_first(json_first(record, "causes"), member);
    if (cause && hash != hash_text) /* a fingerprint must not change when a release adds a cause */
        key = hash_frames(cause, hash, key);
    return hash_frames(json_first(framebuffer_of(record), member), hash, key);
}

uint64_t finding_raw_key(const cJSON *record)
{
    return hash_origin(record, hash_sites(record, "call_site", hash_address));
}

uint64_t finding_place(const cJSON *record)
{
    return hash_sites(record, "stack", hash_line);
}

uint64_t finding_key(const cJSON *record)
{
    return hash_origin(record, finding_place(record));
}

uint64_t finding_fingerprint(const cJSON *record)
{
    return hash_origin(record, hash_sites(record, "stack", hash_text));
}

/* Makes a string harmless where it stands in the record: a report may come from anywhere. */
static const char *harmless_member(cJSON *object, const char *key, bool keep_newlines)
{
    char *copy = harmless_copy(json_string(object, key), keep_newlines);
    if (copy)
        must(cJSON_SetValuestring(json_member(object, key), copy));
    free(copy);
    return json_string(object, key);
}

static Value harmless_value(cJSON *value)
{
    return (Value){harmless_member(value, "label", false), harmless_member(value, "value", false),
                   harmless_member(value, "origin", false)};
}

Group *group_new(const cJSON *record)
{
    Group *group = must(malloc(sizeof *group));
    cJSON *copy = must(cJSON_Duplicate(record, true));
    *group = (Group){.record = copy,
                     .finding = {.id = harmless_member(copy, "id", false),
                                 .path = harmless_member(copy, "path", false),
                                 .message = harmless_member(copy, "message", false),
                                 .needed = harmless_value(json_member(copy, "needed")),
                                 .found = harmless_value(json_member(copy, "found")),
                                 .details = harmless_member(copy, "details", true),
                                 .fix = harmless_member(copy, "fix", true)},
                     .call = harmless_member(copy, "call", false),
                     .program = harmless_member(copy, "program", false),
                     .severity = severity_of(copy)};
    return group;
}

void group_free(Group *group)
{
    for (size_t i = 0; i < MAX_SAMPLES; i++) {
        free(group->values.kept[i]);
        free(group->commands.kept[i]);
    }
    cJSON_Delete(group->record);
    free(group);
}

static void add_sample(Samples *samples, const char *string)
{
    char *sample = harmless_copy(string, false);
    bool known = !sample;
    for (size_t i = 0; i < samples->count && !known; i++)
        known = strcmp(samples->kept[i], sample) == 0;
    samples->more |= !known && samples->count == MAX_SAMPLES;
    if (known || samples->more)
        free(sample);
    else
        samples->kept[samples->count++] = sample;
}

void group_add_samples(Group *group, const cJSON *record, const char *command)
{
    static const char *const members[] = {"needed", "found"};
    char *values = NULL;
    for (size_t i = 0; i < COUNT_OF(members); i++) {
        const cJSON *value = json_member(record, members[i]);
        if (json_string(value, "label") && json_string(value, "value"))
            append(&values, "%s%s %s", values ? ", " : "", json_string(value, "label"), json_string(value, "value"));
    }
    add_sample(&group->values, values);
    add_sample(&group->commands, command);
    free(values);
}
