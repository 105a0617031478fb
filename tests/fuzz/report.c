/* Any bytes as a report: no crash, no leak, and output that is harmless. */
#include "output.h"
#include "reader.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static Results results;
    FILE *report = size ? fmemopen((void *)data, size, "r") : NULL;
    if (!report)
        return 0;
    results_init(&results, NULL);
    read_report(&results, report, "report", NULL);
    fclose(report);
    results_join_by_place(&results);

    char *text = NULL;
    size_t length = 0;
    FILE *output = open_memstream(&text, &length);
    write_text(output, &(Outcome){.results = &results}, false);
    write_junit(output, &(Outcome){.results = &results});
    write_sarif(output, &(Outcome){.results = &results});
    fclose(output);
    if (strlen(text) != length || strpbrk(text, "\x1b\r\b"))
        abort();
    free(text);
    results_free(&results);
    return 0;
}
