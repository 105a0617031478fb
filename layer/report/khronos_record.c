#include "report/khronos_record.h"

#include "base/hash.h"
#include "channel/khronos.h"
#include "findings/stable_names.h"
#include "findings/wording.h"
#include "report/check.h"

#include <string.h>

#define LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_"

enum { MAX_OBJECTS = 8, MAX_MESSAGE_BYTES = 8192 };
_Static_assert(RECORD_NODES >= 32 + NODES_OF_A_FRAME * MAX_STACK_DEPTH + 4 * MAX_OBJECTS + 2 * MAX_LABELS, "room");

static const char *type_name(VkObjectType type)
{
    static const char *const core[] = {NULL,
                                       "VkInstance",
                                       "VkPhysicalDevice",
                                       "VkDevice",
                                       "VkQueue",
                                       "VkSemaphore",
                                       "VkCommandBuffer",
                                       "VkFence",
                                       "VkDeviceMemory",
                                       "VkBuffer",
                                       "VkImage",
                                       "VkEvent",
                                       "VkQueryPool",
                                       "VkBufferView",
                                       "VkImageView",
                                       "VkShaderModule",
                                       "VkPipelineCache",
                                       "VkPipelineLayout",
                                       "VkRenderPass",
                                       "VkPipeline",
                                       "VkDescriptorSetLayout",
                                       "VkSampler",
                                       "VkDescriptorPool",
                                       "VkDescriptorSet",
                                       "VkFramebuffer",
                                       "VkCommandPool"};
    if (type == VK_OBJECT_TYPE_SURFACE_KHR || type == VK_OBJECT_TYPE_SWAPCHAIN_KHR)
        return type == VK_OBJECT_TYPE_SURFACE_KHR ? "VkSurfaceKHR" : "VkSwapchainKHR";
    return type && (size_t)type < COUNT_OF(core) ? core[type] : "object";
}

static const char *keep(Reporter *reporter, const char *bytes, size_t length)
{
    Text phrase = reporter_phrase(reporter);
    text_add_bytes(&phrase, bytes, length);
    return reporter_keep(reporter, &phrase);
}

/* In a form that a baseline and the filter accept. */
static const char *id_of(Reporter *reporter, const char *name)
{
    name = name && *name ? name : "unnamed";
    Text id = reporter_phrase(reporter);
    text_add(&id, "%s", text_after(name, "VUID-") || is_khronos_id(name) ? "" : "KHRONOS-");
    for (; *name && id.length + 1 < sizeof((Repeat){0}.id) && !id.cut; name++)
        text_add_bytes(&id, strchr(LETTERS, *name) ? name : "-", 1);
    return reporter_keep(reporter, &id);
}

/* Older releases start with the id and the objects, which the callback's data has too. */
static const char *after_heading(const char *text)
{
    const char *number = text_after(text, "Validation Error: [") ? strstr(text, "| MessageID = 0x") : NULL;
    const char *end = number ? strchr(number + 1, '|') : NULL;
    return end ? end + 1 + strspn(end + 1, " \n") : text;
}

/* Most messages start with "vkCreateBuffer(): " or "vkCreateBuffer: ". Moves past that. Else the id may name the call.
 */
static const char *take_call(Reporter *reporter, const char *id, const char **text)
{
    size_t length = strncmp(*text, "vk", 2) == 0 ? strspn(*text, LETTERS) : 0;
    if (!length) {
        const char *subject = strncmp(id, "VUID-vk", strlen("VUID-vk")) == 0 ? id + strlen("VUID-") : "Vulkan";
        return keep(reporter, subject, strspn(subject, LETTERS));
    }
    const char *call = keep(reporter, *text, length);
    const char *rest = text_after(*text + length, "()") ? *text + length + 2 : *text + length;
    if (*rest == ':')
        *text = rest + 1 + strspn(rest + 1, " \n");
    return call;
}

/* The first line is the message. The other lines, and the quotation from the specification, are the details. */
static void add_words(Reporter *reporter, RecordSpace *space, cJSON *record, const char *id, const char *text)
{
    line_add_string(space, record, "call", take_call(reporter, id, &text));
    size_t length = strnlen(text, MAX_MESSAGE_BYTES);
    const char *quotation = strstr(text, " The Vulkan spec states:");
    size_t first = strcspn(text, "\n");
    first = quotation && quotation < text + first ? (size_t)(quotation - text) : first;
    first = first < length ? first : length;
    line_add_string(space, record, "message", keep(reporter, text, first));
    line_add_string(space, record, "details",
                    first + 1 < length ? keep(reporter, text + first + 1, length - first - 1) : NULL);
}

/* That layer lists the innermost first. */
static void read_labels(Labels *labels, const VkDebugUtilsLabelEXT *list, uint32_t count)
{
    *labels = (Labels){0};
    while (list && count)
        labels_open(labels, list[--count].pLabelName);
}

static uint32_t object_count(const VkDebugUtilsMessengerCallbackDataEXT *data)
{
    if (!data->pObjects)
        return 0;
    return data->objectCount < MAX_OBJECTS ? data->objectCount : MAX_OBJECTS;
}

