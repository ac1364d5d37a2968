/* Exact numbers (p/q) 2^e. The exponent is never expanded, so 2^-5000000000 takes a few bytes. */
#include "machine/numbers/numbers.h"

void qbfc_number_init(qbfc_number *x)
{
    mpz_init(x->p);
    mpz_init_set_ui(x->q, 1);
    x->e = 0;
}

void qbfc_number_clear(qbfc_number *x)
{
    mpz_clear(x->p);
    mpz_clear(x->q);
}

static long number_remove_twos(mpz_ptr z)
{
    qbfc_assert(mpz_sgn(z) != 0);
    mp_bitcnt_t twos = mpz_scan1(z, 0);
    mpz_tdiv_q_2exp(z, z, twos);
    return (long)twos;
}

void qbfc_number_reduce(qbfc_number *x)
{
    qbfc_assert(mpz_sgn(x->q) != 0);
    if (mpz_sgn(x->p) == 0) {
        mpz_set_ui(x->q, 1);
        x->e = 0;
        return;
    }
    x->e += number_remove_twos(x->p) - number_remove_twos(x->q);
    if (qbfc_number_is_dyadic(x))
        return;
    mpz_t common;
    mpz_init(common);
    mpz_gcd(common, x->p, x->q);
    if (mpz_sgn(x->q) < 0)
        mpz_neg(common, common);
    mpz_divexact(x->p, x->p, common);
    mpz_divexact(x->q, x->q, common);
    mpz_clear(common);
}

void qbfc_number_set(qbfc_number *x, const qbfc_number *from)
{
    mpz_set(x->p, from->p);
    mpz_set(x->q, from->q);
    x->e = from->e;
}

void qbfc_number_set_z(qbfc_number *x, mpz_srcptr p, long e)
{
    mpz_set(x->p, p);
    mpz_set_ui(x->q, 1);
    x->e = e;
    qbfc_number_reduce(x);
}

void qbfc_number_set_si(qbfc_number *x, long p, long e)
{
    mpz_set_si(x->p, p);
    qbfc_number_set_z(x, x->p, e);
}

int qbfc_number_set_ones(qbfc_number *x, unsigned long k)
{
    qbfc_number_set_si(x, 1, -(long)k);
    return qbfc_number_complement(x);
}

void qbfc_number_set_mpfr(qbfc_number *x, mpfr_srcptr from)
{
    qbfc_assert(!mpfr_nan_p(from));
    if (mpfr_regular_p(from))
        qbfc_number_set_z(x, x->p, mpfr_get_z_2exp(x->p, from));
    else
        qbfc_number_set_si(x, mpfr_sgn(from), 1);
}

int qbfc_number_ask(qbfc_number *x, qbfc_name name, unsigned long bits)
{
    int failed = name.ask(x->p, bits, name.context);
    qbfc_number_set_z(x, x->p, -(long)bits);
    return failed ? QBFC_NAME_FAILED : QBFC_OK;
}

static long number_bits(mpz_srcptr z)
{
    return (long)mpz_sizeinbase(z, 2);
}

int qbfc_number_get_mpfr(mpfr_ptr out, const qbfc_number *x)
{
    qbfc_assert(qbfc_number_is_dyadic(x));
    long bits = number_bits(x->p);
    if (mpz_sgn(x->p) != 0 && (bits + x->e < mpfr_get_emin() || bits + x->e > mpfr_get_emax()))
        return QBFC_TOO_LARGE;
    if (mpfr_get_prec(out) < bits)
        mpfr_set_prec(out, bits);
    mpfr_set_z_2exp(out, x->p, x->e, MPFR_RNDN);
    return QBFC_OK;
}

int qbfc_number_sign(const qbfc_number *x)
{
    return mpz_sgn(x->p);
}

bool qbfc_number_is_dyadic(const qbfc_number *x)
{
    return mpz_cmp_ui(x->q, 1) == 0;
}

/* Compares |a| with |b| 2^bits. */
static int number_cmp_shifted(mpz_srcptr a, mpz_srcptr b, long bits)
{
    mpz_t shifted;
    mpz_init(shifted);
    mpz_mul_2exp(shifted, bits < 0 ? a : b, (mp_bitcnt_t)labs(bits));
    int order = bits < 0 ? mpz_cmpabs(shifted, b) : mpz_cmpabs(a, shifted);
    mpz_clear(shifted);
    return (order > 0) - (order < 0);
}

long qbfc_number_size(const qbfc_number *x)
{
    long bits = number_bits(x->p) - number_bits(x->q);
    return x->e + bits + (qbfc_number_is_dyadic(x) || number_cmp_shifted(x->p, x->q, bits) >= 0);
}

int qbfc_number_cmp(const qbfc_number *a, const qbfc_number *b)
{
    int sign = mpz_sgn(a->p);
    int other = mpz_sgn(b->p);
    if (sign != other || sign == 0)
        return (sign > other) - (sign < other);
    long a_size = qbfc_number_size(a);
    long b_size = qbfc_number_size(b);
    if (a_size != b_size)
        return a_size > b_size ? sign : -sign;
    /* Equal sizes: the exponents differ by no more than the numbers are long. */
    mpz_t left, right;
    mpz_inits(left, right, NULL);
    mpz_mul(left, a->p, b->q);
    mpz_mul(right, b->p, a->q);
    int order = number_cmp_shifted(left, right, b->e - a->e);
    mpz_clears(left, right, NULL);
    return sign * order;
}

