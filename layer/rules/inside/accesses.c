#include "rules/inside/accesses.h"

#include "rules/inside/descriptors.h"

/* Bits of SubpassHistory.reported, after those of the attachments that have had a finding about a feedback loop. */
enum {
    REPORTED_READ_ONLY = 1 << 20, /* and the next, for stencil */
    REPORTED_MAP = 1 << 22,       /* and the next, for inputs */
    REPORTED_INPUT = 1 << 24,
    REPORTED_STORAGE = 1 << 25,
};

/* An aspect that the active subpass renders to. */
typedef struct {
    uint32_t bit; /* of WRITES_ANY */
    VkImageAspectFlags aspect;
    VkImageLayout layout;
    bool cleared;   /* by its load operation, in this subpass */
    uint32_t index; /* for findings */
    Ref view;       /* none in an inherited pass */
} Rendered;

typedef struct {
    Check *check;
    const Device *device;
    const Target *target;
    SubpassHistory *history;
    const RenderPass *pass;  /* null for dynamic rendering */
    const BeginEntry *begin; /* null in an inherited pass */
    uint32_t count;
    Rendered rendered[MAX_COLOR_ATTACHMENTS + 2];
} Draw;

static bool is_first(const Draw *draw, uint32_t bit)
{
    bool first = !(draw->history->reported & bit);
    draw->history->reported |= bit;
    return first;
}

/* `use` may be null. */
static void add_rendered(Draw *draw, VkImageAspectFlags aspect, uint32_t slot, VkImageLayout layout,
                         const AttachmentUse *use)
{
    bool stencil = aspect == VK_IMAGE_ASPECT_STENCIL_BIT;
    bool loads = draw->pass ? !draw->target->subpass : !(draw->target->flags & VK_RENDERING_RESUMING_BIT);
    if (draw->count == COUNT_OF(draw->rendered) ||
        (aspect == VK_IMAGE_ASPECT_COLOR_BIT && slot >= MAX_COLOR_ATTACHMENTS))
        return;
    draw->rendered[draw->count++] =
        (Rendered){.bit = aspect == VK_IMAGE_ASPECT_COLOR_BIT ? 1U << slot : (uint32_t)WRITES_DEPTH << stencil,
                   .aspect = aspect,
                   .layout = layout,
                   .cleared = use && loads && use->load[stencil] == VK_ATTACHMENT_LOAD_OP_CLEAR,
                   .index = use ? attachment_index(use) : NO_ATTACHMENT,
                   .view = use ? use->view : (Ref){0}};
}

static const AttachmentUse *use_of(const Draw *draw, const AttachmentReference *reference)
{
    return draw->begin && reference->attachment < draw->begin->count ? &draw->begin->attachments[reference->attachment]
                                                                     : NULL;
}

static void find_rendered(Draw *draw)
{
    for (uint32_t i = 0; !draw->pass && draw->begin && i < draw->begin->count; i++) {
        const AttachmentUse *use = &draw->begin->attachments[i];
        if (use->roles & ROLES_RENDERED)
            add_rendered(draw, use->aspects, use->index, use->first[0], use);
    }
    const Subpass *subpass = draw->pass ? &draw->pass->subpasses[draw->target->subpass] : NULL;
    for (uint32_t i = 0; subpass && i < subpass->reference_count; i++) {
        const AttachmentReference *reference = &draw->pass->references[subpass->first_reference + i];
        const AttachmentUse *use = use_of(draw, reference);
        if (reference->role == ROLE_COLOR)
            add_rendered(draw, VK_IMAGE_ASPECT_COLOR_BIT, reference->slot, reference->layout, use);
        if (reference->role == ROLE_DEPTH && subpass->outputs.depth)
            add_rendered(draw, VK_IMAGE_ASPECT_DEPTH_BIT, 0, reference->layout, use);
        if (reference->role == ROLE_DEPTH && subpass->outputs.stencil)
            add_rendered(draw, VK_IMAGE_ASPECT_STENCIL_BIT, 0, reference->stencil_layout, use);
    }
}

static const View *view_of(const Draw *draw, Ref ref)
{
    return ref.serial ? if_checked(ref_find(draw->device, KIND_VIEW, ref)) : NULL;
}

/* Whether all that a shader can reach through the view is rendered to. */
static bool lies_in(const Draw *draw, const View *view, const Rendered *rendered)
{
    const View *attachment = view_of(draw, rendered->view);
    if (!attachment || attachment->image != view->image || view->image->type == VK_IMAGE_TYPE_3D ||
        !(view->aspects & rendered->aspect) || view->levels != 1 || view->base_level != attachment->base_level ||
        view->base_layer < attachment->base_layer)
        return false;
    uint32_t first = view->base_layer - attachment->base_layer;
    uint64_t end = (uint64_t)first + view->description.layers;
    uint32_t mask = target_outputs(draw->device, draw->target)->view_mask;
    if (!mask)
        return end <= draw->begin->layers;
    return end <= 32 && !(((UINT64_C(1) << end) - (UINT64_C(1) << first)) & ~(uint64_t)mask);
}

