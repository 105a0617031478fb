#include "random_pass.h"

#include "base/hash.h"
#include "base/registry.h"

#include <string.h>

#define LAYOUT(name) VK_IMAGE_LAYOUT_##name
#define LOAD(name) VK_ATTACHMENT_LOAD_OP_##name
#define STORE(name) VK_ATTACHMENT_STORE_OP_##name
#define DEPTH VK_IMAGE_ASPECT_DEPTH_BIT
#define STENCIL VK_IMAGE_ASPECT_STENCIL_BIT

enum { MOST_PARTS = 3, READ_BYTES = 32 * 32 * 3 * 4 /* of one aspect of a view */ };

typedef enum { INLINE, CONTENTS_IN_SECONDARY, WHOLE_IN_SECONDARY, PLACEMENTS } Placement;

typedef struct {
    const Rig *rig;
    uint64_t random;
    VkResult result;

    uint32_t samples, layers;
    bool on_swiftshader;
    bool plain; /* SwiftShader resolves only whole images of one layer */
    VkRenderingInfo info;
    VkMultisampledRenderToSingleSampledInfoEXT to_single;
    VkRenderingAttachmentInfo attachments[PASS_SLOTS + 1]; /* the last is for stencil */
    VkFormat formats[PASS_COLORS];
    BrushSetup brush_setup;
    VkImageLayout layouts[2][PASS_SLOTS]; /* of the barriers; here and below, [1] is for resolving */
    Canvas canvases[2][PASS_SLOTS];
    Canvas averages[PASS_COLORS]; /* for reading multisampled colour */
    Brush brush, discarding;

    VkCommandPool pool;
    VkCommandBuffer primaries[MOST_PARTS];
    uint32_t primary_count;
    VkBuffer buffer;
    VkDeviceMemory memory;
    Text description;
} Play;

/* Every choice is made on every device, so that a seed means the same pixels on all devices of a driver. */
static uint32_t pick(Play *play, uint32_t count)
{
    play->random = play->random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)(play->random >> 33) % count;
}

static float fraction(Play *play)
{
    return (float)pick(play, 17) / 16;
}

static bool succeeds(Play *play, VkResult result)
{
    play->result = play->result == VK_SUCCESS ? result : play->result;
    return play->result == VK_SUCCESS;
}

/* Choosing */

static void add_canvas(Play *play, Canvas *canvas, VkFormat format, uint32_t samples)
{
    CanvasSetup setup = {.format = format, .samples = samples};
    setup.size.width = 24 + 4 * pick(play, 3);
    setup.size.height = 24 + pick(play, 9);
    setup.level = pick(play, 2) && samples == 1;
    setup.layers = play->layers + pick(play, 4 - play->layers);
    setup.lists_formats = !pick(play, 4) && format_aspects(format) == VK_IMAGE_ASPECT_COLOR_BIT;
    if (play->info.pNext) {
        setup.flags = VK_IMAGE_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT;
        setup.level = 0; /* in another, two native runs on Mesa 26's lavapipe differ */
    }
    if (play->on_swiftshader) /* whose render pass objects clear layers that the framebuffer does not have */
        setup.layers = play->layers;
    if (play->plain)
        setup = (CanvasSetup){format, {24, 24}, 0, 1, samples, 0, setup.lists_formats, 0};
    text_add(&play->description, " [%ux%ux%u level %u]", setup.size.width, setup.size.height, setup.layers,
             setup.level);
    if (play->result == VK_SUCCESS)
        succeeds(play, canvas_make(play->rig, setup, canvas));
}

static VkRenderingAttachmentInfo choose_use(Play *play, uint32_t slot, VkImageLayout layout, bool read_only)
{
    static const VkAttachmentLoadOp loads[] = {LOAD(LOAD), LOAD(LOAD), LOAD(CLEAR), LOAD(CLEAR), LOAD(DONT_CARE)};
    static const VkAttachmentStoreOp stores[] = {STORE(STORE), STORE(STORE),     STORE(STORE),
                                                 STORE(STORE), STORE(DONT_CARE), STORE(NONE)};
    VkRenderingAttachmentInfo use = {
        .sType = TYPE(RENDERING_ATTACHMENT_INFO), .imageView = play->canvases[0][slot].view, .imageLayout = layout};
    use.loadOp = loads[pick(play, COUNT_OF(loads))];
    use.storeOp = stores[pick(play, COUNT_OF(stores))];
    if (read_only) {
        use.loadOp = LOAD(LOAD);
        use.storeOp = STORE(NONE);
    }
    for (size_t i = 0; i < 4; i++)
        use.clearValue.color.float32[i] = fraction(play);
    text_add(&play->description, " load=%d store=%d layout=%d", use.loadOp, use.storeOp, layout);
    return use;
}

