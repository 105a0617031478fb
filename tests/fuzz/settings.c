/* Any bytes as a settings file: no crash, settings that are whole, and warnings that are harmless. */
#include "settings/file.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const Allocator c_library;
    static Settings settings;
    char buffer[2048];
    Text warnings = text_on(buffer, sizeof buffer);
    settings_reset(&settings);
    settings_parse_file(&(SettingsReader){&settings, &warnings, &c_library}, (const char *)data, size, "file");
    id_filter_matches(&settings.message_id_filter, "VUID-VkRenderPassBeginInfo-framebuffer-03211");
    if (settings.on_error > ON_ERROR_ABORT || strlen(settings.log_filename) >= MAX_PATH_BYTES ||
        strpbrk(buffer, "\x1b\r\b"))
        abort();
    return 0;
}
