#include "canvas.h"

#include "base/registry.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LAYOUT(name) VK_IMAGE_LAYOUT_##name
#define STAGE(name) VK_PIPELINE_STAGE_##name##_BIT
#define ACCESS(name) VK_ACCESS_##name##_BIT
#define OWN(canvas, kind, handle) canvas_own(canvas, VK_OBJECT_TYPE_##kind, HANDLE_BITS(handle))

/* The program clears to zero and draws ones. The rest are the values of docs/poison.md. */
static const struct Format {
    VkFormat format;
    uint32_t bytes;
    uint32_t bits[CONTENT_KINDS];
} formats[CANVAS_FORMATS] = {
    {VK_FORMAT_R8G8B8A8_UNORM, 4, {0, 0, 0xffffffff, 0xffff00ff, 0xffffff33, 0xff00ffcc}},
    {VK_FORMAT_R32_SFLOAT, 4, {0, 0, 0x3f800000, 0x3f800000, 0x3e4ccccd, 0x3f4ccccd}},
    {VK_FORMAT_R8G8B8A8_UINT, 4, {0, 0, 0x01010101, 0x6f6f6f6f, 0x5f5f5f5f, 0x4f4f4f4f}},
    {VK_FORMAT_R16_SINT, 2, {0, 0, 1, 0x6f6f, 0x5f5f, 0x4f4f}},
    {VK_FORMAT_R32_UINT, 4, {0, 0, 1, 0x6f6f6f6f, 0x5f5f5f5f, 0x4f4f4f4f}},
    {VK_FORMAT_A2B10G10R10_UINT_PACK32, 4, {0, 0, 0x40100401, 0x56f5bd6f, 0x55f57d5f, 0x54f53d4f}},
    {VK_FORMAT_D16_UNORM, 2, {0, 0, 0xffff, 0x7000, 0x6000, 0x5000}},
    {VK_FORMAT_D32_SFLOAT, 4, {0, 0, 0x3f800000, 0x3ee00000, 0x3ec00000, 0x3ea00000}},
    {VK_FORMAT_D32_SFLOAT_S8_UINT, 4, {0, 0, 0x3f800000, 0x3ee00000, 0x3ec00000, 0x3ea00000}},
    {VK_FORMAT_S8_UINT, 1, {0, 0, 1, 0xef, 0xdf, 0xcf}},
};

VkFormat canvas_format(size_t index)
{
    return formats[index].format;
}

static const struct Format *format_of(const Sheet *sheet, size_t plane)
{
    const struct Format *format = formats;
    while (format->format != (plane ? VK_FORMAT_S8_UINT : sheet->format))
        format++;
    return format;
}

static VkImageAspectFlags plane_aspects(size_t plane)
{
    return plane ? VK_IMAGE_ASPECT_STENCIL_BIT : VK_IMAGE_ASPECT_COLOR_BIT | VK_IMAGE_ASPECT_DEPTH_BIT;
}

static bool is_color(const Sheet *sheet)
{
    return sheet->aspects == VK_IMAGE_ASPECT_COLOR_BIT;
}

static VkImageLayout attachment_layout(const Sheet *sheet)
{
    return is_color(sheet) ? LAYOUT(COLOR_ATTACHMENT_OPTIMAL) : LAYOUT(DEPTH_STENCIL_ATTACHMENT_OPTIMAL);
}

static VkRect2D whole_level(uint32_t level)
{
    return (VkRect2D){.extent = {CANVAS_WIDTH >> level, CANVAS_HEIGHT >> level}};
}

static uint32_t layers_at(const Sheet *sheet, uint32_t level)
{
    return sheet->is_3d ? sheet->layers >> level : sheet->layers;
}

/* Objects and command buffers */

void canvas_own(Canvas *canvas, VkObjectType type, uint64_t handle)
{
    if (canvas->object_count == CANVAS_OBJECTS)
        give_up("too many objects");
    canvas->objects[canvas->object_count].type = type;
    canvas->objects[canvas->object_count++].handle = handle;
}