static void add_resolve(Play *play, uint32_t slot, VkRenderingAttachmentInfo *use, VkResolveModeFlagBits mode)
{
    use->resolveMode = mode;
    use->resolveImageView = play->canvases[1][slot].view;
    use->resolveImageLayout = play->layouts[1][slot];
    text_add(&play->description, " resolved");
}

static void choose_color(Play *play, uint32_t slot)
{
    static const VkFormat formats[] = {VK_FORMAT_UNDEFINED, VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_B8G8R8A8_UNORM,
                                       VK_FORMAT_R16G16_SFLOAT};
    VkFormat format = play->formats[slot] = formats[pick(play, COUNT_OF(formats))];
    text_add(&play->description, "; colour %d", format);
    /* All else is ignored without a view. */
    play->attachments[slot] =
        (VkRenderingAttachmentInfo){.sType = TYPE(RENDERING_ATTACHMENT_INFO), .loadOp = LOAD(CLEAR)};
    if (!format)
        return;
    add_canvas(play, &play->canvases[0][slot], format, play->samples);
    for (size_t i = 0; i < 2; i++)
        play->layouts[i][slot] = pick(play, 3) ? LAYOUT(COLOR_ATTACHMENT_OPTIMAL) : LAYOUT(GENERAL);
    play->attachments[slot] = choose_use(play, slot, play->layouts[0][slot], false);
    if (play->info.pNext)
        play->attachments[slot].resolveMode = VK_RESOLVE_MODE_AVERAGE_BIT;
    if (play->samples == 1)
        return;
    add_canvas(play, &play->averages[slot], format, 1);
    if (pick(play, 3)) {
        add_canvas(play, &play->canvases[1][slot], format, 1);
        add_resolve(play, slot, &play->attachments[slot], VK_RESOLVE_MODE_AVERAGE_BIT);
    }
}

static void choose_depth_and_stencil(Play *play)
{
    static const VkFormat formats[] = {
        VK_FORMAT_UNDEFINED,          VK_FORMAT_D16_UNORM,          VK_FORMAT_S8_UINT,
        VK_FORMAT_D32_SFLOAT_S8_UINT, VK_FORMAT_D32_SFLOAT_S8_UINT, VK_FORMAT_D32_SFLOAT_S8_UINT};
    /* As one layout, and then for each aspect. */
    static const VkImageLayout layouts[][3] = {{LAYOUT(DEPTH_STENCIL_ATTACHMENT_OPTIMAL),
                                                LAYOUT(DEPTH_ATTACHMENT_OPTIMAL), LAYOUT(STENCIL_ATTACHMENT_OPTIMAL)},
                                               {LAYOUT(GENERAL), LAYOUT(GENERAL), LAYOUT(GENERAL)},
                                               {LAYOUT(DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL),
                                                LAYOUT(DEPTH_READ_ONLY_OPTIMAL), LAYOUT(STENCIL_ATTACHMENT_OPTIMAL)}};
    VkFormat format = formats[pick(play, COUNT_OF(formats))];
    if (!format)
        return;
    VkImageAspectFlags aspects = format_aspects(format);
    if (aspects == (DEPTH | STENCIL) && !play->info.pNext)
        aspects = (VkImageAspectFlags[]){DEPTH, STENCIL, aspects, aspects}[pick(play, 4)];
    uint32_t kind = pick(play, aspects == (DEPTH | STENCIL) ? 3 : 2);
    bool apart = pick(play, 2) && play->rig->separate_layouts;
    bool resolves = pick(play, 2) && play->samples > 1;
    add_canvas(play, &play->canvases[0][PASS_DEPTH], format, play->samples);
    if (resolves)
        add_canvas(play, &play->canvases[1][PASS_DEPTH], format, 1);
    play->layouts[0][PASS_DEPTH] = layouts[kind][0];
    play->layouts[1][PASS_DEPTH] = layouts[0][0];
    play->brush_setup.writes_depth = kind != 2;
    for (uint32_t i = 0; i < 2; i++) {
        if (!(aspects & (i ? STENCIL : DEPTH)))
            continue;
        VkRenderingAttachmentInfo *use = &play->attachments[PASS_DEPTH + i];
        text_add(&play->description, "; %s %d", i ? "stencil" : "depth", format);
        *use = choose_use(play, PASS_DEPTH, layouts[kind][apart ? 1 + i : 0], kind == 2 && !i);
        use->clearValue.depthStencil.stencil = pick(play, 256);
        if (play->info.pNext)
            use->resolveMode = VK_RESOLVE_MODE_SAMPLE_ZERO_BIT;
        if (resolves)
            add_resolve(play, PASS_DEPTH, use, VK_RESOLVE_MODE_SAMPLE_ZERO_BIT);
        *(i ? &play->info.pStencilAttachment : &play->info.pDepthAttachment) = use;
        *(i ? &play->brush_setup.formats.stencilAttachmentFormat : &play->brush_setup.formats.depthAttachmentFormat) =
            format;
    }
}

