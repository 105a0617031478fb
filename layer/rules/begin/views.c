/* A begin: which views there are, and which rules each must meet. */
#include "rules/begin/begin.h"
#include "rules/implicit.h"
#include "rules/origins.h"
#include "rules/remedies.h"

#define GIVEN "pRenderPassBegin->pNext<VkRenderPassAttachmentBeginInfo>"

static bool is_checked(const View *view)
{
    return !(object_state(&view->object) & OBJECT_UNCHECKED);
}

/* Each find_ function puts in `views` those that further rules can judge, and leaves the others null. */

static void find_classic_views(Check *check, const Begin *begin, const View **views)
{
    static const char *const id = "VUID-VkRenderPassBeginInfo-framebuffer-parameter";
    static const char *const path = "pRenderPassBegin->framebuffer";
    const Framebuffer *framebuffer = begin->framebuffer;
    if (begin->given && begin->given->attachmentCount != 0)
        report_error(
            check, NO_ATTACHMENT,
            &(Finding){.id = "VUID-VkRenderPassBeginInfo-framebuffer-03207",
                       .path = GIVEN ".attachmentCount",
                       .message = say(check, "views are given for %s, which is not imageless and has its own",
                                      say_object(check, &framebuffer->object)),
                       .needed = {.label = "needed", .value = "0"},
                       .found = {.label = "given", .value = say_number(check, begin->given->attachmentCount)},
                       .fix = say_either(
                           check, "VkRenderPassAttachmentBeginInfo::attachmentCount = 0; or leave that structure out",
                           "if the views are to change from one render pass to the next, create the framebuffer with "
                           "VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT"),
                       .objects = {&framebuffer->object}});
    for (uint32_t i = 0; i < framebuffer->attachment_count; i++) {
        const View *view = framebuffer->views[i];
        if (object_state(&view->object) & OBJECT_DESTROYED)
            report_error(
                check, i,
                &(Finding){.id = id,
                           .path = path,
                           .message = say(check, "attachment %u of %s is %s, which has been destroyed", i,
                                          say_object(check, &framebuffer->object), say_object(check, &view->object)),
                           .fix =
                               "recreate the framebuffer whenever you recreate one of its views, or make it imageless",
                           .objects = {&framebuffer->object, &view->object},
                           .causes = {destruction_of(begin->device, &view->object)}});
        else if (view_lost_image(view))
            report_image_gone(check, begin->device, i, id, path, &framebuffer->object, view);
        else if (is_checked(view))
            views[i] = view;
    }
}

static COLD void report_view_count(Check *check, const Begin *begin)
{
    const Framebuffer *framebuffer = begin->framebuffer;
    const char *name = say_object(check, &framebuffer->object);
    uint32_t needed = framebuffer->attachment_count;
    Finding finding = {
        .id = "VUID-VkRenderPassBeginInfo-framebuffer-03208",
        .path = begin->given ? GIVEN ".attachmentCount" : "pRenderPassBegin->pNext",
        .needed = {"declared", say_number(check, needed), "attachmentImageInfoCount"},
        .found = {.label = "given", .value = say_number(check, begin->given ? begin->given->attachmentCount : 0)},
        .objects = {&framebuffer->object}};
    if (framebuffer->undescribed) {
        finding.message = say(check, "%s declares none of its attachments, so it cannot be given their views", name);
        finding.fix = say(check, "create it with attachmentImageInfoCount = %u;", framebuffer->pass->attachment_count);
    } else if (begin->given) {
        finding.message = say(check, "the number of views is not the number that %s declares", name);
        finding.fix = say(check,
                          "VkRenderPassAttachmentBeginInfo::attachmentCount = %u; with the views in the order of the "
                          "render pass's attachments",
                          needed);
    } else {
        finding.message =
            say(check, "%s is imageless, but no VkRenderPassAttachmentBeginInfo gives it its views", name);
        finding.fix = say(check,
                          "pRenderPassBegin->pNext = &(VkRenderPassAttachmentBeginInfo){"
                          "VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO, NULL, %u, views};",
                          needed);
    }
    report_error(check, NO_ATTACHMENT, &finding);
}

