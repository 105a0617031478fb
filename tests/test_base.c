/* common/, without Vulkan. */
#include "base/chain.h"
#include "base/hash.h"
#include "base/map.h"
#include "base/registry.h"
#include "findings/stable_names.h"
#include "testing.h"

#include <pthread.h>

static const Allocator c_library;
static Map map;

static void *value_for(uint64_t key)
{
    return (void *)(uintptr_t)(2 * key + 1);
}

static void count_visit(void *value, void *count)
{
    *(size_t *)count += value != NULL;
}

TEST(map_agrees_with_an_array)
{
    enum { KEYS = 20000 };
    static bool present[KEYS];
    const uint64_t strides[] = {1, 16, 4096, UINT64_C(1) << 32, UINT64_C(1) << 48};
    for (size_t s = 0; s < COUNT_OF(strides); s++) {
        size_t live = 0;
        size_t visited = 0;
        memset(present, 0, sizeof present);
        map_init(&map);
        for (uint32_t step = 0; step < 10 * KEYS; step++) {
            uint64_t n = hash_bytes(&step, sizeof step, 0) % KEYS;
            uint64_t key = (n + 1) * strides[s];
            assert_ptr_equal(map_find(&map, key), present[n] ? value_for(n) : NULL);
            if (present[n])
                map_remove(&map, key);
            else
                assert_true(map_put(&map, &c_library, key, value_for(n)));
            live = present[n] ? live - 1 : live + 1;
            present[n] = !present[n];
        }
        map_each(&map, count_visit, &visited);
        assert_int_equal(visited, live);
        assert_int_equal(map.count, live);
        assert_null(map_find(&map, 0));
        map_clear(&map, &c_library);
    }
}

TEST(map_is_whole_after_a_failed_growth)
{
    for (size_t failing = 1; failing <= 6; failing++) {
        Heap heap = {.failing = failing};
        const Allocator allocator = {.callbacks = heap_callbacks(&heap)};
        uint64_t key = 1;
        map_init(&map);
        while (map_put(&map, &allocator, key, value_for(key)))
            key++;
        assert_null(map_find(&map, key));
        assert_true(map_put(&map, &allocator, key, value_for(key)));
        for (; key; key--)
            assert_ptr_equal(map_find(&map, key), value_for(key));
        map_clear(&map, &allocator);
        assert_int_equal(heap.blocks, 0);
    }
}

enum { STEADY_KEYS = 100 };
static _Atomic bool writing;

static uint64_t scattered(uint64_t n)
{
    return hash_bytes(&n, sizeof n, 1);
}

static void *read_steady_keys(void *misses)
{
    while (writing)
        for (uint64_t n = 0; n < STEADY_KEYS; n++)
            *(size_t *)misses += map_find(&map, scattered(n)) != value_for(n);
    return NULL;
}

TEST(map_readers_never_miss_while_entries_move)
{
    for (int round = 0; round < 40; round++) {
        size_t misses = 0;
        pthread_t reader;
        map_init(&map);
        /* Behind others in their probe sequences, so that removals shift them and growth moves them. */
        for (uint64_t n = STEADY_KEYS + 50; n-- > 0;)
            assert_true(map_put(&map, &c_library, scattered(n), value_for(n)));
        writing = true;
        pthread_create(&reader, NULL, read_steady_keys, &misses);
        for (uint64_t n = STEADY_KEYS + 50; n < 20000; n++) {
            map_put(&map, &c_library, scattered(n), value_for(n));
            if (n % 2)
                map_remove(&map, scattered(n - 50));
        }
        writing = false;
        pthread_join(reader, NULL);
        assert_int_equal(misses, 0);
        map_clear(&map, &c_library);
    }
}

static const char *through(void (*add)(Text *, const char *), const char *string, size_t capacity)
{
    static char buffer[256];
    Text text = text_on(buffer, capacity);
    add(&text, string);
    return buffer;
}

static void add_shortened(Text *text, const char *string)
{
    text_add_shortened(text, string, 2);
}

TEST(long_text_loses_its_middle)
{
    assert_string_equal(through(add_shortened, "abcdefgh", 9), "abcdefgh");
    assert_string_equal(through(add_shortened, "abcdefghi", 9), "ab...ghi");
    assert_string_equal(through(add_shortened, "a\xc3\xa9---\xc3\xa9hi", 9), "a...hi");
    assert_string_equal(through(add_shortened, "abcdefghi", 6), "abcde");
}