static void choose_pass(Play *play)
{
    VkRenderingInfo *info = &play->info;
    play->samples = pick(play, 2) ? 1 : 4;
    play->on_swiftshader = strcmp(play->rig->session->setup.driver, "swiftshader") == 0;
    play->plain = play->samples > 1 && play->on_swiftshader;
    play->layers = 1 + pick(play, play->plain ? 1 : 3);
    *info = (VkRenderingInfo){
        .sType = TYPE(RENDERING_INFO), .layerCount = play->layers, .pColorAttachments = play->attachments};
    info->viewMask = pick(play, 4) ? 0 : 1 + pick(play, (1U << play->layers) - 1);
    info->colorAttachmentCount = pick(play, PASS_COLORS + 1);
    info->renderArea.offset.x = (int32_t)pick(play, 5);
    info->renderArea.offset.y = (int32_t)pick(play, 5);
    info->renderArea.extent.width = 12 + pick(play, 9);
    info->renderArea.extent.height = 12 + pick(play, 9);
    /* In one part and inline: a split may lose the samples, and a secondary command buffer is not told of them. */
    if (pick(play, 2) && play->samples == 1 && play->layers == 1 &&
        strcmp(play->rig->session->setup.driver, "lavapipe") == 0) {
        play->to_single = (VkMultisampledRenderToSingleSampledInfoEXT){
            TYPE(MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_INFO_EXT), NULL, VK_TRUE, VK_SAMPLE_COUNT_4_BIT};
        info->pNext = &play->to_single;
        text_add(&play->description, "to single ");
    }
    text_add(&play->description, "samples=%u layers=%u views=%u", play->samples, play->layers, info->viewMask);
    for (uint32_t i = 0; i < info->colorAttachmentCount; i++)
        choose_color(play, i);
    choose_depth_and_stencil(play);
}

