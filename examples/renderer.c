#include "renderer.h"

#include "triangle.frag.h"
#include "triangle.vert.h"

#include <stdio.h>
#include <stdlib.h>

#define TYPE(name) .sType = VK_STRUCTURE_TYPE_##name

void check(VkResult result)
{
    if (result < 0) {
        fprintf(stderr, "a Vulkan call failed with %d\n", result);
        exit(EXIT_FAILURE);
    }
}

static void open_device(Renderer *renderer, bool imageless)
{
    const VkApplicationInfo application = {TYPE(APPLICATION_INFO),
                                           .apiVersion = imageless ? VK_API_VERSION_1_2 : VK_API_VERSION_1_0};
    check(vkCreateInstance(&(VkInstanceCreateInfo){TYPE(INSTANCE_CREATE_INFO), .pApplicationInfo = &application}, NULL,
                           &renderer->instance));
    check(vkEnumeratePhysicalDevices(renderer->instance, &(uint32_t){1}, &renderer->physical));
    check(renderer->physical ? VK_SUCCESS : VK_ERROR_INITIALIZATION_FAILED);
    const VkPhysicalDeviceVulkan12Features features = {TYPE(PHYSICAL_DEVICE_VULKAN_1_2_FEATURES),
                                                       .imagelessFramebuffer = VK_TRUE};
    const VkDeviceQueueCreateInfo queue = {TYPE(DEVICE_QUEUE_CREATE_INFO), .queueCount = 1,
                                           .pQueuePriorities = &(float){1}};
    const VkDeviceCreateInfo info = {TYPE(DEVICE_CREATE_INFO), .pNext = imageless ? &features : NULL,
                                     .queueCreateInfoCount = 1, .pQueueCreateInfos = &queue};
    check(vkCreateDevice(renderer->physical, &info, NULL, &renderer->device));
}

VkAttachmentDescription cleared_attachment(void)
{
    return (VkAttachmentDescription){.format = TARGET_FORMAT,
                                     .samples = VK_SAMPLE_COUNT_1_BIT,
                                     .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                     .finalLayout = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL};
}

VkRenderPass pass_new(const Renderer *renderer, const VkAttachmentDescription *attachment)
{
    VkRenderPass pass;
    const VkAttachmentReference color = {0, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
    const VkSubpassDescription subpass = {.colorAttachmentCount = 1, .pColorAttachments = &color};
    const VkSubpassDependency then_copy = {0,
                                           VK_SUBPASS_EXTERNAL,
                                           VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
                                           VK_PIPELINE_STAGE_TRANSFER_BIT,
                                           VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT,
                                           VK_ACCESS_TRANSFER_READ_BIT,
                                           0};
    const VkRenderPassCreateInfo info = {
        TYPE(RENDER_PASS_CREATE_INFO), .attachmentCount = 1, .pAttachments = attachment, .subpassCount = 1,
        .pSubpasses = &subpass,        .dependencyCount = 1, .pDependencies = &then_copy};
    check(vkCreateRenderPass(renderer->device, &info, NULL, &pass));
    return pass;
}

static VkPipelineShaderStageCreateInfo load_shader(VkDevice device, VkShaderStageFlagBits stage, const uint32_t *code,
                                                   size_t size)
{
    VkPipelineShaderStageCreateInfo shader = {TYPE(PIPELINE_SHADER_STAGE_CREATE_INFO), .stage = stage, .pName = "main"};
    check(vkCreateShaderModule(
        device, &(VkShaderModuleCreateInfo){TYPE(SHADER_MODULE_CREATE_INFO), .codeSize = size, .pCode = code}, NULL,
        &shader.module));
    return shader;
}

static void make_pipeline(Renderer *renderer)
{
    static const VkDynamicState dynamic[] = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
    VkDevice device = renderer->device;
    const VkPipelineShaderStageCreateInfo shaders[] = {
        load_shader(device, VK_SHADER_STAGE_VERTEX_BIT, triangle_vert, sizeof triangle_vert),
        load_shader(device, VK_SHADER_STAGE_FRAGMENT_BIT, triangle_frag, sizeof triangle_frag)};
    check(vkCreatePipelineLayout(device, &(VkPipelineLayoutCreateInfo){TYPE(PIPELINE_LAYOUT_CREATE_INFO)}, NULL,
                                 &renderer->layout));
    const VkGraphicsPipelineCreateInfo info = {
        TYPE(GRAPHICS_PIPELINE_CREATE_INFO),
        .stageCount = 2,
        .pStages = shaders,
        .pVertexInputState = &(VkPipelineVertexInputStateCreateInfo){TYPE(PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO)},
        .pInputAssemblyState =
            &(VkPipelineInputAssemblyStateCreateInfo){TYPE(PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO),
                                                      .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST},
        .pViewportState = &(VkPipelineViewportStateCreateInfo){TYPE(PIPELINE_VIEWPORT_STATE_CREATE_INFO),
                                                               .viewportCount = 1, .scissorCount = 1},
        .pRasterizationState =
            &(VkPipelineRasterizationStateCreateInfo){TYPE(PIPELINE_RASTERIZATION_STATE_CREATE_INFO), .lineWidth = 1},
        .pMultisampleState = &(VkPipelineMultisampleStateCreateInfo){TYPE(PIPELINE_MULTISAMPLE_STATE_CREATE_INFO),
                                                                     .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT},
        .pColorBlendState =
            &(VkPipelineColorBlendStateCreateInfo){TYPE(PIPELINE_COLOR_BLEND_STATE_CREATE_INFO), .attachmentCount = 1,
                                                   .pAttachments =
                                                       &(VkPipelineColorBlendAttachmentState){.colorWriteMask = 0xf}},
        .pDynamicState = &(VkPipelineDynamicStateCreateInfo){TYPE(PIPELINE_DYNAMIC_STATE_CREATE_INFO),
                                                             .dynamicStateCount = 2, .pDynamicStates = dynamic},
        .layout = renderer->layout,
        .renderPass = renderer->pass};
    check(vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, &renderer->pipeline));
    vkDestroyShaderModule(device, shaders[0].module, NULL);
    vkDestroyShaderModule(device, shaders[1].module, NULL);
}

