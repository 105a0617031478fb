#include "report/check.h"

#include "base/hash.h"
#include "findings/stable_names.h"

#include <inttypes.h>

static void start_writing(Check *check)
{
    if (!check->writing) {
        if (!check->stack && !check->exiting) /* before the lock */
            check->stack = stack_capture(&check->reporter->stacks, MAX_STACK_DEPTH);
        lock_take(&check->reporter->lock);
        check->reporter->phrases_used = 0;
        check->writing = true;
    }
}

Text phrase_start(Check *check)
{
    start_writing(check);
    return reporter_phrase(check->reporter);
}

const char *phrase_end(Check *check, const Text *phrase)
{
    return reporter_keep(check->reporter, phrase);
}

const char *say(Check *check, const char *format, ...)
{
    Text phrase = phrase_start(check);
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&phrase, format, arguments);
    va_end(arguments);
    return phrase_end(check, &phrase);
}

const char *say_number(Check *check, uint64_t number)
{
    return say(check, "%" PRIu64, number);
}

/* A copy, as another thread may rename the object. Null if it has no name. */
static const char *say_name(Check *check, const Object *object)
{
    Text phrase = phrase_start(check);
    lock_take(&check->reporter->names_lock);
    text_add(&phrase, "%s", object->name ? object->name : "");
    lock_release(&check->reporter->names_lock);
    return phrase.length ? phrase_end(check, &phrase) : NULL;
}

const char *say_object(Check *check, const Object *object)
{
    const char *name = say_name(check, object);
    Text phrase = phrase_start(check);
    const char *word = kind_names[object->kind].word;
    if (name) {
        text_add(&phrase, "%s \"", word);
        text_add_harmless(&phrase, name);
        text_add(&phrase, "\"");
    } else {
        text_add(&phrase, "%s 0x%" PRIx64, word, object->handle);
    }
    return phrase_end(check, &phrase);
}

static const char *say_spelled(Check *check, Names names, uint64_t value, Spelling spelling)
{
    Text phrase = phrase_start(check);
    text_add_named(&phrase, names, value, spelling);
    return phrase_end(check, &phrase);
}

const char *say_named(Check *check, Names names, uint64_t value)
{
    return say_spelled(check, names, value, SPELL_SHORT);
}

const char *say_as_c(Check *check, Names names, uint64_t value)
{
    return say_spelled(check, names, value, SPELL_AS_C);
}

const char *say_either(Check *check, const char *first, const char *second)
{
    if (first && second)
        return say(check, "%s\nor: %s", first, second);
    return first ? first : second;
}

static void add_subject(Check *check, Message *message, const Object *object)
{
    if (object && object->handle)
        message->subjects[message->subject_count++] =
            (Subject){(Kind)object->kind, object->handle, say_name(check, object), object->created};
}

static Delivery *show(Check *check, Message *message)
{
    for (size_t i = 0; i < FINDING_OBJECTS; i++)
        add_subject(check, message, message->finding->objects[i]);
    add_subject(check, message, check->command_buffer);
    message->labels = check->labels;
    message->queue_labels = check->queue_labels;
    message->called = check->reporter->settings->call_sites ? check->stack : NULL;
    return reporter_send(check->reporter, message, !check->exiting);
}

/* What the finding is about, or null. */
static const Object *first_object(const Finding *finding)
{
    for (size_t i = 0; !finding->topic && i < FINDING_OBJECTS; i++)
        if (finding->objects[i] && finding->objects[i]->handle)
            return finding->objects[i];
    return NULL;
}

/* Its serial number, or 0. */
static uint32_t first_image(const Finding *finding)
{
    for (size_t i = 0; i < FINDING_OBJECTS; i++)
        if (finding->objects[i] && finding->objects[i]->kind == KIND_IMAGE)
            return finding->objects[i]->serial;
    return 0;
}

static uint64_t hash_labels(const Labels *labels, uint64_t seed)
{
    const char *names[MAX_LABELS];
    for (uint32_t i = 0, count = labels_list(labels, names); i < count; i++)
        seed = stable_name_hash(names[i], seed);
    return seed + 1;
}

static uint64_t hash_object_name(const Object *object, uint64_t seed)
{
    return object && object->name ? stable_name_hash(object->name, seed) : seed + 1;
}

/* Where one loop records all passes, only these tell one mistake from another. */
static uint64_t hash_names(const Check *check, const Finding *finding, uint64_t seed)
{
    lock_take(&check->reporter->names_lock);
    for (size_t i = 0; i < FINDING_OBJECTS; i++)
        seed = hash_object_name(finding->objects[i], seed);
    seed = hash_object_name(check->command_buffer, seed);
    lock_release(&check->reporter->names_lock);
    return hash_labels(check->queue_labels, hash_labels(check->labels, seed));
}

static Repeat *count_finding(const Check *check, Message *message)
{
    const Finding *finding = message->finding;
    const Object *object = first_object(finding);
    const uint64_t parts[] = {message->attachment, finding->topic, stack_hash(check->stack),
                              stack_hash(object ? object->created : NULL), stack_hash(finding->causes[0].stack)};
    Identity identity = {.of[BY_PLACE] = hash_bytes(parts, sizeof parts, 0), .of[BY_ID_ALONE] = message->severity};
    identity.of[BY_PLACE_AND_NAMES] =
        message->severity == SEVERITY_NOTE ? identity.of[BY_PLACE] : hash_names(check, finding, identity.of[BY_PLACE]);
    return reporter_count(check->reporter, message, &identity, object ? object->handle : 0);
}

static void stop_writing(Check *check)
{
    check->writing = false;
    lock_release(&check->reporter->lock);
}

/* Counts a finding, shows it if it is within its limit, and releases the lock. True if the call is to be skipped at the
 * wish of a callback. */
