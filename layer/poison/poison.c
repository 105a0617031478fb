#include "poison/poison.h"

#include "poison/fill.h"
#include "poison/own_objects.h"
#include "poison/passes.h"
#include "poison/rendering.h"
#include "poison/transitions.h"

#define BARE(...) __VA_ARGS__

/* Each has a function below_<Name> for all its forms, which gets the next layer's function for the form. */
// clang-format off
#define POISONED_COMMANDS(X) \
    FORMS_OF_CmdBeginRenderPass(X, 0) \
    FORMS_OF_CmdBeginRenderPass2(X, 0) \
    FORMS_OF_CmdBeginRendering(X, 0) \
    FORMS_OF_CmdPipelineBarrier(X, 0) \
    FORMS_OF_CmdPipelineBarrier2(X, 0) \
    FORMS_OF_CmdWaitEvents(X, 0) \
    FORMS_OF_CmdWaitEvents2(X, 0)

#define ENDS_OF_PASSES(X) \
    FORMS_OF_CmdEndRenderPass(X, 0) \
    FORMS_OF_CmdEndRenderPass2(X, 0) \
    FORMS_OF_CmdEndRendering(X, 0) \
    FORMS_OF_CmdEndRendering2KHR(X, 0)

#define HOST_TRANSITIONS(X) FORMS_OF_TransitionImageLayout(X, 0)
// clang-format on

static PoisonCall call_in(VkCommandBuffer commands, const char *name)
{
    const Device *device = device_of(commands);
    return (PoisonCall){device, name, commands, command_buffer_find(device, commands)};
}

/* False if the begin is to go down as it is. What a pass without an end has kept is dropped. */
static bool start_pass(const PoisonCall *call, const void *info)
{
    if (call->buffer)
        call->buffer->fills.length = 0;
    return call->buffer && info;
}

static void below_CmdBeginRenderPass(const PoisonCall *call, PFN_vkCmdBeginRenderPass next, VkCommandBuffer commands,
                                     const VkRenderPassBeginInfo *info, VkSubpassContents contents)
{
    PoisonedBegin space;
    next(commands, start_pass(call, info) ? poison_begin_pass(call, info, &space) : info, contents);
}

static void below_CmdBeginRenderPass2(const PoisonCall *call, PFN_vkCmdBeginRenderPass2 next, VkCommandBuffer commands,
                                      const VkRenderPassBeginInfo *info, const VkSubpassBeginInfo *subpass)
{
    PoisonedBegin space;
    next(commands, start_pass(call, info) ? poison_begin_pass(call, info, &space) : info, subpass);
}

static void below_CmdBeginRendering(const PoisonCall *call, PFN_vkCmdBeginRendering next, VkCommandBuffer commands,
                                    const VkRenderingInfo *info)
{
    PoisonedRendering space;
    next(commands, start_pass(call, info) ? poison_begin_rendering(call, info, &space) : info);
}

static void below_CmdPipelineBarrier(const PoisonCall *call, PFN_vkCmdPipelineBarrier next, VkCommandBuffer commands,
                                     VkPipelineStageFlags before, VkPipelineStageFlags after, VkDependencyFlags flags,
                                     uint32_t memory_count, const VkMemoryBarrier *memories, uint32_t buffer_count,
                                     const VkBufferMemoryBarrier *buffers, uint32_t image_count,
                                     const VkImageMemoryBarrier *images)
{
    next(commands, before, after, flags, memory_count, memories, buffer_count, buffers, image_count, images);
    if (call->buffer)
        poison_barriers(call, image_count, images);
}

static void below_CmdPipelineBarrier2(const PoisonCall *call, PFN_vkCmdPipelineBarrier2 next, VkCommandBuffer commands,
                                      const VkDependencyInfo *info)
{
    next(commands, info);
    if (call->buffer)
        poison_dependencies(call, 1, info);
}

/* The transition of a split barrier is over only after the wait. */
static void below_CmdWaitEvents(const PoisonCall *call, PFN_vkCmdWaitEvents next, VkCommandBuffer commands,
                                uint32_t count, const VkEvent *events, VkPipelineStageFlags before,
                                VkPipelineStageFlags after, uint32_t memory_count, const VkMemoryBarrier *memories,
                                uint32_t buffer_count, const VkBufferMemoryBarrier *buffers, uint32_t image_count,
                                const VkImageMemoryBarrier *images)
{
    next(commands, count, events, before, after, memory_count, memories, buffer_count, buffers, image_count, images);
    if (call->buffer)
        poison_barriers(call, image_count, images);
}

