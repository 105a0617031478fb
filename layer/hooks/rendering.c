/* Beginning dynamic rendering. */
#include "frames/frames.h"

#include "hooks/hooks.h"
#include "rules/rendering/fast_path.h"
#include "rules/rules.h"

/* False if the begin is to be skipped. */
static NOINLINE bool begin_by_the_rules(const Device *device, VkCommandBuffer commands, CommandBuffer *buffer,
                                        const VkRenderingInfo *info, BeginForm form, const Stack *site)
{
    Check check = command_check(device, begin_command(form), buffer);
    Rendering rendering;
    Marks marks;
    if (device->frames)
        check.marks = memset(&marks, 0, sizeof marks);
    if (buffer)
        rules_outside(&check, device, &buffer->target, form);
    rendering_read(device, info, &rendering);
    rules_begin_rendering(&check, device, buffer, info, &rendering);
    if (!buffer)
        return !check.skip;
    if (check.skip)
        skip_pass(device, commands, buffer);
    else
        rendering_enter(device, &buffer->target, &rendering);
    buffer->target.begun = site;
    rendering_log(device, buffer, &rendering, form, !check.skip);
    mark_pass(device, buffer, check.marks);
    return !check.skip;
}

static ALWAYS_INLINE void begin(VkCommandBuffer commands, const VkRenderingInfo *info, BeginForm form)
{
    const Device *device = device_of(commands);
    const Stack *site = device_site(device);
    CommandBuffer *buffer = command_buffer_find(device, commands);
    Rendering rendering;
    rendering.info = info;
    if (LIKELY(buffer))
        count_begin(device, buffer);
    if (LIKELY(buffer && buffer->target.kind == TARGET_NONE && plain_rendering(device, buffer, info, &rendering))) {
        buffer->target.begun = site;
        rendering_enter(device, &buffer->target, &rendering);
        rendering_log(device, buffer, &rendering, form, true);
        mark_pass(device, buffer, NULL);
    } else if (!begin_by_the_rules(device, commands, buffer, info, form, site)) {
        return;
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
