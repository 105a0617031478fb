/* vkCreateFramebuffer: the pointers, handles and counts that must hold before anything else can be read. */
#include "base/chain.h"
#include "rules/implicit.h"
#include "rules/origins.h"
#include "rules/rules.h"

#define DECLARATIONS "pCreateInfo->pNext<VkFramebufferAttachmentsCreateInfo>"

static void check_device(Check *check, const Abilities *abilities, bool imageless)
{
    if (!abilities->graphics_queue)
        report_error(check, NO_ATTACHMENT,
                     &(Finding){.id = "VUID-vkCreateFramebuffer-device-10002",
                                .path = "device",
                                .message = "the device has no queue family that can do graphics",
                                .fix = "choose a physical device with a queue family that has VK_QUEUE_GRAPHICS_BIT"});
    if (imageless && !abilities->imageless)
        report_error(check, NO_ATTACHMENT,
                     &(Finding){.id = "VUID-VkFramebufferCreateInfo-flags-03189",
                                .path = "pCreateInfo->flags",
                                .message = "the framebuffer is imageless, but the device was created without the "
                                           "imagelessFramebuffer feature",
                                .fix = "set imagelessFramebuffer = VK_TRUE in a VkPhysicalDeviceVulkan12Features or a "
                                       "VkPhysicalDeviceImagelessFramebufferFeatures chained to VkDeviceCreateInfo; "
                                       "below Vulkan 1.2, enable VK_KHR_imageless_framebuffer as well"});
}

static bool find_pass(Check *check, const Device *device, FramebufferRequest *request)
{
    const VkFramebufferCreateInfo *info = request->info;
    RenderPass *pass = request->pass = object_find(device, KIND_RENDER_PASS, HANDLE_BITS(info->renderPass));
    if (!pass) {
        report_bad_handle(check, device, NO_ATTACHMENT,
                          &(BadHandle){.kind = KIND_RENDER_PASS,
                                       .handle = HANDLE_BITS(info->renderPass),
                                       .path = "pCreateInfo->renderPass",
                                       .dead_id = "VUID-VkFramebufferCreateInfo-renderPass-parameter",
                                       .foreign_id = "VUID-VkFramebufferCreateInfo-commonparent"});
        return false;
    }
    if (object_state(&pass->object) & OBJECT_UNCHECKED)
        return false;
    if (info->attachmentCount != pass->attachment_count) {
        report_error(
            check, NO_ATTACHMENT,
            &(Finding){.id = "VUID-VkFramebufferCreateInfo-attachmentCount-00876",
                       .path = "pCreateInfo->attachmentCount",
                       .message = say(check, "the framebuffer and %s differ in their number of attachments",
                                      say_object(check, &pass->object)),
                       .needed = {"pass", say_number(check, pass->attachment_count), "unused attachments count too"},
                       .found = {.label = "given", .value = say_number(check, info->attachmentCount)},
                       .fix = say(check, "VkFramebufferCreateInfo::attachmentCount = %u;%s", pass->attachment_count,
                                  request->declarations
                                      ? say(check, " attachmentImageInfoCount = %u;", pass->attachment_count)
                                      : ""),
                       .objects = {&pass->object}});
        return false;
    }
    return true;
}

static bool find_views(Check *check, const Device *device, FramebufferRequest *request)
{
    static const char *const invalid = "VUID-VkFramebufferCreateInfo-flags-02778";
    const VkFramebufferCreateInfo *info = request->info;
    if (info->attachmentCount && !info->pAttachments) {
        report_error(check, NO_ATTACHMENT,
                     &(Finding){.id = invalid,
                                .path = "pCreateInfo->pAttachments",
                                .message = "the framebuffer is not imageless, but pAttachments is NULL",
                                .fix = request->declarations
                                           ? "flags |= VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT; the chained "
                                             "VkFramebufferAttachmentsCreateInfo means nothing without it"
                                           : "point pAttachments at one view for each attachment",
                                .objects = {&request->pass->object}});
        return false;
    }
    bool found = true;
    for (uint32_t i = 0; i < info->attachmentCount; i++) {
        View *view = request->views[i] = object_find(device, KIND_VIEW, HANDLE_BITS(info->pAttachments[i]));
        if (!view) {
            report_bad_handle(check, device, i,
                              &(BadHandle){.kind = KIND_VIEW,
                                           .handle = HANDLE_BITS(info->pAttachments[i]),
                                           .path = "pCreateInfo->pAttachments",
                                           .dead_id = invalid,
                                           .foreign_id = "VUID-vkCreateFramebuffer-pCreateInfo-02777",
                                           .user = &request->pass->object});
            found = false;
        } else if (view_lost_image(view)) {
            report_image_gone(check, device, i, invalid, say_view_path(check, i, false), &request->pass->object, view);
            found = false;
        }
    }
    return found;
}

