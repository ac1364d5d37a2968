/* The quadrature rules of Gauss and Lobatto on [0, 1], of any order and precision. */
#include "tools/solve/solve.h"

#include <math.h>
#include <stdlib.h>

/* The nodes may fill QBFC_MAX_BITS, and the matrix this many times more. */
enum { QUADRATURE_MATRIX_ROOM = 8 };

/* The error on exp(wt) is w^2s (s!)^4 / ((2s + 1) ((2s)!)^3), here built up factor by factor. */
long qbfc_quadrature_order(long bits)
{
    long order = 1;
    double log2_error = log2(16.0 / 24);
    while (order < 2 || log2_error > (double)-bits) {
        double s = (double)++order;
        log2_error += log2(16 * s / (8 * (2 * s + 1) * (2 * s - 1) * (2 * s - 1)));
    }
    return order;
}

void qbfc_quadrature_init(qbfc_quadrature *rule, qbfc_quadrature_kind kind, long s, long precision)
{
    rule->kind = kind;
    rule->s = s;
    rule->size = kind == QBFC_NODES_OF_LOBATTO ? s + 1 : s;
    rule->precision = precision;
    rule->nodes = rule->weights = rule->matrix = rule->legendre = NULL;
}

void qbfc_quadrature_clear(qbfc_quadrature *rule)
{
    free(rule->nodes);
    free(rule->matrix);
    qbfc_quadrature_init(rule, rule->kind, rule->s, rule->precision);
}

void qbfc_dot(mpfr_ptr out, mpfr_srcptr a, mpfr_srcptr b, long count, mpfr_ptr term)
{
    mpfr_set_zero(out, 1);
    for (long i = 0; i < count; i++) {
        if (mpfr_zero_p(b + i))
            continue;
        mpfr_mul(term, a + i, b + i, MPFR_RNDN);
        mpfr_add(out, out, term, MPFR_RNDN);
    }
}

/* A point x of [-1, 1], with P_d(x) and P_(d-1)(x). */
typedef struct {
    mpfr_t x, value, before, scratch;
} quadrature_point;

static void quadrature_point_start(quadrature_point *at)
{
    mpfr_set_ui(at->value, 1, MPFR_RNDN);
    mpfr_set_zero(at->before, 1);
}

/* From d to d + 1, by Bonnet's recurrence, which is stable on [-1, 1]. */
static void quadrature_point_raise(quadrature_point *at, long d)
{
    mpfr_mul(at->scratch, at->x, at->value, MPFR_RNDN);
    mpfr_mul_si(at->scratch, at->scratch, 2 * d + 1, MPFR_RNDN);
    mpfr_mul_si(at->before, at->before, d, MPFR_RNDN);
    mpfr_sub(at->before, at->scratch, at->before, MPFR_RNDN);
    mpfr_div_si(at->before, at->before, d + 1, MPFR_RNDN);
    mpfr_swap(at->value, at->before);
}

/* Leaves P_s(x) in `value`, (1 - x^2) P_s'(x) in `before`, and 1 - x^2 in `scratch`. */
static void quadrature_evaluate(quadrature_point *at, long s, long precision)
{
    mpfr_prec_round(at->x, precision, MPFR_RNDN);
    mpfr_set_prec(at->value, precision);
    mpfr_set_prec(at->before, precision);
    mpfr_set_prec(at->scratch, precision);
    quadrature_point_start(at);
    for (long d = 0; d < s; d++)
        quadrature_point_raise(at, d);
    mpfr_mul(at->scratch, at->x, at->value, MPFR_RNDN);
    mpfr_sub(at->before, at->before, at->scratch, MPFR_RNDN);
    mpfr_mul_si(at->before, at->before, s, MPFR_RNDN);
    mpfr_sqr(at->scratch, at->x, MPFR_RNDN);
    mpfr_ui_sub(at->scratch, 1, at->scratch, MPFR_RNDN);
}

