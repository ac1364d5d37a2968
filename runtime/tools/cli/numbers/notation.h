/* Numbers on their way from the command line, and to the output. */
#ifndef QBFC_NOTATION_H
#define QBFC_NOTATION_H

#include "machine/machine.h"
#include "tools/cli/frame/cli.h"

/* ---- literal.c ---- */

/* Numbers as the user writes them. */

/* value 5^five. A power of five is multiplied out unless it passes the number's own digits by a
 * million, so `five` is 0 except in a number that is very small or very large. */
typedef struct {
    qbfc_number value;
    long five;
    bool bound; /* written "<x" or ">-x": it stands for something between 0 and that */
} qbfc_literal;

QBFC_INTERNAL void qbfc_literal_init(qbfc_literal *x);
QBFC_INTERNAL void qbfc_literal_clear(qbfc_literal *x);
/* Returns NULL, or what is wrong with the text, as the rest of a sentence that starts with it. */
QBFC_INTERNAL const char *qbfc_literal_parse(qbfc_literal *x, const char *text);
/* Whether x->value is all of x. */
QBFC_INTERNAL bool qbfc_literal_is_exact(const qbfc_literal *x);
/* The bits of its numerator and denominator. */
QBFC_INTERNAL long qbfc_literal_bits(const qbfc_literal *x);
/* One end of an enclosure that is a few ulps wide, for rnd = MPFR_RNDD or MPFR_RNDU. */
QBFC_INTERNAL void qbfc_literal_round(mpfr_ptr out, const qbfc_literal *x, mpfr_rnd_t rnd);
/* Makes x exact, by rounding it down to `precision` bits if it is not. */
QBFC_INTERNAL void qbfc_literal_settle(qbfc_literal *x, mpfr_prec_t precision);

/* ---- The scanner, in scan.re ---- */

/* whole.fraction, in base 10 or 16, times radix^exponent. Each part is a span of the text. */
typedef struct {
    const char *whole, *whole_end, *fraction, *fraction_end, *exponent, *exponent_end;
    bool negative, exponent_negative;
    int base, radix;
} qbfc_factor;

/* Scans one factor, and returns its end, or NULL if there is none. */
QBFC_INTERNAL const char *qbfc_scan_factor(qbfc_factor *factor, const char *text);

/* What a solver may print in place of a number. */
typedef enum { QBFC_FIELD_WORD, QBFC_FIELD_NUMBER, QBFC_FIELD_NOT_FINITE } qbfc_field;

/* A field counts as a number if it starts like one. */
QBFC_INTERNAL qbfc_field qbfc_scan_field(const char *text);
/* If the line is a comment, its text; otherwise NULL. */
QBFC_INTERNAL const char *qbfc_scan_comment(const char *line);

/* ---- print.c ---- */

enum {
    QBFC_DIGITS = 17,
    QBFC_DIGIT_BITS = 128,     /* to compute with, for those digits */
    QBFC_MOST_PLACES = 1 << 24 /* for --as dec; 2^-k has k decimal places */
};

/* In the order that --as lists them. */
enum { QBFC_AS_INT, QBFC_AS_NAME, QBFC_AS_HEX, QBFC_AS_DEC };

/* A value in the form that the user asked for: `integer` with -m, and `bounds` without. */
typedef struct {
    bool scaled;
    int as;
    unsigned long m;
    mpz_t integer;
    qbfc_bounds bounds;
} qbfc_value;

QBFC_INTERNAL void qbfc_value_init(qbfc_value *value);
QBFC_INTERNAL void qbfc_value_clear(qbfc_value *value);
/* Reads -m and --as. */
QBFC_INTERNAL bool qbfc_get_form(qbfc_cli *cli, qbfc_value *value);
/* Prints it and then the character `end`, or nothing at all. */
QBFC_INTERNAL bool qbfc_print_value(qbfc_cli *cli, const qbfc_value *value, int end);

