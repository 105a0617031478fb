/* The layer's entry in the list of active tools. */
#include "hooks/hooks.h"

static void describe_layer(const Instance *instance, VkPhysicalDeviceToolProperties *tool)
{
    *tool = (VkPhysicalDeviceToolProperties){
        .sType = tool->sType,
        .pNext = tool->pNext,
        .name = "vkimageless",
        .version = VKIMAGELESS_VERSION,
        .purposes = VK_TOOL_PURPOSE_DEBUG_REPORTING_BIT_EXT | VK_TOOL_PURPOSE_DEBUG_MARKERS_BIT_EXT |
                    (instance->settings.validate ? VK_TOOL_PURPOSE_VALIDATION_BIT : 0U),
        .description = "Checks render targets, and converts framebuffers to imageless ones",
        .layer = LAYER_NAME,
    };
}

VkResult on_GetPhysicalDeviceToolProperties(Instance *instance, const char *call,
                                            Next_GetPhysicalDeviceToolProperties next, VkPhysicalDevice physical,
                                            uint32_t *count, VkPhysicalDeviceToolProperties *tools)
{
    (void)call;
    uint32_t room = tools ? *count : UINT32_MAX;
    if (!room) /* some layers would write to the array all the same */
        return VK_INCOMPLETE;
    VkResult result = next(physical, count, tools);
    if (result < 0)
        return result;
    if (*count >= room) {
        *count = room;
        return VK_INCOMPLETE;
    }
    if (tools)
        describe_layer(instance, &tools[*count]);
    ++*count;
    return result;
}
