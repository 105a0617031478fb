/* What a draw, a dispatch or a trace does to render targets, and which of that the log does not hold yet. */
#pragma once

#include "recording/command_buffer.h"

/* One such command, with what is bound for it. */
typedef struct {
    Point point;
    bool indirect; /* or conditional, so it may run no shader at all */
    uint32_t count;
    const ShaderUses *shaders[SHADER_STAGES];

    /* Of a draw. */
    const Pipeline *pipeline; /* null for shader objects */
    DrawState state;
    Effects effects; /* whether or not the subpass has those attachments */
} Work;

/* For accesses_refresh. */
void accesses_start_again(CommandBuffer *buffer);

/* Whatever else has been logged since, a barrier, a pass or a transfer, makes every access new. */
static ALWAYS_INLINE void accesses_refresh(CommandBuffer *buffer)
{
    if (UNLIKELY(buffer->bindings.logged_at != buffer->log.entries.length))
        accesses_start_again(buffer);
}

/* `pipeline` is the bound one, or null. */
void work_read(const Device *device, const CommandBuffer *buffer, const Pipeline *pipeline, Work *work);

/* Null unless it is known to be that of a render target. `set` is the record of the bound set, or null. */
static ALWAYS_INLINE const Descriptor *bound_descriptor(const BindPoint *point, const DescriptorSet *set,
                                                        const ShaderUse *use)
{
    const Descriptor *descriptors = NULL;
    if (LIKELY(point->sets[use->set])) {
        if (LIKELY(if_checked(set) && set->key == use->set_key))
            descriptors = set->descriptors;
    } else if (point->pushed_key == use->set_key && point->pushed_set == use->set) {
        descriptors = point->pushed;
    }
    return descriptors && descriptors[use->slot].serial ? &descriptors[use->slot] : NULL;
}

/* A read of what draws may have written is new again after each new write. */
static ALWAYS_INLINE uint64_t access_key(const Bindings *bindings, const ShaderUse *use, const Descriptor *descriptor,
                                         bool indirect)
{
    uint32_t key = (use->key | indirect) + descriptor->layout * 0x9e3779b9U;
    if (UNLIKELY(use->access == SPIRV_INPUT_READ || use->access == SPIRV_STORAGE_READ))
        key += ((uint32_t)(bindings->logged_effects & WRITES_ANY) << 1 | bindings->logged_storage_write) * 0x85ebca6bU;
    return (uint64_t)descriptor->serial << 32 | key;
}

/* The key's slot, or the free one where it belongs. */
static ALWAYS_INLINE uint32_t access_slot(const Bindings *bindings, uint64_t key)
{
    uint32_t slot = map_hash(key) % LOGGED_USES;
    while ((bindings->logged_slots >> slot & 1) && bindings->logged_uses[slot] != key)
        slot = (slot + 1) % LOGGED_USES;
    return slot;
}

static ALWAYS_INLINE bool access_is_logged(const Bindings *bindings, uint64_t key)
{
    return bindings->logged_slots >> access_slot(bindings, key) & 1;
}

/* For the usual draw: true if the log holds all that it does. False says nothing. */
static ALWAYS_INLINE bool draw_adds_nothing(const Device *device, const CommandBuffer *buffer, const Pipeline *pipeline,
                                            bool indirect)
{
    const Bindings *bindings = &buffer->bindings;
    Effects effects = pipeline->effects;
    if (UNLIKELY(pipeline->dynamic))
        effects = draw_effects(pipeline->state | (bindings->state & pipeline->dynamic), pipeline->colors);
    if (UNLIKELY(bindings->logged_at != buffer->log.entries.length || (effects & ~bindings->logged_effects) ||
                 pipeline->maps[MAP_OF_LOCATIONS] != bindings->subpass.maps[MAP_OF_LOCATIONS] ||
                 pipeline->maps[MAP_OF_INPUTS] != bindings->subpass.maps[MAP_OF_INPUTS]))
        return false;
    const BindPoint *point = &bindings->points[POINT_GRAPHICS];
    const ShaderUse *use = pipeline->shaders.uses;
    for (uint32_t left = pipeline->shaders.count; left; left--, use++) {
        uint64_t handle = point->sets[use->set];
        const DescriptorSet *set = LIKELY(handle) ? object_probe(device, KIND_DESCRIPTOR_SET, handle) : NULL;
        if (UNLIKELY(handle && !set))
            return false;
        const Descriptor *descriptor = bound_descriptor(point, set, use);
        if (descriptor && UNLIKELY(!access_is_logged(bindings, access_key(bindings, use, descriptor, indirect))))
            return false;
    }
    return true;
}

/* Goes through the uses of render targets that are not logged yet. Start it at zero. */
typedef struct {
    uint32_t shader, index;
    const ShaderUse *use;
    const Descriptor *descriptor;
    const View *view; /* null if it has been destroyed */
    uint64_t key;
} BoundUse;

bool access_next(const Device *device, const CommandBuffer *buffer, const Work *work, BoundUse *access);

/* Those of the effects for which the active subpass has an attachment. */
Effects effects_in_target(const Device *device, const Target *target, Effects effects);

/* For vkCmdClearAttachments, and for generated commands. */
void accesses_log_clear(const Device *device, CommandBuffer *buffer, uint32_t count,
                        const VkClearAttachment *attachments, uint32_t rect_count, const VkClearRect *rects);
void accesses_log_unknown(const Device *device, CommandBuffer *buffer, const char *call);

/* `call` is the command's name in ids. Returns whether the same command again would add nothing. */
bool accesses_log(const Device *device, CommandBuffer *buffer, const Work *work, const char *call);
