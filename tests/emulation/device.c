/* The emulation on the test driver: what it offers, its cache, failures, threads and the rarer attachments. */
#include "random_pass.h"
#include "testing.h"

#include "base/bounds.h"
#include "stack/module_name.h"

#include <pthread.h>

#define EXTENSION VK_KHR_DYNAMIC_RENDERING_EXTENSION_NAME
#define COLOR_FORMAT VK_FORMAT_R8G8B8A8_UNORM

static const RigSetup on_older = {.layers = "emulation older", .minor = 2};
static const RigSetup validated = {.layers = "emulation older khronos", .minor = 2};

static int reset_driver(void **state)
{
    (void)state;
    *driver_controls() = (DriverControls){0};
    return 0;
}

/* What is offered */

static unsigned times_offered(const Rig *rig, const char *layer, const char *name)
{
    VkExtensionProperties all[100];
    uint32_t count;
    MUST(vkEnumerateDeviceExtensionProperties(rig->session->physical, layer, &count, NULL));
    assert_true(count <= COUNT_OF(all));
    if (count)
        assert_int_equal(
            vkEnumerateDeviceExtensionProperties(rig->session->physical, layer, &(uint32_t){count - 1}, all),
            VK_INCOMPLETE);
    MUST(vkEnumerateDeviceExtensionProperties(rig->session->physical, layer, &count, all));
    unsigned times = 0;
    for (uint32_t i = 0; i < count; i++)
        times += strcmp(all[i].extensionName, name) == 0;
    return times;
}

static bool has_feature(const Rig *rig, VkStructureType type, VkBool32 by_the_driver)
{
    VkPhysicalDeviceDynamicRenderingFeatures one = {type, NULL, by_the_driver}; /* the test driver leaves it as it is */
    vkGetPhysicalDeviceFeatures2(
        rig->session->physical, &(VkPhysicalDeviceFeatures2){.sType = TYPE(PHYSICAL_DEVICE_FEATURES_2), .pNext = &one});
    return one.dynamicRendering;
}

static uint32_t minor_version(const Rig *rig)
{
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(rig->session->physical, &properties);
    return VK_API_VERSION_MINOR(properties.apiVersion);
}

static bool is_hooked(VkDevice device, const char *command)
{
    char buffer[128];
    Text name = text_on(buffer, sizeof buffer);
    module_add_name(&name, (uintptr_t)vkGetDeviceProcAddr(device, command));
    return strstr(name.data, "dynamic_rendering");
}

TEST(an_older_driver_gets_the_extension_and_keeps_its_version)
{
    for (uint32_t minor = 1; minor <= 2; minor++) {
        Rig rig = rig_open((RigSetup){.layers = "emulation older spy", .minor = minor});
        assert_int_equal(times_offered(&rig, NULL, EXTENSION), 1);
        assert_int_equal(times_offered(&rig, "VK_LAYER_IMAGELESS_dynamic_rendering", EXTENSION), 1);
        assert_true(has_feature(&rig, TYPE(PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES), VK_FALSE));
        assert_int_equal(minor_version(&rig), minor);
        assert_true(is_hooked(rig.device, "vkCmdBeginRenderingKHR"));
        assert_null(vkGetDeviceProcAddr(rig.device, "vkCmdBeginRendering"));
        assert_true(spy_log()->feature_enabled);
        assert_int_equal(strstr(spy_log()->device_extensions, " VK_KHR_imageless_framebuffer ") != NULL, minor == 1);
        rig_close(&rig);
    }
}

TEST(a_driver_without_what_it_takes_gets_nothing)
{
    for (int lack = 0; lack < 2; lack++) {
        const RigSetup setup = {.layers = "emulation older", .minor = 1};
        driver_controls()->lacks_imageless = lack == 0;
        driver_controls()->lacks_extension = lack == 1 ? "VK_KHR_image_format_list" : NULL;
        Rig rig = rig_start(setup);
        assert_int_equal(times_offered(&rig, NULL, EXTENSION), 0);
        assert_false(has_feature(&rig, TYPE(PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES), VK_FALSE));
        assert_int_equal(rig_make_device(&rig, setup), VK_ERROR_EXTENSION_NOT_PRESENT);
        rig_close(&rig);
    }
}

