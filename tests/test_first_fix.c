/* Which fix comes first: the one that keeps the picture, or the one for a handle that was another object's. */
#include "script.h"
#include "testing.h"

#define KEPT_HANDLE "if the program has kept the handle of the destroyed "

/* Plays the parts in order. The object that an odd one creates gets the handle 0x77. */
static void assert_first_fix(const char *const parts[5], const char *fix, const char *also)
{
    Session *session = session_open(script_setup("swapchain", (Setup){.queues = true, .lenient = true}));
    Player *player = player_open(session);
    script_start(player, parts[0]);
    for (size_t i = 1; i < 5 && parts[i]; i++) {
        driver_controls()->forced_handle = i % 2 ? 0x77 : 0;
        script_continue(player, parts[i]);
    }
    driver_controls()->forced_handle = 0;
    script_finish(player);
    assert_true(session->errors);
    const char *text = session->heard[0].text;
    const char *first = strstr(text, "\n  fix: ");
    if (!first || !text_after(first + strlen("\n  fix: "), fix) || !strstr(text, also))
        fail_msg("after \"%s\", wanted \"%s\" and \"%s\" in:\n%s", parts[0], fix, also, text);
    assert_int_equal(strstr(text, "has the handle of") != NULL, text_after(fix, KEPT_HANDLE) != NULL);
    player_close(player);
    session_close(session);
}

typedef struct {
    const char *parts[5], *fix, *also;
} Case;

TEST(a_reused_handle_is_named_where_it_explains_the_finding)
{
    static const Case cases[] = {
        {{"swapchain w; image c format=rgba", "view hdr of=c", "destroy view=hdr", "view v of=w0",
          "pipeline x colors=rgba; rendering v; draw x"},
         KEPT_HANDLE "view",
         "view \"v\" has the handle of view \"hdr\", which was destroyed and would have fitted"},
        {{"image c; image small width=8", "view big of=c", "destroy view=big", "view v of=small",
          "rendering v width=32"},
         KEPT_HANDLE "view",
         "or: recreate image \"small\""},
        {{"image c; image b format=bgra", "pipeline x colors=rgba", "destroy pipeline=x", "pipeline y colors=bgra",
          "rendering c; draw y"},
         KEPT_HANDLE "pipeline",
         "has the handle of an earlier pipeline"},
        {{"image b format=bgra; pass q of=b; image c; pass p of=c", "pipeline x pass=p", "destroy pipeline=x",
          "pipeline y pass=q", "begin p; draw y"},
         KEPT_HANDLE "pipeline",
         "is not compatible"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_first_fix(cases[i].parts, cases[i].fix, cases[i].also);
}

TEST(a_reused_handle_that_explains_nothing_is_not_named)
{
    static const Case cases[] = {
        /* The earlier view would not have fitted either. */
        {{"swapchain w; image d format=d32", "view depth of=d", "destroy view=depth", "view v of=w0",
          "pipeline x colors=rgba; rendering v; draw x"},
         "VkPipelineRenderingCreateInfo::",
         ""},
        /* The new view is the replacement of the earlier one. */
        {{"image c format=rgba; image b format=bgra", "view hdr1 of=c", "destroy view=hdr1", "view hdr2 of=b",
          "pipeline x colors=rgba; rendering hdr2; draw x"},
         "VkPipelineRenderingCreateInfo::",
         ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_first_fix(cases[i].parts, cases[i].fix, cases[i].also);
}

static const char *text_of_scene(Session *session, const char *words)
{
    scene_play(session, words);
    assert_true(session->errors);
    return session->heard[0].text;
}

TEST(a_view_with_a_reused_handle_in_a_framebuffer)
{
    for (int classic = 0; classic < 2; classic++) {
        Session *session = session_open((Setup){0});
        Stage *stage = stage_build(session, classic ? "classic=1 1.role=depth" : "classic=0 1.role=depth");
        VkImageView stale;
        driver_controls()->forced_handle = 0x77;
        MUST(stage_make_view(stage, 0, &stale));
        vkDestroyImageView(session->device, stale, NULL);
        MUST(stage_make_view(stage, 1, &stale));
        driver_controls()->forced_handle = 0;
        const VkImageView views[] = {stale, stage->views[1]};
        stage->create.pAttachments = stage->given.pAttachments = views;
        if (stage_create(stage, NULL) == VK_SUCCESS)
            stage_run(stage, session_record(session));
        assert_contains(session->heard[0].text, "\n  fix: " KEPT_HANDLE "view");
        vkDestroyImageView(session->device, stale, NULL);
        stage_free(stage);
        session_close(session);
    }
}

TEST(an_attachment_that_a_resize_has_left_out_is_to_grow)
{
    Session *session = session_open((Setup){0});
    const char *text = text_of_scene(session, "classic=1 1.role=depth 1.image.width=48");
    assert_contains(text, "\n  fix: recreate image ");
    assert_contains(text, "\n   or: VkFramebufferCreateInfo::width = 48;");
    text = text_of_scene(session, "classic=0 1.role=depth 1.image.width=48 1.declared.width=96");
    assert_contains(text, "\n  fix: recreate image ");
    assert_contains(text, "\n   or: pAttachmentImageInfos[1].width = 48;");
    text = text_of_scene(session, "classic=0 1.role=depth 1.image.width=48");
    assert_contains(text, "with 96, and declare that\n   or: if 48 is right, VkFramebufferCreateInfo::width = 48;");
    session_close(session);

    assert_first_fix((const char *[5]){"image c; image d format=d32 width=8; rendering c depth=d width=32"},
                     "recreate image \"d\": VkImageCreateInfo::extent.width = 32;", "or: if less is to be rendered");
    /* Here the window has shrunk, and the area is out of date. */
    assert_first_fix((const char *[5]){"swapchain w width=8; rendering w0 width=32"}, "renderArea.extent.width = 8;",
                     "");
}

TEST(either_format_of_a_resolve_may_be_the_wrong_one)
{
    assert_first_fix((const char *[5]){"image m samples=4; image r format=bgra; pass 1.role=resolve"},
                     "pAttachments[0].format = VK_FORMAT_B8G8R8A8_UNORM;",
                     "or: if the multisampled attachment is right, pAttachments[1].format = VK_FORMAT_R8G8B8A8_UNORM;");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_reused_handle_is_named_where_it_explains_the_finding),
        cmocka_unit_test(a_reused_handle_that_explains_nothing_is_not_named),
        cmocka_unit_test(a_view_with_a_reused_handle_in_a_framebuffer),
        cmocka_unit_test(an_attachment_that_a_resize_has_left_out_is_to_grow),
        cmocka_unit_test(either_format_of_a_resolve_may_be_the_wrong_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
