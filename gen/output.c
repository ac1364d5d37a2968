#include "output.h"

#include "complain.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct output {
    const char *name;
    FILE *stream;
    char target[PATH_MAX], draft[PATH_MAX];
    volatile sig_atomic_t has_draft;
};

/* Static, because a signal handler must find them. */
static output outputs[2];
static size_t output_count;

static void remove_drafts(void)
{
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++) {
        if (outputs[i].has_draft)
            unlink(outputs[i].draft);
    }
}

static void end_by_signal(int number)
{
    remove_drafts();
    signal(number, SIG_DFL);
    raise(number);
}

static void guard_drafts(void)
{
    atexit(remove_drafts);
    static const int fatal[] = {SIGHUP, SIGINT, SIGTERM};
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++) {
        if (signal(fatal[i], end_by_signal) == SIG_IGN)
            signal(fatal[i], SIG_IGN);
    }
    /* These become failed writes, with a message. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

static const char *last_component(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash == NULL ? path : slash + 1;
}

/* out = the folder of `path`, followed by `name`. */
static bool beside(char out[PATH_MAX], const char *path, const char *name)
{
    char joined[PATH_MAX];
    int folder = name[0] == '/' ? 0 : (int)(last_component(path) - path);
    if (snprintf(joined, sizeof joined, "%.*s%s", folder, path, name) >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return false;
    }
    memcpy(out, joined, sizeof joined);
    return true;
}

/* The name to rename onto: a symbolic link stays, even one to a file that is not there yet. */
static bool follow_links(char target[PATH_MAX], const char *path)
{
    char link[PATH_MAX];
    bool fits = beside(target, "", path);
    for (int depth = 0; fits && depth < 40; depth++) {
        ssize_t length = readlink(target, link, sizeof link - 1);
        if (length < 0)
            return true;
        link[length] = '\0';
        fits = beside(target, target, link);
        errno = fits ? ELOOP : errno;
    }
    return false;
}

static bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* For two files that do not exist yet. */
static bool same_place(const char *a, const char *b)
{
    char first[PATH_MAX], second[PATH_MAX];
    struct stat first_folder, second_folder;
    return follow_links(first, a) && follow_links(second, b) &&
           strcmp(last_component(first), last_component(second)) == 0 &&
           beside(first, first, ".") && beside(second, second, ".") &&
           stat(first, &first_folder) == 0 && stat(second, &second_folder) == 0 &&
           same_file(&first_folder, &second_folder);
}

static bool is_standard(const char *path)
{
    return path == NULL || strcmp(path, "-") == 0;
}

static bool look_up(const char *path, int standard, struct stat *info)
{
    return (is_standard(path) ? fstat(standard, info) : stat(path, info)) == 0;
}

bool output_overwrites(const char *path, const char *other, bool other_is_input)
{
    if (!other_is_input && is_standard(path) && is_standard(other))
        return true;
    struct stat a, b;
    if (look_up(path, STDOUT_FILENO, &a))
        return S_ISREG(a.st_mode) &&
               look_up(other, other_is_input ? STDIN_FILENO : STDOUT_FILENO, &b) &&
               same_file(&a, &b);
    return !other_is_input && !is_standard(path) && !is_standard(other) && same_place(path, other);
}

/* A new file beside the target, with the permissions that the target has or would get. */
static FILE *open_draft(output *file, const struct stat *existing)
{
    if ((existing != NULL && access(file->name, W_OK) != 0) ||
        !follow_links(file->target, file->name) ||
        !beside(file->draft, file->target, ".qbfc-XXXXXX"))
        return NULL;
    int descriptor = mkstemp(file->draft);
    if (descriptor < 0)
        return NULL;
    file->has_draft = true;
    mode_t mask = umask(0);
    umask(mask);
    fchmod(descriptor, existing != NULL ? existing->st_mode & 0777 : 0666 & ~mask);
    return fdopen(descriptor, "w");
}

static bool cannot_write(const output *file)
{
    return complain("cannot write %s: %s", file->name, strerror(errno));
}

output *output_open(const char *path)
{
    if (output_count == 0)
        guard_drafts();
    output *file = &outputs[output_count++];
    file->name = is_standard(path) ? "to standard output" : path;
    struct stat info, standard;
    bool exists = !is_standard(path) && stat(path, &info) == 0;
    if (is_standard(path) ||
        (exists && fstat(STDOUT_FILENO, &standard) == 0 && same_file(&info, &standard)))
        file->stream = stdout;
    else if (exists && !S_ISREG(info.st_mode))
        file->stream = fopen(path, "w"); /* a device or a pipe cannot be replaced */
    else
        file->stream = open_draft(file, exists ? &info : NULL);
    return file->stream != NULL || cannot_write(file) ? file : NULL;
}

FILE *output_stream(const output *file)
{
    return file->stream;
}

bool output_close(output *file)
{
    bool written = !ferror(file->stream);
    return ((file->stream == stdout ? fflush(stdout) : fclose(file->stream)) == 0 && written) ||
           cannot_write(file);
}

bool output_commit(output *file)
{
    if (file->has_draft && rename(file->draft, file->target) != 0)
        return cannot_write(file);
    file->has_draft = false;
    return true;
}
