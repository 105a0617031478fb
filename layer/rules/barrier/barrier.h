/* The rules of barriers, and of the barriers of a wait for events. */
#pragma once

#include "rules/barrier/pipeline_barrier.h"

/* Whether the barrier's two layouts mean nothing. */
static ALWAYS_INLINE bool layouts_are_ignored(const Device *device, BarrierForm form, const Transition *transition)
{
    return transition->old_layout == transition->new_layout &&
           transition->source_family == transition->destination_family &&
           (device->abilities.synchronization2 || barrier_is_second_form(form));
}

/* For element `index` of pImageMemoryBarriers, which names a render target. */
void rules_image_barrier(Check *check, const Device *device, BarrierForm form, uint32_t index, const Image *image,
                         const Transition *transition);

/* For a pipeline barrier that is inside a pass, or is view-local. */
void rules_pipeline_barrier(Check *check, const Device *device, const CommandBuffer *buffer,
                            const PipelineBarrier *barrier);
