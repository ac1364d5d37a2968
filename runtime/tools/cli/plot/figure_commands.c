/* Sizes are in pixels, and panels are stacked from the top. */
#include "tools/cli/frame/cli.h"
#include "tools/cli/plot/plot.h"

#include <math.h>

enum {
    DRAW_WIDTH = 1344,
    DRAW_LEFT = 120,
    DRAW_RIGHT = 200,
    DRAW_TITLE = 64,
    DRAW_CAPTION = 26, /* for each line */
    DRAW_OVERVIEW = 200,
    DRAW_CODES = 250, /* each panel of codes */
    DRAW_CODE_PANELS = 3,
    DRAW_BAND = 44,
    DRAW_COUNT = 400,
    DRAW_STRIP = 110,
    DRAW_GAP = 16,
    DRAW_AXIS = 64,
    DRAW_LEGEND = 50
};

typedef struct {
    const qbfc_figure *f;
    FILE *out;
    int height, used;
} draw_page;

static bool draw_counts(const qbfc_figure *f)
{
    return f->view.u->table()->is_count;
}

/* Within double quotes, where gnuplot would expand or typeset punctuation. After \0 it reads three
 * more digits. */
static void draw_text(FILE *out, const char *text)
{
    for (const char *c = text; *c; c++) {
        if (strchr("^_@&~{}\\", *c) != NULL)
            fputs("\\\\", out);
        if (strchr("`\"\\@$\n", *c) != NULL)
            fprintf(out, "\\0%03o", (unsigned)*c);
        else
            putc(*c, out);
    }
}

static void draw_title(const qbfc_figure *f, FILE *out)
{
    const qbfc_machine *machine = f->cli->machine;
    const qbfc_block *u = f->view.u;
    fprintf(out, "h′(t) = g(t, h(t))      %s%s", qbfc_step_of(machine)->smooth ? "smooth " : "",
            machine->parts->name);
    if (f->all)
        return;
    if (machine->parts->layout()->naming == QBFC_BY_INDEX)
        fprintf(out, ", block %lu", f->view.index);
    if (f->only_overview)
        return;
    fputs(":  ", out);
    if (!u->table()->is_users)
        fprintf(out, "n = %lu,  ", u->n);
    fprintf(out, "B = 2^{%lu},  2^{%lu} columns", u->log2_B, u->Q);
    if (!f->whole)
        fprintf(out, ", of which %lu are shown", f->columns);
    if (f->first_row > 1)
        fputs(",  the last digits", out);
}

static void draw_setup(const draw_page *page)
{
    FILE *out = page->out;
    fputs("set encoding utf8\n", out);
    fprintf(out, "set terminal %s size %g,%g enhanced background 'white'\n",
            page->f->format->terminal, (double)DRAW_WIDTH / page->f->format->pixels,
            page->height / page->f->format->pixels);
    fprintf(out, "set lmargin at screen %g\nset rmargin at screen %g\n",
            (double)DRAW_LEFT / (double)DRAW_WIDTH, 1 - (double)DRAW_RIGHT / (double)DRAW_WIDTH);
    fputs("unset key\nunset colorbox\nset border lc '#808080'\n"
          "set tics out nomirror scale 0.5 textcolor 'black'\n"
          "set palette defined (-1 '#74add1', 0 'white', 1 '#fca55d')\nset cbrange [-1.6:1.6]\n"
          "set multiplot\n",
          out);
    fprintf(out, "set style line 1 lc '#1a1a1a' lw %g\n",
            page->f->columns > 128 && page->f->first_row == 0 ? 1.5 : 2.5);
    fputs("set label '", out);
    draw_title(page->f, out);
    fprintf(out, "' at screen 0.5, %g center\n", 1 - 0.5 * (double)DRAW_TITLE / page->height);
}

/* Leaves `below` pixels under the panel. */
static void draw_place(draw_page *page, int height, int below)
{
    fprintf(page->out, "set tmargin at screen %g\nset bmargin at screen %g\n",
            1 - (double)page->used / page->height,
            1 - (double)(page->used + height) / page->height);
    page->used += height + below;
}

