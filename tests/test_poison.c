/* Poison, texel by texel, with the Khronos layer and its hazards below ours: test_poison DRIVER [SEEDS]. */
#include "canvas.h"
#include "pipeline_states.h"
#include "testing.h"

#include "base/registry.h"
#include "plain.frag.h"
#include "shape.vert.h"

#define LOAD(name) VK_ATTACHMENT_LOAD_OP_##name
#define STORE(name) VK_ATTACHMENT_STORE_OP_##name
#define LAYOUT(name) VK_IMAGE_LAYOUT_##name
#define USAGE(name) VK_IMAGE_USAGE_##name##_BIT
#define NO_LOADS .load = {LOAD(DONT_CARE), LOAD(DONT_CARE)}
#define NO_STORES .store = {STORE(DONT_CARE), STORE(DONT_CARE)}
#define DEPTH_STENCIL VK_FORMAT_D32_SFLOAT_S8_UINT
#define NOTE "IMAGELESS-not-poisoned"

static const char *driver;
static bool on_swiftshader; /* it clears and resolves whole views, so the layer leaves some things alone there */
static unsigned seeds = 100;
static const VkRect2D part = {{3, 2}, {7, 5}};
static const VkRect2D spot = {{4, 3}, {2, 3}};

/* The features that decide how the layer fills. */
enum { HAS_RENDERING = 1, HAS_SEPARATE_LAYOUTS = 2, HAS_BOTH = 3 };

static Session *open_device(unsigned features, Setup setup)
{
    VkPhysicalDeviceVulkan13Features three = {.sType = TYPE(PHYSICAL_DEVICE_VULKAN_1_3_FEATURES),
                                              .synchronization2 = VK_TRUE,
                                              .dynamicRendering = (features & HAS_RENDERING) != 0};
    VkPhysicalDeviceImagelessFramebufferFeatures imageless = {TYPE(PHYSICAL_DEVICE_IMAGELESS_FRAMEBUFFER_FEATURES),
                                                              &three, VK_TRUE};
    VkPhysicalDeviceSeparateDepthStencilLayoutsFeatures separate = {
        TYPE(PHYSICAL_DEVICE_SEPARATE_DEPTH_STENCIL_LAYOUTS_FEATURES), &imageless,
        (features & HAS_SEPARATE_LAYOUTS) != 0};
    const VkPhysicalDeviceMultiviewFeatures multiview = {
        .sType = TYPE(PHYSICAL_DEVICE_MULTIVIEW_FEATURES), .pNext = &separate, .multiview = VK_TRUE};
    bool real = strcmp(driver, "test") != 0;
    setup.driver = driver;
    setup.layers = real ? "ours khronos" : "ours";
    setup.settings = setup.settings ? setup.settings : "POISON=1";
    setup.api = VK_API_VERSION_1_3;
    setup.with |= real ? WITH_HAZARDS : 0;
    setup.lenient = true;
    setup.device_chain = &multiview;
    return session_open(setup);
}

/* These programs read what they have discarded, so there may be warnings. */
static void assert_valid(Session *session, unsigned notes, const char *what)
{
    for (unsigned i = 0; i < session->count && i < HEARD_KEPT; i++)
        if (session->heard[i].severity == VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT)
            fail_msg("%s: %s\n%s", what, session->heard[i].id, session->heard[i].text);
    assert_int_equal(session->errors, 0);
    if (session_count(session, NOTE) != notes)
        fail_msg("%s: %u notes, not %u\n%s", what, session_count(session, NOTE), notes, heard_text(session, NOTE));
    session_forget(session);
}

static void assert_one_note(Session *session, const char *words)
{
    assert_contains(heard_text(session, NOTE), words);
    assert_valid(session, 1, words);
}

/* The Khronos layer reports any object that is left. */
static void close_device(Session *session)
{
    session_end(session);
    assert_valid(session, 0, "the end");
    session_close(session);
}

static void assert_right_up_to(const Comparison *comparison, Content last, const char *what)
{
    for (Content content = CLEARED; content <= last; content++)
        if (comparison->wrong[content])
            fail_msg("%s: %u wrong texels, first with %s", what, comparison->wrong[content],
                     comparison->first_wrong[content]);
}

/* The sheet is as its model says, and has some of that content. Closes the canvas. */
static void assert_shows(Canvas *canvas, Sheet *sheet, Content content)
{
    Comparison comparison = {0};
    Session *session = canvas->session;
    canvas_compare(canvas, sheet, &comparison);
    canvas_close(canvas);
    assert_valid(session, 0, "the pass");
    assert_right_up_to(&comparison, TRANSITION_POISON, "the pass");
    assert_true(comparison.right[content] > 0);
}

