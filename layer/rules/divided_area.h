/* The structures that divide a render area. Their own rules are the same for every kind of begin. */
#pragma once

#include "rules/area.h"

typedef struct {
    const char *feature, *bounding, *count;
} PerViewIds;

/* `view_mask` is 0 if it is not known. */
void check_per_view_areas(Check *check, const Abilities *abilities, const Area *area, uint32_t view_mask,
                          const VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM *views, const PerViewIds *ids);
void check_stripes(Check *check, const Abilities *abilities, const Area *area,
                   const VkRenderPassStripeBeginInfoARM *stripes, const char *coverage_id);

/* Returns how many of its areas can be read. It checks those against the device's limits. */
uint32_t check_device_group(Check *check, const Device *device, const Area *whole,
                            const VkDeviceGroupRenderPassBeginInfo *group);
Area device_area(const Area *whole, const VkDeviceGroupRenderPassBeginInfo *group, uint32_t index);
/* The ids for a device's area, with those of the bounds that the begin adds. */
AreaIds device_area_ids(const char *right, const char *bottom);
