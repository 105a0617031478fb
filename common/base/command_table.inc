/* Made by tools/make_command_table.py from the Vulkan registry 1.4.360. Do not edit. */

/* Every draw: X(name, the name in its ids, parameters, arguments). */
#define DRAW_COMMANDS(X) \
    X(CmdDraw, CmdDraw, (VkCommandBuffer commands, uint32_t a, uint32_t b, uint32_t c, uint32_t d), (commands, a, b, c, d)) \
    X(CmdDrawClusterHUAWEI, CmdDrawClusterHUAWEI, (VkCommandBuffer commands, uint32_t a, uint32_t b, uint32_t c), (commands, a, b, c)) \
    X(CmdDrawClusterIndirectHUAWEI, CmdDrawClusterIndirectHUAWEI, (VkCommandBuffer commands, VkBuffer a, VkDeviceSize b), (commands, a, b)) \
    X(CmdDrawIndexed, CmdDrawIndexed, (VkCommandBuffer commands, uint32_t a, uint32_t b, uint32_t c, int32_t d, uint32_t e), (commands, a, b, c, d, e)) \
    X(CmdDrawIndexedIndirect, CmdDrawIndexedIndirect, (VkCommandBuffer commands, VkBuffer a, VkDeviceSize b, uint32_t c, uint32_t d), (commands, a, b, c, d)) \
    X(CmdDrawIndexedIndirect2KHR, CmdDrawIndexedIndirect2KHR, (VkCommandBuffer commands, const void *a), (commands, a)) \
    X(CmdDrawIndexedIndirectCount, CmdDrawIndexedIndirectCount, (VkCommandBuffer commands, VkBuffer a, VkDeviceSize b, VkBuffer c, VkDeviceSize d, uint32_t e, uint32_t f), (commands, a, b, c, d, e, f)) \
    X(CmdDrawIndexedIndirectCountKHR, CmdDrawIndexedIndirectCount, (VkCommandBuffer commands, VkBuffer a, VkDeviceSize b, VkBuffer c, VkDeviceSize d, uint32_t e, uint32_t f), (commands, a, b, c, d, e, f)) \
    X(CmdDrawIndexedIndirectCountAMD, CmdDrawIndexedIndirectCount, (VkCommandBuffer commands, VkBuffer a, VkDeviceSize b, VkBuffer c, VkDeviceSize d, uint32_t e, uint32_t f), (commands, a, b, c, d, e, f)) \
    X(CmdDrawIndexedIndirectCount2KHR, CmdDrawIndexedIndirectCount2KHR, (VkCommandBuffer commands, const void *a), (commands, a)) \
    X(CmdDrawIndirect, CmdDrawIndirect, (VkCommandBuffer commands, VkBuffer a, VkDeviceSize b, uint32_t c, uint32_t d), (commands, a, b, c, d)) \
    X(CmdDrawIndirect2KHR, CmdDrawIndirect2KHR, (VkCommandBuffer commands, const void *a), (commands, a)) \
    X(CmdDrawIndirectByteCount2EXT, CmdDrawIndirectByteCount2EXT, (VkCommandBuffer commands, uint32_t a, uint32_t b, const void *c, uint32_t d, uint32_t e), (commands, a, b, c, d, e)) \
    X(CmdDrawIndirectByteCountEXT, CmdDrawIndirectByteCountEXT, (VkCommandBuffer commands, uint32_t a, uint32_t b, VkBuffer c, VkDeviceSize d, uint32_t e, uint32_t f), (commands, a, b, c, d, e, f)) \
    X(CmdDrawIndirectCount, CmdDrawIndirectCount, (VkCommandBuffer commands, VkBuffer a, VkDeviceSize b, VkBuffer c, VkDeviceSize d, uint32_t e, uint32_t f), (commands, a, b, c, d, e, f)) \
    X(CmdDrawIndirectCountKHR, CmdDrawIndirectCount, (VkCommandBuffer commands, VkBuffer a, VkDeviceSize b, VkBuffer c, VkDeviceSize d, uint32_t e, uint32_t f), (commands, a, b, c, d, e, f)) \
    X(CmdDrawIndirectCountAMD, CmdDrawIndirectCount, (VkCommandBuffer commands, VkBuffer a, VkDeviceSize b, VkBuffer c, VkDeviceSize d, uint32_t e, uint32_t f), (commands, a, b, c, d, e, f)) \
    X(CmdDrawIndirectCount2KHR, CmdDrawIndirectCount2KHR, (VkCommandBuffer commands, const void *a), (commands, a)) \
    X(CmdDrawMeshTasksEXT, CmdDrawMeshTasksEXT, (VkCommandBuffer commands, uint32_t a, uint32_t b, uint32_t c), (commands, a, b, c)) \
    X(CmdDrawMeshTasksIndirect2EXT, CmdDrawMeshTasksIndirect2EXT, (VkCommandBuffer commands, const void *a), (commands, a)) \
    X(CmdDrawMeshTasksIndirectCount2EXT, CmdDrawMeshTasksIndirectCount2EXT, (VkCommandBuffer commands, const void *a), (commands, a)) \
    X(CmdDrawMeshTasksIndirectCountEXT, CmdDrawMeshTasksIndirectCountEXT, (VkCommandBuffer commands, VkBuffer a, VkDeviceSize b, VkBuffer c, VkDeviceSize d, uint32_t e, uint32_t f), (commands, a, b, c, d, e, f)) \
    X(CmdDrawMeshTasksIndirectCountNV, CmdDrawMeshTasksIndirectCountNV, (VkCommandBuffer commands, VkBuffer a, VkDeviceSize b, VkBuffer c, VkDeviceSize d, uint32_t e, uint32_t f), (commands, a, b, c, d, e, f)) \
    X(CmdDrawMeshTasksIndirectEXT, CmdDrawMeshTasksIndirectEXT, (VkCommandBuffer commands, VkBuffer a, VkDeviceSize b, uint32_t c, uint32_t d), (commands, a, b, c, d)) \
    X(CmdDrawMeshTasksIndirectNV, CmdDrawMeshTasksIndirectNV, (VkCommandBuffer commands, VkBuffer a, VkDeviceSize b, uint32_t c, uint32_t d), (commands, a, b, c, d)) \
    X(CmdDrawMeshTasksNV, CmdDrawMeshTasksNV, (VkCommandBuffer commands, uint32_t a, uint32_t b), (commands, a, b)) \
    X(CmdDrawMultiEXT, CmdDrawMultiEXT, (VkCommandBuffer commands, uint32_t a, const VkMultiDrawInfoEXT *b, uint32_t c, uint32_t d, uint32_t e), (commands, a, b, c, d, e)) \
    X(CmdDrawMultiIndexedEXT, CmdDrawMultiIndexedEXT, (VkCommandBuffer commands, uint32_t a, const VkMultiDrawIndexedInfoEXT *b, uint32_t c, uint32_t d, uint32_t e, const int32_t *f), (commands, a, b, c, d, e, f))

#define FORMS_OF_DRAWS(X, reasons) \
    FORMS_OF_CmdDraw(X, reasons) \
    FORMS_OF_CmdDrawClusterHUAWEI(X, reasons) \
    FORMS_OF_CmdDrawClusterIndirectHUAWEI(X, reasons) \
    FORMS_OF_CmdDrawIndexed(X, reasons) \
    FORMS_OF_CmdDrawIndexedIndirect(X, reasons) \
    FORMS_OF_CmdDrawIndexedIndirect2KHR(X, reasons) \
    FORMS_OF_CmdDrawIndexedIndirectCount(X, reasons) \
    FORMS_OF_CmdDrawIndexedIndirectCount2KHR(X, reasons) \
    FORMS_OF_CmdDrawIndirect(X, reasons) \
    FORMS_OF_CmdDrawIndirect2KHR(X, reasons) \
    FORMS_OF_CmdDrawIndirectByteCount2EXT(X, reasons) \
    FORMS_OF_CmdDrawIndirectByteCountEXT(X, reasons) \
    FORMS_OF_CmdDrawIndirectCount(X, reasons) \
    FORMS_OF_CmdDrawIndirectCount2KHR(X, reasons) \
    FORMS_OF_CmdDrawMeshTasksEXT(X, reasons) \
    FORMS_OF_CmdDrawMeshTasksIndirect2EXT(X, reasons) \
    FORMS_OF_CmdDrawMeshTasksIndirectCount2EXT(X, reasons) \
    FORMS_OF_CmdDrawMeshTasksIndirectCountEXT(X, reasons) \
    FORMS_OF_CmdDrawMeshTasksIndirectCountNV(X, reasons) \
    FORMS_OF_CmdDrawMeshTasksIndirectEXT(X, reasons) \
    FORMS_OF_CmdDrawMeshTasksIndirectNV(X, reasons) \
    FORMS_OF_CmdDrawMeshTasksNV(X, reasons) \
    FORMS_OF_CmdDrawMultiEXT(X, reasons) \
    FORMS_OF_CmdDrawMultiIndexedEXT(X, reasons)

/* Every other command that is recorded into a command buffer. */
#define FORMS_OF_RECORDED(X, reasons) \
    FORMS_OF_CmdBeginConditionalRendering2EXT(X, reasons) \
    FORMS_OF_CmdBeginConditionalRenderingEXT(X, reasons) \
    FORMS_OF_CmdBeginCustomResolveEXT(X, reasons) \
    FORMS_OF_CmdBeginDebugUtilsLabelEXT(X, reasons) \
    FORMS_OF_CmdBeginGpaSampleAMD(X, reasons) \
    FORMS_OF_CmdBeginGpaSessionAMD(X, reasons) \
    FORMS_OF_CmdBeginPerTileExecutionQCOM(X, reasons) \
    FORMS_OF_CmdBeginQuery(X, reasons) \
    FORMS_OF_CmdBeginQueryIndexedEXT(X, reasons) \
    FORMS_OF_CmdBeginRenderPass(X, reasons) \
    FORMS_OF_CmdBeginRenderPass2(X, reasons) \
    FORMS_OF_CmdBeginRendering(X, reasons) \
    FORMS_OF_CmdBeginShaderInstrumentationARM(X, reasons) \
    FORMS_OF_CmdBeginTransformFeedback2EXT(X, reasons) \
    FORMS_OF_CmdBeginTransformFeedbackEXT(X, reasons) \
    FORMS_OF_CmdBeginVideoCodingKHR(X, reasons) \
    FORMS_OF_CmdBindDescriptorBufferEmbeddedSamplers2EXT(X, reasons) \
    FORMS_OF_CmdBindDescriptorBufferEmbeddedSamplersEXT(X, reasons) \
    FORMS_OF_CmdBindDescriptorBuffersEXT(X, reasons) \
    FORMS_OF_CmdBindDescriptorSets(X, reasons) \
    FORMS_OF_CmdBindDescriptorSets2(X, reasons) \
    FORMS_OF_CmdBindIndexBuffer(X, reasons) \
    FORMS_OF_CmdBindIndexBuffer2(X, reasons) \
    FORMS_OF_CmdBindIndexBuffer3KHR(X, reasons) \
    FORMS_OF_CmdBindInvocationMaskHUAWEI(X, reasons) \
    FORMS_OF_CmdBindPipeline(X, reasons) \
    FORMS_OF_CmdBindPipelineShaderGroupNV(X, reasons) \
    FORMS_OF_CmdBindResourceHeapEXT(X, reasons) \
    FORMS_OF_CmdBindSamplerHeapEXT(X, reasons) \
    FORMS_OF_CmdBindShadersEXT(X, reasons) \
    FORMS_OF_CmdBindShadingRateImageNV(X, reasons) \
    FORMS_OF_CmdBindTileMemoryQCOM(X, reasons) \
    FORMS_OF_CmdBindTransformFeedbackBuffers2EXT(X, reasons) \
    FORMS_OF_CmdBindTransformFeedbackBuffersEXT(X, reasons) \
    FORMS_OF_CmdBindVertexBuffers(X, reasons) \
    FORMS_OF_CmdBindVertexBuffers2(X, reasons) \
    FORMS_OF_CmdBindVertexBuffers3KHR(X, reasons) \
    FORMS_OF_CmdBlitImage(X, reasons) \
    FORMS_OF_CmdBlitImage2(X, reasons) \
    FORMS_OF_CmdBuildAccelerationStructureNV(X, reasons) \
    FORMS_OF_CmdBuildAccelerationStructuresIndirectKHR(X, reasons) \
    FORMS_OF_CmdBuildAccelerationStructuresKHR(X, reasons) \
    FORMS_OF_CmdBuildClusterAccelerationStructureIndirectNV(X, reasons) \
    FORMS_OF_CmdBuildMicromapsEXT(X, reasons) \
    FORMS_OF_CmdBuildPartitionedAccelerationStructuresNV(X, reasons) \
    FORMS_OF_CmdClearAttachments(X, reasons) \
    FORMS_OF_CmdClearColorImage(X, reasons) \
    FORMS_OF_CmdClearDepthStencilImage(X, reasons) \
    FORMS_OF_CmdControlVideoCodingKHR(X, reasons) \
    FORMS_OF_CmdConvertCooperativeVectorMatrixNV(X, reasons) \
    FORMS_OF_CmdCopyAccelerationStructureKHR(X, reasons) \
    FORMS_OF_CmdCopyAccelerationStructureNV(X, reasons) \
    FORMS_OF_CmdCopyAccelerationStructureToMemoryKHR(X, reasons) \
    FORMS_OF_CmdCopyBuffer(X, reasons) \
    FORMS_OF_CmdCopyBuffer2(X, reasons) \
    FORMS_OF_CmdCopyBufferToImage(X, reasons) \
    FORMS_OF_CmdCopyBufferToImage2(X, reasons) \
    FORMS_OF_CmdCopyGpaSessionResultsAMD(X, reasons) \
    FORMS_OF_CmdCopyImage(X, reasons) \
    FORMS_OF_CmdCopyImage2(X, reasons) \
    FORMS_OF_CmdCopyImageToBuffer(X, reasons) \
    FORMS_OF_CmdCopyImageToBuffer2(X, reasons) \
    FORMS_OF_CmdCopyImageToMemoryKHR(X, reasons) \
    FORMS_OF_CmdCopyMemoryIndirectKHR(X, reasons) \
    FORMS_OF_CmdCopyMemoryIndirectNV(X, reasons) \
    FORMS_OF_CmdCopyMemoryKHR(X, reasons) \
    FORMS_OF_CmdCopyMemoryToAccelerationStructureKHR(X, reasons) \
    FORMS_OF_CmdCopyMemoryToImageIndirectKHR(X, reasons) \
    FORMS_OF_CmdCopyMemoryToImageIndirectNV(X, reasons) \
    FORMS_OF_CmdCopyMemoryToImageKHR(X, reasons) \
    FORMS_OF_CmdCopyMemoryToMicromapEXT(X, reasons) \
    FORMS_OF_CmdCopyMicromapEXT(X, reasons) \
    FORMS_OF_CmdCopyMicromapToMemoryEXT(X, reasons) \
    FORMS_OF_CmdCopyQueryPoolResults(X, reasons) \
    FORMS_OF_CmdCopyQueryPoolResultsToMemoryKHR(X, reasons) \
    FORMS_OF_CmdCopyTensorARM(X, reasons) \
    FORMS_OF_CmdCuLaunchKernelNVX(X, reasons) \
    FORMS_OF_CmdCudaLaunchKernelNV(X, reasons) \
    FORMS_OF_CmdDebugMarkerBeginEXT(X, reasons) \
    FORMS_OF_CmdDebugMarkerEndEXT(X, reasons) \
    FORMS_OF_CmdDebugMarkerInsertEXT(X, reasons) \
    FORMS_OF_CmdDecodeVideoKHR(X, reasons) \
    FORMS_OF_CmdDecompressMemoryEXT(X, reasons) \
    FORMS_OF_CmdDecompressMemoryIndirectCountEXT(X, reasons) \
    FORMS_OF_CmdDecompressMemoryIndirectCountNV(X, reasons) \
    FORMS_OF_CmdDecompressMemoryNV(X, reasons) \
    FORMS_OF_CmdDispatch(X, reasons) \
    FORMS_OF_CmdDispatchBase(X, reasons) \
    FORMS_OF_CmdDispatchDataGraphARM(X, reasons) \
    FORMS_OF_CmdDispatchGraphAMDX(X, reasons) \
    FORMS_OF_CmdDispatchGraphIndirectAMDX(X, reasons) \
    FORMS_OF_CmdDispatchGraphIndirectCountAMDX(X, reasons) \
    FORMS_OF_CmdDispatchIndirect(X, reasons) \
    FORMS_OF_CmdDispatchIndirect2KHR(X, reasons) \
    FORMS_OF_CmdDispatchTileQCOM(X, reasons) \
    FORMS_OF_CmdEncodeVideoKHR(X, reasons) \
    FORMS_OF_CmdEndConditionalRenderingEXT(X, reasons) \
    FORMS_OF_CmdEndDebugUtilsLabelEXT(X, reasons) \
    FORMS_OF_CmdEndGpaSampleAMD(X, reasons) \
    FORMS_OF_CmdEndGpaSessionAMD(X, reasons) \
    FORMS_OF_CmdEndPerTileExecutionQCOM(X, reasons) \
    FORMS_OF_CmdEndQuery(X, reasons) \
    FORMS_OF_CmdEndQueryIndexedEXT(X, reasons) \
    FORMS_OF_CmdEndRenderPass(X, reasons) \
    FORMS_OF_CmdEndRenderPass2(X, reasons) \
    FORMS_OF_CmdEndRendering(X, reasons) \
    FORMS_OF_CmdEndRendering2KHR(X, reasons) \
    FORMS_OF_CmdEndShaderInstrumentationARM(X, reasons) \
    FORMS_OF_CmdEndTransformFeedback2EXT(X, reasons) \
    FORMS_OF_CmdEndTransformFeedbackEXT(X, reasons) \
    FORMS_OF_CmdEndVideoCodingKHR(X, reasons) \
    FORMS_OF_CmdExecuteCommands(X, reasons) \
    FORMS_OF_CmdExecuteGeneratedCommandsEXT(X, reasons) \
    FORMS_OF_CmdExecuteGeneratedCommandsNV(X, reasons) \
    FORMS_OF_CmdFillBuffer(X, reasons) \
    FORMS_OF_CmdFillMemoryKHR(X, reasons) \
    FORMS_OF_CmdInitializeGraphScratchMemoryAMDX(X, reasons) \
    FORMS_OF_CmdInsertDebugUtilsLabelEXT(X, reasons) \
    FORMS_OF_CmdNextSubpass(X, reasons) \
    FORMS_OF_CmdNextSubpass2(X, reasons) \
    FORMS_OF_CmdOpticalFlowExecuteNV(X, reasons) \
    FORMS_OF_CmdPipelineBarrier(X, reasons) \
    FORMS_OF_CmdPipelineBarrier2(X, reasons) \
    FORMS_OF_CmdPreprocessGeneratedCommandsEXT(X, reasons) \
    FORMS_OF_CmdPreprocessGeneratedCommandsNV(X, reasons) \
    FORMS_OF_CmdPushConstants(X, reasons) \
    FORMS_OF_CmdPushConstants2(X, reasons) \
    FORMS_OF_CmdPushDataEXT(X, reasons) \
    FORMS_OF_CmdPushDescriptorSet(X, reasons) \
    FORMS_OF_CmdPushDescriptorSet2(X, reasons) \
    FORMS_OF_CmdPushDescriptorSetWithTemplate(X, reasons) \
    FORMS_OF_CmdPushDescriptorSetWithTemplate2(X, reasons) \
    FORMS_OF_CmdResetEvent(X, reasons) \
    FORMS_OF_CmdResetEvent2(X, reasons) \
    FORMS_OF_CmdResetQueryPool(X, reasons) \
    FORMS_OF_CmdResolveImage(X, reasons) \
    FORMS_OF_CmdResolveImage2(X, reasons) \
    FORMS_OF_CmdSetAlphaToCoverageEnableEXT(X, reasons) \
    FORMS_OF_CmdSetAlphaToOneEnableEXT(X, reasons) \
    FORMS_OF_CmdSetAttachmentFeedbackLoopEnableEXT(X, reasons) \
    FORMS_OF_CmdSetBlendConstants(X, reasons) \
    FORMS_OF_CmdSetCheckpointNV(X, reasons) \
    FORMS_OF_CmdSetCoarseSampleOrderNV(X, reasons) \
    FORMS_OF_CmdSetColorBlendAdvancedEXT(X, reasons) \
    FORMS_OF_CmdSetColorBlendEnableEXT(X, reasons) \
    FORMS_OF_CmdSetColorBlendEquationEXT(X, reasons) \
    FORMS_OF_CmdSetColorWriteEnableEXT(X, reasons) \
    FORMS_OF_CmdSetColorWriteMaskEXT(X, reasons) \
    FORMS_OF_CmdSetComputeOccupancyPriorityNV(X, reasons) \
    FORMS_OF_CmdSetConservativeRasterizationModeEXT(X, reasons) \
    FORMS_OF_CmdSetCoverageModulationModeNV(X, reasons) \
    FORMS_OF_CmdSetCoverageModulationTableEnableNV(X, reasons) \
    FORMS_OF_CmdSetCoverageModulationTableNV(X, reasons) \
    FORMS_OF_CmdSetCoverageReductionModeNV(X, reasons) \
    FORMS_OF_CmdSetCoverageToColorEnableNV(X, reasons) \
    FORMS_OF_CmdSetCoverageToColorLocationNV(X, reasons) \
    FORMS_OF_CmdSetCullMode(X, reasons) \
    FORMS_OF_CmdSetDepthBias(X, reasons) \
    FORMS_OF_CmdSetDepthBias2EXT(X, reasons) \
    FORMS_OF_CmdSetDepthBiasEnable(X, reasons) \
    FORMS_OF_CmdSetDepthBounds(X, reasons) \
    FORMS_OF_CmdSetDepthBoundsTestEnable(X, reasons) \
    FORMS_OF_CmdSetDepthClampEnableEXT(X, reasons) \
    FORMS_OF_CmdSetDepthClampRangeEXT(X, reasons) \
    FORMS_OF_CmdSetDepthClipEnableEXT(X, reasons) \
    FORMS_OF_CmdSetDepthClipNegativeOneToOneEXT(X, reasons) \
    FORMS_OF_CmdSetDepthCompareOp(X, reasons) \
    FORMS_OF_CmdSetDepthTestEnable(X, reasons) \
    FORMS_OF_CmdSetDepthWriteEnable(X, reasons) \
    FORMS_OF_CmdSetDescriptorBufferOffsets2EXT(X, reasons) \
    FORMS_OF_CmdSetDescriptorBufferOffsetsEXT(X, reasons) \
    FORMS_OF_CmdSetDeviceMask(X, reasons) \
    FORMS_OF_CmdSetDiscardRectangleEXT(X, reasons) \
    FORMS_OF_CmdSetDiscardRectangleEnableEXT(X, reasons) \
    FORMS_OF_CmdSetDiscardRectangleModeEXT(X, reasons) \
    FORMS_OF_CmdSetDispatchParametersARM(X, reasons) \
    FORMS_OF_CmdSetEvent(X, reasons) \
    FORMS_OF_CmdSetEvent2(X, reasons) \
    FORMS_OF_CmdSetExclusiveScissorEnableNV(X, reasons) \
    FORMS_OF_CmdSetExclusiveScissorNV(X, reasons) \
    FORMS_OF_CmdSetExtraPrimitiveOverestimationSizeEXT(X, reasons) \
    FORMS_OF_CmdSetFragmentShadingRateEnumNV(X, reasons) \
    FORMS_OF_CmdSetFragmentShadingRateKHR(X, reasons) \
    FORMS_OF_CmdSetFrontFace(X, reasons) \
    FORMS_OF_CmdSetLineRasterizationModeEXT(X, reasons) \
    FORMS_OF_CmdSetLineStipple(X, reasons) \
    FORMS_OF_CmdSetLineStippleEnableEXT(X, reasons) \
    FORMS_OF_CmdSetLineWidth(X, reasons) \
    FORMS_OF_CmdSetLogicOpEXT(X, reasons) \
    FORMS_OF_CmdSetLogicOpEnableEXT(X, reasons) \
    FORMS_OF_CmdSetPatchControlPointsEXT(X, reasons) \
    FORMS_OF_CmdSetPerformanceMarkerINTEL(X, reasons) \
    FORMS_OF_CmdSetPerformanceOverrideINTEL(X, reasons) \
    FORMS_OF_CmdSetPerformanceStreamMarkerINTEL(X, reasons) \
    FORMS_OF_CmdSetPolygonModeEXT(X, reasons) \
    FORMS_OF_CmdSetPrimitiveRestartEnable(X, reasons) \
    FORMS_OF_CmdSetPrimitiveRestartIndexEXT(X, reasons) \
    FORMS_OF_CmdSetPrimitiveTopology(X, reasons) \
    FORMS_OF_CmdSetProvokingVertexModeEXT(X, reasons) \
    FORMS_OF_CmdSetRasterizationSamplesEXT(X, reasons) \
    FORMS_OF_CmdSetRasterizationStreamEXT(X, reasons) \
    FORMS_OF_CmdSetRasterizerDiscardEnable(X, reasons) \
    FORMS_OF_CmdSetRayTracingPipelineStackSizeKHR(X, reasons) \
    FORMS_OF_CmdSetRenderingAttachmentLocations(X, reasons) \
    FORMS_OF_CmdSetRenderingInputAttachmentIndices(X, reasons) \
    FORMS_OF_CmdSetRepresentativeFragmentTestEnableNV(X, reasons) \
    FORMS_OF_CmdSetSampleLocationsEXT(X, reasons) \
    FORMS_OF_CmdSetSampleLocationsEnableEXT(X, reasons) \
    FORMS_OF_CmdSetSampleMaskEXT(X, reasons) \
    FORMS_OF_CmdSetScissor(X, reasons) \
    FORMS_OF_CmdSetScissorWithCount(X, reasons) \
    FORMS_OF_CmdSetShadingRateImageEnableNV(X, reasons) \
    FORMS_OF_CmdSetStencilCompareMask(X, reasons) \
    FORMS_OF_CmdSetStencilOp(X, reasons) \
    FORMS_OF_CmdSetStencilReference(X, reasons) \
    FORMS_OF_CmdSetStencilTestEnable(X, reasons) \
    FORMS_OF_CmdSetStencilWriteMask(X, reasons) \
    FORMS_OF_CmdSetTessellationDomainOriginEXT(X, reasons) \
    FORMS_OF_CmdSetVertexInputEXT(X, reasons) \
    FORMS_OF_CmdSetViewport(X, reasons) \
    FORMS_OF_CmdSetViewportShadingRatePaletteNV(X, reasons) \
    FORMS_OF_CmdSetViewportSwizzleNV(X, reasons) \
    FORMS_OF_CmdSetViewportWScalingEnableNV(X, reasons) \
    FORMS_OF_CmdSetViewportWScalingNV(X, reasons) \
    FORMS_OF_CmdSetViewportWithCount(X, reasons) \
    FORMS_OF_CmdSubpassShadingHUAWEI(X, reasons) \
    FORMS_OF_CmdTraceRaysIndirect2KHR(X, reasons) \
    FORMS_OF_CmdTraceRaysIndirectKHR(X, reasons) \
    FORMS_OF_CmdTraceRaysKHR(X, reasons) \
    FORMS_OF_CmdTraceRaysNV(X, reasons) \
    FORMS_OF_CmdUpdateBuffer(X, reasons) \
    FORMS_OF_CmdUpdateMemoryKHR(X, reasons) \
    FORMS_OF_CmdUpdatePipelineIndirectBufferNV(X, reasons) \
    FORMS_OF_CmdWaitEvents(X, reasons) \
    FORMS_OF_CmdWaitEvents2(X, reasons) \
    FORMS_OF_CmdWriteAccelerationStructuresPropertiesKHR(X, reasons) \
    FORMS_OF_CmdWriteAccelerationStructuresPropertiesNV(X, reasons) \
    FORMS_OF_CmdWriteBufferMarker2AMD(X, reasons) \
    FORMS_OF_CmdWriteBufferMarkerAMD(X, reasons) \
    FORMS_OF_CmdWriteMarkerToMemoryAMD(X, reasons) \
    FORMS_OF_CmdWriteMicromapsPropertiesEXT(X, reasons) \
    FORMS_OF_CmdWriteTimestamp(X, reasons) \
    FORMS_OF_CmdWriteTimestamp2(X, reasons)

/* A command and its aliases: X(name, core name, reasons, name_hash, result, parameters, arguments). */
#define FORMS_OF_AcquireDrmDisplayEXT(X, reasons) X(AcquireDrmDisplayEXT, AcquireDrmDisplayEXT, reasons, 0x76d69256, VkResult, (VkPhysicalDevice handle, int32_t a, VkDisplayKHR b), (handle, a, b))
#define FORMS_OF_AcquireFullScreenExclusiveModeEXT(X, reasons) X(AcquireFullScreenExclusiveModeEXT, AcquireFullScreenExclusiveModeEXT, reasons, 0x826c6745, VkResult, (VkDevice handle, VkSwapchainKHR a), (handle, a))
#define FORMS_OF_AcquireNextImage2KHR(X, reasons) X(AcquireNextImage2KHR, AcquireNextImage2KHR, reasons, 0x5d051cb5, VkResult, (VkDevice handle, const VkAcquireNextImageInfoKHR *a, uint32_t *b), (handle, a, b))
#define FORMS_OF_AcquireNextImageKHR(X, reasons) X(AcquireNextImageKHR, AcquireNextImageKHR, reasons, 0xe09f2873, VkResult, (VkDevice handle, VkSwapchainKHR a, uint64_t b, VkSemaphore c, VkFence d, uint32_t *e), (handle, a, b, c, d, e))
#define FORMS_OF_AcquirePerformanceConfigurationINTEL(X, reasons) X(AcquirePerformanceConfigurationINTEL, AcquirePerformanceConfigurationINTEL, reasons, 0x7cbef10a, VkResult, (VkDevice handle, const VkPerformanceConfigurationAcquireInfoINTEL *a, VkPerformanceConfigurationINTEL *b), (handle, a, b))
#define FORMS_OF_AcquireProfilingLockKHR(X, reasons) X(AcquireProfilingLockKHR, AcquireProfilingLockKHR, reasons, 0xbf49690e, VkResult, (VkDevice handle, const VkAcquireProfilingLockInfoKHR *a), (handle, a))
#define FORMS_OF_AcquireWinrtDisplayNV(X, reasons) X(AcquireWinrtDisplayNV, AcquireWinrtDisplayNV, reasons, 0x6a89f660, VkResult, (VkPhysicalDevice handle, VkDisplayKHR a), (handle, a))
#define FORMS_OF_AcquireXlibDisplayEXT(X, reasons) X(AcquireXlibDisplayEXT, AcquireXlibDisplayEXT, reasons, 0x380de190, VkResult, (VkPhysicalDevice handle, void *a, VkDisplayKHR b), (handle, a, b))
#define FORMS_OF_AllocateCommandBuffers(X, reasons) X(AllocateCommandBuffers, AllocateCommandBuffers, reasons, 0x9b476eed, VkResult, (VkDevice handle, const VkCommandBufferAllocateInfo *a, VkCommandBuffer *b), (handle, a, b))
#define FORMS_OF_AllocateDescriptorSets(X, reasons) X(AllocateDescriptorSets, AllocateDescriptorSets, reasons, 0x14a3b709, VkResult, (VkDevice handle, const VkDescriptorSetAllocateInfo *a, VkDescriptorSet *b), (handle, a, b))
#define FORMS_OF_AllocateMemory(X, reasons) X(AllocateMemory, AllocateMemory, reasons, 0x8fd182be, VkResult, (VkDevice handle, const VkMemoryAllocateInfo *a, const VkAllocationCallbacks *b, VkDeviceMemory *c), (handle, a, b, c))
#define FORMS_OF_AntiLagUpdateAMD(X, reasons) X(AntiLagUpdateAMD, AntiLagUpdateAMD, reasons, 0x6680cf67, void, (VkDevice handle, const void *a), (handle, a))
#define FORMS_OF_BeginCommandBuffer(X, reasons) X(BeginCommandBuffer, BeginCommandBuffer, reasons, 0x38f0e672, VkResult, (VkCommandBuffer handle, const VkCommandBufferBeginInfo *a), (handle, a))
#define FORMS_OF_BindAccelerationStructureMemoryNV(X, reasons) X(BindAccelerationStructureMemoryNV, BindAccelerationStructureMemoryNV, reasons, 0xa8bf8249, VkResult, (VkDevice handle, uint32_t a, const VkBindAccelerationStructureMemoryInfoNV *b), (handle, a, b))
#define FORMS_OF_BindBufferMemory(X, reasons) X(BindBufferMemory, BindBufferMemory, reasons, 0x8fcb92d4, VkResult, (VkDevice handle, VkBuffer a, VkDeviceMemory b, VkDeviceSize c), (handle, a, b, c))
#define FORMS_OF_BindBufferMemory2(X, reasons) \
    X(BindBufferMemory2, BindBufferMemory2, reasons, 0x43784012, VkResult, (VkDevice handle, uint32_t a, const VkBindBufferMemoryInfo *b), (handle, a, b)) \
    X(BindBufferMemory2KHR, BindBufferMemory2, reasons, 0xd9ba5d21, VkResult, (VkDevice handle, uint32_t a, const VkBindBufferMemoryInfo *b), (handle, a, b))
#define FORMS_OF_BindDataGraphPipelineSessionMemoryARM(X, reasons) X(BindDataGraphPipelineSessionMemoryARM, BindDataGraphPipelineSessionMemoryARM, reasons, 0xc6b55726, VkResult, (VkDevice handle, uint32_t a, const void *b), (handle, a, b))
#define FORMS_OF_BindImageMemory(X, reasons) X(BindImageMemory, BindImageMemory, reasons, 0xb59c1405, VkResult, (VkDevice handle, VkImage a, VkDeviceMemory b, VkDeviceSize c), (handle, a, b, c))
#define FORMS_OF_BindImageMemory2(X, reasons) \
    X(BindImageMemory2, BindImageMemory2, reasons, 0x1bb3d295, VkResult, (VkDevice handle, uint32_t a, const VkBindImageMemoryInfo *b), (handle, a, b)) \
    X(BindImageMemory2KHR, BindImageMemory2, reasons, 0x8ee1dbec, VkResult, (VkDevice handle, uint32_t a, const VkBindImageMemoryInfo *b), (handle, a, b))