/* One sheet with each of the three causes, each in a layer of its own and in only a part of that. */
static void paint_causes(Session *session, VkFormat format, PassForm form, Comparison *comparison)
{
    Canvas *canvas = canvas_open(session, false);
    Sheet *sheet = canvas_cleared_sheet(canvas, &(Sheet){.format = format, .layers = 4});
    canvas_pass(canvas, sheet, (CanvasPass){form, NO_LOADS, .area = part, .drawn = spot});
    canvas_pass(canvas, sheet, (CanvasPass){form, NO_STORES, .area = part, .drawn = spot, .base_layer = 1});
    canvas_discard(canvas, sheet, LAYOUT(GENERAL),
                   (CanvasDiscard){(CanvasBarrierForm)form, .range = {.baseArrayLayer = 2, .layerCount = 1}});
    canvas_compare(canvas, sheet, comparison);
    canvas_close(canvas);
}

static void assert_causes(unsigned features, const char *settings, size_t formats)
{
    Session *session = open_device(features, (Setup){.settings = settings});
    for (size_t i = 0; i < formats; i++) {
        for (PassForm form = CLASSIC; form < (features & HAS_RENDERING ? PASS_FORMS : DYNAMIC); form++) {
            Comparison comparison = {0};
            paint_causes(session, canvas_format(i), form, &comparison);
            assert_valid(session, 0, settings);
            assert_right_up_to(&comparison, TRANSITION_POISON, settings);
            unsigned planes = canvas_format(i) == DEPTH_STENCIL ? 2 : 1;
            assert_int_equal(comparison.right[LOAD_POISON], planes * (7 * 5 - 2 * 3));
            assert_int_equal(comparison.right[STORE_POISON], planes * 7 * 5);
            assert_int_equal(comparison.right[TRANSITION_POISON], planes * CANVAS_WIDTH * CANVAS_HEIGHT);
        }
    }
    close_device(session);
}

TEST(each_cause_has_its_own_value_in_each_format)
{
    assert_causes(0, "POISON=1", CANVAS_FORMATS);
    assert_causes(HAS_BOTH, "POISON=1", CANVAS_FORMATS);
}

TEST(it_works_with_conversion_and_without_validation)
{
    assert_causes(0, "POISON=1 CONVERT=1", 1);
    assert_causes(HAS_BOTH, "POISON=1 VALIDATE=0", 1);
    assert_causes(0, "POISON=1 VALIDATE=0 CONVERT=1", 1);
}

TEST(without_the_setting_nothing_shows)
{
    Comparison comparison = {0};
    Session *session = open_device(HAS_BOTH, (Setup){.settings = ""});
    for (PassForm form = CLASSIC; form < PASS_FORMS; form++)
        paint_causes(session, canvas_format(0), form, &comparison);
    assert_right_up_to(&comparison, DRAWN, "off");
    for (Content content = LOAD_POISON; content <= TRANSITION_POISON; content++)
        assert_true(comparison.wrong[content] && !comparison.right[content]);
    close_device(session);
}

TEST(a_resolve_reads_before_the_store_is_poisoned)
{
    Session *session = open_device(HAS_BOTH, (Setup){0});
    for (unsigned i = 0; i < 2 * PASS_FORMS; i++) {
        Comparison comparison = {0};
        Canvas *canvas = canvas_open(session, true);
        Sheet *many = canvas_cleared_sheet(canvas, &(Sheet){.samples = 4});
        Sheet *one = canvas_cleared_sheet(canvas, &(Sheet){0});
        canvas_pass(canvas, many, (CanvasPass){i / 2, NO_STORES, .drawn = spot, .two_parts = i % 2, .resolve = one});
        canvas_compare(canvas, one, &comparison);
        assert_int_equal(comparison.right[DRAWN], 2 * 3);
        assert_int_equal(comparison.right[CLEARED], CANVAS_WIDTH * CANVAS_HEIGHT - 2 * 3);
        if (on_swiftshader) {
            canvas_close(canvas);
            assert_valid(session, i == 0, "the note");
        } else {
            assert_shows(canvas, many, STORE_POISON);
        }
    }
    close_device(session);
}

TEST(poison_does_not_spread_beyond_what_a_pass_renders)
{
    Comparison comparison = {0};
    Session *session = open_device(HAS_BOTH, (Setup){0});
    for (PassForm form = CLASSIC; form < PASS_FORMS; form++) {
        Canvas *canvas = canvas_open(session, true);
        Sheet *layered = canvas_cleared_sheet(canvas, &(Sheet){.layers = 2});
        Sheet *many = canvas_cleared_sheet(canvas, &(Sheet){.samples = 4});
        Sheet *one = canvas_cleared_sheet(canvas, &(Sheet){0});
        canvas_pass(canvas, layered, (CanvasPass){form, NO_LOADS, NO_STORES, .more_layers = 1});
        canvas_pass(canvas, many, (CanvasPass){form, NO_STORES, .resolve = one});
        canvas_pass(canvas, many,
                    (CanvasPass){form, .load = {LOAD(CLEAR)}, .area = part, .drawn = spot, .resolve = one});
        canvas_compare(canvas, layered, &comparison);
        canvas_compare(canvas, one, &comparison);
        canvas_close(canvas);
    }
    assert_valid(session, on_swiftshader ? 2 : 0, "the passes");
    assert_right_up_to(&comparison, TRANSITION_POISON, "the passes");
    close_device(session);
}

