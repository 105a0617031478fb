#include "rules/layout/finding.h"

#include "replay/playback.h"
#include "rules/rendering/dynamic.h"

static const char *id_of(const WrongLayout *wrong)
{
    static const char *const of_place[ROLE_COUNT] = {
        [ROLE_COLOR] = "VUID-vkCmdBeginRendering-pRenderingInfo-09592",
        [ROLE_DEPTH] = "VUID-vkCmdBeginRendering-pRenderingInfo-09588",
        [ROLE_STENCIL] = "VUID-vkCmdBeginRendering-pRenderingInfo-09590",
        [ROLE_COLOR_RESOLVE] = "VUID-vkCmdBeginRendering-pRenderingInfo-09593",
        [ROLE_DEPTH_RESOLVE] = "VUID-vkCmdBeginRendering-pRenderingInfo-09589",
        [ROLE_STENCIL_RESOLVE] = "VUID-vkCmdBeginRendering-pRenderingInfo-09591",
        [ROLE_SHADING_RATE] = "VUID-vkCmdBeginRendering-imageView-12277",
        [ROLE_DENSITY_MAP] = "VUID-vkCmdBeginRendering-imageView-12276",
    };
    if (begin_is_dynamic(wrong->begin))
        return of_place[wrong->begin->views[wrong->index].place];
    return wrong->begin->form == BEGIN_PASS ? "VUID-vkCmdBeginRenderPass-initialLayout-00900"
                                            : "VUID-vkCmdBeginRenderPass2-initialLayout-03100";
}

static const char *say_subresources(Check *check, const Image *image, const Subresources *where)
{
    const char *aspect = where->aspects == image->aspects              ? ""
                         : where->aspects == VK_IMAGE_ASPECT_DEPTH_BIT ? "depth of "
                                                                       : "stencil of ";
    const char *layers = where->layers == 1
                             ? say(check, "layer %u of ", where->layer)
                             : say(check, "layers %u to %u of ", where->layer, where->layer + where->layers - 1);
    return say(check, "%s%s%s%s", aspect, image->layers > 1 || image->sliced ? layers : "",
               image->levels > 1 ? say(check, "mip level %u of ", where->level) : "",
               say_object(check, &image->object));
}

static const char *say_setter(Check *check, const Device *device, const LayoutState *state)
{
    static const char *const words[] = {[SET_BY_CREATION] =
                                            "by the creation of the image; nothing has changed it since",
                                        [SET_BY_BARRIER] = "by a barrier",
                                        [SET_BY_HOST] = "by vkTransitionImageLayout",
                                        [SET_BY_SEVERAL] = "by several commands"};
    if (state->setter != SET_BY_PASS)
        return words[state->setter];
    Object *pass = ref_hold(device, KIND_RENDER_PASS, state->pass); /* another thread is free to destroy it */
    const char *name = pass ? say_object(check, pass) : "a render pass that has been destroyed since";
    ref_let_go(device, pass);
    return say(check, "by the finalLayout of %s", name);
}

static const char *say_barrier(Check *check, const Image *image, const WrongLayout *wrong, bool separate_layouts)
{
    const Subresources *where = &wrong->where;
    return say(
        check,
        "before the render pass, record an image barrier with oldLayout = %s; newLayout = %s; subresourceRange = "
        "(VkImageSubresourceRange){%s, %u, 1, %u, %u};",
        say_as_c(check, NAMES_LAYOUT, (uint32_t)wrong->found.layout),
        say_as_c(check, NAMES_LAYOUT, (uint32_t)wrong->expected),
        say_as_c(check, NAMES_ASPECTS, separate_layouts ? where->aspects : image->aspects), where->level, where->layer,
        where->layers);
}

