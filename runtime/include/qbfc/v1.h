/* What the files of ABI 1 were written against. compat/v1.c translates them, so nothing here
 * changes. New code has no use for it. */
#ifndef QBFC_V1_H
#define QBFC_V1_H

#include "qbfc/words.h"

#ifdef __cplusplus
extern "C" {
#endif

#define QBFC_INLINE static inline __attribute__((unused))

enum { QBFC_SMOOTH = 1, QBFC_COUNTING = 2, QBFC_FOLDED = 4 };

typedef struct {
    unsigned long n, gates;
    const unsigned char *quantifiers;
    const int32_t *words;
    size_t length;
} qbfc_v1_formula;

typedef struct {
    qbfc_v1_formula formula;
    unsigned long lambda, P, Q, log2_B;
    unsigned flags;
} qbfc_v1_block;

typedef struct qbfc_point qbfc_point;

typedef struct {
    void (*ask)(qbfc_point *p, unsigned long m);
    void (*locate)(qbfc_point *p);
    void (*g_u)(qbfc_point *p, const qbfc_v1_block *u);
    int (*G_u)(const qbfc_v1_block *u, unsigned long i, mpz_srcptr T, unsigned Y);
    const qbfc_v1_block *const *blocks;
    size_t count;
} qbfc_v1_program;

typedef qbfc_program qbfc_any_program;

/* Marks the count of a file that was compiled with this header. A --standalone file has its own. */
#define QBFC_V1_LINKED (1UL << 63)

#define QBFC_BLOCK_V1(n, gates, quantifiers, words, length, lambda, P, Q, log2_B, flags)           \
    {                                                                                              \
        {n, gates, quantifiers, words, length}, lambda, P, Q, log2_B, flags                        \
    }

#define QBFC_PROGRAM_V1(ask, locate, g_u, G_u, blocks, count)                                      \
    {                                                                                              \
        ask, locate, g_u, G_u, blocks, QBFC_V1_LINKED | (count)                                    \
    }

#define QBFC_MACHINE_V1(construction, smooth, n, P, Q, log2_B, lambda, g_oracle, g_mpfr,           \
                        g_enclose, g, next_breakpoint_mpfr, program)                               \
    {                                                                                              \
        construction, smooth, n, P, Q, log2_B, (unsigned long)(P) * (log2_B), lambda, g_oracle,    \
            g_mpfr, g_enclose, g, next_breakpoint_mpfr, program,                                   \
            (const qbfc_any_program *)(program)                                                    \
    }

/* For `g_u`. qbfc_column returns T, and qbfc_digit Y mod 4. qbfc_slope says that
 * g_u = 2^exponent S'(theta) ((1 - w) G_here + w G_next). */
QBFC_API mpz_srcptr qbfc_column(qbfc_point *p);
QBFC_API long qbfc_active_row(const qbfc_v1_block *u, mpz_srcptr T);
QBFC_API unsigned qbfc_digit(qbfc_point *p, unsigned long bits);
QBFC_API void qbfc_slope(qbfc_point *p, long exponent, int G_here, int G_next);

#ifdef __cplusplus
}
#endif

#include "qbfc/point.h"

/* The file's `locate` is compiled but not called: the layout of the same name does its work. These
 * names have other meanings in qbfc/program.h, which takes them back. */
#ifndef QBFC_PROGRAM_H
#define qbfc_formula qbfc_v1_formula
#define qbfc_block qbfc_v1_block
#define qbfc_program qbfc_v1_program
#define qbfc_place_block(p, u, scale) ((void)(p), (void)(u), (void)(scale))
#define qbfc_place_amplifier(p, u, a, kappa) ((void)(p), (void)(u), (void)(a), (void)(kappa))
#define qbfc_decode_block(p, u, k, lambda) ((void)(u), (void)(lambda), (const qbfc_block *)NULL)
#define qbfc_decode_question(p, w, k, space, n) ((void)(w), (const qbfc_block *)NULL)
#endif

#endif
