/* SARIF 2.1.0, with what GitHub's code scanning requires beyond the standard. */
#include "catalog.h"
#include "findings/wording.h"
#include "output/output.h"
#include "support.h"
#include "system/system.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FOLLOWERS_SHOWN = 90 }; /* GitHub shows 100 locations of a result */

/* An id of a later release, or of the Khronos layer, has only its message. */
static const char *meaning_of(const Group *group)
{
    return catalog_meaning(group->finding.id) ? catalog_meaning(group->finding.id) : group->finding.message;
}

static void set_uri(cJSON *object, const char *path, const char *ending)
{
    size_t capacity = 3 * strlen(path) + 16;
    Text uri = text_on(must(malloc(capacity)), capacity);
    bool has_drive = path[0] != '/' && path_is_absolute(path);
    text_add(&uri, "%s%s", path_is_absolute(path) || !path[0] ? "file://" : "", has_drive ? "/" : "");
    for (const unsigned char *at = (const unsigned char *)path; *at; at++)
        text_add(&uri, isalnum(*at) || strchr(has_drive ? "/-._~:" : "/-._~", *at) ? "%c" : "%%%02X", *at);
    text_add(&uri, "%s", ending);
    json_set_string(object, "uri", uri.data);
    free(uri.data);
}

/* Braces would be placeholders. In a result's message, brackets would be links too. */
static void set_text(cJSON *object, const char *key, const char *text)
{
    bool has_links = strcmp(key, "message") == 0;
    size_t capacity = 2 * strlen(text) + 1;
    Text escaped = text_on(must(malloc(capacity)), capacity);
    for (const char *at = text; *at; at++) {
        text_add_bytes(&escaped, at, *at == '{' || *at == '}');
        text_add_bytes(&escaped, "\\",
                       has_links && (*at == '[' || *at == ']' || (*at == '\\' && (at[1] == '[' || at[1] == ']'))));
        text_add_bytes(&escaped, at, 1);
    }
    json_set_string(json_set_object(object, key), "text", escaped.data);
    free(escaped.data);
}

static cJSON *add_location(cJSON *result, const char *key, const cJSON *frame, const char *fallback,
                           const SourceRoot *root)
{
    cJSON *list = json_member(result, key);
    cJSON *location = json_push(list ? list : json_set_array(result, key));
    cJSON *physical = json_set_object(location, "physicalLocation");
    cJSON *artifact = json_set_object(physical, "artifactLocation");
    const char *file = json_string(frame, "file");
    const char *path = file ? file : json_string(frame, "module");
    path = path && *path ? path : fallback;
    const char *relative = path_is_absolute(path) ? source_root_strip(root, path) : path;
    set_uri(artifact, relative ? relative : path, "");
    if (relative)
        json_set_string(artifact, "uriBaseId", "SRCROOT");
    uint64_t line = file ? json_count(frame, "line") : 0;
    json_set_count(json_set_object(physical, "region"), "startLine", line ? line : 1);
    if (frame && !file)
        json_set_count(json_set_object(physical, "address"), "relativeAddress", json_hexadecimal(frame, "offset"));
    return location;
}

/* Returns the rule's index. */
static uint64_t add_rule(cJSON *rules, const Group *group)
{
    const char *id = group->finding.id;
    uint64_t index = 0;
    for (const cJSON *rule = rules->child; rule; rule = rule->next, index++)
        if (json_is(rule, "id", id))
            return index;

    char buffer[512];
    Text link = text_on(buffer, sizeof buffer);
    if (group_has_rule_link(group))
        text_add_rule_link(&link, id);
    char *full = formatted("%s%s", link.length ? "A rule of the Vulkan specification: " : "", meaning_of(group));
    char *help = formatted("%s %s%s%s", full,
                           is_from_khronos(group->record) ? "The Khronos validation layer reports this."
                                                          : "Each result gives the values that were found, and a fix.",
                           link.length ? " See " : "", link.data);
    cJSON *rule = json_push(rules);
    json_set_string(rule, "id", id);
    set_text(rule, "shortDescription", meaning_of(group));
    set_text(rule, "fullDescription", full);
    set_text(rule, "help", help);
    json_set_string(rule, "helpUri", link.length ? link.data : NULL);
    json_set_string(json_set_object(rule, "defaultConfiguration"), "level", severity_word(group->severity));
    free(help);
    free(full);
    return index;
}

