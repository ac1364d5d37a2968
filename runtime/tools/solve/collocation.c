/* One step of collocation, made twice: at Gauss's nodes and at Lobatto's.
 *
 * With as many nodes, Lobatto's order is lower by two, so the difference overestimates the error of
 * Gauss. (At equal orders the two would agree exactly on y' = cy, right or wrong.) Lobatto's nodes
 * include the ends of the step, where a kink would slip past two rules of Gauss. Nothing here is a
 * proof: f is known only where it is sampled. */
#include "tools/solve/solve.h"

#include <stdlib.h>

/* Room for |f| up to about 2^16, and for the rounding in sums over the nodes. */
enum { COLLOCATION_GUARD = 24 };
/* Fewer bits of f than these cost no less. */
enum { COLLOCATION_LEAST_BITS = 32 };

void qbfc_collocation_init(qbfc_collocation *c, long bits)
{
    long s = qbfc_quadrature_order(bits);
    long precision = bits + COLLOCATION_GUARD;
    qbfc_quadrature_init(&c->gauss, QBFC_NODES_OF_GAUSS, s + 1, precision);
    qbfc_quadrature_init(&c->lobatto, QBFC_NODES_OF_LOBATTO, s, precision);
    c->slopes = c->fresh = NULL;
    mpfr_inits2(precision, c->width, c->change, c->check, c->term, (mpfr_ptr)NULL);
    mpfr_inits2(MPFR_PREC_MIN, c->start, c->tolerance, c->time, c->stage, c->y_before,
                (mpfr_ptr)NULL);
    mpfr_init2(c->sample, precision);
    c->share = 1;
}

void qbfc_collocation_clear(qbfc_collocation *c)
{
    qbfc_quadrature_clear(&c->gauss);
    qbfc_quadrature_clear(&c->lobatto);
    free(c->slopes);
    mpfr_clears(c->width, c->change, c->check, c->term, c->start, c->tolerance, c->time, c->stage,
                c->y_before, c->sample, (mpfr_ptr)NULL);
}

/* MPFR adds far sooner when all three precisions are equal. */
static void collocation_set_time(qbfc_collocation *c, mpfr_srcptr node)
{
    if (c->dyadic)
        mpfr_mul_2si(c->time, node, mpfr_get_exp(c->width) - 1, MPFR_RNDN);
    else
        mpfr_mul(c->time, c->width, node, MPFR_RNDN);
    mpfr_add(c->time, c->start, c->time, MPFR_RNDN);
}

/* f to within 2^-(bits + 5), or to all of out's bits. Over a step, that is at most 1/32 of its
 * tolerance. How many bits it takes depends on |f|, so f is asked again if it outgrows c->size. */
static int collocation_sample(qbfc_collocation *c, qbfc_ivp *p, mpfr_ptr out, mpfr_srcptr node,
                              mpfr_srcptr y)
{
    collocation_set_time(c, node);
    for (;; c->size = mpfr_get_exp(c->sample)) {
        long bits = p->bits + 4 + c->size;
        bits = bits > COLLOCATION_LEAST_BITS ? bits : (long)COLLOCATION_LEAST_BITS;
        bits = bits < mpfr_get_prec(out) ? bits : mpfr_get_prec(out);
        if (mpfr_get_prec(c->sample) != bits)
            mpfr_set_prec(c->sample, bits);
        p->f(c->sample, c->time, y, MPFR_RNDN);
        if (!mpfr_number_p(c->sample))
            return QBFC_TOO_LARGE;
        if (mpfr_zero_p(c->sample) || mpfr_get_exp(c->sample) <= c->size)
            break;
    }
    mpfr_set(out, c->sample, MPFR_RNDN);
    return qbfc_ivp_tick(p, 1 + mpfr_get_prec(out) / 256);
}

/* Takes y to be at rest if f is exactly 0 at three unremarkable times. For a machine that is
 * certain, since within a piece g is a function of y times a function of t without zeros. */
