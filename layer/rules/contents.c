#include "rules/contents.h"

#include "advice/members.h"
#include "objects/subresources.h"

typedef struct {
    Check *check;
    const LostContents *lost;
    const Image *image;
    VkImageAspectFlags aspect;
} Wording;

static const char *say_member(const Wording *wording, const char *member)
{
    return say_attachment_member(wording->check, &wording->lost->contents.discarded, wording->aspect, member);
}

static const char *say_place(Check *check, const char *what, const ContentsSite *site, const Labels *labels)
{
    Text phrase = phrase_start(check);
    text_add(&phrase, "%s%s%s", what, site->call, labels->count ? ", in " : "");
    text_add_labels(&phrase, labels);
    return phrase_end(check, &phrase);
}

static const char *say_discard(const Wording *wording)
{
    Check *check = wording->check;
    const ContentsSite *site = &wording->lost->contents.discarded;
    switch (site->cause) {
    case BY_OLD_LAYOUT:
        return "by oldLayout = UNDEFINED, in ";
    case BY_INITIAL_LAYOUT:
        return say(check, "by pAttachments[%u].initialLayout = UNDEFINED, in ", site->attachment);
    case BY_LOAD_OP:
        return say(check, "by %s = DONT_CARE, in ", say_member(wording, "LoadOp"));
    case BY_STORE_OP:
        return say(check, "by %s = DONT_CARE, in ", say_member(wording, "StoreOp"));
    case BY_STORE_OP_NONE:
        return say(check, "by %s = NONE after a write, in ", say_member(wording, "StoreOp"));
    case BY_NOT_PRESERVING:
        return say(check, "by subpass %u, which does not preserve attachment %u, in ", site->details & SITE_SUBPASS,
                   site->attachment);
    case BY_SHARED_MEMORY:
        return "when another image took over its memory, in ";
    default:
        return say(check, "by a fragment shader with no output for colour attachment %u, in ", site->attachment);
    }
}

static const char *say_transition_fix(const Wording *wording, const char *member)
{
    Check *check = wording->check;
    const Contents *contents = &wording->lost->contents;
    const char *clear = "clear it, or render to all of it, before it is read";
    if (!contents->lost_rendering)
        return say_either(check, clear, say(check, "if it should keep earlier contents, set %s to its layout", member));
    if (contents->layout == LAYOUT_UNKNOWN || !contents->layout)
        return say_either(check, say(check, "set %s to the layout that the image is in", member), clear);
    return say_either(check, say(check, "%s = %s;", member, say_as_c(check, NAMES_LAYOUT, (uint32_t)contents->layout)),
                      say(check, "if it is meant to start anew, %s", clear));
}

static const char *say_fix(const Wording *wording)
{
    Check *check = wording->check;
    const Contents *contents = &wording->lost->contents;
    const ContentsSite *site = &contents->discarded;
    switch (site->cause) {
    case BY_OLD_LAYOUT:
        return say_transition_fix(wording, "oldLayout");
    case BY_INITIAL_LAYOUT:
        return say_transition_fix(wording, say(check, "pAttachments[%u].initialLayout", site->attachment));
    case BY_LOAD_OP:
        return say_either(
            check, say(check, "%s = VK_ATTACHMENT_LOAD_OP_CLEAR;", say_member(wording, "LoadOp")),
            contents->lost_rendering
                ? say(check, "if the pass should go on from what has been rendered, %s = VK_ATTACHMENT_LOAD_OP_LOAD;",
                      say_member(wording, "LoadOp"))
                : NULL);
    case BY_STORE_OP:
    case BY_STORE_OP_NONE:
        return say(check, "%s = VK_ATTACHMENT_STORE_OP_STORE;", say_member(wording, "StoreOp"));
    case BY_NOT_PRESERVING:
        return say(check, "add %u to pSubpasses[%u].pPreserveAttachments", site->attachment,
                   site->details & SITE_SUBPASS);
    case BY_SHARED_MEMORY:
        return "read it before the other image is used, or give the two memory of their own";
    default:
        return say_either(check,
                          say(check, "in the draw's pipeline, pColorBlendState->pAttachments[%u].colorWriteMask = 0;",
                              site->attachment),
                          "write that attachment's output in the fragment shader");
    }
}

