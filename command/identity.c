#include "identity.h"

#include "findings/stable_names.h"
#include "findings/wording.h"
#include "support.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* A severity from a later release is taken for an error, so that a CI job fails rather than passes. */
Severity finding_severity(const cJSON *record)
{
    if (json_is(record, "severity", severity_word(SEVERITY_NOTE)))
        return SEVERITY_NOTE;
    return json_is(record, "severity", severity_word(SEVERITY_WARNING)) ? SEVERITY_WARNING : SEVERITY_ERROR;
}

bool finding_is_general(const cJSON *record)
{
    return finding_severity(record) == SEVERITY_NOTE || json_is(record, "id", "IMAGELESS-settings");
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

uint64_t hash_stable_name(const char *name, uint64_t seed)
{
    size_t capacity = (name ? strlen(name) : 0) + 1;
    Text stable = text_on(must(malloc(capacity)), capacity);
    text_add_stable_name(&stable, name ? name : "");
    seed = hash_string(stable.data, seed);
    free(stable.data);
    return seed;
}

static uint64_t hash_subject(const cJSON *record)
{
    uint64_t attachment = cJSON_IsNumber(json_member(record, "attachment")) ? json_count(record, "attachment") + 1 : 0;
    uint64_t key = hash_string(json_string(record, "id"), 4 * attachment + finding_severity(record));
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
    if (is_from_khronos(record))
        return hash_stable_name(json_string(record, "message"), key);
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

/* A bar would end the context in a line of a baseline. */
static void append_stable(char **string, const char *before, const char *name, const char *after)
{
    Text stable = text_on(must(malloc(strlen(name) + 1)), strlen(name) + 1);
    text_add_stable_name(&stable, name);
    for (char *bar = stable.data; (bar = strchr(bar, '|'));)
        *bar = '/';
    char *harmless = harmless_copy(stable.data, false);
    append(string, "%s%s%s", before, harmless, after);
    free(harmless);
    free(stable.data);
}

static void append_labels(char **string, const cJSON *label)
{
    for (; label; label = label->next)
        if (cJSON_IsString(label))
            append_stable(string, *string ? " > " : "", label->valuestring, "");
}

char *finding_context(const cJSON *record)
{
    char *context = NULL;
    if (json_string(record, "unchecked"))
        append_stable(&context, "unchecked: ", json_string(record, "unchecked"), "");
    if (context || finding_is_general(record))
        return context;
    append_labels(&context, json_first(record, "queue_labels"));
    append_labels(&context, json_first(record, "labels"));
    for (const cJSON *object = json_first(record, "objects"); object; object = object->next) {
        /* Which command buffer records a pass may be a matter of chance, so labels are better. */
        bool by_chance = json_is(object, "type", kind_names[KIND_COMMAND_BUFFER].type) && json_first(record, "labels");
        if (by_chance || !json_string(object, "type") || !json_string(object, "name"))
            continue;
        append_stable(&context, context ? ", " : "", json_string(object, "type"), " ");
        append_stable(&context, "\"", json_string(object, "name"), "\"");
    }
    return context;
}