static void draw_overview(draw_page *page)
{
    const qbfc_figure *f = page->f;
    FILE *out = page->out;
    draw_place(page, f->only_overview ? DRAW_COUNT : DRAW_OVERVIEW, DRAW_AXIS + DRAW_GAP);
    if (f->cli->machine->parts->layout()->naming != QBFC_ONE_QUESTION) {
        fputs("set ytics ('0' 0)\nset label \"h(t). Each question\\nhas a logarithmic\\nscale of "
              "its own.\" at graph 1.02, 0.7\nplot [0:1] [-0.1*top:1.25*top]",
              out);
    } else {
        fputs(
            "set xtics 0.25\nset xlabel 't'\nset ytics ('0' zero, sprintf('2^{%.0f}', last) last, "
            "sprintf('2^{%.0f}', first) first, '1' 0)\n"
            "set label \"h(t), on a\\nlogarithmic scale\" at graph 1.02, 0.6\n",
            out);
        if (f->cli->machine->parts->layout()->amplifies)
            fputs("set object rectangle from 0.5, graph 0 to 1, graph 1 behind fc '#f0f0f0' fs "
                  "solid noborder\n"
                  "set label 'block' at 0.25, graph 0.9 center\nset label 'amplifier' at 0.65, "
                  "graph 0.9 center\n",
                  out);
        fputs("plot [0:1] [1.05*zero:-0.05*zero]", out);
    }
    fputs(" $overview0 with lines ls 1\nunset label\nunset xlabel\nset xlabel offset 0, 0\nunset "
          "object\n",
          out);
}

/* The time at which the codes of k bits begin. */
static double draw_start_of_codes(int k)
{
    return 1 - ldexp(1, -k);
}

/* Marks the times from `from` to 1, which the next panel shows. */
static void draw_enlarged(FILE *out, double from)
{
    fprintf(out, "set label \"enlarged\\nbelow\" at %.9g, graph 0.9 offset 0.5, 0\n", from);
    fprintf(out,
            "set object rectangle from %.9g, graph 0 to 1, graph 1 behind fc '#e8f0fa' fs solid "
            "noborder\n",
            from);
}

/* The true axis. Each panel shows the end of the one before it, and labels the shortest codes
 * there. */
static void draw_codes(draw_page *page)
{
    FILE *out = page->out;
    unsigned lengths = page->f->code_lengths;
    fputs("set ytics ('0' 0)\nset xlabel 't' offset 0, 0.7\nset style fill solid noborder\n"
          "set label \"h(t). Each code\\nhas a logarithmic\\nscale of its own.\" at graph 1.02, "
          "0.9\n",
          out);
    if (page->f->has_grey_code)
        fputs("set label \"A grey block is\\ntoo large to draw.\" at graph 1.02, 0.5\n", out);
    for (int panel = 0; panel < DRAW_CODE_PANELS && lengths != 0; panel++) {
        int k = __builtin_ctz(lengths);
        lengths &= lengths - 1;
        double from = panel == 0 ? 0 : draw_start_of_codes(k);
        draw_place(page, DRAW_CODES, DRAW_AXIS);
        if (lengths != 0 && panel + 1 < DRAW_CODE_PANELS)
            draw_enlarged(out, draw_start_of_codes(__builtin_ctz(lengths)));
        fprintf(out, "set xtics %.9g format '%%.8g'\n", (1 - from) / 4);
        fprintf(out,
                "plot [%.9g:1] [-0.2:5.4] 0 ls 1 lw 1, $codes using 1:(0):1:2:(0):(1.1):($4 > 0 ? "
                "0xfdebd3 : 0xc8c8c8) with boxxyerror lc rgb variable, $overview0 with lines ls 1 "
                "lw 1.5, $codes using (($1 + $2) / 2):(1.2):($3 == %d ? strcol(5) : '') with "
                "labels rotate by %d left noenhanced font ',%d'\nunset label\nunset object\n",
                from, k, k < 3 ? 20 : 90, page->f->format->small_font);
    }
}

/* The block's own time s is t itself, unless there is more to the machine than the block. */
static void draw_time_axis(const qbfc_figure *f, FILE *out, bool labelled)
{
    bool plain = f->view.point.segment.shift == 0;
    bool numbered = mpz_sizeinbase(f->first, 10) <= 12;
    unsigned long parts = !f->whole && f->columns < 8 ? f->columns : 8;
    fputs("set xtics (", out);
    for (unsigned long k = 0; k <= parts; k++) {
        unsigned long column = k * f->columns / parts;
        double share = (double)k / (double)parts;
        fputs(k ? ", '" : "'", out);
        if (labelled && f->whole)
            fprintf(out, "%g", share);
        else if (labelled)
            fprintf(out, "%lu", column + (numbered ? mpz_get_ui(f->first) : 0));
        fprintf(out, "' %g", f->whole ? share * (double)f->columns : (double)column);
    }
    fputs(")\n", out);
    if (labelled && f->whole)
        fprintf(out, "set xlabel '%s'\n", plain ? "t" : "the block’s own time s");
    else if (labelled)
        fprintf(out, "set xlabel '%s'\n", numbered ? "column T" : "columns after the first");
}

