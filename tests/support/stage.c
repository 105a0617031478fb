#include "stage.h"

#include <stdlib.h>
#include <string.h>

static void fill_declaration(Stage *stage, uint32_t i)
{
    const SceneAttachment *a = &stage->scene.attachment[i];
    VkFramebufferAttachmentImageInfo *info = &stage->infos[i];
    *info = (VkFramebufferAttachmentImageInfo){TYPE(FRAMEBUFFER_ATTACHMENT_IMAGE_INFO),
                                               NULL,
                                               (VkFlags)a->declared_flags,
                                               (VkFlags)a->declared_usage,
                                               (uint32_t)a->declared_width,
                                               (uint32_t)a->declared_height,
                                               (uint32_t)a->declared_layers,
                                               (uint32_t)a->declared_list.count,
                                               a->declared_list.formats};
    stage->wide_flags[i] =
        (VkImageCreateFlags2CreateInfoKHR){STYPE_IMAGE_CREATE_FLAGS_2, NULL, (uint64_t)a->declared_flags2};
    stage->wide_usage[i] =
        (VkImageUsageFlags2CreateInfoKHR){STYPE_IMAGE_USAGE_FLAGS_2, NULL, (uint64_t)a->declared_usage2};
    link_if(a->declared_flags2 != UNSET, &info->pNext, &stage->wide_flags[i]);
    link_if(a->declared_usage2 != UNSET, &info->pNext, &stage->wide_usage[i]);
}

static void fill_create(Stage *stage)
{
    const Scene *scene = &stage->scene;
    for (uint32_t i = 0; i < scene->attachments; i++)
        fill_declaration(stage, i);
    for (int64_t i = scene->attachments; i < SCENE_ATTACHMENTS; i++)
        stage->infos[i] = stage->infos[0];
    stage->more_declarations = stage->declarations = (VkFramebufferAttachmentsCreateInfo){
        TYPE(FRAMEBUFFER_ATTACHMENTS_CREATE_INFO), NULL, or_u32(scene->infos, scene->attachments), stage->infos};
    stage->create = (VkFramebufferCreateInfo){.sType = TYPE(FRAMEBUFFER_CREATE_INFO),
                                              .flags = scene->classic ? 0 : VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT,
                                              .renderPass = stage->pass,
                                              .attachmentCount = or_u32(scene->count, scene->attachments),
                                              .pAttachments = scene->classic ? stage->views : NULL,
                                              .width = (uint32_t)scene->width,
                                              .height = (uint32_t)scene->height,
                                              .layers = (uint32_t)scene->layers};
    link_if(scene->classic ? HAS_QUIRK(scene, infos_anyway) : !HAS_QUIRK(scene, no_infos), &stage->create.pNext,
            &stage->declarations);
    link_if(HAS_QUIRK(scene, infos_twice), &stage->create.pNext, &stage->more_declarations);
}

/* Each part is the whole area, or for stripes a band of it, and the scene may change the last. */
static void fill_parts(Stage *stage)
{
    const Scene *scene = &stage->scene;
    uint32_t count = or_u32(scene->stripes, or_else(scene->view_areas, or_else(scene->device_areas, 0)));
    for (uint32_t i = 0; i < count && i < SCENE_PARTS; i++) {
        VkRect2D *part = &stage->parts[i];
        *part = (VkRect2D){{0, 0}, {96, 48}};
        if (scene->stripes != UNSET)
            *part = (VkRect2D){{0, (int32_t)(48 / count * i)}, {96, 48 / count}};
        if (i + 1 == count)
            *part = (VkRect2D){
                {(int32_t)or_else(scene->part_x, part->offset.x), (int32_t)or_else(scene->part_y, part->offset.y)},
                {or_u32(scene->part_width, part->extent.width), or_u32(scene->part_height, part->extent.height)}};
        stage->stripes[i] = (VkRenderPassStripeInfoARM){STYPE_STRIPE_BEGIN_INFO + 1, NULL, *part};
    }
    const VkRect2D *parts = HAS_QUIRK(scene, null_parts) ? NULL : stage->parts;
    stage->group =
        (VkDeviceGroupRenderPassBeginInfo){TYPE(DEVICE_GROUP_RENDER_PASS_BEGIN_INFO), NULL,
                                           or_u32(scene->device_mask, 1), or_u32(scene->device_areas, 0), parts};
    stage->transform = (VkRenderPassTransformBeginInfoQCOM){TYPE(RENDER_PASS_TRANSFORM_BEGIN_INFO_QCOM), NULL,
                                                            or_u32(scene->transform, 0)};
    stage->per_view = (VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM){STYPE_PER_VIEW_RENDER_AREAS_BEGIN_INFO,
                                                                             NULL, count, parts};
    stage->striped =
        (VkRenderPassStripeBeginInfoARM){STYPE_STRIPE_BEGIN_INFO, NULL, count, parts ? stage->stripes : NULL};
    link_if(scene->device_mask != UNSET || scene->device_areas != UNSET, &stage->begin.pNext, &stage->group);
    link_if(scene->transform != UNSET, &stage->begin.pNext, &stage->transform);
    link_if(scene->view_areas != UNSET, &stage->begin.pNext, &stage->per_view);
    link_if(scene->stripes != UNSET, &stage->begin.pNext, &stage->striped);
}

