include("${CMAKE_CURRENT_LIST_DIR}/vkimageless-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/vkimageless-add-test.cmake")
