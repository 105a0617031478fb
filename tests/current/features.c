/* Features of Vulkan 1.4 and later that a script cannot express, on a driver that has them; see tools/test-current.
 * Each test is played valid, where neither we nor the Khronos layer may object, and then with one mistake. */
#include "pipeline_states.h"
#include "places.h"
#include "script.h"
#include "testing.h"

#include "screen.vert.h"

#define WRONG_LAYOUT "VUID-vkCmdBeginRenderPass-initialLayout-00900"

typedef struct {
    const char *name;
    void (*play)(Player *player, bool broken);
    const char *id;
} Scenario;

static const VkImageSubresourceRange whole = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, VK_REMAINING_ARRAY_LAYERS};

static VkImage image_named(Player *player, const char *name)
{
    return thing_find(player, THING_VIEW, name)->image;
}

/* Begins a pass that expects the view c in one layout, or by mistake in another. */
static void expect_layout(Player *player, bool broken, const char *right, const char *wrong)
{
    char script[128];
    snprintf(script, sizeof script, "pass of=c initial=%s load=load final=general; begin; end", broken ? wrong : right);
    script_continue(player, script);
}

/* Pixels go in and out on the host, around a pass that loads them and clears their corner. */
static void host_image_copy(Player *player, bool broken)
{
    static uint32_t pixels[32][64];
    script_start(player, "image c usage=COLOR+0x400000");
    const VkHostImageLayoutTransitionInfo transition = {.sType = TYPE(HOST_IMAGE_LAYOUT_TRANSITION_INFO),
                                                        .image = image_named(player, "c"),
                                                        .newLayout = VK_IMAGE_LAYOUT_GENERAL,
                                                        .subresourceRange = whole};
    const VkImageSubresourceLayers layer = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};
    const VkMemoryToImageCopy in = {TYPE(MEMORY_TO_IMAGE_COPY), NULL, pixels, 0, 0, layer, {0}, {64, 32, 1}};
    const VkImageToMemoryCopy out = {TYPE(IMAGE_TO_MEMORY_COPY), NULL, pixels, 0, 0, layer, {0}, {64, 32, 1}};
    memset(pixels, 0x5a, sizeof pixels);
    MUST(vkTransitionImageLayout(player->device, 1, &transition));
    MUST(vkCopyMemoryToImage(player->device,
                             &(VkCopyMemoryToImageInfo){TYPE(COPY_MEMORY_TO_IMAGE_INFO), NULL, 0, transition.image,
                                                        transition.newLayout, 1, &in}));
    expect_layout(player, broken, "general", "color_optimal");
    script_continue(player, "pass initial=general load=clear final=general; begin; end; submit; idle");
    memset(pixels, 1, sizeof pixels);
    MUST(vkCopyImageToMemory(player->device,
                             &(VkCopyImageToMemoryInfo){TYPE(COPY_IMAGE_TO_MEMORY_INFO), NULL, 0, transition.image,
                                                        transition.newLayout, 1, &out}));
    assert_int_equal(pixels[31][63], 0x5a5a5a5a);
    if (!broken)
        assert_int_equal(pixels[0][0], 0);
}

