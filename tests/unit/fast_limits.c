/* Machines on both sides of each size at which a fast path starts or stops applying. Each is
 * compared with a copy of itself that has no fast path. clauses.c has the sizes for psi. */
#include "machine/machine.h"
#include "machines.h"
#include "random.h"
#include "unit.h"

#include <math.h>

/* The formula is "forall a. exists b1 ... . true", with n variables in all. */
static const struct size {
    const char *options;
    unsigned long n, Q;
} sizes[] = {
    /* A double names the middle of a cell, then a point inside one, and then only its edges. */
    {"--construction count", 51, 51},
    {"--construction count", 52, 52},
    {"--construction count", 53, 53},
    {"--construction count", 54, 54},
    {"", 26, 53},
    {"", 27, 55},
    /* A column fills a limb. */
    {"--construction count", 63, 63},
    {"--construction count", 64, 64},
    {"--construction count", 65, 65},
    /* 2^Q and 2^-Q are normal doubles. */
    {"--construction count", 1022, 1022},
    {"--construction count", 1023, 1023},
    /* A column fits on the stack. */
    {"--construction count", 65535, 65535},
    {"--construction count", 65536, 65536},
    /* The factor of row 0 is 2^-900, and then less. */
    {"--log2-B 905", 2, 5},
    {"--log2-B 906", 2, 5},
    /* A digit's unit is a normal double. */
    {"--log2-B 1022", 2, 5},
    {"--log2-B 1023", 2, 5},
    /* The factor of dg/dt is 2^1000, and then more. */
    {"--log2-B 6", 251, 503},
    {"--log2-B 5", 251, 503},
    /* rho is 1,000, the most for stretches, and then more. */
    {"--log2-B 200", 4, 9},
    {"--log2-B 201", 4, 9},
    /* A digit is wide enough to show in a double past 2^62. Then it fills a limb. */
    {"--construction blockwise --log2-B 80", 13, 16},
    {"--construction blockwise", 63, 66},
    {"--construction blockwise", 64, 67},
};

typedef struct {
    const qbfc_machine *fast;
    qbfc_machine plain;
    qbfc_parts parts;
    const qbfc_block *u;
    const struct size *size;
} twins;

static void twins_make(twins *w, const struct size *size)
{
    char *text;
    size_t length;
    FILE *file = open_memstream(&text, &length);
    fputs("forall a. exists", file);
    for (unsigned long v = 1; v < size->n; v++)
        fprintf(file, " b%lu", v);
    fputs(". true\n", file);
    assert_int_equal(fclose(file), 0);
    w->fast = machine_from_text(size->options, text);
    free(text);

    assert_non_null(w->fast->parts->fast);
    assert_int_equal(w->fast->Q, size->Q);
    w->parts = *w->fast->parts;
    w->parts.fast = NULL;
    w->parts.fast_integer = NULL;
    w->plain = *w->fast;
    w->plain.parts = &w->parts;
    w->u = w->parts.blocks[0];
    w->size = size;
    assert_int_equal(qbfc_read_block(w->u), QBFC_OK);
}

static void expect(const twins *w, bool holds, const char *entry, double t, double y)
{
    if (!holds)
        fail_msg("%s differs at %a, %a, for n = %lu %s", entry, t, y, w->size->n, w->size->options);
}

/* Draws a point whose column has at most that many bits, and whose row is mostly active. Its y is
 * near a digit, with one more bit far above or below. */
static void draw(const twins *w, mpfr_ptr t, mpfr_ptr y, unsigned long column_bits)
{
    unsigned long row = random_below(w->u->P);
    unsigned long zeros =
        w->fast->construction == QBFC_BLOCKWISE ? qbfc_row_zeros(w->u, row) : 2 * row;
    unsigned long bits = column_bits < w->u->Q ? column_bits : w->u->Q;
    if (zeros >= bits)
        row = zeros = 0;
    mpz_t T;
    mpz_init(T);
    random_bits(T, bits - zeros);
    mpz_setbit(T, 0);
    mpz_mul_2exp(T, T, zeros + 10);
    mpz_add_ui(T, T, random_below(1024));
    mpfr_set_z_2exp(t, T, -(long)w->u->Q - 10, MPFR_RNDN);
    mpz_clear(T);

    double digit = ldexp((double)random_below(40), random_below(2) ? -3 : 10);
    digit += random_below(2) ? ldexp(1, (int)random_below(70)) : 0;
    mpfr_set_d(y, digit, MPFR_RNDN);
    mpfr_div_2ui(y, y, qbfc_position(w->u, row), MPFR_RNDN);
}

static bool is_near(double got, double wanted, double error)
{
    return got == wanted || fabs(got - wanted) <= error + 0x1p-1073;
}

