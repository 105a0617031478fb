/* The rules of copies, blits, resolves and clears, for the render targets among their images. */
#pragma once

#include "recording/target.h"
#include "recording/transfer.h"

/* Sets the id under which the layout of each side is to be compared with the image's, or null if it is not to be. */
void rules_transfer(Check *check, const Device *device, const Target *target, const Transfer *transfer,
                    const char *layout_ids[SIDES]);
