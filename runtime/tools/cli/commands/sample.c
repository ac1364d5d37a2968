/* sample: the solution and its slope on a grid, as CSV. */
#include "tools/cli/commands/commands.h"
#include "tools/cli/frame/cli.h"
#include "tools/cli/numbers/notation.h"
#include "tools/exact/exact.h"

#include <math.h>

enum { SAMPLE_POINTS = 1001, SAMPLE_MOST_BITS = 1 << 22 };

typedef struct {
    unsigned long points;
    qbfc_number from, to, span; /* to - from */
    qbfc_literal t;
    char *t_text; /* from MPFR */
    qbfc_number y;
    qbfc_point point;
    qbfc_value h, g;
} sample_grid;

/* All of [0, 1], or with --block the interval of that question. */
static bool sample_default_ends(qbfc_cli *cli, sample_grid *grid)
{
    qbfc_number_set_si(&grid->to, 1, 0);
    if (!cli->option[QBFC_OPT_BLOCK])
        return true;
    qbfc_view view;
    qbfc_view_init(&view, cli->machine);
    bool good = qbfc_view_find(cli, &view, false);
    if (good) {
        qbfc_number_set(&grid->from, &view.reduction.origin);
        qbfc_view_end(&grid->to, &view, qbfc_segment_count(view.point.layout));
    }
    qbfc_view_clear(&view);
    return good;
}

static bool sample_get_end(qbfc_cli *cli, qbfc_option option, qbfc_number *t)
{
    const char *word = cli->option[option];
    const char *name = qbfc_option_name(option);
    if (word == NULL)
        return true;
    if (!qbfc_get_exact(cli, name, word, t))
        return false;
    if (labs(t->e) >= SAMPLE_MOST_BITS)
        return qbfc_fail(cli, QBFC_EXIT_FAILURE,
                         "%s has an exponent beyond 2^22, too long to print in decimal", name);
    return true;
}

static bool sample_get_grid(qbfc_cli *cli, sample_grid *grid)
{
    grid->points = SAMPLE_POINTS;
    if (!qbfc_get_option(cli, QBFC_OPT_POINTS, 1, LONG_MAX, &grid->points) ||
        !qbfc_get_form(cli, &grid->h) || !qbfc_get_form(cli, &grid->g) ||
        !sample_default_ends(cli, grid) || !sample_get_end(cli, QBFC_OPT_FROM, &grid->from) ||
        !sample_get_end(cli, QBFC_OPT_TO, &grid->to))
        return false;
    if (qbfc_number_cmp(&grid->from, &grid->to) > 0)
        return qbfc_fail(cli, QBFC_EXIT_USAGE, "--from is after --to");
    qbfc_number_set(&grid->span, &grid->from);
    qbfc_number_neg(&grid->span);
    return qbfc_check(cli, qbfc_number_add(&grid->span, &grid->span, &grid->to));
}

/* The significant digits for t: all of them if it is dyadic, and otherwise 17 more than it takes to
 * tell the ends of the grid apart. */
static int sample_digits(const sample_grid *grid, const qbfc_number *t)
{
    if (qbfc_number_is_dyadic(t))
        return (int)((long)mpz_sizeinbase(t->p, 2) + (t->e < 0 ? -t->e : t->e));
    long zoom =
        qbfc_number_sign(&grid->span) ? qbfc_number_size(t) - qbfc_number_size(&grid->span) : 0;
    return QBFC_DIGITS + (zoom > 0 ? (int)((double)zoom * log10(2)) : 0);
}

/* The i-th point is rounded to decimal first, so that each line is right for the t that
 * it shows. */
static int sample_set_time(sample_grid *grid, unsigned long i)
{
    qbfc_number *t = &grid->t.value;
    mpz_set_ui(t->p, i);
    mpz_set_ui(t->q, i ? grid->points - 1 : 1);
    t->e = 0;
    qbfc_number_reduce(t);
    qbfc_number_mul(t, t, &grid->span);
    int result = qbfc_number_add(t, t, &grid->from);
    if (result != QBFC_OK)
        return result;

    int digits = sample_digits(grid, t);
    mpfr_t rounded;
    mpfr_init2(rounded, 4L * digits + 32);
    qbfc_literal_round(rounded, &grid->t, qbfc_number_sign(t) < 0 ? MPFR_RNDU : MPFR_RNDD);
    int length = mpfr_asprintf(&grid->t_text, "%.*Rg", digits, rounded);
    mpfr_clear(rounded);
    if (length < 0) {
        grid->t_text = NULL;
        return QBFC_NO_MEMORY;
    }
    return qbfc_literal_parse(&grid->t, grid->t_text) || !qbfc_literal_is_exact(&grid->t)
               ? QBFC_TOO_LARGE
               : QBFC_OK;
}

