#include "report/wording.h"

#include <inttypes.h>
#include <string.h>

const char *severity_word(Severity severity)
{
    static const char *const words[] = {"error", "warning", "note"};
    return words[severity];
}

void text_start_row(Text *text, const char *label)
{
    text_add(text, "    %-9s ", label);
}

static void add_value(Text *text, const Value *value)
{
    if (!value->label || !value->value)
        return;
    text_start_row(text, value->label);
    text_add(text, "%s", value->value);
    if (value->origin)
        text_add(text, "   (%s)", value->origin);
    text_add(text, "\n");
}

void text_add_values(Text *text, const Finding *finding)
{
    add_value(text, &(Value){.label = "at", .value = finding->path});
    add_value(text, &finding->needed);
    add_value(text, &finding->found);
}

void text_add_remedy(Text *text, const Finding *finding)
{
    const char *indent = "  fix: ";
    for (const char *line = finding->fix; line && *line; indent = "    ") {
        size_t length = strcspn(line, "\n");
        text_add(text, "%s%.*s\n", length ? indent : "", (int)length, line);
        line += length + (line[length] != '\0');
    }
    if (text_after(finding->id, "VUID-"))
        text_add(text, "  rule: https://docs.vulkan.org/spec/latest/chapters/%s.html#%s\n",
                 strstr(finding->id, "CommandBuffer") ? "cmdbuffers" : "renderpass", finding->id);
}

static void add_site(Text *text, const char *lead, const Site *site)
{
    text_add(text, "%s", lead);
    text_add_harmless(text, site->frames[0].module);
    text_add(text, "+0x%" PRIx64, site->frames[0].offset);
}

static void add_subject(Text *text, const Subject *subject)
{
    text_add(text, "%s 0x%" PRIx64, kind_names[subject->kind].type, subject->handle);
    if (subject->name) {
        text_add(text, " \"");
        text_add_harmless(text, subject->name);
        text_add(text, "\"");
    }
    if (subject->created.count)
        add_site(text, ", created at ", &subject->created);
    text_add(text, "\n");
}

size_t text_add_message(Text *text, const Message *message)
{
    const Finding *finding = message->finding;
    text_add(text, "%s %s\n  ", severity_word(message->severity), finding->id);
    size_t body = text->length;
    text_add(text, "%s: %s\n", message->call, finding->message);
    text_add_values(text, finding);
    for (uint32_t i = 0; i < message->subject_count; i++) {
        text_start_row(text, i ? "" : "objects");
        add_subject(text, &message->subjects[i]);
    }
    if (message->called.count) {
        text_start_row(text, "called");
        add_site(text, "at ", &message->called);
        text_add(text, "\n");
    }
    text_add_remedy(text, finding);
    if (message->last)
        text_add(text, "  Further repeats are counted but not shown (duplicate_message_limit).\n");
    return body;
}
