#include "replay/tracer.h"

#include "replay/trace.h"

static Array *trace_of(const Replay *replay)
{
    return &replay->summary->arrays[SUMMARY_TRACE];
}

static TraceStep *add_step(Replay *replay, StepKind kind, const Stack *stack, uint32_t count)
{
    uint32_t offset = trace_of(replay)->length;
    size_t size =
        sizeof(TraceStep) + (count < MAX_STEP_ATTACHMENTS ? count : MAX_STEP_ATTACHMENTS) * sizeof(TracedImage);
    TraceStep *step = array_add(trace_of(replay), replay->cache, size);
    replay->summary->trace_is_cut |= !step;
    if (kind != STEP_BARRIER)
        replay->traced_pass = step ? offset : NO_ENTRY;
    if (step) {
        *step = (TraceStep){.kind = kind, .size = (uint32_t)size, .entry = replay->position.entry, .stack = stack};
        log_copy_labels(&replay->buffer->log, replay->position, &step->labels);
    }
    return step;
}

static TracedImage *add_image(TraceStep *step, const Image *image, Subresources part)
{
    TracedImage *traced = &step->images[step->count++];
    uint32_t all = image->type == VK_IMAGE_TYPE_3D ? image->extent.depth : image->layers;
    *traced = (TracedImage){.image = ref_of(&image->object),
                            .size = {image->extent.width, image->extent.height},
                            .use = {.initial = {LAYOUT_UNKNOWN, LAYOUT_UNKNOWN},
                                    .first = {LAYOUT_UNKNOWN, LAYOUT_UNKNOWN},
                                    .final = {LAYOUT_UNKNOWN, LAYOUT_UNKNOWN}},
                            .index = NO_ATTACHMENT,
                            .facts = {image->format, image->samples, image->presentable}};
    if (part.level || part.levels < image->levels) {
        traced->facts.level = part.level;
        traced->facts.levels = part.levels == VK_REMAINING_MIP_LEVELS ? image->levels - part.level : part.levels;
    }
    if (part.layer || part.layers < all) {
        traced->facts.layer = part.layer;
        traced->facts.layers = part.layers == VK_REMAINING_ARRAY_LAYERS ? all - part.layer : part.layers;
    }
    return traced;
}

/* Depth and stencil that are given apart are shown as one attachment. */
static TracedImage *find_depth(TraceStep *step, const View *view, unsigned roles)
{
    for (uint32_t i = 0; i < step->count; i++)
        if (step->images[i].image.serial == view->image->object.serial && step->images[i].use.roles == roles)
            return &step->images[i];
    return NULL;
}

static void add_attachment(TraceStep *step, const AttachmentUse *use, const View *view)
{
    bool stencil_alone = use->roles & (1 << ROLE_STENCIL | 1 << ROLE_STENCIL_RESOLVE);
    unsigned roles = stencil_alone ? 1U << depth_role_of(lowest_bit(use->roles)) : use->roles;
    TracedImage *depth = stencil_alone ? find_depth(step, view, roles) : NULL;
    step->incomplete |= !depth && step->count == MAX_STEP_ATTACHMENTS;
    if (!depth && step->count == MAX_STEP_ATTACHMENTS)
        return;
    TracedImage *traced =
        depth ? depth
              : add_image(step, view->image,
                          (Subresources){0, view->base_level, 1, view->base_layer, view->description.layers});
    traced->use.view = use->view;
    traced->use.roles = (uint16_t)roles;
    traced->index = attachment_index(use);

    /* The operations have a pair for stencil. The layouts have one only beside depth. */
    VkImageAspectFlags aspects = use->has_transitions ? view->format_aspects : use->aspects;
    for (unsigned pair = 0, shown = depth != NULL; pair < 2; pair++) {
        if (!(aspects & (pair ? VK_IMAGE_ASPECT_STENCIL_BIT : ~(unsigned)VK_IMAGE_ASPECT_STENCIL_BIT)))
            continue;
        if (use->has_operations) {
            traced->facts.operations |= 1U << pair;
            traced->use.load[pair] = use->load[pair];
            traced->use.store[pair] = use->store[pair];
        }
        if (use->has_transitions) {
            traced->use.initial[shown] = use->initial[pair];
            traced->use.final[shown] = use->final[pair];
        }
        traced->use.first[shown++] = use->first[pair];
    }
}

static void add_pass(Replay *replay, const BeginEntry *begin)
{
    TraceStep *step = add_step(replay, STEP_PASS, begin->entry.stack, begin->count);
    const RenderPass *pass = ref_find(replay->device, KIND_RENDER_PASS, begin->pass);
    if (!step)
        return;
    step->call = begin_command(begin->form);
    step->pass = begin->pass;
    step->subpasses = pass ? pass->subpass_count : 0;
    step->area = begin->area;
    for (uint32_t i = 0; i < begin->count; i++) {
        const AttachmentUse *use = &begin->attachments[i];
        const View *view = ref_find(replay->device, KIND_VIEW, use->view);
        if (view && (use->roles || use->has_transitions))
            add_attachment(step, use, view);
    }
}

static void add_barrier(Replay *replay, const ImageBarrierEntry *barrier)
{
    const Image *image = ref_find(replay->device, KIND_IMAGE, barrier->image);
    TraceStep *step = image ? add_step(replay, STEP_BARRIER, barrier->dependency.entry.stack, 1) : NULL;
    if (!step)
        return;
    Subresources part = subresources_of_range(replay->device, image, &barrier->transition.range);
    if (image->type == VK_IMAGE_TYPE_3D && !image->sliced)
        part.layers = VK_REMAINING_ARRAY_LAYERS;
    TracedImage *traced = add_image(step, image, part);
    traced->use.initial[0] = barrier->transition.old_layout;
    traced->use.final[0] = barrier->transition.new_layout;
}

/* To the last pass, or to the one that the command buffer has inherited. */
static void add_marks(Replay *replay, const Marks *marks, bool fresh)
{
    TraceStep *step = trace_step_at(trace_of(replay), replay->traced_pass);
    if (!step && replay->buffer->continues)
        step = add_step(replay, STEP_INHERITED_PASS, NULL, 0);
    for (uint32_t i = 0; step && i < marks->count; i++)
        marks_add(&step->marks, marks->list[i].key, marks->list[i].attachment);
    if (step)
        step->marks.fresh |= fresh;
}

void tracer_add(Replay *replay, Entry *entry)
{
    if (entry->kind == ENTRY_BEGIN) {
        add_pass(replay, (const BeginEntry *)entry);
    } else if (entry->kind == ENTRY_IMAGE_BARRIER) {
        add_barrier(replay, (const ImageBarrierEntry *)entry);
    } else if (entry->kind == ENTRY_MARKS) {
        Marks *marks = &((MarksEntry *)entry)->marks;
        add_marks(replay, marks, marks->fresh);
        marks->fresh = false;
    }
}

void tracer_execute(Replay *replay, const Summary *secondary)
{
    const Array *trace = &secondary->arrays[SUMMARY_TRACE];
    replay->summary->trace_is_cut |= secondary->trace_is_cut;
    for (const TraceStep *step = trace_step_at(trace, 0); step; step = trace_step_after(trace, step)) {
        if (step->kind == STEP_INHERITED_PASS) {
            add_marks(replay, &step->marks, false);
            continue;
        }
        TraceStep *copy = array_add(trace_of(replay), replay->cache, step->size);
        replay->summary->trace_is_cut |= !copy;
        if (copy) {
            memcpy(copy, step, step->size);
            copy->entry = replay_rebase(replay, (LogPosition){step->entry, NO_ENTRY}).entry;
        }
    }
}
