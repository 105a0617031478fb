#include "session.h"

#include "base/text.h"
#include "current.h"
#include "environment.h"
#include "window.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void give_up(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    _Exit(70);
}

void must_succeed(VkResult result, const char *call, const char *file, int line)
{
    if (result != VK_SUCCESS)
        give_up("%s:%d: %s gave %d", file, line, call, result);
}

static VkBool32 hear(VkDebugUtilsMessageSeverityFlagBitsEXT severity, VkDebugUtilsMessageTypeFlagsEXT types,
                     const VkDebugUtilsMessengerCallbackDataEXT *data, void *context)
{
    Session *session = context;
    const char *id = data->pMessageIdName ? data->pMessageIdName : "";
    bool error = severity == VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
    if (!text_after(id, "IMAGELESS-") && !text_after(id, "SYNC-") && !text_after(id, "test") &&
        !(error && (types & VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT)))
        return VK_FALSE;
    session->errors += error;
    unsigned at = session->count++;
    if (at < HEARD_KEPT) {
        Heard *heard = &session->heard[at];
        snprintf(heard->id, sizeof heard->id, "%s", id);
        snprintf(heard->text, sizeof heard->text, "%s", data->pMessage);
        heard->number = data->messageIdNumber;
        heard->severity = severity;
        heard->object_count = data->objectCount;
        heard->first_object = data->objectCount ? data->pObjects[0].objectHandle : 0;
        snprintf(heard->first_name, sizeof heard->first_name, "%s",
                 data->objectCount && data->pObjects[0].pObjectName ? data->pObjects[0].pObjectName : "");
    }
    return error && !session->setup.lenient;
}

static bool is_modern(const Setup *setup)
{
    return setup->api >= VK_API_VERSION_1_2;
}

static bool is_current(const Setup *setup)
{
    return strcmp(setup->driver, "current") == 0;
}

static VkResult make_instance(Session *session)
{
    const Setup *setup = &session->setup;
    const char *extensions[8] = {"VK_EXT_debug_utils", "VK_EXT_debug_report"};
    uint32_t count = 2;
    if (setup->api < VK_API_VERSION_1_1 && setup->feature != FEATURE_ABSENT)
        extensions[count++] = "VK_KHR_get_physical_device_properties2";
    if (setup->with & WITH_SURFACES) {
        extensions[count++] = "VK_KHR_surface";
        extensions[count++] = strcmp(setup->driver, "test") == 0 ? "VK_EXT_headless_surface" : native_surface_extension;
    }
    VkDebugUtilsMessengerCreateInfoEXT listen = {.sType = TYPE(DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT),
                                                 .pNext = setup->instance_chain,
                                                 .messageSeverity = 0x1110, /* info, warning and error */
                                                 .messageType = 0x3,        /* general and validation */
                                                 .pfnUserCallback = hear,
                                                 .pUserData = session};
    const VkApplicationInfo application = {.sType = TYPE(APPLICATION_INFO), .apiVersion = setup->api};
    const VkInstanceCreateInfo info = {.sType = TYPE(INSTANCE_CREATE_INFO),
                                       .pNext = setup->deaf ? setup->instance_chain : &listen,
                                       .pApplicationInfo = setup->api == NO_APPLICATION_INFO ? NULL : &application,
                                       .enabledExtensionCount = count,
                                       .ppEnabledExtensionNames = extensions};
    VkInstance instance;
    VkResult result = vkCreateInstance(&info, setup->callbacks, &instance);
    session->instance = result == VK_SUCCESS ? instance : VK_NULL_HANDLE;
    if (result != VK_SUCCESS || setup->deaf)
        return result;
    INSTANCE_COMMAND(session, CreateDebugUtilsMessengerEXT);
    listen.pNext = NULL;
    return CreateDebugUtilsMessengerEXT(instance, &listen, NULL, &session->messenger);
}

