/* The oracle machine beside one sine, at random points where g is not 0, with y on the solution.
 * The names only shift a stored number, and the sines get the same theta, already reduced. For
 * `universal`, CODE is that of the paper's example, and the points lie in its block. */
#include "machine.h"
#include "race.h"
#include "random.h"

#include <string.h>

enum { POINTS = 1000, Q = 5, STORED_BITS = 1024 };

static struct {
    mpz_t t, y; /* times 2^STORED_BITS */
    mpfr_t theta;
} points[POINTS];
static unsigned long m;
static mpz_t answer;
static mpfr_t result;

static int ask(mpz_ptr out, unsigned long bits, void *stored)
{
    mpz_fdiv_q_2exp(out, stored, STORED_BITS - bits);
    return bits > STORED_BITS;
}

static void call(int i)
{
    qbfc_name t = {ask, points[i].t};
    qbfc_name y = {ask, points[i].y};
    require(qbf_g_oracle(answer, m, t, y) == QBFC_OK, "the oracle machine failed");
}

static double oracle(void)
{
    for (int i = 0; i < POINTS; i++)
        call(i);
    return POINTS;
}

static double sine(void)
{
    for (int i = 0; i < POINTS; i++)
        mpfr_sinpi(result, points[i].theta, MPFR_RNDN);
    return POINTS;
}

/* The bits of t that lead to the block. Returns how many they are. */
static unsigned long spell_way_to_block(mpz_ptr start)
{
    mpz_set_ui(start, 0);
#ifdef CODE
    unsigned long k = strlen(CODE);
    mpz_set_str(start, CODE, 2);
    for (unsigned long i = 1; i <= k; i++)
        mpz_setbit(start, k + i);
    mpz_mul_2exp(start, start, 1);
    return 2 * k + 2;
#else
    return 0;
#endif
}

static void draw_points(long precision)
{
    mpz_t start;
    mpz_init(start);
    unsigned long shift = spell_way_to_block(start);
    mpz_mul_2exp(start, start, STORED_BITS - shift);
    mpfr_t t, y;
    mpfr_inits2(STORED_BITS, t, y, (mpfr_ptr)NULL);
    for (int i = 0; i < POINTS; i += mpz_sgn(answer) != 0) {
        random_bits(points[i].t, STORED_BITS - shift);
        mpz_add(points[i].t, points[i].t, start);
        mpfr_set_z_2exp(t, points[i].t, -STORED_BITS, MPFR_RNDN);
        qbf_h_mpfr(y, t, MPFR_RNDN);
        mpfr_mul_2ui(y, y, STORED_BITS, MPFR_RNDN);
        mpfr_get_z(points[i].y, y, MPFR_RNDN);
        mpfr_mul_2ui(t, t, shift + Q, MPFR_RNDN);
        mpfr_set_prec(points[i].theta, precision);
        mpfr_frac(points[i].theta, t, MPFR_RNDN);
        call(i);
    }
    mpfr_clears(t, y, (mpfr_ptr)NULL);
    mpz_clear(start);
}

int main(void)
{
    mpz_init(answer);
    mpfr_init(result);
    for (int i = 0; i < POINTS; i++) {
        mpz_inits(points[i].t, points[i].y, NULL);
        mpfr_init(points[i].theta);
    }
    bool is_universal = qbf_machine.construction == QBFC_UNIVERSAL;
    for (long bits = 64; bits <= 256; bits *= 4) {
        m = (unsigned long)bits + (is_universal ? 100 : 0);
        mpfr_set_prec(result, bits);
        draw_points(bits);
        char what[64];
        char beside[64];
        snprintf(what, sizeof what, "`qbf_g_oracle`, %s, m = %lu",
                 is_universal ? "`universal`" : "the paper's example", m);
        snprintf(beside, sizeof beside, "`mpfr_sinpi`, %ld bits", bits);
        race(what, oracle, beside, sine);
    }
    return 0;
}
