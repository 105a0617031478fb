#include "spy.h"

#include "base/chain.h"
#include "base/text.h"
#include "os/os.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define INSTANCE_SPIED(X) X(SubmitDebugUtilsMessageEXT) X(DebugReportMessageEXT)
// clang-format off
#define DEVICE_SPIED(X) \
    X(CreateFramebuffer) X(DestroyFramebuffer) X(CmdBeginRenderPass) X(CmdBeginRenderPass2) \
    X(CmdBeginRenderPass2KHR) X(CmdNextSubpass) X(CmdEndRenderPass) X(BeginCommandBuffer) \
    X(SetDebugUtilsObjectNameEXT) X(SetDebugUtilsObjectTagEXT) X(DebugMarkerSetObjectNameEXT) \
    X(DebugMarkerSetObjectTagEXT) X(SetPrivateData) X(GetFramebufferTilePropertiesQCOM)
// clang-format on
#define MEMBER(name) PFN_vk##name name;

EXPORTED SpyLog test_spy;

static struct {
    PFN_vkGetInstanceProcAddr instance_proc;
    PFN_vkGetDeviceProcAddr device_proc;
    INSTANCE_SPIED(MEMBER) DEVICE_SPIED(MEMBER)
} next;

static VkInstance the_instance;
static Lock lock = LOCK_INITIALIZER;
static uint64_t known[4096];
static size_t known_count;

/* Counts a use of a framebuffer under `counter`, or as a stranger. */
static void see(uint64_t handle, unsigned *counter)
{
    lock_take(&lock);
    size_t at = 0;
    while (at < known_count && known[at] != handle)
        at++;
    (*(at < known_count ? counter : &test_spy.unknown_handles))++;
    if (at < known_count && counter == &test_spy.destroyed)
        known[at] = known[--known_count];
    lock_release(&lock);
}

static void see_if(bool is_framebuffer, uint64_t handle)
{
    if (is_framebuffer && handle)
        see(handle, &test_spy.uses);
}

static void list_names(Text text, uint32_t count, const char *const *names)
{
    text_add(&text, " ");
    for (uint32_t i = 0; i < count; i++)
        text_add(&text, "%s ", names[i]);
}

static void list_types(Text text, const VkBaseInStructure *chain)
{
    text_add(&text, " ");
    for (; chain; chain = chain->pNext)
        if (chain->sType != VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO)
            text_add(&text, "%u ", (unsigned)chain->sType);
}

static VkResult spy_CreateFramebuffer(VkDevice device, const VkFramebufferCreateInfo *info,
                                      const VkAllocationCallbacks *callbacks, VkFramebuffer *out)
{
    VkResult result = next.CreateFramebuffer(device, info, callbacks, out);
    if (result != VK_SUCCESS)
        return result;
    const VkFramebufferAttachmentsCreateInfo *declared =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENTS_CREATE_INFO);
    bool imageless = info->flags & VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT;
    lock_take(&lock);
    (*(imageless ? &test_spy.imageless : &test_spy.classic))++;
    test_spy.created_with_callbacks = callbacks;
    test_spy.classic_attachments = imageless ? test_spy.classic_attachments : info->attachmentCount;
    if (imageless && declared && declared->attachmentImageInfoCount) {
        const VkImageUsageFlags2CreateInfoKHR *wide =
            chain_find(declared->pAttachmentImageInfos->pNext, STYPE_IMAGE_USAGE_FLAGS_2);
        test_spy.first_usage = wide ? wide->usage : declared->pAttachmentImageInfos->usage;
    }
    if (known_count == COUNT_OF(known))
        abort();
    known[known_count++] = HANDLE_BITS(*out);
    lock_release(&lock);
    return result;
}

static VkResult spy_CreateImage(VkDevice device, const VkImageCreateInfo *info, const VkAllocationCallbacks *callbacks,
                                VkImage *out)
{
    return ((PFN_vkCreateImage)next.device_proc(device, "vkCreateImage"))(device, info, callbacks, out);
}

static void spy_DestroyFramebuffer(VkDevice device, VkFramebuffer framebuffer, const VkAllocationCallbacks *callbacks)
{
    if (framebuffer)
        see(HANDLE_BITS(framebuffer), &test_spy.destroyed);
    next.DestroyFramebuffer(device, framebuffer, callbacks);
}

static const VkRenderPassBeginInfo *see_begin(const VkRenderPassBeginInfo *info)
{
    const VkRenderPassAttachmentBeginInfo *views =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO);
    see(HANDLE_BITS(info->framebuffer), &test_spy.begins);
    lock_take(&lock);
    list_types(text_on(test_spy.begin_chain, sizeof test_spy.begin_chain), info->pNext);
    test_spy.view_count = views ? views->attachmentCount : 0;
    test_spy.first_view = views && views->attachmentCount ? views->pAttachments[0] : VK_NULL_HANDLE;
    test_spy.imageless_begins += test_spy.view_count != 0;
    lock_release(&lock);
    return info;
}

