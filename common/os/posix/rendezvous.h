/* How a process gets shared memory from the command on POSIX systems. The command shares this file.
 *
 * The address is "SECRET:SOCKET:SOCKET...". The command listens on several sockets because a child may not see its
 * temporary folder, or may be in another network namespace, where abstract sockets are not the same. A process connects
 * to the first that it can, sends the secret, and receives a descriptor to map. If it cannot map that, it says so with
 * one more message. It keeps no descriptor, so there is none for the program to close. */
#pragma once

#include <stddef.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>

enum { RENDEZVOUS_SECRET_BYTES = 32 };

/* A name that starts with "@" is abstract. Returns the size of the address, or 0 for a name that is too long. */
static inline socklen_t rendezvous_socket(struct sockaddr_un *address, const char *name, size_t length)
{
    *address = (struct sockaddr_un){.sun_family = AF_UNIX};
    if (!length || length >= sizeof address->sun_path)
        return 0;
    memcpy(address->sun_path, name, length);
    if (name[0] == '@')
        address->sun_path[0] = '\0';
    return (socklen_t)(offsetof(struct sockaddr_un, sun_path) + length);
}

/* A message of one byte that carries one descriptor. Must not be moved. */
typedef struct {
    struct msghdr message;
    struct iovec part;
    char byte;
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(int))];
} Parcel;

static inline void parcel_init(Parcel *parcel)
{
    *parcel = (Parcel){.message = {.msg_iov = &parcel->part,
                                   .msg_iovlen = 1,
                                   .msg_control = parcel->control,
                                   .msg_controllen = sizeof parcel->control},
                       .part = {&parcel->byte, 1}};
}
