#include "frames/steps.h"

#include "report/names.h"

typedef struct {
    uint32_t level, levels, layer, layers;
} Subrange;

static StoryStep *add_step(const Device *device, CommandBuffer *buffer, EntryKind kind, const Stack *stack,
                           uint32_t count)
{
    Story *story = &buffer->story;
    uint32_t offset = story->steps.length;
    count = count < MAX_STEP_ATTACHMENTS ? count : MAX_STEP_ATTACHMENTS;
    StoryStep *step = log_add(&story->steps, &device->allocator, kind, sizeof *step + count * sizeof(Cell), stack);
    if (kind != ENTRY_BARRIER)
        story->open = step ? offset + 1 : 0;
    if (step)
        *step = (StoryStep){.entry = step->entry, .log_end = buffer->log.length, .labels = buffer->labels};
    return step;
}

static Cell *add_cell(const Device *device, StoryStep *step, const Image *image, Subrange range)
{
    Cell *cell = &step->cells[step->count++];
    uint32_t all = image->type == VK_IMAGE_TYPE_3D ? image->extent.depth : image->layers;
    *cell = (Cell){.image = image->object.serial,
                   .index = NO_ATTACHMENT,
                   .size = {image->extent.width, image->extent.height},
                   .use = {image->format, image->samples, image->presentable, .from = {LAYOUT_UNKNOWN, LAYOUT_UNKNOWN},
                           .within = {LAYOUT_UNKNOWN, LAYOUT_UNKNOWN}, .to = {LAYOUT_UNKNOWN, LAYOUT_UNKNOWN}}};
    if (range.level || range.levels < image->levels) {
        cell->use.level = range.level;
        cell->use.levels = range.levels == VK_REMAINING_MIP_LEVELS ? image->levels - range.level : range.levels;
    }
    if (range.layer || range.layers < all) {
        cell->use.layer = range.layer;
        cell->use.layers = range.layers == VK_REMAINING_ARRAY_LAYERS ? all - range.layer : range.layers;
    }
    object_copy_name(&device->instance->reporter, &image->object, cell->name, sizeof cell->name);
    return cell;
}

static Cell *add_view(const Device *device, StoryStep *step, const View *view, uint32_t index, unsigned roles)
{
    Cell *cell = add_cell(device, step, view->image,
                          (Subrange){view->base_level, 1, view->base_layer, view->description.layers});
    if (!*cell->name)
        object_copy_name(&device->instance->reporter, &view->object, cell->name, sizeof cell->name);
    cell->index = index;
    cell->use.roles = roles;
    return cell;
}

static StoryStep *add_begin(const Device *device, CommandBuffer *buffer, const Check *check, const VkRect2D *area,
                            uint32_t count)
{
    StoryStep *step = add_step(device, buffer, ENTRY_BEGIN, device_site(device), count);
    if (step) {
        step->call = check->call;
        step->marks = *check->marks;
        step->area = area ? *area : (VkRect2D){0};
    }
    return step;
}

static VkImageLayout first_layout_in(const RenderPass *pass, uint32_t attachment, bool of_stencil)
{
    for (uint32_t i = 0; i < pass->reference_count; i++)
        if (pass->references[i].attachment == attachment && pass->references[i].role != ROLE_PRESERVED)
            return of_stencil ? pass->references[i].stencil_layout : pass->references[i].layout;
    return LAYOUT_UNKNOWN;
}

void story_add_pass(const Device *device, CommandBuffer *buffer, const Check *check, const RenderPass *pass,
                    const View *const *views, const VkRect2D *area)
{
    uint32_t count = pass && views ? pass->attachment_count : 0;
    StoryStep *step = add_begin(device, buffer, check, area, count);
    if (!step || !pass)
        return;
    step->subpasses = pass->subpass_count;
    object_copy_name(&device->instance->reporter, &pass->object, step->name, sizeof step->name);
    for (uint32_t i = 0; i < count && step->count < MAX_STEP_ATTACHMENTS; i++) {
        if (!views[i])
            continue;
        const AttachmentUse *use = &pass->uses[i];
        Cell *cell = add_view(device, step, views[i], i, pass->attachments[i].roles);
        cell->use.has_operations = (views[i]->format_aspects != VK_IMAGE_ASPECT_STENCIL_BIT ? 1U : 0U) |
                                   (views[i]->format_aspects & VK_IMAGE_ASPECT_STENCIL_BIT ? 2U : 0U);
        memcpy(cell->use.load, use->load, sizeof cell->use.load);
        memcpy(cell->use.store, use->store, sizeof cell->use.store);
        for (unsigned pair = 0; pair < 2; pair++) {
            bool of_stencil = cell->use.has_operations == 3 ? pair : cell->use.has_operations == 2;
            cell->use.from[pair] = use->initial[of_stencil];
            cell->use.within[pair] = first_layout_in(pass, i, of_stencil);
            cell->use.to[pair] = use->final[of_stencil];
        }
    }
}

