/* A named pipe, as os/windows/win32.h describes it. Visitors are served one at a time. */
#include "run/doorway.h"

#include "os/os.h"
#include "os/windows/win32.h"
#include "support.h"

#include <bcrypt.h>
#include <sddl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PATIENCE_MILLISECONDS = 5000 };

struct Doorway {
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

static bool listen_anew(Doorway *doorway, DWORD flags)
{
    doorway->pipe = CreateNamedPipeA(doorway->pipe_name, PIPE_ACCESS_DUPLEX | FILE_FLAG_OVERLAPPED | flags,
                                     PIPE_TYPE_MESSAGE | PIPE_READMODE_MESSAGE | PIPE_REJECT_REMOTE_CLIENTS,
                                     PIPE_UNLIMITED_INSTANCES, 256, 256, 0, &doorway->for_anyone);
    ResetEvent(doorway->connecting.hEvent);
    if (doorway->pipe == INVALID_HANDLE_VALUE)
        return false;
    if (ConnectNamedPipe(doorway->pipe, &doorway->connecting) || GetLastError() != ERROR_IO_PENDING)
        SetEvent(doorway->connecting.hEvent);
    return true;
}

/* Any user may connect, also from a sandbox of low integrity. Only those who know the secret are served. */
Doorway *doorway_open(void)
{
    Doorway *doorway = must(calloc(1, sizeof *doorway));
    char *suffix = random_digits(16);
    doorway->address = random_digits(RENDEZVOUS_SECRET_BYTES);
    append(&doorway->address, ":\\\\.\\pipe\\vkimageless-%s", suffix);
    free(suffix);
    doorway->pipe_name = doorway->address + RENDEZVOUS_SECRET_BYTES + 1;
    doorway->for_anyone.nLength = sizeof doorway->for_anyone;
    ConvertStringSecurityDescriptorToSecurityDescriptorA("D:(A;;GA;;;WD)(A;;GA;;;RC)S:(ML;;NW;;;LW)", SDDL_REVISION_1,
                                                         &doorway->for_anyone.lpSecurityDescriptor, NULL);
    doorway->wake = must(CreateEventW(NULL, TRUE, FALSE, NULL));
    doorway->connecting.hEvent = must(CreateEventW(NULL, TRUE, FALSE, NULL));
    if (listen_anew(doorway, FILE_FLAG_FIRST_PIPE_INSTANCE))
        return doorway;
    complain("cannot open a pipe for the program's findings: %s", error_words((int)GetLastError()));
    doorway_close(doorway);
    return NULL;
}

void doorway_close(Doorway *doorway)
{
    if (doorway->pipe != INVALID_HANDLE_VALUE) {
        if (CancelIoEx(doorway->pipe, NULL))
            WaitForSingleObject(doorway->connecting.hEvent, PATIENCE_MILLISECONDS);
        CloseHandle(doorway->pipe);
    }
    CloseHandle(doorway->connecting.hEvent);
    CloseHandle(doorway->wake);
    LocalFree(doorway->for_anyone.lpSecurityDescriptor);
    free(doorway->address);
    free(doorway);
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
    (void)doorway;
}

void doorway_wake(const Doorway *doorway)
{
    SetEvent(doorway->wake);
}

/* One whole message. */
static bool transfer(HANDLE pipe, bool sending, char *bytes, DWORD size)
{
    OVERLAPPED progress = {.hEvent = must(CreateEventW(NULL, TRUE, FALSE, NULL))};
    DWORD done = 0;
    bool started =
        (sending ? WriteFile(pipe, bytes, size, NULL, &progress) : ReadFile(pipe, bytes, size, NULL, &progress)) ||
        GetLastError() == ERROR_IO_PENDING;
    if (started && WaitForSingleObject(progress.hEvent, PATIENCE_MILLISECONDS) != WAIT_OBJECT_0)
        CancelIoEx(pipe, &progress);
    bool whole = started && GetOverlappedResult(pipe, &progress, &done, TRUE) && done == size;
    CloseHandle(progress.hEvent);
    return whole;
}

/* Null on failure. */
static Ledger *hand_out_ledger(Doorway *doorway, HANDLE pipe)
{
    char name[RENDEZVOUS_NAME_BYTES] = "";
    char *digits = random_digits(RENDEZVOUS_SECRET_BYTES);
    char mapped = 0;
    snprintf(name, sizeof name, "Local\\vkimageless-%s", digits);
    free(digits);
    HANDLE section =
        CreateFileMappingA(INVALID_HANDLE_VALUE, &doorway->for_anyone, PAGE_READWRITE, 0, sizeof(Ledger), name);
    Ledger *ledger = section ? MapViewOfFile(section, FILE_MAP_WRITE, 0, 0, 0) : NULL;
    if (ledger && !(transfer(pipe, true, name, sizeof name) && transfer(pipe, false, &mapped, 1) && mapped)) {
        UnmapViewOfFile(ledger);
        ledger = NULL;
    }
    if (section)
        CloseHandle(section);
    return ledger;
}

void doorway_serve(Doorway *doorway, int milliseconds, void (*welcome)(Ledger *ledger, int process, void *context),
                   void *context)
{
    const HANDLE events[] = {doorway->connecting.hEvent, doorway->wake};
    if (WaitForMultipleObjects(COUNT_OF(events), events, FALSE, milliseconds < 0 ? INFINITE : (DWORD)milliseconds) !=
        WAIT_OBJECT_0)
        return;
    HANDLE pipe = doorway->pipe;
    doorway->failures += !listen_anew(doorway, 0);
    char secret[RENDEZVOUS_SECRET_BYTES];
    ULONG process = 0;
    GetNamedPipeClientProcessId(pipe, &process);
    if (transfer(pipe, false, secret, sizeof secret) && memcmp(secret, doorway->address, sizeof secret) == 0) {
        Ledger *ledger = hand_out_ledger(doorway, pipe);
        if (ledger)
            welcome(ledger, (int)process, context);
        doorway->failures += !ledger;
    }
    CloseHandle(pipe);
}
