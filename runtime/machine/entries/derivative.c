/* The partial derivatives of g, in doubles.
 *
 * The point is first moved up by far less than a double can tell, so that at a kink it lies on the
 * piece above, also where time runs backwards or y is folded. theta and w are then rounded to 128
 * bits. The third derivative of a step is below 2^7, so all errors but the last rounding stay below
 * 2^-70 of the largest value in the cell. */
#include "machine/machine.h"

#include <math.h>

/* Every double is a multiple of 2^-1074, and the kinks that derivative_nudge must not pass are
 * multiples of 2^-(bits + 2). So a nudge that is this many bits smaller again passes none. */
enum { DERIVATIVE_NUDGE = 1200 };

static void derivative_set(qbfc_number *x, double from)
{
    MPFR_DECL_INIT(bits, 53);
    mpfr_set_d(bits, from, MPFR_RNDN);
    qbfc_number_set_mpfr(x, bits);
}

/* For a dyadic x. */
static void derivative_get(mpfr_ptr out, const qbfc_number *x)
{
    qbfc_assert(qbfc_number_is_dyadic(x));
    mpfr_set_z_2exp(out, x->p, x->e, MPFR_RNDN);
}

/* The bracket (1 - r) G_here + r G_next, where r is w or S(w); or else its derivative in w. */
static void derivative_of_bracket(mpfr_ptr out, const qbfc_point *p, int order)
{
    const qbfc_cell *c = &p->cell;
    derivative_get(out, &p->w);
    if (p->step->smooth)
        qbfc_step_derivative(out, p->step, order);
    else if (order == 1)
        mpfr_set_ui(out, 1, MPFR_RNDN);
    mpfr_mul_si(out, out, c->on_ramp ? c->G_next - c->G_here : 0, MPFR_RNDN);
    if (order == 0)
        mpfr_add_si(out, out, c->G_here, MPFR_RNDN);
}

/* theta moves 2^(Q + shift) times as fast as t, and w 2^(position + scale + 1) times as fast
 * as y. */
static void derivative_of_block(mpfr_ptr out, const qbfc_point *p, bool in_t)
{
    const qbfc_segment *segment = &p->segment;
    derivative_of_bracket(out, p, in_t ? 0 : 1);
    if (mpfr_zero_p(out))
        return;
    MPFR_DECL_INIT(slope, QBFC_STEP_BITS);
    derivative_get(slope, &p->theta);
    qbfc_step_derivative(slope, p->step, in_t ? 2 : 1);
    mpfr_mul(out, out, slope, MPFR_RNDN);
    if (!in_t && p->falling != segment->mirrored)
        mpfr_neg(out, out, MPFR_RNDN);
    unsigned long speed = in_t ? segment->block->Q + segment->shift : p->digit_position + 1;
    mpfr_mul_2si(out, out, p->cell.exponent + (long)(speed + segment->shift), MPFR_RNDN);
    if (in_t)
        mpfr_div_2ui(out, out, segment->scale, MPFR_RNDN);
}

/* Of g = +-2^shift 6 s (1 - s) clamp(y) a ln 2. */
static void derivative_of_amplifier(mpfr_ptr out, const qbfc_point *p, bool in_t)
{
    const qbfc_segment *segment = &p->segment;
    MPFR_DECL_INIT(s, QBFC_STEP_BITS);
    MPFR_DECL_INIT(factor, QBFC_STEP_BITS);
    derivative_get(s, &segment->s);
    long kappa = (long)segment->scale;
    bool is_clamped = qbfc_number_sign(&p->y) != 0 && qbfc_number_size(&p->y) > -kappa;
    mpfr_ui_sub(out, 1, s, MPFR_RNDN);
    if (in_t) {
        derivative_get(factor, &p->y);
        if (is_clamped)
            mpfr_set_si_2exp(factor, qbfc_number_sign(&p->y), -kappa, MPFR_RNDN);
        mpfr_sub(out, out, s, MPFR_RNDN);
        mpfr_mul_2ui(out, out, segment->shift, MPFR_RNDN);
    } else {
        long sign = segment->mirrored ? -1 : 1;
        mpfr_mul_si(factor, s, is_clamped ? 0 : sign, MPFR_RNDN);
    }
    mpfr_mul(out, out, factor, MPFR_RNDN);
    mpfr_const_log2(factor, MPFR_RNDN);
    mpfr_mul_z(factor, factor, segment->gain, MPFR_RNDN);
    mpfr_mul(out, out, factor, MPFR_RNDN);
    mpfr_mul_ui(out, out, 6, MPFR_RNDN);
    mpfr_mul_2ui(out, out, segment->shift, MPFR_RNDN);
}

/* Moves x up by less than 2^-bits. It does nothing where the sum would come near QBFC_MAX_BITS,
 * since a double then lies in the middle of a flat zone. */
