/* What the tools know of each kind of table, beyond what g needs. */
#include "tools/exact/exact.h"

/* ---- A row for each variable, or for each run of quantifiers ---- */

static void kinds_quantified_activate(mpz_ptr T, const qbfc_block *u, unsigned long j)
{
    mpz_fdiv_q_2exp(T, T, qbfc_zeros_of_row(u, j));
    mpz_setbit(T, 0);
    mpz_mul_2exp(T, T, qbfc_zeros_of_row(u, j));
}

/* Row i is 0 before the first move of its period, and after the last. */
static bool kinds_quantified_is_idle(const qbfc_block *u, unsigned long i, mpz_srcptr T,
                                     mp_bitcnt_t lowest)
{
    unsigned long first = qbfc_zeros_of_row(u, i - 1);
    unsigned long last = qbfc_zeros_of_row(u, i);
    unsigned long ones = 0;
    for (unsigned long k = first + 1; k <= last; k++)
        ones += (unsigned long)mpz_tstbit(T, k);
    bool has_fired = mpz_tstbit(T, first) && lowest < first;
    return ones == (has_fired ? last - first : 0);
}

/* ---- The one row that counts ---- */

static unsigned long kinds_count_cost(const qbfc_block *u, unsigned long i)
{
    return i == 0 ? 0 : u->n;
}

static bool kinds_count_variable(const qbfc_block *u, mpz_srcptr T, unsigned long k)
{
    qbfc_assert(k >= 1 && k <= u->n);
    return mpz_tstbit(T, k - 1);
}

/* ---- A table of the user's ---- */

static unsigned long kinds_custom_cost(const qbfc_block *u, unsigned long i)
{
    return i == 0 ? 0 : u->Q;
}

static void kinds_custom_activate(mpz_ptr T, const qbfc_block *u, unsigned long j)
{
    unsigned long slot = u->P - 1 - j;
    unsigned long last = (1UL << qbfc_slot_bits(u)) - 1;
    mpz_sub_ui(T, T, mpz_fdiv_ui(T, last + 1));
    mpz_add_ui(T, T, mpz_tstbit(T, u->Q - 1) ? last - slot : slot);
}

const qbfc_table_tools *qbfc_tools_for(const qbfc_block *u)
{
    __extension__ static const qbfc_table_tools quantified = {.entry = qbfc_quantified_entry,
                                                              .cost = qbfc_variables_up_to,
                                                              .variable = qbfc_quantified_variable,
                                                              .activate = kinds_quantified_activate,
                                                              .is_idle = kinds_quantified_is_idle};
    __extension__ static const qbfc_table_tools count = {
        .entry = qbfc_count_entry, .cost = kinds_count_cost, .variable = kinds_count_variable};
    __extension__ static const qbfc_table_tools custom = {
        .entry = qbfc_users_entry, .cost = kinds_custom_cost, .activate = kinds_custom_activate};
    if (u->table()->is_users)
        return &custom;
    return u->table()->is_count ? &count : &quantified;
}
