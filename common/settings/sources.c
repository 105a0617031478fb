#include "settings/sources.h"

#include "base/chain.h"
#include "os/os.h"
#include "settings/file.h"
#include "settings/near_misses.h"

#include <inttypes.h>
#include <string.h>

enum { MAX_VALUE_BYTES = 32 * 1024 };

static void add_program_value(Text *text, const VkLayerSettingEXT *setting, uint32_t i)
{
    const void *values = setting->pValues;
    switch (setting->type) {
    case VK_LAYER_SETTING_TYPE_BOOL32_EXT:
        text_add(text, "%s", ((const VkBool32 *)values)[i] ? "true" : "false");
        break;
    case VK_LAYER_SETTING_TYPE_INT32_EXT:
        text_add(text, "%" PRId32, ((const int32_t *)values)[i]);
        break;
    case VK_LAYER_SETTING_TYPE_INT64_EXT:
        text_add(text, "%" PRId64, ((const int64_t *)values)[i]);
        break;
    case VK_LAYER_SETTING_TYPE_UINT32_EXT:
        text_add(text, "%" PRIu32, ((const uint32_t *)values)[i]);
        break;
    case VK_LAYER_SETTING_TYPE_UINT64_EXT:
        text_add(text, "%" PRIu64, ((const uint64_t *)values)[i]);
        break;
    case VK_LAYER_SETTING_TYPE_FLOAT32_EXT:
        text_add(text, "%.10g", (double)((const float *)values)[i]);
        break;
    case VK_LAYER_SETTING_TYPE_FLOAT64_EXT:
        text_add(text, "%.10g", ((const double *)values)[i]);
        break;
    case VK_LAYER_SETTING_TYPE_STRING_EXT: {
        const char *string = ((const char *const *)values)[i];
        text_add(text, "%s", string ? string : "");
        break;
    }
    default:
        text_add(text, "(a value of unknown type)");
    }
}

static void take_program_setting(const SettingsReader *reader, const VkLayerSettingEXT *setting)
{
    char *buffer = memory_take(reader->allocator, MAX_VALUE_BYTES);
    if (!buffer) {
        text_add(reader->warnings, "VK_EXT_layer_settings: no memory to read a setting\n");
        return;
    }
    Text value = text_on(buffer, MAX_VALUE_BYTES);
    for (uint32_t i = 0; setting->pValues && i < setting->valueCount && !value.cut; i++) {
        text_add(&value, "%s", i ? "," : "");
        add_program_value(&value, setting, i);
    }
    settings_take(reader, setting->pSettingName, value.data, "VK_EXT_layer_settings");
    memory_free(reader->allocator, buffer);
}

static bool is_for_layer(const SettingsReader *reader, const char *layer)
{
    bool ours = strcmp(layer, LAYER_NAME) == 0;
    if (!ours && resembles_layer_name(layer, strlen(layer)))
        settings_warn_of_name(reader, layer, strlen(layer), "VK_EXT_layer_settings", LAYER_NAME " in pLayerName");
    return ours;
}

/* The structure is read whether or not the extension is enabled: docs/settings.md says why it cannot always be. */
static void read_program(const SettingsReader *reader, const void *chain)
{
    bool seen[SETTING_TABLE_SIZE] = {false}; /* the first mention of a key wins */
    const VkLayerSettingsCreateInfoEXT *info;
    for (; (info = chain_find(chain, STYPE_LAYER_SETTINGS_CREATE_INFO)); chain = info->pNext) {
        for (uint32_t i = 0; info->pSettings && i < info->settingCount; i++) {
            const VkLayerSettingEXT *given = &info->pSettings[i];
            if (!given->pLayerName || !given->pSettingName || !is_for_layer(reader, given->pLayerName))
                continue;
            const Setting *known = setting_find(given->pSettingName);
            if (!known || !seen[known - setting_table])
                take_program_setting(reader, given);
            if (known)
                seen[known - setting_table] = true;
        }
    }
}

void text_add_variable(Text *text, const Setting *setting)
{
    text_add(text, SETTINGS_VARIABLE_PREFIX);
    for (const char *letter = setting->key; *letter; letter++)
        text_add(text, "%c", *letter == '_' ? '_' : *letter - 'a' + 'A');
}

static bool names_a_file(const char *key, const char *value)
{
    const Setting *setting = setting_find(key);
    return setting && setting->type == SETTING_FILE && *value && !text_same_word(value, "stderr") &&
           !text_same_word(value, "stdout");
}

static void read_variable(const SettingsReader *reader, const char *entry, bool privileged)
{
    const size_t prefix = strlen(SETTINGS_VARIABLE_PREFIX);
    const char *equals = strchr(entry, '=');
    if (!equals)
        return;
    if (strncmp(entry, SETTINGS_VARIABLE_PREFIX, prefix) != 0) {
        if (equals[1] && resembles_variable(entry, (size_t)(equals - entry)))
            settings_warn_of_name(reader, entry, (size_t)(equals - entry), "the environment",
                                  SETTINGS_VARIABLE_PREFIX "KEY");
        return;
    }
    char key_buffer[QUOTED_BYTES];
    Text key = text_on(key_buffer, sizeof key_buffer);
    text_add_bytes(&key, entry + prefix, (size_t)(equals - entry) - prefix);
    if (strcmp(key.data, "ENABLE") == 0 || strcmp(key.data, "DISABLE") == 0)
        return; /* the loader's switches for the implicit layer */

    char source_buffer[2 * QUOTED_BYTES];
    Text source = text_on(source_buffer, sizeof source_buffer);
    text_add(&source, "environment variable " SETTINGS_VARIABLE_PREFIX);
    text_add_harmless(&source, key.data);
    if (privileged && names_a_file(key.data, equals + 1))
        text_add(reader->warnings, "%s: a privileged process takes no file name from the environment\n", source.data);
    else
        settings_take(reader, key.data, equals + 1, source.data);
}

void settings_read(const SettingsReader *reader, const void *chain)
{
    /* From the weakest source to the strongest, each overwriting the last. */
    bool privileged = process_is_privileged();
    settings_reset(reader->settings);
    read_program(reader, chain);
    if (!privileged) /* every place of the file comes from the environment or the working directory */
        settings_read_file(reader);
    for (const char *const *entry = environment_entries(); *entry; entry++)
        read_variable(reader, *entry, privileged);
}
