#include "cli/plot/gnuplot.h"
#include "cli/frame/lines.h"

#include <errno.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { GNUPLOT_NOT_FOUND = 127 }; /* how a child exits whose exec failed */

static int gnuplot_scratch_failed(qbfc_cli *cli)
{
    return qbfc_fail(cli, QBFC_EXIT_FAILURE, "cannot write a temporary file: %s", strerror(errno));
}

FILE *qbfc_scratch_file(qbfc_cli *cli)
{
    FILE *file = tmpfile();
    if (!file)
        gnuplot_scratch_failed(cli);
    return file;
}

/* Returns 0 and the wait status, or an errno. --default-settings keeps ~/.gnuplot out. */
static int gnuplot_spawn(FILE *const streams[3], int *status)
{
    char name[] = "gnuplot", option[] = "--default-settings";
    char *arguments[] = {name, option, NULL};
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error)
        return error;
    for (int i = 0; i < 3 && !error; i++)
        error = posix_spawn_file_actions_adddup2(&actions, fileno(streams[i]), i);
    pid_t child = 0;
    if (!error)
        error = posix_spawnp(&child, name, &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    while (!error && waitpid(child, status, 0) < 0)
        error = errno == EINTR ? 0 : errno;
    return error;
}

/* Its last line says what went wrong. */
static int gnuplot_failed(qbfc_cli *cli, FILE *log)
{
    char line[256];
    qbfc_quoted last = qbfc_shorten("it made no picture");
    for (rewind(log); fgets(line, sizeof line, log);)
        if (*qbfc_trim(line))
            last = qbfc_shorten(qbfc_trim(line));
    return qbfc_fail(cli, QBFC_EXIT_FAILURE, "gnuplot failed: %s", last.text);
}

static int gnuplot_draw(qbfc_cli *cli, FILE *script, FILE *picture, FILE *log)
{
    if (fflush(script) != 0 || ferror(script))
        return gnuplot_scratch_failed(cli);
    rewind(script);
    FILE *const streams[3] = {script, picture, log};
    int status = 0, error = gnuplot_spawn(streams, &status);
    if (error == ENOENT || (WIFEXITED(status) && WEXITSTATUS(status) == GNUPLOT_NOT_FOUND))
        return qbfc_fail(cli, QBFC_EXIT_FAILURE,
                         "plot needs gnuplot, which is not on the PATH; on Debian or Ubuntu, "
                         "install the package gnuplot-nox");
    if (error)
        return qbfc_fail(cli, QBFC_EXIT_FAILURE, "cannot run gnuplot: %s", strerror(error));
    if (status != 0 || fseek(picture, 0, SEEK_END) != 0 || ftell(picture) <= 0)
        return gnuplot_failed(cli, log);
    rewind(picture);
    return 1;
}

/* Closes `to`, which may be NULL. */
static int gnuplot_copy(FILE *from, FILE *to)
{
    if (!to)
        return 0;
    char buffer[BUFSIZ];
    size_t length;
    do
        length = fread(buffer, 1, sizeof buffer, from);
    while (fwrite(buffer, 1, length, to) == sizeof buffer);
    int good = !ferror(from) && !ferror(to);
    return fclose(to) == 0 && good;
}

/* The new file stands beside the old one, since rename stays within a file system. */
static int gnuplot_replace(FILE *picture, const char *path, const struct stat *old)
{
    const char *slash = strrchr(path, '/');
    int folder = slash ? (int)(slash + 1 - path) : 0;
    size_t size = (size_t)folder + 40;
    char *fresh = (char *)malloc(size);
    if (!fresh)
        return 0;
    snprintf(fresh, size, "%.*s.plot-%ld", folder, path, (long)getpid());
    FILE *out = fopen(fresh, "wbx");
    int made = out != NULL;
    int good = gnuplot_copy(picture, out) && (!old || chmod(fresh, old->st_mode & 0777) == 0) &&
               rename(fresh, path) == 0;
    int error = errno;
    if (made && !good)
        remove(fresh);
    free(fresh);
    errno = error;
    return good;
}

/* A link, a pipe or a device is written to, not replaced. */
static int gnuplot_save(qbfc_cli *cli, FILE *picture, const char *path)
{
    struct stat old;
    int exists = lstat(path, &old) == 0;
    int good = exists && !S_ISREG(old.st_mode)
                   ? gnuplot_copy(picture, fopen(path, "wb"))
                   : gnuplot_replace(picture, path, exists ? &old : NULL);
    return good || qbfc_fail(cli, QBFC_EXIT_FAILURE, "cannot write %s: %s", qbfc_quote(path).text,
                             strerror(errno));
}

int qbfc_gnuplot(qbfc_cli *cli, FILE *script, const char *path)
{
    FILE *picture = qbfc_scratch_file(cli), *log = qbfc_scratch_file(cli);
    int good = picture && log && gnuplot_draw(cli, script, picture, log) &&
               gnuplot_save(cli, picture, path);
    if (picture)
        fclose(picture);
    if (log)
        fclose(log);
    return good;
}
