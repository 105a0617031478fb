/* The copy of a pipeline's create info has the arrays of its extensions, and follows no pointer that is ignored. */
#include "pipeline_info.h"
#include "session.h"
#include "testing.h"

typedef struct {
    float table[4], range[2];
    VkViewportWScalingNV scaling;
    VkViewportSwizzleNV swizzle;
    VkRect2D scissor;
    VkShadingRatePaletteEntryNV entries[2];
    VkCoarseSampleLocationNV locations[2];
} Arrays;

static const Arrays given = {{1, 2, 3, 4},          {5, 6}, {7, 8}, {2, 0, 4, 6}, {{9, 10}, {11, 12}}, {1, 2},
                             {{0, 0, 0}, {1, 0, 0}}};

static PipelineCopy copy_with(const void *viewport_chain, const void *multisample_chain, uint32_t count,
                              const VkDynamicState *states, const Allocator *allocator)
{
    const VkGraphicsPipelineCreateInfo info = {
        .sType = TYPE(GRAPHICS_PIPELINE_CREATE_INFO),
        .pViewportState = &(VkPipelineViewportStateCreateInfo){.sType = TYPE(PIPELINE_VIEWPORT_STATE_CREATE_INFO),
                                                               .pNext = viewport_chain},
        .pMultisampleState =
            &(VkPipelineMultisampleStateCreateInfo){.sType = TYPE(PIPELINE_MULTISAMPLE_STATE_CREATE_INFO),
                                                    .pNext = multisample_chain},
        .pDynamicState =
            &(VkPipelineDynamicStateCreateInfo){TYPE(PIPELINE_DYNAMIC_STATE_CREATE_INFO), NULL, 0, count, states}};
    PipelineCopy copy = {0};
    MUST(pipeline_copy(&copy, allocator, &info, SUBSETS_WITH_A_PASS, false, false));
    assert_non_null(copy.info);
    return copy;
}

static void assert_copied(const void *copy, const void *original, size_t size, bool ignored)
{
    if (ignored) {
        assert_null(copy);
    } else {
        assert_ptr_not_equal(copy, original);
        assert_memory_equal(copy, original, size);
    }
}

#define ASSERT_COPIED(copy, member) assert_copied(copy, &given.member, sizeof given.member, ignored)

static void check_copy(bool enabled, bool dynamic)
{
    static const VkDynamicState states[] = {DYNAMIC_DEPTH_CLAMP_RANGE,
                                            VK_DYNAMIC_STATE_VIEWPORT_W_SCALING_NV,
                                            VK_DYNAMIC_STATE_EXCLUSIVE_SCISSOR_NV,
                                            VK_DYNAMIC_STATE_VIEWPORT_SHADING_RATE_PALETTE_NV,
                                            VK_DYNAMIC_STATE_VIEWPORT_COARSE_SAMPLE_ORDER_NV,
                                            VK_DYNAMIC_STATE_COVERAGE_MODULATION_TABLE_NV};
    const VkShadingRatePaletteNV palette = {COUNT_OF(given.entries), given.entries};
    const VkCoarseSampleOrderCustomNV order = {1, 1, COUNT_OF(given.locations), given.locations};
    const DepthClampControl clamp = {STYPE_DEPTH_CLAMP_CONTROL_CREATE_INFO, NULL, enabled, given.range};
    const VkPipelineViewportWScalingStateCreateInfoNV scaling = {TYPE(PIPELINE_VIEWPORT_W_SCALING_STATE_CREATE_INFO_NV),
                                                                 &clamp, enabled, 1, &given.scaling};
    const VkPipelineViewportSwizzleStateCreateInfoNV swizzle = {TYPE(PIPELINE_VIEWPORT_SWIZZLE_STATE_CREATE_INFO_NV),
                                                                &scaling, 0, 1, &given.swizzle};
    const VkPipelineViewportExclusiveScissorStateCreateInfoNV exclusive = {
        TYPE(PIPELINE_VIEWPORT_EXCLUSIVE_SCISSOR_STATE_CREATE_INFO_NV), &swizzle, enabled, &given.scissor};
    const VkPipelineViewportShadingRateImageStateCreateInfoNV rates = {
        TYPE(PIPELINE_VIEWPORT_SHADING_RATE_IMAGE_STATE_CREATE_INFO_NV), &exclusive, enabled, 1, &palette};
    const VkPipelineViewportCoarseSampleOrderStateCreateInfoNV orders = {
        TYPE(PIPELINE_VIEWPORT_COARSE_SAMPLE_ORDER_STATE_CREATE_INFO_NV), &rates, VK_COARSE_SAMPLE_ORDER_TYPE_CUSTOM_NV,
        enabled, &order};
    const VkPipelineCoverageModulationStateCreateInfoNV modulation = {
        TYPE(PIPELINE_COVERAGE_MODULATION_STATE_CREATE_INFO_NV),
        NULL,
        0,
        0,
        enabled,
        COUNT_OF(given.table),
        given.table};
    const Allocator allocator = allocator_choose(NULL, NULL, VK_SYSTEM_ALLOCATION_SCOPE_DEVICE);
    PipelineCopy copy = copy_with(&orders, &modulation, dynamic ? COUNT_OF(states) : 0, states, &allocator);

    const VkPipelineViewportCoarseSampleOrderStateCreateInfoNV *own_orders = copy.info->pViewportState->pNext;
    const VkPipelineViewportShadingRateImageStateCreateInfoNV *own_rates = own_orders->pNext;
    const VkPipelineViewportExclusiveScissorStateCreateInfoNV *own_exclusive = own_rates->pNext;
    const VkPipelineViewportSwizzleStateCreateInfoNV *own_swizzle = own_exclusive->pNext;
    const VkPipelineViewportWScalingStateCreateInfoNV *own_scaling = own_swizzle->pNext;
    const DepthClampControl *own_clamp = own_scaling->pNext;
    const VkPipelineCoverageModulationStateCreateInfoNV *own_modulation = copy.info->pMultisampleState->pNext;
    bool ignored = !enabled || dynamic;
    ASSERT_COPIED(own_orders->pCustomSampleOrders ? own_orders->pCustomSampleOrders->pSampleLocations : NULL,
                  locations);
    ASSERT_COPIED(own_rates->pShadingRatePalettes ? own_rates->pShadingRatePalettes->pShadingRatePaletteEntries : NULL,
                  entries);
    ASSERT_COPIED(own_exclusive->pExclusiveScissors, scissor);
    ASSERT_COPIED(own_scaling->pViewportWScalings, scaling);
    ASSERT_COPIED(own_clamp->pDepthClampRange, range);
    ASSERT_COPIED(own_modulation->pCoverageModulationTable, table);
    assert_copied(own_swizzle->pViewportSwizzles, &given.swizzle, sizeof given.swizzle, false);
    pipeline_copy_free(&copy, &allocator);
}

TEST(static_state_is_copied)
{
    check_copy(true, false);
}

TEST(dynamic_or_disabled_state_is_not_read)
{
    check_copy(true, true);
    check_copy(false, false);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(static_state_is_copied),
                                       cmocka_unit_test(dynamic_or_disabled_state_is_not_read)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
