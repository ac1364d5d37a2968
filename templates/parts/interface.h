#ifndef qbf_INCLUDED
#define qbf_INCLUDED
#ifdef __cplusplus
extern "C" {
#endif

extern const qbfc_machine qbf_machine;

/* The floor or the ceiling of 2^m g(t, y), from names of t and y. Returns 0, or an error. */
int qbf_g_oracle(mpz_ptr out, unsigned long m, qbfc_name t, qbfc_name y);
/* Correctly rounded. Returns the ternary value; a failure gives NaN and the erange flag. */
int qbf_g_mpfr(mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y, mpfr_rnd_t rnd);
/* Bounds on g over a whole box. Returns 0, or an error. */
int qbf_g_enclose(mpfr_ptr lo, mpfr_ptr hi, mpfr_srcptr t_lo, mpfr_srcptr t_hi, mpfr_srcptr y_lo,
                  mpfr_srcptr y_hi);
/* For block and count: see qbfc_piece. Returns 0, or an error. */
int qbf_g_piece(qbfc_piece *piece, mpfr_srcptr t, mpfr_srcptr y);
/* Within 2 ulps. */
double qbf_g(double t, double y);
/* -1, 0 or 1, or an error: QBFC_NOT_APPLICABLE unless the machine has just one block. */
int qbf_G(unsigned long i, mpz_srcptr T, unsigned Y);

/* The first edge of a cell or seam after t; 1 at most. Raises out's precision as needed. */
int qbf_next_breakpoint_mpfr(mpfr_ptr out, mpfr_srcptr t);
double qbf_next_breakpoint(double t);

/* The exact solution, which may take exponential time. */
/* @wrappers */
QBFC_INLINE int qbf_h_oracle(mpz_ptr out, unsigned long m, qbfc_name t)
{
    return qbfc_h_oracle(&qbf_machine, out, m, t);
}

QBFC_INLINE int qbf_h_mpfr(mpfr_ptr out, mpfr_srcptr t, mpfr_rnd_t rnd)
{
    return qbfc_h_mpfr(&qbf_machine, out, t, rnd);
}

QBFC_INLINE double qbf_h(double t)
{
    return qbfc_h(&qbf_machine, t);
}
/* @end */
/* @prototypes */
int qbf_h_oracle(mpz_ptr out, unsigned long m, qbfc_name t);
int qbf_h_mpfr(mpfr_ptr out, mpfr_srcptr t, mpfr_rnd_t rnd);
double qbf_h(double t);
/* @end */

#ifdef __cplusplus
}
#endif
#endif
