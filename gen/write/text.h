/* A prenex formula as text that reads back with the same truth. Each returns a QBFC_ status; the
 * caller checks the stream for errors. */
#ifndef GEN_WRITE_TEXT_H
#define GEN_WRITE_TEXT_H

#include "layouts/codes/turing.h"
#include "prenex.h"

int write_qdimacs(FILE *out, const prenex *u);
/* The cleansed form has numbers for names, and only `and` and `or` gates. */
int write_qcir(FILE *out, const prenex *u, bool cleansed);

/* Infix repeats a shared gate at each use. If that makes a formula of L words longer than
 * INFIX_BASE_WORDS + INFIX_GROWTH L, nothing is written and the result is QBFC_TOO_LARGE. */
#define INFIX_BASE_WORDS (1UL << 24)
#define INFIX_GROWTH 16
#define INFIX_REFUSAL                                                                              \
    "infix repeats each shared gate, which here passes the limit of 16 times the formula plus "    \
    "16777216 words; use --emit qcir"
int write_infix(FILE *out, const prenex *u);
/* INFIX_REFUSAL if a Turing machine's formula would meet it, without building that; else NULL. */
const char *infix_objection(const qbfc_question *q);

#endif
