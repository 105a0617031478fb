/* The layer marks most findings in the records of a frame. It cannot mark one that comes after the frame was written,
 * such as a destruction. Those are found by their call sites and their objects. */
#include "output/page/spots.h"

#include "output/page/causes.h"
#include "support.h"

#include <stdlib.h>
#include <string.h>

static const Part everything = {.end = {UINT32_MAX, UINT32_MAX, 2}};

static void add_spot(Page *page, const Spot *found)
{
    Spot *spot = must(malloc(sizeof *spot));
    Timeline *timeline = &page->timelines[found->timeline - page->timelines];
    *spot = *found;
    spot->count = 1;
    if (spot->points[0].cell != NOWHERE && strcmp(spot->group->finding.id, "IMAGELESS-undefined-contents") == 0)
        timeline->cells[spot->points[0].cell].undefined = spot->part;
    spot->listed = &page->listed[spot->group->leader->serial];
    spot->listed->has_spots = true;
    spot->next = page->spots[timeline - page->timelines];
    page->spots[timeline - page->timelines] = spot;
    if (spot->image != NOWHERE)
        link_causes(spot);
    for (int i = 0; i < spot->count; i++) {
        Column *column = &timeline->columns[timeline->steps[spot->points[i].step].column];
        column->hidden = false;
        column->named = true;
    }
}

/* Marks */

static bool is_shown(const Page *page, const Group *group)
{
    return group && page->listed[group->leader->serial].number;
}

/* In dynamic rendering, a colour attachment and its resolve have one index. A finding in a pass may be about an image
 * that is sampled there. */
static Point point_of_mark(const Timeline *timeline, const Step *step, const cJSON *mark, int image, const Part *part)
{
    const Column *column = &timeline->columns[step->column];
    Point point = {.step = (int)(step - timeline->steps), .cell = NOWHERE};
    if (step->kind != STEP_PASS) {
        point.cell = step->first_cell < step->end_cell ? step->first_cell : NOWHERE;
        return point;
    }
    int best = 0;
    for (const Cell *cell = first_cell_of(timeline, column); cell < end_cell_of(timeline, column); cell++) {
        bool has_index = json_member(mark, "attachment") && json_member(cell->record, "attachment") &&
                         json_count(mark, "attachment") == json_count(cell->record, "attachment");
        int score = 2 * has_index + (cell->image == image && parts_meet(&cell->part, part));
        if (score > best)
            point = (Point){.step = cell->step, .cell = (int)(cell - timeline->cells)};
        best = score > best ? score : best;
    }
    return point;
}

static void add_mark(Page *page, const Timeline *timeline, const Step *step, const cJSON *mark)
{
    uint64_t serial = json_count(mark, "group");
    uint64_t image = json_member(mark, "image") ? json_count(mark, "image") : UINT64_MAX;
    Spot spot = {.group = serial <= page->results->group_count ? page->listed[serial].group : NULL,
                 .timeline = timeline,
                 .image =
                     image < (uint64_t)timeline->image_count && timeline->images[image].record ? (int)image : NOWHERE,
                 .part = everything,
                 .in_one_pass = json_member(mark, "in_one_pass")};
    if (!is_shown(page, spot.group))
        return;
    if (json_member(mark, "level")) {
        uint32_t level = (uint32_t)json_count(mark, "level") & INT32_MAX;
        uint32_t layer = (uint32_t)json_count(mark, "layer") & INT32_MAX;
        spot.part = (Part){{level, layer, 0}, {level + 1, layer + 1, 2}};
    }
    spot.points[0] = point_of_mark(timeline, step, mark, spot.image, &spot.part);
    const int own = spot.points[0].cell;
    if (own != NOWHERE && (spot.image == NOWHERE || spot.image == timeline->cells[own].image)) {
        const Cell *cell = &timeline->cells[own];
        spot.image = cell->image;
        if (!json_member(mark, "level") || !parts_meet(&spot.part, &cell->part))
            spot.part = cell->part;
        spot.part.first[AXIS_ASPECT] = cell->part.first[AXIS_ASPECT];
        spot.part.end[AXIS_ASPECT] = cell->part.end[AXIS_ASPECT];
    }
    add_spot(page, &spot);
}