/* Gauss's nodes are the roots of P_s. Lobatto's are those of (1 - x^2) P_s', whose derivative is
 * -s (s + 1) P_s by Legendre's equation. */
static void quadrature_newton(const qbfc_quadrature *rule, quadrature_point *at, long precision)
{
    quadrature_evaluate(at, rule->s, precision);
    if (rule->kind == QBFC_NODES_OF_GAUSS) {
        mpfr_mul(at->scratch, at->scratch, at->value, MPFR_RNDN);
        mpfr_div(at->scratch, at->scratch, at->before, MPFR_RNDN);
    } else {
        mpfr_mul_si(at->scratch, at->value, -rule->s * (rule->s + 1), MPFR_RNDN);
        mpfr_div(at->scratch, at->before, at->scratch, MPFR_RNDN);
    }
    mpfr_sub(at->x, at->x, at->scratch, MPFR_RNDN);
}

/* The i-th root from the left. The guess is the first term of its asymptotic series, from which
 * five steps give 64 bits. Each further step doubles them, less 2 log2 s < 32. */
static void quadrature_find_root(const qbfc_quadrature *rule, quadrature_point *at, long i)
{
    double offset = 0.75;
    if (rule->kind != QBFC_NODES_OF_GAUSS)
        offset = i > 0 ? 0.25 : 0;
    double angle = acos(-1) * ((double)i + offset) / ((double)rule->s + 0.5);
    mpfr_set_d(at->x, -cos(angle), MPFR_RNDN);
    for (int step = 0; step < 5; step++)
        quadrature_newton(rule, at, 120);
    long wanted = rule->precision + 32;
    for (long good = 64; good < wanted;) {
        good = 2 * good - 32 < wanted ? 2 * good - 32 : wanted;
        quadrature_newton(rule, at, good + 32);
    }
}

static void quadrature_set_node_pair(qbfc_quadrature *rule, quadrature_point *at, long i)
{
    quadrature_find_root(rule, at, i);
    quadrature_evaluate(at, rule->s, rule->precision + 64);
    if (rule->kind == QBFC_NODES_OF_GAUSS) {
        mpfr_sqr(at->before, at->before, MPFR_RNDN);
        mpfr_div(rule->weights + i, at->scratch, at->before, MPFR_RNDN);
    } else {
        mpfr_sqr(at->value, at->value, MPFR_RNDN);
        mpfr_mul_si(at->value, at->value, rule->s * (rule->s + 1), MPFR_RNDN);
        mpfr_ui_div(rule->weights + i, 1, at->value, MPFR_RNDN);
    }
    long mirror = rule->size - 1 - i;
    mpfr_set(rule->weights + mirror, rule->weights + i, MPFR_RNDN);
    mpfr_div_2ui(at->x, at->x, 1, MPFR_RNDN);
    mpfr_add_d(rule->nodes + i, at->x, 0.5, MPFR_RNDN);
    mpfr_d_sub(rule->nodes + mirror, 0.5, at->x, MPFR_RNDN);
}

int qbfc_quadrature_need_nodes(qbfc_quadrature *rule, qbfc_ivp *p)
{
    if (rule->nodes)
        return QBFC_OK;
    if (rule->size > QBFC_MAX_BITS / rule->precision)
        return QBFC_TOO_LARGE;
    rule->nodes = qbfc_zeros(2 * (size_t)rule->size, rule->precision);
    if (!rule->nodes)
        return QBFC_NO_MEMORY;
    rule->weights = rule->nodes + rule->size;

    /* A pair costs some 4s products, and the average cell 2s/3 sines of some 30 products each. */
    const double pair_work = 0.2;
    long pairs = (rule->size + 1) / 2;
    qbfc_ivp_extend(p, pair_work * (double)pairs);
    quadrature_point at;
    mpfr_inits2(64, at.x, at.value, at.before, at.scratch, (mpfr_ptr)NULL);
    int status = QBFC_OK;
    for (long i = 0; i < pairs && status == QBFC_OK; i++) {
        quadrature_set_node_pair(rule, &at, i);
        p->done += pair_work;
        status = qbfc_ivp_tick(p, rule->s);
    }
    mpfr_clears(at.x, at.value, at.before, at.scratch, (mpfr_ptr)NULL);
    if (status != QBFC_OK)
        qbfc_quadrature_clear(rule);
    return status;
}

