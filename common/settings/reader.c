#include "settings/reader.h"

#include "channel/khronos.h"
#include "os/os.h"

static void add_quoted(Text *text, const char *string)
{
    char buffer[QUOTED_BYTES];
    Text shown = text_on(buffer, sizeof buffer);
    text_add_harmless(&shown, string);
    text_add(text, "\"%s%s\"", shown.data, shown.cut ? "..." : "");
}

static void warn_of_key(Text *warnings, const char *key, const char *source)
{
    text_add(warnings, "%s: there is no setting ", source);
    add_quoted(warnings, key);
    for (size_t i = 0; i < SETTING_TABLE_SIZE; i++)
        text_add(warnings, "%s%s", i ? ", " : "; the settings are ", setting_table[i].key);
    text_add(warnings, "\n");
}

static void warn_of_unknown_ids(Text *warnings, const char *list, const char *source)
{
    char buffer[MAX_ID_BYTES];
    IdFilter filter;
    for (Text id; id = text_on(buffer, sizeof buffer), id_list_next(&list, &id, &filter);) {
        if (id_filter_matches_a_rule(&filter) || environment_value(KHRONOS_VARIABLE))
            continue;
        text_add(warnings, "%s: ", source);
        add_quoted(warnings, id.data);
        text_add(warnings, " is not an id of this layer, so it mutes nothing\n");
    }
}

void settings_warn_of_name(const SettingsReader *reader, const char *name, size_t length, const char *source,
                           const char *right)
{
    char buffer[QUOTED_BYTES + 1];
    Text copy = text_on(buffer, sizeof buffer);
    text_add_bytes(&copy, name, length);
    text_add(reader->warnings, "%s: ", source);
    add_quoted(reader->warnings, copy.data);
    text_add(reader->warnings, " has no effect; write %s\n", right);
}

void settings_take(const SettingsReader *reader, const char *key, const char *value, const char *source)
{
    const Setting *setting = setting_find(key);
    if (!setting) {
        warn_of_key(reader->warnings, key, source);
    } else if (*value && !setting_apply(setting, value, reader->settings)) {
        text_add(reader->warnings, "%s: %s cannot be ", source, setting->key);
        add_quoted(reader->warnings, value);
        text_add(reader->warnings, "; it takes %s, and keeps its default (%s)\n", setting_choices(setting),
                 *setting->fallback ? setting->fallback : "unset");
    } else if (setting->type == SETTING_IDS) {
        warn_of_unknown_ids(reader->warnings, value, source);
    }
}
