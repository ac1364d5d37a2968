/* The process around a command: memory, signals, MPFR's range and the MPI ranks. */
#include "machine/numbers/numbers.h"
#include "tools/cli/frame/cli.h"
#include "tools/system/system.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* GMP cannot go on without its memory, and would abort. */
static void *process_checked(void *block)
{
    if (!block) {
        fputs("error: out of memory\n", stderr);
        _exit(QBFC_EXIT_FAILURE);
    }
    return block;
}

static void *process_allocate(size_t size)
{
    return process_checked(malloc(size));
}

static void *process_reallocate(void *block, size_t old_size, size_t size)
{
    (void)old_size;
    return process_checked(realloc(block, size));
}

static void process_do_nothing(int number)
{
    (void)number;
}

/* Lets a write fail with an error instead. Unlike SIG_IGN, a handler is not passed on to the
 * programs that we start. */
static void process_survive(int number)
{
    struct sigaction action;
    memset(&action, 0, sizeof action);
    action.sa_handler = process_do_nothing;
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

int qbfc_main(const qbfc_machine *machine, int argc, char **argv)
{
    qbfc_cli cli;
    memset(&cli, 0, sizeof cli);
    cli.machine = machine;
    cli.effort.own_search = qbfc_search_with_depqbf;
    cli.execute = qbfc_execute;
    cli.name = argc > 0 ? argv[0] : "machine";

    mpfr_mp_memory_cleanup();
    mp_set_memory_functions(process_allocate, process_reallocate, NULL);
    process_survive(SIGPIPE);
    process_survive(SIGXFSZ);
    signal(SIGCHLD, SIG_DFL); /* if it is ignored, no child can be waited for */
    qbfc_guard_descriptors();

    qbfc_range caller = qbfc_range_widen();
    if (qbfc_ranks_join(&cli.effort.ranks, cli.machine)) {
        qbfc_execute(&cli, argv + (argc > 0));
        qbfc_flush(&cli);
        qbfc_ranks_leave(cli.effort.ranks);
    }
    qbfc_range_restore(caller);
    mpfr_free_cache();
    return cli.status;
}
