/* The verbs that submit and wait. */
#include "base/registry.h"
#include "script.h"

#include <stdio.h>
#include <string.h>

VkQueue queue_of(const Player *player, Statement *statement)
{
    VkQueue queue;
    vkGetDeviceQueue(player->device, 0, number(statement, "queue", player->own_queue), &queue);
    return queue;
}

VkResult driver_answers(uint32_t result)
{
    if (driver_controls()->queue_result != (VkResult)(int32_t)result)
        driver_controls()->queue_result = (VkResult)(int32_t)result;
    return (VkResult)(int32_t)result;
}

/* The structures for fences and for semaphores start alike. */
static void import(const Player *player, const char *command, uint64_t handle)
{
    const VkImportFenceFdInfoKHR info = {.fence = HANDLE_FROM(VkFence, handle)};
    MUST(((PFN_vkImportFenceFdKHR)vkGetDeviceProcAddr(player->device, command))(player->device, &info));
}

void verb_fence(Player *player, Statement *statement)
{
    const VkExportFenceCreateInfo exported = {.sType = TYPE(EXPORT_FENCE_CREATE_INFO)};
    const VkFenceCreateInfo info = {TYPE(FENCE_CREATE_INFO), number(statement, "exported", 0) ? &exported : NULL,
                                    number(statement, "signalled", 0)};
    VkFence fence;
    MUST_OR_RETRY(vkCreateFence(player->device, &info, NULL, &fence));
    thing_new(player, THING_FENCE, statement->name)->handle = HANDLE_BITS(fence);
    if (number(statement, "imported", 0))
        import(player, "vkImportFenceFdKHR", HANDLE_BITS(fence));
}

void verb_semaphore(Player *player, Statement *statement)
{
    const VkExportSemaphoreCreateInfo exported = {.sType = TYPE(EXPORT_SEMAPHORE_CREATE_INFO)};
    const VkSemaphoreTypeCreateInfo type = {TYPE(SEMAPHORE_TYPE_CREATE_INFO),
                                            number(statement, "exported", 0) ? &exported : NULL,
                                            number(statement, "timeline", 0), number(statement, "value", 0)};
    VkSemaphore semaphore;
    MUST_OR_RETRY(vkCreateSemaphore(player->device, &(VkSemaphoreCreateInfo){TYPE(SEMAPHORE_CREATE_INFO), &type, 0},
                                    NULL, &semaphore));
    Thing *thing = thing_new(player, THING_SEMAPHORE, statement->name);
    thing->handle = HANDLE_BITS(semaphore);
    if (number(statement, "imported", 0))
        import(player, "vkImportSemaphoreFdKHR", thing->handle);
}

/* The fence or the semaphore that a key names, which is made if it is new. A value makes it a timeline. */
static uint64_t signal_named(Player *player, Statement *statement, ThingKind kind, const char *key, bool timeline)
{
    const char *name = word(statement, key, 0);
    if (name && !thing_seek(player, kind, name))
        (kind == THING_FENCE ? verb_fence : verb_semaphore)(
            player, &(Statement){.name = name, .count = timeline, .words = {{"timeline", "1", false}}});
    return name ? thing_find(player, kind, name)->handle : 0;
}

#define FENCE(player, statement) HANDLE_FROM(VkFence, signal_named(player, statement, THING_FENCE, "fence", false))
#define SEMAPHORE(player, statement, key, value)                                                                       \
    HANDLE_FROM(VkSemaphore, signal_named(player, statement, THING_SEMAPHORE, key, (value) != 0))

/* Without a name, it ends and submits what is being recorded; with the name "-", nothing. The first form has no
 * signal_stage. */
