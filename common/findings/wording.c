#include "findings/wording.h"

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
    add_value(text, &(Value){.label = "unchecked", .value = finding->unchecked});
    for (const char *line = finding->details; line && *line;) {
        size_t length = strcspn(line, "\n");
        text_start_row(text, line == finding->details ? "details" : "");
        text_add(text, "%.*s\n", (int)length, line);
        line += length + (line[length] != '\0');
    }
}

bool has_rule_link(const char *id)
{
    return text_after(id, "VUID-");
}

void text_add_rule_link(Text *text, const char *id)
{
    static const char *const chapters[][2] = {
        {"vkCmdDraw", "drawing"},
        {"vkCmdDispatch", "dispatch"},
        {"vkCmdTraceRays", "raytracing"},
        {"VkWriteDescriptorSet", "descriptorsets"},
        {"vkCmdClear", "clears"},
        {"VkClear", "clears"},
        {"vkCmdBindPipeline", "pipelines"},
        {"VkGraphicsPipeline", "pipelines"},
        {"vkCmdExecute", "cmdbuffers"},
        {"VkCommandBuffer", "cmdbuffers"},
        {"vkEndCommandBuffer", "cmdbuffers"},
        {"vkQueueSubmit", "cmdbuffers"},
        {"VkSubmitInfo", "cmdbuffers"},
        {"vkCmdPipelineBarrier", "synchronization"},
        {"VkImageMemoryBarrier", "synchronization"},
        {"VkHostImageLayout", "synchronization"},
        {"vkCmdCopy", "copies"},
        {"vkCmdBlit", "copies"},
        {"vkCmdResolve", "copies"},
        {"VkCopyImage", "copies"},
        {"VkCopyBuffer", "copies"},
        {"VkCopyMemory", "copies"},
        {"VkBlit", "copies"},
        {"VkResolveImage", "copies"},
        {"VkPresentInfo", "VK_KHR_surface/wsi"},
        {"vkDestroyImage", "resources"},
        {"vkFreeMemory", "memory"},
        {"vkDestroySwapchain", "VK_KHR_surface/wsi"},
    };
    const char *chapter = "renderpass";
    for (size_t i = 0; i < COUNT_OF(chapters); i++)
        if (text_after(id + strlen("VUID-"), chapters[i][0]))
            chapter = chapters[i][1];
    text_add(text, "https://docs.vulkan.org/spec/latest/chapters/%s.html#%s", chapter, id);
}

void text_add_remedy(Text *text, const Finding *finding)
{
    const char *indent = "  fix: ";
    for (const char *line = finding->fix; line && *line; indent = "    ") {
        size_t length = strcspn(line, "\n");
        text_add(text, "%s%.*s\n", length ? indent + (text_after(line, "or: ") != NULL) : "", (int)length, line);
        line += length + (line[length] != '\0');
    }
    if (has_rule_link(finding->id)) {
        text_add(text, "  rule: ");
        text_add_rule_link(text, finding->id);
        text_add(text, "\n");
    }
}

/* The innermost frame. */
static void add_site(Text *text, const char *before, const Stack *stack, const char *after)
{
    CodePlace places[MAX_STACK_DEPTH];
    if (!stack_places(stack, places))
        return;
    text_add(text, "%s", before);
    text_add_harmless(text, places[0].module->path);
    text_add(text, "+0x%" PRIx64 "%s", places[0].offset, after);
}

void text_add_object(Text *text, const char *type, uint64_t handle, const char *name)
{
    text_add_harmless(text, type);
    text_add(text, " 0x%" PRIx64, handle);
    if (name) {
        text_add(text, " \"");
        text_add_harmless(text, name);
        text_add(text, "\"");
    }
}

static void add_subject(Text *text, const Subject *subject)
{
    text_add_object(text, kind_names[subject->kind].type, subject->handle, subject->name);
    add_site(text, ", created at ", subject->created, "");
    text_add(text, "\n");
}

static void add_labels(Text *text, const char *label, const Labels *labels)
{
    if (!labels || !labels->count)
        return;
    text_start_row(text, label);
    text_add_labels(text, labels);
    text_add(text, "\n");
}

static void add_cause(Text *text, const Cause *cause)
{
    if (!cause_is_shown(cause))
        return;
    text_start_row(text, cause->label);
    text_add(text, "%s", cause->what ? cause->what : "");
    add_site(text, cause->what ? ", at " : "at ", cause->stack, "");
    text_add(text, "\n");
}

void text_add_conversions(Text *text, const Tally *tally)
{
    uint64_t converted = tally->of[COUNT_CONVERTED];
    uint64_t made = tally->of[COUNT_DRIVER_FRAMEBUFFERS];
    text_add(text, "converted %" PRIu64 " framebuffer%s into %" PRIu64 " driver object%s; %" PRIu64 " stayed classic",
             converted, plural(converted, "s"), made, plural(made, "s"), tally->of[COUNT_STAYED_CLASSIC]);
}

void text_add_unchecked(Text *text, const Tally *tally)
{
    uint64_t losses = tally->of[COUNT_UNCHECKED];
    if (losses)
        text_add(text, "; some checks were off");
    if (losses > 1)
        text_add(text, " (%" PRIu64 " times)", losses);
}

size_t text_add_message(Text *text, const Message *message)
{
    const Finding *finding = message->finding;
    text_add(text, "%s %s\n  ", severity_word(message->severity), finding->id);
    size_t body = text->length;
    text_add(text, "%s: %s\n", message->call, finding->message);
    text_add_values(text, finding);
    for (size_t i = 0; i < FINDING_CAUSES; i++)
        add_cause(text, &finding->causes[i]);
    add_labels(text, "queue", message->queue_labels);
    add_labels(text, "labels", message->labels);
    for (uint32_t i = 0; i < message->subject_count; i++) {
        text_start_row(text, i ? "" : "objects");
        add_subject(text, &message->subjects[i]);
    }
    add_site(text, "    called    at ", message->called, "\n");
    text_add_remedy(text, finding);
    if (message->last)
        text_add(text, "  Further repeats are counted but not shown (duplicate_message_limit).\n");
    return body;
}

void text_add_short_message(Text *text, const Message *message)
{
    text_add(text, "%s %s in %s", severity_word(message->severity), message->finding->id, message->call);
    if (message->subject_count) {
        const Subject *first = &message->subjects[0];
        text_add(text, " of ");
        text_add_object(text, kind_names[first->kind].type, first->handle, first->name);
    }
    text_add(text, ": same cause as an earlier finding\n");
}
