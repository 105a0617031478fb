/* Beginning a VkRenderPass. */
#include "convert/begin_info.h"
#include "convert/convert.h"
#include "frames/frames.h"

#include "hooks/hooks.h"
#include "rules/begin/fast_path.h"
#include "rules/rules.h"

/* One of the three commands, with its last argument. It fits two registers. */
typedef struct {
    BeginForm form;
    VkSubpassContents contents;
    const VkSubpassBeginInfo *subpass; /* not for the first form */
} BeginCall;

static ALWAYS_INLINE void call_down(const Device *device, VkCommandBuffer commands, const VkRenderPassBeginInfo *info,
                                    BeginCall call)
{
    if (call.form == BEGIN_PASS)
        device->next.CmdBeginRenderPass(commands, info, call.contents);
    else
        (call.form == BEGIN_PASS_2 ? device->next.CmdBeginRenderPass2
                                   : device->next.CmdBeginRenderPass2KHR)(commands, info, call.subpass);
}

/* `framebuffer` is null unless the area and the layers are known. */
static ALWAYS_INLINE void enter(const Device *device, Target *target, const RenderPass *pass,
                                const Framebuffer *framebuffer, const VkRenderPassBeginInfo *info,
                                VkSubpassContents contents)
{
    if (framebuffer) {
        target->area = info->renderArea;
        target->layers = framebuffer->layers;
    }
    target_enter_pass(target, &device->abilities, pass, 0,
                      traits_of_contents(contents) | (framebuffer ? TARGET_HAS_AREA : 0U));
}

static ALWAYS_INLINE void log_begin(const Device *device, CommandBuffer *buffer, BeginForm form, const RenderPass *pass,
                                    const Framebuffer *framebuffer, const VkRect2D *area, const View *const *views)
{
    BeginEntry *entry = command_buffer_log_begin(device, buffer, form, pass->attachment_count, true);
    if (UNLIKELY(!entry))
        return;
    entry->pass = ref_of(&pass->object);
    entry->framebuffer = ref_of(&framebuffer->object);
    entry->area = *area;
    entry->layers = framebuffer->layers;
    entry->view_mask = pass->view_mask;
    for (uint32_t i = 0; i < pass->attachment_count; i++) {
        entry->attachments[i] = pass->uses[i];
        entry->attachments[i].view = ref_of(&views[i]->object);
    }
}

/* The same for any begin, with as much as is known of it. */
static void log_any_begin(const Device *device, CommandBuffer *buffer, BeginForm form, const Begun *begun,
                          const VkRenderPassBeginInfo *info, bool skipped)
{
    static const AttachmentUse unused; /* the framebuffer may have more attachments than the pass */
    const RenderPass *pass = begun->pass;
    uint32_t count = begun->has_views && begun->framebuffer ? begun->framebuffer->attachment_count : 0;
    BeginEntry *entry =
        command_buffer_log_begin(device, buffer, form, count, begun->whole && begun->has_views && !skipped);
    if (!entry)
        return;
    entry->pass = pass ? ref_of(&pass->object) : (Ref){0};
    entry->framebuffer = begun->framebuffer ? ref_of(&begun->framebuffer->object) : (Ref){0};
    entry->area = info ? info->renderArea : (VkRect2D){0};
    entry->layers = begun->framebuffer ? begun->framebuffer->layers : 0;
    entry->view_mask = pass ? pass->view_mask : 0;
    for (uint32_t i = 0; i < count; i++) {
        entry->attachments[i] = pass && i < pass->attachment_count ? pass->uses[i] : unused;
        entry->attachments[i].view = begun->views[i] ? ref_of(&begun->views[i]->object) : (Ref){0};
    }
}

