#include "output/page/timeline.h"

#include "support.h"

#include <stdlib.h>
#include <string.h>

uint64_t hash_site(const cJSON *owner, int depth)
{
    uint64_t hash = 0;
    for (const cJSON *frame = json_first(owner, "call_site"); frame && depth-- > 0; frame = frame->next)
        hash = hash_string(json_string(frame, "module"), hash_string(json_string(frame, "offset"), hash)) | 1;
    return hash;
}

bool parts_meet(const Part *a, const Part *b)
{
    for (Axis axis = 0; axis < AXES; axis++)
        if (a->first[axis] >= b->end[axis] || b->first[axis] >= a->end[axis])
            return false;
    return true;
}

static const char *const axis_words[] = {"mip level", "layer"};

static uint32_t bounded(uint64_t number)
{
    return number < INT32_MAX ? (uint32_t)number : INT32_MAX;
}

/* An axis that the record does not name has no end yet. */
static Part read_part(const cJSON *record)
{
    Part part = {.first[AXIS_ASPECT] = json_is(record, "aspect", "stencil"),
                 .end = {UINT32_MAX, UINT32_MAX, json_is(record, "aspect", "depth") ? 1 : 2}};
    const char *text = json_string(record, "part");
    for (Axis axis = 0; text && axis < AXIS_ASPECT; axis++) {
        const char *at = strstr(text, axis_words[axis]);
        char *rest = NULL;
        if (!at)
            continue;
        part.first[axis] = bounded(strtoull(at + strcspn(at, "0123456789"), &rest, 10));
        uint32_t last = *rest == '-' ? bounded(strtoull(rest + 1, NULL, 10)) : 0;
        part.end[axis] = (last > part.first[axis] ? last : part.first[axis]) + 1;
    }
    return part;
}

static void read_attachment(Cell *cell, const cJSON *pass)
{
    static const char *const members[][3] = {{"load", "store", "from"},
                                             {"stencil_load", "stencil_store", "stencil_from"}};
    const cJSON *record = cell->record;
    const char *role = json_string(record, "role") ? json_string(record, "role") : "";
    const char *layout = json_string(record, "layout") ? json_string(record, "layout") : "";
    bool resolves = strstr(role, "resolve");
    cell->writes = resolves || strstr(role, "colour") || strstr(role, "depth") || strstr(role, "stencil");
    cell->reads = !cell->writes && strcmp(role, "unused") != 0 && !json_string(record, "load");
    cell->writes &= !strstr(layout, "READ_ONLY") || strstr(layout, "ATTACHMENT");
    for (int aspect = 0; aspect < 2; aspect++) {
        const char *const *own = members[json_string(record, members[aspect][0]) ? aspect : !aspect];
        const char *from = json_string(record, members[aspect][2]) ? members[aspect][2] : "from";
        bool loads = json_member(pass, "resumes") || json_is(record, own[0], "LOAD");
        cell->reads |= loads && !resolves;
        cell->drops_before[aspect] =
            json_is(record, from, "UNDEFINED") ||
            (!loads && (json_is(record, own[0], "CLEAR") || json_is(record, own[0], "DONT_CARE")));
        cell->drops_after[aspect] = !json_member(pass, "suspends") && json_is(record, own[1], "DONT_CARE");
    }
}

static void add_cell(Timeline *timeline, const cJSON *record, const Step *step)
{
    int index = timeline->cell_count++;
    Cell *cell = &timeline->cells[index];
    TimelineImage *image = &timeline->images[json_count(record, "image") % MAX_FRAME_IMAGES];
    *cell = (Cell){.record = record,
                   .step = (int)(step - timeline->steps),
                   .image = (int)(image - timeline->images),
                   .previous = image->record ? image->last_cell : NOWHERE,
                   .next = NOWHERE,
                   .part = read_part(record)};
    if (step->kind == STEP_PASS) {
        read_attachment(cell, step->record);
    } else if (step->kind == STEP_BARRIER) {
        cell->drops_before[0] = cell->drops_before[1] = json_is(record, "from", "UNDEFINED");
    } else {
        cell->writes = json_is(record, "role", "destination") || json_is(record, "role", "storage write");
        cell->reads = !cell->writes && !json_is(record, "role", "acquired");
    }
    *(image->record ? &timeline->cells[image->last_cell].next : &image->first_cell) = index;
    image->last_cell = index;
    if (!image->record || (!json_string(image->record, "name") && json_string(record, "name")))
        image->record = record;
}