void verb_submit(Player *player, Statement *statement)
{
    Thing *things[SCRIPT_LIST];
    VkCommandBuffer buffers[SCRIPT_LIST];
    VkCommandBufferSubmitInfo infos[SCRIPT_LIST];
    uint32_t count = strcmp(statement->name, "-") == 0 ? 0 : thing_list(player, THING_BUFFER, statement->name, things);
    if (!*statement->name)
        things[count++] = finish_recording(player);
    for (uint32_t i = 0; i < count; i++)
        infos[i] =
            (VkCommandBufferSubmitInfo){TYPE(COMMAND_BUFFER_SUBMIT_INFO), NULL, buffers[i] = things[i]->commands, 0};
    const VkPipelineStageFlags2 stages[] = {masks_of(statement, "wait_stage").stages,
                                            masks_of(statement, "signal_stage").stages};
    const uint64_t values[] = {number(statement, "after", 0), number(statement, "value", 0)};
    const VkSemaphoreSubmitInfo wait = {
        TYPE(SEMAPHORE_SUBMIT_INFO), NULL, SEMAPHORE(player, statement, "wait", values[0]), values[0], stages[0], 0};
    const VkSemaphoreSubmitInfo signal = {
        TYPE(SEMAPHORE_SUBMIT_INFO), NULL, SEMAPHORE(player, statement, "signal", values[1]), values[1], stages[1], 0};
    uint32_t waits = wait.semaphore != VK_NULL_HANDLE;
    uint32_t signals = signal.semaphore != VK_NULL_HANDLE;
    const VkTimelineSemaphoreSubmitInfo timeline = {
        TYPE(TIMELINE_SEMAPHORE_SUBMIT_INFO), NULL, waits, &values[0], signals, &values[1]};
    VkQueue queue = queue_of(player, statement);
    PFN_vkQueueSubmit2 submit2 = SECOND(player, QueueSubmit2);
    VkFence fence = FENCE(player, statement);
    driver_answers(number(statement, "result", VK_SUCCESS));
    if (number(statement, "sparse", 0))
        vkQueueBindSparse(queue, 1,
                          &(VkBindSparseInfo){.sType = TYPE(BIND_SPARSE_INFO),
                                              .pNext = &timeline,
                                              .waitSemaphoreCount = waits,
                                              .pWaitSemaphores = &wait.semaphore,
                                              .signalSemaphoreCount = signals,
                                              .pSignalSemaphores = &signal.semaphore},
                          fence);
    else if (player->form == 1)
        vkQueueSubmit(queue, 1,
                      &(VkSubmitInfo){TYPE(SUBMIT_INFO), &timeline, waits, &wait.semaphore,
                                      &(VkFlags){(VkFlags)stages[0]}, count, buffers, signals, &signal.semaphore},
                      fence);
    else
        submit2(queue, 1, &(VkSubmitInfo2){TYPE(SUBMIT_INFO_2), NULL, 0, waits, &wait, count, infos, signals, &signal},
                fence);
    driver_answers(VK_SUCCESS);
}

static void wait_for_values(Player *player, Statement *statement, uint64_t value, bool any, bool polls)
{
    Thing *things[SCRIPT_LIST];
    VkSemaphore semaphores[SCRIPT_LIST] = {0};
    uint64_t values[SCRIPT_LIST];
    uint32_t count = thing_list(player, THING_SEMAPHORE, statement->name, things);
    for (uint32_t i = 0; i < count; i++) {
        semaphores[i] = HANDLE_FROM(VkSemaphore, things[i]->handle);
        values[i] = value;
    }
    if (polls)
        driver_controls()->counter = value;
    for (uint64_t seen = 0;
         polls && seen < value &&
         SECOND(player, GetSemaphoreCounterValue)(player->device, semaphores[0], &seen) == VK_SUCCESS;)
        continue;
    PFN_vkWaitSemaphores wait = SECOND(player, WaitSemaphores);
    if (!polls)
        wait(player->device, &(VkSemaphoreWaitInfo){TYPE(SEMAPHORE_WAIT_INFO), NULL, any, count, semaphores, values},
             UINT64_MAX);
}

/* For fences, or with a value for timelines. result= is what the test driver answers. */
void verb_wait(Player *player, Statement *statement)
{
    Thing *things[SCRIPT_LIST];
    VkFence fences[SCRIPT_LIST] = {0};
    bool any = number(statement, "any", 0);
    bool polls = number(statement, "poll", 0);
    VkResult result = driver_answers(number(statement, "result", VK_SUCCESS));
    uint32_t count = word(statement, "value", 0) ? 0 : thing_list(player, THING_FENCE, statement->name, things);
    for (uint32_t i = 0; i < count; i++)
        fences[i] = HANDLE_FROM(VkFence, things[i]->handle);
    if (!count)
        wait_for_values(player, statement, number(statement, "value", 0), any, polls);
    else if (!polls)
        vkWaitForFences(player->device, count, fences, !any, UINT64_MAX);
    while (count && polls && vkGetFenceStatus(player->device, fences[0]) == VK_NOT_READY && result == VK_SUCCESS)
        continue;
    driver_answers(VK_SUCCESS);
}