static void assert_stays_out(VkDevice device)
{
    static const char *const commands[] = {
        "vkCmdBeginRenderingKHR",    "vkCmdDraw",           "vkCreateImage", "vkQueueSubmit",
        "vkCreateGraphicsPipelines", "vkBeginCommandBuffer"};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        assert_false(is_hooked(device, commands[i]));
}

TEST(it_stays_out_of_a_device_that_has_dynamic_rendering_or_does_not_want_it)
{
    Rig rig = rig_open((RigSetup){.layers = "emulation", .minor = 3});
    assert_stays_out(rig.device);
    assert_int_equal(times_offered(&rig, NULL, "VK_EXT_dynamic_rendering_unused_attachments"), 1);
    assert_int_equal(minor_version(&rig), 4);
    rig_close(&rig);

    rig = rig_start(on_older);
    MUST(session_make_device(rig.session, &rig.device));
    assert_stays_out(rig.device);
    rig_close(&rig);
}

TEST(forcing_hides_what_cannot_be_emulated)
{
    VkPhysicalDeviceDynamicRenderingFeatures local_read = {STYPE_LOCAL_READ_FEATURES, NULL, VK_TRUE};
    RigSetup setup = {.layers = "emulation", .minor = 3, .forced = true, .more_features = &local_read};
    Rig rig = rig_start(setup);
    assert_int_equal(times_offered(&rig, NULL, EXTENSION), 1);
    assert_int_equal(times_offered(&rig, NULL, "VK_EXT_dynamic_rendering_unused_attachments"), 0);
    assert_false(has_feature(&rig, STYPE_LOCAL_READ_FEATURES, VK_TRUE));
    assert_int_equal(minor_version(&rig), 3);
    assert_int_equal(rig_make_device(&rig, setup), VK_ERROR_FEATURE_NOT_PRESENT);
    setup.more_features = NULL;
    MUST(rig_make_device(&rig, setup));
    assert_true(is_hooked(rig.device, "vkCmdBeginRendering"));
    rig_close(&rig);
}

TEST(the_feature_of_vulkan_1_3_does_not_reach_an_older_driver)
{
    VkPhysicalDeviceVulkan13Features core = {.sType = TYPE(PHYSICAL_DEVICE_VULKAN_1_3_FEATURES),
                                             .dynamicRendering = VK_TRUE};
    Rig rig = rig_open((RigSetup){.layers = on_older.layers, .minor = 2, .more_features = &core});
    assert_true(core.dynamicRendering);
    assert_true(is_hooked(rig.device, "vkCmdBeginRenderingKHR"));
    rig_close(&rig);
}

/* Recording */

typedef struct {
    const Rig *rig;
    VkCommandPool pool;
    VkCommandBuffer commands;
} Recorder;

static VkCommandBuffer allocate(const Recorder *recorder, VkCommandBufferLevel level)
{
    VkCommandBuffer commands;
    MUST(vkAllocateCommandBuffers(
        recorder->rig->device,
        &(VkCommandBufferAllocateInfo){TYPE(COMMAND_BUFFER_ALLOCATE_INFO), NULL, recorder->pool, level, 1}, &commands));
    return commands;
}

static Recorder recorder_open(const Rig *rig)
{
    Recorder recorder = {.rig = rig};
    const VkCommandPoolCreateInfo info = {TYPE(COMMAND_POOL_CREATE_INFO), NULL,
                                          VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT, 0};
    MUST(vkCreateCommandPool(rig->device, &info, NULL, &recorder.pool));
    recorder.commands = allocate(&recorder, VK_COMMAND_BUFFER_LEVEL_PRIMARY);
    return recorder;
}

static void recorder_close(const Recorder *recorder)
{
    vkDestroyCommandPool(recorder->rig->device, recorder->pool, NULL);
}

static void begin(VkCommandBuffer commands)
{
    static const VkCommandBufferInheritanceInfo nothing = {.sType = TYPE(COMMAND_BUFFER_INHERITANCE_INFO)};
    MUST(vkBeginCommandBuffer(commands,
                              &(VkCommandBufferBeginInfo){TYPE(COMMAND_BUFFER_BEGIN_INFO), NULL, 0, &nothing}));
}

