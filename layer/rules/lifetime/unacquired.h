/* The findings for swapchain images that are used or presented while the program does not hold them. */
#pragma once

#include "queue/acquisitions.h"

/* Frees the list. The caller holds no lock. */
COLD void report_unacquired(const Device *device, Unacquired *first);
