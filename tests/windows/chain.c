/* Links the layers to a driver: the library that TEST_DRIVER names, else Wine's own Vulkan. */
#include "base/vulkan.h"
#include "os/os.h"
#include "os/windows/win32.h"

#include <stdlib.h>
#include <string.h>

#define DEFINE_COMMAND(name) PFN_vk##name vk##name;
CHAIN_COMMANDS(DEFINE_COMMAND)

static struct {
    VkInstance instance;
    PFN_vkGetInstanceProcAddr driver;
    size_t count;
    PFN_vkGetInstanceProcAddr instance_procs[CHAIN_LAYERS + 1]; /* the last are those of the bottom */
    PFN_vkGetDeviceProcAddr device_procs[CHAIN_LAYERS + 1];
} chain;

#define DRIVER(name) ((PFN_vk##name)chain.driver(chain.instance, "vk" #name))

/* Layers tell dispatchable objects apart by their first word, which children have from their parent. */
static void adopt(void *child, const void *parent)
{
    memcpy(child, parent, sizeof(void *));
}

static VkResult create_instance(const VkInstanceCreateInfo *info, const VkAllocationCallbacks *callbacks,
                                VkInstance *out)
{
    chain.instance = VK_NULL_HANDLE;
    VkResult result = DRIVER(CreateInstance)(info, callbacks, out);
    if (result == VK_SUCCESS)
        adopt(chain.instance = *out, out);
    return result;
}

static VkResult enumerate_devices(VkInstance instance, uint32_t *count, VkPhysicalDevice *out)
{
    VkResult result = DRIVER(EnumeratePhysicalDevices)(instance, count, out);
    for (uint32_t i = 0; out && result >= 0 && i < *count; i++)
        adopt(out[i], instance);
    return result;
}

static VkResult create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo *info,
                              const VkAllocationCallbacks *callbacks, VkDevice *out)
{
    VkResult result = DRIVER(CreateDevice)(physical, info, callbacks, out);
    if (result == VK_SUCCESS)
        adopt(*out, out);
    return result;
}

static void get_queue(VkDevice device, uint32_t family, uint32_t index, VkQueue *out)
{
    DRIVER(GetDeviceQueue)(device, family, index, out);
    adopt(*out, device);
}

static VkResult allocate_commands(VkDevice device, const VkCommandBufferAllocateInfo *info, VkCommandBuffer *out)
{
    VkResult result = DRIVER(AllocateCommandBuffers)(device, info, out);
    for (uint32_t i = 0; result == VK_SUCCESS && i < info->commandBufferCount; i++)
        adopt(out[i], device);
    return result;
}

static VkResult create_listener(VkInstance instance, const void *info, const void *callbacks, uint64_t *out)
{
    static uint64_t made;
    (void)instance, (void)info, (void)callbacks;
    *out = ++made;
    return VK_SUCCESS;
}

/* For commands with any parameters, which it never reads. */
static VkResult succeed(void)
{
    return VK_SUCCESS;
}

static PFN_vkVoidFunction bottom_instance_proc(VkInstance instance, const char *name);
static PFN_vkVoidFunction bottom_device_proc(VkDevice device, const char *name);

/* Null for a command that is the driver's alone. */
static PFN_vkVoidFunction own_command(const char *name)
{
#define OWN(name, function)                                                                                            \
    {                                                                                                                  \
        "vk" name, (PFN_vkVoidFunction)(function)                                                                      \
    }
    static const struct {
        const char *name;
        PFN_vkVoidFunction function;
    } own[] = {OWN("CreateInstance", create_instance),
               OWN("EnumeratePhysicalDevices", enumerate_devices),
               OWN("CreateDevice", create_device),
               OWN("GetDeviceQueue", get_queue),
               OWN("AllocateCommandBuffers", allocate_commands),
               OWN("CreateDebugUtilsMessengerEXT", create_listener),
               OWN("CreateDebugReportCallbackEXT", create_listener),
               OWN("GetInstanceProcAddr", bottom_instance_proc),
               OWN("GetDeviceProcAddr", bottom_device_proc)};
    for (size_t i = 0; i < COUNT_OF(own); i++)
        if (strcmp(name, own[i].name) == 0)
            return own[i].function;
    return strstr(name, "DebugUtils") || strstr(name, "DebugReport") ? (PFN_vkVoidFunction)succeed : NULL;
}

static PFN_vkVoidFunction bottom_instance_proc(VkInstance instance, const char *name)
{
    return own_command(name) ? own_command(name) : chain.driver(instance, name);
}

static PFN_vkVoidFunction bottom_device_proc(VkDevice device, const char *name)
{
    return own_command(name) ? own_command(name) : DRIVER(GetDeviceProcAddr)(device, name);
}

VkResult vkCreateInstance(const VkInstanceCreateInfo *info, const VkAllocationCallbacks *callbacks, VkInstance *out)
{
    const char *driver = environment_value("TEST_DRIVER");
    HMODULE library = LoadLibraryA(driver ? driver : "vulkan-1.dll");
    chain.driver = (PFN_vkGetInstanceProcAddr)(PFN_vkVoidFunction)GetProcAddress(
        library, driver ? "vk_icdGetInstanceProcAddr" : "vkGetInstanceProcAddr");
    if (!chain.driver)
        return VK_ERROR_INCOMPATIBLE_DRIVER;
    chain.count = load_layers(chain.instance_procs, chain.device_procs);
    chain.instance_procs[chain.count] = bottom_instance_proc;
    chain.device_procs[chain.count] = bottom_device_proc;

    VkLayerInstanceLink links[CHAIN_LAYERS];
    for (size_t i = 0; i < chain.count; i++)
        links[i] = (VkLayerInstanceLink){i + 1 < chain.count ? &links[i + 1] : NULL, chain.instance_procs[i + 1], NULL};
    VkLayerInstanceCreateInfo head = {
        VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO, info->pNext, VK_LAYER_LINK_INFO, {links}};
    VkInstanceCreateInfo linked = *info;
    linked.pNext = &head;
    VkResult result =
        ((PFN_vkCreateInstance)chain.instance_procs[0](NULL, "vkCreateInstance"))(&linked, callbacks, out);
#define FETCH_COMMAND(name) vk##name = (PFN_vk##name)chain.instance_procs[0](*out, "vk" #name);
    if (result == VK_SUCCESS) {
        CHAIN_COMMANDS(FETCH_COMMAND)
    }
    return result;
}

VkResult vkCreateDevice(VkPhysicalDevice physical, const VkDeviceCreateInfo *info,
                        const VkAllocationCallbacks *callbacks, VkDevice *out)
{
    VkLayerDeviceLink links[CHAIN_LAYERS];
    for (size_t i = 0; i < chain.count; i++)
        links[i] = (VkLayerDeviceLink){i + 1 < chain.count ? &links[i + 1] : NULL, chain.instance_procs[i + 1],
                                       chain.device_procs[i + 1]};
    VkLayerDeviceCreateInfo head = {
        VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO, info->pNext, VK_LAYER_LINK_INFO, {links}};
    VkDeviceCreateInfo linked = *info;
    linked.pNext = &head;
    return ((PFN_vkCreateDevice)chain.instance_procs[0](chain.instance, "vkCreateDevice"))(physical, &linked, callbacks,
                                                                                           out);
}