/* A use inside a pass joins its column, and so do the barriers between the two. */
static void add_to_column(Timeline *timeline, Step *step, int *passes)
{
    int index = (int)(step - timeline->steps);
    Column *last = timeline->column_count ? &timeline->columns[timeline->column_count - 1] : NULL;
    bool in_pass = step->kind == STEP_USE && json_member(step->record, "in_pass");
    if (in_pass && timeline->column_count > 1 && last->kind == STEP_BARRIER && last[-1].kind == STEP_PASS) {
        timeline->column_count--;
        for (int i = (last--)->first_step; i < index; i++)
            timeline->steps[i].column--;
    }
    bool joins = last && (in_pass ? last->kind == STEP_PASS
                                  : last->kind == step->kind &&
                                        (step->kind == STEP_BARRIER || json_member(step->record, "same_command")));
    if (!joins) {
        last = &timeline->columns[timeline->column_count++];
        *last = (Column){
            .kind = step->kind, .first_step = index, .pass = step->kind == STEP_PASS ? ++*passes : 0, .hidden = true};
    }
    last->hidden &=
        json_member(step->record, "execution_only") || json_is(json_first(step->record, "images"), "role", "acquired");
    last->end_step = index + 1;
    step->column = timeline->column_count - 1;
}

/* Older reports do not say how many levels and layers an image has. It has at least those that they name. */
static void close_parts(Timeline *timeline, TimelineImage *image)
{
    static const char *const totals[] = {"levels", "layers"};
    image->whole.end[AXIS_ASPECT] = 2;
    for (Axis axis = 0; axis < AXIS_ASPECT; axis++) {
        uint32_t all = bounded(json_count(image->record, totals[axis]));
        for (int i = image->first_cell; i != NOWHERE; i = timeline->cells[i].next) {
            uint32_t end = timeline->cells[i].part.end[axis];
            all = end != UINT32_MAX && end > all ? end : all;
        }
        image->whole.end[axis] = all ? all : 1;
        for (int i = image->first_cell; i != NOWHERE; i = timeline->cells[i].next)
            if (timeline->cells[i].part.end[axis] == UINT32_MAX)
                timeline->cells[i].part.end[axis] = image->whole.end[axis];
    }
}

Area area_of(const Step *pass)
{
    const cJSON *area = json_member(pass->record, "area");
    return (Area){bounded(json_count(area, "x")), bounded(json_count(area, "y")), bounded(json_count(area, "width")),
                  bounded(json_count(area, "height"))};
}

static bool covers(Area outer, Area inner)
{
    return outer.x <= inner.x && outer.y <= inner.y && outer.x + outer.width >= inner.x + inner.width &&
           outer.y + outer.height >= inner.y + inner.height;
}

/* The operations of a pass apply only to its render area, but a transition from UNDEFINED to all of the attachment. */
static void find_tile(Timeline *timeline, Cell *cell)
{
    if (step_of(timeline, cell)->kind != STEP_PASS || !cell->writes || json_is(cell->record, "from", "UNDEFINED"))
        return;
    for (int i = cell->previous; i != NOWHERE; i = timeline->cells[i].previous) {
        Cell *other = &timeline->cells[i];
        const Step *step = step_of(timeline, other);
        if (!parts_meet(&other->part, &cell->part) || !(other->writes || other->drops_before[0]))
            continue;
        cell->is_tile = cell->keeps_rest = step->kind == STEP_PASS &&
                                           (other->keeps_rest || !other->drops_after[0] || !other->drops_after[1]) &&
                                           !covers(area_of(step_of(timeline, cell)), area_of(step));
        other->is_tile |= cell->is_tile;
        return;
    }
}

const char *word_of(const Timeline *timeline, const Column *column)
{
    static const char *const words[][2] = {{"vkCmdBlit", "blit"},         {"vkCmdCopy", "copy"},
                                           {"vkCmdResolve", "resolve"},   {"vkCmdClear", "clear"},
                                           {"vkCmdDispatch", "dispatch"}, {"vkCmdTrace", "trace rays"},
                                           {"vkQueuePresent", "present"}, {"vkAcquire", "acquire"}};
    const char *call = json_string(timeline->steps[column->first_step].record, "call");
    for (size_t i = 0; call && i < COUNT_OF(words); i++)
        if (text_after(call, words[i][0]))
            return words[i][1];
    return "command";
}

static void number_command(Timeline *timeline, Column *column)
{
    const char *word = word_of(timeline, column);
    for (Column *other = column; other > timeline->columns && !column->number;) {
        if ((--other)->kind == STEP_USE && strcmp(word_of(timeline, other), word) == 0) {
            other->number += !other->number;
            column->number = other->number + 1;
        }
    }
}

