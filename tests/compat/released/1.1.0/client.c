/* A program written against the functions that release 1.1.0 added. */
#include "block.h"

int main(void)
{
    const qbfc_machine *m = &qbf_machine;
    double t[] = {7.0 / 64, 12.25 / 32, 2}, y[] = {0, 1.5 / 1024, 0}, out[3];
    qbf_g_array(out, t, y, 3);
    printf("g_array %.12e %.12e %g\n", out[0], out[1], out[2]);
    printf("g_dy %.10e %.10e\n", qbf_g_dy(t[1], y[1]), qbfc_g_dy(m, t[0], y[0]));
    printf("g_dt %.10e %.10e\n", qbf_g_dt(t[1], y[1]), qbfc_g_dt(m, 3.25 / 32, 0));
    qbfc_g_array(m, t, t, y, 3);
    printf("in place %.12e %.12e %g\n", t[0], t[1], t[2]);

    mpz_t T, Y;
    mpz_init_set_ui(T, 12);
    mpz_init_set_ui(Y, 2);
    printf("G_mpz %d %d\n", qbf_G_mpz(1, T, Y), qbfc_G_mpz(m, 2, T, Y));
    mpz_clears(T, Y, NULL);

    const qbfc_construction all[] = {QBFC_BLOCK,     QBFC_COUNT,    QBFC_AMPLIFIED, QBFC_TALLY,
                                     QBFC_UNIVERSAL, QBFC_EXPSPACE, QBFC_BLOCKWISE, QBFC_CUSTOM};
    for (int i = 0; i < 8; i++)
        printf("%d ", (int)all[i]);
    printf("%d %d %a\n", QBFC_BAD_TABLE, qbfc_table_fault() != NULL, qbf_h(1));
    mpfr_free_cache();
    return 0;
}
