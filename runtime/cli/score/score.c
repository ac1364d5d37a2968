/* score: another solver's points, beside the exact solution. */
#include "cli/commands/evaluate.h"
#include "cli/commands/view.h"
#include "cli/frame/progress.h"
#include "cli/score/records.h"

#include <string.h>
#include <sys/stat.h>

enum {
    SCORE_SPARE_BITS = 96, /* h is taken this far past its last digit and past y's */
    SCORE_END_BITS = 40    /* a solver that adds up its steps may miss the end by 2^-40 */
};

typedef struct {
    qbfc_view view;
    qbfc_records records;
    qbfc_point point;
    qbfc_number h;
    mpfr_t error, largest;
    qbfc_quoted largest_at, misread_at, last_at; /* t, as it was written */
    qbfc_number misread_t;
    long misread_row; /* -1 while every digit is right */
} score_sheet;

/* sheet->error = |y - h(t)|, with h taken to m bits. It is exactly 0 for a y that equals h. */
static int score_error(qbfc_cli *cli, score_sheet *sheet, const qbfc_number *t, unsigned long m)
{
    int result = qbfc_near_h(cli, &sheet->h, t, m);
    mpfr_set_inf(sheet->error, 1);
    if (result != QBFC_OK || !sheet->records.y_is_finite)
        return result;
    const qbfc_literal *given = &sheet->records.y;
    mpfr_t y, h;
    mpfr_inits2(qbfc_literal_bits(given) + (long)mpz_sizeinbase(sheet->h.p, 2) + QBFC_DIGIT_BITS, y,
                h, (mpfr_ptr)NULL);
    qbfc_literal_round(y, given, MPFR_RNDD);
    result = qbfc_number_get_mpfr(h, &sheet->h);
    mpfr_sub(sheet->error, y, h, MPFR_RNDN);
    mpfr_abs(sheet->error, sheet->error, MPFR_RNDN);
    mpfr_clears(y, h, (mpfr_ptr)NULL);
    return result;
}

/* The digit that g reads at y in the point's cell, or -1 on a ramp between two digits. */
static int score_digit(int *digit, qbfc_point *p, const qbfc_number *y)
{
    qbfc_number_set(&p->y, y);
    int result = qbfc_evaluate(p);
    *digit = qbfc_number_sign(&p->w) == 0 ? (int)p->digit : -1;
    return result;
}

static int score_check_digit(score_sheet *sheet)
{
    qbfc_point *p = &sheet->point;
    const qbfc_records *r = &sheet->records;
    if (p->segment != QBFC_ON_BLOCK || p->row <= 0 ||
        (sheet->misread_row >= 0 && qbfc_number_cmp(&sheet->misread_t, &r->t.value) <= 0))
        return QBFC_OK;
    long row = p->row;
    int right, read = -1, result = score_digit(&right, p, &sheet->h);
    if (result == QBFC_OK && r->y_is_finite)
        result = score_digit(&read, p, &r->y.value);
    if (read != right) {
        sheet->misread_row = row;
        sheet->misread_at = sheet->last_at;
        qbfc_number_set(&sheet->misread_t, &r->t.value);
    }
    return result;
}

static int score_record(qbfc_cli *cli, score_sheet *sheet)
{
    qbfc_records *r = &sheet->records;
    sheet->last_at = qbfc_shorten(r->t_text);
    qbfc_literal_settle(&r->t, qbfc_literal_bits(&r->t) + QBFC_DIGIT_BITS);
    qbfc_literal_settle(&r->y, qbfc_literal_bits(&r->y) + QBFC_DIGIT_BITS);

    unsigned long m = 0;
    if (!qbfc_check(cli, qbfc_move_to(&sheet->point, &r->t.value)) ||
        !qbfc_check(cli, qbfc_last_digit(&m, cli->machine, &sheet->point)))
        return 0;
    m += mpz_sizeinbase(r->y.value.p, 2) + SCORE_SPARE_BITS;
    if (!qbfc_check(cli, score_error(cli, sheet, &r->t.value, m)))
        return 0;
    if (r->count == 1 || mpfr_greater_p(sheet->error, sheet->largest)) {
        mpfr_set(sheet->largest, sheet->error, MPFR_RNDN);
        sheet->largest_at = sheet->last_at;
    }
    return qbfc_check(cli, score_check_digit(sheet));
}