Renderer renderer_open(bool imageless)
{
    Renderer renderer = {0};
    open_device(&renderer, imageless);
    const VkAttachmentDescription attachment = cleared_attachment();
    renderer.pass = pass_new(&renderer, &attachment);
    make_pipeline(&renderer);
    check(vkCreateCommandPool(renderer.device, &(VkCommandPoolCreateInfo){TYPE(COMMAND_POOL_CREATE_INFO)}, NULL,
                              &renderer.pool));
    const VkCommandBufferAllocateInfo info = {TYPE(COMMAND_BUFFER_ALLOCATE_INFO), .commandPool = renderer.pool,
                                              .commandBufferCount = 1};
    check(vkAllocateCommandBuffers(renderer.device, &info, &renderer.commands));
    return renderer;
}

void renderer_close(const Renderer *renderer)
{
    vkDestroyCommandPool(renderer->device, renderer->pool, NULL);
    vkDestroyPipeline(renderer->device, renderer->pipeline, NULL);
    vkDestroyPipelineLayout(renderer->device, renderer->layout, NULL);
    vkDestroyRenderPass(renderer->device, renderer->pass, NULL);
    vkDestroyDevice(renderer->device, NULL);
    vkDestroyInstance(renderer->instance, NULL);
}

static VkDeviceMemory allocate(const Renderer *renderer, VkMemoryRequirements needs, VkMemoryPropertyFlags wanted)
{
    VkPhysicalDeviceMemoryProperties memory;
    VkMemoryAllocateInfo info = {TYPE(MEMORY_ALLOCATE_INFO), .allocationSize = needs.size};
    VkDeviceMemory allocated;
    vkGetPhysicalDeviceMemoryProperties(renderer->physical, &memory);
    while (!(needs.memoryTypeBits >> info.memoryTypeIndex & 1) ||
           (wanted & ~memory.memoryTypes[info.memoryTypeIndex].propertyFlags))
        check(++info.memoryTypeIndex < memory.memoryTypeCount ? VK_SUCCESS : VK_ERROR_FEATURE_NOT_PRESENT);
    check(vkAllocateMemory(renderer->device, &info, NULL, &allocated));
    return allocated;
}

