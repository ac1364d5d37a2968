/* The proof, step by step: what --trace, --at and --steps print. */
#include "tools/cli/commands/commands.h"

#include "tools/captions/captions.h"
#include "tools/cli/frame/cli.h"
#include "tools/cli/numbers/notation.h"
#include "tools/exact/exact.h"
#include "tools/system/system.h"

enum { TRACE_MOST_NAMES = 16 };

static bool trace_asks_by_running(const qbfc_machine *machine, const qbfc_reduction *r)
{
    qbfc_point p;
    qbfc_point_init(&p, machine, QBFC_EXACTLY);
    qbfc_move_along(&p, &r->origin, 0);
    bool runs = p.owner != NULL && p.owner->truth != NULL;
    qbfc_point_clear(&p);
    return runs;
}

void qbfc_trace_question(qbfc_cli *cli, const qbfc_reduction *r)
{
    fputs("The reduction's S gives the point ", stdout);
    qbfc_print_fraction(&r->point);
    printf(", and its T the precision %lu.\n", r->precision);
    if (cli->machine->parts->layout()->naming == QBFC_BY_CODE)
        puts("In binary, that point is a 1 for each bit of the code, then a 0, the code, and a 1.");
    puts("A name of h is asked there.");
    if (!cli->option[QBFC_OPT_METHOD]) {
        puts(trace_asks_by_running(cli->machine, r)
                 ? "The exact h answers, by running the Turing machine."
                 : "The exact h answers, from the formula.");
    } else if (cli->option[QBFC_OPT_START]) {
        puts("An integrator answers, from g alone. It starts at --start, which it takes on trust.");
    } else {
        fputs("An integrator answers, from g alone. It starts with y = 0 at t = ", stdout);
        qbfc_print_fraction(&r->start);
        puts(mpz_sgn(r->start.p) == 0 ? ", the initial value."
                                      : ".\nThat is where this question's own interval begins. It "
                                        "is fair to start there: every\n"
                                        "earlier interval takes its answer out again, so h is 0 "
                                        "there whatever the answers are.");
    }
    fflush(stdout);
}

void qbfc_trace_answer(qbfc_cli *cli, const qbfc_reduction *r, mpz_srcptr integer)
{
    qbfc_progress_hide(cli);
    if (r->guarded) {
        printf("The name gives the floor or the ceiling of 2^%lu h, whose last bits are %d%d%d.\n",
               r->precision, mpz_tstbit(integer, 2), mpz_tstbit(integer, 1),
               mpz_tstbit(integer, 0));
        puts("The reduction's R reads the first of these, and the other two absorb rounding.");
        return;
    }
    gmp_printf("The name gives %Zd, the floor or the ceiling of 2^%lu h.\n", integer, r->precision);
    puts(cli->machine->parts->table()->has_quantifiers
             ? "The reduction's R reads that as it is: 1 is true, and 0 is false."
             : "The reduction's R reads that number as it is.");
}

/* Plain LaTeX knows most letters of Latin-1, and no other character beyond ASCII. */
static void trace_latex_character(uint32_t c)
{
    static const char *const greek[] = {
        "\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
        "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
        "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
        "\\varphi", "\\chi",  "\\psi",   "\\omega"};
    if (c < 0x80)
        printf(strchr("\\{}$&#^_%~", (int)c) ? "\\char%u{}" : "%c", (unsigned)c);
    else if (c >= 0xc0 && c <= 0xff && (c | 0x20) != 0xf0 && (c | 0x20) != 0xfe)
        printf("\xc3%c", (int)(c - 0x40));
    else if (c >= 0x3b1 && c <= 0x3c9)
        printf("$%s$", greek[c - 0x3b1]);
    else if (c >= 0x2080 && c <= 0x2089)
        printf("$_%u$", (unsigned)(c - 0x2080));
    else
        printf("<U+%04X>", (unsigned)c);
}

static void trace_latex_text(const char *text)
{
    fputs("\\texttt{", stdout);
    for (uint32_t c; *text != '\0';) {
        text += qbfc_utf8_decode((const unsigned char *)text, &c);
        trace_latex_character(c);
    }
    putchar('}');
}

/* Of many variables, the innermost. Finding a name takes a pass over the prefix. */
typedef struct {
    unsigned long count;
    qbfc_label of[TRACE_MOST_NAMES];
} trace_names;

static trace_names trace_find_names(const qbfc_block *u)
{
    trace_names names;
    for (names.count = 0; names.count < u->n && names.count < TRACE_MOST_NAMES; names.count++)
        names.of[names.count] = qbfc_variable_name(u, names.count + 1);
    return names;
}