TEST(the_programs_text_is_made_harmless)
{
    assert_string_equal(through(text_add_harmless, "a%n\"\xc3\xa9\n\x1b[2J\x7f", 256),
                        "a%n\"\xc3\xa9\\x0a\\x1b[2J\\x7f");
    assert_string_equal(through(text_add_harmless, "\xc2\x9b\xe2\x80\xae\xe2\x80\xac\xef\xbf\xbf", 256),
                        "\\u009b\\u202e\\u202c\\uffff");
    assert_string_equal(through(text_add_harmless, "\xff\xc0\xaf\xed\xa0\x80\xe2\x82", 256),
                        "\\xff\\xc0\\xaf\\xed\\xa0\\x80\\xe2\\x82");
    assert_string_equal(through(text_add_as_utf8, "\n\xff\xf0\x9f\x8e\xa8", 256), "\n\xef\xbf\xbd\xf0\x9f\x8e\xa8");
}

TEST(text_is_cut_between_characters)
{
    assert_string_equal(through(text_add_as_utf8, "ab\xe2\x82\xac", 5), "ab");
    assert_string_equal(through(text_add_as_utf8, "ab\xe2\x82\xac", 6), "ab\xe2\x82\xac");
    assert_string_equal(through(text_add_as_utf8, "abc", 1), "");
}

TEST(message_numbers_are_those_of_the_khronos_layer)
{
    assert_int_equal(hash_message_id("VUID-VkRenderPassCreateInfo-pNext-01963"), 0xa19880e3);
}

TEST(values_have_names)
{
    char buffer[256];
    Text text = text_on(buffer, sizeof buffer);
    text_add_named(&text, NAMES_USAGE,
                   VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_FRAGMENT_DENSITY_MAP_BIT_EXT | UINT64_C(1) << 40,
                   SPELL_SHORT);
    text_add(&text, ";");
    text_add_named(&text, NAMES_LAYOUT, LAYOUT_RENDERING_LOCAL_READ, SPELL_AS_C);
    text_add(&text, ";");
    text_add_named(&text, NAMES_FORMAT, 999999, SPELL_SHORT);
    assert_string_equal(buffer,
                        "SAMPLED | FRAGMENT_DENSITY_MAP | 0x10000000000;VK_IMAGE_LAYOUT_RENDERING_LOCAL_READ;999999");
}

TEST(structure_sizes_are_the_compilers)
{
    assert_int_equal(structure_size(TYPE(PHYSICAL_DEVICE_FEATURES_2)), sizeof(VkPhysicalDeviceFeatures2));
    assert_int_equal(structure_size(TYPE(PHYSICAL_DEVICE_VULKAN_1_3_FEATURES)),
                     sizeof(VkPhysicalDeviceVulkan13Features));
    assert_int_equal(structure_size(TYPE(DEVICE_DEVICE_MEMORY_REPORT_CREATE_INFO_EXT)),
                     sizeof(VkDeviceDeviceMemoryReportCreateInfoEXT));
    assert_int_equal(structure_size(TYPE(RENDER_PASS_SAMPLE_LOCATIONS_BEGIN_INFO_EXT)),
                     sizeof(VkRenderPassSampleLocationsBeginInfoEXT));
    assert_int_equal(structure_size(STYPE_STRIPE_BEGIN_INFO), sizeof(VkRenderPassStripeBeginInfoARM));
    assert_int_equal(structure_size((VkStructureType)1999999000), 0);
}

TEST(stable_names_have_no_numbers_or_addresses)
{
    static const char *const cases[][2] = {
        {"", ""},
        {"Shadows", "Shadows"},
        {"Frame 17 > Bloom 0x5591c0fe", "Frame # > Bloom #"},
        {"frame_9/gbuffer[12]", "frame_#/gbuffer[#]"},
        {"frame1234567", "frame#"},
        {"t=16.7 ms, 1,024 draws at 12:00:01.", "t=# ms, # draws at #."},
        {"t=1234567.5", "t=#"},
        {"target@000001F4A2BC3D10 (7ffd3a0c)", "target@# (#)"},
        {"target deadbeef", "target #"},
        {"facade blur3D", "facade blur#D"},
        {"123e4567-abcd-12d3-a456-426614174000.depth", "#.depth"},
        {"0x 1920x1080", "#x #x#"},
        {"\xe5\xbd\xb1 2", "\xe5\xbd\xb1 #"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char buffer[64];
        Text text = text_on(buffer, sizeof buffer);
        text_add_stable_name(&text, cases[i][0]);
        assert_string_equal(text.data, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(map_agrees_with_an_array),
        cmocka_unit_test(map_is_whole_after_a_failed_growth),
        cmocka_unit_test(map_readers_never_miss_while_entries_move),
        cmocka_unit_test(long_text_loses_its_middle),
        cmocka_unit_test(the_programs_text_is_made_harmless),
        cmocka_unit_test(text_is_cut_between_characters),
        cmocka_unit_test(message_numbers_are_those_of_the_khronos_layer),
        cmocka_unit_test(values_have_names),
        cmocka_unit_test(stable_names_have_no_numbers_or_addresses),
        cmocka_unit_test(structure_sizes_are_the_compilers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
