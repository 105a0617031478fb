#include "advice/framebuffer_groups.h"

#include "advice/advice.h"
#include "findings/advice.h"

enum { CODE_BYTES = 16 * 1024 };

/* Framebuffers of a group that one imageless framebuffer can replace. */
typedef struct Equals {
    struct FramebufferGroup *group;
    uint64_t alive;
} Equals;

typedef struct FramebufferGroup {
    struct FramebufferGroup *next;
    const Stack *created;
    Figure *figure;
    uint64_t alive, distinct_alive;
    Equals others;    /* stands for those that are past the limit */
    char *advice;     /* null if none is due */
    bool advised;     /* a note has covered it */
    uint32_t number;  /* in that note; 0 if it got no code */
    GroupNames names; /* changed under the reporter's lock too */
} FramebufferGroup;

/* Under the device's lock. */
typedef struct FramebufferGroups {
    Map groups, equals;
    FramebufferGroup *first, **end;
    uint32_t last_number;
    bool full;
} FramebufferGroups;

bool framebuffer_groups_open(Device *device)
{
    const Settings *settings = &device->instance->settings;
    if (!settings->advise && !settings->record_frames)
        return true;
    FramebufferGroups *framebuffer_groups = device->framebuffer_groups =
        memory_take_zeroed(&device->allocator, sizeof *framebuffer_groups);
    if (framebuffer_groups) {
        map_init(&framebuffer_groups->groups);
        map_init(&framebuffer_groups->equals);
        framebuffer_groups->end = &framebuffer_groups->first;
    }
    return framebuffer_groups;
}

static void free_block(void *block, void *allocator)
{
    memory_free(allocator, block);
}

void framebuffer_groups_close(Device *device)
{
    FramebufferGroups *framebuffer_groups = device->framebuffer_groups;
    if (!framebuffer_groups)
        return;
    for (FramebufferGroup *group = framebuffer_groups->first, *next; group; group = next) {
        next = group->next;
        memory_free(&device->allocator, group->advice);
        memory_free(&device->allocator, group);
    }
    map_each(&framebuffer_groups->equals, free_block, &device->allocator);
    map_clear(&framebuffer_groups->equals, &device->allocator);
    map_clear(&framebuffer_groups->groups, &device->allocator);
    memory_free(&device->allocator, framebuffer_groups);
}

typedef struct {
    uint64_t kind;   /* all but the sizes and the place */
    uint64_t group;  /* all but the sizes */
    uint64_t equals; /* all */
} Keys;

/* False for a framebuffer of which too little is known. */
static bool make_keys(const Framebuffer *framebuffer, const Stack *created, bool convertible, Keys *keys)
{
    if (object_state(&framebuffer->object) & OBJECT_UNCHECKED)
        return false;
    const uint64_t own[] = {framebuffer->pass->fingerprints[ALIKE_TO_SHARE].low, framebuffer->layers,
                            framebuffer->imageless, convertible};
    uint64_t sizes = (uint64_t)framebuffer->width << 32 | framebuffer->height;
    keys->kind = hash_bytes(own, sizeof own, 0);
    for (uint32_t i = 0; i < framebuffer->attachment_count; i++) {
        const Description *description = framebuffer_description(framebuffer, i);
        if (!description)
            return false;
        Description sizeless = *description;
        sizeless.width = sizeless.height = has_own_size(framebuffer, description);
        keys->kind = description_hash(&sizeless, keys->kind);
        sizes = description_hash(description, sizes);
    }
    CodePlace places[MAX_STACK_DEPTH];
    uint64_t place = stack_places(created, places) ? places[0].module->hash + places[0].offset : 0;
    keys->group = hash_bytes(&place, sizeof place, keys->kind) | 1;
    keys->equals = hash_bytes(&sizes, sizeof sizes, keys->group) | 1;
    return true;
}

static char *make_advice(const Device *device, const Framebuffer *framebuffer)
{
    char *space = memory_take(&device->allocator, CODE_BYTES);
    if (!space)
        return NULL;
    Text code = text_on(space, CODE_BYTES);
    advice_add_function(&code, framebuffer);
    const char *text = code.cut ? "(void); /* The code is too long to print. */" : code.data;
    char *advice = memory_take(&device->allocator, strlen(text) + 1);
    if (advice)
        memcpy(advice, text, strlen(text) + 1);
    memory_free(&device->allocator, space);
    return advice;
}

static void write_group(Reporter *reporter, const Device *device, const FramebufferGroup *group,
                        const Framebuffer *framebuffer, const Keys *keys)
{
    RecordSpace *space = reporter_start_record(reporter);
    if (!space)
        return;
    cJSON *record = line_open(space, "framebuffers");
    line_add_hexadecimal(space, record, "key", keys->group);
    line_add_hexadecimal(space, record, "kind", keys->kind);
    line_add_site(space, record, "call_site", group->created);
    line_add_node(space, record, "imageless", framebuffer->imageless ? cJSON_True : cJSON_False);
    cJSON *formats = line_add_node(space, record, "formats", cJSON_Array);
    for (uint32_t i = 0; i < framebuffer->pass->attachment_count; i++)
        line_add_named(space, formats, NULL, NAMES_FORMAT, (uint32_t)framebuffer->pass->attachments[i].format);
    if (group->advice && !id_filter_matches(&reporter->settings->message_id_filter, "IMAGELESS-advice")) {
        Text setup = text_on(reporter->space->text, sizeof reporter->space->text);
        advice_add_setup(&setup, &device->abilities);
        line_add_string(space, record, "setup", setup.data);
        line_add_string(space, record, "advice", group->advice);
    }
    reporter_write_record(reporter, record);
}

