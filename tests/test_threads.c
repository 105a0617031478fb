/* Threads that create, record, submit, wait and destroy at once. Built with ThreadSanitizer, this is the stress for
 * data races. */
#include "script.h"
#include "testing.h"

#include <pthread.h>
#include <semaphore.h>
#include <unistd.h>

enum { THREADS = 6, BATCH = 400, ROUNDS = 6 };

typedef struct {
    Session *session;
    VkDevice device;
    const Stage *shared; /* its pass and views are used by all threads of the device */
    pthread_barrier_t *start;
    bool errs;
} Worker;

static VkCommandBuffer start_recording(VkDevice device, VkCommandPool *pool)
{
    VkCommandBuffer commands;
    MUST(vkCreateCommandPool(device, &(VkCommandPoolCreateInfo){.sType = TYPE(COMMAND_POOL_CREATE_INFO)}, NULL, pool));
    MUST(vkAllocateCommandBuffers(
        device, &(VkCommandBufferAllocateInfo){TYPE(COMMAND_BUFFER_ALLOCATE_INFO), NULL, *pool, 0, 1}, &commands));
    MUST(vkBeginCommandBuffer(commands, &(VkCommandBufferBeginInfo){.sType = TYPE(COMMAND_BUFFER_BEGIN_INFO)}));
    return commands;
}

/* Twins come and go, in batches large enough for the tables to grow while other threads look things up. */
static void churn(const Worker *worker, VkCommandBuffer commands, uint32_t round)
{
    const Stage *shared = worker->shared;
    VkImageView views[BATCH];
    VkFramebuffer framebuffers[BATCH];
    for (uint32_t i = 0; i < BATCH; i++) {
        MUST(stage_make_view(shared, 0, &views[i]));
        VkFramebufferCreateInfo info = shared->create;
        VkRenderPassAttachmentBeginInfo given = shared->given;
        VkRenderPassBeginInfo begin = shared->begin;
        info.pAttachments = given.pAttachments = &views[i];
        begin.renderArea.extent.width = info.width = 90 + (i + round) % 3;
        begin.pNext = shared->scene.classic ? NULL : &given;
        MUST(vkCreateFramebuffer(worker->device, &info, NULL, &framebuffers[i]));
        begin.framebuffer = framebuffers[i];
        if (i % 50 == 0) {
            MUST(vkSetPrivateData(worker->device, VK_OBJECT_TYPE_FRAMEBUFFER, HANDLE_BITS(begin.framebuffer),
                                  HANDLE_FROM(VkPrivateDataSlot, 1), i + 1));
            begin.renderArea.offset.x = worker->errs ? -1 : 0;
        }
        vkCmdBeginRenderPass(commands, &begin, VK_SUBPASS_CONTENTS_INLINE);
        vkCmdEndRenderPass(commands);
        stage_run(shared, commands);
    }
    for (uint32_t i = 0; i < BATCH; i++) {
        vkDestroyFramebuffer(worker->device, framebuffers[i], NULL);
        vkDestroyImageView(worker->device, views[i], NULL);
    }
}

static void *work(void *argument)
{
    const Worker *worker = argument;
    pthread_barrier_wait(worker->start);
    for (uint32_t round = 0; round < ROUNDS; round++) {
        VkCommandPool pool;
        VkDevice passing;
        churn(worker, start_recording(worker->device, &pool), round);
        vkDestroyCommandPool(worker->device, pool, NULL);
        if (worker->errs) { /* names change while findings read them, and devices come and go */
            MUST(
                session_name(worker->session, VK_OBJECT_TYPE_COMMAND_POOL, HANDLE_BITS(worker->session->pool), "pool"));
            MUST(session_make_device(worker->session, &passing));
            vkDestroyDevice(passing, NULL);
        }
    }
    return NULL;
}

