#include "rules/layout/words.h"

#include "rules/rendering/dynamic.h"

static const char *say_run(Check *check, const char *unit, uint32_t first, uint32_t count)
{
    return count == 1 ? say(check, "%s %u of ", unit, first)
                      : say(check, "%ss %u to %u of ", unit, first, first + count - 1);
}

const char *say_subresources(Check *check, const Image *image, const Subresources *where)
{
    const char *aspect = where->aspects == image->aspects              ? ""
                         : where->aspects == VK_IMAGE_ASPECT_DEPTH_BIT ? "depth of "
                                                                       : "stencil of ";
    return say(check, "%s%s%s%s", aspect,
               image->layers > 1 || image->sliced ? say_run(check, "layer", where->layer, where->layers) : "",
               image->levels > 1 ? say_run(check, "mip level", where->level, where->levels) : "",
               say_object(check, &image->object));
}

const char *say_setter(Check *check, const Object *pass, const SubresourceState *state)
{
    static const char *const words[] = {[SET_BY_CREATION] =
                                            "by the creation of the image; nothing has changed it since",
                                        [SET_BY_BARRIER] = "by a barrier",
                                        [SET_BY_HOST] = "by vkTransitionImageLayout"};
    if (state->setter != SET_BY_PASS)
        return words[state->setter];
    return say(check, "by the finalLayout of %s",
               pass ? say_object(check, pass) : "a render pass that has been destroyed since");
}

static const char *say_layout(Check *check, VkImageLayout layout)
{
    return say_as_c(check, NAMES_LAYOUT, (uint32_t)layout);
}

static const char *say_range(Check *check, const Device *device, const Image *image, const Subresources *where)
{
    return say(check, "subresourceRange = (VkImageSubresourceRange){%s, %u, %u, %u, %u};",
               say_as_c(check, NAMES_ASPECTS, device->abilities.separate_layouts ? where->aspects : image->aspects),
               where->level, where->levels, where->layer, where->layers);
}

static const char *say_barrier(Check *check, const Device *device, const Image *image, const LayoutMismatch *wrong)
{
    const char *found = say_layout(check, wrong->found.layout);
    const char *expected = say_layout(check, wrong->expected);
    return say(check, "%sbefore the %s, record an image barrier with oldLayout = %s; newLayout = %s; %s%s",
               wrong->reliance == RELIED_ON_IN_PASS
                   ? say(check, "if the other uses in the pass are changed from %s to %s too, ", found, expected)
                   : "",
               wrong->in_pass ? "render pass" : "command", found, expected,
               say_range(check, device, image, &wrong->where),
               wrong->reliance == RELIED_ON_LATER
                   ? say(check, " and after it, one back to %s, which a later command expects", found)
                   : "");
}

static bool pass_can_expect(const Image *image, const LayoutMismatch *wrong)
{
    const unsigned renderable =
        IS_GENERAL | IS_COLOR | IS_ATTACHMENT | IS_FOR_BOTH | IS_MIXED | IS_FOR_DEPTH | IS_FOR_STENCIL;
    VkImageLayout found = wrong->found.layout;
    if (mismatch_is_dynamic(wrong))
        return (layout_bit(found) & renderable) && role_allows_layout(mismatch_role(wrong), found);
    /* Whether the member stands for both aspects. */
    bool joint = image->aspects == (VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT) &&
                 !wrong->of_attachment.has_stencil_layouts;
    return !joint || !found ||
           (wrong->where.aspects == image->aspects && !(layout_bit(found) & (IS_FOR_DEPTH | IS_FOR_STENCIL)));
}