static int collocation_at_rest(qbfc_collocation *c, qbfc_ivp *p, bool *at_rest)
{
    static const unsigned long fractions[] = {0x7b30b2bb14582652, 0x05153896ec3fd1a7,
                                              0xfaeac76913c02e59};
    MPFR_DECL_INIT(node, 64);
    MPFR_DECL_INIT(slope, 8);
    *at_rest = true;
    for (int i = 0; i < 3 && *at_rest; i++) {
        mpfr_set_ui_2exp(node, fractions[i], -64, MPFR_RNDN);
        collocation_set_time(c, node);
        p->f(slope, c->time, p->y, MPFR_RNDN);
        if (!mpfr_number_p(slope))
            return QBFC_TOO_LARGE;
        *at_rest = mpfr_zero_p(slope);
    }
    c->size = *at_rest ? 0 : mpfr_get_exp(slope);
    return qbfc_ivp_tick(p, 3);
}

/* The first guess at the slopes, with y held still. */
static int collocation_first_sweep(qbfc_collocation *c, qbfc_ivp *p, const qbfc_quadrature *rule)
{
    double before = p->part;
    double node_share = c->share / (double)(2 * rule->size);
    int status = QBFC_OK;
    for (long i = 0; i < rule->size && status == QBFC_OK; i++) {
        p->part = before + node_share * (double)(i + 1);
        status = collocation_sample(c, p, c->slopes + i, rule->nodes + i, p->y);
    }
    return status;
}

/* After the first sweep at Gauss's nodes: takes f to ignore y if it keeps every bit when y moves
 * either way by the most that the step could move it. That saves all further sweeps. */
static int collocation_is_flat(qbfc_collocation *c, qbfc_ivp *p, bool *flat)
{
    MPFR_DECL_INIT(reach, 32);
    long size = c->gauss.size;
    long steepest = 0;
    for (long i = 1; i < size; i++)
        if (mpfr_cmpabs(c->slopes + i, c->slopes + steepest) > 0)
            steepest = i;
    mpfr_mul(reach, c->slopes + steepest, c->width, MPFR_RNDA);

    int status = QBFC_OK;
    *flat = true;
    for (int side = 0; side < 2 && *flat && status == QBFC_OK; side++) {
        long i = side == 0 ? size - 1 : (size - 1) / 2;
        mpfr_add(c->stage, p->y, reach, MPFR_RNDN);
        status = collocation_sample(c, p, c->fresh, c->gauss.nodes + i, c->stage);
        *flat = mpfr_equal_p(c->fresh, c->slopes + i);
        mpfr_neg(reach, reach, MPFR_RNDN);
    }
    return status;
}

/* One round of the fixed-point iteration. `moved` is the most that a slope moves, times
 * the width. */
static int collocation_sweep(qbfc_collocation *c, qbfc_ivp *p, const qbfc_quadrature *rule,
                             mpfr_ptr moved)
{
    for (long i = 0; i < rule->size; i++) {
        mpfr_ptr fresh = c->fresh + i;
        qbfc_dot(fresh, rule->matrix + i * rule->size, c->slopes, rule->size, c->term);
        mpfr_mul(fresh, fresh, c->width, MPFR_RNDN);
        mpfr_add(c->stage, p->y, fresh, MPFR_RNDN);
        int status = collocation_sample(c, p, fresh, rule->nodes + i, c->stage);
        if (status != QBFC_OK)
            return status;
    }
    mpfr_set_zero(moved, 1);
    for (long i = 0; i < rule->size; i++) {
        mpfr_sub(c->term, c->fresh + i, c->slopes + i, MPFR_RNDN);
        if (mpfr_cmpabs(c->term, moved) > 0)
            mpfr_abs(moved, c->term, MPFR_RNDU);
        mpfr_set(c->slopes + i, c->fresh + i, MPFR_RNDN);
    }
    mpfr_mul(moved, moved, c->width, MPFR_RNDU);
    return QBFC_OK;
}

/* Round k moves the slopes by about (width Z)^k / k!, for a Lipschitz constant Z. A step whose
 * moves do not fall by a quarter from the sixth round on is quicker done in halves. */