static void stress(Session *session, const char *words, bool with_errors)
{
    VkDevice devices[2] = {session->device};
    Stage *stages[2];
    Worker workers[THREADS];
    pthread_t threads[THREADS];
    pthread_barrier_t start;
    MUST(session_make_device(session, &devices[1]));
    for (int d = 0; d < 2; d++) {
        stages[d] = stage_try(session, devices[d], words);
        MUST(stage_create(stages[d], NULL));
    }
    pthread_barrier_init(&start, NULL, THREADS);
    for (int i = 0; i < THREADS; i++) {
        workers[i] = (Worker){session, devices[i % 2], stages[i % 2], &start, with_errors && i < 3};
        pthread_create(&threads[i], NULL, work, &workers[i]);
    }
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    pthread_barrier_destroy(&start);
    stage_free(stages[0]);
    stage_free(stages[1]);
    vkDestroyDevice(devices[1], NULL);
}

TEST(valid_threads_hear_nothing_and_leave_nothing)
{
    const char *const scenes[] = {"classic=0", "classic=1"};
    for (int variant = 0; variant < 4; variant++) {
        Session *session =
            session_open((Setup){.settings = variant / 2 ? "CONVERT=1 ADVISE=1 REPORT_FILE=/dev/null" : ""});
        stress(session, scenes[variant % 2], false);
        assert_silent(session);
        session_close(session);
        assert_int_equal(driver_controls()->live_objects, 0);
    }
}

TEST(every_error_of_every_thread_is_heard)
{
    Session *session = session_open((Setup){.settings = "CONVERT=1 DUPLICATE_MESSAGE_LIMIT=0"});
    stress(session, "classic=1", true);
    assert_int_equal(session->errors, 3 * ROUNDS * BATCH / 50);
    session_close(session);
}

typedef struct {
    const Player *host; /* all threads use its objects */
    uint32_t index;
} Guest;

enum { GUESTS = 4, VISITS = 60, MISTAKES = 3 };

static void *render_frames(void *argument)
{
    static const char *const scripts[] = {
        "begin shared; draw x; end; barrier s to=general; dispatch k set=common; submit fence=f; wait f",
        ("label Frame; image c; image d format=d32; pass p of=c,d final=general; pipeline y; secondary b; draw y; "
         "finish; begin p contents=secondaries; execute b; end; submit signal=t value=2; wait t value=2; "
         "destroy framebuffer=p"),
        ("image c layers=4; barrier c to=general; submit signal=a; rendering c 0.layout=general raw=1; clear; "
         "end_rendering; barrier c to=shader_read; submit wait=a fence=f; wait f poll=1; destroy view=c image=c"),
        ("image t; image c; barrier t to=shader_read; pass p of=c; pipeline y shader=sampled; begin; "
         "draw y sampled=t by=copy; draw sampled=t by=template; end; compute j sets=push; "
         "dispatch j sets=push sampled=t; shader comp.sampled; dispatch sampled=t; submit fence=f; wait f"),
        /* The first thread also plays these, which have one mistake each. */
        "image c; pass p initial=general; begin; end; submit",
        "image c; pass p; begin; end; submit; destroy framebuffer=p",
        "image t; set s sampled=t; destroy view=t; compute k; dispatch k set=s",
    };
    const Guest *guest = argument;
    const Player *host = guest->host;
    Session *session = calloc(1, sizeof *session);
    session->instance = host->session->instance;
    session->physical = host->session->physical;
    session->device = host->device;
    MUST(vkCreateCommandPool(host->device, &(VkCommandPoolCreateInfo){.sType = TYPE(COMMAND_POOL_CREATE_INFO)}, NULL,
                             &session->pool));
    Player *player = player_open(session);
    player->own_queue = 1 + guest->index;
    for (uint32_t visit = 0; visit < VISITS; visit++) {
        for (size_t i = 0; i < COUNT_OF(scripts) - (guest->index ? MISTAKES : 0); i++) {
            script_start(player, visit % 2 ? "device form=2" : "");
            for (; i == 0 && player->count < host->count; player->count++) {
                player->things[player->count] = host->things[player->count];
                player->things[player->count].gone = UINT32_MAX;
            }
            script_continue(player, scripts[i]);
            script_finish(player);
        }
    }
    player_close(player);
    vkDestroyCommandPool(host->device, session->pool, NULL);
    free(session);
    return NULL;
}

