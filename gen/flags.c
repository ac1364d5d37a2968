/* --cflags and --libs. The runtime is found from where the program is, so a build folder or an
 * installed tree may move. */
#include "options.h"
#include "places.h" /* from the Makefile */

#include <limits.h>
#include <string.h>
#include <unistd.h>
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

typedef struct {
    char text[PATH_MAX];
} folder;

/* False if the system does not tell. */
static bool find_own_folder(folder *home)
{
    char program[PATH_MAX] = "/proc/self/exe";
#ifdef __APPLE__
    uint32_t size = sizeof program;
    _NSGetExecutablePath(program, &size);
#endif
    if (realpath(program, home->text) == NULL)
        return false;
    *strrchr(home->text, '/') = '\0';
    return true;
}

/* Whether the folder that lies that way from home has the file. */
static bool find_folder(folder *found, const folder *home, const char *way, const char *file)
{
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", home->text, way);
    if (realpath(path, found->text) == NULL)
        return false;
    snprintf(path, sizeof path, "%s/%s", found->text, file);
    return access(path, R_OK) == 0;
}

/* With a backslash before what a shell would split or expand, as pkg-config does. */
static void print_path(FILE *out, const char *flag, const char *path)
{
    fputs(flag, out);
    for (; *path != '\0'; path++) {
        if (strchr(" \t\n\"'\\$`&|;<>()*?[]#", *path) != NULL)
            putc('\\', out);
        putc(*path, out);
    }
}

bool print_flags(FILE *out, const options *o)
{
    folder home;
    folder lib;
    folder include;
    if (!find_own_folder(&home))
        return complain("cannot tell where qbfc is installed; use 'pkg-config qbfc' instead");
    /* A build folder holds qbfc, the library and include/. */
    bool is_build = find_folder(&lib, &home, ".", "libqbfc.a") &&
                    find_folder(&include, &home, "include", "qbfc.h");
    const char *to_lib = is_build ? "." : LIB_FROM_BIN;
    if (!is_build && !(find_folder(&lib, &home, to_lib, "libqbfc.a") &&
                       find_folder(&include, &home, INCLUDE_FROM_BIN, "qbfc.h")))
        return complain("the runtime is not in %s/%s: use 'make install', or --standalone",
                        home.text, to_lib);
    if (o->mpi && !find_folder(&lib, &home, to_lib, "libqbfc-mpi.a"))
        return complain("the MPI runtime is not built: run 'make deps-mpi mpi' first");
    if (o->cflags)
        print_path(out, "-I", include.text);
    if (o->libs) {
        print_path(out, o->cflags ? " -L" : "-L", lib.text);
        fprintf(out, " " DROP_UNUSED " -lqbfc%s " RUNTIME_LIBS, o->mpi ? "-mpi" : "");
    }
    putc('\n', out);
    return true;
}
