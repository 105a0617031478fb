/* A begin: the render area, and the structures that replace, turn or divide it. Sums are 64 bits wide. */
#include "rules/begin.h"
#include "rules/implicit.h"
#include "state/commands.h"

#include <inttypes.h>

#define GROUP "pRenderPassBegin->pNext<VkDeviceGroupRenderPassBeginInfo>"
#define PER_VIEW "pRenderPassBegin->pNext<VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM>"
#define STRIPES "pRenderPassBegin->pNext<VkRenderPassStripeBeginInfoARM>"
#define RENDER_AREA "pRenderPassBegin->renderArea"

typedef struct {
    int64_t left, top, right, bottom;
} Box;

static Box box_of(const VkRect2D *area)
{
    return (Box){area->offset.x, area->offset.y, (int64_t)area->offset.x + area->extent.width,
                 (int64_t)area->offset.y + area->extent.height};
}

static bool holds_point(const Box *box, int64_t x, int64_t y)
{
    return x >= box->left && x < box->right && y >= box->top && y < box->bottom;
}

static COLD const char *say_area(Check *check, const VkRect2D *area)
{
    return say(check, "%ux%u at (%d, %d)", area->extent.width, area->extent.height, area->offset.x, area->offset.y);
}

/* One area: renderArea itself, or that of one physical device. */
typedef struct {
    const Begin *begin;
    const VkRect2D *rectangle;
    uint32_t device; /* NO_ATTACHMENT for renderArea */
} Area;

static COLD void report_area(Check *check, const Area *area, const char *id, const char *fault, Value needed,
                             const char *fix)
{
    bool own = area->device == NO_ATTACHMENT;
    report_error(check, NO_ATTACHMENT,
                 &(Finding){.id = id,
                            .path = own ? RENDER_AREA : say(check, GROUP ".pDeviceRenderAreas[%u]", area->device),
                            .message = say(check, "the render area %s", fault),
                            .needed = needed,
                            .found = {.label = "area", .value = say_area(check, area->rectangle)},
                            .fix = fix,
                            .objects = {(const Object *)area->begin->framebuffer}});
}

static COLD Value framebuffer_size(Check *check, const Framebuffer *framebuffer)
{
    return (Value){"size", say(check, "%ux%u", framebuffer->width, framebuffer->height),
                   say_object(check, &framebuffer->object)};
}

static const Framebuffer *if_sized(const Begin *begin)
{
    return begin->framebuffer && !begin->framebuffer->flawed_size ? begin->framebuffer : NULL;
}

typedef struct {
    const char *left, *top, *width, *height, *right, *bottom;
} AreaIds;

static const AreaIds own_ids = {
    "VUID-VkRenderPassBeginInfo-pNext-02850", "VUID-VkRenderPassBeginInfo-pNext-02851",
    "VUID-VkRenderPassBeginInfo-None-08996",  "VUID-VkRenderPassBeginInfo-None-08997",
    "VUID-VkRenderPassBeginInfo-pNext-02852", "VUID-VkRenderPassBeginInfo-pNext-02853",
};
static const AreaIds device_ids = {
    "VUID-VkDeviceGroupRenderPassBeginInfo-offset-06166",
    "VUID-VkDeviceGroupRenderPassBeginInfo-offset-06167",
    "VUID-VkDeviceGroupRenderPassBeginInfo-extent-08998",
    "VUID-VkDeviceGroupRenderPassBeginInfo-extent-08999",
    "VUID-VkRenderPassBeginInfo-pNext-02856",
    "VUID-VkRenderPassBeginInfo-pNext-02857",
};

/* `bounds` may be null. */
static void check_area(Check *check, const Area *area, const AreaIds *ids, const Framebuffer *bounds)
{
    static const char *const clamp = "clamp the area to the framebuffer; after a resize, recreate the framebuffer too";
    static const char *const leave = "leave the pass out when there is nothing to draw, as while a window is minimised";
    Box box = box_of(area->rectangle);
    if (box.left < 0)
        report_area(check, area, ids->left, "starts left of the framebuffer", (Value){0}, "clamp offset.x to 0");
    if (box.top < 0)
        report_area(check, area, ids->top, "starts above the framebuffer", (Value){0}, "clamp offset.y to 0");
    if (box.right == box.left)
        report_area(check, area, ids->width, "has no width", (Value){0}, leave);
    if (box.bottom == box.top)
        report_area(check, area, ids->height, "has no height", (Value){0}, leave);
    if (bounds && box.right > bounds->width)
        report_area(check, area, ids->right, "reaches past the framebuffer's right edge",
                    framebuffer_size(check, bounds), clamp);
    if (bounds && box.bottom > bounds->height)
        report_area(check, area, ids->bottom, "reaches past the framebuffer's bottom edge",
                    framebuffer_size(check, bounds), clamp);
}

