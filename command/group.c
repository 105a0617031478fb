#include "group.h"

#include "findings/wording.h"
#include "support.h"

#include <stdlib.h>
#include <string.h>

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
                                 .fix = harmless_member(copy, "fix", true),
                                 .unchecked = harmless_member(copy, "unchecked", false)},
                     .call = harmless_member(copy, "call", false),
                     .program = harmless_member(copy, "program", false),
                     .severity = finding_severity(copy)};
    group->leader = group->last_follower = group;
    return group;
}

void group_free(Group *group)
{
    samples_free(&group->values);
    samples_free(&group->commands);
    samples_free(&group->objects);
    free(group->context);
    cJSON_Delete(group->record);
    free(group);
}

void samples_free(Samples *samples)
{
    for (size_t i = 0; i < samples->count; i++)
        free(samples->kept[i]);
}

void samples_add(Samples *samples, const char *string)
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
    samples_add(&group->values, values);
    samples_add(&group->commands, command);
    free(values);

    const cJSON *object = json_first(record, "objects");
    if (json_string(record, "same_cause") && json_string(object, "type")) {
        char buffer[2 * MAX_NAME_BYTES];
        Text name = text_on(buffer, sizeof buffer);
        text_add_object(&name, json_string(object, "type"), json_hexadecimal(object, "handle"),
                        json_string(object, "name"));
        samples_add(&group->objects, name.data);
    }
}

void group_follow(Group *group, Group *leader)
{
    group->leader = leader;
    leader->last_follower->follower = group;
    leader->last_follower = group;
}

uint64_t group_times(const Group *group)
{
    uint64_t times = 0;
    for (; group; group = group->follower)
        times += group->count;
    return times;
}

uint64_t group_fingerprint(const Group *group)
{
    uint64_t fingerprint = finding_fingerprint(group->record);
    return group->context ? hash_string(group->context, fingerprint) : fingerprint;
}

bool group_has_rule_link(const Group *group)
{
    return has_rule_link(group->finding.id) && !is_from_khronos(group->record);
}