static void make_brushes(Play *play)
{
    BrushSetup *setup = &play->brush_setup;
    setup->formats.viewMask = play->info.viewMask;
    setup->formats.colorAttachmentCount = play->info.colorAttachmentCount;
    setup->formats.pColorAttachmentFormats = play->formats;
    setup->samples = play->info.pNext ? VK_SAMPLE_COUNT_4_BIT : play->samples;
    setup->dynamic_tests = pick(play, 2) && play->canvases[0][PASS_DEPTH].image;
    /* The native run is the reference, so it avoids what some drivers get wrong: tests and clears of an aspect without
     * an attachment, which must do nothing, and libraries that are not told the formats. */
    bool native = !strstr(play->rig->session->setup.layers, "emulation");
    setup->tested = DEPTH | STENCIL;
    if (native)
        setup->tested = (play->info.pDepthAttachment ? DEPTH : 0U) | (play->info.pStencilAttachment ? STENCIL : 0U);
    BrushSetup discarding = *setup;
    discarding.discards = true;
    setup->construction = pick(play, 2) ? WHOLE : FROM_LIBRARIES + pick(play, 2);
    if (native)
        setup->construction = WHOLE;
    text_add(&play->description, "; construction=%d dynamic=%d", setup->construction, setup->dynamic_tests);
    BrushSetup drawing = *setup;
    /* A pipeline may name an aspect that the pass does not have. */
    VkFormat depth = play->canvases[0][PASS_DEPTH].setup.format;
    if (!native && !setup->dynamic_tests && depth == VK_FORMAT_D32_SFLOAT_S8_UINT &&
        play->info.renderArea.offset.x % 2 == 0)
        drawing.formats.depthAttachmentFormat = drawing.formats.stencilAttachmentFormat = depth;
    if (play->result == VK_SUCCESS && succeeds(play, brush_make(play->rig, &drawing, &play->brush)) && !pick(play, 4))
        succeeds(play, brush_make(play->rig, &discarding, &play->discarding));
}

/* Recording */

typedef struct {
    VkImageLayout layout;
    VkPipelineStageFlags stages;
    VkAccessFlags access;
} State;

static const State unused = {LAYOUT(UNDEFINED), VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, 0};
static const State written = {LAYOUT(TRANSFER_DST_OPTIMAL), VK_PIPELINE_STAGE_TRANSFER_BIT,
                              VK_ACCESS_TRANSFER_WRITE_BIT};
static const State copied = {LAYOUT(TRANSFER_SRC_OPTIMAL), VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_READ_BIT};

/* No more than dynamic rendering needs: every resolve is a colour write. */
static State state_in_pass(const Play *play, size_t resolving, size_t slot)
{
    if (slot == PASS_DEPTH && !resolving)
        return (State){play->layouts[0][slot],
                       VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT |
                           VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
                       VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT |
                           VK_ACCESS_COLOR_ATTACHMENT_READ_BIT};
    return (State){play->layouts[resolving][slot], VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
                   VK_ACCESS_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT};
}

static void move(VkCommandBuffer commands, const Canvas *canvas, State from, State to)
{
    const VkImageMemoryBarrier barrier = {TYPE(IMAGE_MEMORY_BARRIER),
                                          NULL,
                                          from.access,
                                          to.access,
                                          from.layout,
                                          to.layout,
                                          VK_QUEUE_FAMILY_IGNORED,
                                          VK_QUEUE_FAMILY_IGNORED,
                                          canvas->image,
                                          canvas_range(canvas)};
    vkCmdPipelineBarrier(commands, from.stages, to.stages, 0, 0, NULL, 0, NULL, 1, &barrier);
}

static void fill(Play *play, VkCommandBuffer commands, const Canvas *canvas, State then)
{
    const VkImageSubresourceRange range = canvas_range(canvas);
    float value = fraction(play);
    uint32_t stencil = pick(play, 256);
    move(commands, canvas, unused, written);
    if (range.aspectMask == VK_IMAGE_ASPECT_COLOR_BIT)
        vkCmdClearColorImage(commands, canvas->image, written.layout, &(VkClearColorValue){{value, 1 - value, 0, 1}}, 1,
                             &range);
    else
        vkCmdClearDepthStencilImage(commands, canvas->image, written.layout,
                                    &(VkClearDepthStencilValue){value, stencil}, 1, &range);
    move(commands, canvas, written, then);
}

/* Null after a failure. */
static VkCommandBuffer begin_buffer(Play *play, const VkCommandBufferInheritanceInfo *inheritance, VkFlags usage)
{
    const VkCommandBufferAllocateInfo one = {
        TYPE(COMMAND_BUFFER_ALLOCATE_INFO), NULL, play->pool,
        inheritance ? VK_COMMAND_BUFFER_LEVEL_SECONDARY : VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
    VkCommandBuffer commands;
    bool begun =
        play->result == VK_SUCCESS && succeeds(play, vkAllocateCommandBuffers(play->rig->device, &one, &commands)) &&
        succeeds(play, vkBeginCommandBuffer(commands, &(VkCommandBufferBeginInfo){TYPE(COMMAND_BUFFER_BEGIN_INFO), NULL,
                                                                                  usage, inheritance}));
    return begun ? commands : VK_NULL_HANDLE;
}

static void bind(Play *play, VkCommandBuffer commands, const Brush *brush)
{
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, brush->pipeline);
    vkCmdSetScissor(commands, 0, 1, &play->info.renderArea);
    if (play->brush_setup.dynamic_tests) {
        play->rig->set_depth_test(commands, pick(play, 4) && (play->brush_setup.tested & DEPTH));
        play->rig->set_stencil_test(commands, pick(play, 4) && (play->brush_setup.tested & STENCIL));
    }
}

