/* Small jobs, with no set-up: one pass over the rows of psi for each 64 assignments. */
#include "tools/exact/search/search.h"

#include <stdlib.h>

enum { DIRECT_FEW_GATES = 256 };

/* `known` holds the free variables, and has room for the gates after them. */
static uint64_t direct_psi(const qbfc_job *job, uint64_t *known)
{
    const uint64_t one = ~(uint64_t)0;
    /* A list is folded as it comes, so a long one may wrap round the stack that terms use. */
    uint64_t stack[QBFC_DEPTH] = {0};
    uint64_t holds = one;
    uint64_t all = one;
    uint64_t any = 0;
    uint64_t *gate = known + (job->f->n - job->fixed);
    size_t height = 0;
    for (size_t i = 0; i < job->f->length && holds != 0; i++) {
        int32_t word = job->f->words[i];
        if (qbfc_is_literal(word)) {
            size_t v = (size_t)abs(word) - 1;
            uint64_t x = v < job->fixed ? -(uint64_t)(job->values[v] != 0) : known[v - job->fixed];
            x ^= -(uint64_t)(word < 0);
            stack[height++ % QBFC_DEPTH] = x;
            all &= x;
            any |= x;
        } else if (!qbfc_ends_row(word)) {
            uint64_t x[3] = {0, 0, 0};
            qbfc_assert(height >= (size_t)qbfc_arity(word) && height <= QBFC_DEPTH);
            for (int k = qbfc_arity(word); k-- > 0;)
                x[k] = stack[--height];
            qbfc_as_choice(word, x, one);
            all = any = stack[height++] = (x[0] & x[1]) | (~x[0] & x[2]);
        } else {
            if (qbfc_ends_gate(word))
                *gate++ = word == QBFC_ALL ? all : any;
            else
                holds &= any;
            all = one;
            any = height = 0;
        }
    }
    return holds;
}

int qbfc_job_direct(qbfc_outcome *out, const qbfc_job *job)
{
    qbfc_assert(job->f->n - job->fixed <= QBFC_MAX_LANE_BITS);
    unsigned long unset = job->f->n - job->fixed;
    uint64_t few[(int)QBFC_MAX_LANE_BITS + DIRECT_FEW_GATES];
    uint64_t *known = few;
    if (job->f->gates > DIRECT_FEW_GATES)
        known = (uint64_t *)malloc((unset + job->f->gates) * sizeof *known);
    if (known == NULL)
        return QBFC_NO_MEMORY;

    size_t count = unset <= QBFC_WORD_LANE_BITS ? 1 : 1UL << (unset - QBFC_WORD_LANE_BITS);
    uint64_t words[QBFC_MAX_LANE_WORDS] = {0};
    for (size_t w = 0; w < count; w++) {
        for (unsigned long i = 0; i < unset; i++)
            known[i] = qbfc_lane_word(i, w);
        words[w] = direct_psi(job, known);
    }
    if (known != few)
        free(known);

    unsigned universal = 0;
    for (unsigned long i = 0; i < unset; i++)
        universal |= (unsigned)(job->f->quantifiers[job->fixed + i] == QBFC_FORALL) << i;
    out->value = qbfc_lanes_reduce(words, count, (unsigned)job->counted, universal);
    out->shift = 0;
    return QBFC_OK;
}
