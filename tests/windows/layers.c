/* Finding layers through their manifests, as the loader does. */
#include "base/vulkan.h"
#include "os/os.h"
#include "os/windows/win32.h"

#include <cjson/cJSON.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    PFN_vkGetInstanceProcAddr *instance_procs;
    PFN_vkGetDeviceProcAddr *device_procs;
    size_t count;
    const char *wanted; /* the name of an explicit layer; null for the implicit ones */
    bool found;
} Search;

static const char *string_of(const cJSON *object, const char *key)
{
    return cJSON_GetStringValue(cJSON_GetObjectItem(object, key));
}

static bool is_enabled(const cJSON *layer, const Search *search)
{
    const cJSON *on = cJSON_GetArrayItem(cJSON_GetObjectItem(layer, "enable_environment"), 0);
    const cJSON *off = cJSON_GetArrayItem(cJSON_GetObjectItem(layer, "disable_environment"), 0);
    if (search->wanted)
        return !search->found && strcmp(string_of(layer, "name"), search->wanted) == 0;
    return off && !environment_value(off->string) &&
           (!on || (environment_value(on->string) && strcmp(environment_value(on->string), on->valuestring) == 0));
}

static void load(Search *search, const char *manifest, const cJSON *layer)
{
    char path[2 * MAX_PATH_BYTES];
    const char *renamed = string_of(cJSON_GetObjectItem(layer, "functions"), "vkNegotiateLoaderLayerInterfaceVersion");
    VkNegotiateLayerInterface agreed = {.sType = LAYER_NEGOTIATE_INTERFACE_STRUCT, .loaderLayerInterfaceVersion = 2};
    snprintf(path, sizeof path, "%s\\..\\%s", manifest, string_of(layer, "library_path"));
    wchar_t *wide = to_wide(path);
    wchar_t whole[MAX_PATH_BYTES];
    HMODULE library = GetFullPathNameW(wide, COUNT_OF(whole), whole, NULL) ? LoadLibraryW(whole) : NULL;
    PFN_vkVoidFunction negotiate =
        (PFN_vkVoidFunction)GetProcAddress(library, renamed ? renamed : "vkNegotiateLoaderLayerInterfaceVersion");
    free(wide);
    if (!negotiate || ((PFN_vkNegotiateLoaderLayerInterfaceVersion)negotiate)(&agreed) != VK_SUCCESS) {
        fprintf(stderr, "cannot load %s\n", path);
        exit(70);
    }
    search->instance_procs[search->count] = agreed.pfnGetInstanceProcAddr;
    search->device_procs[search->count++] = agreed.pfnGetDeviceProcAddr;
    search->found = true;
}

static void read_manifest(Search *search, const char *folder, const wchar_t *name)
{
    static const Allocator c_library;
    char buffer[MAX_PATH_BYTES];
    Text path = text_on(buffer, sizeof buffer);
    char *data;
    size_t size;
    text_add(&path, "%s", folder);
    text_add_wide_path(&path, name);
    cJSON *manifest =
        file_read(path.data, 1 << 20, &c_library, &data, &size) == 0 ? cJSON_ParseWithLength(data, size) : NULL;
    if (manifest && is_enabled(cJSON_GetObjectItem(manifest, "layer"), search))
        load(search, path.data, cJSON_GetObjectItem(manifest, "layer"));
    cJSON_Delete(manifest);
    free(data);
}

static void search_folders(Search *search, const char *variable)
{
    char *list =
        environment_value(variable) && !environment_value("TEST_ELEVATED") ? strdup(environment_value(variable)) : NULL;
    for (char *rest = list, *folder; (folder = strsep(&rest, ";"));) {
        char pattern[MAX_PATH_BYTES];
        WIN32_FIND_DATAW entry;
        snprintf(pattern, sizeof pattern, "%s/*.json", folder);
        wchar_t *wide = to_wide(pattern);
        HANDLE files = FindFirstFileW(wide, &entry);
        pattern[strlen(folder) + 1] = '\0';
        for (bool more = files != INVALID_HANDLE_VALUE; more; more = FindNextFileW(files, &entry))
            read_manifest(search, pattern, entry.cFileName);
        FindClose(files);
        free(wide);
    }
    free(list);
}

/* Like the loader, it reads a name as ANSI and opens it as UTF-8. */
static void search_registry(Search *search, const wchar_t *path)
{
    HKEY key;
    char name[MAX_PATH_BYTES];
    if (RegOpenKeyExW(HKEY_LOCAL_MACHINE, path, 0, KEY_READ, &key) != ERROR_SUCCESS)
        return;
    for (DWORD i = 0; environment_value("TEST_ELEVATED") &&
                      RegEnumValueA(key, i, name, &(DWORD){COUNT_OF(name)}, NULL, NULL, NULL, NULL) == ERROR_SUCCESS;
         i++)
        read_manifest(search, name, L"");
    RegCloseKey(key);
}

size_t load_layers(PFN_vkGetInstanceProcAddr instance_procs[CHAIN_LAYERS],
                   PFN_vkGetDeviceProcAddr device_procs[CHAIN_LAYERS])
{
    Search search = {.instance_procs = instance_procs, .device_procs = device_procs};
    search_folders(&search, "VK_ADD_IMPLICIT_LAYER_PATH");
    search_registry(&search, L"Software\\Khronos\\Vulkan\\ImplicitLayers");
    char *names = environment_value("VK_INSTANCE_LAYERS") ? strdup(environment_value("VK_INSTANCE_LAYERS")) : NULL;
    for (char *rest = names; (search.wanted = strsep(&rest, ";"));) {
        search.found = false;
        search_folders(&search, environment_value("VK_LAYER_PATH") ? "VK_LAYER_PATH" : "VK_ADD_LAYER_PATH");
        search_registry(&search, L"Software\\Khronos\\Vulkan\\ExplicitLayers");
    }
    free(names);
    return search.count;
}
