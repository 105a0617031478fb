#include "run/environment.h"

#include "os/os.h"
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

/* Null if the entry is another variable's. */
static const char *value_in(const char *entry, const char *name)
{
    size_t length = strlen(name);
    bool same = NAMES_IGNORE_CASE ? text_after(entry, name) != NULL : strncmp(entry, name, length) == 0;
    return same && entry[length] == '=' ? entry + length + 1 : NULL;
}

void environment_set(Environment *environment, const char *name, const char *value)
{
    size_t kept = 0;
    for (size_t i = 0; i < environment->count; i++) {
        char *entry = environment->entries[i];
        if (value_in(entry, name))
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
    const char *list = fallback;
    for (size_t i = 0; i < environment->count; i++) {
        const char *value = value_in(environment->entries[i], variable);
        list = value && *value ? value : list;
    }
    if (list_holds(list, separator, item))
        return;
    char *longer = formatted("%s%s%s", end == FIRST ? item : list, *list ? separator : "", end == FIRST ? list : item);
    environment_set(environment, variable, longer);
    free(longer);
}
