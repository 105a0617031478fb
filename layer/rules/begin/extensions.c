/* A begin: the structures that turn or divide the render area, and those that place samples. */
#include "rules/begin/begin.h"
#include "rules/divided_area.h"

#define TRANSFORM "pRenderPassBegin->pNext<VkRenderPassTransformBeginInfoQCOM>"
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
    const Area area = area_of(begin);
    if (chain->transform)
        check_transform(check, begin, &area, chain->transform->transform);
    if (chain->per_view)
        check_per_view_areas(check, &begin->device->abilities, &area, begin->pass ? begin->pass->view_mask : 0,
                             chain->per_view,
                             &(PerViewIds){"VUID-VkRenderPassBeginInfo-perViewRenderAreaCount-07859",
                                           "VUID-VkRenderPassBeginInfo-perViewRenderAreaCount-07860",
                                           "VUID-VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM-pNext-07865"});
    if (chain->stripes)
        check_stripes(check, &begin->device->abilities, &area, chain->stripes,
                      "VUID-VkRenderPassBeginInfo-pNext-09539");
    if (chain->locations && begin->pass)
        check_locations(check, begin->pass, chain->locations);
}