static bool wants_extension(const Setup *setup, const char *name)
{
    static const char *const basic = "VK_KHR_imageless_framebuffer VK_KHR_image_format_list VK_KHR_maintenance2";
    if (strstr(basic, name))
        return setup->feature != FEATURE_ABSENT || (is_modern(setup) && !strstr(name, "imageless"));
    if ((setup->with & WITH_BARE_FEATURES) && (strstr(name, "maintenance") || strstr(name, "dynamic_rendering")))
        return false;
    if (strstr(name, "swapchain"))
        return setup->with & WITH_SURFACES;
    if (strstr(name, "mixed_attachment_samples"))
        return setup->with & WITH_MIXED_SAMPLES;
    if (strstr(name, "VK_TEST_"))
        return setup->with & WITH_UNKNOWN_COMMAND;
    if (strstr(
            "VK_KHR_copy_commands2 "
            "VK_KHR_dynamic_rendering VK_KHR_synchronization2 VK_KHR_timeline_semaphore VK_KHR_depth_stencil_resolve",
            name))
        return setup->queues;
    if (strstr(name, "debug_marker"))
        return setup->with & WITH_MARKERS;
    if (is_current(setup)) /* all that it has, but for those that need a swapchain */
        return is_modern(setup) && !strstr(name, "present") && !strstr(name, "hdr_metadata");
    /* The rest are for the rules alone, and would ask for more extensions and features of a real driver. */
    return is_modern(setup) &&
           (strcmp(setup->driver, "test") == 0 || strstr("VK_KHR_multiview VK_KHR_create_renderpass2", name));
}

static bool is_listed(const char *name)
{
    static const char *const all[] = {
#define EXTENSION(name) name,
#include "extensions.inc"
    };
    for (size_t i = 0; i < COUNT_OF(all); i++)
        if (strcmp(all[i], name) == 0)
            return true;
    return false;
}

enum { MOST_EXTENSIONS = 400 };

typedef struct {
    VkExtensionProperties offered[MOST_EXTENSIONS];
    const char *chosen[MOST_EXTENSIONS];
} Extensions;

static uint32_t choose_extensions(const Session *session, Extensions *extensions)
{
    uint32_t available = MOST_EXTENSIONS;
    uint32_t count = 0;
    if (vkEnumerateDeviceExtensionProperties(session->physical, NULL, &available, extensions->offered) < 0)
        available = 0;
    for (uint32_t i = 0; i < available; i++) {
        const char *name = extensions->offered[i].extensionName;
        if ((is_listed(name) || is_current(&session->setup)) && wants_extension(&session->setup, name))
            extensions->chosen[count++] = name;
    }
    return count;
}

typedef struct {
    VkPhysicalDeviceImagelessFramebufferFeatures own;
    VkPhysicalDeviceVulkan12Features core;
    VkPhysicalDeviceMultiviewFeatures multiview;
    VkPhysicalDeviceSeparateDepthStencilLayoutsFeatures separate;
    VkPhysicalDeviceFragmentDensityMapFeaturesEXT density;
    VkPhysicalDeviceFragmentShadingRateFeaturesKHR rate;
    VkPhysicalDeviceMultisampledRenderToSingleSampledFeaturesEXT single;
    VkPhysicalDeviceMaintenance7FeaturesKHR maintenance7;
    VkPhysicalDeviceNestedCommandBufferFeaturesEXT nested;
    VkPhysicalDeviceMultiviewPerViewRenderAreasFeaturesQCOM per_view;
    VkPhysicalDeviceImagelessFramebufferFeatures external; /* it has the same form */
} Features;

void link_if(bool wanted, const void **chain, void *structure)
{
    if (wanted) {
        memcpy((char *)structure + offsetof(VkBaseInStructure, pNext), chain, sizeof *chain);
        *chain = structure;
    }
}

