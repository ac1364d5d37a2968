/* The panel that shows how blocks are patched together. In h their sizes differ by thousands of
 * powers of 2, so each is drawn at a scale of its own: its first digit if that has few columns, and
 * its answer as a low step. */
#include "tools/cli/frame/cli.h"
#include "tools/cli/plot/plot.h"
#include "tools/exact/exact.h"

#include <math.h>

enum { PATCH_MOST_Q = 7, PATCH_BLOCKS = 8, PATCH_LONGEST_CODE = 16, PATCH_SAMPLES = 32 };

/* An answer is drawn lower than a digit of 1, which is at 1/2. */
static const double patch_answer = 0.3;

typedef struct {
    qbfc_figure *f;
    qbfc_reduction r;
    qbfc_point p;
    mpz_t question, answer, T, entry;
    int status;
} patch_state;

typedef struct {
    double left, right, base, height;
} patch_box;

/* Finds the block whose run starts at `origin`, and its answer. False after a failure. */
static bool patch_find(patch_state *s, const qbfc_number *origin)
{
    if (s->status == QBFC_OK)
        s->status = qbfc_move_along(&s->p, origin, 0);
    if (s->status == QBFC_OK)
        s->status =
            qbfc_block_answer(s->answer, &s->p, s->p.segment.block, qbfc_new_stage(s->f->cli));
    return s->status == QBFC_OK;
}

/* The same for s->question. False too if that stands for nothing. */
static bool patch_ask(patch_state *s, unsigned long k)
{
    int status =
        s->status == QBFC_OK ? qbfc_reduce(&s->r, s->f->cli->machine, s->question, k) : s->status;
    if (status == QBFC_BAD_ARGUMENT)
        return false;
    s->status = status;
    return patch_find(s, &s->r.origin);
}

/* A rounded step from 0 to 1. */
static double patch_ease(double x)
{
    x = fmin(fmax(x, 0), 1);
    return x * x * (3 - 2 * x);
}

/* The first row of a block at the time x, in columns. Its largest value is drawn at 1. */
static double patch_first_row(patch_state *s, double x)
{
    const qbfc_block *u = s->p.segment.block;
    double ends[2] = {0, 0};
    for (int side = 0; side < 2 && s->status == QBFC_OK; side++) {
        mpz_set_d(s->T, side == 0 ? floor(x) : ceil(x));
        s->status = qbfc_H(s->entry, s->f->cli->machine, u, 1, s->T, qbfc_new_stage(s->f->cli));
        ends[side] = mpz_get_d(s->entry);
    }
    double most = u->table()->is_count ? fmax(mpz_get_d(s->answer), 1)
                                       : ldexp(1, (int)u->table()->width(u, 1) - 1);
    return (ends[0] + (ends[1] - ends[0]) * patch_ease(x - floor(x))) / most;
}

/* From box.left to box.right, which may lie to its left. Returns the height at which it ends. */
static double patch_block(patch_state *s, patch_box box)
{
    const qbfc_block *u = s->p.segment.block;
    bool counts = u->table()->is_count;
    bool detailed = u->Q <= PATCH_MOST_Q && (counts || u->P > 1);
    if (detailed && s->status == QBFC_OK)
        s->status = qbfc_need_formula(&s->p);
    const int samples = 8 << PATCH_MOST_Q;
    double columns = u->Q <= PATCH_MOST_Q ? ldexp(1, (int)u->Q) : 16;
    double step = counts && detailed ? 0 : patch_answer * mpz_sgn(s->answer);
    double y = 0;
    for (int i = 0; i <= samples && s->status == QBFC_OK; i++) {
        double share = (double)i / samples;
        y = step * patch_ease((share - 0.5) * fmin(columns, 32));
        y += detailed ? patch_first_row(s, share * columns) : 0;
        fprintf(s->f->script, "%.9g %.6g\n", box.left + (box.right - box.left) * share,
                box.base + box.height * y);
    }
    fputc('\n', s->f->script);
    return y;
}

/* A code's interval: forwards to its centre, and backwards from there. An amplifier is drawn on a
 * logarithmic scale. Returns the height at the centre. */
static double patch_code(patch_state *s, patch_box box)
{
    bool amplifies = s->p.layout->amplifies;
    double truth = mpz_sgn(s->answer);
    double centre = (box.left + box.right) / 2;
    double ends[] = {box.left, box.right};
    double step = 0;
    for (int side = 0; side < 2; side++) {
        patch_box half = {ends[side], amplifies ? (ends[side] + centre) / 2 : centre, 0, 1};
        step = patch_block(s, half);
        for (int i = 0; amplifies && i <= PATCH_SAMPLES; i++) {
            double x = i / (double)PATCH_SAMPLES;
            fprintf(s->f->script, "%.9g %.6g\n", half.right + (centre - half.right) * x,
                    step + (truth - step) * patch_ease(x));
        }
        fputc('\n', s->f->script);
    }
    return amplifies ? truth : step;
}

static void patch_shade(FILE *out, double left, double right, bool chosen)
{
    fprintf(out,
            "set object rectangle from %.9g, graph 0 to %.9g, graph 1 behind fc '%s' fs solid "
            "noborder\n",
            left, right, chosen ? "#fdebd3" : "#f0f0f0");
}

