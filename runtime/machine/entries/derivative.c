/* The partial derivatives of g, in doubles.
 *
 * The point is first moved up by far less than a double can tell, so that at a kink it lies on the
 * piece above, also where time runs backwards or y is folded. theta and w are then rounded, at
 * worst to doubles. The third derivative of a step is below 2^7, so all errors stay below 2^-49 of
 * the largest value in the cell. */
#include "machine/machine.h"
#include "machine/numbers/numbers.h"

#include <math.h>

/* Every double is a multiple of 2^-1074, and every kink is one of 2^-(its own bits + 2). */
enum { DERIVATIVE_NUDGE = 1200 };

static void derivative_set(qbfc_number *x, double from)
{
    MPFR_DECL_INIT(bits, 53);
    mpfr_set_d(bits, from, MPFR_RNDN);
    qbfc_number_set_mpfr(x, bits);
}

/* x 2^e, for a dyadic x. */
static long double derivative_get(const qbfc_number *x, long e)
{
    MPFR_DECL_INIT(bits, 64);
    mpfr_set_z_2exp(bits, x->p, x->e + e, MPFR_RNDN);
    return mpfr_get_ld(bits, MPFR_RNDN);
}

/* S, S' or S'' on [0, 1]. */
static long double derivative_of_step(const qbfc_step *S, long double x, int order)
{
    long double nearer = fminl(x, 1 - x), value = S->in_doubles(fmaxl(nearer, 0x1p-1074L), order);
    return x <= 0.5 || order == 1 ? value : order == 0 ? 1 - value : -value;
}

static long double derivative_of_block(const qbfc_point *p, bool in_t)
{
    const qbfc_cell *c = &p->cell;
    const qbfc_step *S = p->step;
    long double theta = derivative_get(&p->theta, 0), w = derivative_get(&p->w, 0);
    int rise = c->on_ramp ? c->G_next - c->G_here : 0;
    if (!in_t) {
        long double ramp = rise * (S->smooth ? derivative_of_step(S, w, 1) : 1);
        return scalblnl((p->falling != p->mirrored ? -ramp : ramp) *
                            derivative_of_step(S, theta, 1),
                        c->exponent + (long)(p->digit_position + p->shift) + 1);
    }
    long double bracket = c->G_here + rise * w;
    if (S->smooth && rise != 0)
        bracket =
            c->G_here * derivative_of_step(S, 1 - w, 0) + c->G_next * derivative_of_step(S, w, 0);
    return scalblnl(scalblnl(bracket * derivative_of_step(S, theta, 2),
                             c->exponent + (long)(p->block->Q + 2 * p->shift)),
                    -(long)p->scale);
}

/* Of g = +-2^shift 6 s (1 - s) clamp(y) a ln 2. It uses up p->y. */
static long double derivative_of_amplifier(qbfc_point *p, bool in_t)
{
    const long double ln2 = 0.693147180559945309417232121458176568L;
    long double s = derivative_get(&p->s, 0);
    bool clamped = qbfc_number_sign(&p->y) != 0 && qbfc_number_size(&p->y) > -(long)p->scale;
    qbfc_number_set_z(&p->w, p->gain, 0);
    long double gain = 6 * ln2 * derivative_get(&p->w, (long)p->shift);
    if (!in_t)
        return clamped ? 0 : (p->mirrored ? -gain : gain) * s * (1 - s);
    qbfc_number_clamp(&p->y, -(long)p->scale);
    return gain * (1 - 2 * s) * derivative_get(&p->y, (long)p->shift);
}

/* Moves x up by less than 2^-bits. Where no number is that long, g is too flat to show a kink. */
static void derivative_nudge(qbfc_number *x, unsigned long bits)
{
    if (bits < QBFC_MAX_BITS / 2)
        qbfc_number_add_si(x, 1, -(long)bits - DERIVATIVE_NUDGE);
}

double qbfc_derivative(const qbfc_program *program, double t, double y, bool in_t)
{
    if (qbfc_is_nan(t) || qbfc_is_nan(y))
        return NAN;
    qbfc_range caller = qbfc_range_widen();
    qbfc_point p;
    qbfc_point_init(&p, program, QBFC_EXACTLY);
    derivative_set(&p.t, t);
    derivative_set(&p.y, y);
    qbfc_locate(&p);
    /* On a block, the derivative in t is below 2^(2 depth + 4 - scale - b). */
    bool visible = p.segment != QBFC_ON_BLOCK || !in_t ||
                   qbfc_digit_bits(&p, 1) < 2 * (long)qbfc_cell_depth(&p) + DERIVATIVE_NUDGE;
    if (visible && in_t)
        derivative_nudge(&p.t, qbfc_cell_depth(&p));
    if (!in_t && p.segment == QBFC_ON_BLOCK && qbfc_cell_depth(&p) < QBFC_MAX_BITS)
        qbfc_find_column(&p);
    if (!in_t)
        derivative_nudge(&p.y, p.row > 0 ? (unsigned long)qbfc_digit_bits(&p, (unsigned long)p.row)
                                         : p.scale);
    long double value = 0;
    if (visible && qbfc_evaluate(&p) == QBFC_OK && p.segment == QBFC_ON_AMPLIFIER)
        value = derivative_of_amplifier(&p, in_t);
    else if (p.row >= 0 && (in_t || qbfc_number_sign(&p.theta) != 0))
        value = derivative_of_block(&p, in_t);
    if (p.status != QBFC_OK || (!qbfc_is_finite(y) && p.row > 0 && p.layout->stored_answer != NULL))
        value = NAN;
    qbfc_point_clear(&p);
    qbfc_range_restore(caller);
    return (double)value + 0.0;
}
