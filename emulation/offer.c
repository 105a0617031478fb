#include "offer.h"

#include "base/registry.h"
#include "loader/links.h"

#include <string.h>

#define STYPE_SHADER_OBJECT_FEATURES ((VkStructureType)1000482000)
#define STYPE_TILE_SHADING_FEATURES ((VkStructureType)1000309000)
#define STYPE_CUSTOM_RESOLVE_FEATURES ((VkStructureType)1000628000)
#define STYPE_PIPELINE_BINARY_FEATURES ((VkStructureType)1000483000)

/* Each does something in dynamic rendering that one subpass cannot, or makes pipelines where the layer has no say. */
static const struct {
    const char *extension;
    VkStructureType features;
} hidden[] = {
    {"VK_KHR_dynamic_rendering_local_read", STYPE_LOCAL_READ_FEATURES},
    {"VK_EXT_dynamic_rendering_unused_attachments", STYPE_UNUSED_ATTACHMENTS_FEATURES},
    {"VK_EXT_shader_object", STYPE_SHADER_OBJECT_FEATURES},
    {"VK_EXT_shader_tile_image", STYPE_TILE_IMAGE_FEATURES},
    {"VK_EXT_custom_resolve", STYPE_CUSTOM_RESOLVE_FEATURES},
    {"VK_KHR_pipeline_binary", STYPE_PIPELINE_BINARY_FEATURES},
    {"VK_QCOM_tile_shading", STYPE_TILE_SHADING_FEATURES},
    {"VK_ANDROID_external_format_resolve", STYPE_EXTERNAL_FORMAT_RESOLVE_FEATURES},
};

/* The start of VkPhysicalDeviceVulkan14Features, which old headers lack. */
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 earlier[14];
    VkBool32 dynamicRenderingLocalRead;
} Vulkan14Features;

#ifdef VK_VERSION_1_4
_Static_assert(offsetof(Vulkan14Features, dynamicRenderingLocalRead) ==
                   offsetof(VkPhysicalDeviceVulkan14Features, dynamicRenderingLocalRead),
               "the same member");
#endif

const char *const needed_extensions[] = {VK_KHR_IMAGELESS_FRAMEBUFFER_EXTENSION_NAME,
                                         VK_KHR_IMAGE_FORMAT_LIST_EXTENSION_NAME,
                                         VK_KHR_CREATE_RENDERPASS_2_EXTENSION_NAME,
                                         VK_KHR_DEPTH_STENCIL_RESOLVE_EXTENSION_NAME,
                                         VK_KHR_MULTIVIEW_EXTENSION_NAME,
                                         VK_KHR_MAINTENANCE_2_EXTENSION_NAME /* these two are core in 1.1 */};

uint32_t needed_extension_count(uint32_t api_version)
{
    if (api_version >= VK_API_VERSION_1_2)
        return 0;
    return api_version >= VK_API_VERSION_1_1 ? 4 : 6;
}

bool offer_has(const Offer *offer, const char *extension)
{
    for (uint32_t i = 0; i < offer->extension_count; i++)
        if (strcmp(offer->extensions[i].extensionName, extension) == 0)
            return true;
    return false;
}

static VkResult list_extensions(Offer *offer, const Instance *instance, VkPhysicalDevice physical)
{
    uint32_t count = 0;
    VkResult result = instance->next.EnumerateDeviceExtensionProperties(physical, NULL, &count, NULL);
    if (result < 0)
        return result;
    offer->extensions = memory_take(&instance->allocator, ((size_t)count + 1) * sizeof *offer->extensions);
    if (!offer->extensions)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    result = instance->next.EnumerateDeviceExtensionProperties(physical, NULL, &count, offer->extensions);
    offer->extension_count = result < 0 ? 0 : count;
    return result < 0 ? result : VK_SUCCESS;
}

static bool can_emulate(const Offer *offer, const Instance *instance, VkPhysicalDevice physical)
{
    for (uint32_t i = 0; i < needed_extension_count(offer->api_version); i++)
        if (!offer_has(offer, needed_extensions[i]))
            return false;
    VkPhysicalDeviceImagelessFramebufferFeatures imageless = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGELESS_FRAMEBUFFER_FEATURES};
    VkPhysicalDeviceFeatures2 features = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, .pNext = &imageless};
    if (instance->next.GetPhysicalDeviceFeatures2)
        instance->next.GetPhysicalDeviceFeatures2(physical, &features);
    return imageless.imagelessFramebuffer;
}

VkResult offer_read(Offer *offer, const Instance *instance, VkPhysicalDevice physical)
{
    VkPhysicalDeviceProperties properties;
    instance->next.GetPhysicalDeviceProperties(physical, &properties);
    uint32_t version = properties.apiVersion;
    *offer =
        (Offer){.native = version >= VK_API_VERSION_1_3,
                .api_version = version < instance->api_version ? version : instance->api_version,
                .largest_framebuffer = {properties.limits.maxFramebufferWidth, properties.limits.maxFramebufferHeight}};
    if (offer->native && !instance->forced)
        return VK_SUCCESS;
    VkResult result = list_extensions(offer, instance, physical);
    offer->native |= offer_has(offer, VK_KHR_DYNAMIC_RENDERING_EXTENSION_NAME);
    offer->emulated = result == VK_SUCCESS && (!offer->native || instance->forced) && version >= VK_API_VERSION_1_1 &&
                      can_emulate(offer, instance, physical);
    return result;
}

void offer_free(Offer *offer, const Instance *instance)
{
    memory_free(&instance->allocator, offer->extensions);
}

/* For the queries that cannot fail. */
static bool is_emulated(const Instance *instance, VkPhysicalDevice physical)
{
    Offer offer;
    offer_read(&offer, instance, physical);
    offer_free(&offer, instance);
    return offer.emulated;
}

