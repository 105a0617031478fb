#include "loader/links.h"

#include "stack/module_name.h"

#include <string.h>

PFN_vkVoidFunction hook_named(const char *name, const Hook *hooks, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(name, hooks[i].name) == 0)
            return hooks[i].function;
    return NULL;
}

VkResult negotiate(VkNegotiateLayerInterface *interface, PFN_vkGetInstanceProcAddr instance_proc,
                   PFN_vkGetDeviceProcAddr device_proc)
{
    if (!interface || interface->sType != LAYER_NEGOTIATE_INTERFACE_STRUCT ||
        interface->loaderLayerInterfaceVersion < 2)
        return VK_ERROR_INITIALIZATION_FAILED;
    interface->loaderLayerInterfaceVersion = 2;
    interface->pfnGetInstanceProcAddr = instance_proc;
    interface->pfnGetDeviceProcAddr = device_proc;
    interface->pfnGetPhysicalDeviceProcAddr = NULL;
    return VK_SUCCESS;
}

static bool is_in(const char *library, PFN_vkGetInstanceProcAddr entry)
{
    char buffer[128];
    Text name = text_on(buffer, sizeof buffer);
    return module_add_name(&name, (uintptr_t)entry) && strstr(name.data, library);
}

#define NOT_FOUND SIZE_MAX

/* Among the links that are kept. */
typedef struct {
    size_t count;
    size_t chosen, emulation;
} Places;

/* Counts a link, unless it is to be left out. */
static bool keeps(Places *places, WorkingEntry working, PFN_vkGetInstanceProcAddr entry, bool last)
{
    if (!last && is_in(working.library, entry)) {
        places->chosen = places->count;
        return false;
    }
    if (places->emulation == NOT_FOUND && is_in(EMULATING_LIBRARY, entry))
        places->emulation = places->count;
    places->count++;
    return true;
}

static size_t place_for(WorkingEntry working, Places places)
{
    if (places.chosen != NOT_FOUND)
        return places.chosen;
    if (!working.near_driver)
        return 0;
    return places.emulation != NOT_FOUND ? places.emulation : places.count - 1;
}

/* In both, the last link leads to the loader, so it is kept, and the working entry is followed by another. */

const VkLayerInstanceLink *relink_instance(InstanceLinks *space, const void *chain, WorkingEntry working, bool add)
{
    VkLayerInstanceCreateInfo *head = chain_instance_link(chain);
    if (!head || !head->u.pLayerInfo)
        return NULL;
    VkLayerInstanceLink *links = space->links;
    Places places = {0, NOT_FOUND, NOT_FOUND};
    for (const VkLayerInstanceLink *link = head->u.pLayerInfo; link && places.count < MAX_LINKS; link = link->pNext)
        if (keeps(&places, working, link->pfnNextGetInstanceProcAddr, !link->pNext))
            links[places.count - 1] = *link;
    size_t count = places.count;
    if (add) {
        size_t place = place_for(working, places);
        memmove(links + place + 1, links + place, (count++ - place) * sizeof *links);
        links[place].pfnNextGetInstanceProcAddr = working.instance_proc;
    }
    for (size_t i = 0; i + 1 < count; i++)
        links[i].pNext = &links[i + 1];
    head->u.pLayerInfo = links->pNext;
    return links;
}

const VkLayerDeviceLink *relink_device(DeviceLinks *space, const void *chain, WorkingEntry working, bool add)
{
    VkLayerDeviceCreateInfo *head = chain_device_link(chain);
    if (!head || !head->u.pLayerInfo)
        return NULL;
    VkLayerDeviceLink *links = space->links;
    Places places = {0, NOT_FOUND, NOT_FOUND};
    for (const VkLayerDeviceLink *link = head->u.pLayerInfo; link && places.count < MAX_LINKS; link = link->pNext)
        if (keeps(&places, working, link->pfnNextGetInstanceProcAddr, !link->pNext))
            links[places.count - 1] = *link;
    size_t count = places.count;
    if (add) {
        size_t place = place_for(working, places);
        memmove(links + place + 1, links + place, (count++ - place) * sizeof *links);
        links[place] = (VkLayerDeviceLink){NULL, working.instance_proc, working.device_proc};
    }
    for (size_t i = 0; i + 1 < count; i++)
        links[i].pNext = &links[i + 1];
    head->u.pLayerInfo = links->pNext;
    return links;
}