/* Equal related locations are not allowed, so each has an id. */
static void add_followers(cJSON *result, const Group *leader, const char *program, const SourceRoot *root)
{
    uint64_t number = 1;
    for (const Group *group = leader->follower; group && number <= MAX_FOLLOWERS_SHOWN; group = group->follower) {
        char *words = formatted("the same cause: %s: %s", group->finding.id, group->finding.message);
        cJSON *location = add_location(result, "relatedLocations",
                                       frame_to_show(json_first(group->record, "stack"), root), program, root);
        json_set_count(location, "id", number++);
        set_text(location, "message", words);
        free(words);
    }
}

static void add_result(cJSON *list, cJSON *rules, const Group *group, const SourceRoot *root)
{
    cJSON *result = json_push(list);
    char *body = describe_group(group);
    char *fingerprint = formatted("%016" PRIx64 ":1", group_fingerprint(group));
    json_set_string(result, "ruleId", group->finding.id);
    json_set_count(result, "ruleIndex", add_rule(rules, group));
    json_set_string(result, "level", severity_word(group->severity));
    set_text(result, "message", body + strspn(body, " "));
    json_set_count(result, "occurrenceCount", group_times(group));
    if (group->finding.unchecked)
        json_set_string(json_set_object(result, "properties"), "unchecked", group->finding.unchecked);
    /* GitHub reads no other kind. The one that it would compute is the same for all callers of a wrapper. */
    json_set_string(json_set_object(result, "partialFingerprints"), "primaryLocationLineHash", fingerprint);

    const char *program = group->program && *group->program ? group->program : "program";
    add_location(result, "locations", frame_to_show(json_first(group->record, "stack"), root), program, root);
    if (finding_creation(group->record))
        set_text(add_location(result, "relatedLocations", finding_creation(group->record), program, root), "message",
                 "the framebuffer is created here");
    for (const cJSON *cause = json_first(group->record, "causes"); cause; cause = cause->next) {
        char *words = harmless_copy(json_string(cause, "label"), false);
        if (words && json_first(cause, "stack"))
            set_text(add_location(result, "relatedLocations", frame_to_show(json_first(cause, "stack"), root), program,
                                  root),
                     "message", words);
        free(words);
    }
    add_followers(result, group, program, root);
    free(fingerprint);
    free(body);
}

static void notify(cJSON *notifications, const char *level, const char *text)
{
    cJSON *notification = json_push(notifications);
    json_set_string(notification, "level", level);
    set_text(notification, "message", text);
}

/* Notes go here, since every result becomes an alert. */
static void add_invocation(cJSON *run, const Outcome *outcome)
{
    cJSON *invocation = json_push(json_set_array(run, "invocations"));
    cJSON *notifications = json_set_array(invocation, "toolExecutionNotifications");
    for (Failure failure = 0; failure < FAILURE_KINDS; failure++) {
        char *text = describe_failure(outcome, failure);
        if (text)
            notify(notifications, "error", text);
        free(text);
    }
    json_set(invocation, "executionSuccessful", cJSON_CreateBool(!notifications->child));
    char *losses = describe_losses(outcome->results);
    if (losses) {
        notify(notifications, "warning", losses);
        json_set_string(json_set_object(invocation, "properties"), "unchecked", losses);
    }
    free(losses);
    for (const Group *group = outcome->results->first; group; group = group->next)
        if (group->severity == SEVERITY_NOTE && group->standing == STANDING_NEW)
            notify(notifications, "note", group->finding.message);
}

void write_sarif(FILE *file, const Outcome *outcome)
{
    const SourceRoot *root = &outcome->results->sources->root;
    cJSON *log = must(cJSON_CreateObject());
    json_set_string(log, "$schema",
                    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json");
    json_set_string(log, "version", "2.1.0");
    cJSON *run = json_push(json_set_array(log, "runs"));
    cJSON *driver = json_set_object(json_set_object(run, "tool"), "driver");
    json_set_string(driver, "name", "vkimageless");
    json_set_string(driver, "version", VKIMAGELESS_VERSION);
    cJSON *rules = json_set_array(driver, "rules");
    set_uri(json_set_object(json_set_object(run, "originalUriBaseIds"), "SRCROOT"), root->path, "/");
    add_invocation(run, outcome);

    cJSON *list = json_set_array(run, "results");
    for (const Group *group = outcome->results->first; group; group = group->next)
        if (group->severity != SEVERITY_NOTE && group->standing == STANDING_NEW && group_leads(group))
            add_result(list, rules, group, root);

    char *json = must(cJSON_Print(log));
    fprintf(file, "%s\n", json);
    free(json);
    cJSON_Delete(log);
}
