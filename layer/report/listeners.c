#include "report/listeners.h"

#include "base/hash.h"

static const struct {
    VkDebugUtilsMessageSeverityFlagBitsEXT severity;
    VkDebugUtilsMessageTypeFlagsEXT type;
    VkDebugReportFlagsEXT report;
} classes[] = {
    [SEVERITY_ERROR] = {VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT, VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
                        VK_DEBUG_REPORT_ERROR_BIT_EXT},
    [SEVERITY_WARNING] = {VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT,
                          VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT, VK_DEBUG_REPORT_WARNING_BIT_EXT},
    [SEVERITY_NOTE] = {VK_DEBUG_UTILS_MESSAGE_SEVERITY_INFO_BIT_EXT, VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT,
                       VK_DEBUG_REPORT_INFORMATION_BIT_EXT},
};

static Listener *copy_of(const Allocator *allocator, Listener listener)
{
    Listener *copy = memory_take(allocator, sizeof *copy);
    if (copy)
        *copy = listener;
    return copy;
}

Listener *listener_new_utils(const Allocator *allocator, const VkDebugUtilsMessengerCreateInfoEXT *info)
{
    return copy_of(allocator, (Listener){.user_data = info->pUserData,
                                         .utils = info->pfnUserCallback,
                                         .severities = info->messageSeverity,
                                         .types = info->messageType});
}

Listener *listener_new_report(const Allocator *allocator, const VkDebugReportCallbackCreateInfoEXT *info)
{
    return copy_of(allocator,
                   (Listener){.user_data = info->pUserData, .report = info->pfnCallback, .severities = info->flags});
}

void listeners_add(Listeners *listeners, Listener *listener)
{
    Listener **end = &listeners->first;
    while (*end)
        end = &(*end)->next;
    *end = listener;
    listener->serial = ++listeners->serials;
}

Listener *listeners_take(Listeners *listeners, uint64_t handle, bool utils)
{
    for (Listener **link = &listeners->first; handle && *link; link = &(*link)->next) {
        Listener *listener = *link;
        if (listener->handle == handle && (listener->utils != NULL) == utils) {
            *link = listener->next;
            return listener;
        }
    }
    return NULL;
}

void listeners_clear(Listeners *listeners, const Allocator *allocator)
{
    while (listeners->first) {
        Listener *listener = listeners->first;
        listeners->first = listener->next;
        memory_free(allocator, listener);
    }
}

static bool wants(const Listeners *listeners, const Listener *listener, Severity severity)
{
    if (!listener->handle && !listeners->chained_listen)
        return false;
    if (listener->utils)
        return (listener->severities & classes[severity].severity) && (listener->types & classes[severity].type);
    return listener->report && (listener->severities & classes[severity].report);
}

const Listener *listeners_after(const Listeners *listeners, uint64_t serial, Severity severity)
{
    for (const Listener *listener = listeners->first; listener; listener = listener->next)
        if (listener->serial > serial && wants(listeners, listener, severity))
            return listener;
    return NULL;
}

static uint32_t list_labels(const Labels *labels, VkDebugUtilsLabelEXT list[MAX_LABELS])
{
    const char *names[MAX_LABELS];
    uint32_t count = labels_list(labels, names);
    for (uint32_t i = 0; i < count; i++)
        list[i] = (VkDebugUtilsLabelEXT){.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_LABEL_EXT, .pLabelName = names[i]};
    return count;
}

static VkBool32 tell_utils(const Listener *listener, const Message *message, const char *body)
{
    VkDebugUtilsObjectNameInfoEXT objects[COUNT_OF(message->subjects)];
    for (uint32_t i = 0; i < message->subject_count; i++)
        objects[i] = (VkDebugUtilsObjectNameInfoEXT){.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT,
                                                     .objectType = kind_names[message->subjects[i].kind].utils_type,
                                                     .objectHandle = message->subjects[i].handle,
                                                     .pObjectName = message->subjects[i].name};
    VkDebugUtilsLabelEXT labels[MAX_LABELS];
    VkDebugUtilsLabelEXT queue_labels[MAX_LABELS];
    uint32_t label_count = list_labels(message->labels, labels);
    uint32_t queue_label_count = list_labels(message->queue_labels, queue_labels);
    const VkDebugUtilsMessengerCallbackDataEXT data = {
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CALLBACK_DATA_EXT,
        .pMessageIdName = message->finding->id,
        .messageIdNumber = (int32_t)hash_message_id(message->finding->id),
        .pMessage = body,
        .queueLabelCount = queue_label_count,
        .pQueueLabels = queue_label_count ? queue_labels : NULL,
        .cmdBufLabelCount = label_count,
        .pCmdBufLabels = label_count ? labels : NULL,
        .objectCount = message->subject_count,
        .pObjects = message->subject_count ? objects : NULL,
    };
    return listener->utils(classes[message->severity].severity, classes[message->severity].type, &data,
                           listener->user_data);
}

/* As the Khronos layer does it: the hash as the location, and the prefix "Validation". */
static VkBool32 tell_report(const Listener *listener, const Message *message, const char *whole)
{
    const Subject *first = message->subject_count ? &message->subjects[0] : NULL;
    return listener->report(classes[message->severity].report,
                            first ? kind_names[first->kind].report_type : VK_DEBUG_REPORT_OBJECT_TYPE_UNKNOWN_EXT,
                            first ? first->handle : 0, hash_message_id(message->finding->id), 0, "Validation", whole,
                            listener->user_data);
}

bool listener_tell(const Listener *listener, const Message *message, const char *whole, const char *body)
{
    return (listener->utils ? tell_utils(listener, message, body) : tell_report(listener, message, whole)) != VK_FALSE;
}
