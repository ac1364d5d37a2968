/* Enclosures, pieces and breakpoints: what validated solvers rely on. */
#include "random.h"
#include "specimens.h"
#include "unit.h"

#include <math.h>

enum { WIDE = 3000 }; /* bits that hold every number here exactly */

typedef struct {
    mpfr_t t_lo, t_hi, y_lo, y_hi, lo, hi, t, y, g, least, most;
    probe p;
} box;

static void box_init(box *b)
{
    mpfr_inits2(WIDE, b->t_lo, b->t_hi, b->y_lo, b->y_hi, b->t, b->y, (mpfr_ptr)NULL);
    mpfr_inits2(60, b->lo, b->hi, (mpfr_ptr)NULL);
    mpfr_inits2(300, b->g, b->least, b->most, (mpfr_ptr)NULL);
    probe_init(&b->p);
}

static void box_clear(box *b)
{
    mpfr_clears(b->t_lo, b->t_hi, b->y_lo, b->y_hi, b->t, b->y, b->lo, b->hi, b->g, b->least,
                b->most, (mpfr_ptr)NULL);
    probe_clear(&b->p);
}

static void box_draw(box *b, const specimen *s)
{
    probe_draw(&b->p, s, PROBE_CLOSE, 1);
    assert_int_equal(mpfr_set_q(b->t_lo, b->p.t, MPFR_RNDN), 0);
    assert_int_equal(mpfr_set_q(b->y_lo, b->p.y, MPFR_RNDN), 0);
}

/* out = from + steps 2^e */
static void step_from(mpfr_ptr out, mpfr_srcptr from, unsigned long steps, long e)
{
    MPFR_DECL_INIT(offset, 64);
    mpfr_set_ui_2exp(offset, steps, e, MPFR_RNDN);
    assert_int_equal(mpfr_add(out, from, offset, MPFR_RNDN), 0);
}

static int enclose(box *b, const specimen *s)
{
    return s->machine->g_enclose(b->lo, b->hi, b->t_lo, b->t_hi, b->y_lo, b->y_hi);
}

/* Each side has up to 16 steps, so that the samples hit corners, peaks and whole digits. */
TEST(enclosures_hold_on_random_boxes)
{
    box b;
    box_init(&b);
    FOR_SPECIMENS (s) {
        for (int round = 0; round < 200; round++) {
            box_draw(&b, s);
            unsigned long across = random_below(17), up = random_below(17);
            long dt = -b.p.depth - 6 + (long)random_below(round % 8 ? 5 : 12);
            long dy = -b.p.unit - 5 + (long)random_below(round % 5 ? 7 : 30);
            step_from(b.t_hi, b.t_lo, across, dt);
            step_from(b.y_hi, b.y_lo, up, dy);
            assert_int_equal(enclose(&b, s), QBFC_OK);
            for (int sample = 0; sample < 40; sample++) {
                step_from(b.t, b.t_lo, random_below(across + 1), dt);
                step_from(b.y, b.y_lo, random_below(up + 1), dy);
                s->machine->g_mpfr(b.g, b.t, b.y, MPFR_RNDN);
                if (!mpfr_lessequal_p(b.lo, b.g) || !mpfr_lessequal_p(b.g, b.hi))
                    probe_fail(s, &b.p, "g is outside its enclosure");
            }
        }
    }
    box_clear(&b);
}

/* Rounds x down to a multiple of 2^e. */
static void snap(mpfr_ptr x, long e)
{
    mpfr_mul_2si(x, x, -e, MPFR_RNDN);
    mpfr_floor(x, x);
    mpfr_mul_2si(x, x, e, MPFR_RNDN);
}

static int nearly_equal(mpfr_ptr a, mpfr_srcptr b)
{
    mpfr_sub(a, a, b, MPFR_RNDN);
    return mpfr_zero_p(a) || (mpfr_regular_p(b) && mpfr_get_exp(a) < mpfr_get_exp(b) - 56);
}

/* On a grid of quarter cells and eighth digits, the extremes are among the grid's points. */
TEST(enclosures_within_a_cell_are_the_range_of_g)
{
    box b;
    box_init(&b);
    FOR_SPECIMENS (s) {
        for (int round = 0; round < 100; round++) {
            box_draw(&b, s);
            long dt = -b.p.depth - 2, dy = -b.p.unit - 3;
            unsigned long across = random_below(3), up = random_below(14);
            mpfr_mul_2si(b.t, b.t_lo, b.p.depth, MPFR_RNDN);
            if (mpfr_integer_p(b.t))
                continue; /* the probe's unit may be that of the cell before */
            snap(b.t_lo, dt + 1);
            snap(b.y_lo, dy);
            step_from(b.t_hi, b.t_lo, across, dt);
            step_from(b.y_hi, b.y_lo, up, dy);
            assert_int_equal(enclose(&b, s), QBFC_OK);
            mpfr_set_nan(b.least);
            mpfr_set_nan(b.most);
            for (unsigned long i = 0; i < (across + 1) * (up + 1); i++) {
                step_from(b.t, b.t_lo, i % (across + 1), dt);
                step_from(b.y, b.y_lo, i / (across + 1), dy);
                s->machine->g_mpfr(b.g, b.t, b.y, MPFR_RNDN);
                mpfr_min(b.least, b.least, b.g, MPFR_RNDN);
                mpfr_max(b.most, b.most, b.g, MPFR_RNDN);
            }
            if (!nearly_equal(b.least, b.lo) || !nearly_equal(b.most, b.hi))
                probe_fail(s, &b.p, "the enclosure is wider than the range");
        }
    }
    box_clear(&b);
}

