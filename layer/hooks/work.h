/* What the hooks of shaders, descriptors, draws and dispatches share. */
#pragma once

#include "hooks/hooks.h"
#include "recording/accesses.h"

/* How much a command is certain to do. */
typedef enum { WORK_NONE, WORK_DIRECT, WORK_INDIRECT } WorkKind;

#define DIRECT_IF(condition) ((condition) ? WORK_DIRECT : WORK_NONE)
#define INDIRECT_IF(condition) ((condition) ? WORK_INDIRECT : WORK_NONE)

/* Checks and logs what a command does to render targets. `pipeline` is the bound one, or null. False if the command is
 * to be kept from the driver. */
bool follow_work(const Device *device, CommandBuffer *buffer, const Pipeline *pipeline, Point point, WorkKind kind,
                 const char *call, const char *in_ids);

/* For a record that only serves to follow shaders, and is null if there was no memory for it. Without it the program
 * goes on, with a warning. */
void publish_for_shaders(Device *device, const char *call, void *record, uint64_t handle);
COLD void report_no_memory_for_shaders(const Device *device, const char *call);
COLD void report_unread_shader(const Device *device, const char *call);
