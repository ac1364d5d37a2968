/* The range of g on a box.
 *
 * In one cell g is a bump in t, rising to the middle and falling again, times a function of y that
 * is monotone between the multiples of a quarter of the digit's range. With digits of two bits,
 * those are all the digits. With the n + 1 bits of blockwise, G is not 0 only from a threshold up
 * to 2^n, which is half the range. So its extremes lie among a few points: the ends and the middle
 * in t, the ends and those multiples in y. A box over many cells gets the bound on |g|.
 *
 * That the smooth S' has one peak: with x = (1 + u)/2 and v = 2u/(1 - u^2), the derivative of
 * log S' in u > 0 is 2u/(1 + u^2) + 4u/(1 - u^2) - 4 tanh(v) (1 + u^2)/(1 - u^2)^2, which is
 * negative because tanh v >= v / sqrt(1 + v^2) = 2u/(1 + u^2). */
#include "machine/machine.h"

enum { ENCLOSE_CELLS = 3 };

typedef struct {
    qbfc_point p;
    qbfc_bounds value;
    mpfr_t lo, hi; /* the hull so far */
    mpfr_srcptr y_lo, y_hi;
} enclose_work;

static void enclose_include(enclose_work *e)
{
    qbfc_bounds *value = &e->value;
    qbfc_bounds_unscale(value);
    mpfr_min(e->lo, e->lo, value->lo, MPFR_RNDD);
    mpfr_max(e->hi, e->hi, value->hi, MPFR_RNDU);
}

/* Includes g at the current t, and y = z 2^unit. */
static void enclose_point(enclose_work *e, mpfr_srcptr z, long unit)
{
    qbfc_number_set_mpfr(&e->p.y, z);
    qbfc_number_shift(&e->p.y, unit);
    qbfc_evaluate(&e->p);
    qbfc_point_fail(&e->p, qbfc_point_bounds(&e->value, &e->p));
    enclose_include(e);
}

/* Includes g at the current t, for y from a to b, where a quarter of the digit's range is
 * 2^unit. Any eight multiples in a row show all four, even across a fold of the triangle wave. */
static void enclose_digits(enclose_work *e, mpfr_ptr a, mpfr_ptr b, long unit)
{
    qbfc_assert(mpfr_lessequal_p(a, b));
    MPFR_DECL_INIT(width, 64);
    mpfr_sub(width, b, a, MPFR_RNDD);
    if (mpfr_number_p(width) && mpfr_cmp_ui_2exp(width, 8, unit) < 0) {
        enclose_point(e, a, 0);
        if (mpfr_equal_p(a, b))
            return;
        enclose_point(e, b, 0);
        /* Two numbers this close have bits below the unit, so the multiples between them fit. */
        mpfr_mul_2si(a, a, -unit, MPFR_RNDN);
        mpfr_mul_2si(b, b, -unit, MPFR_RNDN);
        mpfr_ceil(a, a);
    } else {
        mpfr_set_ui(a, 0, MPFR_RNDN);
        mpfr_set_ui(b, 3, MPFR_RNDN);
    }
    for (int i = 0; i <= 8 && mpfr_lessequal_p(a, b); i++) {
        enclose_point(e, a, unit);
        mpfr_add_ui(a, a, 1, MPFR_RNDN);
    }
}

static void enclose_clamp(mpfr_ptr y, long e)
{
    if (mpfr_cmp_si_2exp(y, 1, e) > 0 || mpfr_cmp_si_2exp(y, -1, e) < 0)
        mpfr_set_si_2exp(y, mpfr_sgn(y), e, MPFR_RNDN);
}

/* Includes g at t, for every y of the box. */
static void enclose_time(enclose_work *e, const qbfc_number *t)
{
    qbfc_point *p = &e->p;
    mpfr_prec_t below = mpfr_get_prec(e->y_lo);
    mpfr_prec_t above = mpfr_get_prec(e->y_hi);
    mpfr_t a, b;
    mpfr_inits2((below > above ? below : above) + 8, a, b, (mpfr_ptr)NULL);
    mpfr_set_zero(a, 1);
    qbfc_number_set(&p->t, t);
    qbfc_locate(p);
    if (p->segment.kind == QBFC_ON_BLOCK && qbfc_cell_depth(p) <= QBFC_MAX_BITS)
        qbfc_find_column(p);
    if (p->segment.kind == QBFC_ON_AMPLIFIER || p->row > 0) {
        mpfr_set(a, e->y_lo, MPFR_RNDN);
        mpfr_set(b, e->y_hi, MPFR_RNDN);
        if (!p->segment.folds) {
            enclose_clamp(a, -(long)p->segment.scale);
            enclose_clamp(b, -(long)p->segment.scale);
        }
    }
    if (p->row > 0) {
        unsigned long row = (unsigned long)p->row;
        unsigned long width = p->segment.block->table()->width(p->segment.block, row);
        enclose_digits(e, a, b, (long)width - 2 - qbfc_digit_bits(p, row));
    } else {
        if (p->segment.kind == QBFC_ON_AMPLIFIER)
            enclose_point(e, b, 0);
        enclose_point(e, a, 0);
    }
    mpfr_clears(a, b, (mpfr_ptr)NULL);
}

