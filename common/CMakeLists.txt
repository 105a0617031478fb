include(../cmake/catalog.cmake)

if(WIN32)
    set(system_sources os/windows/files.c os/windows/process.c os/windows/win32.c stack/windows/code.c)
else()
    set(system_sources
        os/posix/shared.c os/posix/system.c stack/posix/code.c stack/posix/elf_identity.c stack/posix/elf_segments.c
        stack/posix/elf_step.c stack/posix/stack_memory.c)
endif()

# What the layers, the command and the unit tests share.
add_library(vkimageless_base STATIC EXCLUDE_FROM_ALL
    ${system_sources}
    base/array.c
    base/chain.c
    base/draws.c
    base/hash.c
    base/map.c
    base/memory.c
    base/registry.c
    base/text.c
    base/unknown_commands.c
    channel/channel.c
    findings/advice.c
    findings/labels.c
    findings/object.c
    findings/stable_names.c
    findings/wording.c
    loader/links.c
    objects/derivation.c
    objects/description.c
    objects/dispatch_map.c
    settings/file.c
    settings/near_misses.c
    settings/reader.c
    settings/settings.c
    settings/sources.c
    stack/stack.c)
target_include_directories(vkimageless_base PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}" "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(vkimageless_base PUBLIC ${system_libraries})
