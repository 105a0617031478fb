#include "painter.h"

#include "invert.frag.h"
#include "pipeline_states.h"
#include "plain.frag.h"
#include "shape.vert.h"

#include <string.h>

typedef struct {
    Stage *stage;
    VkDevice device;
    VkDescriptorSetLayout set_layout;
    VkDescriptorPool descriptors;
    VkDescriptorSet set;
    VkPipelineLayout layout;
    VkPipeline pipelines[2];
    VkBuffer buffer;
    VkDeviceMemory memory;
    float tint[4];
} Painter;

static VkPipelineShaderStageCreateInfo load_shader(VkDevice device, VkShaderStageFlagBits stage, const uint32_t *code,
                                                   size_t size)
{
    VkPipelineShaderStageCreateInfo info = {
        .sType = TYPE(PIPELINE_SHADER_STAGE_CREATE_INFO), .stage = stage, .pName = "main"};
    MUST(vkCreateShaderModule(device, &(VkShaderModuleCreateInfo){TYPE(SHADER_MODULE_CREATE_INFO), NULL, 0, size, code},
                              NULL, &info.module));
    return info;
}

static void make_pipeline(Painter *painter, uint32_t subpass)
{
    const Stage *stage = painter->stage;
    const VkPipelineShaderStageCreateInfo shaders[] = {
        load_shader(painter->device, VK_SHADER_STAGE_VERTEX_BIT, shape_vert, sizeof shape_vert),
        load_shader(painter->device, VK_SHADER_STAGE_FRAGMENT_BIT, subpass ? invert_frag : plain_frag,
                    subpass ? sizeof invert_frag : sizeof plain_frag)};
    const VkViewport viewport = {0, 0, (float)stage->create.width, (float)stage->create.height, 0, 1};
    const VkGraphicsPipelineCreateInfo info = {
        .sType = TYPE(GRAPHICS_PIPELINE_CREATE_INFO),
        .stageCount = 2,
        .pStages = shaders,
        .pVertexInputState = &no_vertex_input,
        .pInputAssemblyState = &triangle_list,
        .pViewportState = &(VkPipelineViewportStateCreateInfo){TYPE(PIPELINE_VIEWPORT_STATE_CREATE_INFO), NULL, 0, 1,
                                                               &viewport, 1, &stage->begin.renderArea},
        .pRasterizationState = &filled_polygons,
        .pMultisampleState =
            &(VkPipelineMultisampleStateCreateInfo){.sType = TYPE(PIPELINE_MULTISAMPLE_STATE_CREATE_INFO),
                                                    .rasterizationSamples =
                                                        (uint32_t)stage->scene.attachment[0].image_samples},
        .pDepthStencilState =
            &(VkPipelineDepthStencilStateCreateInfo){.sType = TYPE(PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO),
                                                     .depthTestEnable = VK_TRUE,
                                                     .depthWriteEnable = VK_TRUE,
                                                     .depthCompareOp = VK_COMPARE_OP_GREATER},
        .pColorBlendState =
            &(VkPipelineColorBlendStateCreateInfo){.sType = TYPE(PIPELINE_COLOR_BLEND_STATE_CREATE_INFO),
                                                   .attachmentCount = 1,
                                                   .pAttachments =
                                                       &(VkPipelineColorBlendAttachmentState){.colorWriteMask = 0xf}},
        .layout = painter->layout,
        .renderPass = stage->pass,
        .subpass = subpass};
    MUST(vkCreateGraphicsPipelines(painter->device, VK_NULL_HANDLE, 1, &info, NULL, &painter->pipelines[subpass]));
    vkDestroyShaderModule(painter->device, shaders[0].module, NULL);
    vkDestroyShaderModule(painter->device, shaders[1].module, NULL);
}

static void make_layout(Painter *painter)
{
    const VkDescriptorType type = VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT;
    const VkDescriptorSetLayoutBinding binding = {0, type, 1, VK_SHADER_STAGE_FRAGMENT_BIT, NULL};
    const VkPushConstantRange constants = {VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof painter->tint};
    VkDevice device = painter->device;
    MUST(vkCreateDescriptorSetLayout(
        device, &(VkDescriptorSetLayoutCreateInfo){TYPE(DESCRIPTOR_SET_LAYOUT_CREATE_INFO), NULL, 0, 1, &binding}, NULL,
        &painter->set_layout));
    MUST(vkCreatePipelineLayout(device,
                                &(VkPipelineLayoutCreateInfo){TYPE(PIPELINE_LAYOUT_CREATE_INFO), NULL, 0, 1,
                                                              &painter->set_layout, 1, &constants},
                                NULL, &painter->layout));
    MUST(vkCreateDescriptorPool(device,
                                &(VkDescriptorPoolCreateInfo){TYPE(DESCRIPTOR_POOL_CREATE_INFO), NULL, 0, 1, 1,
                                                              &(VkDescriptorPoolSize){type, 1}},
                                NULL, &painter->descriptors));
    MUST(vkAllocateDescriptorSets(device,
                                  &(VkDescriptorSetAllocateInfo){TYPE(DESCRIPTOR_SET_ALLOCATE_INFO), NULL,
                                                                 painter->descriptors, 1, &painter->set_layout},
                                  &painter->set));
    const VkDescriptorImageInfo input = {VK_NULL_HANDLE, painter->stage->views[0], VK_IMAGE_LAYOUT_GENERAL};
    if (painter->stage->scene.subpasses > 1)
        vkUpdateDescriptorSets(
            device, 1,
            &(VkWriteDescriptorSet){TYPE(WRITE_DESCRIPTOR_SET), NULL, painter->set, 0, 0, 1, type, &input, NULL, NULL},
            0, NULL);
}