static bool deliver(Check *check, Severity severity, uint32_t attachment, const Finding *finding)
{
    Reporter *reporter = check->reporter;
    Message message = {.finding = finding, .severity = severity, .call = check->call, .attachment = attachment};
    Repeat *repeat = count_finding(check, &message);
    if (check->marks && severity != SEVERITY_NOTE) {
        marks_add(check->marks, message.key, attachment, first_image(finding));
        check->marks->fresh |= !message.hidden;
    }
    /* While another thread awaits the answer, a hidden repeat has to ask for its own. */
    Answer known = message.hidden ? repeat->answer : ANSWER_AWAITED;
    Delivery *delivery = known == ANSWER_AWAITED ? show(check, &message) : NULL;
    bool remembered = repeat && known == ANSWER_AWAITED && severity == SEVERITY_ERROR;
    if (remembered)
        repeat->answer = delivery ? ANSWER_AWAITED : ANSWER_GO_ON;
    stop_writing(check);
    if (!delivery)
        return known == ANSWER_SKIP;

    bool skip = callbacks_deliver(&reporter->callbacks, delivery);
    if (remembered) {
        lock_take(&reporter->lock);
        repeat->answer = skip ? ANSWER_SKIP : ANSWER_GO_ON;
        lock_release(&reporter->lock);
    }
    return skip;
}

/* False for a muted finding. */
static bool report_one(Check *check, Severity severity, uint32_t attachment, const Finding *finding)
{
    Text id = phrase_start(check);
    Finding renamed;
    if (check->draw && text_add_draw_id(&id, finding->id, check->draw) && !id.cut) {
        renamed = *finding;
        renamed.id = phrase_end(check, &id);
        finding = &renamed;
    }
    bool wanted = severity == SEVERITY_NOTE || !check->quiet;
    bool heard = wanted && !id_filter_matches(&check->reporter->settings->message_id_filter, finding->id);
    if (wanted && finding->unchecked)
        reporter_count_unchecked(check->reporter);
    if (wanted && !heard)
        reporter_count_muted(check->reporter, finding->id);
    if (heard)
        check->skip |= deliver(check, severity, attachment, finding);
    else
        stop_writing(check);
    return heard;
}

static NOINLINE void warn_of_crowding(const Check *check)
{
    Check own = {.reporter = check->reporter, .call = check->call, .stack = check->stack, .exiting = check->exiting};
    report_one(
        &own, SEVERITY_WARNING, NO_ATTACHMENT,
        &(Finding){.id = "IMAGELESS-limit",
                   .message = say(
                       &own,
                       "there are more than %d distinct findings, so a new one may be counted as a repeat of another",
                       MAX_DISTINCT_FINDINGS),
                   .unchecked = "whether a finding is new",
                   .fix = "fix or mute the findings that come most often"});
}

static bool report(Check *check, Severity severity, uint32_t attachment, const Finding *finding)
{
    bool heard = report_one(check, severity, attachment, finding);
    if (heard && atomic_load(&check->reporter->crowded) && !atomic_exchange(&check->reporter->crowding_told, true))
        warn_of_crowding(check);
    return heard;
}

void report_error(Check *check, uint32_t attachment, const Finding *finding)
{
    check->violations++;
    if (!report(check, SEVERITY_ERROR, attachment, finding))
        return;
    check->errors++;
    switch (check->reporter->settings->on_error) {
    case ON_ERROR_LOG:
        break;
    case ON_ERROR_SKIP:
        check->skip = true;
        break;
    case ON_ERROR_BREAK:
        process_trap();
        break;
    case ON_ERROR_ABORT:
        process_abort();
    }
}

void report_warning(Check *check, uint32_t attachment, const Finding *finding)
{
    report(check, SEVERITY_WARNING, attachment, finding);
}

void report_unchecked(Check *check, const Finding *finding)
{
    Finding whole = *finding;
    whole.id = finding->id ? finding->id : "IMAGELESS-limit";
    report(check, SEVERITY_WARNING, NO_ATTACHMENT, &whole);
}

void report_note(Check *check, const Finding *finding)
{
    report(check, SEVERITY_NOTE, NO_ATTACHMENT, finding);
}

void report_endless_chain(Check *check, const char *path)
{
    bool quiet = check->quiet;
    check->quiet = false; /* a call never vanishes without a word */
    report_error(check, NO_ATTACHMENT,
                 &(Finding){.id = "IMAGELESS-endless-chain",
                            .path = path,
                            .message = say(check,
                                           "a pNext chain has not ended after %d structures, so it must loop; the "
                                           "call is kept from the driver, which would hang",
                                           MAX_CHAIN_LENGTH),
                            .fix = "set pNext to NULL in the last structure, and link each structure only once"});
    check->quiet = quiet;
    check->skip = true;
}

void report_past_limit(Check *check, const char *path, uint32_t count, uint32_t limit, const char *unchecked)
{
    report_unchecked(
        check,
        &(Finding){.path = path,
                   .message = "a count is past the layer's limit, so some checks are off",
                   .needed = {.label = "limit", .value = say_number(check, limit)},
                   .found = {.label = "given", .value = say_number(check, count)},
                   .unchecked = unchecked,
                   .fix = "look for a count that was left uninitialised, or stay within the limit while you check",
                   .topic = limit});
}

void report_uncertain_feature(Check *check, const char *feature, const char *unchecked)
{
    report_unchecked(
        check,
        &(Finding){
            .message =
                say(check, "it is not certain whether the device has the %s feature, so some checks are off", feature),
            .unchecked = unchecked,
            .fix = "enable the extension, or the version of Vulkan, that the feature's structure belongs to\n"
                   "or: take the structure out of the chain of VkDeviceCreateInfo",
            .topic = hash_message_id(feature)});
}
