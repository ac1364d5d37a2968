/* g and h at numbers such as 1e-1000000000, which are too long to multiply out. Each is put between
 * two dyadic ends, and their precision is doubled until all between them gives one answer. */
#include "machine/numbers/numbers.h"
#include "tools/cli/frame/cli.h"
#include "tools/cli/numbers/notation.h"
#include "tools/exact/exact.h"

/* Doubling stops this far past four times what the arguments and the answer call for. */
enum { ENCLOSED_SPARE_BITS = 1 << 14, ENCLOSED_IN_DOUBT = QBFC_NO_CONVERGENCE };

typedef struct {
    qbfc_cli *cli;
    const qbfc_literal *t, *y; /* y is NULL for h */
    qbfc_bounds t_ends, y_ends, value;
} enclosed_box;

static void enclosed_set_precision(qbfc_bounds *x, mpfr_prec_t precision)
{
    mpfr_set_prec(x->lo, precision);
    mpfr_set_prec(x->hi, precision);
}

static void enclosed_ends(qbfc_bounds *ends, const qbfc_literal *x, mpfr_prec_t precision)
{
    enclosed_set_precision(ends, precision);
    qbfc_literal_round(ends->lo, x, MPFR_RNDD);
    qbfc_literal_round(ends->hi, x, MPFR_RNDU);
}

/* Whether h is monotone from lo to hi: whether no edge of a cell lies strictly between them. */
static bool enclosed_is_monotone(const enclosed_box *box)
{
    mpfr_t edge;
    mpfr_init2(edge, 64);
    bool monotone = mpfr_cmp_ui(box->t_ends.lo, 1) >= 0 ||
                    (qbfc_breakpoint_exactly(box->cli->machine->next_breakpoint_mpfr, edge,
                                             box->t_ends.lo) == QBFC_OK &&
                     mpfr_lessequal_p(box->t_ends.hi, edge));
    mpfr_clear(edge);
    return monotone;
}

/* Encloses h(t). With -m, the rows that cannot show in the answer are left unread. */
static int enclosed_height_at(enclosed_box *box, const qbfc_value *form, qbfc_bounds *h,
                              mpfr_srcptr end)
{
    qbfc_number t;
    qbfc_number_init(&t);
    qbfc_number_set_mpfr(&t, end);
    int result;
    if (form->scaled) {
        result = qbfc_near_h(box->cli, &t, &t, form->m + 3);
        mpfr_set_z_2exp(h->lo, t.p, t.e + (long)form->m + 3, MPFR_RNDD);
        mpfr_set_z_2exp(h->hi, t.p, t.e + (long)form->m + 3, MPFR_RNDU);
        mpfr_sub_ui(h->lo, h->lo, 1, MPFR_RNDD);
        mpfr_add_ui(h->hi, h->hi, 1, MPFR_RNDU);
        h->scale = -(long)form->m - 3;
    } else {
        result = qbfc_h_bounds(box->cli->machine, h, &t, qbfc_new_stage(box->cli));
    }
    qbfc_number_clear(&t);
    qbfc_bounds_unscale(h);
    return result;
}

static int enclosed_height(enclosed_box *box, const qbfc_value *form)
{
    qbfc_bounds *h = &box->value;
    qbfc_bounds other;
    if (!enclosed_is_monotone(box))
        return ENCLOSED_IN_DOUBT;
    qbfc_bounds_init(&other, mpfr_get_prec(h->lo));
    int result = enclosed_height_at(box, form, h, box->t_ends.lo);
    if (result == QBFC_OK)
        result = enclosed_height_at(box, form, &other, box->t_ends.hi);
    mpfr_min(h->lo, h->lo, other.lo, MPFR_RNDD);
    mpfr_max(h->hi, h->hi, other.hi, MPFR_RNDU);
    qbfc_bounds_clear(&other);
    return result;
}

