/* psi(x_1, ..., x_n) of the block in hand, at the assignment that column T spells. */
QBFC_APART int psi(const qbfc_block *block, qbfc_natural T)
{
    return qbfc_psi_from_rows(block, T, x);
}
