/* The panel that shows how blocks are patched together. In h their sizes differ by thousands of
 * powers of 2, so each is drawn at a scale of its own: its first digit, and its answer as a step.
 */
#include "tools/cli/frame/cli.h"
#include "tools/cli/plot/plot.h"
#include "tools/exact/exact.h"

#include <math.h>

enum { PATCH_MOST_Q = 11, PATCH_BLOCKS = 8, PATCH_LONGEST_CODE = 8, PATCH_SAMPLES = 32 };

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

static double patch_time(const qbfc_number *t)
{
    return ldexp(mpz_get_d(t->p), (int)t->e);
}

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

/* From box.left to box.right, which may lie to its left. The answer adds `step`. */
static void patch_block(patch_state *s, patch_box box, double step)
{
    const qbfc_block *u = s->p.segment.block;
    bool detailed = u->Q <= PATCH_MOST_Q, counts = u->table()->is_count;
    if (detailed && s->status == QBFC_OK)
        s->status = qbfc_need_formula(&s->p);
    unsigned long columns = 1UL << (detailed ? u->Q : (unsigned long)PATCH_MOST_Q);
    for (unsigned long T = 0; T <= columns && s->status == QBFC_OK; T++) {
        mpz_set_ui(s->T, T);
        mpz_set_ui(s->entry, 0);
        if (detailed && u->P + counts > 1)
            s->status = qbfc_H(s->entry, s->f->cli->machine, u, 1, s->T, qbfc_new_stage(s->f->cli));
        double y = counts && detailed
                       ? step * mpz_get_d(s->entry) / fmax(mpz_get_d(s->answer), 1)
                       : ldexp(mpz_get_d(s->entry), detailed ? -(int)u->table()->width(u, 1) : 0) +
                             (2 * T > columns ? step : 0);
        fprintf(s->f->script, "%.9g %.6g\n",
                box.left + (box.right - box.left) * (double)T / (double)columns,
                box.base + box.height * y);
    }
    fputc('\n', s->f->script);
}

/* A code's interval: forwards to its centre, and backwards from there. An amplifier is drawn on a
 * logarithmic scale. */
static void patch_code(patch_state *s, patch_box box)
{
    bool amplifies = s->p.layout->amplifies;
    double truth = mpz_sgn(s->answer), step = amplifies ? truth / 4 : truth;
    double centre = (box.left + box.right) / 2, ends[] = {box.left, box.right};
    for (int side = 0; side < 2; side++) {
        patch_box half = {ends[side], amplifies ? (ends[side] + centre) / 2 : centre, 0,
                          box.height};
        patch_block(s, half, step);
        for (int i = 0; amplifies && i <= PATCH_SAMPLES; i++) {
            double x = i / (double)PATCH_SAMPLES;
            fprintf(s->f->script, "%.9g %.6g\n", half.right + (centre - half.right) * x,
                    box.height * (step + (truth - step) * x * x * (3 - 2 * x)));
        }
        fputc('\n', s->f->script);
    }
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
    patch_code(s, box);
    bool amplifies = s->p.layout->amplifies;
    int yes = mpz_sgn(s->answer);
    fputs("END\n", out);
    for (int i = 0, count = amplifies ? 4 : 2; i < count; i++) {
        if (i % 2 == 0)
            patch_shade(out, (double)i / count, (i + 1.0) / count, false);
        fprintf(out, "set label '%s%s' at %g, graph 0.92 center\n",
                amplifies && i % 3 != 0 ? "amplifier" : "block",
                2 * i >= count ? ", backwards" : "", (i + 0.5) / count);
    }
    fputs("set label 'h(c) = ", out);
    if (mpz_cmp_ui(s->answer, 1) > 0)
        gmp_fprintf(out, "%Zd · ", s->answer);
    if (yes)
        fprintf(out, "2^{-%lu}", s->f->view.reduction.precision);
    fprintf(out, "%s%s' at 0.5, %d center point pt 7 lc '#d1204b' offset 0, %g front\n",
            yes ? "" : "0",
            !s->p.segment.block->table()->has_quantifiers ? ""
            : yes                                         ? ": true"
                                                          : ": false",
            yes,
            amplifies ? 1
            : yes     ? -1.5
                      : 3);
    fputs("set xtics ('start' 0, 'c' 0.5, 'end' 1)\nset xlabel 't, in the interval of this code' "
          "offset 0, 0.4\n"
          "top = 2\n",
          out);
}

static void patch_all_codes(patch_state *s)
{
    FILE *out = s->f->script;
    fputs("0 0\n1 0\n\n", out);
    for (unsigned long k = 0; k <= PATCH_LONGEST_CODE; k++)
        for (unsigned long code = 0; code < 1UL << k; code++) {
            mpz_set_ui(s->question, code);
            if (!patch_ask(s, k))
                continue;
            double left = patch_time(&s->r.origin);
            patch_box box = {left, left + ldexp(0.5, -2 * (int)k), 0, pow(0.8, (double)k)};
            patch_code(s, box);
        }
    fputs("END\n", out);
    for (int k = 0; k <= PATCH_LONGEST_CODE; k++) {
        if (k % 2 == 0)
            patch_shade(out, 1 - ldexp(1, -k), 1 - ldexp(0.5, -k), false);
        if (k < 5)
            fprintf(out, "set label '%s%d' at %g, graph 0.92 center\n",
                    k < 2 ? "codes of length " : "", k, 1 - ldexp(0.75, -k));
    }
    fputs("set xtics 0.125\nset xlabel 't'\ntop = 1\n", out);
}

/* The staircase of a tally: all of [0, 1], or the blocks up to the one after that in hand. */
static void patch_staircase(patch_state *s)
{
    const qbfc_figure *f = s->f;
    const qbfc_machine *machine = f->cli->machine;
    unsigned long end = f->all ? (unsigned long)PATCH_BLOCKS : f->view.index + 2;
    if (!machine->layout()->endless && end > machine->block_count)
        end = machine->block_count;
    unsigned long first = end > PATCH_BLOCKS ? end - PATCH_BLOCKS : 0, count = 0;
    patch_box boxes[PATCH_BLOCKS], box = {0, 0, 0, 1};
    bool truths[PATCH_BLOCKS];
    for (; first + count < end; count++) {
        mpz_set_ui(s->question, first + count);
        if (!patch_ask(s, 0))
            break;
        box.left = box.right;
        box.right = f->all ? (1 + box.left) / 2 : (double)(count + 1) / (double)(end - first);
        truths[count] = mpz_sgn(s->answer) != 0;
        boxes[count] = box;
        patch_block(s, box, truths[count]);
        box.base += truths[count] ? box.height : 0;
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
            1.4 * (box.base + 0.75));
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
