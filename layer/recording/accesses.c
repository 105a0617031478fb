#include "recording/accesses.h"

NOINLINE void accesses_start_again(CommandBuffer *buffer)
{
    Bindings *bindings = &buffer->bindings;
    uint32_t subpass = buffer->target.kind == TARGET_PASS ? buffer->target.subpass : 0;
    bindings->logged_at = buffer->log.entries.length;
    bindings->logged_effects = 0;
    bindings->logged_slots = bindings->logged_count = 0;
    bindings->logged_storage_write = false;
    if (bindings->subpass.begin != buffer->begin || bindings->subpass.index != subpass)
        bindings->subpass =
            (SubpassHistory){.begin = buffer->begin, .index = subpass, .knows_maps = buffer->begin != NO_ENTRY};
}

static void read_shader_objects(const Device *device, const Bindings *bindings, Work *work)
{
    for (uint32_t stage = 0; stage < SHADER_STAGES; stage++) {
        if (!(bindings->shader_stages >> stage & 1) ||
            work->point != (stage == COMPUTE_STAGE ? POINT_COMPUTE : POINT_GRAPHICS))
            continue;
        const ShaderObject *shader = if_checked(object_find(device, KIND_SHADER_OBJECT, bindings->shaders[stage]));
        if (shader)
            work->shaders[work->count++] = &shader->uses;
    }
}

void work_read(const Device *device, const CommandBuffer *buffer, const Pipeline *pipeline, Work *work)
{
    const Bindings *bindings = &buffer->bindings;
    work->effects = work->point == POINT_GRAPHICS ? MAY_WRITE_ALL : 0;
    if (unknown_commands_may(device, MAY_BIND_PIPELINES))
        return;
    if (pipeline) {
        work->pipeline = pipeline;
        work->shaders[work->count++] = &pipeline->shaders;
        work->state = pipeline->state | (bindings->state & pipeline->dynamic);
        work->effects = draw_effects(work->state, pipeline->colors);
        return;
    }
    if (work->point == POINT_GRAPHICS ? buffer->pipeline : bindings->points[work->point].pipeline)
        return;
    read_shader_objects(device, bindings, work);
    if (work->point != POINT_GRAPHICS || !work->count)
        return;
    uint32_t outputs = 0;
    for (uint32_t i = 0; bindings->subpass.knows_maps && i < work->count; i++)
        outputs |= work->shaders[i]->outputs;
    const AttachmentMap map = bindings->subpass.knows_maps ? bindings->subpass.maps[MAP_OF_LOCATIONS] : 0;
    work->state = bindings->state & ~masks_without_location(map);
    work->effects = draw_effects(work->state, attachments_at_locations(map, outputs));
}

bool access_next(const Device *device, const CommandBuffer *buffer, const Work *work, BoundUse *access)
{
    const Bindings *bindings = &buffer->bindings;
    const BindPoint *point = &bindings->points[work->point];
    for (; access->shader < work->count; access->shader++, access->index = 0) {
        while (access->index < work->shaders[access->shader]->count) {
            const ShaderUse *use = access->use = &work->shaders[access->shader]->uses[access->index++];
            if (use->stage == VK_SHADER_STAGE_FRAGMENT_BIT && !(work->state & DRAW_RASTERIZES))
                continue;
            uint64_t set = point->sets[use->set];
            const Descriptor *descriptor =
                bound_descriptor(point, set ? object_find(device, KIND_DESCRIPTOR_SET, set) : NULL, use);
            if (!descriptor)
                continue;
            access->key = access_key(bindings, use, descriptor, work->indirect);
            if (access_is_logged(bindings, access->key))
                continue;
            access->descriptor = descriptor;
            access->view = ref_find(device, KIND_VIEW, (Ref){descriptor->view, descriptor->serial});
            return true;
        }
    }
    return false;
}

