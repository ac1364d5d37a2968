/* H in closed form, for the tables that have a formula. An entry counts the values of one run of
 * variables that make the rest true, where the column spells the values of the outer runs. */
#include "tools/exact/exact.h"

/* Runs with a count are searched by recursion, through at most this many runs. */
enum { CLOSED_DEEPEST = 1000 };

typedef struct {
    const qbfc_block *u;
    qbfc_searcher *s;
    unsigned char *values; /* of the variables, outermost first */
    unsigned long plain;   /* runs 1 to this have no count */
} closed_search;

bool qbfc_quantified_variable(const qbfc_block *u, mpz_srcptr T, unsigned long k)
{
    qbfc_assert(k >= 1 && k <= u->n);
    unsigned long i = u->derived->rows != NULL ? qbfc_row_of(u, k) : k;
    return mpz_tstbit(T, k + i - 1) != mpz_tstbit(T, qbfc_zeros_of_row(u, i));
}

static int closed_truth(closed_search *r, int *truth, unsigned long i);

/* Counts the X < end of run i that make psi_(i-1) true, one by one. If `threshold` is given, it
 * stops as soon as it is known whether there are that many. */
static int closed_enumerate(closed_search *r, mpz_ptr count, unsigned long i, mpz_srcptr end,
                            mpz_srcptr threshold)
{
    qbfc_assert(i >= 1 && i < r->u->P);
    unsigned char *X = r->values + r->u->n - qbfc_variables_up_to(r->u, i);
    unsigned long size = r->u->table()->width(r->u, i) - 1;
    double start = r->s->done;
    double log2_whole = r->s->log2_part;
    double log2_each = log2_whole - (double)(mpz_sizeinbase(end, 2) - 1);
    mpz_t possible;
    mpz_init_set(possible, end);
    mpz_set_ui(count, 0);
    int status = i > r->plain + CLOSED_DEEPEST
                     ? qbfc_past_limit("1,000 blocks of quantifiers around one that counts")
                     : QBFC_OK;
    for (unsigned long x = 0; status == QBFC_OK && mpz_cmp_ui(end, x) > 0; x++) {
        for (unsigned long k = 0; k < size; k++)
            X[size - 1 - k] = k < 64 && x >> k & 1;
        r->s->done = start + (double)x * exp2(log2_each);
        r->s->log2_part = log2_each;
        int truth = 0;
        status = closed_truth(r, &truth, i - 1);
        mpz_add_ui(count, count, (unsigned long)truth);
        mpz_sub_ui(possible, possible, (unsigned long)!truth);
        if (threshold != NULL &&
            (mpz_cmp(count, threshold) >= 0 || mpz_cmp(possible, threshold) < 0))
            break;
    }
    mpz_clear(possible);
    return status;
}

static int closed_count(closed_search *r, mpz_ptr count, unsigned long i, mpz_srcptr end,
                        mpz_srcptr threshold)
{
    qbfc_assert(mpz_sgn(end) >= 0);
    if (i - 1 > r->plain)
        return closed_enumerate(r, count, i, end, threshold);
    return qbfc_searcher_count(r->s, count, &r->u->derived->formula, r->values,
                               r->u->n - qbfc_variables_up_to(r->u, i),
                               r->u->table()->width(r->u, i) - 1, end);
}

/* psi_i, at the values of the blocks outside it. */
static int closed_truth(closed_search *r, int *truth, unsigned long i)
{
    qbfc_assert(i < r->u->P);
    const qbfc_block *u = r->u;
    if (i <= r->plain)
        return qbfc_searcher_truth(r->s, truth, &u->derived->formula, r->values,
                                   u->n - qbfc_variables_up_to(u, i));
    mpz_t count, all;
    mpz_inits(count, all, NULL);
    mpz_setbit(all, u->table()->width(u, i) - 1);
    int status = closed_count(r, count, i, all, u->derived->rows[i].threshold);
    *truth = mpz_cmp(count, u->derived->rows[i].threshold) >= 0;
    mpz_clears(count, all, NULL);
    return status;
}

/* With e = ((T mod 2^(s_i + 1)) + 2^s_(i-1) - 1) >> (s_(i-1) + 1) events passed, H(i, T) is the sum
 * over X < min(e, 2^(n_i + 1) - e). The outer runs are read from T. */
static int closed_sum(closed_search *r, mpz_ptr out, unsigned long i, mpz_srcptr T)
{
    qbfc_assert(i >= 1 && i < r->u->P && mpz_sgn(T) >= 0);
    const qbfc_block *u = r->u;
    unsigned long first = qbfc_zeros_of_row(u, i - 1);
    unsigned long last = qbfc_zeros_of_row(u, i);
    for (unsigned long k = qbfc_variables_up_to(u, i) + 1; k <= u->n; k++)
        r->values[u->n - k] = qbfc_quantified_variable(u, T, k);
    mpz_t e;
    mpz_init(e);
    mpz_fdiv_r_2exp(e, T, last + 1);
    mpz_cdiv_q_2exp(e, e, first);
    mpz_fdiv_q_2exp(e, e, 1);
    if (mpz_tstbit(e, last - first - 1)) {
        mpz_neg(e, e);
        mpz_fdiv_r_2exp(e, e, last - first);
    }
    int status = closed_count(r, out, i, e, NULL);
    mpz_clear(e);
    return status;
}

int qbfc_quantified_entry(mpz_ptr out, const qbfc_block *u, unsigned long i, mpz_srcptr T,
                          qbfc_searcher *s)
{
    qbfc_assert(u->table()->has_quantifiers && qbfc_is_read(u));
    mpz_set_ui(out, 0);
    closed_search r = {u, s, (unsigned char *)calloc(u->n + 1, 1), 0};
    if (r.values == NULL)
        return QBFC_NO_MEMORY;
    const unsigned char *quantifiers = u->derived->formula.quantifiers;
    while (r.plain + 1 < u->P && r.plain < i &&
           quantifiers[u->n - qbfc_variables_up_to(u, r.plain + 1)] != QBFC_AT_LEAST)
        r.plain++;
    int truth = 0;
    int status = i < u->P ? closed_sum(&r, out, i, T) : closed_truth(&r, &truth, i - 1);
    mpz_add_ui(out, out, (unsigned long)truth);
    free(r.values);
    return status;
}

int qbfc_count_entry(mpz_ptr out, const qbfc_block *u, unsigned long i, mpz_srcptr T,
                     qbfc_searcher *s)
{
    qbfc_assert(i == 1 && mpz_sizeinbase(T, 2) <= u->n + 1);
    unsigned char *values = (unsigned char *)calloc(u->n + 1, 1);
    if (values == NULL)
        return QBFC_NO_MEMORY;
    int status = qbfc_searcher_count(s, out, &u->derived->formula, values, 0, u->n, T);
    free(values);
    return status;
}
