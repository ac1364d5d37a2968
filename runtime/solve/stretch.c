#include "solve/stretch.h"
#include "core/layout.h"

#include <math.h>

void qbfc_stretch_init(qbfc_stretch *s)
{
    mpfr_inits2(64, s->start, s->end, (mpfr_ptr)NULL);
    s->depth = s->ones = s->Q = s->log2_B = s->scale = 0;
    s->mirrored = 0;
}

void qbfc_stretch_clear(qbfc_stretch *s)
{
    mpfr_clears(s->start, s->end, (mpfr_ptr)NULL);
}

/* The k with 1 - 2^-k <= t < 1 - 2^-(k+1). */
static long stretch_leading_ones(mpfr_srcptr t)
{
    MPFR_DECL_INIT(gap, 1);
    mpfr_ui_sub(gap, 1, t, MPFR_RNDU);
    return 1 - mpfr_get_exp(gap);
}

/* 1 - 2^-k */
static void stretch_set_ones(mpfr_ptr out, long k)
{
    mpfr_set_prec(out, k + 1);
    mpfr_set_si_2exp(out, -1, -k, MPFR_RNDN);
    mpfr_add_ui(out, out, 1, MPFR_RNDN);
}

/* A stretch whose times begin with k ones has the width 2^-shift. */
static long stretch_shift(qbfc_construction construction, long k)
{
    switch (construction) {
    case QBFC_AMPLIFIED: return 1;
    case QBFC_TALLY: return k + 1;
    case QBFC_UNIVERSAL: return 2 * k + 2;
    case QBFC_EXPSPACE: return 2 * k + 3;
    default: return 0;
    }
}

/* All but the scale. Where there are many blocks, lambda = shift, so that b = depth + 5. */
static int stretch_measure(qbfc_stretch *s, const qbfc_machine *machine, mpfr_srcptr t)
{
    MPFR_DECL_INIT(width, 1);
    s->ones = machine->log2_B ? 0 : stretch_leading_ones(t);
    long shift = stretch_shift(machine->construction, s->ones);
    if (shift >= QBFC_MAX_BITS)
        return QBFC_TOO_LARGE;
    qbfc_grid_floor(s->start, t, shift);
    if (machine->next_breakpoint_mpfr(s->end, s->start) != QBFC_OK ||
        !mpfr_greater_p(s->end, s->start))
        return QBFC_TOO_LARGE;
    mpfr_sub(width, s->end, s->start, MPFR_RNDD);
    s->depth = 1 - mpfr_get_exp(width);
    if (s->depth < shift)
        s->depth = shift;
    s->Q = s->depth - shift;
    s->log2_B = machine->log2_B ? (long)machine->log2_B : s->depth + 5;
    s->mirrored = machine->construction == QBFC_UNIVERSAL && !mpfr_zero_p(s->start) &&
                  mpfr_min_prec(s->start) - mpfr_get_exp(s->start) == shift;

    mpfr_set_prec(s->end, shift + 1);
    mpfr_set_si_2exp(width, 1, -shift, MPFR_RNDN);
    mpfr_add(s->end, s->start, width, MPFR_RNDN);
    if (machine->construction == QBFC_TALLY && s->Q == 0)
        mpfr_set_ui(s->end, 1, MPFR_RNDN);
    return QBFC_OK;
}

/* e_k = 2k + rho_0 + ... + rho_(k-1), where rho = P b and P = (Q + 1) / 2. */
static int stretch_tally_scale(qbfc_stretch *s, const qbfc_machine *machine)
{
    qbfc_stretch earlier;
    qbfc_stretch_init(&earlier);
    mpfr_t t;
    mpfr_init2(t, 64);
    int status = QBFC_OK;
    for (long k = 0; k < s->ones && status == QBFC_OK; k++) {
        stretch_set_ones(t, k);
        status = stretch_measure(&earlier, machine, t);
        s->scale += 2 + (earlier.Q + 1) / 2 * earlier.log2_B;
        if (s->scale > QBFC_MAX_BITS)
            break; /* too deep for the cell method already, and no sum can overflow */
    }
    mpfr_clear(t);
    qbfc_stretch_clear(&earlier);
    return status;
}

int qbfc_stretch_find(qbfc_stretch *s, const qbfc_machine *machine, mpfr_srcptr t)
{
    int status = stretch_measure(s, machine, t);
    s->scale = machine->construction == QBFC_UNIVERSAL ? s->depth - s->Q : 0;
    if (status == QBFC_OK && machine->construction == QBFC_TALLY && s->Q > 0)
        status = stretch_tally_scale(s, machine);
    return status;
}

/* The number of cells is the integral of 2^depth. This takes it over the codes of one length, from
 * a sample that the golden ratio spreads evenly. */