static const char *say_part(const Wording *wording)
{
    Check *check = wording->check;
    const Image *image = wording->image;
    const Subresources part = subresources_from(image, wording->lost->subresource);
    return say(check, "%s%s%s%s",
               part.aspects == image->aspects              ? ""
               : part.aspects == VK_IMAGE_ASPECT_DEPTH_BIT ? "the depth of "
                                                           : "the stencil of ",
               image->layers > 1 ? say(check, "layer %u of ", part.layer) : "",
               image->levels > 1 ? say(check, "mip level %u of ", part.level) : "", say_object(check, &image->object));
}

static void report_one(const Wording *wording)
{
    static const char *const verbs[] = {[BY_LOADING] = "loaded",          [BY_BLENDING] = "blended with",
                                        [BY_TESTING] = "tested against",  [BY_INPUT] = "read as an input attachment",
                                        [BY_SHADER] = "read by a shader", [BY_TRANSFER] = "copied",
                                        [BY_PRESENT] = "presented"};
    Check *check = wording->check;
    const LostContents *lost = wording->lost;
    const Contents *contents = &lost->contents;
    const bool lacks_output = contents->discarded.cause == BY_MISSING_OUTPUT;
    const char *verb = verbs[lost->read.cause];
    const char *problem =
        lacks_output ? "a draw may have written undefined values to it"
        : lost->read.cause == BY_PRESENT && (contents->written.right || !box_contains(contents->lost, WHOLE_BOX))
            ? "a part of its contents is undefined"
            : "its contents are undefined";
    const Finding finding = {
        .id = lacks_output ? "IMAGELESS-output-not-written" : "IMAGELESS-undefined-contents",
        .message = say(check, "%s is %s, but %s", say_part(wording), verb, problem),
        .fix = say_fix(wording),
        .objects = {&wording->image->object},
        .causes = {
            {contents->lost_rendering ? "rendered" : NULL,
             contents->lost_rendering ? say_place(check, "by ", &contents->rendered, &lost->rendered_labels) : NULL,
             contents->rendered.stack},
            {lacks_output ? "drawn" : "discarded",
             say_place(check, say_discard(wording), &contents->discarded, &lost->discarded_labels),
             contents->discarded.stack},
            {"read", say_place(check, "by ", &lost->read, &lost->labels), lost->read.stack}}};
    report_warning(check, lost->read.attachment == UINT16_MAX ? NO_ATTACHMENT : lost->read.attachment, &finding);
}

void report_lost_contents(const Device *device, LostContents *first, Marks *marks)
{
    for (LostContents *lost = first, *next; lost; lost = next) {
        /* Other threads are free to destroy them. */
        Object *const held[] = {ref_hold(device, KIND_IMAGE, lost->image),
                                ref_hold(device, KIND_COMMAND_BUFFER, lost->buffer)};
        const Image *image = (const Image *)held[0];
        Check check = device_check(device, lost->read.call);
        check.command_buffer = held[1];
        check.stack = lost->read.stack;
        check.labels = &lost->labels;
        check.marks = marks;
        marks->place = lost->place;
        if (image) {
            const Subresources where = subresources_from(image, lost->subresource);
            marks->hint = (MarkHint){.has_subresource = true, .level = (uint16_t)where.level, .layer = where.layer};
            report_one(&(Wording){&check, lost, image, where.aspects});
            marks->hint = (MarkHint){0};
        }
        for (size_t i = 0; i < COUNT_OF(held); i++)
            ref_let_go(device, held[i]);
        next = lost->next;
        memory_free(&device->allocator, lost);
    }
}
