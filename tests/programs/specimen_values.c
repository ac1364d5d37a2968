/* The specimens and the separate model, for tests in other languages. For each specimen it prints
 * a line "machine SOURCE". Then come lines "g M T Y FLOOR CEILING" and "h M T Y FLOOR CEILING",
 * with fractions T and Y, and the two integers next to 2^M times the value. */
#include "random.h"
#include "specimens.h"

enum { NONZERO_VALUES = 8 };

/* The model has rounding errors, so a value that is all but whole counts as whole. Returns whether
 * the value is at least 1 in size. */
static bool print_value(char of, const probe *p, long m, mpfr_ptr value)
{
    mpfr_mul_2si(value, value, m, MPFR_RNDN);
    mpz_t floor, ceiling;
    mpz_inits(floor, ceiling, NULL);
    mpfr_add_d(value, value, 0x1p-300, MPFR_RNDN);
    mpfr_get_z(floor, value, MPFR_RNDD);
    mpfr_sub_d(value, value, 0x1p-299, MPFR_RNDN);
    mpfr_get_z(ceiling, value, MPFR_RNDU);
    gmp_printf("%c %ld %Qd %Qd %Zd %Zd\n", of, m, p->t, p->y, floor, ceiling);
    bool is_large = mpz_sgn(floor) > 0 || mpz_sgn(ceiling) < 0;
    mpz_clears(floor, ceiling, NULL);
    return is_large;
}

static void print_values(const specimen *s, char of)
{
    probe p;
    probe_init(&p);
    for (int nonzero = 0; nonzero < NONZERO_VALUES;) {
        probe_draw(&p, s, PROBE_CLOSE, 0);
        long m = labs(p.size - (of == 'g' ? p.depth : 0)) + (long)random_below(70);
        mpfr_t value;
        mpfr_init2(value, m + 600);
        if (of == 'g')
            model_g(value, &s->model, p.t, p.y);
        if (of == 'g' || model_h(value, &s->model, p.t))
            nonzero += print_value(of, &p, m, value);
        mpfr_clear(value);
    }
    probe_clear(&p);
}

int main(void)
{
    specimens_build(NULL);
    FOR_SPECIMENS (s) {
        printf("machine %s\n", s->source);
        print_values(s, 'g');
        print_values(s, 'h');
    }
    return specimens_clear(NULL);
}
