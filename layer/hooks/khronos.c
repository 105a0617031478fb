#include "hooks/khronos.h"

#include "channel/khronos.h"
#include "objects/abilities.h"
#include "objects/instance.h"
#include "report/khronos_record.h"
#include "settings/sources.h"
#include "stack/module_name.h"
#include "stack/stack_memory.h"

#include <string.h>

#ifdef _MSC_VER
#define CALLER() _ReturnAddress()
#else
#define CALLER() __builtin_return_address(0)
#endif

typedef struct KhronosListener {
    Allocator allocator;
    Settings settings;
    Reporter reporter;
    bool started; /* under the reporter's lock */
    VkDebugUtilsMessengerEXT messenger;
    PFN_vkDestroyDebugUtilsMessengerEXT destroy_messenger;
    PFN_vkDestroyInstance destroy_instance;
} KhronosListener;

static bool is_in_khronos_layer(uintptr_t address)
{
    char buffer[128];
    Text name = text_on(buffer, sizeof buffer);
    return module_add_name(&name, address) && strstr(name.data, "VkLayer_khronos_validation");
}

#if defined(__x86_64__) && !defined(_WIN32)
/* Some builds of that layer, such as Chromium's, have frame pointers but no unwind tables. */
static NOINLINE const Stack *stack_past_frame_pointers(Stacks *stacks, uintptr_t frame)
{
    enum { MAX_FRAMES_IN_LAYER = 48 };
    uintptr_t page = 0;
    uintptr_t caller;
    uintptr_t outer;
    for (unsigned inside = 0; inside < MAX_FRAMES_IN_LAYER; inside++, frame = outer) {
        if (!stack_read(&page, frame, &outer) || !stack_read(&page, frame + sizeof frame, &caller))
            break;
        if (!is_in_khronos_layer(caller)) /* a real chain has several frames in there */
            return inside > 1
                       ? stack_walk(stacks, MAX_STACK_DEPTH, caller, frame + 2 * sizeof frame, (const uintptr_t *)frame)
                       : NULL;
        if (outer <= frame)
            break;
    }
    return NULL;
}
#define STACK_WITHOUT_TABLES(stacks) stack_past_frame_pointers(stacks, (uintptr_t)__builtin_frame_address(0))
#else
#define STACK_WITHOUT_TABLES(stacks) NULL
#endif

/* Not before it is needed: a process that fails to create an instance has not been checked. */
static void start(KhronosListener *listener)
{
    lock_take(&listener->reporter.lock);
    if (!listener->started)
        reporter_start(&listener->reporter);
    listener->started = true;
    lock_release(&listener->reporter.lock);
}

/* The loader, the driver, this layer and the program itself send messages too. */
static VKAPI_ATTR VkBool32 VKAPI_CALL hear(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                           VkDebugUtilsMessageTypeFlagsEXT types,
                                           const VkDebugUtilsMessengerCallbackDataEXT *data, void *context)
{
    (void)severity, (void)types;
    KhronosListener *listener = context;
    ErrorState error = error_save();
    if (is_in_khronos_layer((uintptr_t)CALLER())) {
        start(listener);
        Stacks *stacks = &listener->reporter.stacks;
        const Stack *stack = stack_capture(stacks, MAX_STACK_DEPTH);
        khronos_report(&listener->reporter, data, stack_hash(stack) ? stack : STACK_WITHOUT_TABLES(stacks));
    }
    error_restore(error);
    return VK_FALSE;
}

bool is_khronos_messenger(const VkDebugUtilsMessengerCreateInfoEXT *info)
{
    return info->pfnUserCallback == hear;
}

static void listener_free(KhronosListener *listener)
{
    const Allocator allocator = listener->allocator;
    reporter_finish(&listener->reporter, &allocator);
    memory_free(&allocator, listener);
}

static KhronosListener *listener_new(const VkInstanceCreateInfo *info, const VkAllocationCallbacks *callbacks)
{
    const Allocator allocator = allocator_choose(callbacks, NULL, VK_SYSTEM_ALLOCATION_SCOPE_INSTANCE);
    KhronosListener *listener = memory_take_zeroed(&allocator, sizeof *listener);
    if (!listener)
        return NULL;
    listener->allocator = allocator;
    if (!reporter_init(&listener->reporter, &listener->settings, &allocator)) {
        listener_free(listener);
        return NULL;
    }
    char unused[8];
    Text warnings = text_on(unused, sizeof unused); /* the working entry gives them */
    settings_read(&(SettingsReader){&listener->settings, &warnings, &allocator}, info->pNext);
    memcpy(listener->settings.log_filename, NULL_DEVICE, sizeof NULL_DEVICE);
    listener->settings.report_file[0] = '\0';
    return listener;
}

