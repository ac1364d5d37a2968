/* g and h at the user's numbers, in the form that `out` asks for. These return the library's
 * results, and print nothing. */
#ifndef QBFC_CLI_VALUES_H
#define QBFC_CLI_VALUES_H

#include "tools/cli/numbers/literal.h"
#include "tools/cli/numbers/print.h"

QBFC_API int qbfc_value_of_g(qbfc_cli *cli, qbfc_value *out, const qbfc_number *t,
                             const qbfc_number *y);
QBFC_API int qbfc_value_of_h(qbfc_cli *cli, qbfc_value *out, const qbfc_number *t);
/* A number within 2^-m of h(t). */
QBFC_API int qbfc_near_h(qbfc_cli *cli, qbfc_number *out, const qbfc_number *t, unsigned long m);

/* g(t, y) at dyadic numbers, by the machine's own MPFR entry. */
QBFC_API int qbfc_entry_g(const qbfc_machine *machine, mpfr_ptr out, const qbfc_number *t,
                          const qbfc_number *y);

/* For numbers that cannot be held exactly. QBFC_NO_CONVERGENCE if the answer stays in doubt. */
QBFC_API int qbfc_enclosed_g(qbfc_cli *cli, qbfc_value *out, const qbfc_literal *t,
                             const qbfc_literal *y);
QBFC_API int qbfc_enclosed_h(qbfc_cli *cli, qbfc_value *out, const qbfc_literal *t);

#endif
