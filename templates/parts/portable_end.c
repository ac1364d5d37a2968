/* clang-format off */
#ifdef IF_SMOOTH
/* S(x) = 1 / (1 + exp(1/x - 1/(1 - x))) and its derivatives. The ramp has S(w) for w. */
static double S(double x) { return x <= 0 ? 0 : x >= 1 ? 1 : 1 / (1 + exp(1 / x - 1 / (1 - x))); }
static double dS(double x) {
    if (x < 1e-4 || 1 - x < 1e-4) return 0;
    double a = 1 / x, b = 1 / (1 - x), r = 0.5 / cosh((a - b) / 2);
    return a * r * (a * r) + b * r * (b * r);
}
static double ddS(double x) {
    double a = 1 / fmax(x, 1e-4), b = 1 / fmax(1 - x, 1e-4), sum = a * a + b * b;
    return dS(x) * (sum * tanh((a - b) / 2) + 2 * (b * b * b - a * a * a) / sum);
}
#define BRACKET(c) (c.G_here == c.G_next ? c.G_here : S(1 - c.w) * c.G_here + S(c.w) * c.G_next)
#define RISE(c) ((c.G_next - c.G_here) * dS(c.w))
#else
/* The step S(x) = (1 - cos pi x) / 2, its derivatives, and the bracket of g_u with its slope in w. */
static const double pi = 3.14159265358979323846;
static double S(double x) { return pow(sin(pi * x / 2), 2); }
static double dS(double x) { return pi / 2 * sin(pi * fmin(x, 1 - x)); }
static double ddS(double x) { return pi * pi / 2 * cos(pi * x); }
#define BRACKET(c) ((1 - c.w) * c.G_here + c.w * c.G_next)
#define RISE(c) (c.G_next - c.G_here)
#endif
static const qbfc_block u = {P, Q};
static qbfc_cell cell_at(double t, double y) {
    double place = ldexp(fmin(fmax(t, 0), 1), Q), theta = isnan(t) || isnan(y) ? NAN : place - floor(place);
    qbfc_cell c = {&u, {(uint64_t)place}, {0}, {0}, false, 0, 0, 0, theta, y, 0, 0};
    if (t >= 0 && t < 1) g_u(&c);
    return c;
}
/* H(i, T) by its recurrence, which comes back to 0 at the start of each of row i's periods. */
static qbfc_natural H(qbfc_cell *c, unsigned long i, qbfc_natural T) {
    qbfc_natural sum = {0}, at = {0};
#ifdef IF_COUNT
    for (; i > 0 && at.low < T.low; at.low++)
#else
    uint64_t gap = i ? (uint64_t)2 << qbfc_row_zeros(&u, i - 1) : 0, period = (uint64_t)2 << qbfc_row_zeros(&u, i);
    for (at.low = T.low - T.low % period + gap / 2; i > 0 && at.low < T.low; at.low += gap)
#endif
        sum.low += (uint64_t)G_u(c, i - 1, at, H(c, i - 1, at));
    return sum;
}