/* Device groups */

static COLD void report_mask(Check *check, const char *id, const char *fault, uint32_t mask, uint32_t allowed,
                             const char *origin)
{
    report_error(check, NO_ATTACHMENT,
                 &(Finding){.id = id,
                            .path = GROUP ".deviceMask",
                            .message = say(check, "the device mask %s", fault),
                            .needed = {"within", say(check, "0x%x", allowed), origin},
                            .found = {.label = "given", .value = say(check, "0x%x", mask)},
                            .fix = say(check, "deviceMask = 0x%x; or some of those bits", allowed)});
}

static void check_device_mask(Check *check, const Device *device, uint32_t mask)
{
    static const char *const of_device = "a bit for each physical device of the VkDevice";
    uint32_t all = (uint32_t)((UINT64_C(1) << device->abilities.physical_devices) - 1);
    const CommandBuffer *buffer = command_buffer_find(device, check->command_buffer);
    if (mask == 0)
        report_mask(check, "VUID-VkDeviceGroupRenderPassBeginInfo-deviceMask-00906", "is empty", mask, all, of_device);
    else if (mask & ~all)
        report_mask(check, "VUID-VkDeviceGroupRenderPassBeginInfo-deviceMask-00905",
                    "names a physical device that is not in the group", mask, all, of_device);
    else if (buffer && (mask & ~buffer->device_mask))
        report_mask(check, "VUID-VkDeviceGroupRenderPassBeginInfo-deviceMask-00907",
                    "names a physical device that the command buffer was not begun for", mask, buffer->device_mask,
                    "VkDeviceGroupCommandBufferBeginInfo::deviceMask");
}

static void check_device_areas(Check *check, const Begin *begin, const VkDeviceGroupRenderPassBeginInfo *group)
{
    const Abilities *abilities = &begin->device->abilities;
    uint32_t count = group->deviceRenderAreaCount;
    if (count != abilities->physical_devices) {
        report_error(check, NO_ATTACHMENT,
                     &(Finding){.id = "VUID-VkDeviceGroupRenderPassBeginInfo-deviceRenderAreaCount-00908",
                                .path = GROUP ".deviceRenderAreaCount",
                                .message = "the number of render areas is not the number of physical devices",
                                .needed = {"needed", say_number(check, abilities->physical_devices), "or 0"},
                                .found = {.label = "given", .value = say_number(check, count)},
                                .fix = "give an area for every physical device, those outside deviceMask too"});
        return;
    }
    if (!group->pDeviceRenderAreas) {
        report_null_array(check, NO_ATTACHMENT, "VUID-VkDeviceGroupRenderPassBeginInfo-pDeviceRenderAreas-parameter",
                          GROUP ".pDeviceRenderAreas", count);
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        const Area area = {begin, &group->pDeviceRenderAreas[i], i};
        Box box = box_of(area.rectangle);
        check_area(check, &area, &device_ids, if_sized(begin));
        if (box.right > abilities->max_width)
            report_area(check, &area, "VUID-VkDeviceGroupRenderPassBeginInfo-offset-06168",
                        "reaches past the widest framebuffer",
                        (Value){"at most", say_number(check, abilities->max_width), "maxFramebufferWidth"},
                        "clamp the area to the framebuffer");
        if (box.bottom > abilities->max_height)
            report_area(check, &area, "VUID-VkDeviceGroupRenderPassBeginInfo-offset-06169",
                        "reaches past the highest framebuffer",
                        (Value){"at most", say_number(check, abilities->max_height), "maxFramebufferHeight"},
                        "clamp the area to the framebuffer");
    }
}

/* Vendors' structures */

static void check_transform(Check *check, const Area *area, VkSurfaceTransformFlagBitsKHR transform)
{
    const Framebuffer *framebuffer = if_sized(area->begin);
    const VkRect2D *given = area->rectangle;
    if (given->offset.x != 0 || given->offset.y != 0)
        report_area(check, area, "VUID-VkRenderPassBeginInfo-pNext-02869",
                    "of a transformed pass does not start at (0, 0)", (Value){0},
                    "renderArea.offset = (VkOffset2D){0, 0};");
    if (!framebuffer)
        return;
    bool turned = transform & (VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR | VK_SURFACE_TRANSFORM_ROTATE_270_BIT_KHR);
    uint32_t width = turned ? framebuffer->height : framebuffer->width;
    uint32_t height = turned ? framebuffer->width : framebuffer->height;
    if (given->extent.width != width || given->extent.height != height)
        report_area(check, area, "VUID-VkRenderPassBeginInfo-pNext-02870",
                    "does not become the whole framebuffer when it is transformed",
                    framebuffer_size(check, framebuffer),
                    say(check, "renderArea.extent = (VkExtent2D){%u, %u};", width, height));
}

