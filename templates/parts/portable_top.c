/* clang-format off */
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
typedef struct { uint64_t low; } qbfc_natural; /* a column T, or a digit Y */
typedef struct { unsigned long P, Q; } qbfc_block;
typedef struct { const qbfc_block *u; qbfc_natural T, Y, next_Y; bool on_ramp; int G_here, G_next;
                 long exponent; double theta, y, w, log2_slope; } qbfc_cell; /* one value of g_u */
#define qbfc_holds(psi, c, T) psi((c)->u, T)
static bool qbfc_bit(qbfc_natural T, unsigned long k) { return T.low >> k & 1; }
#ifndef IF_COUNT
static unsigned long qbfc_zeros_of(qbfc_natural T) { unsigned long k = 0; while (k < 63 && !qbfc_bit(T, k)) k++; return k; }
#endif
#ifdef IF_ORDER
static unsigned long qbfc_position(const qbfc_block *u, unsigned long j) /* d_j, or past every double */
{ return j ? (unsigned long)fmin(VALUE_ORDER * (double)qbfc_position(u, j - 1) + (int)LOG2_B, 1e6) : 0; }
#else
#define qbfc_position(u, j) (unsigned long)fmin((double)(j) * (int)LOG2_B, 1e6) /* d_j, or past every double */
#endif
#ifdef IF_BLOCKWISE
static const struct { unsigned long zeros; uint64_t least; } rows[P + 1] = { /* s_j and m_j, by the prefix */
    LINES_ROWS
};
#define qbfc_row_zeros(u, j) ((void)(u), rows[j].zeros)
#define qbfc_is_enough(u, j, Y) (rows[j].threshold <= (Y).low && 2 * (Y).low <= (uint64_t)1 << DIGIT_BITS(u, j))
static unsigned long qbfc_row_of(const qbfc_block *u, unsigned long k)
{ unsigned long i = 1; while (qbfc_row_zeros(u, i) < k + i) i++; return i; }
#else
#define qbfc_row_zeros(u, j) (2 * (j))
#endif
#ifdef IF_BLOCK
#define EXISTS(variable) "E"
#define FORALL(variable) "A"
static bool qbfc_is_forall(const qbfc_block *u, unsigned long i) { return (PREFIX "")[u->P - 1 - i] == 'A'; }
#undef EXISTS
#undef FORALL
#endif
/* z = clamp(y, -1, 1) 2^d,  Y = floor(z + 1/4) mod 2^bits,  w = max(0, 2 (z - Y) - 1/2); all exact. */
static void qbfc_read_digit(qbfc_cell *c, unsigned long d, unsigned long bits) {
    double z = ldexp(c->y, (int)d), M = ldexp(1, (int)bits);
    z = fabs(c->y) < 1 && fabs(z) < 1e300 ? fmod(z, M) : 0;
    double w = 2 * (z - trunc(z)) + (z < trunc(z) ? 1.5 : -0.5), Y = floor(z) + (w >= 1) + M;
    if (w >= 0 && w < 1) c->on_ramp = true, c->w = w, c->log2_slope = (double)d + 1;
    c->Y.low = (uint64_t)fmod(Y, M), c->next_Y.low = (uint64_t)fmod(Y + 1, M);
}
/* clang-format on */