#define FORMS_OF_BindOpticalFlowSessionImageNV(X, reasons) X(BindOpticalFlowSessionImageNV, BindOpticalFlowSessionImageNV, reasons, 0xfbc22612, VkResult, (VkDevice handle, VkOpticalFlowSessionNV a, VkOpticalFlowSessionBindingPointNV b, VkImageView c, VkImageLayout d), (handle, a, b, c, d))
#define FORMS_OF_BindTensorMemoryARM(X, reasons) X(BindTensorMemoryARM, BindTensorMemoryARM, reasons, 0x3cec6c97, VkResult, (VkDevice handle, uint32_t a, const void *b), (handle, a, b))
#define FORMS_OF_BindVideoSessionMemoryKHR(X, reasons) X(BindVideoSessionMemoryKHR, BindVideoSessionMemoryKHR, reasons, 0x5308d2be, VkResult, (VkDevice handle, VkVideoSessionKHR a, uint32_t b, const VkBindVideoSessionMemoryInfoKHR *c), (handle, a, b, c))
#define FORMS_OF_BuildAccelerationStructuresKHR(X, reasons) X(BuildAccelerationStructuresKHR, BuildAccelerationStructuresKHR, reasons, 0x33eb707f, VkResult, (VkDevice handle, VkDeferredOperationKHR a, uint32_t b, const VkAccelerationStructureBuildGeometryInfoKHR *c, const VkAccelerationStructureBuildRangeInfoKHR *const *d), (handle, a, b, c, d))
#define FORMS_OF_BuildMicromapsEXT(X, reasons) X(BuildMicromapsEXT, BuildMicromapsEXT, reasons, 0x17ff5424, VkResult, (VkDevice handle, VkDeferredOperationKHR a, uint32_t b, const VkMicromapBuildInfoEXT *c), (handle, a, b, c))
#define FORMS_OF_ClearShaderInstrumentationMetricsARM(X, reasons) X(ClearShaderInstrumentationMetricsARM, ClearShaderInstrumentationMetricsARM, reasons, 0x0d19a245, void, (VkDevice handle, uint64_t a), (handle, a))
#define FORMS_OF_CmdBeginConditionalRendering2EXT(X, reasons) X(CmdBeginConditionalRendering2EXT, CmdBeginConditionalRendering2EXT, reasons, 0x46c592c2, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdBeginConditionalRenderingEXT(X, reasons) X(CmdBeginConditionalRenderingEXT, CmdBeginConditionalRenderingEXT, reasons, 0xa200aefa, void, (VkCommandBuffer handle, const VkConditionalRenderingBeginInfoEXT *a), (handle, a))
#define FORMS_OF_CmdBeginCustomResolveEXT(X, reasons) X(CmdBeginCustomResolveEXT, CmdBeginCustomResolveEXT, reasons, 0x3c20a20f, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdBeginDebugUtilsLabelEXT(X, reasons) X(CmdBeginDebugUtilsLabelEXT, CmdBeginDebugUtilsLabelEXT, reasons, 0x26ebe05a, void, (VkCommandBuffer handle, const VkDebugUtilsLabelEXT *a), (handle, a))
#define FORMS_OF_CmdBeginGpaSampleAMD(X, reasons) X(CmdBeginGpaSampleAMD, CmdBeginGpaSampleAMD, reasons, 0x7cc05ee5, VkResult, (VkCommandBuffer handle, uint64_t a, const void *b, uint32_t *c), (handle, a, b, c))
#define FORMS_OF_CmdBeginGpaSessionAMD(X, reasons) X(CmdBeginGpaSessionAMD, CmdBeginGpaSessionAMD, reasons, 0x5f05b499, VkResult, (VkCommandBuffer handle, uint64_t a), (handle, a))
#define FORMS_OF_CmdBeginPerTileExecutionQCOM(X, reasons) X(CmdBeginPerTileExecutionQCOM, CmdBeginPerTileExecutionQCOM, reasons, 0xd4695d04, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdBeginQuery(X, reasons) X(CmdBeginQuery, CmdBeginQuery, reasons, 0x976db859, void, (VkCommandBuffer handle, VkQueryPool a, uint32_t b, VkQueryControlFlags c), (handle, a, b, c))
#define FORMS_OF_CmdBeginQueryIndexedEXT(X, reasons) X(CmdBeginQueryIndexedEXT, CmdBeginQueryIndexedEXT, reasons, 0x58a08dcd, void, (VkCommandBuffer handle, VkQueryPool a, uint32_t b, VkQueryControlFlags c, uint32_t d), (handle, a, b, c, d))
#define FORMS_OF_CmdBeginRenderPass(X, reasons) X(CmdBeginRenderPass, CmdBeginRenderPass, reasons, 0x79052222, void, (VkCommandBuffer handle, const VkRenderPassBeginInfo *a, VkSubpassContents b), (handle, a, b))
#define FORMS_OF_CmdBeginRenderPass2(X, reasons) \
    X(CmdBeginRenderPass2, CmdBeginRenderPass2, reasons, 0x93149f30, void, (VkCommandBuffer handle, const VkRenderPassBeginInfo *a, const VkSubpassBeginInfo *b), (handle, a, b)) \
    X(CmdBeginRenderPass2KHR, CmdBeginRenderPass2, reasons, 0x13c1d8db, void, (VkCommandBuffer handle, const VkRenderPassBeginInfo *a, const VkSubpassBeginInfo *b), (handle, a, b))
#define FORMS_OF_CmdBeginRendering(X, reasons) \
    X(CmdBeginRendering, CmdBeginRendering, reasons, 0xc23aecb9, void, (VkCommandBuffer handle, const VkRenderingInfo *a), (handle, a)) \
    X(CmdBeginRenderingKHR, CmdBeginRendering, reasons, 0x75d22258, void, (VkCommandBuffer handle, const VkRenderingInfo *a), (handle, a))
#define FORMS_OF_CmdBeginShaderInstrumentationARM(X, reasons) X(CmdBeginShaderInstrumentationARM, CmdBeginShaderInstrumentationARM, reasons, 0x2780a6a6, void, (VkCommandBuffer handle, uint64_t a), (handle, a))
#define FORMS_OF_CmdBeginTransformFeedback2EXT(X, reasons) X(CmdBeginTransformFeedback2EXT, CmdBeginTransformFeedback2EXT, reasons, 0xcc1b550b, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const void *c), (handle, a, b, c))
#define FORMS_OF_CmdBeginTransformFeedbackEXT(X, reasons) X(CmdBeginTransformFeedbackEXT, CmdBeginTransformFeedbackEXT, reasons, 0xf8339c31, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const VkBuffer *c, const VkDeviceSize *d), (handle, a, b, c, d))
#define FORMS_OF_CmdBeginVideoCodingKHR(X, reasons) X(CmdBeginVideoCodingKHR, CmdBeginVideoCodingKHR, reasons, 0x40cff81f, void, (VkCommandBuffer handle, const VkVideoBeginCodingInfoKHR *a), (handle, a))
#define FORMS_OF_CmdBindDescriptorBufferEmbeddedSamplers2EXT(X, reasons) X(CmdBindDescriptorBufferEmbeddedSamplers2EXT, CmdBindDescriptorBufferEmbeddedSamplers2EXT, reasons, 0x626a0368, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdBindDescriptorBufferEmbeddedSamplersEXT(X, reasons) X(CmdBindDescriptorBufferEmbeddedSamplersEXT, CmdBindDescriptorBufferEmbeddedSamplersEXT, reasons, 0x216fc7f0, void, (VkCommandBuffer handle, VkPipelineBindPoint a, VkPipelineLayout b, uint32_t c), (handle, a, b, c))
#define FORMS_OF_CmdBindDescriptorBuffersEXT(X, reasons) X(CmdBindDescriptorBuffersEXT, CmdBindDescriptorBuffersEXT, reasons, 0x1589b0b6, void, (VkCommandBuffer handle, uint32_t a, const VkDescriptorBufferBindingInfoEXT *b), (handle, a, b))
#define FORMS_OF_CmdBindDescriptorSets(X, reasons) X(CmdBindDescriptorSets, CmdBindDescriptorSets, reasons, 0x4f8ac889, void, (VkCommandBuffer handle, VkPipelineBindPoint a, VkPipelineLayout b, uint32_t c, uint32_t d, const VkDescriptorSet *e, uint32_t f, const uint32_t *g), (handle, a, b, c, d, e, f, g))
#define FORMS_OF_CmdBindDescriptorSets2(X, reasons) \
    X(CmdBindDescriptorSets2, CmdBindDescriptorSets2, reasons, 0xf279fe61, void, (VkCommandBuffer handle, const void *a), (handle, a)) \
    X(CmdBindDescriptorSets2KHR, CmdBindDescriptorSets2, reasons, 0xfabb4c90, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdBindIndexBuffer(X, reasons) X(CmdBindIndexBuffer, CmdBindIndexBuffer, reasons, 0xf1ac7a71, void, (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b, VkIndexType c), (handle, a, b, c))
#define FORMS_OF_CmdBindIndexBuffer2(X, reasons) \
    X(CmdBindIndexBuffer2, CmdBindIndexBuffer2, reasons, 0xb5847779, void, (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b, VkDeviceSize c, VkIndexType d), (handle, a, b, c, d)) \
    X(CmdBindIndexBuffer2KHR, CmdBindIndexBuffer2, reasons, 0x5ec4ce18, void, (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b, VkDeviceSize c, VkIndexType d), (handle, a, b, c, d))
#define FORMS_OF_CmdBindIndexBuffer3KHR(X, reasons) X(CmdBindIndexBuffer3KHR, CmdBindIndexBuffer3KHR, reasons, 0xa1f9614d, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdBindInvocationMaskHUAWEI(X, reasons) X(CmdBindInvocationMaskHUAWEI, CmdBindInvocationMaskHUAWEI, reasons, 0xb7e36fbe, void, (VkCommandBuffer handle, VkImageView a, VkImageLayout b), (handle, a, b))
#define FORMS_OF_CmdBindPipeline(X, reasons) X(CmdBindPipeline, CmdBindPipeline, reasons, 0x3306d993, void, (VkCommandBuffer handle, VkPipelineBindPoint a, VkPipeline b), (handle, a, b))
#define FORMS_OF_CmdBindPipelineShaderGroupNV(X, reasons) X(CmdBindPipelineShaderGroupNV, CmdBindPipelineShaderGroupNV, reasons, 0xdbc079a1, void, (VkCommandBuffer handle, VkPipelineBindPoint a, VkPipeline b, uint32_t c), (handle, a, b, c))
#define FORMS_OF_CmdBindResourceHeapEXT(X, reasons) X(CmdBindResourceHeapEXT, CmdBindResourceHeapEXT, reasons, 0x865cf5c2, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdBindSamplerHeapEXT(X, reasons) X(CmdBindSamplerHeapEXT, CmdBindSamplerHeapEXT, reasons, 0xd1a21f20, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdBindShadersEXT(X, reasons) X(CmdBindShadersEXT, CmdBindShadersEXT, reasons, 0x053358a8, void, (VkCommandBuffer handle, uint32_t a, const VkShaderStageFlagBits *b, const void *c), (handle, a, b, c))
#define FORMS_OF_CmdBindShadingRateImageNV(X, reasons) X(CmdBindShadingRateImageNV, CmdBindShadingRateImageNV, reasons, 0x2c3dec58, void, (VkCommandBuffer handle, VkImageView a, VkImageLayout b), (handle, a, b))
#define FORMS_OF_CmdBindTileMemoryQCOM(X, reasons) X(CmdBindTileMemoryQCOM, CmdBindTileMemoryQCOM, reasons, 0xdd00e73a, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdBindTransformFeedbackBuffers2EXT(X, reasons) X(CmdBindTransformFeedbackBuffers2EXT, CmdBindTransformFeedbackBuffers2EXT, reasons, 0xe8529c96, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const void *c), (handle, a, b, c))
#define FORMS_OF_CmdBindTransformFeedbackBuffersEXT(X, reasons) X(CmdBindTransformFeedbackBuffersEXT, CmdBindTransformFeedbackBuffersEXT, reasons, 0xc5148846, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const VkBuffer *c, const VkDeviceSize *d, const VkDeviceSize *e), (handle, a, b, c, d, e))
#define FORMS_OF_CmdBindVertexBuffers(X, reasons) X(CmdBindVertexBuffers, CmdBindVertexBuffers, reasons, 0xadd4e8da, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const VkBuffer *c, const VkDeviceSize *d), (handle, a, b, c, d))
#define FORMS_OF_CmdBindVertexBuffers2(X, reasons) \
    X(CmdBindVertexBuffers2, CmdBindVertexBuffers2, reasons, 0x8e2aa538, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const VkBuffer *c, const VkDeviceSize *d, const VkDeviceSize *e, const VkDeviceSize *f), (handle, a, b, c, d, e, f)) \
    X(CmdBindVertexBuffers2EXT, CmdBindVertexBuffers2, reasons, 0x481f705b, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const VkBuffer *c, const VkDeviceSize *d, const VkDeviceSize *e, const VkDeviceSize *f), (handle, a, b, c, d, e, f))
#define FORMS_OF_CmdBindVertexBuffers3KHR(X, reasons) X(CmdBindVertexBuffers3KHR, CmdBindVertexBuffers3KHR, reasons, 0xbd9c3a3e, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const void *c), (handle, a, b, c))
#define FORMS_OF_CmdBlitImage(X, reasons) X(CmdBlitImage, CmdBlitImage, reasons, 0xef654202, void, (VkCommandBuffer handle, VkImage a, VkImageLayout b, VkImage c, VkImageLayout d, uint32_t e, const VkImageBlit *f, VkFilter g), (handle, a, b, c, d, e, f, g))
#define FORMS_OF_CmdBlitImage2(X, reasons) \
    X(CmdBlitImage2, CmdBlitImage2, reasons, 0x0c673190, void, (VkCommandBuffer handle, const VkBlitImageInfo2 *a), (handle, a)) \
    X(CmdBlitImage2KHR, CmdBlitImage2, reasons, 0x9c4f6ffb, void, (VkCommandBuffer handle, const VkBlitImageInfo2 *a), (handle, a))
#define FORMS_OF_CmdBuildAccelerationStructureNV(X, reasons) X(CmdBuildAccelerationStructureNV, CmdBuildAccelerationStructureNV, reasons, 0xb2f111c7, void, (VkCommandBuffer handle, const VkAccelerationStructureInfoNV *a, VkBuffer b, VkDeviceSize c, VkBool32 d, VkAccelerationStructureNV e, VkAccelerationStructureNV f, VkBuffer g, VkDeviceSize h), (handle, a, b, c, d, e, f, g, h))
#define FORMS_OF_CmdBuildAccelerationStructuresIndirectKHR(X, reasons) X(CmdBuildAccelerationStructuresIndirectKHR, CmdBuildAccelerationStructuresIndirectKHR, reasons, 0xca119751, void, (VkCommandBuffer handle, uint32_t a, const VkAccelerationStructureBuildGeometryInfoKHR *b, const VkDeviceAddress *c, const uint32_t *d, const uint32_t *const *e), (handle, a, b, c, d, e))
#define FORMS_OF_CmdBuildAccelerationStructuresKHR(X, reasons) X(CmdBuildAccelerationStructuresKHR, CmdBuildAccelerationStructuresKHR, reasons, 0xd0f4160f, void, (VkCommandBuffer handle, uint32_t a, const VkAccelerationStructureBuildGeometryInfoKHR *b, const VkAccelerationStructureBuildRangeInfoKHR *const *c), (handle, a, b, c))
#define FORMS_OF_CmdBuildClusterAccelerationStructureIndirectNV(X, reasons) X(CmdBuildClusterAccelerationStructureIndirectNV, CmdBuildClusterAccelerationStructureIndirectNV, reasons, 0x9b35acc3, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdBuildMicromapsEXT(X, reasons) X(CmdBuildMicromapsEXT, CmdBuildMicromapsEXT, reasons, 0x0697ed14, void, (VkCommandBuffer handle, uint32_t a, const VkMicromapBuildInfoEXT *b), (handle, a, b))
#define FORMS_OF_CmdBuildPartitionedAccelerationStructuresNV(X, reasons) X(CmdBuildPartitionedAccelerationStructuresNV, CmdBuildPartitionedAccelerationStructuresNV, reasons, 0xb1f44da7, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdClearAttachments(X, reasons) X(CmdClearAttachments, CmdClearAttachments, reasons, 0x049d5213, void, (VkCommandBuffer handle, uint32_t a, const VkClearAttachment *b, uint32_t c, const VkClearRect *d), (handle, a, b, c, d))
#define FORMS_OF_CmdClearColorImage(X, reasons) X(CmdClearColorImage, CmdClearColorImage, reasons, 0x146f399b, void, (VkCommandBuffer handle, VkImage a, VkImageLayout b, const VkClearColorValue *c, uint32_t d, const VkImageSubresourceRange *e), (handle, a, b, c, d, e))
#define FORMS_OF_CmdClearDepthStencilImage(X, reasons) X(CmdClearDepthStencilImage, CmdClearDepthStencilImage, reasons, 0x13bc9e59, void, (VkCommandBuffer handle, VkImage a, VkImageLayout b, const VkClearDepthStencilValue *c, uint32_t d, const VkImageSubresourceRange *e), (handle, a, b, c, d, e))
#define FORMS_OF_CmdControlVideoCodingKHR(X, reasons) X(CmdControlVideoCodingKHR, CmdControlVideoCodingKHR, reasons, 0xe206cd4f, void, (VkCommandBuffer handle, const VkVideoCodingControlInfoKHR *a), (handle, a))
#define FORMS_OF_CmdConvertCooperativeVectorMatrixNV(X, reasons) X(CmdConvertCooperativeVectorMatrixNV, CmdConvertCooperativeVectorMatrixNV, reasons, 0xe7c4b1fe, void, (VkCommandBuffer handle, uint32_t a, const void *b), (handle, a, b))
#define FORMS_OF_CmdCopyAccelerationStructureKHR(X, reasons) X(CmdCopyAccelerationStructureKHR, CmdCopyAccelerationStructureKHR, reasons, 0x7fc5c33f, void, (VkCommandBuffer handle, const VkCopyAccelerationStructureInfoKHR *a), (handle, a))
#define FORMS_OF_CmdCopyAccelerationStructureNV(X, reasons) X(CmdCopyAccelerationStructureNV, CmdCopyAccelerationStructureNV, reasons, 0x2df19290, void, (VkCommandBuffer handle, VkAccelerationStructureNV a, VkAccelerationStructureNV b, VkCopyAccelerationStructureModeKHR c), (handle, a, b, c))
#define FORMS_OF_CmdCopyAccelerationStructureToMemoryKHR(X, reasons) X(CmdCopyAccelerationStructureToMemoryKHR, CmdCopyAccelerationStructureToMemoryKHR, reasons, 0x6b70ae85, void, (VkCommandBuffer handle, const VkCopyAccelerationStructureToMemoryInfoKHR *a), (handle, a))
#define FORMS_OF_CmdCopyBuffer(X, reasons) X(CmdCopyBuffer, CmdCopyBuffer, reasons, 0x54db4621, void, (VkCommandBuffer handle, VkBuffer a, VkBuffer b, uint32_t c, const VkBufferCopy *d), (handle, a, b, c, d))
#define FORMS_OF_CmdCopyBuffer2(X, reasons) \
    X(CmdCopyBuffer2, CmdCopyBuffer2, reasons, 0xa82f4fe9, void, (VkCommandBuffer handle, const VkCopyBufferInfo2 *a), (handle, a)) \
    X(CmdCopyBuffer2KHR, CmdCopyBuffer2, reasons, 0xa0c8b948, void, (VkCommandBuffer handle, const VkCopyBufferInfo2 *a), (handle, a))
#define FORMS_OF_CmdCopyBufferToImage(X, reasons) X(CmdCopyBufferToImage, CmdCopyBufferToImage, reasons, 0xb0b1777d, void, (VkCommandBuffer handle, VkBuffer a, VkImage b, VkImageLayout c, uint32_t d, const VkBufferImageCopy *e), (handle, a, b, c, d, e))
#define FORMS_OF_CmdCopyBufferToImage2(X, reasons) \
    X(CmdCopyBufferToImage2, CmdCopyBufferToImage2, reasons, 0x765ed15d, void, (VkCommandBuffer handle, const VkCopyBufferToImageInfo2 *a), (handle, a)) \
    X(CmdCopyBufferToImage2KHR, CmdCopyBufferToImage2, reasons, 0x866f8fe4, void, (VkCommandBuffer handle, const VkCopyBufferToImageInfo2 *a), (handle, a))
#define FORMS_OF_CmdCopyGpaSessionResultsAMD(X, reasons) X(CmdCopyGpaSessionResultsAMD, CmdCopyGpaSessionResultsAMD, reasons, 0xd7c3d911, void, (VkCommandBuffer handle, uint64_t a), (handle, a))
#define FORMS_OF_CmdCopyImage(X, reasons) X(CmdCopyImage, CmdCopyImage, reasons, 0x7bf994f0, void, (VkCommandBuffer handle, VkImage a, VkImageLayout b, VkImage c, VkImageLayout d, uint32_t e, const VkImageCopy *f), (handle, a, b, c, d, e, f))
#define FORMS_OF_CmdCopyImage2(X, reasons) \
    X(CmdCopyImage2, CmdCopyImage2, reasons, 0xebe52d66, void, (VkCommandBuffer handle, const VkCopyImageInfo2 *a), (handle, a)) \
    X(CmdCopyImage2KHR, CmdCopyImage2, reasons, 0x589da3cd, void, (VkCommandBuffer handle, const VkCopyImageInfo2 *a), (handle, a))
#define FORMS_OF_CmdCopyImageToBuffer(X, reasons) X(CmdCopyImageToBuffer, CmdCopyImageToBuffer, reasons, 0x0220566f, void, (VkCommandBuffer handle, VkImage a, VkImageLayout b, VkBuffer c, uint32_t d, const VkBufferImageCopy *e), (handle, a, b, c, d, e))
#define FORMS_OF_CmdCopyImageToBuffer2(X, reasons) \
    X(CmdCopyImageToBuffer2, CmdCopyImageToBuffer2, reasons, 0xb5e7f467, void, (VkCommandBuffer handle, const VkCopyImageToBufferInfo2 *a), (handle, a)) \
    X(CmdCopyImageToBuffer2KHR, CmdCopyImageToBuffer2, reasons, 0x03ac3d82, void, (VkCommandBuffer handle, const VkCopyImageToBufferInfo2 *a), (handle, a))
#define FORMS_OF_CmdCopyImageToMemoryKHR(X, reasons) X(CmdCopyImageToMemoryKHR, CmdCopyImageToMemoryKHR, reasons, 0x10b7a061, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdCopyMemoryIndirectKHR(X, reasons) X(CmdCopyMemoryIndirectKHR, CmdCopyMemoryIndirectKHR, reasons, 0xc9b0f639, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdCopyMemoryIndirectNV(X, reasons) X(CmdCopyMemoryIndirectNV, CmdCopyMemoryIndirectNV, reasons, 0x4f4f7f1e, void, (VkCommandBuffer handle, VkDeviceAddress a, uint32_t b, uint32_t c), (handle, a, b, c))
#define FORMS_OF_CmdCopyMemoryKHR(X, reasons) X(CmdCopyMemoryKHR, CmdCopyMemoryKHR, reasons, 0x73ba7ee7, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdCopyMemoryToAccelerationStructureKHR(X, reasons) X(CmdCopyMemoryToAccelerationStructureKHR, CmdCopyMemoryToAccelerationStructureKHR, reasons, 0x29df8fad, void, (VkCommandBuffer handle, const VkCopyMemoryToAccelerationStructureInfoKHR *a), (handle, a))
#define FORMS_OF_CmdCopyMemoryToImageIndirectKHR(X, reasons) X(CmdCopyMemoryToImageIndirectKHR, CmdCopyMemoryToImageIndirectKHR, reasons, 0xdf5508a7, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdCopyMemoryToImageIndirectNV(X, reasons) X(CmdCopyMemoryToImageIndirectNV, CmdCopyMemoryToImageIndirectNV, reasons, 0xdb801f38, void, (VkCommandBuffer handle, VkDeviceAddress a, uint32_t b, uint32_t c, VkImage d, VkImageLayout e, const VkImageSubresourceLayers *f), (handle, a, b, c, d, e, f))
#define FORMS_OF_CmdCopyMemoryToImageKHR(X, reasons) X(CmdCopyMemoryToImageKHR, CmdCopyMemoryToImageKHR, reasons, 0x90f0fa81, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdCopyMemoryToMicromapEXT(X, reasons) X(CmdCopyMemoryToMicromapEXT, CmdCopyMemoryToMicromapEXT, reasons, 0x3f5a94ce, void, (VkCommandBuffer handle, const VkCopyMemoryToMicromapInfoEXT *a), (handle, a))
#define FORMS_OF_CmdCopyMicromapEXT(X, reasons) X(CmdCopyMicromapEXT, CmdCopyMicromapEXT, reasons, 0x781554b4, void, (VkCommandBuffer handle, const VkCopyMicromapInfoEXT *a), (handle, a))
#define FORMS_OF_CmdCopyMicromapToMemoryEXT(X, reasons) X(CmdCopyMicromapToMemoryEXT, CmdCopyMicromapToMemoryEXT, reasons, 0xc4999e4a, void, (VkCommandBuffer handle, const VkCopyMicromapToMemoryInfoEXT *a), (handle, a))
#define FORMS_OF_CmdCopyQueryPoolResults(X, reasons) X(CmdCopyQueryPoolResults, CmdCopyQueryPoolResults, reasons, 0xb2cd2b3f, void, (VkCommandBuffer handle, VkQueryPool a, uint32_t b, uint32_t c, VkBuffer d, VkDeviceSize e, VkDeviceSize f, VkQueryResultFlags g), (handle, a, b, c, d, e, f, g))
#define FORMS_OF_CmdCopyQueryPoolResultsToMemoryKHR(X, reasons) X(CmdCopyQueryPoolResultsToMemoryKHR, CmdCopyQueryPoolResultsToMemoryKHR, reasons, 0x165313dc, void, (VkCommandBuffer handle, VkQueryPool a, uint32_t b, uint32_t c, const void *d, VkFlags e, VkQueryResultFlags f), (handle, a, b, c, d, e, f))
#define FORMS_OF_CmdCopyTensorARM(X, reasons) X(CmdCopyTensorARM, CmdCopyTensorARM, reasons, 0xa3426cd4, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdCuLaunchKernelNVX(X, reasons) X(CmdCuLaunchKernelNVX, CmdCuLaunchKernelNVX, reasons, 0x1ce778a8, void, (VkCommandBuffer handle, const VkCuLaunchInfoNVX *a), (handle, a))
#define FORMS_OF_CmdCudaLaunchKernelNV(X, reasons) X(CmdCudaLaunchKernelNV, CmdCudaLaunchKernelNV, reasons, 0x27675697, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdDebugMarkerBeginEXT(X, reasons) X(CmdDebugMarkerBeginEXT, CmdDebugMarkerBeginEXT, reasons, 0xafc387cf, void, (VkCommandBuffer handle, const VkDebugMarkerMarkerInfoEXT *a), (handle, a))
#define FORMS_OF_CmdDebugMarkerEndEXT(X, reasons) X(CmdDebugMarkerEndEXT, CmdDebugMarkerEndEXT, reasons, 0x362846c3, void, (VkCommandBuffer handle), (handle))
#define FORMS_OF_CmdDebugMarkerInsertEXT(X, reasons) X(CmdDebugMarkerInsertEXT, CmdDebugMarkerInsertEXT, reasons, 0x8cb31949, void, (VkCommandBuffer handle, const VkDebugMarkerMarkerInfoEXT *a), (handle, a))
#define FORMS_OF_CmdDecodeVideoKHR(X, reasons) X(CmdDecodeVideoKHR, CmdDecodeVideoKHR, reasons, 0xfe59f5e6, void, (VkCommandBuffer handle, const VkVideoDecodeInfoKHR *a), (handle, a))
#define FORMS_OF_CmdDecompressMemoryEXT(X, reasons) X(CmdDecompressMemoryEXT, CmdDecompressMemoryEXT, reasons, 0x6a605599, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdDecompressMemoryIndirectCountEXT(X, reasons) X(CmdDecompressMemoryIndirectCountEXT, CmdDecompressMemoryIndirectCountEXT, reasons, 0x66af0db6, void, (VkCommandBuffer handle, VkMemoryDecompressionMethodFlagsNV a, VkDeviceAddress b, VkDeviceAddress c, uint32_t d, uint32_t e), (handle, a, b, c, d, e))
#define FORMS_OF_CmdDecompressMemoryIndirectCountNV(X, reasons) X(CmdDecompressMemoryIndirectCountNV, CmdDecompressMemoryIndirectCountNV, reasons, 0x0072c3bb, void, (VkCommandBuffer handle, VkDeviceAddress a, VkDeviceAddress b, uint32_t c), (handle, a, b, c))
#define FORMS_OF_CmdDecompressMemoryNV(X, reasons) X(CmdDecompressMemoryNV, CmdDecompressMemoryNV, reasons, 0x095995c6, void, (VkCommandBuffer handle, uint32_t a, const VkDecompressMemoryRegionNV *b), (handle, a, b))
#define FORMS_OF_CmdDispatch(X, reasons) X(CmdDispatch, CmdDispatch, reasons, 0x1f28c0e0, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, uint32_t c), (handle, a, b, c))
#define FORMS_OF_CmdDispatchBase(X, reasons) \
    X(CmdDispatchBase, CmdDispatchBase, reasons, 0x95d77705, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, uint32_t c, uint32_t d, uint32_t e, uint32_t f), (handle, a, b, c, d, e, f)) \
    X(CmdDispatchBaseKHR, CmdDispatchBase, reasons, 0x3fed8b1c, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, uint32_t c, uint32_t d, uint32_t e, uint32_t f), (handle, a, b, c, d, e, f))
#define FORMS_OF_CmdDispatchDataGraphARM(X, reasons) X(CmdDispatchDataGraphARM, CmdDispatchDataGraphARM, reasons, 0xe33fbab6, void, (VkCommandBuffer handle, uint64_t a, const void *b), (handle, a, b))
#define FORMS_OF_CmdDispatchGraphAMDX(X, reasons) X(CmdDispatchGraphAMDX, CmdDispatchGraphAMDX, reasons, 0x9cbe6fea, void, (VkCommandBuffer handle, VkDeviceAddress a, VkDeviceSize b, const void *c), (handle, a, b, c))
#define FORMS_OF_CmdDispatchGraphIndirectAMDX(X, reasons) X(CmdDispatchGraphIndirectAMDX, CmdDispatchGraphIndirectAMDX, reasons, 0xb44e62c8, void, (VkCommandBuffer handle, VkDeviceAddress a, VkDeviceSize b, const void *c), (handle, a, b, c))
#define FORMS_OF_CmdDispatchGraphIndirectCountAMDX(X, reasons) X(CmdDispatchGraphIndirectCountAMDX, CmdDispatchGraphIndirectCountAMDX, reasons, 0xe6456153, void, (VkCommandBuffer handle, VkDeviceAddress a, VkDeviceSize b, VkDeviceAddress c), (handle, a, b, c))
#define FORMS_OF_CmdDispatchIndirect(X, reasons) X(CmdDispatchIndirect, CmdDispatchIndirect, reasons, 0x6d599ab6, void, (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b), (handle, a, b))
#define FORMS_OF_CmdDispatchIndirect2KHR(X, reasons) X(CmdDispatchIndirect2KHR, CmdDispatchIndirect2KHR, reasons, 0x092e217f, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdDispatchTileQCOM(X, reasons) X(CmdDispatchTileQCOM, CmdDispatchTileQCOM, reasons, 0xe937e864, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdDraw(X, reasons) X(CmdDraw, CmdDraw, reasons, 0xa9fdc2c0, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, uint32_t c, uint32_t d), (handle, a, b, c, d))
#define FORMS_OF_CmdDrawClusterHUAWEI(X, reasons) X(CmdDrawClusterHUAWEI, CmdDrawClusterHUAWEI, reasons, 0x6baca76b, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, uint32_t c), (handle, a, b, c))
#define FORMS_OF_CmdDrawClusterIndirectHUAWEI(X, reasons) X(CmdDrawClusterIndirectHUAWEI, CmdDrawClusterIndirectHUAWEI, reasons, 0x3d3b79f1, void, (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b), (handle, a, b))
#define FORMS_OF_CmdDrawIndexed(X, reasons) X(CmdDrawIndexed, CmdDrawIndexed, reasons, 0x44b84ecd, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, uint32_t c, int32_t d, uint32_t e), (handle, a, b, c, d, e))
#define FORMS_OF_CmdDrawIndexedIndirect(X, reasons) X(CmdDrawIndexedIndirect, CmdDrawIndexedIndirect, reasons, 0xa2dd69bf, void, (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b, uint32_t c, uint32_t d), (handle, a, b, c, d))
#define FORMS_OF_CmdDrawIndexedIndirect2KHR(X, reasons) X(CmdDrawIndexedIndirect2KHR, CmdDrawIndexedIndirect2KHR, reasons, 0x64332152, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdDrawIndexedIndirectCount(X, reasons) \
    X(CmdDrawIndexedIndirectCount, CmdDrawIndexedIndirectCount, reasons, 0x570f1d66, void, (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b, VkBuffer c, VkDeviceSize d, uint32_t e, uint32_t f), (handle, a, b, c, d, e, f)) \
    X(CmdDrawIndexedIndirectCountKHR, CmdDrawIndexedIndirectCount, reasons, 0xb0b6f3cd, void, (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b, VkBuffer c, VkDeviceSize d, uint32_t e, uint32_t f), (handle, a, b, c, d, e, f)) \
    X(CmdDrawIndexedIndirectCountAMD, CmdDrawIndexedIndirectCount, reasons, 0x6b4245f4, void, (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b, VkBuffer c, VkDeviceSize d, uint32_t e, uint32_t f), (handle, a, b, c, d, e, f))
