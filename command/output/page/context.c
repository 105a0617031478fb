#include "output/page/context.h"

#include "support.h"

#include <inttypes.h>
#include <stdlib.h>

char *describe_place(const Page *page, const cJSON *frame)
{
    const char *file = json_string(frame, "file");
    const char *below = file ? source_root_strip(&page->results->sources->root, file) : NULL;
    if (file)
        return formatted("%s:%" PRIu64, below ? below : file, json_count(frame, "line"));
    if (!json_string(frame, "module"))
        return formatted("an unknown place");
    return formatted("%s+0x%" PRIx64, file_name_of(json_string(frame, "module")), json_hexadecimal(frame, "offset"));
}

char *describe_callers(const Page *page, const cJSON *frame)
{
    enum { CALLERS_SHOWN = 2 };
    char *callers = NULL;
    for (int i = 0; i < CALLERS_SHOWN && frame && json_string(frame->next, "file"); i++) {
        frame = frame->next;
        char *place = describe_place(page, frame);
        append(&callers, "%s%s", i ? ", " : "from ", file_name_of(place));
        free(place);
    }
    return callers;
}

char *join_labels(const cJSON *first, const cJSON *end)
{
    char *joined = NULL;
    for (const cJSON *label = first; label && label != end; label = label->next)
        append(&joined, "%s%s", joined ? " > " : "", cJSON_IsString(label) ? label->valuestring : "?");
    return joined;
}
