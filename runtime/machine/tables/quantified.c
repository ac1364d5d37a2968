/* The paper's table, with a row for each block of quantifiers; `block` has blocks of one variable.
 *
 * Row i sweeps block i, of n_i variables. It is read where T ends in s_i = s_(i-1) + n_i + 1 zeros.
 * In each period of 2^(s_i + 1) columns it adds up psi_(i-1) over the block's values in ascending
 * order, is read once, and takes the same terms off again. */
#include "layouts/codes/codes.h"
#include "machine/machine.h"

#include <math.h>

/* Counted blocks are searched by recursion, through at most this many blocks. */
enum { QUANTIFIED_DEEPEST = 1000 };

/* s_i, for 0 <= i <= P. */
static unsigned long quantified_zeros(const qbfc_block *u, unsigned long i)
{
    return i == u->P ? u->Q : u->derived->rows != NULL ? u->derived->rows[i].zeros : 2 * i;
}

/* The variables of blocks 1 to i. */
static unsigned long quantified_inside(const qbfc_block *u, unsigned long i)
{
    return i == u->P ? u->n : quantified_zeros(u, i) - i;
}

static unsigned long quantified_width(const qbfc_block *u, unsigned long i)
{
    return i == u->P ? 2 : quantified_zeros(u, i) - quantified_zeros(u, i - 1);
}

static void quantified_activate(mpz_ptr T, const qbfc_block *u, unsigned long j)
{
    mpz_fdiv_q_2exp(T, T, quantified_zeros(u, j));
    mpz_setbit(T, 0);
    mpz_mul_2exp(T, T, quantified_zeros(u, j));
}

/* Before the first event of its period, or after the last. */
static bool quantified_is_idle(const qbfc_block *u, unsigned long i, mpz_srcptr T,
                               mp_bitcnt_t lowest)
{
    unsigned long first = quantified_zeros(u, i - 1), last = quantified_zeros(u, i), ones = 0;
    for (unsigned long k = first + 1; k <= last; k++)
        ones += (unsigned long)mpz_tstbit(T, k);
    bool has_fired = mpz_tstbit(T, first) && lowest < first;
    return ones == (has_fired ? last - first : 0);
}

/* ---- The closed form ---- */

typedef struct {
    const qbfc_block *u;
    qbfc_searcher *s;
    unsigned char *values; /* of the variables, outermost first */
    unsigned long plain;   /* blocks 1 to this have no count */
} quantified_search;

static int quantified_truth(quantified_search *r, int *truth, unsigned long i);

/* Counts the X < end of block i that make psi_(i-1) true, one by one. If `least` is given, it stops
 * as soon as it is known whether there are that many. */
static int quantified_enumerate(quantified_search *r, mpz_ptr count, unsigned long i,
                                mpz_srcptr end, mpz_srcptr threshold)
{
    unsigned char *X = r->values + r->u->n - quantified_inside(r->u, i);
    unsigned long size = quantified_width(r->u, i) - 1;
    double start = r->s->done, log2_whole = r->s->log2_part;
    double log2_each = log2_whole - (double)(mpz_sizeinbase(end, 2) - 1);
    mpz_t possible;
    mpz_init_set(possible, end);
    mpz_set_ui(count, 0);
    int status = i > r->plain + QUANTIFIED_DEEPEST ? QBFC_TOO_LARGE : QBFC_OK;
    for (unsigned long x = 0; status == QBFC_OK && mpz_cmp_ui(end, x) > 0; x++) {
        for (unsigned long k = 0; k < size; k++)
            X[size - 1 - k] = k < 64 && x >> k & 1;
        r->s->done = start + (double)x * exp2(log2_each);
        r->s->log2_part = log2_each;
        int truth = 0;
        status = quantified_truth(r, &truth, i - 1);
        mpz_add_ui(count, count, (unsigned long)truth);
        mpz_sub_ui(possible, possible, (unsigned long)!truth);
        if (threshold != NULL &&
            (mpz_cmp(count, threshold) >= 0 || mpz_cmp(possible, threshold) < 0))
            break;
    }
    mpz_clear(possible);
    return status;
}

