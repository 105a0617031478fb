#include "os/os.h"
#include "os/posix/rendezvous.h"

#include <errno.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <unistd.h>

/* A thread of the command does nothing but answer, so this passes only if the command has been stopped. */
static const struct timeval patience = {.tv_sec = 20};

static int receive_descriptor(int connection, int *descriptor)
{
    Parcel parcel;
    parcel_init(&parcel);
    ssize_t received;
    do
        received = recvmsg(connection, &parcel.message, MSG_CMSG_CLOEXEC);
    while (received < 0 && errno == EINTR);
    if (received <= 0)
        return received ? errno : ECONNREFUSED;
    const struct cmsghdr *header = CMSG_FIRSTHDR(&parcel.message);
    if (!header || header->cmsg_type != SCM_RIGHTS || header->cmsg_len != CMSG_LEN(sizeof *descriptor))
        return EMFILE;
    memcpy(descriptor, CMSG_DATA(header), sizeof *descriptor);
    return 0;
}

static int map_offered(int connection, const char *secret, size_t size, void **memory)
{
    int descriptor = -1;
    if (send(connection, secret, RENDEZVOUS_SECRET_BYTES, MSG_NOSIGNAL) < 0)
        return errno;
    int error = receive_descriptor(connection, &descriptor);
    if (error)
        return error;
    struct stat status;
    if (fstat(descriptor, &status) != 0 || (uint64_t)status.st_size != size)
        error = EPROTO;
    else if ((*memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0)) == MAP_FAILED)
        error = errno;
    close(descriptor);
    return error;
}

/* The connection, or -1. */
static int connect_to(const char *name, size_t length)
{
    struct sockaddr_un address;
    socklen_t address_size = rendezvous_socket(&address, name, length);
    int connection = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
    if (connection < 0)
        return -1;
    setsockopt(connection, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    setsockopt(connection, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
    while (connect(connection, (const struct sockaddr *)&address, address_size) != 0) {
        int error = errno;
        if (error != EINTR) {
            close(connection);
            errno = error;
            return -1;
        }
    }
    return connection;
}

int shared_memory_attach(const char *address, size_t size, void **memory)
{
    if (strcspn(address, ":") != RENDEZVOUS_SECRET_BYTES)
        return EINVAL;
    int saved = errno;
    int connection = -1;
    errno = EINVAL;
    for (const char *colon = strchr(address, ':'); colon && connection < 0; colon = strchr(colon + 1, ':'))
        connection = connect_to(colon + 1, strcspn(colon + 1, ":"));
    int error = connection < 0 ? errno : map_offered(connection, address, size, memory);
    if (connection >= 0) {
        if (error)
            send(connection, "", 1, MSG_NOSIGNAL | MSG_DONTWAIT);
        close(connection);
    }
    errno = saved;
    return error;
}

void shared_memory_detach(void *memory, size_t size)
{
    munmap(memory, size);
}