static void quadrature_set_legendre(qbfc_quadrature *rule, quadrature_point *at, long j)
{
    mpfr_mul_2ui(at->x, rule->nodes + j, 1, MPFR_RNDN);
    mpfr_sub_ui(at->x, at->x, 1, MPFR_RNDN);
    quadrature_point_start(at);
    for (long d = 0; d <= rule->s; d++) {
        mpfr_set(rule->legendre + d * rule->size + j, at->value, MPFR_RNDN);
        quadrature_point_raise(at, d);
    }
}

/* Node j's Lagrange polynomial is w_j times the sum of (2d + 1) P_d(x_j) P_d for d < s, and
 * (2d + 1) P_d has the integral (P_(d+1) - P_(d-1)) / 2 in the time of [0, 1]. With Lobatto's nodes
 * there is also a multiple of P_s, but its integral vanishes at each of them. */
static void quadrature_set_entry(qbfc_quadrature *rule, quadrature_point *at, long i, long j)
{
    mpfr_mul_2ui(at->value, rule->nodes + i, 1, MPFR_RNDN);
    for (long d = 1; d < rule->s; d++) {
        mpfr_srcptr row = rule->legendre + d * rule->size;
        mpfr_sub(at->scratch, row + rule->size + i, row - rule->size + i, MPFR_RNDN);
        mpfr_mul(at->scratch, at->scratch, row + j, MPFR_RNDN);
        mpfr_add(at->value, at->value, at->scratch, MPFR_RNDN);
    }
    mpfr_div_2ui(at->value, at->value, 1, MPFR_RNDN);
    mpfr_mul(rule->matrix + i * rule->size + j, at->value, rule->weights + j, MPFR_RNDN);
}

static int quadrature_fill_matrix(qbfc_quadrature *rule, qbfc_ivp *p)
{
    const double entry_work = 0.05; /* s products */
    long entries = rule->size * rule->size;
    qbfc_ivp_extend(p, entry_work * (double)entries);
    quadrature_point at;
    mpfr_inits2(rule->precision + 32, at.x, at.value, at.before, at.scratch, (mpfr_ptr)NULL);
    for (long j = 0; j < rule->size; j++)
        quadrature_set_legendre(rule, &at, j);
    int status = QBFC_OK;
    for (long e = 0; e < entries && status == QBFC_OK; e++) {
        quadrature_set_entry(rule, &at, e / rule->size, e % rule->size);
        p->done += entry_work;
        status = qbfc_ivp_tick(p, 1);
    }
    mpfr_clears(at.x, at.value, at.before, at.scratch, (mpfr_ptr)NULL);
    return status;
}

int qbfc_quadrature_need_matrix(qbfc_quadrature *rule, qbfc_ivp *p)
{
    if (rule->matrix)
        return QBFC_OK;
    if (rule->size * rule->size > QUADRATURE_MATRIX_ROOM * QBFC_MAX_BITS / rule->precision)
        return QBFC_TOO_LARGE;
    int status = qbfc_quadrature_need_nodes(rule, p);
    if (status != QBFC_OK)
        return status;
    rule->matrix = qbfc_zeros((size_t)(rule->size * (rule->size + rule->s + 1)), rule->precision);
    if (!rule->matrix)
        return QBFC_NO_MEMORY;
    rule->legendre = rule->matrix + rule->size * rule->size;
    status = quadrature_fill_matrix(rule, p);
    if (status != QBFC_OK)
        qbfc_quadrature_clear(rule);
    return status;
}
