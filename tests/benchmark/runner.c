/* A device under one contender, and the way from recording to a finished batch. */
#include "benchmark.h"

#include "stack/module_name.h"

#include <stdlib.h>
#include <string.h>

const ImageState unused_state = {VK_IMAGE_LAYOUT_UNDEFINED, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, 0};
const ImageState color_state = {VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL, VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
                                VK_ACCESS_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT};
const ImageState depth_state = {VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
                                VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT,
                                VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT |
                                    VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT};
const ImageState sampled_state = {VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL, VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT,
                                  VK_ACCESS_SHADER_READ_BIT};
const ImageState cleared_state = {VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, VK_PIPELINE_STAGE_TRANSFER_BIT,
                                  VK_ACCESS_TRANSFER_WRITE_BIT};

VkImageMemoryBarrier barrier_between(VkImage image, VkImageAspectFlags aspect, uint32_t layer, const ImageState *from,
                                     const ImageState *to)
{
    return (VkImageMemoryBarrier){.sType = TYPE(IMAGE_MEMORY_BARRIER),
                                  .srcAccessMask = from->access,
                                  .dstAccessMask = to->access,
                                  .oldLayout = from->layout,
                                  .newLayout = to->layout,
                                  .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                  .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                  .image = image,
                                  .subresourceRange = {aspect, 0, 1, layer, 1}};
}

void record_transition(VkCommandBuffer commands, VkImage image, VkImageAspectFlags aspect, uint32_t layer,
                       const ImageState *from, const ImageState *to)
{
    const VkImageMemoryBarrier barrier = barrier_between(image, aspect, layer, from, to);
    vkCmdPipelineBarrier(commands, from->stages, to->stages, 0, 0, NULL, 0, NULL, 1, &barrier);
}

VkCommandBuffer begin_commands(VkCommandBuffer commands)
{
    MUST(vkBeginCommandBuffer(commands, &(VkCommandBufferBeginInfo){.sType = TYPE(COMMAND_BUFFER_BEGIN_INFO)}));
    return commands;
}

void runner_submit_and_wait(const Runner *runner, uint32_t count, const VkCommandBuffer *buffers)
{
    const VkSubmitInfo submit = {.sType = TYPE(SUBMIT_INFO), .commandBufferCount = count, .pCommandBuffers = buffers};
    MUST(vkQueueSubmit(runner->queue, 1, &submit, runner->fence));
    MUST(vkWaitForFences(runner->device, 1, &runner->fence, VK_TRUE, UINT64_MAX));
    MUST(vkResetFences(runner->device, 1, &runner->fence));
}

void runner_finish(const Runner *runner)
{
    MUST(vkEndCommandBuffer(runner->commands));
    runner_submit_and_wait(runner, 1, &runner->commands);
}

Runner runner_share(const Runner *runner, uint32_t queue)
{
    Runner shared = {.session = runner->session, .device = runner->device};
    const VkCommandPoolCreateInfo pool = {.sType = TYPE(COMMAND_POOL_CREATE_INFO),
                                          .flags = VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT};
    vkGetDeviceQueue(shared.device, 0, queue, &shared.queue);
    MUST(vkCreateFence(shared.device, &(VkFenceCreateInfo){.sType = TYPE(FENCE_CREATE_INFO)}, NULL, &shared.fence));
    MUST(vkCreateCommandPool(shared.device, &pool, shared.session->setup.callbacks, &shared.pool));
    const VkCommandBufferAllocateInfo one = {TYPE(COMMAND_BUFFER_ALLOCATE_INFO), NULL, shared.pool, 0, 1};
    MUST(vkAllocateCommandBuffers(shared.device, &one, &shared.commands));
    return shared;
}

static void prove_the_module(const Runner *runner, const char *expected)
{
    char buffer[256];
    Text name = text_on(buffer, sizeof buffer);
    module_add_name(&name, (uintptr_t)vkGetDeviceProcAddr(runner->device, "vkCmdBeginRenderPass"));
    if (!strstr(name.data, expected))
        give_up("calls go to \"%s\", not to %s", name.data, expected);
}

/* Two passes clear one image with nothing between them. */
static bool reports_a_hazard(const Runner *runner)
{
    Stage *stage = stage_ready(runner->session, "load=clear");
    stage_run(stage, begin_commands(runner->commands));
    stage_run(stage, runner->commands);
    MUST(vkEndCommandBuffer(runner->commands));
    bool reported = session_count(runner->session, "SYNC-HAZARD-WRITE-AFTER-WRITE");
    session_forget(runner->session);
    stage_free(stage);
    return reported;
}

static VkBool32 refuse(VkDebugUtilsMessageSeverityFlagBitsEXT severity, VkDebugUtilsMessageTypeFlagsEXT types,
                       const VkDebugUtilsMessengerCallbackDataEXT *data, void *context)
{
    (void)severity, (void)types, (void)context;
    give_up("the benchmark is invalid: %s: %s", data->pMessageIdName ? data->pMessageIdName : "", data->pMessage);
}

Runner runner_open(Contender contender, Setup setup)
{
    static const struct {
        const char *layers, *module;
    } chains[CONTENDERS] = {{"", "test_driver"},
                            {"khronos", "khronos"},
                            {"khronos", "khronos"},
                            {"ours", "imageless"},
                            {"ours", "imageless"}};
    static VkPhysicalDeviceVulkan13Features newer = {.sType = TYPE(PHYSICAL_DEVICE_VULKAN_1_3_FEATURES),
                                                     .dynamicRendering = VK_TRUE};
    static const VkPhysicalDeviceVulkan12Features features = {.sType = TYPE(PHYSICAL_DEVICE_VULKAN_1_2_FEATURES),
                                                              .pNext = &newer,
                                                              .imagelessFramebuffer = VK_TRUE,
                                                              .timelineSemaphore = VK_TRUE};
    setup.layers = chains[contender].layers;
    setup.settings = contender == OURS_CONVERTING ? "CONVERT=1" : setup.settings;
    setup.device_chain = &features;
    setup.queues = setup.lenient = true;
    setup.with |= contender == KHRONOS ? 0 : WITH_HAZARDS | WITH_CONTENTS;
    Session *session = session_open(setup);
    if (*session_ids(session))
        give_up("the benchmark is invalid: %s", session->heard[0].text);

    Runner runner = runner_share(&(Runner){.session = session, .device = session->device}, 0);
    prove_the_module(&runner, chains[contender].module);
    if ((contender == KHRONOS || contender == KHRONOS_SYNC) && reports_a_hazard(&runner) != (contender == KHRONOS_SYNC))
        give_up("the Khronos layer has synchronisation validation %s", contender == KHRONOS ? "on" : "off");

    const VkDebugUtilsMessengerCreateInfoEXT listen = {
        .sType = TYPE(DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT),
        .messageSeverity =
            VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
        .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
        .pfnUserCallback = refuse};
    INSTANCE_COMMAND(session, CreateDebugUtilsMessengerEXT);
    MUST(CreateDebugUtilsMessengerEXT(session->instance, &listen, NULL, &runner.messenger));
    return runner;
}

void runner_allow_findings(Runner *runner)
{
    INSTANCE_COMMAND(runner->session, DestroyDebugUtilsMessengerEXT);
    DestroyDebugUtilsMessengerEXT(runner->session->instance, runner->messenger, NULL);
    runner->messenger = VK_NULL_HANDLE;
}

void runner_close(Runner *runner)
{
    MUST(vkDeviceWaitIdle(runner->device));
    runner_allow_findings(runner); /* Khronos reports the objects that go with the device */
    session_close(runner->session);
}