static int enclosed_slope(enclosed_box *box, mpfr_prec_t precision)
{
    enclosed_ends(&box->y_ends, box->y, precision);
    return box->cli->machine->g_enclose(box->value.lo, box->value.hi, box->t_ends.lo,
                                        box->t_ends.hi, box->y_ends.lo, box->y_ends.hi);
}

/* With -m, a width below 2^-m / 2 will do: the integer nearest to one end is then less than 1 from
 * all of it. Without, it takes 64 equal bits, or a value that is printed as a bound anyway. */
static int enclosed_conclude(qbfc_value *out, const qbfc_bounds *x)
{
    MPFR_DECL_INIT(width, 32);
    mpfr_sub(width, x->hi, x->lo, MPFR_RNDU);
    if (out->scaled)
        return mpfr_cmp_si_2exp(width, 1, -(long)out->m - 1) < 0
                   ? qbfc_round_scaled(out->integer, x->lo, out->m)
                   : ENCLOSED_IN_DOUBT;

    bool one_sign = mpfr_sgn(x->lo) >= 0 || mpfr_sgn(x->hi) <= 0;
    bool sunk = one_sign && mpfr_cmp_si_2exp(width, 1, mpfr_get_emin() + 64) < 0;
    mpfr_mul_2ui(width, width, 64, MPFR_RNDU);
    if (!sunk && mpfr_cmpabs(width, x->lo) > 0)
        return ENCLOSED_IN_DOUBT;
    mpfr_set(out->bounds.lo, x->lo, MPFR_RNDD);
    mpfr_set(out->bounds.hi, x->hi, MPFR_RNDU);
    out->bounds.scale = 0;
    return QBFC_OK;
}

/* The bits of the answer, by the enclosure so far. */
static long enclosed_answer_bits(const qbfc_value *form, const qbfc_bounds *x)
{
    if (!form->scaled || mpfr_sgn(x->lo) * mpfr_sgn(x->hi) <= 0)
        return 0;
    long bits = mpfr_get_exp(x->lo) + (long)form->m;
    return bits > 0 ? bits : 0;
}

static int enclosed_refine(enclosed_box *box, qbfc_value *out)
{
    long given = qbfc_literal_bits(box->t) + (box->y ? qbfc_literal_bits(box->y) : 0);
    for (long precision = given + QBFC_DIGIT_BITS;; precision *= 2) {
        enclosed_ends(&box->t_ends, box->t, precision);
        enclosed_set_precision(&box->value, precision);
        qbfc_bounds_set_si(&box->value, 0);
        int result = box->y ? enclosed_slope(box, precision) : enclosed_height(box, out);
        if (result == QBFC_OK)
            result = enclosed_conclude(out, &box->value);
        if (result != ENCLOSED_IN_DOUBT)
            return result;
        long needed = given + enclosed_answer_bits(out, &box->value);
        if (needed > QBFC_MAX_BITS / 8)
            return QBFC_TOO_LARGE;
        if (precision > 4 * needed + ENCLOSED_SPARE_BITS)
            return ENCLOSED_IN_DOUBT;
    }
}

int qbfc_enclosed_g(qbfc_cli *cli, qbfc_value *out, const qbfc_literal *t, const qbfc_literal *y)
{
    enclosed_box box;
    box.cli = cli;
    box.t = t;
    box.y = y;
    qbfc_bounds_init(&box.t_ends, QBFC_DIGIT_BITS);
    qbfc_bounds_init(&box.y_ends, QBFC_DIGIT_BITS);
    qbfc_bounds_init(&box.value, QBFC_DIGIT_BITS);
    int result = enclosed_refine(&box, out);
    qbfc_bounds_clear(&box.t_ends);
    qbfc_bounds_clear(&box.y_ends);
    qbfc_bounds_clear(&box.value);
    return result;
}

int qbfc_enclosed_h(qbfc_cli *cli, qbfc_value *out, const qbfc_literal *t)
{
    return qbfc_enclosed_g(cli, out, t, NULL);
}
