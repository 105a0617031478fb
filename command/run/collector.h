/* Takes the records of the program's processes while they run.
 *
 * One thread gives each instance its shared memory, and empties the rings into a queue. Another gives the records to
 * the reader. So the program waits for debug information or for a slow terminal only when the queue is full. */
#pragma once

#include "reader.h"

typedef struct Collector Collector;

/* Null after a complaint. The reader and its results are the collector's until it is finished. */
Collector *collector_start(Reader *reader);
const char *collector_address(const Collector *collector);
/* Reads what is left, with the counts of processes that are still running, and frees the collector. */
void collector_finish(Collector *collector);
/* For a command that ends at once. */
void collector_abandon(Collector *collector);
