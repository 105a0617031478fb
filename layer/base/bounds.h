/* The layer's stated limits. docs/limits.md says what happens past each. */
#pragma once

enum {
    MAX_ATTACHMENTS = 256,
    MAX_LISTED_FORMATS = 512,
    MAX_STRIPES = 256,
    MAX_UNUSED_SHAPES = 64,
    MAX_NAME_BYTES = 512,
    MAX_CHAIN_LENGTH = 4096,
    MAX_MUTED_IDS = 256,
    MAX_CREATION_DEPTH = 6,
    MAX_STACK_DEPTH = 16,
    MAX_STACK_FRAMES = 65536,
    MAX_COMMAND_BYTES = 1024,
    MAX_PATH_BYTES = 4096,
    MAX_SETTINGS_FILE_BYTES = 1024 * 1024,
};
