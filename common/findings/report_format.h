/* What the writers and the readers of a report agree on. docs/report-format.md describes the records. */
#pragma once

enum { REPORT_SCHEMA = 1 };

enum { RECORD_STRING_BYTES = 48 * 1024 }; /* all the strings of one record */
