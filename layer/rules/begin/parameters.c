/* vkCmdBeginRenderPass and vkCmdBeginRenderPass2: the parameters, the chain and the handles, then the other groups. */
#include "rules/begin/begin.h"

#include "base/chain.h"
#include "rules/implicit.h"
#include "rules/pass/compatibility.h"
#include "rules/rules.h"

static const void *find_once(Check *check, const void *chain, VkStructureType type, const char *structure)
{
    return find_chained_once(check, chain, type, structure, "VUID-VkRenderPassBeginInfo-sType-unique",
                             "pRenderPassBegin->pNext");
}

static bool read_chain(Check *check, Begin *begin, BeginChain *others)
{
    const void *chain = begin->info->pNext;
    if (!chain_ends(chain)) {
        report_endless_chain(check, "pRenderPassBegin->pNext");
        return false;
    }
    check_chain_members(check, begin->device, chain, VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                        "VUID-VkRenderPassBeginInfo-pNext-pNext", "pRenderPassBegin->pNext");
    begin->given =
        find_once(check, chain, VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO, "VkRenderPassAttachmentBeginInfo");
    *others = (BeginChain){
        find_once(check, chain, VK_STRUCTURE_TYPE_DEVICE_GROUP_RENDER_PASS_BEGIN_INFO,
                  "VkDeviceGroupRenderPassBeginInfo"),
        find_once(check, chain, VK_STRUCTURE_TYPE_RENDER_PASS_TRANSFORM_BEGIN_INFO_QCOM,
                  "VkRenderPassTransformBeginInfoQCOM"),
        find_once(check, chain, STYPE_PER_VIEW_RENDER_AREAS_BEGIN_INFO,
                  "VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM"),
        find_once(check, chain, STYPE_STRIPE_BEGIN_INFO, "VkRenderPassStripeBeginInfoARM"),
        find_once(check, chain, VK_STRUCTURE_TYPE_RENDER_PASS_SAMPLE_LOCATIONS_BEGIN_INFO_EXT,
                  "VkRenderPassSampleLocationsBeginInfoEXT"),
    };
    return true;
}

static void check_handles(Check *check, const Begin *begin, const RenderPass *pass, const Framebuffer *framebuffer)
{
    const char *foreign_id =
        begin->second_form ? "VUID-vkCmdBeginRenderPass2-framebuffer-02779" : "VUID-VkRenderPassBeginInfo-commonparent";
    if (!pass)
        report_bad_handle(check, begin->device, NO_ATTACHMENT,
                          &(BadHandle){.kind = KIND_RENDER_PASS,
                                       .handle = HANDLE_BITS(begin->info->renderPass),
                                       .path = "pRenderPassBegin->renderPass",
                                       .dead_id = "VUID-VkRenderPassBeginInfo-renderPass-parameter",
                                       .foreign_id = foreign_id});
    if (!framebuffer)
        report_bad_handle(check, begin->device, NO_ATTACHMENT,
                          &(BadHandle){.kind = KIND_FRAMEBUFFER,
                                       .handle = HANDLE_BITS(begin->info->framebuffer),
                                       .path = "pRenderPassBegin->framebuffer",
                                       .dead_id = "VUID-VkRenderPassBeginInfo-framebuffer-parameter",
                                       .foreign_id = foreign_id});
}

static void check_clear_values(Check *check, const Begin *begin)
{
    const VkRenderPassBeginInfo *info = begin->info;
    const RenderPass *pass = begin->pass;
    if (pass && info->clearValueCount < pass->clear_count)
        report_error(check, NO_ATTACHMENT,
                     &(Finding){.id = "VUID-VkRenderPassBeginInfo-clearValueCount-00902",
                                .path = "pRenderPassBegin->clearValueCount",
                                .message = say(check, "%s clears attachment %u, which has no clear value",
                                               say_object(check, &pass->object), pass->clear_count - 1),
                                .needed = {.label = "at least", .value = say_number(check, pass->clear_count)},
                                .found = {.label = "given", .value = say_number(check, info->clearValueCount)},
                                .fix = say_either(check,
                                                  say(check,
                                                      "clearValueCount = %u; pClearValues is indexed by attachment, so "
                                                      "those that are not cleared need an element too",
                                                      pass->clear_count),
                                                  "if the attachment need not be cleared, give it another loadOp"),
                                .objects = {&pass->object}});
    if (info->clearValueCount && !info->pClearValues)
        report_null_array(check, NO_ATTACHMENT, "VUID-VkRenderPassBeginInfo-clearValueCount-04962",
                          "pRenderPassBegin->pClearValues", info->clearValueCount);
}

static void check_tile_shading(Check *check, const Begin *begin)
{
    const CommandBuffer *buffer = (const CommandBuffer *)check->command_buffer;
    if (buffer && buffer->simultaneous)
        report_error(
            check, NO_ATTACHMENT,
            &(Finding){.id = "VUID-vkCmdBeginRenderPass2-flags-10652",
                       .path = "commandBuffer",
                       .message = say(check, "%s enables tile shading, in a command buffer for simultaneous use",
                                      say_object(check, &begin->pass->object)),
                       .fix = "begin the command buffer without VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT",
                       .objects = {&begin->pass->object}});
}