static void find_given_views(Check *check, const Begin *begin, const View **views)
{
    static const char *const id = "VUID-VkRenderPassAttachmentBeginInfo-pAttachments-parameter";
    const Framebuffer *framebuffer = begin->framebuffer;
    uint32_t count = begin->given ? begin->given->attachmentCount : 0;
    if (count != framebuffer->attachment_count || framebuffer->undescribed) {
        report_view_count(check, begin);
        return;
    }
    if (count && !begin->given->pAttachments) {
        report_null_array(check, NO_ATTACHMENT, id, GIVEN ".pAttachments", count);
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        uint64_t handle = HANDLE_BITS(begin->given->pAttachments[i]);
        const View *view = object_find(begin->device, KIND_VIEW, handle);
        if (!view)
            report_bad_handle(check, begin->device, i,
                              &(BadHandle){.kind = KIND_VIEW,
                                           .handle = handle,
                                           .path = GIVEN ".pAttachments",
                                           .dead_id = id,
                                           .foreign_id = "VUID-VkRenderPassBeginInfo-framebuffer-02780",
                                           .user = &framebuffer->object});
        else if (view_lost_image(view))
            report_image_gone(check, begin->device, i, id, say_view_path(check, i, true), &framebuffer->object, view);
        else if (is_checked(view))
            views[i] = view;
    }
}

static bool fits(const Begin *begin, uint32_t i, const View *view)
{
    const AttachmentDescription *use = &begin->framebuffer->pass->attachments[i];
    Description declared = begin->framebuffer->declared[i];
    if (!view->image->format_count) {
        declared.format_count = 1;
        declared.formats = &view->format;
    }
    return view->format == use->format && view->image->samples == use->samples &&
           description_equal(&view->description, &declared);
}

/* Looks for another place where this view is given and fits, or else for a view that fits here and not in its own. */
static void find_better_view(const Begin *begin, const View *const *views, Placement *placement)
{
    if (fits(begin, placement->index, placement->view))
        return;
    for (uint32_t j = 0; j < begin->framebuffer->attachment_count; j++) {
        if (views[j] == placement->view && fits(begin, j, views[j])) {
            placement->better = views[j];
            placement->better_index = j;
        }
    }
    for (uint32_t j = 0; j < begin->framebuffer->attachment_count && !placement->better; j++) {
        if (views[j] && fits(begin, placement->index, views[j]) && !fits(begin, j, views[j])) {
            placement->better = views[j];
            placement->better_index = j;
        }
    }
}

/* Returns the layout needs that count as met, so that a wrong usage or a wrong place is not told twice. */
static unsigned check_given_view(Check *check, const Begin *begin, const View *const *views, uint32_t i)
{
    Placement placement = {.abilities = &begin->device->abilities,
                           .area = &begin->info->renderArea,
                           .framebuffer = begin->framebuffer,
                           .pass = begin->pass,
                           .view = views[i],
                           .index = i};
    uint32_t errors = check->errors;
    if (!(begin->framebuffer->marks[i] & ATTACHMENT_FLAWED)) {
        find_better_view(begin, views, &placement);
        check_view_as_declared(check, &placement);
    }
    if (i < begin->pass->attachment_count)
        check_view_in_pass(check, &placement);
    if (check->errors == errors)
        return views[i]->needs_met;
    return placement.better ? ~0U : views[i]->needs_met | needs_met_by(begin->framebuffer->declared[i].usage);
}

/* The rules of the creation do not cover a depth/stencil resolve attachment's size, nor a role that only the begun
 * pass gives. A driver reads and writes the whole area all the same. */
