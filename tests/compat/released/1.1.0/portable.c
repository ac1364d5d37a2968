/* An ODE that decides a quantified Boolean formula u:
 *
 *     h(0) = 0,   h'(t) = g_u(t, h(t));     h(1) = 2^-30 if u is true, and 0 if not.
 *
 * qbfc --construction block:   n = 2,  3 rows,  2^5 columns,  B = 2^10.
 */
/* After A. Kawamura, "Lipschitz continuous ODEs are polynomial-space complete" (2010). */
/* Build: cc -O2 FILE.c -lm        (-DQBFC_NO_MAIN leaves out main) */

#define PREFIX /* u = Q_n x_n ... Q_1 x_1. psi */ \
    EXISTS(var_x2) \
    FORALL(var_x1) \
    /* x_1 is the last */
#define PSI \
    REQUIRE(var_x1 | var_x2) \
    /* psi holds if all that is required does */

/* The table H has P rows and 2^Q columns. Row i is a digit of h in base B = 2^LOG2_B. */
enum { N = 2, P = 3, Q = 5, LOG2_B = 10, LAMBDA = 0 };

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
typedef struct { uint64_t low; } natural; /* a column T, or a digit Y */
typedef struct { unsigned long P, Q; } block;
typedef struct { const block *u; natural T, Y, next_Y; bool on_ramp; int G_here, G_next;
                 long exponent; double theta, y, w, log2_slope; } cell; /* one value of g_u */
#define holds(psi, c, T) psi((c)->u, T)
static bool bit(natural T, unsigned long k) { return T.low >> k & 1; }
static unsigned long zeros_of(natural T) { unsigned long k = 0; while (k < 63 && !bit(T, k)) k++; return k; }
#define position(u, j) (unsigned long)fmin((double)(j) * (int)LOG2_B, 1e6) /* d_j, or past every double */
#define row_zeros(u, j) (2 * (j))
#define EXISTS(variable) "E"
#define FORALL(variable) "A"
static bool is_forall(const block *u, unsigned long i) { return (PREFIX "")[u->P - 1 - i] == 'A'; }
#undef EXISTS
#undef FORALL
/* z = clamp(y, -1, 1) 2^d,  Y = floor(z + 1/4) mod 2^bits,  w = max(0, 2 (z - Y) - 1/2); all exact. */
static void read_digit(cell *c, unsigned long d, unsigned long bits) {
    double z = ldexp(c->y, (int)d), M = ldexp(1, (int)bits);
    z = fabs(c->y) < 1 && fabs(z) < 1e300 ? fmod(z, M) : 0;
    double w = 2 * (z - trunc(z)) + (z < trunc(z) ? 1.5 : -0.5), Y = floor(z) + (w >= 1) + M;
    if (w >= 0 && w < 1) c->on_ramp = true, c->w = w, c->log2_slope = (double)d + 1;
    c->Y.low = (uint64_t)fmod(Y, M), c->next_Y.low = (uint64_t)fmod(Y + 1, M);
}

/* x_k = T_(2k-1) xor T_2k. As T counts up, these run through every assignment and back. */
static inline bool x(const block *block, natural T, unsigned long k)
{
    return (void)block, bit(T, 2 * k - 1) ^ bit(T, 2 * k);
}

#define EXISTS(variable) const bool variable = x(block, T, k--); (void)variable;
#define FORALL(variable) EXISTS(variable)
#define GATE(gate, term) const bool gate = (term); (void)gate;
#define REQUIRE(term) all &= (term);

/* psi(x_1, ..., x_n), at the assignment that column T spells. */
static int psi(const block *block, natural T)
{
    unsigned long k = N, all = 1;
    PREFIX PSI
    return (void)block, (void)T, (void)k, (void)x, (int)all;
}

/* Row j is active where T ends in exactly 2j zero bits; it reads a digit of two bits. */
#define DIGIT_BITS(block, j) 2
static inline long active_row(const block *block, natural T)
{
    return (void)block, zeros_of(T) % 2 == 0 ? (long)(zeros_of(T) / 2) : -1;
}

/* H(i + 1, T + 1) = H(i + 1, T) + G_u(i, T, H(i, T)), where in the active row
 *     G_u(0, T, Y) = (-1)^T_2 psi(x_1, ..., x_n),     G_u(i, T, Y) = (-1)^T_(2i+2) Q_i(Y).
 * Y has counted the values of x_i that satisfy what is inside Q_i, so nothing is searched. */
static inline int G_u(cell *c, unsigned long i, natural T, natural Y)
{
    int sign = bit(T, 2 * i + 2) ? -1 : 1;
    if (i == 0)
        return sign * holds(psi, c, T);
    return sign * (is_forall(c->u, i) ? Y.low == 2 : Y.low == 1 || Y.low == 2);
}