static const void *chain_features(const Setup *setup, Features *f)
{
    bool core = setup->feature == FEATURE_CORE || setup->feature == FEATURE_CORE_OFF;
    bool fake = is_modern(setup) && strcmp(setup->driver, "test") == 0;
    bool newer = fake || (is_modern(setup) && is_current(setup));
    *f = (Features){
        .own = {TYPE(PHYSICAL_DEVICE_IMAGELESS_FRAMEBUFFER_FEATURES), NULL, setup->feature == FEATURE_OWN},
        .core = {.sType = TYPE(PHYSICAL_DEVICE_VULKAN_1_2_FEATURES),
                 .imagelessFramebuffer = setup->feature == FEATURE_CORE},
        .multiview = {.sType = TYPE(PHYSICAL_DEVICE_MULTIVIEW_FEATURES), .multiview = VK_TRUE},
        .separate = {TYPE(PHYSICAL_DEVICE_SEPARATE_DEPTH_STENCIL_LAYOUTS_FEATURES), NULL, VK_TRUE},
        .density = {TYPE(PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_FEATURES_EXT), NULL, VK_TRUE, VK_FALSE,
                    (setup->with & WITH_NON_SUBSAMPLED) != 0},
        .rate = {.sType = TYPE(PHYSICAL_DEVICE_FRAGMENT_SHADING_RATE_FEATURES_KHR),
                 .attachmentFragmentShadingRate = VK_TRUE},
        .single = {TYPE(PHYSICAL_DEVICE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_FEATURES_EXT), NULL, VK_TRUE},
        .external = {STYPE_EXTERNAL_FORMAT_RESOLVE_FEATURES, NULL, VK_TRUE},
        .maintenance7 = {STYPE_MAINTENANCE_7_FEATURES, NULL, (setup->with & WITH_MAINTENANCE7) != 0},
        .nested = {.sType = STYPE_NESTED_COMMAND_BUFFER_FEATURES,
                   .nestedCommandBuffer = (setup->with & WITH_NESTED) != 0},
        .per_view = {STYPE_PER_VIEW_RENDER_AREAS_FEATURES, NULL, (setup->with & WITH_PER_VIEW_AREAS) != 0},
    };
    const void *chain = NULL;
    link_if(setup->feature == FEATURE_OWN || setup->feature == FEATURE_OWN_OFF, &chain, &f->own);
    link_if(core, &chain, &f->core);
    link_if(is_modern(setup), &chain, &f->multiview);
    link_if(is_modern(setup) && !core, &chain, &f->separate);
    /* A device may not have both density maps and shading rates. */
    link_if(fake && !(setup->with & WITH_SHADING_RATE), &chain, &f->density);
    link_if(setup->with & WITH_SHADING_RATE, &chain, &f->rate);
    link_if(newer, &chain, &f->single);
    link_if(setup->with & WITH_EXTERNAL_RESOLVE, &chain, &f->external);
    link_if(newer, &chain, &f->maintenance7);
    link_if(newer, &chain, &f->nested);
    link_if(fake, &chain, &f->per_view);
    return chain;
}

VkResult session_make_device(const Session *session, VkDevice *device)
{
    const Setup *setup = &session->setup;
    Extensions extensions;
    VkPhysicalDevice both[2];
    Features features;
    static const float priorities[DRIVER_QUEUES];
    VkQueueFamilyProperties family;
    vkGetPhysicalDeviceQueueFamilyProperties(session->physical, &(uint32_t){1}, &family);
    const VkDeviceQueueCreateInfo queue = {.sType = TYPE(DEVICE_QUEUE_CREATE_INFO),
                                           .queueCount = setup->queues ? family.queueCount : 1,
                                           .pQueuePriorities = priorities};
    const void *chain = setup->device_chain ? setup->device_chain : chain_features(setup, &features);
    if (is_current(setup) && setup->api > VK_API_VERSION_1_3)
        chain = current_add_features(session->physical, chain);
    VkDeviceGroupDeviceCreateInfo group = {TYPE(DEVICE_GROUP_DEVICE_CREATE_INFO), NULL, 2, both};
    if (setup->with & WITH_GROUP)
        MUST(vkEnumeratePhysicalDevices(session->instance, &(uint32_t){2}, both));
    link_if(setup->with & WITH_GROUP, &chain, &group);
    const VkDeviceCreateInfo info = {.sType = TYPE(DEVICE_CREATE_INFO),
                                     .pNext = chain,
                                     .queueCreateInfoCount = 1,
                                     .pQueueCreateInfos = &queue,
                                     .enabledExtensionCount = choose_extensions(session, &extensions),
                                     .ppEnabledExtensionNames = extensions.chosen};
    VkDevice made;
    VkResult result = vkCreateDevice(session->physical, &info, setup->callbacks, &made);
    *device = result == VK_SUCCESS ? made : VK_NULL_HANDLE;
    return result;
}

VkResult session_try_open(Session *session, Setup setup)
{
    setup.driver = setup.driver ? setup.driver : "test";
    setup.layers = setup.layers ? setup.layers : "ours";
    setup.settings = setup.settings ? setup.settings : "";
    setup.api = setup.api ? setup.api : VK_MAKE_API_VERSION(0, 1, is_current(&setup) ? 4 : 3, 0);
    memset(session, 0, offsetof(Session, heard));
    session->setup = setup;
    environment_set(&setup);
    driver_controls()->robust_shading_rate = setup.with & WITH_ROBUST_RATE;
    driver_controls()->limits_stripes = setup.with & WITH_FINE_STRIPES;
    driver_controls()->tight_limits = setup.with & WITH_TIGHT_LIMITS;
    driver_controls()->many_colors = setup.with & WITH_MANY_COLORS;
    if (setup.queues)
        driver_controls()->api_version = setup.with & WITH_OLD_DEVICE ? VK_API_VERSION_1_0 : 0;
    driver_controls()->lacks_graphics = setup.with & WITH_NO_GRAPHICS;

    VkResult result = make_instance(session);
    if (result == VK_SUCCESS)
        result = vkEnumeratePhysicalDevices(session->instance, &(uint32_t){1}, &session->physical);
    if (result >= 0)
        result = session_make_device(session, &session->device);
    const VkCommandPoolCreateInfo pool = {.sType = TYPE(COMMAND_POOL_CREATE_INFO),
                                          .flags = VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT};
    return result == VK_SUCCESS ? vkCreateCommandPool(session->device, &pool, NULL, &session->pool) : result;
}

