/* The ways to lay out, update and free descriptor sets that scripts have no words for. A dispatch loads the storage
 * image at binding 1, and has a finding only if the layer takes that for "t", which is in another layout. */
#include "script.h"
#include "testing.h"

#define STORAGE VK_DESCRIPTOR_TYPE_STORAGE_IMAGE
#define INLINE_BLOCK VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK

enum { TABLE_ELEMENTS = 65, REUSED_HANDLE = 0x77 };

/* Binding 0, and the flags of binding 1. */
typedef struct {
    VkDescriptorType type;
    uint32_t count;
    VkDescriptorBindingFlags flags;
} Shape;

typedef struct {
    Heap heap;
    VkAllocationCallbacks callbacks;
    Player *player;
    VkDevice device;
    Shape shape;
    Layouts *layouts;
    VkDescriptorPool pool;
    VkDescriptorSet set;
    VkImageView target, texture;
} Program;

static VkPipelineLayout make_pipeline_layout(VkDevice device, VkPipelineLayoutCreateFlags flags, uint32_t count,
                                             const VkDescriptorSetLayout *sets)
{
    const VkPipelineLayoutCreateInfo info = {TYPE(PIPELINE_LAYOUT_CREATE_INFO), NULL, flags, count, sets, 0, GARBAGE};
    VkPipelineLayout layout;
    MUST(vkCreatePipelineLayout(device, &info, NULL, &layout));
    return layout;
}

static Layouts make_layouts(VkDevice device, Shape shape)
{
    const VkDescriptorSetLayoutBinding bindings[] = {{0, shape.type, shape.count, VK_SHADER_STAGE_COMPUTE_BIT, GARBAGE},
                                                     {1, STORAGE, 1, VK_SHADER_STAGE_COMPUTE_BIT, GARBAGE}};
    const VkDescriptorBindingFlags flags[] = {0, shape.flags};
    const VkDescriptorSetLayoutBindingFlagsCreateInfo flagged = {TYPE(DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO),
                                                                 NULL, 2, flags};
    const VkDescriptorSetLayoutCreateInfo info = {TYPE(DESCRIPTOR_SET_LAYOUT_CREATE_INFO), &flagged,
                                                  VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT, 2,
                                                  bindings};
    Layouts layouts;
    MUST(vkCreateDescriptorSetLayout(device, &info, NULL, &layouts.set));
    layouts.pipeline = make_pipeline_layout(device, 0, 1, &layouts.set);
    return layouts;
}

static VkDescriptorPool make_pool(VkDevice device, VkDescriptorPoolCreateFlags flags)
{
    const VkDescriptorPoolSize size = {STORAGE, 1000};
    const VkDescriptorPoolCreateInfo info = {TYPE(DESCRIPTOR_POOL_CREATE_INFO),
                                             NULL,
                                             flags | VK_DESCRIPTOR_POOL_CREATE_FREE_DESCRIPTOR_SET_BIT,
                                             10,
                                             1,
                                             &size};
    VkDescriptorPool pool;
    MUST(vkCreateDescriptorPool(device, &info, NULL, &pool));
    return pool;
}

/* With a `handle` of 0 the driver chooses it. */
static VkDescriptorSet allocate(const Program *program, VkDescriptorPool pool, uint64_t handle)
{
    const VkDescriptorSetAllocateInfo info = {TYPE(DESCRIPTOR_SET_ALLOCATE_INFO), NULL, pool, 1,
                                              &program->layouts->set};
    VkDescriptorSet set;
    driver_controls()->forced_handle = handle;
    MUST(vkAllocateDescriptorSets(program->device, &info, &set));
    driver_controls()->forced_handle = 0;
    return set;
}

