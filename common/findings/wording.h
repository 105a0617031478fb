/* The layout of a finding as text. The command shares it. */
#pragma once

#include "findings/counts.h"
#include "findings/finding.h"

const char *severity_word(Severity severity);

/* Starts an indented row; the caller adds its content and the newline. */
void text_start_row(Text *text, const char *label);

/* The rows of the path, the two values, what goes unchecked, and the details. */
void text_add_values(Text *text, const Finding *finding);

/* `name` may be null. */
void text_add_object(Text *text, const char *type, uint64_t handle, const char *name);

bool has_rule_link(const char *id);
void text_add_rule_link(Text *text, const char *id);

/* The fix and the link to the rule. */
void text_add_remedy(Text *text, const Finding *finding);

void text_add_conversions(Text *text, const Tally *tally);

/* The end of a summary line: "; some checks were off (3 times)". Nothing if no coverage was lost. */
void text_add_unchecked(Text *text, const Tally *tally);

/* The whole message. Returns where its body, which is what callbacks get, starts. */
size_t text_add_message(Text *text, const Message *message);
/* One line, for a finding that has the same cause as an earlier one. */
void text_add_short_message(Text *text, const Message *message);