static void draw(Play *play, VkCommandBuffer commands)
{
    Stroke stroke;
    for (size_t i = 0; i < 4; i++)
        stroke.tint[i] = fraction(play);
    for (size_t i = 0; i < 3; i++)
        for (size_t j = 0; j < 4; j++)
            stroke.corners[i][j] = j < 2 ? 3 * fraction(play) - 1.5F : fraction(play);
    vkCmdPushConstants(commands, play->brush.layout, VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof stroke, &stroke);
    vkCmdDraw(commands, 3, 1, 0, 0);
}

/* All of what has not been loaded, and a corner of some others, whether they have an attachment or not. */
static void clear_some(Play *play, VkCommandBuffer commands, bool first)
{
    for (uint32_t i = 0; i <= PASS_SLOTS; i++) {
        const VkRenderingAttachmentInfo *use = &play->attachments[i];
        bool whole = first && use->imageView && use->loadOp == LOAD(DONT_CARE);
        bool possible = i < PASS_COLORS ? i < play->info.colorAttachmentCount
                                        : i != PASS_DEPTH || !use->imageView || play->brush_setup.writes_depth;
        if (!whole && (pick(play, 4) || !possible))
            continue;
        VkClearAttachment clear = {i < PASS_COLORS ? VK_IMAGE_ASPECT_COLOR_BIT : (VkFlags)DEPTH << (i - PASS_DEPTH),
                                   i,
                                   {{{fraction(play), 0.25F, 1, 0}}}};
        VkClearRect rectangle = {play->info.renderArea, 0, play->info.viewMask ? 1 : play->layers};
        rectangle.rect.extent = whole ? rectangle.rect.extent : (VkExtent2D){7, 5};
        if (i < PASS_COLORS || (clear.aspectMask & play->brush_setup.tested))
            vkCmdClearAttachments(commands, 1, &clear, 1, &rectangle);
    }
}

static void record_contents(Play *play, VkCommandBuffer commands, bool first, bool bound)
{
    clear_some(play, commands, first);
    if (!bound)
        bind(play, commands, &play->brush);
    for (uint32_t i = 1 + pick(play, 3); i; i--)
        draw(play, commands);
    if (play->discarding.pipeline) {
        bind(play, commands, &play->discarding);
        draw(play, commands);
    }
}

static void record_inline(Play *play, VkCommandBuffer commands, const VkRenderingInfo *info)
{
    /* A render pass object with a view mask does not promise to keep the state. */
    bool early = pick(play, 2) && !info->viewMask && !(info->flags & VK_RENDERING_RESUMING_BIT);
    if (early)
        bind(play, commands, &play->brush);
    play->rig->begin(commands, info);
    record_contents(play, commands, !(info->flags & VK_RENDERING_RESUMING_BIT), early);
    play->rig->end(commands);
}

