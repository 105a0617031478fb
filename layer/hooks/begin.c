/* Beginning a VkRenderPass. */
#include "convert/begin_info.h"
#include "convert/convert.h"
#include "frames/frames.h"
#include "frames/steps.h"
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
                                    const Framebuffer *framebuffer, const View *const *views)
{
    uint32_t count = framebuffer->imageless ? framebuffer->attachment_count : 0;
    BeginEntry *entry = command_buffer_log_begin(device, buffer, form, count);
    if (UNLIKELY(!entry))
        return;
    buffer->log.expects |= pass->expects_layouts;
    entry->pass = ref_of(&pass->object);
    entry->framebuffer = ref_of(&framebuffer->object);
    for (uint32_t i = 0; i < count; i++) {
        entry->views[i].handle = views[i]->object.handle;
        entry->views[i].serial = views[i]->object.serial;
    }
}

static void record_begin(const Device *device, CommandBuffer *buffer, const Begun *begun,
                         const VkRenderPassBeginInfo *info, BeginCall call)
{
    enter(device, &buffer->target, begun->pass, info && begun->has_area ? begun->framebuffer : NULL, info,
          call.contents);
    buffer->target.framebuffer = begun->framebuffer ? ref_of(&begun->framebuffer->object) : (Ref){0};
    if (begun->whole && begun->framebuffer)
        log_begin(device, buffer, call.form, begun->pass, begun->framebuffer, begun->views);
    else if (device->groups & GROUP_LAYOUTS)
        command_buffer_log(device, buffer, ENTRY_UNKNOWN, sizeof(Entry), NULL);
}

static void add_to_story(const Device *device, CommandBuffer *buffer, const Check *check, const Begun *begun,
                         const VkRenderPassBeginInfo *info)
{
    if (!device->frames || !buffer)
        return;
    story_add_pass(device, buffer, check, begun->pass, begun->has_views ? begun->views : NULL,
                   info ? &info->renderArea : NULL);
    if (check->marks->fresh)
        frames_tell_early(device, buffer);
}

static NOINLINE void begin_by_the_rules(Device *device, VkCommandBuffer commands, CommandBuffer *buffer,
                                        const VkRenderPassBeginInfo *info, BeginCall call)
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
    if (check.skip || (info && !begun.framebuffer && is_own_handle(HANDLE_BITS(info->framebuffer)))) {
        skip_pass(device, commands, buffer);
        add_to_story(device, buffer, &check, &begun, info);
        return;
    }
    ConvertedBegin converted;
    ChainSpace space;
    const VkRenderPassBeginInfo *sent = info;
    if (begun.framebuffer && begun.framebuffer->shared) {
        sent =
            convert_begin(&check, device, &converted, &space, begun.framebuffer, begun.whole ? begun.pass : NULL, info);
        if (!sent && buffer)
            buffer->recording_result = VK_ERROR_OUT_OF_HOST_MEMORY;
        if (!sent) {
            skip_pass(device, commands, buffer);
            return;
        }
    }
    if (buffer) {
        buffer->target.begun = device_site(device);
        record_begin(device, buffer, &begun, info, call);
    }
    add_to_story(device, buffer, &check, &begun, info);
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
    log_begin(device, buffer, call.form, pass, framebuffer, views);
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
    if (UNLIKELY(!buffer || !plain || buffer->target.kind != TARGET_NONE || buffer->thorough ||
                 !begin_plainly(device, commands, buffer, info, call, site)))
        begin_by_the_rules(device, commands, buffer, info, call);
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
