/* What the rules of the inside of a pass share. */
#pragma once

#include "rules/rules.h"

/* True, after an error unless that is uncertain, if the command is not inside a pass. */
bool is_outside(Check *check, const Device *device, const Target *target, const char *id);

/* A clear of a secondary command buffer, against the pass in which that is executed. */
void check_clear_rect(Check *check, const Device *device, const Target *target, const VkClearRect *rect, uint32_t index,
                      const Cause *executed);

/* For each pair: the rule where the target has a view, and where it has none. A null id is a rule that does not apply.
 */
typedef struct {
    const char *view_mask, *count, *color[2], *depth[2], *stencil[2];
    const char *samples[3]; /* colour, depth and stencil */
    bool may_be_undefined;  /* a format may be undefined even where there is a view */
    const char *structure, *samples_member;
} FormatIds;

/* What a pipeline or a secondary command buffer expects, against dynamic rendering. */
void check_formats(Check *check, const Target *target, const Object *owner, const Formats *formats,
                   const FormatIds *ids);
void check_view_mask(Check *check, const Target *target, const Object *owner, uint32_t view_mask, const FormatIds *ids);

/* For a draw or a clear in a VkRenderPass. */
void check_inline(Check *check, const Device *device, const Target *target);
