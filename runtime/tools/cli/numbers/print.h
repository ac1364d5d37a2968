/* Values on standard output. Each spelling but a name is one that literal.h reads back. */
#ifndef QBFC_CLI_PRINT_H
#define QBFC_CLI_PRINT_H

#include "machine/numbers/bounds.h"
#include "tools/cli/frame/cli.h"

enum {
    QBFC_DIGITS = 17,
    QBFC_DIGIT_BITS = 128 /* to compute with, for those digits */
};

/* In the order that --as lists them. */
enum { QBFC_AS_INT, QBFC_AS_NAME, QBFC_AS_HEX, QBFC_AS_DEC };

/* A value in the form that the user asked for: `integer` with -m, and `bounds` without. */
typedef struct {
    int scaled, as;
    unsigned long m;
    mpz_t integer;
    qbfc_bounds bounds;
} qbfc_value;

QBFC_API void qbfc_value_init(qbfc_value *value);
QBFC_API void qbfc_value_clear(qbfc_value *value);
/* Reads -m and --as. */
QBFC_API int qbfc_get_form(qbfc_cli *cli, qbfc_value *value);
/* Prints it and then the character `end`, or nothing at all. */
QBFC_API int qbfc_print_value(qbfc_cli *cli, const qbfc_value *value, int end);

QBFC_API void qbfc_print_digits(mpfr_srcptr x, int digits);
QBFC_API void qbfc_print_name(mpz_srcptr x);
/* x 2^e, exactly. */
QBFC_API void qbfc_print_hex(mpz_srcptr x, long e);
/* p/q, for a number of modest exponent. */
QBFC_API void qbfc_print_fraction(const qbfc_number *x);

/* The integer nearest to 2^m x. */
QBFC_API int qbfc_round_scaled(mpz_ptr out, mpfr_srcptr x, unsigned long m);

#endif
