#include "report/reporter.h"

#include "findings/wording.h"

#include <string.h>

bool reporter_init(Reporter *reporter, const Settings *settings, const Allocator *allocator)
{
    lock_init_recursive(&reporter->lock);
    lock_init(&reporter->names_lock);
    callbacks_init(&reporter->callbacks);
    stacks_init(&reporter->stacks);
    reporter->settings = settings;
    reporter->process = process_id();
    reporter->space = memory_take(allocator, sizeof *reporter->space);
    return reporter->space;
}

void reporter_finish(Reporter *reporter, const Allocator *allocator)
{
    output_close(&reporter->log);
    output_close(&reporter->report);
    channel_close(&reporter->channel);
    callbacks_finish(&reporter->callbacks, allocator);
    memory_free(allocator, reporter->space);
    stacks_finish(&reporter->stacks);
    lock_finish(&reporter->names_lock);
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

static void give_up_on_command(Reporter *reporter, const char *reason)
{
    char buffer[256];
    Text text = text_on(buffer, sizeof buffer);
    text_add(&text, "warning IMAGELESS-output\n  cannot reach the vkimageless command: %s; findings go to stderr\n",
             reason);
    if (!reporter->to_stderr)
        stderr_write(text.data, text.length);
    reporter->to_stderr = true;
}

static void write_to_file(Reporter *reporter, size_t length)
{
    if (reporter->report.open)
        check_report(reporter, output_write(&reporter->report, reporter->space->record.line, length));
}

static void write_to_command(Reporter *reporter, size_t length)
{
    if (!channel_write(&reporter->channel, reporter->space->record.line, length))
        give_up_on_command(reporter, "it has ended or stopped");
}

static bool wants_records(const Reporter *reporter)
{
    return reporter->report.open || reporter->channel.shared_memory;
}

/* Returns the length of the start record, or 0 if nobody wants it. */
static size_t greet_command(Reporter *reporter)
{
    int error = channel_open(&reporter->channel);
    if (error)
        give_up_on_command(reporter, error_words(error));
    if (!wants_records(reporter))
        return 0;
    reporter->space->record.process = process_token();
    size_t length = record_start(&reporter->space->record);
    write_to_command(reporter, length);
    return length;
}

void reporter_start(Reporter *reporter)
{
    const Settings *settings = reporter->settings;
    lock_take(&reporter->lock);
    if (*settings->log_filename && !text_same_word(settings->log_filename, "stderr"))
        check_log(reporter, output_open(&reporter->log, settings->log_filename));
    if (*settings->report_file)
        check_report(reporter, output_open(&reporter->report, settings->report_file));
    write_to_file(reporter, greet_command(reporter));
    reporter->to_stderr |= text_same_word(settings->log_filename, "stderr");
    lock_release(&reporter->lock);
}

static bool has_unsummarised_repeats(const Repeats *repeats)
{
    for (uint32_t i = 0; repeats && i < repeats->count; i++)
        if (repeats->entries[i].hidden != repeats->entries[i].summarised)
            return true;
    return false;
}

/* As many as the repeats need. The first has the tally. */
static void write_summaries(Reporter *reporter, Tally tally)
{
    uint32_t next = 0;
    do {
        write_to_file(reporter, record_summary(&reporter->space->record, &tally, reporter->repeats, &next));
        tally = (Tally){0};
    } while (reporter->repeats && next < reporter->repeats->count);
}

static void write_tallies(Reporter *reporter)
{
    for (uint32_t i = 0; i < reporter->figure_count; i++) {
        const Figure *figure = reporter->space->figures[i].live;
        uint64_t *written = reporter->space->figures[i].written;
        uint64_t values[FIGURE_VALUES];
        for (unsigned v = 0; v < FIGURE_VALUES; v++) {
            uint64_t now = atomic_load(&figure->of[v]);
            uint64_t before = v < FIGURE_ALIVE ? written[v] : 0;
            values[v] = now > before ? now - before : 0; /* the count of unrecorded frames can fall */
            written[v] += values[v];
        }
        if (values[0] || values[1])
            write_to_file(reporter, record_tally(&reporter->space->record, figure, values));
    }
}

/* The command needs none of this: it reads the counts in the shared memory. */
void reporter_summarise(Reporter *reporter, const Tally *device_tally)
{
    lock_take(&reporter->lock);
    Tally tally = device_tally ? *device_tally : (Tally){0};
    tally.of[COUNT_ERRORS] = reporter->found.of[COUNT_ERRORS];
    tally.of[COUNT_WARNINGS] = reporter->found.of[COUNT_WARNINGS];
    tally.of[COUNT_UNCHECKED] = reporter->found.of[COUNT_UNCHECKED];
    bool due = device_tally || !reporter->summarised || tally.of[COUNT_ERRORS] || tally.of[COUNT_WARNINGS] ||
               tally.of[COUNT_UNCHECKED];
    if (reporter->report.open)
        write_tallies(reporter);
    if (reporter->report.open && (due || has_unsummarised_repeats(reporter->repeats)))
        write_summaries(reporter, tally);

    for (uint32_t i = 0; reporter->repeats && i < reporter->repeats->count; i++)
        reporter->repeats->entries[i].summarised = reporter->repeats->entries[i].hidden;
    reporter->found = (Tally){0};
    reporter->summarised = true;
    lock_release(&reporter->lock);
}

static void notice_fork(Reporter *reporter)
{
    if (reporter->channel.shared_memory && reporter->channel.process != process_id()) {
        greet_command(reporter);
        reporter->repeats = NULL;
    }
}

RecordSpace *reporter_start_record(Reporter *reporter)
{
    notice_fork(reporter);
    return wants_records(reporter) ? &reporter->space->record : NULL;
}

void reporter_write_record(Reporter *reporter, cJSON *record)
{
    size_t length = line_close(&reporter->space->record, record);
    write_to_file(reporter, length);
    write_to_command(reporter, length);
}

Figure *reporter_figure(Reporter *reporter, FigureKind kind, uint64_t key)
{
    for (uint32_t i = 0; i < reporter->figure_count; i++)
        if (reporter->space->figures[i].live->key == key && reporter->space->figures[i].live->kind == kind)
            return reporter->space->figures[i].live;
    ChannelMemory *shared_memory = reporter->process == process_id() ? reporter->channel.counted : NULL;
    uint32_t index = reporter->figure_count;
    if (index == CHANNEL_FIGURES)
        return NULL;
    reporter->figure_count++;
    memset(&reporter->space->figures[index], 0, sizeof reporter->space->figures[index]);
    Figure *figure = shared_memory ? &shared_memory->figures[index] : &reporter->space->figures[index].own;
    figure->key = key;
    figure->kind = kind;
    if (shared_memory)
        atomic_store(&shared_memory->figures_used, index + 1);
    return reporter->space->figures[index].live = figure;
}

static Repeats *repeats_of(Reporter *reporter)
{
    notice_fork(reporter);
    if (!reporter->repeats) {
        reporter->repeats = &reporter->space->repeats;
        repeats_clear(reporter->repeats);
    }
    return reporter->repeats;
}

static void share_repeat(Reporter *reporter, const Repeat *repeat)
{
    channel_set_repeat(&reporter->channel, (uint32_t)(repeat - reporter->repeats->entries),
                       repeat->muted ? 0 : repeat->key, repeat->id, repeat->hidden);
}

/* A total goes into the shared memory after what it counts, so a process that is killed between the two has lost
 * nothing. */
static void share_total(Reporter *reporter, Severity severity)
{
    if (severity == SEVERITY_NOTE)
        return;
    CountKind kind = severity == SEVERITY_ERROR ? COUNT_ERRORS : COUNT_WARNINGS;
    reporter->found.of[kind]++;
    channel_count(&reporter->channel, kind);
}

Repeat *reporter_count(Reporter *reporter, Message *message, const Identity *identity, uint64_t object)
{
    Repeats *repeats = repeats_of(reporter);
    uint32_t limit = reporter->settings->duplicate_message_limit;
    if (!limit) {
        message->key = repeats_key(message->finding->id, identity->of[BY_PLACE_AND_NAMES]);
        return NULL;
    }
    Repeat *repeat = repeats_find(repeats, message->finding->id, identity);
    RepeatVerdict verdict = repeats_count(repeats, repeat, object, limit);
    if (repeats->crowded)
        atomic_store(&reporter->crowded, true);
    message->key = repeat->key;
    message->last = verdict == REPEAT_SHOWN_LAST;
    message->hidden = verdict == REPEAT_HIDDEN;
    share_repeat(reporter, repeat);
    if (message->hidden)
        share_total(reporter, message->severity);
    return repeat;
}

void reporter_count_muted(Reporter *reporter, const char *id)
{
    if (!wants_records(reporter))
        return;
    Repeat *repeat = repeats_find_muted(repeats_of(reporter), id);
    repeat->hidden++;
    share_repeat(reporter, repeat);
}

void reporter_count_unchecked(Reporter *reporter)
{
    notice_fork(reporter);
    reporter->found.of[COUNT_UNCHECKED]++;
    channel_count(&reporter->channel, COUNT_UNCHECKED);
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

/* `text` has the whole message. Of those with one cause, only the first is written so. */
static void write_text(Reporter *reporter, const Message *message, Text *text, bool heard)
{
    if (heard && !reporter->log.open && !reporter->to_stderr)
        return;
    uint64_t cause = message->finding->same_cause;
    if (cause && !repeats_is_new_cause(reporter->repeats, cause)) {
        *text = text_on(text->data, text->capacity);
        text_add_short_message(text, message);
    }
    if (reporter->log.open)
        check_log(reporter, output_write(&reporter->log, text->data, text->length));
    if (reporter->to_stderr || !reporter->log.open)
        stderr_write(text->data, text->length);
}

static void write_records(Reporter *reporter, const Message *message)
{
    if (wants_records(reporter)) {
        size_t length = record_finding(&reporter->space->record, message);
        write_to_file(reporter, length);
        write_to_command(reporter, length);
    }
    share_total(reporter, message->severity);
    if (message->severity == SEVERITY_ERROR && reporter->settings->on_error >= ON_ERROR_BREAK)
        channel_await_shown(&reporter->channel);
}

Delivery *reporter_send(Reporter *reporter, const Message *message, bool to_callbacks)
{
    if (!message->hidden)
        write_records(reporter, message);
    Text text = text_on(reporter->space->text, sizeof reporter->space->text);
    size_t body = text_add_message(&text, message);
    Delivery *delivery = to_callbacks ? callbacks_prepare(&reporter->callbacks, message, &text, body) : NULL;
    if (!message->hidden)
        write_text(reporter, message, &text, delivery);
    return delivery;
}
