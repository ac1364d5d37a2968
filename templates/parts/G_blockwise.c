/* Row j is active where T ends in exactly s_j zero bits; it reads a digit of n_j + 1 bits. */
#define DIGIT_BITS(block, j) (qbfc_row_zeros(block, j) - qbfc_row_zeros(block, (j)-1))
static inline long active_row(const qbfc_block *block, qbfc_natural T)
{
    unsigned long zeros = qbfc_zeros_of(T), j = 0;
    while (j + 1 < block->P && qbfc_row_zeros(block, j) < zeros)
        j++;
    return qbfc_row_zeros(block, j) == zeros ? (long)j : -1;
}

/* H(i + 1, T + 1) = H(i + 1, T) + G_u(i, T, H(i, T)), where in the active row G_u is
 *     (-1)^T_(s_1) psi(x_1, ..., x_n) for i = 0,     else (-1)^T_(s_(i+1)) [m_i <= Y <= 2^n_i].
 * Y has counted the values of block i that satisfy what is inside it, and m_i of them are asked
 * for: 1 by EXISTS, and all by FORALL. So nothing is searched. */
static inline int G_u(qbfc_cell *c, unsigned long i, qbfc_natural T, qbfc_natural Y)
{
    int sign = qbfc_bit(T, qbfc_row_zeros(c->u, i + 1)) ? -1 : 1;
    return sign * (i == 0 ? qbfc_holds(psi, c, T) : qbfc_is_enough(c->u, i, Y));
}