TEST(a_pass_from_undefined_loses_what_lies_outside_its_area)
{
    Session *session = open_device(0, (Setup){0});
    Canvas *canvas = canvas_open(session, false);
    Sheet *sheet = canvas_cleared_sheet(canvas, &(Sheet){0});
    canvas_pass(canvas, sheet, (CanvasPass){.load = {LOAD(CLEAR)}, .area = part, .from_undefined = true});
    assert_shows(canvas, sheet, TRANSITION_POISON);
    close_device(session);
}

/* Our own check, and the Khronos layer's, still see the load that the program gave. */
TEST(a_load_from_undefined_is_reported_and_shows)
{
    Session *session = open_device(0, (Setup){0});
    Canvas *canvas = canvas_open(session, false);
    Sheet *sheet = canvas_cleared_sheet(canvas, &(Sheet){0});
    canvas_pass(canvas, sheet, (CanvasPass){.drawn = spot, .from_undefined = true});
    assert_int_equal(session_count(session, "06699"), 2);
    assert_int_equal(session->errors, 2);
    session_forget(session);
    assert_shows(canvas, sheet, TRANSITION_POISON);
    close_device(session);
}

/* The program's barrier knows nothing of the stage in which the layer writes. */
TEST(a_fill_comes_before_what_the_barrier_was_for)
{
    Session *session = open_device(HAS_BOTH, (Setup){0});
    Canvas *canvas = canvas_open(session, true);
    Sheet *sheet = canvas_sheet(canvas, &(Sheet){.layers = 2, .usage = USAGE(TRANSFER_DST)});
    const VkImageMemoryBarrier barrier = {.sType = TYPE(IMAGE_MEMORY_BARRIER),
                                          .dstAccessMask = sheet->access = VK_ACCESS_TRANSFER_WRITE_BIT,
                                          .newLayout = sheet->layouts[0] = sheet->layouts[1] = LAYOUT(GENERAL),
                                          .image = sheet->image,
                                          .subresourceRange = {sheet->aspects, 0, 1, 0, 2}};
    sheet->stages = VK_PIPELINE_STAGE_TRANSFER_BIT;
    vkCmdPipelineBarrier(canvas->commands, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, sheet->stages, 0, 0, NULL, 0, NULL, 1,
                         &barrier);
    vkCmdClearColorImage(canvas->commands, sheet->image, LAYOUT(GENERAL), &(VkClearColorValue){0}, 1,
                         &(VkImageSubresourceRange){sheet->aspects, 0, 1, 0, 1});
    memset(sheet->model[0][0][0], CLEARED, sizeof sheet->model[0][0][0]);
    memset(sheet->model[0][0][1], TRANSITION_POISON, sizeof sheet->model[0][0][1]);
    assert_shows(canvas, sheet, CLEARED);
    close_device(session);
}

TEST(store_op_none_keeps_the_contents)
{
    Session *session = open_device(HAS_BOTH, (Setup){0});
    Canvas *canvas = canvas_open(session, true);
    Sheet *sheet = canvas_cleared_sheet(canvas, &(Sheet){.format = DEPTH_STENCIL});
    canvas_pass(canvas, sheet, (CanvasPass){DYNAMIC, .store = {STORE(NONE), STORE(DONT_CARE)}, .read_only = true});
    assert_shows(canvas, sheet, CLEARED);
    close_device(session);
}

TEST(an_image_that_cannot_be_rendered_to_is_cleared)
{
    const Sheet wanted[] = {{.usage = USAGE(INPUT_ATTACHMENT) | USAGE(TRANSFER_DST), .levels = 2, .layers = 2},
                            {.usage = USAGE(TRANSFER_DST), .layers = 4, .is_3d = true}};
    Session *session = open_device(0, (Setup){0});
    for (size_t i = 0; i < COUNT_OF(wanted); i++) {
        Canvas *canvas = canvas_open(session, false);
        Sheet *sheet = canvas_sheet(canvas, &wanted[i]);
        canvas_discard(canvas, sheet, LAYOUT(TRANSFER_SRC_OPTIMAL), (CanvasDiscard){0});
        assert_shows(canvas, sheet, TRANSITION_POISON);
    }
    close_device(session);
}

TEST(slices_of_a_3d_image_are_filled_apart)
{
    Session *session = open_device(0, (Setup){0});
    Canvas *canvas = canvas_open(session, false);
    Sheet *sheet =
        canvas_sheet(canvas, &(Sheet){.layers = 4, .is_3d = true, .flags = VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT});
    canvas_discard(canvas, sheet, LAYOUT(GENERAL), (CanvasDiscard){0});
    canvas_pass(canvas, sheet,
                (CanvasPass){NO_STORES, .area = part, .base_layer = 1, .layers = 2, .load = {LOAD(CLEAR)}});
    assert_shows(canvas, sheet, STORE_POISON);
    close_device(session);
}

/* Bound state and queries */

