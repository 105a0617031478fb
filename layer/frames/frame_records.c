#include "frames/frame_records.h"

#include "objects/layouts.h"

_Static_assert(RECORD_NODES >=
                   36 + NODES_OF_A_FRAME * MAX_CAUSE_DEPTH + MAX_LABELS + 7 * MAX_MARKS + 28 * MAX_STEP_ATTACHMENTS,
               "room for a step");

uint32_t row_of(const Rows *rows, uint32_t image)
{
    for (uint32_t row = 0; row < rows->count; row++)
        if (rows->images[row] == image)
            return row;
    return MAX_FRAME_IMAGES;
}

void find_rows(Rows *rows, const Array *frame)
{
    rows->count = 0;
    rows->incomplete = false;
    for (const TraceStep *step = trace_step_at(frame, 0); step; step = trace_step_after(frame, step)) {
        bool uses = step->kind == STEP_PASS || step->marks.count ||
                    (step->kind == STEP_USE && step->images[0].facts.use_kind != USE_ACQUIRE);
        for (uint32_t i = 0; uses && i < step->count; i++) {
            bool is_new = row_of(rows, step->images[i].image.serial) == MAX_FRAME_IMAGES;
            rows->incomplete |= is_new && rows->count == MAX_FRAME_IMAGES;
            if (is_new && rows->count < MAX_FRAME_IMAGES)
                rows->images[rows->count++] = step->images[i].image.serial;
        }
    }
}

bool is_shown(const Rows *rows, const TraceStep *step)
{
    return step->kind == STEP_PASS || !step->count || row_of(rows, step->images[0].image.serial) != MAX_FRAME_IMAGES;
}

static void add_roles(RecordSpace *space, cJSON *node, const TracedImage *image)
{
    static const char *const words[ROLE_COUNT] = {"input", "colour", "resolve",      NULL,         "depth resolve",
                                                  NULL,    NULL,     "shading rate", "density map"};
    static const char *const depth_words[] = {"depth", "depth", "stencil", "depth/stencil"};
    char buffer[128];
    Text text = text_on(buffer, sizeof buffer);
    for (Role step = 1; step <= ROLE_COUNT; step++) { /* an input last */
        Role role = step % ROLE_COUNT;
        if (image->use.roles >> role & 1)
            text_add(&text, "%s%s", text.length ? ", " : "",
                     words[role] ? words[role] : depth_words[image->facts.operations]);
    }
    line_add_string(space, node, "role", text.length ? text.data : "unused");
}

static void add_range(Text *text, const char *word, uint32_t first, uint32_t count)
{
    if (count)
        text_add(text, "%s%s%s %u", text->length ? ", " : "", word, plural(count, "s"), first);
    if (count > 1)
        text_add(text, "-%u", first + count - 1);
}

static void add_operations(RecordSpace *space, cJSON *node, const TracedImage *image)
{
    static const char *const loads[] = {"LOAD", "CLEAR", "DONT_CARE", "NONE"};
    static const char *const stores[] = {"STORE", "DONT_CARE", "NONE"};
    for (unsigned pair = 0; pair < 2; pair++) {
        uint32_t load = (uint32_t)image->use.load[pair];
        uint32_t store = (uint32_t)image->use.store[pair];
        if (!(image->facts.operations >> pair & 1))
            continue;
        line_add_string(space, node, pair ? "stencil_load" : "load", loads[load < 3 ? load : 3]);
        line_add_string(space, node, pair ? "stencil_store" : "store", stores[store < 2 ? store : 2]);
    }
}

static void add_layouts(RecordSpace *space, cJSON *node, const char *key, const char *stencil_key,
                        const VkImageLayout layouts[2])
{
    if (layouts[0] != LAYOUT_UNKNOWN)
        line_add_named(space, node, key, NAMES_LAYOUT, (uint32_t)layouts[0]);
    if (layouts[1] != LAYOUT_UNKNOWN && layouts[1] != layouts[0])
        line_add_named(space, node, stencil_key, NAMES_LAYOUT, (uint32_t)layouts[1]);
}

static void add_image(RecordSpace *space, cJSON *node, const TracedImage *image, StepKind kind)
{
    static const char *const uses[] = {[USE_TRANSFER_READ] = "source",
                                       [USE_TRANSFER_WRITE] = "destination",
                                       [USE_SAMPLED_READ] = "sampled",
                                       [USE_STORAGE_READ] = "storage read",
                                       [USE_STORAGE_WRITE] = "storage write",
                                       [USE_INPUT_READ] = "input",
                                       [USE_ACQUIRE] = "acquired",
                                       [USE_PRESENT] = "presented"};
    char buffer[96];
    Text part = text_on(buffer, sizeof buffer);
    add_range(&part, "mip level", image->facts.level, image->facts.levels);
    add_range(&part, "layer", image->facts.layer, image->facts.layers);
    if (image->index != NO_ATTACHMENT)
        line_add_number(space, node, "attachment", image->index);
    line_add_string(space, node, "name", *image->name ? image->name : NULL);
    line_add_named(space, node, "format", NAMES_FORMAT, (uint32_t)image->facts.format);
    line_add_number(space, node, "width", image->size.width);
    line_add_number(space, node, "height", image->size.height);
    line_add_number(space, node, "samples", image->facts.samples);
    line_add_node(space, node, "swapchain", image->facts.presentable ? cJSON_True : cJSON_False);
    line_add_string(space, node, "part", part.length ? part.data : NULL);
    if (image->facts.aspect)
        line_add_string(space, node, "aspect",
                        image->facts.aspect == VK_IMAGE_ASPECT_STENCIL_BIT ? "stencil" : "depth");
    line_add_number(space, node, "levels", image->all_levels);
    line_add_number(space, node, "layers", image->all_layers);
    line_add_hexadecimal(space, node, "handle", image->image.handle);
    if (image->use.view.serial)
        line_add_hexadecimal(space, node, "view", image->use.view.handle);
    if (image->facts.view_format != image->facts.format)
        line_add_named(space, node, "view_format", NAMES_FORMAT, (uint32_t)image->facts.view_format);
    if (image->facts.slot)
        line_add_number(space, node, "slot", image->facts.slot - 1);
    if (kind == STEP_PASS)
        add_roles(space, node, image);
    else if (kind == STEP_USE)
        line_add_string(space, node, "role", uses[image->facts.use_kind]);
    add_operations(space, node, image);
    add_layouts(space, node, "from", "stencil_from", image->use.initial);
    add_layouts(space, node, "layout", "stencil_layout", image->use.first);
    add_layouts(space, node, "to", "stencil_to", image->use.final);
}

