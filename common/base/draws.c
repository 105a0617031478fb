#include "base/draws.h"

bool text_add_draw_id(Text *text, const char *id, const char *command)
{
    const char *rest = text_after(id, "VUID-");
    rest = rest ? text_after(rest, "vkCmdDraw-") : NULL;
    if (rest)
        text_add(text, "VUID-%s-%s", command, rest);
    return rest;
}

bool any_form_of_id(const char *id, bool (*matches)(const void *context, const char *form), const void *context)
{
#define NAME_IN_IDS(name, core, ...) "vk" #core,
    static const char *const commands[] = {DRAW_COMMANDS(NAME_IN_IDS) FORMS_OF_DISPATCHES(NAME_IN_IDS, 0)
                                               FORMS_OF_TRACES(NAME_IN_IDS, 0)};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        char buffer[MAX_ID_BYTES];
        Text form = text_on(buffer, sizeof buffer);
        if (!text_add_draw_id(&form, id, commands[i]))
            return matches(context, id);
        if (matches(context, form.data))
            return true;
    }
    return false;
}
