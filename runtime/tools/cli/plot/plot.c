/* plot: what to draw, and where to put it. */
#include "tools/cli/plot/plot.h"

#include <string.h>
#include <strings.h>

enum {
    PLOT_WHOLE = 1 << 13, /* a block of more columns is not drawn whole unless that is asked for */
    PLOT_DETAIL = 1 << 9, /* but only this many of them */
    PLOT_SEARCHED = 20,   /* up to so many variables, its last digits are drawn whole instead */
    PLOT_MOST = 1 << 15,
    PLOT_MOST_ROWS = 32,
    PLOT_WIDEST = 1000 /* bits of a digit, which gnuplot takes as a double */
};

static bool plot_get_format(qbfc_cli *cli, qbfc_figure *f)
{
    const char *path = cli->option[QBFC_OPT_OUTPUT];
    const char *ending = path ? strrchr(path, '.') : NULL;
    static const qbfc_figure_format formats[] = {{".svg", "svg font 'sans-serif,17'", 1, 13},
                                                 {".png", "pngcairo font 'sans,13'", 1, 10},
                                                 {".pdf", "pdfcairo font 'sans,17'", 96, 13}};
    for (f->format = formats; ending && f->format < formats + 3; f->format++)
        if (strcasecmp(ending, f->format->ending) == 0)
            return true;
    return qbfc_fail(cli, QBFC_EXIT_USAGE, "plot needs -o FILE.svg or -o FILE.png, or FILE.pdf");
}

static bool plot_has_window(const qbfc_cli *cli)
{
    return cli->option[QBFC_OPT_FROM] || cli->option[QBFC_OPT_TO];
}

/* All the columns, and the rows that are read at most 64 times in them. The last two are read
 * once and never. */
static void plot_take_last_rows(qbfc_figure *f)
{
    const qbfc_block *u = f->view.u;
    qbfc_assert(u->Q <= 2 * PLOT_SEARCHED + 1);
    f->columns = 1UL << u->Q;
    f->whole = true;
    f->rows = u->P;
    for (f->first_row = u->P - 1;
         f->first_row > 1 && qbfc_zeros_of_row(u, f->first_row - 1) + 7 >= u->Q;)
        f->first_row--;
    f->overview = f->view.point.segment.shift > 0 &&
                  f->cli->machine->parts->layout()->naming != QBFC_ONE_QUESTION;
}

static bool plot_get_window(qbfc_cli *cli, qbfc_figure *f, mpz_ptr span)
{
    if (!qbfc_view_columns(cli, &f->view, f->first, span))
        return false;
    mpz_sub(span, span, f->first);
    if (!plot_has_window(cli) && mpz_cmp_ui(span, PLOT_WHOLE) > 0 &&
        f->view.u->table()->has_quantifiers && f->view.u->n <= PLOT_SEARCHED) {
        plot_take_last_rows(f);
        return true;
    }
    if (!cli->option[QBFC_OPT_TO] && mpz_cmp_ui(span, PLOT_WHOLE) > 0)
        mpz_set_ui(span, PLOT_DETAIL);
    if (mpz_sgn(span) == 0 || mpz_cmp_ui(span, PLOT_MOST) > 0)
        return qbfc_fail(cli, QBFC_EXIT_USAGE,
                         "plot draws 1 to %d columns; choose them with --from and --to", PLOT_MOST);

    /* Beyond five rows, those that move less than once in the window are left out. */
    const qbfc_block *u = f->view.u;
    size_t bits = mpz_sizeinbase(span, 2);
    f->columns = mpz_get_ui(span);
    f->whole = bits > u->Q;
    f->rows = u->table()->is_count ? 0 : u->P;
    if (u->P > 5 && qbfc_tools_for(u)->is_idle != NULL && !f->whole)
        for (f->rows = 1;
             f->rows < u->P && qbfc_tools_for(u)->cost(u, f->rows) + f->rows + 1 <= bits;)
            f->rows++;
    f->rows = f->rows < PLOT_MOST_ROWS ? f->rows : (unsigned long)PLOT_MOST_ROWS;
    for (unsigned long i = 1; i <= f->rows; i++)
        if (u->table()->width(u, i) > PLOT_WIDEST)
            return qbfc_fail(cli, QBFC_EXIT_FAILURE, "plot draws digits of at most %d bits",
                             PLOT_WIDEST);
    /* The overview needs the answer, which only a Turing machine gives without a search. */
    const qbfc_block_owner *owner = f->view.point.owner;
    f->overview =
        f->view.point.segment.shift > 0 && (f->whole || (owner != NULL && owner->truth != NULL));
    return true;
}

/* The formula of a Turing machine is mostly far too large for its digits to show anything, and its
 * answer comes from running the machine. The columns of such a block are drawn only on request. */
static bool plot_take_block(qbfc_cli *cli, qbfc_figure *f, mpz_ptr span)
{
    if (!qbfc_view_find(cli, &f->view, true))
        return false;
    const qbfc_block_owner *owner = f->view.point.owner;
    bool is_too_large =
        owner != NULL && owner->truth != NULL && f->view.u->Q > qbfc_bit_length(PLOT_WHOLE) - 1;
    f->overview = f->only_overview = is_too_large && !plot_has_window(cli);
    return f->only_overview ||
           (qbfc_check(cli, qbfc_need_formula(&f->view.point)) && plot_get_window(cli, f, span));
}

static bool plot_take_all(qbfc_cli *cli, qbfc_figure *f)
{
    f->overview = f->only_overview = true;
    if (cli->machine->parts->layout()->naming == QBFC_ONE_QUESTION)
        return qbfc_fail(cli, QBFC_EXIT_USAGE, "--all is for machines with many blocks, not %s",
                         cli->machine->parts->name);
    if (cli->option[QBFC_OPT_BLOCK] || plot_has_window(cli))
        return qbfc_fail(
            cli, QBFC_EXIT_USAGE,
            "--all draws the first questions whole; leave out --block, --from and --to");
    return true;
}

static void plot_draw(qbfc_cli *cli, qbfc_figure *f)
{
    f->script = qbfc_plot_scratch(cli);
    if (!f->script)
        return;
    if (qbfc_check(cli, qbfc_figure_data(f))) {
        qbfc_figure_commands(f);
        qbfc_gnuplot(cli, f->script, cli->option[QBFC_OPT_OUTPUT]);
    }
    fclose(f->script);
}

void qbfc_run_plot(qbfc_cli *cli)
{
    qbfc_figure figure;
    mpz_t span;
    memset(&figure, 0, sizeof figure);
    figure.cli = cli;
    qbfc_view_init(&figure.view, cli->machine);
    mpz_inits(figure.first, span, NULL);
    figure.all = cli->option[QBFC_OPT_ALL] != NULL;
    if (plot_get_format(cli, &figure) &&
        (figure.all ? plot_take_all(cli, &figure) : plot_take_block(cli, &figure, span)))
        plot_draw(cli, &figure);
    qbfc_view_clear(&figure.view);
    mpz_clears(figure.first, span, NULL);
}
