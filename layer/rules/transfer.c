#include "rules/transfer.h"

#include "rules/remedies.h"

/* For the first form of a command and for the second. */
typedef const char *Ids[2];

typedef struct {
    Ids current, allowed, usage;
    Ids stencil_usage;     /* for stencil with a usage of its own; optional */
    Ids usage_for_stencil; /* for stencil without; optional */
} SideRules;

static const struct {
    Ids outside, to_itself;
    SideRules of[SIDES];
} rules[TRANSFER_KINDS] = {
    [TRANSFER_COPY] =
        {
            .outside = {"VUID-vkCmdCopyImage-renderpass", "VUID-vkCmdCopyImage2-renderpass"},
            .to_itself = {"VUID-vkCmdCopyImage-srcImage-09460", "VUID-VkCopyImageInfo2-srcImage-09460"},
            .of[SIDE_SOURCE] =
                {
                    .current = {"VUID-vkCmdCopyImage-srcImageLayout-00128",
                                "VUID-VkCopyImageInfo2-srcImageLayout-00128"},
                    .allowed = {"VUID-vkCmdCopyImage-srcImageLayout-01917",
                                "VUID-VkCopyImageInfo2-srcImageLayout-01917"},
                    .usage = {"VUID-vkCmdCopyImage-aspect-06662", "VUID-VkCopyImageInfo2-aspect-06662"},
                    .stencil_usage = {"VUID-vkCmdCopyImage-aspect-06664", "VUID-VkCopyImageInfo2-aspect-06664"},
                },
            .of[SIDE_DESTINATION] =
                {
                    .current = {"VUID-vkCmdCopyImage-dstImageLayout-00133",
                                "VUID-VkCopyImageInfo2-dstImageLayout-00133"},
                    .allowed = {"VUID-vkCmdCopyImage-dstImageLayout-01395",
                                "VUID-VkCopyImageInfo2-dstImageLayout-01395"},
                    .usage = {"VUID-vkCmdCopyImage-aspect-06663", "VUID-VkCopyImageInfo2-aspect-06663"},
                    .stencil_usage = {"VUID-vkCmdCopyImage-aspect-06665", "VUID-VkCopyImageInfo2-aspect-06665"},
                },
        },
    [TRANSFER_BLIT] =
        {
            .outside = {"VUID-vkCmdBlitImage-renderpass", "VUID-vkCmdBlitImage2-renderpass"},
            .to_itself = {"VUID-vkCmdBlitImage-srcImage-09459", "VUID-VkBlitImageInfo2-srcImage-09459"},
            .of[SIDE_SOURCE] =
                {
                    .current = {"VUID-vkCmdBlitImage-srcImageLayout-00221",
                                "VUID-VkBlitImageInfo2-srcImageLayout-00221"},
                    .allowed = {"VUID-vkCmdBlitImage-srcImageLayout-01398",
                                "VUID-VkBlitImageInfo2-srcImageLayout-01398"},
                    .usage = {"VUID-vkCmdBlitImage-srcImage-00219", "VUID-VkBlitImageInfo2-srcImage-00219"},
                },
            .of[SIDE_DESTINATION] =
                {
                    .current = {"VUID-vkCmdBlitImage-dstImageLayout-00226",
                                "VUID-VkBlitImageInfo2-dstImageLayout-00226"},
                    .allowed = {"VUID-vkCmdBlitImage-dstImageLayout-01399",
                                "VUID-VkBlitImageInfo2-dstImageLayout-01399"},
                    .usage = {"VUID-vkCmdBlitImage-dstImage-00224", "VUID-VkBlitImageInfo2-dstImage-00224"},
                },
        },
    [TRANSFER_RESOLVE] =
        {
            .outside = {"VUID-vkCmdResolveImage-renderpass", "VUID-vkCmdResolveImage2-renderpass"},
            .of[SIDE_SOURCE] =
                {
                    .current = {"VUID-vkCmdResolveImage-srcImageLayout-00260",
                                "VUID-VkResolveImageInfo2-srcImageLayout-00260"},
                    .allowed = {"VUID-vkCmdResolveImage-srcImageLayout-01400",
                                "VUID-VkResolveImageInfo2-srcImageLayout-01400"},
                    .usage = {"VUID-vkCmdResolveImage-srcImage-06762", "VUID-VkResolveImageInfo2-srcImage-06762"},
                },
            .of[SIDE_DESTINATION] =
                {
                    .current = {"VUID-vkCmdResolveImage-dstImageLayout-00262",
                                "VUID-VkResolveImageInfo2-dstImageLayout-00262"},
                    .allowed = {"VUID-vkCmdResolveImage-dstImageLayout-01401",
                                "VUID-VkResolveImageInfo2-dstImageLayout-01401"},
                    .usage = {"VUID-vkCmdResolveImage-dstImage-06764", "VUID-VkResolveImageInfo2-dstImage-06764"},
                },
        },
    [TRANSFER_TO_BUFFER] =
        {
            .outside = {"VUID-vkCmdCopyImageToBuffer-renderpass", "VUID-vkCmdCopyImageToBuffer2-renderpass"},
            .of[SIDE_SOURCE] =
                {
                    .current = {"VUID-vkCmdCopyImageToBuffer-srcImageLayout-00189",
                                "VUID-VkCopyImageToBufferInfo2-srcImageLayout-00189"},
                    .allowed = {"VUID-vkCmdCopyImageToBuffer-srcImageLayout-01397",
                                "VUID-VkCopyImageToBufferInfo2-srcImageLayout-01397"},
                    .usage = {"VUID-vkCmdCopyImageToBuffer-srcImage-00186",
                              "VUID-VkCopyImageToBufferInfo2-srcImage-00186"},
                },
        },
    [TRANSFER_FROM_BUFFER] =
        {
            .outside = {"VUID-vkCmdCopyBufferToImage-renderpass", "VUID-vkCmdCopyBufferToImage2-renderpass"},
            .of[SIDE_DESTINATION] =
                {
                    .current = {"VUID-vkCmdCopyBufferToImage-dstImageLayout-00180",
                                "VUID-VkCopyBufferToImageInfo2-dstImageLayout-00180"},
                    .allowed = {"VUID-vkCmdCopyBufferToImage-dstImageLayout-01396",
                                "VUID-VkCopyBufferToImageInfo2-dstImageLayout-01396"},
                    .usage = {"VUID-vkCmdCopyBufferToImage-dstImage-00177",
                              "VUID-VkCopyBufferToImageInfo2-dstImage-00177"},
                },
        },
    [TRANSFER_CLEAR_COLOR] =
        {
            .outside = {"VUID-vkCmdClearColorImage-renderpass"},
            .of[SIDE_DESTINATION] =
                {
                    .current = {"VUID-vkCmdClearColorImage-imageLayout-00004"},
                    .allowed = {"VUID-vkCmdClearColorImage-imageLayout-01394"},
                    .usage = {"VUID-vkCmdClearColorImage-image-00002"},
                },
        },
    [TRANSFER_CLEAR_DEPTH] =
        {
            .outside = {"VUID-vkCmdClearDepthStencilImage-renderpass"},
            .of[SIDE_DESTINATION] =
                {
                    .current = {"VUID-vkCmdClearDepthStencilImage-imageLayout-00011"},
                    .allowed = {"VUID-vkCmdClearDepthStencilImage-imageLayout-00012"},
                    .usage = {"VUID-vkCmdClearDepthStencilImage-pRanges-02660"},
                    .stencil_usage = {"VUID-vkCmdClearDepthStencilImage-pRanges-02658"},
                    .usage_for_stencil = {"VUID-vkCmdClearDepthStencilImage-pRanges-02659"},
                },
        },
};

