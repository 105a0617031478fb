#include "report/callbacks.h"

#include <string.h>

/* A finding may come on any thread, where the program's allocator may not be called. */
static const Allocator c_library;

struct Delivery {
    Delivery *next;
    Message message;
    Finding finding; /* only its id */
    Labels labels, queue_labels;
    const char *whole, *body;
    char strings[];
};

void callbacks_init(Callbacks *callbacks)
{
    lock_init_recursive(&callbacks->turn);
    lock_init(&callbacks->lock);
}

static Delivery *take_waiting(Callbacks *callbacks)
{
    Delivery *delivery = callbacks->first_waiting;
    if (delivery) {
        callbacks->first_waiting = delivery->next;
        callbacks->waiting--;
    }
    return delivery;
}

void callbacks_finish(Callbacks *callbacks, const Allocator *allocator)
{
    while (callbacks->first_waiting) /* a callback has never returned */
        memory_free(&c_library, take_waiting(callbacks));
    listeners_clear(&callbacks->listeners, allocator);
    lock_finish(&callbacks->lock);
    lock_finish(&callbacks->turn);
}

void callbacks_add(Callbacks *callbacks, Listener *listener)
{
    lock_take(&callbacks->lock);
    listeners_add(&callbacks->listeners, listener);
    lock_release(&callbacks->lock);
}

Listener *callbacks_take(Callbacks *callbacks, uint64_t handle, bool utils)
{
    lock_take(&callbacks->lock);
    Listener *listener = listeners_take(&callbacks->listeners, handle, utils);
    lock_release(&callbacks->lock);
    return listener;
}

static size_t string_size(const char *string)
{
    return string ? strlen(string) + 1 : 0;
}

static char *copy_string(char **end, const char *string)
{
    size_t size = string_size(string);
    *end += size;
    return string ? memcpy(*end - size, string, size) : NULL;
}

/* The original may end after its text. */
static const Labels *copy_labels(Labels *copy, const Labels *labels)
{
    return labels ? memcpy(copy, labels, labels_size(labels)) : NULL;
}

Delivery *callbacks_prepare(Callbacks *callbacks, const Message *message, const Text *text, size_t body)
{
    lock_take(&callbacks->lock);
    bool wanted = listeners_after(&callbacks->listeners, 0, message->severity) &&
                  (message->severity == SEVERITY_ERROR || callbacks->waiting < MAX_WAITING_MESSAGES);
    lock_release(&callbacks->lock);
    size_t size = sizeof(Delivery) + text->length + 1 + string_size(message->finding->id);
    for (uint32_t i = 0; i < message->subject_count; i++)
        size += string_size(message->subjects[i].name);
    Delivery *delivery = wanted ? memory_take(&c_library, size) : NULL;
    if (!delivery)
        return NULL;

    char *end = delivery->strings;
    char *whole = copy_string(&end, text->data);
    whole[text->length - (whole[text->length - 1] == '\n')] = '\0';
    delivery->next = NULL;
    delivery->whole = whole;
    delivery->body = whole + body;
    delivery->finding = (Finding){.id = copy_string(&end, message->finding->id)};
    delivery->message = *message;
    delivery->message.finding = &delivery->finding;
    delivery->message.labels = copy_labels(&delivery->labels, message->labels);
    delivery->message.queue_labels = copy_labels(&delivery->queue_labels, message->queue_labels);
    for (uint32_t i = 0; i < message->subject_count; i++)
        delivery->message.subjects[i].name = copy_string(&end, message->subjects[i].name);
    return delivery;
}

/* The caller has the turn. The list may change while a callback runs, so each listener is called from a copy. */
static bool tell_all(Callbacks *callbacks, Delivery *delivery)
{
    bool vetoed = false;
    for (Listener listener = {0};;) {
        lock_take(&callbacks->lock);
        const Listener *next = listeners_after(&callbacks->listeners, listener.serial, delivery->message.severity);
        if (next)
            listener = *next;
        lock_release(&callbacks->lock);
        if (!next)
            break;
        vetoed |= listener_tell(&listener, &delivery->message, delivery->whole, delivery->body);
    }
    memory_free(&c_library, delivery);
    return vetoed;
}

/* The turn is tried and given up under the lock, so no message is left behind. True if this thread now has it. */
static bool add_waiting(Callbacks *callbacks, Delivery *delivery)
{
    lock_take(&callbacks->lock);
    *(callbacks->waiting++ ? &callbacks->last_waiting->next : &callbacks->first_waiting) = delivery;
    callbacks->last_waiting = delivery;
    bool taken = lock_try(&callbacks->turn);
    lock_release(&callbacks->lock);
    return taken;
}

static void end_turn(Callbacks *callbacks)
{
    lock_take(&callbacks->lock);
    for (Delivery *delivery; (delivery = take_waiting(callbacks));) {
        lock_release(&callbacks->lock);
        tell_all(callbacks, delivery);
        lock_take(&callbacks->lock);
    }
    lock_release(&callbacks->turn);
    lock_release(&callbacks->lock);
}

bool callbacks_deliver(Callbacks *callbacks, Delivery *delivery)
{
    bool vetoed = false;
    if (delivery->message.severity == SEVERITY_ERROR) {
        lock_take(&callbacks->turn);
        vetoed = tell_all(callbacks, delivery);
    } else if (!add_waiting(callbacks, delivery)) {
        return false;
    }
    end_turn(callbacks);
    return vetoed;
}
