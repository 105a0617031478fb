/* A program that keeps the handle of a destroyed object may find that the driver has given it to another. The finding
 * is then about the wrong object, and its fixes would change what is correct.
 *
 * Drivers reuse handles all the time, so this is said only if the earlier object would have fitted, the present one
 * does not, and it is not simply the replacement of the earlier. */
#pragma once

#include "objects/destroyed_objects.h"

/* Each adds a row of details, and puts a fix before the finding's own. `object` may be null. */

/* `needed` has the least size and usage; its members that are 0 do not matter. */
COLD void explain_reuse(Check *check, const Object *object, const ObjectFacts *needed, Finding *finding);

/* The same for a view whose size and usage must be exactly those. */
COLD void explain_reuse_exactly(Check *check, const Object *view, const ObjectFacts *needed, Finding *finding);
