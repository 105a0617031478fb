/* Poison: loud values in place of the contents that the program discards; see docs/poison.md.
 *
 * It stands between the hooks and the next layer, by taking the place of some members of device->next. So the checks
 * see only the program's own calls, poison sees only those that reach the driver, and no hook asks whether it is on. */
#pragma once

#include "objects/device.h"

/* Before the driver's device is made. False when memory has run out. All three do nothing with the setting off. */
bool poison_open(Device *device);
/* Once device->next has been filled. */
void poison_attach(Device *device);
/* While the driver's device, if there is one, is still alive. */
void poison_close(Device *device);