TEST(threads_record_submit_wait_and_destroy)
{
    const char *const settings[] = {"DUPLICATE_MESSAGE_LIMIT=0", "DUPLICATE_MESSAGE_LIMIT=0 CONVERT=1 CALL_SITES=1",
                                    "DUPLICATE_MESSAGE_LIMIT=0 RECORD_FRAMES=1 ADVISE=1 REPORT_FILE=/dev/null"};
    for (size_t s = 0; s < COUNT_OF(settings); s++) {
        Session *session =
            session_open(script_setup("", (Setup){.settings = settings[s], .queues = true, .lenient = true}));
        Player *host = player_open(session);
        Guest guests[GUESTS];
        pthread_t threads[GUESTS];
        script_start(host,
                     "image s; pass shared; framebuffer; pipeline x; image r; barrier r to=shader_read; submit; idle; "
                     "set common sampled=r; compute k");
        for (uint32_t i = 0; i < GUESTS; i++) {
            guests[i] = (Guest){host, i};
            pthread_create(&threads[i], NULL, render_frames, &guests[i]);
        }
        for (uint32_t i = 0; i < GUESTS; i++)
            pthread_join(threads[i], NULL);
        script_finish(host);
        assert_int_equal(session->errors, VISITS * MISTAKES);
        assert_non_null(session_find(session, "00892"));
        assert_non_null(session_find(session, "00900"));
        assert_non_null(session_find(session, "08114"));
        player_close(host);
        session_close(session);
    }
}

typedef struct {
    const Stage *stage;
    pthread_barrier_t *barrier;
} Twin;

enum { RACES = 300 };

static void *race_for_a_shared_framebuffer(void *argument)
{
    const Twin *twin = argument;
    for (uint32_t i = 0; i < RACES; i++) {
        VkFramebuffer framebuffer;
        VkFramebufferCreateInfo info = twin->stage->create;
        info.width -= i % 90; /* more shapes than are kept unused */
        pthread_barrier_wait(twin->barrier);
        MUST(vkCreateFramebuffer(twin->stage->device, &info, NULL, &framebuffer));
        MUST(session_name(twin->stage->session, VK_OBJECT_TYPE_FRAMEBUFFER, HANDLE_BITS(framebuffer), "twin"));
        pthread_barrier_wait(twin->barrier);
        vkDestroyFramebuffer(twin->stage->device, framebuffer, NULL);
    }
    return NULL;
}

TEST(twins_made_at_the_same_moment_share_one_driver_framebuffer)
{
    Session *session = session_open((Setup){.layers = "ours spy", .settings = "CONVERT=1"});
    Stage *stage = stage_build(session, "classic=1");
    pthread_barrier_t barrier;
    pthread_t other;
    Twin twin = {stage, &barrier};
    pthread_barrier_init(&barrier, NULL, 2);
    pthread_create(&other, NULL, race_for_a_shared_framebuffer, &twin);
    race_for_a_shared_framebuffer(&twin);
    pthread_join(other, NULL);
    stage_free(stage);
    session_close(session);
    assert_true(spy_log()->imageless == RACES && spy_log()->destroyed == RACES && spy_log()->unknown_handles == 0);
}

/* A begin on another thread, made while this one is inside the layer with one of its locks held. */
static struct {
    const Stage *stages[2];
    VkCommandBuffer commands;
    PFN_vkAllocationFunction allocate;
    unsigned made;
} meanwhile;

static void *begin_both(void *unused)
{
    stage_run(meanwhile.stages[0], meanwhile.commands);
    stage_run(meanwhile.stages[1], meanwhile.commands);
    meanwhile.made++;
    return unused;
}

