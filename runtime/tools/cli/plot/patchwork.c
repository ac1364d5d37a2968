/* The panels that show how blocks are patched together. In h their sizes differ by thousands of
 * powers of 2, so each question is drawn on a logarithmic scale of its own, from 0 to 1. */
#include "tools/cli/frame/cli.h"
#include "tools/cli/plot/plot.h"
#include "tools/exact/exact.h"

#include <math.h>

enum {
    PATCH_MOST_Q = 9, /* A block of more columns is shaded, and not drawn. */
    PATCH_BLOCKS = 8,
    PATCH_LONGEST_CODE = 9, /* The interval of a longer one is under a pixel in every panel. */
    PATCH_SAMPLES = 32
};

typedef struct {
    qbfc_figure *f;
    FILE *out;
    qbfc_reduction r;
    qbfc_point p;
    mpz_t question, answer, T, entry;
    double top, bottom; /* The heights 1 and 0 stand for 2^-top and 2^-bottom. */
    int status;
} patch_state;

typedef struct {
    double left, right, base, height;
} patch_box;

/* Finds the question's block and its answer, and chooses its scale. False after a failure. */
static bool patch_find(patch_state *s, const qbfc_reduction *r)
{
    if (s->status == QBFC_OK)
        s->status = qbfc_move_along(&s->p, &r->origin, 0);
    if (s->status != QBFC_OK)
        return false;
    const qbfc_block *u = s->p.segment.block;
    s->status = qbfc_block_answer(s->answer, &s->p, u, qbfc_new_stage(s->f->cli));
    s->top = (double)qbfc_digit_bits(&s->p, 1) - (double)u->table()->width(u, 1) + 1;
    if (s->p.layout->amplifies)
        s->top = fmin(s->top, (double)r->precision);
    /* 0 has no logarithm, so it is drawn some way below the last digit. */
    double last = (double)qbfc_digit_bits(&s->p, u->P);
    s->bottom = last + fmax((last - s->top) / 3, 1);
    return s->status == QBFC_OK;
}

/* The same for s->question. False too if that stands for nothing. */
static bool patch_ask(patch_state *s, unsigned long k)
{
    if (s->status != QBFC_OK)
        return false;
    int status = qbfc_reduce(&s->r, s->f->cli->machine, s->question, k);
    if (status == QBFC_BAD_ARGUMENT)
        return false;
    s->status = status;
    return patch_find(s, &s->r);
}

/* The height of count 2^-bits. */
static double patch_height(const patch_state *s, mpz_srcptr count, double bits)
{
    if (mpz_sgn(count) == 0)
        return 0;
    long exponent;
    double size = log2(mpz_get_d_2exp(&exponent, count));
    return (s->bottom - bits + size + (double)exponent) / (s->bottom - s->top);
}

/* The height of h at the edge of column T, which is that of its first digit that is not 0. */
static double patch_column(patch_state *s, unsigned long T)
{
    const qbfc_block *u = s->p.segment.block;
    mpz_set_ui(s->T, T);
    for (unsigned long i = 1; i <= u->P && s->status == QBFC_OK; i++) {
        s->status = qbfc_H(s->entry, s->f->cli->machine, u, i, s->T, qbfc_new_stage(s->f->cli));
        if (mpz_sgn(s->entry) != 0)
            return patch_height(s, s->entry, (double)qbfc_digit_bits(&s->p, i));
    }
    return 0;
}

static void patch_point(const patch_state *s, patch_box box, double x, double y)
{
    fprintf(s->out, "%.9g %.6g\n", box.left + (box.right - box.left) * x,
            box.base + box.height * y);
}

static bool patch_is_drawn(const patch_state *s)
{
    return s->p.segment.block->Q <= PATCH_MOST_Q;
}

/* From box.left to box.right, which may lie to its left. Returns the height at which it ends. */
static double patch_block(patch_state *s, patch_box box)
{
    const qbfc_block *u = s->p.segment.block;
    if (patch_is_drawn(s) && s->status == QBFC_OK) {
        s->status = qbfc_need_formula(&s->p);
        unsigned long columns = 1UL << u->Q;
        for (unsigned long T = 0; T <= columns; T++)
            patch_point(s, box, (double)T / (double)columns, patch_column(s, T));
    }
    fputc('\n', s->out);
    return patch_height(s, s->answer, (double)qbfc_digit_bits(&s->p, u->P));
}

/* A code's interval: forwards to its centre, and backwards from there. Returns the height at the
 * centre. Across an amplifier, log h follows 3x^2 - 2x^3. */
