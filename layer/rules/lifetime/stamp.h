/* Marks what a submitted command buffer uses. */
#pragma once

#include "queue/pending_uses.h"
#include "recording/command_buffer.h"

/* `use` has all that does not come from the log. The caller holds the device's lock. */
void stamp_objects(Device *device, const CommandBuffer *buffer, Use *use);
