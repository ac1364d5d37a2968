/* Row j is active where T ends in exactly 2j zero bits; it reads a digit of two bits. */
#define DIGIT_BITS(block, j) 2
static inline long active_row(const qbfc_block *block, qbfc_natural T)
{
    return (void)block, qbfc_zeros_of(T) % 2 == 0 ? (long)(qbfc_zeros_of(T) / 2) : -1;
}

/* H(i + 1, T + 1) = H(i + 1, T) + G_u(i, T, H(i, T)), where in the active row
 *     G_u(0, T, Y) = (-1)^T_2 psi(x_1, ..., x_n),     G_u(i, T, Y) = (-1)^T_(2i+2) Q_i(Y).
 * Y has counted the values of x_i that satisfy what is inside Q_i, so nothing is searched. */
static inline int G_u(qbfc_cell *c, unsigned long i, qbfc_natural T, qbfc_natural Y)
{
    int sign = qbfc_bit(T, 2 * i + 2) ? -1 : 1;
    if (i == 0)
        return sign * qbfc_holds(psi, c, T);
    return sign * (qbfc_is_forall(c->u, i) ? Y.low == 2 : Y.low == 1 || Y.low == 2);
}
