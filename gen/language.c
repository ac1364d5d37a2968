/* The languages in which qbfc can write g, beside C, and the name of what such a file defines. */
#include "construction.h"

#include "options.h"
#include "write/write.h"

#include <ctype.h>

/* psi is one function, on which compilers of Julia and C++ spend more than linear time. At these
 * limits they take a few seconds. */
static const language languages[] = {
    {.name = "python",
     .template_name = "languages/python",
     .most_rows = 65536,
     .longest_name = SIZE_MAX},
    {.name = "julia",
     .template_name = "languages/julia",
     .reserved_words = "languages/reserved/julia",
     .most_rows = 1024,
     .longest_name = SIZE_MAX,
     .default_unit = "QBF"},
    {.name = "c++",
     .template_name = "languages/cpp",
     .reserved_words = "languages/reserved/cpp",
     .most_rows = 2048,
     .longest_name = SIZE_MAX},
    {.name = "matlab",
     .template_name = "languages/matlab",
     .reserved_words = "languages/reserved/matlab",
     .most_rows = 65536,
     .longest_name = 63,
     .function_file_suffix = ".m"},
};

const language *language_named(const char *name)
{
    for (size_t i = 0; i < sizeof languages / sizeof *languages; i++)
        if (strcmp(languages[i].name, name) == 0)
            return &languages[i];
    return NULL;
}

static bool has_word(const char *line, const char *word)
{
    while (*line != '\0') {
        size_t length = strcspn(line, " ");
        if (length == strlen(word) && strncmp(line, word, length) == 0)
            return true;
        line += length;
        line += strspn(line, " ");
    }
    return false;
}

static bool is_reserved(const language *l, const char *name)
{
    if (l->reserved_words == NULL)
        return false;
    for (const char *const *line = embedded_lines(l->reserved_words); *line != NULL; line++) {
        bool is_comment = **line == '@';
        if (!is_comment && has_word(*line, name))
            return true;
    }
    return false;
}

static bool is_free_name(const language *l, const char *name)
{
    size_t length = strlen(name);
    if (!isalpha((unsigned char)name[0]) || length > l->longest_name)
        return false;
    for (size_t i = 0; i < length; i++)
        if (!isalnum((unsigned char)name[i]) && name[i] != '_')
            return false;
    return !is_reserved(l, name);
}

/* Stores the name of the file at `path` without its suffix, if that suffix is the given one. */
static bool take_stem(unit_name *stem, const char *path, const char *suffix)
{
    if (path == NULL)
        return false;
    const char *slash = strrchr(path, '/');
    const char *file = slash != NULL ? slash + 1 : path;
    const char *dot = strrchr(file, '.');
    if (dot == NULL || strcmp(dot, suffix) != 0)
        return false;
    snprintf(stem->text, sizeof stem->text, "%.*s", (int)(dot - file), file);
    return true;
}

const char *language_name_unit(const language *l, const char *prefix, const char *path,
                               unit_name *room)
{
    const char *unit = prefix;
    const char *remedy = "--prefix";
    if (l->function_file_suffix != NULL) {
        unit = room->text;
        if (take_stem(room, path, l->function_file_suffix))
            remedy = "name for the file: a letter, then at most 62 letters, digits or '_'";
        else
            snprintf(room->text, sizeof room->text, "%s_g", prefix);
    } else if (l->default_unit != NULL && strcmp(prefix, DEFAULT_PREFIX) == 0) {
        unit = l->default_unit;
    }
    if (is_free_name(l, unit))
        return unit;
    complain("'%s' is no free name in %s; choose another %s", unit, l->name, remedy);
    return NULL;
}
