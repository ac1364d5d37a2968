/* The bit strings that stand for formulas, in `universal`; docs/codes.md has them bit by bit.
 * A string of k bits is held as the number that it spells, first bit highest. */
#ifndef QBFC_FORMULA_CODE_H
#define QBFC_FORMULA_CODE_H

#include "layouts/codes/builder.h"

QBFC_API int qbfc_formula_encode(mpz_ptr code, unsigned long *k, const qbfc_formula *f);
/* Fills an empty table, which needs clearing whatever the result. QBFC_BAD_ARGUMENT if the string
 * encodes nothing; otherwise n < k. */
QBFC_API int qbfc_formula_decode(qbfc_table *table, mpz_srcptr code, unsigned long k);

/* The same for `blockwise`, whose code spells each block with its count. */
QBFC_API int qbfc_blocks_encode(mpz_ptr code, unsigned long *k, const qbfc_formula *f);
QBFC_API int qbfc_blocks_decode(qbfc_table *table, mpz_srcptr code, unsigned long k);

#endif