TEST(enclosures_shrink_to_a_few_ulps)
{
    box b;
    box_init(&b);
    FOR_SPECIMENS (s) {
        for (int round = 0; round < 200; round++) {
            box_draw(&b, s);
            step_from(b.t_hi, b.t_lo, (unsigned long)round % 2, -b.p.depth - 1400);
            step_from(b.y_hi, b.y_lo, (unsigned long)round / 2 % 2, -b.p.unit - 1400);
            assert_int_equal(enclose(&b, s), QBFC_OK);
            s->machine->g_mpfr(b.g, b.t_lo, b.y_lo, MPFR_RNDN);
            long allowed = mpfr_zero_p(b.g) ? -1300 : mpfr_get_exp(b.g) - 58;
            mpfr_sub(b.g, b.hi, b.lo, MPFR_RNDU);
            if (mpfr_cmp_ui_2exp(b.g, 1, allowed) > 0)
                probe_fail(s, &b.p, "the enclosure of a tiny box is wide");
        }
    }
    box_clear(&b);
}

TEST(enclosures_of_endless_empty_and_shared_boxes)
{
    box b;
    box_init(&b);
    FOR_SPECIMENS (s) {
        for (int round = 0; round < 100; round++) {
            box_draw(&b, s);
            s->machine->g_mpfr(b.g, b.t_lo, b.y_lo, MPFR_RNDN);
            mpfr_set(b.t_hi, b.t_lo, MPFR_RNDN);
            mpfr_set_inf(b.hi, -1); /* the results are also the ends in y, crossed over */
            mpfr_set_inf(b.lo, 1);
            if (round % 2) {
                mpfr_set_inf(b.t_lo, -1);
                mpfr_set_inf(b.t_hi, 1);
            }
            assert_int_equal(s->machine->g_enclose(b.lo, b.hi, b.t_lo, b.t_hi, b.hi, b.lo), 0);
            assert_true(mpfr_lessequal_p(b.lo, b.g) && mpfr_lessequal_p(b.g, b.hi));
            assert_true(mpfr_cmp_si(b.lo, -200) > 0 && mpfr_cmp_si(b.hi, 200) < 0);
        }
        mpfr_set_ui(b.t_lo, 1, MPFR_RNDN);
        mpfr_set_ui(b.t_hi, 0, MPFR_RNDN);
        assert_int_equal(enclose(&b, s), QBFC_BAD_ARGUMENT);
        mpfr_set_nan(b.t_hi);
        assert_int_equal(enclose(&b, s), QBFC_BAD_ARGUMENT);
        assert_true(mpfr_nan_p(b.lo) && mpfr_nan_p(b.hi));
    }
    box_clear(&b);
}

/* In the middle of its cell, at y, the piece must give what the model gives. */
static void check_piece_at(box *b, const specimen *s, const qbfc_piece *piece, mpfr_srcptr y)
{
    mpfr_add(b->t, piece->t_lo, piece->t_hi, MPFR_RNDN);
    mpfr_div_2ui(b->t, b->t, 1, MPFR_RNDN);
    mpfr_set(b->y, y, MPFR_RNDN);
    if (mpfr_inf_p(y))
        mpfr_set_si(b->y, 7L * mpfr_sgn(y), MPFR_RNDN);
    mpfr_get_q(b->p.t, b->t);
    mpfr_get_q(b->p.y, b->y);
    model_g(b->g, &s->model, b->p.t, b->p.y);
    mpfr_const_pi(b->most, MPFR_RNDN);
    mpfr_div(b->g, b->g, b->most, MPFR_RNDN);
    mpfr_fma(b->y, piece->beta, b->y, piece->alpha, MPFR_RNDN);
    mpfr_div_2ui(b->most, b->y, 1, MPFR_RNDN);
    mpfr_reldiff(b->least, b->g, b->most, MPFR_RNDN);
    if (!mpfr_equal_p(b->g, b->most) && !(fabs(mpfr_get_d(b->least, MPFR_RNDN)) < 0x1p-80))
        probe_fail(s, &b->p, "g is not (alpha + beta y) S'");
}

