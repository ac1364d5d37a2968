/* The table's entries: each kind's closed form, with the search behind it. */
#include "tools/exact/exact.h"
#include "tools/system/system.h"

#include <math.h>

enum { ENTRY_CALLS_PER_LOOK = 256 };

typedef struct {
    qbfc_searcher searcher;
    qbfc_effort *effort;
    qbfc_watch outer;
    unsigned long calls;
} entry_search;

/* Where an entry takes many searches, the watch hears of them as one. */
static int entry_report(double log2_done, void *context)
{
    const entry_search *e = (const entry_search *)context;
    double so_far = log2_done + e->searcher.log2_part;
    if (e->searcher.done > 0)
        so_far = fmin(0, qbfc_log2_sum(log2(e->searcher.done), so_far));
    return qbfc_watch_stops(&e->outer, so_far);
}

static int entry_after_call(entry_search *e, int status)
{
    bool looks = status == QBFC_OK && ++e->calls % ENTRY_CALLS_PER_LOOK == 0;
    return looks && entry_report(0, e) ? QBFC_STOPPED : status;
}

static int entry_truth(qbfc_searcher *self, int *out, const qbfc_formula *f,
                       const unsigned char *values, unsigned long fixed)
{
    entry_search *e = (entry_search *)self;
    return entry_after_call(e, qbfc_search(out, f, values, fixed, e->effort));
}

static int entry_count(qbfc_searcher *self, mpz_ptr out, const qbfc_formula *f,
                       unsigned char *values, unsigned long fixed, unsigned long size,
                       mpz_srcptr end)
{
    entry_search *e = (entry_search *)self;
    return entry_after_call(e, qbfc_count_below(out, f, values, fixed, size, end, e->effort));
}

int qbfc_H(mpz_ptr out, const qbfc_program *program, const qbfc_block *u, unsigned long i,
           mpz_srcptr T, qbfc_effort *effort)
{
    assert(i <= u->P);
    mpz_set_ui(out, 0);
    int status = qbfc_block_ready(u);
    if (i == 0 || status != QBFC_OK)
        return status;
    entry_search e = {
        {program, &effort->watch, 0, 0, entry_truth, entry_count}, effort, effort->watch, 0};
    if (qbfc_is_watched(&e.outer)) {
        effort->watch.progress = entry_report;
        effort->watch.context = &e;
    }
    status = u->table()->entry(out, u, i, T, &e.searcher);
    effort->watch = e.outer;
    return status;
}

int qbfc_block_answer(mpz_ptr out, qbfc_point *p, const qbfc_block *u, qbfc_effort *effort)
{
    int known = __atomic_load_n(&u->derived->truth, __ATOMIC_RELAXED), truth = known - 1;
    int status = QBFC_OK;
    if (known == 0 && p->owner != NULL && p->owner->truth != NULL) {
        status = p->owner->truth(p->owner, &effort->watch, &truth);
    } else if (known == 0) {
        mpz_t last;
        mpz_init(last);
        mpz_setbit(last, u->Q);
        status = qbfc_H(out, p->program, u, u->P, last, effort);
        mpz_clear(last);
        if (!u->table()->answers_truth)
            return status;
        truth = mpz_sgn(out);
    }
    /* Only a layout that keeps answers asks again and again, and a solver may yet be another. */
    if (status == QBFC_OK && p->layout->stored_answer != NULL && effort->solver == NULL)
        __atomic_store_n(&u->derived->truth, truth + 1, __ATOMIC_RELAXED);
    mpz_set_si(out, status == QBFC_OK ? truth : 0);
    return status;
}