/* What row 0 reads in column T, outermost first. */
static void trace_assignment(const qbfc_block *u, const trace_names *names, mpz_srcptr T,
                             bool latex)
{
    fputs(names->count < u->n ? "... " : "", stdout);
    for (unsigned long k = names->count; k > 0; k--) {
        if (latex)
            trace_latex_text(names->of[k - 1].text);
        else
            fputs(names->of[k - 1].text, stdout);
        printf("=%d%s", qbfc_tools_for(u)->variable(u, T, k), k > 1 ? " " : "");
    }
}

static bool trace_has_variables(const qbfc_block *u)
{
    return u->n > 0;
}

/* t is k ones, a zero and the k bits of the code. */
static void trace_code(const qbfc_point *p)
{
    unsigned long k = p->segment.ones;
    qbfc_number rest;
    qbfc_number_init(&rest);
    mpz_t bits;
    mpz_init(bits);
    qbfc_number_set(&rest, &p->t);
    qbfc_number_shift(&rest, 2 * (long)k + 1);
    qbfc_number_split(bits, &rest);
    printf("code      t has %lu ones and a zero, and then ", k);
    for (unsigned long i = k; i-- > 0;)
        putchar('0' + mpz_tstbit(bits, i));
    puts(k == 0 ? "the empty code" : "");
    mpz_clear(bits);
    qbfc_number_clear(&rest);
    qbfc_caption caption = {"", 0};
    if (p->segment.block != NULL)
        qbfc_caption_of(&caption, p->segment.block);
    if (caption.lines > 0)
        printf("formula   %s\n", caption.text);
}

/* The factor by which a block's place in the machine turns g_u into g. */
static void trace_placing(const qbfc_point *p)
{
    long exponent = (long)p->segment.shift - (long)p->segment.scale;
    if (exponent != 0 || p->segment.mirrored)
        printf("g         %s2^%ld g_u\n", p->segment.mirrored ? "-" : "", exponent);
}

static void trace_amplifier(const qbfc_point *p)
{
    printf("amplifier 2^-%lu wide, run %s, at its own time s = ", p->segment.shift,
           p->segment.mirrored ? "backwards" : "forwards");
    qbfc_print_fraction(&p->segment.s);
    gmp_printf("\ngain      A = %Zd, and y is clamped to within 2^-%lu\n", p->segment.gain,
               p->segment.scale);
    printf("g         %s2^%lu 6 s (1 - s) A ln 2 clamp(y)\n", p->segment.mirrored ? "-" : "",
           p->segment.shift);
}

static void trace_cell(const qbfc_point *p, unsigned long m)
{
    const qbfc_block *u = p->segment.block;
    if (p->segment.shift > 0)
        printf("block     2^-%lu wide, run %s\n", p->segment.shift,
               p->segment.mirrored ? "backwards" : "forwards");
    gmp_printf("column    T = %Zd, theta = ", p->T);
    qbfc_print_fraction(&p->theta);
    if (p->row < 0 || mpz_sgn(p->theta.p) == 0) {
        puts(p->row < 0 ? "\nrow       none is active, so g = 0"
                        : "\nstep      S'(0) = 0, so g = 0");
        return;
    }
    printf("\nrow       %ld is active, and moves row %ld\n", p->row, p->row + 1);
    /* |g| <= 2^size here. If that is too small to see, y was not asked for this row's digit. */
    long size = p->cell.exponent + 1 + (long)p->segment.shift - (long)p->segment.scale;
    if (p->row > 0 && size <= -(long)m) {
        printf("digit     not needed: g is below 2^-%lu here, whatever it is\n", m);
        return;
    }
    if (p->row > 0) {
        gmp_printf("digit     Y = %Zd, read from y at 2^-%ld%s\n", p->Y,
                   qbfc_digit_bits(p, (unsigned long)p->row),
                   p->cell.on_ramp ? ", on the ramp to the next" : "");
    } else if (trace_has_variables(u)) {
        fputs("psi       ", stdout);
        trace_names names = trace_find_names(u);
        trace_assignment(u, &names, p->T, false);
        printf(" makes it %s\n", p->cell.G_here != 0 ? "true" : "false");
    }
    printf("G         %d", p->cell.G_here);
    if (!p->cell.on_ramp) {
        printf("\ng_u       2^%ld S'(theta) G\n", p->cell.exponent);
        trace_placing(p);
        return;
    }
    printf(", and G' = %d at the next digit\nramp      w = ", p->cell.G_next);
    qbfc_print_fraction(&p->w);
    const char *w = p->step->smooth ? "S(w)" : "w";
    printf("\ng_u       2^%ld S'(theta) ((1 - %s) G + %s G')\n", p->cell.exponent, w, w);
    trace_placing(p);
}

