#include "findings/advice.h"

#include "findings/stable_names.h"

#include <inttypes.h>
#include <string.h>

enum { KEPT_BYTES = sizeof((GroupNames){0}.kept[0]), SHOWN_BYTES = 4 * KEPT_BYTES }; /* a byte may become \xNN */

static bool add_name(GroupNames *names, const char *name, bool numbered)
{
    uint64_t stable = stable_name_hash(name, 0);
    for (uint8_t i = 0; i < names->count; i++) {
        if (stable_name_hash(names->kept[i], 0) != stable)
            continue;
        bool changed = !names->numbered[i] && (numbered || strcmp(names->kept[i], name) != 0);
        names->numbered[i] |= changed;
        return changed;
    }
    if (names->count == GROUP_NAMES) {
        bool changed = !names->more;
        names->more = true;
        return changed;
    }
    memcpy(names->kept[names->count], name, strlen(name) + 1);
    names->numbered[names->count++] = numbered;
    return true;
}

bool group_names_add(GroupNames *names, const char *name)
{
    if (!name || !*name)
        return false;
    char buffer[KEPT_BYTES];
    Text start = text_on(buffer, GROUP_NAME_BYTES + 1);
    text_add_bytes(&start, name, strlen(name));
    if (start.cut)
        memcpy(buffer + start.length, "...", sizeof "...");
    return add_name(names, buffer, false);
}

void group_names_merge(GroupNames *names, const GroupNames *others)
{
    for (uint8_t i = 0; i < others->count; i++)
        add_name(names, others->kept[i], others->numbered[i]);
    names->more |= others->more;
}

/* In a comment, a slash beside a star would end it or start another. */
static void add_names(Text *text, const GroupNames *names, bool in_comment)
{
    for (uint8_t i = 0; i < names->count; i++) {
        char stable_buffer[KEPT_BYTES];
        char shown_buffer[SHOWN_BYTES];
        Text stable = text_on(stable_buffer, sizeof stable_buffer);
        Text shown = text_on(shown_buffer, sizeof shown_buffer);
        text_add_stable_name(&stable, names->kept[i]);
        text_add_harmless(&shown, names->numbered[i] ? stable.data : names->kept[i]);
        text_add(text, "%s\"", i ? ", " : "");
        const char *rest = shown.data;
        for (const char *slash = rest; in_comment && (slash = strchr(slash, '/')); slash++) {
            if (slash[1] != '*' && (slash == shown.data || slash[-1] != '*'))
                continue;
            text_add(text, "%.*s\\x2f", (int)(slash - rest), rest);
            rest = slash + 1;
        }
        text_add(text, "%s\"", rest);
    }
    text_add(text, "%s", names->more ? " and others" : "");
}

static void add_names_aside(Text *text, const GroupNames *names)
{
    if (!names->count)
        return;
    text_add(text, " (");
    add_names(text, names, false);
    text_add(text, ")");
}

void text_add_advice_message(Text *text, const Advice *advice)
{
    uint64_t made = advice->figures[FIGURE_MADE];
    uint64_t distinct = advice->figures[FIGURE_DISTINCT];
    text_add(text, "group %u", advice->number);
    add_names_aside(text, advice->names);
    text_add(text,
             ": %" PRIu64 " imageless framebuffer%s can replace %" PRIu64 " classic ones; %" PRIu64
             " would be alive at a time, in place of %" PRIu64,
             distinct, plural(distinct, "s"), made, advice->figures[FIGURE_DISTINCT_ALIVE],
             advice->figures[FIGURE_ALIVE]);
}

void text_add_advice_code(Text *text, const Advice *advice)
{
    text_add(text, "%s/* ", advice->setup ? advice->setup : "");
    if (advice->names->count) {
        text_add(text, "For ");
        add_names(text, advice->names, true);
        text_add(text, ". ");
    }
    text_add(text, "Call this again when the size changes. */\n");
    if (advice->same_as)
        text_add(text, "#define create_framebuffer_%u create_framebuffer_%u", advice->number, advice->same_as);
    else
        text_add(text, "VkResult create_framebuffer_%u%s", advice->number, advice->function);
}

void text_add_no_saving(Text *text, uint64_t groups, const GroupNames *names)
{
    text_add(text, "%" PRIu64 " group%s", groups, plural(groups, "s"));
    add_names_aside(text, names);
    text_add(text, " would need as many imageless framebuffers as classic ones, so %s no code",
             groups == 1 ? "it gets" : "they get");
}
