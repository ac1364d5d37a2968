/* The table's entries: each kind's closed form, with the search behind it. */
#include "tools/exact/exact.h"

int qbfc_H(mpz_ptr out, const qbfc_machine *machine, const qbfc_block *u, unsigned long i,
           mpz_srcptr T, qbfc_effort *effort)
{
    qbfc_assert(i <= u->P);
    mpz_set_ui(out, 0);
    int status = qbfc_block_ready(u);
    if (i == 0 || status != QBFC_OK)
        return status;
    const qbfc_table_tools *tools = qbfc_tools_for(u);
    if (tools->is_idle != NULL && tools->is_idle(u, i, T, mpz_scan1(T, 0)))
        return QBFC_OK;
    qbfc_searcher s;
    qbfc_searcher_begin(&s, machine, effort);
    status = tools->entry(out, u, i, T, &s);
    qbfc_searcher_end(&s);
    return status;
}

int qbfc_block_answer(mpz_ptr out, qbfc_point *p, const qbfc_block *u, qbfc_effort *effort)
{
    int known = __atomic_load_n(&u->derived->truth, __ATOMIC_RELAXED);
    int truth = known - 1;
    int status = QBFC_OK;
    if (known == 0 && p->owner != NULL && p->owner->truth != NULL) {
        status = p->owner->truth(p->owner, &effort->watch, &truth);
    } else if (known == 0) {
        mpz_t last;
        mpz_init(last);
        mpz_setbit(last, u->Q);
        status = qbfc_H(out, p->machine, u, u->P, last, effort);
        mpz_clear(last);
        if (!u->table()->has_quantifiers)
            return status;
        truth = mpz_sgn(out);
    }
    /* The truth is kept only for a layout that keeps its answers, since that asks for it again and
     * again. An outside solver's verdict is not kept, since the next call may name another solver.
     */
    if (status == QBFC_OK && p->layout->stored_answer != NULL && effort->solver == NULL)
        __atomic_store_n(&u->derived->truth, truth + 1, __ATOMIC_RELAXED);
    mpz_set_si(out, status == QBFC_OK ? truth : 0);
    return status;
}
