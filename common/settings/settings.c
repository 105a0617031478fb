#include "settings/settings.h"

#include "base/hash.h"
#include "channel/khronos.h"

#include <string.h>

#define KEY(name, type) #name, type, offsetof(Settings, name)

const Setting setting_table[SETTING_TABLE_SIZE] = {
    {KEY(validate, SETTING_SWITCH), "true", "check the rules"},
    {KEY(convert, SETTING_SWITCH), "false", "give the driver imageless framebuffers in place of classic ones"},
    {KEY(advise, SETTING_SWITCH), "false",
     "print imageless code for classic framebuffers, and wasted loads and stores"},
    {KEY(poison, SETTING_SWITCH), "false", "fill the contents that the program discards with loud values"},
    {KEY(on_error, SETTING_ACTION), "log", "what follows an error: log, skip, break or abort"},
    {KEY(log_filename, SETTING_FILE), "", "where findings go as text: stderr, stdout or a file"},
    {KEY(report_file, SETTING_FILE), "", "a file to append findings to, as JSON Lines"},
    {KEY(message_id_filter, SETTING_IDS), "", "ids to mute: whole, their last five digits, or their hash"},
    {KEY(duplicate_message_limit, SETTING_COUNT), "10", "repeats shown per id, call stack and object; 0 is no limit"},
    {KEY(call_sites, SETTING_SWITCH), "false", "record where the program made the call and created the objects"},
    {KEY(trust_lower_layers, SETTING_SWITCH), "false", "convert even above a layer that may change images"},
    {KEY(disabled_groups, SETTING_GROUPS), "", "groups of rules to turn off, with commas"},
    {KEY(record_frames, SETTING_SWITCH), "false", "record frames and framebuffers in the report, for the HTML page"},
};

const Setting *setting_find(const char *key)
{
    for (size_t i = 0; i < SETTING_TABLE_SIZE; i++)
        if (text_same_word(key, setting_table[i].key))
            return &setting_table[i];
    return NULL;
}

const char *setting_choices(const Setting *setting)
{
    static const char *const choices[] = {
        [SETTING_SWITCH] = "true, false, yes, no, on, off, 1 or 0",
        [SETTING_ACTION] = "log, skip, break or abort",
        [SETTING_COUNT] = "a whole number from 0 to 4294967295",
        [SETTING_IDS] = "up to 256 ids, with commas: whole, their last five digits, or their hash",
        [SETTING_GROUPS] =
            "any of in-use, layouts, in-pass, pipelines, pass-creation, rendering, hazards and contents, with commas",
        [SETTING_FILE] = "stderr, stdout or a path of under 4096 bytes",
    };
    return choices[setting->type];
}

/* Decimal, or hexadecimal after 0x. */
static bool parse_number(const char *text, uint32_t *number)
{
    static const char digits[] = "0123456789abcdef";
    const char *hexadecimal = text_after(text, "0x");
    size_t base = hexadecimal ? 16 : 10;
    uint64_t value = 0;
    if (hexadecimal)
        text = hexadecimal;
    if (!*text)
        return false;
    for (; *text; text++) {
        const char *digit = memchr(digits, text_lower(*text), base);
        if (!digit)
            return false;
        value = value * base + (uint64_t)(digit - digits);
        if (value > UINT32_MAX)
            return false;
    }
    *number = (uint32_t)value;
    return true;
}

static int find_word(const char *text, const char *const *words, int count)
{
    for (int i = 0; i < count; i++)
        if (text_same_word(text, words[i]))
            return i;
    return -1;
}

static bool parse_switch(const char *text, bool *on)
{
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
    int found = find_word(text, words, COUNT_OF(words));
    *on = found % 2 == 1;
    return found >= 0;
}

static bool parse_action(const char *text, OnError *action)
{
    static const char *const words[] = {"log", "skip", "break", "abort"};
    int found = find_word(text, words, COUNT_OF(words));
    if (found >= 0)
        *action = (OnError)found;
    return found >= 0;
}

static uint32_t hash_in_lower_case(const char *id)
{
    char lower[MAX_ID_BYTES] = "";
    for (size_t i = 0; id[i] && i + 1 < sizeof lower; i++)
        lower[i] = text_lower(id[i]);
    return hash_message_id(lower);
}

