/* Plays scripts: perform DRIVER LAYERS [SETTINGS [veto|starve]] < scripts
 *
 * It reads one script a line, and answers each with a line of what the layers have said: every message as its id, a tab
 * and its text. Messages end with the byte 1e, and their newlines become 1f.
 *
 * With "veto", errors keep their calls from the driver. With "starve", a script is played again and again, and each of
 * the layer's allocations fails in turn. Each round ends with a message that has the id "round". */
#include "heap.h"
#include "script.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_heard(const Session *session)
{
    for (unsigned i = 0; i < session->count && i < HEARD_KEPT; i++) {
        printf("%s\t", session->heard[i].id);
        for (const char *at = session->heard[i].text; *at; at++)
            putchar(*at == '\n' ? 0x1f : *at);
        putchar(0x1e);
    }
}

static void close_player(Player *player)
{
    Session *session = player ? player->session : NULL;
    if (player) {
        player_close(player);
        session_close(session);
    }
}

static void starve(Setup setup, const char *script)
{
    Heap heap = {.only_layer = true};
    const VkAllocationCallbacks callbacks = heap_callbacks(&heap);
    setup.callbacks = &callbacks;
    for (size_t failing = 1;; failing++) {
        Player *player = player_open(session_open(setup));
        heap.allocations = 0;
        heap.failing = failing;
        script_play(player, script);
        print_heard(player->session);
        printf("round\t%zu\x1e", failing);
        const Heap played = heap;
        heap.failing = 0;
        close_player(player);
        if (heap.blocks)
            give_up("allocation %zu of %zu failed, and %zu blocks are left", failing, played.allocations, heap.blocks);
        if (played.allocations < failing)
            return;
    }
}

int main(int argc, char **argv)
{
    if (argc < 3)
        give_up("usage: perform DRIVER LAYERS [SETTINGS [veto|starve]] < scripts");
    const char *mode = argc > 4 ? argv[4] : "";
    const Setup base = {.driver = argv[1],
                        .layers = argv[2],
                        .settings = argc > 3 ? argv[3] : "",
                        .lenient = strcmp(mode, "veto") != 0,
                        .queues = true};
    Player *player = NULL;
    char *line = NULL;
    for (size_t capacity = 0; getline(&line, &capacity, stdin) > 0; putchar('\n'), fflush(stdout)) {
        Setup setup = script_setup(line, base);
        if (strcmp(mode, "starve") == 0) {
            starve(setup, line);
            continue;
        }
        /* After a failure of the driver, or a command that it does not know, the layer checks less. */
        bool spoils = strstr(line, "lost") || (setup.with & WITH_UNKNOWN_COMMAND) || strstr(line, "queue=32");
        if (!player || setup.with != player->session->setup.with) {
            close_player(player);
            player = player_open(session_open(setup));
        } else {
            session_forget(player->session);
        }
        script_play(player, line);
        print_heard(player->session);
        if (spoils) {
            close_player(player);
            player = NULL;
        }
    }
    close_player(player);
    free(line);
    return 0;
}
