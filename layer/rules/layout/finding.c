#include "rules/layout/finding.h"

#include "rules/rendering/dynamic.h"

/* Only the words of the finding depend on this. */
static bool is_dynamic(const LayoutMismatch *wrong)
{
    return wrong->form == BEGIN_RENDERING || wrong->form == BEGIN_RENDERING_KHR;
}

/* In dynamic rendering, an attachment has one. */
static Role role_of(const LayoutMismatch *wrong)
{
    return lowest_bit(wrong->use.roles);
}

static const char *id_of(const LayoutMismatch *wrong)
{
    static const char *const of_role[ROLE_COUNT] = {
        [ROLE_COLOR] = "VUID-vkCmdBeginRendering-pRenderingInfo-09592",
        [ROLE_DEPTH] = "VUID-vkCmdBeginRendering-pRenderingInfo-09588",
        [ROLE_STENCIL] = "VUID-vkCmdBeginRendering-pRenderingInfo-09590",
        [ROLE_COLOR_RESOLVE] = "VUID-vkCmdBeginRendering-pRenderingInfo-09593",
        [ROLE_DEPTH_RESOLVE] = "VUID-vkCmdBeginRendering-pRenderingInfo-09589",
        [ROLE_STENCIL_RESOLVE] = "VUID-vkCmdBeginRendering-pRenderingInfo-09591",
        [ROLE_SHADING_RATE] = "VUID-vkCmdBeginRendering-imageView-12277",
        [ROLE_DENSITY_MAP] = "VUID-vkCmdBeginRendering-imageView-12276",
    };
    if (is_dynamic(wrong))
        return of_role[role_of(wrong)];
    return wrong->form == BEGIN_PASS ? "VUID-vkCmdBeginRenderPass-initialLayout-00900"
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

static const char *say_setter(Check *check, const Object *pass, const SubresourceState *state)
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

static const char *say_barrier(Check *check, const Image *image, const LayoutMismatch *wrong, bool separate_layouts)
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
static const char *say_expect(Check *check, const Image *image, const LayoutMismatch *wrong, const char *member)
{
    VkImageLayout found = wrong->found.layout;
    const char *layout = say_as_c(check, NAMES_LAYOUT, (uint32_t)found);
    if (is_dynamic(wrong)) {
        const unsigned renderable =
            IS_GENERAL | IS_COLOR | IS_ATTACHMENT | IS_FOR_BOTH | IS_MIXED | IS_FOR_DEPTH | IS_FOR_STENCIL;
        return (layout_bit(found) & renderable) && role_allows_layout(role_of(wrong), found)
                   ? say(check, "if that layout allows what the pass does, %s = %s;", member, layout)
                   : NULL;
    }
    bool joint =
        image->aspects == (VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT) && !wrong->use.has_stencil_layouts;
    if (joint && found &&
        (wrong->where.aspects != image->aspects || (layout_bit(found) & (IS_FOR_DEPTH | IS_FOR_STENCIL))))
        return NULL; /* the member stands for both aspects */
    if (found == VK_IMAGE_LAYOUT_UNDEFINED)
        return say(check, "if the pass does not load the attachment, %s = %s;", member, layout);
    return say(check, "if the image always has that layout here, %s = %s;", member, layout);
}

typedef struct {
    Object *view, *pass, *framebuffer, *buffer, *setter; /* null for those that there are not */
} Held;

static void report_mismatch(const Device *device, const LayoutMismatch *wrong, const Held *held, Marks *marks)
{
    const View *view = (const View *)held->view;
    const Object *pass = held->pass;
    Check own = device_check(device, begin_command(wrong->form));
    Check *check = &own;
    own.command_buffer = held->buffer;
    own.stack = wrong->begun;
    own.labels = &wrong->labels;
    own.queue_labels = &wrong->queue_labels;
    own.marks = marks;
    marks->place = wrong->place;

    bool dynamic = is_dynamic(wrong);
    uint32_t index = attachment_index(&wrong->use);
    const char *member = dynamic
                             ? say_role_path(check, role_of(wrong), index, layout_member(role_of(wrong)))
                             : say(check, "pAttachments[%u].%s", index,
                                   wrong->use.has_stencil_layouts && wrong->where.aspects == VK_IMAGE_ASPECT_STENCIL_BIT
                                       ? "pNext<VkAttachmentDescriptionStencilLayout>.stencilInitialLayout"
                                       : "initialLayout");
    const char *expected = say_named(check, NAMES_LAYOUT, (uint32_t)wrong->expected);
    const char *found = say_named(check, NAMES_LAYOUT, (uint32_t)wrong->found.layout);
    const char *submit = wrong->submit_call;
    report_error(
        check, index,
        &(Finding){
            .id = id_of(wrong),
            .path = dynamic ? member : "pRenderPassBegin->renderPass",
            .message = say(check, "%s is in the layout %s, but %s expects %s",
                           dynamic ? say_role(check, role_of(wrong), index) : say(check, "attachment %u", index), found,
                           pass ? say_object(check, pass) : "VkRenderingInfo", expected),
            .needed = {"expected", expected, dynamic ? NULL : member},
            .found = {"image", found, say_subresources(check, view->image, &wrong->where)},
            .fix = say_either(check, say_barrier(check, view->image, wrong, device->abilities.separate_layouts),
                              say_expect(check, view->image, wrong, member)),
            .objects = {&view->image->object, &view->object, pass, held->framebuffer},
            .causes = {{"set", say_setter(check, held->setter, &wrong->found), wrong->found.stack},
                       {submit ? "submitted" : NULL, submit ? say(check, "by %s", submit) : NULL, wrong->submitted}}});
}

void report_layout_mismatches(const Device *device, Mismatches *mismatches, Marks *marks)
{
    for (LayoutMismatch *wrong = mismatches->first; wrong; wrong = wrong->next) {
        if (wrong->stencil_layers >= wrong->where.layers) /* wrong in the same way, so it is one mistake */
            wrong->where.aspects |= VK_IMAGE_ASPECT_STENCIL_BIT;
        /* Other threads are free to destroy some of them. */
        const Held held = {ref_hold(device, KIND_VIEW, wrong->use.view),
                           ref_hold(device, KIND_RENDER_PASS, wrong->pass),
                           ref_hold(device, KIND_FRAMEBUFFER, wrong->framebuffer),
                           ref_hold(device, KIND_COMMAND_BUFFER, wrong->buffer),
                           ref_hold(device, KIND_RENDER_PASS, wrong->found.pass)};
        /* A layout that is not allowed there at all has had its own finding. */
        if (held.view && (is_dynamic(wrong) ? role_allows_layout(role_of(wrong), wrong->expected) : held.pass != NULL))
            report_mismatch(device, wrong, &held, marks);
        Object *const all[] = {held.view, held.pass, held.framebuffer, held.buffer, held.setter};
        for (size_t i = 0; i < COUNT_OF(all); i++)
            ref_let_go(device, all[i]);
    }
    mismatches_free(mismatches, device);
}