static void check_unchecked_roles(Check *check, const Begin *begin, uint32_t i, const View *view)
{
    const Framebuffer *framebuffer = begin->framebuffer;
    const AttachmentDescription *use = &begin->pass->attachments[i];
    const AttachmentDescription *original = &framebuffer->pass->attachments[i];
    uint64_t missing = usage_for_roles(use->roles & ~original->roles) & ~view->description.usage;
    Finding finding = {.path = "pRenderPassBegin->renderPass",
                       .objects = {&framebuffer->object, &begin->pass->object, &view->object, &view->image->object}};
    if (missing) {
        finding.id = "IMAGELESS-attachment-usage";
        finding.message = say(check,
                              "%s uses attachment %u in a way that the framebuffer's original render pass does not, "
                              "and that its usage does not allow",
                              say_object(check, &begin->pass->object), i);
        finding.needed = (Value){.label = "needed", .value = say_named(check, NAMES_USAGE, missing)};
        finding.found =
            (Value){"view", say_named(check, NAMES_USAGE, view->description.usage), say_usage_origin(check, view)};
        finding.fix =
            say_either(check,
                       say(check, "%s%s", say_add_usage(check, view, missing),
                           framebuffer->imageless
                               ? say(check, " %s = the usage of the view;", say_declared_usage(check, framebuffer, i))
                               : ""),
                       "if the render pass should use another attachment, give it the values of the original");
        report_error(check, i, &finding);
    }

    if (!(use->roles & (ROLES_FULL_SIZE | ROLES_RESOLVE)) ||
        ((original->roles & ROLES_FULL_SIZE) && !(use->view_mask & ~original->view_mask)))
        return;
    uint32_t layers = use->view_mask ? layers_for_views(use->view_mask) : framebuffer->layers;
    const uint32_t needed[] = {begin->reach.width, begin->reach.height, layers};
    const Description *has = &view->description;
    const char *grow = NULL;
    for (Axis axis = AXIS_WIDTH; axis <= AXIS_LAYERS; axis++) {
        const char *one = size_along(has, axis) < needed[axis] ? say_resize_view(check, view, axis, needed[axis]) : "";
        if (!one || *one)
            grow = say(check, "%s%s%s", grow ? grow : "", grow ? " " : "", one ? one : "give a larger view;");
    }
    if (!grow)
        return;
    const Picture picture = {{{"attachment", box_for(has)},
                              {"framebuffer", framebuffer_box(framebuffer)},
                              {"render area", begin->info->renderArea}}};
    finding.picture = &picture;
    finding.id = "IMAGELESS-attachment-too-small";
    finding.message =
        say(check, "%s %s attachment %u, which is smaller than what is rendered",
            say_object(check, &begin->pass->object), use->roles & 1 << ROLE_DEPTH_RESOLVE ? "resolves to" : "uses", i);
    finding.needed =
        (Value){"rendered", say(check, "%ux%u, %u layer%s", needed[0], needed[1], layers, plural(layers, "s")),
                "to the far corner of the render area"};
    finding.found =
        (Value){"view", say(check, "%ux%u, %u layer%s", has->width, has->height, has->layers, plural(has->layers, "s")),
                say_size_origin(check, view)};
    finding.fix = say_either(
        check,
        framebuffer->imageless ? say(check, "%s pAttachmentImageInfos[%u] = the size of the view;", grow, i) : grow,
        "if less is to be rendered, make the render area and the layers fit the view");
    report_error(check, i, &finding);
}

void check_views(Check *check, const Begin *begin, Begun *begun)
{
    const View **views = begun->views;
    const Framebuffer *framebuffer = begin->framebuffer;
    const uint32_t count = framebuffer->attachment_count;
    for (uint32_t i = 0; i < count; i++)
        views[i] = NULL;
    if (framebuffer->imageless)
        find_given_views(check, begin, views);
    else
        find_classic_views(check, begin, views);

    begun->has_views = count >= begin->pass->attachment_count;
    begun->whole = !framebuffer->undescribed;
    for (uint32_t i = 0; i < count; i++) {
        begun->whole &= views[i] && !image_lost_memory(views[i]->image);
        if (!views[i])
            continue;
        uint32_t violations = check->violations;
        unsigned met = framebuffer->imageless ? check_given_view(check, begin, views, i) : views[i]->needs_met;
        if (image_lost_memory(views[i]->image))
            report_memory_gone(check, begin->device, i,
                               framebuffer->imageless ? say_view_path(check, i, true) : "pRenderPassBegin->framebuffer",
                               &framebuffer->object, views[i]);
        if (i >= begin->pass->attachment_count || (framebuffer->marks[i] & ATTACHMENT_FLAWED))
            continue;
        if (check->violations == violations)
            check_unchecked_roles(check, begin, i, views[i]);
        check_layouts(check, begin, i, views[i], begin->pass->attachments[i].needs & ~met);
    }
    check_aliasing(check, begin, views);
}
