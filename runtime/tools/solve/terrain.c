/* What a layout publishes to the integrators: where blocks and amplifiers lie, the sizes of their
 * cells and digits, and bounds. None of it depends on psi. */
#include "tools/solve/solve.h"

#include "machine/machine.h"
#include "tools/system/system.h"

#include <math.h>

int qbfc_terrain_init(qbfc_terrain *s, const qbfc_machine *machine)
{
    s->point = (qbfc_point *)malloc(sizeof *s->point);
    if (s->point == NULL)
        return QBFC_NO_MEMORY;
    qbfc_point_init(s->point, machine, QBFC_EXACTLY);
    mpfr_inits2(64, s->start, s->end, (mpfr_ptr)NULL);
    s->step = qbfc_step_of(machine);
    s->machine = machine;
    s->whole = qbfc_whole_block(machine);
    return QBFC_OK;
}

void qbfc_terrain_clear(qbfc_terrain *s)
{
    mpfr_clears(s->start, s->end, (mpfr_ptr)NULL);
    qbfc_point_clear(s->point);
    free(s->point);
}

int qbfc_terrain_at(qbfc_terrain *s, mpfr_srcptr t)
{
    qbfc_point *p = s->point;
    p->status = QBFC_OK;
    qbfc_number_set_mpfr(&p->t, t);
    qbfc_locate(p);
    if (qbfc_cell_depth(p) >= QBFC_MAX_BITS)
        qbfc_point_fail(p, QBFC_TOO_LARGE);
    s->depth = (long)qbfc_cell_depth(p);
    s->is_empty = p->segment.kind == QBFC_ON_NOTHING;
    s->is_block = p->segment.kind == QBFC_ON_BLOCK;
    s->mirrored = p->segment.mirrored;
    s->P = s->is_block ? p->segment.block->P : 0;
    s->Q = s->is_block ? p->segment.block->Q : 0;
    qbfc_number start;
    qbfc_number end;
    qbfc_number_init(&start);
    qbfc_number_init(&end);
    if (p->status == QBFC_OK)
        p->status = qbfc_cell_ends(&start, &end, &p->t, p->segment.shift);
    qbfc_point_fail(p, qbfc_number_get_mpfr(s->start, &start));
    qbfc_point_fail(p, qbfc_number_get_mpfr(s->end, &end));
    qbfc_number_clear(&start);
    qbfc_number_clear(&end);
    return p->status;
}

long qbfc_terrain_row(const qbfc_terrain *s, mpz_srcptr T)
{
    qbfc_assert(s->is_block);
    return qbfc_row_at(s->point->machine, s->point->segment.block, T);
}

long qbfc_terrain_bits(const qbfc_terrain *s, unsigned long j)
{
    qbfc_assert(s->is_block && j <= s->P);
    return qbfc_digit_bits(s->point, j);
}

/* The number of cells is the integral of 2^depth. This takes it over the codes of one length, from
 * a sample that the golden ratio spreads evenly. */
static double terrain_sample_cells(qbfc_terrain *s, mpfr_srcptr from, mpfr_srcptr to)
{
    const int samples = 64;
    MPFR_DECL_INIT(offset, 64);
    mpfr_t t;
    mpfr_init2(t, mpfr_get_prec(from) + mpfr_get_prec(to) + 64);
    double log2_sum = -INFINITY;
    for (int i = 1; i <= samples; i++) {
        mpfr_sub(offset, to, from, MPFR_RNDD);
        mpfr_mul_d(offset, offset, fmod(0.6180339887498949 * i, 1), MPFR_RNDD);
        mpfr_add(t, from, offset, MPFR_RNDD);
        int status = qbfc_terrain_at(s, t);
        log2_sum = qbfc_log2_sum(log2_sum, (double)(status == QBFC_OK ? s->depth : QBFC_MAX_BITS));
    }
    mpfr_clear(t);
    return log2_sum - log2((double)samples) + qbfc_log2_span(from, to);
}

/* Counts from `from` to the end of its segment, or of the codes of its length, which `to` gets. */
static double terrain_count_on(qbfc_terrain *s, mpfr_srcptr from, mpfr_ptr to, mpfr_srcptr end)
{
    qbfc_point *p = s->point;
    if (qbfc_terrain_at(s, from) != QBFC_OK) {
        qbfc_copy_exactly(to, end);
        return (double)QBFC_MAX_BITS;
    }
    qbfc_copy_exactly(to, s->end);
    qbfc_number ones;
    qbfc_number_init(&ones);
    if (p->layout->naming == QBFC_BY_CODE &&
        qbfc_number_set_ones(&ones, p->segment.ones + 1) == QBFC_OK)
        qbfc_number_get_mpfr(to, &ones);
    qbfc_number_clear(&ones);
    if (mpfr_greater_p(to, end))
        qbfc_copy_exactly(to, end);
    if (mpfr_lessequal_p(to, s->end))
        return fmax(qbfc_log2_span(from, to) + (double)s->depth, 0);
    return terrain_sample_cells(s, from, to);
}

