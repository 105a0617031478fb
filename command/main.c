/* The vkimageless command: docs/command.md. */
#include "output/files.h"
#include "output/guard.h"
#include "own_records.h"
#include "reader.h"
#include "run/collector.h"
#include "run/khronos.h"
#include "run/layer_variables.h"
#include "run/loader.h"
#include "run/nesting.h"
#include "support.h"
#include "system/system.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Options options;
    Environment environment; /* the program's */
    Sources sources;
    Baseline baseline;
    Results results;
    ReportWriter writer;
    OutputFiles files;
    Outcome outcome;
    OuterCommand outer;
    const char *users_report; /* a report_file in the environment, which gets the records at the end */
} Job;

static FILE *open_input(const char *path)
{
    return is_standard_stream(path) ? stdin : file_open(path, "r");
}

static void close_input(FILE *file)
{
    if (file && file != stdin)
        fclose(file);
}

static bool read_baseline(Job *job, const char *path)
{
    FILE *file = open_input(path);
    if (!file)
        complain("cannot read %s: %s", path, strerror(errno));
    bool good = file && baseline_read(&job->baseline, file, path);
    close_input(file);
    job->results.baseline = &job->baseline;
    return good;
}

/* While an outer command writes the baseline, that file may be missing or in conflict. */
static bool read_baselines(Job *job)
{
    const char *own = job->outer.judges_alone ? NULL : job->options.baseline;
    const char *outer = is_same_file(own, job->outer.baseline) ? NULL : job->outer.baseline;
    job->results.mark_known = own && !is_same_file(own, job->outer.baseline);
    return (!own || read_baseline(job, own)) && (!outer || read_baseline(job, outer));
}

static ReportWriter *wanted_writer(Job *job)
{
    return job->writer.records || job->writer.outer.shared_memory ? &job->writer : NULL;
}

static void read_reports(Job *job)
{
    for (char **path = job->options.operands; *path; path++) {
        Reader reader;
        FILE *file = open_input(*path);
        reader_start(&reader, &job->results, wanted_writer(job), file == stdin ? "the standard input" : *path);
        if (file)
            reader_take_file(&reader, file);
        else
            results_unreadable(&job->results, *path, strerror(errno));
        close_input(file);
        reader_finish(&reader);
    }
}

/* False if the program could not be given the layer. */
static bool run_program(Job *job)
{
    if (!set_layer_variables(&job->environment, &job->options) ||
        (job->options.khronos && !khronos_enable(&job->environment)) || !launch_prepare())
        return false;
    set_inner_variables(&job->environment, &job->options);
    channel_open(&job->writer.outer);
    job->results.all_known |= job->outer.judges_alone && job->writer.outer.shared_memory;
    job->writer.live = job->files.live_report;
    job->results.show = print_group;
    job->results.show_followers =
        text_same_word(job->options.on_error ? job->options.on_error : value_or(VARIABLE("ON_ERROR"), ""), "break");

    Reader reader;
    reader_start(&reader, &job->results, wanted_writer(job), "the run");
    if (job->options.khronos || environment_value(KHRONOS_VARIABLE)) /* by an outer command */
        reader.duplicates = duplicates_new();
    Collector *collector = collector_start(&reader);
    if (collector) {
        environment_set(&job->environment, CHANNEL_VARIABLE, collector_address(collector));
        job->outcome.ending = launch(job->options.operands, job->environment.entries);
        if (job->outcome.ending.orphaned) { /* the next run may have taken our files already */
            collector_abandon(collector);
            _Exit(EXIT_TROUBLE);
        }
        collector_finish(collector);
        job->outcome.absence_hint = loader_absence_hint();
    }
    if (job->outcome.ending.left_processes)
        reader_take_record(
            &reader, loss_record("processes that outlived the program",
                                 "the program has left processes running; what they find from now on is not counted",
                                 "make the program wait for its children, and start servers outside the command"));
    if (job->options.khronos)
        khronos_note_absence(&reader);
    if (job->writer.outer_lacks_records)
        results_damage(&job->results, "not all records have reached the command that runs this one");
    reader_finish(&reader);
    return collector;
}