static const VkImageLayout optimal[SIDES] = {VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
                                             VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL};
static const VkImageUsageFlags usages[SIDES] = {VK_IMAGE_USAGE_TRANSFER_SRC_BIT, VK_IMAGE_USAGE_TRANSFER_DST_BIT};

static const char *id_of(const Transfer *transfer, const Ids ids)
{
    return ids[transfer->header != 0];
}

static const char *image_member(const Transfer *transfer, Side side)
{
    if (transfer_stage(transfer->kind) == VK_PIPELINE_STAGE_2_CLEAR_BIT)
        return "image";
    return side == SIDE_SOURCE ? "srcImage" : "dstImage";
}

static COLD void report_usage(Check *check, const Transfer *transfer, Side side, const Ids ids, bool of_stencil)
{
    const Image *image = transfer->images[side];
    report_error(
        check, NO_ATTACHMENT,
        &(Finding){.id = id_of(transfer, ids),
                   .path = image_member(transfer, side),
                   .message = say(check, "%s is the %s of a transfer, which its %susage does not allow",
                                  say_object(check, &image->object), side == SIDE_SOURCE ? "source" : "destination",
                                  of_stencil ? "stencil " : ""),
                   .needed = {.label = "needed", .value = say_named(check, NAMES_USAGE, usages[side])},
                   .found = {.label = "image",
                             .value = say_named(check, NAMES_USAGE, of_stencil ? image->stencil_usage : image->usage)},
                   .fix = say_add_image_usage(check, image, usages[side], of_stencil),
                   .objects = {&image->object}});
}

static void check_usage(Check *check, const Transfer *transfer, Side side)
{
    const Image *image = transfer->images[side];
    const SideRules *ids = &rules[transfer->kind].of[side];
    bool has = image->usage & usages[side];
    bool stencil_has = image->has_stencil_usage ? (image->stencil_usage & usages[side]) != 0 : has;
    if (LIKELY(has && stencil_has))
        return;
    VkImageAspectFlags aspects = 0;
    for (uint32_t i = 0; i < transfer->count; i++)
        aspects |= transfer_region(transfer, i, side).range.aspects;
    bool stencil = aspects & VK_IMAGE_ASPECT_STENCIL_BIT;
    if (!has && (aspects & ~(VkImageAspectFlags)VK_IMAGE_ASPECT_STENCIL_BIT))
        report_usage(check, transfer, side, ids->usage, false);
    else if (stencil && !has && !image->has_stencil_usage)
        report_usage(check, transfer, side, ids->usage_for_stencil[0] ? ids->usage_for_stencil : ids->usage, false);
    else if (stencil && !stencil_has && (ids->stencil_usage[0] || !has)) /* else either usage will do */
        report_usage(check, transfer, side, ids->stencil_usage[0] ? ids->stencil_usage : ids->usage,
                     image->has_stencil_usage);
}

