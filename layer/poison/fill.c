#include "poison/fill.h"

#include "poison/obstacles.h"
#include "poison/own_objects.h"

/* How a fill is made. */
typedef struct {
    const PoisonCall *call;
    Fill fill; /* within the image */
    Image *image;
    uint32_t area_count;
    VkRect2D areas[4];
    bool whole;               /* the areas cover the mip level */
    VkImageAspectFlags moved; /* the aspects that must be in `layouts` meanwhile */
    VkImageLayout layouts[2];
    VkClearValue value;
} Plan;

bool layout_is_writable(VkImageLayout layout, size_t index)
{
    const unsigned own = index ? IS_STENCIL | IS_DEPTH_READ_STENCIL : IS_COLOR | IS_DEPTH | IS_STENCIL_READ_DEPTH;
    return (layout_bit(layout) & (IS_GENERAL | IS_ATTACHMENT | IS_DEPTH_STENCIL | own)) ||
           layout == LAYOUT_RENDERING_LOCAL_READ || layout == VK_IMAGE_LAYOUT_ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT;
}

bool begin_chain_is_plain(const void *chain)
{
    for (const VkBaseInStructure *link = chain; link; link = link->pNext) {
        switch (link->sType) {
        case VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO:
        case VK_STRUCTURE_TYPE_RENDER_PASS_SAMPLE_LOCATIONS_BEGIN_INFO_EXT:
        case VK_STRUCTURE_TYPE_RENDERING_FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR:
        case VK_STRUCTURE_TYPE_RENDERING_FRAGMENT_DENSITY_MAP_ATTACHMENT_INFO_EXT:
            break;
        case VK_STRUCTURE_TYPE_DEVICE_GROUP_RENDER_PASS_BEGIN_INFO:
            if (((const VkDeviceGroupRenderPassBeginInfo *)link)->deviceRenderAreaCount)
                return false;
            break;
        case VK_STRUCTURE_TYPE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_INFO_EXT:
            if (((const VkMultisampledRenderToSingleSampledInfoEXT *)link)->multisampledRenderToSingleSampledEnable)
                return false;
            break;
        default:
            return false;
        }
    }
    return true;
}

static uint32_t within(int64_t number, uint32_t most)
{
    if (number < 0)
        return 0;
    return number < most ? (uint32_t)number : most;
}

static void add_area(Plan *plan, uint32_t left, uint32_t top, uint32_t right, uint32_t bottom)
{
    if (left < right && top < bottom)
        plan->areas[plan->area_count++] = (VkRect2D){{(int32_t)left, (int32_t)top}, {right - left, bottom - top}};
}

/* False if nothing of the fill lies in the image. */
static bool plan_region(Plan *plan)
{
    Fill *fill = &plan->fill;
    const Image *image = plan->image;
    if (fill->level >= within(image->levels, 32))
        return false;
    const VkExtent3D size = level_extent(image, fill->level);
    uint32_t left = within(fill->area.offset.x, size.width);
    uint32_t top = within(fill->area.offset.y, size.height);
    uint32_t right = within((int64_t)fill->area.offset.x + fill->area.extent.width, size.width);
    uint32_t bottom = within((int64_t)fill->area.offset.y + fill->area.extent.height, size.height);
    if (fill->outside) {
        add_area(plan, 0, 0, size.width, top);
        add_area(plan, 0, top, left, bottom);
        add_area(plan, right, top, size.width, bottom);
        add_area(plan, 0, bottom, size.width, size.height);
    } else {
        add_area(plan, left, top, right, bottom);
    }
    bool is_3d = image->type == VK_IMAGE_TYPE_3D;
    fill->layers = within((int64_t)(is_3d ? size.depth : image->layers) - fill->base_layer, fill->layers);
    fill->aspects &= image->aspects;
    plan->whole = !fill->outside && right - left == size.width && bottom - top == size.height &&
                  (!is_3d || fill->layers == size.depth);
    return plan->area_count && fill->layers && fill->aspects;
}