static void destroy(const Canvas *canvas, VkObjectType type, uint64_t handle)
{
#define DESTROYS(TYPE, Type, function)                                                                                 \
    if (type == VK_OBJECT_TYPE_##TYPE)                                                                                 \
    function(canvas->device, HANDLE_FROM(Type, handle), NULL)
    DESTROYS(IMAGE, VkImage, vkDestroyImage);
    DESTROYS(IMAGE_VIEW, VkImageView, vkDestroyImageView);
    DESTROYS(BUFFER, VkBuffer, vkDestroyBuffer);
    DESTROYS(DEVICE_MEMORY, VkDeviceMemory, vkFreeMemory);
    DESTROYS(RENDER_PASS, VkRenderPass, vkDestroyRenderPass);
    DESTROYS(FRAMEBUFFER, VkFramebuffer, vkDestroyFramebuffer);
    DESTROYS(EVENT, VkEvent, vkDestroyEvent);
    DESTROYS(QUERY_POOL, VkQueryPool, vkDestroyQueryPool);
    DESTROYS(SHADER_MODULE, VkShaderModule, vkDestroyShaderModule);
    DESTROYS(PIPELINE_LAYOUT, VkPipelineLayout, vkDestroyPipelineLayout);
    DESTROYS(PIPELINE, VkPipeline, vkDestroyPipeline);
}

Canvas *canvas_open(Session *session, bool separate_layouts)
{
    Canvas *canvas = calloc(1, sizeof *canvas);
    canvas->session = session;
    canvas->device = session->device;
    canvas->separate_layouts = separate_layouts;
    canvas->commands = session_record(session);
    return canvas;
}

static void next_buffer(Canvas *canvas)
{
    if (canvas->buffer_count == CANVAS_BUFFERS)
        give_up("too many command buffers");
    MUST(vkEndCommandBuffer(canvas->commands));
    canvas->buffers[canvas->buffer_count++] = canvas->commands;
    canvas->commands = session_record(canvas->session);
}

void canvas_run(Canvas *canvas)
{
    VkQueue queue;
    next_buffer(canvas);
    vkGetDeviceQueue(canvas->device, 0, 0, &queue);
    const VkSubmitInfo info = {
        .sType = TYPE(SUBMIT_INFO), .commandBufferCount = canvas->buffer_count, .pCommandBuffers = canvas->buffers};
    MUST(vkQueueSubmit(queue, 1, &info, VK_NULL_HANDLE));
    MUST(vkQueueWaitIdle(queue));
    vkFreeCommandBuffers(canvas->device, canvas->session->pool, canvas->buffer_count, canvas->buffers);
    canvas->buffer_count = 0;
}

void canvas_close(Canvas *canvas)
{
    canvas_run(canvas);
    vkFreeCommandBuffers(canvas->device, canvas->session->pool, 1, &canvas->commands);
    for (uint32_t i = canvas->object_count; i--;)
        destroy(canvas, canvas->objects[i].type, canvas->objects[i].handle);
    free(canvas);
}

/* Returns the primary one, for leave_secondary. `pass` is optional. */
static VkCommandBuffer enter_secondary(Canvas *canvas, VkRenderPass pass, uint32_t subpass)
{
    VkCommandBuffer primary = canvas->commands;
    const VkCommandBufferInheritanceInfo inheritance = {
        .sType = TYPE(COMMAND_BUFFER_INHERITANCE_INFO), .renderPass = pass, .subpass = subpass};
    const VkCommandBufferBeginInfo info = {TYPE(COMMAND_BUFFER_BEGIN_INFO), NULL,
                                           pass ? VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT : 0, &inheritance};
    canvas->commands = session_allocate(canvas->session, VK_COMMAND_BUFFER_LEVEL_SECONDARY);
    MUST(vkBeginCommandBuffer(canvas->commands, &info));
    return primary;
}

/* Does nothing for null. */
static void leave_secondary(Canvas *canvas, VkCommandBuffer primary)
{
    if (!primary)
        return;
    MUST(vkEndCommandBuffer(canvas->commands));
    vkCmdExecuteCommands(primary, 1, &canvas->commands);
    canvas->commands = primary;
}

/* The first type that will do is one that the host can see, on the drivers of the tests. */
static VkDeviceMemory allocate(Canvas *canvas, VkMemoryRequirements needs)
{
    VkDeviceMemory memory;
    const VkMemoryAllocateInfo info = {TYPE(MEMORY_ALLOCATE_INFO), NULL, needs.size, lowest_bit(needs.memoryTypeBits)};
    MUST(vkAllocateMemory(canvas->device, &info, NULL, &memory));
    OWN(canvas, DEVICE_MEMORY, memory);
    return memory;
}

Sheet *canvas_sheet(Canvas *canvas, const Sheet *wanted)
{
    if (canvas->sheet_count == COUNT_OF(canvas->sheets))
        give_up("too many sheets");
    Sheet *sheet = memcpy(&canvas->sheets[canvas->sheet_count++], wanted, sizeof *sheet);
    sheet->format = sheet->format ? sheet->format : VK_FORMAT_R8G8B8A8_UNORM;
    sheet->samples += !sheet->samples;
    sheet->levels += !sheet->levels;
    sheet->layers += !sheet->layers;
    sheet->aspects = format_aspects(sheet->format);
    sheet->stages = STAGE(TOP_OF_PIPE);
    if (!(sheet->usage & VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT))
        sheet->usage |=
            is_color(sheet) ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT : VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
    const VkImageCreateInfo info = {.sType = TYPE(IMAGE_CREATE_INFO),
                                    .pNext = sheet->chain,
                                    .flags = sheet->flags,
                                    .imageType = sheet->is_3d ? VK_IMAGE_TYPE_3D : VK_IMAGE_TYPE_2D,
                                    .format = sheet->format,
                                    .extent = {CANVAS_WIDTH, CANVAS_HEIGHT, sheet->is_3d ? sheet->layers : 1},
                                    .mipLevels = sheet->levels,
                                    .arrayLayers = sheet->is_3d ? 1 : sheet->layers,
                                    .samples = (VkSampleCountFlagBits)sheet->samples,
                                    .usage = sheet->usage |= VK_IMAGE_USAGE_TRANSFER_SRC_BIT};
    VkMemoryRequirements needs;
    MUST(vkCreateImage(canvas->device, &info, NULL, &sheet->image));
    vkGetImageMemoryRequirements(canvas->device, sheet->image, &needs);
    MUST(vkBindImageMemory(canvas->device, sheet->image, allocate(canvas, needs), 0));
    OWN(canvas, IMAGE, sheet->image);
    return sheet;
}

Sheet *canvas_cleared_sheet(Canvas *canvas, const Sheet *wanted)
{
    Sheet *sheet = canvas_sheet(canvas, wanted);
    for (uint32_t level = 0; level < sheet->levels; level++)
        canvas_pass(canvas, sheet,
                    (CanvasPass){.load = {VK_ATTACHMENT_LOAD_OP_CLEAR, VK_ATTACHMENT_LOAD_OP_CLEAR},
                                 .level = level,
                                 .layers = layers_at(sheet, level)});
    return sheet;
}

VkImageView canvas_view(Canvas *canvas, const Sheet *sheet, uint32_t level, uint32_t base_layer, uint32_t layers)
{
    const VkImageViewCreateInfo info = {.sType = TYPE(IMAGE_VIEW_CREATE_INFO),
                                        .image = sheet->image,
                                        .viewType = VK_IMAGE_VIEW_TYPE_2D_ARRAY,
                                        .format = sheet->format,
                                        .subresourceRange = {sheet->aspects, level, 1, base_layer, layers}};
    VkImageView view;
    MUST(vkCreateImageView(canvas->device, &info, NULL, &view));
    OWN(canvas, IMAGE_VIEW, view);
    return view;
}

/* Barriers */

static void model_set(Sheet *sheet, size_t plane, uint32_t level, uint32_t layer, VkRect2D area, Content content)
{
    for (uint32_t y = 0; y < area.extent.height; y++)
        memset(&sheet->model[plane][level][layer][(uint32_t)area.offset.y + y][area.offset.x], (int)content,
               area.extent.width);
}

/* Notes the use that a layout is for. */
static void expect_use(Sheet *sheet, VkImageLayout layout)
{
    sheet->layouts[0] = sheet->layouts[1] = layout;
    if (layout == LAYOUT(TRANSFER_SRC_OPTIMAL) || layout == LAYOUT(TRANSFER_DST_OPTIMAL)) {
        sheet->stages = STAGE(TRANSFER);
        sheet->access = layout == LAYOUT(TRANSFER_SRC_OPTIMAL) ? ACCESS(TRANSFER_READ) : ACCESS(TRANSFER_WRITE);
    } else if (is_color(sheet)) {
        sheet->stages = STAGE(COLOR_ATTACHMENT_OUTPUT);
        sheet->access = ACCESS(COLOR_ATTACHMENT_READ) | ACCESS(COLOR_ATTACHMENT_WRITE);
    } else {
        sheet->stages = STAGE(EARLY_FRAGMENT_TESTS) | STAGE(LATE_FRAGMENT_TESTS);
        sheet->access = ACCESS(DEPTH_STENCIL_ATTACHMENT_READ) | ACCESS(DEPTH_STENCIL_ATTACHMENT_WRITE);
    }
}

static void record_barrier(Canvas *canvas, CanvasBarrierForm form, const VkImageMemoryBarrier2 *barrier)
{
    const VkDependencyInfo info = {
        .sType = TYPE(DEPENDENCY_INFO), .imageMemoryBarrierCount = 1, .pImageMemoryBarriers = barrier};
    const VkImageMemoryBarrier first = {TYPE(IMAGE_MEMORY_BARRIER),
                                        NULL,
                                        (VkFlags)barrier->srcAccessMask,
                                        (VkFlags)barrier->dstAccessMask,
                                        barrier->oldLayout,
                                        barrier->newLayout,
                                        0,
                                        0,
                                        barrier->image,
                                        barrier->subresourceRange};
    const VkFlags before = (VkFlags)barrier->srcStageMask;
    const VkFlags after = barrier->dstStageMask ? (VkFlags)barrier->dstStageMask : STAGE(BOTTOM_OF_PIPE);
    VkEvent event = VK_NULL_HANDLE;
    if (form >= EVENT) {
        MUST(vkCreateEvent(canvas->device, &(VkEventCreateInfo){.sType = TYPE(EVENT_CREATE_INFO)}, NULL, &event));
        OWN(canvas, EVENT, event);
    }
    if (form == BARRIER) {
        vkCmdPipelineBarrier(canvas->commands, before, after, 0, 0, NULL, 0, NULL, 1, &first);
    } else if (form == BARRIER_2) {
        vkCmdPipelineBarrier2(canvas->commands, &info);
    } else if (form == EVENT) {
        vkCmdSetEvent(canvas->commands, event, before);
        vkCmdWaitEvents(canvas->commands, 1, &event, before, after, 0, NULL, 0, NULL, 1, &first);
    } else {
        vkCmdSetEvent2(canvas->commands, event, &info);
        vkCmdWaitEvents2(canvas->commands, 1, &event, &info);
    }
}

/* Of the whole sheet. */
static VkImageMemoryBarrier2 barrier_to(Sheet *sheet, VkImageLayout layout)
{
    VkImageMemoryBarrier2 barrier = {
        .sType = TYPE(IMAGE_MEMORY_BARRIER_2),
        .srcStageMask = sheet->stages,
        .srcAccessMask = sheet->access,
        .oldLayout = sheet->layouts[0],
        .newLayout = layout,
        .image = sheet->image,
        .subresourceRange = {sheet->aspects, 0, VK_REMAINING_MIP_LEVELS, 0, VK_REMAINING_ARRAY_LAYERS}};
    expect_use(sheet, layout);
    barrier.dstStageMask = sheet->stages;
    barrier.dstAccessMask = sheet->access;
    return barrier;
}

void canvas_move(Canvas *canvas, Sheet *sheet, VkImageLayout layout)
{
    VkImageLayout of_stencil = sheet->layouts[1];
    VkImageMemoryBarrier2 barrier = barrier_to(sheet, layout);
    if (of_stencil != barrier.oldLayout) {
        barrier.subresourceRange.aspectMask = VK_IMAGE_ASPECT_DEPTH_BIT;
        record_barrier(canvas, BARRIER, &barrier);
        barrier.subresourceRange.aspectMask = VK_IMAGE_ASPECT_STENCIL_BIT;
        barrier.oldLayout = of_stencil;
    }
    record_barrier(canvas, BARRIER, &barrier);
}

void canvas_discard(Canvas *canvas, Sheet *sheet, VkImageLayout layout, CanvasDiscard discard)
{
    VkImageSubresourceRange range = discard.range;
    range.aspectMask = range.aspectMask ? range.aspectMask : sheet->aspects;
    range.levelCount = range.levelCount ? range.levelCount : VK_REMAINING_MIP_LEVELS;
    range.layerCount = range.layerCount ? range.layerCount : VK_REMAINING_ARRAY_LAYERS;
    if (sheet->layouts[0]) /* for the rest of the sheet */
        canvas_move(canvas, sheet, layout);
    VkImageMemoryBarrier2 barrier = barrier_to(sheet, layout);
    barrier.oldLayout = LAYOUT(UNDEFINED);
    barrier.subresourceRange = range;
    if (discard.no_destination) {
        barrier.dstStageMask = barrier.dstAccessMask = 0;
        sheet->stages = STAGE(ALL_COMMANDS);
        sheet->access = ACCESS(MEMORY_WRITE);
    }
    VkCommandBuffer primary = discard.secondary ? enter_secondary(canvas, VK_NULL_HANDLE, 0) : NULL;
    record_barrier(canvas, discard.form, &barrier);
    leave_secondary(canvas, primary);

    for (size_t plane = 0; plane < 2; plane++)
        for (uint32_t level = range.baseMipLevel; level < sheet->levels; level++)
            for (uint32_t layer = range.baseArrayLayer; layer < sheet->layers; layer++)
                if ((range.aspectMask & plane_aspects(plane)) && level - range.baseMipLevel < range.levelCount &&
                    layer - range.baseArrayLayer < range.layerCount)
                    model_set(sheet, plane, level, layer, whole_level(level), TRANSITION_POISON);
}

/* Passes */

typedef struct {
    Canvas *canvas;
    CanvasPass pass; /* with its defaults */
    uint32_t count;  /* the second attachment is the resolve */
    Sheet *sheets[2];
    VkImageView views[2];
    uint32_t view_layers;
    VkImageLayout layout;
} Job;

static void draw(const Job *job)
{
    const CanvasPass *pass = &job->pass;
    VkClearAttachment ones = {.aspectMask = pass->aspects, .clearValue.depthStencil = {1, 1}};
    if (is_color(job->sheets[0]))
        ones.clearValue.color = format_facts(job->sheets[0]->format).integer
                                    ? (VkClearColorValue){.uint32 = {1, 1, 1, 1}}
                                    : (VkClearColorValue){.float32 = {1, 1, 1, 1}};
    if (pass->drawn.extent.width)
        vkCmdClearAttachments(job->canvas->commands, 1, &ones, 1, &(VkClearRect){pass->drawn, 0, pass->layers});
}

static void record_dynamic(const Job *job)
{
    const CanvasPass *pass = &job->pass;
    VkRenderingAttachmentInfo attachments[2];
    for (size_t i = 0; i < 2; i++)
        attachments[i] = (VkRenderingAttachmentInfo){.sType = TYPE(RENDERING_ATTACHMENT_INFO),
                                                     .imageView = job->views[0],
                                                     .imageLayout = job->layout,
                                                     .resolveMode = pass->resolve ? VK_RESOLVE_MODE_AVERAGE_BIT
                                                                                  : VK_RESOLVE_MODE_NONE,
                                                     .resolveImageView = job->views[1],
                                                     .resolveImageLayout = job->layout,
                                                     .loadOp = pass->load[i],
                                                     .storeOp = pass->store[i]};
    VkRenderingInfo info = {.sType = TYPE(RENDERING_INFO),
                            .renderArea = pass->area,
                            .layerCount = pass->layers,
                            .viewMask = pass->view_mask,
                            .colorAttachmentCount = is_color(job->sheets[0]),
                            .pColorAttachments = attachments,
                            .pDepthAttachment = pass->aspects & VK_IMAGE_ASPECT_DEPTH_BIT ? &attachments[0] : NULL,
                            .pStencilAttachment = pass->aspects & VK_IMAGE_ASPECT_STENCIL_BIT ? &attachments[1] : NULL};
    for (unsigned part = 0; part <= pass->two_parts; part++) {
        if (pass->two_parts)
            info.flags = part ? VK_RENDERING_RESUMING_BIT : VK_RENDERING_SUSPENDING_BIT;
        if (part)
            next_buffer(job->canvas);
        VkCommandBuffer primary = pass->secondary ? enter_secondary(job->canvas, VK_NULL_HANDLE, 0) : NULL;
        vkCmdBeginRendering(job->canvas->commands, &info);
        if (!part)
            draw(job);
        vkCmdEndRendering(job->canvas->commands);
        leave_secondary(job->canvas, primary);
    }
}

/* The same pass in the first form. */
static VkResult create_first_form(VkDevice device, const VkRenderPassCreateInfo2 *info, VkRenderPass *out)
{
    VkAttachmentDescription attachments[2];
    VkSubpassDescription subpasses[2];
    VkSubpassDependency dependencies[2];
    const VkSubpassDescription2 *subpass = info->pSubpasses;
    const VkAttachmentReference references[] = {{0, subpass->pColorAttachments->layout},
                                                {1, subpass->pColorAttachments->layout}};
    for (uint32_t i = 0; i < info->attachmentCount; i++)
        memcpy(&attachments[i], &info->pAttachments[i].flags, sizeof *attachments);
    for (uint32_t i = 0; i < info->dependencyCount; i++)
        memcpy(&dependencies[i], &info->pDependencies[i].srcSubpass, sizeof *dependencies);
    for (uint32_t i = 0; i < info->subpassCount; i++)
        subpasses[i] =
            (VkSubpassDescription){.colorAttachmentCount = subpass->colorAttachmentCount,
                                   .pColorAttachments = references,
                                   .pResolveAttachments = subpass[i].pResolveAttachments ? &references[1] : NULL,
                                   .pDepthStencilAttachment = subpass->pDepthStencilAttachment ? references : NULL};
    const VkRenderPassMultiviewCreateInfo views = {.sType = TYPE(RENDER_PASS_MULTIVIEW_CREATE_INFO),
                                                   .subpassCount = info->subpassCount,
                                                   .pViewMasks = (uint32_t[]){subpass->viewMask, subpass->viewMask}};
    const VkRenderPassCreateInfo first = {TYPE(RENDER_PASS_CREATE_INFO),
                                          subpass->viewMask ? &views : NULL,
                                          0,
                                          info->attachmentCount,
                                          attachments,
                                          info->subpassCount,
                                          subpasses,
                                          info->dependencyCount,
                                          dependencies};
    return vkCreateRenderPass(device, &first, NULL, out);
}

static VkRenderPass make_pass(const Job *job)
{
    const CanvasPass *pass = &job->pass;
    const Sheet *sheet = job->sheets[0];
    /* The second form leaves stencil in a layout of its own, where it can. */
    bool apart = pass->form == CLASSIC_2 && job->canvas->separate_layouts && pass->final && pass->from_undefined &&
                 sheet->format == VK_FORMAT_D32_SFLOAT_S8_UINT;
    VkImageLayout initial = pass->from_undefined ? LAYOUT(UNDEFINED) : job->layout;
    const VkAttachmentDescriptionStencilLayout stencil = {TYPE(ATTACHMENT_DESCRIPTION_STENCIL_LAYOUT), NULL, initial,
                                                          LAYOUT(STENCIL_READ_ONLY_OPTIMAL)};
    const VkAttachmentDescription2 attachments[] = {
        {TYPE(ATTACHMENT_DESCRIPTION_2), apart ? &stencil : NULL, pass->may_alias, sheet->format,
         (VkSampleCountFlagBits)sheet->samples, pass->load[0], pass->store[0], pass->load[1], pass->store[1], initial,
         pass->final ? pass->final : job->layout},
        {TYPE(ATTACHMENT_DESCRIPTION_2), NULL, 0, sheet->format, VK_SAMPLE_COUNT_1_BIT, VK_ATTACHMENT_LOAD_OP_DONT_CARE,
         VK_ATTACHMENT_STORE_OP_STORE, VK_ATTACHMENT_LOAD_OP_DONT_CARE, VK_ATTACHMENT_STORE_OP_DONT_CARE, job->layout,
         job->layout}};
    const VkAttachmentReference2 references[] = {{TYPE(ATTACHMENT_REFERENCE_2), NULL, 0, job->layout, 0},
                                                 {TYPE(ATTACHMENT_REFERENCE_2), NULL, 1, job->layout, 0}};
    VkSubpassDescription2 subpasses[2];
    for (unsigned i = 0; i < 2; i++)
        subpasses[i] = (VkSubpassDescription2){.sType = TYPE(SUBPASS_DESCRIPTION_2),
                                               .viewMask = pass->view_mask,
                                               .colorAttachmentCount = is_color(sheet),
                                               .pColorAttachments = references,
                                               .pResolveAttachments =
                                                   pass->resolve && i == pass->two_parts ? &references[1] : NULL,
                                               .pDepthStencilAttachment = is_color(sheet) ? NULL : references};
    VkSubpassDependency2 dependencies[2];
    for (uint32_t i = 0; i < 2; i++)
        dependencies[i] = (VkSubpassDependency2){TYPE(SUBPASS_DEPENDENCY_2),
                                                 NULL,
                                                 i ? 0 : VK_SUBPASS_EXTERNAL,
                                                 i,
                                                 sheet->stages,
                                                 sheet->stages,
                                                 sheet->access,
                                                 sheet->access,
                                                 0,
                                                 0};
    const VkRenderPassCreateInfo2 info = {.sType = TYPE(RENDER_PASS_CREATE_INFO_2),
                                          .attachmentCount = job->count,
                                          .pAttachments = attachments,
                                          .subpassCount = 1U + pass->two_parts,
                                          .pSubpasses = subpasses,
                                          .dependencyCount = 1U + pass->two_parts,
                                          .pDependencies = dependencies};
    VkRenderPass made;
    MUST(pass->form == CLASSIC_2 ? vkCreateRenderPass2(job->canvas->device, &info, NULL, &made)
                                 : create_first_form(job->canvas->device, &info, &made));
    OWN(job->canvas, RENDER_PASS, made);

    if (pass->final) { /* the implicit dependency has no second scope */
        job->sheets[0]->layouts[0] = pass->final;
        job->sheets[0]->layouts[1] = apart ? stencil.stencilFinalLayout : pass->final;
        job->sheets[0]->stages = STAGE(ALL_COMMANDS);
        job->sheets[0]->access = ACCESS(MEMORY_WRITE);
    }
    return made;
}

static VkFramebuffer make_framebuffer(const Job *job, VkRenderPass pass)
{
    const VkExtent2D size = whole_level(job->pass.level).extent;
    bool imageless = job->pass.form == IMAGELESS;
    VkFramebufferAttachmentImageInfo images[2];
    for (uint32_t i = 0; i < job->count; i++)
        images[i] = (VkFramebufferAttachmentImageInfo){TYPE(FRAMEBUFFER_ATTACHMENT_IMAGE_INFO),
                                                       NULL,
                                                       job->sheets[i]->flags,
                                                       job->sheets[i]->usage,
                                                       size.width,
                                                       size.height,
                                                       job->view_layers,
                                                       1,
                                                       &job->sheets[i]->format};
    const VkFramebufferAttachmentsCreateInfo declared = {TYPE(FRAMEBUFFER_ATTACHMENTS_CREATE_INFO), NULL, job->count,
                                                         images};
    const VkFramebufferCreateInfo info = {TYPE(FRAMEBUFFER_CREATE_INFO),
                                          imageless ? &declared : NULL,
                                          imageless ? VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT : 0,
                                          pass,
                                          job->count,
                                          job->views,
                                          size.width,
                                          size.height,
                                          job->pass.layers};
    VkFramebuffer made;
    MUST(vkCreateFramebuffer(job->canvas->device, &info, NULL, &made));
    OWN(job->canvas, FRAMEBUFFER, made);
    return made;
}

static void record_classic(const Job *job)
{
    const CanvasPass *pass = &job->pass;
    Canvas *canvas = job->canvas;
    VkRenderPass made = make_pass(job);
    const VkRenderPassAttachmentBeginInfo views = {TYPE(RENDER_PASS_ATTACHMENT_BEGIN_INFO), NULL, job->count,
                                                   job->views};
    bool clears = pass->load[0] == VK_ATTACHMENT_LOAD_OP_CLEAR || pass->load[1] == VK_ATTACHMENT_LOAD_OP_CLEAR;
    const VkClearValue zero = {0};
    const VkRenderPassBeginInfo info = {TYPE(RENDER_PASS_BEGIN_INFO),
                                        pass->form == IMAGELESS ? &views : NULL,
                                        made,
                                        make_framebuffer(job, made),
                                        pass->area,
                                        clears,
                                        clears ? &zero : NULL};
    const VkSubpassBeginInfo subpass = {TYPE(SUBPASS_BEGIN_INFO), NULL, (VkSubpassContents)pass->secondary};
    if (pass->form == CLASSIC_2)
        vkCmdBeginRenderPass2(canvas->commands, &info, &subpass);
    else
        vkCmdBeginRenderPass(canvas->commands, &info, subpass.contents);
    VkCommandBuffer primary = pass->secondary ? enter_secondary(canvas, made, 0) : NULL;
    draw(job);
    leave_secondary(canvas, primary);
    if (pass->two_parts)
        vkCmdNextSubpass(canvas->commands, VK_SUBPASS_CONTENTS_INLINE);
    if (pass->form == CLASSIC_2)
        vkCmdEndRenderPass2(canvas->commands, &(VkSubpassEndInfo){.sType = TYPE(SUBPASS_END_INFO)});
    else
        vkCmdEndRenderPass(canvas->commands);
}

static void model_pass(Sheet *sheet, const CanvasPass *pass, size_t plane, uint32_t layer)
{
    const VkRect2D area = pass->area;
    if (pass->from_undefined)
        model_set(sheet, plane, pass->level, layer, whole_level(pass->level), TRANSITION_POISON);
    if (pass->load[plane] != VK_ATTACHMENT_LOAD_OP_LOAD)
        model_set(sheet, plane, pass->level, layer, area,
                  pass->load[plane] == VK_ATTACHMENT_LOAD_OP_CLEAR ? CLEARED : LOAD_POISON);
    model_set(sheet, plane, pass->level, layer, pass->drawn, DRAWN);
    for (int32_t y = area.offset.y; pass->resolve && y < area.offset.y + (int32_t)area.extent.height; y++)
        memcpy(&pass->resolve->model[0][0][layer][y][area.offset.x], &sheet->model[0][0][layer][y][area.offset.x],
               area.extent.width);
    if (pass->store[plane] == VK_ATTACHMENT_STORE_OP_DONT_CARE)
        model_set(sheet, plane, pass->level, layer, area, STORE_POISON);
}

void canvas_pass(Canvas *canvas, Sheet *sheet, CanvasPass pass)
{
    pass.area = pass.area.extent.width ? pass.area : whole_level(pass.level);
    pass.layers += !pass.layers;
    pass.aspects = pass.aspects ? pass.aspects : sheet->aspects;
    const uint32_t mask = pass.view_mask ? pass.view_mask : (1U << pass.layers) - 1;
    Job job = {canvas,
               pass,
               pass.resolve ? 2 : 1,
               {sheet, pass.resolve},
               .view_layers = pass.more_layers,
               .layout = pass.read_only ? LAYOUT(DEPTH_STENCIL_READ_ONLY_OPTIMAL) : attachment_layout(sheet)};
    for (uint32_t left = mask; left; left >>= 1)
        job.view_layers++;
    for (uint32_t i = 0; i < job.count; i++) {
        job.views[i] = canvas_view(canvas, job.sheets[i], pass.level, pass.base_layer, job.view_layers);
        canvas_move(canvas, job.sheets[i], job.layout);
    }
    (pass.form == DYNAMIC ? record_dynamic : record_classic)(&job);
    for (size_t plane = 0; plane < 2; plane++)
        for (uint32_t i = 0; i < job.view_layers; i++)
            if ((pass.aspects & plane_aspects(plane)) && (mask >> i & 1))
                model_pass(sheet, &pass, plane, pass.base_layer + i);
}

/* Reading back */

typedef uint8_t Texels[2][CANVAS_LEVELS][CANVAS_LAYERS * CANVAS_HEIGHT * CANVAS_WIDTH * 4];

static Sheet *resolved(Canvas *canvas, Sheet *sheet)
{
    Sheet *single = canvas_sheet(canvas, &(Sheet){.layers = sheet->layers, .usage = VK_IMAGE_USAGE_TRANSFER_DST_BIT});
    const VkImageSubresourceLayers all = {sheet->aspects, 0, 0, sheet->layers};
    canvas_move(canvas, sheet, LAYOUT(TRANSFER_SRC_OPTIMAL));
    canvas_move(canvas, single, LAYOUT(TRANSFER_DST_OPTIMAL));
    vkCmdResolveImage(canvas->commands, sheet->image, sheet->layouts[0], single->image, single->layouts[0], 1,
                      &(VkImageResolve){all, {0}, all, {0}, {CANVAS_WIDTH, CANVAS_HEIGHT, 1}});
    return single;
}

static const Texels *read_back(Canvas *canvas, Sheet *sheet)
{
    VkBuffer buffer;
    VkMemoryRequirements needs;
    const VkBufferCreateInfo info = {
        .sType = TYPE(BUFFER_CREATE_INFO), .size = sizeof(Texels), .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    MUST(vkCreateBuffer(canvas->device, &info, NULL, &buffer));
    vkGetBufferMemoryRequirements(canvas->device, buffer, &needs);
    VkDeviceMemory memory = allocate(canvas, needs);
    MUST(vkBindBufferMemory(canvas->device, buffer, memory, 0));
    OWN(canvas, BUFFER, buffer);

    canvas_move(canvas, sheet, LAYOUT(TRANSFER_SRC_OPTIMAL));
    for (uint32_t i = 0; i < 2 * sheet->levels; i++) {
        uint32_t plane = i % 2;
        uint32_t level = i / 2;
        const VkExtent2D size = whole_level(level).extent;
        const VkBufferImageCopy region = {
            .bufferOffset = (plane * CANVAS_LEVELS + level) * (sizeof(Texels) / 2 / CANVAS_LEVELS),
            .imageSubresource = {sheet->aspects & plane_aspects(plane), level, 0, sheet->is_3d ? 1 : sheet->layers},
            .imageExtent = {size.width, size.height, sheet->is_3d ? layers_at(sheet, level) : 1}};
        if (region.imageSubresource.aspectMask)
            vkCmdCopyImageToBuffer(canvas->commands, sheet->image, sheet->layouts[0], buffer, 1, &region);
    }
    const VkMemoryBarrier to_host = {TYPE(MEMORY_BARRIER), NULL, ACCESS(TRANSFER_WRITE), ACCESS(HOST_READ)};
    vkCmdPipelineBarrier(canvas->commands, STAGE(TRANSFER), STAGE(HOST), 0, 1, &to_host, 0, NULL, 0, NULL);
    canvas_run(canvas);
    void *mapped;
    MUST(vkMapMemory(canvas->device, memory, 0, VK_WHOLE_SIZE, 0, &mapped));
    return mapped;
}

static void compare_level(const Sheet *sheet, uint32_t plane, uint32_t level, const uint8_t *texel,
                          Comparison *comparison)
{
    const struct Format *format = format_of(sheet, plane);
    const VkExtent2D size = whole_level(level).extent;
    for (uint32_t i = 0; i < layers_at(sheet, level) * size.height * size.width; i++, texel += format->bytes) {
        uint32_t x = i % size.width;
        uint32_t y = i / size.width % size.height;
        uint32_t layer = i / size.width / size.height;
        Content content = sheet->model[plane][level][layer][y][x];
        uint32_t found = 0;
        memcpy(&found, texel, format->bytes);
        /* A driver may round a depth to either neighbour. */
        if (found == format->bits[content] ||
            (format->format == VK_FORMAT_D16_UNORM && found + 1 == format->bits[content]))
            comparison->right[content]++;
        else if (!comparison->wrong[content]++)
            snprintf(comparison->first_wrong[content], sizeof *comparison->first_wrong,
                     "format %d, level %u, layer %u, at %u,%u: 0x%x, not 0x%x", format->format, level, layer, x, y,
                     found, format->bits[content]);
    }
}

void canvas_compare(Canvas *canvas, Sheet *sheet, Comparison *comparison)
{
    const Texels *texels = read_back(canvas, sheet->samples > 1 ? resolved(canvas, sheet) : sheet);
    for (uint32_t plane = 0; plane < 2; plane++)
        for (uint32_t level = 0; level < sheet->levels && (sheet->aspects & plane_aspects(plane)); level++)
            compare_level(sheet, plane, level, (*texels)[plane][level], comparison);
}
