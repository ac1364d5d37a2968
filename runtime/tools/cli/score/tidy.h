/* What languages print around their numbers, taken off. */
#ifndef QBFC_CLI_TIDY_H
#define QBFC_CLI_TIDY_H

#include "qbfc/program.h"

/* Stands between a ball's midpoint and its radius, with no blank on either side. */
#define QBFC_BALL '\x01'

/* Rewrites a line in place. Wrappers such as np.float64(...) and the brackets of lists go,
 * exponents get an e, and R's label [1,] goes. Between two lists, such as pairs or a list of t
 * and one of y, comes '\n'. */
QBFC_API void qbfc_tidy(char *line);
/* Whether the line ends inside the innermost list, as NumPy's do when it wraps a long row. */
QBFC_API bool qbfc_is_wrapped(const char *line);

#endif