/* A barrier inside dynamic rendering does not end it, and keeps the layout. */
static void local_read(Player *player, bool broken)
{
    script_start(player, "image c; rendering c 0.layout=local_read");
    const VkImageMemoryBarrier2 barrier = {.sType = TYPE(IMAGE_MEMORY_BARRIER_2),
                                           .srcStageMask = VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT,
                                           .srcAccessMask = VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT,
                                           .dstStageMask = VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT,
                                           .dstAccessMask = VK_ACCESS_2_INPUT_ATTACHMENT_READ_BIT,
                                           .oldLayout = VK_IMAGE_LAYOUT_RENDERING_LOCAL_READ,
                                           .newLayout = VK_IMAGE_LAYOUT_RENDERING_LOCAL_READ,
                                           .image = image_named(player, "c"),
                                           .subresourceRange = whole};
    VkCommandBuffer commands = recording(player);
    vkCmdPipelineBarrier2(commands, &(VkDependencyInfo){.sType = TYPE(DEPENDENCY_INFO),
                                                        .dependencyFlags = VK_DEPENDENCY_BY_REGION_BIT,
                                                        .imageMemoryBarrierCount = 1,
                                                        .pImageMemoryBarriers = &barrier});
    vkCmdSetRenderingAttachmentLocations(
        commands,
        &(VkRenderingAttachmentLocationInfo){TYPE(RENDERING_ATTACHMENT_LOCATION_INFO), NULL, 1, &(uint32_t){0}});
    vkCmdSetRenderingInputAttachmentIndices(
        commands, &(VkRenderingInputAttachmentIndexInfo){TYPE(RENDERING_INPUT_ATTACHMENT_INDEX_INFO), NULL, 1,
                                                         &(uint32_t){0}, NULL, NULL});
    script_continue(player, "pipeline x colors=rgba; draw x; end_rendering");
    expect_layout(player, broken, "local_read", "general");
}

/* A shader object replaces the pipeline that was bound, which is for another pass. */
static void shader_objects(Player *player, bool broken)
{
    DEVICE_COMMAND(player, CreateShadersEXT);
    DEVICE_COMMAND(player, DestroyShaderEXT);
    DEVICE_COMMAND(player, CmdBindShadersEXT);
    DEVICE_COMMAND(player, CmdSetVertexInputEXT);
    const VkShaderStageFlagBits stages[] = {VK_SHADER_STAGE_VERTEX_BIT, VK_SHADER_STAGE_FRAGMENT_BIT};
    const VkShaderCreateInfoEXT vertex = {.sType = TYPE(SHADER_CREATE_INFO_EXT),
                                          .stage = stages[0],
                                          .codeType = VK_SHADER_CODE_TYPE_SPIRV_EXT,
                                          .codeSize = sizeof screen_vert,
                                          .pCode = screen_vert,
                                          .pName = "main"};
    VkShaderEXT shaders[2] = {0};
    MUST(CreateShadersEXT(player->device, 1, &vertex, NULL, shaders));
    script_start(player, "image c; pipeline x colors=bgra; bind x; rendering c");
    VkCommandBuffer commands = recording(player);
    CmdBindShadersEXT(commands, 2, stages, shaders);
    CmdSetVertexInputEXT(commands, 0, NULL, 0, NULL);
    vkCmdSetViewportWithCount(commands, 1, &(VkViewport){0, 0, 16, 8, 0, 1});
    vkCmdSetScissorWithCount(commands, 1, &(VkRect2D){.extent = {16, 8}});
    vkCmdSetPrimitiveTopology(commands, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST);
    vkCmdSetPrimitiveRestartEnable(commands, VK_FALSE);
    vkCmdSetRasterizerDiscardEnable(commands, VK_TRUE);
    script_continue(player, broken ? "draw x" : "draw");
    script_continue(player, "end_rendering; submit; idle");
    DestroyShaderEXT(player->device, shaders[0], NULL);
}