static void check_listed_formats(Check *check, const RenderPass *pass, uint32_t i,
                                 const VkFramebufferAttachmentImageInfo *info)
{
    const Description listed = {.format_count = info->viewFormatCount, .formats = info->pViewFormats};
    bool external =
        pass->not_understood || (i < pass->attachment_count && pass->attachments[i].format == VK_FORMAT_UNDEFINED);
    if (description_lists(&listed, VK_FORMAT_UNDEFINED) && !external)
        report_error(
            check, i,
            &(Finding){.id = "VUID-VkFramebufferAttachmentImageInfo-viewFormatCount-09536",
                       .path = say(check, DECLARATIONS ".pAttachmentImageInfos[%u].pViewFormats", i),
                       .message = say(check, "the formats declared for attachment %u include VK_FORMAT_UNDEFINED", i),
                       .found = {.label = "declared", .value = say_formats(check, &listed, SPELL_SHORT)},
                       .fix = "fill in every element, or lower viewFormatCount",
                       .objects = {&pass->object}});
}

static bool check_declaration(Check *check, const Device *device, const RenderPass *pass, uint32_t i,
                              const VkFramebufferAttachmentImageInfo *info)
{
    if (info->sType != VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENT_IMAGE_INFO)
        report_wrong_type(check, i, "VUID-VkFramebufferAttachmentImageInfo-sType-sType",
                          say(check, "pAttachmentImageInfos[%u].sType", i), info->sType,
                          "VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENT_IMAGE_INFO");
    if (info->pNext && !chain_ends(info->pNext)) {
        report_endless_chain(check, say(check, DECLARATIONS ".pAttachmentImageInfos[%u].pNext", i));
        return false;
    }
    if (UNLIKELY(info->pNext))
        check_chain_members(check, device, info->pNext, VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENT_IMAGE_INFO,
                            "VUID-VkFramebufferAttachmentImageInfo-pNext-pNext", DECLARATIONS ".pAttachmentImageInfos");
    if (info->viewFormatCount && !info->pViewFormats) {
        report_null_array(check, i, "VUID-VkFramebufferAttachmentImageInfo-pViewFormats-parameter",
                          say(check, DECLARATIONS ".pAttachmentImageInfos[%u].pViewFormats", i), info->viewFormatCount);
        return false;
    }
    if (info->viewFormatCount > MAX_LISTED_FORMATS) {
        report_past_limit(check, say(check, DECLARATIONS ".pAttachmentImageInfos[%u].viewFormatCount", i),
                          info->viewFormatCount, MAX_LISTED_FORMATS, "the framebuffer");
        return false;
    }
    check_listed_formats(check, pass, i, info);
    return true;
}

static COLD void warn_of_no_declarations(Check *check, const FramebufferRequest *request)
{
    uint32_t count = request->info->attachmentCount;
    report_warning(check, NO_ATTACHMENT,
                   &(Finding){.id = "IMAGELESS-no-attachment-infos",
                              .path = DECLARATIONS ".attachmentImageInfoCount",
                              .message = "the imageless framebuffer has attachments but declares none of them; that is "
                                         "legal, but no render pass can ever be begun with it",
                              .needed = {"needed", say_number(check, count), "pCreateInfo->attachmentCount"},
                              .found = {.label = "given", .value = "0"},
                              .fix = say(check,
                                         "attachmentImageInfoCount = %u; with a VkFramebufferAttachmentImageInfo "
                                         "for each attachment",
                                         count),
                              .objects = {&request->pass->object}});
}

