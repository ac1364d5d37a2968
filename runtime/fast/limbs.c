/* g to a few limbs, in fixed point and without allocation. On MPFR numbers it serves a block that
 * fills [0, 1] and has a Q below 2^16, and reads only the bits of t and y that matter. For the
 * oracle machine it multiplies out the filled cell of any block. */
#include "fast/fast.h"
#include "machine/machine.h"

/* The result is off by less than 2^LIMBS_ERROR ulps: under 170 from the step, and 5 from a ramp. */
enum { LIMBS_ERROR = 8, LIMBS_GUARD = 24 };
#define LIMBS_IN_COLUMN 1024

typedef struct {
    qbfc_cell cell;
    mpfr_srcptr y;
    long n;
    bool gave_up; /* the digit is wider than a limb */
    mp_limb_t w[QBFC_FAST_LIMBS + 1];
} limbs_cell;

/* Stores the n + 1 limbs of a number that begin at its bit `start`, which may be negative. */
static void limbs_from_bit(mp_limb_t *out, long n, const mp_limb_t *limbs, long count, long start)
{
    long offset = start & 63;
    long first = (start - offset) / 64;
    for (long i = 0, k = first; i <= n; i++, k++) {
        mp_limb_t low = k >= 0 && k < count ? limbs[k] : 0;
        mp_limb_t high = k >= -1 && k < count - 1 ? limbs[k + 1] : 0;
        out[i] = low >> offset | high << 1 << (63 - offset);
    }
}

/* Stores floor(|x| 2^(shift + 64 n)) mod 2^(64 (n + 1)): a fraction, and a whole limb above it.
 * Bits of x beyond those are never read. */
static void limbs_window(mp_limb_t *out, long n, mpfr_srcptr x, long shift)
{
    qbfc_assert(mpfr_regular_p(x));
    const mp_limb_t *limbs = x->_mpfr_d; /* as the manual's "Internals" lays them out */
    long count = (mpfr_get_prec(x) + 63) / 64;
    limbs_from_bit(out, n, limbs, count, 64 * (count - n) - mpfr_get_exp(x) - shift);
}

/* The same for a dyadic x from 0 to 1, with no shift. */
static void limbs_of_number(mp_limb_t *out, long n, const qbfc_number *x)
{
    qbfc_assert(qbfc_number_is_dyadic(x) && qbfc_number_sign(x) >= 0);
    limbs_from_bit(out, n, mpz_limbs_read(x->p), (long)mpz_size(x->p), -64 * n - x->e);
}

/* On a ramp it also finds w, to 2 ulps. z is taken too low by at most an ulp, so a place that is
 * judged flat is flat, and the bracket is continuous where Y changes. */
static void limbs_read(qbfc_cell *c, unsigned long position, unsigned long width)
{
    limbs_cell *q = (limbs_cell *)c;
    if (width >= 64) {
        q->gave_up = true;
        return;
    }
    mp_limb_t *w = q->w;
    mp_limb_t mask = (1UL << width) - 1;
    c->next_Y.low = 1;
    if (!mpfr_regular_p(q->y) || mpfr_get_exp(q->y) > 0)
        return;
    limbs_window(w, q->n, q->y, (long)position);
    if (mpfr_signbit(q->y))
        mpn_com(w, w, q->n + 1);
    mpn_add_1(w + q->n - 1, w + q->n - 1, 2, 1UL << 62);
    c->on_ramp = mpn_lshift(w, w, q->n, 1);
    c->Y.low = w[q->n] & mask;
    c->next_Y.low = (w[q->n] + 1) & mask;
}

/* Rounds sign * value * 2^exponent, if no rounding boundary lies within its error. The ternary
 * value is then certain too. */
static bool limbs_round(mpfr_ptr out, int *ternary, mp_limb_t *value, long n, int sign,
                        long exponent, mpfr_rnd_t rnd)
{
    if (value[n - 1] == 0)
        return false;
    int zeros = __builtin_clzl(value[n - 1]);
    if (zeros > 0)
        mpn_lshift(value, value, n, (unsigned)zeros);
    exponent -= zeros;
    if (exponent < mpfr_get_emin() || exponent >= mpfr_get_emax())
        return false;
    /* The bits below the rounding bit and above the error, of which the last two limbs have all.
     * The error carries out of them only if they are all 0 or all 1. */
    long spare = 64 * n - mpfr_get_prec(out) - 1;
    long unsure = zeros + LIMBS_ERROR;
    qbfc_assert(spare < 128);
    qbfc_two_limbs low = (qbfc_two_limbs)(n > 1 ? value[1] : 0) << 64 | value[0];
    if (spare <= unsure ||
        (((low >> unsure) + 1) & (((qbfc_two_limbs)1 << (spare - unsure)) - 1)) <= 1)
        return false;
    mpfr_t view;
    mpfr_custom_init_set(view, sign * MPFR_REGULAR_KIND, exponent, 64 * n, value);
    *ternary = mpfr_set(out, view, rnd == MPFR_RNDF ? MPFR_RNDN : rnd);
    return true;
}

static bool limbs_zero(mpfr_ptr out, int *ternary)
{
    mpfr_set_zero(out, 1);
    *ternary = 0;
    return true;
}

/* The limbs that the result and its guard bits take. */
static long limbs_for(mpfr_srcptr out)
{
    return (mpfr_get_prec(out) + LIMBS_GUARD) / 64 + 1;
}

/* A result that is longer than QBFC_FAST_LIMBS is found here only if it is 0. Otherwise the plain
 * path runs psi again, so such a result is tried only where Q < 64, and psi is likely to
 * be cheap. */
