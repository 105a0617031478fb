#include "objects/abilities.h"

#include "base/chain.h"

#include <string.h>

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

static bool enables(const VkDeviceCreateInfo *info, const char *extension)
{
    return names_include(info->ppEnabledExtensionNames, info->enabledExtensionCount, extension);
}

/* Only for an extension that the program enables, or that is part of `version` if that is not 0: the device may not
 * know the structure otherwise. */
static void query_properties(const Device *device, const VkDeviceCreateInfo *info, const char *extension,
                             uint32_t version, void *properties)
{
    PFN_vkGetPhysicalDeviceProperties2 query = SECOND_QUERY(device, GetPhysicalDeviceProperties2);
    VkPhysicalDeviceProperties2 head = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, .pNext = properties};
    if (query && (enables(info, extension) || (version && device->abilities.api_version >= version)))
        query(device->physical, &head);
}

#define FEATURES(name) VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##name

typedef enum { FEATURE_OFF, FEATURE_UNCERTAIN, FEATURE_ON } FeatureState;

/* A driver may obey or ignore a structure of an extension that is not enabled, or of a version that is too high. */
static FeatureState state_of(bool asked, bool available)
{
    if (!asked)
        return FEATURE_OFF;
    return available ? FEATURE_ON : FEATURE_UNCERTAIN;
}

/* A feature of an extension that is part of `version`, where it is a member of that version's structure too. */
static FeatureState core_feature(const Abilities *abilities, const VkDeviceCreateInfo *info, VkStructureType type,
                                 const char *extension, uint32_t version, bool in_version_structure)
{
    bool own = chain_enables(info->pNext, type);
    return state_of(own || in_version_structure,
                    abilities->api_version >= version || (own && enables(info, extension)));
}

/* A version that the layer does not know may have taken any feature into a structure of its own. */
static bool may_hide_features(const Abilities *abilities, const VkDeviceCreateInfo *info)
{
    VkStructureType unknown;
    return !version_is_known(abilities->api_version) && chain_copy_size(info->pNext, NULL, &unknown) == SIZE_MAX;
}

static FeatureState extension_feature(const Abilities *abilities, const VkDeviceCreateInfo *info, VkStructureType type,
                                      const char *extension)
{
    bool asked = chain_enables(info->pNext, type);
    return state_of(asked || may_hide_features(abilities, info), asked && enables(info, extension));
}

/* For a feature that only allows more: unless it is certain to be off, it counts as on. */
static bool may_enable(const Abilities *abilities, const VkDeviceCreateInfo *info, VkStructureType type)
{
    return chain_enables(info->pNext, type) || may_hide_features(abilities, info);
}

/* For a feature that brings rules of its own. */
static void set_feature(FeatureState state, bool *may_be_on, bool *uncertain)
{
    *may_be_on = state != FEATURE_OFF;
    *uncertain = state == FEATURE_UNCERTAIN;
}

static void read_core_features(Abilities *abilities, const VkDeviceCreateInfo *info)
{
    const void *chain = info->pNext;
    const VkPhysicalDeviceFeatures2 *all = chain_find(chain, FEATURES(FEATURES_2));
    const VkPhysicalDeviceVulkan11Features *one = chain_find(chain, FEATURES(VULKAN_1_1_FEATURES));
    const VkPhysicalDeviceVulkan12Features *two = chain_find(chain, FEATURES(VULKAN_1_2_FEATURES));
    const VkPhysicalDeviceVulkan13Features *three = chain_find(chain, FEATURES(VULKAN_1_3_FEATURES));
    abilities->variable_sample_rate = (all && all->features.variableMultisampleRate) ||
                                      (info->pEnabledFeatures && info->pEnabledFeatures->variableMultisampleRate);
    abilities->multiview = (one && one->multiview) || chain_enables(chain, FEATURES(MULTIVIEW_FEATURES));
    const VkBaseInStructure *holder =
        two ? (const void *)two : chain_find(chain, FEATURES(IMAGELESS_FRAMEBUFFER_FEATURES));
    abilities->feature_structure = holder ? holder->sType : 0;
    set_feature(core_feature(abilities, info, FEATURES(IMAGELESS_FRAMEBUFFER_FEATURES), "VK_KHR_imageless_framebuffer",
                             VK_API_VERSION_1_2, two && two->imagelessFramebuffer),
                &abilities->imageless, &abilities->uncertain.imageless);
    set_feature(core_feature(abilities, info, FEATURES(SEPARATE_DEPTH_STENCIL_LAYOUTS_FEATURES),
                             "VK_KHR_separate_depth_stencil_layouts", VK_API_VERSION_1_2,
                             two && two->separateDepthStencilLayouts),
                &abilities->separate_layouts, &abilities->uncertain.separate_layouts);
    set_feature(core_feature(abilities, info, FEATURES(DYNAMIC_RENDERING_FEATURES), "VK_KHR_dynamic_rendering",
                             VK_API_VERSION_1_3, three && three->dynamicRendering),
                &abilities->dynamic_rendering, &abilities->uncertain.dynamic_rendering);
}