static void fill_locations(Stage *stage)
{
    const Scene *scene = &stage->scene;
    stage->attachment_locations.attachmentIndex = or_u32(scene->located_attachment, 0);
    stage->subpass_locations.subpassIndex = or_u32(scene->located_subpass, 0);
    stage->locations = (VkRenderPassSampleLocationsBeginInfoEXT){TYPE(RENDER_PASS_SAMPLE_LOCATIONS_BEGIN_INFO_EXT),
                                                                 NULL,
                                                                 1,
                                                                 &stage->attachment_locations,
                                                                 1,
                                                                 &stage->subpass_locations};
    link_if(scene->located_attachment != UNSET || scene->located_subpass != UNSET, &stage->begin.pNext,
            &stage->locations);
}

static void link_stray(Stage *stage)
{
    const void **chains[] = {[STRAY_CREATE] = &stage->create.pNext,
                             [STRAY_INFO] = &stage->infos[0].pNext,
                             [STRAY_BEGIN] = &stage->begin.pNext,
                             [STRAY_SUBPASS] = &stage->subpass.pNext};
    stage->stray.sType = TYPE(IMAGE_FORMAT_LIST_CREATE_INFO);
    link_if(stage->scene.stray != UNSET, chains[or_else(stage->scene.stray, STRAY_CREATE)], &stage->stray);
}

static void fill_begin(Stage *stage)
{
    const Scene *scene = &stage->scene;
    for (uint32_t i = 0; i < SCENE_ATTACHMENTS; i++)
        stage->given_views[i] = stage->views[i < scene->attachments ? or_else(scene->attachment[i].given, i) : 0];
    stage->more_given = stage->given = (VkRenderPassAttachmentBeginInfo){
        TYPE(RENDER_PASS_ATTACHMENT_BEGIN_INFO), NULL, or_u32(scene->views, scene->classic ? 0 : scene->attachments),
        stage->given_views};
    stage->subpass =
        (VkSubpassBeginInfo){TYPE(SUBPASS_BEGIN_INFO), NULL, or_u32(scene->contents, VK_SUBPASS_CONTENTS_INLINE)};
    stage->begin = (VkRenderPassBeginInfo){
        .sType = TYPE(RENDER_PASS_BEGIN_INFO),
        .renderPass = stage->begun_pass ? stage->begun_pass : stage->pass,
        .renderArea = {{(int32_t)or_else(scene->area_x, 0), (int32_t)or_else(scene->area_y, 0)},
                       {or_u32(scene->area_width, scene->width), or_u32(scene->area_height, scene->height)}},
        .clearValueCount = or_u32(scene->clears, SCENE_ATTACHMENTS),
        .pClearValues = stage->clears};
    link_if(scene->classic ? HAS_QUIRK(scene, views_anyway) : !HAS_QUIRK(scene, no_views), &stage->begin.pNext,
            &stage->given);
    link_if(HAS_QUIRK(scene, views_twice), &stage->begin.pNext, &stage->more_given);
    fill_parts(stage);
    fill_locations(stage);
    link_stray(stage);
}

Stage *stage_try(Session *session, VkDevice device, const char *words)
{
    Stage *stage = calloc(1, sizeof *stage);
    stage->session = session;
    stage->device = device;
    scene_parse(&stage->scene, words, false);
    VkResult result = stage_make_pass(stage, &stage->scene, &stage->pass);
    if (result == VK_SUCCESS && strstr(words, "begun.")) {
        Scene begun;
        scene_parse(&begun, words, true);
        result = stage_make_pass(stage, &begun, &stage->begun_pass);
    }
    for (uint32_t i = 0; result == VK_SUCCESS && i < stage->scene.attachments; i++) {
        result = stage_make_image(stage, i);
        if (result == VK_SUCCESS)
            result = stage_make_view(stage, i, &stage->views[i]);
    }
    stage->result = result;
    fill_create(stage);
    fill_begin(stage);
    return stage;
}

