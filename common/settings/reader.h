/* What every source of settings feeds its keys and values to. */
#pragma once

#include "base/memory.h"
#include "settings/settings.h"

enum { QUOTED_BYTES = 120 }; /* how much of a key or a value a warning shows */

typedef struct {
    Settings *settings;
    Text *warnings; /* one harmless line each */
    const Allocator *allocator;
} SettingsReader;

/* One key and value from `source`, which is harmless text. An empty value changes nothing. */
void settings_take(const SettingsReader *reader, const char *key, const char *value, const char *source);

/* For a name that was meant for this layer. `right` is how to write one. */
void settings_warn_of_name(const SettingsReader *reader, const char *name, size_t length, const char *source,
                           const char *right);