static void submit(const Rig *rig, VkCommandBuffer commands)
{
    MUST(vkQueueSubmit(
        rig->queue, 1,
        &(VkSubmitInfo){.sType = TYPE(SUBMIT_INFO), .commandBufferCount = 1, .pCommandBuffers = &commands},
        VK_NULL_HANDLE));
    MUST(vkQueueWaitIdle(rig->queue));
}

static Canvas canvas_of(const Rig *rig, uint32_t width)
{
    Canvas canvas;
    MUST(canvas_make(rig, (CanvasSetup){.format = COLOR_FORMAT, .size = {width, 32}, .layers = 1, .samples = 1},
                     &canvas));
    return canvas;
}

static void begin_on(const Rig *rig, VkCommandBuffer commands, VkImageView view, const void *chain)
{
    const VkRenderingAttachmentInfo color = {
        .sType = TYPE(RENDERING_ATTACHMENT_INFO), .imageView = view, .imageLayout = VK_IMAGE_LAYOUT_GENERAL};
    const VkMemoryBarrier order = {TYPE(MEMORY_BARRIER), NULL, VK_ACCESS_MEMORY_WRITE_BIT,
                                   VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT};
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 1, &order,
                         0, NULL, 0, NULL);
    rig->begin(commands,
               &(VkRenderingInfo){TYPE(RENDERING_INFO), chain, 0, {{8, 8}, {8, 16}}, 1, 0, 1, &color, NULL, NULL});
}

static void record_pass(const Rig *rig, VkCommandBuffer commands, VkImageView view)
{
    begin(commands);
    begin_on(rig, commands, view, NULL);
    rig->end(commands);
    MUST(vkEndCommandBuffer(commands));
}

static void resize(const Recorder *recorder, uint32_t first, uint32_t count)
{
    for (uint32_t width = first; width < first + count; width++) {
        Canvas canvas = canvas_of(recorder->rig, width);
        record_pass(recorder->rig, recorder->commands, canvas.view);
        canvas_free(recorder->rig, &canvas);
    }
}

TEST(a_hit_allocates_nothing_and_serves_any_equal_view)
{
    Heap heap = {0};
    const VkAllocationCallbacks callbacks = heap_callbacks(&heap);
    Rig rig = rig_open((RigSetup){.layers = on_older.layers, .minor = 2, .callbacks = &callbacks});
    Canvas canvases[] = {canvas_of(&rig, 64), canvas_of(&rig, 64)};
    Recorder recorder = recorder_open(&rig);
    size_t cold = heap.calls;
    record_pass(&rig, recorder.commands, canvases[0].view);
    assert_true(heap.calls > cold);
    canvas_free(&rig, &canvases[0]);
    size_t warm = heap.calls;
    record_pass(&rig, recorder.commands, canvases[1].view);
    assert_int_equal(heap.calls, warm);

    recorder_close(&recorder);
    recorder = recorder_open(&rig);
    record_pass(&rig, recorder.commands, canvases[1].view);
    assert_int_equal(older_log()->begins, 3);
    assert_int_equal(older_log()->framebuffers_made, 1);
    assert_int_equal(older_log()->framebuffer_size.width, 64);
    recorder_close(&recorder);
    rig_close(&rig);
    assert_int_equal(heap.blocks, 0);
}

TEST(resizing_is_bounded_and_spares_what_a_command_buffer_names)
{
    Heap heap = {0};
    const VkAllocationCallbacks callbacks = heap_callbacks(&heap);
    Rig rig = rig_open((RigSetup){.layers = on_older.layers, .minor = 2, .callbacks = &callbacks});
    Recorder recorder = recorder_open(&rig);
    VkCommandBuffer kept = older_log()->watched = allocate(&recorder, VK_COMMAND_BUFFER_LEVEL_PRIMARY);
    Canvas canvas = canvas_of(&rig, 20);
    record_pass(&rig, kept, canvas.view);
    resize(&recorder, 100, 1000);
    size_t bytes = heap.bytes;
    resize(&recorder, 1100, 2500);
    assert_int_equal(older_log()->framebuffers_made, 3501);
    assert_true(older_log()->framebuffers <= MAX_CACHED_FRAMEBUFFERS + 2);
    assert_true(heap.bytes <= 2 * bytes);
    submit(&rig, kept);
    assert_int_equal(older_log()->stale_uses, 0);

    /* Once it is reset, its framebuffer goes too. */
    MUST(vkResetCommandBuffer(kept, 0));
    resize(&recorder, 100, 2 * MAX_CACHED_FRAMEBUFFERS);
    submit(&rig, kept);
    assert_int_equal(older_log()->stale_uses, 1);
    recorder_close(&recorder);
    rig_close(&rig);
}

