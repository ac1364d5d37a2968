/* The one row is always active, and reads no digit. It ends with one of Q + 1 bits. */
#define DIGIT_BITS(block, j) ((block)->Q + 1)
static inline long active_row(const qbfc_block *block, qbfc_natural T)
{
    return (void)block, (void)T, 0;
}

/* H(1, T + 1) = H(1, T) + G_u(0, T, 0),     G_u(0, T, Y) = psi(x_1, ..., x_n). */
static inline int G_u(qbfc_cell *c, unsigned long i, qbfc_natural T, qbfc_natural Y)
{
    return (void)i, (void)Y, qbfc_holds(psi, c, T);
}
