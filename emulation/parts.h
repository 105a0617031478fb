/* Secondary command buffers that hold whole passes. Only a primary one may begin a render pass object.
 *
 * So a secondary one that does not continue a pass gets a primary twin, and its commands go to both. At its first pass
 * the twin takes over. A command buffer that executes it is ended there and goes on in a new one, which loses nothing,
 * as no state survives vkCmdExecuteCommands. A submit then has all these parts in its place. */
#pragma once

#include "command_buffer.h"

/* Forgets the parts of the last recording. Before the driver begins or resets the command buffer. */
VkResult parts_reset(const Device *device, CommandBuffer *buffer);

/* Gives a secondary command buffer its twin, unless it inherits what cannot pass from one primary to the next. */
VkResult parts_begin(Device *device, CommandBuffer *buffer, const VkCommandBufferInheritanceInfo *inheritance);

/* Before a pass. From now on commands go only to the twin. */
void parts_take_over(CommandBuffer *buffer);

void parts_execute(Device *device, CommandBuffer *buffer, uint32_t count, const VkCommandBuffer *secondaries);

/* In place of the driver's vkEndCommandBuffer. */
VkResult parts_end(const Device *device, CommandBuffer *buffer);

void parts_free(const Device *device, CommandBuffer *buffer);