/* With sleep=1, the driver signals it after a sleep for low latency. */
void verb_signal(Player *player, Statement *statement)
{
    VkSemaphore semaphore = HANDLE_FROM(VkSemaphore, thing_find(player, THING_SEMAPHORE, statement->name)->handle);
    VkSemaphoreSignalInfo info = {TYPE(SEMAPHORE_SIGNAL_INFO), NULL, semaphore, number(statement, "value", 1)};
    if (!number(statement, "sleep", 0)) {
        MUST(SECOND(player, SignalSemaphore)(player->device, &info));
    } else if (player->form == 1) {
        PFN_vkVoidFunction function = vkGetDeviceProcAddr(player->device, "vkLatencySleepLegacyNV");
        ((void (*)(VkDevice, VkSemaphore, uint64_t))function)(player->device, semaphore, info.value);
    } else {
        PFN_vkVoidFunction function = vkGetDeviceProcAddr(player->device, "vkLatencySleepNV");
        uint64_t swapchain = thing_find(player, THING_SWAPCHAIN, NULL)->handle;
        info.sType = 1000505001; /* VkLatencySleepInfoNV, which has the same members */
        MUST(((VkResult(*)(VkDevice, uint64_t, const void *))function)(player->device, swapchain, &info));
    }
}

void verb_idle(Player *player, Statement *statement)
{
    MUST(word(statement, "queue", 0) ? vkQueueWaitIdle(queue_of(player, statement)) : vkDeviceWaitIdle(player->device));
}

void verb_host(Player *player, Statement *statement)
{
    const Thing *view = thing_find(player, THING_VIEW, statement->name);
    const VkStructureType type = 1000270006; /* old headers lack its name */
    const VkHostImageLayoutTransitionInfoEXT info = {.sType = type,
                                                     .image = view->image,
                                                     .oldLayout = number(statement, "from", 0),
                                                     .newLayout = number(statement, "to", VK_IMAGE_LAYOUT_GENERAL),
                                                     .subresourceRange = view->viewed.subresourceRange};
    PFN_vkVoidFunction function = vkGetDeviceProcAddr(player->device, player->form == 3 ? "vkTransitionImageLayoutEXT"
                                                                                        : "vkTransitionImageLayout");
    MUST(((VkResult(*)(VkDevice, uint32_t, const void *))function)(player->device, 1, &info));
}

static void call_with_info(const Player *player, const char *name, const char *suffix, const void *info)
{
    char whole[64];
    snprintf(whole, sizeof whole, "%s%s", name, suffix);
    MUST(((VkResult(*)(VkDevice, const void *))vkGetDeviceProcAddr(player->device, whole))(player->device, info));
}

/* Between the subresources of the views from= and to=, in two like regions. One that is left out is memory. Only the
 * test driver takes it. */
void verb_host_copy(Player *player, Statement *statement)
{
    const char *const names[] = {word(statement, "from", 0), word(statement, "to", 0)};
    const VkImageLayout layouts[] = {number(statement, "from_layout", VK_IMAGE_LAYOUT_GENERAL),
                                     number(statement, "to_layout", VK_IMAGE_LAYOUT_GENERAL)};
    const char *suffix = player->form == 3 ? "EXT" : "";
    VkImage images[2] = {0};
    VkImageSubresourceLayers parts[2] = {0};
    for (size_t i = 0; i < 2; i++) {
        if (!names[i])
            continue;
        const Thing *view = thing_find(player, THING_VIEW, names[i]);
        const VkImageSubresourceRange *range = &view->viewed.subresourceRange;
        images[i] = view->image;
        parts[i] = (VkImageSubresourceLayers){range->aspectMask, range->baseMipLevel, range->baseArrayLayer,
                                              range->layerCount};
    }
    /* Old headers lack these structures. */
    size_t side = names[1] != NULL;
    const struct {
        VkBaseInStructure header;
        const void *memory;
        uint32_t row_length, image_height;
        VkImageSubresourceLayers part;
        VkOffset3D offset;
        VkExtent3D extent;
    } rows[] = {{.part = parts[side], .extent = {1, 1, 1}}, {.part = parts[side], .extent = {1, 1, 1}}};
    const struct {
        VkBaseInStructure header;
        VkFlags flags;
        VkImage image;
        VkImageLayout layout;
        uint32_t count;
        const void *regions;
    } with_memory = {{0}, 0, images[side], layouts[side], 2, rows};
    const VkImageCopy2 region = {.srcSubresource = parts[0], .dstSubresource = parts[1], .extent = {1, 1, 1}};
    const struct {
        VkBaseInStructure header;
        VkFlags flags;
        VkImage source;
        VkImageLayout source_layout;
        VkImage destination;
        VkImageLayout destination_layout;
        uint32_t count;
        const void *regions;
    } between = {{0}, 0, images[0], layouts[0], images[1], layouts[1], 2, (VkImageCopy2[]){region, region}};
    if (names[0] && names[1])
        call_with_info(player, "vkCopyImageToImage", suffix, &between);
    else
        call_with_info(player, side ? "vkCopyMemoryToImage" : "vkCopyImageToMemory", suffix, &with_memory);
}

