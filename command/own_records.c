#include "own_records.h"

#include "findings/report_format.h"
#include "findings/wording.h"
#include "os/os.h"
#include "support.h"

cJSON *record_like(const cJSON *other, const char *type)
{
    static const char *const header[] = {"pid", "program", "process"};
    cJSON *record = must(cJSON_CreateObject());
    json_set_count(record, "schema", REPORT_SCHEMA);
    json_set_string(record, "type", type);
    for (size_t i = 0; i < COUNT_OF(header); i++)
        if (json_member(other, header[i]))
            json_set(record, header[i], cJSON_Duplicate(json_member(other, header[i]), true));
    return record;
}

cJSON *loss_record(const char *unchecked, const char *message, const char *fix)
{
    cJSON *record = record_like(NULL, "finding");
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
