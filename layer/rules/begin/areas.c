/* A begin: the render area, or the areas of a device group that replace it. */
#include "rules/begin/begin.h"
#include "rules/divided_area.h"

static const AreaIds own_ids = {
    "VUID-VkRenderPassBeginInfo-pNext-02850", "VUID-VkRenderPassBeginInfo-pNext-02851",
    "VUID-VkRenderPassBeginInfo-None-08996",  "VUID-VkRenderPassBeginInfo-None-08997",
    "VUID-VkRenderPassBeginInfo-pNext-02852", "VUID-VkRenderPassBeginInfo-pNext-02853",
};

static void add_reach(Begin *begin, const VkRect2D *area, VkExtent2D room)
{
    Box box = box_of(area);
    if (box.right > begin->reach.width)
        begin->reach.width = box.right < room.width ? (uint32_t)box.right : room.width;
    if (box.bottom > begin->reach.height)
        begin->reach.height = box.bottom < room.height ? (uint32_t)box.bottom : room.height;
}

static void check_in_framebuffer(Check *check, const Area *area, const AreaIds *ids)
{
    check_area(check, area, ids, area->room.width ? &(Bounds){area->room.width, area->room.height, area->owner} : NULL);
}

/* Where the views have areas of their own, only those are loaded, stored and resolved. */
static void find_reach(Begin *begin, const BeginChain *chain, const Area *area)
{
    const VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM *views = chain->per_view;
    uint32_t view_mask = begin->pass && views && views->pPerViewRenderAreas ? begin->pass->view_mask : 0;
    if (chain->transform)
        begin->reach = area->room;
    else if (!view_mask || !views->perViewRenderAreaCount)
        add_reach(begin, area->rectangle, area->room);
    for (uint32_t i = 0; view_mask && i < views->perViewRenderAreaCount && i < 32; i++)
        if (view_mask >> i & 1)
            add_reach(begin, &views->pPerViewRenderAreas[i], area->room);
}

void check_areas(Check *check, Begin *begin, const BeginChain *chain)
{
    const Area area = area_of(begin);
    uint32_t count = chain->group ? check_device_group(check, begin->device, &area, chain->group) : 0;
    for (uint32_t i = 0; i < count; i++) {
        const Area one = device_area(&area, chain->group, i);
        const AreaIds ids =
            device_area_ids("VUID-VkRenderPassBeginInfo-pNext-02856", "VUID-VkRenderPassBeginInfo-pNext-02857");
        check_in_framebuffer(check, &one, &ids);
        add_reach(begin, one.rectangle, one.room);
    }
    if (chain->group && chain->group->deviceRenderAreaCount != 0)
        return;
    find_reach(begin, chain, &area);
    if (chain->transform) /* 02870 bounds it, which a quarter turn would set against 02852 and 02853 */
        check_area(check, &area, &own_ids, NULL);
    else
        check_in_framebuffer(check, &area, &own_ids);
}
