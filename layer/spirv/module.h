/* What the entry points of a SPIR-V module do with images, and which fragment outputs they store to.
 *
 * The layer has a reader of its own because no C library answers its questions. SPIRV-Reflect does not say which
 * element of an array is used, how, or whether a branch can skip that. SPIRV-Cross and SPIRV-Tools would bring a C++
 * runtime into every process, and build a whole compiler's view of each module.
 *
 * It accepts any bytes. Its time and memory grow no faster than the module. Any thread. */
#pragma once

#include "spirv/entry_points.h"

/* False, with an empty module, if the code cannot be read or memory has run out. `size` is in bytes. */
bool spirv_read(const Allocator *allocator, const uint32_t *code, size_t size, SpirvModule *module);
void spirv_free(const Allocator *allocator, SpirvModule *module);

/* Null if there is none. */
const SpirvEntryPoint *spirv_entry_point(const SpirvModule *module, VkShaderStageFlags stage, const char *name);
