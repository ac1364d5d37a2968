#ifndef GEN_CANONICAL_H
#define GEN_CANONICAL_H

#include "prenex.h"

/* Sorts operands, gates and conjuncts, and names each gate by what it computes, so that equal gates
 * become one. The prefix stays. Returns a QBFC_ status; after a failure u is as it was. */
int make_canonical(prenex *u);

#endif
