/* A begin: the render area, or the areas of a device group that replace it. */
#include "rules/begin/begin.h"
#include "rules/divided_area.h"

static const AreaIds own_ids = {
    "VUID-VkRenderPassBeginInfo-pNext-02850", "VUID-VkRenderPassBeginInfo-pNext-02851",
    "VUID-VkRenderPassBeginInfo-None-08996",  "VUID-VkRenderPassBeginInfo-None-08997",
    "VUID-VkRenderPassBeginInfo-pNext-02852", "VUID-VkRenderPassBeginInfo-pNext-02853",
};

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

void check_areas(Check *check, Begin *begin, const BeginChain *chain)
{
    const Area area = {&begin->info->renderArea, "pRenderPassBegin", "renderArea", NO_ATTACHMENT,
                       (const Object *)begin->framebuffer};
    uint32_t count = chain->group ? check_device_group(check, begin->device, area.root, chain->group) : 0;
    for (uint32_t i = 0; i < count; i++) {
        const Area one = device_area(&area, chain->group, i);
        const AreaIds ids =
            device_area_ids("VUID-VkRenderPassBeginInfo-pNext-02856", "VUID-VkRenderPassBeginInfo-pNext-02857");
        check_in_framebuffer(check, begin, &one, &ids);
    }
    if (chain->group && chain->group->deviceRenderAreaCount != 0)
        return;
    if (chain->transform) /* 02870 bounds it, which a quarter turn would set against 02852 and 02853 */
        check_area(check, &area, &own_ids, NULL);
    else
        check_in_framebuffer(check, begin, &area, &own_ids);
}