/* Findings without a mark */

/* The place of a command counts for more than its objects, since a later frame may use a handle for something else.
 * SAME_DIGITS is added for each label that is the same even in its numbers. */
enum { SAME_NAME = 1, SAME_HANDLE = 2, SAME_DIGITS = 4, SAME_LABELS = 256, SAME_CALLERS = 512 };

typedef struct {
    const Group *group;
    const cJSON *cause; /* that names the command which uses an object; null if the finding's own call is wanted */
    uint64_t site, innermost;
    int score; /* of the best so far, from 1 */
    uint64_t likeness;
    bool is_ambiguous;
    Spot best;
} Search;

/* As a frame has it, and as reports of earlier releases have it. */
static bool has_name(const cJSON *owner, const char *whole, bool with_digits)
{
    const char *own = json_string(owner, "name");
    for (int old = 0; own && whole && old < 2; old++) {
        char buffer[SHORT_NAME_BYTES];
        Text name = text_on(buffer, sizeof buffer);
        text_add_shortened(&name, whole, old ? sizeof buffer : SHORT_NAME_START);
        if (with_digits ? strcmp(own, name.data) == 0 : hash_stable_name(own, 0) == hash_stable_name(name.data, 0))
            return true;
    }
    return false;
}

static int score_of(const cJSON *object, const cJSON *owner, const char *handle, bool is_named)
{
    return (json_string(object, "handle") && json_is(owner, handle, json_string(object, "handle")) ? SAME_HANDLE : 0) |
           (is_named && has_name(owner, json_string(object, "name"), true) ? SAME_NAME : 0);
}

/* Negative if the finding names an image that the step does not have. */
static int score_objects(const Search *search, const Timeline *timeline, const Step *step, int *found)
{
    int score = 0;
    for (const cJSON *object = json_first(search->group->record, "objects"); object; object = object->next) {
        bool is_image = json_is(object, "type", "VkImage");
        bool may_have = !is_image || !json_string(object, "name");
        if (json_is(object, "type", "VkFramebuffer"))
            score |= score_of(object, step->record, "framebuffer", false);
        if (json_is(object, "type", "VkRenderPass"))
            score |= score_of(object, step->record, "render_pass", true);
        for (int i = step->first_cell; (is_image || json_is(object, "type", "VkImageView")) && i < step->end_cell;
             i++) {
            const cJSON *cell = timeline->cells[i].record;
            int own = score_of(object, cell, is_image ? "handle" : "view", true);
            may_have |= own || has_name(cell, json_string(object, "name"), false);
            *found = own & ~score ? i : *found;
            score |= own;
        }
        if (!may_have)
            return -1;
    }
    return score;
}

/* How many whole labels the two have in common at their ends. */
static int count_equal_labels(const char *a, const char *b)
{
    int count = 0;
    size_t i = strlen(a);
    size_t j = strlen(b);
    while (i && j && a[i - 1] == b[j - 1]) {
        j--;
        count += text_after(a + --i, " > ") != NULL;
    }
    count += !i && !j;
    return count < MAX_LABELS ? count : MAX_LABELS;
}

/* A cause has only the end of long labels, after "...". */
static bool are_alike(const char *labels, const char *given)
{
    const char *end = text_after(given, "...");
    bool same = hash_stable_name(labels, 0) == hash_stable_name(given, 0);
    const uint64_t wanted = hash_stable_name(end, 0);
    for (const char *at = labels; end && *at && !same; at++)
        same = hash_stable_name(at, 0) == wanted;
    return same;
}

