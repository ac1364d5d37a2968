/* T_k */
static inline unsigned bit(mpz_srcptr T, unsigned long k)
{
    return mpz_getlimbn(T, (mp_size_t)(k / 64)) >> k % 64 & 1;
}
