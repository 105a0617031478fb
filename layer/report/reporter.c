#include "report/reporter.h"

#include "report/wording.h"

#include <string.h>

bool reporter_init(Reporter *reporter, const Settings *settings, const Allocator *allocator)
{
    lock_init_recursive(&reporter->lock);
    reporter->settings = settings;
    reporter->process = process_id();
    reporter->space = memory_take(allocator, sizeof *reporter->space);
    return reporter->space;
}

void reporter_finish(Reporter *reporter, const Allocator *allocator)
{
    output_close(&reporter->log);
    output_close(&reporter->report);
    listeners_clear(&reporter->listeners, allocator);
    memory_free(allocator, reporter->space);
    lock_finish(&reporter->lock);
}

/* Straight to stderr: the other ways out are what has failed. */
static void give_up_on(Output *output, const char *key, const char *name, int error)
{
    char buffer[MAX_PATH_BYTES + 256];
    Text text = text_on(buffer, sizeof buffer);
    text_add(&text, "warning IMAGELESS-output\n  cannot write %s \"", key);
    text_add_harmless(&text, name);
    text_add(&text, "\": %s; findings go to stderr\n", error_words(error));
    stderr_write(text.data, text.length);
    output_close(output);
}

static void check_log(Reporter *reporter, int error)
{
    if (error) {
        give_up_on(&reporter->log, "log_filename", reporter->settings->log_filename, error);
        reporter->to_stderr = true;
    }
}

static void check_report(Reporter *reporter, int error)
{
    if (error) {
        give_up_on(&reporter->report, "report_file", reporter->settings->report_file, error);
        reporter->to_stderr = true;
    }
}

static void write_record(Reporter *reporter, size_t length)
{
    check_report(reporter, output_write(&reporter->report, reporter->space->record.line, length));
}

void reporter_start(Reporter *reporter)
{
    const Settings *settings = reporter->settings;
    lock_take(&reporter->lock);
    if (text_same_word(settings->log_filename, "stderr"))
        reporter->to_stderr = true;
    else if (*settings->log_filename)
        check_log(reporter, output_open(&reporter->log, settings->log_filename));
    if (*settings->report_file)
        check_report(reporter, output_open(&reporter->report, settings->report_file));
    if (reporter->report.open)
        write_record(reporter, record_start(&reporter->space->record));
    lock_release(&reporter->lock);
}

static bool has_hidden_repeats(const Repeats *repeats)
{
    for (size_t i = 0; i < REPEAT_ENTRIES; i++)
        if (repeats->entries[i].hidden)
            return true;
    return false;
}

void reporter_summarise(Reporter *reporter, const Tally *device_tally)
{
    lock_take(&reporter->lock);
    Tally tally = device_tally ? *device_tally : (Tally){0};
    tally.errors = reporter->errors;
    tally.warnings = reporter->warnings;
    reporter->errors = reporter->warnings = 0;
    bool due = device_tally || !reporter->summarised || tally.errors || tally.warnings;
    while (reporter->report.open && (due || has_hidden_repeats(&reporter->repeats))) {
        write_record(reporter, record_summary(&reporter->space->record, &tally, &reporter->repeats));
        tally = (Tally){0};
        due = false;
    }
    reporter->summarised = true;
    lock_release(&reporter->lock);
}

Text reporter_phrase(Reporter *reporter)
{
    return text_on(reporter->space->phrases + reporter->phrases_used,
                   sizeof reporter->space->phrases - reporter->phrases_used);
}

const char *reporter_keep(Reporter *reporter, const Text *phrase)
{
    /* The last byte is never given away, so a full space still yields empty phrases. */
    reporter->phrases_used += phrase->length + (phrase->length + 1 < phrase->capacity);
    return phrase->data;
}

static void write_text(Reporter *reporter, const Text *text, bool heard)
{
    if (reporter->log.open)
        check_log(reporter, output_write(&reporter->log, text->data, text->length));
    if (reporter->to_stderr || (!reporter->log.open && !heard))
        stderr_write(text->data, text->length);
}

bool reporter_send(Reporter *reporter, const Message *message)
{
    /* Files first: a callback may never return. */
    if (reporter->report.open)
        write_record(reporter, record_finding(&reporter->space->record, message));
    Text text = text_on(reporter->space->text, sizeof reporter->space->text);
    size_t body = text_add_message(&text, message);
    write_text(reporter, &text, listeners_want(&reporter->listeners, message->severity));
    text.data[text.length - (text.data[text.length - 1] == '\n')] = '\0';
    return listeners_tell(&reporter->listeners, message, text.data, text.data + body);
}
