/* A pipeline's create info, made to name a render pass. Any thread, and no lock is taken. */
#pragma once

#include "chain_edit.h"
#include "pipeline_facts.h"

/* What an adapted create info points to. It must not be moved. */
typedef struct {
    ChainSpace chain;
    VkPipelineDepthStencilStateCreateInfo depth_stencil;
    VkPipeline libraries[4]; /* each has a subset of its own */
} Adaptation;

/* The pass of a whole pipeline, and the multisample state of its output. */
typedef struct {
    const CompatiblePass *pass;
    Multisample multisample;
    VkPipelineCache cache;
} Surroundings;

Purpose purpose_in(const Surroundings *surroundings, const VkGraphicsPipelineCreateInfo *info,
                   const PipelineFacts *facts);

/* Changes `info`, which is a shallow copy. Makes the variants of its libraries. */
VkResult pipeline_adapt(Device *device, const Surroundings *surroundings, const PipelineFacts *facts,
                        VkGraphicsPipelineCreateInfo *info, Adaptation *adaptation);

/* Finds or makes it. It lives as long as the pipeline, which itself is the answer if it can have no variants. */
VkResult pipeline_variant(Device *device, const Surroundings *surroundings, Pipeline *pipeline, VkPipeline *out);