static bool add_id(IdFilter *filter, const char *id)
{
    bool whole = text_after(id, "VUID-") || text_after(id, "IMAGELESS-") || is_khronos_id(id);
    bool negative = id[0] == '-'; /* callbacks see the hash as a signed number */
    uint32_t value = whole ? hash_in_lower_case(id) : 0;
    if (filter->count == MAX_MUTED_IDS || (!whole && !parse_number(id + negative, &value)))
        return false;
    filter->entries[filter->count].whole = whole;
    filter->entries[filter->count++].value = negative ? 0 - value : value;
    return true;
}

/* Finds the next id of a list, and returns its length: 0 at the end. */
static size_t next_id(const char **list)
{
    static const char between[] = ",:; \t\"'";
    *list += strspn(*list, between);
    return strcspn(*list, between);
}

static bool parse_ids(const char *text, IdFilter *filter)
{
    filter->count = 0;
    for (size_t length; (length = next_id(&text)); text += length) {
        char buffer[MAX_ID_BYTES];
        Text id = text_on(buffer, sizeof buffer);
        text_add_bytes(&id, text, length);
        if (id.cut || !add_id(filter, id.data))
            return false;
    }
    return true;
}

static bool parse_groups(const char *text, unsigned *groups)
{
    static const char *const words[] = {"in-use",        "layouts",   "in-pass", "pipelines",
                                        "pass-creation", "rendering", "hazards", "contents"};
    *groups = 0;
    for (size_t length; (length = next_id(&text)); text += length) {
        char buffer[32];
        Text word = text_on(buffer, sizeof buffer);
        for (size_t i = 0; i < length; i++)
            text_add_bytes(&word, text[i] == '_' ? "-" : &text[i], 1);
        int found = find_word(word.data, words, COUNT_OF(words));
        if (found < 0)
            return false;
        *groups |= 1U << found;
    }
    return true;
}

static bool parse_path(const char *text, char *path)
{
    Text copy = text_on(path, MAX_PATH_BYTES);
    text_add_bytes(&copy, text, strlen(text));
    return !copy.cut;
}

static bool parse(const Setting *setting, const char *value, Settings *settings)
{
    void *field = (char *)settings + setting->offset;
    switch (setting->type) {
    case SETTING_SWITCH:
        return parse_switch(value, field);
    case SETTING_ACTION:
        return parse_action(value, field);
    case SETTING_COUNT:
        return parse_number(value, field);
    case SETTING_IDS:
        return parse_ids(value, field);
    case SETTING_FILE:
        return parse_path(value, field);
    case SETTING_GROUPS:
        return parse_groups(value, field);
    }
    return false;
}

bool setting_apply(const Setting *setting, const char *value, Settings *settings)
{
    if (parse(setting, value, settings))
        return true;
    parse(setting, setting->fallback, settings);
    return false;
}

void settings_reset(Settings *settings)
{
    for (size_t i = 0; i < SETTING_TABLE_SIZE; i++)
        parse(&setting_table[i], setting_table[i].fallback, settings);
}

bool id_filter_matches(const IdFilter *filter, const char *id)
{
    if (!filter->count)
        return false;
    uint32_t whole = hash_in_lower_case(id);
    uint32_t number = hash_message_id(id);
    uint32_t digits = number;
    const char *dash = strrchr(id, '-');
    if (dash && strlen(dash + 1) == 5)
        parse_number(dash + 1, &digits);
    for (uint32_t i = 0; i < filter->count; i++) {
        uint32_t value = filter->entries[i].value;
        if (filter->entries[i].whole ? value == whole : value == number || value == digits)
            return true;
    }
    return false;
}

bool id_list_next(const char **list, Text *entry, IdFilter *filter)
{
    size_t length = next_id(list);
    text_add_bytes(entry, *list, length);
    *list += length;
    return length && parse_ids(entry->data, filter);
}

static bool mutes(const void *filter, const char *id)
{
    return id_filter_matches(filter, id);
}

bool id_filter_matches_a_rule(const IdFilter *filter)
{
    static const char *const ids[] = {
#define RULE(id, meaning) id,
#include "catalog.inc"
    };
    for (size_t i = 0; i < COUNT_OF(ids); i++)
        if (any_form_of_id(ids[i], mutes, filter))
            return true;
    return false;
}
