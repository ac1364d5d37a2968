/* Picard's iteration. An iterate is its values at the Lobatto nodes of each panel, and an integral
 * is that of the polynomial through the integrand's values there.
 *
 * It ends with a round that moves no value by more than 2^-bits. That bounds the defect of the
 * iterate, so by Gronwall's lemma it counts as one local error of that size: this much is proved.
 * The error of each polynomial is only estimated, by its last two Legendre coefficients. Where they
 * pass 2^-bits the panel is halved, and the iteration starts again. */
#include "tools/solve/solve.h"

#include <math.h>
#include <stdlib.h>

/* Fewer than 2^20 panels fit in the memory, so the guard bits cover the sum of their roundings.
 * After that many meshes, or that many rounds on one mesh, the method gives up. */
enum { PICARD_GUARD = 32, PICARD_MAX_MESHES = 200, PICARD_MAX_ROUNDS = 100000 };

typedef struct {
    qbfc_ivp *ivp;
    unsigned long expected_rounds; /* a guess, for the watch */
    qbfc_quadrature rule;
    qbfc_mesh mesh;
    long precision;     /* of y */
    mpfr_ptr old, next; /* two iterates */
    mpfr_ptr values;    /* of the integrand, on one panel */
    mpfr_t tau, sum, integral, term;
    int rough;              /* whether any panel is */
    unsigned long reported; /* rounds */
} picard_state;

/* Whether the Legendre coefficient of degree d is too large. */
static bool picard_tail_shows(picard_state *s, long d)
{
    const qbfc_quadrature *rule = &s->rule;
    mpfr_set_zero(s->integral, 1);
    for (long j = 0; j < rule->size; j++) {
        mpfr_mul(s->term, rule->weights + j, s->values + j, MPFR_RNDN);
        mpfr_mul(s->term, s->term, rule->legendre + d * rule->size + j, MPFR_RNDN);
        mpfr_add(s->integral, s->integral, s->term, MPFR_RNDN);
    }
    mpfr_mul_si(s->integral, s->integral, 2 * d + 1, MPFR_RNDN);
    return !mpfr_zero_p(s->integral) && mpfr_get_exp(s->integral) > -s->ivp->bits;
}

/* Samples f(tau, old(tau)) on panel k. If `held`, f's first argument stays at the
 * panel's middle. */
static int picard_take(picard_state *s, size_t k, bool held)
{
    qbfc_panel *panel = &s->mesh.panels[k];
    mpfr_srcptr old = s->old + k * (size_t)s->rule.size;
    double work = held ? 0 : 1 / (double)s->rule.size;
    for (long j = 0; j < s->rule.size; j++) {
        qbfc_panel_time(s->tau, panel, s->rule.nodes + (held ? s->rule.s / 2 : j));
        s->ivp->f(s->values + j, s->tau, old + j, MPFR_RNDN);
        s->ivp->done += work;
        int status = qbfc_ivp_tick(s->ivp, 1 + s->precision / 256);
        if (status != QBFC_OK)
            return status;
        if (!mpfr_number_p(s->values + j))
            return QBFC_TOO_LARGE;
    }
    if (picard_tail_shows(s, s->rule.s) || picard_tail_shows(s, s->rule.s - 1))
        s->rough = panel->rough = true;
    return QBFC_OK;
}

/* g vanishes at the edges of a cell for every y, which can hide a kink in y from the end nodes. So
 * where the iterate moves, it is first tried against f in the middle of the panel. */
static int picard_sample(picard_state *s, size_t k)
{
    mpfr_srcptr old = s->old + k * (size_t)s->rule.size;
    int status = mpfr_equal_p(old, old + s->rule.s) ? QBFC_OK : picard_take(s, k, true);
    return status == QBFC_OK ? picard_take(s, k, false) : status;
}

/* out = s->sum + the integral of the sample, over panel k as far as node i. */
static void picard_integrate(picard_state *s, mpfr_ptr out, size_t k, long i)
{
    long size = s->rule.size;
    qbfc_dot(s->integral, s->rule.matrix + i * size, s->values, size, s->term);
    mpfr_mul(s->integral, s->integral, s->mesh.panels[k].width, MPFR_RNDN);
    mpfr_add(out, s->sum, s->integral, MPFR_RNDN);
}

/* A panel's last value holds the integral over all the panels so far. */
static int picard_panel(picard_state *s, size_t k, mpfr_ptr next)
{
    mpfr_set(s->sum, k == 0 ? s->ivp->y : next - 1, MPFR_RNDN);
    int status = picard_sample(s, k);
    for (long i = 0; i < s->rule.size && status == QBFC_OK; i++)
        picard_integrate(s, next + i, k, i);
    return status;
}

