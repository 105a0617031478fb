/* The states that most of the tests' graphics pipelines share. */
#pragma once

#include "session.h"

static const VkPipelineVertexInputStateCreateInfo no_vertex_input = {.sType =
                                                                         TYPE(PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO)};
static const VkPipelineInputAssemblyStateCreateInfo triangle_list = {
    .sType = TYPE(PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO), .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
static const VkPipelineRasterizationStateCreateInfo filled_polygons = {
    .sType = TYPE(PIPELINE_RASTERIZATION_STATE_CREATE_INFO), .lineWidth = 1};
static const VkPipelineMultisampleStateCreateInfo one_sample = {.sType = TYPE(PIPELINE_MULTISAMPLE_STATE_CREATE_INFO),
                                                                .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
