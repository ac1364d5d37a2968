/* An outside QBF solver. Its standard input is a temporary file that has already lost its name, so
 * nothing is left behind however we end, no write can meet a closed pipe, and a solver that wants a
 * file can be given /dev/stdin. It stays in our process group, where Ctrl-C reaches it. */
#include "common/watch.h"
#include "tools/exact/exact.h"
#include "tools/exact/search/search.h"
#include "tools/system/system.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

extern char **environ;

enum { SOLVER_TRUE = 10, SOLVER_FALSE = 20, SOLVER_QUOTED = 120 };
enum { SOLVER_FIRST_NAP = 50000, SOLVER_LONGEST_NAP = 20000000, SOLVER_NAPS_OF_GRACE = 25 };

static int solver_fail(qbfc_effort *effort, const char *what, int error)
{
    snprintf(effort->failure, sizeof effort->failure, "%s '%.100s': %s", what, effort->solver[0],
             strerror(error));
    return QBFC_SOLVER_FAILED;
}

/* Returns 0 or an errno. */
static int solver_spawn(pid_t *child, char *const *arguments, FILE *question, FILE *complaints)
{
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error != 0)
        return error;
    error = posix_spawn_file_actions_adddup2(&actions, fileno(question), STDIN_FILENO);
    if (error == 0)
        error = posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    if (error == 0)
        error = posix_spawn_file_actions_adddup2(&actions, fileno(complaints), STDERR_FILENO);
    if (error == 0)
        error = posix_spawnp(child, arguments[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

/* SIGTERM first, so that a solver may clear up after itself. */
static void solver_end(pid_t child)
{
    const struct timespec nap = {0, SOLVER_LONGEST_NAP};
    kill(child, SIGTERM);
    for (int i = 0; i < SOLVER_NAPS_OF_GRACE; i++) {
        nanosleep(&nap, NULL);
        if (waitpid(child, NULL, WNOHANG) != 0)
            return;
    }
    kill(child, SIGKILL);
    while (waitpid(child, NULL, 0) < 0 && errno == EINTR)
        continue;
}

/* The watch is asked even when the solver has ended, since one signal may have reached us both. */
static int solver_wait(int *ending, pid_t child, qbfc_effort *effort)
{
    struct timespec nap = {0, SOLVER_FIRST_NAP};
    for (;;) {
        pid_t ended = waitpid(child, ending, WNOHANG);
        if (ended < 0)
            return solver_fail(effort, "cannot wait for the solver", errno);
        if (qbfc_watch_stops(&effort->watch, -INFINITY)) {
            if (ended == 0)
                solver_end(child);
            return QBFC_STOPPED;
        }
        if (ended != 0)
            return QBFC_OK;
        nanosleep(&nap, NULL);
        if (nap.tv_nsec < SOLVER_LONGEST_NAP)
            nap.tv_nsec += nap.tv_nsec / 4;
    }
}

/* Quotes the first line of the solver's standard error, made safe for a terminal. */
static int solver_failure(qbfc_effort *effort, int ending, FILE *complaints)
{
    char line[SOLVER_QUOTED];
    rewind(complaints);
    if (fgets(line, sizeof line, complaints) == NULL)
        line[0] = '\0';
    line[strcspn(line, "\r\n")] = '\0';
    for (char *c = line; *c != '\0'; c++)
        if (*c < ' ' || *c > '~')
            *c = '?';
    char end[60];
    if (WIFEXITED(ending))
        snprintf(end, sizeof end, "gave no verdict: exit status %d, not 10 or 20",
                 WEXITSTATUS(ending));
    else
        snprintf(end, sizeof end, "was killed by signal %d", WTERMSIG(ending));
    snprintf(effort->failure, sizeof effort->failure, "the solver '%.60s' %s%s%.110s",
             effort->solver[0], end, line[0] != '\0' ? "; it said: " : "", line);
    return QBFC_SOLVER_FAILED;
}

static int solver_ask(int *truth, const qbfc_job *job, qbfc_effort *effort, FILE *question,
                      FILE *complaints)
{
    int status = qbfc_write_qdimacs(question, job->f, job->values, job->fixed, NULL);
    if (status != QBFC_OK)
        return status;
    if (fflush(question) != 0 || ferror(question) || lseek(fileno(question), 0, SEEK_SET) != 0)
        return solver_fail(effort, "cannot write the temporary file for the solver", errno);
    pid_t child = 0;
    int ending = 0;
    int error = solver_spawn(&child, effort->solver, question, complaints);
    if (error != 0)
        return solver_fail(effort, "cannot start the solver", error);
    status = solver_wait(&ending, child, effort);
    if (status != QBFC_OK)
        return status;
    int verdict = WIFEXITED(ending) ? WEXITSTATUS(ending) : 0;
    if (verdict != SOLVER_TRUE && verdict != SOLVER_FALSE)
        return solver_failure(effort, ending, complaints);
    *truth = verdict == SOLVER_TRUE;
    return QBFC_OK;
}

int qbfc_job_outsource(int *truth, const qbfc_job *job, qbfc_effort *effort)
{
    FILE *question = qbfc_scratch_file();
    FILE *complaints = question == NULL ? NULL : qbfc_scratch_file();
    int status = complaints == NULL
                     ? solver_fail(effort, "cannot make a file in TMPDIR for the solver", errno)
                     : solver_ask(truth, job, effort, question, complaints);
    if (complaints != NULL)
        fclose(complaints);
    if (question != NULL)
        fclose(question);
    return status;
}