static VkPipelineShaderStageCreateInfo load_shader(Canvas *canvas, VkShaderStageFlagBits stage, const uint32_t *code,
                                                   size_t size)
{
    VkPipelineShaderStageCreateInfo info = {
        .sType = TYPE(PIPELINE_SHADER_STAGE_CREATE_INFO), .stage = stage, .pName = "main"};
    const VkShaderModuleCreateInfo module = {TYPE(SHADER_MODULE_CREATE_INFO), NULL, 0, size, code};
    MUST(vkCreateShaderModule(canvas->device, &module, NULL, &info.module));
    canvas_own(canvas, VK_OBJECT_TYPE_SHADER_MODULE, HANDLE_BITS(info.module));
    return info;
}

/* A white triangle, within `spot`, which it covers. */
static void bind_triangle(Canvas *canvas, const Sheet *sheet)
{
    const float white[] = {1, 1, 1, 1};
    const VkPushConstantRange constants = {VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof white};
    VkPipelineLayout layout;
    VkPipeline pipeline;
    MUST(vkCreatePipelineLayout(
        canvas->device,
        &(VkPipelineLayoutCreateInfo){TYPE(PIPELINE_LAYOUT_CREATE_INFO), NULL, 0, 0, NULL, 1, &constants}, NULL,
        &layout));
    canvas_own(canvas, VK_OBJECT_TYPE_PIPELINE_LAYOUT, HANDLE_BITS(layout));
    const VkPipelineShaderStageCreateInfo shaders[] = {
        load_shader(canvas, VK_SHADER_STAGE_VERTEX_BIT, shape_vert, sizeof shape_vert),
        load_shader(canvas, VK_SHADER_STAGE_FRAGMENT_BIT, plain_frag, sizeof plain_frag)};
    const VkPipelineColorBlendAttachmentState open = {.colorWriteMask = 0xf};
    const VkGraphicsPipelineCreateInfo info = {
        .sType = TYPE(GRAPHICS_PIPELINE_CREATE_INFO),
        .pNext =
            &(VkPipelineRenderingCreateInfo){TYPE(PIPELINE_RENDERING_CREATE_INFO), NULL, 0, 1, &sheet->format, 0, 0},
        .stageCount = 2,
        .pStages = shaders,
        .pVertexInputState = &no_vertex_input,
        .pInputAssemblyState = &triangle_list,
        .pViewportState = &(VkPipelineViewportStateCreateInfo){TYPE(PIPELINE_VIEWPORT_STATE_CREATE_INFO), NULL, 0, 1,
                                                               &(VkViewport){-45, -45, 100, 100, 0, 1}, 1, NULL},
        .pRasterizationState = &filled_polygons,
        .pMultisampleState = &one_sample,
        .pColorBlendState =
            &(VkPipelineColorBlendStateCreateInfo){
                .sType = TYPE(PIPELINE_COLOR_BLEND_STATE_CREATE_INFO), .attachmentCount = 1, .pAttachments = &open},
        .pDynamicState = &(VkPipelineDynamicStateCreateInfo){TYPE(PIPELINE_DYNAMIC_STATE_CREATE_INFO), NULL, 0, 1,
                                                             &(VkDynamicState){VK_DYNAMIC_STATE_SCISSOR}},
        .layout = layout};
    MUST(vkCreateGraphicsPipelines(canvas->device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline));
    canvas_own(canvas, VK_OBJECT_TYPE_PIPELINE, HANDLE_BITS(pipeline));
    vkCmdBindPipeline(canvas->commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    vkCmdPushConstants(canvas->commands, layout, constants.stageFlags, 0, sizeof white, white);
    vkCmdSetScissor(canvas->commands, 0, 1, &spot);
}

static void draw_triangle(Canvas *canvas, Sheet *sheet)
{
    canvas_move(canvas, sheet, LAYOUT(COLOR_ATTACHMENT_OPTIMAL));
    const VkRenderingAttachmentInfo color = {.sType = TYPE(RENDERING_ATTACHMENT_INFO),
                                             .imageView = canvas_view(canvas, sheet, 0, 0, 1),
                                             .imageLayout = sheet->layouts[0]};
    vkCmdBeginRendering(canvas->commands,
                        &(VkRenderingInfo){TYPE(RENDERING_INFO), NULL, 0, part, 1, 0, 1, &color, NULL, NULL});
    vkCmdDraw(canvas->commands, 3, 1, 0, 0);
    vkCmdEndRendering(canvas->commands);
    for (int32_t y = 0; y < (int32_t)spot.extent.height; y++)
        memset(&sheet->model[0][0][0][spot.offset.y + y][spot.offset.x], DRAWN, spot.extent.width);
}

TEST(fills_leave_bound_state_and_queries_alone)
{
    Session *session = open_device(HAS_BOTH, (Setup){0});
    Canvas *canvas = canvas_open(session, true);
    Sheet *sheet = canvas_cleared_sheet(canvas, &(Sheet){.layers = 2});
    VkQueryPool pool;
    uint32_t samples[2];
    const VkQueryPoolCreateInfo queries = {TYPE(QUERY_POOL_CREATE_INFO), NULL, 0, VK_QUERY_TYPE_OCCLUSION, 2, 0};
    MUST(vkCreateQueryPool(canvas->device, &queries, NULL, &pool));
    canvas_own(canvas, VK_OBJECT_TYPE_QUERY_POOL, HANDLE_BITS(pool));
    vkCmdResetQueryPool(canvas->commands, pool, 0, 2);
    bind_triangle(canvas, sheet);

    vkCmdBeginQuery(canvas->commands, pool, 0, 0);
    canvas_discard(canvas, sheet, LAYOUT(GENERAL), (CanvasDiscard){0});
    canvas_pass(canvas, sheet, (CanvasPass){DYNAMIC, NO_LOADS, NO_STORES, .area = part});
    vkCmdEndQuery(canvas->commands, pool, 0);
    vkCmdBeginQuery(canvas->commands, pool, 1, 0);
    draw_triangle(canvas, sheet);
    vkCmdEndQuery(canvas->commands, pool, 1);

    canvas_run(canvas);
    MUST(vkGetQueryPoolResults(canvas->device, pool, 0, 2, sizeof samples, samples, sizeof *samples,
                               VK_QUERY_RESULT_WAIT_BIT));
    assert_true(samples[0] == 0 && samples[1] > 0);
    assert_shows(canvas, sheet, DRAWN);
    close_device(session);
}

/* Where it cannot fill */

/* Each is done twice, and must leave all CLEARED texels of the model. */
typedef struct {
    const char *words;
    unsigned features;
    Sheet sheet;
    CanvasPass pass;
    const CanvasDiscard *discard; /* in place of the pass */
} Refusal;

static void assert_refused(const Refusal *refusal)
{
    Comparison comparison = {0};
    Session *session = open_device(refusal->features, (Setup){.settings = "POISON=1 VALIDATE=0"});
    Canvas *canvas = canvas_open(session, false);
    bool rendered = !(refusal->sheet.usage & USAGE(INPUT_ATTACHMENT));
    Sheet *sheet = (rendered ? canvas_cleared_sheet : canvas_sheet)(canvas, &refusal->sheet);
    for (int round = 0; round < 2; round++) {
        if (refusal->discard)
            canvas_discard(canvas, sheet, LAYOUT(GENERAL), *refusal->discard);
        else
            canvas_pass(canvas, sheet, refusal->pass);
    }
    canvas_compare(canvas, sheet, &comparison);
    canvas_close(canvas);
    assert_one_note(session, refusal->words);
    assert_right_up_to(&comparison, DRAWN, refusal->words);
    assert_int_equal(comparison.right[LOAD_POISON] + comparison.right[STORE_POISON], 0);
    if (rendered) /* else its memory may hold poison from an earlier test */
        assert_int_equal(comparison.right[TRANSITION_POISON], 0);
    close_device(session);
}

TEST(what_cannot_be_filled_is_left_alone_with_one_note)
{
    static const VkExternalMemoryImageCreateInfo external = {.sType = TYPE(EXTERNAL_MEMORY_IMAGE_CREATE_INFO)};
    static const CanvasDiscard all;
    static const CanvasDiscard secondary = {.secondary = true};
    static const CanvasDiscard depth = {.range.aspectMask = VK_IMAGE_ASPECT_DEPTH_BIT};
    static const Refusal refusals[] = {
        {"external", .sheet.chain = &external, .discard = &all},
        {"an alias", .sheet.flags = VK_IMAGE_CREATE_ALIAS_BIT, .discard = &all},
        {"secondary command buffer", .discard = &secondary},
        {"the usage", .sheet.usage = USAGE(INPUT_ATTACHMENT), .discard = &all},
        {"other aspect", HAS_SEPARATE_LAYOUTS, .sheet.format = DEPTH_STENCIL, .discard = &depth},
        {"other aspect", HAS_RENDERING, .sheet.format = DEPTH_STENCIL,
         .pass = {DYNAMIC, NO_STORES, .read_only = true, .aspects = VK_IMAGE_ASPECT_DEPTH_BIT}},
        {"may alias", .pass = {NO_LOADS, NO_STORES, .may_alias = true}},
        {"read-only layout", .sheet.format = DEPTH_STENCIL, .pass = {.load[1] = LOAD(DONT_CARE), .read_only = true}},
        {"read-only layout", HAS_RENDERING, .sheet.format = DEPTH_STENCIL,
         .pass = {DYNAMIC, NO_LOADS, .read_only = true}},
    };
    for (size_t i = 0; i < COUNT_OF(refusals); i++)
        assert_refused(&refusals[i]);
}

/* These are recorded and not run. */
TEST(a_load_that_may_not_be_a_clear_stays_as_it_is)
{
    static const char *const scenes[][2] = {
        {"role=input image.usage=COLOR+INPUT load=dont_care", "only an input"},
        {"role=color role2=input image.usage=COLOR+INPUT load=dont_care view.layers=2 view_mask=1 view_mask2=3",
         "only an input"},
        {"1.role=none 1.initial=undefined", "no subpass uses"},
    };
    for (size_t i = 0; i < COUNT_OF(scenes); i++) {
        Session *session = open_device(0, (Setup){0});
        Stage *stage = stage_ready(session, scenes[i][0]);
        stage_run(stage, session_record(session));
        stage_free(stage);
        assert_one_note(session, scenes[i][1]);
        close_device(session);
    }
}

/* Random passes */

static uint64_t random_state;

static uint32_t below(uint32_t end)
{
    random_state = random_state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)(random_state >> 33) % end;
}