/* A read-only p 2^e that needs no allocation. Its numerator may be even. */
static void number_view(qbfc_number *x, mp_limb_t limbs[2], long p, long e)
{
    limbs[0] = p < 0 ? -(mp_limb_t)p : (mp_limb_t)p;
    limbs[1] = 1;
    mpz_roinit_n(x->p, limbs, p < 0 ? -1 : 1);
    mpz_roinit_n(x->q, limbs + 1, 1);
    x->e = e;
}

int qbfc_number_cmp_si(const qbfc_number *x, long p, long e)
{
    qbfc_number other;
    mp_limb_t limbs[2];
    number_view(&other, limbs, p, e);
    return qbfc_number_cmp(x, &other);
}

void qbfc_number_shift(qbfc_number *x, long bits)
{
    if (mpz_sgn(x->p) != 0)
        x->e += bits;
}

void qbfc_number_neg(qbfc_number *x)
{
    mpz_neg(x->p, x->p);
}

void qbfc_number_mul(qbfc_number *x, const qbfc_number *a, const qbfc_number *b)
{
    mpz_mul(x->p, a->p, b->p);
    mpz_mul(x->q, a->q, b->q);
    x->e = a->e + b->e;
    qbfc_number_reduce(x);
}

int qbfc_number_add(qbfc_number *x, const qbfc_number *a, const qbfc_number *b)
{
    const qbfc_number *high = a->e > b->e ? a : b;
    const qbfc_number *low = a->e > b->e ? b : a;
    if (mpz_sgn(a->p) == 0 || mpz_sgn(b->p) == 0) {
        qbfc_number_set(x, mpz_sgn(a->p) == 0 ? b : a);
    } else {
        if (high->e - QBFC_MAX_BITS > low->e)
            return QBFC_TOO_LARGE;
        mpz_t sum;
        mpz_init(sum);
        mpz_mul(sum, high->p, low->q);
        mpz_mul_2exp(sum, sum, (mp_bitcnt_t)(high->e - low->e));
        mpz_addmul(sum, low->p, high->q);
        mpz_mul(x->q, a->q, b->q);
        mpz_swap(x->p, sum);
        x->e = low->e;
        mpz_clear(sum);
    }
    qbfc_number_reduce(x);
    return QBFC_OK;
}

int qbfc_number_add_si(qbfc_number *x, long p, long e)
{
    qbfc_number other;
    mp_limb_t limbs[2];
    number_view(&other, limbs, p, e);
    return qbfc_number_add(x, x, &other);
}

int qbfc_number_complement(qbfc_number *x)
{
    qbfc_number_neg(x);
    return qbfc_number_add_si(x, 1, 0);
}

void qbfc_number_clamp(qbfc_number *x, long e)
{
    if (mpz_sgn(x->p) != 0 && qbfc_number_size(x) > e)
        qbfc_number_set_si(x, mpz_sgn(x->p), e);
}

int qbfc_number_split(mpz_ptr whole, qbfc_number *x)
{
    qbfc_assert(mpz_sgn(x->q) > 0);
    long size = mpz_sgn(x->p) == 0 ? 0 : qbfc_number_size(x);
    if (size > QBFC_MAX_BITS)
        return QBFC_TOO_LARGE;
    if (size <= 0) {
        mpz_set_ui(whole, 0);
        return QBFC_OK;
    }
    /* |x| >= 1, so a negative exponent is no longer than p. */
    if (x->e >= 0)
        mpz_mul_2exp(x->p, x->p, (mp_bitcnt_t)x->e);
    else
        mpz_mul_2exp(x->q, x->q, (mp_bitcnt_t)-x->e);
    x->e = 0;
    mpz_fdiv_qr(whole, x->p, x->p, x->q);
    qbfc_assert(mpz_sgn(x->p) >= 0 && mpz_cmp(x->p, x->q) < 0);
    qbfc_number_reduce(x);
    return QBFC_OK;
}

void qbfc_number_mod_2exp(qbfc_number *x, unsigned long bits)
{
    if (mpz_sgn(x->p) == 0 || qbfc_number_size(x) <= (long)bits)
        return;
    mpz_t factor;
    mpz_init_set_ui(factor, 2);
    if (x->e >= (long)bits) {
        /* x / 2^bits = p 2^(e - bits) / q, whose fraction needs the power only modulo q. */
        mpz_powm_ui(factor, factor, (unsigned long)x->e - bits, x->q);
        mpz_mul(x->p, x->p, factor);
        mpz_mod(x->p, x->p, x->q);
        x->e = (long)bits;
    } else {
        mpz_mul_2exp(factor, x->q, (mp_bitcnt_t)((long)bits - x->e));
        mpz_mod(x->p, x->p, factor);
    }
    mpz_clear(factor);
    qbfc_number_reduce(x);
}
