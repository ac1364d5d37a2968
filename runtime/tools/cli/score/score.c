/* score: another solver's points, beside the exact solution. */
#include "tools/cli/score/score.h"
#include "tools/cli/commands/commands.h"
#include "tools/cli/frame/cli.h"
#include "tools/cli/numbers/notation.h"

enum {
    SCORE_SPARE_BITS = 96, /* h is taken this far past its last digit and past y's */
    SCORE_END_BITS = 40,   /* a solver that adds up its steps may miss the end by 2^-40 */
    SCORE_EDGE_BITS = 10   /* a time within 2^-10 of a cell's width from its edge is on the edge */
};

typedef struct {
    qbfc_view view;
    qbfc_records records;
    qbfc_findings found;
    qbfc_point point;
    qbfc_number h, misread_t;
    qbfc_number reached, safe; /* the latest t so far; no cell is skipped on the way to `safe` */
    mpfr_t error;
} score_state;

/* s->error = |y - h(t)| plus y's radius. h is found to more than m bits beyond the length of y, so
 * the error is exactly 0 for a y that equals h. */
static int score_error(qbfc_cli *cli, score_state *s, const qbfc_number *t, unsigned long m)
{
    const qbfc_literal *given = &s->records.y;
    int result =
        qbfc_near_h(cli, &s->h, t, m + mpz_sizeinbase(given->value.p, 2) + SCORE_SPARE_BITS);
    mpfr_set_inf(s->error, 1);
    if (result != QBFC_OK || !s->records.y_is_finite)
        return result;
    mpfr_t y, h;
    mpfr_inits2(qbfc_literal_bits(given) + (long)mpz_sizeinbase(s->h.p, 2) + QBFC_DIGIT_BITS, y, h,
                (mpfr_ptr)NULL);
    qbfc_literal_round(y, given, MPFR_RNDD);
    result = qbfc_number_get_mpfr(h, &s->h);
    mpfr_sub(s->error, y, h, MPFR_RNDN);
    mpfr_abs(s->error, s->error, MPFR_RNDN);
    qbfc_literal_round(y, &s->records.radius, MPFR_RNDU);
    mpfr_add(s->error, s->error, y, MPFR_RNDN);
    mpfr_clears(y, h, (mpfr_ptr)NULL);
    return result;
}

/* The digit that g reads at y in the point's cell, or -1 on a ramp between two digits. */
static int score_digit(mpz_ptr digit, qbfc_point *p, const qbfc_number *y)
{
    qbfc_number_set(&p->y, y);
    int result = qbfc_evaluate(p);
    mpz_set(digit, p->Y);
    if (p->cell.on_ramp)
        mpz_set_si(digit, -1);
    return result;
}

/* Sets *is_right to whether g reads `digit` at both ends of the solver's ball, and so all over it:
 * a ball of radius below half a unit cannot reach from one flat zone into the next of
 * that digit. */
static int score_reads(bool *is_right, score_state *s, mpz_srcptr digit)
{
    const qbfc_records *r = &s->records;
    long half_unit = -qbfc_digit_bits(&s->point, (unsigned long)s->point.row) - 1;
    *is_right = r->y_is_finite && qbfc_number_cmp_si(&r->radius.value, 1, half_unit) < 0;
    qbfc_number end;
    qbfc_number_init(&end);
    mpz_t read;
    mpz_init(read);
    int result = QBFC_OK;
    for (int side = 0; side < 2 && *is_right && result == QBFC_OK; side++) {
        qbfc_number_set(&end, &r->radius.value);
        if (side == 0)
            qbfc_number_neg(&end);
        /* Numbers too far apart to be added differ in size so much that the larger stands
         * for both. */
        if (qbfc_number_add(&end, &end, &r->y.value) != QBFC_OK &&
            qbfc_number_size(&r->y.value) > qbfc_number_size(&end))
            qbfc_number_set(&end, &r->y.value);
        result = score_digit(read, &s->point, &end);
        *is_right = mpz_cmp(read, digit) == 0;
    }
    mpz_clear(read);
    qbfc_number_clear(&end);
    return result;
}