static bool use_can_expect(const LayoutMismatch *wrong)
{
    VkImageLayout found = wrong->found.layout;
    UseKind kind = wrong->use.kind;
    const unsigned of_aspect = wrong->where.aspects == VK_IMAGE_ASPECT_STENCIL_BIT
                                   ? IS_STENCIL_READ | IS_STENCIL_READ_DEPTH
                                   : IS_DEPTH_READ | IS_DEPTH_READ_STENCIL;
    if (kind == USE_SAMPLED_READ || kind == USE_INPUT_READ)
        return layout_bit(found) & (IS_GENERAL | IS_SHADER_READ | IS_READ | IS_DEPTH_STENCIL_READ | of_aspect);
    return found == VK_IMAGE_LAYOUT_GENERAL ||
           (kind == USE_TRANSFER_READ && found == VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL) ||
           (kind == USE_TRANSFER_WRITE && found == VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
}

/* The other way: to expect what is there. Null if the command cannot. */
static const char *say_expect(Check *check, const Image *image, const LayoutMismatch *wrong, const char *member)
{
    bool of_begin = wrong->kind == MISMATCH_OF_BEGIN;
    if (!(of_begin ? pass_can_expect(image, wrong) : use_can_expect(wrong)))
        return NULL;
    const char *condition = "the image always has that layout here";
    if (of_begin && mismatch_is_dynamic(wrong))
        condition = "that layout allows what the pass does";
    else if (wrong->found.layout == VK_IMAGE_LAYOUT_UNDEFINED)
        condition = "the pass does not load the attachment";
    return say(check, "if %s, %s = %s;", condition, member, say_layout(check, wrong->found.layout));
}

static const char *say_old_layout(Check *check, const Device *device, const Image *image, const LayoutMismatch *wrong)
{
    const Subresources all =
        subresources_within(image, subresources_of_range(device, image, &wrong->barrier.transition.range));
    const Subresources *where = &wrong->where;
    const char *found = say_layout(check, wrong->found.layout);
    const char *discard =
        wrong->found.layout ? "if the contents are not needed, oldLayout = VK_IMAGE_LAYOUT_UNDEFINED;" : NULL;
    if (where->aspects == all.aspects && where->levels == all.levels && where->layers == all.layers)
        return say_either(check, say(check, "oldLayout = %s;", found), discard);
    return say_either(check,
                      say(check,
                          "take that part out of this barrier, and give it one of its own with oldLayout = %s; %s",
                          found, say_range(check, device, image, where)),
                      discard);
}

static const char *say_present_fix(Check *check, const LayoutMismatch *wrong)
{
    const char *barrier = say(
        check,
        "before the present, submit an image barrier with oldLayout = %s; newLayout = VK_IMAGE_LAYOUT_PRESENT_SRC_KHR;",
        say_layout(check, wrong->found.layout));
    if (wrong->found.setter == SET_BY_PASS)
        return say_either(
            check, "if that pass is the frame's last use of the image, finalLayout = VK_IMAGE_LAYOUT_PRESENT_SRC_KHR;",
            barrier);
    if (wrong->found.setter == SET_BY_CREATION)
        return say_either(check, "if the frame is skipped, skip its acquire and its present too", barrier);
    return barrier;
}

static const char *say_host_fix(Check *check, const LayoutMismatch *wrong, const char *member)
{
    const char *found = say_layout(check, wrong->found.layout);
    if (wrong->kind == MISMATCH_OF_HOST_TRANSITION)
        return say_either(check, say(check, "for that part of the image, oldLayout = %s;", found),
                          wrong->found.layout ? "if the contents are not needed, oldLayout = VK_IMAGE_LAYOUT_UNDEFINED;"
                                              : NULL);
    return say_either(
        check,
        say(check, "before the copy, submit an image barrier with oldLayout = %s; newLayout = %s; and wait for it",
            found, say_layout(check, wrong->expected)),
        wrong->found.layout
            ? say(check, "if VkPhysicalDeviceHostImageCopyProperties lists that layout, %s = %s;", member, found)
            : NULL);
}

const char *say_mismatch_fix(Check *check, const Device *device, const Image *image, const LayoutMismatch *wrong,
                             const char *member)
{
    if (wrong->kind == MISMATCH_OF_BARRIER)
        return say_old_layout(check, device, image, wrong);
    if (wrong->kind >= MISMATCH_OF_PRESENT)
        return wrong->kind == MISMATCH_OF_PRESENT ? say_present_fix(check, wrong) : say_host_fix(check, wrong, member);
    const char *barrier = say_barrier(check, device, image, wrong);
    const char *expect = say_expect(check, image, wrong, member);
    /* Other passes and other command buffers may well read the image as it is. */
    bool stays = wrong->reliance != RELIED_ON_BY_NOTHING || wrong->kind == MISMATCH_OF_DESCRIPTOR;
    return stays ? say_either(check, expect, barrier) : say_either(check, barrier, expect);
}
