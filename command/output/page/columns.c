#include "output/page/columns.h"

/* In pixels, with the gap after each. style.css has the same. */
enum { ROOM = 1080, COMMAND_WIDTH = 90, WIDE_BARRIER_WIDTH = 72, BARRIER_WIDTH = 30 };
enum { EXCERPT_COLUMNS = 4 };

static int width_of(const Column *column, bool has_layouts)
{
    if (column->kind != STEP_BARRIER)
        return COMMAND_WIDTH;
    return has_layouts || column->named ? WIDE_BARRIER_WIDTH : BARRIER_WIDTH;
}

Strip strip_from(const Timeline *timeline, int column)
{
    Strip strip = {.timeline = timeline};
    int width = 0;
    for (int i = 0; i < timeline->column_count; i++)
        width += timeline->columns[i].hidden ? 0 : width_of(&timeline->columns[i], true);
    strip.has_layouts = width <= ROOM;
    for (width = 0; column < timeline->column_count && strip.count < STRIP_COLUMNS; column++) {
        if (timeline->columns[column].hidden)
            continue;
        if ((width += width_of(&timeline->columns[column], strip.has_layouts)) > ROOM)
            break;
        strip.times[strip.count++] = column;
    }
    /* Barriers stay with the command that they prepare. */
    if (column < timeline->column_count && strip.count > 1 &&
        strip_column(&strip, strip.count - 1)->kind == STEP_BARRIER)
        strip.count--;
    return strip;
}

bool is_about(const Spot *spot, const Cell *cell)
{
    int own = spot->points[0].cell;
    bool is_named = own == NOWHERE || cell->image == spot->image;
    for (const Point *point = spot->points; point < spot->points + spot->count; point++)
        is_named |= point->cell != NOWHERE && cell->image == spot->timeline->cells[point->cell].image;
    return is_named;
}

static bool has_its_image(const Spot *spot, int time)
{
    const Timeline *timeline = spot->timeline;
    const Column *column = &timeline->columns[(time + timeline->column_count) % timeline->column_count];
    for (const Cell *cell = first_cell_of(timeline, column); cell < end_cell_of(timeline, column); cell++)
        if (is_about(spot, cell))
            return !column->hidden;
    return false;
}

int position_of(const Strip *strip, int time)
{
    for (int i = 0; i < strip->count; i++)
        if (strip->times[i] == time)
            return i;
    return NOWHERE;
}

static void insert_time(Strip *strip, int time)
{
    if (position_of(strip, time) != NOWHERE)
        return;
    int at = strip->count++;
    for (; at && strip->times[at - 1] > time; at--)
        strip->times[at] = strip->times[at - 1];
    strip->times[at] = time;
}

Strip strip_around(const Spot *spot, int *left_out)
{
    const Timeline *timeline = spot->timeline;
    Strip strip = {.timeline = timeline, .only = spot, .has_layouts = true};
    for (int i = 0; i < spot->count; i++)
        insert_time(&strip, time_of(spot, &spot->points[i]));
    const int first = strip.times[0];
    const int last = time_of(spot, spot->points);
    *left_out = 0;
    if (is_wasted_store(spot->group)) { /* what matters is what comes next */
        for (int time = last + 1; time < timeline->column_count && strip.count < EXCERPT_COLUMNS; time++)
            if (has_its_image(spot, time) &&
                (strip.count == 1 || strip_column(&strip, strip.count - 1)->kind == STEP_BARRIER))
                insert_time(&strip, time);
        return strip;
    }
    for (int time = last - 1; spot->points[0].cell != NOWHERE && time >= (first < 0 ? -timeline->column_count : 0);
         time--) {
        /* A link that starts at a barrier is shown with the command before that. */
        if (spot->count > 1 && time < strip.times[0] && strip_column(&strip, 0)->kind != STEP_BARRIER)
            break;
        if (!has_its_image(spot, time) || position_of(&strip, time) != NOWHERE)
            continue;
        if (strip.count < EXCERPT_COLUMNS)
            insert_time(&strip, time);
        else
            *left_out += time > first;
    }
    return strip;
}

const char *width_name(const Strip *strip, int position)
{
    int width = width_of(strip_column(strip, position), strip->has_layouts);
    return width == COMMAND_WIDTH ? "command" : width == BARRIER_WIDTH ? "barrier" : "wide-barrier";
}