_Static_assert(RECORD_NODES >= 32 + NODES_OF_A_FRAME * MAX_CREATION_DEPTH + MAX_ATTACHMENTS, "room for a group");

/* The reporter's lock keeps two threads from adding one group. Null if there is no room, and `filled` the first time.
 */
static FramebufferGroup *add_group(Device *device, const Framebuffer *framebuffer, const Stack *created,
                                   bool convertible, const Keys *keys, bool *filled)
{
    FramebufferGroups *framebuffer_groups = device->framebuffer_groups;
    Reporter *reporter = &device->instance->reporter;
    lock_take(&reporter->lock);
    lock_take(&device->lock);
    FramebufferGroup *group = map_probe(&framebuffer_groups->groups, keys->group);
    Figure *figure = group || framebuffer_groups->groups.count == MAX_FRAMEBUFFER_GROUPS
                         ? NULL
                         : reporter_figure(reporter, FIGURE_OF_FRAMEBUFFERS, keys->group);
    *filled = !group && !figure && !framebuffer_groups->full;
    framebuffer_groups->full |= *filled;
    FramebufferGroup *fresh = figure ? memory_take(&device->allocator, sizeof *fresh) : NULL;
    if (fresh) {
        *fresh = (FramebufferGroup){.created = created, .others = {fresh, 0}, .figure = figure};
        if (map_put(&framebuffer_groups->groups, &device->allocator, keys->group, fresh)) {
            group = *framebuffer_groups->end = fresh;
            framebuffer_groups->end = &fresh->next;
            group->advice = convertible && reporter->settings->advise ? make_advice(device, framebuffer) : NULL;
        } else {
            memory_free(&device->allocator, fresh);
        }
    }
    lock_release(&device->lock);
    if (group && fresh)
        write_group(reporter, device, group, framebuffer, keys);
    lock_release(&reporter->lock);
    return group;
}

static Equals *find_equals(Device *device, FramebufferGroup *group, uint64_t key)
{
    FramebufferGroups *framebuffer_groups = device->framebuffer_groups;
    Equals *equals = map_probe(&framebuffer_groups->equals, key);
    if (equals)
        return equals;
    atomic_fetch_add(&group->figure->of[FIGURE_DISTINCT], 1);
    equals = framebuffer_groups->equals.count < MAX_DISTINCT_FRAMEBUFFERS
                 ? memory_take(&device->allocator, sizeof *equals)
                 : NULL;
    if (equals)
        *equals = (Equals){group, 0};
    if (equals && map_put(&framebuffer_groups->equals, &device->allocator, key, equals))
        return equals;
    memory_free(&device->allocator, equals);
    return &group->others;
}

static void raise_to(_Atomic uint64_t *most, uint64_t value)
{
    if (atomic_load(most) < value)
        atomic_store(most, value);
}

void framebuffer_groups_enter(Check *check, Device *device, Framebuffer *framebuffer, bool convertible)
{
    FramebufferGroups *framebuffer_groups = device->framebuffer_groups;
    const Stack *created = framebuffer->object.created
                               ? framebuffer->object.created
                               : stack_capture(&device->instance->reporter.stacks, MAX_CREATION_DEPTH);
    Keys keys;
    if (!make_keys(framebuffer, created, convertible, &keys))
        return;
    lock_take(&device->lock);
    FramebufferGroup *group = map_probe(&framebuffer_groups->groups, keys.group);
    bool full = framebuffer_groups->full;
    bool filled = false;
    lock_release(&device->lock);
    if (!group && !full)
        group = add_group(device, framebuffer, created, convertible, &keys, &filled);
    if (filled) /* the groups no longer change */
        report_note(check, &(Finding){.id = "IMAGELESS-limit",
                                      .message = say(
                                          check, "only the first %u groups of framebuffers are counted and get advice",
                                          (unsigned)framebuffer_groups->groups.count)});
    if (!group)
        return;

    lock_take(&device->lock);
    if (!framebuffer->equals) /* else the driver has given two the same handle */
        framebuffer->equals = find_equals(device, group, keys.equals);
    group = framebuffer->equals->group;
    group->distinct_alive += framebuffer->equals->alive++ == 0;
    atomic_fetch_add(&group->figure->of[FIGURE_MADE], 1);
    raise_to(&group->figure->of[FIGURE_ALIVE], ++group->alive);
    raise_to(&group->figure->of[FIGURE_DISTINCT_ALIVE], group->distinct_alive);
    lock_release(&device->lock);
}

