/* g's derivatives and their bounds, against differences of g in MPFR. */
#include "machines.h"
#include "specimens.h"
#include "unit.h"

#include <math.h>

enum { BITS = 6000 };

/* The forward difference quotient of order i in t and l in y, with steps 2^-dt and 2^-dy. A step in
 * t goes to the left if `way` is -1. */
typedef struct {
    int i, l;
    long dt, dy, way;
} stencil;

static void difference(mpfr_ptr out, const qbfc_machine *m, mpfr_srcptr t, mpfr_srcptr y, stencil s)
{
    if (s.i == 0 && s.l == 0) {
        qbfc_g_mpfr(m, out, t, y, MPFR_RNDN);
        assert_true(mpfr_number_p(out));
        return;
    }
    bool in_t = s.i > 0;
    long bits = in_t ? s.dt : s.dy, way = in_t ? s.way : 1;
    mpfr_t moved, other;
    mpfr_init2(moved, 1L << 16);
    mpfr_init2(other, mpfr_get_prec(out));
    mpfr_set_si_2exp(moved, way, -bits, MPFR_RNDN);
    assert_int_equal(mpfr_add(moved, moved, in_t ? t : y, MPFR_RNDN), 0);
    in_t ? s.i-- : s.l--;
    difference(other, m, in_t ? moved : t, in_t ? y : moved, s);
    difference(out, m, t, y, s);
    mpfr_sub(out, other, out, MPFR_RNDN);
    mpfr_mul_2si(out, out, bits, MPFR_RNDN);
    mpfr_mul_si(out, out, way, MPFR_RNDN);
    mpfr_clears(moved, other, (mpfr_ptr)NULL);
}

static void doubles_agree_with_differences(void **state)
{
    (void)state;
    probe p;
    probe_init(&p);
    mpfr_t t, y, wanted;
    mpfr_inits2(400, t, y, wanted, (mpfr_ptr)NULL);
    int ramps = 0, amplifiers = 0;
    FOR_SPECIMENS (s) {
        for (int round = 0; round < 300; round++) {
            probe_draw(&p, s, PROBE_ROOMY, 1);
            double time = mpq_get_d(p.t), height = mpq_get_d(p.y);
            mpfr_set_d(t, time, MPFR_RNDN);
            mpfr_set_d(y, height, MPFR_RNDN);
            if (p.depth > 40 || p.size > 900 || mpfr_cmp_q(y, p.y) != 0 || mpfr_cmp_q(t, p.t) != 0)
                continue;
            for (int in_t = 0; in_t < 2; in_t++) {
                stencil one = {in_t, !in_t, p.depth + 150, p.unit + 150, 1};
                difference(wanted, s->machine, t, y, one);
                double got = (in_t ? qbfc_g_dt : qbfc_g_dy)(s->machine, time, height);
                double exact = mpfr_get_d(wanted, MPFR_RNDN);
                /* The size of that derivative in a cell where it is not 0. */
                double size = ldexp(1, (int)(p.depth - p.size + (in_t ? p.depth : p.unit)));
                if (!(fabs(got - exact) <= 0x1p-48 * fmax(fabs(exact), size)))
                    probe_fail(s, &p, in_t ? "g_dt" : "g_dy");
                ramps += !in_t && exact != 0 && !p.amplifying;
                amplifiers += exact != 0 && p.amplifying;
            }
        }
    }
    assert_true(ramps > 20 && amplifiers > 20);
    mpfr_clears(t, y, wanted, (mpfr_ptr)NULL);
    probe_clear(&p);
}

static const double sigma[] = {1, 2, 9.85, 111, 2290};

/* The blockwise equation of "exists x. x", with Q = 3, as it lies in a machine. */
typedef struct {
    const qbfc_machine *machine;
    int K;
    long lambda, k; /* k is the code's length, or -1 if the block fills [0, 1] */
    mpfr_t start;
} placed;

static double log2_of(mpfr_srcptr x)
{
    long e;
    double fraction = mpfr_get_d_2exp(&e, x, MPFR_RNDN);
    return log2(fabs(fraction)) + (double)e;
}

/* log2 of a derivative at the block's own time s/512, where row 1 reads the digit z/16. */
static double derivative(const placed *b, int i, int l, long s, long z, long way)
{
    long shift = 2 * b->k + 2, d1 = b->lambda + 8;
    mpfr_t t, y, out;
    mpfr_inits2(BITS, t, y, out, (mpfr_ptr)NULL);
    mpfr_set_si_2exp(t, s, -9 - shift, MPFR_RNDN);
    mpfr_add(t, t, b->start, MPFR_RNDN);
    mpfr_set_si_2exp(y, z, -4 - d1 - shift, MPFR_RNDN);
    mpfr_set_prec(out, 400);
    stencil st = {i, l, shift + 33, shift + d1 + 30, way};
    difference(out, b->machine, t, y, st);
    double size = log2_of(out);
    mpfr_clears(t, y, out, (mpfr_ptr)NULL);
    return size;
}

/* The most by which a derivative passes its bound, in bits: anywhere, or at the seams alone. Those
 * are the ends of cells, blocks and codes in t, and the ends of ramps in y. */
