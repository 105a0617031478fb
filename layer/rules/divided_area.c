#include "rules/divided_area.h"

#include "recording/command_buffer.h"
#include "rules/implicit.h"
#include "rules/remedies.h"

#include <inttypes.h>

#define GROUP "pNext<VkDeviceGroupRenderPassBeginInfo>"
#define PER_VIEW "pNext<VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM>"
#define STRIPES "pNext<VkRenderPassStripeBeginInfoARM>"

/* Device groups */

static COLD void report_mask(Check *check, const char *root, const char *id, const char *fault, uint32_t mask,
                             uint32_t allowed, const char *origin)
{
    report_error(check, NO_ATTACHMENT,
                 &(Finding){.id = id,
                            .path = say(check, "%s->" GROUP ".deviceMask", root),
                            .message = say(check, "the device mask %s", fault),
                            .needed = {"within", say(check, "0x%x", allowed), origin},
                            .found = {.label = "given", .value = say(check, "0x%x", mask)},
                            .fix = say(check, "deviceMask = 0x%x; or some of those bits", allowed)});
}

static void check_device_mask(Check *check, const Device *device, const char *root, uint32_t mask)
{
    static const char *const of_device = "a bit for each physical device of the VkDevice";
    uint32_t all = (uint32_t)((UINT64_C(1) << device->abilities.physical_devices) - 1);
    const CommandBuffer *buffer = (const CommandBuffer *)check->command_buffer;
    if (mask == 0)
        report_mask(check, root, "VUID-VkDeviceGroupRenderPassBeginInfo-deviceMask-00906", "is empty", mask, all,
                    of_device);
    else if (mask & ~all)
        report_mask(check, root, "VUID-VkDeviceGroupRenderPassBeginInfo-deviceMask-00905",
                    "names a physical device that is not in the group", mask, all, of_device);
    else if (buffer && (mask & ~buffer->device_mask))
        report_mask(check, root, "VUID-VkDeviceGroupRenderPassBeginInfo-deviceMask-00907",
                    "names a physical device that the command buffer was not begun for", mask, buffer->device_mask,
                    "VkDeviceGroupCommandBufferBeginInfo::deviceMask");
}

Area device_area(const Area *whole, const VkDeviceGroupRenderPassBeginInfo *group, uint32_t index)
{
    return (Area){&group->pDeviceRenderAreas[index],
                  whole->root,
                  GROUP ".pDeviceRenderAreas",
                  index,
                  whole->owner,
                  whole->room,
                  whole->smallest};
}

AreaIds device_area_ids(const char *right, const char *bottom)
{
    return (AreaIds){"VUID-VkDeviceGroupRenderPassBeginInfo-offset-06166",
                     "VUID-VkDeviceGroupRenderPassBeginInfo-offset-06167",
                     "VUID-VkDeviceGroupRenderPassBeginInfo-extent-08998",
                     "VUID-VkDeviceGroupRenderPassBeginInfo-extent-08999",
                     right,
                     bottom};
}

uint32_t check_device_group(Check *check, const Device *device, const Area *whole,
                            const VkDeviceGroupRenderPassBeginInfo *group)
{
    static const AreaIds limit_ids = {.right = "VUID-VkDeviceGroupRenderPassBeginInfo-offset-06168",
                                      .bottom = "VUID-VkDeviceGroupRenderPassBeginInfo-offset-06169"};
    const Abilities *abilities = &device->abilities;
    const char *root = whole->root;
    uint32_t count = group->deviceRenderAreaCount;
    check_device_mask(check, device, root, group->deviceMask);
    if (count && count != abilities->physical_devices) {
        report_error(check, NO_ATTACHMENT,
                     &(Finding){.id = "VUID-VkDeviceGroupRenderPassBeginInfo-deviceRenderAreaCount-00908",
                                .path = say(check, "%s->" GROUP ".deviceRenderAreaCount", root),
                                .message = "the number of render areas is not the number of physical devices",
                                .needed = {"needed", say_number(check, abilities->physical_devices), "or 0"},
                                .found = {.label = "given", .value = say_number(check, count)},
                                .fix = "give an area for every physical device, those outside deviceMask too"});
        return 0;
    }
    if (count && !group->pDeviceRenderAreas) {
        report_null_array(check, NO_ATTACHMENT, "VUID-VkDeviceGroupRenderPassBeginInfo-pDeviceRenderAreas-parameter",
                          say(check, "%s->" GROUP ".pDeviceRenderAreas", root), count);
        return 0;
    }
    for (uint32_t i = 0; i < count; i++) {
        const Area area = device_area(whole, group, i);
        check_area(check, &area, &limit_ids, &(Bounds){abilities->max_width, abilities->max_height, NULL});
    }
    return count;
}