static VkDebugUtilsMessengerCreateInfoEXT messenger_info(KhronosListener *listener, const void *chain)
{
    return (VkDebugUtilsMessengerCreateInfoEXT){.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
                                                .pNext = chain,
                                                .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
                                                .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT |
                                                               VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
                                                .pfnUserCallback = hear,
                                                .pUserData = listener};
}

/* The chained messenger hears vkCreateInstance and vkDestroyInstance. */
static VkResult create_with_messenger(KhronosListener *listener, PFN_vkCreateInstance create,
                                      const VkInstanceCreateInfo *info, const VkAllocationCallbacks *callbacks,
                                      VkInstance *out)
{
    uint32_t count = info->enabledExtensionCount;
    const char **extensions = memory_take(&listener->allocator, ((size_t)count + 1) * sizeof *extensions);
    if (!extensions)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    for (uint32_t i = 0; i < count; i++)
        extensions[i] = info->ppEnabledExtensionNames[i];
    extensions[count] = VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
    const VkDebugUtilsMessengerCreateInfoEXT chained = messenger_info(listener, info->pNext);
    VkInstanceCreateInfo copy = *info;
    copy.pNext = &chained;
    copy.enabledExtensionCount += !names_include(extensions, count, extensions[count]);
    copy.ppEnabledExtensionNames = extensions;
    VkResult result = create(&copy, callbacks, out);
    memory_free(&listener->allocator, (void *)extensions);
    return result;
}

/* The command warns of a process that has not said that it listens. */
static void listen_from_now_on(KhronosListener *listener, PFN_vkGetInstanceProcAddr next, VkInstance handle)
{
    listener->destroy_instance = (PFN_vkDestroyInstance)next(handle, "vkDestroyInstance");
    listener->destroy_messenger = (PFN_vkDestroyDebugUtilsMessengerEXT)next(handle, "vkDestroyDebugUtilsMessengerEXT");
    PFN_vkCreateDebugUtilsMessengerEXT create =
        (PFN_vkCreateDebugUtilsMessengerEXT)next(handle, "vkCreateDebugUtilsMessengerEXT");
    const VkDebugUtilsMessengerCreateInfoEXT info = messenger_info(listener, NULL);
    if (!create || !listener->destroy_messenger || create(handle, &info, NULL, &listener->messenger) != VK_SUCCESS) {
        listener->messenger = VK_NULL_HANDLE;
        return;
    }
    start(listener);
    lock_take(&listener->reporter.lock);
    RecordSpace *space = reporter_start_record(&listener->reporter);
    if (space)
        reporter_write_record(&listener->reporter, line_open(space, KHRONOS_SOURCE));
    lock_release(&listener->reporter.lock);
}

static bool is_wanted(const VkLayerInstanceLink *link)
{
    if (process_is_privileged() || !environment_value(KHRONOS_VARIABLE) || !environment_value(CHANNEL_VARIABLE))
        return false;
    while (link && !is_in_khronos_layer((uintptr_t)link->pfnNextGetInstanceProcAddr))
        link = link->pNext;
    return link;
}

VkResult khronos_create_instance(const VkLayerInstanceLink *link, const VkInstanceCreateInfo *info,
                                 const VkAllocationCallbacks *callbacks, VkInstance *out)
{
    PFN_vkGetInstanceProcAddr next = link ? link->pfnNextGetInstanceProcAddr : NULL;
    PFN_vkCreateInstance create = next ? (PFN_vkCreateInstance)next(VK_NULL_HANDLE, "vkCreateInstance") : NULL;
    if (!create || !is_wanted(link))
        return create ? create(info, callbacks, out) : VK_ERROR_INITIALIZATION_FAILED;
    KhronosListener *listener = listener_new(info, callbacks);
    if (!listener)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkResult result = create_with_messenger(listener, create, info, callbacks, out);
    Instance *instance = result == VK_SUCCESS ? instance_of(*out) : NULL;
    if (instance) {
        instance->khronos = listener;
        listen_from_now_on(listener, next, *out);
    } else if (result != VK_SUCCESS) {
        listener_free(listener);
    }
    return result;
}

void khronos_destroy_instance(VkInstance handle, const VkAllocationCallbacks *callbacks)
{
    const Instance *instance = instance_of(handle);
    if (!instance)
        return;
    KhronosListener *listener = instance->khronos;
    if (listener->messenger)
        listener->destroy_messenger(handle, listener->messenger, NULL);
    listener->destroy_instance(handle, callbacks);
    listener_free(listener);
}
