/* Debug names, tags and labels, of VK_EXT_debug_utils and of VK_EXT_debug_marker. */
#include "advice/framebuffer_groups.h"
#include "convert/convert.h"
#include "hooks/hooks.h"
#include "queue/schedule.h"
#include "report/names.h"

/* KIND_COUNT for an object of which the layer keeps no record, or no name. */
static Kind kind_of(VkObjectType utils_type, VkDebugReportObjectTypeEXT report_type)
{
    Kind kind = 0;
    while (kind < KIND_COUNT && kind_names[kind].utils_type != utils_type &&
           kind_names[kind].report_type != report_type)
        kind++;
    return kind < KIND_SHADER_MODULE ? kind : KIND_COUNT;
}

static bool record_name(Device *device, const char *call, Kind kind, uint64_t handle, const char *name)
{
    Check check = device_check(device, call);
    Object *object = kind < KIND_COUNT ? object_find(device, kind, handle) : NULL;
    if (!object)
        return true;
    if (!object_set_name(&check, &device->allocator, object, name))
        return false;
    char kept[MAX_NAME_BYTES + 1];
    if (UNLIKELY(device->framebuffer_groups) && kind == KIND_FRAMEBUFFER &&
        object_copy_name(check.reporter, object, kept, sizeof kept))
        framebuffer_groups_name(device, (const Framebuffer *)object, kept);
    return true;
}

/* Replaces a handle of ours with the driver's. True if it did, and has then taken the device's lock: naming needs
 * exclusive use of the object, which the program cannot give for one that twins share. */
static bool lock_shared(Device *device, bool is_framebuffer, uint64_t *handle)
{
    uint64_t known = is_framebuffer ? driver_handle(device, *handle) : *handle;
    if (known == *handle)
        return false;
    *handle = known;
    lock_take(&device->lock);
    return true;
}

/* The rest of the four hooks, whose structures differ only in names. A dead handle of ours goes nowhere. */
#define SEND_DOWN(command, Type, member, framebuffer_type)                                                             \
    Type copy = *info;                                                                                                 \
    if (!lock_shared(device, info->objectType == (framebuffer_type), &copy.member))                                    \
        return device->next.command(handle, info);                                                                     \
    VkResult result = copy.member ? device->next.command(handle, &copy) : VK_SUCCESS;                                  \
    lock_release(&device->lock);                                                                                       \
    return result

VkResult hook_SetDebugUtilsObjectNameEXT(VkDevice handle, const VkDebugUtilsObjectNameInfoEXT *info)
{
    Device *device = device_of(handle);
    Kind kind = kind_of(info->objectType, VK_DEBUG_REPORT_OBJECT_TYPE_UNKNOWN_EXT);
    if (!record_name(device, "vkSetDebugUtilsObjectNameEXT", kind, info->objectHandle, info->pObjectName))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    SEND_DOWN(SetDebugUtilsObjectNameEXT, VkDebugUtilsObjectNameInfoEXT, objectHandle, VK_OBJECT_TYPE_FRAMEBUFFER);
}

VkResult hook_SetDebugUtilsObjectTagEXT(VkDevice handle, const VkDebugUtilsObjectTagInfoEXT *info)
{
    Device *device = device_of(handle);
    SEND_DOWN(SetDebugUtilsObjectTagEXT, VkDebugUtilsObjectTagInfoEXT, objectHandle, VK_OBJECT_TYPE_FRAMEBUFFER);
}

VkResult hook_DebugMarkerSetObjectNameEXT(VkDevice handle, const VkDebugMarkerObjectNameInfoEXT *info)
{
    Device *device = device_of(handle);
    Kind kind = kind_of(VK_OBJECT_TYPE_UNKNOWN, info->objectType);
    if (!record_name(device, "vkDebugMarkerSetObjectNameEXT", kind, info->object, info->pObjectName))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    SEND_DOWN(DebugMarkerSetObjectNameEXT, VkDebugMarkerObjectNameInfoEXT, object,
              VK_DEBUG_REPORT_OBJECT_TYPE_FRAMEBUFFER_EXT);
}

VkResult hook_DebugMarkerSetObjectTagEXT(VkDevice handle, const VkDebugMarkerObjectTagInfoEXT *info)
{
    Device *device = device_of(handle);
    SEND_DOWN(DebugMarkerSetObjectTagEXT, VkDebugMarkerObjectTagInfoEXT, object,
              VK_DEBUG_REPORT_OBJECT_TYPE_FRAMEBUFFER_EXT);
}

static void change_labels(Labels *labels, bool opening, const char *name)
{
    if (opening)
        labels_open(labels, name);
    else
        labels_close(labels);
}

static const Device *label_commands(VkCommandBuffer commands, bool opening, const char *name)
{
    const Device *device = device_of(commands);
    CommandBuffer *buffer = command_buffer_find(device, commands);
    if (buffer) {
        change_labels(&buffer->labels, opening, name);
        buffer->labels_changed = true;
    }
    return device;
}

static const Device *label_queue(VkQueue handle, bool opening, const char *name)
{
    Device *device = device_of(handle);
    lock_take(&device->lock);
    Queue *queue = schedule_queue(device->schedule, handle);
    if (queue)
        change_labels(&queue->labels, opening, name);
    unlock_queues(device, opening ? "vkQueueBeginDebugUtilsLabelEXT" : "vkQueueEndDebugUtilsLabelEXT", NULL);
    return device;
}

void hook_CmdBeginDebugUtilsLabelEXT(VkCommandBuffer commands, const VkDebugUtilsLabelEXT *label)
{
    label_commands(commands, true, label ? label->pLabelName : NULL)->next.CmdBeginDebugUtilsLabelEXT(commands, label);
}

void hook_CmdEndDebugUtilsLabelEXT(VkCommandBuffer commands)
{
    label_commands(commands, false, NULL)->next.CmdEndDebugUtilsLabelEXT(commands);
}

void hook_CmdDebugMarkerBeginEXT(VkCommandBuffer commands, const VkDebugMarkerMarkerInfoEXT *marker)
{
    label_commands(commands, true, marker ? marker->pMarkerName : NULL)->next.CmdDebugMarkerBeginEXT(commands, marker);
}

void hook_CmdDebugMarkerEndEXT(VkCommandBuffer commands)
{
    label_commands(commands, false, NULL)->next.CmdDebugMarkerEndEXT(commands);
}

void hook_QueueBeginDebugUtilsLabelEXT(VkQueue queue, const VkDebugUtilsLabelEXT *label)
{
    label_queue(queue, true, label ? label->pLabelName : NULL)->next.QueueBeginDebugUtilsLabelEXT(queue, label);
}

void hook_QueueEndDebugUtilsLabelEXT(VkQueue queue)
{
    label_queue(queue, false, NULL)->next.QueueEndDebugUtilsLabelEXT(queue);
}
