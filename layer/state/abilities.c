#include "state/abilities.h"

#include "base/chain.h"

#include <string.h>

bool names_include(const char *const *names, uint32_t count, const char *name)
{
    for (uint32_t i = 0; names && i < count; i++)
        if (names[i] && strcmp(names[i], name) == 0)
            return true;
    return false;
}

/* Picks between a command of Vulkan 1.1 and its KHR form. Null if neither may be called. */
#define SECOND_QUERY(device, name)                                                                                     \
    ((device)->abilities.api_version >= VK_API_VERSION_1_1 ? (device)->instance->next.name                             \
     : (device)->instance->properties2                     ? (device)->instance->next.name##KHR                        \
                                                           : NULL)

void query_features(const Device *device, void *features)
{
    PFN_vkGetPhysicalDeviceFeatures2 query = SECOND_QUERY(device, GetPhysicalDeviceFeatures2);
    VkPhysicalDeviceFeatures2 head = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, .pNext = features};
    if (query)
        query(device->physical, &head);
}

/* Only for an extension that the program enables: the device may not know the structure otherwise. */
static void query_properties(const Device *device, const VkDeviceCreateInfo *info, const char *extension,
                             void *properties)
{
    PFN_vkGetPhysicalDeviceProperties2 query = SECOND_QUERY(device, GetPhysicalDeviceProperties2);
    VkPhysicalDeviceProperties2 head = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, .pNext = properties};
    if (query && names_include(info->ppEnabledExtensionNames, info->enabledExtensionCount, extension))
        query(device->physical, &head);
}

static void read_features(Abilities *abilities, const void *chain)
{
    const VkPhysicalDeviceVulkan12Features *core =
        chain_find(chain, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES);
    const VkPhysicalDeviceImagelessFramebufferFeatures *imageless =
        chain_find(chain, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGELESS_FRAMEBUFFER_FEATURES);
    const VkPhysicalDeviceFragmentDensityMapFeaturesEXT *density =
        chain_find(chain, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_FEATURES_EXT);
    const VkPhysicalDeviceMaintenance7FeaturesKHR *maintenance7 = chain_find(chain, STYPE_MAINTENANCE_7_FEATURES);
    const VkPhysicalDeviceNestedCommandBufferFeaturesEXT *nested =
        chain_find(chain, STYPE_NESTED_COMMAND_BUFFER_FEATURES);
    const VkPhysicalDeviceMultiviewPerViewRenderAreasFeaturesQCOM *per_view =
        chain_find(chain, STYPE_PER_VIEW_RENDER_AREAS_FEATURES);
    const VkDeviceGroupDeviceCreateInfo *group = chain_find(chain, VK_STRUCTURE_TYPE_DEVICE_GROUP_DEVICE_CREATE_INFO);
    abilities->imageless = (core && core->imagelessFramebuffer) || (imageless && imageless->imagelessFramebuffer);
    abilities->non_subsampled_images = density && density->fragmentDensityMapNonSubsampledImages;
    abilities->maintenance7 = maintenance7 && maintenance7->maintenance7;
    abilities->nested_command_buffers = nested && nested->nestedCommandBuffer;
    abilities->per_view_render_areas = per_view && per_view->multiviewPerViewRenderAreas;
    abilities->physical_devices = 1;
    if (group && group->physicalDeviceCount > 1 && group->physicalDeviceCount <= VK_MAX_DEVICE_GROUP_SIZE)
        abilities->physical_devices = group->physicalDeviceCount;
}

