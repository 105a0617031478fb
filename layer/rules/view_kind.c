#include "rules/view_kind.h"

static const char *say_swizzle(Check *check, const View *view)
{
    static const char *const names[] = {"IDENTITY", "ZERO", "ONE", "R", "G", "B", "A"};
    const uint32_t components[] = {view->components.r, view->components.g, view->components.b, view->components.a};
    Text phrase = phrase_start(check);
    for (size_t i = 0; i < COUNT_OF(components); i++)
        text_add(&phrase, "%s%s", i ? ", " : "", components[i] < COUNT_OF(names) ? names[components[i]] : "?");
    return phrase_end(check, &phrase);
}

Finding describe_unfit_view(Check *check, const View *view, unsigned trait, const char *subject)
{
    if (trait == VIEW_SEVERAL_LEVELS)
        return (Finding){.message = say(check, "%s is a view of more than one mip level", subject),
                         .needed = {.label = "needed", .value = "1"},
                         .found = {"view", say_number(check, view->levels), "subresourceRange.levelCount"},
                         .fix = "render through a second view, with subresourceRange.levelCount = 1;"};
    if (trait == VIEW_SWIZZLED)
        return (Finding){.message = say(check, "%s is a view that swizzles its components", subject),
                         .needed = {"needed", "R, G, B, A", "or IDENTITY for any of them"},
                         .found = {"view", say_swizzle(check, view), "VkImageViewCreateInfo::components"},
                         .fix = "render through a second view, with components = {0};"};
    return (Finding){.message = say(check, "%s is a view of type VK_IMAGE_VIEW_TYPE_3D", subject),
                     .fix = "create the image with VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT, and render "
                            "through a 2D or 2D array view of its slices"};
}