static void make_buffer(Painter *painter, VkDeviceSize size)
{
    VkMemoryRequirements needs;
    MUST(vkCreateBuffer(painter->device,
                        &(VkBufferCreateInfo){
                            .sType = TYPE(BUFFER_CREATE_INFO), .size = size, .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT},
                        NULL, &painter->buffer));
    vkGetBufferMemoryRequirements(painter->device, painter->buffer, &needs);
    MUST(vkAllocateMemory(painter->device, &(VkMemoryAllocateInfo){TYPE(MEMORY_ALLOCATE_INFO), NULL, needs.size, 0},
                          NULL, &painter->memory));
    MUST(vkBindBufferMemory(painter->device, painter->buffer, painter->memory, 0));
}

static void draw(const Painter *painter, VkCommandBuffer commands, uint32_t subpass)
{
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, painter->pipelines[subpass]);
    if (subpass)
        vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, painter->layout, 0, 1, &painter->set, 0,
                                NULL);
    vkCmdPushConstants(commands, painter->layout, VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof painter->tint, painter->tint);
    vkCmdDraw(commands, 3, 2, 0, 0);
}

static void record_pass(const Painter *painter, VkCommandBuffer commands)
{
    const Stage *stage = painter->stage;
    stage_begin(stage, commands);
    if (stage->subpass.contents == VK_SUBPASS_CONTENTS_INLINE) {
        draw(painter, commands, 0);
    } else {
        VkCommandBuffer inner = session_allocate(stage->session, VK_COMMAND_BUFFER_LEVEL_SECONDARY);
        const VkCommandBufferInheritanceInfo inherited = {.sType = TYPE(COMMAND_BUFFER_INHERITANCE_INFO),
                                                          .renderPass = stage->pass,
                                                          .framebuffer = stage->framebuffer};
        MUST(vkBeginCommandBuffer(inner, &(VkCommandBufferBeginInfo){TYPE(COMMAND_BUFFER_BEGIN_INFO), NULL,
                                                                     VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT,
                                                                     &inherited}));
        draw(painter, inner, 0);
        MUST(vkEndCommandBuffer(inner));
        vkCmdExecuteCommands(commands, 1, &inner);
    }
    if (stage->scene.subpasses > 1) {
        vkCmdNextSubpass(commands, VK_SUBPASS_CONTENTS_INLINE);
        draw(painter, commands, 1);
    }
    vkCmdEndRenderPass(commands);
}

static size_t record_copy(const Painter *painter, VkCommandBuffer commands)
{
    const Stage *stage = painter->stage;
    int64_t last = stage->scene.attachments - 1;
    while (!((stage->scene.attachment[last].role | stage->scene.attachment[last].role2) & (AS_COLOR | AS_RESOLVE)))
        last--;
    const SceneAttachment *a = &stage->scene.attachment[last];
    const VkMemoryBarrier barrier = {TYPE(MEMORY_BARRIER), NULL, VK_ACCESS_MEMORY_WRITE_BIT, VK_ACCESS_MEMORY_READ_BIT};
    const VkBufferImageCopy copy = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, (uint32_t)a->view_level,
                                                         (uint32_t)a->view_layer, (uint32_t)a->view_layers},
                                    .imageExtent = {stage->create.width, stage->create.height, 1}};
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 1,
                         &barrier, 0, NULL, 0, NULL);
    vkCmdCopyImageToBuffer(commands, stage->images[last], VK_IMAGE_LAYOUT_GENERAL, painter->buffer, 1, &copy);
    return (size_t)stage->create.width * stage->create.height * (size_t)a->view_layers;
}

void paint(Stage *stage, uint32_t tint, Picture *picture)
{
    VkDevice device = stage->device;
    Painter painter = {.stage = stage, .device = device, .tint = {1, 0.25F * (float)tint, 0.1F, 1}};
    make_layout(&painter);
    make_buffer(&painter, sizeof picture->pixels);
    for (uint32_t subpass = 0; subpass < stage->scene.subpasses; subpass++)
        make_pipeline(&painter, subpass);

    VkCommandBuffer commands = session_record(stage->session);
    VkQueue queue;
    void *mapped;
    record_pass(&painter, commands);
    picture->count = record_copy(&painter, commands);
    MUST(vkEndCommandBuffer(commands));
    vkGetDeviceQueue(device, 0, 0, &queue);
    MUST(vkQueueSubmit(
        queue, 1, &(VkSubmitInfo){.sType = TYPE(SUBMIT_INFO), .commandBufferCount = 1, .pCommandBuffers = &commands},
        VK_NULL_HANDLE));
    MUST(vkQueueWaitIdle(queue));
    MUST(vkMapMemory(device, painter.memory, 0, VK_WHOLE_SIZE, 0, &mapped));
    memcpy(picture->pixels, mapped, picture->count * sizeof(uint32_t));

    vkDestroyBuffer(device, painter.buffer, NULL);
    vkFreeMemory(device, painter.memory, NULL);
    vkDestroyPipeline(device, painter.pipelines[0], NULL);
    vkDestroyPipeline(device, painter.pipelines[1], NULL);
    vkDestroyDescriptorPool(device, painter.descriptors, NULL);
    vkDestroyPipelineLayout(device, painter.layout, NULL);
    vkDestroyDescriptorSetLayout(device, painter.set_layout, NULL);
}
