/* The loader ignores the paths in the environment of an elevated process. It then reads only the machine's part of the
 * registry. */
#include "run/loader.h"

#include "os/os.h"
#include "os/windows/win32.h"
#include "run/installation.h"
#include "support.h"

#include <stdlib.h>
#include <string.h>
#include <wchar.h>

static const struct {
    const wchar_t *key;
    const char *manifest;
} registered[] = {
    {L"Software\\Khronos\\Vulkan\\ExplicitLayers", DATA_FROM_ROOT "/" EXPLICIT_FOLDER "/" MANIFEST("")},
    {L"Software\\Khronos\\Vulkan\\ImplicitLayers", DATA_FROM_ROOT "/" IMPLICIT_FOLDER "/" MANIFEST("_implicit")},
    {L"Software\\Khronos\\Vulkan\\ExplicitLayers", DATA_FROM_ROOT "/" EXPLICIT_FOLDER "/" EMULATION_MANIFEST("")},
    {L"Software\\Khronos\\Vulkan\\ImplicitLayers",
     DATA_FROM_ROOT "/" IMPLICIT_FOLDER "/" EMULATION_MANIFEST("_implicit")},
};

/* As the loader decides it. */
static bool is_elevated(void)
{
    HANDLE token;
    union {
        TOKEN_MANDATORY_LABEL label;
        char space[sizeof(TOKEN_MANDATORY_LABEL) + SECURITY_MAX_SID_SIZE];
    } level;
    if (!OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &token))
        return false;
    bool known = GetTokenInformation(token, TokenIntegrityLevel, &level, sizeof level, &(DWORD){0});
    CloseHandle(token);
    PSID sid = level.label.Label.Sid;
    return known && *GetSidSubAuthority(sid, *GetSidSubAuthorityCount(sid) - 1U) >= SECURITY_MANDATORY_HIGH_RID;
}

/* With backslashes, which the loader needs to find the library from the manifest. */
static char *below(const char *root, const char *path)
{
    char *whole = formatted("%s/%s", root, path);
    for (char *slash = whole; (slash = strchr(slash, '/'));)
        *slash = '\\';
    return whole;
}

/* Counts the copies of a manifest that are registered, in whatever folder, and may remove them. One that is disabled or
 * whose file is gone counts only then. */
static LSTATUS find_copies(HKEY hive, size_t which, bool remove, unsigned *count)
{
    HKEY key;
    wchar_t name[MAX_PATH_BYTES];
    wchar_t *file = must(to_wide(file_name_of(registered[which].manifest)));
    LSTATUS status = RegOpenKeyExW(hive, registered[which].key, 0, remove ? KEY_READ | KEY_SET_VALUE : KEY_READ, &key);
    bool open = status == ERROR_SUCCESS;
    for (DWORD index = 0; status == ERROR_SUCCESS;) {
        DWORD disabled = 1;
        status = RegEnumValueW(key, index, name, &(DWORD){COUNT_OF(name)}, NULL, NULL, NULL, NULL);
        bool ours = status == ERROR_SUCCESS && wcsrchr(name, L'\\') && _wcsicmp(wcsrchr(name, L'\\') + 1, file) == 0;
        if (ours)
            RegQueryValueExW(key, name, NULL, NULL, (BYTE *)&disabled, &(DWORD){sizeof disabled});
        *count += ours && (remove || (!disabled && GetFileAttributesW(name) != INVALID_FILE_ATTRIBUTES));
        if (ours && remove)
            status = RegDeleteValueW(key, name);
        else
            index++;
    }
    if (open)
        RegCloseKey(key);
    free(file);
    return status == ERROR_NO_MORE_ITEMS || status == ERROR_FILE_NOT_FOUND ? ERROR_SUCCESS : status;
}

static bool is_registered_for_machine(void)
{
    unsigned count = 0;
    find_copies(HKEY_LOCAL_MACHINE, 1, false, &count);
    return count;
}

PFN_vkVoidFunction loader_function(const char *name)
{
    HMODULE loader = LoadLibraryExW(L"vulkan-1.dll", NULL, LOAD_LIBRARY_SEARCH_SYSTEM32);
    return loader ? (PFN_vkVoidFunction)GetProcAddress(loader, name) : NULL;
}

/* Only from 1.3.296 on can a variable add implicit layers. If the system has no loader, the program brings its own. */
static bool system_loader_is_old(void)
{
    uint32_t version = 0;
    PFN_vkVoidFunction ask = loader_function("vkEnumerateInstanceVersion");
    if (ask)
        ((PFN_vkEnumerateInstanceVersion)ask)(&version);
    return loader_function("vkCreateInstance") && version < VK_MAKE_API_VERSION(0, 1, 3, 296);
}

static void add_path(Environment *environment, const char *variable, const char *replacing, const char *root,
                     const char *path)
{
    char *whole = below(root, path);
    environment_add(environment, environment_value(replacing) ? replacing : variable, "", ";", FIRST, whole);
    free(whole);
}

