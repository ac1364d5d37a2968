/* Files that are written whole or not at all. Failures are reported here. */
#include "options.h"

#include "tools/system/system.h"

#include <errno.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

struct output {
    const char *name;
    FILE *stream;
    qbfc_replacement *replacement; /* NULL for standard output */
};

static output outputs[2];
static size_t output_count;

static const char *last_component(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash == NULL ? path : slash + 1;
}

static bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* For two files that do not exist yet. */
static bool same_place(const char *a, const char *b)
{
    char first[QBFC_PATH_MAX], second[QBFC_PATH_MAX];
    struct stat first_folder, second_folder;
    return qbfc_follow_links(first, a) && qbfc_follow_links(second, b) &&
           strcmp(last_component(first), last_component(second)) == 0 &&
           qbfc_beside(first, first, ".") && qbfc_beside(second, second, ".") &&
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

static bool cannot_write(const output *file)
{
    return complain("cannot write %s: %s", file->name, strerror(errno));
}

output *output_open(const char *path)
{
    /* These become failed writes, with a message. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    qbfc_assert(output_count < sizeof outputs / sizeof *outputs);
    output *file = &outputs[output_count++];
    *file = (output){is_standard(path) ? "to standard output" : path, stdout, NULL};
    struct stat info, standard;
    if (is_standard(path) || (stat(path, &info) == 0 && fstat(STDOUT_FILENO, &standard) == 0 &&
                              same_file(&info, &standard) && !S_ISCHR(info.st_mode)))
        return file;
    file->replacement = qbfc_replace_begin(path, &file->stream);
    return file->replacement != NULL || cannot_write(file) ? file : NULL;
}

FILE *output_stream(const output *file)
{
    return file->stream;
}

bool output_close(output *file)
{
    return (file->replacement != NULL ? qbfc_replace_close(file->replacement)
                                      : fflush(stdout) == 0 && !ferror(stdout)) ||
           cannot_write(file);
}

bool output_commit(output *file)
{
    return file->replacement == NULL || qbfc_replace_end(file->replacement, true) ||
           cannot_write(file);
}
