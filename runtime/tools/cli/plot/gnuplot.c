/* From a script to a picture in a file. gnuplot never learns the file's name. */
#include "tools/cli/frame/cli.h"
#include "tools/cli/plot/plot.h"
#include "tools/system/system.h"

#include <errno.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { GNUPLOT_NOT_FOUND = 127 }; /* how a child exits whose exec failed */

static bool gnuplot_scratch_failed(qbfc_cli *cli)
{
    return qbfc_fail(cli, QBFC_EXIT_FAILURE, "cannot write a temporary file: %s", strerror(errno));
}

FILE *qbfc_plot_scratch(qbfc_cli *cli)
{
    FILE *file = qbfc_scratch_file();
    if (!file)
        gnuplot_scratch_failed(cli);
    return file;
}

/* Returns 0 and the wait status, or an errno. --default-settings keeps ~/.gnuplot out. */
static int gnuplot_spawn(FILE *const streams[3], int *status)
{
    char name[] = "gnuplot";
    char option[] = "--default-settings";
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
static bool gnuplot_failed(qbfc_cli *cli, FILE *log)
{
    char line[256];
    qbfc_quoted last = qbfc_shorten("it made no picture");
    for (rewind(log); fgets(line, sizeof line, log);)
        if (*qbfc_trim(line))
            last = qbfc_shorten(qbfc_trim(line));
    return qbfc_fail(cli, QBFC_EXIT_FAILURE, "gnuplot failed: %s", last.text);
}

static bool gnuplot_draw(qbfc_cli *cli, FILE *script, FILE *picture, FILE *log)
{
    if (fflush(script) != 0 || ferror(script))
        return gnuplot_scratch_failed(cli);
    rewind(script);
    FILE *const streams[3] = {script, picture, log};
    int status = 0;
    int error = gnuplot_spawn(streams, &status);
    if (error == ENOENT || (WIFEXITED(status) && WEXITSTATUS(status) == GNUPLOT_NOT_FOUND))
        return qbfc_fail(cli, QBFC_EXIT_FAILURE,
                         "plot needs gnuplot, which is not on the PATH; on Debian or Ubuntu, "
                         "install the package gnuplot-nox");
    if (error)
        return qbfc_fail(cli, QBFC_EXIT_FAILURE, "cannot run gnuplot: %s", strerror(error));
    if (status != 0 || fseek(picture, 0, SEEK_END) != 0 || ftell(picture) <= 0)
        return gnuplot_failed(cli, log);
    rewind(picture);
    return true;
}

static bool gnuplot_save(qbfc_cli *cli, FILE *picture, const char *path)
{
    FILE *out;
    qbfc_replacement *file = qbfc_replace_begin(path, &out);
    char buffer[BUFSIZ];
    for (size_t length = sizeof buffer; file && length == sizeof buffer;)
        length = fwrite(buffer, 1, fread(buffer, 1, sizeof buffer, picture), out);
    bool good = file && qbfc_replace_end(file, qbfc_replace_close(file) && !ferror(picture));
    if (!good)
        return qbfc_fail(cli, QBFC_EXIT_FAILURE, "cannot write %s: %s", qbfc_quote(path).text,
                         strerror(errno));
    return true;
}

bool qbfc_gnuplot(qbfc_cli *cli, FILE *script, const char *path)
{
    FILE *picture = qbfc_plot_scratch(cli);
    FILE *log = qbfc_plot_scratch(cli);
    bool good = picture && log && gnuplot_draw(cli, script, picture, log) &&
                gnuplot_save(cli, picture, path);
    if (picture)
        fclose(picture);
    if (log)
        fclose(log);
    return good;
}
