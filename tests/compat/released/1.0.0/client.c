/* A program written against every public function and field of release 1.0.0. */
#include "block.h"

static int ask(mpz_ptr out, unsigned long m, void *x)
{
    MPFR_DECL_INIT(scaled, 64);
    mpfr_mul_2ui(scaled, (mpfr_ptr)x, m, MPFR_RNDN);
    mpfr_get_z(out, scaled, MPFR_RNDD);
    return 0;
}

static int stop(double log2_done, void *context)
{
    (void)log2_done;
    (void)context;
    return 1;
}

int main(void)
{
    const qbfc_machine *m = &qbf_machine;
    printf("%d %d %lu %lu %lu %lu %lu %lu\n", m->construction == QBFC_BLOCK, m->smooth, m->variables,
           m->P, m->Q, m->log2_B, m->rho, m->lambda);

    mpfr_t t, y, a, b;
    mpz_t z;
    mpfr_inits2(64, t, y, a, b, (mpfr_ptr)0);
    mpz_init_set_ui(z, 12);
    mpfr_set_d(t, 12.25 / 32, MPFR_RNDN);
    mpfr_set_d(y, 1.5 / 1024, MPFR_RNDN);
    qbfc_name t_name = {ask, t}, y_name = {ask, y};

    printf("G %d\n", qbf_G(1, z, 2));
    printf("g %.12e %.12e\n", qbf_g(12.25 / 32, 1.5 / 1024), m->g(12.25 / 32, 2.0 / 1024));
    int ternary = qbf_g_mpfr(a, t, y, MPFR_RNDD);
    mpfr_printf("g_mpfr %.15Re %d\n", a, ternary < 0);
    int status = qbf_g_enclose(a, b, t, t, y, y);
    mpfr_printf("g_enclose %d %.12Re %.12Re\n", status, a, b);
    status = qbf_g_oracle(z, 60, t_name, y_name);
    printf("g_oracle %d %.9e\n", status, mpz_get_d(z));

    qbfc_piece piece;
    qbfc_piece_init(&piece);
    status = qbf_g_piece(&piece, t, y);
    mpfr_printf("g_piece %d %Rg %Rg %Rg %Rg %Rg %Rg\n", status, piece.t_lo, piece.t_hi, piece.y_lo,
                piece.y_hi, piece.alpha, piece.beta);
    qbfc_piece_clear(&piece);

    status = qbf_next_breakpoint_mpfr(a, t);
    mpfr_printf("breakpoint %d %Rg %g\n", status, a, qbf_next_breakpoint(0.5));
    ternary = qbf_h_mpfr(a, t, MPFR_RNDU);
    status = qbf_h_oracle(z, 60, t_name);
    mpfr_printf("h %.15Re %d %d %.9e %a\n", a, ternary > 0, status, mpz_get_d(z), qbf_h(1));

    qbfc_watch watch = {stop, NULL, NULL};
    mpfr_set_ui(b, 1, MPFR_RNDN);
    mpfr_set_ui(t, 0, MPFR_RNDN);
    mpfr_set_ui(y, 0, MPFR_RNDN);
    status = qbfc_solve(m, QBFC_EULER, t, y, b, 40, &watch);
    printf("euler %d\n", status == QBFC_STOPPED && qbfc_strerror(status) != NULL);
    const qbfc_method methods[] = {QBFC_FASTEST, QBFC_CELL, QBFC_GAUSS, QBFC_PICARD};
    for (int i = 0; i < 4; i++) {
        mpfr_set_ui(t, 0, MPFR_RNDN);
        mpfr_set_ui(y, 0, MPFR_RNDN);
        status = qbfc_solve(m, methods[i], t, y, b, 60, NULL);
        mpfr_printf("solve %d %.5Re\n", status, y);
    }
    mpfr_clears(t, y, a, b, (mpfr_ptr)0);
    mpz_clear(z);
    mpfr_free_cache();
    return 0;
}
