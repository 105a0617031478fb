/* A begin: the structures that turn or divide the render area, and those that place samples. */
#include "rules/area.h"
#include "rules/begin.h"
#include "rules/implicit.h"
#include "rules/remedies.h"

#include <inttypes.h>

#define TRANSFORM "pRenderPassBegin->pNext<VkRenderPassTransformBeginInfoQCOM>"
#define PER_VIEW "pRenderPassBegin->pNext<VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM>"
#define STRIPES "pRenderPassBegin->pNext<VkRenderPassStripeBeginInfoARM>"
#define LOCATIONS "pRenderPassBegin->pNext<VkRenderPassSampleLocationsBeginInfoEXT>"

static void check_transform(Check *check, const Begin *begin, const Area *area, VkSurfaceTransformFlagBitsKHR transform)
{
    const Framebuffer *framebuffer = begin->framebuffer;
    const VkRect2D *given = area->rectangle;
    bool turned =
        transform == VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR || transform == VK_SURFACE_TRANSFORM_ROTATE_270_BIT_KHR;
    bool known = turned || transform == VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR ||
                 transform == VK_SURFACE_TRANSFORM_ROTATE_180_BIT_KHR;
    if (!known)
        report_error(
            check, NO_ATTACHMENT,
            &(Finding){.id = "VUID-VkRenderPassTransformBeginInfoQCOM-transform-02871",
                       .path = TRANSFORM ".transform",
                       .message = "the transform is not the identity or a rotation",
                       .found = {.label = "given", .value = say(check, "0x%x", (unsigned)transform)},
                       .fix = "give VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR, or a rotation by 90, 180 or 270 degrees"});
    if (begin->pass && !begin->pass->transformed)
        report_error(
            check, NO_ATTACHMENT,
            &(Finding){
                .id = "VUID-VkRenderPassTransformBeginInfoQCOM-flags-02872",
                .path = TRANSFORM,
                .message = say(check, "%s was not created for a transform", say_object(check, &begin->pass->object)),
                .fix =
                    say_either(check, "create the render pass with flags |= VK_RENDER_PASS_CREATE_TRANSFORM_BIT_QCOM;",
                               "if no transform is needed, leave the structure out"),
                .objects = {&begin->pass->object}});
    if (given->offset.x != 0 || given->offset.y != 0)
        report_area(check, area, "VUID-VkRenderPassBeginInfo-pNext-02869",
                    "of a transformed pass does not start at (0, 0)", (Value){0},
                    "renderArea.offset = (VkOffset2D){0, 0};");
    if (!known || !framebuffer || framebuffer->flawed_size)
        return;

    uint32_t width = turned ? framebuffer->height : framebuffer->width;
    uint32_t height = turned ? framebuffer->width : framebuffer->height;
    if (given->extent.width != width || given->extent.height != height)
        report_area(check, area, "VUID-VkRenderPassBeginInfo-pNext-02870",
                    "does not become the whole framebuffer when it is transformed",
                    (Value){"size", say(check, "%ux%u", framebuffer->width, framebuffer->height),
                            say_object(check, &framebuffer->object)},
                    say(check, "renderArea.extent = (VkExtent2D){%u, %u};", width, height));
}

static void check_view_count(Check *check, const Begin *begin, uint32_t count)
{
    uint32_t needed = begin->pass ? layers_for_views(begin->pass->view_mask) : 0;
    if (count && !begin->device->abilities.per_view_render_areas)
        report_error(check, NO_ATTACHMENT,
                     &(Finding){.id = "VUID-VkRenderPassBeginInfo-perViewRenderAreaCount-07859",
                                .path = PER_VIEW ".perViewRenderAreaCount",
                                .message = "the views have render areas of their own, but the device lacks the feature",
                                .fix = say_either(check, "enable the multiviewPerViewRenderAreas feature",
                                                  "leave the structure out")});
    if (count && count < needed)
        report_error(
            check, NO_ATTACHMENT,
            &(Finding){
                .id = "VUID-VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM-pNext-07865",
                .path = PER_VIEW ".perViewRenderAreaCount",
                .message = "there is no render area for the highest view",
                .needed = {"at least", say_number(check, needed),
                           say(check, "the view masks have the bits 0x%x", begin->pass->view_mask)},
                .found = {.label = "given", .value = say_number(check, count)},
                .fix = say(check,
                           "perViewRenderAreaCount = %u; the areas are indexed by view, so unused views need one too",
                           needed),
                .objects = {&begin->pass->object}});
}

