/* The loader warns, through the program's own debug callback, of every layer that a variable enables. So the command
 * has an implicit manifest of its own, under a name of its own, and only adds its folder to the loader's search. */
#include "run/environment.h"

#include "os/os.h"
#include "report/ledger.h"
#include "support.h"

#include <stdlib.h>
#include <string.h>

#define VARIABLE(key) SETTINGS_VARIABLE_PREFIX key
#define COMMAND_LAYER_NAME LAYER_NAME "_command"
#define COMMAND_DATA "share/vkimageless"
#define IMPLICIT_FOLDER "vulkan/implicit_layer.d"
#define EXPLICIT_FOLDER "vulkan/explicit_layer.d"
#define EXPLICIT_MANIFEST "VkLayer_imageless_framebuffer.json"
#define DEFAULT_CONFIG_DIRS "/etc/xdg"
#define DEFAULT_DATA_DIRS "/usr/local/share:/usr/share"

Environment environment_copy(void)
{
    const char *const *entries = environment_entries();
    Environment environment = {0};
    while (entries[environment.count])
        environment.count++;
    environment.entries = must(calloc(environment.count + 1, sizeof *environment.entries));
    for (size_t i = 0; i < environment.count; i++)
        environment.entries[i] = must(strdup(entries[i]));
    return environment;
}

void environment_free(Environment *environment)
{
    for (size_t i = 0; i < environment->count; i++)
        free(environment->entries[i]);
    free(environment->entries);
}

void environment_set(Environment *environment, const char *name, const char *value)
{
    size_t length = strlen(name);
    size_t kept = 0;
    for (size_t i = 0; i < environment->count; i++) {
        char *entry = environment->entries[i];
        if (strncmp(entry, name, length) == 0 && entry[length] == '=')
            free(entry);
        else
            environment->entries[kept++] = entry;
    }
    environment->entries = must(reallocarray(environment->entries, kept + 2, sizeof *environment->entries));
    if (value)
        environment->entries[kept++] = formatted("%s=%s", name, value);
    environment->entries[kept] = NULL;
    environment->count = kept;
}

static const char *value_or(const char *variable, const char *fallback)
{
    return environment_value(variable) ? environment_value(variable) : fallback;
}

static bool list_holds(const char *list, const char *separator, const char *item)
{
    for (size_t length; *list; list += length + (list[length] != '\0')) {
        length = strcspn(list, separator);
        if (length == strlen(item) && strncmp(list, item, length) == 0)
            return true;
    }
    return false;
}

typedef enum { FIRST, LAST } End;

/* An item that the user has listed keeps its place, as the order of layers may be deliberate. `fallback` is what the
 * variable means while it is unset. */
static void add_to_list(Environment *environment, const char *variable, const char *fallback, const char *separator,
                        End end, const char *item)
{
    const char *list = value_or(variable, fallback);
    if (list_holds(list, separator, item))
        return;
    char *longer = formatted("%s%s%s", end == FIRST ? item : list, *list ? separator : "", end == FIRST ? list : item);
    environment_set(environment, variable, longer);
    free(longer);
}

static bool list_has_manifest(const char *list, const char *below)
{
    bool found = false;
    for (size_t length; list && *list && !found; list += length + (list[length] != '\0')) {
        length = strcspn(list, ":");
        char *item = must(strndup(list, length));
        char *path = formatted("%s%s/" EXPLICIT_MANIFEST, item, below);
        found = path_kind(path) == PATH_OTHER ||
                (strcmp(file_name_of(item), EXPLICIT_MANIFEST) == 0 && path_kind(item) == PATH_OTHER);
        free(path);
        free(item);
    }
    return found;
}

/* Where the loader looks, as its documentation lists it. */
static bool loader_finds_explicit_manifest(void)
{
    if (getenv("VK_LAYER_PATH"))
        return list_has_manifest(getenv("VK_LAYER_PATH"), "");
    char *config_home = formatted("%s/.config", value_or("HOME", ""));
    char *data_home = formatted("%s/.local/share", value_or("HOME", ""));
    char *roots = formatted("%s:%s:/etc:%s:%s", value_or("XDG_CONFIG_HOME", config_home),
                            value_or("XDG_CONFIG_DIRS", DEFAULT_CONFIG_DIRS), value_or("XDG_DATA_HOME", data_home),
                            value_or("XDG_DATA_DIRS", DEFAULT_DATA_DIRS));
    bool found =
        list_has_manifest(value_or("VK_ADD_LAYER_PATH", ""), "") || list_has_manifest(roots, "/" EXPLICIT_FOLDER);
    free(roots);
    free(data_home);
    free(config_home);
    return found;
}

