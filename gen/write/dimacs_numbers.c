/* --emit qdimacs. The runtime has the writer, since it also feeds outside solvers; this file
 * chooses the numbers of the variables. */
#include "write/write.h"

#include "tools/exact/exact.h"

#include <stdlib.h>
#include <string.h>

/* A name's value if it is a plain decimal number from 1 to `most`, and otherwise 0. */
static int32_t number_named(const char *name, unsigned long most)
{
    if (name[0] == '0' || name[strspn(name, "0123456789")] != '\0')
        return 0;
    unsigned long value = strtoul(name, NULL, 10);
    return value <= most ? (int32_t)value : 0;
}

/* Variables that are all named by numbers keep them, unless these are so sparse that a solver,
 * which takes memory up to the largest, would suffer. */
int write_qdimacs(FILE *out, const prenex *u)
{
    const qbfc_formula *f = &u->builder.formula;
    int32_t *numbers = calloc(f->n + 1, sizeof *numbers);
    if (numbers == NULL)
        return QBFC_NO_MEMORY;
    unsigned long most = 16 * f->n + 1000000;
    unsigned long kept = 0;
    while (kept < f->n &&
           (numbers[kept] = number_named(prenex_name(u, (int32_t)kept + 1), most)) != 0)
        kept++;
    int status = qbfc_write_qdimacs(out, f, NULL, 0, kept == f->n ? numbers : NULL);
    free(numbers);
    return status;
}