QBFC_INTERNAL void qbfc_print_digits(mpfr_srcptr x, int digits);
QBFC_INTERNAL void qbfc_print_name(mpz_srcptr x);
/* x 2^e, exactly. */
QBFC_INTERNAL void qbfc_print_hex(mpz_srcptr x, long e);
/* p/q, for a number of modest exponent. */
QBFC_INTERNAL void qbfc_print_fraction(const qbfc_number *x);

/* The integer nearest to 2^m x. */
QBFC_INTERNAL int qbfc_round_scaled(mpz_ptr out, mpfr_srcptr x, unsigned long m);

/* ---- values.c ---- */

/* g and h at the user's numbers, in the form that `out` asks for. These return the library's
 * results, and print nothing. */

QBFC_INTERNAL int qbfc_value_of_g(qbfc_cli *cli, qbfc_value *out, const qbfc_number *t,
                                  const qbfc_number *y);
QBFC_INTERNAL int qbfc_value_of_h(qbfc_cli *cli, qbfc_value *out, const qbfc_number *t);
/* A number within 2^-m of h(t). */
QBFC_INTERNAL int qbfc_near_h(qbfc_cli *cli, qbfc_number *out, const qbfc_number *t,
                              unsigned long m);

/* g(t, y) at dyadic numbers, by the machine's own MPFR entry. */
QBFC_INTERNAL int qbfc_entry_g(const qbfc_machine *machine, mpfr_ptr out, const qbfc_number *t,
                               const qbfc_number *y);

/* ---- enclosed.c ---- */

/* For numbers that cannot be held exactly. QBFC_NO_CONVERGENCE if the answer stays in doubt. */
QBFC_INTERNAL int qbfc_enclosed_g(qbfc_cli *cli, qbfc_value *out, const qbfc_literal *t,
                                  const qbfc_literal *y);
QBFC_INTERNAL int qbfc_enclosed_h(qbfc_cli *cli, qbfc_value *out, const qbfc_literal *t);

/* ---- smallest.c ---- */

/* How small h(t) can be, and so how many bits it takes to see its digits. This needs only the
 * constants of t's segment, not its formula. */

/* After qbfc_move_to: h(t) is 0 or at least 2^-(digit + step), where h's last digit is 2^-digit. */
QBFC_INTERNAL int qbfc_smallest_value(unsigned long *digit, unsigned long *step,
                                      const qbfc_point *p);
/* h(t), from its values at the left and the right edge of t's cell, as multiples of 2^-digit. */
QBFC_INTERNAL int qbfc_between_edges(qbfc_bounds *out, const qbfc_point *p, mpz_srcptr left,
                                     mpz_srcptr right, unsigned long digit);

/* ---- arguments.c ---- */

/* The words of a command as numbers and codes. Any of them may be @FILE. `what` names the argument
 * in messages. */

/* The word, or the text of its file on one line, without blanks around it. The caller frees it.
 * NULL after a failure. */
QBFC_INTERNAL char *qbfc_get_text(qbfc_cli *cli, const char *word);
QBFC_INTERNAL bool qbfc_get_literal(qbfc_cli *cli, const char *what, const char *word,
                                    qbfc_literal *x);
/* A number that can be held exactly. */
QBFC_INTERNAL bool qbfc_get_exact(qbfc_cli *cli, const char *what, const char *word,
                                  qbfc_number *x);
/* A whole number from `least` to `most`. */
QBFC_INTERNAL bool qbfc_get_whole(qbfc_cli *cli, const char *what, const char *word,
                                  unsigned long least, unsigned long most, unsigned long *x);
/* The same for an option. x is left alone if it is absent. */
QBFC_INTERNAL bool qbfc_get_option(qbfc_cli *cli, qbfc_option option, unsigned long least,
                                   unsigned long most, unsigned long *x);
/* A whole number below 2^Q, or up to it if `or_end`. */
QBFC_INTERNAL bool qbfc_get_column(qbfc_cli *cli, const char *what, const char *word,
                                   unsigned long Q, bool or_end, mpz_ptr T);
/* A string of k bits, which may be spread over lines. */
QBFC_INTERNAL bool qbfc_get_code(qbfc_cli *cli, const char *word, mpz_ptr code, unsigned long *k);

#endif