static void program_open(Program *program, Shape shape)
{
    *program = (Program){.shape = shape};
    program->callbacks = heap_callbacks(&program->heap);
    const Setup setup = {
        .settings = "DUPLICATE_MESSAGE_LIMIT=0", .callbacks = &program->callbacks, .queues = true, .lenient = true};
    Player *player = program->player = player_open(session_open(script_setup("", setup)));
    program->device = player->device;
    script_start(player,
                 "image t usage=COLOR+STORAGE; image u usage=STORAGE; barrier t to=color_optimal; barrier u; submit");
    program->layouts = &player->layouts[LAYOUT_USUAL];
    *program->layouts = make_layouts(program->device, shape);
    program->pool = make_pool(program->device, VK_DESCRIPTOR_POOL_CREATE_UPDATE_AFTER_BIND_BIT);
    program->set = allocate(program, program->pool, REUSED_HANDLE);
    program->target = VIEW_OF(thing_find(player, THING_VIEW, "t"));
    program->texture = VIEW_OF(thing_find(player, THING_VIEW, "u"));
    script_continue(player, "compute k shader=load");
}

/* The pools and their sets go with the device. */
static void program_close(Program *program)
{
    Session *session = program->player->session;
    script_finish(program->player);
    assert_silent(session);
    player_close(program->player);
    session_close(session);
    assert_int_equal(program->heap.blocks, 0);
}

/* Dispatches with what is bound. */
static bool bound_is_target(const Program *program)
{
    Session *session = program->player->session;
    assert_silent(session);
    script_continue(program->player, "dispatch k; submit; idle");
    bool found = *session_ids(session);
    if (found)
        assert_string_equal(session_ids(session), "VUID-vkCmdDispatch-None-09600");
    session_forget(session);
    return found;
}

static void bind(const Program *program, VkPipelineLayout layout, uint32_t first, uint32_t count,
                 const VkDescriptorSet *sets)
{
    vkCmdBindDescriptorSets(recording(program->player), VK_PIPELINE_BIND_POINT_COMPUTE, layout, first, count, sets, 0,
                            GARBAGE);
}

static bool has_target(const Program *program)
{
    bind(program, program->layouts->pipeline, 0, 1, &program->set);
    return bound_is_target(program);
}

static void write_view(const Program *program, VkDescriptorSet set, VkImageView view)
{
    const VkDescriptorImageInfo image = {HANDLE_FROM(VkSampler, 8), view, VK_IMAGE_LAYOUT_GENERAL};
    const VkWriteDescriptorSet write = {
        TYPE(WRITE_DESCRIPTOR_SET), NULL, set, 1, 0, 1, STORAGE, &image, GARBAGE, GARBAGE};
    vkUpdateDescriptorSets(program->device, 1, &write, 0, GARBAGE);
}

static void copy(const Program *program, VkDescriptorSet source, uint32_t binding, uint32_t count)
{
    const VkCopyDescriptorSet part = {
        TYPE(COPY_DESCRIPTOR_SET), NULL, source, binding, 0, program->set, binding, 0, count};
    vkUpdateDescriptorSets(program->device, 0, GARBAGE, 1, &part);
}

typedef enum { BY_WRITE, BY_TEMPLATE, BY_COPY, WAYS } Way;

