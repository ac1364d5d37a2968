#include "core/g.h"

#include "core/step.h"

/* Multiplies by w, or by 1 - w if `falling`. The smooth block has S(w) for w. */
static int value_ramp(qbfc_bounds *out, const qbfc_number *w, int falling, int smooth)
{
    qbfc_number weight;
    qbfc_number_init(&weight);
    qbfc_number_set(&weight, w);
    int status = falling ? qbfc_number_complement(&weight) : QBFC_OK;
    if (!smooth) {
        qbfc_bounds_mul_number(out, &weight);
    } else if (status == QBFC_OK) {
        qbfc_bounds eased;
        qbfc_bounds_init(&eased, mpfr_get_prec(out->lo));
        status = qbfc_step(&eased, &weight, 1);
        qbfc_bounds_mul(out, &eased);
        qbfc_bounds_clear(&eased);
    }
    qbfc_number_clear(&weight);
    return status;
}

/* 2^exponent S'(theta) ((1 - w) G_here + w G_next). Within a column G has one sign, so the bracket
 * is that sign times 0, 1, w or 1 - w, and nothing cancels. */
static int value_of_block(qbfc_bounds *out, const qbfc_point *p)
{
    int here = p->G_here, next = qbfc_number_sign(&p->w) == 0 ? here : p->G_next;
    int smooth = (p->block->flags & QBFC_SMOOTH) != 0;
    if (here == 0 && next == 0)
        return QBFC_OK;
    int status = qbfc_step_slope(out, &p->theta, smooth);
    if (status == QBFC_OK && here != next)
        status = value_ramp(out, &p->w, next == 0, smooth);
    if (here + next < 0)
        qbfc_bounds_neg(out);
    qbfc_bounds_shift(out, p->exponent - (long)p->scale);
    return status;
}

/* 6 s (1 - s) clamp(y, -2^-kappa, 2^-kappa) a ln 2 */
static int value_of_amplifier(qbfc_bounds *out, const qbfc_point *p)
{
    qbfc_number factor;
    qbfc_number_init(&factor);
    qbfc_bounds_set_constant(out, mpfr_const_log2);
    qbfc_number_set(&factor, &p->s);
    qbfc_bounds_mul_number(out, &factor);
    int status = qbfc_number_complement(&factor);
    qbfc_bounds_mul_number(out, &factor);
    mpz_mul_ui(factor.p, p->gain, 6);
    qbfc_number_set_z(&factor, factor.p, 0);
    qbfc_bounds_mul_number(out, &factor);
    qbfc_number_set(&factor, &p->y);
    qbfc_number_clamp(&factor, -(long)p->scale);
    qbfc_bounds_mul_number(out, &factor);
    qbfc_number_clear(&factor);
    return status;
}

int qbfc_point_bounds(qbfc_bounds *out, const qbfc_point *p)
{
    qbfc_bounds_set_si(out, 0);
    if (p->status != QBFC_OK || p->segment == QBFC_ON_NOTHING)
        return p->status;
    int status = p->segment == QBFC_ON_BLOCK ? value_of_block(out, p) : value_of_amplifier(out, p);
    /* The chain rule: s moves 2^shift times as fast as t. */
    qbfc_bounds_shift(out, (long)p->shift);
    if (p->mirrored)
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

/* An amplifier reaches 3 rho ln 2 < 4 rho. Beyond 1 - 2^-k, tally stays below 2^-(2k+4). */
long qbfc_g_size(const qbfc_machine *machine, unsigned long ones)
{
    switch (machine->construction) {
    case QBFC_BLOCK:
    case QBFC_COUNT: return -(long)machine->lambda - 4;
    case QBFC_AMPLIFIED: return 66 - __builtin_clzl(machine->rho);
    default: return -(long)ones;
    }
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
        return QBFC_TOO_LARGE;
    qbfc_point p;
    value_start(&p, machine, m, t, y);
    int status = qbfc_round_integer(out, m, qbfc_point_value(&p));
    qbfc_point_clear(&p);
    return status;
}