static void read_limits(Device *device, const VkDeviceCreateInfo *info)
{
    Abilities *abilities = &device->abilities;
    VkPhysicalDeviceProperties properties;
    device->instance->next.GetPhysicalDeviceProperties(device->physical, &properties);
    uint32_t asked = device->instance->api_version;
    abilities->api_version = properties.apiVersion < asked ? properties.apiVersion : asked;
    abilities->max_width = properties.limits.maxFramebufferWidth;
    abilities->max_height = properties.limits.maxFramebufferHeight;
    abilities->max_layers = properties.limits.maxFramebufferLayers;

    VkPhysicalDeviceFragmentDensityMapPropertiesEXT density = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_PROPERTIES_EXT};
    VkPhysicalDeviceFragmentDensityMapLayeredPropertiesVALVE layered = {.sType = STYPE_DENSITY_MAP_LAYERED_PROPERTIES};
    VkPhysicalDeviceMaintenance7PropertiesKHR maintenance7 = {.sType = STYPE_MAINTENANCE_7_PROPERTIES};
    VkPhysicalDeviceRenderPassStripedPropertiesARM stripes = {.sType = STYPE_STRIPED_PROPERTIES};
    query_properties(device, info, "VK_ARM_render_pass_striped", &stripes);
    query_properties(device, info, "VK_EXT_fragment_density_map", &density);
    query_properties(device, info, "VK_VALVE_fragment_density_map_layered", &layered);
    query_properties(device, info, "VK_KHR_maintenance7", &maintenance7);
    abilities->stripe_granularity = stripes.renderPassStripeGranularity;
    abilities->max_stripes = stripes.maxRenderPassStripes;
    abilities->max_density_texel = density.maxFragmentDensityTexelSize;
    abilities->max_density_layers = layered.maxFragmentDensityMapLayers;
    abilities->robust_shading_rate = maintenance7.robustFragmentShadingRateAttachmentAccess;
}

static void read_memory_types(Device *device)
{
    VkPhysicalDeviceMemoryProperties memory = {0};
    device->instance->next.GetPhysicalDeviceMemoryProperties(device->physical, &memory);
    for (uint32_t i = 0; i < memory.memoryTypeCount; i++)
        if (memory.memoryHeaps[memory.memoryTypes[i].heapIndex].flags & HEAP_TILE_MEMORY_BIT)
            device->abilities.tile_memory_types |= 1U << i;
}

static bool read_queues(Device *device)
{
    uint32_t count = 0;
    device->instance->next.GetPhysicalDeviceQueueFamilyProperties(device->physical, &count, NULL);
    VkQueueFamilyProperties *families = memory_take(&device->allocator, ((size_t)count + 1) * sizeof *families);
    if (!families)
        return false;
    device->instance->next.GetPhysicalDeviceQueueFamilyProperties(device->physical, &count, families);
    for (uint32_t i = 0; i < count; i++)
        device->abilities.graphics_queue |= (families[i].queueFlags & VK_QUEUE_GRAPHICS_BIT) != 0;
    memory_free(&device->allocator, families);
    return true;
}

bool abilities_read(Device *device, const VkDeviceCreateInfo *info)
{
    read_features(&device->abilities, info->pNext);
    read_limits(device, info);
    read_memory_types(device);
    device->abilities.newer = !version_is_known(device->abilities.api_version);
    for (uint32_t i = 0; info->ppEnabledExtensionNames && i < info->enabledExtensionCount; i++)
        device->abilities.newer |= !extension_is_known(info->ppEnabledExtensionNames[i]);
    return read_queues(device);
}

void query_rendered_samples(const Device *device, RenderPass *pass)
{
    for (uint32_t i = 0; i < pass->attachment_count; i++) {
        PassAttachment *attachment = &pass->attachments[i];
        if (!attachment->rendered_samples || attachment->format == VK_FORMAT_UNDEFINED)
            continue;
        /* The rules speak of the format alone, so this asks about its most capable kind of image. */
        FormatFacts facts = format_facts(attachment->format);
        VkImageUsageFlags usage = facts.depth || facts.stencil ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT
                                                               : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
        VkImageFormatProperties properties;
        VkResult result = device->instance->next.GetPhysicalDeviceImageFormatProperties(
            device->physical, attachment->format, VK_IMAGE_TYPE_2D, VK_IMAGE_TILING_OPTIMAL, usage, 0, &properties);
        attachment->unsupported_samples =
            result == VK_SUCCESS && (attachment->rendered_samples & ~properties.sampleCounts);
    }
}
