#include "output.h"
#include "report/wording.h"
#include "support.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Code hosts want paths relative to the checkout: the nearest folder, from here upwards, that has a .git. Else the
 * working directory. Without a slash at its end. */
static char *find_source_root(void)
{
    char *here = realpath(".", NULL);
    if (!here || strcmp(here, "/") == 0) {
        free(here);
        return formatted("%s", "");
    }
    char *folder = must(strdup(here));
    for (bool found = false; *folder && !found;) {
        char *marker = formatted("%s/.git", folder);
        found = path_kind(marker) != PATH_MISSING;
        free(marker);
        if (!found)
            *strrchr(folder, '/') = '\0';
    }
    if (*folder)
        here[strlen(folder)] = '\0';
    free(folder);
    return here;
}

static void add_uri(cJSON *object, const char *path, const char *ending)
{
    size_t capacity = 3 * strlen(path) + 16;
    Text uri = text_on(must(malloc(capacity)), capacity);
    text_add(&uri, "%s", path[0] == '/' || !path[0] ? "file://" : "");
    for (const unsigned char *at = (const unsigned char *)path; *at; at++)
        text_add(&uri, isalnum(*at) || strchr("/-._~", *at) ? "%c" : "%%%02X", *at);
    text_add(&uri, "%s", ending);
    must(cJSON_AddStringToObject(object, "uri", uri.data));
    free(uri.data);
}

static cJSON *add_element(cJSON *array)
{
    cJSON *element = must(cJSON_CreateObject());
    cJSON_AddItemToArray(array, element);
    return element;
}

static void add_message(cJSON *object, const char *text)
{
    must(cJSON_AddStringToObject(cJSON_AddObjectToObject(object, "message"), "text", text));
}

static cJSON *add_location(cJSON *result, const char *key, const Place *place, const char *root)
{
    cJSON *location = add_element(must(cJSON_AddArrayToObject(result, key)));
    cJSON *physical = cJSON_AddObjectToObject(location, "physicalLocation");
    cJSON *artifact = must(cJSON_AddObjectToObject(physical, "artifactLocation"));
    const char *path = place->file ? place->file : place->module;
    size_t length = strlen(root);
    bool inside = strncmp(path, root, length) == 0 && path[length] == '/';
    add_uri(artifact, inside ? path + length + 1 : path, "");
    if (inside)
        cJSON_AddStringToObject(artifact, "uriBaseId", "SRCROOT");
    if (place->file)
        cJSON_AddNumberToObject(cJSON_AddObjectToObject(physical, "region"), "startLine", place->line);
    else
        cJSON_AddNumberToObject(cJSON_AddObjectToObject(physical, "address"), "absoluteAddress", (double)place->offset);
    return location;
}

/* Returns the rule's index. */
static int add_rule(cJSON *rules, const char *id)
{
    int index = 0;
    for (const cJSON *rule = rules->child; rule; rule = rule->next, index++)
        if (strcmp(json_string(rule, "id"), id) == 0)
            return index;
    cJSON *rule = add_element(rules);
    must(cJSON_AddStringToObject(rule, "id", id));
    char buffer[512];
    Text link = text_on(buffer, sizeof buffer);
    text_add_rule_link(&link, id);
    if (has_rule_link(id))
        cJSON_AddStringToObject(rule, "helpUri", link.data);
    return index;
}

static void add_result(cJSON *list, cJSON *rules, const Group *group, const char *root)
{
    cJSON *result = add_element(list);
    char *body = describe_group(group);
    cJSON_AddStringToObject(result, "ruleId", group->finding.id);
    cJSON_AddNumberToObject(result, "ruleIndex", add_rule(rules, group->finding.id));
    cJSON_AddStringToObject(result, "level", severity_word(group->severity));
    add_message(result, body + strspn(body, " "));
    cJSON_AddNumberToObject(result, "occurrenceCount", (double)group->count);
    if (group->called.module)
        add_location(result, "locations", &group->called, root);
    if (group->created.module)
        add_message(add_location(result, "relatedLocations", &group->created, root), "the framebuffer is created here");
    free(body);
}

static void add_invocation(cJSON *run, const Outcome *outcome)
{
    cJSON *invocation = add_element(must(cJSON_AddArrayToObject(run, "invocations")));
    char *troubles[] = {describe_ending(outcome), describe_absence(outcome)};
    cJSON_AddBoolToObject(invocation, "executionSuccessful", !troubles[0] && !troubles[1]);
    cJSON *notifications = must(cJSON_AddArrayToObject(invocation, "toolExecutionNotifications"));
    for (size_t i = 0; i < COUNT_OF(troubles); i++) {
        if (troubles[i]) {
            cJSON *notification = add_element(notifications);
            cJSON_AddStringToObject(notification, "level", "error");
            add_message(notification, troubles[i]);
        }
        free(troubles[i]);
    }
}

void write_sarif(FILE *file, const Outcome *outcome)
{
    char *root = find_source_root();
    cJSON *log = must(cJSON_CreateObject());
    cJSON_AddStringToObject(
        log, "$schema", "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json");
    cJSON_AddStringToObject(log, "version", "2.1.0");
    cJSON *run = add_element(must(cJSON_AddArrayToObject(log, "runs")));
    cJSON *driver = cJSON_AddObjectToObject(cJSON_AddObjectToObject(run, "tool"), "driver");
    cJSON_AddStringToObject(driver, "name", "vkimageless");
    cJSON_AddStringToObject(driver, "version", VKIMAGELESS_VERSION);
    cJSON *rules = must(cJSON_AddArrayToObject(driver, "rules"));
    add_uri(cJSON_AddObjectToObject(cJSON_AddObjectToObject(run, "originalUriBaseIds"), "SRCROOT"), root, "/");
    add_invocation(run, outcome);
    cJSON *list = must(cJSON_AddArrayToObject(run, "results"));
    for (const Group *group = outcome->results->first; group; group = group->next)
        add_result(list, rules, group, root);

    char *json = must(cJSON_Print(log));
    fprintf(file, "%s\n", json);
    free(json);
    cJSON_Delete(log);
    free(root);
}