static void begin_meanwhile(void)
{
    pthread_t thread;
    if (meanwhile.commands) {
        pthread_create(&thread, NULL, begin_both, NULL);
        pthread_join(thread, NULL);
    }
}

static void *allocate_slowly(void *heap, size_t size, size_t alignment, VkSystemAllocationScope scope)
{
    begin_meanwhile();
    return meanwhile.allocate(heap, size, alignment, scope);
}

static VkBool32 listen_slowly(VkDebugReportFlagsEXT flags, VkDebugReportObjectTypeEXT type, uint64_t object,
                              size_t location, int32_t code, const char *prefix, const char *text, void *context)
{
    (void)flags, (void)type, (void)object, (void)location, (void)code, (void)prefix, (void)text, (void)context;
    begin_meanwhile();
    return VK_FALSE;
}

TEST(a_valid_begin_waits_for_no_lock)
{
    Heap heap = {0};
    VkAllocationCallbacks callbacks = heap_callbacks(&heap);
    meanwhile.allocate = callbacks.pfnAllocation;
    callbacks.pfnAllocation = allocate_slowly;
    Session *session = session_open((Setup){.settings = "CONVERT=1 REPORT_FILE=/dev/null", .callbacks = &callbacks});
    Stage *stages[] = {stage_ready(session, ""), stage_ready(session, "classic=1 device_mask=1"),
                       stage_build(session, "classic=1 width=5")};
    INSTANCE_COMMAND(session, CreateDebugReportCallbackEXT);
    INSTANCE_COMMAND(session, DestroyDebugReportCallbackEXT);
    const VkDebugReportCallbackCreateInfoEXT listen = {TYPE(DEBUG_REPORT_CALLBACK_CREATE_INFO_EXT), NULL,
                                                       VK_DEBUG_REPORT_ERROR_BIT_EXT, listen_slowly, NULL};
    VkDebugReportCallbackEXT callback;
    MUST(CreateDebugReportCallbackEXT(session->instance, &listen, NULL, &callback));
    meanwhile.stages[0] = stages[0];
    meanwhile.stages[1] = stages[1];
    VkCommandBuffer commands = session_record(session);
    for (int i = 0; i < 100; i++) /* so that its log has room for the rest */
        stage_run(stages[0], commands);
    MUST(vkBeginCommandBuffer(commands, &(VkCommandBufferBeginInfo){.sType = TYPE(COMMAND_BUFFER_BEGIN_INFO)}));
    meanwhile.commands = commands;

    alarm(120);                          /* a begin that waited would never end */
    MUST(stage_create(stages[2], NULL)); /* a new shape is allocated under the device's lock */
    assert_in_range(meanwhile.made, 2, 10);
    meanwhile.made = 0;
    vkDestroyFramebuffer(session->device, HANDLE_FROM(VkFramebuffer, 1), NULL); /* its callback makes the begin */
    assert_int_equal(meanwhile.made, 1);
    alarm(0);
    meanwhile.commands = VK_NULL_HANDLE;
    DestroyDebugReportCallbackEXT(session->instance, callback, NULL);
    assert_string_equal(session_ids(session), "VUID-vkDestroyFramebuffer-framebuffer-parameter");
    for (size_t i = 0; i < COUNT_OF(stages); i++)
        stage_free(stages[i]);
    session_close(session);
}

/* An error's callback waits for the program's mutex, while the thread that holds it makes valid calls. */
static struct {
    pthread_mutex_t mutex;
    sem_t entered;
} program = {.mutex = PTHREAD_MUTEX_INITIALIZER};

static VkBool32 wait_for_mutex(VkDebugUtilsMessageSeverityFlagBitsEXT severity, VkDebugUtilsMessageTypeFlagsEXT types,
                               const VkDebugUtilsMessengerCallbackDataEXT *data, void *context)
{
    (void)severity, (void)types, (void)data, (void)context;
    sem_post(&program.entered);
    pthread_mutex_lock(&program.mutex);
    pthread_mutex_unlock(&program.mutex);
    return VK_FALSE;
}

