/* What real programs do around a mistake, one habit at a time: awkward HABIT [ARGUMENT]. */
#include "tiny.h"

#include <dlfcn.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <ucontext.h>
#include <unistd.h>

static Tiny tiny;
static const char *argument;
static sem_t in_constructor, in_callback;
static int warnings;

static __attribute__((noinline)) void mistake(void)
{
    RENDER(&tiny, 9);
}

static void resize(void)
{
    for (uint32_t width = 1; width <= 3000; width++) {
        vkDestroyFramebuffer(tiny.device, tiny.framebuffer, NULL);
        tiny_must(vkCreateFramebuffer(tiny.device, TINY_FRAMEBUFFER(&tiny, width), NULL, &tiny.framebuffer));
        RENDER(&tiny, width + 1);
    }
}

/* Each of the 2^levels paths is a stack of its own. */
static __attribute__((noinline)) void branch(int levels) // NOLINT(misc-no-recursion)
{
    if (levels == 0) {
        for (int repeat = 0; repeat < 3; repeat++)
            RENDER(&tiny, 9);
        return;
    }
    branch(levels - 1);
    branch(levels - 1);
}

static void many_stacks(void)
{
    branch(13);
}

static void closes_descriptors(void)
{
    for (int descriptor = 0; descriptor < 1024; descriptor++)
        close(descriptor);
    mistake();
    _exit(0);
}

static void forks_and_leaves(void)
{
    if (fork() == 0) {
        usleep(800000); /* long enough for the command to see its parent gone */
        mistake();
    }
    _exit(0);
}

static void waits(void)
{
    mistake();
    printf("%ld\n", (long)getpid());
    fflush(stdout);
    sleep(100);
}

enum { PAGE = 4096, STACK_BYTES = 64 * PAGE };

/* With nothing readable above it. */
static char *guarded_stack(void)
{
    char *stack = mmap(NULL, STACK_BYTES + 64 * PAGE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    mprotect(stack, STACK_BYTES, PROT_READ | PROT_WRITE);
    return stack;
}

static void on_fiber(void)
{
    static ucontext_t home;
    static ucontext_t fiber;
    getcontext(&fiber);
    fiber.uc_stack = (stack_t){.ss_sp = guarded_stack(), .ss_size = STACK_BYTES};
    fiber.uc_link = &home;
    makecontext(&fiber, mistake, 0);
    swapcontext(&home, &fiber);
}

#if defined(__x86_64__)
/* Like Wine's dispatcher, it switches stacks, and its unwind table does not say so. */
void call_on_stack(void (*function)(void), char *top);
__asm__(
    ".text\n.type call_on_stack, @function\ncall_on_stack:\n.cfi_startproc\n"
    "push %rbx\n.cfi_def_cfa_offset 5000\nmov %rsp, %rbx\nmov %rsi, %rsp\ncall *%rdi\nmov %rbx, %rsp\npop %rbx\nret\n"
    ".cfi_endproc\n");

static void on_foreign_stack(void)
{
    call_on_stack(mistake, guarded_stack() + STACK_BYTES);
}

static void from_generated_code(void)
{
    /* push %rbp; mov $1, %ebp; call *%rdi; pop %rbp; ret */
    static const unsigned char code[] = {0x55, 0xbd, 1, 0, 0, 0, 0xff, 0xd7, 0x5d, 0xc3};
    void *page = mmap(NULL, PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    void (*generated)(void (*)(void));
    memcpy(page, code, sizeof code);
    mprotect(page, PAGE, PROT_READ | PROT_EXEC);
    memcpy(&generated, &page, sizeof page);
    generated(mistake);
}
#endif

/* Runs inside dlopen, until another thread is in the callback for a finding. */
__attribute__((visibility("default"))) void plugin_is_loading(void);

void plugin_is_loading(void)
{
    sem_post(&in_constructor);
    sem_wait(&in_callback);
    const VkDebugUtilsObjectNameInfoEXT name = {TINY(DEBUG_UTILS_OBJECT_NAME_INFO_EXT),
                                                .objectType = VK_OBJECT_TYPE_RENDER_PASS,
                                                .objectHandle = (uint64_t)tiny.pass, .pObjectName = "main"};
    ((PFN_vkSetDebugUtilsObjectNameEXT)vkGetInstanceProcAddr(tiny.instance, "vkSetDebugUtilsObjectNameEXT"))(
        tiny.device, &name);
}

static void *err_meanwhile(void *unused)
{
    sem_wait(&in_constructor);
    mistake();
    return unused;
}

static void while_loading(void)
{
    pthread_t thread;
    pthread_create(&thread, NULL, err_meanwhile, NULL);
    if (!dlopen(argument, RTLD_NOW))
        _Exit(71);
    pthread_join(thread, NULL);
}

static VkBool32 hear(VkDebugUtilsMessageSeverityFlagBitsEXT severity, VkDebugUtilsMessageTypeFlagsEXT types,
                     const VkDebugUtilsMessengerCallbackDataEXT *data, void *context)
{
    (void)types, (void)context;
    if (severity == VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT)
        warnings += printf("heard: %s\n", data->pMessage) > 0;
    sem_post(&in_callback);
    dladdr(&tiny, &(Dl_info){0}); /* as a callback that prints a stack does */
    return VK_FALSE;
}

static void valid(void)
{
    RENDER(&tiny, 8);
}

int main(int argc, char **argv)
{
#define HABIT(name) {#name, name},
    static const struct {
        const char *name;
        void (*run)(void);
    } habits[] = {
        HABIT(valid) HABIT(mistake) HABIT(resize) HABIT(many_stacks) HABIT(closes_descriptors) HABIT(forks_and_leaves)
            HABIT(waits) HABIT(on_fiber) HABIT(while_loading)
#if defined(__x86_64__)
                HABIT(on_foreign_stack) HABIT(from_generated_code)
#endif
    };
    const VkDebugUtilsMessengerCreateInfoEXT listen = {TINY(DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT),
                                                       .messageSeverity = 0x1100, .messageType = 0x3,
                                                       .pfnUserCallback = hear};
    const char *const extensions[] = {"VK_EXT_debug_utils", getenv("TEST_EXTENSION")};
    const char *layer = getenv("TEST_LAYER");
    VkDebugUtilsMessengerEXT messenger = VK_NULL_HANDLE;
    argument = argc > 2 ? argv[2] : NULL;
    sem_init(&in_constructor, 0, 0);
    sem_init(&in_callback, 0, 0);
    tiny_open(&tiny, (VkInstanceCreateInfo){.pNext = &listen,
                                            .enabledLayerCount = layer != NULL,
                                            .ppEnabledLayerNames = &layer,
                                            .enabledExtensionCount = extensions[1] ? 2 : 1,
                                            .ppEnabledExtensionNames = extensions});
    if (argument)
        ((PFN_vkCreateDebugUtilsMessengerEXT)vkGetInstanceProcAddr(tiny.instance, "vkCreateDebugUtilsMessengerEXT"))(
            tiny.instance, &listen, NULL, &messenger);
    for (size_t i = 0; argc > 1 && i < sizeof habits / sizeof *habits; i++)
        if (strcmp(argv[1], habits[i].name) == 0)
            habits[i].run();
    if (messenger)
        ((PFN_vkDestroyDebugUtilsMessengerEXT)vkGetInstanceProcAddr(tiny.instance, "vkDestroyDebugUtilsMessengerEXT"))(
            tiny.instance, messenger, NULL);
    tiny_close(&tiny);
    return warnings ? 5 : 0;
}