static VkRect2D rectangle_in(VkRect2D outer)
{
    uint32_t x = below(outer.extent.width);
    uint32_t y = below(outer.extent.height);
    return (VkRect2D){{outer.offset.x + (int32_t)x, outer.offset.y + (int32_t)y},
                      {1 + below(outer.extent.width - x), 1 + below(outer.extent.height - y)}};
}

static VkImageLayout any_layout(const Sheet *sheet)
{
    const VkImageLayout layouts[] = {LAYOUT(GENERAL), LAYOUT(TRANSFER_SRC_OPTIMAL), LAYOUT(ATTACHMENT_OPTIMAL),
                                     sheet->aspects == VK_IMAGE_ASPECT_COLOR_BIT ? LAYOUT(COLOR_ATTACHMENT_OPTIMAL)
                                                                                 : LAYOUT(READ_ONLY_OPTIMAL)};
    return layouts[below(COUNT_OF(layouts))];
}

static VkImageAspectFlags one_aspect(void)
{
    return below(2) ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_STENCIL_BIT;
}

static void choose_region(CanvasPass *pass, const Sheet *sheet)
{
    pass->level = below(sheet->levels);
    pass->area = (VkRect2D){.extent = {CANVAS_WIDTH >> pass->level, CANVAS_HEIGHT >> pass->level}};
    pass->area = below(3) ? rectangle_in(pass->area) : pass->area;
    pass->base_layer = below(sheet->layers);
    uint32_t room = sheet->layers - pass->base_layer;
    uint32_t used = 1 + below(room);
    if (below(3))
        pass->layers = used;
    else
        pass->view_mask = 1U << (used - 1) | below(1U << used);
    pass->more_layers = on_swiftshader ? 0 : below(room - used + 1);
}

