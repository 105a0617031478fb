/* What no attachment may be, however it is given: a view of several levels, a swizzled view, or a 3D view. */
#pragma once

#include "objects/view.h"

/* A finding without its id, path and objects. `trait` is one bit of VIEW_UNFIT, and `subject` is "attachment 1". */
COLD Finding describe_unfit_view(Check *check, const View *view, unsigned trait, const char *subject);
