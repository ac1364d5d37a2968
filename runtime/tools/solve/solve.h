/* Which integrator serves which machine. qbfc_solve itself is declared in qbfc.h.
 *
 * It fails with QBFC_NOT_APPLICABLE where qbfc_method_objection has one; QBFC_BAD_ARGUMENT for a
 * NaN or an infinity, or for end < t, since it only goes forward; QBFC_TOO_LARGE past QBFC_MAX_BITS
 * or Picard's limit; QBFC_TOO_FEW_BITS for a t or a y that is too short; and QBFC_NO_CONVERGENCE.
 * However it ends, (t, y) is a state to go on from. */
#ifndef QBFC_SOLVE_SOLVE_H
#define QBFC_SOLVE_SOLVE_H

#include "qbfc/program.h"

/* Picard's iteration keeps a whole iterate, and refuses one that would take more bytes. */
#define QBFC_PICARD_MAX_BYTES (1L << 28)

/* "cell", "gauss", "euler" or "picard"; NULL for any other value, QBFC_FASTEST included. */
QBFC_API const char *qbfc_method_name(qbfc_method method);
/* NULL if the method applies. If not, why not, as a clause in lower case with no full stop. */
QBFC_API const char *qbfc_method_objection(const qbfc_program *program, qbfc_method method);
/* What QBFC_FASTEST stands for on this machine. */
QBFC_API qbfc_method qbfc_fastest_method(const qbfc_program *program);

/* What the runtime's own callers give to a run, and learn from it. */
typedef struct {
    const struct qbfc_hands *hands; /* threads or ranks for the cell method, or NULL */
    bool is_exact;                  /* y came out with no error at all */
    long growth;                    /* no error grows by more than 2^growth on the way */
} qbfc_run;

/* qbfc_solve on numbers that MPFR owns, whose precisions it raises as needed. */
QBFC_API int qbfc_solve_with(const qbfc_machine *machine, qbfc_method method, mpfr_ptr t,
                             mpfr_ptr y, mpfr_srcptr end, unsigned long m, const qbfc_watch *watch,
                             qbfc_run *run);

#endif
