/* On a block, h = (tally's earlier answers) + 2^-scale (sum of H(i, T) / B^i, with the row after
 * the active one on its way to the next column). All terms are positive, so nothing cancels. */
#include "exact/solution.h"

#include "core/step.h"
#include "exact/pace.h"

#include <stdlib.h>

void qbfc_solution_init(qbfc_solution *s, const qbfc_machine *machine, unsigned long m,
                        const qbfc_number *t, qbfc_effort *effort)
{
    qbfc_point *p = &s->p;
    qbfc_point_init(p, machine, m);
    s->machine = machine;
    s->effort = effort;
    s->strict = 0;
    mpz_init_set_si(s->count, -1);
    qbfc_number_set(&p->t, t);
    qbfc_number_clamp(&p->t, 0);
    qbfc_locate(p);
    s->earlier = machine->construction == QBFC_TALLY ? p->ones : 0;
    if (p->segment == QBFC_ON_BLOCK && qbfc_number_sign(&p->s) == 0)
        p->segment = QBFC_ON_NOTHING;
    /* At the end of a block only its truth is left, which may be known without the formula. */
    if (p->segment == QBFC_ON_BLOCK &&
        (qbfc_number_cmp_si(&p->s, 1, 0) == 0 || qbfc_need_formula(p) == QBFC_OK))
        qbfc_column(p);
    size_t rows = p->segment == QBFC_ON_BLOCK && p->status == QBFC_OK ? p->block->P : 1;
    s->digits = (unsigned char *)calloc(s->earlier + rows, 1);
    if (s->digits == NULL)
        qbfc_point_fail(p, QBFC_NO_MEMORY);
}

void qbfc_solution_clear(qbfc_solution *s)
{
    qbfc_point_clear(&s->p);
    mpz_clear(s->count);
    free(s->digits);
}

/* L(u), remembered in digits[index]. */
static int solution_truth(qbfc_solution *s, size_t index, const qbfc_block *u)
{
    qbfc_decoded *decoded = s->p.decoded;
    if (s->digits[index] == 0) {
        unsigned char none = 0;
        int truth = 0;
        qbfc_point_fail(&s->p, decoded != NULL && decoded->truth != NULL
                                   ? decoded->truth(decoded, &s->effort->watch, &truth)
                                   : qbfc_search(&truth, &u->formula, &none, 0, s->effort));
        s->digits[index] = (unsigned char)(truth + 1);
    }
    return s->digits[index] - 1;
}

/* H(i + 1, T) */
static int solution_digit(qbfc_solution *s, unsigned long i)
{
    qbfc_point *p = &s->p;
    if (i == p->block->formula.n)
        return solution_truth(s, s->earlier + i, p->block);
    unsigned char *known = &s->digits[s->earlier + i];
    if (*known == 0) {
        qbfc_point_fail(p, qbfc_H(s->count, p->block, i + 1, p->T, s->effort));
        *known = (unsigned char)(mpz_get_ui(s->count) + 1);
    }
    return *known - 1;
}

/* The position past which terms are too small for the precision of `sum`, or for m. */
static long solution_horizon(const qbfc_solution *s, const qbfc_bounds *sum)
{
    long horizon = s->p.m == QBFC_EXACTLY ? LONG_MAX : (long)s->p.m + 8;
    if (qbfc_bounds_is_zero(sum) || (s->strict && mpfr_equal_p(sum->lo, sum->hi)))
        return horizon;
    long relative = mpfr_get_prec(sum->lo) + 2 - qbfc_bounds_size(sum);
    return relative < horizon ? relative : horizon;
}

/* Whether the terms from 2^-position on are too small to look at. If so, adds a bound on them: each
 * is at most 2, and they fall by 64 or more at a time. */
static int solution_cut(const qbfc_solution *s, qbfc_bounds *sum, qbfc_bounds *term, long position)
{
    if (position <= solution_horizon(s, sum))
        return s->p.status != QBFC_OK;
    qbfc_bounds_set_below(term, 2 - position);
    qbfc_bounds_add(sum, term);
    return 1;
}

/* Adds tally's earlier answers, and tells whether that was enough. */
static int solution_add_earlier(qbfc_solution *s, qbfc_bounds *sum, qbfc_bounds *term)
{
    qbfc_point start;
    qbfc_point_init(&start, s->machine, QBFC_EXACTLY);
    int cut = 0;
    for (size_t k = 0; k < s->earlier && !cut; k++) {
        qbfc_number_set_ones(&start.t, k);
        qbfc_locate(&start);
        long position = (long)(start.scale + start.block->P * start.block->log2_B);
        cut = solution_cut(s, sum, term, position);
        if (!cut) {
            qbfc_bounds_set_si(term, solution_truth(s, k, start.block));
            qbfc_bounds_shift(term, -position);
            qbfc_bounds_add(sum, term);
        }
    }
    qbfc_point_clear(&start);
    return cut;
}

/* The part of H + S(theta) G that is not whole: S(theta) on the way up, and on the way down
 * S(1 - theta), to be added to H - 1. Returns G. */
static int solution_moving(qbfc_solution *s, qbfc_bounds *term, unsigned Y)
{
    qbfc_point *p = &s->p;
    int smooth = (p->block->flags & QBFC_SMOOTH) != 0;
    int step = p->program->G_u(p->block, (unsigned long)p->row, p->T, Y);
    if (step == QBFC_NO_MEMORY)
        qbfc_point_fail(p, step);
    else if (step != 0)
        qbfc_point_fail(p, (step > 0 ? qbfc_step : qbfc_step_backward)(term, &p->theta, smooth));
    return step;
}