/* One update that starts at binding 0, and whose last descriptor is the view. */
static void update_both_bindings(const Program *program, Way way, VkImageView view)
{
    VkDescriptorImageInfo images[TABLE_ELEMENTS + 1];
    const uint32_t count = program->shape.count + 1;
    for (uint32_t i = 0; i < count; i++)
        images[i] =
            (VkDescriptorImageInfo){VK_NULL_HANDLE, i + 1 < count ? program->texture : view, VK_IMAGE_LAYOUT_GENERAL};
    if (way == BY_WRITE) {
        const VkWriteDescriptorSet write = {
            TYPE(WRITE_DESCRIPTOR_SET), NULL, program->set, 0, 0, count, STORAGE, images, NULL, NULL};
        vkUpdateDescriptorSets(program->device, 1, &write, 0, NULL);
    } else if (way == BY_COPY) {
        VkDescriptorSet source = allocate(program, program->pool, 0);
        write_view(program, source, view);
        copy(program, source, 0, count);
    } else {
        char unaligned[1 + sizeof images];
        const VkDescriptorUpdateTemplateEntry entry = {0, 0, count, STORAGE, 1, sizeof *images};
        const VkDescriptorUpdateTemplateCreateInfo info = {.sType = TYPE(DESCRIPTOR_UPDATE_TEMPLATE_CREATE_INFO),
                                                           .descriptorUpdateEntryCount = 1,
                                                           .pDescriptorUpdateEntries = &entry,
                                                           .descriptorSetLayout = program->layouts->set};
        VkDescriptorUpdateTemplate update;
        memcpy(unaligned + 1, images, count * sizeof *images);
        MUST(vkCreateDescriptorUpdateTemplate(program->device, &info, NULL, &update));
        vkUpdateDescriptorSetWithTemplate(program->device, program->set, update, unaligned);
        vkDestroyDescriptorUpdateTemplate(program->device, update, NULL);
    }
}

TEST(an_update_runs_on_into_the_next_binding)
{
    static const uint32_t counts[] = {0, 1, 3, TABLE_ELEMENTS};
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        Program program;
        program_open(&program, (Shape){STORAGE, counts[i], 0});
        for (Way way = counts[i] ? BY_WRITE : BY_TEMPLATE; way < WAYS; way++) { /* no write starts at an empty one */
            update_both_bindings(&program, way, program.target);
            assert_true(has_target(&program));
            update_both_bindings(&program, way, program.texture);
            assert_false(has_target(&program));
            write_view(&program, program.set, program.target);
            update_both_bindings(&program, way, VK_NULL_HANDLE);
            assert_false(has_target(&program));
        }
        program_close(&program);
    }
}

TEST(the_bytes_of_an_inline_uniform_block_are_no_descriptors)
{
    Program program;
    const char bytes[16] = {0};
    const VkWriteDescriptorSetInlineUniformBlock block = {TYPE(WRITE_DESCRIPTOR_SET_INLINE_UNIFORM_BLOCK), NULL,
                                                          sizeof bytes, bytes};
    program_open(&program, (Shape){INLINE_BLOCK, sizeof bytes, 0});
    const VkWriteDescriptorSet write = {
        TYPE(WRITE_DESCRIPTOR_SET), &block, program.set, 0, 0, sizeof bytes, INLINE_BLOCK, GARBAGE, GARBAGE, GARBAGE};
    write_view(&program, program.set, program.target);
    vkUpdateDescriptorSets(program.device, 1, &write, 0, NULL);
    copy(&program, allocate(&program, program.pool, 0), 0, sizeof bytes);
    assert_true(has_target(&program));
    program_close(&program);
}

TEST(a_binding_with_flags_is_unknown)
{
    static const VkDescriptorBindingFlags flags[] = {
        0, VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT, VK_DESCRIPTOR_BINDING_UPDATE_UNUSED_WHILE_PENDING_BIT,
        VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT, VK_DESCRIPTOR_BINDING_VARIABLE_DESCRIPTOR_COUNT_BIT};
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        Program program;
        program_open(&program, (Shape){STORAGE, 1, flags[i]});
        write_view(&program, program.set, program.target);
        assert_int_equal(has_target(&program), !flags[i]);
        program_close(&program);
    }
}

TEST(a_copy_from_a_host_only_pool_is_unknown)
{
    Program program;
    program_open(&program, (Shape){STORAGE, 1, 0});
    VkDescriptorSet source =
        allocate(&program, make_pool(program.device, VK_DESCRIPTOR_POOL_CREATE_HOST_ONLY_BIT_EXT), 0);
    size_t blocks = program.heap.blocks;
    write_view(&program, source, program.target);
    assert_int_equal(program.heap.blocks, blocks); /* two threads might have allocated at once */
    write_view(&program, program.set, program.target);
    assert_true(has_target(&program));
    copy(&program, source, 1, 1);
    assert_false(has_target(&program));
    program_close(&program);
}