static void record_part(Play *play, VkCommandBuffer primary, VkRenderingFlags flags)
{
    const VkPipelineRenderingCreateInfo *formats = &play->brush_setup.formats;
    const VkCommandBufferInheritanceRenderingInfo rendering = {TYPE(COMMAND_BUFFER_INHERITANCE_RENDERING_INFO),
                                                               NULL,
                                                               flags,
                                                               formats->viewMask,
                                                               formats->colorAttachmentCount,
                                                               play->formats,
                                                               formats->depthAttachmentFormat,
                                                               formats->stencilAttachmentFormat,
                                                               play->samples};
    const VkCommandBufferInheritanceInfo inheritance = {.sType = TYPE(COMMAND_BUFFER_INHERITANCE_INFO),
                                                        .pNext = &rendering};
    VkRenderingInfo info = play->info;
    info.flags = flags;
    Placement placement = play->info.pNext ? INLINE : pick(play, PLACEMENTS);
    text_add(&play->description, " %d", placement);
    if (placement == INLINE) {
        record_inline(play, primary, &info);
        return;
    }
    bool inside = placement == CONTENTS_IN_SECONDARY;
    VkCommandBuffer secondary =
        begin_buffer(play, &inheritance, inside ? VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT : 0);
    if (!secondary)
        return;
    if (inside)
        record_contents(play, secondary, !(flags & VK_RENDERING_RESUMING_BIT), false);
    else
        record_inline(play, secondary, &info);
    if (!succeeds(play, vkEndCommandBuffer(secondary)))
        return;
    info.flags |= VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT;
    if (inside)
        play->rig->begin(primary, &info);
    vkCmdExecuteCommands(primary, 1, &secondary);
    if (inside)
        play->rig->end(primary);
}

static VkDeviceSize offset_of(size_t resolving, size_t slot)
{
    return (resolving * PASS_SLOTS + slot) * 2 * READ_BYTES;
}

static bool is_defined(const Play *play, size_t resolving, size_t use)
{
    const VkRenderingAttachmentInfo *info = &play->attachments[use];
    bool unwritten = use == PASS_DEPTH && !play->brush_setup.writes_depth;
    return resolving || !info->imageView || info->storeOp == STORE(STORE) || unwritten;
}

static void read_back(const Play *play, VkCommandBuffer commands, size_t resolving, size_t slot)
{
    const Canvas *canvas = &play->canvases[resolving][slot];
    if (!canvas->image || (canvas->setup.samples > 1 && slot == PASS_DEPTH))
        return;
    VkExtent3D size = {canvas->setup.size.width, canvas->setup.size.height, 1};
    VkImageSubresourceLayers layers = {VK_IMAGE_ASPECT_COLOR_BIT, canvas->setup.level, 0, canvas->setup.layers};
    move(commands, canvas, state_in_pass(play, resolving, slot), copied);
    if (canvas->setup.samples > 1) {
        const Canvas *average = &play->averages[slot];
        size = (VkExtent3D){24, 24, 1};
        layers = (VkImageSubresourceLayers){layers.aspectMask, average->setup.level, 0, play->layers};
        const VkImageResolve region = {
            {layers.aspectMask, 0, 0, play->layers}, .dstSubresource = layers, .extent = size};
        move(commands, average, unused, written);
        vkCmdResolveImage(commands, canvas->image, copied.layout, average->image, written.layout, 1, &region);
        move(commands, average, written, copied);
        canvas = average;
    }
    for (VkFlags aspects = format_aspects(canvas->setup.format); aspects; aspects &= aspects - 1) {
        layers.aspectMask = aspects & ~(aspects - 1);
        size_t second = layers.aspectMask == STENCIL;
        const VkBufferImageCopy region = {offset_of(resolving, slot) + second * READ_BYTES, .imageSubresource = layers,
                                          .imageExtent = size};
        if (is_defined(play, resolving, slot + second))
            vkCmdCopyImageToBuffer(commands, canvas->image, copied.layout, play->buffer, 1, &region);
    }
}

static void record(Play *play)
{
    VkCommandBuffer commands = play->primaries[play->primary_count++] = begin_buffer(play, NULL, 0);
    for (size_t i = 0; commands && i < 2 * (size_t)PASS_SLOTS; i++)
        if (play->canvases[i % 2][i / 2].image)
            fill(play, commands, &play->canvases[i % 2][i / 2], state_in_pass(play, i % 2, i / 2));
    uint32_t parts = pick(play, 2) || play->info.pNext ? 1 : 2 + pick(play, MOST_PARTS - 1);
    text_add(&play->description, "; parts");
    for (uint32_t i = 0; i < parts && play->result == VK_SUCCESS; i++) {
        if (i && pick(play, 2) && succeeds(play, vkEndCommandBuffer(commands)))
            commands = play->primaries[play->primary_count++] = begin_buffer(play, NULL, 0);
        if (play->result == VK_SUCCESS)
            record_part(play, commands,
                        (i ? VK_RENDERING_RESUMING_BIT : 0U) | (i + 1 < parts ? VK_RENDERING_SUSPENDING_BIT : 0U));
    }
    if (play->result != VK_SUCCESS)
        return;
    for (size_t i = 0; i < 2 * (size_t)PASS_SLOTS; i++)
        read_back(play, commands, i % 2, i / 2);
    const VkMemoryBarrier to_host = {TYPE(MEMORY_BARRIER), NULL, written.access, VK_ACCESS_HOST_READ_BIT};
    vkCmdPipelineBarrier(commands, written.stages, VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &to_host, 0, NULL, 0, NULL);
    succeeds(play, vkEndCommandBuffer(commands));
}

