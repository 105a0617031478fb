#include "rig.h"

#include "base/registry.h"
#include "stroke.frag.h"
#include "stroke.vert.h"

#include <stdlib.h>
#include <string.h>

Rig rig_start(RigSetup setup)
{
    static const VkPhysicalDeviceFeatures2 nothing = {.sType = TYPE(PHYSICAL_DEVICE_FEATURES_2)};
    setenv("TEST_OLDER_VERSION", (char[]){(char)('0' + setup.minor), '\0'}, 1);
    setenv("VK_IMAGELESS_DYNAMIC_RENDERING_FORCE", setup.forced ? "1" : "0", 1);
    bool test_driver = !setup.driver || strcmp(setup.driver, "test") == 0;
    Rig rig = {.session = session_open((Setup){.driver = setup.driver,
                                               .layers = setup.layers,
                                               .api = VK_MAKE_API_VERSION(0, 1, setup.minor, 0),
                                               .feature = FEATURE_ABSENT,
                                               .with = WITH_HAZARDS | (test_driver ? WITH_SURFACES : 0U),
                                               .lenient = true,
                                               .device_chain = &nothing})};
    vkDestroyCommandPool(rig.session->device, rig.session->pool, NULL);
    vkDestroyDevice(rig.session->device, NULL);
    rig.session->pool = VK_NULL_HANDLE;
    rig.session->device = VK_NULL_HANDLE;
    session_forget(rig.session);
    if (strstr(setup.layers, "older"))
        *older_log() = (OlderLog){0};
    return rig;
}

