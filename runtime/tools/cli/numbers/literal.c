/* A number is up to three factors, joined by * or /. Exponents are added up, not expanded. */
#include "tools/cli/numbers/notation.h"

#include <math.h>
#include <string.h>

enum { LITERAL_MOST_FACTORS = 3, LITERAL_EXPANDED = 1000000 };

static const char literal_malformed[] =
    "is not a number such as 0.1, -3/8, 1e-30, 0x1.8p-2 or 3*2^-40";

/* (p/q) 2^two 5^five, as far as it has been read. */
typedef struct {
    mpz_t p, q, two, five;
    size_t digits;
} literal_product;

void qbfc_literal_init(qbfc_literal *x)
{
    qbfc_number_init(&x->value);
    x->five = 0;
    x->bound = false;
}

void qbfc_literal_clear(qbfc_literal *x)
{
    qbfc_number_clear(&x->value);
}

/* Appends the digits of a span to x. GMP wants them with a zero after, in a copy that we take from
 * its own allocator, so that this fails as the arithmetic does. */
static void literal_append(mpz_ptr x, const char *start, const char *end, int base)
{
    size_t length = (size_t)(end - start);
    if (length == 0)
        return;
    void *(*allocate)(size_t);
    void (*release)(void *, size_t);
    mp_get_memory_functions(&allocate, NULL, &release);
    char *copy = (char *)allocate(length + 1);
    memcpy(copy, start, length);
    copy[length] = '\0';

    mpz_t part;
    mpz_init(part);
    if (mpz_sgn(x) != 0) {
        mpz_ui_pow_ui(part, (unsigned long)base, length);
        mpz_mul(x, x, part);
    }
    mpz_set_str(part, copy, base);
    mpz_add(x, x, part);
    mpz_clear(part);
    release(copy, length + 1);
}

static const char *literal_take(literal_product *x, const qbfc_factor *f, bool divides)
{
    size_t places = (size_t)(f->fraction_end - f->fraction);
    x->digits += (size_t)(f->whole_end - f->whole) + places;
    if ((double)x->digits * log2(f->base) > QBFC_MAX_BITS + 64 ||
        f->exponent_end - f->exponent > LITERAL_EXPANDED)
        return "is longer than the limit of 2^26 bits";

    mpz_t digits, exponent;
    mpz_inits(digits, exponent, NULL);
    literal_append(digits, f->whole, f->whole_end, f->base);
    literal_append(digits, f->fraction, f->fraction_end, f->base);
    if (f->negative)
        mpz_neg(digits, digits);
    mpz_ptr side = divides ? x->q : x->p;
    mpz_mul(side, side, digits);

    literal_append(exponent, f->exponent, f->exponent_end, 10);
    if (f->exponent_negative)
        mpz_neg(exponent, exponent);
    mpz_sub_ui(exponent, exponent, f->base == 16 ? 4 * places : places);
    if (divides)
        mpz_neg(exponent, exponent);
    mpz_add(x->two, x->two, exponent);
    if (f->radix == 10)
        mpz_add(x->five, x->five, exponent);
    mpz_clears(digits, exponent, NULL);
    return mpz_sgn(x->q) == 0 ? "divides by zero" : NULL;
}

static const char *literal_read(literal_product *x, const char *text)
{
    bool divides = false;
    for (int i = 0; i < LITERAL_MOST_FACTORS; i++) {
        qbfc_factor factor;
        text = qbfc_scan_factor(&factor, text);
        if (!text || (*text && *text != '*' && *text != '/'))
            break;
        const char *fault = literal_take(x, &factor, divides);
        if (fault || !*text)
            return fault;
        divides = *text++ == '/';
    }
    return literal_malformed;
}

/* Downward, the range has some slack, so that all that MPFR can hold is in it. Upward it stops
 * short, so that no rounding overflows. */
static bool literal_in_range(const literal_product *x)
{
    double two = mpz_get_d(x->two);
    double five = log2(5) * mpz_get_d(x->five);
    double lowest = -0x1p62 - 0x1p39;
    double highest = 0x1p62 - 0x1p39;
    return mpz_fits_slong_p(x->two) && mpz_fits_slong_p(x->five) && fabs(two) < -lowest &&
           fabs(five) < highest && two + five > lowest && two + five < highest;
}

static const char *literal_store(qbfc_literal *x, literal_product *from)
{
    if (mpz_sgn(from->p) == 0) {
        mpz_set_ui(from->two, 0);
        mpz_set_ui(from->five, 0);
    }
    if (!literal_in_range(from))
        return "is outside the range from 2^-(2^62) to 2^(2^62)";
    x->five = mpz_get_si(from->five);
    unsigned long fives = mpz_get_ui(from->five);
    if (fives <= LITERAL_EXPANDED + from->digits) {
        mpz_ptr side = x->five < 0 ? from->q : from->p;
        mpz_ui_pow_ui(from->five, 5, fives);
        mpz_mul(side, side, from->five);
        x->five = 0;
    }
    mpz_swap(x->value.p, from->p);
    mpz_swap(x->value.q, from->q);
    x->value.e = mpz_get_si(from->two);
    qbfc_number_reduce(&x->value);
    return NULL;
}

const char *qbfc_literal_parse(qbfc_literal *x, const char *text)
{
    int side = (*text == '<') - (*text == '>');
    x->bound = side != 0;

    literal_product product;
    mpz_init_set_ui(product.p, 1);
    mpz_init_set_ui(product.q, 1);
    mpz_inits(product.two, product.five, NULL);
    product.digits = 0;
    const char *fault = literal_read(&product, text + x->bound);
    if (!fault)
        fault = literal_store(x, &product);
    mpz_clears(product.p, product.q, product.two, product.five, NULL);
    return !fault && x->bound && side != qbfc_number_sign(&x->value) ? literal_malformed : fault;
}

bool qbfc_literal_is_exact(const qbfc_literal *x)
{
    return x->five == 0 && !x->bound;
}

long qbfc_literal_bits(const qbfc_literal *x)
{
    return (long)(mpz_sizeinbase(x->value.p, 2) + mpz_sizeinbase(x->value.q, 2));
}

/* Every step rounds the size the same way, so the result is on the right side of x. */
void qbfc_literal_round(mpfr_ptr out, const qbfc_literal *x, mpfr_rnd_t rnd)
{
    bool outward = (rnd == MPFR_RNDU) == (qbfc_number_sign(&x->value) > 0);
    if (x->bound && !outward) {
        mpfr_set_zero(out, 1);
        return;
    }
    mpfr_rnd_t way = outward ? MPFR_RNDA : MPFR_RNDZ;
    MPFR_DECL_INIT(five, 3);
    mpfr_set_ui(five, 5, MPFR_RNDN);
    mpfr_pow_si(out, five, x->five, way);
    mpfr_mul_z(out, out, x->value.p, way);
    mpfr_div_z(out, out, x->value.q, way);
    mpfr_mul_2si(out, out, x->value.e, way);
}

void qbfc_literal_settle(qbfc_literal *x, mpfr_prec_t precision)
{
    if (qbfc_literal_is_exact(x))
        return;
    mpfr_t rounded;
    mpfr_init2(rounded, precision);
    qbfc_literal_round(rounded, x, MPFR_RNDD);
    qbfc_number_set_mpfr(&x->value, rounded);
    mpfr_clear(rounded);
    x->five = 0;
    x->bound = false;
}