/* 0 unless they are the same but for their numbers. */
static int score_labels(const Search *search, const Step *step)
{
    char *labels = join_labels(json_first(step->record, "labels"), NULL);
    char *wanted = join_labels(json_first(search->group->record, "labels"), NULL);
    const char *what = json_string(search->cause, "what");
    const char *given = !search->cause ? wanted : what ? text_after(what, "in ") : NULL;
    const char *own = labels ? labels : "";
    given = given ? given : "";
    int score = are_alike(own, given) ? SAME_LABELS + SAME_DIGITS * count_equal_labels(own, given) : 0;
    free(labels);
    free(wanted);
    return score;
}

/* Equal for the same command in another frame. */
static uint64_t likeness_of(const Timeline *timeline, const Step *step)
{
    uint64_t hash = hash_string(json_string(step->record, "name"), 0);
    for (const cJSON *label = json_first(step->record, "labels"); label; label = label->next)
        hash = hash_string(cJSON_GetStringValue(label), hash);
    for (int i = step->first_cell; i < step->end_cell; i++)
        hash = hash_string(json_string(timeline->cells[i].record, "format"),
                           hash_string(json_string(timeline->cells[i].record, "name"), hash));
    return hash;
}

static void consider(Search *search, const Timeline *timeline, const Step *step)
{
    bool is_memory_barrier = step->kind != STEP_PASS && step->first_cell == step->end_cell;
    if (step->innermost != search->innermost || is_memory_barrier ||
        (!search->cause && !json_is(step->record, "call", search->group->call)))
        return;
    int cell = step->kind == STEP_PASS ? NOWHERE : step->first_cell;
    int score = score_objects(search, timeline, step, &cell);
    /* The layer marks the passes that it can. So this may be a frame without the mistake, unless the objects agree. */
    bool needs_objects = !search->site || (!search->cause && step->kind == STEP_PASS && !timeline->frame->marked);
    if (score < 0 || (!score && needs_objects))
        return;
    score |= (step->site == search->site ? SAME_CALLERS : 0) | score_labels(search, step);
    if (!search->cause && (~score & (SAME_CALLERS | SAME_LABELS)))
        return;
    if (score + 1 == search->score && !(score & (SAME_NAME | SAME_HANDLE)))
        search->is_ambiguous |= timeline == search->best.timeline || likeness_of(timeline, step) != search->likeness;
    if (score + 1 <= search->score)
        return;
    search->score = score + 1;
    search->likeness = likeness_of(timeline, step);
    search->is_ambiguous = false;
    search->best = (Spot){.group = search->group,
                          .timeline = timeline,
                          .image = cell == NOWHERE ? NOWHERE : timeline->cells[cell].image,
                          .part = cell == NOWHERE ? everything : timeline->cells[cell].part,
                          .points[0] = {.step = (int)(step - timeline->steps), .cell = cell}};
}

static bool search_frames(Page *page, const Group *group, const cJSON *cause)
{
    const cJSON *owner = cause ? cause : group->record;
    Search search = {group, cause, hash_site(owner, MAX_CAUSE_DEPTH), hash_site(owner, 1), .score = 0};
    for (int whole = 1; whole >= 0; whole--)
        for (const Timeline *timeline = page->timelines; timeline < page->timelines + page->timeline_count; timeline++)
            for (int i = 0; timeline->frame->whole == whole && i < timeline->step_count; i++)
                consider(&search, timeline, &timeline->steps[i]);
    page->listed[group->leader->serial].is_ambiguous |= search.is_ambiguous;
    if (search.score && !search.is_ambiguous)
        add_spot(page, &search.best);
    return search.score;
}

/* Advice on loads and stores */