static int score_check_digit(score_state *s)
{
    qbfc_point *p = &s->point;
    const qbfc_records *r = &s->records;
    if (p->segment.kind != QBFC_ON_BLOCK || p->row <= 0 ||
        (s->found.misread_row >= 0 && qbfc_number_cmp(&s->misread_t, &r->t.value) <= 0))
        return QBFC_OK;
    long row = p->row;
    mpz_t digit;
    mpz_init(digit);
    bool is_right = true;
    int result = score_digit(digit, p, &s->h);
    if (result == QBFC_OK)
        result = score_reads(&is_right, s, digit);
    if (!is_right) {
        s->found.misread_row = row;
        s->found.misread_at = s->found.last_at;
        qbfc_number_set(&s->misread_t, &r->t.value);
    }
    mpz_clear(digit);
    return result;
}

/* Moves t on by the most that rounding is taken to cost a time in its cell. */
static void score_allow_rounding(qbfc_point *p, qbfc_number *t)
{
    if (qbfc_move_to(p, t) != QBFC_OK || p->segment.kind == QBFC_ON_NOTHING)
        return;
    long slack = -(long)qbfc_cell_depth(p) - SCORE_EDGE_BITS;
    if (qbfc_number_cmp_si(t, 1, slack) > 0)
        qbfc_point_fail(p, qbfc_number_add_si(t, 1, slack));
}

/* Sets s->safe to the second edge after the latest time, and returns true; or returns false if the
 * question's cells end before that. */
static bool score_find_second_edge(score_state *s)
{
    qbfc_point *p = &s->point;
    qbfc_number_set(&s->safe, &s->reached);
    score_allow_rounding(p, &s->safe);
    for (int edges = 0; edges < 2; edges++) {
        if (qbfc_number_cmp(&s->safe, &s->view.reduction.stop) >= 0 ||
            qbfc_move_to(p, &s->safe) != QBFC_OK)
            return false;
        qbfc_number left;
        qbfc_number_init(&left);
        qbfc_point_fail(p, qbfc_cell_ends(&left, &s->safe, &p->t, qbfc_cell_depth(p)));
        qbfc_number_clear(&left);
    }
    long slack = -(long)qbfc_cell_depth(p) - SCORE_EDGE_BITS;
    qbfc_point_fail(p, qbfc_number_add_si(&s->safe, 1, slack));
    return true;
}

/* A whole cell lies strictly between two points if the second edge after the one comes before the
 * other. Cells after the question's own do not count. */
static int score_check_gap(score_state *s)
{
    const qbfc_number *t = &s->records.t.value;
    if (*s->found.gap_before.text || qbfc_number_cmp(t, &s->reached) <= 0)
        return QBFC_OK;
    if (qbfc_number_cmp(t, &s->safe) > 0 && score_find_second_edge(s) &&
        qbfc_number_cmp(t, &s->safe) > 0)
        s->found.gap_before = s->found.last_at;
    qbfc_number_set(&s->reached, t);
    return s->point.status;
}

static bool score_record(qbfc_cli *cli, score_state *s)
{
    const qbfc_number *t = &s->records.t.value;
    qbfc_findings *f = &s->found;
    f->last_at = qbfc_shorten(s->records.t_text);
    unsigned long digit = 0;
    if (!qbfc_check(cli, score_check_gap(s)) || !qbfc_check(cli, qbfc_move_to(&s->point, t)) ||
        !qbfc_check(cli, qbfc_last_digit(&digit, &s->point)) ||
        !qbfc_check(cli, score_error(cli, s, t, digit > 0 ? digit : f->precision)))
        return false;
    if (f->points++ == 0 || mpfr_greater_p(s->error, f->largest)) {
        mpfr_set(f->largest, s->error, MPFR_RNDN);
        f->largest_at = f->last_at;
    }
    unsigned long bits = (s->point.segment.kind == QBFC_ON_BLOCK ? digit : f->precision) + 1;
    if (!*f->stray_at.text && mpfr_cmp_si_2exp(s->error, 1, -(long)bits) >= 0) {
        f->stray_at = f->last_at;
        f->stray_bits = bits;
    }
    return qbfc_check(cli, score_check_digit(s));
}