static void check_per_view(Check *check, const Area *area,
                           const VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM *views)
{
    enum { MOST_VIEWS = 32 }; /* the bits of a view mask */
    if (!area->begin->device->abilities.per_view_render_areas)
        report_error(
            check, NO_ATTACHMENT,
            &(Finding){.id = "VUID-VkRenderPassBeginInfo-perViewRenderAreaCount-07859",
                       .path = PER_VIEW ".perViewRenderAreaCount",
                       .message = "the views have render areas of their own, but the device lacks the feature",
                       .fix = "enable the multiviewPerViewRenderAreas feature, or set perViewRenderAreaCount = 0;"});
    if (!views->pPerViewRenderAreas) {
        report_null_array(check, NO_ATTACHMENT,
                          "VUID-VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM-pPerViewRenderAreas-parameter",
                          PER_VIEW ".pPerViewRenderAreas", views->perViewRenderAreaCount);
        return;
    }
    Box whole = box_of(area->rectangle);
    for (uint32_t i = 0; i < views->perViewRenderAreaCount && i < MOST_VIEWS; i++) {
        Box box = box_of(&views->pPerViewRenderAreas[i]);
        if (box.left < whole.left || box.top < whole.top || box.right > whole.right || box.bottom > whole.bottom) {
            report_area(check, area, "VUID-VkRenderPassBeginInfo-perViewRenderAreaCount-07860",
                        say(check, "does not hold the area of view %u", i),
                        (Value){.label = "view", .value = say_area(check, &views->pPerViewRenderAreas[i])},
                        "make renderArea the bounding box of all the views' areas");
            return;
        }
    }
}

static bool any_stripe_holds(const VkRenderPassStripeBeginInfoARM *stripes, int64_t x, int64_t y)
{
    for (uint32_t i = 0; i < stripes->stripeInfoCount; i++) {
        Box box = box_of(&stripes->pStripeInfos[i].stripeArea);
        if (holds_point(&box, x, y))
            return true;
    }
    return false;
}

static void check_stripes(Check *check, const Area *area, const VkRenderPassStripeBeginInfoARM *stripes)
{
    uint32_t count = stripes->stripeInfoCount;
    if (count && !stripes->pStripeInfos) {
        report_null_array(check, NO_ATTACHMENT, "VUID-VkRenderPassStripeBeginInfoARM-pStripeInfos-parameter",
                          STRIPES ".pStripeInfos", count);
        return;
    }
    if (count > MAX_STRIPES) {
        report_past_limit(check, STRIPES ".stripeInfoCount", count, MAX_STRIPES, "the stripes go unchecked");
        return;
    }
    /* A gap's top left corner lies on the area's edges or on stripes' far edges, so only those points are tried. */
    Box whole = box_of(area->rectangle);
    for (uint32_t i = 0; i <= count; i++) {
        int64_t x = i < count ? box_of(&stripes->pStripeInfos[i].stripeArea).right : whole.left;
        for (uint32_t j = 0; j <= count; j++) {
            int64_t y = j < count ? box_of(&stripes->pStripeInfos[j].stripeArea).bottom : whole.top;
            if (holds_point(&whole, x, y) && !any_stripe_holds(stripes, x, y)) {
                report_area(check, area, "VUID-VkRenderPassBeginInfo-pNext-09539",
                            say(check, "has a pixel, (%" PRId64 ", %" PRId64 "), that no stripe covers", x, y),
                            (Value){0}, "let the stripes meet, and the last one reach the area's edge");
                return;
            }
        }
    }
}

void check_areas(Check *check, const Begin *begin, const AreaChain *chain)
{
    const Area area = {begin, &begin->info->renderArea, NO_ATTACHMENT};
    if (chain->group)
        check_device_mask(check, begin->device, chain->group->deviceMask);
    if (chain->group && chain->group->deviceRenderAreaCount != 0)
        check_device_areas(check, begin, chain->group);
    else /* a transformed area is bounded by 02870, which a quarter turn would set against 02852 and 02853 */
        check_area(check, &area, &own_ids, chain->transform ? NULL : if_sized(begin));
    if (chain->transform)
        check_transform(check, &area, chain->transform->transform);
    if (chain->per_view && chain->per_view->perViewRenderAreaCount != 0)
        check_per_view(check, &area, chain->per_view);
    if (chain->stripes)
        check_stripes(check, &area, chain->stripes);
}
