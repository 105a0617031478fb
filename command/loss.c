#include "loss.h"

#include "findings/report_format.h"
#include "findings/wording.h"
#include "os/os.h"
#include "support.h"

cJSON *loss_record(const char *unchecked, const char *message, const char *fix)
{
    cJSON *record = must(cJSON_CreateObject());
    json_set_count(record, "schema", REPORT_SCHEMA);
    json_set_string(record, "type", "finding");
    json_set_count(record, "pid", process_id());
    json_set_string(record, "program", "vkimageless");
    json_set_string(record, "source", "command");
    json_set_string(record, "id", "IMAGELESS-limit");
    json_set_string(record, "severity", severity_word(SEVERITY_WARNING));
    json_set_string(record, "call", "vkimageless");
    json_set_string(record, "message", message);
    json_set_string(record, "fix", fix);
    json_set_string(record, "unchecked", unchecked);
    return record;
}
