/* The constructions of the paper. A new one is a template and a line in construction.c. */
#ifndef GEN_CONSTRUCTION_H
#define GEN_CONSTRUCTION_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *name;
    const char *const *template_lines;
    size_t most_formulas;
    const char *flag;  /* what its blocks have in qbfc_block.flags, or NULL */
    bool takes_lambda; /* if not, formula k has lambda = k + 1 */
    bool takes_smooth;
    bool counting;
} construction;

/* NULL if there is none of that name. */
const construction *construction_named(const char *name);

#endif
