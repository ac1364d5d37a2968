/* The box around a point on which a block's g is (alpha + beta y) S'(theta). */
#include "machine/machine.h"

void qbfc_piece_init(qbfc_piece *piece)
{
    mpfr_inits2(64, piece->t_lo, piece->t_hi, piece->y_lo, piece->y_hi, piece->alpha, piece->beta,
                (mpfr_ptr)NULL);
}

void qbfc_piece_clear(qbfc_piece *piece)
{
    mpfr_clears(piece->t_lo, piece->t_hi, piece->y_lo, piece->y_hi, piece->alpha, piece->beta,
                (mpfr_ptr)NULL);
}

/* out = (times Y + plus) 2^e. */
static void piece_store(qbfc_point *p, mpfr_ptr out, mpz_srcptr Y, long times, long plus, long e)
{
    qbfc_number x;
    qbfc_number_init(&x);
    mpz_mul_si(x.p, Y, times);
    qbfc_number_set_z(&x, x.p, e);
    qbfc_point_fail(p, qbfc_number_add_si(&x, plus, e));
    qbfc_point_fail(p, qbfc_number_get_mpfr(out, &x));
    qbfc_number_clear(&x);
}

/* The whole of Y = floor(z + 1/4), of which g itself needs only the last bits. */
static void piece_whole_digit(qbfc_point *p, mpz_ptr Y, long bits)
{
    qbfc_number z;
    qbfc_number_init(&z);
    qbfc_number_set(&z, &p->y);
    qbfc_number_clamp(&z, 0);
    qbfc_number_shift(&z, bits);
    mpz_set_ui(Y, 0);
    if (qbfc_number_sign(&z) != 0 && qbfc_number_size(&z) > -2) {
        qbfc_point_fail(p, qbfc_number_add_si(&z, 1, -2));
        if (qbfc_number_sign(&z) < 0 && qbfc_number_size(&z) <= 0)
            mpz_set_si(Y, -1);
        else
            qbfc_point_fail(p, qbfc_number_split(Y, &z));
    }
    qbfc_number_clear(&z);
}

/* Around digit Y the bracket is G_here for z within 1/4. From Y + 1/4 to Y + 3/4 it is
 * G_here + (G_next - G_here) (2z - 2Y - 1/2). The flat pieces at y = +-1 go on for ever. */
static void piece_in_y(qbfc_point *p, qbfc_piece *piece)
{
    long bits = (long)p->digit_position;
    bool on_ramp = p->cell.on_ramp;
    long rise = on_ramp ? p->cell.G_next - p->cell.G_here : 0;
    if (rise != 0 && p->step->smooth)
        qbfc_point_fail(p, QBFC_NOT_APPLICABLE);
    mpz_t Y;
    mpz_init(Y);
    if (p->row > 0) {
        piece_whole_digit(p, Y, bits);
        int outermost = !on_ramp && mpz_sizeinbase(Y, 2) > (size_t)bits ? mpz_sgn(Y) : 0;
        if (outermost >= 0)
            piece_store(p, piece->y_lo, Y, 4, on_ramp ? 1 : -1, -bits - 2);
        if (outermost <= 0)
            piece_store(p, piece->y_hi, Y, 4, on_ramp ? 3 : 1, -bits - 2);
    }
    piece_store(p, piece->alpha, Y, -4 * rise, 2L * p->cell.G_here - rise, p->cell.exponent - 1);
    piece_store(p, piece->beta, Y, 0, rise, p->cell.exponent + bits + 1);
    mpz_clear(Y);
}

int qbfc_g_piece(const qbfc_machine *machine, qbfc_piece *piece, mpfr_srcptr t, mpfr_srcptr y)
{
    if (qbfc_is_stale(machine))
        return QBFC_BAD_TABLE;
    const qbfc_block *u = qbfc_whole_block(machine);
    if (u == NULL)
        return QBFC_NOT_APPLICABLE;
    if (!mpfr_number_p(t) || !mpfr_number_p(y))
        return QBFC_BAD_ARGUMENT;
    qbfc_point p;
    qbfc_point_init(&p, machine, QBFC_EXACTLY);
    qbfc_number_set_mpfr(&p.t, t);
    qbfc_number_set_mpfr(&p.y, y);
    mpfr_set_inf(piece->t_lo, -1);
    mpfr_set_inf(piece->t_hi, 1);
    mpfr_set_inf(piece->y_lo, -1);
    mpfr_set_inf(piece->y_hi, 1);
    mpfr_set_zero(piece->alpha, 1);
    mpfr_set_zero(piece->beta, 1);
    if (qbfc_number_sign(&p.t) < 0) {
        mpfr_set_zero(piece->t_hi, 1);
    } else if (qbfc_number_cmp_si(&p.t, 1, 0) >= 0) {
        mpfr_set_ui(piece->t_lo, 1, MPFR_RNDN);
    } else if (qbfc_evaluate(&p) == QBFC_OK) {
        piece_store(&p, piece->t_lo, p.T, 1, 0, -(long)u->Q);
        piece_store(&p, piece->t_hi, p.T, 1, 1, -(long)u->Q);
        if (p.row >= 0)
            piece_in_y(&p, piece);
    }
    int status = p.status;
    qbfc_point_clear(&p);
    return status;
}
