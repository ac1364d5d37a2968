/* The paper's table, with a row for each run of quantifiers. In the construction `block`, each run
 * has one variable.
 *
 * Row i goes through run i, of n_i variables. It is read where T ends in s_i zeros, with s_0 = 0
 * and s_i = s_(i-1) + n_i + 1. With one variable in each run, s_i = 2i. Let psi_i be psi with its
 * innermost i runs quantified. In each period of 2^(s_i + 1) columns, row i adds up psi_(i-1) over
 * the run's values in ascending order, is read once, and takes the same terms off again. */
#include "machine/tables/tables.h"

unsigned long qbfc_zeros_of_row(const qbfc_block *u, unsigned long i)
{
    qbfc_assert(i <= u->P);
    if (i == u->P)
        return u->Q;
    return u->derived->rows != NULL ? u->derived->rows[i].zeros : 2 * i;
}

unsigned long qbfc_variables_up_to(const qbfc_block *u, unsigned long i)
{
    return i == u->P ? u->n : qbfc_zeros_of_row(u, i) - i;
}

/* The bits of row i's digit. Row P holds only the answer, and gets the least width. */
static unsigned long quantified_width(const qbfc_block *u, unsigned long i)
{
    qbfc_assert(i >= 1);
    return i == u->P ? 2 : qbfc_zeros_of_row(u, i) - qbfc_zeros_of_row(u, i - 1);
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
                                                       .width = quantified_width};
    return &kind;
}

/* ---- A row for each run ---- */

static unsigned long quantified_runs(const qbfc_formula *f)
{
    unsigned long runs = 0;
    for (qbfc_quantifier_run run = QBFC_BEFORE_RUNS; qbfc_next_run(f, &run);)
        runs++;
    return runs;
}

/* The memory holds the rows 0 to P, where P = runs + 1. Then come the limbs of the thresholds, size
 * / 64 + 1 for each run, and last the row of each variable. */
static size_t quantified_memory_for(const qbfc_formula *f)
{
    size_t rows = quantified_runs(f) + 2;
    return rows * sizeof(qbfc_row) + (rows + f->n / 64) * sizeof(mp_limb_t) +
           (f->n + 1) * sizeof(uint32_t);
}

/* Reads a run's count into `used` limbs. False if it overflows. mpz_set_str would allocate, which
 * the first call of g must not. */
static bool quantified_read_count(mp_limb_t *limbs, long used, const qbfc_quantifier_run *run)
{
    mp_limb_t carry = 0;
    for (int i = 0; i < run->digits; i++) {
        qbfc_assert(run->count[i] >= '0' && run->count[i] <= '9');
        carry |= mpn_mul_1(limbs, limbs, used, 10);
        carry |= mpn_add_1(limbs, limbs, used, (mp_limb_t)(run->count[i] - '0'));
    }
    return carry == 0;
}

/* A run holds if at least `threshold` of its 2^size assignments do. Stores that number in size / 64
 * + 1 limbs, and returns whether it lies from 1 to 2^size. */
static bool quantified_set_threshold(qbfc_row *row, mp_limb_t *limbs,
                                     const qbfc_quantifier_run *run)
{
    long used = (long)(run->size / 64 + 1);
    mpn_zero(limbs, used);
    if (run->quantifier == QBFC_FORALL)
        limbs[run->size / 64] = 1UL << run->size % 64;
    else if (run->quantifier == QBFC_EXISTS)
        limbs[0] = 1;
    else if (!quantified_read_count(limbs, used, run))
        return false;
    mpz_srcptr m = mpz_roinit_n(row->threshold, limbs, used);
    if (mpz_sgn(m) == 0)
        return false;
    bool is_all_values = mpz_sizeinbase(m, 2) == run->size + 1 && mpz_scan1(m, 0) == run->size;
    return mpz_sizeinbase(m, 2) <= run->size || is_all_values;
}

/* Digit j has the weight 2^-d_j, with d_0 = 0 and d_(j+1) = K d_j + log2 B for the order K.
 * Positions stop growing at QBFC_FAR. */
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
    unsigned long runs = quantified_runs(f);
    qbfc_set_size(u, runs + 1, f->n + runs + 1, lambda);
    qbfc_row *rows = (qbfc_row *)memset(memory, 0, (runs + 2) * sizeof *rows);
    mp_limb_t *limbs = (mp_limb_t *)(rows + runs + 2);
    uint32_t *row_of = (uint32_t *)(limbs + runs + 2 + f->n / 64);
    unsigned long i = runs;
    for (qbfc_quantifier_run run = QBFC_BEFORE_RUNS; qbfc_next_run(f, &run); i--) {
        unsigned long outermost = f->n - run.outside; /* as the k of x_k */
        rows[i].zeros = outermost + i;
        rows[i].width = run.size + 1;
        for (unsigned long k = 0; k < run.size; k++)
            row_of[outermost - k] = (uint32_t)i;
        if (!quantified_set_threshold(&rows[i], limbs, &run))
            return qbfc_bad_table("the count of row %lu must be from 1 to 2^%lu", i, run.size);
        limbs += run.size / 64 + 1;
    }
    qbfc_assert(i == 0 && limbs <= (mp_limb_t *)row_of);
    rows[runs + 1].zeros = u->Q;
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
                                                       .width = quantified_width};
    return &kind;
}
