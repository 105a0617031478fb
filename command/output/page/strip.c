/* A strip has a column for each pass and for the barriers between two, and a row for each image that they use. The font
 * is monospaced, so that the width of a text is known. */
#include "output/page/strip.h"

#include "findings/wording.h"
#include "support.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    STRIP_WIDTH = 1345,
    NAMES_WIDTH = 172,
    PASS_WIDTH = 206,
    BARRIER_WIDTH = 112,
    GAP = 6,
    LINE = 14,
    HEAD_HEIGHT = 5 * LINE,
    PASS_COLUMNS = 30, /* of text */
    NAMES_COLUMNS = 26,
    BARRIER_COLUMNS = 16,
    CELL_LINES = 10,
    LAYOUT_LINES = 3,
};

static bool is_pass(const cJSON *step)
{
    return json_is(step, "type", "pass");
}

static bool discards(const cJSON *cell)
{
    return json_is(cell, "from", "UNDEFINED");
}

static size_t image_of(const cJSON *cell)
{
    return json_count(cell, "image") % MAX_FRAME_IMAGES;
}

const char *pass_title(const cJSON *step)
{
    const cJSON *label = json_first(step, "labels");
    while (label && label->next)
        label = label->next;
    return label ? cJSON_GetStringValue(label) : json_string(step, "name");
}

const Listed *first_listed(const Page *page, const cJSON *step)
{
    for (const cJSON *mark = json_first(step, "findings"); mark; mark = mark->next)
        if (listed_for(page, mark))
            return listed_for(page, mark);
    return NULL;
}

const char *role_class(const cJSON *cell)
{
    const char *role = json_string(cell, "role") ? json_string(cell, "role") : "";
    if (strstr(role, "resolve"))
        return "resolve";
    if (strstr(role, "depth") || strstr(role, "stencil"))
        return "depth";
    return strstr(role, "colour") ? "colour" : "other";
}

void write_badge(const Page *page, const Listed *listed, int x, int y)
{
    markup(page->file,
           "<a class=\"%s\" href=\"#finding-%d\"><title>finding %d</title><circle class=\"badge\" cx=\"%d\" cy=\"%d\" "
           "r=\"9\"/>"
           "<text class=\"badge\" x=\"%d\" y=\"%d\">%d</text></a>",
           severity_word(listed->severity), listed->number, listed->number, x, y, x, y + 4, listed->number);
}

/* The barriers from `step` up to the next pass. `shown` is whether any of them is about a rendered image. */
static const cJSON *skip_barriers(const cJSON *step, const bool *rendered, bool *shown)
{
    for (*shown = false; step && !is_pass(step); step = step->next)
        *shown |= json_first(step, "images") && rendered[image_of(json_first(step, "images"))];
    return step;
}

Strip strip_from(const Page *page, const cJSON *first, int first_pass, const bool rendered[MAX_FRAME_IMAGES])
{
    Strip strip = {.first = first, .end = first, .first_pass = first_pass, .width = NAMES_WIDTH};
    while (strip.end) {
        bool shown;
        const cJSON *pass = skip_barriers(strip.end, rendered, &shown);
        int width = strip.width + (shown ? BARRIER_WIDTH : 0) + (pass ? PASS_WIDTH + GAP : 0);
        if (pass && width > STRIP_WIDTH)
            break;
        strip.width = width;
        strip.passes += pass != NULL;
        strip.marked |= first_listed(page, pass) != NULL;
        strip.end = pass ? pass->next : NULL;
    }
    return strip;
}

/* Text that is too wide ends with an ellipsis. Characters of three bytes from U+3000 on, and longer ones, are wide. */
static void write_words(FILE *file, const char *class, int x, int y, const char *text, int columns)
{
    char *shown = harmless_copy(text, false);
    char *cut = NULL;
    int used = 0;
    for (char *at = shown; at && *at; at++) {
        unsigned char byte = (unsigned char)*at;
        used += (byte & 0xc0) == 0x80 ? 0 : 1 + (byte >= 0xe3);
        cut = !cut && used >= columns ? at : cut;
    }
    if (cut && used > columns)
        *cut = '\0';
    if (shown)
        markup(file,
               used > columns ? "<text class=\"%s\" x=\"%d\" y=\"%d\">%s&hellip;</text>"
                              : "<text class=\"%s\" x=\"%d\" y=\"%d\">%s</text>",
               class, x, y, shown);
    free(shown);
}