/* Notes the work of the rounds to come, in samples of a panel. */
static void picard_expect(picard_state *s, unsigned long rounds_done)
{
    double rounds_left = fmax((double)s->expected_rounds - (double)rounds_done, 1);
    qbfc_ivp_expect(s->ivp, log2((double)s->mesh.count * rounds_left));
}

/* Replaces the old iterate by the next. */
static int picard_round(picard_state *s, bool *settled)
{
    size_t size = (size_t)s->rule.size;
    int status = QBFC_OK;
    for (size_t k = 0; k < s->mesh.count && status == QBFC_OK; k++)
        status = picard_panel(s, k, s->next + k * size);
    *settled = true;
    for (size_t i = 0; i < s->mesh.count * size; i++) {
        mpfr_sub(s->term, s->next + i, s->old + i, MPFR_RNDN);
        if (!mpfr_zero_p(s->term) && mpfr_get_exp(s->term) > -s->ivp->bits)
            *settled = false;
        mpfr_set(s->old + i, s->next + i, MPFR_RNDN);
    }
    return status;
}

/* Iterates from the constant y until that settles or the mesh proves too coarse. A round that was
 * good on a coarser mesh has been reported already. */
static int picard_iterate(picard_state *s)
{
    const qbfc_watch *watch = s->ivp->watch;
    size_t count = s->mesh.count * (size_t)s->rule.size;
    for (size_t i = 0; i < count; i++)
        mpfr_set(s->old + i, s->ivp->y, MPFR_RNDN);
    for (unsigned long round = 1; round <= PICARD_MAX_ROUNDS; round++) {
        bool settled;
        picard_expect(s, round - 1);
        int status = picard_round(s, &settled);
        if (status != QBFC_OK || s->rough)
            return status;
        if (round > s->reported && watch && watch->round) {
            s->reported = round;
            watch->round(round, s->old + count - 1, watch->context);
        }
        if (settled) {
            qbfc_copy_exactly(s->ivp->y, s->old + count - 1);
            qbfc_copy_exactly(s->ivp->t, s->ivp->end);
            return QBFC_OK;
        }
    }
    return QBFC_NO_CONVERGENCE;
}

static int picard_try_mesh(picard_state *s)
{
    size_t count = s->mesh.count * (size_t)s->rule.size;
    s->old = qbfc_zeros(2 * count, s->precision);
    s->values = qbfc_zeros((size_t)s->rule.size, s->rule.precision);
    s->rough = 0;
    int status = QBFC_NO_MEMORY;
    if (s->old && s->values) {
        s->next = s->old + count;
        status = picard_iterate(s);
    }
    free(s->old);
    free(s->values);
    return status;
}

static int picard_solve(picard_state *s)
{
    int status = qbfc_mesh_cover(&s->mesh, s->ivp);
    if (status != QBFC_OK)
        return status;
    picard_expect(s, 0);
    status = qbfc_quadrature_need_matrix(&s->rule, s->ivp);
    for (int meshes = 0; status == QBFC_OK; meshes++) {
        if (meshes == PICARD_MAX_MESHES)
            return QBFC_NO_CONVERGENCE;
        status = picard_try_mesh(s);
        if (status != QBFC_OK || !s->rough)
            break;
        status = qbfc_mesh_refine(&s->mesh);
    }
    return status;
}

int qbfc_picard(qbfc_ivp *p, unsigned long expected_rounds)
{
    picard_state s;
    s.ivp = p;
    s.expected_rounds = expected_rounds;
    s.reported = 0;
    s.precision = qbfc_ivp_precision(p, p->bits + PICARD_GUARD);
    if (s.precision > QBFC_MAX_BITS)
        return QBFC_TOO_LARGE;
    /* To follow a function takes twice the degree that it takes to integrate it. */
    long degree = 2 * qbfc_quadrature_order(p->bits) + 2;
    long precision = p->bits + PICARD_GUARD;
    size_t number_bytes = sizeof(mpfr_t) + mpfr_custom_get_size(s.precision);
    qbfc_quadrature_init(&s.rule, QBFC_NODES_OF_LOBATTO, degree, precision);
    qbfc_mesh_init(&s.mesh, precision, 2 * (size_t)s.rule.size * number_bytes);
    mpfr_inits2(precision, s.tau, s.integral, s.term, (mpfr_ptr)NULL);
    mpfr_init2(s.sum, s.precision);

    int status = picard_solve(&s);
    mpfr_clears(s.tau, s.sum, s.integral, s.term, (mpfr_ptr)NULL);
    qbfc_mesh_clear(&s.mesh);
    qbfc_quadrature_clear(&s.rule);
    return status;
}