TEST(one_command_buffer_may_name_more_than_the_cache_keeps)
{
    Rig rig = rig_open(on_older);
    Recorder recorder = recorder_open(&rig);
    begin(recorder.commands);
    for (uint32_t i = 0; i < 5 * MAX_CACHED_FRAMEBUFFERS; i++) {
        rig.begin(
            recorder.commands,
            &(VkRenderingInfo){.sType = TYPE(RENDERING_INFO), .renderArea = {{0, 0}, {1 + i, 1}}, .layerCount = 1});
        rig.end(recorder.commands);
    }
    MUST(vkEndCommandBuffer(recorder.commands));
    assert_int_equal(older_log()->framebuffers, 5 * MAX_CACHED_FRAMEBUFFERS);
    recorder_close(&recorder);
    assert_int_equal(older_log()->framebuffers, MAX_CACHED_FRAMEBUFFERS);
    rig_close(&rig);
}

TEST(a_secondary_with_whole_passes_can_be_recorded_again_and_again)
{
    Rig rig = rig_open(validated);
    Recorder recorder = recorder_open(&rig);
    VkCommandBuffer secondaries[] = {allocate(&recorder, VK_COMMAND_BUFFER_LEVEL_SECONDARY),
                                     allocate(&recorder, VK_COMMAND_BUFFER_LEVEL_SECONDARY),
                                     allocate(&recorder, VK_COMMAND_BUFFER_LEVEL_SECONDARY)};
    for (unsigned round = 0; round < 8; round++) {
        for (unsigned i = 0; i < COUNT_OF(secondaries); i++) {
            begin(secondaries[i]);
            vkCmdSetLineWidth(secondaries[i], 1);
            if (round >> i & 1) {
                rig.begin(
                    secondaries[i],
                    &(VkRenderingInfo){.sType = TYPE(RENDERING_INFO), .renderArea = {{0, 0}, {4, 4}}, .layerCount = 1});
                rig.end(secondaries[i]);
            }
            MUST(vkEndCommandBuffer(secondaries[i]));
        }
        begin(recorder.commands);
        vkCmdExecuteCommands(recorder.commands, COUNT_OF(secondaries), secondaries);
        if (round == 5) { /* a recording that is given up */
            MUST(vkResetCommandBuffer(recorder.commands, 0));
            continue;
        }
        vkCmdSetLineWidth(recorder.commands, 1);
        MUST(vkEndCommandBuffer(recorder.commands));
        submit(&rig, recorder.commands);
        submit(&rig, recorder.commands);
    }
    assert_int_equal(older_log()->begins, 12);
    recorder_close(&recorder);
    assert_silent(rig.session);
    rig_close(&rig);
}