/* Dynamic rendering can also enable a feedback loop in the general layout, if the image has the usage. */
static bool may_loop(const Draw *draw, const Rendered *rendered, const View *view)
{
    return rendered->layout == VK_IMAGE_LAYOUT_ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT ||
           (!draw->pass && rendered->layout == VK_IMAGE_LAYOUT_GENERAL &&
            (view->image->usage & VK_IMAGE_USAGE_ATTACHMENT_FEEDBACK_LOOP_BIT_EXT));
}

static size_t aspect_number(const Rendered *rendered)
{
    return rendered->aspect >> 1;
}

/* Without `use`, an earlier draw has read it. */
static COLD void report_loop(const Draw *draw, const Rendered *rendered, const ShaderUse *use, bool writes)
{
    static const char *const ids[][3] = {
        {"VUID-vkCmdDraw-None-10795", "VUID-vkCmdDraw-None-10796", "VUID-vkCmdDraw-None-10797"},
        {"VUID-vkCmdDraw-None-12338", "VUID-vkCmdDraw-None-12339", "VUID-vkCmdDraw-None-12340"}};
    static const char *const words[] = {"colour", "depth", "stencil"};
    Check *check = draw->check;
    const View *view = view_of(draw, rendered->view);
    if (!view || !is_first(draw, rendered->bit))
        return;
    const char *reader = use ? say(check, "a shader reads it through the descriptor at %s", say_descriptor(check, use))
                             : "a shader of an earlier draw in the subpass has read it through a descriptor";
    const char *writer =
        draw->history->written & rendered->bit ? "an earlier draw has written" : "the pass has cleared";
    report_error(
        check, rendered->index,
        &(Finding){.id = ids[writes][aspect_number(rendered)],
                   .message = say(check, "%s %s as its %s attachment, and %s", writes ? "the draw writes" : writer,
                                  say_object(check, &view->object), words[aspect_number(rendered)], reader),
                   .fix = say_either(check, "read a copy of the image, or render to two images in turn",
                                     "if each fragment reads only its own pixel, read it as an input attachment"),
                   .objects = {&view->object, &view->image->object},
                   .causes = {target_cause(draw->target)}});
}

static COLD void report_storage_write(const Draw *draw, const Rendered *rendered, const BoundUse *access)
{
    Check *check = draw->check;
    report_error(
        check, rendered->index,
        &(Finding){.id = "VUID-vkCmdDraw-None-06537",
                   .message = say(check, "a shader writes %s as a storage image at %s, while it is an attachment",
                                  say_object(check, &access->view->object), say_descriptor(check, access->use)),
                   .fix = "write it through a fragment output, or in a pass that does not have it as an attachment",
                   .objects = {&access->view->object, &access->view->image->object},
                   .causes = {target_cause(draw->target)}});
}

static void check_feedback(const Draw *draw, const BoundUse *access, uint32_t effects)
{
    for (const Rendered *rendered = draw->rendered; rendered < draw->rendered + draw->count; rendered++) {
        if (LIKELY(!lies_in(draw, access->view, rendered)))
            continue;
        if (access->use->access == SPIRV_STORAGE_WRITE) {
            if (is_first(draw, REPORTED_STORAGE))
                report_storage_write(draw, rendered, access);
        } else if (!may_loop(draw, rendered, access->view)) {
            draw->history->read_by_shaders |= rendered->bit;
            if (((effects | draw->history->written) & rendered->bit) || rendered->cleared)
                report_loop(draw, rendered, access->use, effects & rendered->bit);
        }
    }
}

static COLD void report_input(const Draw *draw, const BoundUse *access, const View *attached)
{
    Check *check = draw->check;
    const ShaderUse *use = access->use;
    Finding finding = {.objects = {&access->view->object, (const Object *)attached},
                       .causes = {target_cause(draw->target)}};
    if (attached) {
        finding.id = "VUID-vkCmdDraw-None-07469";
        finding.message = say(check, "the descriptor at %s has %s, but input attachment %u of the subpass is %s",
                              say_descriptor(check, use), say_object(check, &access->view->object), use->input_index,
                              say_object(check, &attached->object));
        finding.fix = "write the attachment's view to the descriptor, with one set for each framebuffer";
    } else {
        finding.id = "VUID-vkCmdDraw-OpTypeImage-07468";
        finding.message =
            say(check, "a shader reads input attachment %u at %s, but subpass %u has none with that index",
                use->input_index, say_descriptor(check, use), draw->target->subpass);
        finding.fix = "make the shader's input_attachment_index that of the attachment in pInputAttachments";
    }
    report_error(check, NO_ATTACHMENT, &finding);
}

