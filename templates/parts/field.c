/* With t = (T + theta) / 2^Q, j the active row, and Y the digit of y at B^-j:
 *
 *     g_u(t, y) = 2^Q / B^(j+1) S'(theta) ((1 - w) G_u(j, T, Y) + w G_u(j, T, Y + 1)).
 *
 * S is a step from 0 to 1 with flat ends, and w ramps from 0 to 1 between two digits. */
static void g_u(qbfc_point *p, const qbfc_block *block)
{
    mpz_srcptr T = qbfc_column(p);
    long row = qbfc_active_row(block, T);
    if (row < 0)
        return;
    unsigned long j = (unsigned long)row, b = block->log2_B;
    unsigned Y = j == 0 ? 0 : qbfc_digit(p, j * b);
    int here = G_u(block, j, T, Y);
    int next = j == 0 ? here : G_u(block, j, T, (Y + 1) % 4);
    qbfc_slope(p, (long)block->Q - (long)((j + 1) * b), here, next);
}
