#include "objects/draw_state.h"

#include "base/chain.h"

AttachmentMap attachment_map_read(const AttachmentMapInfo *info)
{
    AttachmentMap map = 0;
    for (uint32_t i = 0; info && info->values && i < info->count && i < MAPPED_ATTACHMENTS; i++)
        map |= (uint64_t)((info->values[i] < UINT8_MAX ? info->values[i] : UINT8_MAX) ^ i) << 8 * i;
    return map;
}

uint32_t attachments_at_locations(AttachmentMap map, uint32_t locations)
{
    uint32_t attachments = map ? 0 : locations;
    for (uint32_t i = 0; map && i < MAPPED_ATTACHMENTS; i++)
        if (attachment_map_value(map, i) < 32 && (locations >> attachment_map_value(map, i) & 1))
            attachments |= 1U << i;
    return attachments;
}

DrawState masks_without_location(AttachmentMap map)
{
    DrawState masks = 0;
    for (uint32_t i = 0; map && i < MAPPED_ATTACHMENTS; i++)
        masks |= (DrawState)(attachment_map_value(map, i) == UINT8_MAX) << i;
    return masks;
}

static DrawState bits_of(VkDynamicState state)
{
    switch (state) {
    case VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE:
        return DRAW_RASTERIZES;
    case VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE:
        return DRAW_DEPTH_TEST;
    case VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE:
        return DRAW_DEPTH_WRITE;
    case VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE:
        return DRAW_STENCIL_TEST;
    case VK_DYNAMIC_STATE_STENCIL_OP:
        return DRAW_STENCIL_OPS(VK_STENCIL_FACE_FRONT_AND_BACK) | DRAW_STENCIL_COMPARES(VK_STENCIL_FACE_FRONT_AND_BACK);
    case VK_DYNAMIC_STATE_STENCIL_COMPARE_MASK:
        return DRAW_COMPARE_MASKS(VK_STENCIL_FACE_FRONT_AND_BACK);
    case VK_DYNAMIC_STATE_DEPTH_COMPARE_OP:
        return DRAW_DEPTH_COMPARES;
    case VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT:
        return DRAW_BLENDS;
    case VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT:
        return DRAW_BLEND_READS;
    case VK_DYNAMIC_STATE_STENCIL_WRITE_MASK:
        return DRAW_STENCIL_MASKS(VK_STENCIL_FACE_FRONT_AND_BACK);
    case VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT:
        return DRAW_COLOR_MASKS;
    case VK_DYNAMIC_STATE_COLOR_WRITE_ENABLE_EXT:
        return DRAW_COLORS_DISABLED;
    default:
        return 0;
    }
}

DrawState draw_state_dynamic(const VkPipelineDynamicStateCreateInfo *info)
{
    DrawState dynamic = 0;
    for (uint32_t i = 0; info && info->pDynamicStates && i < info->dynamicStateCount; i++)
        dynamic |= bits_of(info->pDynamicStates[i]);
    return dynamic;
}

static DrawState state_of_face(const VkStencilOpState *state, VkStencilFaceFlags face)
{
    bool writes = stencil_ops_write(state->failOp, state->passOp, state->depthFailOp, state->compareOp);
    return (writes ? DRAW_STENCIL_OPS(face) : 0) | (state->writeMask & UINT8_MAX ? DRAW_STENCIL_MASKS(face) : 0) |
           (compare_op_reads(state->compareOp) ? DRAW_STENCIL_COMPARES(face) : 0) |
           (state->compareMask & UINT8_MAX ? DRAW_COMPARE_MASKS(face) : 0);
}

DrawState draw_state_of_depth_stencil(const VkPipelineDepthStencilStateCreateInfo *info)
{
    return (info->depthTestEnable ? DRAW_DEPTH_TEST : 0) | (info->depthWriteEnable ? DRAW_DEPTH_WRITE : 0) |
           (compare_op_reads(info->depthCompareOp) ? DRAW_DEPTH_COMPARES : 0) |
           (info->stencilTestEnable ? DRAW_STENCIL_TEST : 0) | state_of_face(&info->front, VK_STENCIL_FACE_FRONT_BIT) |
           state_of_face(&info->back, VK_STENCIL_FACE_BACK_BIT);
}

DrawState draw_state_of_masks(uint32_t first, uint32_t count, const VkColorComponentFlags *masks)
{
    DrawState state = 0;
    for (uint32_t i = 0; masks && i < count && (uint64_t)first + i < MAX_COLOR_ATTACHMENTS; i++)
        state |= (DrawState)(masks[i] != 0) << (first + i);
    return state;
}

DrawState draw_state_of_enables(uint32_t count, const VkBool32 *enables)
{
    DrawState state = 0;
    for (uint32_t i = 0; enables && i < count && i < MAX_COLOR_ATTACHMENTS; i++)
        state |= (DrawState)!enables[i] << (MAX_COLOR_ATTACHMENTS + i);
    return state;
}

bool blend_reads(VkBlendOp operation, VkBlendFactor source, VkBlendFactor destination)
{
    return operation == VK_BLEND_OP_MIN || operation == VK_BLEND_OP_MAX ||
           (operation < VK_BLEND_OP_MIN &&
            (destination != VK_BLEND_FACTOR_ZERO || source == VK_BLEND_FACTOR_DST_COLOR ||
             source == VK_BLEND_FACTOR_ONE_MINUS_DST_COLOR));
}

static DrawState state_of_attachment(const VkPipelineColorBlendAttachmentState *state, uint32_t index, bool blends)
{
    DrawState bits = draw_state_of_masks(index, 1, &state->colorWriteMask);
    if (index < 8 && blends && state->blendEnable && state->colorWriteMask != VK_COLOR_COMPONENT_A_BIT)
        bits |= DRAW_BLEND_OF(DRAW_BLENDS, index);
    if (index < 8 && blend_reads(state->colorBlendOp, state->srcColorBlendFactor, state->dstColorBlendFactor))
        bits |= DRAW_BLEND_OF(DRAW_BLEND_READS, index);
    return bits;
}

DrawState draw_state_of_blend(const VkPipelineColorBlendStateCreateInfo *info, DrawState dynamic)
{
    const VkPipelineColorWriteCreateInfoEXT *enables =
        dynamic & DRAW_COLORS_DISABLED
            ? NULL
            : chain_find(info->pNext, VK_STRUCTURE_TYPE_PIPELINE_COLOR_WRITE_CREATE_INFO_EXT);
    DrawState state = enables ? draw_state_of_enables(enables->attachmentCount, enables->pColorWriteEnables) : 0;
    bool is_ignored = (dynamic & DRAW_COLOR_MASKS) && (dynamic & DRAW_BLENDS); /* it may be, with the equation */
    for (uint32_t i = 0; !is_ignored && info->pAttachments && i < info->attachmentCount; i++)
        state |= state_of_attachment(&info->pAttachments[i], i, !info->logicOpEnable);
    return state;
}