int qbfc_trace_g(const qbfc_machine *machine, const qbfc_number *t, const qbfc_number *y,
                 unsigned long m)
{
    qbfc_point p;
    qbfc_point_init(&p, machine, qbfc_whole_block(machine) != NULL ? QBFC_EXACTLY : m);
    qbfc_number_set(&p.t, t);
    qbfc_number_set(&p.y, y);
    int status = qbfc_evaluate(&p);
    if (status == QBFC_OK && p.layout->naming == QBFC_BY_CODE &&
        p.segment.shift > 2 * p.segment.ones + 1)
        trace_code(&p);
    if (status == QBFC_OK && p.segment.kind == QBFC_ON_BLOCK)
        trace_cell(&p, m);
    else if (status == QBFC_OK && p.segment.kind == QBFC_ON_AMPLIFIER)
        trace_amplifier(&p);
    else if (status == QBFC_OK)
        puts("segment   none where g matters at this precision");
    qbfc_point_clear(&p);
    return status;
}

/* Prints column T, and moves every row on to the next unless it is the last. */
static int trace_column(qbfc_cli *cli, const qbfc_block *u, const trace_names *names,
                        qbfc_row_walk *rows, mpz_ptr T, bool last, bool latex)
{
    const char *gap = latex ? " & " : " ";
    long j = last ? -1 : qbfc_row_at(cli->machine, u, T);
    int status = QBFC_OK;
    mpz_t step;
    mpz_init(step);
    gmp_printf("%5Zd", T);
    for (unsigned long i = 0; i < u->P && status == QBFC_OK; i++) {
        gmp_printf("%s%3Zd", gap, rows[i].entry);
        if ((long)i == j)
            mpz_set(step, rows[i].entry);
        status = last ? (int)QBFC_OK : qbfc_row_walk_advance(&rows[i], qbfc_new_stage(cli));
        if ((long)i == j)
            mpz_sub(step, rows[i].entry, step);
    }
    const char *wide_gap = latex ? " & " : "   ";
    if (latex || j >= 0)
        fputs(wide_gap, stdout);
    if (j >= 0)
        gmp_printf(latex ? "$H_{%ld}$ $%+Zd$" : "H%ld %+Zd", j + 1, step);
    bool has_assignment = j == 0 && trace_has_variables(u);
    if (latex || has_assignment)
        fputs(wide_gap, stdout);
    if (has_assignment)
        trace_assignment(u, names, T, latex);
    puts(latex ? " \\\\" : "");
    mpz_add_ui(T, T, 1);
    mpz_clear(step);
    return status;
}

static void trace_heading(unsigned long P, bool latex)
{
    if (latex)
        printf("\\begin{tabular}{r|*{%lu}{r}|ll}\n", P);
    fputs(latex ? "$T$" : "    T", stdout);
    for (unsigned long i = 1; i <= P; i++) {
        if (latex)
            printf(" & $H_{%lu}$", i);
        else
            printf(i < 10 ? "  H%lu" : " H%lu", i);
    }
    puts(latex ? " & step & $\\psi$ is tried at \\\\ \\hline" : "   step    psi is tried at");
}

int qbfc_trace_table(qbfc_cli *cli, const qbfc_block *u, mpz_srcptr first, unsigned long steps,
                     bool latex)
{
    qbfc_row_walk *rows = (qbfc_row_walk *)malloc(u->P * sizeof *rows);
    if (rows == NULL)
        return QBFC_NO_MEMORY;
    int status = QBFC_OK;
    for (unsigned long i = 0; i < u->P; i++) {
        qbfc_row_walk_init(&rows[i], cli->machine);
        if (status == QBFC_OK)
            status = qbfc_row_walk_start(&rows[i], u, i + 1, first, qbfc_new_stage(cli));
    }
    if (status == QBFC_OK)
        trace_heading(u->P, latex);
    mpz_t T;
    mpz_init_set(T, first);
    trace_names names = trace_find_names(u);
    for (unsigned long done = 0; done <= steps && status == QBFC_OK; done++)
        status = qbfc_progress_share(cli, (double)done / ((double)steps + 1), 0)
                     ? trace_column(cli, u, &names, rows, T, done == steps, latex)
                     : (int)QBFC_STOPPED;
    if (latex && status == QBFC_OK)
        puts("\\end{tabular}");
    mpz_clear(T);
    for (unsigned long i = 0; i < u->P; i++)
        qbfc_row_walk_clear(&rows[i]);
    free(rows);
    return status;
}
