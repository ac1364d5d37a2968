/* What follows from any layout: where a question's segments lie, and bounds on g there. */
#ifndef QBFC_CORE_GEOMETRY_H
#define QBFC_CORE_GEOMETRY_H

#include "machine/cells/point.h"

/* How many segments a question owns. */
static inline unsigned qbfc_run_length(const qbfc_layout *layout)
{
    return layout->segments > 0 ? layout->segments : 1;
}

/* Where they start. `question` is an index or a k-bit code, or NULL if there is only one. */
QBFC_API int qbfc_run_origin(qbfc_number *out, const qbfc_layout *layout, mpz_srcptr question,
                             unsigned long k);
/* Locates p at the start of segment i of the run that starts at `origin`. Returns p->status. */
QBFC_API int qbfc_move_along(qbfc_point *p, const qbfc_number *origin, unsigned i);
/* For a layout with one question: calls `visit` with p on each of its segments in turn. */
QBFC_API void qbfc_each_segment(const qbfc_program *program,
                                void (*visit)(qbfc_point *p, void *context), void *context);

/* A k with |g| <= 2^k from t to end. */
QBFC_API long qbfc_g_size(const qbfc_program *program, const qbfc_number *t,
                          const qbfc_number *end);
/* A Lipschitz constant of g in y, rounded up; infinite if there is none. */
QBFC_API void qbfc_lipschitz(mpfr_ptr out, const qbfc_program *program);
/* After qbfc_locate: h's last digit at t has the weight 2^-bits. */
QBFC_API int qbfc_last_digit(unsigned long *bits, const qbfc_point *p);

#endif