/* Null if it has none. */
static const char *name_of(Reporter *reporter, const VkDebugUtilsObjectNameInfoEXT *object)
{
    const char *name = object->pObjectName;
    return name && *name ? keep(reporter, name, strnlen(name, MAX_NAME_BYTES)) : NULL;
}

static uint64_t hash_stable(Reporter *reporter, const char *name, uint64_t seed)
{
    Text stable = reporter_phrase(reporter);
    text_add_stable_name(&stable, name ? name : "");
    return hash_bytes(stable.data, stable.length, seed);
}

static Identity identity_of(Reporter *reporter, const VkDebugUtilsMessengerCallbackDataEXT *data,
                            const Message *message)
{
    const Labels *const all_labels[] = {message->queue_labels, message->labels};
    const char *names[MAX_LABELS];
    uint64_t identity = stack_hash(message->called) + 1;
    if (!stack_hash(message->called)) /* then only its words tell one error from another */
        identity = hash_stable(reporter, data->pMessage, identity);
    for (size_t i = 0; i < COUNT_OF(all_labels); i++)
        for (uint32_t label = 0, count = labels_list(all_labels[i], names); label < count; label++)
            identity = hash_stable(reporter, names[label], identity);
    for (uint32_t i = 0; i < object_count(data); i++)
        identity = hash_stable(reporter, name_of(reporter, &data->pObjects[i]), identity);
    return (Identity){.of = {[BY_PLACE_AND_NAMES] = identity, [BY_PLACE] = stack_hash(message->called)}};
}

static void write_record(Reporter *reporter, const VkDebugUtilsMessengerCallbackDataEXT *data, const Message *message)
{
    const char *text = data->pMessage ? data->pMessage : "";
    RecordSpace *space = reporter_start_record(reporter);
    if (space) {
        cJSON *record = line_open(space, "finding");
        line_add_string(space, record, "source", KHRONOS_SOURCE);
        line_add_string(space, record, "id", message->finding->id);
        line_add_string(space, record, "severity", severity_word(SEVERITY_ERROR));
        line_add_hexadecimal(space, record, "key", message->key);
        add_words(reporter, space, record, message->finding->id, after_heading(text));
        static const char *const absent[] = {"path", "attachment", "found", "needed", "fix"};
        for (size_t i = 0; i < COUNT_OF(absent); i++)
            line_add_string(space, record, absent[i], NULL);
        line_add_site(space, record, "call_site", reporter->settings->call_sites ? message->called : NULL);
        line_add_labels(space, record, "labels", message->labels);
        line_add_labels(space, record, "queue_labels", message->queue_labels);
        cJSON *objects = line_add_node(space, record, "objects", cJSON_Array);
        for (uint32_t i = 0; i < object_count(data); i++) {
            cJSON *object = line_add_node(space, objects, NULL, cJSON_Object);
            line_add_string(space, object, "type", type_name(data->pObjects[i].objectType));
            line_add_hexadecimal(space, object, "handle", data->pObjects[i].objectHandle);
            line_add_string(space, object, "name", name_of(reporter, &data->pObjects[i]));
        }
        reporter_write_record(reporter, record);
        channel_count(&reporter->channel, COUNT_ERRORS);
    }
    if (reporter
            ->to_stderr) { /* the command cannot be reached, and that layer prints nothing while it has a callback */
        Text line = reporter_phrase(reporter);
        text_add(&line, "error %s\n  ", message->finding->id);
        text_add_harmless(&line, text);
        text_add(&line, "\n");
        stderr_write(line.data, line.length);
    }
}

void khronos_report(Reporter *reporter, const VkDebugUtilsMessengerCallbackDataEXT *data, const Stack *stack)
{
    Labels labels;
    Labels queue_labels;
    read_labels(&labels, data->pCmdBufLabels, data->cmdBufLabelCount);
    read_labels(&queue_labels, data->pQueueLabels, data->queueLabelCount);

    lock_take(&reporter->lock);
    reporter->phrases_used = 0;
    const Finding finding = {.id = id_of(reporter, data->pMessageIdName)};
    Message message = {.finding = &finding,
                       .severity = SEVERITY_ERROR,
                       .labels = &labels,
                       .queue_labels = &queue_labels,
                       .called = stack};
    uint64_t object = object_count(data) ? data->pObjects->objectHandle : 0;
    if (id_filter_matches(&reporter->settings->message_id_filter, finding.id)) {
        reporter_count_muted(reporter, finding.id);
    } else {
        const Identity identity = identity_of(reporter, data, &message);
        reporter_count(reporter, &message, &identity, object);
        if (!message.hidden)
            write_record(reporter, data, &message);
    }
    lock_release(&reporter->lock);

    if (atomic_load(&reporter->crowded) && !atomic_exchange(&reporter->crowding_told, true))
        report_unchecked(
            &(Check){.reporter = reporter, .call = "Vulkan", .stack = stack},
            &(Finding){.message =
                           "the Khronos layer has so many distinct errors that a new one may be counted as a repeat",
                       .unchecked = "whether an error of the Khronos layer is new",
                       .fix = "fix or mute the errors that come most often"});
}
