/* psi(x_1, ..., x_n), at the assignment that column T spells. */
#ifdef IF_PORTABLE
static int psi(const qbfc_block *block, qbfc_natural T)
#else
QBFC_APART int psi(const qbfc_block *block, qbfc_natural T)
#endif
{
#ifdef IF_TEXT
    return qbfc_psi_from_rows(block, T, x);
#else
    /* clang-format off */
    unsigned long k = N, all = 1;
    PREFIX PSI
    return (void)block, (void)T, (void)k, (void)x, (int)all;
    /* clang-format on */
#endif
}