static void draw_legend(const draw_page *page)
{
    double y = 0.5 * (double)DRAW_LEGEND / page->height;
    double half = 9.0 / page->height;
    fprintf(page->out,
            "set object 1 rectangle from screen 0.11, %g to screen 0.125, %g fc '#fca55d' "
            "fs solid noborder\nset label 4 'g > 0' at screen 0.132, %g\n",
            y - half, y + half, y);
    if (draw_counts(page->f))
        return;
    fprintf(page->out,
            "set object 2 rectangle from screen 0.19, %g to screen 0.205, %g fc '#74add1' "
            "fs solid noborder\nset label 5 'g < 0' at screen 0.212, %g\n",
            y - half, y + half, y);
    unsigned long order = page->f->view.u->order;
    fprintf(page->out,
            "set label 6 'h = digit 1 / B + digit 2 / B^{%lu} + …   Where a digit runs through "
            "colour, the next one moves.%s' at screen 0.28, %g textcolor '#505050'\n",
            order > 1 ? order + 1 : 2,
            qbfc_figure_slots(page->f) < page->f->columns ? " Colour is widened." : "", y);
}

/* The field has `levels` rows, at lowest, lowest + rise, ... */
static void draw_plot(const draw_page *page, unsigned long i, double lowest, double highest,
                      int levels)
{
    const qbfc_figure *f = page->f;
    draw_time_axis(f, page->out, i == f->rows);
    if (i == f->rows)
        draw_legend(page);
    fprintf(page->out,
            "plot [0:%lu.0] [%.17g:%.17g] $field%lu matrix using "
            "(($1+0.5)*%.17g):(%.17g+$2*%.17g):3 with image",
            f->columns, lowest, highest, i, (double)f->columns / (double)qbfc_figure_slots(f),
            lowest, (highest - lowest) / (levels - 1));
    if (i > 0 || draw_counts(f))
        fprintf(page->out, ", $curve%lu with lines ls 1", i == 0 ? 1 : i);
    fputs("\nunset label\n", page->out);
}

/* Marks a digit's least, middle and largest value. */
static void draw_levels(const draw_page *page, unsigned long log2_height)
{
    fputs("set ytics ('0' 0", page->out);
    for (unsigned long k = 1; k <= (page->f->view.u->table()->has_quantifiers ? 2 : 3); k++) {
        if (log2_height < 12)
            fprintf(page->out, ", '%lu' ", k << log2_height);
        else
            fprintf(page->out, ", '2^{%lu}' ", log2_height + k - 1);
        fprintf(page->out, "%.17g", ldexp((double)k, (int)log2_height));
    }
    fputs(")\n", page->out);
}

/* What row i of a formula's table decides, and at which digits it says yes. */
static void draw_quantifier(FILE *out, const qbfc_block *u, unsigned long i)
{
    const qbfc_row *row = u->derived->rows != NULL ? &u->derived->rows[i] : NULL;
    unsigned long size = row != NULL ? row->width - 1 : 1;
    unsigned long first = row != NULL ? row->zeros - i - size + 1 : i;
    bool all = row != NULL ? mpz_sizeinbase(row->threshold, 2) > size : qbfc_is_forall(u, i);
    bool any = row == NULL || mpz_cmp_ui(row->threshold, 1) == 0;
    if (all || any)
        fputs(all ? "∀" : "∃", out);
    else
        fprintf(out, "∃≥%.6g", mpz_get_d(row->threshold));
    for (unsigned long k = first + size; k-- > first;) {
        fputs(k + 1 < first + size || !(all || any) ? " " : "", out);
        draw_text(out, qbfc_variable_name(u, k).text);
        if (size > 2 && k > first) {
            fputs(" …", out);
            k = first + 1;
        }
    }
    fputs(":\\ntrue where this\\ndigit is ", out);
    if (size == 1)
        fputs(all ? "2" : "1 or 2", out);
    else if (all && size < 12)
        fprintf(out, "%lu", 1UL << size);
    else if (all)
        fprintf(out, "2^{%lu}", size);
    else
        fprintf(out, "≥ %.6g", mpz_get_d(row->threshold));
}