static double patch_code(patch_state *s, patch_box box, unsigned long precision)
{
    bool amplifies = s->p.layout->amplifies;
    double middle = patch_height(s, s->answer, (double)precision);
    double centre = (box.left + box.right) / 2;
    const double ends[] = {box.left, box.right};
    for (int side = 0; side < 2; side++) {
        patch_box block = {ends[side], amplifies ? (ends[side] + centre) / 2 : centre, 0, 1};
        double end = patch_block(s, block);
        patch_box amplifier = {block.right, centre, end, middle - end};
        for (int i = 0; amplifies && i <= PATCH_SAMPLES; i++) {
            double x = i / (double)PATCH_SAMPLES;
            patch_point(s, amplifier, x, x * x * (3 - 2 * x));
        }
        fputc('\n', s->out);
    }
    return middle;
}

static void patch_shade(FILE *out, double left, double right, const char *colour)
{
    fprintf(out,
            "set object rectangle from %.9g, graph 0 to %.9g, graph 1 behind fc '%s' fs solid "
            "noborder\n",
            left, right, colour);
}

static void patch_say_not_drawn(FILE *out, double left, double right)
{
    patch_shade(out, left, right, "#d8d8d8");
    if (right - left > 0.06)
        fprintf(out, "set label \"not\\ndrawn\" at %g, graph 0.55 center\n", (left + right) / 2);
}

static const char *patch_truth(const patch_state *s)
{
    return mpz_sgn(s->answer) != 0 ? "true" : "false";
}

static void patch_one_code(patch_state *s)
{
    const qbfc_reduction *r = &s->f->view.reduction;
    if (!patch_find(s, r))
        return;
    patch_box box = {0, 1, 0, 1};
    double height = patch_code(s, box, r->precision);
    fputs("END\n", s->out);
    int count = (int)qbfc_segment_count(s->p.layout);
    for (int i = 0; i < count; i++) {
        bool is_block = i == 0 || i == count - 1;
        if (is_block && !patch_is_drawn(s))
            patch_say_not_drawn(s->out, (double)i / count, (i + 1.0) / count);
        else if (i % 2 == 0)
            patch_shade(s->out, (double)i / count, (i + 1.0) / count, "#f0f0f0");
        fprintf(s->out, "set label '%s%s' at %g, graph 0.92 center\n",
                is_block ? "block" : "amplifier", 2 * i >= count ? ", backwards" : "",
                (i + 0.5) / count);
    }
    fputs("set label 'h(c) = ", s->out);
    if (mpz_cmp_ui(s->answer, 1) != 0)
        gmp_fprintf(s->out, mpz_sgn(s->answer) != 0 ? "%Zd · " : "%Zd", s->answer);
    if (mpz_sgn(s->answer) != 0)
        fprintf(s->out, "2^{-%lu}", r->precision);
    if (s->p.segment.block->table()->has_quantifiers)
        fprintf(s->out, ": %s", patch_truth(s));
    fputs("' at 0.5, 1.2 center front\n", s->out);
    fprintf(s->out, "set label '' at 0.5, %g point pt 7 lc '#d1204b' front\n", height);
    fputs("set xtics ('start' 0, 'c' 0.5, 'end' 1)\nset xlabel 't, in the interval of this code' "
          "offset 0, 0.4\ntop = 1.4\n",
          s->out);
}

/* ---- All the short codes ---- */

/* The interval of the code s->question, of k bits. */
static patch_box patch_interval(const patch_state *s, unsigned long k)
{
    double width = ldexp(1, -2 * (int)k - 1);
    double left = 1 - ldexp(1, -(int)k) + mpz_get_d(s->question) * width;
    patch_box box = {left, left + width, 0, 1};
    return box;
}

static void patch_curve_of_code(patch_state *s, unsigned long k)
{
    patch_code(s, patch_interval(s, k), s->r.precision);
}

/* A line of $codes: the ends of the interval, k, whether the block is drawn, and the label. */
static void patch_label_of_code(patch_state *s, unsigned long k)
{
    patch_box box = patch_interval(s, k);
    const qbfc_block *u = s->p.segment.block;
    bool is_drawn = patch_is_drawn(s);
    if (!is_drawn)
        s->f->has_grey_code = true;
    fprintf(s->out, "%.9g %.9g %lu %d \"", box.left, box.right, k, is_drawn);
    for (unsigned long i = k; i-- > 0;)
        fputc('0' + mpz_tstbit(s->question, i), s->out);
    qbfc_caption caption = {"", 0};
    if (s->p.owner->truth == NULL)
        qbfc_caption_of(&caption, u);
    fprintf(s->out, ":  %s", caption.lines == 1 ? caption.text : "its formula");
    if (u->table()->has_quantifiers)
        fprintf(s->out, "  is %s\"\n", patch_truth(s));
    else
        gmp_fprintf(s->out, ":  %Zd\"\n", s->answer);
}