Timeline timeline_of(const Frame *frame)
{
    Timeline timeline = {.frame = frame};
    size_t cells = 0;
    int passes = 0;
    for (const cJSON *record = frame->steps->child; record; record = record->next) {
        for (const cJSON *cell = json_first(record, "images"); cell; cell = cell->next, cells++) {
            int image = (int)(json_count(cell, "image") % MAX_FRAME_IMAGES);
            timeline.image_count = image < timeline.image_count ? timeline.image_count : image + 1;
        }
    }
    timeline.cells = must(calloc(cells + 1, sizeof(Cell)));
    timeline.steps = must(calloc((size_t)frame->step_count + 1, sizeof(Step)));
    timeline.columns = must(calloc((size_t)frame->step_count + 1, sizeof(Column)));
    timeline.images = must(calloc((size_t)timeline.image_count + 1, sizeof(TimelineImage)));
    for (const cJSON *record = frame->steps->child; record; record = record->next) {
        Step *step = &timeline.steps[timeline.step_count++];
        *step = (Step){.record = record,
                       .kind = json_is(record, "type", "pass")  ? STEP_PASS
                               : json_is(record, "type", "use") ? STEP_USE
                                                                : STEP_BARRIER,
                       .first_cell = timeline.cell_count,
                       .site = hash_site(record, MAX_CAUSE_DEPTH),
                       .innermost = hash_site(record, 1)};
        for (const cJSON *cell = json_first(record, "images"); cell; cell = cell->next)
            add_cell(&timeline, cell, step);
        step->end_cell = timeline.cell_count;
        add_to_column(&timeline, step, &passes);
    }
    for (int i = 0; i < timeline.image_count; i++)
        if (timeline.images[i].record)
            close_parts(&timeline, &timeline.images[i]);
    for (int i = 0; i < timeline.cell_count; i++)
        find_tile(&timeline, &timeline.cells[i]);
    for (int i = 0; i < timeline.column_count; i++)
        if (timeline.columns[i].kind == STEP_USE)
            number_command(&timeline, &timeline.columns[i]);
    return timeline;
}

void timeline_free(Timeline *timeline)
{
    free(timeline->cells);
    free(timeline->steps);
    free(timeline->columns);
    free(timeline->images);
}

bool has_memory_barrier(const Timeline *timeline, const Column *column)
{
    for (const Step *step = &timeline->steps[column->first_step]; step < &timeline->steps[column->end_step]; step++)
        if (step->first_cell == step->end_cell && (column->named || !json_member(step->record, "execution_only")))
            return true;
    return false;
}

char *describe_image(const Timeline *timeline, int image)
{
    const cJSON *record = timeline->images[image].record;
    if (json_string(record, "name"))
        return formatted("%s", json_string(record, "name"));
    return cJSON_IsTrue(json_member(record, "swapchain")) ? formatted("swapchain image")
                                                          : formatted("image %d", image + 1);
}

char *describe_part(const Timeline *timeline, int image, const Part *part)
{
    const Part *whole = &timeline->images[image].whole;
    char *text = NULL;
    for (Axis axis = 0; axis < AXES; axis++) {
        uint32_t count = part->end[axis] - part->first[axis];
        bool old_part = axis != AXIS_ASPECT && !json_member(timeline->images[image].record, "levels") &&
                        json_string(timeline->images[image].record, "part") &&
                        strstr(json_string(timeline->images[image].record, "part"), axis_words[axis]);
        if (count == whole->end[axis] && !old_part)
            continue;
        append(&text, "%s", text ? ", " : "");
        if (axis == AXIS_ASPECT)
            append(&text, "%s", part->first[axis] ? "stencil" : "depth");
        else if (count == 1)
            append(&text, "%s %u", axis_words[axis], part->first[axis]);
        else
            append(&text, "%ss %u-%u", axis_words[axis], part->first[axis], part->end[axis] - 1);
    }
    return text;
}

/* The nearest pass or command that is drawn in that direction, or null. */
static const Column *column_beside(const Timeline *timeline, int column, int direction)
{
    for (; column >= 0 && column < timeline->column_count; column += direction)
        if (timeline->columns[column].kind != STEP_BARRIER && !timeline->columns[column].hidden)
            return &timeline->columns[column];
    return NULL;
}

static void append_heading(char **text, const Timeline *timeline, const Column *column)
{
    if (column->pass)
        append(text, "pass %d", column->pass);
    else if (column->number)
        append(text, "%s %d", word_of(timeline, column), column->number);
    else
        append(text, "the %s", word_of(timeline, column));
}

char *describe_column(const Timeline *timeline, int column)
{
    const Column *own = &timeline->columns[column];
    const cJSON *record = timeline->steps[own->first_step].record;
    char *text = NULL;
    if (own->kind == STEP_BARRIER) {
        const Column *before = column_beside(timeline, column, -1);
        const Column *beside = before ? before : column_beside(timeline, column, 1);
        append(&text, "the barrier%s", plural((uint64_t)(own->end_step - own->first_step), "s"));
        if (beside) {
            append(&text, before ? " after " : " before ");
            append_heading(&text, timeline, beside);
        }
        return text;
    }
    const cJSON *label = json_first(record, "labels");
    while (label && label->next)
        label = label->next;
    const char *title = label ? cJSON_GetStringValue(label) : json_string(record, "name");
    append_heading(&text, timeline, own);
    if (title)
        append(&text, " (%s)", title);
    return text;
}
