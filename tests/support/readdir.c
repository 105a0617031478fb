/* Under qemu-user, a 32-bit program gets the 64-bit offsets of the machine's folders. The loader's readdir then fails,
 * and it finds no manifest. This one takes its place. */
#undef _FILE_OFFSET_BITS

#include <dirent.h>
#include <string.h>

__attribute__((visibility("default"))) struct dirent *readdir(DIR *dirp)
{
    static _Thread_local struct dirent narrow;
    const struct dirent64 *wide = readdir64(dirp);
    if (!wide)
        return NULL;
    narrow = (struct dirent){.d_ino = 1, .d_reclen = sizeof narrow, .d_type = wide->d_type};
    memcpy(narrow.d_name, wide->d_name, strlen(wide->d_name));
    return &narrow;
}
