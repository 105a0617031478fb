#include "run/channel_server.h"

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

enum { SERVER_SOCKETS = 3, SERVER_CLIENTS = 256, FIRST_CLIENT = SERVER_SOCKETS + 1 };

struct ChannelServer {
    char *address;
    char *paths[SERVER_SOCKETS];
    int wake;
    /* The sockets, the descriptor that ends a wait, and then the clients. */
    struct pollfd watched[SERVER_SOCKETS + 1 + SERVER_CLIENTS];
    bool served[SERVER_CLIENTS];
    size_t clients;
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

ChannelServer *channel_server_open(void)
{
    ChannelServer *server = must(malloc(sizeof *server));
    *server = (ChannelServer){.address = random_digits(RENDEZVOUS_SECRET_BYTES), .wake = eventfd(0, EFD_CLOEXEC)};
    char *suffix = random_digits(12);
    char *temporary = realpath(environment_value("TMPDIR") ? environment_value("TMPDIR") : "/tmp", NULL);
    const char *const folders[SERVER_SOCKETS] = {"@", temporary, "/dev/shm"};
    bool listening = false;
    for (size_t i = 0; i < SERVER_SOCKETS; i++) {
        char *name =
            folders[i] && suffix && server->address ? formatted("%s/vkimageless-%s", folders[i], suffix) : NULL;
        server->watched[i] = (struct pollfd){name ? listen_at(name) : -1, POLLIN, 0};
        if (server->watched[i].fd >= 0) {
            append(&server->address, ":%s", name);
            server->paths[i] = name[0] == '@' ? NULL : must(strdup(name));
            listening = true;
        }
        free(name);
    }
    server->watched[SERVER_SOCKETS] = (struct pollfd){server->wake, POLLIN, 0};
    free(temporary);
    free(suffix);
    if (listening && server->wake >= 0)
        return server;
    complain("cannot open a socket for the program's findings: %s", strerror(errno));
    channel_server_close(server);
    return NULL;
}

const char *channel_server_address(const ChannelServer *server)
{
    return server->address;
}

unsigned channel_server_failures(const ChannelServer *server)
{
    return server->failures;
}

void channel_server_remove_files(const ChannelServer *server)
{
    for (size_t i = 0; i < SERVER_SOCKETS; i++)
        if (server->paths[i])
            unlink(server->paths[i]);
}

void channel_server_close(ChannelServer *server)
{
    channel_server_remove_files(server);
    for (size_t i = 0; i < FIRST_CLIENT + server->clients; i++)
        if (server->watched[i].fd >= 0)
            close(server->watched[i].fd);
    for (size_t i = 0; i < SERVER_SOCKETS; i++)
        free(server->paths[i]);
    free(server->address);
    free(server);
}

void channel_server_wake(const ChannelServer *server)
{
    eventfd_write(server->wake, 1);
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
static ChannelMemory *hand_out_memory(int connection)
{
    int descriptor = memfd_create("vkimageless", MFD_CLOEXEC | MFD_ALLOW_SEALING);
    if (descriptor < 0)
        return NULL;
    void *memory = MAP_FAILED;
    if (ftruncate(descriptor, sizeof(ChannelMemory)) == 0 &&
        fcntl(descriptor, F_ADD_SEALS, F_SEAL_SHRINK | F_SEAL_GROW) == 0)
        memory = mmap(NULL, sizeof(ChannelMemory), PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0);
    if (memory != MAP_FAILED && !send_descriptor(connection, descriptor)) {
        munmap(memory, sizeof(ChannelMemory));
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

void channel_server_serve(ChannelServer *server, int milliseconds,
                          void (*connected)(ChannelMemory *shared_memory, int process, void *context), void *context)
{
    struct pollfd *clients = server->watched + FIRST_CLIENT;
    for (size_t i = 0; i < SERVER_SOCKETS; i++)
        server->watched[i].events = server->clients + SERVER_SOCKETS <= SERVER_CLIENTS ? POLLIN : 0;
    if (poll(server->watched, FIRST_CLIENT + server->clients, milliseconds) <= 0)
        return;

    for (size_t i = server->clients; i-- > 0;) {
        if (!clients[i].revents)
            continue;
        char message[RENDEZVOUS_SECRET_BYTES];
        ssize_t size = recv(clients[i].fd, message, sizeof message, 0);
        bool knows_secret =
            !server->served[i] && size == sizeof message && memcmp(message, server->address, sizeof message) == 0;
        ChannelMemory *shared_memory = knows_secret ? hand_out_memory(clients[i].fd) : NULL;
        if (shared_memory) {
            server->served[i] = true;
            connected(shared_memory, process_behind(clients[i].fd), context);
            continue;
        }
        server->failures += knows_secret || (server->served[i] && size > 0);
        close(clients[i].fd);
        clients[i] = clients[--server->clients];
        server->served[i] = server->served[server->clients];
    }
    for (size_t i = 0; i < SERVER_SOCKETS; i++) {
        int connection = server->watched[i].revents & POLLIN
                             ? accept4(server->watched[i].fd, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK)
                             : -1;
        if (connection >= 0) {
            server->served[server->clients] = false;
            clients[server->clients++] = (struct pollfd){connection, POLLIN, 0};
        }
    }
}
