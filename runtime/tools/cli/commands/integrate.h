/* What solve and decide --method share: --method, --start and --rounds, and stopping on a signal.
 */
#ifndef QBFC_CLI_INTEGRATE_H
#define QBFC_CLI_INTEGRATE_H

#include "tools/cli/frame/cli.h"
#include "tools/cli/numbers/literal.h"

/* An answer within 2^-(m + QBFC_GUARD_BITS) rounds to the floor or the ceiling at m bits. */
enum { QBFC_GUARD_BITS = 2 };

/* Integrates from --start, or else from (start, 0), to `end`, and sets y to within 2^-m.
 * *is_exact tells whether y is known to have no error at all. */
QBFC_API int qbfc_integrate(qbfc_cli *cli, mpfr_ptr y, const qbfc_number *start,
                            const qbfc_literal *end, unsigned long m, bool *is_exact);

#endif
