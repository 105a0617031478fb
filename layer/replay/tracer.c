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
    if (kind == STEP_PASS || kind == STEP_INHERITED_PASS)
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
    *traced = traced_image_of(image);
    uint32_t all = traced->all_layers;
    traced->facts.aspect = (part.aspects & image->aspects) == image->aspects ? 0 : part.aspects & image->aspects;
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

/* From 1, in the first subpass that has it as a colour attachment or resolves one to it. Else 0. */
static uint32_t slot_of(const RenderPass *pass, const AttachmentUse *use)
{
    const unsigned roles = 1 << ROLE_COLOR | 1 << ROLE_COLOR_RESOLVE;
    for (uint32_t i = 0; pass && i < pass->reference_count; i++)
        if (pass->references[i].attachment == use->index && (roles >> pass->references[i].role & 1))
            return pass->references[i].slot + 1;
    return !pass && (use->roles & roles) ? use->index + 1U : 0;
}

static void add_attachment(TraceStep *step, const RenderPass *pass, const AttachmentUse *use, const View *view)
{
    bool stencil_alone = use->roles & (1 << ROLE_STENCIL | 1 << ROLE_STENCIL_RESOLVE);
    unsigned roles = stencil_alone ? 1U << depth_role_of(lowest_bit(use->roles)) : use->roles;
    TracedImage *depth = stencil_alone ? find_depth(step, view, roles) : NULL;
    step->incomplete |= !depth && step->count == MAX_STEP_ATTACHMENTS;
    if (!depth && step->count == MAX_STEP_ATTACHMENTS)
        return;
    const Subresources part = {use->has_transitions ? 0 : use->aspects, view->base_level, 1, view->base_layer,
                               view->description.layers};
    TracedImage *traced = depth ? depth : add_image(step, view->image, part);
    traced->facts.aspect = depth ? 0 : traced->facts.aspect;
    traced->facts.view_format = view->format;
    traced->facts.slot = slot_of(pass, use);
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
    step->framebuffer = begin->framebuffer;
    step->facts.subpasses = pass ? pass->subpass_count : 0;
    step->facts.view_mask = begin->view_mask;
    step->facts.flags = begin->flags & (VK_RENDERING_SUSPENDING_BIT | VK_RENDERING_RESUMING_BIT);
    step->area = begin->area;
    for (uint32_t i = 0; i < begin->count; i++) {
        const AttachmentUse *use = &begin->attachments[i];
        const View *view = ref_find(replay->device, KIND_VIEW, use->view);
        if (view && (use->roles || use->has_transitions))
            add_attachment(step, pass, use, view);
    }
}

static TraceStep *add_dependency(Replay *replay, const DependencyEntry *dependency, uint32_t images)
{
    TraceStep *step = add_step(replay, images ? STEP_BARRIER : STEP_MEMORY_BARRIER, dependency->entry.stack, images);
    if (step) {
        step->call = barrier_command(dependency->form);
        step->facts.source = dependency->source;
        step->facts.destination = dependency->destination;
    }
    return step;
}

static void add_barrier(Replay *replay, const ImageBarrierEntry *barrier)
{
    const Image *image = ref_find(replay->device, KIND_IMAGE, barrier->image);
    TraceStep *step = image ? add_dependency(replay, &barrier->dependency, 1) : NULL;
    if (!step)
        return;
    Subresources part = subresources_of_range(replay->device, image, &barrier->transition.range);
    if (image->type == VK_IMAGE_TYPE_3D && !image->sliced)
        part.layers = VK_REMAINING_ARRAY_LAYERS;
    TracedImage *traced = add_image(step, image, part);
    traced->use.initial[0] = barrier->transition.old_layout;
    traced->use.final[0] = barrier->transition.new_layout;
}

/* The last step, which is a use, is taken back if its pass or its command has the same one already. */
static void drop_repeated_use(Replay *replay, const TraceStep *use)
{
    Array *trace = trace_of(replay);
    const TracedImage *image = use->images;
    if (!use->facts.in_pass && !use->same_command)
        replay->traced_uses = trace->length - use->size;
    for (TraceStep *step = trace_step_at(trace, replay->traced_uses); step && step != use;
         step = trace_step_after(trace, step)) {
        if (step->kind == STEP_USE && step->images->image.serial == image->image.serial &&
            step->images->use.first[0] == image->use.first[0] &&
            step->facts.source.stages == use->facts.source.stages &&
            memcmp(&step->images->facts, &image->facts, sizeof image->facts) == 0) {
            for (uint32_t i = 0; i < use->marks.count; i++)
                marks_add_copy(&step->marks, use->marks.list[i]);
            trace->length -= use->size;
            return;
        }
    }
}

static void add_use(Replay *replay, const UseEntry *use)
{
    const Image *image = ref_find(replay->device, KIND_IMAGE, use->image);
    const View *view = use->view.serial ? ref_find(replay->device, KIND_VIEW, use->view) : NULL;
    TraceStep *step = image ? add_step(replay, STEP_USE, use->entry.stack, 1) : NULL;
    if (!step)
        return;
    step->call = use->call;
    step->facts.source.stages = use->stage;
    step->facts.in_pass = replay->traced_pass_is_open || replay->buffer->continues;
    step->set = use->set;
    step->binding = use->binding;
    step->same_command = use->same_command;
    Subresources part = use->range;
    if (view && view->image->type == VK_IMAGE_TYPE_3D && !image->sliced)
        part.layers = VK_REMAINING_ARRAY_LAYERS;
    TracedImage *traced = add_image(step, image, part);
    traced->use.view = use->view;
    traced->use.first[0] = use->layout ? use->layout : LAYOUT_UNKNOWN;
    traced->facts.view_format = view ? view->format : image->format;
    traced->facts.use_kind = use->kind;
    drop_repeated_use(replay, step);
}

/* To the last pass, or to the one that the command buffer has inherited. */
static void add_marks(Replay *replay, const Marks *marks, bool fresh)
{
    TraceStep *step = trace_step_at(trace_of(replay), replay->traced_pass);
    if (!step && replay->buffer->continues)
        step = add_step(replay, STEP_INHERITED_PASS, NULL, 0);
    for (uint32_t i = 0; step && i < marks->count; i++)
        marks_add_copy(&step->marks, marks->list[i]);
    if (step)
        step->marks.fresh |= fresh;
}

void tracer_add(Replay *replay, Entry *entry)
{
    if (entry->kind == ENTRY_BEGIN) {
        add_pass(replay, (const BeginEntry *)entry);
        replay->traced_uses = trace_of(replay)->length;
        replay->traced_pass_is_open = true;
    } else if (entry->kind == ENTRY_END) {
        replay->traced_pass_is_open = false;
    } else if (entry->kind == ENTRY_IMAGE_BARRIER) {
        add_barrier(replay, (const ImageBarrierEntry *)entry);
    } else if (entry->kind == ENTRY_DEPENDENCY) {
        add_dependency(replay, (const DependencyEntry *)entry, 0);
    } else if (entry->kind == ENTRY_USE) {
        add_use(replay, (const UseEntry *)entry);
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
        if (!copy)
            continue;
        memcpy(copy, step, step->size);
        copy->entry = replay_rebase(replay, (LogPosition){step->entry, NO_ENTRY}).entry;
        if (!copy->labels.count)
            log_copy_labels(&replay->buffer->log, replay->position, &copy->labels);
        if (copy->kind == STEP_PASS)
            replay->traced_uses = trace_of(replay)->length;
        else if (copy->kind == STEP_USE)
            drop_repeated_use(replay, copy);
    }
}
