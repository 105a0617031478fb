/* Beginning dynamic rendering. */
#include "hooks/hooks.h"
#include "rules/rendering/gate.h"
#include "rules/rules.h"

/* False if the begin is to be skipped. */
static NOINLINE bool begin_by_the_rules(const Device *device, VkCommandBuffer commands, CommandBuffer *buffer,
                                        Rendering *rendering, BeginForm form)
{
    Check check = command_check(device, begin_command(form), buffer);
    if (buffer)
        rules_outside(&check, device, &buffer->target, form);
    rules_begin_rendering(&check, device, buffer, rendering);
    if (check.skip)
        skip_pass(device, commands, buffer);
    return !check.skip;
}

static ALWAYS_INLINE void begin(VkCommandBuffer commands, const VkRenderingInfo *info, BeginForm form)
{
    const Device *device = device_of(commands);
    CommandBuffer *buffer = command_buffer_find(device, commands);
    Rendering rendering;
    rendering.info = info;
    if (LIKELY(buffer))
        count_begin(device, buffer);
    bool plain =
        LIKELY(buffer && buffer->target.kind == TARGET_NONE) && plain_rendering(device, buffer, info, &rendering);
    if (UNLIKELY(!plain) && !begin_by_the_rules(device, commands, buffer, &rendering, form))
        return;
    if (LIKELY(buffer)) {
        buffer->target.begun = device_site(device);
        rendering_enter(device, buffer, &rendering, form);
    }
    (form == BEGIN_RENDERING ? device->next.CmdBeginRendering : device->next.CmdBeginRenderingKHR)(commands, info);
}

void hook_CmdBeginRendering(VkCommandBuffer commands, const VkRenderingInfo *info)
{
    begin(commands, info, BEGIN_RENDERING);
}

void hook_CmdBeginRenderingKHR(VkCommandBuffer commands, const VkRenderingInfo *info)
{
    begin(commands, info, BEGIN_RENDERING_KHR);
}