/* Row j's digit stands at 2^-d_j = B^-j. */
/* With t = (T + theta) / 2^Q, j the active row, Y the digit of y there, and w a ramp to the next:
 *     g_u(t, y) = 2^(Q - d_(j+1)) S'(theta) ((1 - w) G_u(j, T, Y) + w G_u(j, T, Y + 1)). */
static inline void g_u(cell *c)
{
    long row = active_row(c->u, c->T);
    if (row < 0)
        return;
    unsigned long j = (unsigned long)row;
    if (j > 0)
        read_digit(c, position(c->u, j), DIGIT_BITS(c->u, j));
    c->exponent = (long)c->u->Q - (long)position(c->u, j + 1);
    c->G_here = G_u(c, j, c->T, c->Y);
    c->G_next = c->on_ramp ? G_u(c, j, c->T, c->next_Y) : c->G_here;
}

/* The step S(x) = (1 - cos pi x) / 2, its derivatives, and the bracket of g_u with its slope in w. */
static const double pi = 3.14159265358979323846;
static double S(double x) { return pow(sin(pi * x / 2), 2); }
static double dS(double x) { return pi / 2 * sin(pi * fmin(x, 1 - x)); }
static double ddS(double x) { return pi * pi / 2 * cos(pi * x); }
#define BRACKET(c) ((1 - c.w) * c.G_here + c.w * c.G_next)
#define RISE(c) (c.G_next - c.G_here)
static const block u = {P, Q};
static cell cell_at(double t, double y) {
    double place = ldexp(fmin(fmax(t, 0), 1), Q), theta = isnan(t) || isnan(y) ? NAN : place - floor(place);
    cell c = {&u, {(uint64_t)place}, {0}, {0}, false, 0, 0, 0, theta, y, 0, 0};
    if (t >= 0 && t < 1) g_u(&c);
    return c;
}
/* H(i, T) by its recurrence, which comes back to 0 at the start of each of row i's periods. */
static natural H(cell *c, unsigned long i, natural T) {
    natural sum = {0}, at = {0};
    uint64_t gap = i ? (uint64_t)2 << row_zeros(&u, i - 1) : 0, period = (uint64_t)2 << row_zeros(&u, i);
    for (at.low = T.low - T.low % period + gap / 2; i > 0 && at.low < T.low; at.low += gap)
        sum.low += (uint64_t)G_u(c, i - 1, at, H(c, i - 1, at));
    return sum;
}

#ifdef __cplusplus
extern "C" {
#endif
double qbf_g(double t, double y) { cell c = cell_at(t, y); return ldexp(dS(c.theta) * BRACKET(c), (int)c.exponent) + 0.0; }
double qbf_g_dt(double t, double y) { cell c = cell_at(t, y); return ldexp(ddS(c.theta) * BRACKET(c), (int)c.exponent + Q); }
double qbf_g_dy(double t, double y) { cell c = cell_at(t, y); return ldexp(dS(c.theta) * RISE(c), (int)(c.exponent + c.log2_slope)); }
double qbf_next_breakpoint(double t) { return t < 0 ? 0 : t >= 1 ? 1 : ldexp(floor(ldexp(t, Q)) + 1, -Q); }
/* h = the sum of H(i, T) / 2^d_i, with the row after the active one on its way to the next column. */
double qbf_h(double t) {
    cell c = cell_at(t, 0);
    double h = 0 * c.theta;
    for (unsigned long i = 1; i <= P && ldexp(1, (int)DIGIT_BITS(&u, i) - (int)position(&u, i)) > h / 1e14; i++) {
        int G = c.theta > 0 && active_row(&u, c.T) == (long)i - 1 ? G_u(&c, i - 1, c.T, H(&c, i - 1, c.T)) : 0;
        h += ldexp((double)H(&c, i, c.T).low - (G < 0) + (G < 0 ? S(1 - c.theta) : G * S(c.theta)), -(int)position(&u, i));
    }
    return h;
}
#ifdef __cplusplus
}
#endif

#ifndef QBFC_NO_MAIN
int main(void) { /* g is flat in y around h, so its value in the middle of a cell gives that cell's rise. */
    double y = 0;
    for (double T = 0; T < ldexp(1, Q); T++) y += ldexp(qbf_g(ldexp(T + 0.5, -Q), y) / dS(0.5), -Q);
    return puts(ldexp(y, 30) > 0.5 ? "true" : "false") < 0 || fflush(stdout) ? 1 : y > 0 ? 10 : 20;
}
#endif
