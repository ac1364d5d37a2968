/* x_k = T_(k-1): there is a column for each assignment. */
static inline bool x(const qbfc_block *block, qbfc_natural T, unsigned long k)
{
    return (void)block, qbfc_bit(T, k - 1);
}