static double excess(const placed *b, bool seams, double *largest)
{
    double most = -INFINITY;
    *largest = -INFINITY;
    for (int i = 0; i <= 3; i++)
        for (int l = 0; l <= b->K && i + l <= 3; l++) {
            long scale = b->k < 0 ? 3L * i : (b->k + 1) * (3 * i + 2 * l);
            double bound = log2(sigma[i + 1] * sigma[l]) + (double)(scale + l - b->lambda - 5);
            for (long s = 0; s <= (b->k < 0 ? 512 : 1024); s += 16)
                for (long z = 4; z <= 12; z += 2) {
                    bool on_edge = s % 64 == 0, on_seam = on_edge || (l > 0 && z == 12);
                    for (long way = on_edge ? -1 : 1; way <= 1 && (on_seam || !seams); way += 2) {
                        double size = derivative(b, i, l, s, z, way);
                        most = fmax(most, size - bound);
                        *largest = i + l <= b->K ? fmax(*largest, size) : *largest;
                    }
                }
        }
    return most;
}

static void one_block_keeps_its_bounds(void **state)
{
    (void)state;
    double largest;
    for (int K = 0; K <= 3; K++) {
        char options[80];
        snprintf(options, sizeof options, "--construction blockwise --smooth --order %d", K);
        placed b = {.machine = machine_from_text(K ? options : "--construction blockwise", "x"),
                    .K = K ? K : 1,
                    .k = -1};
        mpfr_init_set_ui(b.start, 0, MPFR_RNDN);
        if (K > 0) {
            double most = excess(&b, false, &largest);
            assert_true(-1 < most && most < 0x1p-20); /* it is nearly reached */
        }
        assert_int_equal(excess(&b, true, &largest) < -1000, K > 0); /* the sine has kinks */
        mpfr_clear(b.start);
    }
}

static void universal_falls_with_the_code(void **state)
{
    (void)state;
    for (int K = 1; K <= 2; K++) {
        char options[80];
        snprintf(options, sizeof options,
                 "--construction universal --of blockwise --smooth --order %d", K);
        placed b = {.machine = machine_for(options, NULL, 0), .K = K};
        double before = INFINITY, largest;
        for (unsigned long code = 8, k = 4; k < 20;) { /* 100 0, and the clause 00 10 a few times */
            code = code << 4 | 2, k += 4;
            b.k = (long)k;
            b.lambda = (b.k + 1) * (k >= 16 && K == 1 ? 5 : 3 * K + 1);
            mpfr_init2(b.start, 64);
            mpfr_set_ui_2exp(b.start, ((1UL << k) - 1) << (k + 1) | code, -2 * b.k - 1, MPFR_RNDN);
            assert_true(excess(&b, true, &largest) < -1000);
            assert_true(excess(&b, false, &largest) < 0x1p-20); /* g itself reaches it */
            assert_true(-INFINITY < largest && largest < before);
            before = largest;
            mpfr_clear(b.start);
        }
    }
}

/* Over the four segments of each short code, valid or not. */
static void expspace_keeps_its_two_bounds(void **state)
{
    (void)state;
    const qbfc_machine *m = machine_for("--construction expspace", NULL, 0);
    mpfr_t t, y, slope, h, next;
    mpfr_inits2(200, t, y, slope, h, next, (mpfr_ptr)NULL);
    double steepest = -INFINITY;
    mpfr_set_zero(y, 1);
    for (long k = 2; k <= 7; k++) {
        long bits = 2 * k + 5;
        for (long i = 0; i < 16L << k; i++) {
            mpfr_set_si_2exp(t, (((1L << k) - 1) << (k + 5)) + i, -bits, MPFR_RNDN);
            if (i % 16 > 4 && i % 16 < 12) {
                difference(slope, m, t, y, (stencil){0, 1, 0, 900, 1});
                assert_true(log2_of(slope) <= (double)(2 * k + 4 + 4 * k + 20));
                steepest = fmax(steepest, log2_of(slope));
            }
        }
    }
    assert_true(steepest > 20);

    const specimen *s = specimens;
    while (s->model.construction != QBFC_EXPSPACE)
        s++;
    probe p;
    probe_init(&p);
    int moved = 0;
    for (int round = 0; round < 200; round++) {
        probe_draw(&p, s, PROBE_ROOMY, 1);
        mpfr_set_prec(t, 1L << 12);
        mpfr_set_q(t, p.t, MPFR_RNDN);
        qbfc_h_mpfr(s->machine, h, t, MPFR_RNDN);
        mpfr_set_si_2exp(slope, 1, -p.depth - 2, MPFR_RNDN);
        mpfr_add(t, t, slope, MPFR_RNDN);
        qbfc_h_mpfr(s->machine, next, t, MPFR_RNDN);
        mpfr_sub(h, h, next, MPFR_RNDN);
        assert_true(mpfr_number_p(h) && mpfr_cmpabs(h, slope) <= 0);
        moved += !mpfr_zero_p(h);
    }
    assert_true(moved > 10);
    probe_clear(&p);
    mpfr_clears(t, y, slope, h, next, (mpfr_ptr)NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(doubles_agree_with_differences),
        cmocka_unit_test(one_block_keeps_its_bounds),
        cmocka_unit_test(universal_falls_with_the_code),
        cmocka_unit_test(expspace_keeps_its_two_bounds),
    };
    mpfr_set_emin(mpfr_get_emin_min());
    return cmocka_run_group_tests(tests, specimens_build, specimens_clear);
}