Effects effects_in_target(const Device *device, const Target *target, Effects effects)
{
    const RenderPass *pass = target_pass(device, target);
    const Outputs *outputs = target_outputs(device, target);
    if (!outputs)
        return effects ? MAY_WRITE_ALL : 0;
    Effects present = (outputs->depth ? WRITES_DEPTH | TESTS_DEPTH | COMPARES_DEPTH : 0U) |
                      (outputs->stencil ? WRITES_STENCIL | TESTS_STENCIL | COMPARES_STENCIL : 0U) | MAY_WRITE_ALL;
    for (uint32_t i = 0; !pass && i < outputs->color_count && i < MAX_COLOR_ATTACHMENTS; i++)
        present |= target->formats.colors[i] ? 1U << i : 0;
    for (uint32_t i = 0; pass && i < pass->subpasses[target->subpass].reference_count; i++) {
        const AttachmentReference *reference = &pass->references[pass->subpasses[target->subpass].first_reference + i];
        if (reference->role == ROLE_COLOR && reference->slot < MAX_COLOR_ATTACHMENTS)
            present |= 1U << reference->slot;
    }
    return effects & (present | (present & UINT8_MAX) << BLENDS_SHIFT | (present & WRITES_COLORS) << NO_VALUE_SHIFT);
}

static VkPipelineStageFlags2 pipeline_stage_of(VkShaderStageFlags stage)
{
    static const VkPipelineStageFlags2 stages[SHADER_STAGES] = {VK_PIPELINE_STAGE_2_VERTEX_SHADER_BIT,
                                                                VK_PIPELINE_STAGE_2_TESSELLATION_CONTROL_SHADER_BIT,
                                                                VK_PIPELINE_STAGE_2_TESSELLATION_EVALUATION_SHADER_BIT,
                                                                VK_PIPELINE_STAGE_2_GEOMETRY_SHADER_BIT,
                                                                VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT,
                                                                VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT,
                                                                VK_PIPELINE_STAGE_2_TASK_SHADER_BIT_EXT,
                                                                VK_PIPELINE_STAGE_2_MESH_SHADER_BIT_EXT};
    for (uint32_t i = 0; i < SHADER_STAGES; i++)
        if (stage == 1U << i)
            return stages[i];
    return VK_PIPELINE_STAGE_2_RAY_TRACING_SHADER_BIT_KHR;
}

static void remember(Bindings *bindings, uint64_t key)
{
    if (bindings->logged_count == LOGGED_USES - LOGGED_USES / 8)
        bindings->logged_slots = bindings->logged_count = 0;
    uint32_t slot = access_slot(bindings, key);
    bindings->logged_uses[slot] = key;
    bindings->logged_slots |= 1U << slot;
    bindings->logged_count++;
}

/* Of a view of several subresources, a shader may leave any one alone. */
static void fill_use(UseEntry *entry, const Target *target, const Work *work, const BoundUse *access)
{
    static const UseKind kinds[] = {[SPIRV_SAMPLED_READ] = USE_SAMPLED_READ,
                                    [SPIRV_STORAGE_READ] = USE_STORAGE_READ,
                                    [SPIRV_INPUT_READ] = USE_INPUT_READ,
                                    [SPIRV_STORAGE_WRITE] = USE_STORAGE_WRITE};
    const View *view = access->view;
    const ShaderUse *use = access->use;
    bool input = use->access == SPIRV_INPUT_READ;
    Subresources range = {view->aspects, view->base_level, view->levels, view->base_layer, view->description.layers};
    bool several = range.levels > 1 || range.layers > 1 || view->image->type == VK_IMAGE_TYPE_3D;
    *entry =
        (UseEntry){.entry = entry->entry,
                   .image = ref_of(&view->image->object),
                   .view = ref_of(&view->object),
                   .range = subresources_within(view->image, range),
                   .area = input && (target->traits & TARGET_HAS_AREA) ? target->area : (VkRect2D){{0, 0}, {0, 0}},
                   .layout = access->descriptor->layout,
                   .kind = kinds[use->access],
                   .stage = pipeline_stage_of(use->stage),
                   .may_be_skipped = use->may_be_skipped || work->indirect || several,
                   .set = use->set,
                   .binding = use->binding,
                   .layout_id = use->with_sampler ? "VUID-vkCmdDraw-imageLayout-00344" : "VUID-vkCmdDraw-None-09600"};
}

/* Reads of input attachments in rasterization order need no barrier. */
static bool has_entry(const Work *work, const BoundUse *access)
{
    if (!if_checked(access->view) || view_lost_image(access->view) || access->use->access == SPIRV_NO_TEXELS)
        return false;
    return access->use->access != SPIRV_INPUT_READ || !work->pipeline || !work->pipeline->orders_input_reads;
}

/* The entries of one command. */
typedef struct {
    const char *call;
    const Stack *stack;
    uint32_t count;
} Entries;

