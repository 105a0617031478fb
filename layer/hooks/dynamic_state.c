/* The dynamic state that decides what a draw does to its attachments, and conditional rendering. */
#include "hooks/work.h"

static void set_state(const Device *device, VkCommandBuffer commands, DrawState bits, DrawState values)
{
    CommandBuffer *buffer = command_buffer_find(device, commands);
    if (buffer)
        bindings_set_state(&buffer->bindings, bits, values);
}

static DrawState all_if(bool condition)
{
    return condition ? UINT64_MAX : 0;
}

#define DEFINE_SWITCH(name, bit, when)                                                                                 \
    void on_##name(Device *device, const char *call, Next_##name next, VkCommandBuffer commands, VkBool32 enable)      \
    {                                                                                                                  \
        (void)call;                                                                                                    \
        set_state(device, commands, bit, all_if((enable != VK_FALSE) == (when)));                                      \
        next(commands, enable);                                                                                        \
    }

DEFINE_SWITCH(CmdSetRasterizerDiscardEnable, DRAW_RASTERIZES, false)
DEFINE_SWITCH(CmdSetDepthTestEnable, DRAW_DEPTH_TEST, true)
DEFINE_SWITCH(CmdSetDepthWriteEnable, DRAW_DEPTH_WRITE, true)
DEFINE_SWITCH(CmdSetStencilTestEnable, DRAW_STENCIL_TEST, true)

void on_CmdSetStencilOp(Device *device, const char *call, Next_CmdSetStencilOp next, VkCommandBuffer commands,
                        VkStencilFaceFlags faces, VkStencilOp fail, VkStencilOp pass, VkStencilOp depth_fail,
                        VkCompareOp compare)
{
    (void)call;
    set_state(device, commands, DRAW_STENCIL_OPS(faces), all_if(stencil_ops_write(fail, pass, depth_fail, compare)));
    set_state(device, commands, DRAW_STENCIL_COMPARES(faces), all_if(compare_op_reads(compare)));
    next(commands, faces, fail, pass, depth_fail, compare);
}

void hook_CmdSetStencilWriteMask(VkCommandBuffer commands, VkStencilFaceFlags faces, uint32_t mask)
{
    const Device *device = device_of(commands);
    set_state(device, commands, DRAW_STENCIL_MASKS(faces), all_if(mask & UINT8_MAX));
    device->next.CmdSetStencilWriteMask(commands, faces, mask);
}

void hook_CmdSetStencilCompareMask(VkCommandBuffer commands, VkStencilFaceFlags faces, uint32_t mask)
{
    const Device *device = device_of(commands);
    set_state(device, commands, DRAW_COMPARE_MASKS(faces), all_if(mask & UINT8_MAX));
    device->next.CmdSetStencilCompareMask(commands, faces, mask);
}

void on_CmdSetDepthCompareOp(Device *device, const char *call, Next_CmdSetDepthCompareOp next, VkCommandBuffer commands,
                             VkCompareOp compare)
{
    (void)call;
    set_state(device, commands, DRAW_DEPTH_COMPARES, all_if(compare_op_reads(compare)));
    next(commands, compare);
}

void hook_CmdSetColorBlendEnableEXT(VkCommandBuffer commands, uint32_t first, uint32_t count, const VkBool32 *enables)
{
    const Device *device = device_of(commands);
    for (uint32_t i = 0; enables && i < count_within(first, count, 8); i++)
        set_state(device, commands, DRAW_BLEND_OF(DRAW_BLENDS, first + i), all_if(enables[i]));
    device->next.CmdSetColorBlendEnableEXT(commands, first, count, enables);
}

void hook_CmdSetColorBlendEquationEXT(VkCommandBuffer commands, uint32_t first, uint32_t count,
                                      const VkColorBlendEquationEXT *equations)
{
    const Device *device = device_of(commands);
    for (uint32_t i = 0; equations && i < count_within(first, count, 8); i++)
        set_state(device, commands, DRAW_BLEND_OF(DRAW_BLEND_READS, first + i),
                  all_if(blend_reads(equations[i].colorBlendOp, equations[i].srcColorBlendFactor,
                                     equations[i].dstColorBlendFactor)));
    device->next.CmdSetColorBlendEquationEXT(commands, first, count, equations);
}

void hook_CmdSetColorWriteEnableEXT(VkCommandBuffer commands, uint32_t count, const VkBool32 *enables)
{
    const Device *device = device_of(commands);
    set_state(device, commands, DRAW_COLORS_DISABLED, draw_state_of_enables(count, enables));
    device->next.CmdSetColorWriteEnableEXT(commands, count, enables);
}

void hook_CmdSetColorWriteMaskEXT(VkCommandBuffer commands, uint32_t first, uint32_t count,
                                  const VkColorComponentFlags *masks)
{
    const Device *device = device_of(commands);
    if (first < MAX_COLOR_ATTACHMENTS) {
        DrawState bits = ((UINT64_C(1) << count_within(first, count, MAX_COLOR_ATTACHMENTS)) - 1) << first;
        set_state(device, commands, bits, draw_state_of_masks(first, count, masks));
    }
    device->next.CmdSetColorWriteMaskEXT(commands, first, count, masks);
}

static void set_map(const Device *device, VkCommandBuffer commands, uint32_t which, const AttachmentMapInfo *info)
{
    CommandBuffer *buffer = command_buffer_find(device, commands);
    if (!buffer)
        return;
    accesses_refresh(buffer);
    buffer->bindings.subpass.maps[which] = attachment_map_read(info);
    buffer->bindings.settled_at = UNSETTLED;
}

void on_CmdSetRenderingAttachmentLocations(Device *device, const char *call,
                                           Next_CmdSetRenderingAttachmentLocations next, VkCommandBuffer commands,
                                           const void *info)
{
    (void)call;
    set_map(device, commands, MAP_OF_LOCATIONS, info);
    next(commands, info);
}

void on_CmdSetRenderingInputAttachmentIndices(Device *device, const char *call,
                                              Next_CmdSetRenderingInputAttachmentIndices next, VkCommandBuffer commands,
                                              const void *info)
{
    (void)call;
    set_map(device, commands, MAP_OF_INPUTS, info);
    next(commands, info);
}

static void set_conditional(const Device *device, VkCommandBuffer commands, bool conditional)
{
    CommandBuffer *buffer = command_buffer_find(device, commands);
    if (!buffer)
        return;
    buffer->bindings.conditional = conditional;
    buffer->bindings.settled_at = UNSETTLED;
}

void hook_CmdBeginConditionalRenderingEXT(VkCommandBuffer commands, const VkConditionalRenderingBeginInfoEXT *info)
{
    const Device *device = device_of(commands);
    set_conditional(device, commands, true);
    device->next.CmdBeginConditionalRenderingEXT(commands, info);
}

void hook_CmdBeginConditionalRendering2EXT(VkCommandBuffer commands, const void *info)
{
    const Device *device = device_of(commands);
    set_conditional(device, commands, true);
    device->next.CmdBeginConditionalRendering2EXT(commands, info);
}

void hook_CmdEndConditionalRenderingEXT(VkCommandBuffer commands)
{
    const Device *device = device_of(commands);
    set_conditional(device, commands, false);
    device->next.CmdEndConditionalRenderingEXT(commands);
}