static void spy_CmdBeginRenderPass(VkCommandBuffer commands, const VkRenderPassBeginInfo *info,
                                   VkSubpassContents contents)
{
    next.CmdBeginRenderPass(commands, see_begin(info), contents);
}

static void spy_CmdBeginRenderPass2(VkCommandBuffer commands, const VkRenderPassBeginInfo *info,
                                    const VkSubpassBeginInfo *subpass)
{
    next.CmdBeginRenderPass2(commands, see_begin(info), subpass);
}

static void spy_CmdBeginRenderPass2KHR(VkCommandBuffer commands, const VkRenderPassBeginInfo *info,
                                       const VkSubpassBeginInfo *subpass)
{
    next.CmdBeginRenderPass2KHR(commands, see_begin(info), subpass);
}

static void spy_CmdNextSubpass(VkCommandBuffer commands, VkSubpassContents contents)
{
    __atomic_fetch_add(&test_spy.nexts, 1, __ATOMIC_RELAXED);
    next.CmdNextSubpass(commands, contents);
}

static void spy_CmdEndRenderPass(VkCommandBuffer commands)
{
    __atomic_fetch_add(&test_spy.ends, 1, __ATOMIC_RELAXED);
    next.CmdEndRenderPass(commands);
}

static VkResult spy_BeginCommandBuffer(VkCommandBuffer commands, const VkCommandBufferBeginInfo *info)
{
    if (info->flags & VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT) {
        test_spy.inherited = info->pInheritanceInfo->framebuffer;
        see_if(true, HANDLE_BITS(test_spy.inherited));
    }
    return next.BeginCommandBuffer(commands, info);
}

static VkResult spy_SetDebugUtilsObjectNameEXT(VkDevice device, const VkDebugUtilsObjectNameInfoEXT *info)
{
    see_if(info->objectType == VK_OBJECT_TYPE_FRAMEBUFFER, info->objectHandle);
    return next.SetDebugUtilsObjectNameEXT(device, info);
}

static VkResult spy_SetDebugUtilsObjectTagEXT(VkDevice device, const VkDebugUtilsObjectTagInfoEXT *info)
{
    see_if(info->objectType == VK_OBJECT_TYPE_FRAMEBUFFER, info->objectHandle);
    return next.SetDebugUtilsObjectTagEXT(device, info);
}

static VkResult spy_DebugMarkerSetObjectNameEXT(VkDevice device, const VkDebugMarkerObjectNameInfoEXT *info)
{
    see_if(info->objectType == VK_DEBUG_REPORT_OBJECT_TYPE_FRAMEBUFFER_EXT, info->object);
    return next.DebugMarkerSetObjectNameEXT(device, info);
}

static VkResult spy_DebugMarkerSetObjectTagEXT(VkDevice device, const VkDebugMarkerObjectTagInfoEXT *info)
{
    see_if(info->objectType == VK_DEBUG_REPORT_OBJECT_TYPE_FRAMEBUFFER_EXT, info->object);
    return next.DebugMarkerSetObjectTagEXT(device, info);
}

static VkResult spy_SetPrivateData(VkDevice device, VkObjectType type, uint64_t object, VkPrivateDataSlot slot,
                                   uint64_t value)
{
    see_if(type == VK_OBJECT_TYPE_FRAMEBUFFER, object);
    return next.SetPrivateData(device, type, object, slot, value);
}

static VkResult spy_GetFramebufferTilePropertiesQCOM(VkDevice device, VkFramebuffer framebuffer, uint32_t *count,
                                                     VkTilePropertiesQCOM *out)
{
    see_if(true, HANDLE_BITS(framebuffer));
    return next.GetFramebufferTilePropertiesQCOM(device, framebuffer, count, out);
}

static void spy_SubmitDebugUtilsMessageEXT(VkInstance instance, VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                           VkFlags types, const VkDebugUtilsMessengerCallbackDataEXT *data)
{
    for (uint32_t i = 0; i < data->objectCount; i++)
        see_if(data->pObjects[i].objectType == VK_OBJECT_TYPE_FRAMEBUFFER, data->pObjects[i].objectHandle);
    next.SubmitDebugUtilsMessageEXT(instance, severity, types, data);
}