static bool score_read(qbfc_cli *cli, score_state *s)
{
    qbfc_records *r = &s->records;
    for (double done = 0; qbfc_records_next(cli, r);) {
        double next = qbfc_lines_share_read(&r->sheet.in);
        if (!qbfc_progress_share(cli, done, next - done) || !score_record(cli, s))
            return false;
        done = next;
    }
    if (r->count == 0)
        qbfc_fail(cli, QBFC_EXIT_FAILURE, "%s has no line of numbers 't y'", r->sheet.in.name.text);
    return cli->status == 0;
}

/* Whether the last record is at `end`, as seen from its block; or past it, where that is 1 and h
 * stays as it is. */
static bool score_is_at(const score_state *s, const qbfc_number *end)
{
    const qbfc_number *t = &s->records.t.value;
    bool at_one = qbfc_number_cmp_si(end, 1, 0) == 0;
    long slack = -SCORE_END_BITS - (at_one ? 0 : (long)s->view.point.segment.shift);
    qbfc_number edge;
    qbfc_number_init(&edge);
    qbfc_number_set(&edge, end);
    qbfc_number_add_si(&edge, -1, slack);
    bool near = qbfc_number_cmp(t, &edge) >= 0;
    qbfc_number_add_si(&edge, 2, slack);
    near = near && (at_one || qbfc_number_cmp(t, &edge) <= 0);
    qbfc_number_clear(&edge);
    return near;
}

/* No solver can cross endlessly many blocks, so there the end of the question's own will do. */
static void score_path(qbfc_cli *cli, score_state *s)
{
    const qbfc_reduction *r = &s->view.reduction;
    qbfc_findings *f = &s->found;
    f->precision = r->precision;
    qbfc_number_set(&s->reached, &r->start);
    if (!score_read(cli, s))
        return;
    f->end = s->point.layout->endless && score_is_at(s, &r->stop) ? &r->stop : &r->point;
    if (score_is_at(s, f->end)) {
        if (!qbfc_check(cli, score_error(cli, s, f->end, r->precision)))
            return;
        mpfr_set(f->final, s->error, MPFR_RNDN);
    }
    qbfc_report_findings(cli, f);
}

void qbfc_run_score(qbfc_cli *cli)
{
    if (cli->option[QBFC_OPT_STRICT] && cli->option[QBFC_OPT_END_ONLY]) {
        qbfc_fail(cli, QBFC_EXIT_USAGE, "--strict and --end-only contradict each other");
        return;
    }
    score_state s;
    qbfc_number *numbers[] = {&s.h, &s.misread_t, &s.reached, &s.safe};
    memset(&s.found, 0, sizeof s.found);
    s.found.misread_row = -1;
    qbfc_view_init(&s.view, cli->machine);
    qbfc_point_init(&s.point, cli->machine, QBFC_EXACTLY);
    for (size_t i = 0; i < sizeof numbers / sizeof(qbfc_number *); i++)
        qbfc_number_init(numbers[i]);
    mpfr_inits2(QBFC_DIGIT_BITS, s.error, s.found.largest, s.found.final, (mpfr_ptr)NULL);
    /* A list's last question needs the most bits, and so stands for all of them. */
    if (cli->machine->parts->block_count > 0)
        s.view.index = cli->machine->parts->block_count - 1;

    const char *path = cli->words[1] && strcmp(cli->words[1], "-") != 0 ? cli->words[1] : NULL;
    if (qbfc_records_open(cli, &s.records, path) && qbfc_view_find(cli, &s.view, true))
        score_path(cli, &s);

    qbfc_records_close(&s.records);
    qbfc_view_clear(&s.view);
    qbfc_point_clear(&s.point);
    for (size_t i = 0; i < sizeof numbers / sizeof(qbfc_number *); i++)
        qbfc_number_clear(numbers[i]);
    mpfr_clears(s.error, s.found.largest, s.found.final, (mpfr_ptr)NULL);
}