/* One from a run that has not seen everything would lose entries. */
static bool write_baseline(Job *job)
{
    const char *path = job->options.outputs[OUTPUT_BASELINE];
    const Ending *ending = &job->outcome.ending;
    if (path && (job->results.damage || !job->results.processes || ending->code)) {
        complain("%s is not written, as the run is incomplete", path);
        return false;
    }
    return files_write(&job->files, OUTPUT_BASELINE, &job->outcome);
}

static bool write_files(Job *job)
{
    ReportWriter *writer = &job->writer;
    report_writer_end(writer, job->results.damage);
    bool good = !job->users_report || append_report(job->users_report, writer->records);
    /* A damaged report is not replaced by what could be read of it. */
    if (!job->results.damage || !output_is_input(&job->options, OUTPUT_REPORT))
        good &= files_write_report(&job->files, writer->records);
    good &= files_write(&job->files, OUTPUT_JUNIT, &job->outcome);
    good &= files_write(&job->files, OUTPUT_SARIF, &job->outcome);
    good &= files_write(&job->files, OUTPUT_PAGE, &job->outcome);
    return write_baseline(job) && good;
}

static bool prepare_report(Job *job)
{
    const char *report = job->options.outputs[OUTPUT_REPORT];
    const char *users = job->options.reading ? NULL : environment_value(SETTINGS_VARIABLE_PREFIX "REPORT_FILE");
    job->users_report = is_same_file(users, report) ? NULL : users;
    if (job->users_report && !append_report(job->users_report, NULL))
        return false;
    return (!report && !users) || report_writer_keep_records(&job->writer, job->files.targets[OUTPUT_REPORT]);
}

static int run_job(Job *job)
{
    const Options *options = &job->options;
    if (options->reading) /* a program must get the signals as they were, so launch_prepare blocks them instead */
        survive_failed_writes();
    if (!files_are_safe(options))
        return EXIT_TROUBLE;
    job->sources.root = source_root_find(options->source_root);
    bool ready = job->sources.root.path;
    if (!ready)
        job->sources.root = source_root_find(NULL);
    ready &= files_open(&job->files, &(Outcome){options, &job->results, .unfinished = true});
    if (!ready || !read_baselines(job) || !prepare_report(job))
        return EXIT_TROUBLE;

    if (options->reading)
        read_reports(job);
    else if (!run_program(job))
        return EXIT_TROUBLE;
    results_finish(&job->results);
    if (options->outputs[OUTPUT_PAGE])
        add_losses_of_page(&job->results);
    bool written = write_files(job);
    if (options->reading || job->outcome.ending.started)
        print_outcome(&job->outcome);
    int code = outcome_exit_code(&job->outcome);
    return !written && code == EXIT_SUCCESS ? EXIT_TROUBLE : code;
}

int main(int argc, char **argv)
{
    static Job job;
    argv = system_start(argv);
    for (argc = 0; argv[argc];)
        argc++;
    int code = loader_take_command(argv);
    if (code != OPTIONS_READY)
        return code;
    code = options_parse(&job.options, argc, argv);
    if (code == OPTIONS_READY) {
        job.outer = job.options.reading ? (OuterCommand){0} : outer_command();
        job.options.partial_run |= job.outer.present;
        job.environment = environment_copy();
        job.sources.symbols = symbols_new();
        baseline_init(&job.baseline);
        report_writer_init(&job.writer);
        results_init(&job.results, &job.sources);
        job.results.muted = &job.options.filter;
        job.results.all_known = job.options.outputs[OUTPUT_BASELINE];
        job.outcome = (Outcome){.options = &job.options, .results = &job.results};

        code = run_job(&job);

        files_close(&job.files);
        results_free(&job.results);
        report_writer_free(&job.writer);
        baseline_free(&job.baseline);
        symbols_free(job.sources.symbols);
        free(job.sources.root.path);
        environment_free(&job.environment);
    } else if (code == EXIT_TROUBLE) {
        job.sources.root = source_root_find(NULL);
        job.results.sources = &job.sources;
        files_void_earlier_results(&(Outcome){&job.options, &job.results, .unfinished = true});
        free(job.sources.root.path);
    }
    free(job.options.muted);
    end_as_interrupted(&job.outcome.ending, code);
    return code;
}
