/* Prints what the layer's reader finds in a SPIR-V module, as JSON: read_spirv FILE
 * The exit code is 1 if it cannot read the module. */
#include "session.h"
#include "spirv/module.h"

#include <stdio.h>

enum { MAX_WORDS = 1 << 18 };

static void print_entry_point(const SpirvModule *module, const SpirvEntryPoint *entry_point)
{
    static const char *const accesses[] = {[SPIRV_NO_TEXELS] = "size",
                                           [SPIRV_SAMPLED_READ] = "sample",
                                           [SPIRV_STORAGE_READ] = "load",
                                           [SPIRV_INPUT_READ] = "input",
                                           [SPIRV_STORAGE_WRITE] = "store"};
    printf("{\"stage\": %u, \"outputs\": %u, \"more_outputs\": %d, \"images\": [", entry_point->stage,
           entry_point->outputs, entry_point->has_more_outputs);
    for (uint32_t i = 0; i < entry_point->image_count; i++) {
        const SpirvImage *image = &module->images[entry_point->first_image + i];
        printf("%s[%u, %u, %d, \"%s\", %d, %d]", i ? ", " : "", image->set, image->binding, (int32_t)image->element,
               accesses[image->access], (int32_t)image->input_index, (int)image->certainty);
    }
    printf("]}");
}

int main(int argc, char **argv)
{
    static const Allocator c_library;
    static uint32_t code[MAX_WORDS];
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    if (!file)
        give_up("usage: read_spirv FILE");
    size_t size = fread(code, 1, sizeof code, file);
    fclose(file);
    SpirvModule module;
    if (!spirv_read(&c_library, code, size, &module))
        return 1;
    putchar('[');
    for (uint32_t i = 0; i < module.entry_point_count; i++) {
        printf("%s", i ? ", " : "");
        print_entry_point(&module, &module.entry_points[i]);
    }
    puts("]");
    spirv_free(&c_library, &module);
    return 0;
}