static void check_per_view(Check *check, const Begin *begin, const Area *area,
                           const VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM *views)
{
    enum { MOST_VIEWS = 32 }; /* the bits of a view mask */
    static const AreaIds ids = {.left = "VUID-VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM-offset-07861",
                                .top = "VUID-VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM-offset-07862",
                                .right = "VUID-VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM-offset-07863",
                                .bottom = "VUID-VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM-offset-07864"};
    const Abilities *abilities = &begin->device->abilities;
    uint32_t count = views->perViewRenderAreaCount;
    check_view_count(check, begin, count);
    if (count && !views->pPerViewRenderAreas) {
        report_null_array(check, NO_ATTACHMENT,
                          "VUID-VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM-pPerViewRenderAreas-parameter",
                          PER_VIEW ".pPerViewRenderAreas", count);
        return;
    }

    Box whole = box_of(area->rectangle);
    uint32_t violations = check->violations;
    for (uint32_t i = 0; i < count && i < MOST_VIEWS && check->violations == violations; i++) {
        const Area one = {&views->pPerViewRenderAreas[i], PER_VIEW ".pPerViewRenderAreas", i, area->owner};
        Box box = box_of(one.rectangle);
        check_area(check, &one, &ids, &(Bounds){abilities->max_width, abilities->max_height, NULL});
        if (check->violations == violations && !box_holds(&whole, &box))
            report_area(check, area, "VUID-VkRenderPassBeginInfo-perViewRenderAreaCount-07860",
                        say(check, "does not hold the area of view %u", i),
                        (Value){.label = "view", .value = say_area(check, one.rectangle)},
                        "make renderArea the bounding box of all the views' areas");
    }
}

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