/* For a user or a program that names the layer. Any copy will do, since ours takes its place in the chain, and the
 * loader warns of a second manifest. Only the one file is added: its folder may hold the system's other layers. */
static void offer_explicit_layer(Environment *environment, const char *root)
{
    char *manifest = formatted("%s/share/" EXPLICIT_FOLDER "/" EXPLICIT_MANIFEST, root);
    if (!loader_finds_explicit_manifest())
        add_to_list(environment, getenv("VK_LAYER_PATH") ? "VK_LAYER_PATH" : "VK_ADD_LAYER_PATH", "", ":", FIRST,
                    manifest);
    free(manifest);
}

static void enable_layer(Environment *environment, const char *root)
{
    char *data = formatted("%s/" COMMAND_DATA, root);
    char *manifests = formatted("%s/" IMPLICIT_FOLDER, data);
    /* In two lists, so that it is still found when a test replaces one. */
    add_to_list(environment, "XDG_CONFIG_DIRS", DEFAULT_CONFIG_DIRS, ":", LAST, data);
    add_to_list(environment, "XDG_DATA_DIRS", DEFAULT_DATA_DIRS, ":", LAST, data);
    if (getenv("VK_IMPLICIT_LAYER_PATH")) /* which replaces the search in newer loaders */
        add_to_list(environment, "VK_IMPLICIT_LAYER_PATH", "", ":", FIRST, manifests);
    free(manifests);
    free(data);

    /* This overrides VK_LOADER_LAYERS_DISABLE. The loader does not warn of it for a layer that is on anyway. */
    add_to_list(environment, "VK_LOADER_LAYERS_ENABLE", "", ",", FIRST, COMMAND_LAYER_NAME);
    environment_set(environment, VARIABLE("DISABLE"), "1"); /* or an installed copy might come first */
    environment_set(environment, "VKIMAGELESS_UNCHECKED", NULL);
    offer_explicit_layer(environment, root);
}

static bool is_there(const char *root, const char *file)
{
    char *path = formatted("%s/%s", root, file);
    bool there = path_kind(path) == PATH_OTHER;
    if (!there)
        complain("the layer is not beside the command: %s is missing", path);
    free(path);
    return there;
}

/* The command is ROOT/bin/vkimageless, in a build tree as in an installed one. Null after a complaint. */
static char *find_root(void)
{
    char *root = realpath("/proc/self/exe", NULL);
    if (!root) {
        complain("cannot find the layer: /proc/self/exe does not lead to the command");
        return NULL;
    }
    for (int level = 0; level < 2 && strrchr(root, '/'); level++)
        *strrchr(root, '/') = '\0';
    if (strchr(root, ':'))
        complain("the Vulkan loader cannot search %s, as the path has a colon", root);
    else if (is_there(root, COMMAND_DATA "/" IMPLICIT_FOLDER "/VkLayer_imageless_framebuffer_command.json") &&
             is_there(root, "lib/libVkLayer_imageless_framebuffer.so"))
        return root;
    free(root);
    return NULL;
}

static void set_unless_given(Environment *environment, const char *variable, const char *value)
{
    environment_set(environment, variable, value_or(variable, value));
}

bool environment_prepare(Environment *environment, const Options *options)
{
    char *root = find_root();
    if (!root)
        return false;
    enable_layer(environment, root);
    free(root);

    environment_set(environment, VARIABLE("REPORT_FILE"), NULL); /* the command writes that file itself */
    set_unless_given(environment, VARIABLE("VALIDATE"), "true"); /* a forgotten settings file must not pass the run */
    set_unless_given(environment, VARIABLE("CALL_SITES"), "true");
    set_unless_given(environment, VARIABLE("LOG_FILENAME"), "/dev/null"); /* the command prints the findings itself */
    if (options->convert) {
        environment_set(environment, VARIABLE("CONVERT"), "true");
        environment_set(environment, NEAR_DRIVER_VARIABLE, "1");
    }
    if (options->advise)
        environment_set(environment, VARIABLE("ADVISE"), "true");
    if (options->outputs[OUTPUT_PAGE])
        environment_set(environment, VARIABLE("RECORD_FRAMES"), "true");
    if (options->on_error)
        environment_set(environment, VARIABLE("ON_ERROR"), options->on_error);
    if (options->muted) {
        char *all = formatted("%s,%s", options->muted, value_or(VARIABLE("MESSAGE_ID_FILTER"), ""));
        environment_set(environment, VARIABLE("MESSAGE_ID_FILTER"), all);
        free(all);
    }
    return true;
}
