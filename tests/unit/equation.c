/* What the theorems claim, checked on the machines alone: h' = g(t, h), continuity, the bounds. */
#include "machine/machine.h"
#include "random.h"
#include "specimens.h"
#include "tools/exact/exact.h"
#include "unit.h"

#include <math.h>
#include <stdlib.h>

/* g(t, y), or h(t) if y is NULL, to 2^-m. `out` may be an argument. */
static void value_at(mpq_ptr out, const specimen *s, mpq_srcptr t, mpq_srcptr y, long m)
{
    qbfc_effort effort = {.threads = 1};
    qbfc_number time, height;
    qbfc_number_init(&time);
    qbfc_number_init(&height);
    fraction_to_number(&time, t);
    fraction_to_number(&height, y != NULL ? y : t);
    mpq_set_ui(out, 0, 1);
    mpz_ptr answer = mpq_numref(out);
    assert_int_equal(y != NULL
                         ? qbfc_g_integer(s->machine, answer, (unsigned long)m, &time, &height)
                         : qbfc_h_integer(s->machine, answer, (unsigned long)m, &time, &effort),
                     QBFC_OK);
    fraction_scale(out, -m);
    qbfc_number_clear(&time);
    qbfc_number_clear(&height);
}

/* |a - b| 2^e */
static double gap(mpq_srcptr a, mpq_srcptr b, long e)
{
    mpq_t difference;
    mpq_init(difference);
    mpq_sub(difference, a, b);
    fraction_scale(difference, e);
    double size = fabs(mpq_get_d(difference));
    mpq_clear(difference);
    return size;
}

typedef struct {
    probe p;
    mpq_t a, b, c, zero;
} bench;

/* Runs a check on many probes of every specimen; at least 20 must show something. */
static void for_probes(int (*check)(const specimen *, bench *))
{
    bench w;
    probe_init(&w.p);
    mpq_inits(w.a, w.b, w.c, w.zero, NULL);
    FOR_SPECIMENS (s) {
        int telling = 0;
        for (int round = 0; round < 600; round++) {
            probe_draw(&w.p, s, PROBE_CLOSE, 0);
            telling += check(s, &w);
        }
        if (telling < 20)
            fail_msg("%s: only %d probes showed anything", s->name, telling);
    }
    mpq_clears(w.a, w.b, w.c, w.zero, NULL);
    probe_clear(&w.p);
}

/* How finely to look, for 150 bits of whatever moves at the probe. Savitch's formulas are too large
 * to search, so there only the low rows are looked at. */
static long precision_at(const probe *p)
{
    long shrink = p->block->gamma + p->block->zoom;
    int too_deep = p->block->H == NULL && !p->amplifying && p->size > shrink + 8 * p->block->b;
    return too_deep ? 0 : p->size + 150;
}

/* A central difference over 2^-60 of a cell, against g, in units of the moving row's slope. On an
 * amplifier h spans many orders of size, so there the unit is g itself. */
static int check_equation(const specimen *s, bench *w)
{
    const probe *p = &w->p;
    long m = precision_at(p), step = p->depth + 60;
    if (m == 0)
        return 0;
    for (int side = 0; side < 2; side++) {
        mpq_ptr end = side ? w->b : w->a;
        mpq_set(end, p->t);
        fraction_add(end, side ? 1 : -1, -step);
        value_at(end, s, end, NULL, m);
    }
    mpq_sub(w->a, w->b, w->a);
    fraction_scale(w->a, step - 1);
    value_at(w->c, s, p->t, NULL, m);
    value_at(w->c, s, p->t, w->c, m);

    long unit = p->size - p->depth;
    if (p->amplifying && mpq_sgn(w->c) != 0)
        unit =
            (long)mpz_sizeinbase(mpq_denref(w->c), 2) - (long)mpz_sizeinbase(mpq_numref(w->c), 2);
    /* At an edge h'' jumps, and the cell next door may move row 1, which is far larger. */
    mpq_set(w->b, p->t);
    fraction_scale(w->b, p->depth);
    mpz_mod(mpq_numref(w->b), mpq_numref(w->b), mpq_denref(w->b));
    double theta = mpq_get_d(w->b);
    if (theta < 0x1p-20 || theta > 1 - 0x1p-20)
        return 0;
    if (gap(w->a, w->c, unit) > 0x1p-50)
        probe_fail(s, p, "h' is not g(t, h)");
    return gap(w->c, w->zero, unit) > 0x1p-20;
}

