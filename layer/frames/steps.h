/* Adding to the story of a command buffer, on a device that records frames. Without memory, steps are left out. */
#pragma once

#include "recording/rendering.h"

/* Each comes after the begin has been logged. `pass` and `views` may be null, and so may each view. */
COLD void story_add_pass(const Device *device, CommandBuffer *buffer, const Check *check, const RenderPass *pass,
                         const View *const *views, const VkRect2D *area);
COLD void story_add_rendering(const Device *device, CommandBuffer *buffer, const Check *check,
                              const Rendering *rendering);
COLD void story_add_barrier(const Device *device, CommandBuffer *buffer, const Image *image,
                            const VkImageSubresourceRange *range, VkImageLayout from, VkImageLayout to,
                            const Stack *stack);

/* For a secondary command buffer that continues a pass. */
COLD void story_inherit(const Device *device, CommandBuffer *buffer);
/* After its log has been added. */
COLD void story_execute(const Device *device, CommandBuffer *buffer, const CommandBuffer *secondary);

/* Null without memory. */
StoryStep *story_copy_step(const Device *device, Story *story, const StoryStep *step);

/* Gives the step, which is or was one of the buffer's, the marks whose place is the end of its entry in the log. */
void story_mark(StoryStep *step, const CommandBuffer *buffer, const Marks *marks);
