#include "run/khronos.h"

#include "own_records.h"
#include "run/loader.h"
#include "support.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define KHRONOS_LAYER "VK_LAYER_KHRONOS_validation"

/* If the system has no loader, the program brings its own, and only the run can tell. */
static bool is_missing(void)
{
    PFN_vkEnumerateInstanceLayerProperties list =
        (PFN_vkEnumerateInstanceLayerProperties)loader_function("vkEnumerateInstanceLayerProperties");
    uint32_t count = 0;
    if (!list || list(&count, NULL) != VK_SUCCESS)
        return false;
    VkLayerProperties *layers = must(calloc((size_t)count + 1, sizeof *layers));
    bool missing = list(&count, layers) == VK_SUCCESS;
    for (uint32_t i = 0; i < count && missing; i++)
        missing = strcmp(layers[i].layerName, KHRONOS_LAYER) != 0;
    free(layers);
    return missing;
}

bool khronos_enable(Environment *environment)
{
    if (is_missing()) {
        complain(
            "--khronos: the Khronos validation layer is not installed, or a VK_ variable hides it from the loader; it "
            "comes with the Vulkan SDK, and in Debian's package vulkan-validationlayers");
        return false;
    }
    environment_add(environment, "VK_LOADER_LAYERS_ENABLE", "", ",", LAST, KHRONOS_LAYER);
    environment_set(environment, KHRONOS_VARIABLE, "1");
    /* Its own limit is for each id, so the repeats of a known error would hide a new one. */
    environment_set(environment, "VK_LAYER_DUPLICATE_MESSAGE_LIMIT", value_or("VK_LAYER_DUPLICATE_MESSAGE_LIMIT", "0"));
    return true;
}

void khronos_note_absence(Reader *reader)
{
    const Results *results = reader->results;
    uint64_t without = results->processes - results->processes_with_khronos;
    if (without && !results->processes_with_khronos) {
        results_damage(reader->results, "--khronos: no process loaded the Khronos validation layer below this one "
                                        "(VK_LOADER_DEBUG=layer says why)");
    } else if (without) {
        char *message = formatted("%" PRIu64 " process%s did not load the Khronos validation layer below this one",
                                  without, plural(without, "es"));
        reader_take_record(reader, loss_record("the rules of the Khronos layer, in some processes", message,
                                               "let each process keep the VK_ variables that the command sets; "
                                               "VK_LOADER_DEBUG=layer shows its layers"));
        free(message);
    }
}
