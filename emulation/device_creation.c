#include "device_creation.h"

#include "chain_edit.h"
#include "command_buffers.h"
#include "images.h"
#include "offer.h"
#include "pipelines.h"

#include <string.h>

#define FEATURES(name) VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##name##_FEATURES

enum { MOST_ADDED_EXTENSIONS = 8 };

/* A create info to send down in place of the program's, and what it points to. */
typedef struct {
    VkDeviceCreateInfo info;
    VkPhysicalDeviceImagelessFramebufferFeatures imageless;
    uint64_t chain[4096];
    const char *extensions[];
} Amendment;

static bool enables_extension(const VkDeviceCreateInfo *info, const char *name)
{
    return names_include(info->ppEnabledExtensionNames, info->enabledExtensionCount, name);
}

static bool enables_feature(const VkDeviceCreateInfo *info)
{
    const VkPhysicalDeviceVulkan13Features *core = chain_find(info->pNext, FEATURES(VULKAN_1_3));
    return (core && core->dynamicRendering) || chain_enables(info->pNext, FEATURES(DYNAMIC_RENDERING));
}

static void add_extension(Amendment *amendment, const char *name)
{
    if (!enables_extension(&amendment->info, name))
        amendment->extensions[amendment->info.enabledExtensionCount++] = name;
}

static bool add_if_offered(Amendment *amendment, const Offer *offer, const char *name)
{
    if (offer_has(offer, name))
        add_extension(amendment, name);
    return offer_has(offer, name);
}

/* A driver's own extension stays enabled, as others may need it. */
static void amend_extensions(Amendment *amendment, const Offer *offer, Abilities *abilities)
{
    const VkDeviceCreateInfo given = amendment->info;
    amendment->info.enabledExtensionCount = 0;
    amendment->info.ppEnabledExtensionNames = amendment->extensions;
    for (uint32_t i = 0; i < given.enabledExtensionCount; i++) {
        const char *name = given.ppEnabledExtensionNames[i];
        if (strcmp(name, VK_KHR_DYNAMIC_RENDERING_EXTENSION_NAME) != 0 || offer_has(offer, name))
            add_extension(amendment, name);
    }
    for (uint32_t i = 0; i < needed_extension_count(offer->api_version); i++)
        add_extension(amendment, needed_extensions[i]);
    abilities->load_none = add_if_offered(amendment, offer, VK_EXT_LOAD_STORE_OP_NONE_EXTENSION_NAME) ||
                           add_if_offered(amendment, offer, "VK_KHR_load_store_op_none");
    abilities->store_none = abilities->load_none || offer->api_version >= VK_API_VERSION_1_3 ||
                            enables_extension(&amendment->info, VK_KHR_DYNAMIC_RENDERING_EXTENSION_NAME) ||
                            add_if_offered(amendment, offer, VK_QCOM_RENDER_PASS_STORE_OPS_EXTENSION_NAME);
}

/* A chain may hold only one of the two structures with imagelessFramebuffer. If the program's lacks the feature and
 * stands behind a structure that cannot be copied, it gets both: that is all that is left to try. */
static void amend_features(Amendment *amendment, const Offer *offer)
{
    ChainEdit edit = chain_edit(amendment->info.pNext, amendment->chain, sizeof amendment->chain);
    if (!offer->native) {
        chain_edit_remove(&edit, FEATURES(DYNAMIC_RENDERING));
        VkPhysicalDeviceVulkan13Features *later = chain_edit_find(&edit, FEATURES(VULKAN_1_3));
        if (later) /* a driver may know it without having that version */
            later->dynamicRendering = VK_FALSE;
    }
    VkPhysicalDeviceVulkan12Features *core = chain_edit_find(&edit, FEATURES(VULKAN_1_2));
    VkPhysicalDeviceImagelessFramebufferFeatures *own = chain_edit_find(&edit, FEATURES(IMAGELESS_FRAMEBUFFER));
    const VkPhysicalDeviceVulkan12Features *left = chain_find(edit.rest, FEATURES(VULKAN_1_2));
    amendment->info.pNext = edit.head;
    if (core) {
        core->imagelessFramebuffer = VK_TRUE;
    } else if (own) {
        own->imagelessFramebuffer = VK_TRUE;
    } else if (!(left && left->imagelessFramebuffer) && !chain_enables(edit.rest, FEATURES(IMAGELESS_FRAMEBUFFER))) {
        amendment->imageless =
            (VkPhysicalDeviceImagelessFramebufferFeatures){FEATURES(IMAGELESS_FRAMEBUFFER), edit.head, VK_TRUE};
        amendment->info.pNext = &amendment->imageless;
    }
}