/* Each part of a pipeline is a library by its 64-bit flags, and its shader has no module. */
static VkPipeline make_library(const Player *player, VkGraphicsPipelineLibraryFlagsEXT parts, VkFormat format)
{
    const VkShaderModuleCreateInfo code = {TYPE(SHADER_MODULE_CREATE_INFO), NULL, 0, sizeof screen_vert, screen_vert};
    const VkPipelineCreateFlags2CreateInfo flags = {TYPE(PIPELINE_CREATE_FLAGS_2_CREATE_INFO), NULL,
                                                    VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR};
    const VkPipelineRenderingCreateInfo rendering = {TYPE(PIPELINE_RENDERING_CREATE_INFO), &flags, 0, 1, &format, 0, 0};
    const VkGraphicsPipelineLibraryCreateInfoEXT library = {TYPE(GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT), &rendering,
                                                            parts};
    const VkGraphicsPipelineCreateInfo info = {
        .sType = TYPE(GRAPHICS_PIPELINE_CREATE_INFO),
        .pNext = &library,
        .stageCount = (parts & VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT) != 0,
        .pStages = &(VkPipelineShaderStageCreateInfo){TYPE(PIPELINE_SHADER_STAGE_CREATE_INFO), &code, 0,
                                                      VK_SHADER_STAGE_VERTEX_BIT, VK_NULL_HANDLE, "main", NULL},
        .pVertexInputState = &no_vertex_input,
        .pInputAssemblyState = &triangle_list,
        .pViewportState =
            &(VkPipelineViewportStateCreateInfo){TYPE(PIPELINE_VIEWPORT_STATE_CREATE_INFO), NULL, 0, 1,
                                                 &(VkViewport){0, 0, 16, 8, 0, 1}, 1, &(VkRect2D){.extent = {16, 8}}},
        .pRasterizationState = &filled_polygons,
        .pMultisampleState = &one_sample,
        .pDepthStencilState =
            &(VkPipelineDepthStencilStateCreateInfo){.sType = TYPE(PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO)},
        .pColorBlendState =
            &(VkPipelineColorBlendStateCreateInfo){.sType = TYPE(PIPELINE_COLOR_BLEND_STATE_CREATE_INFO),
                                                   .attachmentCount = 1,
                                                   .pAttachments = &(VkPipelineColorBlendAttachmentState){0}},
        .layout = player->layout};
    VkPipeline pipeline;
    MUST(vkCreateGraphicsPipelines(player->device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline));
    return pipeline;
}

/* The format is new in maintenance5 too. Only the library of the fragment output says which it is. */
static void maintenance5(Player *player, bool broken)
{
    const VkFlags output = VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT;
    VkPipeline pipelines[3] = {make_library(player, output - 1, VK_FORMAT_R8_UNORM),
                               make_library(player, output, broken ? VK_FORMAT_R8_UNORM : VK_FORMAT_A8_UNORM)};
    const VkPipelineLibraryCreateInfoKHR both = {TYPE(PIPELINE_LIBRARY_CREATE_INFO_KHR), NULL, 2, pipelines};
    const VkGraphicsPipelineCreateInfo linked = {
        .sType = TYPE(GRAPHICS_PIPELINE_CREATE_INFO), .pNext = &both, .layout = player->layout};
    MUST(vkCreateGraphicsPipelines(player->device, VK_NULL_HANDLE, 1, &linked, NULL, &pipelines[2]));
    char script[64];
    snprintf(script, sizeof script, "image c format=%d; rendering c", VK_FORMAT_A8_UNORM);
    script_start(player, script);
    vkCmdBindPipeline(recording(player), VK_PIPELINE_BIND_POINT_GRAPHICS, pipelines[2]);
    script_continue(player, "draw; end_rendering; submit; idle");
    for (size_t i = 0; i < COUNT_OF(pipelines); i++)
        vkDestroyPipeline(player->device, pipelines[i], NULL);
}

/* Makes the view c, of an image with a first layout and structures that scripts do not have. */
static void make_image(Player *player, VkImageLayout layout, const void *for_memory, const void *for_bind)
{
    Thing *thing = thing_new(player, THING_VIEW, "own");
    thing->made = (VkImageCreateInfo){.sType = TYPE(IMAGE_CREATE_INFO),
                                      .imageType = VK_IMAGE_TYPE_2D,
                                      .format = VK_FORMAT_R8G8B8A8_UNORM,
                                      .extent = {64, 32, 1},
                                      .mipLevels = 1,
                                      .arrayLayers = 1,
                                      .samples = VK_SAMPLE_COUNT_1_BIT,
                                      .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
                                      .initialLayout = layout};
    VkMemoryRequirements needs;
    MUST(vkCreateImage(player->device, &thing->made, NULL, &thing->image));
    vkGetImageMemoryRequirements(player->device, thing->image, &needs);
    MUST(vkAllocateMemory(player->device,
                          &(VkMemoryAllocateInfo){TYPE(MEMORY_ALLOCATE_INFO), for_memory, needs.size, 0}, NULL,
                          &thing->memory));
    MUST(vkBindImageMemory2(
        player->device, 1,
        &(VkBindImageMemoryInfo){TYPE(BIND_IMAGE_MEMORY_INFO), for_bind, thing->image, thing->memory, 0}));
    script_continue(player, "view c");
}

