#include "environment.h"

#include "os/os.h"
#include "support.h"

#include <stdlib.h>
#include <string.h>

#define VARIABLE(key) SETTINGS_VARIABLE_PREFIX key

static bool list_holds(const char *list, const char *separator, const char *item)
{
    for (size_t length; *list; list += length + (list[length] != '\0')) {
        length = strcspn(list, separator);
        if (length == strlen(item) && strncmp(list, item, length) == 0)
            return true;
    }
    return false;
}

/* An item that the user has listed keeps its place, as the order of layers may be deliberate. */
static void put_first(const char *variable, const char *separator, const char *item)
{
    const char *list = environment_value(variable);
    if (list && list_holds(list, separator, item))
        return;
    char *longer = formatted("%s%s%s", item, list ? separator : "", list ? list : "");
    setenv(variable, longer, 1);
    free(longer);
}

static void set_unless_given(const char *variable, const char *value)
{
    if (!environment_value(variable))
        setenv(variable, value, 1);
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

/* The command is ROOT/bin/vkimageless, in a build tree as in an installed one. */
static bool add_layer(void)
{
    char *root = realpath("/proc/self/exe", NULL);
    if (!root) {
        complain("cannot find the layer: /proc/self/exe does not lead to the command");
        return false;
    }
    for (int level = 0; level < 2 && strrchr(root, '/'); level++)
        *strrchr(root, '/') = '\0';
    bool usable = is_there(root, LAYER_MANIFESTS "/VkLayer_imageless_framebuffer.json") &&
                  is_there(root, "lib/libVkLayer_imageless_framebuffer.so");
    if (usable && strchr(root, ':')) {
        complain("the Vulkan loader cannot search %s, as the path has a colon", root);
        usable = false;
    }
    if (usable) {
        char *manifests = formatted("%s/" LAYER_MANIFESTS, root);
        /* VK_LAYER_PATH replaces the loader's search, and VK_ADD_LAYER_PATH with it. */
        put_first(getenv("VK_LAYER_PATH") ? "VK_LAYER_PATH" : "VK_ADD_LAYER_PATH", ":", manifests);
        put_first("VK_INSTANCE_LAYERS", ":", LAYER_NAME);
        put_first("VK_LOADER_LAYERS_ENABLE", ",", LAYER_NAME); /* for a test that sets the other itself */
        free(manifests);
    }
    free(root);
    return usable;
}

bool environment_prepare(const Options *options, const char *report_file)
{
    if (!add_layer())
        return false;
    setenv(VARIABLE("REPORT_FILE"), report_file, 1);
    set_unless_given(VARIABLE("VALIDATE"), "true"); /* a forgotten settings file must not open the gate */
    set_unless_given(VARIABLE("CALL_SITES"), "true");
    set_unless_given(VARIABLE("LOG_FILENAME"), "/dev/null"); /* the command prints the findings itself */
    if (options->convert)
        setenv(VARIABLE("CONVERT"), "true", 1);
    if (options->advise)
        setenv(VARIABLE("ADVISE"), "true", 1);
    if (options->on_error)
        setenv(VARIABLE("ON_ERROR"), options->on_error, 1);
    if (options->muted) {
        const char *before = environment_value(VARIABLE("MESSAGE_ID_FILTER"));
        char *all = formatted("%s,%s", options->muted, before ? before : "");
        setenv(VARIABLE("MESSAGE_ID_FILTER"), all, 1);
        free(all);
    }
    return true;
}
