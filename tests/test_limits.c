/* Input past the stated limits, and broken input to calls that the layer only records. */
#include "base/bounds.h"
#include "testing.h"

static Session *session;
static Stage *stage;

static int open_stage(void **state)
{
    (void)state;
    session = session_open((Setup){.settings = "CONVERT=1", .lenient = true});
    stage = stage_build(session, "");
    return 0;
}

static int close_stage(void **state)
{
    (void)state;
    stage_free(stage);
    session_close(session);
    return 0;
}

/* A pass of `count` unused attachments, and a begin of a framebuffer for it whose last view is wrong. */
static void begin_with_attachments(uint32_t count)
{
    static VkAttachmentDescription attachments[MAX_ATTACHMENTS + 1];
    static VkFramebufferAttachmentImageInfo infos[MAX_ATTACHMENTS + 1];
    static VkImageView views[MAX_ATTACHMENTS + 1];
    for (uint32_t i = 0; i < count; i++) {
        attachments[i] = (VkAttachmentDescription){.format = VK_FORMAT_R8G8B8A8_UNORM,
                                                   .samples = VK_SAMPLE_COUNT_1_BIT,
                                                   .loadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
                                                   .finalLayout = VK_IMAGE_LAYOUT_GENERAL};
        infos[i] = stage->infos[0];
        views[i] = stage->views[0];
    }
    infos[count - 1].width++;
    const VkRenderPassCreateInfo info = {.sType = TYPE(RENDER_PASS_CREATE_INFO),
                                         .attachmentCount = count,
                                         .pAttachments = attachments,
                                         .subpassCount = 1,
                                         .pSubpasses = &(VkSubpassDescription){0}};
    MUST(vkCreateRenderPass(session->device, &info, NULL, &stage->begun_pass));
    stage->begin.renderPass = stage->create.renderPass = stage->begun_pass;
    stage->given.attachmentCount = stage->create.attachmentCount = stage->declarations.attachmentImageInfoCount = count;
    stage->declarations.pAttachmentImageInfos = infos;
    stage->given.pAttachments = views;
    MUST(stage_create(stage, NULL));
    stage_run(stage, session_record(session));
}

TEST(attachments_at_the_limit_are_checked)
{
    begin_with_attachments(MAX_ATTACHMENTS);
    assert_string_equal(session_ids(session), WRONG_WIDTH_ID);
}

TEST(attachments_past_the_limit_go_unchecked_with_a_warning)
{
    begin_with_attachments(MAX_ATTACHMENTS + 1);
    assert_string_equal(session_ids(session), "IMAGELESS-limit");
    assert_contains(session->heard[0].text, "limit     256\n    given     257\n    unchecked the render pass and its");
}

TEST(format_lists_at_the_limit_are_checked)
{
    static VkFormat formats[MAX_LISTED_FORMATS];
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        formats[i] = VK_FORMAT_B8G8R8A8_UNORM;
    stage->infos[0].viewFormatCount = COUNT_OF(formats);
    stage->infos[0].pViewFormats = formats;
    MUST(stage_create(stage, NULL));
    assert_contains(heard_text(session, "03205"), "B8G8R8A8_UNORM and 488 more");
}

TEST(format_lists_past_the_limit_are_not_read)
{
    stage->infos[0].viewFormatCount = UINT32_MAX;
    MUST(stage_create(stage, NULL));
    stage_run(stage, session_record(session));
    stage->scene.attachment[0].image_list.count = MAX_LISTED_FORMATS + 1;
    stage->scene.attachment[1] = stage->scene.attachment[0];
    stage->scene.attachments = 2;
    MUST(stage_make_image(stage, 1));
    MUST(stage_make_view(stage, 1, &stage->views[1]));
    assert_string_equal(session_ids(session), "IMAGELESS-limit");
    assert_int_equal(session->count, 2);
}

TEST(stripes_past_the_limit_are_not_read)
{
    MUST(stage_create(stage, NULL));
    stage->striped.stripeInfoCount = MAX_STRIPES + 1;
    stage->given.pNext = &stage->striped;
    stage_run(stage, session_record(session));
    assert_string_equal(session_ids(session), "IMAGELESS-limit");
}

/* One view as both attachments, which only the last subpass renders to. */
static const char *ids_with_aliases_in_subpass(uint32_t subpass)
{
    static VkSubpassDescription subpasses[MAX_ALIASING_SUBPASSES + 1];
    const VkAttachmentDescription attachment = {.flags = VK_ATTACHMENT_DESCRIPTION_MAY_ALIAS_BIT,
                                                .format = VK_FORMAT_R8G8B8A8_UNORM,
                                                .samples = VK_SAMPLE_COUNT_1_BIT,
                                                .loadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
                                                .finalLayout = VK_IMAGE_LAYOUT_GENERAL};
    const VkAttachmentDescription attachments[] = {attachment, attachment};
    const VkAttachmentReference colors[] = {{0, VK_IMAGE_LAYOUT_GENERAL}, {1, VK_IMAGE_LAYOUT_GENERAL}};
    const VkImageView views[] = {stage->views[0], stage->views[0]};
    memset(subpasses, 0, sizeof subpasses);
    subpasses[subpass] = (VkSubpassDescription){.colorAttachmentCount = 2, .pColorAttachments = colors};
    const VkRenderPassCreateInfo pass = {TYPE(RENDER_PASS_CREATE_INFO), .attachmentCount = 2,
                                         .pAttachments = attachments, .subpassCount = subpass + 1,
                                         .pSubpasses = subpasses};
    VkRenderPassBeginInfo begin = {TYPE(RENDER_PASS_BEGIN_INFO), .renderArea.extent = {1, 1}};
    MUST(vkCreateRenderPass(session->device, &pass, NULL, &begin.renderPass));
    const VkFramebufferCreateInfo framebuffer = {
        TYPE(FRAMEBUFFER_CREATE_INFO), NULL, 0, begin.renderPass, 2, views, 1, 1, 1};
    MUST(vkCreateFramebuffer(session->device, &framebuffer, NULL, &begin.framebuffer));
    session_forget(session);
    vkCmdBeginRenderPass(session_record(session), &begin, VK_SUBPASS_CONTENTS_INLINE);
    vkDestroyFramebuffer(session->device, begin.framebuffer, NULL);
    vkDestroyRenderPass(session->device, begin.renderPass, NULL);
    return session_ids(session);
}