bool enables_hidden_feature(const void *chain)
{
    const Vulkan14Features *core = chain_find(chain, STYPE_VULKAN_1_4_FEATURES);
    bool enables = core && core->dynamicRenderingLocalRead;
    for (size_t i = 0; i < COUNT_OF(hidden); i++)
        enables |= chain_enables(chain, hidden[i].features);
    return enables;
}

static bool is_hidden(const char *extension)
{
    for (size_t i = 0; i < COUNT_OF(hidden); i++)
        if (strcmp(extension, hidden[i].extension) == 0)
            return true;
    return false;
}

/* The list has room for one more. */
static void amend_extensions(Offer *offer)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < offer->extension_count; i++)
        if (!is_hidden(offer->extensions[i].extensionName))
            offer->extensions[kept++] = offer->extensions[i];
    offer->extension_count = kept;
    if (!offer_has(offer, VK_KHR_DYNAMIC_RENDERING_EXTENSION_NAME))
        offer->extensions[offer->extension_count++] =
            (VkExtensionProperties){VK_KHR_DYNAMIC_RENDERING_EXTENSION_NAME, VK_KHR_DYNAMIC_RENDERING_SPEC_VERSION};
}

static VkResult hand_out(const VkExtensionProperties *all, uint32_t available, uint32_t *count,
                         VkExtensionProperties *out)
{
    *count = !out || available < *count ? available : *count;
    for (uint32_t i = 0; out && i < *count; i++)
        out[i] = all[i];
    return *count < available ? VK_INCOMPLETE : VK_SUCCESS;
}

static VKAPI_ATTR VkResult VKAPI_CALL enumerate_extensions(VkPhysicalDevice physical, const char *layer,
                                                           uint32_t *count, VkExtensionProperties *out)
{
    static const VkExtensionProperties own = {VK_KHR_DYNAMIC_RENDERING_EXTENSION_NAME,
                                              VK_KHR_DYNAMIC_RENDERING_SPEC_VERSION};
    const Instance *instance = instance_of(physical);
    bool named = layer && *layer;
    if (named && strcmp(layer, EMULATION_NAME) != 0)
        return instance->next.EnumerateDeviceExtensionProperties(physical, layer, count, out);
    Offer offer;
    VkResult result = offer_read(&offer, instance, physical);
    if (result == VK_SUCCESS && named) {
        result = hand_out(&own, offer.emulated, count, out);
    } else if (result == VK_SUCCESS && offer.emulated) {
        amend_extensions(&offer);
        result = hand_out(offer.extensions, offer.extension_count, count, out);
    } else if (result == VK_SUCCESS) {
        result = instance->next.EnumerateDeviceExtensionProperties(physical, layer, count, out);
    }
    offer_free(&offer, instance);
    return result;
}

static VKAPI_ATTR void VKAPI_CALL get_features(VkPhysicalDevice physical, VkPhysicalDeviceFeatures2 *out)
{
    const Instance *instance = instance_of(physical);
    instance->next.GetPhysicalDeviceFeatures2(physical, out);
    if (!out->pNext || !is_emulated(instance, physical))
        return;
    VkPhysicalDeviceDynamicRenderingFeatures *own =
        (void *)chain_find(out->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES);
    if (own)
        own->dynamicRendering = VK_TRUE;
    Vulkan14Features *core = (void *)chain_find(out->pNext, STYPE_VULKAN_1_4_FEATURES);
    if (core)
        core->dynamicRenderingLocalRead = VK_FALSE;
    for (size_t i = 0; i < COUNT_OF(hidden); i++) {
        VkBaseOutStructure *features = (void *)chain_find(out->pNext, hidden[i].features);
        if (features)
            memset(features + 1, 0, structure_size(hidden[i].features) - sizeof *features);
    }
}

/* Vulkan 1.4 promises local read. */
static void limit_version(const Instance *instance, VkPhysicalDevice physical, uint32_t *version)
{
    if (VK_API_VERSION_MINOR(*version) > 3 && is_emulated(instance, physical))
        *version = VK_MAKE_API_VERSION(0, 1, 3, VK_API_VERSION_PATCH(*version));
}

static VKAPI_ATTR void VKAPI_CALL get_properties(VkPhysicalDevice physical, VkPhysicalDeviceProperties *out)
{
    const Instance *instance = instance_of(physical);
    instance->next.GetPhysicalDeviceProperties(physical, out);
    limit_version(instance, physical, &out->apiVersion);
}

static VKAPI_ATTR void VKAPI_CALL get_properties2(VkPhysicalDevice physical, VkPhysicalDeviceProperties2 *out)
{
    const Instance *instance = instance_of(physical);
    instance->next.GetPhysicalDeviceProperties2(physical, out);
    limit_version(instance, physical, &out->properties.apiVersion);
}

PFN_vkVoidFunction offer_hook(const Instance *instance, const char *name)
{
    static const Hook always[] = {HOOK(EnumerateDeviceExtensionProperties, enumerate_extensions),
                                  HOOK(GetPhysicalDeviceFeatures2, get_features),
                                  HOOK(GetPhysicalDeviceFeatures2KHR, get_features)};
    static const Hook if_forced[] = {HOOK(GetPhysicalDeviceProperties, get_properties),
                                     HOOK(GetPhysicalDeviceProperties2, get_properties2),
                                     HOOK(GetPhysicalDeviceProperties2KHR, get_properties2)};
    if (!instance->next.GetPhysicalDeviceFeatures2) /* the extension needs that query */
        return NULL;
    PFN_vkVoidFunction hook = hook_named(name, always, COUNT_OF(always));
    return hook || !instance->forced ? hook : hook_named(name, if_forced, COUNT_OF(if_forced));
}
