#include "hooks/links.h"

#include "channel/channel_memory.h"
#include "os/os.h"
#include "stack/module_name.h"

#include <string.h>

static bool is_this_layer(PFN_vkGetInstanceProcAddr entry)
{
    char buffer[128];
    Text name = text_on(buffer, sizeof buffer);
    return module_add_name(&name, (uintptr_t)entry) && strstr(name.data, "VkLayer_imageless_framebuffer");
}

#define NOT_CHOSEN SIZE_MAX

static size_t place_among(size_t count, size_t chosen)
{
    if (chosen != NOT_CHOSEN)
        return chosen;
    return environment_value(NEAR_DRIVER_VARIABLE) ? count - 1 : 0;
}

/* In both, the last link leads to the loader, so it is kept, and the working entry is followed by another. */

const VkLayerInstanceLink *links_for_instance(InstanceLinks *space, const void *chain, bool add_working)
{
    VkLayerInstanceCreateInfo *head = chain_instance_link(chain);
    if (!head || !head->u.pLayerInfo)
        return NULL;
    VkLayerInstanceLink *links = space->links;
    size_t count = 0;
    size_t place = NOT_CHOSEN;
    for (const VkLayerInstanceLink *link = head->u.pLayerInfo; link && count < MAX_LINKS; link = link->pNext) {
        if (link->pNext && is_this_layer(link->pfnNextGetInstanceProcAddr))
            place = count;
        else
            links[count++] = *link;
    }
    if (add_working) {
        place = place_among(count, place);
        memmove(links + place + 1, links + place, (count++ - place) * sizeof *links);
        links[place].pfnNextGetInstanceProcAddr = layer_instance_proc;
    }
    for (size_t i = 0; i + 1 < count; i++)
        links[i].pNext = &links[i + 1];
    head->u.pLayerInfo = links->pNext;
    return links;
}

const VkLayerDeviceLink *links_for_device(DeviceLinks *space, const void *chain, bool add_working)
{
    VkLayerDeviceCreateInfo *head = chain_device_link(chain);
    if (!head || !head->u.pLayerInfo)
        return NULL;
    VkLayerDeviceLink *links = space->links;
    size_t count = 0;
    size_t place = NOT_CHOSEN;
    for (const VkLayerDeviceLink *link = head->u.pLayerInfo; link && count < MAX_LINKS; link = link->pNext) {
        if (link->pNext && is_this_layer(link->pfnNextGetInstanceProcAddr))
            place = count;
        else
            links[count++] = *link;
    }
    if (add_working) {
        place = place_among(count, place);
        memmove(links + place + 1, links + place, (count++ - place) * sizeof *links);
        links[place] = (VkLayerDeviceLink){NULL, layer_instance_proc, layer_device_proc};
    }
    for (size_t i = 0; i + 1 < count; i++)
        links[i].pNext = &links[i + 1];
    head->u.pLayerInfo = links->pNext;
    return links;
}
