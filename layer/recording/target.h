/* What a command buffer is rendering to. A classic, an imageless and a dynamic begin each produce a target, and so does
 * the inheritance of a secondary command buffer. The rules of what happens inside a pass read only this.
 *
 * It points to no record: a program may destroy any of them while it records. */
#pragma once

#include "objects/framebuffer.h"
#include "objects/pipeline.h"

typedef enum {
    TARGET_NONE,
    TARGET_PASS, /* of a VkRenderPass */
    TARGET_DYNAMIC,
    TARGET_UNKNOWN, /* inherited, from something that cannot be read */
    TARGET_SKIPPED, /* its begin was kept from the driver, so all that needs a pass is too */
} TargetKind;

enum {
    TARGET_KNOWN = 1 << 0,    /* its pass, or its formats */
    TARGET_HAS_AREA = 1 << 1, /* and its layers */
    TARGET_INHERITED = 1 << 2,
    TARGET_INLINE = 1 << 3, /* it takes draws */
    TARGET_SECONDARIES = 1 << 4,
    TARGET_ONE_RATE = 1 << 5, /* a subpass without attachments, whose pipelines must agree on their samples */
};

typedef struct {
    uint8_t kind, traits;
    uint32_t subpass, last_subpass;
    uint32_t layers;
    VkRect2D area;
    uint64_t key; /* of its subpass; 0 for dynamic rendering */
    Ref pass, framebuffer;
    const Stack *begun;

    VkSampleCountFlags bound_samples; /* for TARGET_ONE_RATE: those of the last pipeline, or 0 */

    /* Of dynamic rendering. */
    VkRenderingFlags flags;
    bool has_depth_info, has_stencil_info; /* with or without a view */
    uint64_t color_views[MAX_COLOR_ATTACHMENTS],
        depth_view;  /* handles, for findings; set only where there is a format */
    Formats formats; /* its samples are 0 if they need not be those of the pipeline */
} Target;

static ALWAYS_INLINE unsigned traits_of_contents(VkSubpassContents contents)
{
    if (LIKELY(contents == VK_SUBPASS_CONTENTS_INLINE))
        return TARGET_INLINE;
    return contents == VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS ? TARGET_SECONDARIES
                                                                     : TARGET_INLINE | TARGET_SECONDARIES;
}

/* `traits` are those that do not depend on the pass, which is checked and has that subpass. */
static ALWAYS_INLINE void target_enter_subpass(Target *target, const Abilities *abilities, const RenderPass *pass,
                                               uint32_t index, unsigned traits)
{
    const Subpass *subpass = &pass->subpasses[index];
    target->subpass = index;
    target->key = subpass->key;
    if (UNLIKELY(!subpass->outputs.samples && !abilities->variable_sample_rate)) {
        traits |= TARGET_ONE_RATE;
        target->bound_samples = 0;
    }
    target->traits = (uint8_t)(traits | TARGET_KNOWN);
}

/* `pass` is null if it is not known. */
static ALWAYS_INLINE void target_enter_pass(Target *target, const Abilities *abilities, const RenderPass *pass,
                                            uint32_t subpass, unsigned traits)
{
    target->kind = TARGET_PASS;
    if (UNLIKELY(!pass)) {
        target->traits = (uint8_t)traits;
        target->subpass = subpass;
        return;
    }
    target->pass = ref_of(&pass->object);
    target->last_subpass = pass->subpass_count - 1;
    target_enter_subpass(target, abilities, pass, subpass, traits);
}

/* For a target that is TARGET_UNKNOWN and inherited. It stays so if the structure does not say enough. */
void target_inherit(Target *target, const Device *device, const VkCommandBufferInheritanceInfo *inheritance);

/* Null if it is not known, or has been destroyed. */
static inline const RenderPass *target_pass(const Device *device, const Target *target)
{
    return target->kind == TARGET_PASS && (target->traits & TARGET_KNOWN)
               ? if_checked(ref_find(device, KIND_RENDER_PASS, target->pass))
               : NULL;
}

/* Likewise. */
static inline const Outputs *target_outputs(const Device *device, const Target *target)
{
    const RenderPass *pass = target_pass(device, target);
    if (pass)
        return &pass->subpasses[target->subpass].outputs;
    return target->kind == TARGET_DYNAMIC && (target->traits & TARGET_KNOWN) ? &target->formats.outputs : NULL;
}

/* Whether the command buffer is certain to be inside a pass. */
static inline bool target_is_certain(const Device *device, const Target *target)
{
    return target->kind != TARGET_NONE && target->kind != TARGET_SKIPPED &&
           !unknown_commands_may(device, MAY_CHANGE_PASSES);
}

static inline Cause target_cause(const Target *target)
{
    return (Cause){.label = target->traits & TARGET_INHERITED ? "inherited" : "begun", .stack = target->begun};
}
