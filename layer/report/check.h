/* One Vulkan call under check: where rules put their findings, and what then becomes of the call.
 *
 *     if (view->levels != 1)
 *         report_error(check, i, &(Finding){.id = "VUID-...", .message = say(check, "%s has ...", say_object(...))});
 *
 * The first phrase takes the reporter's lock and the report releases it, so every phrase must end in a report. Until
 * then a Check is only a few words on the stack. */
#pragma once

#include "base/registry.h"
#include "findings/marks.h"
#include "report/reporter.h"

typedef struct {
    Reporter *reporter;
    const struct Device *device; /* optional */
    const char *call;
    const char *draw;             /* for a draw: its name in ids; see base/draws.h */
    const Object *command_buffer; /* these three are optional */
    const Labels *labels, *queue_labels;
    Marks *marks;        /* gets its errors and warnings; optional */
    const Stack *stack;  /* of the call, from its first finding on */
    uint32_t violations; /* every error */
    uint32_t errors;     /* those that are not muted */
    bool quiet;          /* only notes go out: the rules run for the sake of conversion */
    bool skip;           /* keep the call from the driver */
    bool exiting;        /* the process is: take no stack, and call no callback */
    bool writing;
} Check;

COLD PRINTF_LIKE(2, 3) const char *say(Check *check, const char *format, ...);
COLD const char *say_number(Check *check, uint64_t number);

/* `view "hdr"`, or `view 0x5591c0` for one without a name. */
COLD const char *say_object(Check *check, const Object *object);
COLD const char *say_named(Check *check, Names names, uint64_t value);
COLD const char *say_as_c(Check *check, Names names, uint64_t value);

/* Two ways to fix a mistake, of which either may be null. Each must work by itself, unless it starts with "if", and
 * gives the changes as C statements where it can. tests/test_fixes.c applies them. */
COLD const char *say_either(Check *check, const char *first, const char *second);
/* For a phrase of several parts. No other phrase may be started between the two. */
COLD Text phrase_start(Check *check);
COLD const char *phrase_end(Check *check, const Text *phrase);

/* An error is followed by whatever on_error asks for. */
COLD void report_error(Check *check, uint32_t attachment, const Finding *finding);
COLD void report_warning(Check *check, uint32_t attachment, const Finding *finding);
COLD void report_note(Check *check, const Finding *finding);

/* For every loss of coverage: the layer stops checking something that it would otherwise check, and finding->unchecked
 * says what. It is a warning, and is counted in the summary even if it is muted. The id is IMAGELESS-limit unless the
 * finding has another. */
COLD void report_unchecked(Check *check, const Finding *finding);

/* For a chain that does not end. No driver could walk it, so the call is skipped whatever the settings. */
COLD void report_endless_chain(Check *check, const char *path);

/* The loss of coverage for a count past one of the layer's limits. */
COLD void report_past_limit(Check *check, const char *path, uint32_t count, uint32_t limit, const char *unchecked);
/* The loss of coverage for a feature whose structure was chained without its extension or version. */
COLD void report_uncertain_feature(Check *check, const char *feature, const char *unchecked);