/* An area for each view */

static void check_view_count(Check *check, const Abilities *abilities, const Area *area, uint32_t view_mask,
                             uint32_t count, const PerViewIds *ids)
{
    uint32_t needed = layers_for_views(view_mask);
    if (count && !abilities->per_view_render_areas)
        report_error(check, NO_ATTACHMENT,
                     &(Finding){.id = ids->feature,
                                .path = say(check, "%s->" PER_VIEW ".perViewRenderAreaCount", area->root),
                                .message = "the views have render areas of their own, but the device lacks the feature",
                                .fix = say_either(check, "enable the multiviewPerViewRenderAreas feature",
                                                  "leave the structure out")});
    if (count && count < needed)
        report_error(
            check, NO_ATTACHMENT,
            &(Finding){
                .id = ids->count,
                .path = say(check, "%s->" PER_VIEW ".perViewRenderAreaCount", area->root),
                .message = "there is no render area for the highest view",
                .needed = {"at least", say_number(check, needed),
                           say(check, "the view masks have the bits 0x%x", view_mask)},
                .found = {.label = "given", .value = say_number(check, count)},
                .fix = say(check,
                           "perViewRenderAreaCount = %u; the areas are indexed by view, so unused views need one too",
                           needed),
                .objects = {area->owner}});
}

void check_per_view_areas(Check *check, const Abilities *abilities, const Area *area, uint32_t view_mask,
                          const VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM *views, const PerViewIds *ids)
{
    enum { MOST_VIEWS = 32 }; /* the bits of a view mask */
    static const AreaIds own_ids = {.left = "VUID-VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM-offset-07861",
                                    .top = "VUID-VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM-offset-07862",
                                    .right = "VUID-VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM-offset-07863",
                                    .bottom = "VUID-VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM-offset-07864"};
    uint32_t count = views->perViewRenderAreaCount;
    check_view_count(check, abilities, area, view_mask, count, ids);
    if (count && !views->pPerViewRenderAreas) {
        report_null_array(check, NO_ATTACHMENT,
                          "VUID-VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM-pPerViewRenderAreas-parameter",
                          say(check, "%s->" PER_VIEW ".pPerViewRenderAreas", area->root), count);
        return;
    }

    Box whole = box_of(area->rectangle);
    uint32_t violations = check->violations;
    for (uint32_t i = 0; i < count && i < MOST_VIEWS && check->violations == violations; i++) {
        const Area one = {&views->pPerViewRenderAreas[i],
                          area->root,
                          PER_VIEW ".pPerViewRenderAreas",
                          i,
                          area->owner,
                          area->room,
                          area->smallest};
        Box box = box_of(one.rectangle);
        check_area(check, &one, &own_ids, &(Bounds){abilities->max_width, abilities->max_height, NULL});
        if (check->violations == violations && !box_holds(&whole, &box))
            report_area(check, area, ids->bounding, say(check, "does not hold the area of view %u", i),
                        (Value){.label = "view", .value = say_area(check, one.rectangle)},
                        "keep the area of each view within renderArea\nor: if the attachments are large enough, make "
                        "renderArea the bounding box of all the views' areas");
    }
}

/* Stripes */