static CanvasPass random_pass(const Sheet *sheet, Sheet *resolve, unsigned features)
{
    CanvasPass pass = {.form = below(features & HAS_RENDERING ? PASS_FORMS + 1 : DYNAMIC)};
    pass.form = pass.form > DYNAMIC ? DYNAMIC : pass.form;
    pass.secondary = !below(4);
    pass.two_parts = !below(3);
    pass.resolve = below(2) ? resolve : NULL;
    pass.read_only = sheet->aspects != VK_IMAGE_ASPECT_COLOR_BIT && !below(4);
    choose_region(&pass, sheet);
    if (!pass.read_only && below(4))
        pass.drawn = rectangle_in(pass.area);
    if (pass.form != DYNAMIC && sheet->levels == 1 && pass.layers == sheet->layers) {
        pass.from_undefined = !pass.read_only && below(2);
        pass.final = below(2) ? any_layout(sheet) : 0;
    }
    for (size_t i = 0; i < 2; i++) {
        pass.load[i] = pass.from_undefined ? 1 + below(2) : below(pass.read_only ? 1 : 3);
        pass.store[i] = !below(3);
    }
    if (pass.form == DYNAMIC && sheet->format == DEPTH_STENCIL && below(2) &&
        (!pass.read_only || (features & HAS_SEPARATE_LAYOUTS)))
        pass.aspects = one_aspect();
    return pass;
}

static void random_discard(Canvas *canvas, Sheet *sheet, unsigned features)
{
    bool always_filled = (features & HAS_RENDERING) || (sheet->usage & USAGE(TRANSFER_DST));
    CanvasDiscard discard = {.form = below(BARRIER_FORMS)};
    discard.secondary = always_filled && discard.form < EVENT && !below(3);
    discard.no_destination = !below(4);
    discard.range.baseMipLevel = below(sheet->levels);
    discard.range.levelCount = below(sheet->levels - discard.range.baseMipLevel + 1);
    discard.range.baseArrayLayer = below(sheet->layers);
    discard.range.layerCount = below(sheet->layers - discard.range.baseArrayLayer + 1);
    if (sheet->format == DEPTH_STENCIL && (features & HAS_SEPARATE_LAYOUTS) && always_filled && below(2))
        discard.range.aspectMask = one_aspect();
    if (discard.form >= EVENT && canvas->buffer_count) /* Khronos 1.4.341 accuses an event after a resumed pass */
        canvas_run(canvas);
    canvas_discard(canvas, sheet, any_layout(sheet), discard);
}