static Obstacle obstacle_of_image(const Plan *plan)
{
    const uint64_t special = VK_IMAGE_CREATE_SPARSE_BINDING_BIT | VK_IMAGE_CREATE_SUBSAMPLED_BIT_EXT |
                             VK_IMAGE_CREATE_CORNER_SAMPLED_BIT_NV |
                             VK_IMAGE_CREATE_SAMPLE_LOCATIONS_COMPATIBLE_DEPTH_BIT_EXT;
    const Abilities *abilities = &plan->call->device->abilities;
    const Image *image = plan->image;
    const FormatFacts facts = format_facts(image->format);
    if (plan->fill.discard == DISCARD_TRANSITION && image_shares_contents(image))
        return OBSTACLE_SHARED_CONTENTS;
    if (object_state(&image->object) || !image->bound || (image->flags & special) || image->in_tile_memory ||
        !image->format || facts.block.width || facts.chroma.width || abilities->physical_devices > 1 ||
        (image->sliced && abilities->uncertain.maintenance9) ||
        plan->fill.layouts[0] == VK_IMAGE_LAYOUT_SHARED_PRESENT_KHR)
        return OBSTACLE_IMAGE;
    if (image->samples != VK_SAMPLE_COUNT_1_BIT && plan->call->device->poison->works_on_whole_views)
        return OBSTACLE_WIDE_RESOLVE;
    bool is_protected = image->flags & VK_IMAGE_CREATE_PROTECTED_BIT;
    return is_protected == plan->call->buffer->pool->is_protected ? OBSTACLE_NONE : OBSTACLE_PROTECTION;
}

/* None for a family that codes video: a barrier may then be inside a video coding scope, where nothing can be cleared.
 */
static VkQueueFlags queue_flags(const PoisonCall *call)
{
    const VkQueueFlags video = 0x20 | 0x40; /* old headers lack one of the names */
    const Poison *poison = call->device->poison;
    uint32_t family = call->buffer->pool->family;
    VkQueueFlags flags = family < poison->family_count ? poison->families[family].queueFlags : 0;
    return flags & video ? 0 : flags;
}

static bool has_usage(const Image *image, VkImageAspectFlags aspects, VkImageUsageFlags usage)
{
    uint64_t of_stencil = image->has_stencil_usage ? image->stencil_usage : image->usage;
    return (!(aspects & aspects_at(0)) || (image->usage & usage)) &&
           (!(aspects & aspects_at(1)) || (of_stencil & usage));
}

/* The usage of an image vouches only for its own format, and not even for that with EXTENDED_USAGE. */
static bool format_allows(const Plan *plan, VkFormat format, VkFormatFeatureFlags feature)
{
    const Device *device = plan->call->device;
    const Image *image = plan->image;
    if (format == image->format && !(image->flags & VK_IMAGE_CREATE_EXTENDED_USAGE_BIT))
        return true;
    VkFormatProperties properties = {0};
    device->instance->next.GetPhysicalDeviceFormatProperties(device->physical, format, &properties);
    return image->tiling == VK_IMAGE_TILING_OPTIMAL && (properties.optimalTilingFeatures & feature);
}

/* Plans a transition of those aspects. Without separate layouts, a barrier has to name both, with one old layout. */
static Obstacle plan_transition(Plan *plan, VkImageAspectFlags aspects, VkImageLayout layout)
{
    const Abilities *abilities = &plan->call->device->abilities;
    const VkImageLayout *old = plan->fill.layouts;
    bool separate = abilities->separate_layouts && !abilities->uncertain.separate_layouts;
    plan->moved = separate ? aspects : plan->image->aspects;
    plan->layouts[0] = plan->layouts[1] = layout;
    bool both = (plan->moved & aspects_at(0)) && (plan->moved & aspects_at(1));
    bool known = old[0] != LAYOUT_UNKNOWN && old[1] != LAYOUT_UNKNOWN && (separate || old[0] == old[1]);
    return both && !known ? OBSTACLE_OTHER_ASPECT : OBSTACLE_NONE;
}