/* By its place among the members of a structure that old headers lack. */
static bool enables_member(const VkDeviceCreateInfo *info, VkStructureType type, size_t index)
{
    const char *found = chain_find(info->pNext, type);
    VkBool32 enabled = VK_FALSE;
    if (found)
        memcpy(&enabled, found + sizeof(VkBaseInStructure) + index * sizeof enabled, sizeof enabled);
    return enabled;
}

static void read_barrier_features(Abilities *abilities, const VkDeviceCreateInfo *info)
{
    enum { DYNAMIC_RENDERING_LOCAL_READ = 14, TILE_IMAGE_DEPTH = 1, TILE_IMAGE_STENCIL = 2 };
    const VkPhysicalDeviceVulkan13Features *three = chain_find(info->pNext, FEATURES(VULKAN_1_3_FEATURES));
    abilities->synchronization2 =
        (three && three->synchronization2) || may_enable(abilities, info, FEATURES(SYNCHRONIZATION_2_FEATURES));
    abilities->feedback_loop_layout =
        may_enable(abilities, info, FEATURES(ATTACHMENT_FEEDBACK_LOOP_LAYOUT_FEATURES_EXT));
    abilities->local_read = may_enable(abilities, info, STYPE_LOCAL_READ_FEATURES) ||
                            enables_member(info, STYPE_VULKAN_1_4_FEATURES, DYNAMIC_RENDERING_LOCAL_READ);
    abilities->rasterization_order = enables(info, "VK_EXT_rasterization_order_attachment_access") ||
                                     enables(info, "VK_ARM_rasterization_order_attachment_access");
    abilities->tile_shading = may_enable(abilities, info, STYPE_TILE_SHADING_FEATURES);
    abilities->tile_image = may_enable(abilities, info, STYPE_TILE_IMAGE_FEATURES) ||
                            enables_member(info, STYPE_TILE_IMAGE_FEATURES, TILE_IMAGE_DEPTH) ||
                            enables_member(info, STYPE_TILE_IMAGE_FEATURES, TILE_IMAGE_STENCIL);
}

static void read_features(Abilities *abilities, const VkDeviceCreateInfo *info)
{
    const void *chain = info->pNext;
    const VkPhysicalDeviceFragmentDensityMapFeaturesEXT *density =
        chain_find(chain, FEATURES(FRAGMENT_DENSITY_MAP_FEATURES_EXT));
    const VkDeviceGroupDeviceCreateInfo *group = chain_find(chain, VK_STRUCTURE_TYPE_DEVICE_GROUP_DEVICE_CREATE_INFO);
    read_core_features(abilities, info);
    read_barrier_features(abilities, info);
    abilities->non_subsampled_images =
        (density && density->fragmentDensityMapNonSubsampledImages) || may_hide_features(abilities, info);
    abilities->nested_command_buffers = may_enable(abilities, info, STYPE_NESTED_COMMAND_BUFFER_FEATURES);
    abilities->per_view_render_areas = may_enable(abilities, info, STYPE_PER_VIEW_RENDER_AREAS_FEATURES);
    abilities->external_resolve = may_enable(abilities, info, STYPE_EXTERNAL_FORMAT_RESOLVE_FEATURES);
    abilities->render_to_single_sampled =
        may_enable(abilities, info, FEATURES(MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_FEATURES_EXT));
    set_feature(extension_feature(abilities, info, STYPE_MAINTENANCE_9_FEATURES, "VK_KHR_maintenance9"),
                &abilities->maintenance9, &abilities->uncertain.maintenance9);
    set_feature(extension_feature(abilities, info, STYPE_UNUSED_ATTACHMENTS_FEATURES,
                                  "VK_EXT_dynamic_rendering_unused_attachments"),
                &abilities->unused_attachments, &abilities->uncertain.unused_attachments);
    FeatureState maintenance7 = extension_feature(abilities, info, STYPE_MAINTENANCE_7_FEATURES, "VK_KHR_maintenance7");
    abilities->maintenance7 = maintenance7 != FEATURE_OFF;
    abilities->robust_shading_rate |= maintenance7 == FEATURE_UNCERTAIN; /* the property could not be asked for */
    abilities->mixed_samples =
        enables(info, "VK_AMD_mixed_attachment_samples") || enables(info, "VK_NV_framebuffer_mixed_samples");
    abilities->more_format_features =
        enables(info, "VK_EXT_image_drm_format_modifier") || enables(info, "VK_NV_linear_color_attachment");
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
    abilities->before_1_1 = properties.apiVersion < VK_API_VERSION_1_1;
    abilities->max_colors = properties.limits.maxColorAttachments;
    abilities->bare_samples = properties.limits.framebufferNoAttachmentsSampleCounts;
    abilities->max_width = properties.limits.maxFramebufferWidth;
    abilities->max_height = properties.limits.maxFramebufferHeight;
    abilities->max_layers = properties.limits.maxFramebufferLayers;

    VkPhysicalDeviceFragmentDensityMapPropertiesEXT density = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_PROPERTIES_EXT};
    VkPhysicalDeviceFragmentDensityMapLayeredPropertiesVALVE layered = {.sType = STYPE_DENSITY_MAP_LAYERED_PROPERTIES};
    VkPhysicalDeviceMaintenance7PropertiesKHR maintenance7 = {.sType = STYPE_MAINTENANCE_7_PROPERTIES};
    VkPhysicalDeviceRenderPassStripedPropertiesARM stripes = {.sType = STYPE_STRIPED_PROPERTIES};
    query_properties(device, info, "VK_ARM_render_pass_striped", 0, &stripes);
    query_properties(device, info, "VK_EXT_fragment_density_map", 0, &density);
    query_properties(device, info, "VK_VALVE_fragment_density_map_layered", 0, &layered);
    query_properties(device, info, "VK_KHR_maintenance7", 0, &maintenance7);
    abilities->stripe_granularity = stripes.renderPassStripeGranularity;
    abilities->max_stripes = stripes.maxRenderPassStripes;
    abilities->max_density_texel = density.maxFragmentDensityTexelSize;
    abilities->max_density_layers = layered.maxFragmentDensityMapLayers;
    abilities->robust_shading_rate = maintenance7.robustFragmentShadingRateAttachmentAccess;
}