/* The result of a bind reaches the program, and the image is followed as any other. */
static void maintenance6(Player *player, bool broken)
{
    VkResult bound = VK_ERROR_UNKNOWN;
    script_start(player, "");
    make_image(player, VK_IMAGE_LAYOUT_UNDEFINED, NULL, &(VkBindMemoryStatus){TYPE(BIND_MEMORY_STATUS), NULL, &bound});
    assert_int_equal(bound, VK_SUCCESS);
    script_continue(player, "barrier c");
    vkCmdPushConstants2(recording(player), &(VkPushConstantsInfo){TYPE(PUSH_CONSTANTS_INFO), NULL, player->layout,
                                                                  VK_SHADER_STAGE_VERTEX_BIT, 0, 16, (float[4]){0}});
    expect_layout(player, broken, "general", "color_optimal");
}

/* A barrier with the third set of access flags, and then a copy from depth to colour, of all remaining layers. */
static void maintenance8(Player *player, bool broken)
{
    script_start(player, "image d format=d32; barrier d to=transfer_src; image c format=r32 usage=COLOR+DST");
    const VkMemoryBarrierAccessFlags3KHR access = {.sType = TYPE(MEMORY_BARRIER_ACCESS_FLAGS_3_KHR)};
    const VkImageMemoryBarrier2 barrier = {.sType = TYPE(IMAGE_MEMORY_BARRIER_2),
                                           .pNext = &access,
                                           .dstStageMask = VK_PIPELINE_STAGE_2_COPY_BIT,
                                           .dstAccessMask = VK_ACCESS_2_TRANSFER_WRITE_BIT,
                                           .newLayout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
                                           .image = image_named(player, "c"),
                                           .subresourceRange = whole};
    const VkImageCopy copy = {.srcSubresource = {VK_IMAGE_ASPECT_DEPTH_BIT, 0, 0, VK_REMAINING_ARRAY_LAYERS},
                              .dstSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, VK_REMAINING_ARRAY_LAYERS},
                              .extent = {64, 32, 1}};
    vkCmdPipelineBarrier2(recording(player), &(VkDependencyInfo){.sType = TYPE(DEPENDENCY_INFO),
                                                                 .imageMemoryBarrierCount = 1,
                                                                 .pImageMemoryBarriers = &barrier});
    vkCmdCopyImage(recording(player), image_named(player, "d"), VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, barrier.image,
                   barrier.newLayout, 1, &copy);
    expect_layout(player, broken, "transfer_dst", "general");
}

/* An attachment has flags, and the pass ends through the second form of the command. */
static void maintenance10(Player *player, bool broken)
{
    DEVICE_COMMAND(player, CmdEndRendering2KHR);
    script_start(player, "image c; barrier to=local_read");
    const VkRenderingAttachmentFlagsInfoKHR flags = {TYPE(RENDERING_ATTACHMENT_FLAGS_INFO_KHR), NULL,
                                                     VK_RENDERING_ATTACHMENT_INPUT_ATTACHMENT_FEEDBACK_BIT_KHR};
    const VkRenderingAttachmentInfo color = {.sType = TYPE(RENDERING_ATTACHMENT_INFO),
                                             .pNext = &flags,
                                             .imageView = VIEW_OF(thing_find(player, THING_VIEW, "c")),
                                             .imageLayout = VK_IMAGE_LAYOUT_RENDERING_LOCAL_READ,
                                             .loadOp = VK_ATTACHMENT_LOAD_OP_NONE,
                                             .storeOp = VK_ATTACHMENT_STORE_OP_NONE};
    vkCmdBeginRendering(recording(player),
                        &(VkRenderingInfo){.sType = TYPE(RENDERING_INFO),
                                           .flags = VK_RENDERING_LOCAL_READ_CONCURRENT_ACCESS_CONTROL_BIT_KHR,
                                           .renderArea.extent = {16, 8},
                                           .layerCount = 1,
                                           .colorAttachmentCount = 1,
                                           .pColorAttachments = &color});
    for (int i = 0; i <= broken; i++)
        CmdEndRendering2KHR(recording(player), &(VkRenderingEndInfoKHR){.sType = TYPE(RENDERING_END_INFO_KHR)});
    expect_layout(player, false, "local_read", NULL);
}

