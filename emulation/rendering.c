#include "rendering.h"

#include "chain_edit.h"
#include "loader/links.h"
#include "parts.h"

/* Outside the pass, since a subpass dependency would make the pass incompatible with its pipelines. */
static NOINLINE void record_barrier(const Device *device, VkCommandBuffer commands, Barrier kind)
{
    VkPipelineStageFlags stages = VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT |
                                  VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT |
                                  VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
    VkAccessFlags writes = VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT;
    VkAccessFlags reads = VK_ACCESS_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT;
    if (kind == BARRIER_ALL) {
        stages = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
        writes = VK_ACCESS_MEMORY_WRITE_BIT;
        reads = VK_ACCESS_MEMORY_READ_BIT;
    }
    const VkMemoryBarrier barrier = {TYPE(MEMORY_BARRIER), NULL, writes, reads | writes};
    device->next.CmdPipelineBarrier(commands, stages, stages, 0, 1, &barrier, 0, NULL, 0, NULL);
}

/* What is left extends a VkRenderPassBeginInfo too. */
static NOINLINE const void *without_attachments(const void *chain, ChainSpace *space)
{
    static const VkStructureType in_the_pass[] = {TYPE(RENDERING_FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR),
                                                  TYPE(RENDERING_FRAGMENT_DENSITY_MAP_ATTACHMENT_INFO_EXT),
                                                  TYPE(MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_INFO_EXT),
                                                  TYPE(MULTIVIEW_PER_VIEW_ATTRIBUTES_INFO_NVX),
                                                  STYPE_TILE_MEMORY_SIZE_INFO /* which dynamic rendering ignores */};
    ChainEdit edit = chain_edit(chain, space->words, sizeof *space);
    for (size_t i = 0; i < COUNT_OF(in_the_pass); i++)
        chain_edit_remove(&edit, in_the_pass[i]);
    return edit.head;
}

static VkSubpassContents contents_for(VkRenderingFlags flags)
{
    if (!(flags & VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT))
        return VK_SUBPASS_CONTENTS_INLINE;
    return flags & RENDERING_CONTENTS_INLINE_BIT ? CONTENTS_INLINE_AND_SECONDARY
                                                 : VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS;
}

static VKAPI_ATTR void VKAPI_CALL begin_rendering(VkCommandBuffer handle, const VkRenderingInfo *info)
{
    Device *device = device_of(handle);
    CommandBuffer *buffer = command_buffer_find(device, handle);
    Recording *recording = &buffer->recording;
    if (UNLIKELY(recording->twin))
        parts_take_over(buffer);
    Target target;
    const ClassicBegin *classic = NULL;
    VkResult result = target_read(&target, device, info)
                          ? pool_cache_get(device, &buffer->pool->cache, &buffer->user, &target, &classic)
                          : VK_ERROR_OUT_OF_HOST_MEMORY;
    if (UNLIKELY(result != VK_SUCCESS)) {
        recording_fail(recording, result);
        recording->pass_failed = true;
        set_for_good(&device->adjusts_draws);
        return;
    }
    recording->pass = classic->compatible;
    recording->after_pass = classic->after;
    if (classic->before)
        record_barrier(device, recording->current, classic->before);

    ChainSpace space;
    const VkRenderPassAttachmentBeginInfo views = {TYPE(RENDER_PASS_ATTACHMENT_BEGIN_INFO),
                                                   info->pNext ? without_attachments(info->pNext, &space) : NULL,
                                                   target.view_count, target.views};
    const VkRenderPassBeginInfo begin = {TYPE(RENDER_PASS_BEGIN_INFO),
                                         target.view_count ? &views : views.pNext,
                                         classic->pass,
                                         classic->framebuffer,
                                         info->renderArea,
                                         target.clear_count,
                                         target.clear_values};
    const VkSubpassBeginInfo subpass = {TYPE(SUBPASS_BEGIN_INFO), NULL, contents_for(info->flags)};
    device->next.CmdBeginRenderPass2(recording->current, &begin, &subpass);
}

