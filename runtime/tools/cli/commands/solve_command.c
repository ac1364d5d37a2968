/* solve: h(T) from g alone. */
#include "tools/cli/commands/commands.h"
#include "tools/cli/numbers/notation.h"

#include <math.h>

/* 17 digits take 57 bits. The rest keep the error out of their rounding, nearly always. */
enum { SOLVE_DIGIT_BITS = 72, SOLVE_NOISE_BITS = 8 };
/* Near the edge of a cell, h may be too small for any precision. Past this, the step is not
 * integrated, but filled in between the values at the edges. */
enum { SOLVE_MOST_STEP_BITS = 1024 };

/* Prints the digits of y that are certain, given that y is within 2^-m. From h(0) = 0, m is so
 * large that all 17 are, unless h is exactly 0. From another start there may be fewer, or only a
 * ball around 0. */
static void solve_print_digits(mpfr_srcptr y, unsigned long m, bool small_is_zero)
{
    long size = mpfr_zero_p(y) || mpfr_get_exp(y) < -(long)m ? -(long)m : mpfr_get_exp(y);
    double digits = fmin((double)(size + (long)m - SOLVE_NOISE_BITS) * log10(2), QBFC_DIGITS);
    if (digits >= 1)
        qbfc_print_digits(y, (int)digits);
    else if (small_is_zero)
        putchar('0');
    else
        printf("[+/- 2^%ld]", size + 1);
    putchar('\n');
}

/* Sets `out` to the integer nearest to 2^m h(end). */
static bool solve_scaled(qbfc_cli *cli, mpz_ptr out, mpfr_ptr y, const qbfc_number *start,
                         const qbfc_literal *end, unsigned long m)
{
    bool is_exact;
    return qbfc_integrate(cli, y, start, end, m + QBFC_GUARD_BITS, &is_exact) &&
           qbfc_check(cli, qbfc_round_scaled(out, y, m));
}

/* At the edges h is a whole number of last digits, so rounding gives it exactly. */
static void solve_by_edges(qbfc_cli *cli, qbfc_value *value, mpfr_ptr y, const qbfc_number *start,
                           const qbfc_point *p, unsigned long digit)
{
    qbfc_literal left, right;
    qbfc_literal_init(&left);
    qbfc_literal_init(&right);
    mpz_t at_left;
    mpz_init(at_left);
    if (qbfc_check(cli, qbfc_cell_ends(&left.value, &right.value, &p->t, qbfc_cell_depth(p))) &&
        solve_scaled(cli, at_left, y, start, &left, digit) &&
        solve_scaled(cli, value->integer, y, start, &right, digit) &&
        qbfc_check(cli, qbfc_between_edges(&value->bounds, p, at_left, value->integer, digit)))
        qbfc_print_value(cli, value, '\n');
    mpz_clear(at_left);
    qbfc_literal_clear(&left);
    qbfc_literal_clear(&right);
}

static void solve_in_digits(qbfc_cli *cli, qbfc_value *value, mpfr_ptr y, const qbfc_number *start,
                            qbfc_literal *end)
{
    qbfc_point p;
    qbfc_point_init(&p, cli->machine, QBFC_EXACTLY);
    qbfc_literal_settle(end, qbfc_literal_bits(end) + QBFC_DIGIT_BITS);
    unsigned long digit = 0;
    unsigned long step = 0;
    if (qbfc_check(cli, qbfc_move_to(&p, &end->value)) &&
        qbfc_check(cli, qbfc_smallest_value(&digit, &step, &p))) {
        bool steep = step > SOLVE_MOST_STEP_BITS;
        unsigned long m =
            digit + (steep ? (unsigned long)SOLVE_MOST_STEP_BITS : step) + SOLVE_DIGIT_BITS;
        bool starts_at_zero = cli->option[QBFC_OPT_START] == NULL;
        bool is_exact;
        if (steep && starts_at_zero)
            solve_by_edges(cli, value, y, start, &p, digit);
        else if (qbfc_integrate(cli, y, start, end, m, &is_exact))
            solve_print_digits(y, m, starts_at_zero || (is_exact && mpfr_zero_p(y)));
    }
    qbfc_point_clear(&p);
}

static void solve_to(qbfc_cli *cli, qbfc_literal *end, qbfc_value *value, mpfr_ptr y)
{
    qbfc_number start;
    qbfc_number_init(&start);
    if (!value->scaled)
        solve_in_digits(cli, value, y, &start, end);
    else if (solve_scaled(cli, value->integer, y, &start, end, value->m))
        qbfc_print_value(cli, value, '\n');
    qbfc_number_clear(&start);
}

void qbfc_run_solve(qbfc_cli *cli)
{
    qbfc_literal end;
    qbfc_value value;
    mpfr_t y;
    qbfc_literal_init(&end);
    qbfc_value_init(&value);
    mpfr_init2(y, 64);
    if (qbfc_get_literal(cli, "t", cli->words[1] ? cli->words[1] : "1", &end) &&
        qbfc_get_form(cli, &value))
        solve_to(cli, &end, &value, y);
    qbfc_literal_clear(&end);
    qbfc_value_clear(&value);
    mpfr_clear(y);
}