static void check_begin(Check *check, const Device *device, const VkRenderPassBeginInfo *info, bool second_form,
                        Begun *begun)
{
    Begin begin = {.device = device, .info = info, .second_form = second_form};
    BeginChain chain;
    memset(begun, 0, offsetof(Begun, views));
    if (!info) {
        report_null_pointer(check,
                            second_form ? "VUID-vkCmdBeginRenderPass2-pRenderPassBegin-parameter"
                                        : "VUID-vkCmdBeginRenderPass-pRenderPassBegin-parameter",
                            "pRenderPassBegin");
        return;
    }
    if (info->sType != VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO)
        report_wrong_type(check, NO_ATTACHMENT, "VUID-VkRenderPassBeginInfo-sType-sType", "pRenderPassBegin->sType",
                          info->sType, "VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO");
    if (!read_chain(check, &begin, &chain))
        return;

    const RenderPass *pass = object_find(device, KIND_RENDER_PASS, HANDLE_BITS(info->renderPass));
    Framebuffer *framebuffer = object_find(device, KIND_FRAMEBUFFER, HANDLE_BITS(info->framebuffer));
    check_handles(check, &begin, pass, framebuffer);
    begin.pass = if_checked(pass);
    begin.framebuffer = if_checked(framebuffer);
    check_clear_values(check, &begin);
    check_areas(check, &begin, &chain);
    check_extensions(check, &begin, &chain);
    if (begin.pass && begin.pass->tile_shading && second_form)
        check_tile_shading(check, &begin);
    if (begin.pass && begin.framebuffer && check_begun_pass(check, begin.framebuffer, begin.pass))
        check_views(check, &begin, begun);
    begun->framebuffer = framebuffer;
    begun->pass = begin.pass;
    begun->has_area = begin.framebuffer && !chain.transform && !(chain.group && chain.group->deviceRenderAreaCount);
}

static void check_contents(Check *check, const Abilities *abilities, VkSubpassContents contents, bool second_form)
{
    const uint32_t first_of_extensions = 1000000000; /* a later extension may add any value from here on */
    const char *path = second_form ? "pSubpassBeginInfo->contents" : "contents";
    if ((uint32_t)contents > VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS && (uint32_t)contents < first_of_extensions)
        report_error(
            check, NO_ATTACHMENT,
            &(Finding){.id = second_form ? "VUID-VkSubpassBeginInfo-contents-parameter"
                                         : "VUID-vkCmdBeginRenderPass-contents-parameter",
                       .path = path,
                       .message = say(check, "%u is not a VkSubpassContents", (uint32_t)contents),
                       .fix = "give VK_SUBPASS_CONTENTS_INLINE or VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS"});
    if (contents == CONTENTS_INLINE_AND_SECONDARY && !abilities->maintenance7 && !abilities->nested_command_buffers)
        report_error(check, NO_ATTACHMENT,
                     &(Finding){.id = second_form ? "VUID-VkSubpassBeginInfo-contents-09382"
                                                  : "VUID-vkCmdBeginRenderPass-contents-09640",
                                .path = path,
                                .message = "the subpass mixes inline commands and secondary command buffers, which no "
                                           "enabled feature allows",
                                .fix = "enable the maintenance7 feature or the nestedCommandBuffer feature"});
}

void rules_begin(Check *check, const Device *device, const VkRenderPassBeginInfo *info, VkSubpassContents contents,
                 Begun *begun)
{
    check_contents(check, &device->abilities, contents, false);
    check_begin(check, device, info, false, begun);
}

void rules_begin2(Check *check, const Device *device, const VkRenderPassBeginInfo *info,
                  const VkSubpassBeginInfo *subpass, Begun *begun)
{
    if (!subpass)
        report_null_pointer(check, "VUID-vkCmdBeginRenderPass2-pSubpassBeginInfo-parameter", "pSubpassBeginInfo");
    else if (subpass->sType != VK_STRUCTURE_TYPE_SUBPASS_BEGIN_INFO)
        report_wrong_type(check, NO_ATTACHMENT, "VUID-VkSubpassBeginInfo-sType-sType", "pSubpassBeginInfo->sType",
                          subpass->sType, "VK_STRUCTURE_TYPE_SUBPASS_BEGIN_INFO");
    if (subpass && !chain_ends(subpass->pNext))
        report_endless_chain(check, "pSubpassBeginInfo->pNext");
    else if (subpass)
        check_chain_members(check, device, subpass->pNext, VK_STRUCTURE_TYPE_SUBPASS_BEGIN_INFO,
                            "VUID-VkSubpassBeginInfo-pNext-pNext", "pSubpassBeginInfo->pNext");
    if (subpass)
        check_contents(check, &device->abilities, subpass->contents, true);
    check_begin(check, device, info, true, begun);
}
