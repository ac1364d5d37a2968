/* solve: h(T) from g alone. */
#include "cli/commands/integrate.h"
#include "cli/commands/view.h"
#include "cli/frame/arguments.h"
#include "cli/numbers/print.h"

#include <math.h>

/* 17 digits take 57 bits. The rest keep the error out of their rounding, nearly always. */
enum { SOLVE_DIGIT_BITS = 72, SOLVE_NOISE_BITS = 8 };

/* -log2 of a lower bound on S(theta) and 1 - S(theta). At a distance d >= 2^-k from the nearer
 * edge, both are at least d^2 for the cosine, and exp(-1/d) >= 2^(-2^(k+1)) for the smooth step. */
static int solve_step_bits(unsigned long *bits, qbfc_number *theta, int smooth)
{
    *bits = 0;
    int result = qbfc_number_cmp_si(theta, 1, -1) > 0 ? qbfc_number_complement(theta) : QBFC_OK;
    if (result != QBFC_OK || qbfc_number_sign(theta) == 0)
        return result;
    unsigned long k = (unsigned long)(1 - qbfc_number_size(theta));
    if (k > (smooth ? 32 : QBFC_MAX_BITS))
        return QBFC_TOO_LARGE;
    *bits = smooth ? 2UL << k : 2 * k;
    return QBFC_OK;
}

/* h(t) is 0 or at least 2^-bits: it is a sum of digits, of which one may be partway through a step.
 * This takes only the constants of t's segment, not its formula. */
static int solve_least_value(unsigned long *bits, const qbfc_machine *machine, const qbfc_number *t)
{
    qbfc_point p;
    qbfc_point_init(&p, machine, QBFC_EXACTLY);
    unsigned long step = 0;
    int result = qbfc_move_to(&p, t);
    if (result == QBFC_OK)
        result = qbfc_last_digit(bits, machine, &p);
    if (result == QBFC_OK && p.segment == QBFC_ON_BLOCK && p.row >= 0)
        result = solve_step_bits(&step, &p.theta, machine->smooth);
    *bits += step;
    qbfc_point_clear(&p);
    return result;
}

/* y is within 2^-m. From h(0) = 0 that gives all 17 digits; from another start, perhaps fewer. */
static void solve_print_digits(mpfr_ptr y, unsigned long m)
{
    long good_bits = mpfr_zero_p(y) ? 0 : mpfr_get_exp(y) + (long)m - SOLVE_NOISE_BITS;
    double digits = fmin((double)good_bits * log10(2), QBFC_DIGITS);
    if (digits < 1)
        mpfr_set_zero(y, 1);
    qbfc_print_digits(y, (int)fmax(digits, 1));
    putchar('\n');
}

static void solve_to(qbfc_cli *cli, qbfc_literal *end, qbfc_value *value, mpfr_ptr y)
{
    qbfc_number start;
    qbfc_number_init(&start);
    unsigned long least = 0;
    if (value->scaled) {
        if (qbfc_integrate(cli, y, &start, end, value->m + QBFC_GUARD_BITS) &&
            qbfc_check(cli, qbfc_round_scaled(value->integer, y, value->m)))
            qbfc_print_value(cli, value, '\n');
    } else {
        qbfc_literal_settle(end, qbfc_literal_bits(end) + QBFC_DIGIT_BITS);
        if (qbfc_check(cli, solve_least_value(&least, cli->machine, &end->value)) &&
            qbfc_integrate(cli, y, &start, end, least + SOLVE_DIGIT_BITS))
            solve_print_digits(y, least + SOLVE_DIGIT_BITS);
    }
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
    if (qbfc_get_literal(cli, "T", cli->words[1] ? cli->words[1] : "1", &end) &&
        qbfc_get_form(cli, &value))
        solve_to(cli, &end, &value, y);
    qbfc_literal_clear(&end);
    qbfc_value_clear(&value);
    mpfr_clear(y);
}