static int quantified_count(quantified_search *r, mpz_ptr count, unsigned long i, mpz_srcptr end,
                            mpz_srcptr threshold)
{
    if (i - 1 > r->plain)
        return quantified_enumerate(r, count, i, end, threshold);
    return r->s->count(r->s, count, &r->u->derived->formula, r->values,
                       r->u->n - quantified_inside(r->u, i), quantified_width(r->u, i) - 1, end);
}

/* psi_i, at the values of the blocks outside it. */
static int quantified_truth(quantified_search *r, int *truth, unsigned long i)
{
    const qbfc_block *u = r->u;
    if (i <= r->plain)
        return r->s->truth(r->s, truth, &u->derived->formula, r->values,
                           u->n - quantified_inside(u, i));
    mpz_t count, all;
    mpz_inits(count, all, NULL);
    mpz_setbit(all, quantified_width(u, i) - 1);
    int status = quantified_count(r, count, i, all, u->derived->rows[i].threshold);
    *truth = mpz_cmp(count, u->derived->rows[i].threshold) >= 0;
    mpz_clears(count, all, NULL);
    return status;
}

/* With e = ((T mod 2^(s_i + 1)) + 2^s_(i-1) - 1) >> (s_(i-1) + 1) events passed, H(i, T) is the sum
 * over X < min(e, 2^(n_i + 1) - e). The outer blocks are read from T. */
static int quantified_sum(quantified_search *r, mpz_ptr out, unsigned long i, mpz_srcptr T)
{
    const qbfc_block *u = r->u;
    unsigned long first = quantified_zeros(u, i - 1), last = quantified_zeros(u, i);
    for (unsigned long j = i + 1, k = quantified_inside(u, i) + 1; j < u->P; j++)
        for (; k <= quantified_inside(u, j); k++)
            r->values[u->n - k] = mpz_tstbit(T, k + j - 1) != mpz_tstbit(T, quantified_zeros(u, j));
    mpz_t e;
    mpz_init(e);
    mpz_fdiv_r_2exp(e, T, last + 1);
    mpz_cdiv_q_2exp(e, e, first);
    mpz_fdiv_q_2exp(e, e, 1);
    if (mpz_tstbit(e, last - first - 1)) {
        mpz_neg(e, e);
        mpz_fdiv_r_2exp(e, e, last - first);
    }
    int status = quantified_count(r, out, i, e, NULL);
    mpz_clear(e);
    return status;
}

static int quantified_entry(mpz_ptr out, const qbfc_block *u, unsigned long i, mpz_srcptr T,
                            qbfc_searcher *s)
{
    mpz_set_ui(out, 0);
    if (quantified_is_idle(u, i, T, mpz_scan1(T, 0)))
        return QBFC_OK;
    quantified_search r = {u, s, (unsigned char *)calloc(u->n + 1, 1), 0};
    if (r.values == NULL)
        return QBFC_NO_MEMORY;
    const unsigned char *quantifiers = u->derived->formula.quantifiers;
    while (r.plain + 1 < u->P && r.plain < i &&
           quantifiers[u->n - quantified_inside(u, r.plain + 1)] != QBFC_AT_LEAST)
        r.plain++;
    int truth = 0,
        status = i < u->P ? quantified_sum(&r, out, i, T) : quantified_truth(&r, &truth, i - 1);
    mpz_add_ui(out, out, (unsigned long)truth);
    free(r.values);
    return status;
}

/* ---- A row for each variable ---- */

static int quantified_shape_by_variable(qbfc_block *u, void *room)
{
    (void)room;
    qbfc_set_size(u, u->n + 1, 2 * u->n + 1);
    const qbfc_formula *f = &u->derived->formula;
    if (f->counts != NULL && *f->counts != '\0')
        return qbfc_blame("AT_LEAST needs the construction blockwise");
    return QBFC_OK;
}

const qbfc_table_kind *qbfc_row_per_variable(void)
{
    __extension__ static const qbfc_table_kind kind = {.answers_truth = true,
                                                       .has_quantifiers = true,
                                                       .swing = 1,
                                                       .decode = qbfc_formula_decode,
                                                       .shape = quantified_shape_by_variable,
                                                       .width = quantified_width,
                                                       .cost = quantified_inside,
                                                       .activate = quantified_activate,
                                                       .is_idle = quantified_is_idle,
                                                       .entry = quantified_entry};
    return &kind;
}

/* ---- A row for each block ---- */