/* It enables neither imageless framebuffers nor their extensions. */
VkResult rig_make_device(Rig *rig, RigSetup setup)
{
    bool real = strcmp(rig->session->setup.driver, "test") != 0;
    bool on_lavapipe = strcmp(rig->session->setup.driver, "lavapipe") == 0;
    const char *extensions[9] = {"VK_KHR_dynamic_rendering", "VK_KHR_depth_stencil_resolve",
                                 "VK_KHR_create_renderpass2"};
    uint32_t count = 3;
    if (real) {
        extensions[count++] = "VK_KHR_pipeline_library";
        extensions[count++] = "VK_EXT_graphics_pipeline_library";
        extensions[count++] = "VK_EXT_extended_dynamic_state";
        extensions[count++] = "VK_KHR_image_format_list";
    }
    if (on_lavapipe)
        extensions[count++] = "VK_EXT_multisampled_render_to_single_sampled";
    if (setup.more_extension)
        extensions[count++] = setup.more_extension;

    VkPhysicalDeviceDynamicRenderingFeatures rendering = {TYPE(PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES), NULL,
                                                          VK_TRUE};
    VkPhysicalDeviceMultiviewFeatures multiview = {.sType = TYPE(PHYSICAL_DEVICE_MULTIVIEW_FEATURES),
                                                   .multiview = VK_TRUE};
    VkPhysicalDeviceVulkan12Features core = {.sType = TYPE(PHYSICAL_DEVICE_VULKAN_1_2_FEATURES),
                                             .separateDepthStencilLayouts = VK_TRUE};
    VkPhysicalDeviceGraphicsPipelineLibraryFeaturesEXT libraries = {
        TYPE(PHYSICAL_DEVICE_GRAPHICS_PIPELINE_LIBRARY_FEATURES_EXT), NULL, VK_TRUE};
    VkPhysicalDeviceExtendedDynamicStateFeaturesEXT dynamic = {
        TYPE(PHYSICAL_DEVICE_EXTENDED_DYNAMIC_STATE_FEATURES_EXT), NULL, VK_TRUE};
    VkPhysicalDeviceMultisampledRenderToSingleSampledFeaturesEXT to_single = {
        TYPE(PHYSICAL_DEVICE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_FEATURES_EXT), NULL, VK_TRUE};
    const void *chain = setup.more_features;
    link_if(on_lavapipe, &chain, &to_single);
    link_if(setup.minor >= 2, &chain, &core);
    link_if(true, &chain, &rendering);
    link_if(true, &chain, &multiview);
    link_if(real, &chain, &libraries);
    link_if(real, &chain, &dynamic);
    const VkDeviceQueueCreateInfo queue = {
        .sType = TYPE(DEVICE_QUEUE_CREATE_INFO), .queueCount = 1, .pQueuePriorities = &(float){0}};
    const VkDeviceCreateInfo info = {.sType = TYPE(DEVICE_CREATE_INFO),
                                     .pNext = chain,
                                     .queueCreateInfoCount = 1,
                                     .pQueueCreateInfos = &queue,
                                     .enabledExtensionCount = count,
                                     .ppEnabledExtensionNames = extensions};
    VkResult result = vkCreateDevice(rig->session->physical, &info, setup.callbacks, &rig->device);
    if (core.imagelessFramebuffer || multiview.pNext != &rendering)
        give_up("a layer has written to the program's features");
    if (result != VK_SUCCESS) {
        rig->device = VK_NULL_HANDLE;
        return result;
    }
    VkPhysicalDeviceDepthStencilResolveProperties resolves = {
        .sType = TYPE(PHYSICAL_DEVICE_DEPTH_STENCIL_RESOLVE_PROPERTIES)};
    vkGetPhysicalDeviceProperties2(
        rig->session->physical,
        &(VkPhysicalDeviceProperties2){.sType = TYPE(PHYSICAL_DEVICE_PROPERTIES_2), .pNext = &resolves});
    vkGetDeviceQueue(rig->device, 0, 0, &rig->queue);
    rig->callbacks = setup.callbacks;
    rig->separate_layouts = setup.minor >= 2;
    rig->resolves_one_aspect = resolves.independentResolveNone;
    rig->begin = (PFN_vkCmdBeginRendering)vkGetDeviceProcAddr(rig->device, "vkCmdBeginRenderingKHR");
    rig->end = (PFN_vkCmdEndRendering)vkGetDeviceProcAddr(rig->device, "vkCmdEndRenderingKHR");
    rig->set_depth_test = (PFN_vkCmdSetDepthTestEnable)vkGetDeviceProcAddr(rig->device, "vkCmdSetDepthTestEnableEXT");
    rig->set_stencil_test =
        (PFN_vkCmdSetStencilTestEnable)vkGetDeviceProcAddr(rig->device, "vkCmdSetStencilTestEnableEXT");
    return VK_SUCCESS;
}

Rig rig_open(RigSetup setup)
{
    Rig rig = rig_start(setup);
    MUST(rig_make_device(&rig, setup));
    return rig;
}

void rig_close(Rig *rig)
{
    vkDestroyDevice(rig->device, rig->callbacks);
    session_close(rig->session);
}

VkImageSubresourceRange canvas_range(const Canvas *canvas)
{
    return (VkImageSubresourceRange){format_aspects(canvas->setup.format), canvas->setup.level, 1, 0,
                                     canvas->setup.layers};
}