Stage *stage_build(Session *session, const char *words)
{
    Stage *stage = stage_try(session, session->device, words);
    if (stage->result != VK_SUCCESS)
        give_up("the scene \"%s\" cannot be built (%d): %s", words, stage->result,
                session->count ? session->heard[0].text : "");
    return stage;
}

Stage *stage_ready(Session *session, const char *words)
{
    Stage *stage = stage_build(session, words);
    if (stage_create(stage, NULL) != VK_SUCCESS)
        give_up("the scene \"%s\" has no framebuffer: %s", words, session->count ? session->heard[0].text : "");
    return stage;
}

VkResult stage_create(Stage *stage, const VkAllocationCallbacks *callbacks)
{
    VkFramebuffer made = VK_NULL_HANDLE;
    VkResult result =
        vkCreateFramebuffer(stage->device, HAS_QUIRK(&stage->scene, null_create_info) ? NULL : &stage->create,
                            callbacks, HAS_QUIRK(&stage->scene, null_out) ? NULL : &made);
    stage->begin.framebuffer = stage->framebuffer = result == VK_SUCCESS ? made : VK_NULL_HANDLE;
    return result;
}

void stage_begin(const Stage *stage, VkCommandBuffer commands)
{
    const VkRenderPassBeginInfo *info = HAS_QUIRK(&stage->scene, null_begin_info) ? NULL : &stage->begin;
    const VkSubpassBeginInfo *subpass = HAS_QUIRK(&stage->scene, null_subpass) ? NULL : &stage->subpass;
    if (stage->scene.form == 1) {
        vkCmdBeginRenderPass(commands, info, stage->subpass.contents);
    } else if (stage->scene.form == 2) {
        vkCmdBeginRenderPass2(commands, info, subpass);
    } else {
        DEVICE_COMMAND(stage, CmdBeginRenderPass2KHR);
        CmdBeginRenderPass2KHR(commands, info, subpass);
    }
}

void stage_finish(const Stage *stage, VkCommandBuffer commands)
{
    const VkSubpassBeginInfo next = {.sType = TYPE(SUBPASS_BEGIN_INFO)};
    const VkSubpassEndInfo end = {.sType = TYPE(SUBPASS_END_INFO)};
    if (stage->scene.form == 1) {
        if (stage->scene.subpasses > 1)
            vkCmdNextSubpass(commands, next.contents);
        vkCmdEndRenderPass(commands);
        return;
    }
    DEVICE_COMMAND(stage, CmdNextSubpass2KHR);
    DEVICE_COMMAND(stage, CmdEndRenderPass2KHR);
    if (stage->scene.subpasses > 1)
        (stage->scene.form == 2 ? vkCmdNextSubpass2 : CmdNextSubpass2KHR)(commands, &next, &end);
    (stage->scene.form == 2 ? vkCmdEndRenderPass2 : CmdEndRenderPass2KHR)(commands, &end);
}

void stage_run(const Stage *stage, VkCommandBuffer commands)
{
    stage_begin(stage, commands);
    stage_finish(stage, commands);
}

void stage_free(Stage *stage)
{
    VkDevice device = stage->device;
    if (stage->framebuffer)
        vkDestroyFramebuffer(device, stage->framebuffer, NULL);
    for (uint32_t i = 0; i < stage->scene.attachments; i++)
        vkDestroyImageView(device, stage->views[i], NULL);
    for (uint32_t i = 0; i < stage->scene.attachments; i++)
        if (stage->scene.attachment[i].swapchain == UNSET || stage->scene.attachment[i].swapchain_bound != UNSET)
            vkDestroyImage(device, stage->images[i], NULL);
    for (uint32_t i = 0; i < stage->scene.attachments; i++)
        vkFreeMemory(device, stage->memory[i], NULL);
    if (stage->swapchain)
        vkDestroySwapchainKHR(device, stage->swapchain, NULL);
    window_close(&stage->window, stage->session);
    vkDestroyRenderPass(device, stage->pass, NULL);
    vkDestroyRenderPass(device, stage->begun_pass, NULL);
    free(stage);
}