void story_add_rendering(const Device *device, CommandBuffer *buffer, const Check *check, const Rendering *rendering)
{
    static const Role roles[ROLE_COUNT] = {
        0,          ROLE_COLOR,         ROLE_COLOR_RESOLVE, ROLE_DEPTH,      ROLE_DEPTH_RESOLVE,
        ROLE_DEPTH, ROLE_DEPTH_RESOLVE, ROLE_SHADING_RATE,  ROLE_DENSITY_MAP};
    uint32_t count = rendering->info ? rendering->count : 0;
    StoryStep *step = add_begin(device, buffer, check, rendering->info ? &rendering->info->renderArea : NULL, count);
    for (uint32_t i = 0; step && i < count && step->count < MAX_STEP_ATTACHMENTS; i++) {
        const RenderingAttachment *given = &rendering->attachments[i];
        Cell *cell = NULL;
        for (uint32_t c = 0; roles[given->role] != ROLE_COLOR && c < step->count; c++) /* stencil joins depth */
            if (step->cells[c].image == given->view->image->object.serial &&
                step->cells[c].use.roles == 1U << roles[given->role] &&
                (given->role == ROLE_STENCIL || given->role == ROLE_STENCIL_RESOLVE))
                cell = &step->cells[c];
        bool joins = cell;
        if (!joins)
            cell = add_view(device, step, given->view, role_index(given->role, given->slot), 1U << roles[given->role]);
        cell->use.within[joins] = !given->info                     ? given->layout
                                  : !role_is_rendered(given->role) ? given->info->resolveImageLayout
                                                                   : given->info->imageLayout;
        if (!given->info || !role_is_rendered(given->role))
            continue;
        unsigned pair = given->role == ROLE_STENCIL;
        cell->use.has_operations |= 1U << pair;
        cell->use.load[pair] = given->info->loadOp;
        cell->use.store[pair] = given->info->storeOp;
    }
}

void story_add_barrier(const Device *device, CommandBuffer *buffer, const Image *image,
                       const VkImageSubresourceRange *range, VkImageLayout from, VkImageLayout to, const Stack *stack)
{
    StoryStep *step = add_step(device, buffer, ENTRY_BARRIER, stack, 1);
    if (!step)
        return;
    bool whole_levels = image->type == VK_IMAGE_TYPE_3D && !image->sliced;
    Cell *cell = add_cell(device, step, image,
                          (Subrange){range->baseMipLevel, range->levelCount, range->baseArrayLayer,
                                     whole_levels ? VK_REMAINING_ARRAY_LAYERS : range->layerCount});
    cell->use.from[0] = from;
    cell->use.to[0] = to;
}

void story_inherit(const Device *device, CommandBuffer *buffer)
{
    add_step(device, buffer, ENTRY_EXECUTE, NULL, 0);
}

StoryStep *story_copy_step(const Device *device, Story *story, const StoryStep *step)
{
    StoryStep *copy = log_add(&story->steps, &device->allocator, step->entry.kind, step->entry.size, NULL);
    return copy ? memcpy(copy, step, step->entry.size) : NULL;
}

void story_execute(const Device *device, CommandBuffer *buffer, const CommandBuffer *secondary)
{
    const Story *story = &secondary->story;
    for (const StoryStep *step = story_step_at(story, 0); step; step = story_after(story, step)) {
        Marks *open = step->entry.kind == ENTRY_EXECUTE ? story_open_marks(&buffer->story) : NULL;
        for (uint32_t i = 0; open && i < step->marks.count; i++)
            marks_add(open, step->marks.list[i].key, step->marks.list[i].attachment);
        StoryStep *copy = step->entry.kind == ENTRY_EXECUTE ? NULL : story_copy_step(device, &buffer->story, step);
        if (copy)
            copy->log_end += buffer->log.length - secondary->log.length;
    }
}

void story_mark(StoryStep *step, const CommandBuffer *buffer, const Marks *marks)
{
    for (uint32_t i = 0; step->entry.kind == ENTRY_BEGIN && i < marks->count; i++) {
        if ((uintptr_t)marks->list[i].place == (uintptr_t)buffer->log.bytes + step->log_end) {
            marks_add(&step->marks, marks->list[i].key, marks->list[i].attachment);
            step->marks.fresh |= marks->fresh;
        }
    }
}
