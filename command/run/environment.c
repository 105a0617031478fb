#include "run/environment.h"

#include "channel/channel_memory.h"
#include "os/os.h"
#include "run/loader.h"
#include "support.h"
#include "system/system.h"

#include <stdlib.h>
#include <string.h>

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
        if ((NAMES_IGNORE_CASE ? text_after(entry, name) != NULL : strncmp(entry, name, length) == 0) &&
            entry[length] == '=')
            free(entry);
        else
            environment->entries[kept++] = entry;
    }
    environment->entries = must(realloc(environment->entries, (kept + 2) * sizeof *environment->entries));
    if (value)
        environment->entries[kept++] = formatted("%s=%s", name, value);
    environment->entries[kept] = NULL;
    environment->count = kept;
}

const char *value_or(const char *variable, const char *fallback)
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

void environment_add(Environment *environment, const char *variable, const char *fallback, const char *separator,
                     ListEnd end, const char *item)
{
    const char *list = value_or(variable, fallback);
    if (list_holds(list, separator, item))
        return;
    char *longer = formatted("%s%s%s", end == FIRST ? item : list, *list ? separator : "", end == FIRST ? list : item);
    environment_set(environment, variable, longer);
    free(longer);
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

char *find_root(void)
{
    char *root = own_path();
    if (!root) {
        complain("cannot find the layer, since the path of the command is not known");
        return NULL;
    }
    char *climbed = formatted("%.*s/" ROOT_FROM_COMMAND, (int)(file_name_of(root) - root - 1), root);
    free(root);
    root = must(real_path(climbed));
    free(climbed);
    if (strchr(root, LIST_SEPARATOR[0]))
        complain("the Vulkan loader cannot search %s, as the path has a %s", root,
                 LIST_SEPARATOR[0] == ':' ? "colon" : "semicolon");
    else if (is_there(root, COMMAND_DATA "/" IMPLICIT_FOLDER "/" MANIFEST("_command")) &&
             is_there(root, LAYER_FROM_ROOT))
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
    loader_enable_layer(environment, root);
    free(root);

    environment_set(environment, VARIABLE("REPORT_FILE"), NULL); /* the command writes that file itself */
    set_unless_given(environment, VARIABLE("VALIDATE"), "true"); /* a forgotten settings file must not pass the run */
    set_unless_given(environment, VARIABLE("CALL_SITES"), "true");
    set_unless_given(environment, VARIABLE("LOG_FILENAME"), NULL_DEVICE); /* the command prints the findings itself */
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
