#include "rules/implicit.h"

#include "base/chain.h"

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

const void *find_chained_once(Check *check, const void *chain, VkStructureType type, const char *structure,
                              const char *id, const char *path)
{
    const VkBaseInStructure *found = chain_find(chain, type);
    if (found && chain_find(found->pNext, type))
        report_chained_twice(check, id, path, structure);
    return found;
}

static COLD const char *say_home(Check *check, VkStructureType type)
{
    static const struct {
        VkStructureType type;
        const char *name, *home;
    } homes[] = {
        {VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENTS_CREATE_INFO, "VkFramebufferAttachmentsCreateInfo",
         "the chain of VkFramebufferCreateInfo"},
        {VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENT_IMAGE_INFO, "VkFramebufferAttachmentImageInfo",
         "the array pAttachmentImageInfos"},
        {VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO, "VkRenderPassAttachmentBeginInfo",
         "the chain of VkRenderPassBeginInfo"},
        {VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO, "VkImageFormatListCreateInfo",
         "the chain of VkImageCreateInfo"},
        {VK_STRUCTURE_TYPE_APPLICATION_INFO, "a structure whose sType was never set",
         "no chain, until it has its sType"},
    };
    for (size_t i = 0; i < COUNT_OF(homes); i++)
        if (homes[i].type == type)
            return say(check, "take it out: %s belongs in %s", homes[i].name, homes[i].home);
    return "take it out of this chain, or correct its sType";
}

/* A later extension may let an old structure extend another parent. */
void check_chain_members(Check *check, const Device *device, const void *chain, VkStructureType parent, const char *id,
                         const char *path)
{
    for (const VkBaseInStructure *link = chain; link && !device->abilities.newer; link = link->pNext)
        if (structure_is_misplaced(parent, link->sType))
            report_error(
                check, NO_ATTACHMENT,
                &(Finding){
                    .id = id,
                    .path = path,
                    .message =
                        "the chain holds a structure that does not belong in it, and that the driver will ignore",
                    .found = {.label = "sType", .value = say_number(check, (uint32_t)link->sType)},
                    .fix = say_home(check, link->sType)});
}

void report_bad_handle(Check *check, const Device *device, uint32_t attachment, const BadHandle *bad)
{
    const char *word = kind_names[bad->kind].word;
    /* Before the first phrase: the lock of the live devices is never taken under the reporter's. */
    bool foreign = other_owner(device, bad->kind, bad->handle);
    DestroyedObject gone;
    bool remembered = destroyed_objects_find(device, bad->kind, (Ref){.handle = bad->handle}, &gone);
    Finding finding = {
        .id = foreign ? bad->foreign_id : bad->dead_id, .path = bad->path, .objects = {bad->user, &gone.object}};
    if (attachment != NO_ATTACHMENT)
        finding.path = say(check, "%s[%u]", bad->path, attachment);
    if (foreign) {
        finding.message = say(check, "%s 0x%" PRIx64 " belongs to another VkDevice", word, bad->handle);
        finding.fix = say(check, "create a %s on this device: objects cannot be shared between devices", word);
    } else if (bad->handle) {
        finding.message = say(check, "%s has been destroyed%s", say_object(check, &gone.object),
                              remembered ? "" : ", or was never created");
        finding.causes[0] = (Cause){.label = "destroyed", .stack = gone.destroyed};
        finding.fix = say(check, "look for a copy of the handle that outlived its %s, as after a resize", word);
    } else {
        finding.message = say(check, "the %s is VK_NULL_HANDLE", word);
        finding.fix = say(check, "pass a %s, and check that its creation succeeded", word);
    }
    /* A command that the layer does not know may have created it. The call still counts as one that cannot be read. */
    bool quiet = check->quiet;
    check->quiet |= bad->handle && unknown_commands_may(device, MAY_CREATE_OBJECTS);
    report_error(check, attachment, &finding);
    check->quiet = quiet;
}

static const char *say_attachment(Check *check, uint32_t attachment)
{
    return attachment == NO_ATTACHMENT ? "an attachment" : say(check, "attachment %u", attachment);
}

void report_image_gone(Check *check, const Device *device, uint32_t attachment, const char *id, const char *path,
                       const Object *user, const View *view)
{
    const Object *image = &view->image->object;
    report_error(
        check, attachment,
        &(Finding){.id = id,
                   .path = path,
                   .message = say(check, "%s is %s of %s, which has been destroyed", say_attachment(check, attachment),
                                  say_object(check, &view->object), say_object(check, image)),
                   .fix = "when an image or its swapchain is replaced, replace its views too, and the classic "
                          "framebuffers that hold them",
                   .objects = {user, &view->object, image},
                   .causes = {destruction_of(device, image)}});
}

void report_memory_gone(Check *check, const Device *device, uint32_t attachment, const char *path, const Object *user,
                        const View *view)
{
    const Image *image = view->image;
    report_error(
        check, attachment,
        &(Finding){
            .id = "IMAGELESS-memory-freed",
            .path = path,
            .message = say(check, "%s is a view of %s, whose %s has been freed", say_attachment(check, attachment),
                           say_object(check, &image->object), say_object(check, &image->memory->object)),
            .fix = "free an image's memory only with the image; an image cannot be bound again, so replace it, its "
                   "views, and the classic framebuffers that hold them",
            .objects = {user, &view->object, &image->object, &image->memory->object},
            .causes = {destruction_of(device, &image->memory->object)}});
}
