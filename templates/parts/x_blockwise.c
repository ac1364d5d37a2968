/* Block i is the n_i bits of T between bits s_(i-1) and s_i = s_(i-1) + n_i + 1, each xor T_(s_i).
 * As T counts up, it runs through its values and back. */
static inline bool x(const qbfc_block *block, qbfc_natural T, unsigned long k)
{
    unsigned long i = qbfc_row_of(block, k);
    return qbfc_bit(T, k + i - 1) ^ qbfc_bit(T, qbfc_row_zeros(block, i));
}
