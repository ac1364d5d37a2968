#ifndef QBFC_FORMULA_GROUPS_H
#define QBFC_FORMULA_GROUPS_H

#include "machine/tables/read_rows.h"

/* For qbfc_run_groups, at the low end of `room`. NULL if they do not fit, or psi has other rows. */
QBFC_API const int32_t *qbfc_make_groups(const qbfc_formula *f, qbfc_arena room);

#endif
