/* Prints each of a machine's entries at the t and y given, a line for each. */
#include "f.h"

#include <stdlib.h>

static int ask(mpz_ptr out, unsigned long m, void *x)
{
    MPFR_DECL_INIT(scaled, 64);
    mpfr_mul_2ui(scaled, x, m, MPFR_RNDN);
    mpfr_get_z(out, scaled, MPFR_RNDD);
    return 0;
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    double time = strtod(argv[1], NULL), height = strtod(argv[2], NULL), value;
    mpfr_t t, y, a, b;
    mpfr_inits2(64, t, y, a, b, (mpfr_ptr)NULL);
    mpfr_set_d(t, time, MPFR_RNDN);
    mpfr_set_d(y, height, MPFR_RNDN);
    printf("g %.9g\n", qbf_g(time, height));
    qbf_g_array(&value, &time, &height, 1);
    printf("array %.9g\n", value);
    for (long precision = 64; precision <= 600; precision += 536) {
        mpfr_set_prec(a, precision);
        qbf_g_mpfr(a, t, y, MPFR_RNDN);
        mpfr_printf("mpfr%ld %.9Rg\n", precision, a);
    }
    qbf_g_enclose(a, b, t, t, y, y);
    mpfr_printf("enclose %.9Rg\n", a);
    mpz_t z;
    mpz_init(z);
    int status = qbf_g_oracle(z, 80, (qbfc_name){ask, t}, (qbfc_name){ask, y});
    printf("oracle %.9g\n", status == QBFC_OK ? mpz_get_d(z) * 0x1p-80 : strtod("nan", NULL));

    qbfc_piece piece;
    qbfc_piece_init(&piece);
    status = qbf_g_piece(&piece, t, y);
    mpfr_printf("piece %d %.9Rg %.9Rg\n", status, piece.alpha, piece.beta);
    printf("dt %.9g\n", qbf_g_dt(time, height));
    qbfc_piece_clear(&piece);
    mpfr_clears(t, y, a, b, (mpfr_ptr)NULL);
    mpz_clear(z);
    mpfr_free_cache();
    return 0;
}