static bool limbs_apply(const qbfc_block *u, mpfr_srcptr out, mpfr_srcptr t, mpfr_srcptr y)
{
    return u != NULL && u->Q < 64UL * LIMBS_IN_COLUMN && !mpfr_nan_p(t) && !mpfr_nan_p(y) &&
           (limbs_for(out) <= QBFC_FAST_LIMBS || u->Q < 64) && qbfc_block_ready(u) == QBFC_OK;
}

/* Where G changes its sign the bracket cancels, and fixed point would lose its accuracy. A smooth
 * ramp is not linear. */
static bool limbs_can_multiply(bool smooth, int here, int next)
{
    return here * next >= 0 && (!smooth || here == next);
}

/* Stores S'(theta) / 4 times the size of the bracket. It may overwrite theta and w. */
static void limbs_multiply(mp_limb_t *value, long n, bool smooth, mp_limb_t *theta, mp_limb_t *w,
                           int here, int next)
{
    (smooth ? qbfc_smooth_in_limbs : qbfc_sine_in_limbs)(value, theta, n);
    if (here == next)
        return;
    if (next == 0)
        mpn_com(w, w, n);
    mp_limb_t product[2 * QBFC_FAST_LIMBS];
    mpn_mul_n(product, value, w, n);
    mpn_copyi(value, product + n, n);
}

bool qbfc_fast_mpfr(const qbfc_machine *machine, mpfr_ptr out, int *ternary, mpfr_srcptr t,
                    mpfr_srcptr y, mpfr_rnd_t rnd)
{
    const qbfc_block *u = qbfc_whole_block(machine);
    if (!limbs_apply(u, out, t, y))
        return false;
    if (!mpfr_regular_p(t) || mpfr_signbit(t) || mpfr_get_exp(t) > 0)
        return limbs_zero(out, ternary);

    bool fits = limbs_for(out) <= QBFC_FAST_LIMBS;
    long n = fits ? limbs_for(out) : 1;
    long more = (long)(u->Q / 64); /* limbs of T, which follows theta */
    mp_limb_t theta[QBFC_FAST_LIMBS + LIMBS_IN_COLUMN];
    qbfc_assert(n >= 1 && n + more < QBFC_FAST_LIMBS + LIMBS_IN_COLUMN);
    limbs_window(theta, n + more, t, (long)(u->Q % 64));
    /* The analyzer does not know that a precision is positive, and so that n >= 1. */
    /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult) */
    if (theta[n - 1] == 0 && mpfr_min_prec(t) - mpfr_get_exp(t) <= (long)u->Q)
        return limbs_zero(out, ternary);

    limbs_cell q;
    qbfc_cell *c = &q.cell;
    qbfc_cell_init(c, u, limbs_read);
    q.y = y;
    q.n = n;
    q.gave_up = false;
    mpz_t T;
    c->T = qbfc_natural_of(mpz_roinit_n(T, theta + n, more + 1));
    machine->parts->g_u(c);
    int here = c->G_here;
    int next = c->on_ramp ? c->G_next : here;
    if (!q.gave_up && here == 0 && next == 0)
        return limbs_zero(out, ternary);
    if (q.gave_up || !fits || qbfc_cell_status(c) != QBFC_OK ||
        !limbs_can_multiply(machine->smooth, here, next))
        return false;

    mp_limb_t value[QBFC_FAST_LIMBS];
    limbs_multiply(value, n, machine->smooth, theta, q.w, here, next);
    return limbs_round(out, ternary, value, n, here + next < 0 ? -1 : 1, 2 + c->exponent, rnd);
}

/* The answer is below 2^bits, and the limbs hold at least 12 more good bits. So if its first ten
 * bits after the point show no tie, the plain path rounds the same way. */
bool qbfc_fast_integer(mpz_ptr answer, const qbfc_point *p)
{
    enum { FRACTION_BITS = 10, HALF = 1 << (FRACTION_BITS - 1), SPARE_BITS = 12 + LIMBS_ERROR };
    long bits = qbfc_answer_bits(p);
    int here = p->cell.G_here;
    int next = p->cell.on_ramp ? p->cell.G_next : here;
    if (p->status != QBFC_OK || bits > 64 * QBFC_FAST_LIMBS - SPARE_BITS ||
        !limbs_can_multiply(p->step->smooth, here, next))
        return false;
    if (bits < 0 || (here == 0 && next == 0)) {
        mpz_set_ui(answer, 0);
        return true;
    }

    long n = (bits + SPARE_BITS + 63) / 64;
    mp_limb_t theta[QBFC_FAST_LIMBS + 1];
    mp_limb_t w[QBFC_FAST_LIMBS + 1];
    mp_limb_t value[QBFC_FAST_LIMBS];
    limbs_of_number(theta, n, &p->theta);
    limbs_of_number(w, n, &p->w);
    limbs_multiply(value, n, p->step->smooth, theta, w, here, next);
    if (p->step->smooth && mpn_zero_p(value, n))
        return false;

    mpz_t whole;
    mpz_fdiv_q_2exp(answer, mpz_roinit_n(whole, value, n),
                    (mp_bitcnt_t)(64 * n - bits - FRACTION_BITS));
    unsigned long fraction = mpz_get_ui(answer) % (2UL * HALF);
    if (fraction == HALF - 1 || fraction == HALF)
        return false;
    mpz_add_ui(answer, answer, HALF);
    mpz_fdiv_q_2exp(answer, answer, FRACTION_BITS);
    if ((here + next < 0) != p->segment.mirrored)
        mpz_neg(answer, answer);
    return true;
}
