/* A message of the Khronos validation layer, as the record of a finding. */
#pragma once

#include "report/reporter.h"

/* Mutes and counts it as it would one of our errors, and sends it to the command. It takes the reporter's lock. */
void khronos_report(Reporter *reporter, const VkDebugUtilsMessengerCallbackDataEXT *data, const Stack *stack);