#define FORMS_OF_CmdDrawIndexedIndirectCount2KHR(X, reasons) X(CmdDrawIndexedIndirectCount2KHR, CmdDrawIndexedIndirectCount2KHR, reasons, 0x4749a4af, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdDrawIndirect(X, reasons) X(CmdDrawIndirect, CmdDrawIndirect, reasons, 0x570978d6, void, (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b, uint32_t c, uint32_t d), (handle, a, b, c, d))
#define FORMS_OF_CmdDrawIndirect2KHR(X, reasons) X(CmdDrawIndirect2KHR, CmdDrawIndirect2KHR, reasons, 0x8cd787df, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdDrawIndirectByteCount2EXT(X, reasons) X(CmdDrawIndirectByteCount2EXT, CmdDrawIndirectByteCount2EXT, reasons, 0x9eb747fe, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const void *c, uint32_t d, uint32_t e), (handle, a, b, c, d, e))
#define FORMS_OF_CmdDrawIndirectByteCountEXT(X, reasons) X(CmdDrawIndirectByteCountEXT, CmdDrawIndirectByteCountEXT, reasons, 0x729b759e, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, VkBuffer c, VkDeviceSize d, uint32_t e, uint32_t f), (handle, a, b, c, d, e, f))
#define FORMS_OF_CmdDrawIndirectCount(X, reasons) \
    X(CmdDrawIndirectCount, CmdDrawIndirectCount, reasons, 0x772b9685, void, (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b, VkBuffer c, VkDeviceSize d, uint32_t e, uint32_t f), (handle, a, b, c, d, e, f)) \
    X(CmdDrawIndirectCountKHR, CmdDrawIndirectCount, reasons, 0x6299459c, void, (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b, VkBuffer c, VkDeviceSize d, uint32_t e, uint32_t f), (handle, a, b, c, d, e, f)) \
    X(CmdDrawIndirectCountAMD, CmdDrawIndirectCount, reasons, 0xf2cb30b5, void, (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b, VkBuffer c, VkDeviceSize d, uint32_t e, uint32_t f), (handle, a, b, c, d, e, f))
#define FORMS_OF_CmdDrawIndirectCount2KHR(X, reasons) X(CmdDrawIndirectCount2KHR, CmdDrawIndirectCount2KHR, reasons, 0x2887066c, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdDrawMeshTasksEXT(X, reasons) X(CmdDrawMeshTasksEXT, CmdDrawMeshTasksEXT, reasons, 0x3d5c136c, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, uint32_t c), (handle, a, b, c))
#define FORMS_OF_CmdDrawMeshTasksIndirect2EXT(X, reasons) X(CmdDrawMeshTasksIndirect2EXT, CmdDrawMeshTasksIndirect2EXT, reasons, 0x501aa80a, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdDrawMeshTasksIndirectCount2EXT(X, reasons) X(CmdDrawMeshTasksIndirectCount2EXT, CmdDrawMeshTasksIndirectCount2EXT, reasons, 0xf11fb6c7, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdDrawMeshTasksIndirectCountEXT(X, reasons) X(CmdDrawMeshTasksIndirectCountEXT, CmdDrawMeshTasksIndirectCountEXT, reasons, 0xc62120d5, void, (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b, VkBuffer c, VkDeviceSize d, uint32_t e, uint32_t f), (handle, a, b, c, d, e, f))
#define FORMS_OF_CmdDrawMeshTasksIndirectCountNV(X, reasons) X(CmdDrawMeshTasksIndirectCountNV, CmdDrawMeshTasksIndirectCountNV, reasons, 0xa99feeba, void, (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b, VkBuffer c, VkDeviceSize d, uint32_t e, uint32_t f), (handle, a, b, c, d, e, f))
#define FORMS_OF_CmdDrawMeshTasksIndirectEXT(X, reasons) X(CmdDrawMeshTasksIndirectEXT, CmdDrawMeshTasksIndirectEXT, reasons, 0xd649c1b2, void, (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b, uint32_t c, uint32_t d), (handle, a, b, c, d))
#define FORMS_OF_CmdDrawMeshTasksIndirectNV(X, reasons) X(CmdDrawMeshTasksIndirectNV, CmdDrawMeshTasksIndirectNV, reasons, 0xec7d509f, void, (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b, uint32_t c, uint32_t d), (handle, a, b, c, d))
#define FORMS_OF_CmdDrawMeshTasksNV(X, reasons) X(CmdDrawMeshTasksNV, CmdDrawMeshTasksNV, reasons, 0x1dac242d, void, (VkCommandBuffer handle, uint32_t a, uint32_t b), (handle, a, b))
#define FORMS_OF_CmdDrawMultiEXT(X, reasons) X(CmdDrawMultiEXT, CmdDrawMultiEXT, reasons, 0x774a67e4, void, (VkCommandBuffer handle, uint32_t a, const VkMultiDrawInfoEXT *b, uint32_t c, uint32_t d, uint32_t e), (handle, a, b, c, d, e))
#define FORMS_OF_CmdDrawMultiIndexedEXT(X, reasons) X(CmdDrawMultiIndexedEXT, CmdDrawMultiIndexedEXT, reasons, 0x3f52ede1, void, (VkCommandBuffer handle, uint32_t a, const VkMultiDrawIndexedInfoEXT *b, uint32_t c, uint32_t d, uint32_t e, const int32_t *f), (handle, a, b, c, d, e, f))
#define FORMS_OF_CmdEncodeVideoKHR(X, reasons) X(CmdEncodeVideoKHR, CmdEncodeVideoKHR, reasons, 0xce295eda, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdEndConditionalRenderingEXT(X, reasons) X(CmdEndConditionalRenderingEXT, CmdEndConditionalRenderingEXT, reasons, 0x9ff6ef02, void, (VkCommandBuffer handle), (handle))
#define FORMS_OF_CmdEndDebugUtilsLabelEXT(X, reasons) X(CmdEndDebugUtilsLabelEXT, CmdEndDebugUtilsLabelEXT, reasons, 0x8cc22c12, void, (VkCommandBuffer handle), (handle))
#define FORMS_OF_CmdEndGpaSampleAMD(X, reasons) X(CmdEndGpaSampleAMD, CmdEndGpaSampleAMD, reasons, 0x2c317b7d, void, (VkCommandBuffer handle, uint64_t a, uint32_t b), (handle, a, b))
#define FORMS_OF_CmdEndGpaSessionAMD(X, reasons) X(CmdEndGpaSessionAMD, CmdEndGpaSessionAMD, reasons, 0x6e076d51, VkResult, (VkCommandBuffer handle, uint64_t a), (handle, a))
#define FORMS_OF_CmdEndPerTileExecutionQCOM(X, reasons) X(CmdEndPerTileExecutionQCOM, CmdEndPerTileExecutionQCOM, reasons, 0xa349f12c, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdEndQuery(X, reasons) X(CmdEndQuery, CmdEndQuery, reasons, 0xb93efb21, void, (VkCommandBuffer handle, VkQueryPool a, uint32_t b), (handle, a, b))
#define FORMS_OF_CmdEndQueryIndexedEXT(X, reasons) X(CmdEndQueryIndexedEXT, CmdEndQueryIndexedEXT, reasons, 0xeb029c35, void, (VkCommandBuffer handle, VkQueryPool a, uint32_t b, uint32_t c), (handle, a, b, c))
#define FORMS_OF_CmdEndRenderPass(X, reasons) X(CmdEndRenderPass, CmdEndRenderPass, reasons, 0xeb0917fa, void, (VkCommandBuffer handle), (handle))
#define FORMS_OF_CmdEndRenderPass2(X, reasons) \
    X(CmdEndRenderPass2, CmdEndRenderPass2, reasons, 0xc7506fd8, void, (VkCommandBuffer handle, const VkSubpassEndInfo *a), (handle, a)) \
    X(CmdEndRenderPass2KHR, CmdEndRenderPass2, reasons, 0x77f38a73, void, (VkCommandBuffer handle, const VkSubpassEndInfo *a), (handle, a))
#define FORMS_OF_CmdEndRendering(X, reasons) \
    X(CmdEndRendering, CmdEndRendering, reasons, 0x504cb441, void, (VkCommandBuffer handle), (handle)) \
    X(CmdEndRenderingKHR, CmdEndRendering, reasons, 0x73e23530, void, (VkCommandBuffer handle), (handle))