/* An amplifier's g is h times 2^shift times a factor below 2^128. So for -m, h needs that many more
 * bits, and gets 128 to spare. */
static int sample_amplified_y(qbfc_cli *cli, sample_grid *grid)
{
    unsigned long bits = grid->g.m + grid->point.segment.shift + 2UL * QBFC_DIGIT_BITS;
    if (grid->g.scaled)
        return qbfc_near_h(cli, &grid->y, &grid->t.value, bits);
    const qbfc_bounds *h = &grid->h.bounds;
    if (h->scale < -QBFC_MAX_EXPONENT + QBFC_MAX_BITS)
        return QBFC_TOO_LARGE;
    qbfc_number_set_mpfr(&grid->y, h->hi);
    qbfc_number_shift(&grid->y, h->scale);
    return QBFC_OK;
}

/* A y at which g is as at h(t). On a block, that is any y in the flat zone of the active row. */
static int sample_set_y(qbfc_cli *cli, sample_grid *grid)
{
    const qbfc_point *p = &grid->point;
    qbfc_number_set_si(&grid->y, 0, 0);
    if (p->segment.kind == QBFC_ON_AMPLIFIER)
        return sample_amplified_y(cli, grid);
    if (p->segment.kind != QBFC_ON_BLOCK || p->row <= 0)
        return QBFC_OK;
    unsigned long row_bits = (unsigned long)qbfc_digit_bits(p, (unsigned long)p->row);
    return qbfc_near_h(cli, &grid->y, &grid->t.value, row_bits + 4);
}

static bool sample_print_line(qbfc_cli *cli, sample_grid *grid, unsigned long i)
{
    const qbfc_number *t = &grid->t.value;
    grid->t_text = NULL;
    bool good = qbfc_check(cli, sample_set_time(grid, i)) &&
                qbfc_check(cli, qbfc_value_of_h(cli, &grid->h, t)) &&
                qbfc_check(cli, qbfc_move_to(&grid->point, t)) &&
                qbfc_check(cli, sample_set_y(cli, grid)) &&
                qbfc_check(cli, qbfc_value_of_g(cli, &grid->g, t, &grid->y));
    if (good)
        printf("%s%s,", i == 0 ? "t,h,g\n" : "", grid->t_text);
    if (grid->t_text)
        mpfr_free_str(grid->t_text);
    return good && qbfc_print_value(cli, &grid->h, ',') && qbfc_print_value(cli, &grid->g, '\n');
}

static void sample_print(qbfc_cli *cli, sample_grid *grid)
{
    double step = 1 / (double)grid->points;
    qbfc_progress_yield(cli);
    for (unsigned long i = 0; i < grid->points; i++)
        if (!qbfc_progress_share(cli, (double)i * step, step) || !sample_print_line(cli, grid, i))
            return;
}

void qbfc_run_sample(qbfc_cli *cli)
{
    sample_grid grid;
    qbfc_number *numbers[] = {&grid.from, &grid.to, &grid.span, &grid.y};
    for (size_t i = 0; i < sizeof numbers / sizeof(qbfc_number *); i++)
        qbfc_number_init(numbers[i]);
    qbfc_literal_init(&grid.t);
    qbfc_point_init(&grid.point, cli->machine, QBFC_EXACTLY);
    qbfc_value_init(&grid.h);
    qbfc_value_init(&grid.g);

    if (sample_get_grid(cli, &grid))
        sample_print(cli, &grid);

    for (size_t i = 0; i < sizeof numbers / sizeof(qbfc_number *); i++)
        qbfc_number_clear(numbers[i]);
    qbfc_literal_clear(&grid.t);
    qbfc_point_clear(&grid.point);
    qbfc_value_clear(&grid.h);
    qbfc_value_clear(&grid.g);
}
