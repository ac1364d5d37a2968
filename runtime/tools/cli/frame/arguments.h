/* The words of a command as numbers and codes. Any of them may be @FILE. `what` names the argument
 * in messages. */
#ifndef QBFC_CLI_ARGUMENTS_H
#define QBFC_CLI_ARGUMENTS_H

#include "tools/cli/frame/cli.h"
#include "tools/cli/numbers/literal.h"

/* The word, or the text of its file on one line, without blanks around it. The caller frees it.
 * NULL after a failure. */
QBFC_API char *qbfc_get_text(qbfc_cli *cli, const char *word);
QBFC_API int qbfc_get_literal(qbfc_cli *cli, const char *what, const char *word, qbfc_literal *x);
/* A number that can be held exactly. */
QBFC_API int qbfc_get_exact(qbfc_cli *cli, const char *what, const char *word, qbfc_number *x);
/* A whole number from `least` to `most`. */
QBFC_API int qbfc_get_whole(qbfc_cli *cli, const char *what, const char *word, unsigned long least,
                            unsigned long most, unsigned long *x);
/* The same for an option. x is left alone if it is absent. */
QBFC_API int qbfc_get_option(qbfc_cli *cli, qbfc_option option, unsigned long least,
                             unsigned long most, unsigned long *x);
/* A whole number below 2^Q, or up to it if `or_end`. */
QBFC_API int qbfc_get_column(qbfc_cli *cli, const char *what, const char *word, unsigned long Q,
                             int or_end, mpz_ptr T);
/* A string of k bits, which may be spread over lines. */
QBFC_API int qbfc_get_code(qbfc_cli *cli, const char *word, mpz_ptr code, unsigned long *k);

#endif