/* Visits each code that encodes something, in the order of time. Returns their lengths, as bits. */
static unsigned patch_each_code(patch_state *s, void (*visit)(patch_state *s, unsigned long k))
{
    unsigned lengths = 0;
    for (unsigned long k = 1; k <= PATCH_LONGEST_CODE; k++) {
        for (unsigned long value = 0; value < 1UL << k; value++) {
            mpz_set_ui(s->question, value);
            if (patch_ask(s, k)) {
                visit(s, k);
                lengths |= 1U << k;
            }
        }
    }
    return lengths;
}

static void patch_all_codes(patch_state *s)
{
    patch_each_code(s, patch_curve_of_code);
    fputs("END\n$codes << END\n", s->out);
    s->f->code_lengths = patch_each_code(s, patch_label_of_code);
    fputs("END\n", s->out);
}

/* ---- A tally ---- */

/* The staircase of up to 8 blocks. With --all they are the first, at their true widths. Otherwise
 * they have equal widths, and end one after the chosen block. */
static void patch_staircase(patch_state *s)
{
    const qbfc_figure *f = s->f;
    const qbfc_machine *machine = f->cli->machine;
    unsigned long end = f->all ? (unsigned long)PATCH_BLOCKS : f->view.index + 2;
    if (!machine->parts->layout()->endless && end > machine->parts->block_count)
        end = machine->parts->block_count;
    unsigned long first = end > PATCH_BLOCKS ? end - PATCH_BLOCKS : 0;
    struct {
        patch_box box;
        const char *truth;
        bool is_drawn;
    } steps[PATCH_BLOCKS];
    unsigned long count = 0;
    patch_box box = {0, 0, 0, 1};
    for (; first + count < end; count++) {
        mpz_set_ui(s->question, first + count);
        if (!patch_ask(s, 0))
            break;
        box.left = box.right;
        box.right = f->all ? (1 + box.left) / 2 : (double)(count + 1) / (double)(end - first);
        steps[count].box = box;
        steps[count].truth = patch_truth(s);
        steps[count].is_drawn = patch_is_drawn(s);
        double rise = patch_block(s, box);
        patch_point(s, box, 0.98, rise);
        patch_point(s, box, 1, rise);
        fputc('\n', s->out);
        box.base += box.height * rise;
        box.height *= 0.75;
    }
    if (!machine->parts->layout()->endless)
        fprintf(s->out, "%g %g\n1 %g\n", box.right, box.base, box.base);
    fputs("END\n", s->out);
    for (unsigned long i = 0; i < count; i++) {
        patch_box step = steps[i].box;
        if (!steps[i].is_drawn)
            patch_say_not_drawn(s->out, step.left, step.right - 0.02 * (step.right - step.left));
        else if (!f->all && first + i == f->view.index)
            patch_shade(s->out, step.left, step.right, "#fdebd3");
        else if (i % 2 == 0)
            patch_shade(s->out, step.left, step.right, "#f0f0f0");
        if (step.right - step.left > 0.06)
            fprintf(s->out, "set label \"block %lu\\n%s\" at %g, graph 0.92 center\n", first + i,
                    steps[i].truth, (step.left + step.right) / 2);
    }
    fprintf(s->out, "%stop = %g\n",
            f->all ? "set xtics 0.125\nset xlabel 't'\n"
                   : "set xtics ('' 0)\nset xlabel 't, with each block stretched to the same "
                     "width' offset 0, 1\n",
            1.3 * (box.base + 1));
}

int qbfc_figure_patchwork(qbfc_figure *f)
{
    patch_state s;
    s.f = f;
    s.out = f->script;
    s.status = QBFC_OK;
    qbfc_reduction_init(&s.r);
    qbfc_point_init(&s.p, f->cli->machine, QBFC_EXACTLY);
    mpz_inits(s.question, s.answer, s.T, s.entry, NULL);
    fputs("$overview0 << END\n", f->script);
    if (s.p.layout->naming == QBFC_BY_INDEX)
        patch_staircase(&s);
    else if (f->all)
        patch_all_codes(&s);
    else
        patch_one_code(&s);
    qbfc_reduction_clear(&s.r);
    qbfc_point_clear(&s.p);
    mpz_clears(s.question, s.answer, s.T, s.entry, NULL);
    return s.status;
}