static double stretch_sample_cells(qbfc_stretch *s, const qbfc_machine *machine, mpfr_srcptr from,
                                   mpfr_srcptr to)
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
        int status = stretch_measure(s, machine, t);
        log2_sum = qbfc_log2_sum(log2_sum, (double)(status == QBFC_OK ? s->depth : QBFC_MAX_BITS));
    }
    mpfr_clear(t);
    return log2_sum - log2((double)samples) + qbfc_log2_span(from, to);
}

/* Counts from `from` to the end of its stretch, or of the codes of its length, which `to` gets. */
static double stretch_count_on(qbfc_stretch *s, const qbfc_machine *machine, mpfr_srcptr from,
                               mpfr_ptr to, mpfr_srcptr end)
{
    if (stretch_measure(s, machine, from) != QBFC_OK) {
        qbfc_copy_exactly(to, end);
        return (double)QBFC_MAX_BITS;
    }
    if (qbfc_has_codes(machine))
        stretch_set_ones(to, s->ones + 1);
    else
        qbfc_copy_exactly(to, s->end);
    if (mpfr_greater_p(to, end))
        qbfc_copy_exactly(to, end);
    if (mpfr_lessequal_p(to, s->end))
        return fmax(qbfc_log2_span(from, to) + (double)s->depth, 0);
    return stretch_sample_cells(s, machine, from, to);
}

double qbfc_log2_cells(const qbfc_machine *machine, mpfr_srcptr t, mpfr_srcptr end)
{
    const double beyond_reach = 80;
    qbfc_stretch s;
    qbfc_stretch_init(&s);
    mpfr_t from, to;
    mpfr_inits2(64, from, to, (mpfr_ptr)NULL);
    qbfc_copy_exactly(from, t);
    double cells = -INFINITY;
    for (; mpfr_less_p(from, end); mpfr_swap(from, to)) {
        /* Codes of length k have at least 2^k cells, so the longest give a lower bound. */
        if (cells > beyond_reach && qbfc_has_codes(machine)) {
            cells = qbfc_log2_sum(cells, (double)stretch_leading_ones(end) - 1);
            break;
        }
        cells = qbfc_log2_sum(cells, stretch_count_on(&s, machine, from, to, end));
    }
    mpfr_clears(from, to, (mpfr_ptr)NULL);
    qbfc_stretch_clear(&s);
    return cells;
}

/* The second half of each code undoes the first, so only the amplifier of end's own code counts.
 * It multiplies by 2^a. In its middle, and for a y too small to be clamped, g / y is
 * 1.5 ln 2 Lambda a, a little more than Lambda a. A long code of a tiny formula can have a < 0, and
 * then its second half amplifies, but by less than 2 (k + 1). */
static double stretch_expspace_gain(const qbfc_machine *machine, mpfr_srcptr end)
{
    const long log2_y = -(1L << 40);
    long k = stretch_leading_ones(end), shift = stretch_shift(QBFC_EXPSPACE, k);
    if (shift >= QBFC_MAX_BITS)
        return INFINITY;
    MPFR_DECL_INIT(x, 53);
    mpfr_t middle;
    mpfr_init2(middle, 64);
    qbfc_grid_floor(middle, end, shift - 2);
    mpfr_prec_round(middle, shift + 1, MPFR_RNDN);
    mpfr_set_si_2exp(x, 3, -shift - 1, MPFR_RNDN);
    mpfr_add(middle, middle, x, MPFR_RNDN);
    mpfr_set_si_2exp(x, 1, log2_y, MPFR_RNDN);
    machine->g_mpfr(x, middle, x, MPFR_RNDU);
    mpfr_clear(middle);
    mpfr_div_2si(x, x, log2_y + shift, MPFR_RNDU);
    if (!mpfr_number_p(x))
        return INFINITY;
    return ceil(fmax(mpfr_get_d(x, MPFR_RNDU), 0) + log2(2 * (double)(k + 1)));
}

/* By Gronwall's lemma errors grow by at most the exponential of the integral of the Lipschitz
 * constant. Amplifiers aside, that integral is at most 1/4 for a block or a tally, 1 for universal,
 * and 0.4 for the four blocks of expspace that share a code with the start or the end. */
double qbfc_log2_growth(const qbfc_machine *machine, mpfr_srcptr end)
{
    switch (machine->construction) {
    case QBFC_AMPLIFIED: return mpfr_cmp_d(end, 0.5) > 0 ? (double)machine->rho + 1 : 1;
    case QBFC_UNIVERSAL: return 2;
    case QBFC_EXPSPACE: return stretch_expspace_gain(machine, end) + 1;
    default: return 1;
    }
}
