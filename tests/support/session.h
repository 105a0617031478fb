/* An instance and a device, made through the real loader, with the layers and the driver that a test names. */
#pragma once

#include "base/compiler.h"
#include "driver.h"
#include "older.h"
#include "spy.h"

#define TYPE(name) VK_STRUCTURE_TYPE_##name

/* For what a test only sets up: ends the process, saying why. */
#define MUST(call) must_succeed((call), #call, __FILE__, __LINE__)
void must_succeed(VkResult result, const char *call, const char *file, int line);
PRINTF_LIKE(1, 2) _Noreturn void give_up(const char *format, ...);

/* Declares a variable for a command that the loader does not export. */
#define INSTANCE_COMMAND(session, name)                                                                                \
    PFN_vk##name name = (PFN_vk##name)vkGetInstanceProcAddr((session)->instance, "vk" #name)
#define DEVICE_COMMAND(session, name)                                                                                  \
    PFN_vk##name name = (PFN_vk##name)vkGetDeviceProcAddr((session)->device, "vk" #name)

typedef enum {
    FEATURE_OWN,  /* on, in VkPhysicalDeviceImagelessFramebufferFeatures */
    FEATURE_CORE, /* on, in VkPhysicalDeviceVulkan12Features */
    FEATURE_OWN_OFF,
    FEATURE_CORE_OFF,
    FEATURE_ABSENT,    /* no structure and no extension */
    FEATURE_EXTENSION, /* only the extension */
} Feature;

/* Features to enable and ways for the test driver to be. */
enum {
    WITH_MAINTENANCE7 = 1,
    WITH_NESTED = 2,
    WITH_NON_SUBSAMPLED = 4,
    WITH_PER_VIEW_AREAS = 8,
    WITH_GROUP = 16,
    WITH_ROBUST_RATE = 32,
    WITH_NO_GRAPHICS = 64,
    WITH_SURFACES = 128,
    WITH_MARKERS = 256,
    WITH_SHADING_RATE = 512,
    WITH_FINE_STRIPES = 1024,

    /* Only for scripts. */
    WITH_NO_RENDERING = 1 << 11,
    WITH_NO_MULTIVIEW = 1 << 12,
    WITH_JOINT_LAYOUTS = 1 << 13, /* of depth and stencil */
    WITH_TO_SINGLE = 1 << 14,
    WITH_MAINTENANCE9 = 1 << 15,
    WITH_UNUSED_ATTACHMENTS = 1 << 16,
    WITH_EXTERNAL_RESOLVE = 1 << 17,
    WITH_VARIABLE_RATE = 1 << 18,
    WITH_MIXED_SAMPLES = 1 << 19,
    WITH_TIGHT_LIMITS = 1 << 20,    /* see DriverControls */
    WITH_OLD_DEVICE = 1 << 21,      /* of Vulkan 1.0 */
    WITH_UNKNOWN_COMMAND = 1 << 22, /* an extension, and a command, that the layer does not know */
    WITH_MANY_COLORS = 1 << 23,     /* see DriverControls */
    WITH_BARE_FEATURES = 1 << 24,   /* their structures, without their extensions */
    WITH_CONTENTS = 1 << 25,        /* our layer follows them */
    WITH_NO_SYNCHRONIZATION_2 = 1 << 26,
    WITH_FEEDBACK_LOOP = 1 << 27,
    WITH_LOCAL_READ = 1 << 28,
    WITH_TILE_IMAGE = 1 << 29,
    WITH_HAZARDS = 1 << 30, /* the layers check for them */
};

enum { NO_APPLICATION_INFO = 1 };

/* All zero is our layer on the test driver, with Vulkan 1.3 and the imageless feature. */
typedef struct {
    const char *driver;   /* "test", "lavapipe", "swiftshader", "current"; "inherit" leaves the environment alone */
    const char *layers;   /* from the program down, with spaces: "ours", "emulation", "older", "spy", "khronos" */
    const char *settings; /* "CONVERT=1 ON_ERROR=skip" */
    uint32_t api;         /* below 1.2, a session enables only what it needs for the feature */
    Feature feature;
    unsigned with;
    bool queues;  /* all of the first family, not one */
    bool deaf;    /* no messenger */
    bool lenient; /* the messenger lets invalid calls through */
    const void *instance_chain;
    const void *device_chain; /* in place of the session's own */
    const VkAllocationCallbacks *callbacks;
} Setup;

enum { HEARD_KEPT = 32 };

typedef struct {
    char id[128];
    char text[8192];
    int32_t number;
    VkFlags severity;
    uint32_t object_count;
    uint64_t first_object;
    char first_name[600];
} Heard;

typedef struct {
    Setup setup;
    VkInstance instance;
    VkPhysicalDevice physical;
    VkDevice device;
    VkCommandPool pool;
    VkDebugUtilsMessengerEXT messenger;
    _Atomic unsigned count, errors; /* of messages heard; notes are among them, the loader's own chatter is not */
    Heard heard[HEARD_KEPT];
} Session;

/* Also proves that each layer named is in the chain. */
Session *session_open(Setup setup);

/* Leaves whatever it has made for session_end. */
VkResult session_try_open(Session *session, Setup setup);

/* Destroys the device and the instance. What was heard stays readable, until session_close frees it. */
void session_end(Session *session);
void session_close(Session *session);

/* Another device like the first. */
VkResult session_make_device(const Session *session, VkDevice *device);

/* The ids of the errors and warnings heard, sorted, each once, with spaces. Valid until the next call. */
const char *session_ids(const Session *session);

/* Any words in that form, in the same buffer. */
const char *sorted_words(const char **words, size_t count);

/* How many of the messages kept have an id that ends so, and the first of them or null. */
unsigned session_count(const Session *session, const char *id_ending);
const Heard *session_find(const Session *session, const char *id_ending);
void session_forget(Session *session);

/* The command buffer is left unbegun. */
VkCommandBuffer session_allocate(const Session *session, VkCommandBufferLevel level);

/* A primary one, begun. */
VkCommandBuffer session_record(const Session *session);

VkResult session_name(const Session *session, VkObjectType type, uint64_t handle, const char *name);

/* Puts a structure at the head of a chain. */
void link_if(bool wanted, const void **chain, void *structure);

/* Loading a library here keeps it, and so its state, from one session to the next. */
DriverControls *driver_controls(void);
SpyLog *spy_log(void);
OlderLog *older_log(void);

/* Whether the library of a layer is in the process. */
bool layer_is_loaded(const char *layer);
