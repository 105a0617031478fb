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
#define DRAW_BLENDS (UINT64_C(0xff) << 40)                      /* a bit for each of the first attachments */
#define DRAW_BLEND_READS (UINT64_C(0xff) << 48) /* likewise: its equation needs the attachment's colour */
#define DRAW_BLEND_OF(bits, index) (((bits) & ~((bits) << 1)) << (index))
#define DRAW_DEPTH_COMPARES (UINT64_C(1) << 56) /* the result depends on the attachment */
#define DRAW_STENCIL_COMPARES(faces) ((uint64_t)((faces)&3) << 57)
#define DRAW_COMPARE_MASKS(faces) ((uint64_t)((faces)&3) << 59) /* that are not 0 */
#define DRAW_UNKNOWN (UINT64_C(1) << 61)                        /* other bits may be missing */

_Static_assert(MAX_COLOR_ATTACHMENTS == 16, "the masks have a bit for each");

/* What a draw does: a bit for each colour attachment that it writes, and these. */
enum {
    WRITES_COLORS = 0xffff,
    WRITES_DEPTH = 1 << 16,
    WRITES_STENCIL = 1 << 17,
    WRITES_ANY = WRITES_COLORS | WRITES_DEPTH | WRITES_STENCIL,
    TESTS_DEPTH = 1 << 18,
    TESTS_STENCIL = 1 << 19,
    COMPARES_DEPTH = 1 << 20,
    COMPARES_STENCIL = 1 << 21,
    MAY_WRITE_ALL = 1 << 22,
};

/* Where the masks of colour attachments start: those that it blends with, and those whose write mask is open although
 * the fragment shader is not known to have a value for them. */
enum { BLENDS_SHIFT = 24, NO_VALUE_SHIFT = 32 };

typedef uint64_t Effects;

/* `colors` has a bit for each attachment that the fragment shader has a value for. */
static ALWAYS_INLINE Effects draw_effects(DrawState state, uint32_t colors)
{
    uint64_t open = state & DRAW_COLOR_MASKS & ~(state >> MAX_COLOR_ATTACHMENTS);
    Effects effects = (open & colors) | (open & ~colors) << NO_VALUE_SHIFT;
    effects |= (effects & (state & state >> 8 & DRAW_BLENDS) >> 40) << BLENDS_SHIFT;
    if (state & DRAW_DEPTH_TEST)
        effects |= TESTS_DEPTH | (state & DRAW_DEPTH_WRITE ? WRITES_DEPTH : 0U) |
                   (state & DRAW_DEPTH_COMPARES ? COMPARES_DEPTH : 0U);
    if (state & DRAW_STENCIL_TEST)
        effects |= TESTS_STENCIL | (state & state >> 2 & DRAW_STENCIL_OPS(3) ? WRITES_STENCIL : 0U) |
                   (state & state >> 2 & DRAW_STENCIL_COMPARES(3) ? COMPARES_STENCIL : 0U);
    return (state & DRAW_RASTERIZES ? effects : 0) | (state & DRAW_UNKNOWN ? MAY_WRITE_ALL : 0U);
}

static inline bool compare_op_reads(VkCompareOp compare)
{
    return compare != VK_COMPARE_OP_NEVER && compare != VK_COMPARE_OP_ALWAYS;
}

bool blend_reads(VkBlendOp operation, VkBlendFactor source, VkBlendFactor destination);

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

/* The bits of DRAW_COLOR_MASKS for the attachments that have no location. No draw touches those. */
DrawState masks_without_location(AttachmentMap map);

/* The bits that a pipeline leaves to the command buffer. Accepts null. */
DrawState draw_state_dynamic(const VkPipelineDynamicStateCreateInfo *info);
DrawState draw_state_of_depth_stencil(const VkPipelineDepthStencilStateCreateInfo *info);
/* It does not read what is `dynamic`. */
DrawState draw_state_of_blend(const VkPipelineColorBlendStateCreateInfo *info, DrawState dynamic);
/* Each accepts null. */
DrawState draw_state_of_masks(uint32_t first, uint32_t count, const VkColorComponentFlags *masks);
DrawState draw_state_of_enables(uint32_t count, const VkBool32 *enables);