/* The other way: to expect what is there. Null if a pass cannot. */
static const char *say_expect(Check *check, const Image *image, const WrongLayout *wrong, const char *member)
{
    VkImageLayout found = wrong->found.layout;
    const char *layout = say_as_c(check, NAMES_LAYOUT, (uint32_t)found);
    if (begin_is_dynamic(wrong->begin)) {
        const unsigned renderable =
            IS_GENERAL | IS_COLOR | IS_ATTACHMENT | IS_FOR_BOTH | IS_MIXED | IS_FOR_DEPTH | IS_FOR_STENCIL;
        return (layout_bit(found) & renderable) && role_allows_layout(wrong->begin->views[wrong->index].place, found)
                   ? say(check, "if that layout allows what the pass does, %s = %s;", member, layout)
                   : NULL;
    }
    bool joint =
        image->aspects == (VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT) && !wrong->separate_stencil;
    if (joint && found &&
        (wrong->where.aspects != image->aspects || (layout_bit(found) & (IS_FOR_DEPTH | IS_FOR_STENCIL))))
        return NULL; /* the member stands for both aspects */
    if (found == VK_IMAGE_LAYOUT_UNDEFINED)
        return say(check, "if the pass does not load the attachment, %s = %s;", member, layout);
    return say(check, "if the image always has that layout here, %s = %s;", member, layout);
}

static void report_wrong_layout(const Device *device, const WrongLayout *wrong, const Check *submit, Marks *marks)
{
    const BeginEntry *begin = wrong->begin;
    Played played;
    const View *view = played_begin(device, begin, &played) ? played_view(device, &played, wrong->index) : NULL;
    if (!view || (!played.pass && !role_allows_layout(begin->views[wrong->index].place, wrong->expected)))
        return;
    Check own = command_check(device, begin_command(begin->form), wrong->buffer);
    Check *check = &own;
    own.stack = begin->entry.stack;
    own.labels = wrong->labels;
    own.marks = marks;
    marks->place = (const char *)begin + begin->entry.size;
    own.queue_labels = submit ? submit->queue_labels : NULL;

    const LoggedView *logged = played.pass ? NULL : &begin->views[wrong->index];
    const char *member = logged ? say_role_path(check, logged->place, logged->slot, layout_member(logged->place))
                                : say(check, "pAttachments[%u].%s", wrong->index,
                                      wrong->separate_stencil && wrong->where.aspects == VK_IMAGE_ASPECT_STENCIL_BIT
                                          ? "pNext<VkAttachmentDescriptionStencilLayout>.stencilInitialLayout"
                                          : "initialLayout");
    const char *expected = say_named(check, NAMES_LAYOUT, (uint32_t)wrong->expected);
    const char *found = say_named(check, NAMES_LAYOUT, (uint32_t)wrong->found.layout);
    const char *pass = logged ? "VkRenderingInfo" : say_object(check, &played.pass->object);
    report_error(
        check, logged ? role_index(logged->place, logged->slot) : wrong->index,
        &(Finding){.id = id_of(wrong),
                   .path = logged ? member : "pRenderPassBegin->renderPass",
                   .message = say(check, "%s is in the layout %s, but %s expects %s",
                                  logged ? say_role(check, logged->place, logged->slot)
                                         : say(check, "attachment %u", wrong->index),
                                  found, pass, expected),
                   .needed = {"expected", expected, logged ? NULL : member},
                   .found = {"image", found, say_subresources(check, view->image, &wrong->where)},
                   .fix = say_either(check, say_barrier(check, view->image, wrong, device->abilities.separate_layouts),
                                     say_expect(check, view->image, wrong, member)),
                   .objects = {&view->image->object, &view->object, (const Object *)played.pass,
                               (const Object *)played.framebuffer},
                   .causes = {{"set", say_setter(check, device, &wrong->found), wrong->found.stack},
                              {submit ? "submitted" : NULL, submit ? say(check, "by %s", submit->call) : NULL,
                               submit ? submit->stack : NULL}}});
}

void report_wrong_layouts(const Device *device, WrongLayout *wrong, const Check *submit, Marks *marks)
{
    WrongLayout *in_order = NULL;
    for (WrongLayout *next; wrong; wrong = next) {
        next = wrong->next;
        wrong->next = in_order;
        in_order = wrong;
    }
    for (WrongLayout *next; in_order; in_order = next) {
        next = in_order->next;
        report_wrong_layout(device, in_order, submit, marks);
        memory_free(&device->allocator, in_order);
    }
}
