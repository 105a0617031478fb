#include "run/doorway.h"

#include "os/os.h"
#include "os/posix/rendezvous.h"
#include "support.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/eventfd.h>
#include <sys/mman.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <unistd.h>

enum { DOORWAY_SOCKETS = 3, DOORWAY_VISITORS = 256, FIRST_VISITOR = DOORWAY_SOCKETS + 1 };

struct Doorway {
    char *address;
    char *paths[DOORWAY_SOCKETS];
    int wake;
    /* The sockets, the descriptor that ends a wait, and then the visitors. */
    struct pollfd watched[DOORWAY_SOCKETS + 1 + DOORWAY_VISITORS];
    bool served[DOORWAY_VISITORS];
    size_t visitors;
    unsigned failures;
};

static char *random_digits(size_t count)
{
    unsigned char bytes[RENDEZVOUS_SECRET_BYTES];
    char *digits = NULL;
    if (getrandom(bytes, count, 0) != (ssize_t)count)
        return NULL;
    for (size_t i = 0; i < count; i++)
        append(&digits, "%x", bytes[i] & 0xfU);
    return digits;
}

/* Any user may connect, since a child may be one. Only those who know the secret are served. */
static int listen_at(const char *name)
{
    struct sockaddr_un address;
    socklen_t size = strchr(name, ':') ? 0 : rendezvous_socket(&address, name, strlen(name));
    int listener = size ? socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0) : -1;
    if (listener < 0)
        return -1;
    if (bind(listener, (const struct sockaddr *)&address, size) != 0 || listen(listener, SOMAXCONN) != 0) {
        close(listener);
        return -1;
    }
    if (name[0] != '@')
        chmod(name, 0666);
    return listener;
}

Doorway *doorway_open(void)
{
    Doorway *doorway = must(malloc(sizeof *doorway));
    *doorway = (Doorway){.address = random_digits(RENDEZVOUS_SECRET_BYTES), .wake = eventfd(0, EFD_CLOEXEC)};
    char *suffix = random_digits(12);
    char *temporary = realpath(environment_value("TMPDIR") ? environment_value("TMPDIR") : "/tmp", NULL);
    const char *const folders[DOORWAY_SOCKETS] = {"@", temporary, "/dev/shm"};
    bool listening = false;
    for (size_t i = 0; i < DOORWAY_SOCKETS; i++) {
        char *name =
            folders[i] && suffix && doorway->address ? formatted("%s/vkimageless-%s", folders[i], suffix) : NULL;
        doorway->watched[i] = (struct pollfd){name ? listen_at(name) : -1, POLLIN, 0};
        if (doorway->watched[i].fd >= 0) {
            append(&doorway->address, ":%s", name);
            doorway->paths[i] = name[0] == '@' ? NULL : must(strdup(name));
            listening = true;
        }
        free(name);
    }
    doorway->watched[DOORWAY_SOCKETS] = (struct pollfd){doorway->wake, POLLIN, 0};
    free(temporary);
    free(suffix);
    if (listening && doorway->wake >= 0)
        return doorway;
    complain("cannot open a socket for the program's findings: %s", strerror(errno));
    doorway_close(doorway);
    return NULL;
}

const char *doorway_address(const Doorway *doorway)
{
    return doorway->address;
}

unsigned doorway_failures(const Doorway *doorway)
{
    return doorway->failures;
}

void doorway_remove_files(const Doorway *doorway)
{
    for (size_t i = 0; i < DOORWAY_SOCKETS; i++)
        if (doorway->paths[i])
            unlink(doorway->paths[i]);
}

void doorway_close(Doorway *doorway)
{
    doorway_remove_files(doorway);
    for (size_t i = 0; i < FIRST_VISITOR + doorway->visitors; i++)
        if (doorway->watched[i].fd >= 0)
            close(doorway->watched[i].fd);
    for (size_t i = 0; i < DOORWAY_SOCKETS; i++)
        free(doorway->paths[i]);
    free(doorway->address);
    free(doorway);
}

void doorway_wake(const Doorway *doorway)
{
    eventfd_write(doorway->wake, 1);
}

static bool send_descriptor(int connection, int descriptor)
{
    Parcel parcel;
    parcel_init(&parcel);
    struct cmsghdr *header = CMSG_FIRSTHDR(&parcel.message);
    *header =
        (struct cmsghdr){.cmsg_len = CMSG_LEN(sizeof descriptor), .cmsg_level = SOL_SOCKET, .cmsg_type = SCM_RIGHTS};
    memcpy(CMSG_DATA(header), &descriptor, sizeof descriptor);
    return sendmsg(connection, &parcel.message, MSG_NOSIGNAL) == 1 || errno == EPIPE; /* it may have been killed */
}

/* Sealed, so that no process can shrink it under our mapping. Null on failure. */
static Ledger *hand_out_ledger(int connection)
{
    int descriptor = memfd_create("vkimageless", MFD_CLOEXEC | MFD_ALLOW_SEALING);
    if (descriptor < 0)
        return NULL;
    void *memory = MAP_FAILED;
    if (ftruncate(descriptor, sizeof(Ledger)) == 0 && fcntl(descriptor, F_ADD_SEALS, F_SEAL_SHRINK | F_SEAL_GROW) == 0)
        memory = mmap(NULL, sizeof(Ledger), PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0);
    if (memory != MAP_FAILED && !send_descriptor(connection, descriptor)) {
        munmap(memory, sizeof(Ledger));
        memory = MAP_FAILED;
    }
    close(descriptor);
    return memory == MAP_FAILED ? NULL : memory;
}

static int process_behind(int connection)
{
    struct ucred peer = {0};
    getsockopt(connection, SOL_SOCKET, SO_PEERCRED, &peer, &(socklen_t){sizeof peer});
    return peer.pid;
}

void doorway_serve(Doorway *doorway, int milliseconds, void (*welcome)(Ledger *ledger, int process, void *context),
                   void *context)
{
    struct pollfd *visitors = doorway->watched + FIRST_VISITOR;
    for (size_t i = 0; i < DOORWAY_SOCKETS; i++)
        doorway->watched[i].events = doorway->visitors + DOORWAY_SOCKETS <= DOORWAY_VISITORS ? POLLIN : 0;
    if (poll(doorway->watched, FIRST_VISITOR + doorway->visitors, milliseconds) <= 0)
        return;

    for (size_t i = doorway->visitors; i-- > 0;) {
        if (!visitors[i].revents)
            continue;
        char message[RENDEZVOUS_SECRET_BYTES];
        ssize_t size = recv(visitors[i].fd, message, sizeof message, 0);
        bool greets =
            !doorway->served[i] && size == sizeof message && memcmp(message, doorway->address, sizeof message) == 0;
        Ledger *ledger = greets ? hand_out_ledger(visitors[i].fd) : NULL;
        if (ledger) {
            doorway->served[i] = true;
            welcome(ledger, process_behind(visitors[i].fd), context);
            continue;
        }
        doorway->failures += greets || (doorway->served[i] && size > 0);
        close(visitors[i].fd);
        visitors[i] = visitors[--doorway->visitors];
        doorway->served[i] = doorway->served[doorway->visitors];
    }
    for (size_t i = 0; i < DOORWAY_SOCKETS; i++) {
        int connection = doorway->watched[i].revents & POLLIN
                             ? accept4(doorway->watched[i].fd, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK)
                             : -1;
        if (connection >= 0) {
            doorway->served[doorway->visitors] = false;
            visitors[doorway->visitors++] = (struct pollfd){connection, POLLIN, 0};
        }
    }
}
