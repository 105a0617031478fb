#include "results.h"

#include "base/hash.h"
#include "own_records.h"
#include "support.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_COMPLAINTS = 10, MAX_CONTEXTS = 1000, MAX_CAUSES_KEPT = 65536 };

/* The groups that differ only in their context. */
typedef struct {
    uint32_t groups, new_entries;
} Place;

typedef struct {
    char *command; /* optional */
    bool has_counts, has_khronos;
} Process;

void results_init(Results *results, const Sources *sources)
{
    *results = (Results){.sources = sources};
    frames_init(&results->frames);
    framebuffer_groups_init(&results->framebuffers);
    map_init(&results->muted_ids);
    map_init(&results->by_addresses);
    map_init(&results->by_raw_key);
    map_init(&results->by_key);
    map_init(&results->by_repeat_key);
    map_init(&results->by_process);
    map_init(&results->by_cause);
    map_init(&results->places);
}

static void process_free(void *process)
{
    free(((Process *)process)->command);
    free(process);
}

void results_free(Results *results)
{
    for (Group *group = results->first, *next; group; group = next) {
        next = group->next;
        group_free(group);
    }
    frames_free(&results->frames);
    framebuffer_groups_free(&results->framebuffers);
    free(results->damage);
    samples_free(&results->programs);
    map_free(&results->muted_ids, free);
    map_free(&results->by_addresses, NULL);
    map_free(&results->by_raw_key, NULL);
    map_free(&results->by_key, NULL);
    map_free(&results->by_repeat_key, NULL);
    map_free(&results->by_process, process_free);
    map_free(&results->by_cause, NULL);
    map_free(&results->places, free);
}

void results_damage(Results *results, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *words = formatted_list(format, arguments);
    va_end(arguments);
    if (++results->damage_count <= MAX_COMPLAINTS)
        complain("%s%s", words, results->damage_count == MAX_COMPLAINTS ? "; further damage is not listed" : "");
    if (!results->damage)
        results->damage = harmless_copy(words, false);
    free(words);
}

void results_unreadable(Results *results, const char *name, const char *reason)
{
    if (results->damage_count >= MAX_COMPLAINTS)
        complain("cannot read %s: %s", name, reason);
    results_damage(results, "cannot read %s: %s", name, reason);
}

static uint64_t process_key(const Results *results, const cJSON *record, uint64_t detail)
{
    const uint64_t parts[] = {results->source, json_count(record, "pid"), json_hexadecimal(record, "process"), detail};
    return hash_bytes(parts, sizeof parts, 0);
}

static Process *process_of(Results *results, const cJSON *record)
{
    uint64_t key = process_key(results, record, 0);
    Process *process = map_fetch(&results->by_process, key);
    if (!process) {
        process = must(calloc(1, sizeof *process));
        map_store(&results->by_process, key, process);
        results->processes++;
        samples_add(&results->programs, json_string(record, "program"));
    }
    return process;
}