/* How many rows after row i the horizon may still call for a search of. */
static unsigned long solution_rows_to_come(const qbfc_solution *s, const qbfc_bounds *sum,
                                           unsigned long i)
{
    const qbfc_point *p = &s->p;
    unsigned long rows =
        (unsigned long)(solution_horizon(s, sum) - (long)p->scale) / p->block->log2_B;
    /* A row whose first event is still ahead of T is 0. */
    unsigned long reached = mpz_sizeinbase(p->T, 2) / 2 + 1;
    rows = rows < reached ? rows : reached;
    rows = rows < p->block->P ? rows : p->block->P;
    return rows > i + 1 ? rows - i - 1 : 0;
}

static void solution_add_rows(qbfc_solution *s, qbfc_bounds *sum, qbfc_bounds *term)
{
    qbfc_point *p = &s->p;
    mp_bitcnt_t lowest = mpz_scan1(p->T, 0);
    qbfc_pace pace;
    qbfc_pace_begin(&pace, s->effort);
    int digit = 0;
    for (unsigned long i = 0; i < p->block->P; i++) {
        long position = (long)(p->scale + (i + 1) * p->block->log2_B);
        if (solution_cut(s, sum, term, position))
            break;
        int down = 0;
        qbfc_bounds_set_si(term, 0);
        if ((long)i == p->row)
            down = solution_moving(s, term, (unsigned)digit) < 0;
        digit = 0;
        if (qbfc_events(p->block, i, p->T, lowest) != 0) {
            qbfc_pace_row(&pace, solution_rows_to_come(s, sum, i));
            digit = solution_digit(s, i);
            qbfc_point_fail(p, qbfc_pace_row_done(&pace));
            qbfc_bounds_add_si(term, digit - down);
        }
        qbfc_bounds_shift(term, -position);
        qbfc_bounds_add(sum, term);
    }
    qbfc_pace_end(&pace);
}

/* (psi(0) + ... + psi(T - 1) + S(theta) psi(T)) / B, which is at most 2^Q / B. */
static void solution_count(qbfc_solution *s, qbfc_bounds *sum, qbfc_bounds *term)
{
    qbfc_point *p = &s->p;
    if (solution_cut(s, sum, term, (long)(p->block->log2_B - mpz_sizeinbase(p->T, 2))))
        return;
    if (mpz_sgn(s->count) < 0)
        qbfc_point_fail(p, qbfc_H(s->count, p->block, 1, p->T, s->effort));
    qbfc_number_set_z(&p->w, s->count, 0);
    qbfc_bounds_set_number(sum, &p->w);
    if (p->row == 0 && solution_moving(s, term, 0) != 0)
        qbfc_bounds_add(sum, term);
    qbfc_bounds_shift(sum, -(long)p->block->log2_B);
}

/* L(u) 2^-x, with x = a (1 - s)^2 (1 + 2s) + kappa found exactly, so that a whole x gives an exact
 * power. An x that matters is below 2^63, so 72 more bits give it enough absolute accuracy. */
static void solution_amplified(qbfc_solution *s, qbfc_bounds *out)
{
    qbfc_point *p = &s->p;
    qbfc_number *x = &p->w, *factor = &p->theta;
    qbfc_number_set_z(x, p->gain, 0);
    qbfc_number_set(factor, &p->s);
    qbfc_point_fail(p, qbfc_number_complement(factor));
    qbfc_number_mul(x, x, factor);
    qbfc_number_mul(x, x, factor);
    qbfc_number_shift(factor, 1);
    qbfc_number_neg(factor);
    qbfc_point_fail(p, qbfc_number_add_si(factor, 3, 0));
    qbfc_number_mul(x, x, factor);
    qbfc_point_fail(p, qbfc_number_add_si(x, (long)p->scale, 0));
    if (p->m != QBFC_EXACTLY && qbfc_number_cmp_si(x, (long)p->m + 8, 0) > 0)
        return;
    if (p->status != QBFC_OK || !solution_truth(s, 0, p->block))
        return;
    qbfc_bounds power;
    qbfc_bounds_init(&power, mpfr_get_prec(out->lo) + 72);
    qbfc_bounds_set_number(&power, x);
    qbfc_bounds_exp2_neg(&power);
    qbfc_bounds_add(out, &power);
    qbfc_bounds_clear(&power);
}

static int solution_enclose(qbfc_bounds *out, void *context)
{
    qbfc_solution *s = (qbfc_solution *)context;
    qbfc_bounds term;
    qbfc_bounds_init(&term, mpfr_get_prec(out->lo));
    qbfc_bounds_set_si(out, 0);
    if (s->p.status == QBFC_OK && !solution_add_earlier(s, out, &term)) {
        if (s->p.segment == QBFC_ON_AMPLIFIER)
            solution_amplified(s, out);
        else if (s->p.segment == QBFC_ON_BLOCK)
            (s->p.block->flags & QBFC_COUNTING ? solution_count : solution_add_rows)(s, out, &term);
    }
    qbfc_bounds_clear(&term);
    return s->p.status;
}

qbfc_real qbfc_solution_value(qbfc_solution *s)
{
    qbfc_real value = {solution_enclose, s};
    return value;
}
