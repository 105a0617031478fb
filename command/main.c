/* The vkimageless command: docs/command.md. */
#include "environment.h"
#include "output.h"
#include "reader.h"
#include "sources.h"
#include "support.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    Options options;
    Results results;
    Outcome outcome;
    FILE *records; /* every record read, in the next two; null unless a file wants them */
    char *record_bytes;
    size_t record_size;
    char *users_report;
    bool file_trouble;
} Job;

static FILE *open_or_complain(Job *job, const char *path, const char *mode)
{
    FILE *file = fopen(path, mode);
    if (!file) {
        complain("cannot %s %s: %s", mode[0] == 'r' ? "read" : "write", path, strerror(errno));
        job->file_trouble = true;
    }
    return file;
}

static void read_file(Job *job, const char *path)
{
    FILE *file = open_or_complain(job, path, "re");
    if (file) {
        job->file_trouble |= !read_report(&job->results, file, path, job->records);
        fclose(file);
    }
}

/* The processes write into a folder of our own, so that only this run's findings count, and so that a late one cannot
 * leave a file behind. False if the program could not be given the layer. */
static bool run_program(Job *job)
{
    const char *temporary = environment_value("TMPDIR");
    char *pattern = formatted("%s/vkimageless-XXXXXX", temporary ? temporary : "/tmp");
    char *folder = mkdtemp(pattern) ? realpath(pattern, NULL) : NULL;
    if (!folder) {
        complain("cannot make the folder %s: %s", pattern, strerror(errno));
        free(pattern);
        return false;
    }
    char *report = formatted("%s/report.jsonl", folder);
    bool prepared = environment_prepare(&job->options, report);
    if (prepared) {
        job->outcome.program = job->options.operands[0];
        job->outcome.ending = launch(job->options.operands);
        if (path_kind(report) != PATH_MISSING)
            read_file(job, report);
        job->file_trouble |= job->results.cut_records != 0; /* the disk is full, and findings may be missing */
    }
    unlink(report);
    rmdir(folder);
    free(report);
    free(folder);
    free(pattern);
    return prepared;
}

static void close_or_complain(Job *job, FILE *file, const char *path)
{
    bool failed = ferror(file);
    if (fclose(file) != 0 || failed) {
        complain("cannot write %s: %s", path, strerror(errno));
        job->file_trouble = true;
    }
}

static void write_file(Job *job, const char *path, void (*write_outcome)(FILE *, const Outcome *))
{
    FILE *file = path ? open_or_complain(job, path, "we") : NULL;
    if (file) {
        write_outcome(file, &job->outcome);
        close_or_complain(job, file, path);
    }
}

static void write_records(Job *job, const char *path, const char *mode)
{
    FILE *file = path ? open_or_complain(job, path, mode) : NULL;
    if (!file)
        return;
    fflush(job->records);
    setvbuf(file, NULL, _IONBF, 0); /* in one write, as others may be appending too */
    fwrite(job->record_bytes, 1, job->record_size, file);
    close_or_complain(job, file, path);
}

static bool wants_colour(void)
{
    const char *terminal = environment_value("TERM");
    return isatty(STDERR_FILENO) && !environment_value("NO_COLOR") && !(terminal && strcmp(terminal, "dumb") == 0);
}

static int exit_code(const Job *job)
{
    if (job->results.groups[SEVERITY_ERROR])
        return EXIT_FINDINGS;
    if (job->outcome.ending.code)
        return job->outcome.ending.code;
    if (job->file_trouble)
        return EXIT_WRONG_CALL;
    return job->results.processes ? EXIT_SUCCESS : EXIT_NOT_LOADED;
}

static int carry_out(Job *job)
{
    const Options *options = &job->options;
    if (options->reading) {
        for (char **path = options->operands; *path; path++)
            read_file(job, *path);
        if (job->file_trouble && !job->results.processes)
            return EXIT_WRONG_CALL;
    } else if (!run_program(job)) {
        return EXIT_WRONG_CALL;
    }
    signal(SIGPIPE, SIG_IGN); /* only now: the program would have inherited it */
    locate_sources(&job->results);
    results_join_by_place(&job->results);
    write_records(job, options->report, "we");
    write_records(job, job->users_report, "ae");
    write_file(job, options->junit, write_junit);
    write_file(job, options->sarif, write_sarif);
    if (options->reading || job->outcome.ending.started)
        write_text(stderr, &job->outcome, wants_colour());
    return exit_code(job);
}

/* A report_file in the user's environment is displaced by ours, and gets its records afterwards. */
static void keep_records(Job *job)
{
    const char *users_report = environment_value(SETTINGS_VARIABLE_PREFIX "REPORT_FILE");
    if (users_report && !job->options.reading)
        job->users_report = must(strdup(users_report));
    if (job->users_report || job->options.report)
        job->records = must(open_memstream(&job->record_bytes, &job->record_size));
}

int main(int argc, char **argv)
{
    static Job job;
    int code = options_parse(&job.options, argc, argv);
    if (code == OPTIONS_READY) {
        results_init(&job.results, &job.options.filter);
        job.outcome.results = &job.results;
        keep_records(&job);
        code = carry_out(&job);
        results_free(&job.results);
    }
    if (job.records)
        fclose(job.records);
    free(job.record_bytes);
    free(job.users_report);
    free(job.options.muted);
    if (job.outcome.ending.interrupted && code == EXIT_SIGNALLED + SIGINT)
        end_by_signal(SIGINT);
    return code;
}