/* The implicit rules hold for a classic framebuffer too, which otherwise ignores the structure. */
static bool check_each_declaration(Check *check, const Device *device, const FramebufferRequest *request)
{
    const VkFramebufferAttachmentsCreateInfo *declarations = request->declarations;
    uint32_t count = declarations->attachmentImageInfoCount;
    if (count && !declarations->pAttachmentImageInfos) {
        report_null_array(check, NO_ATTACHMENT,
                          "VUID-VkFramebufferAttachmentsCreateInfo-pAttachmentImageInfos-parameter",
                          DECLARATIONS ".pAttachmentImageInfos", count);
        return false;
    }
    bool readable = true;
    for (uint32_t i = 0; i < count && i < MAX_ATTACHMENTS; i++)
        readable &= check_declaration(check, device, request->pass, i, &declarations->pAttachmentImageInfos[i]);
    return readable;
}

static bool check_declarations(Check *check, const Device *device, const FramebufferRequest *request)
{
    const VkFramebufferAttachmentsCreateInfo *declarations = request->declarations;
    if (!declarations) {
        report_error(
            check, NO_ATTACHMENT,
            &(Finding){.id = "VUID-VkFramebufferCreateInfo-flags-03190",
                       .path = "pCreateInfo->pNext",
                       .message = "the framebuffer is imageless, but no VkFramebufferAttachmentsCreateInfo is chained",
                       .fix = "chain one, with sType VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENTS_CREATE_INFO and "
                              "a VkFramebufferAttachmentImageInfo for each attachment",
                       .objects = {&request->pass->object}});
        return false;
    }
    uint32_t count = declarations->attachmentImageInfoCount;
    uint32_t needed = request->info->attachmentCount;
    if (count != 0 && count != needed) {
        report_error(check, NO_ATTACHMENT,
                     &(Finding){.id = "VUID-VkFramebufferCreateInfo-flags-03191",
                                .path = DECLARATIONS ".attachmentImageInfoCount",
                                .message = "the framebuffer does not declare as many attachments as it has",
                                .needed = {"needed", say_number(check, needed), "pCreateInfo->attachmentCount"},
                                .found = {.label = "given", .value = say_number(check, count)},
                                .fix = say(check,
                                           "attachmentImageInfoCount = %u; one for each attachment, not for each "
                                           "swapchain image",
                                           needed),
                                .objects = {&request->pass->object}});
        return false;
    }
    if (count != needed)
        warn_of_no_declarations(check, request);
    return check_each_declaration(check, device, request);
}

static bool read_chain(Check *check, const Device *device, FramebufferRequest *request)
{
    const VkStructureType type = VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENTS_CREATE_INFO;
    const VkFramebufferAttachmentsCreateInfo *first = request->info->pNext;
    if (LIKELY(first->sType == type && !first->pNext)) {
        request->declarations = first;
        return true;
    }
    if (!chain_ends(request->info->pNext)) {
        report_endless_chain(check, "pCreateInfo->pNext");
        return false;
    }
    check_chain_members(check, device, first, VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                        "VUID-VkFramebufferCreateInfo-pNext-pNext", "pCreateInfo->pNext");
    request->declarations = chain_find(request->info->pNext, type);
    if (request->declarations && chain_find(request->declarations->pNext, type))
        report_chained_twice(check, "VUID-VkFramebufferCreateInfo-sType-unique", "pCreateInfo->pNext",
                             "VkFramebufferAttachmentsCreateInfo");
    return true;
}

bool rules_create_structures(Check *check, const Device *device, const VkFramebufferCreateInfo *info,
                             const VkFramebuffer *out, FramebufferRequest *request)
{
    if (!info) {
        report_null_pointer(check, "VUID-vkCreateFramebuffer-pCreateInfo-parameter", "pCreateInfo");
        return false;
    }
    if (!out) {
        report_null_pointer(check, "VUID-vkCreateFramebuffer-pFramebuffer-parameter", "pFramebuffer");
        return false;
    }
    if (info->sType != VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO)
        report_wrong_type(check, NO_ATTACHMENT, "VUID-VkFramebufferCreateInfo-sType-sType", "pCreateInfo->sType",
                          info->sType, "VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO");
    request->info = info;
    request->declarations = NULL;
    if (info->pNext && !read_chain(check, device, request))
        return false;

    bool imageless = info->flags & VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT;
    check_device(check, &device->abilities, imageless);
    request->complete = find_pass(check, device, request) &&
                        (imageless ? check_declarations(check, device, request) : find_views(check, device, request));
    if (UNLIKELY(!imageless && request->declarations && request->complete))
        check_each_declaration(check, device, request);
    return true;
}
