#include "run/collector.h"

#include "findings/report_format.h"
#include "own_records.h"
#include "run/channel_server.h"
#include "support.h"
#include "system/system.h"

#include <stdlib.h>
#include <time.h>

enum { PAUSE_MILLISECONDS = 5, PAUSES_BETWEEN_PROCESS_CHECKS = 100, MAX_QUEUED_BYTES = 64 * 1024 * 1024 };

/* A program drops a record after it has waited five seconds for room. */
enum { RISKY_WAIT_SECONDS = 4 };

/* To one Vulkan instance. The program can write to the shared memory, so nothing in it is trusted. */
typedef struct Connection {
    struct Connection *next;
    ChannelMemory *shared_memory;
    int process;
    uint64_t read;
    bool broken;
    cJSON *start; /* its first record; the reading thread's */
} Connection;

/* What was in a ring. */
typedef struct Chunk {
    struct Chunk *next;
    Connection *connection;
    size_t size;  /* of this allocation */
    uint64_t end; /* in the ring */
    bool last;    /* it takes the connection over */
    char lines[];
} Chunk;

struct Collector {
    Reader *reader;
    ChannelServer *server;
    Connection *connections; /* the serving thread's */
    bool fell_behind;        /* the serving thread's */
    _Atomic bool stopping;
    _Atomic size_t queued_bytes;
    Thread *serving, *reading;
    Wakeup *changed;

    Lock lock; /* for the rest */
    Chunk *first, **end;
    bool served_all;
};

static void add_connection(ChannelMemory *shared_memory, int process, void *context)
{
    Collector *collector = context;
    Connection *connection = must(malloc(sizeof *connection));
    *connection = (Connection){.next = collector->connections, .shared_memory = shared_memory, .process = process};
    collector->connections = connection;
}

/* True if there was anything in the ring. */
static bool empty_ring(Collector *collector, Connection *connection, bool last)
{
    ChannelMemory *shared_memory = connection->shared_memory;
    uint64_t size = atomic_load(&shared_memory->written) - connection->read;
    connection->broken |= size > CHANNEL_RING_BYTES;
    size = connection->broken ? 0 : size;
    if (!size && !last)
        return false;
    Chunk *chunk = must(malloc(sizeof *chunk + (size_t)size + 1));
    for (size_t i = 0; i < size; i++)
        chunk->lines[i] = shared_memory->ring[connection->read++ % CHANNEL_RING_BYTES];
    chunk->lines[size] = '\0';
    atomic_store(&shared_memory->read, connection->read);
    chunk->next = NULL;
    chunk->size = sizeof *chunk + (size_t)size;
    atomic_fetch_add(&collector->queued_bytes, chunk->size);
    chunk->connection = connection;
    chunk->end = connection->read;
    chunk->last = last;

    lock_take(&collector->lock);
    *collector->end = chunk;
    collector->end = &chunk->next;
    lock_release(&collector->lock);
    wakeup_send(collector->changed);
    return size;
}

static bool has_ended(const Connection *connection, bool ask_system)
{
    return atomic_load(&connection->shared_memory->closed) || (ask_system && process_has_ended(connection->process));
}

static bool empty_rings(Collector *collector, bool ask_system, bool stopping)
{
    bool busy = false;
    for (Connection **link = &collector->connections, *connection; (connection = *link);) {
        bool last = stopping || has_ended(connection, ask_system);
        if (last) {
            atomic_store(&connection->shared_memory->abandoned, 1);
            *link = connection->next;
        } else {
            link = &connection->next;
        }
        busy |= empty_ring(collector, connection, last);
    }
    return busy;
}

static void serve(void *context)
{
    Collector *collector = context;
    bool busy = false;
    bool was_full = false;
    time_t full_since = 0;
    for (unsigned round = 1; !atomic_load(&collector->stopping); round++) {
        int pause = busy ? 1 : PAUSE_MILLISECONDS;
        channel_server_serve(collector->server, collector->connections ? pause : -1, add_connection, collector);
        /* All rings or none, so that a busy process cannot keep another waiting. */
        bool full = atomic_load(&collector->queued_bytes) >= MAX_QUEUED_BYTES;
        busy = full || empty_rings(collector, round % PAUSES_BETWEEN_PROCESS_CHECKS == 0, false);
        if (full && !was_full)
            full_since = time(NULL);
        collector->fell_behind |= full && time(NULL) - full_since >= RISKY_WAIT_SECONDS;
        was_full = full;
    }
    channel_server_serve(collector->server, 0, add_connection, collector); /* a client may still report a failure */
    empty_rings(collector, false, true);

    lock_take(&collector->lock);
    collector->served_all = true;
    lock_release(&collector->lock);
    wakeup_send(collector->changed);
}