#ifdef __cplusplus
extern "C" {
#endif
#ifdef IF_AMPLIFIED
static double block_at(double t, double y) { qbfc_cell c = cell_at(t, y); return ldexp(dS(c.theta) * BRACKET(c), (int)c.exponent + 1) + 0.0; }
static double block_dt(double t, double y) { qbfc_cell c = cell_at(t, y); return ldexp(ddS(c.theta) * BRACKET(c), (int)c.exponent + Q + 2); }
static double block_dy(double t, double y) { qbfc_cell c = cell_at(t, y); return ldexp(dS(c.theta) * RISE(c), (int)(c.exponent + c.log2_slope) + 1); }
#else
double qbf_g(double t, double y) { qbfc_cell c = cell_at(t, y); return ldexp(dS(c.theta) * BRACKET(c), (int)c.exponent) + 0.0; }
double qbf_g_dt(double t, double y) { qbfc_cell c = cell_at(t, y); return ldexp(ddS(c.theta) * BRACKET(c), (int)c.exponent + Q); }
double qbf_g_dy(double t, double y) { qbfc_cell c = cell_at(t, y); return ldexp(dS(c.theta) * RISE(c), (int)(c.exponent + c.log2_slope)); }
double qbf_next_breakpoint(double t) { return t < 0 ? 0 : t >= 1 ? 1 : ldexp(floor(ldexp(t, Q)) + 1, -Q); }
#endif
/* h = the sum of H(i, T) / 2^d_i, with the row after the active one on its way to the next column. */
#ifdef IF_AMPLIFIED
static double block_solution(double t) {
#else
double qbf_h(double t) {
#endif
    qbfc_cell c = cell_at(t, 0);
    double h = 0 * c.theta;
    for (unsigned long i = 1; i <= P && ldexp(1, (int)DIGIT_BITS(&u, i) - (int)qbfc_position(&u, i)) > h / 1e14; i++) {
        int G = c.theta > 0 && active_row(&u, c.T) == (long)i - 1 ? G_u(&c, i - 1, c.T, H(&c, i - 1, c.T)) : 0;
        h += ldexp((double)H(&c, i, c.T).low - (G < 0) + (G < 0 ? S(1 - c.theta) : G * S(c.theta)), -(int)qbfc_position(&u, i));
    }
    return h;
}
#ifdef IF_AMPLIFIED
/* t < 1/2:    g = 2 g_u(2t, y)
 * t >= 1/2:   g = 12 s (1 - s) clamp(y, -1, 1) rho ln 2,   h = L(u) 2^(rho (3 s^2 - 2 s^3 - 1)),   s = 2t - 1 */
static const long double rho = VALUE_RHO, ln2 = 0.693147180559945309417232121458176568L;
static bool amplifying(double t, double y) { return t >= 0.5 && t < 1 && !isnan(y); }
static long double gain(double t) { return 24 * (2 * t - 1.0L) * (1 - t) * rho * ln2; }
double qbf_g(double t, double y) { return amplifying(t, y) ? (double)(gain(t) * fmax(-1, fmin(y, 1))) + 0.0 : block_at(2 * t, y); }
double qbf_g_dt(double t, double y) { return amplifying(t, y) ? (double)(24 * (3 - 4 * t) * rho * ln2) * fmax(-1, fmin(y, 1)) : block_dt(2 * t, y); }
double qbf_g_dy(double t, double y) { return amplifying(t, y) ? (double)gain(t) * (y >= -1 && y < 1) : block_dy(2 * t, y); }
double qbf_next_breakpoint(double t) { return t < 0 ? 0 : t >= 0.5 ? 1 : ldexp(floor(ldexp(t, Q + 1)) + 1, -Q - 1); }
double qbf_h(double t) {
    if (!(t > 0.5)) return block_solution(2 * t);
    qbfc_cell c = cell_at(1, 0);
    long double left = 2 - 2 * fmin(t, 1);
    return (double)H(&c, P, c.T).low * exp2((double)(-rho * left * left * (3 - 2 * left)));
}
#endif
#ifdef __cplusplus
}
#endif

#ifndef QBFC_NO_MAIN
int main(void) { /* g is flat in y around h, so its value in the middle of a cell gives that cell's rise. */
#ifdef IF_TOO_FINE
    fputs("doubles cannot hold the answer: it lies at 2^-VALUE_RHO. Try --construction blockwise or --log2-B, or leave out --portable\n", stderr);
    return 1;
#else
    double y = 0;
#ifdef IF_AMPLIFIED
    for (double T = 0; T < ldexp(1, Q); T++) y += ldexp(qbf_g(ldexp(T + 0.5, -Q - 1), y) / dS(0.5), -Q - 1);
    for (double i = 0, steps = 1000 * (double)rho, d = 0.5 / steps; i < steps; i++) /* the midpoint rule */
        y += d * qbf_g(0.5 + (i + 0.5) * d, y + d / 2 * qbf_g(0.5 + i * d, y));
    return puts(y > 0.5 ? "true" : "false") < 0 || fflush(stdout) ? 1 : y > 0.5 ? 10 : 20;
#else
    for (double T = 0; T < ldexp(1, Q); T++) y += ldexp(qbf_g(ldexp(T + 0.5, -Q), y) / dS(0.5), -Q);
#ifdef IF_COUNT
    return printf("%.0f\n", ldexp(y, VALUE_RHO)) < 0 || fflush(stdout);
#else
    return puts(ldexp(y, VALUE_RHO) > 0.5 ? "true" : "false") < 0 || fflush(stdout) ? 1 : y > 0 ? 10 : 20;
#endif
#endif
#endif
}
#endif
/* clang-format on */