VkResult canvas_make(const Rig *rig, CanvasSetup setup, Canvas *canvas)
{
    *canvas = (Canvas){.setup = setup};
    bool color = format_aspects(setup.format) == VK_IMAGE_ASPECT_COLOR_BIT;
    VkImageUsageFlags usual =
        VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT |
        (color ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT : VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
    const VkFormat formats[] = {VK_FORMAT_R32_UINT, setup.format};
    const VkImageFormatListCreateInfo list = {TYPE(IMAGE_FORMAT_LIST_CREATE_INFO), NULL, COUNT_OF(formats), formats};
    const VkImageCreateInfo image = {.sType = TYPE(IMAGE_CREATE_INFO),
                                     .pNext = setup.lists_formats ? &list : NULL,
                                     .flags =
                                         setup.flags | (setup.lists_formats ? VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT : 0U),
                                     .imageType = VK_IMAGE_TYPE_2D,
                                     .format = setup.format,
                                     .extent = {setup.size.width << setup.level, setup.size.height << setup.level, 1},
                                     .mipLevels = setup.level + 1,
                                     .arrayLayers = setup.layers,
                                     .samples = setup.samples,
                                     .usage = setup.usage ? setup.usage : usual};
    VkImage made;
    VkResult result = vkCreateImage(rig->device, &image, NULL, &made);
    if (result != VK_SUCCESS)
        return result;
    canvas->image = made;
    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(rig->device, made, &needs);
    result = vkAllocateMemory(rig->device, &(VkMemoryAllocateInfo){TYPE(MEMORY_ALLOCATE_INFO), NULL, needs.size, 0},
                              NULL, &canvas->memory);
    if (result == VK_SUCCESS)
        result = vkBindImageMemory(rig->device, made, canvas->memory, 0);
    VkImageViewCreateInfo view = {.sType = TYPE(IMAGE_VIEW_CREATE_INFO),
                                  .image = made,
                                  .viewType = VK_IMAGE_VIEW_TYPE_2D_ARRAY,
                                  .format = setup.format,
                                  .subresourceRange = canvas_range(canvas)};
    view.subresourceRange.layerCount = VK_REMAINING_ARRAY_LAYERS;
    return result == VK_SUCCESS ? vkCreateImageView(rig->device, &view, NULL, &canvas->view) : result;
}

void canvas_free(const Rig *rig, Canvas *canvas)
{
    vkDestroyImageView(rig->device, canvas->view, NULL);
    vkDestroyImage(rig->device, canvas->image, NULL);
    vkFreeMemory(rig->device, canvas->memory, NULL);
    *canvas = (Canvas){0};
}

/* On the heap, and wiped before the libraries are linked, so that a layer that keeps a pointer is found out. */
typedef struct {
    VkGraphicsPipelineCreateInfo info;
    VkPipelineRenderingCreateInfo formats;
    float shift;
    VkSpecializationMapEntry entry;
    VkSpecializationInfo values;
    VkPipelineShaderStageCreateInfo stages[2];
    VkPipelineVertexInputStateCreateInfo input;
    VkPipelineInputAssemblyStateCreateInfo assembly;
    VkViewport viewport;
    VkPipelineViewportStateCreateInfo viewports;
    VkPipelineRasterizationStateCreateInfo rasterization;
    VkPipelineMultisampleStateCreateInfo multisample;
    VkPipelineDepthStencilStateCreateInfo tests;
    VkPipelineColorBlendAttachmentState blends[4];
    VkPipelineColorBlendStateCreateInfo blend;
    VkDynamicState states[3];
    VkPipelineDynamicStateCreateInfo dynamic;
} PipelineState;

static void fill_state(PipelineState *s, const BrushSetup *setup, VkPipelineLayout layout,
                       const VkShaderModule *modules)
{
    const VkStencilOpState stencil = {VK_STENCIL_OP_INVERT,
                                      VK_STENCIL_OP_INCREMENT_AND_WRAP,
                                      VK_STENCIL_OP_DECREMENT_AND_WRAP,
                                      VK_COMPARE_OP_NOT_EQUAL,
                                      1,
                                      0xff,
                                      1};
    *s = (PipelineState){
        .info = {TYPE(GRAPHICS_PIPELINE_CREATE_INFO), &s->formats, setup->flags, setup->discards ? 1 : 2, s->stages,
                 &s->input, &s->assembly, NULL, &s->viewports, &s->rasterization, &s->multisample, &s->tests, &s->blend,
                 &s->dynamic, layout, .basePipelineIndex = -1},
        .formats = setup->formats,
        .shift = 0.1F,
        .entry = {0, 0, sizeof(float)},
        .values = {1, &s->entry, sizeof(float), &s->shift},
        .stages = {{TYPE(PIPELINE_SHADER_STAGE_CREATE_INFO), NULL, 0, VK_SHADER_STAGE_VERTEX_BIT, modules[0], "main",
                    &s->values},
                   {TYPE(PIPELINE_SHADER_STAGE_CREATE_INFO), NULL, 0, VK_SHADER_STAGE_FRAGMENT_BIT, modules[1], "main",
                    NULL}},
        .input = {.sType = TYPE(PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO)},
        .assembly = {.sType = TYPE(PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO),
                     .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST},
        .viewport = {0, 0, 24, 24, 0, 1},
        .viewports = {TYPE(PIPELINE_VIEWPORT_STATE_CREATE_INFO), NULL, 0, 1, &s->viewport, 1, NULL},
        .rasterization = {.sType = TYPE(PIPELINE_RASTERIZATION_STATE_CREATE_INFO),
                          .rasterizerDiscardEnable = setup->discards,
                          .lineWidth = 1},
        .multisample = {.sType = TYPE(PIPELINE_MULTISAMPLE_STATE_CREATE_INFO), .rasterizationSamples = setup->samples},
        .tests = {TYPE(PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO), NULL, 0,
                  (setup->tested & VK_IMAGE_ASPECT_DEPTH_BIT) != 0, setup->writes_depth, VK_COMPARE_OP_LESS, VK_FALSE,
                  (setup->tested & VK_IMAGE_ASPECT_STENCIL_BIT) != 0, stencil, stencil, 0, 1},
        .blend = {.sType = TYPE(PIPELINE_COLOR_BLEND_STATE_CREATE_INFO),
                  .attachmentCount = setup->formats.colorAttachmentCount,
                  .pAttachments = s->blends},
        .states = {VK_DYNAMIC_STATE_SCISSOR, VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE, VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE},
        .dynamic = {TYPE(PIPELINE_DYNAMIC_STATE_CREATE_INFO), NULL, 0, setup->dynamic_tests ? 3 : 1, s->states}};
    s->formats.sType = TYPE(PIPELINE_RENDERING_CREATE_INFO);
    for (size_t i = 0; i < COUNT_OF(s->blends); i++)
        s->blends[i] = (VkPipelineColorBlendAttachmentState){VK_TRUE,
                                                             VK_BLEND_FACTOR_SRC_ALPHA,
                                                             VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
                                                             VK_BLEND_OP_ADD,
                                                             VK_BLEND_FACTOR_ONE,
                                                             VK_BLEND_FACTOR_ZERO,
                                                             VK_BLEND_OP_ADD,
                                                             0xf};
}

/* Each library has only what Vulkan reads for its subset: the shaders have neither formats nor samples. */
static VkResult make_libraries(const Rig *rig, const PipelineState *state, VkPipeline *out)
{
    const VkPipelineRenderingCreateInfo views = {.sType = state->formats.sType, .viewMask = state->formats.viewMask};
    VkPipelineRenderingCreateInfo formats = state->formats;
    formats.viewMask = 0;
    VkGraphicsPipelineLibraryCreateInfoEXT subsets[4];
    VkGraphicsPipelineCreateInfo infos[] = {
        {.pVertexInputState = &state->input, .pInputAssemblyState = &state->assembly},
        {.stageCount = 1,
         .pStages = &state->stages[0],
         .pViewportState = &state->viewports,
         .pRasterizationState = &state->rasterization},
        {.stageCount = 1, .pStages = &state->stages[1], .pDepthStencilState = &state->tests},
        {.pMultisampleState = &state->multisample, .pColorBlendState = &state->blend}};
    for (uint32_t i = 0; i < COUNT_OF(infos); i++) {
        subsets[i] = (VkGraphicsPipelineLibraryCreateInfoEXT){TYPE(GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT),
                                                              (void *)(i == 3 ? &formats : &views), 1U << i};
        infos[i].sType = state->info.sType;
        infos[i].pNext = &subsets[i];
        infos[i].flags = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
        infos[i].pDynamicState = &state->dynamic;
        infos[i].layout = state->info.layout;
    }
    return vkCreateGraphicsPipelines(rig->device, VK_NULL_HANDLE, COUNT_OF(infos), infos, NULL, out);
}

static VkResult link_libraries(const Rig *rig, const Brush *brush, uint32_t count, const VkPipeline *libraries,
                               VkFlags flags, VkPipeline *out)
{
    const VkPipelineLibraryCreateInfoKHR list = {TYPE(PIPELINE_LIBRARY_CREATE_INFO_KHR), NULL, count, libraries};
    const VkGraphicsPipelineCreateInfo info = {
        .sType = TYPE(GRAPHICS_PIPELINE_CREATE_INFO), .pNext = &list, .flags = flags, .layout = brush->layout};
    return vkCreateGraphicsPipelines(rig->device, VK_NULL_HANDLE, 1, &info, NULL, out);
}

static VkResult make_from_modules(const Rig *rig, const BrushSetup *setup, Brush *brush)
{
    const VkShaderModuleCreateInfo code[] = {
        {TYPE(SHADER_MODULE_CREATE_INFO), NULL, 0, sizeof stroke_vert, stroke_vert},
        {TYPE(SHADER_MODULE_CREATE_INFO), NULL, 0, sizeof stroke_frag, stroke_frag}};
    VkShaderModule modules[2] = {0};
    VkResult result = VK_SUCCESS;
    for (size_t i = 0; i < COUNT_OF(modules) && result == VK_SUCCESS; i++)
        result = vkCreateShaderModule(rig->device, &code[i], setup->callbacks, &modules[i]);
    PipelineState *volatile state = malloc(sizeof *state);
    fill_state(state, setup, brush->layout, modules);
    if (result == VK_SUCCESS)
        result = setup->construction == WHOLE
                     ? vkCreateGraphicsPipelines(rig->device, VK_NULL_HANDLE, 1, &state->info, NULL, &brush->pipeline)
                     : make_libraries(rig, state, brush->libraries);
    memset(state, 0xdd, sizeof *state);
    free(state);
    for (size_t i = 0; i < COUNT_OF(modules); i++)
        vkDestroyShaderModule(rig->device, modules[i], setup->callbacks);
    return result;
}

VkResult brush_make(const Rig *rig, const BrushSetup *setup, Brush *brush)
{
    const VkPushConstantRange constants = {VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof(Stroke)};
    const VkPipelineLayoutCreateInfo layout = {
        .sType = TYPE(PIPELINE_LAYOUT_CREATE_INFO), .pushConstantRangeCount = 1, .pPushConstantRanges = &constants};
    *brush = (Brush){0};
    VkResult result = vkCreatePipelineLayout(rig->device, &layout, setup->callbacks, &brush->layout);
    if (result == VK_SUCCESS)
        result = make_from_modules(rig, setup, brush);
    if (result != VK_SUCCESS || setup->construction == WHOLE)
        return result;
    VkPipeline *libraries = brush->libraries;
    if (setup->construction == FROM_LIBRARIES)
        return link_libraries(rig, brush, 4, libraries, 0, &brush->pipeline);
    result = link_libraries(rig, brush, 2, libraries + 1, VK_PIPELINE_CREATE_LIBRARY_BIT_KHR, &libraries[4]);
    return result == VK_SUCCESS
               ? link_libraries(rig, brush, 3, (VkPipeline[]){libraries[0], libraries[4], libraries[3]}, 0,
                                &brush->pipeline)
               : result;
}

void brush_free(const Rig *rig, Brush *brush)
{
    vkDestroyPipelineLayout(rig->device, brush->layout, NULL);
    for (size_t i = 0; i < COUNT_OF(brush->libraries); i++)
        vkDestroyPipeline(rig->device, brush->libraries[i], NULL);
    vkDestroyPipeline(rig->device, brush->pipeline, NULL);
    *brush = (Brush){0};
}
