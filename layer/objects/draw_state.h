/* The state that decides what a draw does to its attachments, as bits. A pipeline has those that are static, and a
 * command buffer those that are dynamic. A bit that has not been set never makes a draw do more. */
#pragma once

#include "base/bounds.h"
#include "base/compiler.h"
#include "base/vulkan.h"

typedef uint64_t DrawState;

#define DRAW_COLOR_MASKS UINT64_C(0xffff)         /* a bit for each attachment whose write mask is not 0 */
#define DRAW_COLORS_DISABLED UINT64_C(0xffff0000) /* likewise */
#define DRAW_RASTERIZES (UINT64_C(1) << 32)
#define DRAW_DEPTH_TEST (UINT64_C(1) << 33)
#define DRAW_DEPTH_WRITE (UINT64_C(1) << 34)
#define DRAW_STENCIL_TEST (UINT64_C(1) << 35)
#define DRAW_STENCIL_OPS(faces) ((uint64_t)((faces)&3) << 36)   /* that can change a value */
#define DRAW_STENCIL_MASKS(faces) ((uint64_t)((faces)&3) << 38) /* that are not 0 */

_Static_assert(MAX_COLOR_ATTACHMENTS == 16, "the masks have a bit for each");

/* What a draw does: a bit for each colour attachment that it writes, and these. */
enum {
    WRITES_COLORS = 0xffff,
    WRITES_DEPTH = 1 << 16,
    WRITES_STENCIL = 1 << 17,
    WRITES_ANY = WRITES_COLORS | WRITES_DEPTH | WRITES_STENCIL,
    TESTS_DEPTH = 1 << 18,
    TESTS_STENCIL = 1 << 19,
};

/* `colors` has a bit for each attachment that the fragment shader has a value for. */
static ALWAYS_INLINE uint32_t draw_effects(DrawState state, uint32_t colors)
{
    uint32_t effects = colors & (uint32_t)(state & DRAW_COLOR_MASKS & ~(state >> MAX_COLOR_ATTACHMENTS));
    if (state & DRAW_DEPTH_TEST)
        effects |= state & DRAW_DEPTH_WRITE ? TESTS_DEPTH | WRITES_DEPTH : TESTS_DEPTH;
    if (state & DRAW_STENCIL_TEST)
        effects |= state & state >> 2 & DRAW_STENCIL_OPS(3) ? TESTS_STENCIL | WRITES_STENCIL : TESTS_STENCIL;
    return state & DRAW_RASTERIZES ? effects : 0;
}

static inline bool stencil_ops_write(VkStencilOp fail, VkStencilOp pass, VkStencilOp depth_fail, VkCompareOp compare)
{
    return (fail != VK_STENCIL_OP_KEEP && compare != VK_COMPARE_OP_ALWAYS) ||
           ((pass != VK_STENCIL_OP_KEEP || depth_fail != VK_STENCIL_OP_KEEP) && compare != VK_COMPARE_OP_NEVER);
}

/* How VkRenderingAttachmentLocationInfo and VkRenderingInputAttachmentIndexInfo start. */
typedef struct {
    VkStructureType type;
    const void *next;
    uint32_t count;
    const uint32_t *values;
} AttachmentMapInfo;

/* The location or the input index of each of the first colour attachments, in a byte. All zero is the default. */
typedef uint64_t AttachmentMap;

enum { MAP_OF_LOCATIONS, MAP_OF_INPUTS, ATTACHMENT_MAPS, MAPPED_ATTACHMENTS = sizeof(AttachmentMap) };

/* Accepts null. */
AttachmentMap attachment_map_read(const AttachmentMapInfo *info);

/* UINT8_MAX for VK_ATTACHMENT_UNUSED. */
static inline uint32_t attachment_map_value(AttachmentMap map, uint32_t attachment)
{
    return (uint32_t)(map >> 8 * attachment & UINT8_MAX) ^ attachment;
}

/* From a bit for each location to one for each attachment. */
uint32_t attachments_at_locations(AttachmentMap map, uint32_t locations);

/* The bits that a pipeline leaves to the command buffer. Accepts null. */
DrawState draw_state_dynamic(const VkPipelineDynamicStateCreateInfo *info);
DrawState draw_state_of_depth_stencil(const VkPipelineDepthStencilStateCreateInfo *info);
/* It does not read what is `dynamic`. */
DrawState draw_state_of_blend(const VkPipelineColorBlendStateCreateInfo *info, DrawState dynamic);
/* Each accepts null. */
DrawState draw_state_of_masks(uint32_t first, uint32_t count, const VkColorComponentFlags *masks);
DrawState draw_state_of_enables(uint32_t count, const VkBool32 *enables);