static Abilities read_abilities(const VkDeviceCreateInfo *info, const Offer *offer)
{
    const VkPhysicalDeviceVulkan12Features *core = chain_find(info->pNext, FEATURES(VULKAN_1_2));
    const VkDeviceGroupDeviceCreateInfo *group =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_DEVICE_GROUP_DEVICE_CREATE_INFO);
    return (Abilities){
        .separate_layouts = (core && core->separateDepthStencilLayouts) ||
                            chain_enables(info->pNext, FEATURES(SEPARATE_DEPTH_STENCIL_LAYOUTS)),
        .to_single_sampled = chain_enables(
            info->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_FEATURES_EXT),
        .several_devices = group && group->physicalDeviceCount > 1,
        .largest_framebuffer = offer->largest_framebuffer};
}

static VkResult create_below(Device *device, const Offer *offer, PFN_vkCreateDevice create, VkPhysicalDevice physical,
                             const VkDeviceCreateInfo *info, const VkAllocationCallbacks *callbacks, VkDevice *out)
{
    device->has_extension = enables_extension(info, VK_KHR_DYNAMIC_RENDERING_EXTENSION_NAME);
    device->emulating = offer->emulated && (device->has_extension || enables_feature(info));
    /* The loader takes the manifest's word for it, and would then drop the name. */
    if (device->has_extension && !offer->emulated && !offer->native)
        return VK_ERROR_EXTENSION_NOT_PRESENT;
    if (!device->emulating)
        return create(physical, info, callbacks, out);
    if (enables_hidden_feature(info->pNext))
        return VK_ERROR_FEATURE_NOT_PRESENT;

    size_t names = (size_t)info->enabledExtensionCount + MOST_ADDED_EXTENSIONS;
    Amendment *amendment = memory_take(&device->allocator, sizeof *amendment + names * sizeof(const char *));
    if (!amendment)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    amendment->info = *info;
    device->abilities = read_abilities(info, offer);
    amend_extensions(amendment, offer, &device->abilities);
    amend_features(amendment, offer);
    VkResult result = create(physical, &amendment->info, callbacks, out);
    memory_free(&device->allocator, amendment);
    return result;
}

static VkResult publish(Device *device, const Instance *instance, const VkAllocationCallbacks *callbacks)
{
    device_fetch_calls(device);
#define FROM_INSTANCE(name) device->next.name = device->next.name ? device->next.name : instance->next.name
    FROM_INSTANCE(CmdBeginDebugUtilsLabelEXT);
    FROM_INSTANCE(CmdInsertDebugUtilsLabelEXT);
    FROM_INSTANCE(CmdEndDebugUtilsLabelEXT);
    if (dispatch_map_add(&live_devices, dispatch_key(device->handle), device))
        return VK_SUCCESS;
    device->next.DestroyDevice(device->handle, callbacks);
    return VK_ERROR_OUT_OF_HOST_MEMORY;
}

VkResult device_create(const VkLayerDeviceLink *link, VkPhysicalDevice physical, const VkDeviceCreateInfo *info,
                       const VkAllocationCallbacks *callbacks, VkDevice *out)
{
    const Instance *instance = instance_of(physical);
    PFN_vkCreateDevice create =
        instance && link ? (PFN_vkCreateDevice)link->pfnNextGetInstanceProcAddr(instance->handle, "vkCreateDevice")
                         : NULL;
    if (!create)
        return VK_ERROR_INITIALIZATION_FAILED;
    const Allocator allocator = allocator_choose(callbacks, &instance->allocator, VK_SYSTEM_ALLOCATION_SCOPE_DEVICE);
    Device *device = device_new(&allocator);
    if (!device)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    device->next_proc = link->pfnNextGetDeviceProcAddr;
    Offer offer;
    VkResult result = offer_read(&offer, instance, physical);
    if (result == VK_SUCCESS)
        result = create_below(device, &offer, create, physical, info, callbacks, out);
    offer_free(&offer, instance);
    if (result == VK_SUCCESS) {
        device->handle = *out;
        result = publish(device, instance, callbacks);
    }
    if (result != VK_SUCCESS)
        device_free(device);
    return result;
}

void device_destroy(VkDevice handle, const VkAllocationCallbacks *callbacks)
{
    Device *device = handle ? device_of(handle) : NULL;
    if (!device)
        return;
    PFN_vkDestroyDevice destroy = device->next.DestroyDevice;
    dispatch_map_remove(&live_devices, dispatch_key(handle));
    command_pools_end(device);
    pipelines_end(device);
    framebuffers_end(device);
    passes_end(device);
    images_end(device);
    device_free(device);
    destroy(handle, callbacks);
}
