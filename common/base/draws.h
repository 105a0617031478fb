/* The ids of the rules that hold for every draw command. */
#pragma once

#include "base/command_table.inc"
#include "base/text.h"
#include "base/vulkan.h"

/* The layer writes a rule of every draw under its id for vkCmdDraw. This adds the id that the rule has for `command`,
 * such as "vkCmdDrawIndexed". False, having added nothing, for any other kind of id. */
bool text_add_draw_id(Text *text, const char *id, const char *command);

/* Whether `matches` accepts an id or, for a rule of every draw, one of its other forms. */
bool any_form_of_id(const char *id, bool (*matches)(const void *context, const char *form), const void *context);

enum { MAX_ID_BYTES = 160 };