TEST(h_solves_the_equation)
{
    for_probes(check_equation);
}

/* From the edge or seam below the probe, a hair to either side: g stays near 0 for every
 * y, and h stays put. */
static int check_continuity(const specimen *s, bench *w)
{
    probe *p = &w->p;
    long m = precision_at(p);
    if (m == 0)
        return 0;
    fraction_scale(p->t, p->depth);
    mpz_fdiv_q(mpq_numref(p->t), mpq_numref(p->t), mpq_denref(p->t));
    mpz_set_ui(mpq_denref(p->t), 1);
    fraction_scale(p->t, -p->depth);
    /* The end of a block of Savitch's is its truth, but just before that all rows are searched. */
    int deep = p->block->H == NULL && p->amplifying;
    value_at(w->c, s, p->t, NULL, m);
    for (long side = -1; side <= 1; side++) {
        mpq_set(w->a, p->t);
        fraction_add(w->a, side, -m - 2 * p->depth - 2 * p->block->Q - 50);
        value_at(w->b, s, w->a, p->y, m);
        if (gap(w->b, w->zero, m) > abs((int)side))
            probe_fail(s, p, "g does not vanish at an edge");
        if (!deep)
            value_at(w->b, s, w->a, NULL, m);
        if (!deep && gap(w->b, w->c, m) > 2)
            probe_fail(s, p, "h jumps at an edge");
    }
    return mpq_sgn(w->c) != 0;
}

TEST(g_and_h_are_continuous_across_edges_and_seams)
{
    for_probes(check_continuity);
}

/* The stated bounds on |g|, and on its slope in y, each as a factor times 2^-e. */
static void stated_bounds(const specimen *s, const probe *p, double *size, long *e,
                          double *lipschitz)
{
    const model_block *u = p->block;
    double gain = (double)(u->a != 0 ? u->a : u->P * u->b) * log(2);
    *e = s->model.construction >= QBFC_UNIVERSAL ? u->k : u->lambda + 4 - u->zoom + u->e;
    *size = 1;
    *lipschitz =
        ldexp(u->smooth ? 8 : acos(-1), (int)(u->zoom - u->lambda - 5 + (u->kind == MODEL_CUSTOM)));
    if (p->amplifying)
        *lipschitz = ldexp(1.5 * gain, (int)u->zoom);
    if (p->amplifying && s->model.construction == QBFC_AMPLIFIED)
        *size = 3 * gain, *e = 0;
}

static int check_bounds(const specimen *s, bench *w)
{
    const probe *p = &w->p;
    double size, lipschitz;
    long e, m = p->size + p->unit + 200, step = p->unit + (long)random_below(40);
    stated_bounds(s, p, &size, &e, &lipschitz);
    value_at(w->a, s, p->t, p->y, m);
    mpq_set(w->b, p->y);
    fraction_add(w->b, 1, -step);
    value_at(w->b, s, p->t, w->b, m);
    if (gap(w->a, w->zero, e) > size * (1 + 0x1p-40))
        probe_fail(s, p, "|g| is above its bound");
    if (gap(w->a, w->b, step) > lipschitz * (1 + 0x1p-40))
        probe_fail(s, p, "g is steeper in y than its Lipschitz constant");
    qbfc_number time;
    qbfc_number_init(&time);
    fraction_to_number(&time, p->t);
    long relied_on = qbfc_g_size(s->machine, &time, &time);
    qbfc_number_clear(&time);
    if (gap(w->a, w->zero, -relied_on) > 1)
        probe_fail(s, p, "|g| is above the bound that the runtime relies on");

    mpq_set(w->c, p->t);
    fraction_add(w->c, 1, -p->depth - 30);
    value_at(w->c, s, w->c, p->y, m);
    const model_block *u = p->block;
    if (s->model.construction <= QBFC_COUNT &&
        gap(w->a, w->c, p->depth + 30) >= ldexp(1, (int)(u->Q - u->lambda - 2 + u->smooth)))
        probe_fail(s, p, "g is too steep in t");
    return u->counting ? mpq_sgn(w->a) != 0 : !mpq_equal(w->a, w->b);
}

TEST(g_keeps_its_stated_bounds)
{
    for_probes(check_bounds);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(h_solves_the_equation),
        cmocka_unit_test(g_and_h_are_continuous_across_edges_and_seams),
        cmocka_unit_test(g_keeps_its_stated_bounds),
    };
    return cmocka_run_group_tests(tests, specimens_build, specimens_clear);
}
