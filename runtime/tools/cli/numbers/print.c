/* Values on standard output. Each spelling but a name is one that literal.c reads back. */
#include "machine/machine.h"
#include "tools/cli/numbers/notation.h"

void qbfc_value_init(qbfc_value *value)
{
    value->scaled = false;
    value->as = QBFC_AS_INT;
    value->m = 0;
    mpz_init(value->integer);
    qbfc_bounds_init(&value->bounds, QBFC_DIGIT_BITS);
}

void qbfc_value_clear(qbfc_value *value)
{
    mpz_clear(value->integer);
    qbfc_bounds_clear(&value->bounds);
}

bool qbfc_get_form(qbfc_cli *cli, qbfc_value *value)
{
    value->scaled = cli->option[QBFC_OPT_M] != NULL;
    if (cli->option[QBFC_OPT_AS] && !value->scaled)
        return qbfc_fail(cli, QBFC_EXIT_USAGE, "--as respells the integer of -m; add -m M");
    return qbfc_get_option(cli, QBFC_OPT_M, 0, QBFC_MAX_M, &value->m) &&
           qbfc_get_choice(cli, QBFC_OPT_AS, &value->as);
}

void qbfc_print_digits(mpfr_srcptr x, int digits)
{
    if (mpfr_zero_p(x))
        putchar('0');
    else
        mpfr_printf("%.*Rg", digits, x);
}

/* A value that keeps only its sign and size, or is too near the end of MPFR's range to be turned
 * into decimal, is printed as a bound. */
static void print_bounds(const qbfc_bounds *x)
{
    if (qbfc_bounds_is_zero(x)) {
        putchar('0');
        return;
    }
    long size = qbfc_bounds_size(x);
    long lowest = mpfr_get_emin() - 1;
    if (size < lowest + 1024 || mpfr_zero_p(x->lo) || mpfr_zero_p(x->hi)) {
        fputs(mpfr_sgn(x->lo) < 0 ? ">-" : "<", stdout);
        printf("2^%ld", size < lowest ? lowest : size);
        return;
    }
    mpfr_t middle;
    mpfr_init2(middle, mpfr_get_prec(x->lo) + 1);
    mpfr_add(middle, x->lo, x->hi, MPFR_RNDN);
    mpfr_mul_2si(middle, middle, x->scale - 1, MPFR_RNDN);
    qbfc_print_digits(middle, QBFC_DIGITS);
    mpfr_clear(middle);
}

/* The digits of |x|, after enough zeros to make `width`. */
static void print_padded(mpz_srcptr x, int base, size_t width)
{
    mpz_t size;
    mpz_roinit_n(size, mpz_limbs_read(x), (mp_size_t)mpz_size(x));
    gmp_printf(base == 16 ? "%0*Zx" : "%0*Zd", (int)width, size);
}

void qbfc_print_name(mpz_srcptr x)
{
    mpz_t size;
    putchar(mpz_sgn(x) < 0 ? '1' : '0');
    mpz_out_str(stdout, 2, mpz_roinit_n(size, mpz_limbs_read(x), (mp_size_t)mpz_size(x)));
}

void qbfc_print_hex(mpz_srcptr x, long e)
{
    if (mpz_sgn(x) == 0) {
        fputs("0x0p+0", stdout);
        return;
    }
    size_t top = mpz_sizeinbase(x, 2) - 1;
    size_t zeros = mpz_scan1(x, 0);
    size_t places = (top - zeros + 3) / 4;
    fputs(mpz_sgn(x) < 0 ? "-0x1" : "0x1", stdout);
    if (places > 0) {
        mpz_t fraction;
        mpz_init(fraction);
        mpz_tdiv_r_2exp(fraction, x, top);
        mpz_tdiv_q_2exp(fraction, fraction, zeros);
        mpz_mul_2exp(fraction, fraction, 4 * places - (top - zeros));
        putchar('.');
        print_padded(fraction, 16, places);
        mpz_clear(fraction);
    }
    printf("p%+ld", e + (long)top);
}

/* x / 2^m, exactly. */
static bool print_decimal(qbfc_cli *cli, mpz_srcptr x, unsigned long m)
{
    unsigned long zeros = mpz_scan1(x, 0);
    unsigned long places = zeros < m ? m - zeros : 0;
    if (places > QBFC_MOST_PLACES)
        return qbfc_fail(cli, QBFC_EXIT_FAILURE,
                         "this value has %lu decimal places, and the limit is %d; try --as hex",
                         places, QBFC_MOST_PLACES);
    mpz_t part, power;
    mpz_inits(part, power, NULL);
    if (mpz_sgn(x) < 0)
        putchar('-');
    mpz_tdiv_q_2exp(part, x, m);
    print_padded(part, 10, 1);
    if (places > 0) {
        mpz_tdiv_r_2exp(part, x, m);
        mpz_tdiv_q_2exp(part, part, zeros);
        mpz_ui_pow_ui(power, 5, places);
        mpz_mul(part, part, power);
        putchar('.');
        print_padded(part, 10, places);
    }
    mpz_clears(part, power, NULL);
    return true;
}

bool qbfc_print_value(qbfc_cli *cli, const qbfc_value *value, int end)
{
    if (!value->scaled)
        print_bounds(&value->bounds);
    else if (value->as == QBFC_AS_INT)
        mpz_out_str(stdout, 10, value->integer);
    else if (value->as == QBFC_AS_NAME)
        qbfc_print_name(value->integer);
    else if (value->as == QBFC_AS_HEX)
        qbfc_print_hex(value->integer, -(long)value->m);
    else if (!print_decimal(cli, value->integer, value->m))
        return false;
    putchar(end);
    return true;
}

void qbfc_print_fraction(const qbfc_number *x)
{
    mpq_t fraction;
    mpq_init(fraction);
    mpz_mul_2exp(mpq_numref(fraction), x->p, x->e > 0 ? (mp_bitcnt_t)x->e : 0);
    mpz_mul_2exp(mpq_denref(fraction), x->q, x->e < 0 ? (mp_bitcnt_t)-x->e : 0);
    mpq_out_str(stdout, 10, fraction);
    mpq_clear(fraction);
}

int qbfc_round_scaled(mpz_ptr out, mpfr_srcptr x, unsigned long m)
{
    if (!mpfr_number_p(x) || (!mpfr_zero_p(x) && mpfr_get_exp(x) + (long)m > QBFC_MAX_BITS))
        return QBFC_TOO_LARGE;
    mpfr_t scaled;
    mpfr_init2(scaled, mpfr_get_prec(x));
    mpfr_mul_2ui(scaled, x, m, MPFR_RNDN);
    mpfr_get_z(out, scaled, MPFR_RNDN);
    mpfr_clear(scaled);
    return QBFC_OK;
}