/* Its fix starts with the member at fault, and its message has the image's name or else its format. */
static bool is_wasted(const Group *group, const Timeline *timeline, const Cell *cell)
{
    const char *fix = group->finding.fix ? group->finding.fix : "";
    const char *index = fix + strcspn(fix, "[ ");
    const char *name = strstr(group->finding.message, "image \"");
    const char *format = json_string(cell->record, "format");
    const bool stencil = text_after(fix, "pStencil") || strstr(fix, ".stencil");
    const bool stores = is_wasted_store(group);
    static const char *const members[][2] = {{"load", "stencil_load"}, {"store", "stencil_store"}};
    if (!json_is(cell->record, members[stores][stencil], stores ? "STORE" : "LOAD") ||
        (*index == '[') != (json_member(cell->record, "attachment") != NULL) ||
        (*index == '[' && strtoull(index + 1, NULL, 10) != json_count(cell->record, "attachment")))
        return false;
    for (int i = cell->next; stores && i != NOWHERE; i = timeline->cells[i].next) {
        const Cell *next = &timeline->cells[i];
        if (!parts_meet(&next->part, &cell->part) ||
            (stencil ? next->part.end[AXIS_ASPECT] == 1 : next->part.first[AXIS_ASPECT]))
            continue;
        if (next->drops_before[stencil] || (next->writes && !next->reads))
            break;
        if (next->reads && step_of(timeline, next)->kind != STEP_PASS)
            return false;
    }
    if (!name)
        return format && strstr(group->finding.message, format);
    name = strchr(name, '"') + 1;
    char *quoted = copy_of_start(name, strrchr(name, '"') ? (size_t)(strrchr(name, '"') - name) : 0);
    char *own = harmless_copy(json_string(cell->record, "name"), false);
    bool same = hash_stable_name(own, 0) == hash_stable_name(quoted, 0);
    free(quoted);
    free(own);
    return same;
}

/* One note stands for all the passes of one line that have its labels. */
static void add_wasted(Page *page, const Group *group)
{
    const Search search = {.group = group, .site = hash_site(group->record, MAX_CAUSE_DEPTH)};
    for (const Timeline *timeline = page->timelines; timeline < page->timelines + page->timeline_count; timeline++) {
        for (const Cell *cell = timeline->cells; cell < timeline->cells + timeline->cell_count; cell++) {
            const Step *step = step_of(timeline, cell);
            if (step->kind == STEP_PASS && step->site == search.site && is_wasted(group, timeline, cell) &&
                score_labels(&search, step))
                add_spot(page, &(Spot){.group = group,
                                       .timeline = timeline,
                                       .image = cell->image,
                                       .part = cell->part,
                                       .points[0] = {.step = cell->step, .cell = (int)(cell - timeline->cells)}});
        }
    }
}

static void search_for(Page *page, const Group *group)
{
    static const char *const users[] = {"begun", "shader", "transfer", "barrier"};
    bool found = search_frames(page, group, NULL);
    for (size_t i = 0; i < COUNT_OF(users) && !found; i++)
        found = cause_called(group, users[i]) && search_frames(page, group, cause_called(group, users[i]));
}

static Spot *reversed(Spot *list)
{
    Spot *other = NULL;
    for (Spot *next; list; other = list, list = next) {
        next = list->next;
        list->next = other;
    }
    return other;
}

void find_spots(Page *page)
{
    page->spots = must(calloc((size_t)page->timeline_count + 1, sizeof(Spot *)));
    for (const Timeline *timeline = page->timelines; timeline < page->timelines + page->timeline_count; timeline++)
        for (const Step *step = timeline->steps; step < timeline->steps + timeline->step_count; step++)
            for (const cJSON *mark = json_first(step->record, "findings"); mark; mark = mark->next)
                add_mark(page, timeline, step, mark);
    for (const Group *group = page->results->first; group; group = group->next)
        if (is_shown(page, group) && !page->listed[group->leader->serial].has_spots && !group->finding.unchecked)
            (is_about_waste(group) ? add_wasted : search_for)(page, group);
    for (int i = 0; i < page->timeline_count; i++)
        page->spots[i] = reversed(page->spots[i]);
}

void free_spots(Page *page)
{
    for (int i = 0; i < page->timeline_count; i++) {
        for (Spot *spot = page->spots[i], *next; spot; spot = next) {
            next = spot->next;
            free(spot);
        }
    }
    free((void *)page->spots);
}