static void check_coverage(Check *check, const Area *area, const VkRenderPassStripeBeginInfoARM *stripes)
{
    uint32_t count = stripes->stripeInfoCount;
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

static COLD void report_stripe(Check *check, const VkRenderPassStripeBeginInfoARM *stripes, uint32_t i,
                               Finding *finding)
{
    finding->path = say(check, STRIPES ".pStripeInfos[%u].stripeArea", i);
    finding->message = say(check, "stripe %u %s", i, finding->message);
    finding->found = (Value){.label = "stripe", .value = say_area(check, &stripes->pStripeInfos[i].stripeArea)};
    report_error(check, NO_ATTACHMENT, finding);
}

/* The rules let a stripe end at the area's extent. Where the area has an offset, its edge must be meant too. */
static void check_granularity(Check *check, VkExtent2D step, const VkRect2D *area,
                              const VkRenderPassStripeBeginInfoARM *stripes, uint32_t i)
{
    const VkRect2D *stripe = &stripes->pStripeInfos[i].stripeArea;
    Box box = box_of(stripe);
    Box whole = box_of(area);
    const struct {
        const char *id, *member;
        int64_t value;
        uint32_t step;
        bool excused;
    } rules[] = {
        {"VUID-VkRenderPassStripeInfoARM-stripeArea-09452", "offset.x", box.left, step.width, false},
        {"VUID-VkRenderPassStripeInfoARM-stripeArea-09453", "extent.width", stripe->extent.width, step.width,
         box.right == area->extent.width || box.right == whole.right},
        {"VUID-VkRenderPassStripeInfoARM-stripeArea-09454", "offset.y", box.top, step.height, false},
        {"VUID-VkRenderPassStripeInfoARM-stripeArea-09455", "extent.height", stripe->extent.height, step.height,
         box.bottom == area->extent.height || box.bottom == whole.bottom},
    };
    for (size_t r = 0; r < COUNT_OF(rules); r++)
        if (rules[r].step && rules[r].value % rules[r].step != 0 && !rules[r].excused)
            report_stripe(
                check, stripes, i,
                &(Finding){
                    .id = rules[r].id,
                    .message = say(check, "has an %s that is not a multiple of %u", rules[r].member, rules[r].step),
                    .needed = {"step", say(check, "%ux%u", step.width, step.height), "renderPassStripeGranularity"},
                    .fix = "put the borders between stripes on multiples of the granularity; only the last stripe may "
                           "end elsewhere, at the edge of the render area"});
}

static void check_overlap(Check *check, const VkRenderPassStripeBeginInfoARM *stripes, uint32_t i)
{
    Box a = box_of(&stripes->pStripeInfos[i].stripeArea);
    for (uint32_t j = 0; j < i; j++) {
        Box b = box_of(&stripes->pStripeInfos[j].stripeArea);
        int64_t x = a.left > b.left ? a.left : b.left;
        int64_t y = a.top > b.top ? a.top : b.top;
        if (holds_point(&a, x, y) && holds_point(&b, x, y)) {
            report_stripe(
                check, stripes, i,
                &(Finding){.id = "VUID-VkRenderPassStripeBeginInfoARM-stripeArea-09451",
                           .message = say(check, "overlaps stripe %u", j),
                           .needed = {.label = "other", .value = say_area(check, &stripes->pStripeInfos[j].stripeArea)},
                           .fix = "start each stripe where the one before it ends"});
            return;
        }
    }
}

static void check_stripes(Check *check, const Abilities *abilities, const Area *area,
                          const VkRenderPassStripeBeginInfoARM *stripes)
{
    uint32_t count = stripes->stripeInfoCount;
    if (count && !stripes->pStripeInfos) {
        report_null_array(check, NO_ATTACHMENT, "VUID-VkRenderPassStripeBeginInfoARM-pStripeInfos-parameter",
                          STRIPES ".pStripeInfos", count);
    } else if (abilities->max_stripes && count > abilities->max_stripes) {
        report_error(
            check, NO_ATTACHMENT,
            &(Finding){.id = "VUID-VkRenderPassStripeBeginInfoARM-stripeInfoCount-09450",
                       .path = STRIPES ".stripeInfoCount",
                       .message = "there are more stripes than the device allows",
                       .needed = {"at most", say_number(check, abilities->max_stripes), "maxRenderPassStripes"},
                       .found = {.label = "given", .value = say_number(check, count)},
                       .fix = "cover the render area with fewer and larger stripes"});
    } else if (count > MAX_STRIPES) {
        report_past_limit(check, STRIPES ".stripeInfoCount", count, MAX_STRIPES, "the stripes go unchecked");
    } else {
        for (uint32_t i = 0; i < count; i++) {
            check_granularity(check, abilities->stripe_granularity, area->rectangle, stripes, i);
            check_overlap(check, stripes, i);
        }
        check_coverage(check, area, stripes);
    }
}

static COLD void report_index(Check *check, const RenderPass *pass, const char *id, const char *path, const char *what,
                              uint32_t index, uint32_t count)
{
    report_error(check, NO_ATTACHMENT,
                 &(Finding){.id = id,
                            .path = path,
                            .message = say(check, "sample locations are given for %s %u, which %s does not have", what,
                                           index, say_object(check, &pass->object)),
                            .needed = {"below", say_number(check, count), say(check, "%sCount", what)},
                            .found = {.label = "given", .value = say_number(check, index)},
                            .fix = say(check, "correct %sIndex, or leave that element out", what),
                            .objects = {&pass->object}});
}

static void check_locations(Check *check, const RenderPass *pass, const VkRenderPassSampleLocationsBeginInfoEXT *info)
{
    const VkAttachmentSampleLocationsEXT *initial = info->pAttachmentInitialSampleLocations;
    const VkSubpassSampleLocationsEXT *later = info->pPostSubpassSampleLocations;
    for (uint32_t i = 0; initial && i < info->attachmentInitialSampleLocationsCount; i++)
        if (initial[i].attachmentIndex >= pass->attachment_count)
            report_index(check, pass, "VUID-VkAttachmentSampleLocationsEXT-attachmentIndex-01531",
                         say(check, LOCATIONS ".pAttachmentInitialSampleLocations[%u]", i), "attachment",
                         initial[i].attachmentIndex, pass->attachment_count);
    for (uint32_t i = 0; later && i < info->postSubpassSampleLocationsCount; i++)
        if (later[i].subpassIndex >= pass->subpass_count)
            report_index(check, pass, "VUID-VkSubpassSampleLocationsEXT-subpassIndex-01532",
                         say(check, LOCATIONS ".pPostSubpassSampleLocations[%u]", i), "subpass", later[i].subpassIndex,
                         pass->subpass_count);
}

void check_extensions(Check *check, const Begin *begin, const BeginChain *chain)
{
    const Area area = {&begin->info->renderArea, RENDER_AREA, NO_ATTACHMENT, (const Object *)begin->framebuffer};
    if (chain->transform)
        check_transform(check, begin, &area, chain->transform->transform);
    if (chain->per_view)
        check_per_view(check, begin, &area, chain->per_view);
    if (chain->stripes)
        check_stripes(check, &begin->device->abilities, &area, chain->stripes);
    if (chain->locations && begin->pass)
        check_locations(check, begin->pass, chain->locations);
}
