/* A begin: which views there are, and which rules each must meet. */
#include "rules/begin.h"
#include "rules/implicit.h"
#include "rules/origins.h"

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
        report_error(check, NO_ATTACHMENT,
                     &(Finding){.id = "VUID-VkRenderPassBeginInfo-framebuffer-03207",
                                .path = GIVEN ".attachmentCount",
                                .message = say(check, "views are given for %s, which is not imageless and has its own",
                                               say_object(check, &framebuffer->object)),
                                .needed = {.label = "needed", .value = "0"},
                                .found = {.label = "given", .value = say_number(check, begin->given->attachmentCount)},
                                .fix = "create the framebuffer with VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT, or leave "
                                       "VkRenderPassAttachmentBeginInfo out",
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
                           .objects = {&framebuffer->object, &view->object}});
        else if (view_lost_image(view))
            report_image_gone(check, i, id, path, &framebuffer->object, &view->object, &view->image->object);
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
        finding.fix =
            say(check, "attachmentCount = %u; with the views in the order of the render pass's attachments", needed);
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
            report_image_gone(check, i, id, say_view_path(check, i, true), &framebuffer->object, &view->object,
                              &view->image->object);
        else if (is_checked(view))
            views[i] = view;
    }
}

static bool fits(const Begin *begin, uint32_t i, const View *view)
{
    const PassAttachment *use = &begin->framebuffer->pass->attachments[i];
    Description declared = begin->framebuffer->declared[i];
    if (!view->image->format_count) {
        declared.format_count = 1;
        declared.formats = &view->format;
    }
    return view->format == use->format && view->image->samples == use->samples &&
           description_equal(&view->description, &declared);
}

/* Looks for a view that fits this place and not its own. */
static void find_better_view(const Begin *begin, const View *const *views, Placement *placement)
{
    if (fits(begin, placement->index, placement->view))
        return;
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
    Placement placement = {.framebuffer = begin->framebuffer, .pass = begin->pass, .view = views[i], .index = i};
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

void check_views(Check *check, const Begin *begin)
{
    const View *views[MAX_ATTACHMENTS];
    const Framebuffer *framebuffer = begin->framebuffer;
    const uint32_t count = framebuffer->attachment_count;
    for (uint32_t i = 0; i < count; i++)
        views[i] = NULL;
    if (framebuffer->imageless)
        find_given_views(check, begin, views);
    else
        find_classic_views(check, begin, views);

    for (uint32_t i = 0; i < count; i++) {
        if (!views[i])
            continue;
        unsigned met = framebuffer->imageless ? check_given_view(check, begin, views, i) : views[i]->needs_met;
        if (i < begin->pass->attachment_count && !(framebuffer->marks[i] & ATTACHMENT_FLAWED))
            check_layouts(check, begin, i, views[i], begin->pass->attachments[i].needs & ~met);
    }
    check_aliasing(check, begin, views);
}