/* Includes the peaks and edges strictly between t and `end`. Tells whether they were few. */
static bool enclose_between(enclose_work *e, qbfc_number *t, const qbfc_number *end)
{
    qbfc_number left;
    qbfc_number_init(&left);
    bool few = qbfc_number_cmp(t, end) >= 0;
    for (int half = 0; half < 2 * ENCLOSE_CELLS && !few && e->p.status == QBFC_OK; half++) {
        qbfc_number_set(&e->p.t, t);
        qbfc_locate(&e->p);
        qbfc_point_fail(&e->p, qbfc_cell_ends(&left, t, t, qbfc_cell_depth(&e->p) + 1));
        few = qbfc_number_cmp(t, end) >= 0;
        if (!few)
            enclose_time(e, t);
    }
    qbfc_number_clear(&left);
    return few && e->p.status == QBFC_OK;
}

/* g is 0 at 0 and 1 and beyond, so t may be clamped. */
static void enclose_read_time(qbfc_number *t, mpfr_srcptr from)
{
    if (mpfr_sgn(from) > 0 && mpfr_cmp_ui(from, 1) < 0)
        qbfc_number_set_mpfr(t, from);
    else
        qbfc_number_set_si(t, mpfr_sgn(from) > 0, 0);
}

/* Work that cannot be done leaves the bound on |g|, unless the table itself is at fault. */
static int enclose_box(enclose_work *e, mpfr_srcptr t_lo, mpfr_srcptr t_hi)
{
    qbfc_number t, end;
    qbfc_number_init(&t);
    qbfc_number_init(&end);
    enclose_read_time(&t, t_lo);
    enclose_read_time(&end, t_hi);
    enclose_time(e, &t);
    if (!mpfr_equal_p(t_lo, t_hi))
        enclose_time(e, &end);
    if (!enclose_between(e, &t, &end)) {
        enclose_read_time(&t, t_lo);
        long size = qbfc_g_size(e->p.machine, &t, &end);
        mpfr_set_si_2exp(e->lo, -1, size, MPFR_RNDD);
        mpfr_set_si_2exp(e->hi, 1, size, MPFR_RNDU);
    }
    qbfc_number_clear(&t);
    qbfc_number_clear(&end);
    return e->p.status == QBFC_BAD_TABLE ? QBFC_BAD_TABLE : QBFC_OK;
}

static int enclose_fail(mpfr_ptr lo, mpfr_ptr hi, int status)
{
    qbfc_round_failure(lo);
    qbfc_round_failure(hi);
    return status;
}

int qbfc_g_enclose(const qbfc_machine *machine, mpfr_ptr lo, mpfr_ptr hi, mpfr_srcptr t_lo,
                   mpfr_srcptr t_hi, mpfr_srcptr y_lo, mpfr_srcptr y_hi)
{
    if (qbfc_is_stale(machine))
        return enclose_fail(lo, hi, QBFC_BAD_TABLE);
    mpfr_prec_t below = mpfr_get_prec(lo);
    mpfr_prec_t above = mpfr_get_prec(hi);
    mpfr_prec_t precision = below > above ? below : above;
    if (!mpfr_lessequal_p(t_lo, t_hi) || !mpfr_lessequal_p(y_lo, y_hi) || precision > QBFC_MAX_BITS)
        return enclose_fail(lo, hi, precision > QBFC_MAX_BITS ? QBFC_TOO_LARGE : QBFC_BAD_ARGUMENT);
    qbfc_range caller = qbfc_range_widen();
    enclose_work e;
    qbfc_point_init(&e.p, machine, QBFC_EXACTLY);
    qbfc_bounds_init(&e.value, precision + 16);
    mpfr_inits2(precision, e.lo, e.hi, (mpfr_ptr)NULL); /* NaN, which min and max pass over */
    e.y_lo = y_lo;
    e.y_hi = y_hi;
    int status = enclose_box(&e, t_lo, t_hi);
    mpfr_set(lo, e.lo, MPFR_RNDD);
    mpfr_set(hi, e.hi, MPFR_RNDU);
    mpfr_clears(e.lo, e.hi, (mpfr_ptr)NULL);
    qbfc_bounds_clear(&e.value);
    qbfc_point_clear(&e.p);
    qbfc_range_restore(caller);
    mpfr_check_range(lo, 0, MPFR_RNDD);
    mpfr_check_range(hi, 0, MPFR_RNDU);
    return status == QBFC_OK ? status : enclose_fail(lo, hi, status);
}