static void play_seed(Session *session, unsigned features, unsigned seed, Comparison *comparison)
{
    random_state = seed * 4 + features;
    Canvas *canvas = canvas_open(session, features & HAS_SEPARATE_LAYOUTS);
    Sheet wanted = {.format = below(3) ? canvas_format(below(CANVAS_FORMATS)) : DEPTH_STENCIL};
    wanted.layers = below(2) ? 1 : 1 + below(CANVAS_LAYERS);
    wanted.usage = below(3) ? 0 : USAGE(TRANSFER_DST);
    wanted.levels = 1 + below(CANVAS_LEVELS);
    if (!on_swiftshader && !below(5))
        wanted = (Sheet){.samples = 4, .layers = wanted.layers, .usage = wanted.usage};
    /* Debian 12's lavapipe resolves only the first layer of an image. */
    Sheet *resolve = wanted.samples && wanted.layers == 1 ? canvas_cleared_sheet(canvas, &(Sheet){0}) : NULL;
    Sheet *sheet = canvas_cleared_sheet(canvas, &wanted);
    for (uint32_t steps = 1 + below(4); steps--;) {
        if (below(4))
            canvas_pass(canvas, sheet, random_pass(sheet, resolve, features));
        else
            random_discard(canvas, sheet, features);
    }
    canvas_compare(canvas, sheet, comparison);
    if (resolve)
        canvas_compare(canvas, resolve, comparison);
    canvas_close(canvas);
}

TEST(random_passes_have_poison_only_where_they_discard)
{
    static const char *const settings[] = {"POISON=1 CONVERT=1", "POISON=1 VALIDATE=0", "POISON=1", "POISON=1"};
    for (unsigned features = 0; features <= HAS_BOTH; features++) {
        Comparison comparison = {0};
        Session *session = open_device(features, (Setup){.settings = settings[features]});
        for (unsigned seed = 0; seed < seeds; seed++) {
            char what[64];
            snprintf(what, sizeof what, "features %u, seed %u", features, seed);
            play_seed(session, features, seed, &comparison);
            assert_valid(session, 0, what);
            assert_right_up_to(&comparison, TRANSITION_POISON, what);
        }
        for (Content content = CLEARED; content < CONTENT_KINDS; content++)
            assert_true(comparison.right[content] > 0);
        close_device(session);
    }
}

/* On the test driver */

static VkImageMemoryBarrier discarding(const Sheet *sheet)
{
    return (VkImageMemoryBarrier){.sType = TYPE(IMAGE_MEMORY_BARRIER),
                                  .newLayout = LAYOUT(GENERAL),
                                  .image = sheet->image,
                                  .subresourceRange = {sheet->aspects, 0, 1, 0, 1}};
}

/* Returns how many objects the layer has made for them. */
static long record_barriers(const Canvas *canvas, uint32_t count, const VkImageMemoryBarrier *barriers)
{
    long before = driver_controls()->live_objects;
    vkCmdPipelineBarrier(canvas->commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0,
                         NULL, 0, NULL, count, barriers);
    return driver_controls()->live_objects - before;
}

TEST(a_queue_without_graphics_gets_one_note)
{
    Session *session = open_device(0, (Setup){.with = WITH_NO_GRAPHICS});
    Canvas *canvas = canvas_open(session, false);
    VkImageMemoryBarrier barrier = discarding(canvas_sheet(canvas, &(Sheet){.usage = USAGE(TRANSFER_DST)}));
    assert_int_equal(record_barriers(canvas, 1, &barrier), 0);
    assert_valid(session, 0, "a compute queue can clear colour");
    for (int round = 0; round < 2; round++) {
        barrier = discarding(canvas_sheet(canvas, &(Sheet){0}));
        assert_int_equal(record_barriers(canvas, 1, &barrier), 0);
    }
    assert_one_note(session, "queue family");
    canvas_close(canvas);
    close_device(session);
}

TEST(only_an_image_that_is_ours_to_write_is_filled)
{
    Session *session = open_device(0, (Setup){.settings = "POISON=1 VALIDATE=0"});
    Canvas *canvas = canvas_open(session, false);
    VkImageMemoryBarrier barriers[2];
    barriers[0] = discarding(canvas_sheet(canvas, &(Sheet){.flags = VK_IMAGE_CREATE_PROTECTED_BIT}));
    assert_int_equal(record_barriers(canvas, 1, barriers), 0);
    assert_one_note(session, "protected");
    barriers[0] = discarding(canvas_sheet(canvas, &(Sheet){.flags = VK_IMAGE_CREATE_SUBSAMPLED_BIT_EXT}));
    assert_int_equal(record_barriers(canvas, 1, barriers), 0);
    assert_one_note(session, "this kind of image");

    barriers[0] = barriers[1] = discarding(canvas_sheet(canvas, &(Sheet){0}));
    barriers[1].oldLayout = LAYOUT(GENERAL);
    barriers[1].newLayout = LAYOUT(TRANSFER_SRC_OPTIMAL);
    assert_int_equal(record_barriers(canvas, 2, barriers), 0);
    assert_one_note(session, "another barrier");

    typedef VkResult(VKAPI_PTR * Transit)(VkDevice, uint32_t, const VkHostImageLayoutTransitionInfoEXT *);
    const VkHostImageLayoutTransitionInfoEXT on_host = {.image = barriers[0].image, .newLayout = LAYOUT(GENERAL)};
    MUST(((Transit)vkGetDeviceProcAddr(session->device, "vkTransitionImageLayoutEXT"))(session->device, 1, &on_host));
    assert_one_note(session, "on the host");

    barriers[0].dstQueueFamilyIndex = 1; /* a release */
    assert_int_equal(record_barriers(canvas, 1, barriers), 0);
    barriers[0].srcQueueFamilyIndex = 1;
    barriers[0].dstQueueFamilyIndex = 0; /* an acquire, for which it makes a pass, a view and a framebuffer */
    assert_int_equal(record_barriers(canvas, 1, barriers), 3);
    assert_int_equal(record_barriers(canvas, 1, barriers), 0);
    canvas_close(canvas);
    close_device(session);
}