static void spy_DebugReportMessageEXT(VkInstance instance, VkFlags flags, VkDebugReportObjectTypeEXT type,
                                      uint64_t object, size_t location, int32_t code, const char *prefix,
                                      const char *text)
{
    see_if(type == VK_DEBUG_REPORT_OBJECT_TYPE_FRAMEBUFFER_EXT, object);
    next.DebugReportMessageEXT(instance, flags, type, object, location, code, prefix, text);
}

/* When the loader unloads the spy, or the program exits with its instance alive. */
__attribute__((destructor)) static void print_log(void)
{
    if (getenv("TEST_SPY_PRINTS")) {
        printf("spy: classic=%u imageless=%u unknown_handles=%u\n", test_spy.classic, test_spy.imageless,
               test_spy.unknown_handles);
        fflush(stdout);
    }
}

static VkResult spy_CreateInstance(const VkInstanceCreateInfo *info, const VkAllocationCallbacks *callbacks,
                                   VkInstance *out)
{
    VkLayerInstanceCreateInfo *link = chain_instance_link(info->pNext);
    next.instance_proc = link->u.pLayerInfo->pfnNextGetInstanceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    list_names(text_on(test_spy.instance_extensions, sizeof test_spy.instance_extensions), info->enabledExtensionCount,
               info->ppEnabledExtensionNames);
    VkResult result = ((PFN_vkCreateInstance)next.instance_proc(NULL, "vkCreateInstance"))(info, callbacks, out);
    if (result != VK_SUCCESS)
        return result;
    the_instance = *out;
#define FETCH_FROM_INSTANCE(name) next.name = (PFN_vk##name)next.instance_proc(*out, "vk" #name);
    INSTANCE_SPIED(FETCH_FROM_INSTANCE)
    return result;
}

static VkResult spy_CreateDevice(VkPhysicalDevice physical, const VkDeviceCreateInfo *info,
                                 const VkAllocationCallbacks *callbacks, VkDevice *out)
{
    VkLayerDeviceCreateInfo *link = chain_device_link(info->pNext);
    const VkPhysicalDeviceVulkan12Features *core =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES);
    const VkPhysicalDeviceImagelessFramebufferFeatures *own =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGELESS_FRAMEBUFFER_FEATURES);
    next.device_proc = link->u.pLayerInfo->pfnNextGetDeviceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    test_spy.feature_enabled = (core && core->imagelessFramebuffer) || (own && own->imagelessFramebuffer);
    list_names(text_on(test_spy.device_extensions, sizeof test_spy.device_extensions), info->enabledExtensionCount,
               info->ppEnabledExtensionNames);
    list_types(text_on(test_spy.device_chain, sizeof test_spy.device_chain), info->pNext);
    VkResult result =
        ((PFN_vkCreateDevice)next.instance_proc(the_instance, "vkCreateDevice"))(physical, info, callbacks, out);
    if (result != VK_SUCCESS)
        return result;
#define FETCH_FROM_DEVICE(name) next.name = (PFN_vk##name)next.device_proc(*out, "vk" #name);
    DEVICE_SPIED(FETCH_FROM_DEVICE)
    return result;
}

static PFN_vkVoidFunction spied(PFN_vkVoidFunction below, const char *wanted)
{
#define ENTRY(name) {"vk" #name, (PFN_vkVoidFunction)spy_##name},
    static const struct {
        const char *name;
        PFN_vkVoidFunction function;
    } table[] = {INSTANCE_SPIED(ENTRY) DEVICE_SPIED(ENTRY) ENTRY(CreateDevice)};
    if (strcmp(wanted, "vkCreateImage") == 0 && getenv("TEST_SPY_TAKES_IMAGES"))
        return (PFN_vkVoidFunction)spy_CreateImage;
    for (size_t i = 0; below && i < COUNT_OF(table); i++)
        if (strcmp(wanted, table[i].name) == 0)
            return table[i].function;
    return below;
}

static PFN_vkVoidFunction device_proc(VkDevice device, const char *name)
{
    return strcmp(name, "vkGetDeviceProcAddr") == 0 ? (PFN_vkVoidFunction)device_proc
                                                    : spied(next.device_proc(device, name), name);
}

static PFN_vkVoidFunction instance_proc(VkInstance instance, const char *name)
{
    if (strcmp(name, "vkGetInstanceProcAddr") == 0)
        return (PFN_vkVoidFunction)instance_proc;
    if (strcmp(name, "vkCreateInstance") == 0)
        return (PFN_vkVoidFunction)spy_CreateInstance;
    return next.instance_proc ? spied(next.instance_proc(instance, name), name) : NULL;
}

EXPORTED VkResult vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface *pVersionStruct)
{
    *pVersionStruct =
        (VkNegotiateLayerInterface){LAYER_NEGOTIATE_INTERFACE_STRUCT, NULL, 2, instance_proc, device_proc, NULL};
    return VK_SUCCESS;
}