double qbfc_log2_cells(qbfc_terrain *s, mpfr_srcptr t, mpfr_srcptr end)
{
    const double beyond_reach = 80;
    MPFR_DECL_INIT(gap, 1);
    mpfr_t from, to;
    mpfr_inits2(64, from, to, (mpfr_ptr)NULL);
    qbfc_copy_exactly(from, t);
    double cells = -INFINITY;
    for (; mpfr_less_p(from, end); mpfr_swap(from, to)) {
        /* The times that begin with k ones have at least 2^k cells, which gives a lower bound. */
        if (cells > beyond_reach && s->point->layout->endless) {
            mpfr_ui_sub(gap, 1, end, MPFR_RNDU);
            cells = qbfc_log2_sum(cells, (double)-mpfr_get_exp(gap));
            break;
        }
        cells = qbfc_log2_sum(cells, terrain_count_on(s, from, to, end));
    }
    mpfr_clears(from, to, (mpfr_ptr)NULL);
    return cells;
}

/* By Gronwall's lemma, errors grow by at most the exponential of the integral of the Lipschitz
 * constant. With a negative lambda that is useless. But an error of less than 1/32 of the last
 * digit that is read keeps y in the flat zone around h, where errors do not grow at all. */
double qbfc_log2_growth(const qbfc_machine *machine, mpfr_srcptr end, unsigned long m)
{
    qbfc_point p;
    qbfc_point_init(&p, machine, QBFC_EXACTLY);
    qbfc_number_set_mpfr(&p.t, end);
    qbfc_start_at(&p, &p.t);
    double growth = p.layout->growth != NULL ? p.layout->growth(&p) : 1;
    const qbfc_block *u = qbfc_only_block(machine);
    if (u != NULL && qbfc_lambda(u) < 0)
        growth = fmax(growth, (double)qbfc_position(u, u->P - 1) + 5 - (double)m);
    qbfc_point_clear(&p);
    return growth;
}

/* |y''| <= |dg/dt| + |g| |dg/dy|. In its own time a block has |dg/dt| <= 2^(Q - lambda - 5) |S''|,
 * and the second term adds less than half of that: it is below 2^(-2 lambda - 5) if lambda >= 0,
 * and 0 in the flat zone, which a run with a negative lambda keeps to. An amplifier has 6 a ln 2 +
 * (1.04 a)^2 < 2 a^2, for a >= 5.
 *
 * A block settles a row in each round. An amplifier's rounds are the terms of an exponential. */
static void terrain_add_segment(qbfc_point *p, void *context)
{
    qbfc_overview *o = (qbfc_overview *)context;
    long bend;
    if (p->segment.kind == QBFC_ON_BLOCK) {
        bend = (long)p->segment.block->Q - qbfc_lambda(p->segment.block) - 5 +
               (long)ceil(log2(p->step->bend * 1.5));
        o->rounds += p->segment.block->P + 1;
    } else {
        bend = 1 + (long)ceil(2 * log2(fmax(mpz_get_d(p->segment.gain), 5)));
        o->rounds += 2 * mpz_get_ui(p->segment.gain);
    }
    bend += 2 * (long)p->segment.shift;
    o->log2_bend = bend > o->log2_bend ? bend : o->log2_bend;
}

qbfc_overview qbfc_overview_of(const qbfc_machine *machine)
{
    qbfc_overview o = {-(long)QBFC_MAX_M, 0};
    if (machine->parts->layout()->naming == QBFC_ONE_QUESTION)
        qbfc_each_segment(machine, terrain_add_segment, &o);
    else
        o.rounds = 4;
    return o;
}

long qbfc_log2_bend(const qbfc_machine *machine, mpfr_srcptr end)
{
    if (machine->parts->layout()->bend == NULL)
        return qbfc_overview_of(machine).log2_bend;
    qbfc_point p;
    qbfc_point_init(&p, machine, QBFC_EXACTLY);
    qbfc_number_set_mpfr(&p.t, end);
    qbfc_start_at(&p, &p.t);
    long bend = p.layout->bend(qbfc_take_ones(&p, QBFC_MAX_BITS));
    qbfc_point_clear(&p);
    return bend;
}