/* Without the ending that most of them have. The caller frees it. */
static char *short_layout(const char *lead, const char *layout)
{
    const char *ending = strstr(layout, "_OPTIMAL") ? strstr(layout, "_OPTIMAL") : strstr(layout, "_KHR");
    return formatted("%s%.*s", lead, ending ? (int)(ending - layout) : (int)strlen(layout), layout);
}

/* The caller frees the lines. */
static int describe_cell(const cJSON *cell, char *lines[CELL_LINES])
{
    static const char *const operations[][3] = {{"", "load", "store"}, {"stencil ", "stencil_load", "stencil_store"}};
    static const char *const layouts[][2] = {{"from ", "from"},
                                             {"in   ", "layout"},
                                             {"to   ", "to"},
                                             {"stencil from ", "stencil_from"},
                                             {"stencil in ", "stencil_layout"},
                                             {"stencil to ", "stencil_to"}};
    int count = 0;
    lines[count++] = formatted("%s", json_string(cell, "role") ? json_string(cell, "role") : "?");
    if (json_string(cell, "part"))
        lines[count++] = formatted("%s", json_string(cell, "part"));
    for (size_t i = 0; i < COUNT_OF(operations); i++)
        if (json_string(cell, operations[i][1]) && json_string(cell, operations[i][2]))
            lines[count++] = formatted("%s%s \xe2\x86\x92 %s", operations[i][0], json_string(cell, operations[i][1]),
                                       json_string(cell, operations[i][2]));
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        const char *layout = json_string(cell, layouts[i][1]);
        if (layout)
            lines[count++] = short_layout(layouts[i][0], layout);
    }
    return count;
}

static int cell_height(const cJSON *cell)
{
    char *lines[CELL_LINES];
    int count = describe_cell(cell, lines);
    for (int i = 0; i < count; i++)
        free(lines[i]);
    return count * LINE + 8 + GAP;
}

typedef struct {
    const cJSON *cell; /* the first, which gives the name; null for an image that the strip does not use */
    int top, height;
} Row;

typedef struct {
    const Page *page;
    FILE *file;
    int x, height;
    Row rows[MAX_FRAME_IMAGES];
} Drawing;

static void measure_rows(Drawing *drawing, const Strip *strip, const bool *rendered)
{
    for (const cJSON *step = strip->first; step != strip->end; step = step->next) {
        for (const cJSON *cell = json_first(step, "images"); cell; cell = cell->next) {
            Row *row = &drawing->rows[image_of(cell)];
            int height = is_pass(step) ? 0 : (1 + LAYOUT_LINES + discards(cell)) * LINE + GAP;
            for (const cJSON *other = json_first(step, "images"); other && is_pass(step); other = other->next)
                height += image_of(other) == image_of(cell) ? cell_height(other) : 0;
            height = height > 3 * LINE + GAP ? height : 3 * LINE + GAP;
            if (rendered[image_of(cell)] &&
                (!row->cell || (!json_string(row->cell, "name") && json_string(cell, "name"))))
                row->cell = cell;
            row->height = height > row->height ? height : row->height;
        }
    }
    drawing->height = HEAD_HEIGHT;
    for (Row *row = drawing->rows; row < drawing->rows + MAX_FRAME_IMAGES; row++) {
        row->top = drawing->height + GAP;
        drawing->height += row->cell ? row->height + GAP : 0;
    }
}

static void write_row(const Drawing *drawing, const Row *row, int width)
{
    const cJSON *cell = row->cell;
    bool presented = cJSON_IsTrue(json_member(cell, "swapchain"));
    char *name = json_string(cell, "name") ? formatted("%s", json_string(cell, "name"))
                 : presented               ? formatted("swapchain image")
                                           : formatted("image %zu", image_of(cell) + 1);
    char *size = formatted("%" PRIu64 "\xc3\x97%" PRIu64, json_count(cell, "width"), json_count(cell, "height"));
    if (json_count(cell, "samples") > 1)
        append(&size, ", %" PRIu64 " samples", json_count(cell, "samples"));
    markup(drawing->file, "<g class=\"row\"><title>%s</title><path class=\"rule\" d=\"M0 %dH%d\"/>", name,
           row->top - GAP, width);
    write_words(drawing->file, "strong", 0, row->top + LINE, name, NAMES_COLUMNS);
    write_words(drawing->file, "faint", 0, row->top + 2 * LINE, json_string(cell, "format"), NAMES_COLUMNS);
    write_words(drawing->file, "faint", 0, row->top + 3 * LINE, size, NAMES_COLUMNS);
    markup(drawing->file, "</g>\n");
    free(size);
    free(name);
}