static void draw_first_row(draw_page *page)
{
    const qbfc_figure *f = page->f;
    if (draw_counts(f)) {
        double margin = fmax(0.5, 0.05 * (f->last_entry - f->first_entry));
        draw_place(page, DRAW_COUNT, DRAW_GAP);
        fprintf(page->out, "set ytics %.0f format '%%.0f'\n", ceil(2 * margin));
        fputs("set label 2 \"B · h(t): the\\nmodels so far\" at graph 1.02, 0.55\n", page->out);
        if (f->whole)
            fprintf(page->out, "set label 3 'the answer: %.0f' at graph 1.02, first %.0f\n",
                    f->last_entry, f->last_entry);
        draw_plot(page, 0, f->first_entry - margin, f->last_entry + margin, 2);
        return;
    }
    draw_place(page, DRAW_BAND, DRAW_GAP);
    fprintf(page->out,
            "set ytics ('' 0)\nset label 2 'row 0' at graph -0.105, 0.5\n"
            "set label 3 \"here g follows ±%s,\\nfor every y\" at graph 1.02, 0.75\n",
            f->view.u->table()->has_quantifiers ? "ψ" : "G");
    draw_plot(page, 0, 0, 1, 2);
}

static void draw_row(draw_page *page, unsigned long i)
{
    const qbfc_figure *f = page->f;
    const qbfc_block *u = f->view.u;
    unsigned long log2_height = qbfc_figure_log2_height(f, i);
    draw_place(page, DRAW_STRIP, DRAW_GAP);
    draw_levels(page, log2_height);
    fprintf(page->out, "set label 2 'digit %lu' at graph -0.105, 0.5\nset label 3 \"", i);
    if (i < u->P && u->table()->has_quantifiers)
        draw_quantifier(page->out, u, i);
    else if (i == u->P)
        fputs("the answer", page->out);
    if (i == u->P && f->whole && u->table()->has_quantifiers)
        fputs(f->last_entry > 0 ? ":\\ntrue" : ":\\nfalse", page->out);
    else if (i == u->P && f->whole)
        fprintf(page->out, ":\\n%.0f", f->last_entry);
    fputs("\" at graph 1.02, 0.7\n", page->out);
    double rise = ldexp(1, (int)log2_height - QBFC_FIGURE_LEVEL_BITS);
    double lowest = (double)QBFC_FIGURE_LOWEST * rise;
    draw_plot(page, i, lowest, lowest + (QBFC_FIGURE_LEVELS - 1) * rise, QBFC_FIGURE_LEVELS);
}

static int draw_height(const qbfc_figure *f)
{
    if (f->code_lengths != 0)
        return DRAW_CODE_PANELS * (DRAW_CODES + DRAW_AXIS);
    if (f->only_overview)
        return DRAW_COUNT + DRAW_AXIS + DRAW_GAP;
    int strips = (int)(f->first_row > 0 ? f->rows + 1 - f->first_row : f->rows);
    int height = strips * (DRAW_GAP + DRAW_STRIP) + DRAW_AXIS + DRAW_LEGEND;
    if (f->first_row == 0)
        height += draw_counts(f) ? DRAW_COUNT : DRAW_BAND;
    if (f->overview)
        height += DRAW_OVERVIEW + DRAW_AXIS + DRAW_GAP;
    return height;
}

void qbfc_figure_commands(const qbfc_figure *f)
{
    qbfc_caption caption = {"", 0};
    if (!f->only_overview)
        qbfc_caption_of(&caption, f->view.u);
    int top = DRAW_TITLE + DRAW_CAPTION * caption.lines;
    draw_page page = {f, f->script, top + draw_height(f), top};
    draw_setup(&page);
    fputs("set label 99 \"", f->script);
    draw_text(f->script, caption.text);
    fprintf(f->script, "\" at screen 0.5, %g center\n", 1 - (double)DRAW_TITLE / page.height);
    if (f->code_lengths != 0)
        draw_codes(&page);
    else if (f->overview)
        draw_overview(&page);
    if (!f->only_overview && f->first_row == 0)
        draw_first_row(&page);
    for (unsigned long i = f->first_row > 0 ? f->first_row : 1; i <= f->rows; i++)
        draw_row(&page, i);
    fputs("unset multiplot\n", f->script);
}