static unsigned long quantified_blocks(const qbfc_formula *f)
{
    unsigned long blocks = 0;
    for (unsigned long v = 0; v < f->n; v += qbfc_block_size(f, v))
        blocks++;
    return blocks;
}

/* The rows, the limbs of their counts, and the row of each variable. */
static size_t quantified_room(const qbfc_formula *f)
{
    size_t rows = quantified_blocks(f) + 2;
    return rows * sizeof(qbfc_row) + (rows + f->n / 64) * sizeof(mp_limb_t) +
           (f->n + 1) * sizeof(uint32_t);
}

/* Stores m_i for a block of `size` variables, in size / 64 + 1 limbs. Returns whether it lies from
 * 1 to 2^size. A count of the formula's is taken from *counts. */
static bool quantified_set_threshold(qbfc_row *row, mp_limb_t *limbs, int quantifier,
                                     unsigned long size, const char **counts)
{
    long used = (long)(size / 64 + 1);
    mp_limb_t carry = 0;
    mpn_zero(limbs, used);
    if (quantifier != QBFC_AT_LEAST)
        limbs[quantifier == QBFC_FORALL ? size / 64 : 0] =
            quantifier == QBFC_FORALL ? 1UL << size % 64 : 1;
    for (; quantifier == QBFC_AT_LEAST && **counts != ','; ++*counts) {
        carry |= mpn_mul_1(limbs, limbs, used, 10);
        carry |= mpn_add_1(limbs, limbs, used, (mp_limb_t)(**counts - '0'));
    }
    *counts += quantifier == QBFC_AT_LEAST;
    mpz_roinit_n(row->threshold, limbs, used);
    return carry == 0 && mpz_sgn(row->threshold) > 0 &&
           (mpz_sizeinbase(row->threshold, 2) <= size || mpz_scan1(row->threshold, 0) == size) &&
           mpz_sizeinbase(row->threshold, 2) <= size + 1;
}

/* d_(j+1) = K d_j + b, until it is out of every range. */
static void quantified_set_positions(qbfc_row *rows, const qbfc_block *u)
{
    rows[0].position = 0;
    for (unsigned long j = 0; j < u->P; j++) {
        bool far = rows[j].position > (QBFC_FAR - u->log2_B) / u->order;
        rows[j + 1].position = far ? QBFC_FAR : u->order * rows[j].position + u->log2_B;
    }
}

static int quantified_shape_by_block(qbfc_block *u, void *room)
{
    const qbfc_formula *f = &u->derived->formula;
    unsigned long a = quantified_blocks(f), i = a;
    qbfc_set_size(u, a + 1, f->n + a + 1);
    qbfc_row *rows = (qbfc_row *)memset(room, 0, (a + 2) * sizeof *rows);
    mp_limb_t *limbs = (mp_limb_t *)(rows + a + 2);
    uint32_t *row_of = (uint32_t *)(limbs + a + 2 + f->n / 64);
    const char *counts = f->counts != NULL ? f->counts : "";
    for (unsigned long v = 0, size; v < f->n; v += size, limbs += size / 64 + 1, i--) {
        size = qbfc_block_size(f, v);
        rows[i].zeros = f->n - v + i;
        rows[i].width = size + 1;
        for (unsigned long k = 0; k < size; k++)
            row_of[f->n - v - k] = (uint32_t)i;
        if (!quantified_set_threshold(&rows[i], limbs, f->quantifiers[v], size, &counts))
            return qbfc_blame("the count of row %lu must be from 1 to 2^%lu", i, size);
    }
    rows[a + 1].zeros = u->Q;
    quantified_set_positions(rows, u);
    u->derived->rows = rows;
    u->derived->row_of = row_of;
    return QBFC_OK;
}

const qbfc_table_kind *qbfc_row_per_block(void)
{
    __extension__ static const qbfc_table_kind kind = {.answers_truth = true,
                                                       .has_quantifiers = true,
                                                       .swing = 1,
                                                       .decode = qbfc_blocks_decode,
                                                       .room = quantified_room,
                                                       .shape = quantified_shape_by_block,
                                                       .width = quantified_width,
                                                       .cost = quantified_inside,
                                                       .activate = quantified_activate,
                                                       .is_idle = quantified_is_idle,
                                                       .entry = quantified_entry};
    return &kind;
}