TEST(aliases_in_late_subpasses_go_unchecked_with_a_warning)
{
    assert_string_equal(ids_with_aliases_in_subpass(MAX_ALIASING_SUBPASSES - 1),
                        "VUID-vkCmdBeginRenderPass-framebuffer-09045");
    assert_string_equal(ids_with_aliases_in_subpass(MAX_ALIASING_SUBPASSES), "IMAGELESS-limit");
}

TEST(long_names_are_cut)
{
    static char name[100000];
    memset(name, '\x01', sizeof name - 1); /* each byte takes the most room in a finding */
    stage->infos[0].width++;
    MUST(stage_create(stage, NULL));
    MUST(session_name(session, VK_OBJECT_TYPE_FRAMEBUFFER, HANDLE_BITS(stage->framebuffer), name));
    assert_contains(heard_text(session, "IMAGELESS-limit"), "first 512 bytes");
    stage_run(stage, session_record(session));
    assert_int_equal(strlen(session->heard[1].first_name), MAX_NAME_BYTES);
    assert_contains(session->heard[1].text, "\n  rule: ");
}

TEST(a_chain_that_loops_never_reaches_the_driver)
{
    VkBaseInStructure loop = {.sType = TYPE(ATTACHMENT_REFERENCE_STENCIL_LAYOUT), .pNext = &loop};
    const VkAttachmentReference2 reference = {.pNext = &loop};
    const VkSubpassDescription2 subpass = {.colorAttachmentCount = 1, .pColorAttachments = &reference};
    VkDevice device = session->device;
    long live = driver_controls()->live_objects;
    const VkResult results[] = {
        vkCreateImage(device, &(VkImageCreateInfo){.pNext = &loop}, NULL, &(VkImage){0}),
        vkCreateImageView(device, &(VkImageViewCreateInfo){.pNext = &loop}, NULL, &(VkImageView){0}),
        vkCreateRenderPass(device, &(VkRenderPassCreateInfo){.pNext = &loop}, NULL, &(VkRenderPass){0}),
        vkCreateRenderPass2(device, &(VkRenderPassCreateInfo2){.subpassCount = 1, .pSubpasses = &subpass}, NULL,
                            &(VkRenderPass){0}),
        vkBeginCommandBuffer(session_allocate(session, VK_COMMAND_BUFFER_LEVEL_PRIMARY),
                             &(VkCommandBufferBeginInfo){.pNext = &loop}),
    };
    for (size_t i = 0; i < COUNT_OF(results); i++)
        assert_int_equal(results[i], VK_ERROR_VALIDATION_FAILED_EXT);
    assert_int_equal(session_count(session, "IMAGELESS-endless-chain"), COUNT_OF(results));
    assert_int_equal(driver_controls()->live_objects, live);
}

TEST(a_broken_render_pass_gets_one_error_and_can_be_used)
{
    const VkSubpassDescription null_colors = {.colorAttachmentCount = 1};
    const VkSubpassDescription out_of_range = {.pDepthStencilAttachment = &(VkAttachmentReference){.attachment = 7}};
    const VkRenderPassCreateInfo infos[] = {{.attachmentCount = 2},
                                            {.subpassCount = 1},
                                            {.dependencyCount = 1},
                                            {.subpassCount = 1, .pSubpasses = &null_colors},
                                            {.subpassCount = 1, .pSubpasses = &out_of_range}};
    for (size_t i = 0; i < COUNT_OF(infos); i++) {
        MUST(vkCreateRenderPass(session->device, &infos[i], NULL, &stage->create.renderPass));
        stage->begin.renderPass = stage->create.renderPass;
        MUST(stage_create(stage, NULL));
        stage_run(stage, session_record(session));
        vkDestroyFramebuffer(session->device, stage->framebuffer, NULL);
        vkDestroyRenderPass(session->device, stage->create.renderPass, NULL);
        assert_int_equal(session->errors, i + 1);
    }
    stage->framebuffer = VK_NULL_HANDLE;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(attachments_at_the_limit_are_checked, open_stage, close_stage),
        cmocka_unit_test_setup_teardown(attachments_past_the_limit_go_unchecked_with_a_warning, open_stage,
                                        close_stage),
        cmocka_unit_test_setup_teardown(format_lists_at_the_limit_are_checked, open_stage, close_stage),
        cmocka_unit_test_setup_teardown(format_lists_past_the_limit_are_not_read, open_stage, close_stage),
        cmocka_unit_test_setup_teardown(stripes_past_the_limit_are_not_read, open_stage, close_stage),
        cmocka_unit_test_setup_teardown(aliases_in_late_subpasses_go_unchecked_with_a_warning, open_stage, close_stage),
        cmocka_unit_test_setup_teardown(long_names_are_cut, open_stage, close_stage),
        cmocka_unit_test_setup_teardown(a_chain_that_loops_never_reaches_the_driver, open_stage, close_stage),
        cmocka_unit_test_setup_teardown(a_broken_render_pass_gets_one_error_and_can_be_used, open_stage, close_stage),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
