#include "output/draft.h"

#include "os/os.h"
#include "support.h"
#include "system/system.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK_BYTES = 2 * 1024 * 1024 }; /* more than a record has */

bool copy_lines(FILE *from, FILE *to)
{
    char *block = must(malloc(BLOCK_BYTES));
    bool good = fflush(from) == 0 && !ferror(from) && fseek(from, 0, SEEK_SET) == 0;
    for (size_t size = 0; good && (size += fread(block + size, 1, BLOCK_BYTES - size, from));) {
        size_t lines = size;
        while (lines && block[lines - 1] != '\n')
            lines--;
        lines = lines ? lines : size;
        good = fwrite(block, 1, lines, to) == lines;
        memmove(block, block + lines, size -= lines);
    }
    free(block);
    return good && !ferror(from) && fflush(to) == 0;
}

bool draft_open(Draft *draft, const char *target)
{
    int folder = (int)(file_name_of(target) - target);
    char *path = formatted("%.*s.vkimageless-%" PRIx64 ".new", folder, target, process_token());
    *draft = (Draft){file_create(path, target), target, path};
    if (draft->file)
        return true;
    int error = errno;
    free(path);
    draft->path = NULL;
    if (error == ENOSPC || path_kind(target) == PATH_MISSING)
        errno = error;
    else
        draft->file = file_create_temporary(NULL);
    return draft->file;
}

/* For a file that may be written but not replaced: one that is mounted into a container, for example. */
static bool copy_in_place(const Draft *draft)
{
    FILE *file = file_open(draft->target, "w");
    bool copied = file && copy_lines(draft->file, file);
    return file && fclose(file) == 0 && copied;
}

bool draft_close(Draft *draft, bool keep)
{
    bool whole = keep && file_flush(draft->file);
    if (whole)
        errno = 0;
    bool moved = whole && draft->path && file_replace(draft->path, draft->target);
    bool done = moved || (whole && errno != ENOSPC && copy_in_place(draft));
    int error = errno;
    fclose(draft->file);
    if (draft->path && !moved)
        file_remove(draft->path);
    free(draft->path);
    errno = error;
    return done;
}