static NOINLINE void begin_by_the_rules(Device *device, VkCommandBuffer commands, CommandBuffer *buffer,
                                        const VkRenderPassBeginInfo *info, BeginCall call, const Stack *site)
{
    Check check = command_check(device, begin_command(call.form), buffer);
    Begun begun;
    Marks marks;
    if (device->frames)
        check.marks = memset(&marks, 0, sizeof marks);
    if (buffer)
        rules_outside(&check, device, &buffer->target, call.form);
    if (call.form == BEGIN_PASS)
        rules_begin(&check, device, info, call.contents, &begun);
    else
        rules_begin2(&check, device, info, call.subpass, &begun);
    bool skips = check.skip || (info && !begun.framebuffer && is_own_handle(HANDLE_BITS(info->framebuffer)));
    ConvertedBegin converted;
    ChainSpace space;
    const VkRenderPassBeginInfo *sent = info;
    if (!skips && begun.framebuffer && begun.framebuffer->shared) {
        sent =
            convert_begin(&check, device, &converted, &space, begun.framebuffer, begun.whole ? begun.pass : NULL, info);
        if (!sent && buffer)
            buffer->recording_result = VK_ERROR_OUT_OF_HOST_MEMORY;
        skips = !sent;
    }
    if (buffer) {
        if (skips)
            skip_pass(device, commands, buffer);
        else
            enter(device, &buffer->target, begun.pass, info && begun.has_area ? begun.framebuffer : NULL, info,
                  call.contents);
        buffer->target.framebuffer = begun.framebuffer ? ref_of(&begun.framebuffer->object) : (Ref){0};
        buffer->target.begun = site;
        log_any_begin(device, buffer, call.form, &begun, info, skips);
        mark_pass(device, buffer, check.marks);
    }
    if (!skips)
        call_down(device, commands, sent, call);
}

/* False, with nothing done, unless the begin is plainly valid. */
static ALWAYS_INLINE bool begin_plainly(const Device *device, VkCommandBuffer commands, CommandBuffer *buffer,
                                        const VkRenderPassBeginInfo *info, BeginCall call, const Stack *site)
{
    const RenderPass *pass = NULL;
    const View *views[FAST_PATH_ATTACHMENTS];
    ConvertedBegin converted;
    const Framebuffer *framebuffer = plain_begin(device, info, &pass, views);
    if (UNLIKELY(!framebuffer))
        return false;
    buffer->target.begun = site;
    buffer->target.framebuffer = ref_of(&framebuffer->object);
    enter(device, &buffer->target, pass, framebuffer, info, call.contents);
    log_begin(device, buffer, call.form, pass, framebuffer, &info->renderArea, views);
    mark_pass(device, buffer, NULL);
    call_down(device, commands, framebuffer->shared ? convert_plain_begin(&converted, framebuffer, info, NULL) : info,
              call);
    return true;
}

static ALWAYS_INLINE void begin(VkCommandBuffer commands, const VkRenderPassBeginInfo *info, BeginCall call, bool plain)
{
    Device *device = device_of(commands);
    const Stack *site = device_site(device);
    CommandBuffer *buffer = command_buffer_find(device, commands);
    if (LIKELY(buffer))
        count_begin(device, buffer);
    if (UNLIKELY(!buffer || !plain || buffer->target.kind != TARGET_NONE || buffer->secondary ||
                 !begin_plainly(device, commands, buffer, info, call, site)))
        begin_by_the_rules(device, commands, buffer, info, call, site);
}

void hook_CmdBeginRenderPass(VkCommandBuffer commands, const VkRenderPassBeginInfo *info, VkSubpassContents contents)
{
    begin(commands, info, (BeginCall){BEGIN_PASS, contents, NULL}, plain_contents(contents));
}

static void begin2(VkCommandBuffer commands, const VkRenderPassBeginInfo *info, const VkSubpassBeginInfo *subpass,
                   BeginForm form)
{
    begin(commands, info, (BeginCall){form, subpass ? subpass->contents : CONTENTS_INLINE_AND_SECONDARY, subpass},
          plain_subpass(subpass));
}

void hook_CmdBeginRenderPass2(VkCommandBuffer commands, const VkRenderPassBeginInfo *info,
                              const VkSubpassBeginInfo *subpass)
{
    begin2(commands, info, subpass, BEGIN_PASS_2);
}

void hook_CmdBeginRenderPass2KHR(VkCommandBuffer commands, const VkRenderPassBeginInfo *info,
                                 const VkSubpassBeginInfo *subpass)
{
    begin2(commands, info, subpass, BEGIN_PASS_2_KHR);
}