/* The pipeline allows for the attachment, and is used with it, without it, and with it again. */
static void draw_with_and_without(const Rig *rig, VkPipelineCreateFlags flag, const void *attachment)
{
    Brush brush;
    Canvas canvas = canvas_of(rig, 64);
    const BrushSetup setup = {
        .formats = {.colorAttachmentCount = 1, .pColorAttachmentFormats = &(VkFormat){COLOR_FORMAT}},
        .samples = 1,
        .flags = flag};
    MUST(brush_make(rig, &setup, &brush));
    Recorder recorder = recorder_open(rig);
    begin(recorder.commands);
    vkCmdBindPipeline(recorder.commands, VK_PIPELINE_BIND_POINT_GRAPHICS, brush.pipeline);
    vkCmdSetScissor(recorder.commands, 0, 1, &(VkRect2D){{8, 8}, {8, 8}});
    vkCmdPushConstants(recorder.commands, brush.layout, VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof(Stroke), &(Stroke){0});
    for (int i = 0; i < 4; i++) {
        begin_on(rig, recorder.commands, canvas.view, i % 2 ? attachment : NULL);
        vkCmdDraw(recorder.commands, 3, 1, 0, 0);
        vkCmdDraw(recorder.commands, 3, 1, 0, 0);
        rig->end(recorder.commands);
    }
    MUST(vkEndCommandBuffer(recorder.commands));
    assert_silent(rig->session);
    assert_int_equal(older_log()->draws, 8);
    assert_int_equal(older_log()->binds, 4);
    assert_int_equal(older_log()->pipelines_made, 2);
    assert_int_equal(older_log()->framebuffer_size.width, 16);
    assert_int_equal(older_log()->framebuffer_size.height, 24);
    recorder_close(&recorder);
    brush_free(rig, &brush);
    canvas_free(rig, &canvas);
}

TEST(a_shading_rate_attachment)
{
    VkPhysicalDeviceFragmentShadingRateFeaturesKHR features = {
        .sType = TYPE(PHYSICAL_DEVICE_FRAGMENT_SHADING_RATE_FEATURES_KHR), .attachmentFragmentShadingRate = VK_TRUE};
    Rig rig = rig_open((RigSetup){.layers = validated.layers,
                                  .minor = 2,
                                  .more_extension = "VK_KHR_fragment_shading_rate",
                                  .more_features = &features});
    Canvas rates;
    MUST(canvas_make(
        &rig,
        (CanvasSetup){
            VK_FORMAT_R8_UINT, {2, 6}, 0, 1, 1, VK_IMAGE_USAGE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR, false, 0},
        &rates));
    const VkRenderingFragmentShadingRateAttachmentInfoKHR attachment = {
        TYPE(RENDERING_FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR), NULL, rates.view, VK_IMAGE_LAYOUT_GENERAL, {8, 4}};
    draw_with_and_without(&rig, VK_PIPELINE_CREATE_RENDERING_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR, &attachment);
    assert_int_equal(older_log()->rate_texel.width, 8);
    assert_int_equal(older_log()->rate_texel.height, 4);
    rig_close(&rig);
}

TEST(a_density_map)
{
    VkPhysicalDeviceFragmentDensityMapFeaturesEXT features = {TYPE(PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_FEATURES_EXT),
                                                              NULL, VK_TRUE, VK_FALSE, VK_TRUE};
    Rig rig = rig_open((RigSetup){.layers = validated.layers,
                                  .minor = 2,
                                  .more_extension = "VK_EXT_fragment_density_map",
                                  .more_features = &features});
    Canvas map;
    MUST(canvas_make(
        &rig,
        (CanvasSetup){VK_FORMAT_R8G8_UNORM, {1, 3}, 0, 1, 1, VK_IMAGE_USAGE_FRAGMENT_DENSITY_MAP_BIT_EXT, false, 0},
        &map));
    const VkRenderingFragmentDensityMapAttachmentInfoEXT attachment = {
        TYPE(RENDERING_FRAGMENT_DENSITY_MAP_ATTACHMENT_INFO_EXT), NULL, map.view, VK_IMAGE_LAYOUT_GENERAL};
    draw_with_and_without(&rig, VK_PIPELINE_CREATE_RENDERING_FRAGMENT_DENSITY_MAP_ATTACHMENT_BIT_EXT, &attachment);
    assert_true(older_log()->has_density_map);
    rig_close(&rig);
}

