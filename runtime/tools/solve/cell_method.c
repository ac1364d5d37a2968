/* One call of g for each cell.
 *
 * Within a cell g(t, y) = F(y) S'(theta), so a solution that starts with F(y) = 0 stays where it
 * is. Otherwise let j be the active row and U the unit of the digit that it reads.
 * Within U/4 of a multiple of U, F is constant, and the whole cell changes y by exactly one unit of
 * the next row. That is at most U/32, so a y that starts within 3U/16 of the multiple stays on that
 * flat; h is always within U/8. A few bits of g then tell the change exactly, and sums of such
 * changes are exact too.
 *
 * All this is proved, and checked in each cell. A cell that fails the check goes to gauss. */
#include "tools/solve/solve.h"

#include <math.h>

typedef struct {
    const qbfc_terrain *block;
    mpz_t T; /* the current column; it counts down in a mirrored block */
    mpfr_t left, middle, right, half;
    mpfr_t slope, change, digits;
    long bits; /* enough for the last row, and for 2^depth roundings of a y that has more */
} cell_state;

static bool cell_is_flat(cell_state *c, mpfr_srcptr y, long log2_unit)
{
    MPFR_DECL_INIT(fraction, 16);
    if (mpfr_zero_p(y) || mpfr_get_exp(y) - mpfr_min_prec(y) >= log2_unit)
        return true;
    qbfc_copy_exactly(c->digits, y);
    mpfr_div_2si(c->digits, c->digits, log2_unit, MPFR_RNDN);
    mpfr_frac(fraction, c->digits, MPFR_RNDZ);
    double distance = fabs(mpfr_get_d(fraction, MPFR_RNDZ));
    return distance < 0.1875 || distance >= 0.8125;
}

/* Sets c->change to the whole cell's, from a slope that is not 0. Returns 0 if it is in doubt. */
static bool cell_find_change(cell_state *c, mpfr_srcptr y)
{
    qbfc_assert(mpfr_regular_p(c->slope));
    const qbfc_terrain *s = c->block;
    long row = qbfc_terrain_row(s, c->T);
    if (row < 0 || (row > 0 && !cell_is_flat(c, y, -qbfc_terrain_bits(s, (unsigned long)row))))
        return false;
    long log2_change = -qbfc_terrain_bits(s, (unsigned long)row + 1);
    mpfr_div_2si(c->slope, c->slope, log2_change + s->depth, MPFR_RNDN);
    mpfr_set_si_2exp(c->change, mpfr_sgn(c->slope), log2_change, MPFR_RNDN);
    /* g was computed to 16 bits. A slope that is further off is not that of a whole G. */
    return fabs(fabs(mpfr_get_d(c->slope, MPFR_RNDN)) - s->step->peak) < 1.0 / 1024;
}

/* S(theta) at time t. Rounding theta moves it by at most twice as much, since S' <= 2. */
static int cell_step_at(const cell_state *c, mpfr_ptr out, mpfr_srcptr t)
{
    qbfc_assert(mpfr_lessequal_p(c->left, t) && mpfr_lessequal_p(t, c->right));
    qbfc_number theta;
    qbfc_number_init(&theta);
    qbfc_bounds step;
    qbfc_bounds_init(&step, mpfr_get_prec(out));
    mpfr_sub(out, t, c->left, MPFR_RNDN);
    qbfc_number_set_mpfr(&theta, out);
    qbfc_number_shift(&theta, c->block->depth);
    int status = qbfc_step_value(&step, c->block->step, &theta);
    mpfr_mul_2si(out, step.lo, step.scale, MPFR_RNDN);
    qbfc_bounds_clear(&step);
    qbfc_number_clear(&theta);
    return status;
}

/* Only a run's first and last cell can be crossed in part. */
static int cell_add_part(cell_state *c, qbfc_ivp *p, mpfr_srcptr stop)
{
    p->is_exact = false;
    mpfr_t from, to;
    mpfr_inits2(p->bits + 16, from, to, (mpfr_ptr)NULL);
    int status = cell_step_at(c, from, p->t);
    if (status == QBFC_OK)
        status = cell_step_at(c, to, stop);
    mpfr_sub(to, to, from, MPFR_RNDN);
    mpfr_mul(to, to, c->change, MPFR_RNDN);
    if (status == QBFC_OK)
        status = qbfc_ivp_add(p, to, c->bits);
    mpfr_clears(from, to, (mpfr_ptr)NULL);
    return status;
}

static int cell_cross(cell_state *c, qbfc_collocation *fallback, qbfc_ivp *p)
{
    qbfc_assert(mpfr_lessequal_p(c->left, p->t));
    mpfr_add(c->middle, c->left, c->half, MPFR_RNDN);
    mpfr_add(c->right, c->middle, c->half, MPFR_RNDN);
    mpfr_srcptr stop = mpfr_greater_p(c->right, p->end) ? p->end : c->right;
    p->f(c->slope, c->middle, p->y, MPFR_RNDN);
    if (!mpfr_zero_p(c->slope)) {
        if (!mpfr_number_p(c->slope))
            return QBFC_TOO_LARGE;
        if (!cell_find_change(c, p->y)) {
            p->is_exact = false;
            return qbfc_gauss_piece(fallback, p, stop);
        }
        bool whole = stop == c->right && mpfr_equal_p(p->t, c->left);
        int status = whole ? qbfc_ivp_add(p, c->change, c->bits) : cell_add_part(c, p, stop);
        if (status != QBFC_OK)
            return status;
    }
    qbfc_copy_exactly(p->t, stop);
    p->done++;
    return qbfc_ivp_tick(p, 1 + c->bits / 4096);
}

int qbfc_cell_method(const qbfc_terrain *s, qbfc_collocation *c, qbfc_ivp *p)
{
    qbfc_assert(s->is_block && mpfr_lessequal_p(p->end, s->end));
    cell_state cell;
    cell.block = s;
    cell.bits = qbfc_terrain_bits(s, s->P);
    if (cell.bits > QBFC_MAX_BITS)
        return QBFC_TOO_LARGE;
    if (cell.bits < p->bits + s->depth)
        cell.bits = p->bits + s->depth;
    mpfr_inits2(s->depth + 1, cell.left, cell.middle, cell.right, cell.half, (mpfr_ptr)NULL);
    mpfr_inits2(16, cell.slope, cell.change, cell.digits, (mpfr_ptr)NULL);
    mpfr_set_si_2exp(cell.half, 1, -s->depth - 1, MPFR_RNDN);
    qbfc_grid_floor(cell.left, p->t, s->depth);

    mpz_init(cell.T);
    mpfr_mul_2si(cell.middle, cell.left, s->depth, MPFR_RNDN);
    mpfr_get_z(cell.T, cell.middle, MPFR_RNDN);
    if (s->mirrored)
        mpz_com(cell.T, cell.T);
    mpz_fdiv_r_2exp(cell.T, cell.T, s->Q);

    int status = QBFC_OK;
    while (status == QBFC_OK && mpfr_less_p(p->t, p->end)) {
        status = cell_cross(&cell, c, p);
        mpfr_swap(cell.left, cell.right);
        (s->mirrored ? mpz_sub_ui : mpz_add_ui)(cell.T, cell.T, 1);
    }
    mpz_clear(cell.T);
    mpfr_clears(cell.left, cell.middle, cell.right, cell.half, cell.slope, cell.change, cell.digits,
                (mpfr_ptr)NULL);
    return status;
}
