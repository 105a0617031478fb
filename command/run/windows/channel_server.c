/* A named pipe, as os/windows/win32.h describes it. Clients are served one at a time. */
#include "run/channel_server.h"

#include "os/os.h"
#include "os/windows/win32.h"
#include "support.h"

#include <bcrypt.h>
#include <sddl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TIMEOUT_MILLISECONDS = 5000 };

struct ChannelServer {
    char *address;
    const char *pipe_name; /* within the address */
    SECURITY_ATTRIBUTES for_anyone;
    HANDLE pipe, wake;
    OVERLAPPED connecting;
    unsigned failures;
};

static char *random_digits(size_t count)
{
    unsigned char bytes[RENDEZVOUS_SECRET_BYTES];
    char *digits = NULL;
    must(BCryptGenRandom(NULL, bytes, (ULONG)count, BCRYPT_USE_SYSTEM_PREFERRED_RNG) == 0 ? bytes : NULL);
    for (size_t i = 0; i < count; i++)
        append(&digits, "%x", bytes[i] & 0xfU);
    return digits;
}

static bool listen_again(ChannelServer *server, DWORD flags)
{
    server->pipe = CreateNamedPipeA(server->pipe_name, PIPE_ACCESS_DUPLEX | FILE_FLAG_OVERLAPPED | flags,
                                    PIPE_TYPE_MESSAGE | PIPE_READMODE_MESSAGE | PIPE_REJECT_REMOTE_CLIENTS,
                                    PIPE_UNLIMITED_INSTANCES, 256, 256, 0, &server->for_anyone);
    ResetEvent(server->connecting.hEvent);
    if (server->pipe == INVALID_HANDLE_VALUE)
        return false;
    if (ConnectNamedPipe(server->pipe, &server->connecting) || GetLastError() != ERROR_IO_PENDING)
        SetEvent(server->connecting.hEvent);
    return true;
}

/* Any user may connect, also from a sandbox of low integrity. Only those who know the secret are served. */
ChannelServer *channel_server_open(void)
{
    ChannelServer *server = must(calloc(1, sizeof *server));
    char *suffix = random_digits(16);
    server->address = random_digits(RENDEZVOUS_SECRET_BYTES);
    append(&server->address, ":\\\\.\\pipe\\vkimageless-%s", suffix);
    free(suffix);
    server->pipe_name = server->address + RENDEZVOUS_SECRET_BYTES + 1;
    server->for_anyone.nLength = sizeof server->for_anyone;
    ConvertStringSecurityDescriptorToSecurityDescriptorA("D:(A;;GA;;;WD)(A;;GA;;;RC)S:(ML;;NW;;;LW)", SDDL_REVISION_1,
                                                         &server->for_anyone.lpSecurityDescriptor, NULL);
    server->wake = must(CreateEventW(NULL, TRUE, FALSE, NULL));
    server->connecting.hEvent = must(CreateEventW(NULL, TRUE, FALSE, NULL));
    if (listen_again(server, FILE_FLAG_FIRST_PIPE_INSTANCE))
        return server;
    complain("cannot open a pipe for the program's findings: %s", error_words((int)GetLastError()));
    channel_server_close(server);
    return NULL;
}

void channel_server_close(ChannelServer *server)
{
    if (server->pipe != INVALID_HANDLE_VALUE) {
        if (CancelIoEx(server->pipe, NULL))
            WaitForSingleObject(server->connecting.hEvent, TIMEOUT_MILLISECONDS);
        CloseHandle(server->pipe);
    }
    CloseHandle(server->connecting.hEvent);
    CloseHandle(server->wake);
    LocalFree(server->for_anyone.lpSecurityDescriptor);
    free(server->address);
    free(server);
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
    (void)server;
}

void channel_server_wake(const ChannelServer *server)
{
    SetEvent(server->wake);
}

/* One whole message. */
static bool transfer(HANDLE pipe, bool sending, char *bytes, DWORD size)
{
    OVERLAPPED progress = {.hEvent = must(CreateEventW(NULL, TRUE, FALSE, NULL))};
    DWORD done = 0;
    bool started =
        (sending ? WriteFile(pipe, bytes, size, NULL, &progress) : ReadFile(pipe, bytes, size, NULL, &progress)) ||
        GetLastError() == ERROR_IO_PENDING;
    if (started && WaitForSingleObject(progress.hEvent, TIMEOUT_MILLISECONDS) != WAIT_OBJECT_0)
        CancelIoEx(pipe, &progress);
    bool whole = started && GetOverlappedResult(pipe, &progress, &done, TRUE) && done == size;
    CloseHandle(progress.hEvent);
    return whole;
}

/* Null on failure. */
static ChannelMemory *hand_out_memory(ChannelServer *server, HANDLE pipe)
{
    char name[RENDEZVOUS_NAME_BYTES] = "";
    char *digits = random_digits(RENDEZVOUS_SECRET_BYTES);
    char mapped = 0;
    snprintf(name, sizeof name, "Local\\vkimageless-%s", digits);
    free(digits);
    HANDLE section =
        CreateFileMappingA(INVALID_HANDLE_VALUE, &server->for_anyone, PAGE_READWRITE, 0, sizeof(ChannelMemory), name);
    ChannelMemory *shared_memory = section ? MapViewOfFile(section, FILE_MAP_WRITE, 0, 0, 0) : NULL;
    if (shared_memory && !(transfer(pipe, true, name, sizeof name) && transfer(pipe, false, &mapped, 1) && mapped)) {
        UnmapViewOfFile(shared_memory);
        shared_memory = NULL;
    }
    if (section)
        CloseHandle(section);
    return shared_memory;
}

void channel_server_serve(ChannelServer *server, int milliseconds,
                          void (*connected)(ChannelMemory *shared_memory, int process, void *context), void *context)
{
    const HANDLE events[] = {server->connecting.hEvent, server->wake};
    if (WaitForMultipleObjects(COUNT_OF(events), events, FALSE, milliseconds < 0 ? INFINITE : (DWORD)milliseconds) !=
        WAIT_OBJECT_0)
        return;
    HANDLE pipe = server->pipe;
    server->failures += !listen_again(server, 0);
    char secret[RENDEZVOUS_SECRET_BYTES];
    ULONG process = 0;
    GetNamedPipeClientProcessId(pipe, &process);
    if (transfer(pipe, false, secret, sizeof secret) && memcmp(secret, server->address, sizeof secret) == 0) {
        ChannelMemory *shared_memory = hand_out_memory(server, pipe);
        if (shared_memory)
            connected(shared_memory, (int)process, context);
        server->failures += !shared_memory;
    }
    CloseHandle(pipe);
}