/* The image that was acquired last. */
void verb_release(Player *player, Statement *statement)
{
    const Thing *thing = thing_find(player, THING_SWAPCHAIN, statement->name);
    call_with_info(player, "vkReleaseSwapchainImages", player->form == 3 ? "EXT" : "KHR",
                   &(VkReleaseSwapchainImagesInfoEXT){TYPE(RELEASE_SWAPCHAIN_IMAGES_INFO_EXT), NULL,
                                                      HANDLE_FROM(VkSwapchainKHR, thing->handle), 1, &thing->acquired});
}

/* Names the view of the image that it gets, with as=. index= and result= are what the test driver answers. */
void verb_acquire(Player *player, Statement *statement)
{
    Thing *swapchain = thing_find(player, THING_SWAPCHAIN, statement->name);
    const VkAcquireNextImageInfoKHR info = {TYPE(ACQUIRE_NEXT_IMAGE_INFO_KHR),
                                            NULL,
                                            HANDLE_FROM(VkSwapchainKHR, swapchain->handle),
                                            UINT64_MAX,
                                            SEMAPHORE(player, statement, "signal", 0),
                                            FENCE(player, statement),
                                            1};
    driver_controls()->next_image = number(statement, "index", 0);
    VkResult wanted = driver_answers(number(statement, "result", VK_SUCCESS));
    VkResult result = player->form == 1 ? vkAcquireNextImageKHR(player->device, info.swapchain, info.timeout,
                                                                info.semaphore, info.fence, &swapchain->acquired)
                                        : vkAcquireNextImage2KHR(player->device, &info, &swapchain->acquired);
    driver_answers(VK_SUCCESS);
    MUST(result < 0 && result != wanted ? result : VK_SUCCESS);
    if (word(statement, "as", 0)) {
        Thing *thing = thing_new(player, THING_VIEW, word(statement, "as", 0));
        const Thing *view = swapchain + 1 + swapchain->acquired;
        memcpy(&thing->kind, &view->kind, sizeof *thing - offsetof(Thing, kind));
        thing->gone |= GONE_ITSELF;
    }
}

/* The image that was acquired last, or that of index=. */
void verb_present(Player *player, Statement *statement)
{
    const Thing *thing = thing_find(player, THING_SWAPCHAIN, statement->name);
    VkSwapchainKHR swapchain = HANDLE_FROM(VkSwapchainKHR, thing->handle);
    VkSemaphore wait = SEMAPHORE(player, statement, "wait", 0);
    VkFence fence = FENCE(player, statement);
    const uint32_t index = number(statement, "index", thing->acquired);
    const uint64_t id = number(statement, "id", 0);
    VkPresentIdKHR ids = {player->form == 1 ? TYPE(PRESENT_ID_KHR) : 1000479001 /* the second form */, NULL, 1, &id};
    const VkSwapchainPresentFenceInfoEXT fences = {TYPE(SWAPCHAIN_PRESENT_FENCE_INFO_EXT), id ? &ids : NULL, 1, &fence};
    driver_answers(number(statement, "result", VK_SUCCESS));
    vkQueuePresentKHR(queue_of(player, statement),
                      &(VkPresentInfoKHR){TYPE(PRESENT_INFO_KHR), fence ? &fences : fences.pNext,
                                          wait != VK_NULL_HANDLE, &wait, 1, &swapchain, &index, NULL});
    driver_answers(VK_SUCCESS);
}
