/* The rules of descriptors of render targets. */
#pragma once

#include "recording/accesses.h"

/* For pDescriptorWrites of an update or of a push. */
void rules_descriptor_writes(Check *check, const Device *device, uint32_t count, const VkWriteDescriptorSet *writes);

/* False if its view is not one to judge further. */
bool rules_descriptor_valid(Check *check, const Device *device, const BoundUse *access);

/* "set 0, binding 2" */
COLD const char *say_descriptor(Check *check, const ShaderUse *use);