static void check_input(const Draw *draw, const BoundUse *access)
{
    if (!draw->pass || access->use->input_index == SPIRV_UNKNOWN)
        return;
    const Subpass *subpass = &draw->pass->subpasses[draw->target->subpass];
    for (uint32_t i = 0; i < subpass->reference_count; i++) {
        const AttachmentReference *reference = &draw->pass->references[subpass->first_reference + i];
        if (reference->role != ROLE_INPUT || reference->slot != access->use->input_index)
            continue;
        const View *view = access->view;
        const View *attached = use_of(draw, reference) ? view_of(draw, use_of(draw, reference)->view) : NULL;
        if (attached &&
            (attached->image != view->image || attached->format != view->format ||
             attached->base_level != view->base_level || attached->base_layer != view->base_layer) &&
            is_first(draw, REPORTED_INPUT))
            report_input(draw, access, attached);
        return;
    }
    if (!access->use->may_be_skipped && is_first(draw, REPORTED_INPUT))
        report_input(draw, access, NULL);
}

static bool is_read_only(const Rendered *rendered)
{
    unsigned own = rendered->aspect == VK_IMAGE_ASPECT_DEPTH_BIT ? IS_DEPTH_READ | IS_DEPTH_READ_STENCIL
                                                                 : IS_STENCIL_READ | IS_STENCIL_READ_DEPTH;
    return rendered->aspect != VK_IMAGE_ASPECT_COLOR_BIT &&
           (layout_bit(rendered->layout) & (own | IS_DEPTH_STENCIL_READ | IS_READ));
}

/* `executed` is null for a draw of the command buffer itself. */
static COLD void report_read_only(const Draw *draw, const Rendered *rendered, const InheritedWrite *executed)
{
    Check *check = draw->check;
    bool stencil = rendered->aspect == VK_IMAGE_ASPECT_STENCIL_BIT;
    if (!is_first(draw, (uint32_t)REPORTED_READ_ONLY << stencil))
        return;
    report_error(
        check, rendered->index,
        &(Finding){.id = stencil ? "VUID-vkCmdDraw-None-06887" : "VUID-vkCmdDraw-None-06886",
                   .message = say(check, "%s writes %s, but the pass has that attachment in the read-only layout %s",
                                  executed ? "a draw of a secondary command buffer" : "the draw",
                                  stencil ? "stencil" : "depth", say_named(check, NAMES_LAYOUT, rendered->layout)),
                   .fix = say_either(
                       check,
                       stencil ? "set the stencil writeMask of both faces to 0" : "set depthWriteEnable to VK_FALSE",
                       "if the draw is meant to write, give the attachment a layout that is not read-only"),
                   .objects = {(const Object *)view_of(draw, rendered->view)},
                   .causes = {target_cause(draw->target),
                              {.label = executed ? "drawn" : NULL, .stack = executed ? executed->stack : NULL}}});
}

/* Of the work's writes, those that a read-only layout forbids. */
static uint32_t writes_of(const Work *work)
{
    const DrawState both_masks = DRAW_STENCIL_MASKS(VK_STENCIL_FACE_FRONT_AND_BACK);
    return (uint32_t)work->effects &
           ((work->state & both_masks) == both_masks ? WRITES_DEPTH | WRITES_STENCIL : WRITES_DEPTH);
}

static void check_writes(const Draw *draw, const Work *work)
{
    for (const Rendered *rendered = draw->rendered; rendered < draw->rendered + draw->count; rendered++) {
        if (work->effects & draw->history->read_by_shaders & rendered->bit)
            report_loop(draw, rendered, NULL, true);
        if ((writes_of(work) & rendered->bit) && is_read_only(rendered))
            report_read_only(draw, rendered, NULL);
    }
}

static void note_inherited_writes(const Draw *draw, const Work *work, InheritedWrite writes[2])
{
    for (uint32_t stencil = 0; stencil < 2; stencil++)
        if (!writes[stencil].draw && (writes_of(work) & (uint32_t)WRITES_DEPTH << stencil))
            writes[stencil] = (InheritedWrite){draw->check->draw, device_site(draw->device)};
}

static COLD const char *say_mapped(Check *check, AttachmentMap map, uint32_t attachment)
{
    uint32_t value = attachment_map_value(map, attachment);
    return value == UINT8_MAX ? "VK_ATTACHMENT_UNUSED" : say_number(check, value);
}

