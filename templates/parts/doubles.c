#ifdef IF_SMOOTH
/* In doubles, where w = 0. S(x) = 1 / (1 + exp(1/x - 1/(1 - x))), and a ramp has S(w) for w. */
#else
/* In doubles, where w = 0. S(x) = (1 - cos pi x) / 2, so that S'(theta) = (pi/2) sin(pi theta). */
#endif
static inline double value(const qbfc_cell *c)
{
#ifdef IF_SMOOTH
    return c->G_here == 0 ? 0 : c->G_here * qbfc_smooth_slope(c->theta, c->exponent);
#else
    return c->G_here * qbfc_power_of_2(c->exponent) * qbfc_half_pi_sin_pi(c);
#endif
}
QBFC_DOUBLES_V2(g_u_in_doubles, g_u_in_arrays, u, VALUE_STEP, value)