static void *make_an_error(void *session)
{
    vkDestroyFramebuffer(((Session *)session)->device, HANDLE_FROM(VkFramebuffer, 1), NULL);
    return NULL;
}

/* Each of these writes a record, or has a warning or a note for the callbacks. */
static void make_valid_calls(Session *session, const VkDebugUtilsMessengerCreateInfoEXT *listen)
{
    INSTANCE_COMMAND(session, CreateDebugUtilsMessengerEXT);
    INSTANCE_COMMAND(session, DestroyDebugUtilsMessengerEXT);
    VkDebugUtilsMessengerEXT messenger;
    MUST(CreateDebugUtilsMessengerEXT(session->instance, listen, NULL, &messenger));
    DestroyDebugUtilsMessengerEXT(session->instance, messenger, NULL);

    Player *player = player_open(session);
    script_start(player, "image c; pass p; begin; end; submit fence=f; wait f");
    script_finish(player);
    player_close(player);

    VkDevice device;
    MUST(session_make_device(session, &device));
    assert_non_null(vkGetDeviceProcAddr(device, "vkCmdNewerThanTheLayer"));
    Stage *stage = stage_try(session, device, "classic=1");
    MUST(stage_create(stage, NULL));
    stage_free(stage);
    vkDestroyDevice(device, NULL);
}

TEST(no_valid_call_waits_for_a_callback)
{
    char settings[512];
    snprintf(settings, sizeof settings, "RECORD_FRAMES=1 ADVISE=1 CONVERT=1 REPORT_FILE=%s", scratch_path("meanwhile"));
    Session *session =
        session_open(script_setup("", (Setup){.settings = settings, .queues = true, .with = WITH_UNKNOWN_COMMAND}));
    INSTANCE_COMMAND(session, CreateDebugUtilsMessengerEXT);
    INSTANCE_COMMAND(session, DestroyDebugUtilsMessengerEXT);
    const VkDebugUtilsMessengerCreateInfoEXT listen = {TYPE(DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT),
                                                       NULL,
                                                       0,
                                                       VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
                                                       VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
                                                       wait_for_mutex,
                                                       NULL};
    VkDebugUtilsMessengerEXT messenger;
    MUST(CreateDebugUtilsMessengerEXT(session->instance, &listen, NULL, &messenger));
    pthread_t thread;
    sem_init(&program.entered, 0, 0);
    alarm(120); /* a call that waited would never end */
    pthread_mutex_lock(&program.mutex);
    pthread_create(&thread, NULL, make_an_error, session);
    sem_wait(&program.entered);
    make_valid_calls(session, &listen);
    unsigned heard_meanwhile = session->count - 1;
    pthread_mutex_unlock(&program.mutex);
    pthread_join(thread, NULL);
    alarm(0);

    assert_int_equal(heard_meanwhile, 0); /* callbacks still run one at a time, and none is lost */
    assert_contains(heard_text(session, "IMAGELESS-limit"), "vkCmdNewerThanTheLayer");
    assert_non_null(session_find(session, "IMAGELESS-advice"));
    assert_non_null(session_find(session, "IMAGELESS-converted"));
    assert_contains(file_text(scratch_path("meanwhile")), "\"type\":\"frame\"");
    DestroyDebugUtilsMessengerEXT(session->instance, messenger, NULL);
    session_close(session);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(valid_threads_hear_nothing_and_leave_nothing),
        cmocka_unit_test(every_error_of_every_thread_is_heard),
        cmocka_unit_test(threads_record_submit_wait_and_destroy),
        cmocka_unit_test(a_valid_begin_waits_for_no_lock),
        cmocka_unit_test(no_valid_call_waits_for_a_callback),
        cmocka_unit_test(twins_made_at_the_same_moment_share_one_driver_framebuffer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
