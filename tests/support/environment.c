#include "environment.h"

#include "places.h"
#include "settings/sources.h"

#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include "os/windows/win32.h"
#define SEPARATOR ";"
#else
#include <dlfcn.h>
#define SEPARATOR ":"
#endif

#define TEST_DRIVER PLACE_TESTS "/libtest_driver" PLACE_MODULE_ENDING

static const struct Layer {
    const char *word, *name, *manifests, *library;
} layers[] = {
    {"ours", LAYER_NAME, PLACE_BUILD "/share/vulkan/explicit_layer.d", PLACE_LAYER},
    {"spy", "VK_LAYER_TEST_spy", PLACE_TESTS "/spy", PLACE_TESTS "/libVkLayer_test_spy" PLACE_MODULE_ENDING},
    {"emulation", "VK_LAYER_IMAGELESS_dynamic_rendering", PLACE_BUILD "/share/vulkan/explicit_layer.d",
     PLACE_EMULATION},
    {"older", "VK_LAYER_TEST_older", PLACE_TESTS "/older", PLACE_TESTS "/libVkLayer_test_older" PLACE_MODULE_ENDING},
    {"khronos", "VK_LAYER_KHRONOS_validation", PLACE_TESTS "/khronos", PLACE_KHRONOS},
};

static const struct Layer *layer_at(const char *words)
{
    for (size_t i = 0; i < COUNT_OF(layers); i++)
        if (text_after(words, layers[i].word))
            return &layers[i];
    give_up("no such layer: %s", words);
}

#ifdef _WIN32

static void *exported(const char *library, const char *symbol)
{
    return (void *)(uintptr_t)GetProcAddress(LoadLibraryA(library), symbol);
}

static bool is_loaded(const char *library)
{
    return GetModuleHandleA(strrchr(library, '/') + 1);
}

static void set_driver(const char *driver)
{
    setenv("TEST_DRIVER", strcmp(driver, "test") == 0 ? TEST_DRIVER : "", 1);
}

#else

static void *exported(const char *library, const char *symbol)
{
    void *handle = dlopen(library, RTLD_NOW | RTLD_NODELETE);
    if (!handle)
        give_up("%s", dlerror());
    return dlsym(handle, symbol);
}

static bool is_loaded(const char *library)
{
    void *handle = dlopen(library, RTLD_LAZY | RTLD_NOLOAD);
    if (handle)
        dlclose(handle);
    return handle;
}

static void set_driver(const char *driver)
{
    const char *manifest = PLACE_TESTS "/test_driver.json";
    if (strcmp(driver, "test") != 0)
        manifest = strcmp(driver, "swiftshader") == 0 ? PLACE_SWIFTSHADER : PLACE_LAVAPIPE;
    if (strcmp(driver, "lavapipe") == 0) /* it leaks, and LeakSanitizer can tell that only while it is loaded */
        dlopen("libvulkan_lvp.so", RTLD_LAZY | RTLD_NODELETE);
    setenv("VK_ICD_FILENAMES", manifest, 1);
    setenv("VK_DRIVER_FILES", manifest, 1);
}

#endif

DriverControls *driver_controls(void)
{
    return exported(TEST_DRIVER, "test_driver");
}

SpyLog *spy_log(void)
{
    return exported(layer_at("spy")->library, "test_spy");
}

OlderLog *older_log(void)
{
    return exported(layer_at("older")->library, "test_older");
}

/* A cross build has no Khronos layer. */
bool layer_is_loaded(const char *layer)
{
    return !*layer_at(layer)->library || is_loaded(layer_at(layer)->library);
}

/* In both variables: loader 1.3.239 orders layers by their search path. */
static void set_layers(const char *words)
{
    char buffers[2][MAX_PATH_BYTES];
    Text names = text_on(buffers[0], sizeof buffers[0]);
    Text paths = text_on(buffers[1], sizeof buffers[1]);
    for (; *words; words += strcspn(words, " "), words += *words == ' ') {
        text_add(&names, "%s%s", names.length ? SEPARATOR : "", layer_at(words)->name);
        text_add(&paths, "%s%s", paths.length ? SEPARATOR : "", layer_at(words)->manifests);
    }
    setenv("VK_INSTANCE_LAYERS", names.data, 1);
    setenv("VK_LAYER_PATH", paths.length ? paths.data : PLACE_NOWHERE, 1);
}

/* "CONVERT=1 ON_ERROR=skip". Those of the last session go. */
static void set_settings(const char *settings)
{
    static char previous[MAX_PATH_BYTES];
    char buffer[MAX_PATH_BYTES];
    for (int fresh = 0; fresh <= 1; fresh++) {
        Text kept = text_on(buffer, sizeof buffer);
        text_add(&kept, "%s", fresh ? settings : previous);
        for (char *rest = kept.data, *word; (word = strsep(&rest, " ")) && *word;) {
            char name_buffer[128];
            Text name = text_on(name_buffer, sizeof name_buffer);
            text_add(&name, SETTINGS_VARIABLE_PREFIX "%s", strsep(&word, "="));
            if (fresh)
                setenv(name.data, word, 1);
            else
                unsetenv(name.data);
        }
    }
    Text remembered = text_on(previous, sizeof previous);
    text_add(&remembered, "%s", settings);
}

/* Most scenes are about one call, and leave out the barriers and the clears around it. */
static void disable_groups(const char *settings, unsigned with)
{
    const char *variable = SETTINGS_VARIABLE_PREFIX "DISABLED_GROUPS";
    const char *others = strstr(settings, "DISABLED_GROUPS=") ? getenv(variable) : NULL;
    char buffer[160];
    Text groups = text_on(buffer, sizeof buffer);
    text_add(&groups, "%s", others ? others : "");
    if (!(with & WITH_HAZARDS))
        text_add(&groups, "%shazards", groups.length ? "," : "");
    if (!(with & WITH_CONTENTS))
        text_add(&groups, "%scontents", groups.length ? "," : "");
    if (groups.length)
        setenv(variable, groups.data, 1);
    else
        unsetenv(variable);
}

void environment_set(const Setup *setup)
{
    static const char *const searched[] = {"XDG_DATA_HOME", "XDG_DATA_DIRS", "XDG_CONFIG_HOME", "XDG_CONFIG_DIRS"};
    if (strcmp(setup->driver, "inherit") == 0)
        return;
    for (size_t i = 0; i < COUNT_OF(searched); i++)
        setenv(searched[i], PLACE_NOWHERE, 1);
    setenv("MESA_SHADER_CACHE_DISABLE", "true", 1);
    setenv("VK_LAYER_DUPLICATE_MESSAGE_LIMIT", "0", 1); /* the Khronos layer's */
    static const char *const khronos_hazards[] = {"VK_VALIDATION_VALIDATE_SYNC",
                                                  "VK_VALIDATION_SYNCVAL_SHADER_ACCESSES_HEURISTIC",
                                                  "VK_VALIDATION_SYNCVAL_LOAD_OP_AFTER_STORE_OP_VALIDATION"};
    for (size_t i = 0; i < COUNT_OF(khronos_hazards); i++)
        setenv(khronos_hazards[i], setup->with & WITH_HAZARDS ? "1" : "0", 1);
    set_driver(setup->driver);
    set_layers(setup->layers);
    set_settings(setup->settings);
    disable_groups(setup->settings, setup->with);
}
