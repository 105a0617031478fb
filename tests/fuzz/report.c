/* Any bytes as a report and as a baseline: no crash, no leak, and output that is harmless. */
#include "output/output.h"
#include "reader.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static char root[] = "/opt";
    static const Sources sources = {.root.path = root};
    static const Options options = {.reading = true};
    static Results results;
    static Baseline baseline;
    static Reader reader;
    FILE *report = size ? fmemopen((void *)data, size, "r") : NULL;
    if (!report)
        return 0;
    baseline_init(&baseline);
    baseline_parse(&baseline, (const char *)data, size, "baseline");
    results_init(&results, &sources);
    results.baseline = &baseline;
    reader_start(&reader, &results, NULL, "report");
    reader_take_file(&reader, report);
    reader_finish(&reader);
    results_finish(&results);
    fclose(report);

    char *text = NULL;
    size_t length = 0;
    FILE *output = open_memstream(&text, &length);
    const Outcome outcome = {.options = &options, .results = &results};
    write_text(output, &outcome);
    write_junit(output, &outcome);
    write_sarif(output, &outcome);
    write_page(output, &outcome);
    baseline_write(output, results.first);
    fclose(output);
    if (strlen(text) != length || strpbrk(text, "\x1b\r\b"))
        abort();
    free(text);
    results_free(&results);
    baseline_free(&baseline);
    return 0;
}
