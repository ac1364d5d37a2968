/* A table of the user's, after the paper's subdividing and mirroring, which the generated file
 * does. Each of the user's columns is split into 2^p columns, with p = ceil(log2 P). */
#include "machine/tables/tables.h"

/* A column that fits a word needs no allocation. */
int qbfc_users_G(int (*table)(unsigned long, mpz_srcptr, unsigned), unsigned long i, qbfc_natural T,
                 bool backwards, unsigned long Q, unsigned long shift, qbfc_natural Y)
{
    qbfc_assert(Y.wide == NULL && Y.low < 4 && shift < 64);
    mpz_t view, wide;
    mpz_srcptr column = wide;
    mpz_init(wide);
    if (T.wide == NULL && (!backwards || Q < 64)) {
        T.low = (backwards ? (1UL << Q) - 1 - T.low : T.low) >> shift;
        column = qbfc_as_mpz(view, &T);
    } else {
        mpz_set(wide, qbfc_as_mpz(view, &T));
        if (backwards)
            mpz_com(wide, wide);
        mpz_fdiv_r_2exp(wide, wide, Q);
        mpz_fdiv_q_2exp(wide, wide, shift);
    }
    int G = table(i, column, (unsigned)Y.low);
    if (G < -1 || G > 1) {
        char digits[48];
        bool cut = gmp_snprintf(digits, sizeof digits, "%Zd", column) >= (int)sizeof digits;
        qbfc_bad_table("G is %d in row %lu, column %s%s, on the digit %u; it must be -1, 0 or 1", G,
                       i, digits, cut ? "..." : "", (unsigned)Y.low);
        G = QBFC_G_REFUSED;
    }
    mpz_clear(wide);
    return G;
}

static int custom_shape(qbfc_block *u, unsigned long lambda, QBFC_UNUSED void *memory)
{
    qbfc_set_size(u, u->P, u->Q, lambda);
    return u->P > 0 && u->Q > qbfc_slot_bits(u) ? QBFC_OK
                                                : qbfc_bad_table("Q is too small for P rows");
}

static unsigned long custom_width(const qbfc_block *u, unsigned long i)
{
    qbfc_assert(i >= 1 && i <= u->P);
    return 2;
}

const qbfc_table_kind *qbfc_users_rows(void)
{
    __extension__ static const qbfc_table_kind kind = {
        .is_users = true, .largest_rise = 2, .shape = custom_shape, .width = custom_width};
    return &kind;
}