/* A view that is not narrowed has all the usage of its image, which another format may not support. */
static bool can_make_view(const Plan *plan)
{
    const Fill *fill = &plan->fill;
    VkFormatFeatureFlags feature = plan->image->aspects == VK_IMAGE_ASPECT_COLOR_BIT
                                       ? VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT
                                       : VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT;
    return fill->rendered ||
           ((fill->narrows || fill->format == plan->image->format) && format_allows(plan, fill->format, feature));
}

static Obstacle plan_rendering(Plan *plan)
{
    const Fill *fill = &plan->fill;
    const Image *image = plan->image;
    bool dynamic = plan->call->device->poison->begin_rendering;
    bool color = image->aspects == VK_IMAGE_ASPECT_COLOR_BIT;
    if (!(queue_flags(plan->call) & VK_QUEUE_GRAPHICS_BIT))
        return OBSTACLE_QUEUE;
    if (!dynamic && plan->call->buffer->secondary)
        return OBSTACLE_SECONDARY;
    if (!has_usage(image, image->aspects, usage_to_render(image)) ||
        (image->type == VK_IMAGE_TYPE_3D && (!color || !(image->flags & VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT))) ||
        !can_make_view(plan))
        return OBSTACLE_USAGE;
    /* Dynamic rendering takes any layout that can be written, and one aspect without the other. */
    bool stays = dynamic;
    for (size_t i = 0; i < 2; i++) {
        plan->layouts[i] = fill->layouts[i];
        stays &= !(fill->aspects & aspects_at(i)) || layout_is_writable(fill->layouts[i], i);
    }
    if (stays)
        return OBSTACLE_NONE;
    return plan_transition(plan, dynamic ? fill->aspects : image->aspects, layout_to_render(image->aspects));
}

static bool plan_clear(Plan *plan)
{
    const Image *image = plan->image;
    VkQueueFlags able =
        VK_QUEUE_GRAPHICS_BIT | (image->aspects == VK_IMAGE_ASPECT_COLOR_BIT ? VK_QUEUE_COMPUTE_BIT : 0);
    return plan->whole && (queue_flags(plan->call) & able) &&
           !plan_transition(plan, plan->fill.aspects, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL) &&
           has_usage(image, plan->moved, VK_IMAGE_USAGE_TRANSFER_DST_BIT) &&
           (image->usage & VK_IMAGE_USAGE_TRANSFER_DST_BIT) &&
           format_allows(plan, image->format, VK_FORMAT_FEATURE_TRANSFER_DST_BIT);
}

/* A 3D image has one layer, unless its slices have layouts of their own. */
static VkImageSubresourceRange range_of(const Plan *plan, VkImageAspectFlags aspects, bool sliced)
{
    const Fill *fill = &plan->fill;
    if (plan->image->type == VK_IMAGE_TYPE_3D && !sliced)
        return (VkImageSubresourceRange){aspects, fill->level, 1, 0, VK_REMAINING_ARRAY_LAYERS};
    return (VkImageSubresourceRange){aspects, fill->level, 1, fill->base_layer, fill->layers};
}

typedef enum { BEFORE, BETWEEN, AFTER } Moment;

