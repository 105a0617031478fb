/* Any bytes as a SPIR-V module: no crash, no leak and no hang, and entry points whose images lie within the module's.
 */
#include "spirv/module.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static bool is_whole(const SpirvModule *module)
{
    uint64_t images = 0;
    for (uint32_t i = 0; i < module->entry_point_count; i++) {
        const SpirvEntryPoint *entry_point = &module->entry_points[i];
        if ((entry_point->image_count && entry_point->first_image != images) ||
            (entry_point->outputs && entry_point->stage != VK_SHADER_STAGE_FRAGMENT_BIT))
            return false;
        images += entry_point->image_count;
    }
    for (uint32_t i = 0; i < module->image_count; i++)
        if (module->images[i].access > SPIRV_STORAGE_WRITE || module->images[i].certainty > SPIRV_SPECIALIZED)
            return false;
    return images == module->image_count;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const Allocator c_library;
    SpirvModule module;
    uint32_t *code = malloc(size ? size : 1); /* aligned, as Vulkan requires */
    if (!code)
        return 0;
    memcpy(code, data, size);
    bool read = spirv_read(&c_library, code, size, &module);
    free(code);
    if (!is_whole(&module) || read != (module.entry_point_count != 0))
        abort();
    spirv_entry_point(&module, VK_SHADER_STAGE_FRAGMENT_BIT, "main");
    spirv_free(&c_library, &module);
    return 0;
}