/* Returns whether g was not 0. */
static bool compare_doubles(const twins *w, double t, double y)
{
    double g = qbfc_g(&w->plain, t, y);
    expect(w, is_near(w->fast->g(t, y), g, fabs(g) * 0x1p-51), "g", t, y);
    double from_array;
    qbfc_g_array(w->fast, &from_array, &t, &y, 1);
    expect(w, from_array == w->fast->g(t, y), "g_array", t, y);
    double dy = qbfc_g_dy(&w->plain, t, y);
    expect(w, is_near(qbfc_g_dy(w->fast, t, y), dy, fabs(dy) * 0x1p-48), "dg/dy", t, y);
    double dt = qbfc_g_dt(&w->plain, t, y);
    double largest_dt = ldexp(5, (int)(2 * (long)w->u->Q - (long)w->u->log2_B));
    expect(w, is_near(qbfc_g_dt(w->fast, t, y), dt, largest_dt * 0x1p-49), "dg/dt", t, y);
    double next = qbfc_next_breakpoint(w->fast, t);
    expect(w, next > t && next == qbfc_next_breakpoint(&w->plain, t), "the breakpoint", t, y);
    return g != 0;
}

/* 487 bits are the most that the path in limbs gives. Returns whether g was not 0. */
static bool compare_mpfr(const twins *w, mpfr_srcptr t, mpfr_srcptr y)
{
    static const mpfr_prec_t precisions[] = {39, 40, 53, 487, 488};
    double t_shown = mpfr_get_d(t, MPFR_RNDN);
    double y_shown = mpfr_get_d(y, MPFR_RNDN);
    mpfr_t got, wanted;
    mpfr_inits2(precisions[random_below(5)], got, wanted, (mpfr_ptr)NULL);
    qbfc_g_mpfr(w->fast, got, t, y, MPFR_RNDN);
    qbfc_g_mpfr(&w->plain, wanted, t, y, MPFR_RNDN);
    expect(w, mpfr_equal_p(got, wanted), "g_mpfr", t_shown, y_shown);
    bool is_nonzero = !mpfr_zero_p(wanted);

    int status = qbfc_next_breakpoint_mpfr(&w->plain, wanted, t);
    bool agree = qbfc_next_breakpoint_mpfr(w->fast, got, t) == status &&
                 (status != QBFC_OK || mpfr_equal_p(got, wanted));
    expect(w, agree, "next_breakpoint_mpfr", t_shown, y_shown);
    mpfr_clears(got, wanted, (mpfr_ptr)NULL);
    return is_nonzero;
}

/* Crosses the first 500 cells, which is exact with stretches and without. */
static void compare_runs(const twins *w)
{
    const qbfc_machine *machines[] = {w->fast, &w->plain};
    unsigned long m = w->fast->rho + 1;
    mpfr_t t, end, y[2];
    mpfr_inits2(64, t, end, (mpfr_ptr)NULL);
    mpfr_set_ui_2exp(end, 500, -(long)w->u->Q, MPFR_RNDN);
    for (int i = 0; i < 2; i++) {
        mpfr_init2(y[i], (mpfr_prec_t)m + 4);
        mpfr_set_zero(t, 1);
        mpfr_set_zero(y[i], 1);
        assert_int_equal(qbfc_solve(machines[i], QBFC_CELL, t, y[i], end, m, NULL), QBFC_OK);
    }
    expect(w, mpfr_equal_p(y[0], y[1]) && !mpfr_zero_p(y[0]), "the cell method", 0, 0);
    mpfr_clears(t, end, y[0], y[1], (mpfr_ptr)NULL);
}

TEST(both_sides_of_each_limit_agree_with_the_plain_path)
{
    static const unsigned long column_bits[] = {12, 43, 52, 53, 54, ULONG_MAX};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        twins w;
        twins_make(&w, &sizes[i]);
        mpfr_t t, y;
        mpfr_inits2((mpfr_prec_t)w.u->Q + 53, t, y, (mpfr_ptr)NULL);
        int rounds = w.u->Q < 2000 ? 600 : 30;
        int nonzero = 0;
        for (int round = 0; round < rounds; round++) {
            draw(&w, t, y, column_bits[round % 6]);
            nonzero += compare_doubles(&w, mpfr_get_d(t, MPFR_RNDD), mpfr_get_d(y, MPFR_RNDN));
            nonzero += compare_mpfr(&w, t, y);
        }
        assert_true(nonzero > rounds / 10);
        if (w.u->Q >= 9 && w.u->Q < 60)
            compare_runs(&w);
        mpfr_clears(t, y, (mpfr_ptr)NULL);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_sides_of_each_limit_agree_with_the_plain_path)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