/* Quoted as for a POSIX shell. */
static char *join_arguments(const cJSON *first)
{
    static const char plain[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789%+,-./:=@_";
    char *line = NULL;
    for (const cJSON *item = first; item && cJSON_IsString(item); item = item->next) {
        const char *word = item->valuestring;
        const char *quote = *word && !word[strspn(word, plain)] ? "" : "'";
        append(&line, "%s%s", line ? " " : "", quote);
        for (const char *mark; (mark = strchr(word, '\'')); word = mark + 1)
            append(&line, "%.*s'\\''", (int)(mark - word), word);
        append(&line, "%s%s", word, quote);
    }
    return line;
}

static void note_muted(Results *results, const char *id)
{
    uint64_t key = hash_string(id, 0);
    if (id && !map_fetch(&results->muted_ids, key))
        map_store(&results->muted_ids, key, must(strdup(id)));
}

static Standing standing_of(Results *results, Group *group)
{
    if (results->muted && id_filter_matches(results->muted, group->finding.id)) {
        note_muted(results, group->finding.id);
        return STANDING_MUTED;
    }
    if (group->severity == SEVERITY_NOTE)
        return STANDING_NEW;
    group->in_baseline = results->baseline && baseline_match(results->baseline, group);
    return group->in_baseline || results->all_known || json_member(group->record, "known") ? STANDING_KNOWN
                                                                                           : STANDING_NEW;
}

static Place *place_of(Results *results, const Group *group)
{
    Place *place = map_fetch(&results->places, group->place);
    if (!place) {
        place = must(calloc(1, sizeof *place));
        map_store(&results->places, group->place, place);
    }
    return place;
}

/* A finding that one inner command knows may be new to another, so there can be a group for each standing. */
static uint64_t key_of(const Group *group, Standing standing)
{
    return hash_string(group->context, group->place + standing);
}

static void limit_contexts(Results *results, Group *group)
{
    bool seen = false;
    for (Standing standing = 0; standing < STANDINGS; standing++)
        seen |= map_fetch(&results->by_key, key_of(group, standing)) != NULL;
    if (seen || place_of(results, group)->groups < MAX_CONTEXTS)
        return;
    free(group->context);
    group->context = formatted("other labels and names");
    results->too_many_contexts = true;
}

/* 0 if the record names no cause. */
static uint64_t cause_key(const Results *results, const cJSON *record, const Group *group)
{
    uint64_t cause = json_hexadecimal(record, "same_cause");
    const uint64_t parts[] = {cause, group->standing, group->severity};
    return cause ? process_key(results, record, hash_bytes(parts, sizeof parts, 0)) | 1 : 0;
}

static void add_group(Results *results, Group *group)
{
    Place *place = place_of(results, group);
    uint64_t cause = cause_key(results, group->record, group);
    Group *leader = cause ? map_fetch(&results->by_cause, cause) : NULL;
    place->groups++;
    if (leader)
        group_follow(group, leader);
    else
        results->totals[group->standing][group->severity].entries++;
    if (!leader && group->standing == STANDING_NEW)
        group->alike = place->new_entries++;
    group->serial = ++results->group_count;
    *(results->last ? &results->last->next : &results->first) = group;
    results->last = group;
    map_store(&results->by_key, key_of(group, group->standing), group);
}

/* Different addresses can lead to the same lines, so the group may be an earlier one. */
static Group *resolve_group(Results *results, cJSON *record)
{
    stack_resolve(results->sources, record, json_string(record, "call"), STACK_DEPTH);
    for (cJSON *object = json_first(record, "objects"); object; object = object->next)
        stack_resolve(results->sources, object, "", json_is(object, "type", "VkFramebuffer") ? MAX_CAUSE_DEPTH : 1);
    for (cJSON *cause = json_first(record, "causes"); cause; cause = cause->next)
        stack_resolve(results->sources, cause, "", MAX_CAUSE_DEPTH);

    Group *group = group_new(record);
    group->place = finding_key(record);
    group->context = finding_context(record);
    limit_contexts(results, group);
    group->standing = standing_of(results, group);
    Group *earlier = map_fetch(&results->by_key, key_of(group, group->standing));
    if (earlier)
        group_free(group);
    else
        add_group(results, group);
    return earlier ? earlier : group;
}

/* A report has the source lines of a finding's causes and objects only in the first record with those addresses. The
 * program may be gone, so a record with other labels or names takes them from there. */
static void borrow_stacks(cJSON *record, const cJSON *first, const char *member)
{
    for (cJSON *owner = json_first(record, member); owner; owner = owner->next) {
        const cJSON *other = json_first(first, member);
        while (other && !cJSON_Compare(json_member(owner, "call_site"), json_member(other, "call_site"), true))
            other = other->next;
        if (other && !json_first(owner, "stack") && json_first(other, "stack"))
            json_set(owner, "stack", cJSON_Duplicate(json_member(other, "stack"), true));
    }
}

static Group *find_group(Results *results, cJSON *record)
{
    char *context = finding_context(record);
    uint64_t addresses = finding_raw_key(record);
    uint64_t raw_key = hash_string(context, addresses + (json_member(record, "known") != NULL));
    free(context);
    Group *group = map_fetch(&results->by_raw_key, raw_key);
    if (!group) {
        const Group *first = map_fetch(&results->by_addresses, addresses);
        if (first) {
            borrow_stacks(record, first->record, "causes");
            borrow_stacks(record, first->record, "objects");
        }
        group = resolve_group(results, record);
        if (!first)
            map_store(&results->by_addresses, addresses, group);
        map_store(&results->by_raw_key, raw_key, group);
    } else if (!finding_is_general(record)) {
        json_set(record, "stack", cJSON_Duplicate(json_member(group->record, "stack"), true));
    }
    return group;
}

/* A program may have a new cause in every frame. The findings of one come close together. */
static void remember_cause(Results *results, const cJSON *record, const Group *group)
{
    uint64_t cause = cause_key(results, record, group);
    if (!cause || map_fetch(&results->by_cause, cause))
        return;
    if (results->by_cause.count == MAX_CAUSES_KEPT) {
        map_free(&results->by_cause, NULL);
        map_init(&results->by_cause);
    }
    map_store(&results->by_cause, cause, group->leader);
}

static void count(Results *results, Group *group, uint64_t times)
{
    group->count += times;
    results->totals[group->standing][group->severity].times += times;
}

static void add_finding(Results *results, cJSON *record)
{
    Group *group = find_group(results, record);
    if (is_from_command(record)) {
        results->tally.of[COUNT_WARNINGS] += group->severity == SEVERITY_WARNING;
        results->tally.of[COUNT_UNCHECKED]++;
    } else {
        map_store(&results->by_repeat_key, process_key(results, record, json_hexadecimal(record, "key")), group);
        group_add_samples(group, record, process_of(results, record)->command);
    }
    remember_cause(results, record, group);
    count(results, group, 1);
    if (group->in_baseline && results->mark_known)
        json_set(record, "known", cJSON_CreateTrue());
    if (group->count == 1 && group->standing == STANDING_NEW && results->show &&
        (group_leads(group) || results->show_followers))
        results->show(group);
}

void results_add_loss(Results *results, const char *unchecked, const char *message, const char *fix)
{
    cJSON *record = loss_record(unchecked, message, fix);
    add_finding(results, record);
    cJSON_Delete(record);
}

static void add_summary(Results *results, const cJSON *record)
{
    Process *process = process_of(results, record);
    results->processes_with_counts += !process->has_counts;
    process->has_counts = true;
    for (CountKind kind = 0; kind < COUNT_KINDS; kind++)
        results->tally.of[kind] += json_count(record, count_name(kind));
    for (const cJSON *repeat = json_first(record, "repeats"); repeat; repeat = repeat->next) {
        Group *group =
            map_fetch(&results->by_repeat_key, process_key(results, record, json_hexadecimal(repeat, "key")));
        if (group)
            count(results, group, json_count(repeat, "count"));
    }
    for (const cJSON *muted = json_first(record, "muted"); muted; muted = muted->next) {
        note_muted(results, json_string(muted, "id"));
        results->muted_by_layer += json_count(muted, "count");
    }
}

/* Its marks name their groups only in the copy that is kept. */
static void add_step(Results *results, cJSON *record)
{
    for (cJSON *mark = json_first(record, "findings"); cJSON_IsObject(mark); mark = mark->next) {
        const Group *group =
            map_fetch(&results->by_repeat_key, process_key(results, record, json_hexadecimal(mark, "key")));
        json_set_count(mark, "group", group ? group->serial : 0);
    }
    frames_add_step(&results->frames, results->sources, record, process_key(results, record, 0) | 1);
    for (cJSON *mark = json_first(record, "findings"); cJSON_IsObject(mark); mark = mark->next)
        cJSON_DeleteItemFromObjectCaseSensitive(mark, "group");
}

void results_finish(Results *results)
{
    if (results->too_many_contexts)
        results_add_loss(
            results, "which findings of one place are new",
            "one place has findings with over 1000 different labels and names, so further ones count as one",
            "fix that finding, or use only numbers and addresses for what changes in labels and names");
    cJSON *notes = framebuffer_groups_advise(&results->framebuffers);
    for (cJSON *note = notes->child; note; note = note->next)
        add_finding(results, note);
    cJSON_Delete(notes);
}

bool results_add(Results *results, cJSON *record)
{
    if (json_is(record, "type", "start")) {
        Process *process = process_of(results, record);
        free(process->command);
        process->command = join_arguments(json_first(record, "command"));
    } else if (json_is(record, "type", "finding")) {
        if (!json_string(record, "id") || !json_string(record, "severity") || !json_string(record, "call") ||
            !json_string(record, "message"))
            return false;
        if (!results->framebuffers.has_advice || !json_is(record, "id", "IMAGELESS-advice"))
            add_finding(results, record);
    } else if (json_is(record, "type", "summary")) {
        add_summary(results, record);
    } else if (json_is(record, "type", KHRONOS_SOURCE)) {
        Process *process = process_of(results, record);
        results->processes_with_khronos += !process->has_khronos;
        process->has_khronos = true;
    } else if (json_is(record, "type", "frame")) {
        const Process *process = map_fetch(&results->by_process, process_key(results, record, 0));
        frames_add(&results->frames, record, process_key(results, record, 0) | 1, process ? process->command : NULL);
    } else if (json_is(record, "type", "pass") || json_is(record, "type", "barrier") ||
               json_is(record, "type", "use") || json_is(record, "type", "memory_barrier")) {
        add_step(results, record);
    } else if (json_is(record, "type", "framebuffers")) {
        framebuffer_groups_add(&results->framebuffers, results->sources, record);
    } else if (json_is(record, "type", "framebuffer_name")) {
        framebuffer_groups_add_name(&results->framebuffers, record);
    } else if (json_is(record, "type", "tally") && !framebuffer_groups_add_tally(&results->framebuffers, record)) {
        frames_add_tally(&results->frames, record);
    }
    return json_string(record, "type");
}

int64_t results_surplus(const Results *results)
{
    uint64_t surplus = 0 - results->tally.of[COUNT_ERRORS] - results->tally.of[COUNT_WARNINGS];
    for (Standing standing = 0; standing < STANDINGS; standing++)
        surplus += results->totals[standing][SEVERITY_ERROR].times + results->totals[standing][SEVERITY_WARNING].times;
    return (int64_t)surplus;
}
