#ifndef QBFC_FORMULA_SIEVE_H
#define QBFC_FORMULA_SIEVE_H

#include "machine/tables/read_rows.h"

/* Sets u->derived->sieve, if psi is made of clauses, and they are few enough for the room. */
QBFC_API void qbfc_make_sieve(const qbfc_block *u, qbfc_arena *room);

#endif
