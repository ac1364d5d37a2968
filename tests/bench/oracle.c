/* How the oracle machine grows with the formula and with m. `large` has ten times the variables and
 * clauses of `qbf`; both hold when all variables are false, as they are in column 1. */
#include "machine.h"
#include "race.h"

extern const qbfc_machine large_machine;

static unsigned long m;
static mpz_t answer;

/* (1 + 1/7) / 2^Q, inside column 1. It serves as y too. */
static int ask(mpz_ptr out, unsigned long bits, void *machine)
{
    mpz_set_ui(out, 8);
    mpz_mul_2exp(out, out, bits);
    mpz_fdiv_q_ui(out, out, 7);
    mpz_fdiv_q_2exp(out, out, ((const qbfc_machine *)machine)->Q);
    return 0;
}

static double oracle(const qbfc_machine *machine, unsigned long bits)
{
    qbfc_name x = {ask, (void *)machine};
    require(machine->g_oracle(answer, bits, x, x) == QBFC_OK && mpz_sgn(answer) != 0, "g is 0");
    return 1;
}

static double small_formula(void)
{
    return oracle(&qbf_machine, m);
}

static double large_formula(void)
{
    return oracle(&large_machine, m);
}

static double more_bits(void)
{
    return oracle(&qbf_machine, 10 * m);
}

static double sine(unsigned long bits)
{
    mpfr_t x;
    mpfr_init2(x, (long)bits);
    mpfr_set_ui(x, 1, MPFR_RNDN);
    mpfr_div_ui(x, x, 7, MPFR_RNDN);
    mpfr_sinpi(x, x, MPFR_RNDN);
    mpfr_clear(x);
    return 1;
}

static double sine_of_m(void)
{
    return sine(m);
}

static double sine_of_more_bits(void)
{
    return sine(10 * m);
}

int main(void)
{
    mpz_init(answer);
    m = 64;
    race("`qbf_g_oracle`, 100,000 clauses", large_formula, "10,000 clauses", small_formula);
    m = is_quick() ? 1000 : 50000;
    race("`qbf_g_oracle`, m = 500,000", more_bits, "m = 50,000", small_formula);
    race("`mpfr_sinpi`, 500,000 bits", sine_of_more_bits, "50,000 bits", sine_of_m);
    return 0;
}
