/* The ids of the rules that hold for every draw command. Dispatches and traces of rays share some of them. */
#pragma once

#include "base/command_table.inc"
#include "base/text.h"
#include "base/vulkan.h"

// clang-format off
#define FORMS_OF_DISPATCHES(X, reasons) \
    FORMS_OF_CmdDispatch(X, reasons) \
    FORMS_OF_CmdDispatchBase(X, reasons) \
    FORMS_OF_CmdDispatchIndirect(X, reasons) \
    FORMS_OF_CmdDispatchIndirect2KHR(X, reasons)

#define FORMS_OF_TRACES(X, reasons) \
    FORMS_OF_CmdTraceRaysKHR(X, reasons) \
    FORMS_OF_CmdTraceRaysNV(X, reasons) \
    FORMS_OF_CmdTraceRaysIndirectKHR(X, reasons) \
    FORMS_OF_CmdTraceRaysIndirect2KHR(X, reasons)
// clang-format on

/* The layer writes a rule of every draw under its id for vkCmdDraw. This adds the id that the rule has for `command`,
 * such as "vkCmdDrawIndexed". False, having added nothing, for any other kind of id. */
bool text_add_draw_id(Text *text, const char *id, const char *command);

/* Whether `matches` accepts an id or, for a rule of every draw, one of its other forms. */
bool any_form_of_id(const char *id, bool (*matches)(const void *context, const char *form), const void *context);

enum { MAX_ID_BYTES = 160 };
