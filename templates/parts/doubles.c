#ifdef IF_SMOOTH
/* In doubles. S(x) = 1 / (1 + exp(1/x - 1/(1 - x))), and the ramp has S(w) for w. */
#else
/* In doubles. S(x) = (1 - cos pi x) / 2, so that S'(theta) = (pi/2) sin(pi theta). */
#endif
QBFC_FLAT double g_u_in_doubles(double t, double y)
{
    qbfc_cell c = qbfc_cell_at(&u, t, y);
    if (c.theta > 0)
        g_u(&c);
#ifdef IF_SMOOTH
    return qbfc_with_care(&c, qbfc_smooth);
#else
    if (qbfc_needs_care(&c)) /* on a ramp, or near underflow */
        return qbfc_with_care(&c, qbfc_sine);
    return c.G_here == 0 ? 0
                         : c.G_here * qbfc_power_of_2(c.exponent) * qbfc_half_pi_sin_pi(c.theta);
#endif
}
