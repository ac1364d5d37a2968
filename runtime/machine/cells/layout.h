/* Layouts: where a machine's questions lie. */
#ifndef QBFC_LAYOUT_H
#define QBFC_LAYOUT_H

#include "qbfc/generated.h"

/* How a user names a question: not at all, by its number, or by a string of k bits. */
typedef enum { QBFC_ONE_QUESTION, QBFC_BY_INDEX, QBFC_BY_CODE } qbfc_naming;

/* A file's `locate` cuts [0, 1] into dyadic segments: blocks, amplifiers, and those where
 * g = 0. Each question owns a few equal segments in a row, of which the first is its block. What is
 * left 0 or NULL here takes the default in brackets. */
typedef struct qbfc_layout {
    /* A k with |g| <= 2^k wherever t >= 1 - 2^-ones. [From the segments of the one question.] */
    long (*size)(unsigned long ones);
    /* A k such that no error in y grows by more than 2^k before p->t. p comes as for `locate`.
     * [1, which covers a Lipschitz constant whose integral is up to 0.69.] */
    double (*growth)(qbfc_point *p);

    /* A k with |y''| <= 2^k for every solution, until t starts with more ones. [From the segments
     * of the one question. With many, Euler's method does not apply.] */
    long (*bend)(unsigned long ones);

    qbfc_naming naming;
    const char *encodes; /* what a code stands for, as a noun */
    /* A question's segments start at *start / 2^bits. Returns bits. [At 0.] */
    unsigned long (*origin)(mpz_ptr start, mpz_srcptr question, unsigned long k);
    unsigned segments;     /* that it owns [1] */
    unsigned answer_after; /* how many of them it takes to reach the answer [1] */
    bool amplifies;        /* some segment is an amplifier */
    bool endless;          /* segments crowd towards t = 1 for ever */

    /* For a layout that keeps every answer in h: block k, or NULL after the last. *position comes
     * as that of answer k - 1, and leaves as that of answer k, which h holds at 2^-position. */
    const qbfc_block *(*stored_answer)(qbfc_point *p, unsigned long k, unsigned long *position);
    const char *const *facts; /* as a machine's */
} qbfc_layout;

/* The block of a machine in which one fills [0, 1]; otherwise NULL. */
static inline const qbfc_block *qbfc_whole_block(const qbfc_machine *machine)
{
    return machine->parts->locate == NULL ? machine->parts->blocks[0] : NULL;
}

/* The same for any layout with just one question. */
static inline const qbfc_block *qbfc_only_block(const qbfc_machine *machine)
{
    return machine->parts->layout()->naming == QBFC_ONE_QUESTION ? machine->parts->blocks[0] : NULL;
}

#endif