TEST(pieces_are_exact)
{
    box b;
    box_init(&b);
    qbfc_piece piece;
    qbfc_piece_init(&piece);
    int sloped = 0, refused = 0;
    for (int round = 0; round < 2000; round++) {
        const specimen *s = &specimens[round % 4];
        box_draw(&b, s);
        int status = qbfc_g_piece(s->machine, &piece, b.t_lo, b.y_lo);
        refused += status != QBFC_OK;
        assert_true(status == QBFC_OK || (s->machine->smooth && status == QBFC_NOT_APPLICABLE));
        if (s->machine->smooth || mpfr_cmp_ui(b.t_lo, 1) == 0)
            continue;
        assert_true(mpfr_lessequal_p(piece.t_lo, b.t_lo) && mpfr_less_p(b.t_lo, piece.t_hi));
        assert_true(mpfr_lessequal_p(piece.y_lo, b.y_lo) && mpfr_lessequal_p(b.y_lo, piece.y_hi));
        check_piece_at(&b, s, &piece, piece.y_lo);
        check_piece_at(&b, s, &piece, b.y_lo);
        check_piece_at(&b, s, &piece, piece.y_hi);
        sloped += !mpfr_zero_p(piece.beta);
    }
    assert_true(sloped > 50 && refused > 10);

    for (long t = -1; t <= 1; t += 2) {
        mpfr_set_si(b.t, t, MPFR_RNDN);
        assert_int_equal(qbfc_g_piece(specimens[0].machine, &piece, b.t, b.t), QBFC_OK);
        assert_true(mpfr_inf_p(t < 0 ? piece.t_lo : piece.t_hi) && mpfr_zero_p(piece.alpha));
        assert_int_equal(mpfr_cmp_si(t < 0 ? piece.t_hi : piece.t_lo, t > 0), 0);
    }
    assert_int_equal(qbfc_g_piece(specimens[5].machine, &piece, b.t, b.t), QBFC_NOT_APPLICABLE);
    mpfr_set_nan(b.t);
    assert_int_equal(qbfc_g_piece(specimens[0].machine, &piece, b.t, b.y), QBFC_BAD_ARGUMENT);
    qbfc_piece_clear(&piece);
    box_clear(&b);
}

TEST(breakpoints_are_the_next_edges)
{
    box b;
    box_init(&b);
    FOR_SPECIMENS (s) {
        for (int round = 0; round < 200; round++) {
            box_draw(&b, s);
            mpfr_mul_2si(b.t_hi, b.t_lo, b.p.depth, MPFR_RNDN);
            if (mpfr_integer_p(b.t_hi))
                continue;
            mpfr_ceil(b.t_hi, b.t_hi);
            mpfr_mul_2si(b.t_hi, b.t_hi, -b.p.depth, MPFR_RNDN);
            step_from(b.t, b.t_hi, 0, 0);
            mpfr_set_si_2exp(b.y, -1, -b.p.depth, MPFR_RNDN);
            mpfr_add(b.t, b.t, b.y, MPFR_RNDN); /* the edge before, which must be passed over */
            mpfr_prec_t needed = mpfr_min_prec(b.t_hi);
            if (needed > 1) {
                mpfr_set_prec(b.g, needed - 1);
                assert_int_equal(s->machine->next_breakpoint_mpfr(b.g, b.t_lo), QBFC_TOO_FEW_BITS);
                assert_true(mpfr_nan_p(b.g) && mpfr_get_prec(b.g) == needed - 1);
            }
            mpfr_set_prec(b.g, needed);
            assert_int_equal(s->machine->next_breakpoint_mpfr(b.g, b.t_lo), QBFC_OK);
            assert_int_equal(s->machine->next_breakpoint_mpfr(b.t, b.t), QBFC_OK);
            assert_true(mpfr_equal_p(b.g, b.t_hi) && mpfr_equal_p(b.t, b.t_hi));
            double t = mpfr_get_d(b.t_lo, MPFR_RNDD), next = qbfc_next_breakpoint(s->machine, t);
            assert_true(next > t && (b.p.depth > 53 || mpfr_cmp_d(b.t_hi, next) == 0));
        }
        assert_true(qbfc_next_breakpoint(s->machine, -INFINITY) == 0);
        assert_true(qbfc_next_breakpoint(s->machine, 1) == 1);
        assert_true(qbfc_next_breakpoint(s->machine, 7) == 1);
        assert_true(isnan(qbfc_next_breakpoint(s->machine, NAN)));
    }
    assert_true(qbfc_next_breakpoint(specimens[6].machine, 0.875) == 1); /* tally's tail */
    box_clear(&b);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(enclosures_hold_on_random_boxes),
        cmocka_unit_test(enclosures_within_a_cell_are_the_range_of_g),
        cmocka_unit_test(enclosures_shrink_to_a_few_ulps),
        cmocka_unit_test(enclosures_of_endless_empty_and_shared_boxes),
        cmocka_unit_test(pieces_are_exact),
        cmocka_unit_test(breakpoints_are_the_next_edges),
    };
    return cmocka_run_group_tests(tests, specimens_build, specimens_clear);
}