static void derivative_nudge(qbfc_number *x, unsigned long bits)
{
    if (bits < QBFC_MAX_BITS / 2)
        qbfc_number_add_si(x, 1, -(long)bits - DERIVATIVE_NUDGE);
}

/* On a block, the derivative in t is below 2^(2 depth + 4 - scale - b), which may be below every
 * double. */
static bool derivative_in_t_underflows(const qbfc_point *p)
{
    return p->segment.kind == QBFC_ON_BLOCK &&
           qbfc_digit_bits(p, 1) >= 2 * (long)qbfc_cell_depth(p) + DERIVATIVE_NUDGE;
}

/* The kinks in y are those of the active row's digit, or else of an amplifier's clamp. */
static void derivative_nudge_y(qbfc_point *p)
{
    if (p->segment.kind == QBFC_ON_BLOCK && qbfc_cell_depth(p) < QBFC_MAX_BITS)
        qbfc_find_column(p);
    if (p->row > 0)
        derivative_nudge(&p->y, (unsigned long)qbfc_digit_bits(p, (unsigned long)p->row));
    else
        derivative_nudge(&p->y, p->segment.scale);
}

/* For a p that has been located. It leaves `out` alone where the derivative is 0. */
static void derivative_at(mpfr_ptr out, qbfc_point *p, bool in_t)
{
    if (in_t && derivative_in_t_underflows(p))
        return;
    if (in_t)
        derivative_nudge(&p->t, qbfc_cell_depth(p));
    else
        derivative_nudge_y(p);
    if (qbfc_evaluate(p) != QBFC_OK)
        return;
    if (p->segment.kind == QBFC_ON_AMPLIFIER)
        derivative_of_amplifier(out, p, in_t);
    else if (p->row >= 0 && (in_t || qbfc_number_sign(&p->theta) != 0))
        derivative_of_block(out, p, in_t);
}

double qbfc_plain_derivative(const qbfc_machine *machine, double t, double y, bool in_t)
{
    if (qbfc_is_nan(t) || qbfc_is_nan(y))
        return NAN;
    qbfc_range caller = qbfc_range_widen();
    qbfc_point p;
    qbfc_point_init(&p, machine, QBFC_EXACTLY);
    derivative_set(&p.t, t);
    derivative_set(&p.y, y);
    qbfc_locate(&p);
    MPFR_DECL_INIT(value, QBFC_STEP_BITS);
    mpfr_set_zero(value, 1);
    derivative_at(value, &p, in_t);
    bool has_no_limit = !qbfc_is_finite(y) && p.row > 0 && p.segment.folds;
    if (p.status != QBFC_OK || has_no_limit)
        mpfr_set_nan(value);
    double rounded = mpfr_get_d(value, MPFR_RNDN);
    qbfc_point_clear(&p);
    qbfc_range_restore(caller);
    return qbfc_unsigned_zero(rounded);
}

/* The largest derivative in t of a cell is about 4 |g| 2^Q, with g taken at the cell's middle. */
static bool derivative_is_near_plain(const qbfc_machine *machine, double t, double y, bool in_t,
                                     double fast)
{
    double plain = qbfc_plain_derivative(machine, t, y, in_t);
    int Q = (int)machine->parts->blocks[0]->Q;
    double middle = ldexp(floor(ldexp(t, Q)) + 0.5, -Q);
    double largest = fmax(ldexp(fabs(qbfc_plain_double(machine, middle, y)), Q + 2), fabs(plain));
    return qbfc_is_nan(plain) || fabs(fast - plain) <= 0x1p-48 * largest;
}

static double derivative_by_any_path(const qbfc_machine *machine, double t, double y, bool in_t)
{
    if (qbfc_is_stale(machine))
        return NAN;
    const qbfc_fast_path *fast = machine->parts->fast;
    double value;
    if (fast == NULL || fast->derivative == NULL || !fast->derivative(&value, t, y, in_t))
        return qbfc_plain_derivative(machine, t, y, in_t);
    qbfc_assert(!qbfc_is_comparison_due() || derivative_is_near_plain(machine, t, y, in_t, value));
    return value;
}

double qbfc_g_dy(const qbfc_machine *machine, double t, double y)
{
    return derivative_by_any_path(machine, t, y, false);
}

double qbfc_g_dt(const qbfc_machine *machine, double t, double y)
{
    return derivative_by_any_path(machine, t, y, true);
}

void qbfc_g_dy_array(const qbfc_machine *machine, double *out, const double *t, const double *y,
                     size_t count)
{
    for (size_t i = 0; i < count; i++)
        out[i] = qbfc_g_dy(machine, t[i], y[i]);
}

void qbfc_g_dt_array(const qbfc_machine *machine, double *out, const double *t, const double *y,
                     size_t count)
{
    for (size_t i = 0; i < count; i++)
        out[i] = qbfc_g_dt(machine, t[i], y[i]);
}
