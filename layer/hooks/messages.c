/* The program's debug callbacks, and the messages that it submits to them.
 *
 * A submitted message goes down with the driver's handles in place of ours, and the bottom of the chain hands it to the
 * program's callbacks. They must see what the program sent, so while the layer converts, it registers relays for them
 * that put the original back. */
#include "convert/convert.h"
#include "hooks/hooks.h"
#include "hooks/khronos.h"

/* The thread's pointer leads to the message that it is submitting, if its handles were changed. */
typedef struct {
    const VkDebugUtilsMessengerCallbackDataEXT *sent, *original;
    uint64_t sent_object, original_object; /* the first: all that a report callback gets */
} Submitted;

static VKAPI_ATTR VkBool32 VKAPI_CALL relay_utils(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                                  VkDebugUtilsMessageTypeFlagsEXT types,
                                                  const VkDebugUtilsMessengerCallbackDataEXT *data, void *context)
{
    const Listener *listener = context;
    const Submitted *submitted = thread_pointer();
    if (submitted && submitted->sent && data->pObjects == submitted->sent->pObjects)
        return listener->utils(severity, types, submitted->original, listener->user_data);
    if (!submitted || data->objectCount != 1 || data->pObjects->objectHandle != submitted->sent_object)
        return listener->utils(severity, types, data, listener->user_data);
    /* The loader has made it from a debug report message. */
    VkDebugUtilsMessengerCallbackDataEXT copy = *data;
    VkDebugUtilsObjectNameInfoEXT object = *data->pObjects;
    object.objectHandle = submitted->original_object;
    copy.pObjects = &object;
    return listener->utils(severity, types, &copy, listener->user_data);
}

static VKAPI_ATTR VkBool32 VKAPI_CALL relay_report(VkDebugReportFlagsEXT flags, VkDebugReportObjectTypeEXT type,
                                                   uint64_t object, size_t location, int32_t code, const char *prefix,
                                                   const char *text, void *context)
{
    const Listener *listener = context;
    const Submitted *submitted = thread_pointer();
    if (submitted && object == submitted->sent_object)
        object = submitted->original_object;
    return listener->report(flags, type, object, location, code, prefix, text, listener->user_data);
}

static VkResult add_listener(Instance *instance, Listener *listener, VkResult result, uint64_t handle)
{
    if (result != VK_SUCCESS) {
        memory_free(&instance->allocator, listener);
        return result;
    }
    listener->handle = handle;
    callbacks_add(&instance->reporter.callbacks, listener);
    return VK_SUCCESS;
}

VkResult hook_CreateDebugUtilsMessengerEXT(VkInstance handle, const VkDebugUtilsMessengerCreateInfoEXT *info,
                                           const VkAllocationCallbacks *callbacks, VkDebugUtilsMessengerEXT *out)
{
    Instance *instance = instance_of(handle);
    if (is_khronos_messenger(info))
        return instance->next.CreateDebugUtilsMessengerEXT(handle, info, callbacks, out);
    VkDebugUtilsMessengerCreateInfoEXT copy = *info;
    Listener *listener = listener_new_utils(&instance->allocator, info);
    if (!listener)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    if (instance->settings.convert) {
        copy.pfnUserCallback = relay_utils;
        copy.pUserData = listener;
    }
    VkResult result = instance->next.CreateDebugUtilsMessengerEXT(handle, &copy, callbacks, out);
    return add_listener(instance, listener, result, HANDLE_BITS(*out));
}

VkResult hook_CreateDebugReportCallbackEXT(VkInstance handle, const VkDebugReportCallbackCreateInfoEXT *info,
                                           const VkAllocationCallbacks *callbacks, VkDebugReportCallbackEXT *out)
{
    Instance *instance = instance_of(handle);
    VkDebugReportCallbackCreateInfoEXT copy = *info;
    Listener *listener = listener_new_report(&instance->allocator, info);
    if (!listener)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    if (instance->settings.convert) {
        copy.pfnCallback = relay_report;
        copy.pUserData = listener;
    }
    VkResult result = instance->next.CreateDebugReportCallbackEXT(handle, &copy, callbacks, out);
    return add_listener(instance, listener, result, HANDLE_BITS(*out));
}

void hook_DestroyDebugUtilsMessengerEXT(VkInstance handle, VkDebugUtilsMessengerEXT messenger,
                                        const VkAllocationCallbacks *callbacks)
{
    Instance *instance = instance_of(handle);
    Listener *listener = callbacks_take(&instance->reporter.callbacks, HANDLE_BITS(messenger), true);
    instance->next.DestroyDebugUtilsMessengerEXT(handle, messenger, callbacks);
    memory_free(&instance->allocator, listener);
}

void hook_DestroyDebugReportCallbackEXT(VkInstance handle, VkDebugReportCallbackEXT callback,
                                        const VkAllocationCallbacks *callbacks)
{
    Instance *instance = instance_of(handle);
    Listener *listener = callbacks_take(&instance->reporter.callbacks, HANDLE_BITS(callback), false);
    instance->next.DestroyDebugReportCallbackEXT(handle, callback, callbacks);
    memory_free(&instance->allocator, listener);
}

static bool is_ours(const VkDebugUtilsObjectNameInfoEXT *object)
{
    return object->objectType == VK_OBJECT_TYPE_FRAMEBUFFER && is_own_handle(object->objectHandle);
}

void hook_SubmitDebugUtilsMessageEXT(VkInstance handle, VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                     VkDebugUtilsMessageTypeFlagsEXT types,
                                     const VkDebugUtilsMessengerCallbackDataEXT *data)
{
    Instance *instance = instance_of(handle);
    bool any = false;
    for (uint32_t i = 0; data && data->pObjects && i < data->objectCount; i++)
        any |= is_ours(&data->pObjects[i]);
    if (!any) {
        instance->next.SubmitDebugUtilsMessageEXT(handle, severity, types, data);
        return;
    }
    /* Without memory it goes down with no objects, and the program's callbacks still get them all. */
    VkDebugUtilsObjectNameInfoEXT none = {0};
    VkDebugUtilsObjectNameInfoEXT *objects = memory_take(&instance->allocator, data->objectCount * sizeof *objects);
    VkDebugUtilsMessengerCallbackDataEXT copy = *data;
    copy.pObjects = objects ? objects : &none;
    copy.objectCount = objects ? data->objectCount : 0;
    for (uint32_t i = 0; i < copy.objectCount; i++) {
        objects[i] = data->pObjects[i];
        if (is_ours(&objects[i]))
            objects[i].objectHandle = driver_handle_anywhere(objects[i].objectHandle);
    }
    thread_pointer_set(&(Submitted){&copy, data, copy.pObjects->objectHandle, data->pObjects->objectHandle});
    instance->next.SubmitDebugUtilsMessageEXT(handle, severity, types, &copy);
    thread_pointer_set(NULL);
    memory_free(&instance->allocator, objects);
}

void hook_DebugReportMessageEXT(VkInstance handle, VkDebugReportFlagsEXT flags, VkDebugReportObjectTypeEXT type,
                                uint64_t object, size_t location, int32_t code, const char *prefix, const char *text)
{
    const Instance *instance = instance_of(handle);
    Submitted submitted = {.sent_object = object, .original_object = object};
    if (type == VK_DEBUG_REPORT_OBJECT_TYPE_FRAMEBUFFER_EXT && is_own_handle(object))
        submitted.sent_object = driver_handle_anywhere(object);
    thread_pointer_set(&submitted);
    instance->next.DebugReportMessageEXT(handle, flags, type, submitted.sent_object, location, code, prefix, text);
    thread_pointer_set(NULL);
}
