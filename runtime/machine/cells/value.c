/* Multiplies out a filled cell, or an amplifier, as an interval that holds g. */
#include "machine/cells/point.h"

/* Multiplies by 1 - 2w, or by the smooth 1 - 2 S(w) = S(1 - w) - S(w). That
 * difference is at least |1/2 - w| in size, since S is steeper than 1 between 1/4 and 3/4, so it
 * loses no more bits than 1/2 - w has leading zeros. */
static int value_crossing(qbfc_bounds *out, const qbfc_step *S, const qbfc_number *w)
{
    qbfc_assert(qbfc_number_sign(w) > 0);
    qbfc_number linear;
    qbfc_number_init(&linear);
    qbfc_number_set(&linear, w);
    qbfc_number_shift(&linear, 1);
    int status = qbfc_number_complement(&linear);
    int sign = qbfc_number_sign(&linear);
    if (!S->smooth || sign == 0) {
        qbfc_bounds_mul_number(out, &linear);
    } else if (status == QBFC_OK) {
        qbfc_bounds eased;
        qbfc_bounds_init(&eased, mpfr_get_prec(out->lo) + 8 - qbfc_number_size(&linear));
        status = (sign > 0 ? qbfc_step_value : qbfc_step_backward)(&eased, S, w);
        qbfc_bounds_shift(&eased, 1);
        qbfc_bounds_neg(&eased);
        qbfc_bounds_add_si(&eased, 1);
        qbfc_bounds_mul(out, &eased);
        if (sign < 0)
            qbfc_bounds_neg(out);
        qbfc_bounds_clear(&eased);
    }
    qbfc_number_clear(&linear);
    return status;
}

/* Multiplies by the size of the bracket on a ramp: w, 1 - w or 1 - 2w. */
static int value_ramp(qbfc_bounds *out, const qbfc_point *p, int here, int next)
{
    qbfc_assert(here != next && abs(here) <= 1 && abs(next) <= 1);
    qbfc_number weight;
    qbfc_number_init(&weight);
    qbfc_number_set(&weight, &p->w);
    int status = next == 0 ? qbfc_number_complement(&weight) : QBFC_OK;
    if (here == -next) {
        status = value_crossing(out, p->step, &weight);
    } else if (!p->step->smooth) {
        qbfc_bounds_mul_number(out, &weight);
    } else if (status == QBFC_OK) {
        qbfc_bounds eased;
        qbfc_bounds_init(&eased, mpfr_get_prec(out->lo));
        status = qbfc_step_value(&eased, p->step, &weight);
        qbfc_bounds_mul(out, &eased);
        qbfc_bounds_clear(&eased);
    }
    qbfc_number_clear(&weight);
    return status;
}

/* 2^exponent S'(theta) ((1 - w) G_here + w G_next), as a product, so that nothing cancels. */
static int value_of_block(qbfc_bounds *out, const qbfc_point *p)
{
    int here = p->cell.G_here;
    int next = p->cell.on_ramp ? p->cell.G_next : here;
    if (here == 0 && next == 0)
        return QBFC_OK;
    int status = qbfc_step_slope(out, p->step, &p->theta);
    if (status == QBFC_OK && here != next)
        status = value_ramp(out, p, here, next);
    if ((here != 0 ? here : next) < 0)
        qbfc_bounds_neg(out);
    qbfc_bounds_shift(out, p->cell.exponent);
    qbfc_bounds_shift(out, -(long)p->segment.scale);
    return status;
}

/* 6 s (1 - s) clamp(y, -2^-kappa, 2^-kappa) a ln 2 */
static int value_of_amplifier(qbfc_bounds *out, const qbfc_point *p)
{
    qbfc_assert(p->segment.kind == QBFC_ON_AMPLIFIER);
    qbfc_number factor;
    qbfc_number_init(&factor);
    qbfc_bounds_set_constant(out, mpfr_const_log2);
    qbfc_number_set(&factor, &p->segment.s);
    qbfc_bounds_mul_number(out, &factor);
    int status = qbfc_number_complement(&factor);
    qbfc_bounds_mul_number(out, &factor);
    mpz_mul_ui(factor.p, p->segment.gain, 6);
    qbfc_number_set_z(&factor, factor.p, 0);
    qbfc_bounds_mul_number(out, &factor);
    qbfc_number_set(&factor, &p->y);
    qbfc_number_clamp(&factor, -(long)p->segment.scale);
    qbfc_bounds_mul_number(out, &factor);
    qbfc_number_clear(&factor);
    return status;
}

int qbfc_point_bounds(qbfc_bounds *out, const qbfc_point *p)
{
    qbfc_bounds_set_si(out, 0);
    if (p->status != QBFC_OK || p->segment.kind == QBFC_ON_NOTHING)
        return p->status;
    int status =
        p->segment.kind == QBFC_ON_BLOCK ? value_of_block(out, p) : value_of_amplifier(out, p);
    /* The chain rule: s moves 2^shift times as fast as t. */
    qbfc_bounds_shift(out, (long)p->segment.shift);
    if (p->segment.mirrored)
        qbfc_bounds_neg(out);
    return status;
}

static int value_enclose(qbfc_bounds *out, void *point)
{
    return qbfc_point_bounds(out, (const qbfc_point *)point);
}

qbfc_real qbfc_point_value(qbfc_point *p)
{
    qbfc_real value = {value_enclose, p};
    return value;
}

long qbfc_answer_bits(const qbfc_point *p)
{
    const long far = 1L << 61;
    if (p->segment.kind != QBFC_ON_BLOCK || p->cell.exponent < -far ||
        p->segment.scale > (unsigned long)far)
        return LONG_MAX;
    return (long)p->m + 2 + p->cell.exponent + (long)p->segment.shift - (long)p->segment.scale;
}

/* With 24 bits to spare, one enclosure is enough. A long answer may be far shorter than its bound,
 * and beside its cost a first look at 64 bits is free. */
int qbfc_point_integer(mpz_ptr out, qbfc_point *p)
{
    long bits = qbfc_answer_bits(p);
    long precision = bits > 40 && bits <= 4096 ? bits + 24 : 64;
    return qbfc_round_integer_from(out, p->m, qbfc_point_value(p), precision);
}

static void value_start(qbfc_point *p, const qbfc_machine *machine, unsigned long m,
                        const qbfc_number *t, const qbfc_number *y)
{
    qbfc_point_init(p, machine, m);
    qbfc_number_set(&p->t, t);
    qbfc_number_set(&p->y, y);
    qbfc_evaluate(p);
}

int qbfc_g_bounds(const qbfc_machine *machine, qbfc_bounds *out, const qbfc_number *t,
                  const qbfc_number *y)
{
    qbfc_point p;
    value_start(&p, machine, QBFC_EXACTLY, t, y);
    int status = qbfc_point_bounds(out, &p);
    qbfc_point_clear(&p);
    return status;
}

int qbfc_g_integer(const qbfc_machine *machine, mpz_ptr out, unsigned long m, const qbfc_number *t,
                   const qbfc_number *y)
{
    if (m > QBFC_MAX_M)
        return qbfc_past_limit(QBFC_LIMIT_OF_M);
    qbfc_point p;
    value_start(&p, machine, m, t, y);
    int status = qbfc_point_integer(out, &p);
    qbfc_point_clear(&p);
    return status;
}
