/* Beginning a render pass, and what follows a begin that was kept from the driver. */
#include "convert/begin_info.h"
#include "convert/convert.h"
#include "hooks/hooks.h"
#include "rules/begin/gate.h"
#include "rules/rules.h"

/* One of the three commands, with its last argument. */
typedef struct {
    const char *name;
    PFN_vkCmdBeginRenderPass2 second; /* null for the first form */
    const VkSubpassBeginInfo *subpass;
    VkSubpassContents contents;
} BeginCall;

static ALWAYS_INLINE void call_down(const Device *device, VkCommandBuffer commands, const VkRenderPassBeginInfo *info,
                                    BeginCall call)
{
    if (call.second)
        call.second(commands, info, call.subpass);
    else
        device->next.CmdBeginRenderPass(commands, info, call.contents);
}

/* Counts it in the command pool, so that no two threads write to one cache line. A skipped pass before it may never
 * have been ended. */
static ALWAYS_INLINE void count_begin(const Device *device, VkCommandBuffer commands)
{
    bool wanted = device->counting || atomic_load_explicit(&device->skipped_a_pass, memory_order_relaxed);
    CommandBuffer *buffer = UNLIKELY(wanted) ? command_buffer_find(device, commands) : NULL;
    if (buffer) {
        counts_add(buffer->counts, COUNT_BEGINS, device->counting);
        buffer->in_skipped_pass = false;
    }
}

static COLD void skip_pass(Device *device, VkCommandBuffer commands, VkResult recording_result)
{
    CommandBuffer *buffer = command_buffer_find(device, commands);
    if (buffer) {
        buffer->in_skipped_pass = true;
        if (recording_result != VK_SUCCESS)
            buffer->recording_result = recording_result;
        atomic_store_explicit(&device->skipped_a_pass, true, memory_order_relaxed);
    }
}

static NOINLINE void begin_by_the_rules(Device *device, VkCommandBuffer commands, const VkRenderPassBeginInfo *info,
                                        BeginCall call)
{
    Check check = device_check_command(device, call.name, commands);
    Framebuffer *framebuffer = call.second ? rules_begin2(&check, device, info, call.subpass)
                                           : rules_begin(&check, device, info, call.contents);
    if (check.skip || (info && !framebuffer && is_own_handle(HANDLE_BITS(info->framebuffer)))) {
        skip_pass(device, commands, VK_SUCCESS);
        return;
    }
    ConvertedBegin converted;
    ChainSpace space;
    if (framebuffer && framebuffer->shared) {
        info = convert_begin(&check, device, &converted, &space, framebuffer, info);
        if (!info) {
            skip_pass(device, commands, VK_ERROR_OUT_OF_HOST_MEMORY);
            return;
        }
    }
    call_down(device, commands, info, call);
}

/* False, having done nothing, unless the begin is plainly valid. */
static ALWAYS_INLINE bool begin_plainly(const Device *device, VkCommandBuffer commands,
                                        const VkRenderPassBeginInfo *info, BeginCall call)
{
    ConvertedBegin converted;
    const Framebuffer *framebuffer = plain_begin(device, info);
    if (UNLIKELY(!framebuffer))
        return false;
    call_down(device, commands, framebuffer->shared ? convert_plain_begin(&converted, framebuffer, info, NULL) : info,
              call);
    return true;
}

void hook_CmdBeginRenderPass(VkCommandBuffer commands, const VkRenderPassBeginInfo *info, VkSubpassContents contents)
{
    Device *device = device_of(commands);
    const BeginCall call = {.name = "vkCmdBeginRenderPass", .contents = contents};
    count_begin(device, commands);
    if (UNLIKELY(!plain_contents(contents) || !begin_plainly(device, commands, info, call)))
        begin_by_the_rules(device, commands, info, call);
}

static void begin2(Device *device, VkCommandBuffer commands, const VkRenderPassBeginInfo *info,
                   const VkSubpassBeginInfo *subpass, bool khr)
{
    const BeginCall call = {.name = khr ? "vkCmdBeginRenderPass2KHR" : "vkCmdBeginRenderPass2",
                            .second = khr ? device->next.CmdBeginRenderPass2KHR : device->next.CmdBeginRenderPass2,
                            .subpass = subpass};
    count_begin(device, commands);
    if (!plain_subpass(subpass) || !begin_plainly(device, commands, info, call))
        begin_by_the_rules(device, commands, info, call);
}

void hook_CmdBeginRenderPass2(VkCommandBuffer commands, const VkRenderPassBeginInfo *info,
                              const VkSubpassBeginInfo *subpass)
{
    begin2(device_of(commands), commands, info, subpass, false);
}

void hook_CmdBeginRenderPass2KHR(VkCommandBuffer commands, const VkRenderPassBeginInfo *info,
                                 const VkSubpassBeginInfo *subpass)
{
    begin2(device_of(commands), commands, info, subpass, true);
}

/* Drivers crash on the next subpass or the end of a pass that they did not see begin. */
static COLD NOINLINE bool was_skipped(const Device *device, VkCommandBuffer commands, bool ending)
{
    CommandBuffer *buffer = command_buffer_find(device, commands);
    bool skipped = buffer && buffer->in_skipped_pass;
    if (skipped && ending)
        buffer->in_skipped_pass = false;
    return skipped;
}

static ALWAYS_INLINE bool goes_down(const Device *device, VkCommandBuffer commands, bool ending)
{
    return LIKELY(!atomic_load_explicit(&device->skipped_a_pass, memory_order_relaxed)) ||
           !was_skipped(device, commands, ending);
}

void hook_CmdNextSubpass(VkCommandBuffer commands, VkSubpassContents contents)
{
    const Device *device = device_of(commands);
    if (goes_down(device, commands, false))
        device->next.CmdNextSubpass(commands, contents);
}

void hook_CmdNextSubpass2(VkCommandBuffer commands, const VkSubpassBeginInfo *begin, const VkSubpassEndInfo *end)
{
    const Device *device = device_of(commands);
    if (goes_down(device, commands, false))
        device->next.CmdNextSubpass2(commands, begin, end);
}

void hook_CmdNextSubpass2KHR(VkCommandBuffer commands, const VkSubpassBeginInfo *begin, const VkSubpassEndInfo *end)
{
    const Device *device = device_of(commands);
    if (goes_down(device, commands, false))
        device->next.CmdNextSubpass2KHR(commands, begin, end);
}

void hook_CmdEndRenderPass(VkCommandBuffer commands)
{
    const Device *device = device_of(commands);
    if (goes_down(device, commands, true))
        device->next.CmdEndRenderPass(commands);
}

void hook_CmdEndRenderPass2(VkCommandBuffer commands, const VkSubpassEndInfo *end)
{
    const Device *device = device_of(commands);
    if (goes_down(device, commands, true))
        device->next.CmdEndRenderPass2(commands, end);
}

void hook_CmdEndRenderPass2KHR(VkCommandBuffer commands, const VkSubpassEndInfo *end)
{
    const Device *device = device_of(commands);
    if (goes_down(device, commands, true))
        device->next.CmdEndRenderPass2KHR(commands, end);
}
