/* What the layer asks the physical device. */
#pragma once

#include "objects/render_pass.h"

/* Fills device->abilities, before the device is created. False when memory has run out. */
bool abilities_read(Device *device, const VkDeviceCreateInfo *info);

/* Fills one structure that extends VkPhysicalDeviceFeatures2, or leaves it if the instance cannot ask. */
void query_features(const Device *device, void *features);

/* Marks the attachments of an unpublished pass whose formats lack a feature, or the samples that are rendered. */
void query_formats(const Device *device, RenderPass *pass);
