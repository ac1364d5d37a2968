/* exists>=m. The circuit has a plain existential for each, and the count is put back into the
 * prefix once that is laid out. */
#ifndef GEN_READ_COUNTS_H
#define GEN_READ_COUNTS_H

#include "read/circuit.h"

/* For the quantifier that was just applied, and whose token starts at `where`. */
void counts_add(circuit *c, place where);
/* Like circuit_prenex, which it calls. */
void counts_prenex(circuit *c);

#endif