static int score_read(qbfc_cli *cli, score_sheet *sheet)
{
    qbfc_records *r = &sheet->records;
    struct stat file;
    int sized = fstat(fileno(r->in.file), &file) == 0 && S_ISREG(file.st_mode) && file.st_size > 0;
    for (double done = 0; qbfc_records_next(cli, r);) {
        double next = sized ? (double)ftell(r->in.file) / (double)file.st_size : 0;
        if (!qbfc_progress_step(cli, done, next - done) || !score_record(cli, sheet))
            return 0;
        done = next;
    }
    return cli->status == 0 &&
           (r->count > 0 ||
            qbfc_fail(cli, QBFC_EXIT_FAILURE, "%s has no line of numbers 't y'", r->in.name.text));
}

/* Whether the last record is at the reduction's point, as seen from its block; or past it, where
 * that is 1 and h stays as it is. */
static int score_is_at_end(const score_sheet *sheet)
{
    const qbfc_number *t = &sheet->records.t.value, *end = &sheet->view.reduction.point;
    int at_one = qbfc_number_cmp_si(end, 1, 0) == 0;
    long slack = -SCORE_END_BITS - (at_one ? 0 : (long)sheet->view.point.shift);
    qbfc_number edge;
    qbfc_number_init(&edge);
    qbfc_number_set(&edge, end);
    qbfc_number_add_si(&edge, -1, slack);
    int near = qbfc_number_cmp(t, &edge) >= 0;
    qbfc_number_add_si(&edge, 2, slack);
    near = near && (at_one || qbfc_number_cmp(t, &edge) <= 0);
    qbfc_number_clear(&edge);
    return near;
}

/* Less than half a unit from h, y rounds to an integer that a name of h may answer. */
static void score_report(qbfc_cli *cli, score_sheet *sheet)
{
    const qbfc_reduction *r = &sheet->view.reduction;
    unsigned long m = r->precision + mpz_sizeinbase(sheet->records.y.value.p, 2) + SCORE_SPARE_BITS;
    int at_end = score_is_at_end(sheet);
    if (at_end && !qbfc_check(cli, score_error(cli, sheet, &r->point, m)))
        return;
    int passes = at_end && mpfr_cmp_si_2exp(sheet->error, 1, -(long)r->precision - 1) < 0;

    qbfc_progress_hide(cli);
    printf("points: %lu\nlargest error: ", sheet->records.count);
    qbfc_print_digits(sheet->largest, QBFC_DIGITS);
    printf(" at t = %s\nfirst wrong digit: ", sheet->largest_at.text);
    if (sheet->misread_row < 0)
        puts("none");
    else
        printf("in row %ld at t = %s\n", sheet->misread_row, sheet->misread_at.text);
    fputs("final error: ", stdout);
    if (at_end) {
        qbfc_print_digits(sheet->error, QBFC_DIGITS);
        printf(", and the reduction needs less than 2^-%lu", r->precision + 1);
    } else {
        printf("unknown: the last line is at t = %s, not at ", sheet->last_at.text);
        qbfc_print_fraction(&r->point);
    }
    printf("\nverdict: %s\n", passes ? "pass" : "fail");
    cli->status = passes ? 0 : QBFC_EXIT_WRONG;
}

void qbfc_run_score(qbfc_cli *cli)
{
    score_sheet sheet;
    qbfc_view_init(&sheet.view, cli->machine);
    qbfc_point_init(&sheet.point, cli->machine, QBFC_EXACTLY);
    qbfc_number_init(&sheet.h);
    qbfc_number_init(&sheet.misread_t);
    mpfr_inits2(QBFC_DIGIT_BITS, sheet.error, sheet.largest, (mpfr_ptr)NULL);
    sheet.misread_row = -1;
    /* Tally's last question needs the most bits, and so stands for all of them. */
    if (cli->machine->construction == QBFC_TALLY)
        sheet.view.index = cli->machine->formula->count - 1;

    const char *path = cli->words[1] && strcmp(cli->words[1], "-") != 0 ? cli->words[1] : NULL;
    if (qbfc_records_open(cli, &sheet.records, path) && qbfc_view_find(cli, &sheet.view, 1) &&
        score_read(cli, &sheet))
        score_report(cli, &sheet);

    qbfc_records_close(&sheet.records);
    qbfc_view_clear(&sheet.view);
    qbfc_point_clear(&sheet.point);
    qbfc_number_clear(&sheet.h);
    qbfc_number_clear(&sheet.misread_t);
    mpfr_clears(sheet.error, sheet.largest, (mpfr_ptr)NULL);
}