/* Running */

static void make_pool_and_buffer(Play *play)
{
    VkDevice device = play->rig->device;
    const VkBufferCreateInfo buffer = {
        .sType = TYPE(BUFFER_CREATE_INFO), .size = offset_of(2, 0), .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    const VkMemoryAllocateInfo memory = {TYPE(MEMORY_ALLOCATE_INFO), NULL, 2 * buffer.size, 0};
    const VkCommandPoolCreateInfo pool = {TYPE(COMMAND_POOL_CREATE_INFO), NULL,
                                          pick(play, 2) ? VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT : 0, 0};
    if (play->result == VK_SUCCESS && succeeds(play, vkCreateCommandPool(device, &pool, NULL, &play->pool)) &&
        succeeds(play, vkCreateBuffer(device, &buffer, NULL, &play->buffer)) &&
        succeeds(play, vkAllocateMemory(device, &memory, NULL, &play->memory)))
        succeeds(play, vkBindBufferMemory(device, play->buffer, play->memory, 0));
}

static void run(Play *play, PassOutcome *outcome)
{
    const Rig *rig = play->rig;
    const VkSubmitInfo submit = {
        .sType = TYPE(SUBMIT_INFO), .commandBufferCount = play->primary_count, .pCommandBuffers = play->primaries};
    void *bytes = NULL;
    if (strcmp(rig->session->setup.driver, "test") != 0) {
        MUST(vkMapMemory(rig->device, play->memory, 0, VK_WHOLE_SIZE, 0, &bytes));
        memset(bytes, 0, (size_t)offset_of(2, 0));
    }
    if (!succeeds(play, vkQueueSubmit(rig->queue, 1, &submit, VK_NULL_HANDLE)) || !bytes)
        return;
    MUST(vkQueueWaitIdle(rig->queue));
    static const char zeros[2 * READ_BYTES];
    for (size_t i = 0; i < COUNT_OF(outcome->pixels); i++)
        outcome->pixels[i] =
            hash_bytes((char *)bytes + offset_of(0, i), sizeof zeros, 0) ^ hash_bytes(zeros, sizeof zeros, 0);
}

VkResult random_pass_play(const Rig *rig, uint32_t seed, PassOutcome *outcome)
{
    *outcome = (PassOutcome){0};
    Play *play = &(Play){.rig = rig,
                         .random = hash_bytes(&seed, sizeof seed, 0),
                         .description = text_on(outcome->description, sizeof outcome->description)};
    choose_pass(play);
    make_brushes(play);
    make_pool_and_buffer(play);
    record(play);
    if (play->result == VK_SUCCESS)
        run(play, outcome);
    outcome->resolves_one_aspect = play->canvases[1][PASS_DEPTH].setup.format == VK_FORMAT_D32_SFLOAT_S8_UINT &&
                                   !(play->info.pDepthAttachment && play->info.pStencilAttachment);

    vkDestroyCommandPool(rig->device, play->pool, NULL);
    vkDestroyBuffer(rig->device, play->buffer, NULL);
    vkFreeMemory(rig->device, play->memory, NULL);
    brush_free(rig, &play->brush);
    brush_free(rig, &play->discarding);
    for (size_t i = 0; i < 2 * (size_t)PASS_SLOTS; i++)
        canvas_free(rig, &play->canvases[i % 2][i / 2]);
    for (size_t i = 0; i < PASS_COLORS; i++)
        canvas_free(rig, &play->averages[i]);
    return play->result;
}
