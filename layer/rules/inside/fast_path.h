/* The fast paths before the rules of a draw and of the end of a pass. See rules/begin/fast_path.h. */
#pragma once

#include "rules/rules.h"

/* True if the draw is plainly valid. `pipeline` may be null. */
static ALWAYS_INLINE bool plain_draw(const Target *target, const Pipeline *pipeline)
{
    const unsigned needed = TARGET_KNOWN | TARGET_INLINE;
    if (UNLIKELY(!pipeline || (target->traits & needed) != needed || pipeline->key != target->key))
        return false;
    return target->kind == TARGET_PASS ||
           (target->kind == TARGET_DYNAMIC && formats_equal(&pipeline->formats, &target->formats));
}

/* True if the end is plainly valid. */
static ALWAYS_INLINE bool plain_end(const CommandBuffer *buffer, EndForm form)
{
    const Target *target = &buffer->target;
    if (UNLIKELY(target->traits & TARGET_INHERITED))
        return false;
    if (form >= END_RENDERING)
        return target->kind == TARGET_DYNAMIC;
    return target->kind == TARGET_PASS && target->subpass == target->last_subpass && !buffer->secondary;
}
