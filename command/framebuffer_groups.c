#include "framebuffer_groups.h"

#include "base/bounds.h"
#include "findings/report_format.h"
#include "findings/wording.h"
#include "own_records.h"
#include "support.h"

#include <stdlib.h>
#include <string.h>

/* What one address has added to its group. */
typedef struct {
    FramebufferGroup *group;
    uint64_t figures[FIGURE_VALUES];
} AddressCounts;

void framebuffer_groups_init(FramebufferGroups *groups)
{
    *groups = (FramebufferGroups){0};
    map_init(&groups->by_key);
    map_init(&groups->by_line);
}

void framebuffer_groups_free(FramebufferGroups *groups)
{
    for (size_t i = 0; i < groups->count; i++) {
        cJSON_Delete(groups->list[i]->record);
        free(groups->list[i]);
    }
    free(groups->list);
    map_free(&groups->by_key, free);
    map_free(&groups->by_line, NULL);
}

/* Several addresses may lead to one line, where a function is inlined. */
void framebuffer_groups_add(FramebufferGroups *groups, const Sources *sources, cJSON *record)
{
    uint64_t key = json_hexadecimal(record, "key");
    if (map_fetch(&groups->by_key, key))
        return;
    stack_resolve(sources, record, "vkCreateFramebuffer", MAX_CREATION_DEPTH);
    const cJSON *place = json_first(record, "stack");
    uint64_t line =
        json_string(place, "file")
            ? hash_string(json_string(place, "file"), json_hexadecimal(record, "kind") + json_count(place, "line"))
            : key;
    FramebufferGroup *group = map_fetch(&groups->by_line, line);
    if (!group) {
        group = must(malloc(sizeof *group));
        *group = (FramebufferGroup){.record = must(cJSON_Duplicate(record, true)), .order = groups->count};
        groups->list = must(realloc(groups->list, (groups->count + 1) * sizeof *groups->list));
        groups->list[groups->count++] = group;
        groups->has_advice |= json_string(record, "advice") != NULL;
        map_store(&groups->by_line, line, group);
    }
    AddressCounts *address = must(calloc(1, sizeof *address));
    address->group = group;
    map_store(&groups->by_key, key, address);
}

/* Framebuffers from several addresses may be alive together, so each address has its own maxima. */
bool framebuffer_groups_add_tally(FramebufferGroups *groups, const cJSON *record)
{
    AddressCounts *address = map_fetch(&groups->by_key, json_hexadecimal(record, "key"));
    for (unsigned i = 0; address && i < FIGURE_VALUES; i++) {
        uint64_t more = json_count(record, figure_name(FIGURE_OF_FRAMEBUFFERS, i));
        if (i >= FIGURE_ALIVE)
            more = more > address->figures[i] ? more - address->figures[i] : 0;
        address->figures[i] += more;
        address->group->figures[i] += more;
    }
    return address;
}

void framebuffer_groups_add_name(FramebufferGroups *groups, const cJSON *record)
{
    const AddressCounts *address = map_fetch(&groups->by_key, json_hexadecimal(record, "key"));
    if (address)
        group_names_add(&address->group->names, json_string(record, "name"));
}

static int compare_savings(const void *first, const void *second)
{
    const FramebufferGroup *a = *(FramebufferGroup *const *)first;
    const FramebufferGroup *b = *(FramebufferGroup *const *)second;
    uint64_t savings[] = {group_saving(a->figures), group_saving(b->figures)};
    if (savings[0] != savings[1])
        return savings[0] > savings[1] ? -1 : 1;
    return a->order < b->order ? -1 : a->order > b->order;
}

/* Null for a group that gets no advice. */
static const char *function_of(const FramebufferGroup *group)
{
    return group->figures[FIGURE_MADE] ? json_string(group->record, "advice") : NULL;
}

/* That of the largest saving. But where reports of several releases are merged, only the later code serves all. */
static const char *shared_code(const FramebufferGroups *groups)
{
    const char *first = NULL;
    for (size_t i = 0; i < groups->count; i++) {
        const char *setup = function_of(groups->list[i]) ? json_string(groups->list[i]->record, "setup") : NULL;
        if (setup && strstr(setup, SHARED_CREATION))
            return setup;
        first = first ? first : setup;
    }
    return first;
}

static cJSON *add_note(cJSON *notes, cJSON *record, const char *message)
{
    json_set_string(record, "id", "IMAGELESS-advice");
    json_set_string(record, "severity", severity_word(SEVERITY_NOTE));
    json_set_string(record, "call", "vkCreateFramebuffer");
    json_set_string(record, "message", message);
    cJSON_AddItemToArray(notes, record);
    return record;
}

static void add_code_notes(FramebufferGroups *groups, cJSON *notes, char *buffer)
{
    Map by_function;
    map_init(&by_function);
    uint32_t number = 0;
    for (size_t i = 0; i < groups->count; i++) {
        FramebufferGroup *group = groups->list[i];
        const char *function = function_of(group);
        if (!function || !group_saving(group->figures))
            continue;
        group->number = ++number;
        const FramebufferGroup *same = map_fetch(&by_function, hash_string(function, 0));
        if (!same)
            map_store(&by_function, hash_string(function, 0), group);
        const Advice advice = {.number = number,
                               .same_as = same ? same->number : 0,
                               .names = &group->names,
                               .figures = group->figures,
                               .setup = number == 1 ? shared_code(groups) : NULL,
                               .function = function};
        Text text = text_on(buffer, RECORD_STRING_BYTES);
        text_add_advice_message(&text, &advice);
        cJSON *note = add_note(notes, must(cJSON_Duplicate(group->record, true)), text.data);
        text = text_on(buffer, RECORD_STRING_BYTES);
        text_add_advice_code(&text, &advice);
        json_set_string(note, "fix", text.data);
    }
    map_free(&by_function, NULL);
}

static void add_no_saving_note(const FramebufferGroups *groups, cJSON *notes, char *buffer)
{
    const FramebufferGroup *first = NULL;
    GroupNames names = {0};
    uint64_t count = 0;
    for (size_t i = 0; i < groups->count; i++) {
        const FramebufferGroup *group = groups->list[i];
        if (!function_of(group) || group->number)
            continue;
        first = first ? first : group;
        group_names_merge(&names, &group->names);
        count++;
    }
    if (!first)
        return;
    Text text = text_on(buffer, RECORD_STRING_BYTES);
    text_add_no_saving(&text, count, &names);
    add_note(notes, record_like(first->record, "finding"), text.data);
}

cJSON *framebuffer_groups_advise(FramebufferGroups *groups)
{
    if (groups->count)
        qsort(groups->list, groups->count, sizeof *groups->list, compare_savings);
    cJSON *notes = must(cJSON_CreateArray());
    char *buffer = must(malloc(RECORD_STRING_BYTES));
    add_code_notes(groups, notes, buffer);
    add_no_saving_note(groups, notes, buffer);
    free(buffer);
    return notes;
}
