#include "framebuffer_groups.h"

#include "base/bounds.h"
#include "findings/report_format.h"
#include "findings/wording.h"
#include "support.h"

#include <stdlib.h>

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

static int compare_savings(const void *first, const void *second)
{
    const FramebufferGroup *a = *(FramebufferGroup *const *)first;
    const FramebufferGroup *b = *(FramebufferGroup *const *)second;
    uint64_t savings[] = {a->figures[FIGURE_MADE] - a->figures[FIGURE_DISTINCT],
                          b->figures[FIGURE_MADE] - b->figures[FIGURE_DISTINCT]};
    if (savings[0] != savings[1])
        return savings[0] > savings[1] ? -1 : 1;
    return a->order < b->order ? -1 : a->order > b->order;
}

void framebuffer_groups_sort(FramebufferGroups *groups)
{
    if (groups->count)
        qsort(groups->list, groups->count, sizeof *groups->list, compare_savings);
}

cJSON *framebuffer_group_advice(const FramebufferGroup *group)
{
    uint32_t number = group->number;
    char *buffer = must(malloc(RECORD_STRING_BYTES));
    cJSON *record = must(cJSON_Duplicate(group->record, true));
    json_set_string(record, "id", "IMAGELESS-advice");
    json_set_string(record, "severity", severity_word(SEVERITY_NOTE));
    json_set_string(record, "call", "vkCreateFramebuffer");
    Text text = text_on(buffer, RECORD_STRING_BYTES);
    text_add_advice_message(&text, number, group->figures);
    json_set_string(record, "message", text.data);
    text = text_on(buffer, RECORD_STRING_BYTES);
    text_add_advice_code(&text, number, number == 1 ? json_string(group->record, "setup") : NULL,
                         json_string(group->record, "advice"));
    json_set_string(record, "fix", text.data);
    free(buffer);
    return record;
}
