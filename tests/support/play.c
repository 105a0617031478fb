/* Plays a scene from start to end, with its quirks. Those about one attachment take the last. */
#include "heap.h"
#include "stage.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define QUIRK(name) HAS_QUIRK(&stage->scene, name)

static const void *const garbage = (const void *)8;

static uint32_t last_of(const Stage *stage)
{
    return stage->scene.attachments ? (uint32_t)stage->scene.attachments - 1 : 0;
}

/* A plain scene on a second device, if this one needs it. */
static Stage *build_abroad(const Stage *stage)
{
    VkDevice device;
    if (!QUIRK(create_foreign_pass) && !QUIRK(create_foreign_view) && !QUIRK(foreign_view) && !QUIRK(foreign_pass) &&
        !QUIRK(foreign_framebuffer) && !QUIRK(destroy_foreign))
        return NULL;
    MUST(session_make_device(stage->session, &device));
    Stage *abroad = stage_try(stage->session, device, "classic=1");
    MUST(stage_create(abroad, NULL));
    return abroad;
}

/* The structures keep the handles. */
static void destroy_early(Stage *stage, bool pass, bool view, bool image)
{
    uint32_t last = last_of(stage);
    if (pass) {
        vkDestroyRenderPass(stage->device, stage->pass, NULL);
        stage->pass = VK_NULL_HANDLE;
    }
    if (view) {
        vkDestroyImageView(stage->device, stage->views[last], NULL);
        stage->views[last] = VK_NULL_HANDLE;
    }
    if (image && stage->swapchain) {
        vkDestroySwapchainKHR(stage->device, stage->swapchain, NULL);
        stage->swapchain = VK_NULL_HANDLE;
    } else if (image) {
        vkDestroyImage(stage->device, stage->images[last], NULL);
        stage->images[last] = VK_NULL_HANDLE;
    }
}

static void spoil_create(Stage *stage, const Stage *abroad, VkImageView *views)
{
    VkFramebufferAttachmentImageInfo *info = &stage->infos[last_of(stage)];
    memcpy(views, stage->views, sizeof stage->views);
    if (stage->scene.classic)
        stage->create.pAttachments = QUIRK(null_views) ? NULL : views;
    if (QUIRK(garbage_views))
        stage->create.pAttachments = garbage;
    if (QUIRK(create_type))
        stage->create.sType = 0;
    if (QUIRK(create_loop))
        stage->create.pNext = stage->declarations.pNext = &stage->declarations;
    if (QUIRK(null_infos))
        stage->declarations.pAttachmentImageInfos = NULL;
    if (QUIRK(info_type))
        info->sType = 0;
    if (QUIRK(info_loop))
        info->pNext = info;
    if (QUIRK(null_formats))
        info->pViewFormats = NULL;
    if (abroad && QUIRK(create_foreign_pass))
        stage->create.renderPass = abroad->pass;
    if (abroad && QUIRK(create_foreign_view))
        views[last_of(stage)] = abroad->views[0];
    destroy_early(stage, QUIRK(create_dead_pass), QUIRK(create_dead_view), QUIRK(create_dead_image));
}

static void spoil_begin(Stage *stage, const Stage *abroad)
{
    if (QUIRK(begin_type))
        stage->begin.sType = 0;
    if (QUIRK(subpass_type))
        stage->subpass.sType = 0;
    if (QUIRK(subpass_loop))
        stage->subpass.pNext = &stage->subpass;
    if (QUIRK(begin_loop))
        stage->begin.pNext = stage->given.pNext = &stage->given;
    if (QUIRK(null_given))
        stage->given.pAttachments = NULL;
    if (QUIRK(null_view))
        stage->given_views[last_of(stage)] = VK_NULL_HANDLE;
    if (QUIRK(null_clears))
        stage->begin.pClearValues = NULL;
    if (abroad && QUIRK(foreign_view))
        stage->given_views[last_of(stage)] = abroad->views[0];
    if (abroad && QUIRK(foreign_pass))
        stage->begin.renderPass = abroad->pass;
    if (abroad && QUIRK(foreign_framebuffer))
        stage->begin.framebuffer = abroad->framebuffer;
    if (QUIRK(dead_framebuffer)) {
        vkDestroyFramebuffer(stage->device, stage->framebuffer, NULL);
        stage->framebuffer = VK_NULL_HANDLE;
    }
    if (QUIRK(dead_memory)) {
        vkFreeMemory(stage->device, stage->memory[last_of(stage)], NULL);
        stage->memory[last_of(stage)] = VK_NULL_HANDLE;
    }
    /* With a second pass, the first is always gone by now, as Vulkan allows. */
    destroy_early(stage, QUIRK(dead_pass) || stage->begun_pass, QUIRK(dead_view), QUIRK(dead_image));
}