/* Of the findings about one attachment, or with null about the pass. True if there are any. */
static bool write_marks(const Drawing *drawing, const cJSON *step, const cJSON *cell, int y, bool only_asking)
{
    int x = drawing->x + PASS_WIDTH - 12;
    for (const cJSON *mark = json_first(step, "findings"); mark; mark = mark->next) {
        const cJSON *about = json_member(mark, "attachment") ? json_first(step, "images") : NULL;
        while (about &&
               (!json_member(about, "attachment") || json_count(about, "attachment") != json_count(mark, "attachment")))
            about = about->next;
        const Listed *listed = about == cell ? listed_for(drawing->page, mark) : NULL;
        if (listed && !only_asking)
            write_badge(drawing->page, listed, x, y);
        x -= listed ? 20 : 0;
    }
    return x != drawing->x + PASS_WIDTH - 12;
}

static void write_cell(const Drawing *drawing, const cJSON *step, const cJSON *cell)
{
    static const char *const members[] = {"role", "part",         "from",           "layout",
                                          "to",   "stencil_from", "stencil_layout", "stencil_to"};
    char *lines[CELL_LINES];
    int count = describe_cell(cell, lines);
    int top = drawing->rows[image_of(cell)].top;
    for (const cJSON *other = json_first(step, "images"); other != cell; other = other->next)
        top += image_of(other) == image_of(cell) ? cell_height(other) : 0;
    markup(drawing->file, "<g class=\"cell\"><title>");
    for (size_t i = 0; i < COUNT_OF(members); i++)
        if (json_string(cell, members[i]))
            markup(drawing->file, "%s: %s\n", members[i], json_string(cell, members[i]));
    markup(drawing->file, "</title><rect class=\"%s%s\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"4\"/>",
           role_class(cell), write_marks(drawing, step, cell, 0, true) ? " marked" : "", drawing->x, top, PASS_WIDTH,
           count * LINE + 8);
    for (int i = 0; i < count; i++) {
        write_words(drawing->file, i ? "plain" : "strong", drawing->x + 7, top + (i + 1) * LINE, lines[i],
                    PASS_COLUMNS);
        free(lines[i]);
    }
    markup(drawing->file, "</g>");
    write_marks(drawing, step, cell, top + 12, false);
}

static void write_pass(const Drawing *drawing, const cJSON *step, int frame, int number)
{
    const cJSON *innermost = json_first(step, "labels");
    while (innermost && innermost->next)
        innermost = innermost->next;
    char *outer = join_labels(json_first(step, "labels"), innermost);
    char *title = pass_title(step) ? formatted("%d. %s", number, pass_title(step)) : formatted("pass %d", number);
    char *place = json_first(step, "stack") ? describe_place(drawing->page, json_first(step, "stack")) : NULL;
    const cJSON *area = json_member(step, "area");
    char *callers = describe_callers(drawing->page, json_first(step, "stack"));
    char *size = formatted("%" PRIu64 "\xc3\x97%" PRIu64, json_count(area, "width"), json_count(area, "height"));
    if (json_count(step, "subpasses") > 1)
        append(&size, ", %" PRIu64 " subpasses", json_count(step, "subpasses"));
    append(&size, "%s", json_count(step, "subpasses") ? "" : ", dynamic");

    markup(drawing->file,
           "<g class=\"pass\" id=\"frame-%d-pass-%d\"><title>%s%s%s\n%s at %s\n%s</title>"
           "<rect class=\"head%s\" x=\"%d\" y=\"2\" width=\"%d\" height=\"%d\" rx=\"4\"/>",
           frame, number, outer, outer ? " > " : "", pass_title(step), json_string(step, "call"), place, callers,
           first_listed(drawing->page, step) ? " marked" : "", drawing->x, PASS_WIDTH, HEAD_HEIGHT - GAP);
    write_words(drawing->file, "strong", drawing->x + 7, 2 + LINE, title,
                PASS_COLUMNS - (write_marks(drawing, step, NULL, 0, true) ? 4 : 0));
    write_words(drawing->file, "plain", drawing->x + 7, 2 + 2 * LINE, size, PASS_COLUMNS);
    write_words(drawing->file, "faint", drawing->x + 7, 2 + 3 * LINE, place ? file_name_of(place) : NULL, PASS_COLUMNS);
    write_words(drawing->file, "faint", drawing->x + 7, 2 + 4 * LINE, outer ? outer : callers, PASS_COLUMNS);
    markup(drawing->file, "</g>");
    write_marks(drawing, step, NULL, 14, false);
    for (const cJSON *cell = json_first(step, "images"); cell; cell = cell->next)
        write_cell(drawing, step, cell);
    markup(drawing->file, "\n");
    free(size);
    free(place);
    free(callers);
    free(title);
    free(outer);
}