static void zero_initialized(Player *player, bool broken)
{
    const VkMemoryAllocateFlagsInfo zeros = {TYPE(MEMORY_ALLOCATE_FLAGS_INFO), NULL,
                                             VK_MEMORY_ALLOCATE_ZERO_INITIALIZE_BIT_EXT, 0};
    char script[64];
    snprintf(script, sizeof script, "barrier c from=%d", VK_IMAGE_LAYOUT_ZERO_INITIALIZED_EXT);
    script_start(player, "");
    make_image(player, VK_IMAGE_LAYOUT_ZERO_INITIALIZED_EXT, &zeros, NULL);
    script_continue(player, broken ? "" : script);
    expect_layout(player, false, "general", NULL);
}

/* As volk does. If this gives a warning, the headers have a command that the layer's tables do not have yet. */
static void every_command_is_looked_up(Player *player, bool broken)
{
    unsigned found = 0;
    char name[128];
    for (const char *at = file_text(PLACE_STACK "/include/vulkan/vulkan_core.h"); (at = strstr(at + 1, "*PFN_"));)
        found += sscanf(at, "*PFN_%127[A-Za-z0-9]", name) == 1 && vkGetDeviceProcAddr(player->device, name);
    assert_true(found > 300);
    script_start(player, "image c; barrier; submit");
    expect_layout(player, broken, "general", "color_optimal");
}

static void play(const Scenario *scenario, Setup setup, bool broken)
{
    setup.driver = "current";
    setup.queues = true;
    Session *session = session_open(script_setup("", setup));
    Player *player = player_open(session);
    scenario->play(player, broken);
    script_finish(player);
    player_close(player);
    session_end(session);
    if (!broken)
        assert_silent(session);
    else if (!session_find(session, scenario->id))
        fail_msg("wanted %s, and heard \"%s\"", scenario->id, session_ids(session));
    session_close(session);
}

static void test_scenario(void **state)
{
    play(*state, (Setup){.layers = "ours khronos"}, false);
    play(*state, (Setup){.layers = "ours khronos", .settings = "CONVERT=1"}, false);
    play(*state, (Setup){.settings = "ON_ERROR=skip"}, true);
}

int main(void)
{
    // clang-format off
#define SCENARIO(name, id) {#name, name, id}
    // clang-format on
    static Scenario scenarios[] = {
        SCENARIO(host_image_copy, WRONG_LAYOUT),
        SCENARIO(local_read, WRONG_LAYOUT),
        SCENARIO(shader_objects, "08910"),
        SCENARIO(maintenance5, "08910"),
        SCENARIO(maintenance6, WRONG_LAYOUT),
        SCENARIO(maintenance8, WRONG_LAYOUT),
        SCENARIO(maintenance10, "VUID-vkCmdEndRendering2KHR-renderpass"),
        SCENARIO(zero_initialized, WRONG_LAYOUT),
        SCENARIO(every_command_is_looked_up, WRONG_LAYOUT),
    };
    struct CMUnitTest tests[COUNT_OF(scenarios)];
    for (size_t i = 0; i < COUNT_OF(scenarios); i++)
        tests[i] =
            (struct CMUnitTest){.name = scenarios[i].name, .test_func = test_scenario, .initial_state = &scenarios[i]};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