/* Fails one allocation of the layer, or one call of the driver, while a pass with all three causes is recorded. Returns
 * whether that many were made. */
static bool record_with_failure(unsigned failing, bool in_driver)
{
    Heap heap = {.only_layer = true};
    const VkAllocationCallbacks callbacks = heap_callbacks(&heap);
    long live = driver_controls()->live_objects;
    Session *session = open_device(0, (Setup){.settings = "POISON=1 VALIDATE=0", .callbacks = &callbacks});
    Stage *stage = stage_ready(session, "classic=1 area.width=5");
    VkCommandBuffer commands = session_record(session);
    const VkAttachmentDescription color = {
        0, VK_FORMAT_R8G8B8A8_UNORM, VK_SAMPLE_COUNT_1_BIT, LOAD(DONT_CARE), STORE(DONT_CARE), 0,
        0, LAYOUT(UNDEFINED),        LAYOUT(GENERAL)};
    const VkSubpassDescription subpass = {.colorAttachmentCount = 1,
                                          .pColorAttachments = &(VkAttachmentReference){0, LAYOUT(GENERAL)}};
    const VkRenderPassCreateInfo info = {TYPE(RENDER_PASS_CREATE_INFO), NULL, 0, 1, &color, 1, &subpass, 0, NULL};
    VkRenderPassBeginInfo begin = stage->begin;

    heap.failing = in_driver ? 0 : heap.allocations + failing;
    driver_controls()->failing_call = in_driver ? failing : 0;
    bool created = vkCreateRenderPass(session->device, &info, NULL, &begin.renderPass) == VK_SUCCESS;
    if (created) {
        vkCmdBeginRenderPass(commands, &begin, VK_SUBPASS_CONTENTS_INLINE);
        vkCmdEndRenderPass(commands);
    }
    bool failed = in_driver ? !driver_controls()->failing_call : heap.allocations >= heap.failing;
    heap.failing = driver_controls()->failing_call = 0;
    MUST(vkEndCommandBuffer(commands));
    if (failed && created)
        assert_one_note(session, "no memory");
    if (created)
        vkDestroyRenderPass(session->device, begin.renderPass, NULL);
    stage_free(stage);
    close_device(session);
    assert_int_equal(heap.blocks, 0);
    assert_int_equal(driver_controls()->live_objects, live);
    return failed;
}

TEST(without_memory_the_program_goes_on)
{
    for (int in_driver = 0; in_driver <= 1; in_driver++) {
        unsigned failing = 1;
        while (record_with_failure(failing, in_driver))
            failing++;
        assert_in_range(failing, 6, 20);
    }
}

int main(int argc, char **argv)
{
    const struct CMUnitTest on_real_drivers[] = {
        cmocka_unit_test(each_cause_has_its_own_value_in_each_format),
        cmocka_unit_test(it_works_with_conversion_and_without_validation),
        cmocka_unit_test(without_the_setting_nothing_shows),
        cmocka_unit_test(a_resolve_reads_before_the_store_is_poisoned),
        cmocka_unit_test(poison_does_not_spread_beyond_what_a_pass_renders),
        cmocka_unit_test(a_pass_from_undefined_loses_what_lies_outside_its_area),
        cmocka_unit_test(a_load_from_undefined_is_reported_and_shows),
        cmocka_unit_test(a_fill_comes_before_what_the_barrier_was_for),
        cmocka_unit_test(store_op_none_keeps_the_contents),
        cmocka_unit_test(an_image_that_cannot_be_rendered_to_is_cleared),
        cmocka_unit_test(slices_of_a_3d_image_are_filled_apart),
        cmocka_unit_test(fills_leave_bound_state_and_queries_alone),
        cmocka_unit_test(what_cannot_be_filled_is_left_alone_with_one_note),
        cmocka_unit_test(a_load_that_may_not_be_a_clear_stays_as_it_is),
        cmocka_unit_test(random_passes_have_poison_only_where_they_discard),
    };
    const struct CMUnitTest on_the_test_driver[] = {
        cmocka_unit_test(a_queue_without_graphics_gets_one_note),
        cmocka_unit_test(only_an_image_that_is_ours_to_write_is_filled),
        cmocka_unit_test(without_memory_the_program_goes_on),
    };
    driver = argc > 1 ? argv[1] : "lavapipe";
    on_swiftshader = strcmp(driver, "swiftshader") == 0;
    if (argc > 2)
        seeds = (unsigned)strtoul(argv[2], NULL, 10);
    return strcmp(driver, "test") == 0 ? cmocka_run_group_tests(on_the_test_driver, NULL, NULL)
                                       : cmocka_run_group_tests(on_real_drivers, NULL, NULL);
}
