/* A begin: the render area, or the areas of a device group that replace it. */
#include "rules/area.h"
#include "rules/begin.h"
#include "rules/implicit.h"
#include "state/commands.h"

#define GROUP "pRenderPassBegin->pNext<VkDeviceGroupRenderPassBeginInfo>"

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

static const AreaIds device_limit_ids = {.right = "VUID-VkDeviceGroupRenderPassBeginInfo-offset-06168",
                                         .bottom = "VUID-VkDeviceGroupRenderPassBeginInfo-offset-06169"};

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

static void check_in_framebuffer(Check *check, Begin *begin, const Area *area, const AreaIds *ids)
{
    const Framebuffer *framebuffer = begin->framebuffer;
    if (!framebuffer || framebuffer->flawed_size) {
        check_area(check, area, ids, NULL);
        return;
    }
    check_area(check, area, ids, &(Bounds){framebuffer->width, framebuffer->height, &framebuffer->object});
    Box box = box_of(area->rectangle);
    if (box.right > begin->reach.width)
        begin->reach.width = box.right < framebuffer->width ? (uint32_t)box.right : framebuffer->width;
    if (box.bottom > begin->reach.height)
        begin->reach.height = box.bottom < framebuffer->height ? (uint32_t)box.bottom : framebuffer->height;
}

static void check_device_areas(Check *check, Begin *begin, const VkDeviceGroupRenderPassBeginInfo *group)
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
        const Area area = {&group->pDeviceRenderAreas[i], GROUP ".pDeviceRenderAreas", i,
                           (const Object *)begin->framebuffer};
        check_in_framebuffer(check, begin, &area, &device_ids);
        check_area(check, &area, &device_limit_ids, &(Bounds){abilities->max_width, abilities->max_height, NULL});
    }
}

void check_areas(Check *check, Begin *begin, const BeginChain *chain)
{
    const Area area = {&begin->info->renderArea, RENDER_AREA, NO_ATTACHMENT, (const Object *)begin->framebuffer};
    if (chain->group)
        check_device_mask(check, begin->device, chain->group->deviceMask);
    if (chain->group && chain->group->deviceRenderAreaCount != 0)
        check_device_areas(check, begin, chain->group);
    else if (chain->transform) /* 02870 bounds it, which a quarter turn would set against 02852 and 02853 */
        check_area(check, &area, &own_ids, NULL);
    else
        check_in_framebuffer(check, begin, &area, &own_ids);
}