/* A VkRenderingEndInfoKHR has only a chain, and that of a VkSubpassEndInfo takes the same structures. */
static VKAPI_ATTR void VKAPI_CALL end_rendering2(VkCommandBuffer handle, const VkBaseInStructure *info)
{
    const Device *device = device_of(handle);
    Recording *recording = &command_buffer_find(device, handle)->recording;
    if (LIKELY(recording->pass)) {
        const VkSubpassEndInfo end = {TYPE(SUBPASS_END_INFO), info ? info->pNext : NULL};
        device->next.CmdEndRenderPass2(recording->current, &end);
        if (recording->after_pass)
            record_barrier(device, recording->current, recording->after_pass);
    }
    recording->pass = NULL;
    recording->pass_failed = false;
}

static VKAPI_ATTR void VKAPI_CALL end_rendering(VkCommandBuffer handle)
{
    end_rendering2(handle, NULL);
}

/* Clearing an aspect that has no attachment does nothing. */
static VKAPI_ATTR void VKAPI_CALL clear_attachments(VkCommandBuffer handle, uint32_t count,
                                                    const VkClearAttachment *clears, uint32_t rectangle_count,
                                                    const VkClearRect *rectangles)
{
    const VkImageAspectFlags both = VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT;
    const Device *device = device_of(handle);
    const Recording *recording = &command_buffer_find(device, handle)->recording;
    if (recording->pass_failed)
        return;
    VkImageAspectFlags absent = recording->pass ? both & ~recording->pass->aspects : 0;
    VkImageAspectFlags cleared = 0;
    for (uint32_t i = 0; i < count; i++)
        cleared |= clears[i].aspectMask;
    if (!(cleared & absent)) {
        device->next.CmdClearAttachments(recording->current, count, clears, rectangle_count, rectangles);
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        VkClearAttachment clear = clears[i];
        clear.aspectMask &= ~absent;
        if (clear.aspectMask)
            device->next.CmdClearAttachments(recording->current, 1, &clear, rectangle_count, rectangles);
    }
}

static VKAPI_ATTR void VKAPI_CALL execute_commands(VkCommandBuffer handle, uint32_t count,
                                                   const VkCommandBuffer *secondaries)
{
    Device *device = device_of(handle);
    CommandBuffer *buffer = command_buffer_find(device, handle);
    if (!buffer->recording.pass_failed)
        parts_execute(device, buffer, count, secondaries);
}

/* A VkRenderingAreaInfo has the members of a VkPipelineRenderingCreateInfo. */
static VKAPI_ATTR void VKAPI_CALL get_granularity(VkDevice handle, const VkPipelineRenderingCreateInfo *info,
                                                  VkExtent2D *out)
{
    Device *device = device_of(handle);
    Formats formats = {.view_mask = info->viewMask};
    const CompatiblePass *pass;
    *out = (VkExtent2D){1, 1};
    if (formats_read(&formats, info, VK_SAMPLE_COUNT_1_BIT, NULL) &&
        compatible_pass_for(device, &formats, &pass) == VK_SUCCESS)
        device->next.GetRenderAreaGranularity(handle, pass->handle, out);
}

PFN_vkVoidFunction rendering_hook(const char *name)
{
    static const Hook hooks[] = {HOOK(CmdBeginRendering, begin_rendering),
                                 HOOK(CmdBeginRenderingKHR, begin_rendering),
                                 HOOK(CmdEndRendering, end_rendering),
                                 HOOK(CmdEndRenderingKHR, end_rendering),
                                 HOOK(CmdEndRendering2KHR, end_rendering2),
                                 HOOK(CmdEndRendering2EXT, end_rendering2),
                                 HOOK(CmdClearAttachments, clear_attachments),
                                 HOOK(CmdExecuteCommands, execute_commands),
                                 HOOK(GetRenderingAreaGranularity, get_granularity),
                                 HOOK(GetRenderingAreaGranularityKHR, get_granularity)};
    return hook_named(name, hooks, COUNT_OF(hooks));
}