static void record(const Stage *stage)
{
    const Scene *scene = &stage->scene;
    bool secondary = QUIRK(inherit) || QUIRK(inherit_null) || QUIRK(inherit_unused);
    VkDeviceGroupCommandBufferBeginInfo group = {TYPE(DEVICE_GROUP_COMMAND_BUFFER_BEGIN_INFO), NULL,
                                                 or_u32(scene->commands_mask, 0)};
    const VkCommandBufferInheritanceInfo inheritance = {.sType = TYPE(COMMAND_BUFFER_INHERITANCE_INFO),
                                                        .renderPass = stage->begin.renderPass,
                                                        .framebuffer = QUIRK(inherit_null) ? VK_NULL_HANDLE
                                                                                           : stage->begin.framebuffer};
    VkCommandBufferBeginInfo info = {.sType = TYPE(COMMAND_BUFFER_BEGIN_INFO),
                                     .flags =
                                         scene->simultaneous == 1 ? VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT : 0,
                                     .pInheritanceInfo = secondary ? &inheritance : NULL};
    if (QUIRK(garbage_inheritance))
        info.pInheritanceInfo = garbage;
    if ((secondary && !QUIRK(inherit_unused)) || QUIRK(garbage_inheritance))
        info.flags |= VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT;
    link_if(scene->commands_mask != UNSET, &info.pNext, &group);

    VkCommandBuffer commands = session_allocate(stage->session, secondary ? VK_COMMAND_BUFFER_LEVEL_SECONDARY
                                                                          : VK_COMMAND_BUFFER_LEVEL_PRIMARY);
    if (vkBeginCommandBuffer(commands, &info) == VK_SUCCESS && !secondary) {
        Stage *before = memcpy(malloc(sizeof *stage), stage, sizeof *stage);
        stage_begin(stage, commands);
        if (memcmp((const char *)before, (const char *)stage, sizeof *stage) != 0)
            give_up("a layer has written to the structures of a begin");
        free(before);
        if (!stage->session->errors || strcmp(stage->session->setup.layers, "ours") == 0)
            stage_finish(stage, commands);
    }
    vkFreeCommandBuffers(stage->device, stage->session->pool, 1, &commands);
}

static void destroy(Stage *stage, const Stage *abroad, const VkAllocationCallbacks *callbacks)
{
    unsigned errors = stage->session->errors;
    if (abroad && QUIRK(destroy_foreign))
        vkDestroyFramebuffer(stage->device, abroad->framebuffer, NULL);
    if (QUIRK(destroy_null))
        vkDestroyFramebuffer(stage->device, VK_NULL_HANDLE, NULL);
    vkDestroyFramebuffer(stage->device, stage->framebuffer, QUIRK(destroy_callbacks) ? callbacks : NULL);
    if (QUIRK(destroy_twice) || (stage->session->errors != errors && !QUIRK(destroy_foreign)))
        vkDestroyFramebuffer(stage->device, stage->framebuffer, QUIRK(create_callbacks) ? callbacks : NULL);
    stage->framebuffer = VK_NULL_HANDLE;
}

unsigned scene_play(Session *session, const char *words)
{
    static Heap heap;
    const VkAllocationCallbacks callbacks = heap_callbacks(&heap);
    VkImageView views[SCENE_ATTACHMENTS];
    session_forget(session);
    Stage *stage = stage_build(session, words);
    Stage *abroad = build_abroad(stage);
    unsigned early = session->errors;
    if (early)
        fprintf(stderr, "while building the scene: %s: %s\n", session->heard[0].id, session->heard[0].text);
    session_forget(session);

    spoil_create(stage, abroad, views);
    if (stage_create(stage, QUIRK(create_callbacks) ? &callbacks : NULL) == VK_SUCCESS) {
        /* What the program passed is its own again. */
        memset(stage->infos, 0xee, sizeof stage->infos);
        memset(views, 0xee, sizeof views);
        for (uint32_t i = 0; i < SCENE_ATTACHMENTS; i++) {
            memset(&stage->scene.attachment[i].declared_list, 0xee, sizeof(FormatList));
            memset(&stage->scene.attachment[i].image_list, 0xee, sizeof(FormatList));
        }
        spoil_begin(stage, abroad);
        record(stage);
        destroy(stage, abroad, &callbacks);
    }
    stage_free(stage);
    if (abroad) {
        VkDevice device = abroad->device;
        stage_free(abroad);
        vkDestroyDevice(device, NULL);
    }
    return early;
}