static COLD void check_map(const Draw *draw, const Pipeline *pipeline, uint32_t which)
{
    static const struct {
        const char *id, *word, *structure, *command;
    } maps[ATTACHMENT_MAPS] = {{"VUID-vkCmdDraw-None-09548", "location", "VkRenderingAttachmentLocationInfo",
                                "vkCmdSetRenderingAttachmentLocations"},
                               {"VUID-vkCmdDraw-None-09549", "input index", "VkRenderingInputAttachmentIndexInfo",
                                "vkCmdSetRenderingInputAttachmentIndices"}};
    Check *check = draw->check;
    AttachmentMap current = draw->history->maps[which];
    uint32_t present = (uint32_t)effects_in_target(draw->device, draw->target, WRITES_COLORS);
    for (uint32_t i = 0; i < MAPPED_ATTACHMENTS && i < pipeline->formats.outputs.color_count; i++) {
        if (!(present >> i & 1) || attachment_map_value(current, i) == attachment_map_value(pipeline->maps[which], i) ||
            !is_first(draw, (uint32_t)REPORTED_MAP << which))
            continue;
        report_error(
            check, i,
            &(Finding){.id = maps[which].id,
                       .message =
                           say(check, "the %s of colour attachment %u is %s in the pass, but %s in %s",
                               maps[which].word, i, say_mapped(check, current, i),
                               say_mapped(check, pipeline->maps[which], i), say_object(check, &pipeline->object)),
                       .fix = say(check, "give the same %s to the pipeline's creation and, in each pass, to %s",
                                  maps[which].structure, maps[which].command),
                       .objects = {&pipeline->object},
                       .causes = {target_cause(draw->target)}});
    }
}

/* False outside a pass that is known, and for what is not `graphics`. It then has no attachments. */
static bool draw_read(Draw *draw, Check *check, const Device *device, CommandBuffer *buffer, bool graphics)
{
    draw->check = check;
    draw->device = device;
    draw->target = &buffer->target;
    draw->history = &buffer->bindings.subpass;
    draw->pass = NULL;
    draw->begin = NULL;
    draw->count = 0;
    if (!graphics || !target_outputs(device, draw->target))
        return false;
    const BeginEntry *begin =
        buffer->begin == NO_ENTRY || buffer->log.lost ? NULL : log_entry(&buffer->log, buffer->begin);
    draw->pass = target_pass(device, draw->target);
    draw->begin = begin && begin->followed ? begin : NULL;
    find_rendered(draw);
    return true;
}

void rules_executed_draws(Check *check, const Device *device, CommandBuffer *buffer, const CommandBuffer *secondary)
{
    const InheritedWrite *writes = secondary->bindings.inherited_writes;
    Draw draw;
    if (!writes[0].draw && !writes[1].draw)
        return;
    if (buffer->target.traits & TARGET_INHERITED) {
        for (uint32_t stencil = 0; stencil < 2; stencil++)
            if (!buffer->bindings.inherited_writes[stencil].draw)
                buffer->bindings.inherited_writes[stencil] = writes[stencil];
        return;
    }
    accesses_refresh(buffer);
    draw_read(&draw, check_group(check, device, GROUP_PIPELINES), device, buffer, true);
    for (const Rendered *rendered = draw.rendered; rendered < draw.rendered + draw.count; rendered++) {
        const InheritedWrite *write = &writes[rendered->bit == WRITES_STENCIL];
        check->draw = write->draw;
        if (write->draw && is_read_only(rendered))
            report_read_only(&draw, rendered, write);
    }
    check->draw = NULL;
}

void rules_accesses(Check *check, const Device *device, CommandBuffer *buffer, const Work *work)
{
    Draw draw;
    bool in_pass = draw_read(&draw, check, device, buffer, work->point == POINT_GRAPHICS);
    for (BoundUse access = {0}; access_next(device, buffer, work, &access);) {
        if (!rules_descriptor_valid(check, device, &access) || access.use->access == SPIRV_NO_TEXELS)
            continue;
        check_group(check, device, GROUP_PIPELINES);
        if (access.use->access == SPIRV_INPUT_READ)
            check_input(&draw, &access);
        else
            check_feedback(&draw, &access, (uint32_t)work->effects);
    }
    check_group(check, device, GROUP_PIPELINES);
    if (in_pass && (draw.target->traits & TARGET_INHERITED))
        note_inherited_writes(&draw, work, buffer->bindings.inherited_writes);
    else
        check_writes(&draw, work);
    if (!draw.begin || draw.pass || !work->pipeline || !draw.history->knows_maps || !(work->state & DRAW_RASTERIZES))
        return;
    for (uint32_t which = 0; which < ATTACHMENT_MAPS; which++)
        if (UNLIKELY(work->pipeline->maps[which] != draw.history->maps[which]))
            check_map(&draw, work->pipeline, which);
}
