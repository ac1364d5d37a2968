/* While long work runs, SIGINT, SIGTERM and SIGHUP only make its watch stop it, so that it can
 * say how to go on. If it has not stopped within two seconds, the signal ends the process. */
#include "tools/cli/frame/cli.h"

#include <signal.h>
#include <unistd.h>

enum { SIGNALS_COUNT = 4, SIGNALS_GRACE_SECONDS = 2 };

static const int signals_numbers[SIGNALS_COUNT] = {SIGINT, SIGTERM, SIGHUP, SIGALRM};
static struct sigaction signals_before[SIGNALS_COUNT];
static volatile sig_atomic_t signals_caught;

/* One call of MPFR can take minutes, and hears no watch. So work that has not stopped after a short
 * while is ended as the signal would have ended it. */
static void signals_handle(int number)
{
    if (number == SIGALRM) {
        number = signals_caught != 0 ? signals_caught : number;
        signal(number, SIG_DFL);
        raise(number);
    } else if (signals_caught == 0) {
        signals_caught = number;
        alarm(SIGNALS_GRACE_SECONDS);
    }
}

/* Whoever ran us under nohup wants the work to go on. */
void qbfc_catch_signals(void)
{
    struct sigaction action;
    memset(&action, 0, sizeof action);
    action.sa_handler = signals_handle;
    sigemptyset(&action.sa_mask);
    for (int i = 0; i < SIGNALS_COUNT; i++) {
        sigaction(signals_numbers[i], NULL, &signals_before[i]);
        if (signals_numbers[i] != SIGHUP || signals_before[i].sa_handler != SIG_IGN)
            sigaction(signals_numbers[i], &action, NULL);
    }
}

int qbfc_release_signals(void)
{
    for (int i = 0; i < SIGNALS_COUNT; i++) {
        if (signals_numbers[i] == SIGALRM && signals_caught != 0)
            alarm(0);
        sigaction(signals_numbers[i], &signals_before[i], NULL);
    }
    int number = signals_caught;
    signals_caught = 0;
    return number;
}

int qbfc_caught_signal(void)
{
    return signals_caught;
}
