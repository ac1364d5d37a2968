/* Numbers as the user writes them. */
#ifndef QBFC_CLI_LITERAL_H
#define QBFC_CLI_LITERAL_H

#include "machine/numbers/number.h"

/* value 5^five. A power of five is multiplied out unless it passes the number's own digits by a
 * million, so `five` is 0 except in a number that is very small or very large. */
typedef struct {
    qbfc_number value;
    long five;
    int bound; /* written "<x" or ">-x": it stands for something between 0 and that */
} qbfc_literal;

QBFC_API void qbfc_literal_init(qbfc_literal *x);
QBFC_API void qbfc_literal_clear(qbfc_literal *x);
/* Returns NULL, or what is wrong with the text, as the rest of a sentence that starts with it. */
QBFC_API const char *qbfc_literal_parse(qbfc_literal *x, const char *text);
/* Whether x->value is all of x. */
QBFC_API int qbfc_literal_is_exact(const qbfc_literal *x);
/* The bits of its numerator and denominator. */
QBFC_API long qbfc_literal_bits(const qbfc_literal *x);
/* One end of an enclosure that is a few ulps wide, for rnd = MPFR_RNDD or MPFR_RNDU. */
QBFC_API void qbfc_literal_round(mpfr_ptr out, const qbfc_literal *x, mpfr_rnd_t rnd);
/* Makes x exact, by rounding it down to `precision` bits if it is not. */
QBFC_API void qbfc_literal_settle(qbfc_literal *x, mpfr_prec_t precision);

/* ---- The scanner, in scan.re ---- */

/* whole.fraction, in base 10 or 16, times radix^exponent. Each part is a span of the text. */
typedef struct {
    const char *whole, *whole_end, *fraction, *fraction_end, *exponent, *exponent_end;
    int negative, exponent_negative, base, radix;
} qbfc_factor;

/* Scans one factor, and returns its end, or NULL if there is none. */
QBFC_API const char *qbfc_scan_factor(qbfc_factor *factor, const char *text);

/* What a solver may print in place of a number. */
typedef enum { QBFC_FIELD_WORD, QBFC_FIELD_NUMBER, QBFC_FIELD_NOT_FINITE } qbfc_field;

/* A field counts as a number if it starts like one. */
QBFC_API qbfc_field qbfc_scan_field(const char *text);
/* If the line is a comment, its text; otherwise NULL. */
QBFC_API const char *qbfc_scan_comment(const char *line);

#endif
