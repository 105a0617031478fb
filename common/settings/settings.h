/* The settings, and the one table that describes them. The command shares this file. */
#pragma once

#include "base/bounds.h"
#include "base/draws.h"

#define LAYER_NAME "VK_LAYER_IMAGELESS_framebuffer"
#define SETTINGS_VARIABLE_PREFIX "VK_IMAGELESS_FRAMEBUFFER_"
#define SETTINGS_FILE_PREFIX "imageless_framebuffer."

typedef enum { ON_ERROR_LOG, ON_ERROR_SKIP, ON_ERROR_BREAK, ON_ERROR_ABORT } OnError;

/* The groups of rules that can be turned off, in the order of their names in settings.c. */
enum {
    GROUP_IN_USE = 1 << 0,
    GROUP_LAYOUTS = 1 << 1,
    GROUP_IN_PASS = 1 << 2,
    GROUP_PIPELINES = 1 << 3,
    GROUP_PASS_CREATION = 1 << 4,
    GROUP_RENDERING = 1 << 5,
    GROUP_HAZARDS = 1 << 6,
    GROUP_CONTENTS = 1 << 7,
    ALL_GROUPS = (1 << 8) - 1,
};

typedef struct {
    uint32_t count;
    struct {
        bool whole; /* `value` is the hash of a whole id in lower case, else a message number or five digits */
        uint32_t value;
    } entries[MAX_MUTED_IDS];
} IdFilter;

typedef struct {
    bool validate, convert, advise, poison, call_sites, trust_lower_layers, record_frames;
    OnError on_error;
    uint32_t duplicate_message_limit;
    unsigned disabled_groups;
    IdFilter message_id_filter;
    char log_filename[MAX_PATH_BYTES]; /* empty when unset */
    char report_file[MAX_PATH_BYTES];
} Settings;

typedef enum { SETTING_SWITCH, SETTING_ACTION, SETTING_COUNT, SETTING_IDS, SETTING_FILE, SETTING_GROUPS } SettingType;

typedef struct {
    const char *key;
    SettingType type;
    size_t offset;
    const char *fallback; /* the default, as one would write it */
    const char *meaning;
} Setting;

enum { SETTING_TABLE_SIZE = 13 };
extern const Setting setting_table[SETTING_TABLE_SIZE];

/* In any letter case. Null for an unknown key. */
const Setting *setting_find(const char *key);

/* What the setting accepts, in words. */
const char *setting_choices(const Setting *setting);

/* False, with the setting back at its default, for a bad value. */
bool setting_apply(const Setting *setting, const char *value, Settings *settings);

void settings_reset(Settings *settings);

static inline unsigned groups_checked(const Settings *settings)
{
    return settings->validate ? ALL_GROUPS & ~settings->disabled_groups : 0;
}

bool id_filter_matches(const IdFilter *filter, const char *id);
/* False if it would mute none of the layer's ids. */
bool id_filter_matches_a_rule(const IdFilter *filter);

/* Moves past the next id of a valid list, and gives it as empty `entry`'s text and as a filter. False at the end. */
bool id_list_next(const char **list, Text *entry, IdFilter *filter);