Session *session_open(Setup setup)
{
    Session *session = malloc(sizeof *session);
    bool spying = setup.layers && strstr(setup.layers, "spy");
    if (spying)
        *spy_log() = (SpyLog){0};
    MUST(session_try_open(session, setup));
    if (spying && !spy_log()->device_extensions[0])
        give_up("the spy is not in the chain");
    const char *layers = strcmp(session->setup.driver, "inherit") == 0 ? "" : session->setup.layers;
    for (; *layers; layers += strcspn(layers, " "), layers += *layers == ' ')
        if (!layer_is_loaded(layers))
            give_up("the loader has left out a layer: %s", layers);
    current_prove_stack();
    return session;
}

void session_end(Session *session)
{
    if (session->pool)
        vkDestroyCommandPool(session->device, session->pool, NULL);
    vkDestroyDevice(session->device, session->setup.callbacks);
    if (session->messenger) {
        INSTANCE_COMMAND(session, DestroyDebugUtilsMessengerEXT);
        DestroyDebugUtilsMessengerEXT(session->instance, session->messenger, NULL);
    }
    vkDestroyInstance(session->instance, session->setup.callbacks);
    memset(session, 0, offsetof(Session, count));
}

void session_close(Session *session)
{
    session_end(session);
    free(session);
}

static int compare_strings(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static unsigned kept(const Session *session)
{
    return session->count < HEARD_KEPT ? session->count : HEARD_KEPT;
}

const char *sorted_words(const char **words, size_t count)
{
    static char buffer[HEARD_KEPT * 128];
    Text text = text_on(buffer, sizeof buffer);
    qsort(words, count, sizeof *words, compare_strings);
    for (size_t i = 0; i < count; i++)
        if (i == 0 || strcmp(words[i], words[i - 1]) != 0)
            text_add(&text, "%s%s", i ? " " : "", words[i]);
    return text.data;
}

const char *session_ids(const Session *session)
{
    const char *ids[HEARD_KEPT];
    size_t count = 0;
    for (unsigned i = 0; i < kept(session); i++)
        if (session->heard[i].severity > VK_DEBUG_UTILS_MESSAGE_SEVERITY_INFO_BIT_EXT)
            ids[count++] = session->heard[i].id;
    return sorted_words(ids, count);
}

static bool ends_with(const char *string, const char *ending)
{
    return strlen(string) >= strlen(ending) && strcmp(string + strlen(string) - strlen(ending), ending) == 0;
}

unsigned session_count(const Session *session, const char *id_ending)
{
    unsigned count = 0;
    for (unsigned i = 0; i < kept(session); i++)
        count += ends_with(session->heard[i].id, id_ending);
    return count;
}

const Heard *session_find(const Session *session, const char *id_ending)
{
    for (unsigned i = 0; i < kept(session); i++)
        if (ends_with(session->heard[i].id, id_ending))
            return &session->heard[i];
    return NULL;
}

void session_forget(Session *session)
{
    session->count = session->errors = 0;
}

VkCommandBuffer session_allocate(const Session *session, VkCommandBufferLevel level)
{
    const VkCommandBufferAllocateInfo info = {TYPE(COMMAND_BUFFER_ALLOCATE_INFO), NULL, session->pool, level, 1};
    VkCommandBuffer commands;
    MUST(vkAllocateCommandBuffers(session->device, &info, &commands));
    return commands;
}

VkCommandBuffer session_record(const Session *session)
{
    VkCommandBuffer commands = session_allocate(session, VK_COMMAND_BUFFER_LEVEL_PRIMARY);
    MUST(vkBeginCommandBuffer(commands, &(VkCommandBufferBeginInfo){.sType = TYPE(COMMAND_BUFFER_BEGIN_INFO)}));
    return commands;
}

VkResult session_name(const Session *session, VkObjectType type, uint64_t handle, const char *name)
{
    INSTANCE_COMMAND(session, SetDebugUtilsObjectNameEXT);
    return SetDebugUtilsObjectNameEXT(
        session->device,
        &(VkDebugUtilsObjectNameInfoEXT){TYPE(DEBUG_UTILS_OBJECT_NAME_INFO_EXT), NULL, type, handle, name});
}