static void patch_one_code(patch_state *s)
{
    FILE *out = s->f->script;
    if (!patch_find(s, &s->f->view.reduction.origin))
        return;
    patch_box box = {0, 1, 0, 1};
    double height = patch_code(s, box);
    bool amplifies = s->p.layout->amplifies;
    int yes = mpz_sgn(s->answer);
    fputs("END\n", out);
    for (int i = 0, count = amplifies ? 4 : 2; i < count; i++) {
        if (i % 2 == 0)
            patch_shade(out, (double)i / count, (i + 1.0) / count, false);
        const char *part = amplifies && i % 3 != 0 ? "amplifier" : "block";
        fprintf(out, "set label '%s%s' at %g, graph 0.92 center\n", part,
                2 * i >= count ? ", backwards" : "", (i + 0.5) / count);
    }
    fputs("set label 'h(c) = ", out);
    if (mpz_cmp_ui(s->answer, 1) > 0)
        gmp_fprintf(out, "%Zd · ", s->answer);
    if (yes)
        fprintf(out, "2^{-%lu}", s->f->view.reduction.precision);
    const char *truth = "";
    if (s->p.segment.block->table()->has_quantifiers)
        truth = yes ? ": true" : ": false";
    fprintf(out, "%s%s' at 0.5, 1.25 center front\n", yes ? "" : "0", truth);
    fprintf(out, "set label '' at 0.5, %g point pt 7 lc '#d1204b' front\n", height);
    fputs("set xtics ('start' 0, 'c' 0.5, 'end' 1)\nset xlabel 't, in the interval of this code' "
          "offset 0, 0.4\ntop = 1.7\n",
          out);
}

typedef struct {
    char bits[PATCH_LONGEST_CODE + 1];
    double height;
    unsigned long answer;
} patch_mark;

/* The first three codes whose answer is 0, and the first three whose answer is not. */
static void patch_all_codes(patch_state *s)
{
    enum { EACH = 3, SHOWN = 2 * EACH };
    FILE *out = s->f->script;
    const double width = 1 / (double)SHOWN;
    patch_mark marks[SHOWN];
    int found[2] = {0, 0};
    int count = 0;
    /* Below its leading 1, the number spells each code in the order of time. */
    for (unsigned long number = 2; number < 2UL << PATCH_LONGEST_CODE && count < SHOWN; number++) {
        unsigned long k = qbfc_bit_length(number) - 1;
        mpz_set_ui(s->question, number - (1UL << k));
        if (!patch_ask(s, k) || found[mpz_sgn(s->answer) != 0]++ >= EACH)
            continue;
        patch_box box = {count * width, (count + 1) * width, 0, 1};
        patch_mark *mark = &marks[count++];
        mark->height = patch_code(s, box);
        mark->answer = mpz_get_ui(s->answer);
        mark->bits[k] = '\0';
        for (unsigned long i = 0; i < k; i++)
            mark->bits[i] = (char)('0' + (number >> (k - 1 - i) & 1));
    }
    fputs("END\nunset xtics\nset xtics out nomirror scale 0.5 ('' 0)\n", out);
    for (int i = 0; i < count; i++) {
        double centre = (i + 0.5) * width;
        if (i % 2 == 0)
            patch_shade(out, i * width, (i + 1) * width, false);
        fprintf(out, "set label \"code\\n%s\\n", marks[i].bits);
        if (s->f->cli->machine->parts->table()->has_quantifiers)
            fputs(marks[i].answer != 0 ? "true" : "false", out);
        else
            fprintf(out, "count %lu", marks[i].answer);
        fprintf(out, "\" at %g, graph 0.94 center\nset xtics add ('c' %g)\n", centre, centre);
        fprintf(out, "set label '' at %g, %g point pt 7 lc '#d1204b' front\n", centre,
                marks[i].height);
    }
    fputs("set xlabel 't, on the intervals of six short codes, each stretched to the same width; c "
          "is its centre'\ntop = 1.4\n",
          out);
}

/* The staircase of up to 8 blocks of a tally. With --all they are the first, at their true widths.
 * Otherwise they have equal widths, and end one after the chosen block. */
static void patch_staircase(patch_state *s)
{
    const qbfc_figure *f = s->f;
    const qbfc_machine *machine = f->cli->machine;
    unsigned long end = f->all ? (unsigned long)PATCH_BLOCKS : f->view.index + 2;
    if (!machine->parts->layout()->endless && end > machine->parts->block_count)
        end = machine->parts->block_count;
    unsigned long first = end > PATCH_BLOCKS ? end - PATCH_BLOCKS : 0;
    unsigned long count = 0;
    patch_box boxes[PATCH_BLOCKS];
    patch_box box = {0, 0, 0, 1};
    bool truths[PATCH_BLOCKS];
    for (; first + count < end; count++) {
        mpz_set_ui(s->question, first + count);
        if (!patch_ask(s, 0))
            break;
        box.left = box.right;
        box.right = f->all ? (1 + box.left) / 2 : (double)(count + 1) / (double)(end - first);
        truths[count] = mpz_sgn(s->answer) != 0;
        boxes[count] = box;
        box.base += box.height * patch_block(s, box);
        box.height *= 0.75;
    }
    fprintf(f->script, "%g %g\n1 %g\nEND\n", box.right, box.base, box.base);
    for (unsigned long i = 0; i < count; i++) {
        bool chosen = !f->all && first + i == f->view.index;
        if (chosen || i % 2 == 0)
            patch_shade(f->script, boxes[i].left, boxes[i].right, chosen);
        if (boxes[i].right - boxes[i].left > 0.06)
            fprintf(f->script, "set label \"block %lu\\n%s\" at %g, graph 0.92 center\n", first + i,
                    truths[i] ? "true" : "false", (boxes[i].left + boxes[i].right) / 2);
    }
    fprintf(f->script, "%stop = %g\n",
            f->all ? "set xtics 0.125\nset xlabel 't'\n"
                   : "set xtics ('' 0)\nset xlabel 't, with each block stretched to the same "
                     "width' offset 0, 1\n",
            1.3 * (box.base + 1));
}

int qbfc_figure_patchwork(qbfc_figure *f)
{
    patch_state s;
    s.f = f;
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