static void add_flag(RecordSpace *space, cJSON *record, const char *key, bool value)
{
    if (value)
        line_add_node(space, record, key, cJSON_True);
}

static void add_pass(RecordSpace *space, cJSON *record, const TraceStep *step)
{
    line_add_string(space, record, "name", *step->name ? step->name : NULL);
    line_add_number(space, record, "subpasses", step->facts.subpasses);
    line_add_rectangle(space, line_add_node(space, record, "area", cJSON_Object), &step->area);
    if (step->pass.serial)
        line_add_hexadecimal(space, record, "render_pass", step->pass.handle);
    if (step->framebuffer.serial)
        line_add_hexadecimal(space, record, "framebuffer", step->framebuffer.handle);
    if (step->facts.view_mask)
        line_add_hexadecimal(space, record, "view_mask", step->facts.view_mask);
    add_flag(space, record, "suspends", step->facts.flags & VK_RENDERING_SUSPENDING_BIT);
    add_flag(space, record, "resumes", step->facts.flags & VK_RENDERING_RESUMING_BIT);
}

static void add_use(RecordSpace *space, cJSON *record, const TraceStep *step)
{
    add_flag(space, record, "in_pass", step->facts.in_pass);
    add_flag(space, record, "same_command", step->same_command);
    if (step->images[0].use.view.serial) {
        line_add_named(space, record, "stage", NAMES_STAGES, step->facts.source.stages);
        line_add_number(space, record, "set", step->set);
        line_add_number(space, record, "binding", step->binding);
    }
}

static void add_barrier(RecordSpace *space, cJSON *record, const TraceStep *step)
{
    add_flag(space, record, "execution_only", step_orders_only_execution(step));
    line_add_named(space, record, "src_stages", NAMES_STAGES, step->facts.source.stages);
    line_add_named(space, record, "src_access", NAMES_ACCESS, step->facts.source.access);
    line_add_named(space, record, "dst_stages", NAMES_STAGES, step->facts.destination.stages);
    line_add_named(space, record, "dst_access", NAMES_ACCESS, step->facts.destination.access);
}

static void add_marks(RecordSpace *space, cJSON *record, const Rows *rows, const Marks *marks)
{
    cJSON *findings = line_add_node(space, record, "findings", cJSON_Array);
    for (const Mark *mark = marks->list; mark < marks->list + marks->count; mark++) {
        cJSON *finding = line_add_node(space, findings, NULL, cJSON_Object);
        line_add_hexadecimal(space, finding, "key", mark->key);
        if (mark->attachment != NO_ATTACHMENT)
            line_add_number(space, finding, "attachment", mark->attachment);
        if (row_of(rows, mark->image) != MAX_FRAME_IMAGES)
            line_add_number(space, finding, "image", row_of(rows, mark->image));
        if (mark->hint.has_subresource) {
            line_add_number(space, finding, "level", mark->hint.level);
            line_add_number(space, finding, "layer", mark->hint.layer);
        }
        add_flag(space, finding, "in_one_pass", mark->hint.in_one_pass);
    }
}

void write_frame(Reporter *reporter, const Array *frame, const Rows *rows, uint64_t key, bool whole)
{
    static const char *const types[] = {
        [STEP_PASS] = "pass", [STEP_BARRIER] = "barrier", [STEP_MEMORY_BARRIER] = "memory_barrier", [STEP_USE] = "use"};
    RecordSpace *space = reporter_start_record(reporter);
    if (!space)
        return;
    cJSON *record = line_open(space, "frame");
    line_add_hexadecimal(space, record, "key", key);
    line_add_node(space, record, "whole", whole ? cJSON_True : cJSON_False);
    reporter_write_record(reporter, record);

    for (const TraceStep *step = trace_step_at(frame, 0); step; step = trace_step_after(frame, step)) {
        if (!is_shown(rows, step))
            continue;
        record = line_open(space, types[step->kind]);
        line_add_hexadecimal(space, record, "frame", key);
        line_add_site(space, record, "call_site", step->stack);
        line_add_labels(space, record, "labels", &step->labels);
        line_add_string(space, record, "call", step->call);
        (step->kind == STEP_PASS ? add_pass : step->kind == STEP_USE ? add_use : add_barrier)(space, record, step);
        add_marks(space, record, rows, &step->marks);
        cJSON *images = line_add_node(space, record, "images", cJSON_Array);
        for (uint32_t i = 0; i < step->count; i++) {
            uint32_t row = row_of(rows, step->images[i].image.serial);
            if (row == MAX_FRAME_IMAGES)
                continue;
            cJSON *node = line_add_node(space, images, NULL, cJSON_Object);
            line_add_number(space, node, "image", row);
            add_image(space, node, &step->images[i], step->kind);
        }
        reporter_write_record(reporter, record);
    }
}