void framebuffer_groups_leave(const Framebuffer *framebuffer)
{
    Equals *equals = framebuffer->equals;
    if (equals && equals->alive) {
        equals->group->alive--;
        equals->group->distinct_alive -= --equals->alive == 0;
    }
}

/* The record goes out at once, since the process may end abruptly. */
void framebuffer_groups_name(Device *device, const Framebuffer *framebuffer, const char *name)
{
    Reporter *reporter = &device->instance->reporter;
    lock_take(&device->lock);
    FramebufferGroup *group = framebuffer->equals ? framebuffer->equals->group : NULL;
    GroupNames trial = group ? group->names : (GroupNames){0};
    lock_release(&device->lock);
    if (!group || !group_names_add(&trial, name))
        return;

    lock_take(&reporter->lock);
    lock_take(&device->lock);
    bool changed = group_names_add(&group->names, name);
    lock_release(&device->lock);
    RecordSpace *space = changed ? reporter_start_record(reporter) : NULL;
    if (space) {
        cJSON *record = line_open(space, "framebuffer_name");
        line_add_hexadecimal(space, record, "key", group->figure->key);
        line_add_string(space, record, "name", name);
        reporter_write_record(reporter, record);
    }
    lock_release(&reporter->lock);
}

/* Returns the saving. */
static uint64_t read_figures(const FramebufferGroup *group, uint64_t figures[FIGURE_VALUES])
{
    for (unsigned i = 0; i < FIGURE_VALUES; i++)
        figures[i] = atomic_load(&group->figure->of[i]);
    return figures[FIGURE_MADE] > figures[FIGURE_DISTINCT] ? group_saving(figures) : 0;
}

/* Of those that have had no note. Null if none of them saves anything. */
static FramebufferGroup *largest_saving(const FramebufferGroups *framebuffer_groups)
{
    FramebufferGroup *best = NULL;
    uint64_t most = 0;
    uint64_t figures[FIGURE_VALUES];
    for (FramebufferGroup *group = framebuffer_groups->first; group; group = group->next) {
        uint64_t saving = group->advice && !group->advised ? read_figures(group, figures) : 0;
        if (saving > most) {
            most = saving;
            best = group;
        }
    }
    return best;
}

/* The number of the first group that has had the same function, or 0. */
static uint32_t same_function(const FramebufferGroups *framebuffer_groups, const char *function)
{
    uint32_t number = 0;
    for (const FramebufferGroup *group = framebuffer_groups->first; group; group = group->next)
        if (group->number && (!number || group->number < number) && strcmp(group->advice, function) == 0)
            number = group->number;
    return number;
}

static void advise_group(const Check *check, Device *device, FramebufferGroup *group)
{
    uint64_t figures[FIGURE_VALUES];
    read_figures(group, figures);
    Advice advice = {.number = ++device->framebuffer_groups->last_number,
                     .same_as = same_function(device->framebuffer_groups, group->advice),
                     .names = &group->names,
                     .figures = figures,
                     .function = group->advice};
    group->number = advice.number;
    group->advised = true;
    Check own = {.reporter = check->reporter,
                 .call = "vkCreateFramebuffer",
                 .stack = group->created ? group->created : check->stack,
                 .exiting = check->exiting};
    Text phrase = phrase_start(&own);
    if (advice.number == 1) {
        advice_add_setup(&phrase, &device->abilities);
        advice.setup = phrase_end(&own, &phrase);
        phrase = phrase_start(&own);
    }
    text_add_advice_code(&phrase, &advice);
    const char *code = phrase_end(&own, &phrase);
    phrase = phrase_start(&own);
    text_add_advice_message(&phrase, &advice);
    report_note(&own, &(Finding){.id = "IMAGELESS-advice",
                                 .message = phrase_end(&own, &phrase),
                                 .fix = code,
                                 .topic = group->figure->key});
}

/* One note for those that are left, which save nothing. */
static void advise_the_rest(const Check *check, const FramebufferGroups *framebuffer_groups)
{
    GroupNames names = {0};
    uint64_t count = 0;
    for (FramebufferGroup *group = framebuffer_groups->first; group; group = group->next) {
        if (!group->advice || group->advised)
            continue;
        group->advised = true;
        group_names_merge(&names, &group->names);
        count++;
    }
    if (!count)
        return;
    Check own = {
        .reporter = check->reporter, .call = "vkCreateFramebuffer", .stack = check->stack, .exiting = check->exiting};
    Text phrase = phrase_start(&own);
    text_add_no_saving(&phrase, count, &names);
    report_note(&own, &(Finding){.id = "IMAGELESS-advice", .message = phrase_end(&own, &phrase)});
}

/* Groups are added and named under the reporter's lock. The caller holds that at exit, and otherwise is destroying the
 * device. */
void framebuffer_groups_advise(Check *check, Device *device)
{
    if (!check->exiting)
        check->stack = stack_capture(&check->reporter->stacks, 1);
    for (FramebufferGroup *group; (group = largest_saving(device->framebuffer_groups));)
        advise_group(check, device, group);
    advise_the_rest(check, device->framebuffer_groups);
}