/* Whatever stages the program has named, or names later, they form a chain with these. */
static void record_barrier(const Plan *plan, Moment moment)
{
    const VkAccessFlags written = VK_ACCESS_MEMORY_WRITE_BIT;
    const VkAccessFlags any = written | VK_ACCESS_MEMORY_READ_BIT;
    const VkMemoryBarrier memory = {VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL, written, any};
    VkImageMemoryBarrier images[2];
    uint32_t count = 0;
    for (size_t i = 0; i < 2 && moment != BETWEEN; i++) {
        VkImageAspectFlags aspects = plan->moved & aspects_at(i);
        VkImageLayout theirs = plan->fill.layouts[i];
        if (!aspects || theirs == plan->layouts[i])
            continue;
        if (count && theirs == plan->fill.layouts[0]) {
            images[0].subresourceRange.aspectMask |= aspects;
            continue;
        }
        images[count++] = (VkImageMemoryBarrier){.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                                 .srcAccessMask = written,
                                                 .dstAccessMask = any,
                                                 .oldLayout = moment == BEFORE ? theirs : plan->layouts[i],
                                                 .newLayout = moment == BEFORE ? plan->layouts[i] : theirs,
                                                 .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                                 .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                                 .image = HANDLE_FROM(VkImage, plan->image->object.handle),
                                                 .subresourceRange = range_of(plan, aspects, plan->image->sliced)};
    }
    VkPipelineStageFlags host = moment == AFTER ? VK_PIPELINE_STAGE_HOST_BIT : 0;
    plan->call->device->poison->next.CmdPipelineBarrier(plan->call->commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                                                        VK_PIPELINE_STAGE_ALL_COMMANDS_BIT | host, 0, 1, &memory, 0,
                                                        NULL, count, images);
}

static void record_clear(const Plan *plan)
{
    const DeviceCalls *next = &plan->call->device->poison->next;
    VkImage image = HANDLE_FROM(VkImage, plan->image->object.handle);
    const VkImageSubresourceRange range = range_of(plan, plan->fill.aspects, false);
    VkClearValue value = {0};
    set_poison_value(&value, plan->fill.discard, plan->image->format, range.aspectMask);
    record_barrier(plan, BEFORE);
    if (range.aspectMask == VK_IMAGE_ASPECT_COLOR_BIT)
        next->CmdClearColorImage(plan->call->commands, image, plan->layouts[0], &value.color, 1, &range);
    else
        next->CmdClearDepthStencilImage(plan->call->commands, image, plan->layouts[0], &value.depthStencil, 1, &range);
    record_barrier(plan, AFTER);
}

static void record_dynamic_pass(const Plan *plan, const OwnView *view, VkRect2D area)
{
    const Poison *poison = plan->call->device->poison;
    const VkImageAspectFlags aspects = plan->fill.aspects;
    VkRenderingAttachmentInfo attachments[2];
    for (size_t i = 0; i < 2; i++)
        attachments[i] = (VkRenderingAttachmentInfo){.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                                                     .imageView = view->handle,
                                                     .imageLayout = plan->layouts[i],
                                                     .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                                     .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
                                                     .clearValue = plan->value};
    const VkRenderingInfo info = {.sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
                                  .renderArea = area,
                                  .layerCount = view->layers,
                                  .colorAttachmentCount = aspects == VK_IMAGE_ASPECT_COLOR_BIT,
                                  .pColorAttachments = attachments,
                                  .pDepthAttachment = aspects & VK_IMAGE_ASPECT_DEPTH_BIT ? &attachments[0] : NULL,
                                  .pStencilAttachment = aspects & VK_IMAGE_ASPECT_STENCIL_BIT ? &attachments[1] : NULL};
    poison->begin_rendering(plan->call->commands, &info);
    poison->end_rendering(plan->call->commands);
}

static void record_classic_pass(const Plan *plan, VkRenderPass pass, const OwnView *view, VkRect2D area)
{
    const DeviceCalls *next = &plan->call->device->poison->next;
    const VkRenderPassBeginInfo info = {
        VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO, NULL, pass, view->framebuffer, area, 1, &plan->value};
    next->CmdBeginRenderPass(plan->call->commands, &info, VK_SUBPASS_CONTENTS_INLINE);
    next->CmdEndRenderPass(plan->call->commands);
}

