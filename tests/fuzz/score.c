/* A libFuzzer target for `score`, on the paper's example. Any text gets a verdict or an error. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "f.h"
#include "qbfc/generated.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static FILE *file;
    file = file != NULL ? file : tmpfile();
    if (file == NULL || ftruncate(fileno(file), 0) != 0 ||
        pwrite(fileno(file), data, size, 0) != (ssize_t)size)
        abort();
    char name[] = "f", command[] = "score", path[32], strict[] = "--strict", json[] = "--json";
    snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));
    char *options[] = {NULL, strict, json};
    char *argv[] = {name, command, path, options[size % 3], NULL};
    int status = qbfc_main(&qbf_machine, argv[3] != NULL ? 4 : 3, argv);
    if (status != 0 && status != 1 && status != 3) /* pass, bad input, fail */
        abort();
    return 0;
}
