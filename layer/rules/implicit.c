#include "rules/implicit.h"

#include <inttypes.h>

void report_null_pointer(Check *check, const char *id, const char *path)
{
    report_error(check, NO_ATTACHMENT,
                 &(Finding){.id = id,
                            .path = path,
                            .message = say(check, "%s is NULL", path),
                            .fix = "pass the address of a real one"});
}

void report_null_array(Check *check, uint32_t attachment, const char *id, const char *path, uint32_t count)
{
    report_error(check, attachment,
                 &(Finding){.id = id,
                            .path = path,
                            .message = say(check, "an array is NULL although its count is %u", count),
                            .fix = say(check, "point it at %u element%s, or set the count to 0 if there are none",
                                       count, plural(count, "s"))});
}

void report_wrong_type(Check *check, uint32_t attachment, const char *id, const char *path, VkStructureType found,
                       const char *needed)
{
    report_error(check, attachment,
                 &(Finding){.id = id,
                            .path = path,
                            .message = "a structure has the wrong sType",
                            .needed = {.label = "needed", .value = needed},
                            .found = {.label = "given", .value = say_number(check, (uint32_t)found)},
                            .fix = say(check, "%s = %s;", path, needed)});
}

void report_chained_twice(Check *check, const char *id, const char *path, const char *structure)
{
    report_error(check, NO_ATTACHMENT,
                 &(Finding){.id = id,
                            .path = path,
                            .message = say(check, "the chain holds more than one %s", structure),
                            .fix = "chain only one; drivers differ in which they read"});
}

void report_bad_handle(Check *check, const Device *device, uint32_t attachment, const BadHandle *bad)
{
    const char *word = kind_names[bad->kind].word;
    /* Before the first phrase: the roster's lock is never taken under the reporter's. */
    bool foreign = other_owner(device, bad->kind, bad->handle);
    Object stand_in = {.handle = bad->handle, .kind = (uint8_t)bad->kind};
    Finding finding = {
        .id = foreign ? bad->foreign_id : bad->dead_id, .path = bad->path, .objects = {bad->user, &stand_in}};
    if (attachment != NO_ATTACHMENT)
        finding.path = say(check, "%s[%u]", bad->path, attachment);
    if (foreign) {
        finding.message = say(check, "%s 0x%" PRIx64 " belongs to another VkDevice", word, bad->handle);
        finding.fix = say(check, "create a %s on this device: objects cannot be shared between devices", word);
    } else if (bad->handle) {
        finding.message = say(check, "%s 0x%" PRIx64 " has been destroyed, or was never created", word, bad->handle);
        finding.fix = say(check, "look for a copy of the handle that outlived its %s, as after a resize", word);
    } else {
        finding.message = say(check, "the %s is VK_NULL_HANDLE", word);
        finding.fix = say(check, "pass a %s, and check that its creation succeeded", word);
    }
    report_error(check, attachment, &finding);
}

void report_image_gone(Check *check, uint32_t attachment, const char *id, const char *path, const Object *user,
                       const Object *view, const Object *image)
{
    report_error(check, attachment,
                 &(Finding){.id = id,
                            .path = path,
                            .message = say(check, "attachment %u is %s of %s, which has been destroyed", attachment,
                                           say_object(check, view), say_object(check, image)),
                            .fix = "when an image or its swapchain is replaced, replace its views too, and the classic "
                                   "framebuffers that hold them",
                            .objects = {user, view, image}});
}