#define FORMS_OF_CmdEndRendering2KHR(X, reasons) \
    X(CmdEndRendering2KHR, CmdEndRendering2KHR, reasons, 0xa8171ea8, void, (VkCommandBuffer handle, const void *a), (handle, a)) \
    X(CmdEndRendering2EXT, CmdEndRendering2KHR, reasons, 0xdc7f8ea0, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdEndShaderInstrumentationARM(X, reasons) X(CmdEndShaderInstrumentationARM, CmdEndShaderInstrumentationARM, reasons, 0x32679bde, void, (VkCommandBuffer handle), (handle))
#define FORMS_OF_CmdEndTransformFeedback2EXT(X, reasons) X(CmdEndTransformFeedback2EXT, CmdEndTransformFeedback2EXT, reasons, 0xe5fc3313, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const void *c), (handle, a, b, c))
#define FORMS_OF_CmdEndTransformFeedbackEXT(X, reasons) X(CmdEndTransformFeedbackEXT, CmdEndTransformFeedbackEXT, reasons, 0x026d39e9, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const VkBuffer *c, const VkDeviceSize *d), (handle, a, b, c, d))
#define FORMS_OF_CmdEndVideoCodingKHR(X, reasons) X(CmdEndVideoCodingKHR, CmdEndVideoCodingKHR, reasons, 0x0ab75f97, void, (VkCommandBuffer handle, const VkVideoEndCodingInfoKHR *a), (handle, a))
#define FORMS_OF_CmdExecuteCommands(X, reasons) X(CmdExecuteCommands, CmdExecuteCommands, reasons, 0xf5f7e073, void, (VkCommandBuffer handle, uint32_t a, const VkCommandBuffer *b), (handle, a, b))
#define FORMS_OF_CmdExecuteGeneratedCommandsEXT(X, reasons) X(CmdExecuteGeneratedCommandsEXT, CmdExecuteGeneratedCommandsEXT, reasons, 0xb5bed6f3, void, (VkCommandBuffer handle, VkBool32 a, const void *b), (handle, a, b))
#define FORMS_OF_CmdExecuteGeneratedCommandsNV(X, reasons) X(CmdExecuteGeneratedCommandsNV, CmdExecuteGeneratedCommandsNV, reasons, 0x46cedc84, void, (VkCommandBuffer handle, VkBool32 a, const VkGeneratedCommandsInfoNV *b), (handle, a, b))
#define FORMS_OF_CmdFillBuffer(X, reasons) X(CmdFillBuffer, CmdFillBuffer, reasons, 0xe2498171, void, (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b, VkDeviceSize c, uint32_t d), (handle, a, b, c, d))
#define FORMS_OF_CmdFillMemoryKHR(X, reasons) X(CmdFillMemoryKHR, CmdFillMemoryKHR, reasons, 0x28b40f37, void, (VkCommandBuffer handle, const void *a, VkFlags b, uint32_t c), (handle, a, b, c))
#define FORMS_OF_CmdInitializeGraphScratchMemoryAMDX(X, reasons) X(CmdInitializeGraphScratchMemoryAMDX, CmdInitializeGraphScratchMemoryAMDX, reasons, 0x5c7a8d67, void, (VkCommandBuffer handle, VkPipeline a, VkDeviceAddress b, VkDeviceSize c), (handle, a, b, c))
#define FORMS_OF_CmdInsertDebugUtilsLabelEXT(X, reasons) X(CmdInsertDebugUtilsLabelEXT, CmdInsertDebugUtilsLabelEXT, reasons, 0x95502ba6, void, (VkCommandBuffer handle, const VkDebugUtilsLabelEXT *a), (handle, a))
#define FORMS_OF_CmdNextSubpass(X, reasons) X(CmdNextSubpass, CmdNextSubpass, reasons, 0x94036722, void, (VkCommandBuffer handle, VkSubpassContents a), (handle, a))
#define FORMS_OF_CmdNextSubpass2(X, reasons) \
    X(CmdNextSubpass2, CmdNextSubpass2, reasons, 0x115b3e30, void, (VkCommandBuffer handle, const VkSubpassBeginInfo *a, const VkSubpassEndInfo *b), (handle, a, b)) \
    X(CmdNextSubpass2KHR, CmdNextSubpass2, reasons, 0x4d9f6ddb, void, (VkCommandBuffer handle, const VkSubpassBeginInfo *a, const VkSubpassEndInfo *b), (handle, a, b))
#define FORMS_OF_CmdOpticalFlowExecuteNV(X, reasons) X(CmdOpticalFlowExecuteNV, CmdOpticalFlowExecuteNV, reasons, 0x55963f59, void, (VkCommandBuffer handle, VkOpticalFlowSessionNV a, const VkOpticalFlowExecuteInfoNV *b), (handle, a, b))
#define FORMS_OF_CmdPipelineBarrier(X, reasons) X(CmdPipelineBarrier, CmdPipelineBarrier, reasons, 0x0223af53, void, (VkCommandBuffer handle, VkPipelineStageFlags a, VkPipelineStageFlags b, VkDependencyFlags c, uint32_t d, const VkMemoryBarrier *e, uint32_t f, const VkBufferMemoryBarrier *g, uint32_t h, const VkImageMemoryBarrier *i), (handle, a, b, c, d, e, f, g, h, i))
#define FORMS_OF_CmdPipelineBarrier2(X, reasons) \
    X(CmdPipelineBarrier2, CmdPipelineBarrier2, reasons, 0xbf2d15b3, void, (VkCommandBuffer handle, const VkDependencyInfo *a), (handle, a)) \
    X(CmdPipelineBarrier2KHR, CmdPipelineBarrier2, reasons, 0x76af21b6, void, (VkCommandBuffer handle, const VkDependencyInfo *a), (handle, a))
#define FORMS_OF_CmdPreprocessGeneratedCommandsEXT(X, reasons) X(CmdPreprocessGeneratedCommandsEXT, CmdPreprocessGeneratedCommandsEXT, reasons, 0x8e079756, void, (VkCommandBuffer handle, const void *a, VkCommandBuffer b), (handle, a, b))
#define FORMS_OF_CmdPreprocessGeneratedCommandsNV(X, reasons) X(CmdPreprocessGeneratedCommandsNV, CmdPreprocessGeneratedCommandsNV, reasons, 0xd51d611b, void, (VkCommandBuffer handle, const VkGeneratedCommandsInfoNV *a), (handle, a))
#define FORMS_OF_CmdPushConstants(X, reasons) X(CmdPushConstants, CmdPushConstants, reasons, 0xd617972f, void, (VkCommandBuffer handle, VkPipelineLayout a, VkShaderStageFlags b, uint32_t c, uint32_t d, const void *e), (handle, a, b, c, d, e))
#define FORMS_OF_CmdPushConstants2(X, reasons) \
    X(CmdPushConstants2, CmdPushConstants2, reasons, 0x2422e2a7, void, (VkCommandBuffer handle, const void *a), (handle, a)) \
    X(CmdPushConstants2KHR, CmdPushConstants2, reasons, 0x059e6dc2, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdPushDataEXT(X, reasons) X(CmdPushDataEXT, CmdPushDataEXT, reasons, 0x5e36495d, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdPushDescriptorSet(X, reasons) \
    X(CmdPushDescriptorSet, CmdPushDescriptorSet, reasons, 0x05d80881, void, (VkCommandBuffer handle, VkPipelineBindPoint a, VkPipelineLayout b, uint32_t c, uint32_t d, const VkWriteDescriptorSet *e), (handle, a, b, c, d, e)) \
    X(CmdPushDescriptorSetKHR, CmdPushDescriptorSet, reasons, 0x3339de70, void, (VkCommandBuffer handle, VkPipelineBindPoint a, VkPipelineLayout b, uint32_t c, uint32_t d, const VkWriteDescriptorSet *e), (handle, a, b, c, d, e))
#define FORMS_OF_CmdPushDescriptorSet2(X, reasons) \
    X(CmdPushDescriptorSet2, CmdPushDescriptorSet2, reasons, 0xe615b1c9, void, (VkCommandBuffer handle, const void *a), (handle, a)) \
    X(CmdPushDescriptorSet2KHR, CmdPushDescriptorSet2, reasons, 0x88f7cf68, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdPushDescriptorSetWithTemplate(X, reasons) \
    X(CmdPushDescriptorSetWithTemplate, CmdPushDescriptorSetWithTemplate, reasons, 0xcb42dffb, void, (VkCommandBuffer handle, VkDescriptorUpdateTemplate a, VkPipelineLayout b, uint32_t c, const void *d), (handle, a, b, c, d)) \
    X(CmdPushDescriptorSetWithTemplateKHR, CmdPushDescriptorSetWithTemplate, reasons, 0xe9d2872e, void, (VkCommandBuffer handle, VkDescriptorUpdateTemplate a, VkPipelineLayout b, uint32_t c, const void *d), (handle, a, b, c, d))
#define FORMS_OF_CmdPushDescriptorSetWithTemplate2(X, reasons) \
    X(CmdPushDescriptorSetWithTemplate2, CmdPushDescriptorSetWithTemplate2, reasons, 0xc346496b, void, (VkCommandBuffer handle, const void *a), (handle, a)) \
    X(CmdPushDescriptorSetWithTemplate2KHR, CmdPushDescriptorSetWithTemplate2, reasons, 0x2eed8a9e, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdResetEvent(X, reasons) X(CmdResetEvent, CmdResetEvent, reasons, 0x7231a513, void, (VkCommandBuffer handle, VkEvent a, VkPipelineStageFlags b), (handle, a, b))
#define FORMS_OF_CmdResetEvent2(X, reasons) \
    X(CmdResetEvent2, CmdResetEvent2, reasons, 0xe526f2f3, void, (VkCommandBuffer handle, VkEvent a, VkPipelineStageFlags2 b), (handle, a, b)) \
    X(CmdResetEvent2KHR, CmdResetEvent2, reasons, 0xa1fb0bf6, void, (VkCommandBuffer handle, VkEvent a, VkPipelineStageFlags2 b), (handle, a, b))
#define FORMS_OF_CmdResetQueryPool(X, reasons) X(CmdResetQueryPool, CmdResetQueryPool, reasons, 0x21657da5, void, (VkCommandBuffer handle, VkQueryPool a, uint32_t b, uint32_t c), (handle, a, b, c))
#define FORMS_OF_CmdResolveImage(X, reasons) X(CmdResolveImage, CmdResolveImage, reasons, 0xd84ff14b, void, (VkCommandBuffer handle, VkImage a, VkImageLayout b, VkImage c, VkImageLayout d, uint32_t e, const VkImageResolve *f), (handle, a, b, c, d, e, f))
#define FORMS_OF_CmdResolveImage2(X, reasons) \
    X(CmdResolveImage2, CmdResolveImage2, reasons, 0xfed9217b, void, (VkCommandBuffer handle, const VkResolveImageInfo2 *a), (handle, a)) \
    X(CmdResolveImage2KHR, CmdResolveImage2, reasons, 0xefa437ae, void, (VkCommandBuffer handle, const VkResolveImageInfo2 *a), (handle, a))
#define FORMS_OF_CmdSetAlphaToCoverageEnableEXT(X, reasons) X(CmdSetAlphaToCoverageEnableEXT, CmdSetAlphaToCoverageEnableEXT, reasons, 0xf1aeece5, void, (VkCommandBuffer handle, VkBool32 a), (handle, a))
#define FORMS_OF_CmdSetAlphaToOneEnableEXT(X, reasons) X(CmdSetAlphaToOneEnableEXT, CmdSetAlphaToOneEnableEXT, reasons, 0x0267c1a9, void, (VkCommandBuffer handle, VkBool32 a), (handle, a))
#define FORMS_OF_CmdSetAttachmentFeedbackLoopEnableEXT(X, reasons) X(CmdSetAttachmentFeedbackLoopEnableEXT, CmdSetAttachmentFeedbackLoopEnableEXT, reasons, 0xd128dc3c, void, (VkCommandBuffer handle, VkImageAspectFlags a), (handle, a))
#define FORMS_OF_CmdSetBlendConstants(X, reasons) X(CmdSetBlendConstants, CmdSetBlendConstants, reasons, 0xb11418da, void, (VkCommandBuffer handle, const float a[4]), (handle, a))
#define FORMS_OF_CmdSetCheckpointNV(X, reasons) X(CmdSetCheckpointNV, CmdSetCheckpointNV, reasons, 0x4e5fa984, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdSetCoarseSampleOrderNV(X, reasons) X(CmdSetCoarseSampleOrderNV, CmdSetCoarseSampleOrderNV, reasons, 0xd826e0a7, void, (VkCommandBuffer handle, VkCoarseSampleOrderTypeNV a, uint32_t b, const VkCoarseSampleOrderCustomNV *c), (handle, a, b, c))
#define FORMS_OF_CmdSetColorBlendAdvancedEXT(X, reasons) X(CmdSetColorBlendAdvancedEXT, CmdSetColorBlendAdvancedEXT, reasons, 0x80112225, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const VkColorBlendAdvancedEXT *c), (handle, a, b, c))
#define FORMS_OF_CmdSetColorBlendEnableEXT(X, reasons) X(CmdSetColorBlendEnableEXT, CmdSetColorBlendEnableEXT, reasons, 0x708b5766, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const VkBool32 *c), (handle, a, b, c))
#define FORMS_OF_CmdSetColorBlendEquationEXT(X, reasons) X(CmdSetColorBlendEquationEXT, CmdSetColorBlendEquationEXT, reasons, 0xe944ce11, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const VkColorBlendEquationEXT *c), (handle, a, b, c))
#define FORMS_OF_CmdSetColorWriteEnableEXT(X, reasons) X(CmdSetColorWriteEnableEXT, CmdSetColorWriteEnableEXT, reasons, 0x2151479a, void, (VkCommandBuffer handle, uint32_t a, const VkBool32 *b), (handle, a, b))
#define FORMS_OF_CmdSetColorWriteMaskEXT(X, reasons) X(CmdSetColorWriteMaskEXT, CmdSetColorWriteMaskEXT, reasons, 0x0bb69c73, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const VkColorComponentFlags *c), (handle, a, b, c))
#define FORMS_OF_CmdSetComputeOccupancyPriorityNV(X, reasons) X(CmdSetComputeOccupancyPriorityNV, CmdSetComputeOccupancyPriorityNV, reasons, 0xa3b990b8, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdSetConservativeRasterizationModeEXT(X, reasons) X(CmdSetConservativeRasterizationModeEXT, CmdSetConservativeRasterizationModeEXT, reasons, 0x124bf5b0, void, (VkCommandBuffer handle, VkConservativeRasterizationModeEXT a), (handle, a))
#define FORMS_OF_CmdSetCoverageModulationModeNV(X, reasons) X(CmdSetCoverageModulationModeNV, CmdSetCoverageModulationModeNV, reasons, 0x6322bf31, void, (VkCommandBuffer handle, VkCoverageModulationModeNV a), (handle, a))
#define FORMS_OF_CmdSetCoverageModulationTableEnableNV(X, reasons) X(CmdSetCoverageModulationTableEnableNV, CmdSetCoverageModulationTableEnableNV, reasons, 0x5009815d, void, (VkCommandBuffer handle, VkBool32 a), (handle, a))
#define FORMS_OF_CmdSetCoverageModulationTableNV(X, reasons) X(CmdSetCoverageModulationTableNV, CmdSetCoverageModulationTableNV, reasons, 0x16a7fbc2, void, (VkCommandBuffer handle, uint32_t a, const float *b), (handle, a, b))
#define FORMS_OF_CmdSetCoverageReductionModeNV(X, reasons) X(CmdSetCoverageReductionModeNV, CmdSetCoverageReductionModeNV, reasons, 0xc02eb37e, void, (VkCommandBuffer handle, VkCoverageReductionModeNV a), (handle, a))
#define FORMS_OF_CmdSetCoverageToColorEnableNV(X, reasons) X(CmdSetCoverageToColorEnableNV, CmdSetCoverageToColorEnableNV, reasons, 0x18a99aff, void, (VkCommandBuffer handle, VkBool32 a), (handle, a))
#define FORMS_OF_CmdSetCoverageToColorLocationNV(X, reasons) X(CmdSetCoverageToColorLocationNV, CmdSetCoverageToColorLocationNV, reasons, 0x21c85b77, void, (VkCommandBuffer handle, uint32_t a), (handle, a))
#define FORMS_OF_CmdSetCullMode(X, reasons) \
    X(CmdSetCullMode, CmdSetCullMode, reasons, 0xbb1fdbfd, void, (VkCommandBuffer handle, VkCullModeFlags a), (handle, a)) \
    X(CmdSetCullModeEXT, CmdSetCullMode, reasons, 0x74f8fccc, void, (VkCommandBuffer handle, VkCullModeFlags a), (handle, a))
#define FORMS_OF_CmdSetDepthBias(X, reasons) X(CmdSetDepthBias, CmdSetDepthBias, reasons, 0x9da9f23e, void, (VkCommandBuffer handle, float a, float b, float c), (handle, a, b, c))
#define FORMS_OF_CmdSetDepthBias2EXT(X, reasons) X(CmdSetDepthBias2EXT, CmdSetDepthBias2EXT, reasons, 0xb1d6fe7f, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdSetDepthBiasEnable(X, reasons) \
    X(CmdSetDepthBiasEnable, CmdSetDepthBiasEnable, reasons, 0x9b2a547d, void, (VkCommandBuffer handle, VkBool32 a), (handle, a)) \
    X(CmdSetDepthBiasEnableEXT, CmdSetDepthBiasEnable, reasons, 0xad4bca4c, void, (VkCommandBuffer handle, VkBool32 a), (handle, a))
#define FORMS_OF_CmdSetDepthBounds(X, reasons) X(CmdSetDepthBounds, CmdSetDepthBounds, reasons, 0x8aad23c2, void, (VkCommandBuffer handle, float a, float b), (handle, a, b))
#define FORMS_OF_CmdSetDepthBoundsTestEnable(X, reasons) \
    X(CmdSetDepthBoundsTestEnable, CmdSetDepthBoundsTestEnable, reasons, 0x47579071, void, (VkCommandBuffer handle, VkBool32 a), (handle, a)) \
    X(CmdSetDepthBoundsTestEnableEXT, CmdSetDepthBoundsTestEnable, reasons, 0x02593548, void, (VkCommandBuffer handle, VkBool32 a), (handle, a))
#define FORMS_OF_CmdSetDepthClampEnableEXT(X, reasons) X(CmdSetDepthClampEnableEXT, CmdSetDepthClampEnableEXT, reasons, 0x70c3dc4c, void, (VkCommandBuffer handle, VkBool32 a), (handle, a))
#define FORMS_OF_CmdSetDepthClampRangeEXT(X, reasons) X(CmdSetDepthClampRangeEXT, CmdSetDepthClampRangeEXT, reasons, 0x7deb21c6, void, (VkCommandBuffer handle, int32_t a, const void *b), (handle, a, b))
#define FORMS_OF_CmdSetDepthClipEnableEXT(X, reasons) X(CmdSetDepthClipEnableEXT, CmdSetDepthClipEnableEXT, reasons, 0xebe3b851, void, (VkCommandBuffer handle, VkBool32 a), (handle, a))
#define FORMS_OF_CmdSetDepthClipNegativeOneToOneEXT(X, reasons) X(CmdSetDepthClipNegativeOneToOneEXT, CmdSetDepthClipNegativeOneToOneEXT, reasons, 0x659e99e8, void, (VkCommandBuffer handle, VkBool32 a), (handle, a))
#define FORMS_OF_CmdSetDepthCompareOp(X, reasons) \
    X(CmdSetDepthCompareOp, CmdSetDepthCompareOp, reasons, 0xeee7ee11, void, (VkCommandBuffer handle, VkCompareOp a), (handle, a)) \
    X(CmdSetDepthCompareOpEXT, CmdSetDepthCompareOp, reasons, 0x5d725d28, void, (VkCommandBuffer handle, VkCompareOp a), (handle, a))
#define FORMS_OF_CmdSetDepthTestEnable(X, reasons) \
    X(CmdSetDepthTestEnable, CmdSetDepthTestEnable, reasons, 0x4874399c, void, (VkCommandBuffer handle, VkBool32 a), (handle, a)) \
    X(CmdSetDepthTestEnableEXT, CmdSetDepthTestEnable, reasons, 0xa9d85657, void, (VkCommandBuffer handle, VkBool32 a), (handle, a))
#define FORMS_OF_CmdSetDepthWriteEnable(X, reasons) \
    X(CmdSetDepthWriteEnable, CmdSetDepthWriteEnable, reasons, 0x48a8eb79, void, (VkCommandBuffer handle, VkBool32 a), (handle, a)) \
    X(CmdSetDepthWriteEnableEXT, CmdSetDepthWriteEnable, reasons, 0x612d1f30, void, (VkCommandBuffer handle, VkBool32 a), (handle, a))
#define FORMS_OF_CmdSetDescriptorBufferOffsets2EXT(X, reasons) X(CmdSetDescriptorBufferOffsets2EXT, CmdSetDescriptorBufferOffsets2EXT, reasons, 0x04fc7aba, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdSetDescriptorBufferOffsetsEXT(X, reasons) X(CmdSetDescriptorBufferOffsetsEXT, CmdSetDescriptorBufferOffsetsEXT, reasons, 0x04e6c462, void, (VkCommandBuffer handle, VkPipelineBindPoint a, VkPipelineLayout b, uint32_t c, uint32_t d, const uint32_t *e, const VkDeviceSize *f), (handle, a, b, c, d, e, f))
#define FORMS_OF_CmdSetDeviceMask(X, reasons) \
    X(CmdSetDeviceMask, CmdSetDeviceMask, reasons, 0xf0313ec8, void, (VkCommandBuffer handle, uint32_t a), (handle, a)) \
    X(CmdSetDeviceMaskKHR, CmdSetDeviceMask, reasons, 0xcf5f61a3, void, (VkCommandBuffer handle, uint32_t a), (handle, a))
#define FORMS_OF_CmdSetDiscardRectangleEXT(X, reasons) X(CmdSetDiscardRectangleEXT, CmdSetDiscardRectangleEXT, reasons, 0x746a9b6c, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const VkRect2D *c), (handle, a, b, c))
#define FORMS_OF_CmdSetDiscardRectangleEnableEXT(X, reasons) X(CmdSetDiscardRectangleEnableEXT, CmdSetDiscardRectangleEnableEXT, reasons, 0x228ac2c5, void, (VkCommandBuffer handle, VkBool32 a), (handle, a))
#define FORMS_OF_CmdSetDiscardRectangleModeEXT(X, reasons) X(CmdSetDiscardRectangleModeEXT, CmdSetDiscardRectangleModeEXT, reasons, 0xe2eab3f1, void, (VkCommandBuffer handle, VkDiscardRectangleModeEXT a), (handle, a))
#define FORMS_OF_CmdSetDispatchParametersARM(X, reasons) X(CmdSetDispatchParametersARM, CmdSetDispatchParametersARM, reasons, 0x89324726, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdSetEvent(X, reasons) X(CmdSetEvent, CmdSetEvent, reasons, 0x797f43fa, void, (VkCommandBuffer handle, VkEvent a, VkPipelineStageFlags b), (handle, a, b))
#define FORMS_OF_CmdSetEvent2(X, reasons) \
    X(CmdSetEvent2, CmdSetEvent2, reasons, 0x0b57b3d8, void, (VkCommandBuffer handle, VkEvent a, const VkDependencyInfo *b), (handle, a, b)) \
    X(CmdSetEvent2KHR, CmdSetEvent2, reasons, 0x92a07673, void, (VkCommandBuffer handle, VkEvent a, const VkDependencyInfo *b), (handle, a, b))
#define FORMS_OF_CmdSetExclusiveScissorEnableNV(X, reasons) X(CmdSetExclusiveScissorEnableNV, CmdSetExclusiveScissorEnableNV, reasons, 0x58b52163, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const VkBool32 *c), (handle, a, b, c))
#define FORMS_OF_CmdSetExclusiveScissorNV(X, reasons) X(CmdSetExclusiveScissorNV, CmdSetExclusiveScissorNV, reasons, 0xd9937028, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const VkRect2D *c), (handle, a, b, c))
#define FORMS_OF_CmdSetExtraPrimitiveOverestimationSizeEXT(X, reasons) X(CmdSetExtraPrimitiveOverestimationSizeEXT, CmdSetExtraPrimitiveOverestimationSizeEXT, reasons, 0xc7b6d34c, void, (VkCommandBuffer handle, float a), (handle, a))
#define FORMS_OF_CmdSetFragmentShadingRateEnumNV(X, reasons) X(CmdSetFragmentShadingRateEnumNV, CmdSetFragmentShadingRateEnumNV, reasons, 0x1867bd3b, void, (VkCommandBuffer handle, VkFragmentShadingRateNV a, const VkFragmentShadingRateCombinerOpKHR b[2]), (handle, a, b))
#define FORMS_OF_CmdSetFragmentShadingRateKHR(X, reasons) X(CmdSetFragmentShadingRateKHR, CmdSetFragmentShadingRateKHR, reasons, 0xe95260c9, void, (VkCommandBuffer handle, const VkExtent2D *a, const VkFragmentShadingRateCombinerOpKHR b[2]), (handle, a, b))
#define FORMS_OF_CmdSetFrontFace(X, reasons) \
    X(CmdSetFrontFace, CmdSetFrontFace, reasons, 0xec690b60, void, (VkCommandBuffer handle, VkFrontFace a), (handle, a)) \
    X(CmdSetFrontFaceEXT, CmdSetFrontFace, reasons, 0xeb32bae3, void, (VkCommandBuffer handle, VkFrontFace a), (handle, a))
#define FORMS_OF_CmdSetLineRasterizationModeEXT(X, reasons) X(CmdSetLineRasterizationModeEXT, CmdSetLineRasterizationModeEXT, reasons, 0x7d324e7b, void, (VkCommandBuffer handle, VkLineRasterizationModeEXT a), (handle, a))
#define FORMS_OF_CmdSetLineStipple(X, reasons) \
    X(CmdSetLineStipple, CmdSetLineStipple, reasons, 0x84520929, void, (VkCommandBuffer handle, uint32_t a, uint16_t b), (handle, a, b)) \
    X(CmdSetLineStippleKHR, CmdSetLineStipple, reasons, 0x4819f988, void, (VkCommandBuffer handle, uint32_t a, uint16_t b), (handle, a, b)) \
    X(CmdSetLineStippleEXT, CmdSetLineStipple, reasons, 0x7c80d680, void, (VkCommandBuffer handle, uint32_t a, uint16_t b), (handle, a, b))
#define FORMS_OF_CmdSetLineStippleEnableEXT(X, reasons) X(CmdSetLineStippleEnableEXT, CmdSetLineStippleEnableEXT, reasons, 0xd5f83099, void, (VkCommandBuffer handle, VkBool32 a), (handle, a))
#define FORMS_OF_CmdSetLineWidth(X, reasons) X(CmdSetLineWidth, CmdSetLineWidth, reasons, 0x89505460, void, (VkCommandBuffer handle, float a), (handle, a))
#define FORMS_OF_CmdSetLogicOpEXT(X, reasons) X(CmdSetLogicOpEXT, CmdSetLogicOpEXT, reasons, 0x0eefc5f6, void, (VkCommandBuffer handle, VkLogicOp a), (handle, a))
#define FORMS_OF_CmdSetLogicOpEnableEXT(X, reasons) X(CmdSetLogicOpEnableEXT, CmdSetLogicOpEnableEXT, reasons, 0xe515737f, void, (VkCommandBuffer handle, VkBool32 a), (handle, a))
#define FORMS_OF_CmdSetPatchControlPointsEXT(X, reasons) X(CmdSetPatchControlPointsEXT, CmdSetPatchControlPointsEXT, reasons, 0x2c78d559, void, (VkCommandBuffer handle, uint32_t a), (handle, a))
#define FORMS_OF_CmdSetPerformanceMarkerINTEL(X, reasons) X(CmdSetPerformanceMarkerINTEL, CmdSetPerformanceMarkerINTEL, reasons, 0x58912d22, VkResult, (VkCommandBuffer handle, const VkPerformanceMarkerInfoINTEL *a), (handle, a))
#define FORMS_OF_CmdSetPerformanceOverrideINTEL(X, reasons) X(CmdSetPerformanceOverrideINTEL, CmdSetPerformanceOverrideINTEL, reasons, 0xf39c2628, VkResult, (VkCommandBuffer handle, const VkPerformanceOverrideInfoINTEL *a), (handle, a))
#define FORMS_OF_CmdSetPerformanceStreamMarkerINTEL(X, reasons) X(CmdSetPerformanceStreamMarkerINTEL, CmdSetPerformanceStreamMarkerINTEL, reasons, 0x3520d412, VkResult, (VkCommandBuffer handle, const VkPerformanceStreamMarkerInfoINTEL *a), (handle, a))
#define FORMS_OF_CmdSetPolygonModeEXT(X, reasons) X(CmdSetPolygonModeEXT, CmdSetPolygonModeEXT, reasons, 0xc2274b7e, void, (VkCommandBuffer handle, VkPolygonMode a), (handle, a))
#define FORMS_OF_CmdSetPrimitiveRestartEnable(X, reasons) \
    X(CmdSetPrimitiveRestartEnable, CmdSetPrimitiveRestartEnable, reasons, 0xd42a0ba9, void, (VkCommandBuffer handle, VkBool32 a), (handle, a)) \
    X(CmdSetPrimitiveRestartEnableEXT, CmdSetPrimitiveRestartEnable, reasons, 0x29891200, void, (VkCommandBuffer handle, VkBool32 a), (handle, a))
#define FORMS_OF_CmdSetPrimitiveRestartIndexEXT(X, reasons) X(CmdSetPrimitiveRestartIndexEXT, CmdSetPrimitiveRestartIndexEXT, reasons, 0x19fa512d, void, (VkCommandBuffer handle, uint32_t a), (handle, a))
#define FORMS_OF_CmdSetPrimitiveTopology(X, reasons) \
    X(CmdSetPrimitiveTopology, CmdSetPrimitiveTopology, reasons, 0xb4387882, void, (VkCommandBuffer handle, VkPrimitiveTopology a), (handle, a)) \
    X(CmdSetPrimitiveTopologyEXT, CmdSetPrimitiveTopology, reasons, 0x5965de89, void, (VkCommandBuffer handle, VkPrimitiveTopology a), (handle, a))
#define FORMS_OF_CmdSetProvokingVertexModeEXT(X, reasons) X(CmdSetProvokingVertexModeEXT, CmdSetProvokingVertexModeEXT, reasons, 0xda32b61b, void, (VkCommandBuffer handle, VkProvokingVertexModeEXT a), (handle, a))
#define FORMS_OF_CmdSetRasterizationSamplesEXT(X, reasons) X(CmdSetRasterizationSamplesEXT, CmdSetRasterizationSamplesEXT, reasons, 0xcb2e03af, void, (VkCommandBuffer handle, VkSampleCountFlagBits a), (handle, a))
#define FORMS_OF_CmdSetRasterizationStreamEXT(X, reasons) X(CmdSetRasterizationStreamEXT, CmdSetRasterizationStreamEXT, reasons, 0xbc2ebd0c, void, (VkCommandBuffer handle, uint32_t a), (handle, a))
#define FORMS_OF_CmdSetRasterizerDiscardEnable(X, reasons) \
    X(CmdSetRasterizerDiscardEnable, CmdSetRasterizerDiscardEnable, reasons, 0x3fb78c34, void, (VkCommandBuffer handle, VkBool32 a), (handle, a)) \
    X(CmdSetRasterizerDiscardEnableEXT, CmdSetRasterizerDiscardEnable, reasons, 0x711bc26f, void, (VkCommandBuffer handle, VkBool32 a), (handle, a))
#define FORMS_OF_CmdSetRayTracingPipelineStackSizeKHR(X, reasons) X(CmdSetRayTracingPipelineStackSizeKHR, CmdSetRayTracingPipelineStackSizeKHR, reasons, 0x8237bff2, void, (VkCommandBuffer handle, uint32_t a), (handle, a))
#define FORMS_OF_CmdSetRenderingAttachmentLocations(X, reasons) \
    X(CmdSetRenderingAttachmentLocations, CmdSetRenderingAttachmentLocations, reasons, 0x4c431a0d, void, (VkCommandBuffer handle, const void *a), (handle, a)) \
    X(CmdSetRenderingAttachmentLocationsKHR, CmdSetRenderingAttachmentLocations, reasons, 0xd09e8cd4, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdSetRenderingInputAttachmentIndices(X, reasons) \
    X(CmdSetRenderingInputAttachmentIndices, CmdSetRenderingInputAttachmentIndices, reasons, 0x9a656a9c, void, (VkCommandBuffer handle, const void *a), (handle, a)) \
    X(CmdSetRenderingInputAttachmentIndicesKHR, CmdSetRenderingInputAttachmentIndices, reasons, 0x320a55cf, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdSetRepresentativeFragmentTestEnableNV(X, reasons) X(CmdSetRepresentativeFragmentTestEnableNV, CmdSetRepresentativeFragmentTestEnableNV, reasons, 0xd737b6e4, void, (VkCommandBuffer handle, VkBool32 a), (handle, a))
#define FORMS_OF_CmdSetSampleLocationsEXT(X, reasons) X(CmdSetSampleLocationsEXT, CmdSetSampleLocationsEXT, reasons, 0x893ad3bb, void, (VkCommandBuffer handle, const VkSampleLocationsInfoEXT *a), (handle, a))
#define FORMS_OF_CmdSetSampleLocationsEnableEXT(X, reasons) X(CmdSetSampleLocationsEnableEXT, CmdSetSampleLocationsEnableEXT, reasons, 0xc8b1e79a, void, (VkCommandBuffer handle, VkBool32 a), (handle, a))
#define FORMS_OF_CmdSetSampleMaskEXT(X, reasons) X(CmdSetSampleMaskEXT, CmdSetSampleMaskEXT, reasons, 0x84362607, void, (VkCommandBuffer handle, VkSampleCountFlagBits a, const VkSampleMask *b), (handle, a, b))
#define FORMS_OF_CmdSetScissor(X, reasons) X(CmdSetScissor, CmdSetScissor, reasons, 0xbcc3cad4, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const VkRect2D *c), (handle, a, b, c))
#define FORMS_OF_CmdSetScissorWithCount(X, reasons) \
    X(CmdSetScissorWithCount, CmdSetScissorWithCount, reasons, 0xfc5a2533, void, (VkCommandBuffer handle, uint32_t a, const VkRect2D *b), (handle, a, b)) \
    X(CmdSetScissorWithCountEXT, CmdSetScissorWithCount, reasons, 0x0e3b094e, void, (VkCommandBuffer handle, uint32_t a, const VkRect2D *b), (handle, a, b))
#define FORMS_OF_CmdSetShadingRateImageEnableNV(X, reasons) X(CmdSetShadingRateImageEnableNV, CmdSetShadingRateImageEnableNV, reasons, 0x1b5e8f3c, void, (VkCommandBuffer handle, VkBool32 a), (handle, a))
#define FORMS_OF_CmdSetStencilCompareMask(X, reasons) X(CmdSetStencilCompareMask, CmdSetStencilCompareMask, reasons, 0xb6ee9565, void, (VkCommandBuffer handle, VkStencilFaceFlags a, uint32_t b), (handle, a, b))
#define FORMS_OF_CmdSetStencilOp(X, reasons) \
    X(CmdSetStencilOp, CmdSetStencilOp, reasons, 0x4d91cb75, void, (VkCommandBuffer handle, VkStencilFaceFlags a, VkStencilOp b, VkStencilOp c, VkStencilOp d, VkCompareOp e), (handle, a, b, c, d, e)) \
    X(CmdSetStencilOpEXT, CmdSetStencilOp, reasons, 0xdc736664, void, (VkCommandBuffer handle, VkStencilFaceFlags a, VkStencilOp b, VkStencilOp c, VkStencilOp d, VkCompareOp e), (handle, a, b, c, d, e))
#define FORMS_OF_CmdSetStencilReference(X, reasons) X(CmdSetStencilReference, CmdSetStencilReference, reasons, 0x1d031387, void, (VkCommandBuffer handle, VkStencilFaceFlags a, uint32_t b), (handle, a, b))
#define FORMS_OF_CmdSetStencilTestEnable(X, reasons) \
    X(CmdSetStencilTestEnable, CmdSetStencilTestEnable, reasons, 0xb486d021, void, (VkCommandBuffer handle, VkBool32 a), (handle, a)) \
    X(CmdSetStencilTestEnableEXT, CmdSetStencilTestEnable, reasons, 0xf481ae18, void, (VkCommandBuffer handle, VkBool32 a), (handle, a))
#define FORMS_OF_CmdSetStencilWriteMask(X, reasons) X(CmdSetStencilWriteMask, CmdSetStencilWriteMask, reasons, 0xe559d0e1, void, (VkCommandBuffer handle, VkStencilFaceFlags a, uint32_t b), (handle, a, b))
#define FORMS_OF_CmdSetTessellationDomainOriginEXT(X, reasons) X(CmdSetTessellationDomainOriginEXT, CmdSetTessellationDomainOriginEXT, reasons, 0x8b317d1c, void, (VkCommandBuffer handle, VkTessellationDomainOrigin a), (handle, a))
#define FORMS_OF_CmdSetVertexInputEXT(X, reasons) X(CmdSetVertexInputEXT, CmdSetVertexInputEXT, reasons, 0x3298ff83, void, (VkCommandBuffer handle, uint32_t a, const VkVertexInputBindingDescription2EXT *b, uint32_t c, const VkVertexInputAttributeDescription2EXT *d), (handle, a, b, c, d))
#define FORMS_OF_CmdSetViewport(X, reasons) X(CmdSetViewport, CmdSetViewport, reasons, 0x64e0e218, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const VkViewport *c), (handle, a, b, c))
#define FORMS_OF_CmdSetViewportShadingRatePaletteNV(X, reasons) X(CmdSetViewportShadingRatePaletteNV, CmdSetViewportShadingRatePaletteNV, reasons, 0x315e890f, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const VkShadingRatePaletteNV *c), (handle, a, b, c))
#define FORMS_OF_CmdSetViewportSwizzleNV(X, reasons) X(CmdSetViewportSwizzleNV, CmdSetViewportSwizzleNV, reasons, 0x3909f03a, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const VkViewportSwizzleNV *c), (handle, a, b, c))
#define FORMS_OF_CmdSetViewportWScalingEnableNV(X, reasons) X(CmdSetViewportWScalingEnableNV, CmdSetViewportWScalingEnableNV, reasons, 0xa30c6369, void, (VkCommandBuffer handle, VkBool32 a), (handle, a))
#define FORMS_OF_CmdSetViewportWScalingNV(X, reasons) X(CmdSetViewportWScalingNV, CmdSetViewportWScalingNV, reasons, 0xc316e89e, void, (VkCommandBuffer handle, uint32_t a, uint32_t b, const VkViewportWScalingNV *c), (handle, a, b, c))
#define FORMS_OF_CmdSetViewportWithCount(X, reasons) \
    X(CmdSetViewportWithCount, CmdSetViewportWithCount, reasons, 0xa0611d7f, void, (VkCommandBuffer handle, uint32_t a, const VkViewport *b), (handle, a, b)) \
    X(CmdSetViewportWithCountEXT, CmdSetViewportWithCount, reasons, 0x3574db42, void, (VkCommandBuffer handle, uint32_t a, const VkViewport *b), (handle, a, b))
#define FORMS_OF_CmdSubpassShadingHUAWEI(X, reasons) X(CmdSubpassShadingHUAWEI, CmdSubpassShadingHUAWEI, reasons, 0x8e391e10, void, (VkCommandBuffer handle), (handle))
#define FORMS_OF_CmdTraceRaysIndirect2KHR(X, reasons) X(CmdTraceRaysIndirect2KHR, CmdTraceRaysIndirect2KHR, reasons, 0x6f48f771, void, (VkCommandBuffer handle, VkDeviceAddress a), (handle, a))
#define FORMS_OF_CmdTraceRaysIndirectKHR(X, reasons) X(CmdTraceRaysIndirectKHR, CmdTraceRaysIndirectKHR, reasons, 0x2ad3ea47, void, (VkCommandBuffer handle, const VkStridedDeviceAddressRegionKHR *a, const VkStridedDeviceAddressRegionKHR *b, const VkStridedDeviceAddressRegionKHR *c, const VkStridedDeviceAddressRegionKHR *d, VkDeviceAddress e), (handle, a, b, c, d, e))
#define FORMS_OF_CmdTraceRaysKHR(X, reasons) X(CmdTraceRaysKHR, CmdTraceRaysKHR, reasons, 0x12a322e1, void, (VkCommandBuffer handle, const VkStridedDeviceAddressRegionKHR *a, const VkStridedDeviceAddressRegionKHR *b, const VkStridedDeviceAddressRegionKHR *c, const VkStridedDeviceAddressRegionKHR *d, uint32_t e, uint32_t f, uint32_t g), (handle, a, b, c, d, e, f, g))
#define FORMS_OF_CmdTraceRaysNV(X, reasons) X(CmdTraceRaysNV, CmdTraceRaysNV, reasons, 0x5c2e0b66, void, (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b, VkBuffer c, VkDeviceSize d, VkDeviceSize e, VkBuffer f, VkDeviceSize g, VkDeviceSize h, VkBuffer i, VkDeviceSize j, VkDeviceSize k, uint32_t l, uint32_t m, uint32_t n), (handle, a, b, c, d, e, f, g, h, i, j, k, l, m, n))
#define FORMS_OF_CmdUpdateBuffer(X, reasons) X(CmdUpdateBuffer, CmdUpdateBuffer, reasons, 0x4cafab95, void, (VkCommandBuffer handle, VkBuffer a, VkDeviceSize b, VkDeviceSize c, const void *d), (handle, a, b, c, d))
#define FORMS_OF_CmdUpdateMemoryKHR(X, reasons) X(CmdUpdateMemoryKHR, CmdUpdateMemoryKHR, reasons, 0xe8021733, void, (VkCommandBuffer handle, const void *a, VkFlags b, VkDeviceSize c, const void *d), (handle, a, b, c, d))
#define FORMS_OF_CmdUpdatePipelineIndirectBufferNV(X, reasons) X(CmdUpdatePipelineIndirectBufferNV, CmdUpdatePipelineIndirectBufferNV, reasons, 0x8ae92cd1, void, (VkCommandBuffer handle, VkPipelineBindPoint a, VkPipeline b), (handle, a, b))
#define FORMS_OF_CmdWaitEvents(X, reasons) X(CmdWaitEvents, CmdWaitEvents, reasons, 0x18acad2e, void, (VkCommandBuffer handle, uint32_t a, const VkEvent *b, VkPipelineStageFlags c, VkPipelineStageFlags d, uint32_t e, const VkMemoryBarrier *f, uint32_t g, const VkBufferMemoryBarrier *h, uint32_t i, const VkImageMemoryBarrier *j), (handle, a, b, c, d, e, f, g, h, i, j))
#define FORMS_OF_CmdWaitEvents2(X, reasons) \
    X(CmdWaitEvents2, CmdWaitEvents2, reasons, 0xf3d48314, void, (VkCommandBuffer handle, uint32_t a, const VkEvent *b, const VkDependencyInfo *c), (handle, a, b, c)) \
    X(CmdWaitEvents2KHR, CmdWaitEvents2, reasons, 0x8f02f937, void, (VkCommandBuffer handle, uint32_t a, const VkEvent *b, const VkDependencyInfo *c), (handle, a, b, c))
#define FORMS_OF_CmdWriteAccelerationStructuresPropertiesKHR(X, reasons) X(CmdWriteAccelerationStructuresPropertiesKHR, CmdWriteAccelerationStructuresPropertiesKHR, reasons, 0xf4a46011, void, (VkCommandBuffer handle, uint32_t a, const VkAccelerationStructureKHR *b, VkQueryType c, VkQueryPool d, uint32_t e), (handle, a, b, c, d, e))
#define FORMS_OF_CmdWriteAccelerationStructuresPropertiesNV(X, reasons) X(CmdWriteAccelerationStructuresPropertiesNV, CmdWriteAccelerationStructuresPropertiesNV, reasons, 0xe06f0976, void, (VkCommandBuffer handle, uint32_t a, const VkAccelerationStructureNV *b, VkQueryType c, VkQueryPool d, uint32_t e), (handle, a, b, c, d, e))
#define FORMS_OF_CmdWriteBufferMarker2AMD(X, reasons) X(CmdWriteBufferMarker2AMD, CmdWriteBufferMarker2AMD, reasons, 0xbb790f25, void, (VkCommandBuffer handle, VkPipelineStageFlags2 a, VkBuffer b, VkDeviceSize c, uint32_t d), (handle, a, b, c, d))
#define FORMS_OF_CmdWriteBufferMarkerAMD(X, reasons) X(CmdWriteBufferMarkerAMD, CmdWriteBufferMarkerAMD, reasons, 0x5f238d75, void, (VkCommandBuffer handle, VkPipelineStageFlagBits a, VkBuffer b, VkDeviceSize c, uint32_t d), (handle, a, b, c, d))
#define FORMS_OF_CmdWriteMarkerToMemoryAMD(X, reasons) X(CmdWriteMarkerToMemoryAMD, CmdWriteMarkerToMemoryAMD, reasons, 0xd91f33a1, void, (VkCommandBuffer handle, const void *a), (handle, a))
#define FORMS_OF_CmdWriteMicromapsPropertiesEXT(X, reasons) X(CmdWriteMicromapsPropertiesEXT, CmdWriteMicromapsPropertiesEXT, reasons, 0x5ca21bd0, void, (VkCommandBuffer handle, uint32_t a, const VkMicromapEXT *b, VkQueryType c, VkQueryPool d, uint32_t e), (handle, a, b, c, d, e))
#define FORMS_OF_CmdWriteTimestamp(X, reasons) X(CmdWriteTimestamp, CmdWriteTimestamp, reasons, 0xf4fa04ef, void, (VkCommandBuffer handle, VkPipelineStageFlagBits a, VkQueryPool b, uint32_t c), (handle, a, b, c))
#define FORMS_OF_CmdWriteTimestamp2(X, reasons) \
    X(CmdWriteTimestamp2, CmdWriteTimestamp2, reasons, 0x8295a7e7, void, (VkCommandBuffer handle, VkPipelineStageFlags2 a, VkQueryPool b, uint32_t c), (handle, a, b, c)) \
    X(CmdWriteTimestamp2KHR, CmdWriteTimestamp2, reasons, 0xb4125402, void, (VkCommandBuffer handle, VkPipelineStageFlags2 a, VkQueryPool b, uint32_t c), (handle, a, b, c))
#define FORMS_OF_CompileDeferredNV(X, reasons) X(CompileDeferredNV, CompileDeferredNV, reasons, 0x730a5d24, VkResult, (VkDevice handle, VkPipeline a, uint32_t b), (handle, a, b))
#define FORMS_OF_ConvertCooperativeVectorMatrixNV(X, reasons) X(ConvertCooperativeVectorMatrixNV, ConvertCooperativeVectorMatrixNV, reasons, 0x7e5327ee, VkResult, (VkDevice handle, const void *a), (handle, a))
#define FORMS_OF_CopyAccelerationStructureKHR(X, reasons) X(CopyAccelerationStructureKHR, CopyAccelerationStructureKHR, reasons, 0x681947af, VkResult, (VkDevice handle, VkDeferredOperationKHR a, const VkCopyAccelerationStructureInfoKHR *b), (handle, a, b))
#define FORMS_OF_CopyAccelerationStructureToMemoryKHR(X, reasons) X(CopyAccelerationStructureToMemoryKHR, CopyAccelerationStructureToMemoryKHR, reasons, 0xe0d7cad5, VkResult, (VkDevice handle, VkDeferredOperationKHR a, const VkCopyAccelerationStructureToMemoryInfoKHR *b), (handle, a, b))
#define FORMS_OF_CopyImageToImage(X, reasons) \
    X(CopyImageToImage, CopyImageToImage, reasons, 0x7118af0e, VkResult, (VkDevice handle, const void *a), (handle, a)) \
    X(CopyImageToImageEXT, CopyImageToImage, reasons, 0x30b94dad, VkResult, (VkDevice handle, const void *a), (handle, a))
#define FORMS_OF_CopyImageToMemory(X, reasons) \
    X(CopyImageToMemory, CopyImageToMemory, reasons, 0x6e1e2502, VkResult, (VkDevice handle, const void *a), (handle, a)) \
    X(CopyImageToMemoryEXT, CopyImageToMemory, reasons, 0x624ce809, VkResult, (VkDevice handle, const void *a), (handle, a))
#define FORMS_OF_CopyMemoryToAccelerationStructureKHR(X, reasons) X(CopyMemoryToAccelerationStructureKHR, CopyMemoryToAccelerationStructureKHR, reasons, 0xec40e9bd, VkResult, (VkDevice handle, VkDeferredOperationKHR a, const VkCopyMemoryToAccelerationStructureInfoKHR *b), (handle, a, b))
#define FORMS_OF_CopyMemoryToImage(X, reasons) \
    X(CopyMemoryToImage, CopyMemoryToImage, reasons, 0x5fb583a2, VkResult, (VkDevice handle, const void *a), (handle, a)) \
    X(CopyMemoryToImageEXT, CopyMemoryToImage, reasons, 0x45cbebe9, VkResult, (VkDevice handle, const void *a), (handle, a))
#define FORMS_OF_CopyMemoryToMicromapEXT(X, reasons) X(CopyMemoryToMicromapEXT, CopyMemoryToMicromapEXT, reasons, 0xba5a10be, VkResult, (VkDevice handle, VkDeferredOperationKHR a, const VkCopyMemoryToMicromapInfoEXT *b), (handle, a, b))
#define FORMS_OF_CopyMicromapEXT(X, reasons) X(CopyMicromapEXT, CopyMicromapEXT, reasons, 0xbb1b22c4, VkResult, (VkDevice handle, VkDeferredOperationKHR a, const VkCopyMicromapInfoEXT *b), (handle, a, b))
#define FORMS_OF_CopyMicromapToMemoryEXT(X, reasons) X(CopyMicromapToMemoryEXT, CopyMicromapToMemoryEXT, reasons, 0x5e4746fa, VkResult, (VkDevice handle, VkDeferredOperationKHR a, const VkCopyMicromapToMemoryInfoEXT *b), (handle, a, b))
#define FORMS_OF_CreateAccelerationStructure2KHR(X, reasons) X(CreateAccelerationStructure2KHR, CreateAccelerationStructure2KHR, reasons, 0xac2bd68e, VkResult, (VkDevice handle, const void *a, const VkAllocationCallbacks *b, VkAccelerationStructureKHR *c), (handle, a, b, c))
#define FORMS_OF_CreateAccelerationStructureKHR(X, reasons) X(CreateAccelerationStructureKHR, CreateAccelerationStructureKHR, reasons, 0xc1a4729e, VkResult, (VkDevice handle, const VkAccelerationStructureCreateInfoKHR *a, const VkAllocationCallbacks *b, VkAccelerationStructureKHR *c), (handle, a, b, c))
#define FORMS_OF_CreateAccelerationStructureNV(X, reasons) X(CreateAccelerationStructureNV, CreateAccelerationStructureNV, reasons, 0x9b585c4b, VkResult, (VkDevice handle, const VkAccelerationStructureCreateInfoNV *a, const VkAllocationCallbacks *b, VkAccelerationStructureNV *c), (handle, a, b, c))
#define FORMS_OF_CreateAndroidSurfaceKHR(X, reasons) X(CreateAndroidSurfaceKHR, CreateAndroidSurfaceKHR, reasons, 0xcf49a6db, VkResult, (VkInstance handle, const void *a, const VkAllocationCallbacks *b, VkSurfaceKHR *c), (handle, a, b, c))
#define FORMS_OF_CreateBuffer(X, reasons) X(CreateBuffer, CreateBuffer, reasons, 0x507f87ec, VkResult, (VkDevice handle, const VkBufferCreateInfo *a, const VkAllocationCallbacks *b, VkBuffer *c), (handle, a, b, c))
#define FORMS_OF_CreateBufferCollectionFUCHSIA(X, reasons) X(CreateBufferCollectionFUCHSIA, CreateBufferCollectionFUCHSIA, reasons, 0xcaea62a1, VkResult, (VkDevice handle, const void *a, const VkAllocationCallbacks *b, void *c), (handle, a, b, c))
#define FORMS_OF_CreateBufferView(X, reasons) X(CreateBufferView, CreateBufferView, reasons, 0x11b7e8d5, VkResult, (VkDevice handle, const VkBufferViewCreateInfo *a, const VkAllocationCallbacks *b, VkBufferView *c), (handle, a, b, c))
#define FORMS_OF_CreateCommandPool(X, reasons) X(CreateCommandPool, CreateCommandPool, reasons, 0x1d0cde71, VkResult, (VkDevice handle, const VkCommandPoolCreateInfo *a, const VkAllocationCallbacks *b, VkCommandPool *c), (handle, a, b, c))
#define FORMS_OF_CreateComputePipelines(X, reasons) X(CreateComputePipelines, CreateComputePipelines, reasons, 0xc45193c6, VkResult, (VkDevice handle, VkPipelineCache a, uint32_t b, const VkComputePipelineCreateInfo *c, const VkAllocationCallbacks *d, VkPipeline *e), (handle, a, b, c, d, e))
#define FORMS_OF_CreateCuFunctionNVX(X, reasons) X(CreateCuFunctionNVX, CreateCuFunctionNVX, reasons, 0x77d9e0f6, VkResult, (VkDevice handle, const VkCuFunctionCreateInfoNVX *a, const VkAllocationCallbacks *b, VkCuFunctionNVX *c), (handle, a, b, c))
#define FORMS_OF_CreateCuModuleNVX(X, reasons) X(CreateCuModuleNVX, CreateCuModuleNVX, reasons, 0xaacb8e6e, VkResult, (VkDevice handle, const VkCuModuleCreateInfoNVX *a, const VkAllocationCallbacks *b, VkCuModuleNVX *c), (handle, a, b, c))
#define FORMS_OF_CreateCudaFunctionNV(X, reasons) X(CreateCudaFunctionNV, CreateCudaFunctionNV, reasons, 0x5a95d88d, VkResult, (VkDevice handle, const void *a, const VkAllocationCallbacks *b, void *c), (handle, a, b, c))
#define FORMS_OF_CreateCudaModuleNV(X, reasons) X(CreateCudaModuleNV, CreateCudaModuleNV, reasons, 0x909d1551, VkResult, (VkDevice handle, const void *a, const VkAllocationCallbacks *b, void *c), (handle, a, b, c))
#define FORMS_OF_CreateDataGraphPipelineSessionARM(X, reasons) X(CreateDataGraphPipelineSessionARM, CreateDataGraphPipelineSessionARM, reasons, 0xe318170a, VkResult, (VkDevice handle, const void *a, const VkAllocationCallbacks *b, void *c), (handle, a, b, c))
#define FORMS_OF_CreateDataGraphPipelinesARM(X, reasons) X(CreateDataGraphPipelinesARM, CreateDataGraphPipelinesARM, reasons, 0x3265bb35, VkResult, (VkDevice handle, VkDeferredOperationKHR a, VkPipelineCache b, uint32_t c, const void *d, const VkAllocationCallbacks *e, VkPipeline *f), (handle, a, b, c, d, e, f))
#define FORMS_OF_CreateDebugReportCallbackEXT(X, reasons) X(CreateDebugReportCallbackEXT, CreateDebugReportCallbackEXT, reasons, 0xd676fd2f, VkResult, (VkInstance handle, const VkDebugReportCallbackCreateInfoEXT *a, const VkAllocationCallbacks *b, VkDebugReportCallbackEXT *c), (handle, a, b, c))
#define FORMS_OF_CreateDebugUtilsMessengerEXT(X, reasons) X(CreateDebugUtilsMessengerEXT, CreateDebugUtilsMessengerEXT, reasons, 0x38a91304, VkResult, (VkInstance handle, const VkDebugUtilsMessengerCreateInfoEXT *a, const VkAllocationCallbacks *b, VkDebugUtilsMessengerEXT *c), (handle, a, b, c))
#define FORMS_OF_CreateDeferredOperationKHR(X, reasons) X(CreateDeferredOperationKHR, CreateDeferredOperationKHR, reasons, 0xd11de4c1, VkResult, (VkDevice handle, const VkAllocationCallbacks *a, VkDeferredOperationKHR *b), (handle, a, b))
#define FORMS_OF_CreateDescriptorPool(X, reasons) X(CreateDescriptorPool, CreateDescriptorPool, reasons, 0x6392b8cd, VkResult, (VkDevice handle, const VkDescriptorPoolCreateInfo *a, const VkAllocationCallbacks *b, VkDescriptorPool *c), (handle, a, b, c))
#define FORMS_OF_CreateDescriptorSetLayout(X, reasons) X(CreateDescriptorSetLayout, CreateDescriptorSetLayout, reasons, 0x452f43a7, VkResult, (VkDevice handle, const VkDescriptorSetLayoutCreateInfo *a, const VkAllocationCallbacks *b, VkDescriptorSetLayout *c), (handle, a, b, c))
#define FORMS_OF_CreateDescriptorUpdateTemplate(X, reasons) \
    X(CreateDescriptorUpdateTemplate, CreateDescriptorUpdateTemplate, reasons, 0xdde2a868, VkResult, (VkDevice handle, const VkDescriptorUpdateTemplateCreateInfo *a, const VkAllocationCallbacks *b, VkDescriptorUpdateTemplate *c), (handle, a, b, c)) \
    X(CreateDescriptorUpdateTemplateKHR, CreateDescriptorUpdateTemplate, reasons, 0xa4f4fd03, VkResult, (VkDevice handle, const VkDescriptorUpdateTemplateCreateInfo *a, const VkAllocationCallbacks *b, VkDescriptorUpdateTemplate *c), (handle, a, b, c))
#define FORMS_OF_CreateDevice(X, reasons) X(CreateDevice, CreateDevice, reasons, 0x87b9b4e4, VkResult, (VkPhysicalDevice handle, const VkDeviceCreateInfo *a, const VkAllocationCallbacks *b, VkDevice *c), (handle, a, b, c))
#define FORMS_OF_CreateDirectFBSurfaceEXT(X, reasons) X(CreateDirectFBSurfaceEXT, CreateDirectFBSurfaceEXT, reasons, 0x85f6ae79, VkResult, (VkInstance handle, const void *a, const VkAllocationCallbacks *b, VkSurfaceKHR *c), (handle, a, b, c))
#define FORMS_OF_CreateDisplayModeKHR(X, reasons) X(CreateDisplayModeKHR, CreateDisplayModeKHR, reasons, 0x69d6694e, VkResult, (VkPhysicalDevice handle, VkDisplayKHR a, const VkDisplayModeCreateInfoKHR *b, const VkAllocationCallbacks *c, VkDisplayModeKHR *d), (handle, a, b, c, d))
#define FORMS_OF_CreateDisplayPlaneSurfaceKHR(X, reasons) X(CreateDisplayPlaneSurfaceKHR, CreateDisplayPlaneSurfaceKHR, reasons, 0x52b1d5f8, VkResult, (VkInstance handle, const VkDisplaySurfaceCreateInfoKHR *a, const VkAllocationCallbacks *b, VkSurfaceKHR *c), (handle, a, b, c))
#define FORMS_OF_CreateEvent(X, reasons) X(CreateEvent, CreateEvent, reasons, 0x42b3f55e, VkResult, (VkDevice handle, const VkEventCreateInfo *a, const VkAllocationCallbacks *b, VkEvent *c), (handle, a, b, c))
#define FORMS_OF_CreateExecutionGraphPipelinesAMDX(X, reasons) X(CreateExecutionGraphPipelinesAMDX, CreateExecutionGraphPipelinesAMDX, reasons, 0x7b968f75, VkResult, (VkDevice handle, VkPipelineCache a, uint32_t b, const void *c, const VkAllocationCallbacks *d, VkPipeline *e), (handle, a, b, c, d, e))
#define FORMS_OF_CreateExternalComputeQueueNV(X, reasons) X(CreateExternalComputeQueueNV, CreateExternalComputeQueueNV, reasons, 0x51f34629, VkResult, (VkDevice handle, const void *a, const VkAllocationCallbacks *b, void *c), (handle, a, b, c))
#define FORMS_OF_CreateFence(X, reasons) X(CreateFence, CreateFence, reasons, 0xb758c6a3, VkResult, (VkDevice handle, const VkFenceCreateInfo *a, const VkAllocationCallbacks *b, VkFence *c), (handle, a, b, c))
#define FORMS_OF_CreateFramebuffer(X, reasons) X(CreateFramebuffer, CreateFramebuffer, reasons, 0x8c0b3c69, VkResult, (VkDevice handle, const VkFramebufferCreateInfo *a, const VkAllocationCallbacks *b, VkFramebuffer *c), (handle, a, b, c))
#define FORMS_OF_CreateGpaSessionAMD(X, reasons) X(CreateGpaSessionAMD, CreateGpaSessionAMD, reasons, 0xd789c54a, VkResult, (VkDevice handle, const void *a, const VkAllocationCallbacks *b, void *c), (handle, a, b, c))
#define FORMS_OF_CreateGraphicsPipelines(X, reasons) X(CreateGraphicsPipelines, CreateGraphicsPipelines, reasons, 0xffdc1506, VkResult, (VkDevice handle, VkPipelineCache a, uint32_t b, const VkGraphicsPipelineCreateInfo *c, const VkAllocationCallbacks *d, VkPipeline *e), (handle, a, b, c, d, e))
#define FORMS_OF_CreateHeadlessSurfaceEXT(X, reasons) X(CreateHeadlessSurfaceEXT, CreateHeadlessSurfaceEXT, reasons, 0x6f5291c7, VkResult, (VkInstance handle, const VkHeadlessSurfaceCreateInfoEXT *a, const VkAllocationCallbacks *b, VkSurfaceKHR *c), (handle, a, b, c))
#define FORMS_OF_CreateIOSSurfaceMVK(X, reasons) X(CreateIOSSurfaceMVK, CreateIOSSurfaceMVK, reasons, 0x95d2c6aa, VkResult, (VkInstance handle, const void *a, const VkAllocationCallbacks *b, VkSurfaceKHR *c), (handle, a, b, c))
#define FORMS_OF_CreateImage(X, reasons) X(CreateImage, CreateImage, reasons, 0x29aa0da7, VkResult, (VkDevice handle, const VkImageCreateInfo *a, const VkAllocationCallbacks *b, VkImage *c), (handle, a, b, c))
#define FORMS_OF_CreateImagePipeSurfaceFUCHSIA(X, reasons) X(CreateImagePipeSurfaceFUCHSIA, CreateImagePipeSurfaceFUCHSIA, reasons, 0xe7b2368f, VkResult, (VkInstance handle, const void *a, const VkAllocationCallbacks *b, VkSurfaceKHR *c), (handle, a, b, c))
#define FORMS_OF_CreateImageView(X, reasons) X(CreateImageView, CreateImageView, reasons, 0xb838b382, VkResult, (VkDevice handle, const VkImageViewCreateInfo *a, const VkAllocationCallbacks *b, VkImageView *c), (handle, a, b, c))
#define FORMS_OF_CreateIndirectCommandsLayoutEXT(X, reasons) X(CreateIndirectCommandsLayoutEXT, CreateIndirectCommandsLayoutEXT, reasons, 0x525f32ef, VkResult, (VkDevice handle, const void *a, const VkAllocationCallbacks *b, void *c), (handle, a, b, c))
#define FORMS_OF_CreateIndirectCommandsLayoutNV(X, reasons) X(CreateIndirectCommandsLayoutNV, CreateIndirectCommandsLayoutNV, reasons, 0x75e65408, VkResult, (VkDevice handle, const VkIndirectCommandsLayoutCreateInfoNV *a, const VkAllocationCallbacks *b, VkIndirectCommandsLayoutNV *c), (handle, a, b, c))
#define FORMS_OF_CreateIndirectExecutionSetEXT(X, reasons) X(CreateIndirectExecutionSetEXT, CreateIndirectExecutionSetEXT, reasons, 0xcc596329, VkResult, (VkDevice handle, const void *a, const VkAllocationCallbacks *b, void *c), (handle, a, b, c))
#define FORMS_OF_CreateInstance(X, reasons) X(CreateInstance, CreateInstance, reasons, 0xf61c845d, VkResult, (const VkInstanceCreateInfo *handle, const VkAllocationCallbacks *a, VkInstance *b), (handle, a, b))
#define FORMS_OF_CreateMacOSSurfaceMVK(X, reasons) X(CreateMacOSSurfaceMVK, CreateMacOSSurfaceMVK, reasons, 0x780d1dbe, VkResult, (VkInstance handle, const void *a, const VkAllocationCallbacks *b, VkSurfaceKHR *c), (handle, a, b, c))
#define FORMS_OF_CreateMetalSurfaceEXT(X, reasons) X(CreateMetalSurfaceEXT, CreateMetalSurfaceEXT, reasons, 0x1a562643, VkResult, (VkInstance handle, const void *a, const VkAllocationCallbacks *b, VkSurfaceKHR *c), (handle, a, b, c))
#define FORMS_OF_CreateMicromapEXT(X, reasons) X(CreateMicromapEXT, CreateMicromapEXT, reasons, 0xe2a15fc3, VkResult, (VkDevice handle, const VkMicromapCreateInfoEXT *a, const VkAllocationCallbacks *b, VkMicromapEXT *c), (handle, a, b, c))
#define FORMS_OF_CreateOpticalFlowSessionNV(X, reasons) X(CreateOpticalFlowSessionNV, CreateOpticalFlowSessionNV, reasons, 0x3f15b50e, VkResult, (VkDevice handle, const VkOpticalFlowSessionCreateInfoNV *a, const VkAllocationCallbacks *b, VkOpticalFlowSessionNV *c), (handle, a, b, c))
#define FORMS_OF_CreatePipelineBinariesKHR(X, reasons) X(CreatePipelineBinariesKHR, CreatePipelineBinariesKHR, reasons, 0x382c4a9c, VkResult, (VkDevice handle, const void *a, const VkAllocationCallbacks *b, void *c), (handle, a, b, c))
#define FORMS_OF_CreatePipelineCache(X, reasons) X(CreatePipelineCache, CreatePipelineCache, reasons, 0x3e71c4c6, VkResult, (VkDevice handle, const VkPipelineCacheCreateInfo *a, const VkAllocationCallbacks *b, VkPipelineCache *c), (handle, a, b, c))
#define FORMS_OF_CreatePipelineLayout(X, reasons) X(CreatePipelineLayout, CreatePipelineLayout, reasons, 0xaffa89a2, VkResult, (VkDevice handle, const VkPipelineLayoutCreateInfo *a, const VkAllocationCallbacks *b, VkPipelineLayout *c), (handle, a, b, c))
#define FORMS_OF_CreatePrivateDataSlot(X, reasons) \
    X(CreatePrivateDataSlot, CreatePrivateDataSlot, reasons, 0x26afd535, VkResult, (VkDevice handle, const VkPrivateDataSlotCreateInfo *a, const VkAllocationCallbacks *b, VkPrivateDataSlot *c), (handle, a, b, c)) \
    X(CreatePrivateDataSlotEXT, CreatePrivateDataSlot, reasons, 0xadaebc24, VkResult, (VkDevice handle, const VkPrivateDataSlotCreateInfo *a, const VkAllocationCallbacks *b, VkPrivateDataSlot *c), (handle, a, b, c))
#define FORMS_OF_CreateQueryPool(X, reasons) X(CreateQueryPool, CreateQueryPool, reasons, 0x0a03b3a4, VkResult, (VkDevice handle, const VkQueryPoolCreateInfo *a, const VkAllocationCallbacks *b, VkQueryPool *c), (handle, a, b, c))
#define FORMS_OF_CreateRayTracingPipelinesKHR(X, reasons) X(CreateRayTracingPipelinesKHR, CreateRayTracingPipelinesKHR, reasons, 0x20a853d6, VkResult, (VkDevice handle, VkDeferredOperationKHR a, VkPipelineCache b, uint32_t c, const VkRayTracingPipelineCreateInfoKHR *d, const VkAllocationCallbacks *e, VkPipeline *f), (handle, a, b, c, d, e, f))
#define FORMS_OF_CreateRayTracingPipelinesNV(X, reasons) X(CreateRayTracingPipelinesNV, CreateRayTracingPipelinesNV, reasons, 0x30a351a3, VkResult, (VkDevice handle, VkPipelineCache a, uint32_t b, const VkRayTracingPipelineCreateInfoNV *c, const VkAllocationCallbacks *d, VkPipeline *e), (handle, a, b, c, d, e))
#define FORMS_OF_CreateRenderPass(X, reasons) X(CreateRenderPass, CreateRenderPass, reasons, 0xe75b2217, VkResult, (VkDevice handle, const VkRenderPassCreateInfo *a, const VkAllocationCallbacks *b, VkRenderPass *c), (handle, a, b, c))
#define FORMS_OF_CreateRenderPass2(X, reasons) \
    X(CreateRenderPass2, CreateRenderPass2, reasons, 0x5976c03f, VkResult, (VkDevice handle, const VkRenderPassCreateInfo2 *a, const VkAllocationCallbacks *b, VkRenderPass *c), (handle, a, b, c)) \
    X(CreateRenderPass2KHR, CreateRenderPass2, reasons, 0xc11e93aa, VkResult, (VkDevice handle, const VkRenderPassCreateInfo2 *a, const VkAllocationCallbacks *b, VkRenderPass *c), (handle, a, b, c))
#define FORMS_OF_CreateSampler(X, reasons) X(CreateSampler, CreateSampler, reasons, 0x5d12d31e, VkResult, (VkDevice handle, const VkSamplerCreateInfo *a, const VkAllocationCallbacks *b, VkSampler *c), (handle, a, b, c))
#define FORMS_OF_CreateSamplerYcbcrConversion(X, reasons) \
    X(CreateSamplerYcbcrConversion, CreateSamplerYcbcrConversion, reasons, 0xf850dd41, VkResult, (VkDevice handle, const VkSamplerYcbcrConversionCreateInfo *a, const VkAllocationCallbacks *b, VkSamplerYcbcrConversion *c), (handle, a, b, c)) \
    X(CreateSamplerYcbcrConversionKHR, CreateSamplerYcbcrConversion, reasons, 0x6bc53830, VkResult, (VkDevice handle, const VkSamplerYcbcrConversionCreateInfo *a, const VkAllocationCallbacks *b, VkSamplerYcbcrConversion *c), (handle, a, b, c))
#define FORMS_OF_CreateScreenSurfaceQNX(X, reasons) X(CreateScreenSurfaceQNX, CreateScreenSurfaceQNX, reasons, 0xf4b0ac22, VkResult, (VkInstance handle, const void *a, const VkAllocationCallbacks *b, VkSurfaceKHR *c), (handle, a, b, c))
#define FORMS_OF_CreateSemaphore(X, reasons) X(CreateSemaphore, CreateSemaphore, reasons, 0xd9b8366c, VkResult, (VkDevice handle, const VkSemaphoreCreateInfo *a, const VkAllocationCallbacks *b, VkSemaphore *c), (handle, a, b, c))
#define FORMS_OF_CreateShaderInstrumentationARM(X, reasons) X(CreateShaderInstrumentationARM, CreateShaderInstrumentationARM, reasons, 0xa053fa07, VkResult, (VkDevice handle, const void *a, const VkAllocationCallbacks *b, void *c), (handle, a, b, c))
#define FORMS_OF_CreateShaderModule(X, reasons) X(CreateShaderModule, CreateShaderModule, reasons, 0x6f596ac7, VkResult, (VkDevice handle, const VkShaderModuleCreateInfo *a, const VkAllocationCallbacks *b, VkShaderModule *c), (handle, a, b, c))
#define FORMS_OF_CreateShadersEXT(X, reasons) X(CreateShadersEXT, CreateShadersEXT, reasons, 0xdddadc2b, VkResult, (VkDevice handle, uint32_t a, const void *b, const VkAllocationCallbacks *c, void *d), (handle, a, b, c, d))
#define FORMS_OF_CreateSharedSwapchainsKHR(X, reasons) X(CreateSharedSwapchainsKHR, CreateSharedSwapchainsKHR, reasons, 0x9a79abe5, VkResult, (VkDevice handle, uint32_t a, const VkSwapchainCreateInfoKHR *b, const VkAllocationCallbacks *c, VkSwapchainKHR *d), (handle, a, b, c, d))
#define FORMS_OF_CreateStreamDescriptorSurfaceGGP(X, reasons) X(CreateStreamDescriptorSurfaceGGP, CreateStreamDescriptorSurfaceGGP, reasons, 0xe8296450, VkResult, (VkInstance handle, const void *a, const VkAllocationCallbacks *b, VkSurfaceKHR *c), (handle, a, b, c))
#define FORMS_OF_CreateSurfaceOHOS(X, reasons) X(CreateSurfaceOHOS, CreateSurfaceOHOS, reasons, 0xf433c5d8, VkResult, (VkInstance handle, const void *a, const VkAllocationCallbacks *b, VkSurfaceKHR *c), (handle, a, b, c))
#define FORMS_OF_CreateSwapchainKHR(X, reasons) X(CreateSwapchainKHR, CreateSwapchainKHR, reasons, 0x02e2db2d, VkResult, (VkDevice handle, const VkSwapchainCreateInfoKHR *a, const VkAllocationCallbacks *b, VkSwapchainKHR *c), (handle, a, b, c))
#define FORMS_OF_CreateTensorARM(X, reasons) X(CreateTensorARM, CreateTensorARM, reasons, 0xf6195cbb, VkResult, (VkDevice handle, const void *a, const VkAllocationCallbacks *b, void *c), (handle, a, b, c))
#define FORMS_OF_CreateTensorViewARM(X, reasons) X(CreateTensorViewARM, CreateTensorViewARM, reasons, 0x149afb70, VkResult, (VkDevice handle, const void *a, const VkAllocationCallbacks *b, void *c), (handle, a, b, c))
#define FORMS_OF_CreateUbmSurfaceSEC(X, reasons) X(CreateUbmSurfaceSEC, CreateUbmSurfaceSEC, reasons, 0x9630af04, VkResult, (VkInstance handle, const void *a, const VkAllocationCallbacks *b, VkSurfaceKHR *c), (handle, a, b, c))
#define FORMS_OF_CreateValidationCacheEXT(X, reasons) X(CreateValidationCacheEXT, CreateValidationCacheEXT, reasons, 0x6b0b7d18, VkResult, (VkDevice handle, const VkValidationCacheCreateInfoEXT *a, const VkAllocationCallbacks *b, VkValidationCacheEXT *c), (handle, a, b, c))
#define FORMS_OF_CreateViSurfaceNN(X, reasons) X(CreateViSurfaceNN, CreateViSurfaceNN, reasons, 0x3c2d81c6, VkResult, (VkInstance handle, const void *a, const VkAllocationCallbacks *b, VkSurfaceKHR *c), (handle, a, b, c))
#define FORMS_OF_CreateVideoSessionKHR(X, reasons) X(CreateVideoSessionKHR, CreateVideoSessionKHR, reasons, 0x05ff253e, VkResult, (VkDevice handle, const VkVideoSessionCreateInfoKHR *a, const VkAllocationCallbacks *b, VkVideoSessionKHR *c), (handle, a, b, c))
#define FORMS_OF_CreateVideoSessionParametersKHR(X, reasons) X(CreateVideoSessionParametersKHR, CreateVideoSessionParametersKHR, reasons, 0x32e5db36, VkResult, (VkDevice handle, const VkVideoSessionParametersCreateInfoKHR *a, const VkAllocationCallbacks *b, VkVideoSessionParametersKHR *c), (handle, a, b, c))
#define FORMS_OF_CreateWaylandSurfaceKHR(X, reasons) X(CreateWaylandSurfaceKHR, CreateWaylandSurfaceKHR, reasons, 0xf307a066, VkResult, (VkInstance handle, const void *a, const VkAllocationCallbacks *b, VkSurfaceKHR *c), (handle, a, b, c))
#define FORMS_OF_CreateWin32SurfaceKHR(X, reasons) X(CreateWin32SurfaceKHR, CreateWin32SurfaceKHR, reasons, 0x40a42fdf, VkResult, (VkInstance handle, const void *a, const VkAllocationCallbacks *b, VkSurfaceKHR *c), (handle, a, b, c))
#define FORMS_OF_CreateXcbSurfaceKHR(X, reasons) X(CreateXcbSurfaceKHR, CreateXcbSurfaceKHR, reasons, 0xcc9223c9, VkResult, (VkInstance handle, const void *a, const VkAllocationCallbacks *b, VkSurfaceKHR *c), (handle, a, b, c))
#define FORMS_OF_CreateXlibSurfaceKHR(X, reasons) X(CreateXlibSurfaceKHR, CreateXlibSurfaceKHR, reasons, 0x321f0457, VkResult, (VkInstance handle, const void *a, const VkAllocationCallbacks *b, VkSurfaceKHR *c), (handle, a, b, c))
#define FORMS_OF_DebugMarkerSetObjectNameEXT(X, reasons) X(DebugMarkerSetObjectNameEXT, DebugMarkerSetObjectNameEXT, reasons, 0xecefbfcc, VkResult, (VkDevice handle, const VkDebugMarkerObjectNameInfoEXT *a), (handle, a))
#define FORMS_OF_DebugMarkerSetObjectTagEXT(X, reasons) X(DebugMarkerSetObjectTagEXT, DebugMarkerSetObjectTagEXT, reasons, 0x5a37c8bd, VkResult, (VkDevice handle, const VkDebugMarkerObjectTagInfoEXT *a), (handle, a))
#define FORMS_OF_DebugReportMessageEXT(X, reasons) X(DebugReportMessageEXT, DebugReportMessageEXT, reasons, 0x90d8d9ad, void, (VkInstance handle, VkDebugReportFlagsEXT a, VkDebugReportObjectTypeEXT b, uint64_t c, size_t d, int32_t e, const char *f, const char *g), (handle, a, b, c, d, e, f, g))
#define FORMS_OF_DeferredOperationJoinKHR(X, reasons) X(DeferredOperationJoinKHR, DeferredOperationJoinKHR, reasons, 0xa7aaddb1, VkResult, (VkDevice handle, VkDeferredOperationKHR a), (handle, a))
#define FORMS_OF_DestroyAccelerationStructureKHR(X, reasons) X(DestroyAccelerationStructureKHR, DestroyAccelerationStructureKHR, reasons, 0xe47439f0, void, (VkDevice handle, VkAccelerationStructureKHR a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyAccelerationStructureNV(X, reasons) X(DestroyAccelerationStructureNV, DestroyAccelerationStructureNV, reasons, 0xe40f2851, void, (VkDevice handle, VkAccelerationStructureNV a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyBuffer(X, reasons) X(DestroyBuffer, DestroyBuffer, reasons, 0x8b9013b2, void, (VkDevice handle, VkBuffer a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyBufferCollectionFUCHSIA(X, reasons) X(DestroyBufferCollectionFUCHSIA, DestroyBufferCollectionFUCHSIA, reasons, 0xa20fd2f3, void, (VkDevice handle, uint64_t a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyBufferView(X, reasons) X(DestroyBufferView, DestroyBufferView, reasons, 0x827878bb, void, (VkDevice handle, VkBufferView a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyCommandPool(X, reasons) X(DestroyCommandPool, DestroyCommandPool, reasons, 0x46d07137, void, (VkDevice handle, VkCommandPool a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyCuFunctionNVX(X, reasons) X(DestroyCuFunctionNVX, DestroyCuFunctionNVX, reasons, 0x24a4e0c0, void, (VkDevice handle, VkCuFunctionNVX a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyCuModuleNVX(X, reasons) X(DestroyCuModuleNVX, DestroyCuModuleNVX, reasons, 0x830c2290, void, (VkDevice handle, VkCuModuleNVX a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyCudaFunctionNV(X, reasons) X(DestroyCudaFunctionNV, DestroyCudaFunctionNV, reasons, 0xfe0a46eb, void, (VkDevice handle, uint64_t a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyCudaModuleNV(X, reasons) X(DestroyCudaModuleNV, DestroyCudaModuleNV, reasons, 0xf3148947, void, (VkDevice handle, uint64_t a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyDataGraphPipelineSessionARM(X, reasons) X(DestroyDataGraphPipelineSessionARM, DestroyDataGraphPipelineSessionARM, reasons, 0x5374b188, void, (VkDevice handle, uint64_t a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyDebugReportCallbackEXT(X, reasons) X(DestroyDebugReportCallbackEXT, DestroyDebugReportCallbackEXT, reasons, 0x8b1da119, void, (VkInstance handle, VkDebugReportCallbackEXT a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyDebugUtilsMessengerEXT(X, reasons) X(DestroyDebugUtilsMessengerEXT, DestroyDebugUtilsMessengerEXT, reasons, 0xfd8afed2, void, (VkInstance handle, VkDebugUtilsMessengerEXT a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyDeferredOperationKHR(X, reasons) X(DestroyDeferredOperationKHR, DestroyDeferredOperationKHR, reasons, 0x44492b6b, void, (VkDevice handle, VkDeferredOperationKHR a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyDescriptorPool(X, reasons) X(DestroyDescriptorPool, DestroyDescriptorPool, reasons, 0x752f3e6f, void, (VkDevice handle, VkDescriptorPool a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyDescriptorSetLayout(X, reasons) X(DestroyDescriptorSetLayout, DestroyDescriptorSetLayout, reasons, 0x123433f5, void, (VkDevice handle, VkDescriptorSetLayout a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyDescriptorUpdateTemplate(X, reasons) \
    X(DestroyDescriptorUpdateTemplate, DestroyDescriptorUpdateTemplate, reasons, 0x8769c7c2, void, (VkDevice handle, VkDescriptorUpdateTemplate a, const VkAllocationCallbacks *b), (handle, a, b)) \
    X(DestroyDescriptorUpdateTemplateKHR, DestroyDescriptorUpdateTemplate, reasons, 0x18228c51, void, (VkDevice handle, VkDescriptorUpdateTemplate a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyDevice(X, reasons) X(DestroyDevice, DestroyDevice, reasons, 0x76ce3712, void, (VkDevice handle, const VkAllocationCallbacks *a), (handle, a))
#define FORMS_OF_DestroyEvent(X, reasons) X(DestroyEvent, DestroyEvent, reasons, 0x624815e0, void, (VkDevice handle, VkEvent a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyExternalComputeQueueNV(X, reasons) X(DestroyExternalComputeQueueNV, DestroyExternalComputeQueueNV, reasons, 0x1d6bd8c7, void, (VkDevice handle, uintptr_t a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyFence(X, reasons) X(DestroyFence, DestroyFence, reasons, 0x60073b51, void, (VkDevice handle, VkFence a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyFramebuffer(X, reasons) X(DestroyFramebuffer, DestroyFramebuffer, reasons, 0xf60843db, void, (VkDevice handle, VkFramebuffer a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyGpaSessionAMD(X, reasons) X(DestroyGpaSessionAMD, DestroyGpaSessionAMD, reasons, 0xb29a89c4, void, (VkDevice handle, uint64_t a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyImage(X, reasons) X(DestroyImage, DestroyImage, reasons, 0x2d239345, void, (VkDevice handle, VkImage a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyImageView(X, reasons) X(DestroyImageView, DestroyImageView, reasons, 0xb32c7798, void, (VkDevice handle, VkImageView a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyIndirectCommandsLayoutEXT(X, reasons) X(DestroyIndirectCommandsLayoutEXT, DestroyIndirectCommandsLayoutEXT, reasons, 0x71f89de1, void, (VkDevice handle, uint64_t a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyIndirectCommandsLayoutNV(X, reasons) X(DestroyIndirectCommandsLayoutNV, DestroyIndirectCommandsLayoutNV, reasons, 0x9978b97e, void, (VkDevice handle, VkIndirectCommandsLayoutNV a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyIndirectExecutionSetEXT(X, reasons) X(DestroyIndirectExecutionSetEXT, DestroyIndirectExecutionSetEXT, reasons, 0x299fac57, void, (VkDevice handle, uint64_t a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyInstance(X, reasons) X(DestroyInstance, DestroyInstance, reasons, 0xa64dcfc3, void, (VkInstance handle, const VkAllocationCallbacks *a), (handle, a))
#define FORMS_OF_DestroyMicromapEXT(X, reasons) X(DestroyMicromapEXT, DestroyMicromapEXT, reasons, 0xbba690d1, void, (VkDevice handle, VkMicromapEXT a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyOpticalFlowSessionNV(X, reasons) X(DestroyOpticalFlowSessionNV, DestroyOpticalFlowSessionNV, reasons, 0xa7e6392c, void, (VkDevice handle, VkOpticalFlowSessionNV a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyPipeline(X, reasons) X(DestroyPipeline, DestroyPipeline, reasons, 0x84481076, void, (VkDevice handle, VkPipeline a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyPipelineBinaryKHR(X, reasons) X(DestroyPipelineBinaryKHR, DestroyPipelineBinaryKHR, reasons, 0xd70e4d1a, void, (VkDevice handle, uint64_t a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyPipelineCache(X, reasons) X(DestroyPipelineCache, DestroyPipelineCache, reasons, 0x396c2a34, void, (VkDevice handle, VkPipelineCache a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyPipelineLayout(X, reasons) X(DestroyPipelineLayout, DestroyPipelineLayout, reasons, 0xe5b1e1d0, void, (VkDevice handle, VkPipelineLayout a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyPrivateDataSlot(X, reasons) \
    X(DestroyPrivateDataSlot, DestroyPrivateDataSlot, reasons, 0xd5976337, void, (VkDevice handle, VkPrivateDataSlot a, const VkAllocationCallbacks *b), (handle, a, b)) \
    X(DestroyPrivateDataSlotEXT, DestroyPrivateDataSlot, reasons, 0x859c259a, void, (VkDevice handle, VkPrivateDataSlot a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyQueryPool(X, reasons) X(DestroyQueryPool, DestroyQueryPool, reasons, 0xfc8c9742, void, (VkDevice handle, VkQueryPool a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyRenderPass(X, reasons) X(DestroyRenderPass, DestroyRenderPass, reasons, 0x235b7d71, void, (VkDevice handle, VkRenderPass a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroySampler(X, reasons) X(DestroySampler, DestroySampler, reasons, 0x2842f278, void, (VkDevice handle, VkSampler a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroySamplerYcbcrConversion(X, reasons) \
    X(DestroySamplerYcbcrConversion, DestroySamplerYcbcrConversion, reasons, 0x8b04a087, void, (VkDevice handle, VkSamplerYcbcrConversion a, const VkAllocationCallbacks *b), (handle, a, b)) \
    X(DestroySamplerYcbcrConversionKHR, DestroySamplerYcbcrConversion, reasons, 0xd8c4ae62, void, (VkDevice handle, VkSamplerYcbcrConversion a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroySemaphore(X, reasons) X(DestroySemaphore, DestroySemaphore, reasons, 0xaf0834d2, void, (VkDevice handle, VkSemaphore a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyShaderEXT(X, reasons) X(DestroyShaderEXT, DestroyShaderEXT, reasons, 0xb433af00, void, (VkDevice handle, uint64_t a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyShaderInstrumentationARM(X, reasons) X(DestroyShaderInstrumentationARM, DestroyShaderInstrumentationARM, reasons, 0x175d6539, void, (VkDevice handle, uint64_t a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyShaderModule(X, reasons) X(DestroyShaderModule, DestroyShaderModule, reasons, 0x6892d8b1, void, (VkDevice handle, VkShaderModule a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroySurfaceKHR(X, reasons) X(DestroySurfaceKHR, DestroySurfaceKHR, reasons, 0xb6ddcf76, void, (VkInstance handle, VkSurfaceKHR a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroySwapchainKHR(X, reasons) X(DestroySwapchainKHR, DestroySwapchainKHR, reasons, 0x93dc4e6b, void, (VkDevice handle, VkSwapchainKHR a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyTensorARM(X, reasons) X(DestroyTensorARM, DestroyTensorARM, reasons, 0x5926a701, void, (VkDevice handle, uint64_t a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyTensorViewARM(X, reasons) X(DestroyTensorViewARM, DestroyTensorViewARM, reasons, 0xc6b6e2a6, void, (VkDevice handle, uint64_t a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyValidationCacheEXT(X, reasons) X(DestroyValidationCacheEXT, DestroyValidationCacheEXT, reasons, 0x82240b92, void, (VkDevice handle, VkValidationCacheEXT a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyVideoSessionKHR(X, reasons) X(DestroyVideoSessionKHR, DestroyVideoSessionKHR, reasons, 0xc7cb956c, void, (VkDevice handle, VkVideoSessionKHR a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DestroyVideoSessionParametersKHR(X, reasons) X(DestroyVideoSessionParametersKHR, DestroyVideoSessionParametersKHR, reasons, 0x4e1a3408, void, (VkDevice handle, VkVideoSessionParametersKHR a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_DeviceWaitIdle(X, reasons) X(DeviceWaitIdle, DeviceWaitIdle, reasons, 0xd8f8605f, VkResult, (VkDevice handle), (handle))
#define FORMS_OF_DisplayPowerControlEXT(X, reasons) X(DisplayPowerControlEXT, DisplayPowerControlEXT, reasons, 0xf97f8b25, VkResult, (VkDevice handle, VkDisplayKHR a, const VkDisplayPowerInfoEXT *b), (handle, a, b))
#define FORMS_OF_EndCommandBuffer(X, reasons) X(EndCommandBuffer, EndCommandBuffer, reasons, 0xcf8708ea, VkResult, (VkCommandBuffer handle), (handle))
#define FORMS_OF_EnumerateDeviceExtensionProperties(X, reasons) X(EnumerateDeviceExtensionProperties, EnumerateDeviceExtensionProperties, reasons, 0x53cd225e, VkResult, (VkPhysicalDevice handle, const char *a, uint32_t *b, VkExtensionProperties *c), (handle, a, b, c))
#define FORMS_OF_EnumerateDeviceLayerProperties(X, reasons) X(EnumerateDeviceLayerProperties, EnumerateDeviceLayerProperties, reasons, 0xa37d674a, VkResult, (VkPhysicalDevice handle, uint32_t *a, VkLayerProperties *b), (handle, a, b))
#define FORMS_OF_EnumerateInstanceExtensionProperties(X, reasons) X(EnumerateInstanceExtensionProperties, EnumerateInstanceExtensionProperties, reasons, 0xc3a1c67d, VkResult, (const char *handle, uint32_t *a, VkExtensionProperties *b), (handle, a, b))
#define FORMS_OF_EnumerateInstanceLayerProperties(X, reasons) X(EnumerateInstanceLayerProperties, EnumerateInstanceLayerProperties, reasons, 0xe844b6e5, VkResult, (uint32_t *handle, VkLayerProperties *a), (handle, a))
#define FORMS_OF_EnumerateInstanceVersion(X, reasons) X(EnumerateInstanceVersion, EnumerateInstanceVersion, reasons, 0x2abdf7d1, VkResult, (uint32_t *handle), (handle))
#define FORMS_OF_EnumeratePhysicalDeviceGroups(X, reasons) \
    X(EnumeratePhysicalDeviceGroups, EnumeratePhysicalDeviceGroups, reasons, 0x297b509f, VkResult, (VkInstance handle, uint32_t *a, VkPhysicalDeviceGroupProperties *b), (handle, a, b)) \
    X(EnumeratePhysicalDeviceGroupsKHR, EnumeratePhysicalDeviceGroups, reasons, 0xd9a7ffca, VkResult, (VkInstance handle, uint32_t *a, VkPhysicalDeviceGroupProperties *b), (handle, a, b))
#define FORMS_OF_EnumeratePhysicalDeviceQueueFamilyPerformanceCountersByRegionARM(X, reasons) X(EnumeratePhysicalDeviceQueueFamilyPerformanceCountersByRegionARM, EnumeratePhysicalDeviceQueueFamilyPerformanceCountersByRegionARM, reasons, 0x3dc8df2e, VkResult, (VkPhysicalDevice handle, uint32_t a, uint32_t *b, void *c, void *d), (handle, a, b, c, d))
#define FORMS_OF_EnumeratePhysicalDeviceQueueFamilyPerformanceQueryCountersKHR(X, reasons) X(EnumeratePhysicalDeviceQueueFamilyPerformanceQueryCountersKHR, EnumeratePhysicalDeviceQueueFamilyPerformanceQueryCountersKHR, reasons, 0x426d36bc, VkResult, (VkPhysicalDevice handle, uint32_t a, uint32_t *b, VkPerformanceCounterKHR *c, VkPerformanceCounterDescriptionKHR *d), (handle, a, b, c, d))
#define FORMS_OF_EnumeratePhysicalDeviceShaderInstrumentationMetricsARM(X, reasons) X(EnumeratePhysicalDeviceShaderInstrumentationMetricsARM, EnumeratePhysicalDeviceShaderInstrumentationMetricsARM, reasons, 0x50326e9d, VkResult, (VkPhysicalDevice handle, uint32_t *a, void *b), (handle, a, b))
#define FORMS_OF_EnumeratePhysicalDevices(X, reasons) X(EnumeratePhysicalDevices, EnumeratePhysicalDevices, reasons, 0x09612094, VkResult, (VkInstance handle, uint32_t *a, VkPhysicalDevice *b), (handle, a, b))
#define FORMS_OF_ExportMetalObjectsEXT(X, reasons) X(ExportMetalObjectsEXT, ExportMetalObjectsEXT, reasons, 0x6dfe8a9c, void, (VkDevice handle, void *a), (handle, a))
#define FORMS_OF_FlushMappedMemoryRanges(X, reasons) X(FlushMappedMemoryRanges, FlushMappedMemoryRanges, reasons, 0xd4cde7de, VkResult, (VkDevice handle, uint32_t a, const VkMappedMemoryRange *b), (handle, a, b))
#define FORMS_OF_FreeCommandBuffers(X, reasons) X(FreeCommandBuffers, FreeCommandBuffers, reasons, 0x60cb1fd0, void, (VkDevice handle, VkCommandPool a, uint32_t b, const VkCommandBuffer *c), (handle, a, b, c))
#define FORMS_OF_FreeDescriptorSets(X, reasons) X(FreeDescriptorSets, FreeDescriptorSets, reasons, 0x2d791f80, VkResult, (VkDevice handle, VkDescriptorPool a, uint32_t b, const VkDescriptorSet *c), (handle, a, b, c))
#define FORMS_OF_FreeMemory(X, reasons) X(FreeMemory, FreeMemory, reasons, 0x3486e387, void, (VkDevice handle, VkDeviceMemory a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_GetAccelerationStructureBuildSizesKHR(X, reasons) X(GetAccelerationStructureBuildSizesKHR, GetAccelerationStructureBuildSizesKHR, reasons, 0x3c23c8d8, void, (VkDevice handle, VkAccelerationStructureBuildTypeKHR a, const VkAccelerationStructureBuildGeometryInfoKHR *b, const uint32_t *c, VkAccelerationStructureBuildSizesInfoKHR *d), (handle, a, b, c, d))
#define FORMS_OF_GetAccelerationStructureDeviceAddressKHR(X, reasons) X(GetAccelerationStructureDeviceAddressKHR, GetAccelerationStructureDeviceAddressKHR, reasons, 0xfe17968a, VkDeviceAddress, (VkDevice handle, const VkAccelerationStructureDeviceAddressInfoKHR *a), (handle, a))
#define FORMS_OF_GetAccelerationStructureHandleNV(X, reasons) X(GetAccelerationStructureHandleNV, GetAccelerationStructureHandleNV, reasons, 0x0da9ca8d, VkResult, (VkDevice handle, VkAccelerationStructureNV a, size_t b, void *c), (handle, a, b, c))
#define FORMS_OF_GetAccelerationStructureMemoryRequirementsNV(X, reasons) X(GetAccelerationStructureMemoryRequirementsNV, GetAccelerationStructureMemoryRequirementsNV, reasons, 0xb92c8ff8, void, (VkDevice handle, const VkAccelerationStructureMemoryRequirementsInfoNV *a, VkMemoryRequirements2 *b), (handle, a, b))
#define FORMS_OF_GetAccelerationStructureOpaqueCaptureDescriptorDataEXT(X, reasons) X(GetAccelerationStructureOpaqueCaptureDescriptorDataEXT, GetAccelerationStructureOpaqueCaptureDescriptorDataEXT, reasons, 0x3a4b708a, VkResult, (VkDevice handle, const VkAccelerationStructureCaptureDescriptorDataInfoEXT *a, void *b), (handle, a, b))
#define FORMS_OF_GetAndroidHardwareBufferPropertiesANDROID(X, reasons) X(GetAndroidHardwareBufferPropertiesANDROID, GetAndroidHardwareBufferPropertiesANDROID, reasons, 0x80069229, VkResult, (VkDevice handle, const void *a, void *b), (handle, a, b))
#define FORMS_OF_GetBufferCollectionPropertiesFUCHSIA(X, reasons) X(GetBufferCollectionPropertiesFUCHSIA, GetBufferCollectionPropertiesFUCHSIA, reasons, 0x5114fbaa, VkResult, (VkDevice handle, uint64_t a, void *b), (handle, a, b))
#define FORMS_OF_GetBufferDeviceAddress(X, reasons) \
    X(GetBufferDeviceAddress, GetBufferDeviceAddress, reasons, 0x5a76a96e, VkDeviceAddress, (VkDevice handle, const VkBufferDeviceAddressInfo *a), (handle, a)) \
    X(GetBufferDeviceAddressKHR, GetBufferDeviceAddress, reasons, 0x68d0b905, VkDeviceAddress, (VkDevice handle, const VkBufferDeviceAddressInfo *a), (handle, a)) \
    X(GetBufferDeviceAddressEXT, GetBufferDeviceAddress, reasons, 0x0439224d, VkDeviceAddress, (VkDevice handle, const VkBufferDeviceAddressInfo *a), (handle, a))
#define FORMS_OF_GetBufferMemoryRequirements(X, reasons) X(GetBufferMemoryRequirements, GetBufferMemoryRequirements, reasons, 0x5f571cdb, void, (VkDevice handle, VkBuffer a, VkMemoryRequirements *b), (handle, a, b))
#define FORMS_OF_GetBufferMemoryRequirements2(X, reasons) \
    X(GetBufferMemoryRequirements2, GetBufferMemoryRequirements2, reasons, 0xff2282cb, void, (VkDevice handle, const VkBufferMemoryRequirementsInfo2 *a, VkMemoryRequirements2 *b), (handle, a, b)) \
    X(GetBufferMemoryRequirements2KHR, GetBufferMemoryRequirements2, reasons, 0x820dae3e, void, (VkDevice handle, const VkBufferMemoryRequirementsInfo2 *a, VkMemoryRequirements2 *b), (handle, a, b))
#define FORMS_OF_GetBufferOpaqueCaptureAddress(X, reasons) \
    X(GetBufferOpaqueCaptureAddress, GetBufferOpaqueCaptureAddress, reasons, 0x7e52a54d, uint64_t, (VkDevice handle, const VkBufferDeviceAddressInfo *a), (handle, a)) \
    X(GetBufferOpaqueCaptureAddressKHR, GetBufferOpaqueCaptureAddress, reasons, 0x00727514, uint64_t, (VkDevice handle, const VkBufferDeviceAddressInfo *a), (handle, a))
#define FORMS_OF_GetBufferOpaqueCaptureDescriptorDataEXT(X, reasons) X(GetBufferOpaqueCaptureDescriptorDataEXT, GetBufferOpaqueCaptureDescriptorDataEXT, reasons, 0x70ed62fd, VkResult, (VkDevice handle, const VkBufferCaptureDescriptorDataInfoEXT *a, void *b), (handle, a, b))
#define FORMS_OF_GetCalibratedTimestampsKHR(X, reasons) \
    X(GetCalibratedTimestampsKHR, GetCalibratedTimestampsKHR, reasons, 0x4a8edbdf, VkResult, (VkDevice handle, uint32_t a, const VkCalibratedTimestampInfoEXT *b, uint64_t *c, uint64_t *d), (handle, a, b, c, d)) \
    X(GetCalibratedTimestampsEXT, GetCalibratedTimestampsKHR, reasons, 0x6f9a7c47, VkResult, (VkDevice handle, uint32_t a, const VkCalibratedTimestampInfoEXT *b, uint64_t *c, uint64_t *d), (handle, a, b, c, d))
#define FORMS_OF_GetClusterAccelerationStructureBuildSizesNV(X, reasons) X(GetClusterAccelerationStructureBuildSizesNV, GetClusterAccelerationStructureBuildSizesNV, reasons, 0x6261636b, void, (VkDevice handle, const void *a, VkAccelerationStructureBuildSizesInfoKHR *b), (handle, a, b))
#define FORMS_OF_GetCudaModuleCacheNV(X, reasons) X(GetCudaModuleCacheNV, GetCudaModuleCacheNV, reasons, 0xf59cd861, VkResult, (VkDevice handle, uint64_t a, size_t *b, void *c), (handle, a, b, c))
#define FORMS_OF_GetDataGraphPipelineAvailablePropertiesARM(X, reasons) X(GetDataGraphPipelineAvailablePropertiesARM, GetDataGraphPipelineAvailablePropertiesARM, reasons, 0xeea25bf0, VkResult, (VkDevice handle, const void *a, uint32_t *b, void *c), (handle, a, b, c))
#define FORMS_OF_GetDataGraphPipelinePropertiesARM(X, reasons) X(GetDataGraphPipelinePropertiesARM, GetDataGraphPipelinePropertiesARM, reasons, 0x0cc73139, VkResult, (VkDevice handle, const void *a, uint32_t b, void *c), (handle, a, b, c))
#define FORMS_OF_GetDataGraphPipelineSessionBindPointRequirementsARM(X, reasons) X(GetDataGraphPipelineSessionBindPointRequirementsARM, GetDataGraphPipelineSessionBindPointRequirementsARM, reasons, 0x7b53b18b, VkResult, (VkDevice handle, const void *a, uint32_t *b, void *c), (handle, a, b, c))
#define FORMS_OF_GetDataGraphPipelineSessionMemoryRequirementsARM(X, reasons) X(GetDataGraphPipelineSessionMemoryRequirementsARM, GetDataGraphPipelineSessionMemoryRequirementsARM, reasons, 0x975501a7, void, (VkDevice handle, const void *a, VkMemoryRequirements2 *b), (handle, a, b))
#define FORMS_OF_GetDeferredOperationMaxConcurrencyKHR(X, reasons) X(GetDeferredOperationMaxConcurrencyKHR, GetDeferredOperationMaxConcurrencyKHR, reasons, 0x95756ffe, uint32_t, (VkDevice handle, VkDeferredOperationKHR a), (handle, a))
#define FORMS_OF_GetDeferredOperationResultKHR(X, reasons) X(GetDeferredOperationResultKHR, GetDeferredOperationResultKHR, reasons, 0xeaac343e, VkResult, (VkDevice handle, VkDeferredOperationKHR a), (handle, a))
#define FORMS_OF_GetDescriptorEXT(X, reasons) X(GetDescriptorEXT, GetDescriptorEXT, reasons, 0xc4a8fd6a, void, (VkDevice handle, const VkDescriptorGetInfoEXT *a, size_t b, void *c), (handle, a, b, c))
#define FORMS_OF_GetDescriptorSetHostMappingVALVE(X, reasons) X(GetDescriptorSetHostMappingVALVE, GetDescriptorSetHostMappingVALVE, reasons, 0x9ac1c313, void, (VkDevice handle, VkDescriptorSet a, void **b), (handle, a, b))
#define FORMS_OF_GetDescriptorSetLayoutBindingOffsetEXT(X, reasons) X(GetDescriptorSetLayoutBindingOffsetEXT, GetDescriptorSetLayoutBindingOffsetEXT, reasons, 0x75521736, void, (VkDevice handle, VkDescriptorSetLayout a, uint32_t b, VkDeviceSize *c), (handle, a, b, c))
#define FORMS_OF_GetDescriptorSetLayoutHostMappingInfoVALVE(X, reasons) X(GetDescriptorSetLayoutHostMappingInfoVALVE, GetDescriptorSetLayoutHostMappingInfoVALVE, reasons, 0x18c2f31d, void, (VkDevice handle, const VkDescriptorSetBindingReferenceVALVE *a, VkDescriptorSetLayoutHostMappingInfoVALVE *b), (handle, a, b))
#define FORMS_OF_GetDescriptorSetLayoutSizeEXT(X, reasons) X(GetDescriptorSetLayoutSizeEXT, GetDescriptorSetLayoutSizeEXT, reasons, 0xa98826dd, void, (VkDevice handle, VkDescriptorSetLayout a, VkDeviceSize *b), (handle, a, b))
#define FORMS_OF_GetDescriptorSetLayoutSupport(X, reasons) \
    X(GetDescriptorSetLayoutSupport, GetDescriptorSetLayoutSupport, reasons, 0xfd510f82, void, (VkDevice handle, const VkDescriptorSetLayoutCreateInfo *a, VkDescriptorSetLayoutSupport *b), (handle, a, b)) \
    X(GetDescriptorSetLayoutSupportKHR, GetDescriptorSetLayoutSupport, reasons, 0x42ad0c11, void, (VkDevice handle, const VkDescriptorSetLayoutCreateInfo *a, VkDescriptorSetLayoutSupport *b), (handle, a, b))
#define FORMS_OF_GetDeviceAccelerationStructureCompatibilityKHR(X, reasons) X(GetDeviceAccelerationStructureCompatibilityKHR, GetDeviceAccelerationStructureCompatibilityKHR, reasons, 0x57005136, void, (VkDevice handle, const VkAccelerationStructureVersionInfoKHR *a, VkAccelerationStructureCompatibilityKHR *b), (handle, a, b))
#define FORMS_OF_GetDeviceBufferMemoryRequirements(X, reasons) \
    X(GetDeviceBufferMemoryRequirements, GetDeviceBufferMemoryRequirements, reasons, 0xe338387d, void, (VkDevice handle, const VkDeviceBufferMemoryRequirements *a, VkMemoryRequirements2 *b), (handle, a, b)) \
    X(GetDeviceBufferMemoryRequirementsKHR, GetDeviceBufferMemoryRequirements, reasons, 0xd3fc2644, void, (VkDevice handle, const VkDeviceBufferMemoryRequirements *a, VkMemoryRequirements2 *b), (handle, a, b))
#define FORMS_OF_GetDeviceCombinedImageSamplerIndexNVX(X, reasons) X(GetDeviceCombinedImageSamplerIndexNVX, GetDeviceCombinedImageSamplerIndexNVX, reasons, 0xb9ebf630, uint64_t, (VkDevice handle, uint64_t a, uint64_t b), (handle, a, b))
#define FORMS_OF_GetDeviceFaultDebugInfoKHR(X, reasons) X(GetDeviceFaultDebugInfoKHR, GetDeviceFaultDebugInfoKHR, reasons, 0xf4ed1e26, VkResult, (VkDevice handle, void *a), (handle, a))
#define FORMS_OF_GetDeviceFaultInfoEXT(X, reasons) X(GetDeviceFaultInfoEXT, GetDeviceFaultInfoEXT, reasons, 0x45e8bd97, VkResult, (VkDevice handle, VkDeviceFaultCountsEXT *a, VkDeviceFaultInfoEXT *b), (handle, a, b))
#define FORMS_OF_GetDeviceFaultReportsKHR(X, reasons) X(GetDeviceFaultReportsKHR, GetDeviceFaultReportsKHR, reasons, 0xed0bdb5e, VkResult, (VkDevice handle, uint64_t a, uint32_t *b, void *c), (handle, a, b, c))
#define FORMS_OF_GetDeviceGroupPeerMemoryFeatures(X, reasons) \
    X(GetDeviceGroupPeerMemoryFeatures, GetDeviceGroupPeerMemoryFeatures, reasons, 0xf5a1feb7, void, (VkDevice handle, uint32_t a, uint32_t b, uint32_t c, VkPeerMemoryFeatureFlags *d), (handle, a, b, c, d)) \
    X(GetDeviceGroupPeerMemoryFeaturesKHR, GetDeviceGroupPeerMemoryFeatures, reasons, 0x3cdaa412, void, (VkDevice handle, uint32_t a, uint32_t b, uint32_t c, VkPeerMemoryFeatureFlags *d), (handle, a, b, c, d))
#define FORMS_OF_GetDeviceGroupPresentCapabilitiesKHR(X, reasons) X(GetDeviceGroupPresentCapabilitiesKHR, GetDeviceGroupPresentCapabilitiesKHR, reasons, 0xcb70534b, VkResult, (VkDevice handle, VkDeviceGroupPresentCapabilitiesKHR *a), (handle, a))
#define FORMS_OF_GetDeviceGroupSurfacePresentModes2EXT(X, reasons) X(GetDeviceGroupSurfacePresentModes2EXT, GetDeviceGroupSurfacePresentModes2EXT, reasons, 0x46d74ae6, VkResult, (VkDevice handle, const VkPhysicalDeviceSurfaceInfo2KHR *a, VkDeviceGroupPresentModeFlagsKHR *b), (handle, a, b))
#define FORMS_OF_GetDeviceGroupSurfacePresentModesKHR(X, reasons) X(GetDeviceGroupSurfacePresentModesKHR, GetDeviceGroupSurfacePresentModesKHR, reasons, 0xc17bface, VkResult, (VkDevice handle, VkSurfaceKHR a, VkDeviceGroupPresentModeFlagsKHR *b), (handle, a, b))
#define FORMS_OF_GetDeviceImageMemoryRequirements(X, reasons) \
    X(GetDeviceImageMemoryRequirements, GetDeviceImageMemoryRequirements, reasons, 0xb451de1a, void, (VkDevice handle, const VkDeviceImageMemoryRequirements *a, VkMemoryRequirements2 *b), (handle, a, b)) \
    X(GetDeviceImageMemoryRequirementsKHR, GetDeviceImageMemoryRequirements, reasons, 0x4fe780f9, void, (VkDevice handle, const VkDeviceImageMemoryRequirements *a, VkMemoryRequirements2 *b), (handle, a, b))
#define FORMS_OF_GetDeviceImageSparseMemoryRequirements(X, reasons) \
    X(GetDeviceImageSparseMemoryRequirements, GetDeviceImageSparseMemoryRequirements, reasons, 0xbbff0df2, void, (VkDevice handle, const VkDeviceImageMemoryRequirements *a, uint32_t *b, VkSparseImageMemoryRequirements2 *c), (handle, a, b, c)) \
    X(GetDeviceImageSparseMemoryRequirementsKHR, GetDeviceImageSparseMemoryRequirements, reasons, 0x2f12a841, void, (VkDevice handle, const VkDeviceImageMemoryRequirements *a, uint32_t *b, VkSparseImageMemoryRequirements2 *c), (handle, a, b, c))
#define FORMS_OF_GetDeviceImageSubresourceLayout(X, reasons) \
    X(GetDeviceImageSubresourceLayout, GetDeviceImageSubresourceLayout, reasons, 0xa108f16b, void, (VkDevice handle, const void *a, VkSubresourceLayout2EXT *b), (handle, a, b)) \
    X(GetDeviceImageSubresourceLayoutKHR, GetDeviceImageSubresourceLayout, reasons, 0x326cc29e, void, (VkDevice handle, const void *a, VkSubresourceLayout2EXT *b), (handle, a, b))
#define FORMS_OF_GetDeviceMemoryCommitment(X, reasons) X(GetDeviceMemoryCommitment, GetDeviceMemoryCommitment, reasons, 0x7edaff3e, void, (VkDevice handle, VkDeviceMemory a, VkDeviceSize *b), (handle, a, b))
#define FORMS_OF_GetDeviceMemoryOpaqueCaptureAddress(X, reasons) \
    X(GetDeviceMemoryOpaqueCaptureAddress, GetDeviceMemoryOpaqueCaptureAddress, reasons, 0xcf71e086, uint64_t, (VkDevice handle, const VkDeviceMemoryOpaqueCaptureAddressInfo *a), (handle, a)) \
    X(GetDeviceMemoryOpaqueCaptureAddressKHR, GetDeviceMemoryOpaqueCaptureAddress, reasons, 0x876c582d, uint64_t, (VkDevice handle, const VkDeviceMemoryOpaqueCaptureAddressInfo *a), (handle, a))
#define FORMS_OF_GetDeviceMicromapCompatibilityEXT(X, reasons) X(GetDeviceMicromapCompatibilityEXT, GetDeviceMicromapCompatibilityEXT, reasons, 0x5e20636d, void, (VkDevice handle, const VkMicromapVersionInfoEXT *a, VkAccelerationStructureCompatibilityKHR *b), (handle, a, b))
#define FORMS_OF_GetDeviceProcAddr(X, reasons) X(GetDeviceProcAddr, GetDeviceProcAddr, reasons, 0x228d66e7, PFN_vkVoidFunction, (VkDevice handle, const char *a), (handle, a))
#define FORMS_OF_GetDeviceQueue(X, reasons) X(GetDeviceQueue, GetDeviceQueue, reasons, 0x0ef70c2b, void, (VkDevice handle, uint32_t a, uint32_t b, VkQueue *c), (handle, a, b, c))
#define FORMS_OF_GetDeviceQueue2(X, reasons) X(GetDeviceQueue2, GetDeviceQueue2, reasons, 0xa7e80b5b, void, (VkDevice handle, const VkDeviceQueueInfo2 *a, VkQueue *b), (handle, a, b))
#define FORMS_OF_GetDeviceSubpassShadingMaxWorkgroupSizeHUAWEI(X, reasons) X(GetDeviceSubpassShadingMaxWorkgroupSizeHUAWEI, GetDeviceSubpassShadingMaxWorkgroupSizeHUAWEI, reasons, 0xde26acd1, VkResult, (VkDevice handle, VkRenderPass a, VkExtent2D *b), (handle, a, b))
#define FORMS_OF_GetDeviceTensorMemoryRequirementsARM(X, reasons) X(GetDeviceTensorMemoryRequirementsARM, GetDeviceTensorMemoryRequirementsARM, reasons, 0xfda86420, void, (VkDevice handle, const void *a, VkMemoryRequirements2 *b), (handle, a, b))
#define FORMS_OF_GetDisplayModeProperties2KHR(X, reasons) X(GetDisplayModeProperties2KHR, GetDisplayModeProperties2KHR, reasons, 0xd45a062b, VkResult, (VkPhysicalDevice handle, VkDisplayKHR a, uint32_t *b, VkDisplayModeProperties2KHR *c), (handle, a, b, c))
#define FORMS_OF_GetDisplayModePropertiesKHR(X, reasons) X(GetDisplayModePropertiesKHR, GetDisplayModePropertiesKHR, reasons, 0x26193941, VkResult, (VkPhysicalDevice handle, VkDisplayKHR a, uint32_t *b, VkDisplayModePropertiesKHR *c), (handle, a, b, c))
#define FORMS_OF_GetDisplayPlaneCapabilities2KHR(X, reasons) X(GetDisplayPlaneCapabilities2KHR, GetDisplayPlaneCapabilities2KHR, reasons, 0x04443eb1, VkResult, (VkPhysicalDevice handle, const VkDisplayPlaneInfo2KHR *a, VkDisplayPlaneCapabilities2KHR *b), (handle, a, b))
#define FORMS_OF_GetDisplayPlaneCapabilitiesKHR(X, reasons) X(GetDisplayPlaneCapabilitiesKHR, GetDisplayPlaneCapabilitiesKHR, reasons, 0x5589d607, VkResult, (VkPhysicalDevice handle, VkDisplayModeKHR a, uint32_t b, VkDisplayPlaneCapabilitiesKHR *c), (handle, a, b, c))
#define FORMS_OF_GetDisplayPlaneSupportedDisplaysKHR(X, reasons) X(GetDisplayPlaneSupportedDisplaysKHR, GetDisplayPlaneSupportedDisplaysKHR, reasons, 0x09cc6192, VkResult, (VkPhysicalDevice handle, uint32_t a, uint32_t *b, VkDisplayKHR *c), (handle, a, b, c))
#define FORMS_OF_GetDrmDisplayEXT(X, reasons) X(GetDrmDisplayEXT, GetDrmDisplayEXT, reasons, 0xad32ea62, VkResult, (VkPhysicalDevice handle, int32_t a, uint32_t b, VkDisplayKHR *c), (handle, a, b, c))
#define FORMS_OF_GetDynamicRenderingTilePropertiesQCOM(X, reasons) X(GetDynamicRenderingTilePropertiesQCOM, GetDynamicRenderingTilePropertiesQCOM, reasons, 0xc2879ca0, VkResult, (VkDevice handle, const VkRenderingInfo *a, VkTilePropertiesQCOM *b), (handle, a, b))
#define FORMS_OF_GetEncodedVideoSessionParametersKHR(X, reasons) X(GetEncodedVideoSessionParametersKHR, GetEncodedVideoSessionParametersKHR, reasons, 0xc71a28a4, VkResult, (VkDevice handle, const void *a, void *b, size_t *c, void *d), (handle, a, b, c, d))
#define FORMS_OF_GetEventStatus(X, reasons) X(GetEventStatus, GetEventStatus, reasons, 0x66007620, VkResult, (VkDevice handle, VkEvent a), (handle, a))
#define FORMS_OF_GetExecutionGraphPipelineNodeIndexAMDX(X, reasons) X(GetExecutionGraphPipelineNodeIndexAMDX, GetExecutionGraphPipelineNodeIndexAMDX, reasons, 0x6012ab70, VkResult, (VkDevice handle, VkPipeline a, const void *b, uint32_t *c), (handle, a, b, c))
#define FORMS_OF_GetExecutionGraphPipelineScratchSizeAMDX(X, reasons) X(GetExecutionGraphPipelineScratchSizeAMDX, GetExecutionGraphPipelineScratchSizeAMDX, reasons, 0x7364c23b, VkResult, (VkDevice handle, VkPipeline a, void *b), (handle, a, b))
#define FORMS_OF_GetExternalComputeQueueDataNV(X, reasons) X(GetExternalComputeQueueDataNV, GetExternalComputeQueueDataNV, reasons, 0x3a602df9, void, (uintptr_t handle, void *a, void *b), (handle, a, b))
#define FORMS_OF_GetFenceFdKHR(X, reasons) X(GetFenceFdKHR, GetFenceFdKHR, reasons, 0xbfa75230, VkResult, (VkDevice handle, const VkFenceGetFdInfoKHR *a, int *b), (handle, a, b))
#define FORMS_OF_GetFenceStatus(X, reasons) X(GetFenceStatus, GetFenceStatus, reasons, 0xd870b975, VkResult, (VkDevice handle, VkFence a), (handle, a))
#define FORMS_OF_GetFenceWin32HandleKHR(X, reasons) X(GetFenceWin32HandleKHR, GetFenceWin32HandleKHR, reasons, 0x3fb4717b, VkResult, (VkDevice handle, const void *a, void *b), (handle, a, b))
#define FORMS_OF_GetFramebufferTilePropertiesQCOM(X, reasons) X(GetFramebufferTilePropertiesQCOM, GetFramebufferTilePropertiesQCOM, reasons, 0x970c751c, VkResult, (VkDevice handle, VkFramebuffer a, uint32_t *b, VkTilePropertiesQCOM *c), (handle, a, b, c))
#define FORMS_OF_GetGeneratedCommandsMemoryRequirementsEXT(X, reasons) X(GetGeneratedCommandsMemoryRequirementsEXT, GetGeneratedCommandsMemoryRequirementsEXT, reasons, 0x7de39ea9, void, (VkDevice handle, const void *a, VkMemoryRequirements2 *b), (handle, a, b))
#define FORMS_OF_GetGeneratedCommandsMemoryRequirementsNV(X, reasons) X(GetGeneratedCommandsMemoryRequirementsNV, GetGeneratedCommandsMemoryRequirementsNV, reasons, 0x0efe4856, void, (VkDevice handle, const VkGeneratedCommandsMemoryRequirementsInfoNV *a, VkMemoryRequirements2 *b), (handle, a, b))
#define FORMS_OF_GetGpaDeviceClockInfoAMD(X, reasons) X(GetGpaDeviceClockInfoAMD, GetGpaDeviceClockInfoAMD, reasons, 0xe4341cbe, VkResult, (VkDevice handle, void *a), (handle, a))
#define FORMS_OF_GetGpaSessionResultsAMD(X, reasons) X(GetGpaSessionResultsAMD, GetGpaSessionResultsAMD, reasons, 0x65a12c9c, VkResult, (VkDevice handle, uint64_t a, uint32_t b, size_t *c, void *d), (handle, a, b, c, d))
#define FORMS_OF_GetGpaSessionStatusAMD(X, reasons) X(GetGpaSessionStatusAMD, GetGpaSessionStatusAMD, reasons, 0x2672bbd8, VkResult, (VkDevice handle, uint64_t a), (handle, a))
#define FORMS_OF_GetImageDrmFormatModifierPropertiesEXT(X, reasons) X(GetImageDrmFormatModifierPropertiesEXT, GetImageDrmFormatModifierPropertiesEXT, reasons, 0xe442e9b6, VkResult, (VkDevice handle, VkImage a, VkImageDrmFormatModifierPropertiesEXT *b), (handle, a, b))
#define FORMS_OF_GetImageMemoryRequirements(X, reasons) X(GetImageMemoryRequirements, GetImageMemoryRequirements, reasons, 0x5b923818, void, (VkDevice handle, VkImage a, VkMemoryRequirements *b), (handle, a, b))
#define FORMS_OF_GetImageMemoryRequirements2(X, reasons) \
    X(GetImageMemoryRequirements2, GetImageMemoryRequirements2, reasons, 0x512e6a1e, void, (VkDevice handle, const VkImageMemoryRequirementsInfo2 *a, VkMemoryRequirements2 *b), (handle, a, b)) \
    X(GetImageMemoryRequirements2KHR, GetImageMemoryRequirements2, reasons, 0xfc9ea975, void, (VkDevice handle, const VkImageMemoryRequirementsInfo2 *a, VkMemoryRequirements2 *b), (handle, a, b))
#define FORMS_OF_GetImageOpaqueCaptureDataEXT(X, reasons) X(GetImageOpaqueCaptureDataEXT, GetImageOpaqueCaptureDataEXT, reasons, 0x31351c8d, VkResult, (VkDevice handle, uint32_t a, const VkImage *b, void *c), (handle, a, b, c))
#define FORMS_OF_GetImageOpaqueCaptureDescriptorDataEXT(X, reasons) X(GetImageOpaqueCaptureDescriptorDataEXT, GetImageOpaqueCaptureDescriptorDataEXT, reasons, 0x939f2d56, VkResult, (VkDevice handle, const VkImageCaptureDescriptorDataInfoEXT *a, void *b), (handle, a, b))
#define FORMS_OF_GetImageSparseMemoryRequirements(X, reasons) X(GetImageSparseMemoryRequirements, GetImageSparseMemoryRequirements, reasons, 0x0f6505a4, void, (VkDevice handle, VkImage a, uint32_t *b, VkSparseImageMemoryRequirements *c), (handle, a, b, c))
#define FORMS_OF_GetImageSparseMemoryRequirements2(X, reasons) \
    X(GetImageSparseMemoryRequirements2, GetImageSparseMemoryRequirements2, reasons, 0xd207cb22, void, (VkDevice handle, const VkImageSparseMemoryRequirementsInfo2 *a, uint32_t *b, VkSparseImageMemoryRequirements2 *c), (handle, a, b, c)) \
    X(GetImageSparseMemoryRequirements2KHR, GetImageSparseMemoryRequirements2, reasons, 0xab26e3f1, void, (VkDevice handle, const VkImageSparseMemoryRequirementsInfo2 *a, uint32_t *b, VkSparseImageMemoryRequirements2 *c), (handle, a, b, c))
#define FORMS_OF_GetImageSubresourceLayout(X, reasons) X(GetImageSubresourceLayout, GetImageSubresourceLayout, reasons, 0x3bb2e87d, void, (VkDevice handle, VkImage a, const VkImageSubresource *b, VkSubresourceLayout *c), (handle, a, b, c))
#define FORMS_OF_GetImageSubresourceLayout2(X, reasons) \
    X(GetImageSubresourceLayout2, GetImageSubresourceLayout2, reasons, 0x49a3b45d, void, (VkDevice handle, VkImage a, const VkImageSubresource2EXT *b, VkSubresourceLayout2EXT *c), (handle, a, b, c)) \
    X(GetImageSubresourceLayout2KHR, GetImageSubresourceLayout2, reasons, 0x885710e4, void, (VkDevice handle, VkImage a, const VkImageSubresource2EXT *b, VkSubresourceLayout2EXT *c), (handle, a, b, c)) \
    X(GetImageSubresourceLayout2EXT, GetImageSubresourceLayout2, reasons, 0x8ae815ec, void, (VkDevice handle, VkImage a, const VkImageSubresource2EXT *b, VkSubresourceLayout2EXT *c), (handle, a, b, c))
#define FORMS_OF_GetImageViewAddressNVX(X, reasons) X(GetImageViewAddressNVX, GetImageViewAddressNVX, reasons, 0x66e84002, VkResult, (VkDevice handle, VkImageView a, VkImageViewAddressPropertiesNVX *b), (handle, a, b))
#define FORMS_OF_GetImageViewHandle64NVX(X, reasons) X(GetImageViewHandle64NVX, GetImageViewHandle64NVX, reasons, 0x389e19de, uint64_t, (VkDevice handle, const VkImageViewHandleInfoNVX *a), (handle, a))
#define FORMS_OF_GetImageViewHandleNVX(X, reasons) X(GetImageViewHandleNVX, GetImageViewHandleNVX, reasons, 0xe19409e8, uint32_t, (VkDevice handle, const VkImageViewHandleInfoNVX *a), (handle, a))
#define FORMS_OF_GetImageViewOpaqueCaptureDescriptorDataEXT(X, reasons) X(GetImageViewOpaqueCaptureDescriptorDataEXT, GetImageViewOpaqueCaptureDescriptorDataEXT, reasons, 0xc48efe1b, VkResult, (VkDevice handle, const VkImageViewCaptureDescriptorDataInfoEXT *a, void *b), (handle, a, b))
#define FORMS_OF_GetInstanceProcAddr(X, reasons) X(GetInstanceProcAddr, GetInstanceProcAddr, reasons, 0x9d4599a6, PFN_vkVoidFunction, (VkInstance handle, const char *a), (handle, a))
#define FORMS_OF_GetLatencyTimingsLegacyNV(X, reasons) X(GetLatencyTimingsLegacyNV, GetLatencyTimingsLegacyNV, reasons, 0x3a5796a0, void, (VkDevice handle, void *a), (handle, a))
#define FORMS_OF_GetLatencyTimingsNV(X, reasons) X(GetLatencyTimingsNV, GetLatencyTimingsNV, reasons, 0xd4280bbb, void, (VkDevice handle, VkSwapchainKHR a, void *b), (handle, a, b))
#define FORMS_OF_GetMemoryAndroidHardwareBufferANDROID(X, reasons) X(GetMemoryAndroidHardwareBufferANDROID, GetMemoryAndroidHardwareBufferANDROID, reasons, 0x3e53800d, VkResult, (VkDevice handle, const void *a, void **b), (handle, a, b))
#define FORMS_OF_GetMemoryFdKHR(X, reasons) X(GetMemoryFdKHR, GetMemoryFdKHR, reasons, 0xdad4337a, VkResult, (VkDevice handle, const VkMemoryGetFdInfoKHR *a, int *b), (handle, a, b))
#define FORMS_OF_GetMemoryFdPropertiesKHR(X, reasons) X(GetMemoryFdPropertiesKHR, GetMemoryFdPropertiesKHR, reasons, 0x040c9cad, VkResult, (VkDevice handle, VkExternalMemoryHandleTypeFlagBits a, int b, VkMemoryFdPropertiesKHR *c), (handle, a, b, c))
#define FORMS_OF_GetMemoryHostPointerPropertiesEXT(X, reasons) X(GetMemoryHostPointerPropertiesEXT, GetMemoryHostPointerPropertiesEXT, reasons, 0x21c55ba0, VkResult, (VkDevice handle, VkExternalMemoryHandleTypeFlagBits a, const void *b, VkMemoryHostPointerPropertiesEXT *c), (handle, a, b, c))
#define FORMS_OF_GetMemoryMetalHandleEXT(X, reasons) X(GetMemoryMetalHandleEXT, GetMemoryMetalHandleEXT, reasons, 0x9bfa7761, VkResult, (VkDevice handle, const void *a, void **b), (handle, a, b))
#define FORMS_OF_GetMemoryMetalHandlePropertiesEXT(X, reasons) X(GetMemoryMetalHandlePropertiesEXT, GetMemoryMetalHandlePropertiesEXT, reasons, 0xa92d688a, VkResult, (VkDevice handle, VkExternalMemoryHandleTypeFlagBits a, const void *b, void *c), (handle, a, b, c))
#define FORMS_OF_GetMemoryNativeBufferOHOS(X, reasons) X(GetMemoryNativeBufferOHOS, GetMemoryNativeBufferOHOS, reasons, 0x8ba0c7e5, VkResult, (VkDevice handle, const void *a, void **b), (handle, a, b))
#define FORMS_OF_GetMemoryRemoteAddressNV(X, reasons) X(GetMemoryRemoteAddressNV, GetMemoryRemoteAddressNV, reasons, 0x8ea6a5d9, VkResult, (VkDevice handle, const VkMemoryGetRemoteAddressInfoNV *a, VkRemoteAddressNV *b), (handle, a, b))
#define FORMS_OF_GetMemoryWin32HandleKHR(X, reasons) X(GetMemoryWin32HandleKHR, GetMemoryWin32HandleKHR, reasons, 0xa63e7441, VkResult, (VkDevice handle, const void *a, void *b), (handle, a, b))
#define FORMS_OF_GetMemoryWin32HandleNV(X, reasons) X(GetMemoryWin32HandleNV, GetMemoryWin32HandleNV, reasons, 0x73543d06, VkResult, (VkDevice handle, VkDeviceMemory a, VkExternalMemoryHandleTypeFlagsNV b, void *c), (handle, a, b, c))
#define FORMS_OF_GetMemoryZirconHandleFUCHSIA(X, reasons) X(GetMemoryZirconHandleFUCHSIA, GetMemoryZirconHandleFUCHSIA, reasons, 0xefb0e1a9, VkResult, (VkDevice handle, const void *a, void *b), (handle, a, b))
#define FORMS_OF_GetMicromapBuildSizesEXT(X, reasons) X(GetMicromapBuildSizesEXT, GetMicromapBuildSizesEXT, reasons, 0x7168fc65, void, (VkDevice handle, VkAccelerationStructureBuildTypeKHR a, const VkMicromapBuildInfoEXT *b, VkMicromapBuildSizesInfoEXT *c), (handle, a, b, c))
#define FORMS_OF_GetNativeBufferPropertiesOHOS(X, reasons) X(GetNativeBufferPropertiesOHOS, GetNativeBufferPropertiesOHOS, reasons, 0x021dab57, VkResult, (VkDevice handle, const void *a, void *b), (handle, a, b))
#define FORMS_OF_GetPartitionedAccelerationStructuresBuildSizesNV(X, reasons) X(GetPartitionedAccelerationStructuresBuildSizesNV, GetPartitionedAccelerationStructuresBuildSizesNV, reasons, 0x770d3569, void, (VkDevice handle, const void *a, VkAccelerationStructureBuildSizesInfoKHR *b), (handle, a, b))
#define FORMS_OF_GetPastPresentationTimingEXT(X, reasons) X(GetPastPresentationTimingEXT, GetPastPresentationTimingEXT, reasons, 0x6ce1695b, VkResult, (VkDevice handle, const void *a, void *b), (handle, a, b))
#define FORMS_OF_GetPastPresentationTimingGOOGLE(X, reasons) X(GetPastPresentationTimingGOOGLE, GetPastPresentationTimingGOOGLE, reasons, 0xaa7a8c67, VkResult, (VkDevice handle, VkSwapchainKHR a, uint32_t *b, VkPastPresentationTimingGOOGLE *c), (handle, a, b, c))
#define FORMS_OF_GetPerformanceParameterINTEL(X, reasons) X(GetPerformanceParameterINTEL, GetPerformanceParameterINTEL, reasons, 0xa2ea440d, VkResult, (VkDevice handle, VkPerformanceParameterTypeINTEL a, VkPerformanceValueINTEL *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceCalibrateableTimeDomainsKHR(X, reasons) \
    X(GetPhysicalDeviceCalibrateableTimeDomainsKHR, GetPhysicalDeviceCalibrateableTimeDomainsKHR, reasons, 0xda63f0cb, VkResult, (VkPhysicalDevice handle, uint32_t *a, VkTimeDomainEXT *b), (handle, a, b)) \
    X(GetPhysicalDeviceCalibrateableTimeDomainsEXT, GetPhysicalDeviceCalibrateableTimeDomainsKHR, reasons, 0x3eabd5a3, VkResult, (VkPhysicalDevice handle, uint32_t *a, VkTimeDomainEXT *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceCooperativeMatrixFlexibleDimensionsPropertiesNV(X, reasons) X(GetPhysicalDeviceCooperativeMatrixFlexibleDimensionsPropertiesNV, GetPhysicalDeviceCooperativeMatrixFlexibleDimensionsPropertiesNV, reasons, 0x41cdce56, VkResult, (VkPhysicalDevice handle, uint32_t *a, void *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceCooperativeMatrixProperties2EXT(X, reasons) X(GetPhysicalDeviceCooperativeMatrixProperties2EXT, GetPhysicalDeviceCooperativeMatrixProperties2EXT, reasons, 0x7959c3ed, VkResult, (VkPhysicalDevice handle, const void *a, uint32_t *b, void *c), (handle, a, b, c))
#define FORMS_OF_GetPhysicalDeviceCooperativeMatrixPropertiesKHR(X, reasons) X(GetPhysicalDeviceCooperativeMatrixPropertiesKHR, GetPhysicalDeviceCooperativeMatrixPropertiesKHR, reasons, 0xd4e169e3, VkResult, (VkPhysicalDevice handle, uint32_t *a, void *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceCooperativeMatrixPropertiesNV(X, reasons) X(GetPhysicalDeviceCooperativeMatrixPropertiesNV, GetPhysicalDeviceCooperativeMatrixPropertiesNV, reasons, 0x35f7976c, VkResult, (VkPhysicalDevice handle, uint32_t *a, VkCooperativeMatrixPropertiesNV *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceCooperativeVectorPropertiesNV(X, reasons) X(GetPhysicalDeviceCooperativeVectorPropertiesNV, GetPhysicalDeviceCooperativeVectorPropertiesNV, reasons, 0xb25f9422, VkResult, (VkPhysicalDevice handle, uint32_t *a, void *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceDescriptorSizeEXT(X, reasons) X(GetPhysicalDeviceDescriptorSizeEXT, GetPhysicalDeviceDescriptorSizeEXT, reasons, 0x4e07bea8, VkDeviceSize, (VkPhysicalDevice handle, VkDescriptorType a), (handle, a))
#define FORMS_OF_GetPhysicalDeviceDirectFBPresentationSupportEXT(X, reasons) X(GetPhysicalDeviceDirectFBPresentationSupportEXT, GetPhysicalDeviceDirectFBPresentationSupportEXT, reasons, 0x6924636e, VkBool32, (VkPhysicalDevice handle, uint32_t a, void *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceDisplayPlaneProperties2KHR(X, reasons) X(GetPhysicalDeviceDisplayPlaneProperties2KHR, GetPhysicalDeviceDisplayPlaneProperties2KHR, reasons, 0x161819c9, VkResult, (VkPhysicalDevice handle, uint32_t *a, VkDisplayPlaneProperties2KHR *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceDisplayPlanePropertiesKHR(X, reasons) X(GetPhysicalDeviceDisplayPlanePropertiesKHR, GetPhysicalDeviceDisplayPlanePropertiesKHR, reasons, 0x3a0aabcf, VkResult, (VkPhysicalDevice handle, uint32_t *a, VkDisplayPlanePropertiesKHR *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceDisplayProperties2KHR(X, reasons) X(GetPhysicalDeviceDisplayProperties2KHR, GetPhysicalDeviceDisplayProperties2KHR, reasons, 0x5ef41a99, VkResult, (VkPhysicalDevice handle, uint32_t *a, VkDisplayProperties2KHR *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceDisplayPropertiesKHR(X, reasons) X(GetPhysicalDeviceDisplayPropertiesKHR, GetPhysicalDeviceDisplayPropertiesKHR, reasons, 0x9fb1685f, VkResult, (VkPhysicalDevice handle, uint32_t *a, VkDisplayPropertiesKHR *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceExternalBufferProperties(X, reasons) \
    X(GetPhysicalDeviceExternalBufferProperties, GetPhysicalDeviceExternalBufferProperties, reasons, 0x0b1f96f9, void, (VkPhysicalDevice handle, const VkPhysicalDeviceExternalBufferInfo *a, VkExternalBufferProperties *b), (handle, a, b)) \
    X(GetPhysicalDeviceExternalBufferPropertiesKHR, GetPhysicalDeviceExternalBufferProperties, reasons, 0x373d8898, void, (VkPhysicalDevice handle, const VkPhysicalDeviceExternalBufferInfo *a, VkExternalBufferProperties *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceExternalFenceProperties(X, reasons) \
    X(GetPhysicalDeviceExternalFenceProperties, GetPhysicalDeviceExternalFenceProperties, reasons, 0x9e415ee2, void, (VkPhysicalDevice handle, const VkPhysicalDeviceExternalFenceInfo *a, VkExternalFenceProperties *b), (handle, a, b)) \
    X(GetPhysicalDeviceExternalFencePropertiesKHR, GetPhysicalDeviceExternalFenceProperties, reasons, 0x0eb732b1, void, (VkPhysicalDevice handle, const VkPhysicalDeviceExternalFenceInfo *a, VkExternalFenceProperties *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceExternalImageFormatPropertiesNV(X, reasons) X(GetPhysicalDeviceExternalImageFormatPropertiesNV, GetPhysicalDeviceExternalImageFormatPropertiesNV, reasons, 0x7e02661d, VkResult, (VkPhysicalDevice handle, VkFormat a, VkImageType b, VkImageTiling c, VkImageUsageFlags d, VkImageCreateFlags e, VkExternalMemoryHandleTypeFlagsNV f, VkExternalImageFormatPropertiesNV *g), (handle, a, b, c, d, e, f, g))
#define FORMS_OF_GetPhysicalDeviceExternalSemaphoreProperties(X, reasons) \
    X(GetPhysicalDeviceExternalSemaphoreProperties, GetPhysicalDeviceExternalSemaphoreProperties, reasons, 0xc98f5959, void, (VkPhysicalDevice handle, const VkPhysicalDeviceExternalSemaphoreInfo *a, VkExternalSemaphoreProperties *b), (handle, a, b)) \
    X(GetPhysicalDeviceExternalSemaphorePropertiesKHR, GetPhysicalDeviceExternalSemaphoreProperties, reasons, 0x87e82fb8, void, (VkPhysicalDevice handle, const VkPhysicalDeviceExternalSemaphoreInfo *a, VkExternalSemaphoreProperties *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceExternalTensorPropertiesARM(X, reasons) X(GetPhysicalDeviceExternalTensorPropertiesARM, GetPhysicalDeviceExternalTensorPropertiesARM, reasons, 0x1e4faf6c, void, (VkPhysicalDevice handle, const void *a, void *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceFeatures(X, reasons) X(GetPhysicalDeviceFeatures, GetPhysicalDeviceFeatures, reasons, 0x3407e5aa, void, (VkPhysicalDevice handle, VkPhysicalDeviceFeatures *a), (handle, a))
#define FORMS_OF_GetPhysicalDeviceFeatures2(X, reasons) \
    X(GetPhysicalDeviceFeatures2, GetPhysicalDeviceFeatures2, reasons, 0x806e6e48, void, (VkPhysicalDevice handle, VkPhysicalDeviceFeatures2 *a), (handle, a)) \
    X(GetPhysicalDeviceFeatures2KHR, GetPhysicalDeviceFeatures2, reasons, 0x8682cc23, void, (VkPhysicalDevice handle, VkPhysicalDeviceFeatures2 *a), (handle, a))
#define FORMS_OF_GetPhysicalDeviceFormatProperties(X, reasons) X(GetPhysicalDeviceFormatProperties, GetPhysicalDeviceFormatProperties, reasons, 0xf571955f, void, (VkPhysicalDevice handle, VkFormat a, VkFormatProperties *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceFormatProperties2(X, reasons) \
    X(GetPhysicalDeviceFormatProperties2, GetPhysicalDeviceFormatProperties2, reasons, 0xcece3a97, void, (VkPhysicalDevice handle, VkFormat a, VkFormatProperties2 *b), (handle, a, b)) \
    X(GetPhysicalDeviceFormatProperties2KHR, GetPhysicalDeviceFormatProperties2, reasons, 0xd4b09a32, void, (VkPhysicalDevice handle, VkFormat a, VkFormatProperties2 *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceFragmentShadingRatesKHR(X, reasons) X(GetPhysicalDeviceFragmentShadingRatesKHR, GetPhysicalDeviceFragmentShadingRatesKHR, reasons, 0x9e1664ef, VkResult, (VkPhysicalDevice handle, uint32_t *a, VkPhysicalDeviceFragmentShadingRateKHR *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceImageFormatProperties(X, reasons) X(GetPhysicalDeviceImageFormatProperties, GetPhysicalDeviceImageFormatProperties, reasons, 0x8bfced20, VkResult, (VkPhysicalDevice handle, VkFormat a, VkImageType b, VkImageTiling c, VkImageUsageFlags d, VkImageCreateFlags e, VkImageFormatProperties *f), (handle, a, b, c, d, e, f))
#define FORMS_OF_GetPhysicalDeviceImageFormatProperties2(X, reasons) \
    X(GetPhysicalDeviceImageFormatProperties2, GetPhysicalDeviceImageFormatProperties2, reasons, 0x71293356, VkResult, (VkPhysicalDevice handle, const VkPhysicalDeviceImageFormatInfo2 *a, VkImageFormatProperties2 *b), (handle, a, b)) \
    X(GetPhysicalDeviceImageFormatProperties2KHR, GetPhysicalDeviceImageFormatProperties2, reasons, 0xca8ffcbd, VkResult, (VkPhysicalDevice handle, const VkPhysicalDeviceImageFormatInfo2 *a, VkImageFormatProperties2 *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceMemoryProperties(X, reasons) X(GetPhysicalDeviceMemoryProperties, GetPhysicalDeviceMemoryProperties, reasons, 0x278fa9bb, void, (VkPhysicalDevice handle, VkPhysicalDeviceMemoryProperties *a), (handle, a))
#define FORMS_OF_GetPhysicalDeviceMemoryProperties2(X, reasons) \
    X(GetPhysicalDeviceMemoryProperties2, GetPhysicalDeviceMemoryProperties2, reasons, 0xd027e2ab, void, (VkPhysicalDevice handle, VkPhysicalDeviceMemoryProperties2 *a), (handle, a)) \
    X(GetPhysicalDeviceMemoryProperties2KHR, GetPhysicalDeviceMemoryProperties2, reasons, 0xd744d3de, void, (VkPhysicalDevice handle, VkPhysicalDeviceMemoryProperties2 *a), (handle, a))
#define FORMS_OF_GetPhysicalDeviceMultisamplePropertiesEXT(X, reasons) X(GetPhysicalDeviceMultisamplePropertiesEXT, GetPhysicalDeviceMultisamplePropertiesEXT, reasons, 0x84f1eedc, void, (VkPhysicalDevice handle, VkSampleCountFlagBits a, VkMultisamplePropertiesEXT *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceOpticalFlowImageFormatsNV(X, reasons) X(GetPhysicalDeviceOpticalFlowImageFormatsNV, GetPhysicalDeviceOpticalFlowImageFormatsNV, reasons, 0xfddda5a0, VkResult, (VkPhysicalDevice handle, const VkOpticalFlowImageFormatInfoNV *a, uint32_t *b, VkOpticalFlowImageFormatPropertiesNV *c), (handle, a, b, c))
#define FORMS_OF_GetPhysicalDevicePresentRectanglesKHR(X, reasons) X(GetPhysicalDevicePresentRectanglesKHR, GetPhysicalDevicePresentRectanglesKHR, reasons, 0x487ff515, VkResult, (VkPhysicalDevice handle, VkSurfaceKHR a, uint32_t *b, VkRect2D *c), (handle, a, b, c))
#define FORMS_OF_GetPhysicalDeviceProperties(X, reasons) X(GetPhysicalDeviceProperties, GetPhysicalDeviceProperties, reasons, 0x89b3ebbc, void, (VkPhysicalDevice handle, VkPhysicalDeviceProperties *a), (handle, a))
#define FORMS_OF_GetPhysicalDeviceProperties2(X, reasons) \
    X(GetPhysicalDeviceProperties2, GetPhysicalDeviceProperties2, reasons, 0x543bd08a, void, (VkPhysicalDevice handle, VkPhysicalDeviceProperties2 *a), (handle, a)) \
    X(GetPhysicalDeviceProperties2KHR, GetPhysicalDeviceProperties2, reasons, 0xcd58d5a9, void, (VkPhysicalDevice handle, VkPhysicalDeviceProperties2 *a), (handle, a))
#define FORMS_OF_GetPhysicalDeviceQueueFamilyDataGraphEngineOperationPropertiesARM(X, reasons) X(GetPhysicalDeviceQueueFamilyDataGraphEngineOperationPropertiesARM, GetPhysicalDeviceQueueFamilyDataGraphEngineOperationPropertiesARM, reasons, 0x3622b7dc, VkResult, (VkPhysicalDevice handle, uint32_t a, const void *b, VkBaseOutStructure *c), (handle, a, b, c))
#define FORMS_OF_GetPhysicalDeviceQueueFamilyDataGraphOpticalFlowImageFormatsARM(X, reasons) X(GetPhysicalDeviceQueueFamilyDataGraphOpticalFlowImageFormatsARM, GetPhysicalDeviceQueueFamilyDataGraphOpticalFlowImageFormatsARM, reasons, 0x91722673, VkResult, (VkPhysicalDevice handle, uint32_t a, const void *b, const void *c, uint32_t *d, void *e), (handle, a, b, c, d, e))
#define FORMS_OF_GetPhysicalDeviceQueueFamilyDataGraphProcessingEnginePropertiesARM(X, reasons) X(GetPhysicalDeviceQueueFamilyDataGraphProcessingEnginePropertiesARM, GetPhysicalDeviceQueueFamilyDataGraphProcessingEnginePropertiesARM, reasons, 0xb42dbc4a, void, (VkPhysicalDevice handle, const void *a, void *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceQueueFamilyDataGraphPropertiesARM(X, reasons) X(GetPhysicalDeviceQueueFamilyDataGraphPropertiesARM, GetPhysicalDeviceQueueFamilyDataGraphPropertiesARM, reasons, 0x71d6f639, VkResult, (VkPhysicalDevice handle, uint32_t a, uint32_t *b, void *c), (handle, a, b, c))
#define FORMS_OF_GetPhysicalDeviceQueueFamilyPerformanceQueryPassesKHR(X, reasons) X(GetPhysicalDeviceQueueFamilyPerformanceQueryPassesKHR, GetPhysicalDeviceQueueFamilyPerformanceQueryPassesKHR, reasons, 0x479085d6, void, (VkPhysicalDevice handle, const VkQueryPoolPerformanceCreateInfoKHR *a, uint32_t *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceQueueFamilyProperties(X, reasons) X(GetPhysicalDeviceQueueFamilyProperties, GetPhysicalDeviceQueueFamilyProperties, reasons, 0x3d926eed, void, (VkPhysicalDevice handle, uint32_t *a, VkQueueFamilyProperties *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceQueueFamilyProperties2(X, reasons) \
    X(GetPhysicalDeviceQueueFamilyProperties2, GetPhysicalDeviceQueueFamilyProperties2, reasons, 0xcc84890d, void, (VkPhysicalDevice handle, uint32_t *a, VkQueueFamilyProperties2 *b), (handle, a, b)) \
    X(GetPhysicalDeviceQueueFamilyProperties2KHR, GetPhysicalDeviceQueueFamilyProperties2, reasons, 0xde6711d4, void, (VkPhysicalDevice handle, uint32_t *a, VkQueueFamilyProperties2 *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceScreenPresentationSupportQNX(X, reasons) X(GetPhysicalDeviceScreenPresentationSupportQNX, GetPhysicalDeviceScreenPresentationSupportQNX, reasons, 0xf9cf722d, VkBool32, (VkPhysicalDevice handle, uint32_t a, void *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceSparseImageFormatProperties(X, reasons) X(GetPhysicalDeviceSparseImageFormatProperties, GetPhysicalDeviceSparseImageFormatProperties, reasons, 0x763c38a0, void, (VkPhysicalDevice handle, VkFormat a, VkImageType b, VkSampleCountFlagBits c, VkImageUsageFlags d, VkImageTiling e, uint32_t *f, VkSparseImageFormatProperties *g), (handle, a, b, c, d, e, f, g))
#define FORMS_OF_GetPhysicalDeviceSparseImageFormatProperties2(X, reasons) \
    X(GetPhysicalDeviceSparseImageFormatProperties2, GetPhysicalDeviceSparseImageFormatProperties2, reasons, 0xb2cd0dd6, void, (VkPhysicalDevice handle, const VkPhysicalDeviceSparseImageFormatInfo2 *a, uint32_t *b, VkSparseImageFormatProperties2 *c), (handle, a, b, c)) \
    X(GetPhysicalDeviceSparseImageFormatProperties2KHR, GetPhysicalDeviceSparseImageFormatProperties2, reasons, 0xe658803d, void, (VkPhysicalDevice handle, const VkPhysicalDeviceSparseImageFormatInfo2 *a, uint32_t *b, VkSparseImageFormatProperties2 *c), (handle, a, b, c))
#define FORMS_OF_GetPhysicalDeviceSupportedFramebufferMixedSamplesCombinationsNV(X, reasons) X(GetPhysicalDeviceSupportedFramebufferMixedSamplesCombinationsNV, GetPhysicalDeviceSupportedFramebufferMixedSamplesCombinationsNV, reasons, 0xf9a13cfa, VkResult, (VkPhysicalDevice handle, uint32_t *a, VkFramebufferMixedSamplesCombinationNV *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceSurfaceCapabilities2EXT(X, reasons) X(GetPhysicalDeviceSurfaceCapabilities2EXT, GetPhysicalDeviceSurfaceCapabilities2EXT, reasons, 0xb811cc3b, VkResult, (VkPhysicalDevice handle, VkSurfaceKHR a, VkSurfaceCapabilities2EXT *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceSurfaceCapabilities2KHR(X, reasons) X(GetPhysicalDeviceSurfaceCapabilities2KHR, GetPhysicalDeviceSurfaceCapabilities2KHR, reasons, 0x63821a73, VkResult, (VkPhysicalDevice handle, const VkPhysicalDeviceSurfaceInfo2KHR *a, VkSurfaceCapabilities2KHR *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceSurfaceCapabilitiesKHR(X, reasons) X(GetPhysicalDeviceSurfaceCapabilitiesKHR, GetPhysicalDeviceSurfaceCapabilitiesKHR, reasons, 0xfe83d699, VkResult, (VkPhysicalDevice handle, VkSurfaceKHR a, VkSurfaceCapabilitiesKHR *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceSurfaceFormats2KHR(X, reasons) X(GetPhysicalDeviceSurfaceFormats2KHR, GetPhysicalDeviceSurfaceFormats2KHR, reasons, 0x4ab902a1, VkResult, (VkPhysicalDevice handle, const VkPhysicalDeviceSurfaceInfo2KHR *a, uint32_t *b, VkSurfaceFormat2KHR *c), (handle, a, b, c))
#define FORMS_OF_GetPhysicalDeviceSurfaceFormatsKHR(X, reasons) X(GetPhysicalDeviceSurfaceFormatsKHR, GetPhysicalDeviceSurfaceFormatsKHR, reasons, 0x1a746777, VkResult, (VkPhysicalDevice handle, VkSurfaceKHR a, uint32_t *b, VkSurfaceFormatKHR *c), (handle, a, b, c))
#define FORMS_OF_GetPhysicalDeviceSurfacePresentModes2EXT(X, reasons) X(GetPhysicalDeviceSurfacePresentModes2EXT, GetPhysicalDeviceSurfacePresentModes2EXT, reasons, 0xdcfd64b0, VkResult, (VkPhysicalDevice handle, const VkPhysicalDeviceSurfaceInfo2KHR *a, uint32_t *b, VkPresentModeKHR *c), (handle, a, b, c))
#define FORMS_OF_GetPhysicalDeviceSurfacePresentModesKHR(X, reasons) X(GetPhysicalDeviceSurfacePresentModesKHR, GetPhysicalDeviceSurfacePresentModesKHR, reasons, 0x053316e0, VkResult, (VkPhysicalDevice handle, VkSurfaceKHR a, uint32_t *b, VkPresentModeKHR *c), (handle, a, b, c))
#define FORMS_OF_GetPhysicalDeviceSurfaceSupportKHR(X, reasons) X(GetPhysicalDeviceSurfaceSupportKHR, GetPhysicalDeviceSurfaceSupportKHR, reasons, 0xa03a0fa6, VkResult, (VkPhysicalDevice handle, uint32_t a, VkSurfaceKHR b, VkBool32 *c), (handle, a, b, c))
#define FORMS_OF_GetPhysicalDeviceToolProperties(X, reasons) \
    X(GetPhysicalDeviceToolProperties, GetPhysicalDeviceToolProperties, reasons, 0x2191b19e, VkResult, (VkPhysicalDevice handle, uint32_t *a, VkPhysicalDeviceToolProperties *b), (handle, a, b)) \
    X(GetPhysicalDeviceToolPropertiesEXT, GetPhysicalDeviceToolProperties, reasons, 0x4d69a41d, VkResult, (VkPhysicalDevice handle, uint32_t *a, VkPhysicalDeviceToolProperties *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceUbmPresentationSupportSEC(X, reasons) X(GetPhysicalDeviceUbmPresentationSupportSEC, GetPhysicalDeviceUbmPresentationSupportSEC, reasons, 0x42f91885, VkBool32, (VkPhysicalDevice handle, uint32_t a, void *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceVideoCapabilitiesKHR(X, reasons) X(GetPhysicalDeviceVideoCapabilitiesKHR, GetPhysicalDeviceVideoCapabilitiesKHR, reasons, 0x5a670229, VkResult, (VkPhysicalDevice handle, const VkVideoProfileInfoKHR *a, VkVideoCapabilitiesKHR *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceVideoEncodeQualityLevelPropertiesKHR(X, reasons) X(GetPhysicalDeviceVideoEncodeQualityLevelPropertiesKHR, GetPhysicalDeviceVideoEncodeQualityLevelPropertiesKHR, reasons, 0x3eb5f251, VkResult, (VkPhysicalDevice handle, const void *a, void *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceVideoFormatPropertiesKHR(X, reasons) X(GetPhysicalDeviceVideoFormatPropertiesKHR, GetPhysicalDeviceVideoFormatPropertiesKHR, reasons, 0x9bb9b67d, VkResult, (VkPhysicalDevice handle, const VkPhysicalDeviceVideoFormatInfoKHR *a, uint32_t *b, VkVideoFormatPropertiesKHR *c), (handle, a, b, c))
#define FORMS_OF_GetPhysicalDeviceWaylandPresentationSupportKHR(X, reasons) X(GetPhysicalDeviceWaylandPresentationSupportKHR, GetPhysicalDeviceWaylandPresentationSupportKHR, reasons, 0x03c486db, VkBool32, (VkPhysicalDevice handle, uint32_t a, void *b), (handle, a, b))
#define FORMS_OF_GetPhysicalDeviceWin32PresentationSupportKHR(X, reasons) X(GetPhysicalDeviceWin32PresentationSupportKHR, GetPhysicalDeviceWin32PresentationSupportKHR, reasons, 0x95d2d4d6, VkBool32, (VkPhysicalDevice handle, uint32_t a), (handle, a))
#define FORMS_OF_GetPipelineBinaryDataKHR(X, reasons) X(GetPipelineBinaryDataKHR, GetPipelineBinaryDataKHR, reasons, 0xccc48a58, VkResult, (VkDevice handle, const void *a, void *b, size_t *c, void *d), (handle, a, b, c, d))
#define FORMS_OF_GetPipelineCacheData(X, reasons) X(GetPipelineCacheData, GetPipelineCacheData, reasons, 0x6855c1a6, VkResult, (VkDevice handle, VkPipelineCache a, size_t *b, void *c), (handle, a, b, c))
#define FORMS_OF_GetPipelineExecutableInternalRepresentationsKHR(X, reasons) X(GetPipelineExecutableInternalRepresentationsKHR, GetPipelineExecutableInternalRepresentationsKHR, reasons, 0xb1c36b30, VkResult, (VkDevice handle, const VkPipelineExecutableInfoKHR *a, uint32_t *b, VkPipelineExecutableInternalRepresentationKHR *c), (handle, a, b, c))
#define FORMS_OF_GetPipelineExecutablePropertiesKHR(X, reasons) X(GetPipelineExecutablePropertiesKHR, GetPipelineExecutablePropertiesKHR, reasons, 0xffdef8d8, VkResult, (VkDevice handle, const VkPipelineInfoKHR *a, uint32_t *b, VkPipelineExecutablePropertiesKHR *c), (handle, a, b, c))
#define FORMS_OF_GetPipelineExecutableStatisticsKHR(X, reasons) X(GetPipelineExecutableStatisticsKHR, GetPipelineExecutableStatisticsKHR, reasons, 0x3e749262, VkResult, (VkDevice handle, const VkPipelineExecutableInfoKHR *a, uint32_t *b, VkPipelineExecutableStatisticKHR *c), (handle, a, b, c))
#define FORMS_OF_GetPipelineIndirectDeviceAddressNV(X, reasons) X(GetPipelineIndirectDeviceAddressNV, GetPipelineIndirectDeviceAddressNV, reasons, 0xe875d4a8, VkDeviceAddress, (VkDevice handle, const void *a), (handle, a))
#define FORMS_OF_GetPipelineIndirectMemoryRequirementsNV(X, reasons) X(GetPipelineIndirectMemoryRequirementsNV, GetPipelineIndirectMemoryRequirementsNV, reasons, 0x8f995229, void, (VkDevice handle, const VkComputePipelineCreateInfo *a, VkMemoryRequirements2 *b), (handle, a, b))
#define FORMS_OF_GetPipelineKeyKHR(X, reasons) X(GetPipelineKeyKHR, GetPipelineKeyKHR, reasons, 0x675e256e, VkResult, (VkDevice handle, const void *a, void *b), (handle, a, b))
#define FORMS_OF_GetPipelinePropertiesEXT(X, reasons) X(GetPipelinePropertiesEXT, GetPipelinePropertiesEXT, reasons, 0xe5c5ddc8, VkResult, (VkDevice handle, const VkPipelineInfoKHR *a, VkBaseOutStructure *b), (handle, a, b))
#define FORMS_OF_GetPrivateData(X, reasons) \
    X(GetPrivateData, GetPrivateData, reasons, 0xe9a91971, void, (VkDevice handle, VkObjectType a, uint64_t b, VkPrivateDataSlot c, uint64_t *d), (handle, a, b, c, d)) \
    X(GetPrivateDataEXT, GetPrivateData, reasons, 0xa9075848, void, (VkDevice handle, VkObjectType a, uint64_t b, VkPrivateDataSlot c, uint64_t *d), (handle, a, b, c, d))
#define FORMS_OF_GetQueryPoolResults(X, reasons) X(GetQueryPoolResults, GetQueryPoolResults, reasons, 0x300fc14a, VkResult, (VkDevice handle, VkQueryPool a, uint32_t b, uint32_t c, size_t d, void *e, VkDeviceSize f, VkQueryResultFlags g), (handle, a, b, c, d, e, f, g))
#define FORMS_OF_GetQueueCheckpointData2NV(X, reasons) X(GetQueueCheckpointData2NV, GetQueueCheckpointData2NV, reasons, 0xd0e192df, void, (VkQueue handle, uint32_t *a, VkCheckpointData2NV *b), (handle, a, b))
#define FORMS_OF_GetQueueCheckpointDataNV(X, reasons) X(GetQueueCheckpointDataNV, GetQueueCheckpointDataNV, reasons, 0x274abca7, void, (VkQueue handle, uint32_t *a, VkCheckpointDataNV *b), (handle, a, b))
#define FORMS_OF_GetRayTracingCaptureReplayShaderGroupHandlesKHR(X, reasons) X(GetRayTracingCaptureReplayShaderGroupHandlesKHR, GetRayTracingCaptureReplayShaderGroupHandlesKHR, reasons, 0xf1992945, VkResult, (VkDevice handle, VkPipeline a, uint32_t b, uint32_t c, size_t d, void *e), (handle, a, b, c, d, e))
#define FORMS_OF_GetRayTracingShaderGroupHandlesKHR(X, reasons) \
    X(GetRayTracingShaderGroupHandlesKHR, GetRayTracingShaderGroupHandlesKHR, reasons, 0x1ce51b26, VkResult, (VkDevice handle, VkPipeline a, uint32_t b, uint32_t c, size_t d, void *e), (handle, a, b, c, d, e)) \
    X(GetRayTracingShaderGroupHandlesNV, GetRayTracingShaderGroupHandlesKHR, reasons, 0x7321d653, VkResult, (VkDevice handle, VkPipeline a, uint32_t b, uint32_t c, size_t d, void *e), (handle, a, b, c, d, e))
#define FORMS_OF_GetRayTracingShaderGroupStackSizeKHR(X, reasons) X(GetRayTracingShaderGroupStackSizeKHR, GetRayTracingShaderGroupStackSizeKHR, reasons, 0x51021694, VkDeviceSize, (VkDevice handle, VkPipeline a, uint32_t b, VkShaderGroupShaderKHR c), (handle, a, b, c))
#define FORMS_OF_GetRefreshCycleDurationGOOGLE(X, reasons) X(GetRefreshCycleDurationGOOGLE, GetRefreshCycleDurationGOOGLE, reasons, 0x277dc056, VkResult, (VkDevice handle, VkSwapchainKHR a, VkRefreshCycleDurationGOOGLE *b), (handle, a, b))
#define FORMS_OF_GetRenderAreaGranularity(X, reasons) X(GetRenderAreaGranularity, GetRenderAreaGranularity, reasons, 0x0984abf1, void, (VkDevice handle, VkRenderPass a, VkExtent2D *b), (handle, a, b))
#define FORMS_OF_GetRenderingAreaGranularity(X, reasons) \
    X(GetRenderingAreaGranularity, GetRenderingAreaGranularity, reasons, 0x2154c31d, void, (VkDevice handle, const void *a, VkExtent2D *b), (handle, a, b)) \
    X(GetRenderingAreaGranularityKHR, GetRenderingAreaGranularity, reasons, 0x3923dda4, void, (VkDevice handle, const void *a, VkExtent2D *b), (handle, a, b))
#define FORMS_OF_GetSamplerOpaqueCaptureDescriptorDataEXT(X, reasons) X(GetSamplerOpaqueCaptureDescriptorDataEXT, GetSamplerOpaqueCaptureDescriptorDataEXT, reasons, 0x30c51247, VkResult, (VkDevice handle, const VkSamplerCaptureDescriptorDataInfoEXT *a, void *b), (handle, a, b))
#define FORMS_OF_GetScreenBufferPropertiesQNX(X, reasons) X(GetScreenBufferPropertiesQNX, GetScreenBufferPropertiesQNX, reasons, 0xfed75262, VkResult, (VkDevice handle, const void *a, void *b), (handle, a, b))
#define FORMS_OF_GetSemaphoreCounterValue(X, reasons) \
    X(GetSemaphoreCounterValue, GetSemaphoreCounterValue, reasons, 0x036431c1, VkResult, (VkDevice handle, VkSemaphore a, uint64_t *b), (handle, a, b)) \
    X(GetSemaphoreCounterValueKHR, GetSemaphoreCounterValue, reasons, 0x198479b0, VkResult, (VkDevice handle, VkSemaphore a, uint64_t *b), (handle, a, b))
#define FORMS_OF_GetSemaphoreFdKHR(X, reasons) X(GetSemaphoreFdKHR, GetSemaphoreFdKHR, reasons, 0x119d3c25, VkResult, (VkDevice handle, const VkSemaphoreGetFdInfoKHR *a, int *b), (handle, a, b))
#define FORMS_OF_GetSemaphoreWin32HandleKHR(X, reasons) X(GetSemaphoreWin32HandleKHR, GetSemaphoreWin32HandleKHR, reasons, 0x650df93c, VkResult, (VkDevice handle, const void *a, void *b), (handle, a, b))
#define FORMS_OF_GetSemaphoreZirconHandleFUCHSIA(X, reasons) X(GetSemaphoreZirconHandleFUCHSIA, GetSemaphoreZirconHandleFUCHSIA, reasons, 0xabe59ff6, VkResult, (VkDevice handle, const void *a, void *b), (handle, a, b))
#define FORMS_OF_GetShaderBinaryDataEXT(X, reasons) X(GetShaderBinaryDataEXT, GetShaderBinaryDataEXT, reasons, 0xb7a55e95, VkResult, (VkDevice handle, uint64_t a, size_t *b, void *c), (handle, a, b, c))
#define FORMS_OF_GetShaderInfoAMD(X, reasons) X(GetShaderInfoAMD, GetShaderInfoAMD, reasons, 0xd29bd973, VkResult, (VkDevice handle, VkPipeline a, VkShaderStageFlagBits b, VkShaderInfoTypeAMD c, size_t *d, void *e), (handle, a, b, c, d, e))
#define FORMS_OF_GetShaderInstrumentationValuesARM(X, reasons) X(GetShaderInstrumentationValuesARM, GetShaderInstrumentationValuesARM, reasons, 0x19ed613d, VkResult, (VkDevice handle, uint64_t a, uint32_t *b, void *c, VkFlags d), (handle, a, b, c, d))
#define FORMS_OF_GetShaderModuleCreateInfoIdentifierEXT(X, reasons) X(GetShaderModuleCreateInfoIdentifierEXT, GetShaderModuleCreateInfoIdentifierEXT, reasons, 0xa26b8c93, void, (VkDevice handle, const VkShaderModuleCreateInfo *a, VkShaderModuleIdentifierEXT *b), (handle, a, b))
#define FORMS_OF_GetShaderModuleIdentifierEXT(X, reasons) X(GetShaderModuleIdentifierEXT, GetShaderModuleIdentifierEXT, reasons, 0x3be5dd87, void, (VkDevice handle, VkShaderModule a, VkShaderModuleIdentifierEXT *b), (handle, a, b))
#define FORMS_OF_GetSleepStatusLegacyNV(X, reasons) X(GetSleepStatusLegacyNV, GetSleepStatusLegacyNV, reasons, 0xc33bd8ac, void, (VkDevice handle, VkBool32 *a), (handle, a))
#define FORMS_OF_GetSwapchainCounterEXT(X, reasons) X(GetSwapchainCounterEXT, GetSwapchainCounterEXT, reasons, 0x302569e5, VkResult, (VkDevice handle, VkSwapchainKHR a, VkSurfaceCounterFlagBitsEXT b, uint64_t *c), (handle, a, b, c))
#define FORMS_OF_GetSwapchainImagesKHR(X, reasons) X(GetSwapchainImagesKHR, GetSwapchainImagesKHR, reasons, 0xb7e4af43, VkResult, (VkDevice handle, VkSwapchainKHR a, uint32_t *b, VkImage *c), (handle, a, b, c))
#define FORMS_OF_GetSwapchainStatusKHR(X, reasons) X(GetSwapchainStatusKHR, GetSwapchainStatusKHR, reasons, 0x5596f083, VkResult, (VkDevice handle, VkSwapchainKHR a), (handle, a))
#define FORMS_OF_GetSwapchainTimeDomainPropertiesEXT(X, reasons) X(GetSwapchainTimeDomainPropertiesEXT, GetSwapchainTimeDomainPropertiesEXT, reasons, 0xeafcc5a1, VkResult, (VkDevice handle, VkSwapchainKHR a, void *b, uint64_t *c), (handle, a, b, c))
#define FORMS_OF_GetSwapchainTimingPropertiesEXT(X, reasons) X(GetSwapchainTimingPropertiesEXT, GetSwapchainTimingPropertiesEXT, reasons, 0xf05d4e9c, VkResult, (VkDevice handle, VkSwapchainKHR a, void *b, uint64_t *c), (handle, a, b, c))
#define FORMS_OF_GetTensorMemoryRequirementsARM(X, reasons) X(GetTensorMemoryRequirementsARM, GetTensorMemoryRequirementsARM, reasons, 0xbedb253e, void, (VkDevice handle, const void *a, VkMemoryRequirements2 *b), (handle, a, b))
#define FORMS_OF_GetTensorOpaqueCaptureDataARM(X, reasons) X(GetTensorOpaqueCaptureDataARM, GetTensorOpaqueCaptureDataARM, reasons, 0x3f96c78c, VkResult, (VkDevice handle, uint32_t a, const void *b, void *c), (handle, a, b, c))
#define FORMS_OF_GetTensorOpaqueCaptureDescriptorDataARM(X, reasons) X(GetTensorOpaqueCaptureDescriptorDataARM, GetTensorOpaqueCaptureDescriptorDataARM, reasons, 0x07a05987, VkResult, (VkDevice handle, const void *a, void *b), (handle, a, b))
#define FORMS_OF_GetTensorViewOpaqueCaptureDescriptorDataARM(X, reasons) X(GetTensorViewOpaqueCaptureDescriptorDataARM, GetTensorViewOpaqueCaptureDescriptorDataARM, reasons, 0x3c934486, VkResult, (VkDevice handle, const void *a, void *b), (handle, a, b))
#define FORMS_OF_GetValidationCacheDataEXT(X, reasons) X(GetValidationCacheDataEXT, GetValidationCacheDataEXT, reasons, 0x0b761148, VkResult, (VkDevice handle, VkValidationCacheEXT a, size_t *b, void *c), (handle, a, b, c))
#define FORMS_OF_GetVideoSessionMemoryRequirementsKHR(X, reasons) X(GetVideoSessionMemoryRequirementsKHR, GetVideoSessionMemoryRequirementsKHR, reasons, 0xf1b97187, VkResult, (VkDevice handle, VkVideoSessionKHR a, uint32_t *b, VkVideoSessionMemoryRequirementsKHR *c), (handle, a, b, c))
#define FORMS_OF_GetWinrtDisplayNV(X, reasons) X(GetWinrtDisplayNV, GetWinrtDisplayNV, reasons, 0x6f0cbf1c, VkResult, (VkPhysicalDevice handle, uint32_t a, VkDisplayKHR *b), (handle, a, b))
#define FORMS_OF_ImportFenceFdKHR(X, reasons) X(ImportFenceFdKHR, ImportFenceFdKHR, reasons, 0xdc1dfab5, VkResult, (VkDevice handle, const FenceImport *a), (handle, a))
#define FORMS_OF_ImportFenceWin32HandleKHR(X, reasons) X(ImportFenceWin32HandleKHR, ImportFenceWin32HandleKHR, reasons, 0xf6d01c8c, VkResult, (VkDevice handle, const FenceImport *a), (handle, a))
#define FORMS_OF_ImportSemaphoreFdKHR(X, reasons) X(ImportSemaphoreFdKHR, ImportSemaphoreFdKHR, reasons, 0xc07a1bd8, VkResult, (VkDevice handle, const SemaphoreImport *a), (handle, a))
#define FORMS_OF_ImportSemaphoreWin32HandleKHR(X, reasons) X(ImportSemaphoreWin32HandleKHR, ImportSemaphoreWin32HandleKHR, reasons, 0x03b7a903, VkResult, (VkDevice handle, const SemaphoreImport *a), (handle, a))
#define FORMS_OF_ImportSemaphoreZirconHandleFUCHSIA(X, reasons) X(ImportSemaphoreZirconHandleFUCHSIA, ImportSemaphoreZirconHandleFUCHSIA, reasons, 0xfc5f7b8f, VkResult, (VkDevice handle, const SemaphoreImport *a), (handle, a))
#define FORMS_OF_InitializePerformanceApiINTEL(X, reasons) X(InitializePerformanceApiINTEL, InitializePerformanceApiINTEL, reasons, 0x5ec63556, VkResult, (VkDevice handle, const VkInitializePerformanceApiInfoINTEL *a), (handle, a))
#define FORMS_OF_InvalidateMappedMemoryRanges(X, reasons) X(InvalidateMappedMemoryRanges, InvalidateMappedMemoryRanges, reasons, 0x242f4435, VkResult, (VkDevice handle, uint32_t a, const VkMappedMemoryRange *b), (handle, a, b))
#define FORMS_OF_LatencySleepLegacyNV(X, reasons) X(LatencySleepLegacyNV, LatencySleepLegacyNV, reasons, 0xed33a41c, void, (VkDevice handle, VkSemaphore a, uint64_t b), (handle, a, b))
#define FORMS_OF_LatencySleepNV(X, reasons) X(LatencySleepNV, LatencySleepNV, reasons, 0x2f2b0b4f, VkResult, (VkDevice handle, VkSwapchainKHR a, const void *b), (handle, a, b))
#define FORMS_OF_MapMemory(X, reasons) X(MapMemory, MapMemory, reasons, 0xeade61a3, VkResult, (VkDevice handle, VkDeviceMemory a, VkDeviceSize b, VkDeviceSize c, VkMemoryMapFlags d, void **e), (handle, a, b, c, d, e))
#define FORMS_OF_MapMemory2(X, reasons) \
    X(MapMemory2, MapMemory2, reasons, 0x4d139743, VkResult, (VkDevice handle, const void *a, void **b), (handle, a, b)) \
    X(MapMemory2KHR, MapMemory2, reasons, 0xeb122386, VkResult, (VkDevice handle, const void *a, void **b), (handle, a, b))
#define FORMS_OF_MergePipelineCaches(X, reasons) X(MergePipelineCaches, MergePipelineCaches, reasons, 0xc71137eb, VkResult, (VkDevice handle, VkPipelineCache a, uint32_t b, const VkPipelineCache *c), (handle, a, b, c))
#define FORMS_OF_MergeValidationCachesEXT(X, reasons) X(MergeValidationCachesEXT, MergeValidationCachesEXT, reasons, 0x6d50d069, VkResult, (VkDevice handle, VkValidationCacheEXT a, uint32_t b, const VkValidationCacheEXT *c), (handle, a, b, c))
#define FORMS_OF_QueueBeginDebugUtilsLabelEXT(X, reasons) X(QueueBeginDebugUtilsLabelEXT, QueueBeginDebugUtilsLabelEXT, reasons, 0x46b78797, void, (VkQueue handle, const VkDebugUtilsLabelEXT *a), (handle, a))
#define FORMS_OF_QueueBindSparse(X, reasons) X(QueueBindSparse, QueueBindSparse, reasons, 0xe4d99d8e, VkResult, (VkQueue handle, uint32_t a, const VkBindSparseInfo *b, VkFence c), (handle, a, b, c))
#define FORMS_OF_QueueEndDebugUtilsLabelEXT(X, reasons) X(QueueEndDebugUtilsLabelEXT, QueueEndDebugUtilsLabelEXT, reasons, 0x6aea05b3, void, (VkQueue handle), (handle))
#define FORMS_OF_QueueInsertDebugUtilsLabelEXT(X, reasons) X(QueueInsertDebugUtilsLabelEXT, QueueInsertDebugUtilsLabelEXT, reasons, 0x963e0d79, void, (VkQueue handle, const VkDebugUtilsLabelEXT *a), (handle, a))
#define FORMS_OF_QueueNotifyOutOfBandLegacyNV(X, reasons) X(QueueNotifyOutOfBandLegacyNV, QueueNotifyOutOfBandLegacyNV, reasons, 0x88b325ed, void, (VkQueue handle, uint32_t a), (handle, a))
#define FORMS_OF_QueueNotifyOutOfBandNV(X, reasons) X(QueueNotifyOutOfBandNV, QueueNotifyOutOfBandNV, reasons, 0x78476952, void, (VkQueue handle, const void *a), (handle, a))
#define FORMS_OF_QueuePresentKHR(X, reasons) X(QueuePresentKHR, QueuePresentKHR, reasons, 0xd55fb6bb, VkResult, (VkQueue handle, const VkPresentInfoKHR *a), (handle, a))
#define FORMS_OF_QueueSetPerfHintQCOM(X, reasons) X(QueueSetPerfHintQCOM, QueueSetPerfHintQCOM, reasons, 0x9217f6e5, VkResult, (VkQueue handle, const void *a), (handle, a))
#define FORMS_OF_QueueSetPerformanceConfigurationINTEL(X, reasons) X(QueueSetPerformanceConfigurationINTEL, QueueSetPerformanceConfigurationINTEL, reasons, 0x227fcb85, VkResult, (VkQueue handle, VkPerformanceConfigurationINTEL a), (handle, a))
#define FORMS_OF_QueueSubmit(X, reasons) X(QueueSubmit, QueueSubmit, reasons, 0xa702ecf9, VkResult, (VkQueue handle, uint32_t a, const VkSubmitInfo *b, VkFence c), (handle, a, b, c))
#define FORMS_OF_QueueSubmit2(X, reasons) \
    X(QueueSubmit2, QueueSubmit2, reasons, 0xb49ac391, VkResult, (VkQueue handle, uint32_t a, const VkSubmitInfo2 *b, VkFence c), (handle, a, b, c)) \
    X(QueueSubmit2KHR, QueueSubmit2, reasons, 0x60afde40, VkResult, (VkQueue handle, uint32_t a, const VkSubmitInfo2 *b, VkFence c), (handle, a, b, c))
#define FORMS_OF_QueueWaitIdle(X, reasons) X(QueueWaitIdle, QueueWaitIdle, reasons, 0x33b1f316, VkResult, (VkQueue handle), (handle))
#define FORMS_OF_RegisterCustomBorderColorEXT(X, reasons) X(RegisterCustomBorderColorEXT, RegisterCustomBorderColorEXT, reasons, 0x9102c8b4, VkResult, (VkDevice handle, const VkSamplerCustomBorderColorCreateInfoEXT *a, VkBool32 b, uint32_t *c), (handle, a, b, c))
#define FORMS_OF_RegisterDeviceEventEXT(X, reasons) X(RegisterDeviceEventEXT, RegisterDeviceEventEXT, reasons, 0x2effdcc2, VkResult, (VkDevice handle, const VkDeviceEventInfoEXT *a, const VkAllocationCallbacks *b, VkFence *c), (handle, a, b, c))
#define FORMS_OF_RegisterDisplayEventEXT(X, reasons) X(RegisterDisplayEventEXT, RegisterDisplayEventEXT, reasons, 0xadc421e4, VkResult, (VkDevice handle, VkDisplayKHR a, const VkDisplayEventInfoEXT *b, const VkAllocationCallbacks *c, VkFence *d), (handle, a, b, c, d))
#define FORMS_OF_ReleaseCapturedPipelineDataKHR(X, reasons) X(ReleaseCapturedPipelineDataKHR, ReleaseCapturedPipelineDataKHR, reasons, 0x89d1145a, VkResult, (VkDevice handle, const void *a, const VkAllocationCallbacks *b), (handle, a, b))
#define FORMS_OF_ReleaseDisplayEXT(X, reasons) X(ReleaseDisplayEXT, ReleaseDisplayEXT, reasons, 0x8a28db5a, VkResult, (VkPhysicalDevice handle, VkDisplayKHR a), (handle, a))
#define FORMS_OF_ReleaseFullScreenExclusiveModeEXT(X, reasons) X(ReleaseFullScreenExclusiveModeEXT, ReleaseFullScreenExclusiveModeEXT, reasons, 0xad8bf02c, VkResult, (VkDevice handle, VkSwapchainKHR a), (handle, a))
#define FORMS_OF_ReleasePerformanceConfigurationINTEL(X, reasons) X(ReleasePerformanceConfigurationINTEL, ReleasePerformanceConfigurationINTEL, reasons, 0x9c935fdd, VkResult, (VkDevice handle, VkPerformanceConfigurationINTEL a), (handle, a))
#define FORMS_OF_ReleaseProfilingLockKHR(X, reasons) X(ReleaseProfilingLockKHR, ReleaseProfilingLockKHR, reasons, 0xf4fdd0b7, void, (VkDevice handle), (handle))
#define FORMS_OF_ReleaseSwapchainImagesKHR(X, reasons) \
    X(ReleaseSwapchainImagesKHR, ReleaseSwapchainImagesKHR, reasons, 0xaf6ecc7a, VkResult, (VkDevice handle, const VkReleaseSwapchainImagesInfoEXT *a), (handle, a)) \
    X(ReleaseSwapchainImagesEXT, ReleaseSwapchainImagesKHR, reasons, 0x29712c72, VkResult, (VkDevice handle, const VkReleaseSwapchainImagesInfoEXT *a), (handle, a))
#define FORMS_OF_ResetCommandBuffer(X, reasons) X(ResetCommandBuffer, ResetCommandBuffer, reasons, 0x6ee4b1d0, VkResult, (VkCommandBuffer handle, VkCommandBufferResetFlags a), (handle, a))
#define FORMS_OF_ResetCommandPool(X, reasons) X(ResetCommandPool, ResetCommandPool, reasons, 0x32d3032c, VkResult, (VkDevice handle, VkCommandPool a, VkCommandPoolResetFlags b), (handle, a, b))
#define FORMS_OF_ResetDescriptorPool(X, reasons) X(ResetDescriptorPool, ResetDescriptorPool, reasons, 0x19c5052a, VkResult, (VkDevice handle, VkDescriptorPool a, VkDescriptorPoolResetFlags b), (handle, a, b))
#define FORMS_OF_ResetEvent(X, reasons) X(ResetEvent, ResetEvent, reasons, 0x7de046a3, VkResult, (VkDevice handle, VkEvent a), (handle, a))
#define FORMS_OF_ResetFences(X, reasons) X(ResetFences, ResetFences, reasons, 0xdbb395d3, VkResult, (VkDevice handle, uint32_t a, const VkFence *b), (handle, a, b))
#define FORMS_OF_ResetGpaSessionAMD(X, reasons) X(ResetGpaSessionAMD, ResetGpaSessionAMD, reasons, 0x36805213, VkResult, (VkDevice handle, uint64_t a), (handle, a))
#define FORMS_OF_ResetQueryPool(X, reasons) \
    X(ResetQueryPool, ResetQueryPool, reasons, 0x4f91a755, void, (VkDevice handle, VkQueryPool a, uint32_t b, uint32_t c), (handle, a, b, c)) \
    X(ResetQueryPoolEXT, ResetQueryPool, reasons, 0xa4673a84, void, (VkDevice handle, VkQueryPool a, uint32_t b, uint32_t c), (handle, a, b, c))
#define FORMS_OF_SetBufferCollectionBufferConstraintsFUCHSIA(X, reasons) X(SetBufferCollectionBufferConstraintsFUCHSIA, SetBufferCollectionBufferConstraintsFUCHSIA, reasons, 0x65252663, VkResult, (VkDevice handle, uint64_t a, const void *b), (handle, a, b))
#define FORMS_OF_SetBufferCollectionImageConstraintsFUCHSIA(X, reasons) X(SetBufferCollectionImageConstraintsFUCHSIA, SetBufferCollectionImageConstraintsFUCHSIA, reasons, 0x511c72d4, VkResult, (VkDevice handle, uint64_t a, const void *b), (handle, a, b))
#define FORMS_OF_SetDebugUtilsObjectNameEXT(X, reasons) X(SetDebugUtilsObjectNameEXT, SetDebugUtilsObjectNameEXT, reasons, 0xd89ff139, VkResult, (VkDevice handle, const VkDebugUtilsObjectNameInfoEXT *a), (handle, a))
#define FORMS_OF_SetDebugUtilsObjectTagEXT(X, reasons) X(SetDebugUtilsObjectTagEXT, SetDebugUtilsObjectTagEXT, reasons, 0x5e0dab22, VkResult, (VkDevice handle, const VkDebugUtilsObjectTagInfoEXT *a), (handle, a))
#define FORMS_OF_SetDeviceMemoryPriorityEXT(X, reasons) X(SetDeviceMemoryPriorityEXT, SetDeviceMemoryPriorityEXT, reasons, 0xc8a6efc6, void, (VkDevice handle, VkDeviceMemory a, float b), (handle, a, b))
#define FORMS_OF_SetEvent(X, reasons) X(SetEvent, SetEvent, reasons, 0xa73c166a, VkResult, (VkDevice handle, VkEvent a), (handle, a))
#define FORMS_OF_SetGpaDeviceClockModeAMD(X, reasons) X(SetGpaDeviceClockModeAMD, SetGpaDeviceClockModeAMD, reasons, 0xbb069f3b, VkResult, (VkDevice handle, void *a), (handle, a))
#define FORMS_OF_SetHdrMetadataEXT(X, reasons) X(SetHdrMetadataEXT, SetHdrMetadataEXT, reasons, 0x04d97c94, void, (VkDevice handle, uint32_t a, const VkSwapchainKHR *b, const VkHdrMetadataEXT *c), (handle, a, b, c))
#define FORMS_OF_SetLatencyMarkerLegacyNV(X, reasons) X(SetLatencyMarkerLegacyNV, SetLatencyMarkerLegacyNV, reasons, 0x6eb616ad, void, (VkDevice handle, uint64_t a, uint32_t b), (handle, a, b))
#define FORMS_OF_SetLatencyMarkerNV(X, reasons) X(SetLatencyMarkerNV, SetLatencyMarkerNV, reasons, 0xd06a9a12, void, (VkDevice handle, VkSwapchainKHR a, const void *b), (handle, a, b))
#define FORMS_OF_SetLatencySleepModeLegacyNV(X, reasons) X(SetLatencySleepModeLegacyNV, SetLatencySleepModeLegacyNV, reasons, 0xb818690f, void, (VkDevice handle, VkBool32 a, VkBool32 b, uint32_t c), (handle, a, b, c))
#define FORMS_OF_SetLatencySleepModeNV(X, reasons) X(SetLatencySleepModeNV, SetLatencySleepModeNV, reasons, 0xec9bf164, VkResult, (VkDevice handle, VkSwapchainKHR a, const void *b), (handle, a, b))
#define FORMS_OF_SetLocalDimmingAMD(X, reasons) X(SetLocalDimmingAMD, SetLocalDimmingAMD, reasons, 0xfb6098ce, void, (VkDevice handle, VkSwapchainKHR a, VkBool32 b), (handle, a, b))
#define FORMS_OF_SetPrivateData(X, reasons) \
    X(SetPrivateData, SetPrivateData, reasons, 0x8ea4745d, VkResult, (VkDevice handle, VkObjectType a, uint64_t b, VkPrivateDataSlot c, uint64_t d), (handle, a, b, c, d)) \
    X(SetPrivateDataEXT, SetPrivateData, reasons, 0xc86055ec, VkResult, (VkDevice handle, VkObjectType a, uint64_t b, VkPrivateDataSlot c, uint64_t d), (handle, a, b, c, d))
#define FORMS_OF_SetSwapchainPresentTimingQueueSizeEXT(X, reasons) X(SetSwapchainPresentTimingQueueSizeEXT, SetSwapchainPresentTimingQueueSizeEXT, reasons, 0x21473122, VkResult, (VkDevice handle, VkSwapchainKHR a, uint32_t b), (handle, a, b))
#define FORMS_OF_ShutdownLatencyDeviceLegacyNV(X, reasons) X(ShutdownLatencyDeviceLegacyNV, ShutdownLatencyDeviceLegacyNV, reasons, 0x39657283, void, (VkDevice handle), (handle))
#define FORMS_OF_SignalSemaphore(X, reasons) \
    X(SignalSemaphore, SignalSemaphore, reasons, 0x307d1a20, VkResult, (VkDevice handle, const VkSemaphoreSignalInfo *a), (handle, a)) \
    X(SignalSemaphoreKHR, SignalSemaphore, reasons, 0x31b70fcb, VkResult, (VkDevice handle, const VkSemaphoreSignalInfo *a), (handle, a))
#define FORMS_OF_SubmitDebugUtilsMessageEXT(X, reasons) X(SubmitDebugUtilsMessageEXT, SubmitDebugUtilsMessageEXT, reasons, 0xdcfcdff8, void, (VkInstance handle, VkDebugUtilsMessageSeverityFlagBitsEXT a, VkDebugUtilsMessageTypeFlagsEXT b, const VkDebugUtilsMessengerCallbackDataEXT *c), (handle, a, b, c))
#define FORMS_OF_TransitionImageLayout(X, reasons) \
    X(TransitionImageLayout, TransitionImageLayout, reasons, 0xe09b90fc, VkResult, (VkDevice handle, uint32_t a, const VkHostImageLayoutTransitionInfoEXT *b), (handle, a, b)) \
    X(TransitionImageLayoutEXT, TransitionImageLayout, reasons, 0x0c5d69f7, VkResult, (VkDevice handle, uint32_t a, const VkHostImageLayoutTransitionInfoEXT *b), (handle, a, b))
#define FORMS_OF_TrimCommandPool(X, reasons) \
    X(TrimCommandPool, TrimCommandPool, reasons, 0x59c4eabd, void, (VkDevice handle, VkCommandPool a, VkCommandPoolTrimFlags b), (handle, a, b)) \
    X(TrimCommandPoolKHR, TrimCommandPool, reasons, 0x87745984, void, (VkDevice handle, VkCommandPool a, VkCommandPoolTrimFlags b), (handle, a, b))
#define FORMS_OF_UninitializePerformanceApiINTEL(X, reasons) X(UninitializePerformanceApiINTEL, UninitializePerformanceApiINTEL, reasons, 0x51a2c77f, void, (VkDevice handle), (handle))
#define FORMS_OF_UnmapMemory(X, reasons) X(UnmapMemory, UnmapMemory, reasons, 0x45ae8caa, void, (VkDevice handle, VkDeviceMemory a), (handle, a))
#define FORMS_OF_UnmapMemory2(X, reasons) \
    X(UnmapMemory2, UnmapMemory2, reasons, 0x49c75348, VkResult, (VkDevice handle, const void *a), (handle, a)) \
    X(UnmapMemory2KHR, UnmapMemory2, reasons, 0x69ace323, VkResult, (VkDevice handle, const void *a), (handle, a))
#define FORMS_OF_UnregisterCustomBorderColorEXT(X, reasons) X(UnregisterCustomBorderColorEXT, UnregisterCustomBorderColorEXT, reasons, 0x80e56873, void, (VkDevice handle, uint32_t a), (handle, a))
#define FORMS_OF_UpdateDescriptorSetWithTemplate(X, reasons) \
    X(UpdateDescriptorSetWithTemplate, UpdateDescriptorSetWithTemplate, reasons, 0xe9650ec4, void, (VkDevice handle, VkDescriptorSet a, VkDescriptorUpdateTemplate b, const void *c), (handle, a, b, c)) \
    X(UpdateDescriptorSetWithTemplateKHR, UpdateDescriptorSetWithTemplate, reasons, 0xdecdb927, void, (VkDevice handle, VkDescriptorSet a, VkDescriptorUpdateTemplate b, const void *c), (handle, a, b, c))
#define FORMS_OF_UpdateDescriptorSets(X, reasons) X(UpdateDescriptorSets, UpdateDescriptorSets, reasons, 0x13d7722f, void, (VkDevice handle, uint32_t a, const VkWriteDescriptorSet *b, uint32_t c, const VkCopyDescriptorSet *d), (handle, a, b, c, d))
#define FORMS_OF_UpdateIndirectExecutionSetPipelineEXT(X, reasons) X(UpdateIndirectExecutionSetPipelineEXT, UpdateIndirectExecutionSetPipelineEXT, reasons, 0x911bed94, void, (VkDevice handle, uint64_t a, uint32_t b, const void *c), (handle, a, b, c))
#define FORMS_OF_UpdateIndirectExecutionSetShaderEXT(X, reasons) X(UpdateIndirectExecutionSetShaderEXT, UpdateIndirectExecutionSetShaderEXT, reasons, 0x15e51375, void, (VkDevice handle, uint64_t a, uint32_t b, const void *c), (handle, a, b, c))
#define FORMS_OF_UpdateVideoSessionParametersKHR(X, reasons) X(UpdateVideoSessionParametersKHR, UpdateVideoSessionParametersKHR, reasons, 0xba0655ad, VkResult, (VkDevice handle, VkVideoSessionParametersKHR a, const VkVideoSessionParametersUpdateInfoKHR *b), (handle, a, b))
#define FORMS_OF_WaitForFences(X, reasons) X(WaitForFences, WaitForFences, reasons, 0xe7c2c7dc, VkResult, (VkDevice handle, uint32_t a, const VkFence *b, VkBool32 c, uint64_t d), (handle, a, b, c, d))
#define FORMS_OF_WaitForPresent2KHR(X, reasons) X(WaitForPresent2KHR, WaitForPresent2KHR, reasons, 0xff77eae8, VkResult, (VkDevice handle, VkSwapchainKHR a, const void *b), (handle, a, b))
#define FORMS_OF_WaitForPresentKHR(X, reasons) X(WaitForPresentKHR, WaitForPresentKHR, reasons, 0x3c1884f0, VkResult, (VkDevice handle, VkSwapchainKHR a, uint64_t b, uint64_t c), (handle, a, b, c))
#define FORMS_OF_WaitSemaphores(X, reasons) \
    X(WaitSemaphores, WaitSemaphores, reasons, 0xc2aca738, VkResult, (VkDevice handle, const VkSemaphoreWaitInfo *a, uint64_t b), (handle, a, b)) \
    X(WaitSemaphoresKHR, WaitSemaphores, reasons, 0x0b86bd93, VkResult, (VkDevice handle, const VkSemaphoreWaitInfo *a, uint64_t b), (handle, a, b))
#define FORMS_OF_WriteAccelerationStructuresPropertiesKHR(X, reasons) X(WriteAccelerationStructuresPropertiesKHR, WriteAccelerationStructuresPropertiesKHR, reasons, 0x6485ef01, VkResult, (VkDevice handle, uint32_t a, const VkAccelerationStructureKHR *b, VkQueryType c, size_t d, void *e, size_t f), (handle, a, b, c, d, e, f))
#define FORMS_OF_WriteMicromapsPropertiesEXT(X, reasons) X(WriteMicromapsPropertiesEXT, WriteMicromapsPropertiesEXT, reasons, 0xc3e1f2e0, VkResult, (VkDevice handle, uint32_t a, const VkMicromapEXT *b, VkQueryType c, size_t d, void *e, size_t f), (handle, a, b, c, d, e, f))
#define FORMS_OF_WriteResourceDescriptorsEXT(X, reasons) X(WriteResourceDescriptorsEXT, WriteResourceDescriptorsEXT, reasons, 0x21fac61c, VkResult, (VkDevice handle, uint32_t a, const void *b, const void *c), (handle, a, b, c))
#define FORMS_OF_WriteSamplerDescriptorsEXT(X, reasons) X(WriteSamplerDescriptorsEXT, WriteSamplerDescriptorsEXT, reasons, 0x12566e46, VkResult, (VkDevice handle, uint32_t a, const VkSamplerCreateInfo *b, const void *c), (handle, a, b, c))