static bool serves_both_sides(const Device *device, VkImageLayout layout)
{
    return layout == VK_IMAGE_LAYOUT_GENERAL || layout == VK_IMAGE_LAYOUT_SHARED_PRESENT_KHR ||
           (device->abilities.newer && layout_bit(layout) == IS_OTHER);
}

static bool check_layout(Check *check, const Device *device, const Transfer *transfer, Side side)
{
    VkImageLayout layout = transfer->layouts[side];
    if (LIKELY(layout == optimal[side] || serves_both_sides(device, layout)))
        return true;
    const char *member = say(check, "%sLayout", image_member(transfer, side));
    report_error(
        check, NO_ATTACHMENT,
        &(Finding){.id = id_of(transfer, rules[transfer->kind].of[side].allowed),
                   .path = member,
                   .message =
                       say(check, "a transfer cannot %s %s in the layout %s", side == SIDE_SOURCE ? "read" : "write",
                           say_object(check, &transfer->images[side]->object),
                           say_named(check, NAMES_LAYOUT, (uint32_t)layout)),
                   .needed = {.label = "needed",
                              .value = say(check, "%s or GENERAL", say_named(check, NAMES_LAYOUT, optimal[side]))},
                   .fix = say(check, "%s = %s; and first give the image that layout with a barrier, unless it has it",
                              member, say_as_c(check, NAMES_LAYOUT, optimal[side])),
                   .objects = {&transfer->images[side]->object}});
    return false;
}

/* A subresource has one layout, so that must serve both sides. */
static bool check_to_itself(Check *check, const Device *device, const Transfer *transfer)
{
    const Image *image = transfer->images[SIDE_SOURCE];
    if (LIKELY(image != transfer->images[SIDE_DESTINATION]) || !rules[transfer->kind].to_itself[0] ||
        (serves_both_sides(device, transfer->layouts[SIDE_SOURCE]) &&
         serves_both_sides(device, transfer->layouts[SIDE_DESTINATION])))
        return true;
    for (uint32_t i = 0; i < transfer->count; i++) {
        Subresources source = subresources_within(image, transfer_region(transfer, i, SIDE_SOURCE).range);
        if (!subresources_meet(source,
                               subresources_within(image, transfer_region(transfer, i, SIDE_DESTINATION).range)))
            continue;
        report_error(
            check, NO_ATTACHMENT,
            &(Finding){.id = id_of(transfer, rules[transfer->kind].to_itself),
                       .path = say(check, "pRegions[%u]", i),
                       .message = say(check,
                                      "a layer of mip level %u of %s is both the source and the destination, "
                                      "which needs the layout GENERAL",
                                      source.level, say_object(check, &image->object)),
                       .fix = "srcImageLayout = VK_IMAGE_LAYOUT_GENERAL; dstImageLayout = VK_IMAGE_LAYOUT_GENERAL; "
                              "and first give the image that layout with a barrier, unless it has it",
                       .objects = {&image->object}});
        return false;
    }
    return true;
}

static COLD void report_in_pass(Check *check, const Target *target, const Transfer *transfer)
{
    const Image *image = transfer->images[transfer->images[SIDE_DESTINATION] ? SIDE_DESTINATION : SIDE_SOURCE];
    bool clear = transfer_stage(transfer->kind) == VK_PIPELINE_STAGE_2_CLEAR_BIT;
    report_error(
        check, NO_ATTACHMENT,
        &(Finding){
            .id = id_of(transfer, rules[transfer->kind].outside),
            .message = say(check, "a transfer of %s is recorded inside a pass", say_object(check, &image->object)),
            .fix = say_either(check, "record it before the pass begins, or after it has ended",
                              clear ? "if the image is an attachment of the pass, use vkCmdClearAttachments" : NULL),
            .objects = {&image->object},
            .causes = {target_cause(target)}});
}

void rules_transfer(Check *check, const Device *device, const Target *target, const Transfer *transfer,
                    const char *layout_ids[SIDES])
{
    if (UNLIKELY(target_is_certain(device, target)))
        report_in_pass(check_group(check, device, GROUP_IN_PASS), target, transfer);
    check_group(check, device, GROUP_LAYOUTS);
    bool compares = check_to_itself(check, device, transfer) && target->kind == TARGET_NONE;
    for (Side side = 0; side < SIDES; side++) {
        layout_ids[side] = NULL;
        if (!transfer->images[side])
            continue;
        check_usage(check, transfer, side);
        if (check_layout(check, device, transfer, side) && compares)
            layout_ids[side] = id_of(transfer, rules[transfer->kind].of[side].current);
    }
}
