/* Condition 3. In a cell of width 2^-depth, h moves by about 2^-unit. A central difference over
 * 2^-fine of the cell, of values that are right to 2^-(unit + fine + 40), is then within
 * 2^(depth - unit - 39) of h', since the third derivative of a step is below 2^8. h must also be
 * continuous at the cell's edges: that is what ties the closed form of H to the machine's G. */
#include "tools/cli/frame/cli.h"
#include "tools/cli/numbers/notation.h"
#include "tools/cli/verify/probe.h"
#include "tools/exact/exact.h"

/* The difference quotient has a step of 2^-FINE of a cell, and h has that many guard bits. An error
 * of 2^-TOLERANCE of the cell's scale passes, which leaves room above the bound argued above. */
enum { EQUATION_FINE = 40, EQUATION_TOLERANCE = 30 };

typedef struct {
    long depth, unit, fine, m;
    long gain; /* an amplifier's k-th derivative is 2^(k gain) times larger */
    qbfc_number t, y, left, right;
    mpfr_t a, b, g;
} equation_cell;

static long equation_amplifier_unit(qbfc_probe *probe)
{
    unsigned long last = 0;
    qbfc_bounds h;
    qbfc_bounds_init(&h, 32);
    qbfc_probe_note(probe, qbfc_last_digit(&last, &probe->point));
    if (probe->status == QBFC_OK)
        probe->status =
            qbfc_h_bounds(probe->cli->machine, &h, &probe->point.t, qbfc_new_stage(probe->cli));
    long unit = probe->status || qbfc_bounds_is_zero(&h) ? (long)last : -qbfc_bounds_size(&h);
    qbfc_bounds_clear(&h);
    return unit;
}

static void equation_measure(qbfc_probe *probe, equation_cell *c)
{
    const qbfc_point *p = &probe->point;
    c->depth = (long)qbfc_cell_depth(p);
    c->gain = c->unit = 0;
    if (p->segment.kind == QBFC_ON_AMPLIFIER) {
        c->gain = (long)mpz_sizeinbase(p->segment.gain, 2);
        c->unit = equation_amplifier_unit(probe);
    } else if (p->segment.kind == QBFC_ON_BLOCK) {
        c->unit = qbfc_digit_bits(p, p->row > 0 ? (unsigned long)p->row + 1 : 1);
    }
    c->fine = EQUATION_FINE + c->gain;
    c->m = c->unit + c->fine + EQUATION_FINE;
}

/* h, that many times 2^-fine of a cell after t. */
static void equation_near(qbfc_probe *probe, equation_cell *c, mpfr_ptr h, const qbfc_number *t,
                          long steps)
{
    qbfc_number_set(&c->t, t);
    qbfc_probe_note(probe, qbfc_number_add_si(&c->t, steps, -c->depth - c->fine));
    qbfc_probe_h(probe, h, &c->t, c->m);
}

static void equation_check_slope(qbfc_probe *probe, equation_cell *c)
{
    const qbfc_number *t = &probe->point.t;
    qbfc_probe_h(probe, c->a, t, c->m);
    qbfc_number_set_mpfr(&c->y, c->a);
    qbfc_probe_g(probe, c->g, t, &c->y);

    MPFR_DECL_INIT(slope, QBFC_DIGIT_BITS);
    equation_near(probe, c, c->a, t, -1);
    equation_near(probe, c, c->b, t, 1);
    mpfr_sub(slope, c->b, c->a, MPFR_RNDN);
    mpfr_mul_2si(slope, slope, c->depth + c->fine - 1, MPFR_RNDN);
    if (!qbfc_within(slope, c->g, c->depth - c->unit + c->gain - EQUATION_TOLERANCE))
        qbfc_probe_fault(probe, "h' is not g(t, h)", t);
}

static int equation_name(mpz_ptr out, unsigned long m, void *context)
{
    const qbfc_number *x = (const qbfc_number *)context;
    qbfc_assert(qbfc_number_is_dyadic(x));
    long shift = x->e + (long)m;
    if (shift < 0)
        mpz_fdiv_q_2exp(out, x->p, (mp_bitcnt_t)-shift);
    else
        mpz_mul_2exp(out, x->p, (mp_bitcnt_t)shift);
    return 0;
}

/* The oracle machine must name the same g. */
static void equation_check_oracle(qbfc_probe *probe, equation_cell *c)
{
    long m = c->unit - c->depth + EQUATION_TOLERANCE;
    if (m < 0 || m > QBFC_MAX_BITS / 2)
        return;
    qbfc_name t = {equation_name, &probe->point.t};
    qbfc_name y = {equation_name, &c->y};
    MPFR_DECL_INIT(named, QBFC_DIGIT_BITS);
    mpz_t answer;
    mpz_init(answer);
    qbfc_probe_note(probe, probe->cli->machine->g_oracle(answer, (unsigned long)m, t, y));
    mpfr_set_z_2exp(named, answer, -m, MPFR_RNDN);
    mpz_clear(answer);
    if (!qbfc_within(named, c->g, -m))
        qbfc_probe_fault(probe, "the oracle machine does not name g", &probe->point.t);
}

static void equation_check_edge(qbfc_probe *probe, equation_cell *c, const qbfc_number *edge,
                                long inward)
{
    equation_near(probe, c, c->a, edge, 0);
    equation_near(probe, c, c->b, edge, inward);
    if (!qbfc_within(c->a, c->b, -c->unit - EQUATION_TOLERANCE))
        qbfc_probe_fault(probe, "h jumps", edge);
}

static void equation_check_cell(qbfc_probe *probe, equation_cell *c)
{
    equation_measure(probe, c);
    equation_check_slope(probe, c);
    equation_check_oracle(probe, c);
    if (probe->point.segment.kind != QBFC_ON_BLOCK)
        return;
    qbfc_probe_note(probe,
                    qbfc_cell_ends(&c->left, &c->right, &probe->point.t, (unsigned long)c->depth));
    equation_check_edge(probe, c, &c->left, 1);
    equation_check_edge(probe, c, &c->right, -1);
}

void qbfc_verify_equation(qbfc_probe *probe)
{
    equation_cell c;
    qbfc_number *numbers[] = {&c.t, &c.y, &c.left, &c.right};
    for (size_t i = 0; i < sizeof numbers / sizeof(qbfc_number *); i++)
        qbfc_number_init(numbers[i]);
    mpfr_inits2(QBFC_DIGIT_BITS, c.a, c.b, c.g, (mpfr_ptr)NULL);

    const qbfc_number *start = &probe->view.reduction.start;
    qbfc_probe_h(probe, c.a, start, (long)probe->view.reduction.precision);
    if (!mpfr_zero_p(c.a))
        qbfc_probe_fault(probe, "h is not 0", start);
    while (qbfc_probe_next(probe, true))
        equation_check_cell(probe, &c);

    for (size_t i = 0; i < sizeof numbers / sizeof(qbfc_number *); i++)
        qbfc_number_clear(numbers[i]);
    mpfr_clears(c.a, c.b, c.g, (mpfr_ptr)NULL);
}
