/* The loader warns, through the program's own debug callback, of every layer that a variable enables. So the command
 * has an implicit manifest of its own, under a name of its own, and only adds its folder to the loader's search. */
#include "run/loader.h"

#include "os/os.h"
#include "run/installation.h"
#include "support.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#define DEFAULT_CONFIG_DIRS "/etc/xdg"
#define DEFAULT_DATA_DIRS "/usr/local/share:/usr/share"

static bool list_has_manifest(const char *list, const char *below, const char *manifest)
{
    bool found = false;
    for (size_t length; list && *list && !found; list += length + (list[length] != '\0')) {
        length = strcspn(list, ":");
        char *item = copy_of_start(list, length);
        char *path = formatted("%s%s/%s", item, below, manifest);
        found = path_kind(path) == PATH_OTHER ||
                (strcmp(file_name_of(item), manifest) == 0 && path_kind(item) == PATH_OTHER);
        free(path);
        free(item);
    }
    return found;
}

/* Where the loader looks, as its documentation lists it. */
static bool loader_finds(const char *manifest)
{
    if (getenv("VK_LAYER_PATH"))
        return list_has_manifest(getenv("VK_LAYER_PATH"), "", manifest);
    char *config_home = formatted("%s/.config", value_or("HOME", ""));
    char *data_home = formatted("%s/.local/share", value_or("HOME", ""));
    char *roots = formatted("%s:%s:/etc:%s:%s", value_or("XDG_CONFIG_HOME", config_home),
                            value_or("XDG_CONFIG_DIRS", DEFAULT_CONFIG_DIRS), value_or("XDG_DATA_HOME", data_home),
                            value_or("XDG_DATA_DIRS", DEFAULT_DATA_DIRS));
    bool found = list_has_manifest(value_or("VK_ADD_LAYER_PATH", ""), "", manifest) ||
                 list_has_manifest(roots, "/" EXPLICIT_FOLDER, manifest);
    free(roots);
    free(data_home);
    free(config_home);
    return found;
}

/* For a user or a program that names the layer. Any copy will do, since ours takes its place in the chain, and the
 * loader warns of a second manifest. Only the one file is added: its folder may hold the system's other layers. */
static void offer_explicit_layer(Environment *environment, const char *root)
{
    static const char *const names[] = {"VkLayer_imageless_framebuffer.json", "VkLayer_imageless_framebuffer_32.json"};
    char *missing = NULL;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char *manifest = formatted("%s/" DATA_FROM_ROOT "/" EXPLICIT_FOLDER "/%s", root, names[i]);
        if (path_kind(manifest) == PATH_OTHER && !loader_finds(names[i]))
            append(&missing, "%s%s", missing ? ":" : "", manifest);
        free(manifest);
    }
    if (missing)
        environment_add(environment, getenv("VK_LAYER_PATH") ? "VK_LAYER_PATH" : "VK_ADD_LAYER_PATH", "", ":", FIRST,
                        missing);
    free(missing);
}

static void add_to_search(Environment *environment, const char *root, const char *folder)
{
    char *data = formatted("%s/%s", root, folder);
    char *manifests = formatted("%s/" IMPLICIT_FOLDER, data);
    /* In two lists, so that it is still found when a test replaces one. */
    environment_add(environment, "XDG_CONFIG_DIRS", DEFAULT_CONFIG_DIRS, ":", LAST, data);
    environment_add(environment, "XDG_DATA_DIRS", DEFAULT_DATA_DIRS, ":", LAST, data);
    if (getenv("VK_IMPLICIT_LAYER_PATH")) /* which replaces the search in newer loaders */
        environment_add(environment, "VK_IMPLICIT_LAYER_PATH", "", ":", FIRST, manifests);
    free(manifests);
    free(data);
}

void loader_enable_layer(Environment *environment, const char *root)
{
    add_to_search(environment, root, COMMAND_DATA);
    /* This overrides VK_LOADER_LAYERS_DISABLE. The loader does not warn of it for a layer that is on anyway. */
    environment_add(environment, "VK_LOADER_LAYERS_ENABLE", "", ",", FIRST, COMMAND_LAYER_NAME);
    environment_set(environment, VARIABLE("DISABLE"), "1"); /* or an installed copy might come first */
    environment_set(environment, "VKIMAGELESS_UNCHECKED", NULL);
    offer_explicit_layer(environment, root);
}

void loader_enable_emulation(Environment *environment, const char *root)
{
    add_to_search(environment, root, EMULATION_DATA);
    environment_add(environment, "VK_LOADER_LAYERS_ENABLE", "", ",", LAST, EMULATION_NAME "_command");
}

PFN_vkVoidFunction loader_function(const char *name)
{
    void *loader = dlopen("libvulkan.so.1", RTLD_LAZY | RTLD_LOCAL);
    return loader ? (PFN_vkVoidFunction)(uintptr_t)dlsym(loader, name) : NULL;
}

const char *loader_absence_hint(void)
{
    return NULL;
}

int loader_take_command(char **arguments)
{
    (void)arguments;
    return OPTIONS_READY;
}
