# Makes catalog.inc from the tables of docs/rules.md: a line RULE("id", "what must hold") for each id of the layer.
# The settings use it to notice a misspelt id, and the command to describe rules in SARIF.
set(page "${PROJECT_SOURCE_DIR}/docs/rules.md")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${page}")
file(READ "${page}" text)
string(FIND "${text}" "\n## Interpretations" end)
string(SUBSTRING "${text}" 0 ${end} text)

# Semicolons and brackets would disturb CMake's lists, so they become C's escapes.
string(REPLACE "`" "" text "${text}")
string(REPLACE "\"" "\\042" text "${text}")
string(REGEX REPLACE "\\[([^]]*)\\]\\([^)]*\\)" "\\1" text "${text}")
string(REPLACE ";" "\\073" text "${text}")
string(REPLACE "[" "\\133" text "${text}")
string(REPLACE "]" "\\135" text "${text}")

set(catalog "")
string(REGEX MATCHALL "\n\\|[^\n]*" rows "${text}")
foreach(row IN LISTS rows)
    string(REGEX MATCH "^(.*)\\| ([^|]*) \\|$" row "${row}")
    set(meaning "${CMAKE_MATCH_2}")
    string(REGEX MATCHALL "(VUID|IMAGELESS|SYNC-HAZARD)-[A-Za-z0-9_-]+" ids "${CMAKE_MATCH_1}")
    foreach(id IN LISTS ids)
        string(APPEND catalog "RULE(\"${id}\", \"${meaning}\")\n")
    endforeach()
endforeach()
file(CONFIGURE OUTPUT catalog.inc CONTENT "@catalog@" @ONLY)