/* In lines that end after an underscore. Returns where the last one is. */
static int write_wrapped(FILE *file, int x, int y, char *layout)
{
    for (int line = 1; line <= LAYOUT_LINES && *layout; line++) {
        size_t length = strlen(layout);
        if (length > BARRIER_COLUMNS && line < LAYOUT_LINES)
            for (length = BARRIER_COLUMNS; length > 1 && layout[length - 1] != '_';)
                length--;
        char kept = layout[length];
        layout[length] = '\0';
        write_words(file, "centred", x, y += LINE, layout, BARRIER_COLUMNS);
        *(layout += length) = kept;
    }
    return y;
}

/* All that one image has between two passes are one mark, with the layout of the last. */
static void write_barriers_of(const Drawing *drawing, const cJSON *first, const cJSON *end, size_t image)
{
    const cJSON *last = NULL;
    bool discarded = false;
    int count = 0;
    int x = drawing->x + (BARRIER_WIDTH - GAP) / 2;
    int y = drawing->rows[image].top + 9;
    for (const cJSON *step = first; step != end; step = step->next) {
        const cJSON *cell = json_first(step, "images");
        if (!cell || image_of(cell) != image)
            continue;
        char *place = describe_place(drawing->page, json_first(step, "stack"));
        markup(drawing->file, count++ ? "\n" : "<g class=\"barrier\"><title>");
        markup(drawing->file, "%s%s%s to %s, at %s", json_string(cell, "part"), json_string(cell, "part") ? ": " : "",
               json_string(cell, "from"), json_string(cell, "to"), place);
        free(place);
        last = cell;
        discarded |= discards(cell);
    }
    if (!last)
        return;
    markup(drawing->file, "</title><path class=\"mark\" d=\"M%d %dl7 7-7 7-7-7z\"/>", x, y - 7);
    if (count > 1)
        markup(drawing->file, "<text class=\"faint\" x=\"%d\" y=\"%d\">&times;%d</text>", x + 10, y + 4, count);
    char *layout = short_layout("", json_string(last, "to") ? json_string(last, "to") : "?");
    y = write_wrapped(drawing->file, x, y + 6, layout);
    write_words(drawing->file, "centred faint", x, y + LINE, discarded ? "from UNDEFINED" : NULL, BARRIER_COLUMNS);
    free(layout);
    markup(drawing->file, "</g>\n");
}

void write_strip(const Page *page, int frame, const Strip *strip, const bool rendered[MAX_FRAME_IMAGES])
{
    Drawing *drawing = must(calloc(1, sizeof *drawing));
    drawing->page = page;
    drawing->file = page->file;
    drawing->x = NAMES_WIDTH;
    measure_rows(drawing, strip, rendered);
    markup(page->file, "<div class=\"wide\"><svg class=\"frame\" width=\"%d\" height=\"%d\">\n", strip->width,
           drawing->height + 2);
    for (const Row *row = drawing->rows; row < drawing->rows + MAX_FRAME_IMAGES; row++)
        if (row->cell)
            write_row(drawing, row, strip->width - GAP);

    int number = strip->first_pass;
    for (const cJSON *step = strip->first; step != strip->end;) {
        bool shown;
        const cJSON *pass = skip_barriers(step, rendered, &shown);
        for (size_t image = 0; shown && image < MAX_FRAME_IMAGES; image++)
            if (drawing->rows[image].cell)
                write_barriers_of(drawing, step, pass, image);
        drawing->x += shown ? BARRIER_WIDTH : 0;
        if (!pass)
            break;
        write_pass(drawing, pass, frame, number++);
        drawing->x += PASS_WIDTH + GAP;
        step = pass->next;
    }
    markup(page->file, "</svg></div>");
    free(drawing);
}
