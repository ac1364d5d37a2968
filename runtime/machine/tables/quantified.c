/* The paper's table, with a row for each block of quantifiers; `block` has blocks of one variable.
 *
 * Row i sweeps block i, of n_i variables. It is read where T ends in s_i = s_(i-1) + n_i + 1 zeros.
 * In each period of 2^(s_i + 1) columns it adds up psi_(i-1) over the block's values in ascending
 * order, is read once, and takes the same terms off again. */
#include "machine/machine.h"

unsigned long qbfc_zeros_of_row(const qbfc_block *u, unsigned long i)
{
    qbfc_assert(i <= u->P);
    return i == u->P ? u->Q : u->derived->rows != NULL ? u->derived->rows[i].zeros : 2 * i;
}

unsigned long qbfc_variables_up_to(const qbfc_block *u, unsigned long i)
{
    return i == u->P ? u->n : qbfc_zeros_of_row(u, i) - i;
}

static bool quantified_variable(const qbfc_block *u, mpz_srcptr T, unsigned long k)
{
    qbfc_assert(k >= 1 && k <= u->n);
    unsigned long i = u->derived->rows != NULL ? qbfc_row_of(u, k) : k;
    return mpz_tstbit(T, k + i - 1) != mpz_tstbit(T, qbfc_zeros_of_row(u, i));
}

static unsigned long quantified_width(const qbfc_block *u, unsigned long i)
{
    return i == u->P ? 2 : qbfc_zeros_of_row(u, i) - qbfc_zeros_of_row(u, i - 1);
}

static void quantified_activate(mpz_ptr T, const qbfc_block *u, unsigned long j)
{
    mpz_fdiv_q_2exp(T, T, qbfc_zeros_of_row(u, j));
    mpz_setbit(T, 0);
    mpz_mul_2exp(T, T, qbfc_zeros_of_row(u, j));
}

/* Before the first event of its period, or after the last. */
static bool quantified_is_idle(const qbfc_block *u, unsigned long i, mpz_srcptr T,
                               mp_bitcnt_t lowest)
{
    unsigned long first = qbfc_zeros_of_row(u, i - 1), last = qbfc_zeros_of_row(u, i), ones = 0;
    for (unsigned long k = first + 1; k <= last; k++)
        ones += (unsigned long)mpz_tstbit(T, k);
    bool has_fired = mpz_tstbit(T, first) && lowest < first;
    return ones == (has_fired ? last - first : 0);
}

/* ---- A row for each variable ---- */

static int quantified_shape_by_variable(qbfc_block *u, unsigned long lambda,
                                        QBFC_UNUSED void *memory)
{
    qbfc_set_size(u, u->n + 1, 2 * u->n + 1, lambda);
    const qbfc_formula *f = &u->derived->formula;
    if (f->counts != NULL && *f->counts != '\0')
        return qbfc_bad_table("AT_LEAST needs the construction blockwise");
    return QBFC_OK;
}

const qbfc_table_kind *qbfc_row_per_variable(void)
{
    __extension__ static const qbfc_table_kind kind = {.has_quantifiers = true,
                                                       .largest_rise = 1,
                                                       .shape = quantified_shape_by_variable,
                                                       .width = quantified_width,
                                                       .cost = qbfc_variables_up_to,
                                                       .variable = quantified_variable,
                                                       .activate = quantified_activate,
                                                       .is_idle = quantified_is_idle};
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
static size_t quantified_memory_for(const qbfc_formula *f)
{
    size_t rows = quantified_blocks(f) + 2;
    return rows * sizeof(qbfc_row) + (rows + f->n / 64) * sizeof(mp_limb_t) +
           (f->n + 1) * sizeof(uint32_t);
}

/* Reads the decimal count at *counts into `used` limbs, and steps over it. False if it overflows.
 * mpz_set_str would allocate, which the first call of g must not. */
static bool quantified_read_count(mp_limb_t *limbs, long used, const char **counts)
{
    mp_limb_t carry = 0;
    for (; **counts != ','; ++*counts) {
        qbfc_assert(**counts >= '0' && **counts <= '9');
        carry |= mpn_mul_1(limbs, limbs, used, 10);
        carry |= mpn_add_1(limbs, limbs, used, (mp_limb_t)(**counts - '0'));
    }
    ++*counts;
    return carry == 0;
}

/* Stores m_i for a block of `size` variables, in size / 64 + 1 limbs. Returns whether it lies from
 * 1 to 2^size. A count of the formula's is taken from *counts. */
static bool quantified_set_threshold(qbfc_row *row, mp_limb_t *limbs, int quantifier,
                                     unsigned long size, const char **counts)
{
    long used = (long)(size / 64 + 1);
    bool fits = true;
    mpn_zero(limbs, used);
    if (quantifier == QBFC_FORALL)
        limbs[size / 64] = 1UL << size % 64;
    else if (quantifier == QBFC_EXISTS)
        limbs[0] = 1;
    else
        fits = quantified_read_count(limbs, used, counts);
    mpz_roinit_n(row->threshold, limbs, used);
    return fits && mpz_sgn(row->threshold) > 0 &&
           (mpz_sizeinbase(row->threshold, 2) <= size || mpz_scan1(row->threshold, 0) == size) &&
           mpz_sizeinbase(row->threshold, 2) <= size + 1;
}

/* d_(j+1) = K d_j + b, until it is out of every range. */
static void quantified_set_positions(qbfc_row *rows, const qbfc_block *u)
{
    unsigned long K = u->order > 1 ? u->order : 1;
    rows[0].position = 0;
    for (unsigned long j = 0; j < u->P; j++) {
        bool far = rows[j].position > (QBFC_FAR - u->log2_B) / K;
        rows[j + 1].position = far ? QBFC_FAR : K * rows[j].position + u->log2_B;
    }
}

static int quantified_shape_by_run(qbfc_block *u, unsigned long lambda, void *memory)
{
    const qbfc_formula *f = &u->derived->formula;
    unsigned long a = quantified_blocks(f), i = a;
    qbfc_set_size(u, a + 1, f->n + a + 1, lambda);
    qbfc_row *rows = (qbfc_row *)memset(memory, 0, (a + 2) * sizeof *rows);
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
            return qbfc_bad_table("the count of row %lu must be from 1 to 2^%lu", i, size);
    }
    qbfc_assert(i == 0);
    rows[a + 1].zeros = u->Q;
    quantified_set_positions(rows, u);
    u->derived->rows = rows;
    u->derived->row_of = row_of;
    return QBFC_OK;
}

const qbfc_table_kind *qbfc_row_per_run(void)
{
    __extension__ static const qbfc_table_kind kind = {.has_quantifiers = true,
                                                       .has_thresholds = true,
                                                       .largest_rise = 1,
                                                       .memory_for = quantified_memory_for,
                                                       .shape = quantified_shape_by_run,
                                                       .width = quantified_width,
                                                       .cost = qbfc_variables_up_to,
                                                       .variable = quantified_variable,
                                                       .activate = quantified_activate,
                                                       .is_idle = quantified_is_idle};
    return &kind;
}
