/* A cause is the nearest earlier step on the finding's subresource that has the cause's call site, and that does what
 * the cause says. Steps are counted from the start of the frame, so those of an earlier frame are negative. */
#include "output/page/causes.h"

#include "support.h"

#include <string.h>

const cJSON *cause_called(const Group *group, const char *label)
{
    const cJSON *cause = json_first(group->record, "causes");
    while (cause && !json_is(cause, "label", label))
        cause = cause->next;
    return cause;
}

typedef struct {
    const cJSON *record;
    const char *what;
    uint64_t site;
} Wanted;

/* `cell` is null in a barrier that names no image. */
typedef bool Fits(const Wanted *wanted, const Step *step, const Cell *cell);

static Wanted wanted_for(const Spot *spot, const char *label)
{
    const cJSON *cause = cause_called(spot->group, label);
    return (Wanted){cause, json_string(cause, "what") ? json_string(cause, "what") : "",
                    hash_site(cause, MAX_CAUSE_DEPTH)};
}

static bool has_site(const Wanted *wanted, const Step *step)
{
    return wanted->site && step->site == wanted->site;
}

/* Draws have no step of their own, and only the first of those that sample an image in a pass has its site recorded. */
static bool is_access(const Wanted *wanted, const Step *step, const Cell *cell)
{
    const char *call = json_string(step->record, "call");
    const char *access = wanted->what + strcspn(wanted->what, ":,");
    if (!cell)
        return false;
    if (!text_after(wanted->what, "vkCmdDraw"))
        return call && text_after(wanted->what, call) && step->site == wanted->site;
    bool by_shader = text_after(access, ": SHADER_") || text_after(access, ": INPUT_");
    return by_shader ? json_member(step->record, "in_pass") != NULL : step->kind == STEP_PASS;
}

static bool is_closest(const Wanted *wanted, const Step *step, const Cell *cell)
{
    return step->kind == STEP_BARRIER && has_site(wanted, step) &&
           !text_after(wanted->what, cell ? "a barrier" : "an image");
}

static bool is_setter(const Wanted *wanted, const Step *step, const Cell *cell)
{
    return cell && has_site(wanted, step) && json_string(cell->record, "to");
}

static bool is_writer(const Wanted *wanted, const Step *step, const Cell *cell)
{
    return cell && cell->writes && (text_after(wanted->what, "by vkCmdDraw") || has_site(wanted, step));
}

static bool is_pass(const Wanted *wanted, const Step *step, const Cell *cell)
{
    (void)wanted;
    return cell && step->kind == STEP_PASS;
}

/* Before the labels, which are the program's text. */
static bool blames(const Wanted *wanted, const char *member)
{
    const char *found = strstr(wanted->what, member);
    return found && found < wanted->what + strcspn(wanted->what, ",");
}

static bool is_discard(const Wanted *wanted, const Step *step, const Cell *cell)
{
    if (!cell || step->site != wanted->site || step->kind == STEP_USE)
        return false;
    if (step->kind == STEP_PASS && json_string(cell->record, "role") &&
        strstr(json_string(cell->record, "role"), "resolve"))
        return true; /* it may be the source of the resolve that has lost them */
    if (blames(wanted, "toreOp = DONT_CARE"))
        return cell->drops_after[0] || cell->drops_after[1];
    if (blames(wanted, "= UNDEFINED") || blames(wanted, "oadOp = DONT_CARE"))
        return (step->kind == STEP_BARRIER) == blames(wanted, "oldLayout") &&
               (cell->drops_before[0] || cell->drops_before[1]);
    return step->kind == STEP_PASS;
}

/* Searches backwards. Returns the step that it has found, or else `last`. */
static int link_cause(Spot *spot, const char *label, Fits *fits, int first, int last)
{
    const Timeline *timeline = spot->timeline;
    const Wanted wanted = wanted_for(spot, label);
    for (int at = last; wanted.record && at >= first && spot->count <= FINDING_CAUSES; at--) {
        int index = (at + timeline->step_count) % timeline->step_count;
        const Step *step = &timeline->steps[index];
        Point point = {wanted.record, index, NOWHERE, at < 0};
        for (int i = step->first_cell; i < step->end_cell; i++) {
            const Cell *cell = &timeline->cells[i];
            if (cell->image == spot->image && parts_meet(&cell->part, &spot->part) && fits(&wanted, step, cell))
                point.cell = i;
        }
        if (point.cell != NOWHERE || (step->first_cell == step->end_cell && fits(&wanted, step, NULL))) {
            spot->points[spot->count++] = point;
            return at;
        }
    }
    return last;
}

/* The report does not say which image has taken the memory. So there must be only one that may have, since the
 * finding's image was last used. */
static void link_other_image(Spot *spot, const Wanted *wanted, int last)
{
    const Timeline *timeline = spot->timeline;
    Point point = {.cause = wanted->record};
    int count = 0;
    for (int i = last < 0 ? NOWHERE : timeline->steps[last].end_cell - 1; i >= 0; i--) {
        const Cell *cell = &timeline->cells[i];
        if (cell->image == spot->image && cell->writes)
            break;
        if (cell->image != spot->image && json_is(cell->record, "from", "UNDEFINED") &&
            has_site(wanted, step_of(timeline, cell)) && !count++)
            point = (Point){wanted->record, cell->step, i, false};
    }
    if (count == 1 && spot->count <= FINDING_CAUSES)
        spot->points[spot->count++] = point;
}

/* Into the order of the finding's causes, which tell what has happened from first to last. */
static void sort_points(Spot *spot)
{
    int sorted = 1;
    for (const cJSON *cause = json_first(spot->group->record, "causes"); cause; cause = cause->next) {
        for (int i = sorted; i < spot->count; i++) {
            const Point point = spot->points[i];
            if (point.cause == cause) {
                spot->points[i] = spot->points[sorted];
                spot->points[sorted++] = point;
            }
        }
    }
}

void link_causes(Spot *spot)
{
    const Timeline *timeline = spot->timeline;
    const int own = spot->points[0].step;
    const Column *column = &timeline->columns[timeline->steps[own].column];
    const bool by_queue = cause_called(spot->group, "submitted") || cause_called(spot->group, "read") ||
                          text_after(spot->group->call, "vkQueue");
    const int first = by_queue && timeline->frame->whole ? own - timeline->step_count : 0;
    const int before = (column->kind == STEP_PASS ? column->first_step : own) - 1;
    const int inside = column->kind == STEP_PASS ? column->end_step - 1 : before;

    int earlier = link_cause(spot, "earlier", is_access, first, spot->in_one_pass ? inside : before);
    link_cause(spot, "closest", is_closest, spot->count > 1 ? earlier : first, own);
    link_cause(spot, "set", is_setter, first, before);

    const Wanted discard = wanted_for(spot, "discarded");
    int last = before;
    if (text_after(discard.what, "when another image"))
        link_other_image(spot, &discard, inside);
    else
        last = link_cause(spot, "discarded", is_discard, first, blames(&discard, "toreOp") ? before : inside);
    link_cause(spot, "drawn", is_pass, first, inside);
    link_cause(spot, "rendered", is_writer, first,
               last - (blames(&discard, "oadOp") || blames(&discard, "initialLayout")));
    sort_points(spot);
}