static void read_rendering_limits(Device *device, const VkDeviceCreateInfo *info)
{
    Abilities *abilities = &device->abilities;
    VkPhysicalDeviceMultiviewProperties views = {.sType = FEATURES(MULTIVIEW_PROPERTIES)};
    VkPhysicalDeviceDepthStencilResolveProperties resolve = {.sType = FEATURES(DEPTH_STENCIL_RESOLVE_PROPERTIES)};
    VkPhysicalDeviceFragmentShadingRatePropertiesKHR rate = {.sType = FEATURES(FRAGMENT_SHADING_RATE_PROPERTIES_KHR)};
    query_properties(device, info, "VK_KHR_multiview", VK_API_VERSION_1_1, &views);
    query_properties(device, info, "VK_KHR_depth_stencil_resolve", VK_API_VERSION_1_2, &resolve);
    query_properties(device, info, "VK_KHR_fragment_shading_rate", 0, &rate);
    abilities->max_views = views.maxMultiviewViewCount;
    abilities->depth_modes = resolve.supportedDepthResolveModes;
    abilities->stencil_modes = resolve.supportedStencilResolveModes;
    abilities->independent_resolve = resolve.independentResolve;
    abilities->independent_resolve_none = resolve.independentResolveNone;
    abilities->min_rate_texel = rate.minFragmentShadingRateAttachmentTexelSize;
    abilities->max_rate_texel = rate.maxFragmentShadingRateAttachmentTexelSize;
    abilities->max_rate_ratio = rate.maxFragmentShadingRateAttachmentTexelSizeAspectRatio;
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
    read_limits(device, info);
    read_features(&device->abilities, info);
    read_rendering_limits(device, info);
    read_memory_types(device);
    device->abilities.newer = !version_is_known(device->abilities.api_version);
    for (uint32_t i = 0; info->ppEnabledExtensionNames && i < info->enabledExtensionCount; i++)
        device->abilities.newer |= !name_is_known(info->ppEnabledExtensionNames[i]);
    return read_queues(device);
}

/* Only a format of Vulkan 1.0 is sure to be safe to ask about. */
static VkFormatFeatureFlags missing_features(const Device *device, VkFormat format)
{
    if (format <= VK_FORMAT_UNDEFINED || format > VK_FORMAT_ASTC_12x12_SRGB_BLOCK)
        return 0;
    VkFormatFeatureFlags missing = format_aspects(format) == VK_IMAGE_ASPECT_COLOR_BIT
                                       ? VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT
                                       : VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT;
    if (device->abilities.more_format_features || device->abilities.newer)
        return missing;
    VkFormatProperties properties = {0};
    device->instance->next.GetPhysicalDeviceFormatProperties(device->physical, format, &properties);
    return missing | ~(properties.linearTilingFeatures | properties.optimalTilingFeatures);
}

void query_formats(const Device *device, RenderPass *pass)
{
    for (uint32_t i = 0; i < pass->attachment_count; i++) {
        AttachmentDescription *attachment = &pass->attachments[i];
        if (device->groups & GROUP_PASS_CREATION)
            attachment->missing_features = missing_features(device, attachment->format);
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