static int collocation_iterate(qbfc_collocation *c, qbfc_ivp *p, qbfc_quadrature *rule)
{
    MPFR_DECL_INIT(moved, 32);
    MPFR_DECL_INIT(allowed, 32);
    int status = qbfc_quadrature_need_matrix(rule, p);
    for (long round = 1; status == QBFC_OK; round++) {
        status = collocation_sweep(c, p, rule, moved);
        mpfr_mul_2ui(moved, moved, 2, MPFR_RNDU);
        if (status != QBFC_OK || mpfr_lessequal_p(moved, c->tolerance))
            break;
        if (round >= 6 && mpfr_greater_p(moved, allowed))
            status = QBFC_NO_CONVERGENCE;
        mpfr_mul_d(allowed, moved, 0.75, MPFR_RNDN);
    }
    return status;
}

static int collocation_solve(qbfc_collocation *c, qbfc_ivp *p, qbfc_quadrature *rule,
                             mpfr_ptr change, bool *flat)
{
    int status = qbfc_quadrature_need_nodes(rule, p);
    if (status == QBFC_OK && !c->slopes) {
        c->slopes = qbfc_zeros(2 * (size_t)c->lobatto.size, rule->precision);
        if (!c->slopes)
            return QBFC_NO_MEMORY;
        c->fresh = c->slopes + c->lobatto.size;
    }
    if (status == QBFC_OK)
        status = collocation_first_sweep(c, p, rule);
    if (status == QBFC_OK && rule->kind == QBFC_NODES_OF_GAUSS)
        status = collocation_is_flat(c, p, flat);
    if (status == QBFC_OK && !*flat)
        status = collocation_iterate(c, p, rule);
    if (status != QBFC_OK)
        return status;
    qbfc_dot(change, rule->weights, c->slopes, rule->size, c->term);
    mpfr_mul(change, change, c->width, MPFR_RNDN);
    return QBFC_OK;
}

/* The integral of f along the straight line that y's change spans, with time held still. */
static int collocation_chord(qbfc_collocation *c, qbfc_ivp *p, const qbfc_quadrature *rule,
                             mpfr_ptr out)
{
    mpfr_srcptr time = c->gauss.nodes + (c->gauss.size - 1) / 2;
    for (long i = 0; i < rule->size; i++) {
        mpfr_fma(c->stage, c->change, rule->nodes + i, p->y, MPFR_RNDN);
        int status = collocation_sample(c, p, c->fresh + i, time, c->stage);
        if (status != QBFC_OK)
            return status;
    }
    qbfc_dot(out, rule->weights, c->fresh, rule->size, c->term);
    mpfr_mul(out, out, c->width, MPFR_RNDN);
    return QBFC_OK;
}

static int collocation_compare(qbfc_collocation *c, mpfr_srcptr by_gauss)
{
    mpfr_sub(c->check, c->check, by_gauss, MPFR_RNDN);
    return mpfr_cmpabs(c->check, c->tolerance) <= 0 ? QBFC_OK : QBFC_NO_CONVERGENCE;
}

/* g vanishes at the edges of a cell for every y, so there even Lobatto's end nodes are blind to a
 * kink in y. The two rules see it when they take the same values of y in the middle of the step. */
static int collocation_check_chord(qbfc_collocation *c, qbfc_ivp *p)
{
    int status = collocation_chord(c, p, &c->gauss, c->slopes);
    if (status == QBFC_OK)
        status = collocation_chord(c, p, &c->lobatto, c->check);
    return status == QBFC_OK ? collocation_compare(c, c->slopes) : status;
}

int qbfc_collocation_step(qbfc_collocation *c, qbfc_ivp *p)
{
    bool at_rest;
    bool flat = false;
    c->dyadic = mpfr_min_prec(c->width) == 1;
    int status = collocation_at_rest(c, p, &at_rest);
    mpfr_set_zero(c->change, 1);
    if (status != QBFC_OK || at_rest)
        return status;
    status = collocation_solve(c, p, &c->gauss, c->change, &flat);
    if (status == QBFC_OK)
        status = collocation_solve(c, p, &c->lobatto, c->check, &flat);
    if (status == QBFC_OK)
        status = collocation_compare(c, c->change);
    return status == QBFC_OK && !flat ? collocation_check_chord(c, p) : status;
}