static void below_CmdWaitEvents2(const PoisonCall *call, PFN_vkCmdWaitEvents2 next, VkCommandBuffer commands,
                                 uint32_t count, const VkEvent *events, const VkDependencyInfo *infos)
{
    next(commands, count, events, infos);
    if (call->buffer)
        poison_dependencies(call, count, infos);
}

#define DEFINE_COMMAND(name, core, reasons, hash, result, parameters, arguments)                                       \
    static VKAPI_ATTR void VKAPI_CALL poisoned_##name parameters                                                       \
    {                                                                                                                  \
        const PoisonCall call = call_in(handle, "vk" #name);                                                           \
        below_##core(&call, call.device->poison->next.name, BARE arguments);                                           \
    }
#define DEFINE_END(name, core, reasons, hash, result, parameters, arguments)                                           \
    static VKAPI_ATTR void VKAPI_CALL poisoned_##name parameters                                                       \
    {                                                                                                                  \
        const PoisonCall call = call_in(handle, "vk" #name);                                                           \
        call.device->poison->next.name(BARE arguments);                                                                \
        if (call.buffer)                                                                                               \
            fills_record_kept(&call);                                                                                  \
    }
#define DEFINE_HOST_TRANSITION(name, ...)                                                                              \
    static VKAPI_ATTR VkResult VKAPI_CALL poisoned_##name(VkDevice handle, uint32_t count,                             \
                                                          const VkHostImageLayoutTransitionInfoEXT *infos)             \
    {                                                                                                                  \
        const PoisonCall call = {device_of(handle), "vk" #name, NULL, NULL};                                           \
        poison_host_transitions(&call, count, infos);                                                                  \
        return call.device->poison->next.name(handle, count, infos);                                                   \
    }

POISONED_COMMANDS(DEFINE_COMMAND)
ENDS_OF_PASSES(DEFINE_END)
HOST_TRANSITIONS(DEFINE_HOST_TRANSITION)

bool poison_open(Device *device)
{
    if (!device->instance->settings.poison)
        return true;
    PFN_vkGetPhysicalDeviceQueueFamilyProperties query = device->instance->next.GetPhysicalDeviceQueueFamilyProperties;
    uint32_t count = 0;
    query(device->physical, &count, NULL);
    Poison *poison = device->poison =
        memory_take_zeroed(&device->allocator, sizeof *poison + count * sizeof *poison->families);
    if (!poison)
        return false;
    query(device->physical, &count, poison->families);
    poison->family_count = count;
    const uint32_t google = 0x1ae0;
    const uint32_t swiftshader = 0xc0de;
    VkPhysicalDeviceProperties properties;
    device->instance->next.GetPhysicalDeviceProperties(device->physical, &properties);
    poison->works_on_whole_views = properties.vendorID == google && properties.deviceID == swiftshader;
    return true;
}

void poison_attach(Device *device)
{
    Poison *poison = device->poison;
    DeviceCalls *next = &device->next;
    if (!poison)
        return;
    poison->next = *next;
    if (device->abilities.dynamic_rendering && !device->abilities.uncertain.dynamic_rendering) {
        bool core = device->abilities.api_version >= VK_API_VERSION_1_3;
        poison->begin_rendering = core ? next->CmdBeginRendering : next->CmdBeginRenderingKHR;
        poison->end_rendering = core ? next->CmdEndRendering : next->CmdEndRenderingKHR;
    }
#define TAKE_PLACE(name, ...) next->name = next->name ? poisoned_##name : NULL;
    POISONED_COMMANDS(TAKE_PLACE)
    ENDS_OF_PASSES(TAKE_PLACE)
    HOST_TRANSITIONS(TAKE_PLACE)
}

void poison_close(Device *device)
{
    if (!device->poison)
        return;
    fill_passes_destroy(device);
    memory_free(&device->allocator, device->poison);
    device->poison = NULL;
}