void loader_enable_layer(Environment *environment, const char *root)
{
    bool by_registry = is_elevated() && is_registered_for_machine();
    environment_set(environment, "VKIMAGELESS_UNCHECKED", NULL);
    environment_set(environment, VARIABLE("DISABLE"), by_registry ? NULL : "1");
    if (by_registry) {
        environment_set(environment, VARIABLE("ENABLE"), "1");
        return;
    }
    add_path(environment, "VK_ADD_IMPLICIT_LAYER_PATH", "VK_IMPLICIT_LAYER_PATH", root,
             COMMAND_DATA "/" IMPLICIT_FOLDER);
    environment_add(environment, "VK_LOADER_LAYERS_ENABLE", "", ",", FIRST, COMMAND_LAYER_NAME);
    add_path(environment, "VK_ADD_LAYER_PATH", "VK_LAYER_PATH", root, DATA_FROM_ROOT "/" EXPLICIT_FOLDER);
    if (system_loader_is_old())
        environment_add(environment, "VK_INSTANCE_LAYERS", "", ";", LAST, LAYER_NAME);
}

void loader_enable_emulation(Environment *environment, const char *root)
{
    if (is_elevated() && is_registered_for_machine())
        return;
    add_path(environment, "VK_ADD_IMPLICIT_LAYER_PATH", "VK_IMPLICIT_LAYER_PATH", root,
             EMULATION_DATA "/" IMPLICIT_FOLDER);
    environment_add(environment, "VK_LOADER_LAYERS_ENABLE", "", ",", LAST, EMULATION_NAME "_command");
    if (system_loader_is_old())
        environment_add(environment, "VK_INSTANCE_LAYERS", "", ";", LAST, EMULATION_NAME);
}

const char *loader_absence_hint(void)
{
    return is_elevated() && !is_registered_for_machine()
               ? "This process is elevated, so the Vulkan loader ignores VK_LAYER_PATH and its relatives. Run "
                 "`vkimageless register` once, in an elevated process too"
               : NULL;
}

static bool is_ascii(const char *string)
{
    while (*string && (unsigned char)*string < 0x80)
        string++;
    return !*string;
}

/* The loader reads the registry in the ANSI code page of its process, and takes the bytes for UTF-8. Only ASCII is the
 * same in both. Takes the root over, and returns null after a complaint. */
static char *name_for_registry(char *root)
{
    if (!root || is_ascii(root))
        return root;
    wchar_t buffer[MAX_PATH_BYTES];
    wchar_t *wide = must(to_wide_path(root));
    DWORD length = GetShortPathNameW(wide, buffer, COUNT_OF(buffer));
    free(wide);
    Text name = text_on(must(malloc(3 * COUNT_OF(buffer))), 3 * COUNT_OF(buffer));
    if (length && length < COUNT_OF(buffer))
        text_add_wide_path(&name, buffer);
    if (!name.length || !is_ascii(name.data)) {
        complain(
            "cannot register %s: the Vulkan loader reads only ASCII paths from the registry, and this folder has no "
            "short name in ASCII; move it to a path without other characters",
            root);
        free(name.data);
        name.data = NULL;
    }
    free(root);
    return name.data;
}

static LSTATUS add_copy(HKEY hive, size_t which, const char *root)
{
    const DWORD enabled = 0;
    char *path = below(root, registered[which].manifest);
    wchar_t *name = must(to_wide(path));
    LSTATUS status = RegSetKeyValueW(hive, registered[which].key, name, REG_DWORD, &enabled, sizeof enabled);
    free(name);
    free(path);
    return status;
}

/* The layer can run only once in a process, so this copy replaces any other. */
int loader_take_command(char **arguments)
{
    bool adding = arguments[0] && arguments[1] && strcmp(arguments[1], "register") == 0;
    if (!adding && (!arguments[0] || !arguments[1] || strcmp(arguments[1], "unregister") != 0))
        return OPTIONS_READY;
    if (arguments[2]) {
        complain("%s takes no arguments", arguments[1]);
        return EXIT_TROUBLE;
    }
    char *root = adding ? name_for_registry(find_root()) : NULL;
    if (adding && !root)
        return EXIT_TROUBLE;
    bool machine = is_elevated();
    LSTATUS status = ERROR_SUCCESS;
    unsigned removed = 0;
    for (size_t i = 0; i < COUNT_OF(registered) && status == ERROR_SUCCESS; i++) {
        status = find_copies(HKEY_CURRENT_USER, i, true, &removed);
        if (machine && status == ERROR_SUCCESS)
            status = find_copies(HKEY_LOCAL_MACHINE, i, true, &removed);
        if (adding && status == ERROR_SUCCESS)
            status = add_copy(machine ? HKEY_LOCAL_MACHINE : HKEY_CURRENT_USER, i, root);
    }
    if (status != ERROR_SUCCESS)
        complain("cannot change the registry: %s", error_words((int)status));
    else if (adding)
        complain("the layer in %s is registered for %s", root,
                 machine ? "all users" : "this user, but not for elevated processes");
    else if (!machine && is_registered_for_machine())
        complain("the layer is still registered for all users; run this in an elevated process");
    else
        complain("the layer %s registered", removed ? "is no longer" : "was not");
    free(root);
    return status == ERROR_SUCCESS && (adding || !is_registered_for_machine()) ? EXIT_SUCCESS : EXIT_TROUBLE;
}