static bool holds_point(const Box *box, int64_t x, int64_t y)
{
    return x >= box->left && x < box->right && y >= box->top && y < box->bottom;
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

static void check_coverage(Check *check, const Area *area, const VkRenderPassStripeBeginInfoARM *stripes,
                           const char *id)
{
    uint32_t count = stripes->stripeInfoCount;
    /* A gap's top left corner lies on the area's edges or on stripes' far edges, so only those points are tried. */
    Box whole = box_of(area->rectangle);
    for (uint32_t i = 0; i <= count; i++) {
        int64_t x = i < count ? box_of(&stripes->pStripeInfos[i].stripeArea).right : whole.left;
        for (uint32_t j = 0; j <= count; j++) {
            int64_t y = j < count ? box_of(&stripes->pStripeInfos[j].stripeArea).bottom : whole.top;
            if (holds_point(&whole, x, y) && !any_stripe_holds(stripes, x, y)) {
                report_area(check, area, id,
                            say(check, "has a pixel, (%" PRId64 ", %" PRId64 "), that no stripe covers", x, y),
                            (Value){0}, "let the stripes meet, and the last one reach the area's edge");
                return;
            }
        }
    }
}

static COLD void report_stripe(Check *check, const Area *area, const VkRenderPassStripeBeginInfoARM *stripes,
                               uint32_t i, Finding *finding)
{
    finding->path = say(check, "%s->" STRIPES ".pStripeInfos[%u].stripeArea", area->root, i);
    finding->message = say(check, "stripe %u %s", i, finding->message);
    finding->found = (Value){.label = "stripe", .value = say_area(check, &stripes->pStripeInfos[i].stripeArea)};
    report_error(check, NO_ATTACHMENT, finding);
}

/* The rules let a stripe end at the area's extent. Where the area has an offset, its edge must be meant too. */
static void check_granularity(Check *check, VkExtent2D step, const Area *area,
                              const VkRenderPassStripeBeginInfoARM *stripes, uint32_t i)
{
    const VkRect2D *stripe = &stripes->pStripeInfos[i].stripeArea;
    Box box = box_of(stripe);
    Box whole = box_of(area->rectangle);
    const struct {
        const char *id, *member;
        int64_t value;
        uint32_t step;
        bool excused;
    } rules[] = {
        {"VUID-VkRenderPassStripeInfoARM-stripeArea-09452", "offset.x", box.left, step.width, false},
        {"VUID-VkRenderPassStripeInfoARM-stripeArea-09453", "extent.width", stripe->extent.width, step.width,
         box.right == area->rectangle->extent.width || box.right == whole.right},
        {"VUID-VkRenderPassStripeInfoARM-stripeArea-09454", "offset.y", box.top, step.height, false},
        {"VUID-VkRenderPassStripeInfoARM-stripeArea-09455", "extent.height", stripe->extent.height, step.height,
         box.bottom == area->rectangle->extent.height || box.bottom == whole.bottom},
    };
    for (size_t r = 0; r < COUNT_OF(rules); r++)
        if (rules[r].step && rules[r].value % rules[r].step != 0 && !rules[r].excused)
            report_stripe(
                check, area, stripes, i,
                &(Finding){
                    .id = rules[r].id,
                    .message = say(check, "has an %s that is not a multiple of %u", rules[r].member, rules[r].step),
                    .needed = {"step", say(check, "%ux%u", step.width, step.height), "renderPassStripeGranularity"},
                    .fix = "put the borders between stripes on multiples of the granularity; only the last stripe may "
                           "end elsewhere, at the edge of the render area"});
}

static void check_overlap(Check *check, const Area *area, const VkRenderPassStripeBeginInfoARM *stripes, uint32_t i)
{
    Box a = box_of(&stripes->pStripeInfos[i].stripeArea);
    for (uint32_t j = 0; j < i; j++) {
        Box b = box_of(&stripes->pStripeInfos[j].stripeArea);
        int64_t x = a.left > b.left ? a.left : b.left;
        int64_t y = a.top > b.top ? a.top : b.top;
        if (holds_point(&a, x, y) && holds_point(&b, x, y)) {
            report_stripe(
                check, area, stripes, i,
                &(Finding){.id = "VUID-VkRenderPassStripeBeginInfoARM-stripeArea-09451",
                           .message = say(check, "overlaps stripe %u", j),
                           .needed = {.label = "other", .value = say_area(check, &stripes->pStripeInfos[j].stripeArea)},
                           .fix = "start each stripe where the one before it ends"});
            return;
        }
    }
}

void check_stripes(Check *check, const Abilities *abilities, const Area *area,
                   const VkRenderPassStripeBeginInfoARM *stripes, const char *coverage_id)
{
    uint32_t count = stripes->stripeInfoCount;
    if (count && !stripes->pStripeInfos) {
        report_null_array(check, NO_ATTACHMENT, "VUID-VkRenderPassStripeBeginInfoARM-pStripeInfos-parameter",
                          say(check, "%s->" STRIPES ".pStripeInfos", area->root), count);
    } else if (abilities->max_stripes && count > abilities->max_stripes) {
        report_error(
            check, NO_ATTACHMENT,
            &(Finding){.id = "VUID-VkRenderPassStripeBeginInfoARM-stripeInfoCount-09450",
                       .path = say(check, "%s->" STRIPES ".stripeInfoCount", area->root),
                       .message = "there are more stripes than the device allows",
                       .needed = {"at most", say_number(check, abilities->max_stripes), "maxRenderPassStripes"},
                       .found = {.label = "given", .value = say_number(check, count)},
                       .fix = "cover the render area with fewer and larger stripes"});
    } else if (count > MAX_STRIPES) {
        report_past_limit(check, say(check, "%s->" STRIPES ".stripeInfoCount", area->root), count, MAX_STRIPES,
                          "the stripes of the pass");
    } else {
        for (uint32_t i = 0; i < count; i++) {
            check_granularity(check, abilities->stripe_granularity, area, stripes, i);
            check_overlap(check, area, stripes, i);
        }
        check_coverage(check, area, stripes, coverage_id);
    }
}