typedef enum { BY_FREE, BY_RESET, BY_DESTROY, ENDINGS } Ending;

static void end_set(Program *program, Ending ending)
{
    if (ending == BY_FREE) {
        MUST(
            vkFreeDescriptorSets(program->device, program->pool, 2, (VkDescriptorSet[]){VK_NULL_HANDLE, program->set}));
    } else if (ending == BY_RESET) {
        MUST(vkResetDescriptorPool(program->device, program->pool, 0));
    } else {
        vkDestroyDescriptorPool(program->device, program->pool, NULL);
        program->pool = make_pool(program->device, VK_DESCRIPTOR_POOL_CREATE_UPDATE_AFTER_BIND_BIT);
    }
}

TEST(a_set_that_has_ended_leaves_nothing_to_the_next_with_its_handle)
{
    Program program;
    program_open(&program, (Shape){STORAGE, 1, 0});
    for (Ending ending = 0; ending < ENDINGS; ending++) {
        allocate(&program, program.pool, 0);
        write_view(&program, program.set, program.target);
        assert_true(has_target(&program));
        bind(&program, program.layouts->pipeline, 0, 1, &program.set);
        end_set(&program, ending); /* while it is bound, which is a mistake that must not crash */
        assert_false(bound_is_target(&program));
        allocate(&program, program.pool, REUSED_HANDLE);
        assert_false(has_target(&program));
    }
    program_close(&program);
}

TEST(sets_and_pipelines_outlive_their_layouts)
{
    Program program;
    program_open(&program, (Shape){STORAGE, 1, 0});
    write_view(&program, program.set, program.target);
    vkDestroyPipelineLayout(program.device, program.layouts->pipeline, NULL);
    vkDestroyDescriptorSetLayout(program.device, program.layouts->set, NULL);
    *program.layouts = make_layouts(program.device, program.shape);
    vkDestroyDescriptorSetLayout(program.device, program.layouts->set, NULL);
    program.layouts->set = VK_NULL_HANDLE;
    assert_true(has_target(&program));
    program_close(&program);
}

TEST(independent_sets_may_be_missing)
{
    const VkPipelineLayoutCreateFlags independent = VK_PIPELINE_LAYOUT_CREATE_INDEPENDENT_SETS_BIT_EXT;
    Program program;
    program_open(&program, (Shape){STORAGE, 1, 0});
    const VkDescriptorSetLayout layouts[] = {program.layouts->set, VK_NULL_HANDLE, program.layouts->set};
    vkDestroyPipelineLayout(program.device, program.layouts->pipeline, NULL);
    program.layouts->pipeline = make_pipeline_layout(program.device, independent, 3, layouts);
    script_continue(program.player, "compute k shader=load");
    VkDescriptorSet other = allocate(&program, program.pool, 0);
    write_view(&program, program.set, program.target);
    write_view(&program, other, program.texture);
    bind(&program, program.layouts->pipeline, 0, 3, (VkDescriptorSet[]){program.set, VK_NULL_HANDLE, other});
    assert_true(bound_is_target(&program));
    bind(&program, program.layouts->pipeline, 0, 3, (VkDescriptorSet[]){other, VK_NULL_HANDLE, program.set});
    assert_false(bound_is_target(&program));
    program_close(&program);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_update_runs_on_into_the_next_binding),
        cmocka_unit_test(the_bytes_of_an_inline_uniform_block_are_no_descriptors),
        cmocka_unit_test(a_binding_with_flags_is_unknown),
        cmocka_unit_test(a_copy_from_a_host_only_pool_is_unknown),
        cmocka_unit_test(a_set_that_has_ended_leaves_nothing_to_the_next_with_its_handle),
        cmocka_unit_test(sets_and_pipelines_outlive_their_layouts),
        cmocka_unit_test(independent_sets_may_be_missing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