/* The test driver gives both swapchains the same image handles. */
TEST(swapchain_images_have_the_size_of_the_latest_swapchain)
{
    Rig rig = rig_open((RigSetup){.layers = on_older.layers, .minor = 2, .more_extension = "VK_KHR_swapchain"});
    Recorder recorder = recorder_open(&rig);
    Window window = {0};
    window_set(&window, rig.session, (VkExtent2D){0, 0});
    driver_controls()->forced_image_handle = 0x7000;
    VkSwapchainKHR swapchain = VK_NULL_HANDLE;
    for (uint32_t width = 50; width < 53; width++) {
        const VkSwapchainCreateInfoKHR info = {.sType = TYPE(SWAPCHAIN_CREATE_INFO_KHR),
                                               .surface = window.surface,
                                               .imageFormat = COLOR_FORMAT,
                                               .imageExtent = {width, 32},
                                               .imageArrayLayers = 1,
                                               .imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
                                               .oldSwapchain = swapchain};
        VkImage images[DRIVER_SWAPCHAIN_IMAGES];
        MUST(vkCreateSwapchainKHR(rig.device, &info, NULL, &swapchain));
        MUST(vkGetSwapchainImagesKHR(rig.device, swapchain, &(uint32_t){COUNT_OF(images)}, images));
        if (width == 51)
            vkDestroySwapchainKHR(rig.device, info.oldSwapchain, NULL);
        const VkImageViewCreateInfo whole = {.sType = TYPE(IMAGE_VIEW_CREATE_INFO),
                                             .image = images[2],
                                             .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                             .format = COLOR_FORMAT,
                                             .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
        VkImageView view;
        MUST(vkCreateImageView(rig.device, &whole, NULL, &view));
        record_pass(&rig, recorder.commands, view);
        assert_int_equal(older_log()->framebuffer_size.width, width);
        vkDestroyImageView(rig.device, view, NULL);
    }
    recorder_close(&recorder);
    window_close(&window, rig.session);
    rig_close(&rig);
}

/* The layer "older" ends the process if the operation reaches it. */
TEST(the_programs_own_passes_may_store_none)
{
    Rig rig = rig_open((RigSetup){.layers = on_older.layers, .minor = 1});
    static const VkAttachmentDescription attachment = {.format = COLOR_FORMAT,
                                                       .samples = 1,
                                                       .storeOp = VK_ATTACHMENT_STORE_OP_NONE,
                                                       .finalLayout = VK_IMAGE_LAYOUT_GENERAL};
    const VkRenderPassCreateInfo info = {TYPE(RENDER_PASS_CREATE_INFO), NULL, 0,   1, &attachment, 1,
                                         &(VkSubpassDescription){0},    0,    NULL};
    VkRenderPass pass;
    MUST(vkCreateRenderPass(rig.device, &info, NULL, &pass));
    assert_int_equal(older_log()->passes, 1);
    rig_close(&rig);
}

/* Variants */

/* A library of a fragment shader that is given by its identifier. */
static VkPipeline shader_library(const Rig *rig)
{
    const VkPipelineShaderStageModuleIdentifierCreateInfoEXT identifier = {
        TYPE(PIPELINE_SHADER_STAGE_MODULE_IDENTIFIER_CREATE_INFO_EXT), NULL, 1, &(uint8_t){1}};
    const VkGraphicsPipelineCreateInfo info = {
        .sType = TYPE(GRAPHICS_PIPELINE_CREATE_INFO),
        .pNext = &(VkGraphicsPipelineLibraryCreateInfoEXT){TYPE(GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT), NULL,
                                                           VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT},
        .flags = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR | VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT,
        .stageCount = 1,
        .pStages = &(VkPipelineShaderStageCreateInfo){TYPE(PIPELINE_SHADER_STAGE_CREATE_INFO), &identifier,
                                                      .stage = VK_SHADER_STAGE_FRAGMENT_BIT, .pName = "main"}};
    VkPipeline library;
    MUST(vkCreateGraphicsPipelines(rig->device, VK_NULL_HANDLE, 1, &info, NULL, &library));
    return library;
}

/* Links it with an output of four samples. Returns how many variants that took. */
static unsigned link_to_output(const Rig *rig, VkPipeline library, const void *multisample_chain)
{
    VkPipelineLibraryCreateInfoKHR list = {TYPE(PIPELINE_LIBRARY_CREATE_INFO_KHR), NULL, 1, &library};
    const VkGraphicsPipelineCreateInfo info = {
        .sType = TYPE(GRAPHICS_PIPELINE_CREATE_INFO),
        .pNext =
            &(VkGraphicsPipelineLibraryCreateInfoEXT){TYPE(GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT), &list,
                                                      VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT},
        .pMultisampleState = &(VkPipelineMultisampleStateCreateInfo){TYPE(PIPELINE_MULTISAMPLE_STATE_CREATE_INFO),
                                                                     multisample_chain, .rasterizationSamples = 4}};
    unsigned before = older_log()->pipelines_made;
    VkPipeline pipeline;
    MUST(vkCreateGraphicsPipelines(rig->device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline));
    vkDestroyPipeline(rig->device, pipeline, NULL);
    return older_log()->pipelines_made - before - 1;
}

TEST(other_multisample_state_at_the_same_address_gets_another_variant)
{
    Rig rig = rig_open(on_older);
    VkPipeline library = shader_library(&rig);
    assert_int_equal(link_to_output(&rig, library, NULL), 1);
    assert_int_equal(link_to_output(&rig, library, NULL), 0);
    VkPipelineCoverageToColorStateCreateInfoNV coverage = {.sType =
                                                               TYPE(PIPELINE_COVERAGE_TO_COLOR_STATE_CREATE_INFO_NV)};
    assert_int_equal(link_to_output(&rig, library, &coverage), 1);
    coverage.coverageToColorEnable = VK_TRUE;
    assert_int_equal(link_to_output(&rig, library, &coverage), 1);
    vkDestroyPipeline(rig.device, library, NULL);
    rig_close(&rig);
}

TEST(a_library_without_code_serves_as_it_is)
{
    Rig rig = rig_open(on_older);
    VkPipeline library = shader_library(&rig);
    older_log()->cache_is_cold = true;
    assert_int_equal(link_to_output(&rig, library, NULL), 0);
    vkDestroyPipeline(rig.device, library, NULL);
    rig_close(&rig);
}

/* Failures */

/* Makes a device and plays a pass on it, and then again without the failure. Returns the first result. */
static VkResult play_failing(Rig *rig, Heap *heap, uint32_t seed)
{
    const VkAllocationCallbacks callbacks = heap_callbacks(heap);
    PassOutcome outcome;
    long objects = driver_controls()->live_objects;
    VkResult result = rig_make_device(rig, (RigSetup){.minor = 2, .callbacks = &callbacks});
    if (result == VK_SUCCESS) {
        result = random_pass_play(rig, seed, &outcome);
        assert_int_equal(result != VK_SUCCESS,
                         heap->failing ? heap->allocations >= heap->failing : !driver_controls()->failing_call);
        heap->failing = driver_controls()->failing_call = 0;
        MUST(random_pass_play(rig, seed, &outcome));
        vkDestroyDevice(rig->device, &callbacks);
        rig->device = VK_NULL_HANDLE;
    }
    assert_int_equal(heap->blocks, 0);
    assert_int_equal(driver_controls()->live_objects, objects);
    return result;
}

TEST(each_allocation_and_each_call_to_the_driver_may_fail)
{
    Rig rig = rig_start(on_older);
    unsigned failures = 0;
    for (uint32_t seed = 0; seed < 6; seed++) {
        VkResult result;
        for (size_t failing = 1; (result = play_failing(&rig, &(Heap){.only_layer = true, .failing = failing}, seed));
             failing++, failures++)
            assert_int_equal(result, VK_ERROR_OUT_OF_HOST_MEMORY);
        for (unsigned failing = 1;
             (driver_controls()->failing_call = failing, result = play_failing(&rig, &(Heap){0}, seed));
             failing++, failures++)
            assert_int_equal(result, VK_ERROR_OUT_OF_DEVICE_MEMORY);
    }
    assert_true(failures > 300);
    rig_close(&rig);
}

/* First the begin fails, then the variant of the pipeline, and then nothing. */
TEST(the_draws_of_a_pass_that_has_failed_do_not_reach_the_driver)
{
    Rig rig = rig_open(on_older); /* the test driver has every command */
    PFN_vkCmdBeginTransformFeedbackEXT begin_feedback =
        (PFN_vkCmdBeginTransformFeedbackEXT)vkGetDeviceProcAddr(rig.device, "vkCmdBeginTransformFeedbackEXT");
    PFN_vkCmdEndTransformFeedbackEXT end_feedback =
        (PFN_vkCmdEndTransformFeedbackEXT)vkGetDeviceProcAddr(rig.device, "vkCmdEndTransformFeedbackEXT");
    Recorder recorder = recorder_open(&rig);
    Canvas canvas = canvas_of(&rig, 64);
    Brush brush;
    MUST(brush_make(&rig, &(BrushSetup){.samples = 1, .discards = true}, &brush));
    begin(recorder.commands);
    vkCmdBindPipeline(recorder.commands, VK_PIPELINE_BIND_POINT_GRAPHICS, brush.pipeline);
    for (unsigned i = 0; i < 3; i++) {
        driver_controls()->failing_call = i == 0;
        begin_on(&rig, recorder.commands, canvas.view, NULL);
        driver_controls()->failing_call = i == 1;
        begin_feedback(recorder.commands, 0, 0, NULL, NULL);
        vkCmdDraw(recorder.commands, 3, 1, 0, 0);
        end_feedback(recorder.commands, 0, 0, NULL, NULL);
        rig.end(recorder.commands);
        assert_int_equal(older_log()->draws, i == 2);
        assert_int_equal(older_log()->feedback_ends, i == 2);
    }
    assert_int_equal(vkEndCommandBuffer(recorder.commands), VK_ERROR_OUT_OF_DEVICE_MEMORY);
    record_pass(&rig, recorder.commands, canvas.view);
    recorder_close(&recorder);
    brush_free(&rig, &brush);
    rig_close(&rig);
}

/* Threads */

static void *play_and_resize(void *rig)
{
    Recorder recorder = recorder_open(rig);
    for (uint32_t round = 0; round < 40; round++) {
        PassOutcome outcome;
        MUST(random_pass_play(rig, round, &outcome));
        resize(&recorder, 16 + 20 * round, 30);
    }
    recorder_close(&recorder);
    return NULL;
}

/* They ask for the same passes, pipelines and framebuffers at about the same time, and make each other's go. */
TEST(threads_share_the_cache)
{
    Rig rigs[4] = {rig_open((RigSetup){.layers = "emulation", .minor = 3, .forced = true})};
    long objects = driver_controls()->live_objects;
    pthread_t threads[COUNT_OF(rigs)];
    for (size_t i = 1; i < COUNT_OF(rigs); i++)
        rigs[i] = rigs[0]; /* the test driver's queue has no state */
    for (size_t i = 0; i < COUNT_OF(rigs); i++)
        pthread_create(&threads[i], NULL, play_and_resize, &rigs[i]);
    for (size_t i = 0; i < COUNT_OF(rigs); i++)
        pthread_join(threads[i], NULL);
    assert_true(driver_controls()->live_objects >= objects + MAX_CACHED_FRAMEBUFFERS);
    rig_close(&rigs[0]);
    assert_int_equal(driver_controls()->live_objects, objects);
}

int main(void)
{
#define CASE(name) cmocka_unit_test_setup(name, reset_driver)
    const struct CMUnitTest tests[] = {
        CASE(an_older_driver_gets_the_extension_and_keeps_its_version),
        CASE(a_driver_without_what_it_takes_gets_nothing),
        CASE(it_stays_out_of_a_device_that_has_dynamic_rendering_or_does_not_want_it),
        CASE(forcing_hides_what_cannot_be_emulated),
        CASE(the_feature_of_vulkan_1_3_does_not_reach_an_older_driver),
        CASE(a_hit_allocates_nothing_and_serves_any_equal_view),
        CASE(resizing_is_bounded_and_spares_what_a_command_buffer_names),
        CASE(one_command_buffer_may_name_more_than_the_cache_keeps),
        CASE(a_secondary_with_whole_passes_can_be_recorded_again_and_again),
        CASE(a_shading_rate_attachment),
        CASE(a_density_map),
        CASE(swapchain_images_have_the_size_of_the_latest_swapchain),
        CASE(the_programs_own_passes_may_store_none),
        CASE(other_multisample_state_at_the_same_address_gets_another_variant),
        CASE(a_library_without_code_serves_as_it_is),
        CASE(each_allocation_and_each_call_to_the_driver_may_fail),
        CASE(the_draws_of_a_pass_that_has_failed_do_not_reach_the_driver),
        CASE(threads_share_the_cache),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
