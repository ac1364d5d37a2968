/* The runtime is found from where the program is, so a build folder or an installed tree may move.
 */
#include "options.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

static bool has_file(const char *folder, const char *subfolder, const char *name)
{
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s%s/%s", folder, subfolder, name);
    return access(path, R_OK) == 0;
}

static void go_up(char *path)
{
    char *slash = strrchr(path, '/');
    if (slash != NULL)
        *slash = '\0';
}

/* With a backslash before what a shell would split or expand, as pkg-config does. */
static void print_path(FILE *out, const char *flag, const char *folder, const char *subfolder)
{
    fputs(flag, out);
    for (; *folder != '\0'; folder++) {
        if (strchr(" \t\n\"'\\$`&|;<>()*?[]#", *folder) != NULL)
            putc('\\', out);
        putc(*folder, out);
    }
    fputs(subfolder, out);
}

bool print_flags(FILE *out, const options *o)
{
    char home[PATH_MAX] = "";
    if (readlink("/proc/self/exe", home, sizeof home - 1) < 0)
        return complain("cannot tell where qbfc is installed; use 'pkg-config qbfc' instead");
    go_up(home);
    /* A build folder holds qbfc, the library and include/; a prefix has bin/, lib/ and include/. */
    const char *lib = has_file(home, "", "libqbfc.a") ? "" : "/lib";
    if (*lib != '\0')
        go_up(home);
    if (!has_file(home, "/include", "qbfc.h") || !has_file(home, lib, "libqbfc.a"))
        return complain("the runtime is not in %s: use 'make install', or --standalone", home);
    if (o->mpi && !has_file(home, lib, "libqbfc-mpi.a"))
        return complain("the MPI runtime is not built: run 'make deps-mpi mpi' first");
    if (o->cflags)
        print_path(out, "-I", home, o->libs ? "/include " : "/include");
    if (o->libs) {
        print_path(out, "-L", home, lib);
        fprintf(out, " -Wl,--gc-sections -lqbfc%s -lmpfr -lgmp -lm -pthread", o->mpi ? "-mpi" : "");
    }
    putc('\n', out);
    return true;
}