static void *add_entry(const Device *device, CommandBuffer *buffer, Entries *entries, EntryKind kind, size_t size)
{
    if (!entries->count++)
        entries->stack = device_site(device);
    return command_buffer_log(buffer, kind, size, entries->stack);
}

static void log_uses(const Device *device, CommandBuffer *buffer, const Work *work, Entries *entries, bool writes)
{
    for (BoundUse access = {0}; access_next(device, buffer, work, &access);) {
        if ((access.use->access == SPIRV_STORAGE_WRITE) != writes)
            continue;
        remember(&buffer->bindings, access.key);
        UseEntry *entry =
            has_entry(work, &access) ? add_entry(device, buffer, entries, ENTRY_USE, sizeof *entry) : NULL;
        if (!entry)
            continue;
        fill_use(entry, &buffer->target, work, &access);
        entry->same_command = entries->count > 1;
        entry->call = entries->call;
    }
}

static bool has_all_outputs(const Bindings *bindings, const Work *work)
{
    bool all = false;
    for (uint32_t i = 0; i < work->count; i++)
        all |= work->shaders[i]->has_all_outputs;
    return all && (work->pipeline || bindings->subpass.knows_maps);
}

bool accesses_log(const Device *device, CommandBuffer *buffer, const Work *work, const char *call)
{
    Bindings *bindings = &buffer->bindings;
    Entries entries = {.call = call};
    log_uses(device, buffer, work, &entries, false);
    uint32_t reads = entries.count;
    log_uses(device, buffer, work, &entries, true);
    bool stores = entries.count > reads;

    Effects fresh = work->effects & ~bindings->logged_effects;
    Effects effects = fresh || entries.count ? effects_in_target(device, &buffer->target, work->effects) : 0;
    DrawEntry *draw = work->point == POINT_GRAPHICS && (entries.count || (effects & fresh))
                          ? add_entry(device, buffer, &entries, ENTRY_DRAW, sizeof *draw)
                          : NULL;
    if (draw)
        *draw = (DrawEntry){
            .entry = draw->entry, .call = call, .effects = effects, .has_all_outputs = has_all_outputs(bindings, work)};
    bindings->subpass.written |= (uint32_t)(effects & WRITES_ANY);
    /* For each attachment, it matters whether the last draw had a value. */
    bindings->logged_effects &=
        ~((effects >> NO_VALUE_SHIFT & WRITES_COLORS) | (effects & WRITES_COLORS) << NO_VALUE_SHIFT);
    bindings->logged_effects |= work->effects;
    bindings->logged_storage_write |= stores;
    bindings->logged_at = stores && work->point != POINT_GRAPHICS ? UNSETTLED : buffer->log.entries.length;
    return !stores && !(fresh & WRITES_ANY);
}

void accesses_log_clear(const Device *device, CommandBuffer *buffer, uint32_t count,
                        const VkClearAttachment *attachments, uint32_t rect_count, const VkClearRect *rects)
{
    static const VkClearRect none;
    Effects effects = 0;
    for (uint32_t i = 0; i < count; i++) {
        VkImageAspectFlags aspects = attachments[i].aspectMask;
        if ((aspects & VK_IMAGE_ASPECT_COLOR_BIT) && attachments[i].colorAttachment < MAX_COLOR_ATTACHMENTS)
            effects |= 1U << attachments[i].colorAttachment;
        effects |= (aspects & VK_IMAGE_ASPECT_DEPTH_BIT ? WRITES_DEPTH : 0U) |
                   (aspects & VK_IMAGE_ASPECT_STENCIL_BIT ? WRITES_STENCIL : 0U);
    }
    DrawEntry *draw = command_buffer_log(buffer, ENTRY_DRAW, sizeof *draw, device_site(device));
    if (draw)
        *draw = (DrawEntry){.entry = draw->entry,
                            .call = "vkCmdClearAttachments",
                            .effects = effects,
                            .is_clear = true,
                            .cleared = rect_count == 1 && !buffer->bindings.conditional ? rects[0] : none};
}

void accesses_log_unknown(const Device *device, CommandBuffer *buffer, const char *call)
{
    DrawEntry *draw = command_buffer_log(buffer, ENTRY_DRAW, sizeof *draw, device_site(device));
    if (draw)
        *draw = (DrawEntry){.entry = draw->entry, .call = call, .effects = MAY_WRITE_ALL};
}