static Obstacle record_rendering(Plan *plan)
{
    const Device *device = plan->call->device;
    const Fill *fill = &plan->fill;
    bool dynamic = device->poison->begin_rendering;
    bool narrows = fill->narrows || (plan->image->flags & VK_IMAGE_CREATE_EXTENDED_USAGE_BIT);
    VkRenderPass pass = dynamic ? VK_NULL_HANDLE : fill_pass(device, plan->image, fill->format, fill->aspects);
    if (!dynamic && !pass)
        return OBSTACLE_MEMORY;
    set_poison_value(&plan->value, fill->discard, fill->format, fill->aspects);

    uint32_t done = 0;
    record_barrier(plan, BEFORE);
    while (done < fill->layers) {
        const OwnView wanted = {.format = fill->format,
                                .level = fill->level,
                                .base_layer = fill->base_layer + done,
                                .layers = within(fill->layers - done, device->abilities.max_layers)};
        const OwnView *view = wanted.layers ? own_view(device, plan->image, wanted, narrows, pass) : NULL;
        if (!view)
            break;
        for (uint32_t i = 0; i < plan->area_count; i++) {
            if (done || i) /* a store may read and write back what lies outside its area */
                record_barrier(plan, BETWEEN);
            if (dynamic)
                record_dynamic_pass(plan, view, plan->areas[i]);
            else
                record_classic_pass(plan, pass, view, plan->areas[i]);
        }
        done += view->layers;
    }
    record_barrier(plan, AFTER);
    return done < fill->layers ? OBSTACLE_MEMORY : OBSTACLE_NONE;
}

void fill_record(const PoisonCall *call, const Fill *fill)
{
    Plan plan = {.call = call, .fill = *fill, .image = ref_find(call->device, KIND_IMAGE, fill->image)};
    if (!plan.image || !plan_region(&plan))
        return;
    Obstacle obstacle = obstacle_of_image(&plan);
    if (!obstacle) {
        obstacle = plan_rendering(&plan);
        if (!obstacle) {
            obstacle = record_rendering(&plan);
        } else if (plan_clear(&plan)) {
            record_clear(&plan);
            obstacle = OBSTACLE_NONE;
        }
    }
    note_obstacle(call, obstacle, &plan.image->object);
}

Fill fill_of_view(const View *view, Discard discard, VkRect2D area)
{
    return (Fill){.image = ref_of(&view->image->object),
                  .discard = discard,
                  .layouts = {LAYOUT_UNKNOWN, LAYOUT_UNKNOWN},
                  .format = view->format,
                  .rendered = view->description.usage & usage_to_render(view->image),
                  .narrows = view->traits & VIEW_OWN_USAGE,
                  .area = area,
                  .level = view->base_level,
                  .base_layer = view->base_layer,
                  .layers = view->description.layers};
}

static void keep_layers(const PoisonCall *call, Fill fill, uint32_t first, uint32_t count)
{
    fill.base_layer += first;
    fill.layers = within((int64_t)fill.layers - first, count);
    Fill *kept = array_add(&call->buffer->fills, &call->buffer->pool->blocks, sizeof fill);
    if (kept)
        *kept = fill;
    else
        note_obstacle(call, OBSTACLE_MEMORY, ref_find(call->device, KIND_IMAGE, fill.image));
}

void fill_at_end(const PoisonCall *call, Fill fill, uint32_t view_mask, uint32_t layers)
{
    if (!view_mask)
        keep_layers(call, fill, 0, layers);
    for (uint64_t left = view_mask; left;) {
        uint32_t first = lowest_bit(left);
        uint32_t count = lowest_bit(~(left >> first));
        keep_layers(call, fill, first, count);
        left = left >> (first + count) << (first + count);
    }
}

void fills_record_kept(const PoisonCall *call)
{
    Array *fills = &call->buffer->fills;
    for (uint32_t i = 0; i < ARRAY_COUNT(*fills, Fill); i++)
        fill_record(call, &ARRAY_ITEMS(*fills, Fill)[i]);
    fills->length = 0;
}
