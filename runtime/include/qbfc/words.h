/* A formula as the runtime holds it. Codes and released files spell these values, so none changes.
 */
#ifndef QBFC_WORDS_H
#define QBFC_WORDS_H

/* psi is a table of words, in rows. Variables are numbered 1 ... n, outermost first, so that the
 * paper's x_k is number n + 1 - k; the gates follow from n + 1, in the order of their rows. A
 * literal is such a number or its negative, and refers only to earlier gates. psi is true when
 * every CLAUSE row and every ASSERT row is. */
enum {
    QBFC_CLAUSE = 0,       /* literals, then this: one of them must be true */
    QBFC_ALL = 0x7fffff00, /* literals, then this: the next gate is their conjunction */
    QBFC_ANY,              /* literals, then this: the next gate is their disjunction */
    QBFC_GATE,             /* a postfix term, then this: it is the next gate */
    QBFC_ASSERT,           /* a postfix term, then this: it must be true */
    /* A postfix term is made of literals and these, and never stacks more than QBFC_DEPTH. */
    QBFC_FALSE,
    QBFC_TRUE,
    QBFC_NOT,
    QBFC_AND,
    QBFC_OR,
    QBFC_XOR,
    QBFC_IFF,
    QBFC_IMPLIES, /* a, b: a -> b */
    QBFC_IMPLIED, /* a, b: a <- b */
    QBFC_ITE      /* condition, then, else */
};
enum { QBFC_DEPTH = 64 };
/* A block with a count is QBFC_AT_LEAST for its outermost variable, then QBFC_SAME_BLOCK. */
enum { QBFC_EXISTS, QBFC_FORALL, QBFC_AT_LEAST, QBFC_SAME_BLOCK };

#endif