Target target_new(const Renderer *renderer, VkExtent2D size)
{
    Target target = {.size = size};
    VkMemoryRequirements needs;
    const VkImageCreateInfo image = {TYPE(IMAGE_CREATE_INFO),
                                     .imageType = VK_IMAGE_TYPE_2D,
                                     .format = TARGET_FORMAT,
                                     .extent = {size.width, size.height, 1},
                                     .mipLevels = 1,
                                     .arrayLayers = 1,
                                     .samples = VK_SAMPLE_COUNT_1_BIT,
                                     .usage = TARGET_USAGE};
    check(vkCreateImage(renderer->device, &image, NULL, &target.image));
    vkGetImageMemoryRequirements(renderer->device, target.image, &needs);
    target.memory = allocate(renderer, needs, 0);
    check(vkBindImageMemory(renderer->device, target.image, target.memory, 0));
    const VkImageViewCreateInfo view = {TYPE(IMAGE_VIEW_CREATE_INFO), .image = target.image,
                                        .viewType = VK_IMAGE_VIEW_TYPE_2D, .format = TARGET_FORMAT,
                                        .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
    check(vkCreateImageView(renderer->device, &view, NULL, &target.view));
    return target;
}

void target_free(const Renderer *renderer, const Target *target)
{
    vkDestroyImageView(renderer->device, target->view, NULL);
    vkDestroyImage(renderer->device, target->image, NULL);
    vkFreeMemory(renderer->device, target->memory, NULL);
}

void start_frame(const Renderer *renderer)
{
    check(vkResetCommandPool(renderer->device, renderer->pool, 0));
    check(vkBeginCommandBuffer(renderer->commands, &(VkCommandBufferBeginInfo){TYPE(COMMAND_BUFFER_BEGIN_INFO)}));
}

void draw_triangle(const Renderer *renderer, VkExtent2D size)
{
    vkCmdBindPipeline(renderer->commands, VK_PIPELINE_BIND_POINT_GRAPHICS, renderer->pipeline);
    vkCmdSetViewport(renderer->commands, 0, 1, &(VkViewport){0, 0, (float)size.width, (float)size.height, 0, 1});
    vkCmdSetScissor(renderer->commands, 0, 1, &(VkRect2D){.extent = size});
    vkCmdDraw(renderer->commands, 3, 1, 0, 0);
}

static void copy_and_wait(const Renderer *renderer, const Target *target, VkBuffer buffer)
{
    const VkBufferImageCopy copy = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                                    .imageExtent = {target->size.width, target->size.height, 1}};
    const VkMemoryBarrier to_host = {TYPE(MEMORY_BARRIER), .srcAccessMask = VK_ACCESS_TRANSFER_WRITE_BIT,
                                     .dstAccessMask = VK_ACCESS_HOST_READ_BIT};
    VkQueue queue;
    vkCmdCopyImageToBuffer(renderer->commands, target->image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, buffer, 1, &copy);
    vkCmdPipelineBarrier(renderer->commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &to_host,
                         0, NULL, 0, NULL);
    check(vkEndCommandBuffer(renderer->commands));
    vkGetDeviceQueue(renderer->device, 0, 0, &queue);
    check(vkQueueSubmit(
        queue, 1, &(VkSubmitInfo){TYPE(SUBMIT_INFO), .commandBufferCount = 1, .pCommandBuffers = &renderer->commands},
        VK_NULL_HANDLE));
    check(vkQueueWaitIdle(queue));
}

/* The background, the triangle, or anything else. */
static char character_for(uint32_t pixel)
{
    return (char)(pixel == 0 ? '.' : pixel == UINT32_MAX ? '#' : '?');
}

void show_frame(const Renderer *renderer, const Target *target)
{
    size_t count = (size_t)target->size.width * target->size.height;
    const VkBufferCreateInfo info = {TYPE(BUFFER_CREATE_INFO), .size = count * sizeof(uint32_t),
                                     .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    VkBuffer buffer;
    VkMemoryRequirements needs;
    void *pixels;
    check(vkCreateBuffer(renderer->device, &info, NULL, &buffer));
    vkGetBufferMemoryRequirements(renderer->device, buffer, &needs);
    VkDeviceMemory memory =
        allocate(renderer, needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    check(vkBindBufferMemory(renderer->device, buffer, memory, 0));
    copy_and_wait(renderer, target, buffer);
    check(vkMapMemory(renderer->device, memory, 0, VK_WHOLE_SIZE, 0, &pixels));
    for (size_t i = 0; i < count; i++)
        printf("%c%s", character_for(((const uint32_t *)pixels)[i]), (i + 1) % target->size.width ? "" : "\n");
    fflush(stdout);
    vkDestroyBuffer(renderer->device, buffer, NULL);
    vkFreeMemory(renderer->device, memory, NULL);
}