static void add_repeats(cJSON *summary, const ChannelMemory *shared_memory)
{
    cJSON *hidden = json_set_array(summary, "repeats");
    cJSON *muted = json_set_array(summary, "muted");
    for (uint32_t i = 0; i < atomic_load(&shared_memory->repeats_used) && i < CHANNEL_REPEATS; i++) {
        const ChannelRepeat *repeat = &shared_memory->repeats[i];
        if (!atomic_load(&repeat->count))
            continue;
        cJSON *entry = json_push(repeat->key ? hidden : muted);
        char *id = copy_of_start(repeat->id, sizeof repeat->id);
        json_set_string(entry, "id", id);
        if (repeat->key)
            json_set_hexadecimal(entry, "key", repeat->key);
        json_set_count(entry, "count", atomic_load(&repeat->count));
        free(id);
    }
}

/* These two give the records that the layer would have written at the end of the instance. */

static cJSON *tally_of(const Connection *connection, const Figure *figure)
{
    cJSON *tally = record_like(connection->start, "tally");
    uint64_t kind = figure->kind;
    json_set_hexadecimal(tally, "key", figure->key);
    for (unsigned i = 0; i < FIGURE_VALUES && figure_name(kind, i); i++)
        json_set_count(tally, figure_name(kind, i), atomic_load(&figure->of[i]));
    return tally;
}

static cJSON *summary_of(const Connection *connection)
{
    const ChannelMemory *shared_memory = connection->shared_memory;
    cJSON *summary = record_like(connection->start, "summary");
    for (CountKind kind = 0; kind < COUNT_KINDS; kind++) {
        uint64_t sum = counts_get(&shared_memory->lines[0].counts, kind);
        for (uint32_t i = 1; i < atomic_load(&shared_memory->counts_used) && i < CHANNEL_COUNTS; i++)
            sum += counts_get(&shared_memory->lines[i].counts, kind);
        json_set_count(summary, count_name(kind), sum);
    }
    add_repeats(summary, shared_memory);
    return summary;
}

static void read_chunk(Reader *reader, Chunk *chunk)
{
    Connection *connection = chunk->connection;
    for (char *rest = chunk->lines; rest && *rest;) {
        const char *line = cut_line(&rest);
        if (!connection->start)
            connection->start = cJSON_Parse(line);
        reader_take_line(reader, line);
    }
    atomic_store(&connection->shared_memory->shown, chunk->end);
    if (!chunk->last)
        return;
    if (connection->broken)
        results_damage(reader->results, "process %d has overwritten the memory that held its findings",
                       connection->process);
    for (uint32_t i = 0;
         connection->start && i < atomic_load(&connection->shared_memory->figures_used) && i < CHANNEL_FIGURES; i++)
        reader_take_record(reader, tally_of(connection, &connection->shared_memory->figures[i]));
    if (connection->start)
        reader_take_record(reader, summary_of(connection));
    cJSON_Delete(connection->start);
    shared_memory_detach(connection->shared_memory, sizeof(ChannelMemory));
    free(connection);
}

static void read_chunks(void *context)
{
    Collector *collector = context;
    for (bool done = false; !done;) {
        wakeup_await(collector->changed);
        lock_take(&collector->lock);
        Chunk *chunk = collector->first;
        collector->first = NULL;
        collector->end = &collector->first;
        done = collector->served_all;
        lock_release(&collector->lock);

        for (Chunk *next; chunk; chunk = next) {
            next = chunk->next;
            read_chunk(collector->reader, chunk);
            atomic_fetch_sub(&collector->queued_bytes, chunk->size);
            free(chunk);
        }
    }
}

Collector *collector_start(Reader *reader)
{
    ChannelServer *server = channel_server_open();
    if (!server)
        return NULL;
    Collector *collector = must(malloc(sizeof *collector));
    *collector = (Collector){.reader = reader, .server = server, .changed = wakeup_new(), .end = &collector->first};
    lock_init(&collector->lock);
    collector->serving = thread_start(serve, collector);
    collector->reading = collector->serving ? thread_start(read_chunks, collector) : NULL;
    if (!collector->reading)
        collector_abandon(collector);
    return must(collector->reading ? collector : NULL);
}

const char *collector_address(const Collector *collector)
{
    return channel_server_address(collector->server);
}

void collector_finish(Collector *collector)
{
    atomic_store(&collector->stopping, true);
    channel_server_wake(collector->server);
    thread_join(collector->serving);
    thread_join(collector->reading);
    if (collector->fell_behind)
        reader_take_record(collector->reader,
                           loss_record("records that the program had to drop",
                                       "the command fell too far behind the program, which may have dropped records",
                                       "let the command's stderr be read promptly, or lower duplicate_message_limit"));
    unsigned failures = channel_server_failures(collector->server);
    if (failures)
        results_damage(collector->reader->results,
                       "%u Vulkan instance%s could not get the shared memory for reporting findings", failures,
                       plural(failures, "s"));
    channel_server_close(collector->server);
    wakeup_free(collector->changed);
    lock_finish(&collector->lock);
    free(collector);
}

void collector_abandon(Collector *collector)
{
    channel_server_remove_files(collector->server);
}
