/* Findings of the kinds that Vulkan's implicit rules share. The caller has found the fault and names the id. */
#pragma once

#include "objects/destroyed_objects.h"
#include "objects/view.h"

COLD void report_null_pointer(Check *check, const char *id, const char *path);
COLD void report_null_array(Check *check, uint32_t attachment, const char *id, const char *path, uint32_t count);
COLD void report_wrong_type(Check *check, uint32_t attachment, const char *id, const char *path, VkStructureType found,
                            const char *needed);
COLD void report_chained_twice(Check *check, const char *id, const char *path, const char *structure);

/* The first structure of that type in a chain that ends, or null. A second is an error. */
const void *find_chained_once(Check *check, const void *chain, VkStructureType type, const char *structure,
                              const char *id, const char *path);

/* For a chain that ends: the structures that the registry has, but not for this parent. */
void check_chain_members(Check *check, const Device *device, const void *chain, VkStructureType parent, const char *id,
                         const char *path);

typedef struct {
    Kind kind;
    uint64_t handle;
    const char *path;       /* no phrase; for an attachment, that of the array */
    const char *dead_id;    /* for a handle that is null, destroyed or made up */
    const char *foreign_id; /* for another device's */
    const Object *user;     /* optional */
} BadHandle;

COLD void report_bad_handle(Check *check, const Device *device, uint32_t attachment, const BadHandle *bad);

/* For a live view whose image, or the memory of that, is not. `user` is optional. */
COLD void report_image_gone(Check *check, const Device *device, uint32_t attachment, const char *id, const char *path,
                            const Object *user, const View *view);
COLD void report_memory_gone(Check *check, const Device *device, uint32_t attachment, const char *path,
                             const Object *user, const View *view);
