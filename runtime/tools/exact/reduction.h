/* The paper's reductions: a question becomes a point and a precision at which to ask a name of h.
 */
#ifndef QBFC_EXACT_REDUCTION_H
#define QBFC_EXACT_REDUCTION_H

#include "machine/numbers/number.h"

typedef struct {
    qbfc_number point;
    unsigned long precision;
    qbfc_number origin; /* of the question's own segments */
    /* For integrators: h(start) = 0, and h(stop) gives the same answer as h(point). */
    qbfc_number start, stop;
    int guarded; /* the answer is bit 2 of the integer, not the integer itself */
} qbfc_reduction;

QBFC_API void qbfc_reduction_init(qbfc_reduction *r);
QBFC_API void qbfc_reduction_clear(qbfc_reduction *r);
/* `question` is an index or a k-bit code, as the layout names them; with one question it is
 * ignored. QBFC_BAD_ARGUMENT if it stands for nothing. */
QBFC_API int qbfc_reduce(qbfc_reduction *r, const qbfc_program *program, mpz_srcptr question,
                         unsigned long k);
/* Turns the name's integer into 0 or 1, or leaves a table's number as it is. */
QBFC_API void qbfc_read_answer(mpz_ptr answer, const qbfc_reduction *r);

#endif
