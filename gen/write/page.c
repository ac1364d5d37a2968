/* --emit html: templates/page, with the formula as JSON. */
#include "write/write.h"

#include "options.h"
#include "tools/captions/captions.h"

enum { PAGE_MOST_WORDS = 1 << 16 };

/* As the inside of a JSON string that cannot end its script element. */
static void put_text(FILE *out, const char *text)
{
    for (; *text != '\0'; text++) {
        if ((unsigned char)*text < ' ' || strchr("\"\\<", *text) != NULL)
            fprintf(out, "\\u%04x", (unsigned)*text);
        else
            putc(*text, out);
    }
}

static const char *name_of(const void *u, unsigned long number, qbfc_label *label)
{
    const char *name = prenex_name(u, (int32_t)number);
    if (!qbfc_is_number(name, strlen(name)) || strlen(name) + 1 >= sizeof label->text)
        return name;
    snprintf(label->text, sizeof label->text, "v%s", name);
    return label->text;
}

/* How many values of the variables of row j must make the rest true. */
static unsigned long threshold_of(const qbfc_block *u, unsigned long j)
{
    if (u->derived->rows != NULL)
        return mpz_get_ui(u->derived->rows[j].threshold);
    return u->derived->formula.quantifiers[u->n - j] == QBFC_FORALL ? 2 : 1;
}

/* The variables of each row, innermost first. */
static void put_runs(FILE *out, const prenex *u, const qbfc_block *block)
{
    const qbfc_formula *f = &u->builder.formula;
    for (unsigned long j = 1; j < block->P; j++) {
        unsigned long first = f->n + 1 - qbfc_variables_up_to(block, j);
        unsigned long last = f->n - qbfc_variables_up_to(block, j - 1);
        const char *counts = f->quantifiers[first - 1] == QBFC_AT_LEAST ? "true" : "false";
        fprintf(out, "%s{\"counts\": %s, \"least\": %lu, \"names\": [", j > 1 ? ", " : "", counts,
                threshold_of(block, j));
        for (unsigned long number = first; number <= last; number++) {
            putc('"', out);
            qbfc_label label;
            put_text(out, name_of(u, number, &label));
            fputs(number < last ? "\", " : "\"]}", out);
        }
    }
}

static bool put_leaves(FILE *out, const qbfc_formula *f)
{
    unsigned char *values = malloc(1 + f->n + f->gates);
    for (unsigned long x = 0; values != NULL && x < 1UL << f->n; x++) {
        for (unsigned long number = 1; number <= f->n; number++)
            values[number] = x >> (f->n - number) & 1;
        putc('0' + qbfc_run_rows(f, values), out);
    }
    bool done = values != NULL;
    free(values);
    return done;
}

/* psi as a plot's heading has it, or nothing if it is too long. Each name stands between Unicode's
 * isolates, so that those of a script that runs from right to left keep their places. */
static void put_matrix(FILE *out, const prenex *u)
{
    static const char first_strong_isolate[] = {'\xe2', '\x81', '\xa8', 0};
    static const char pop_isolate[] = {'\xe2', '\x81', '\xa9', 0};
    const qbfc_caption_names names = {name_of, u, first_strong_isolate, pop_isolate};
    qbfc_caption caption;
    if (qbfc_caption_psi(&caption, &u->builder.formula, &names))
        put_text(out, caption.text);
}

typedef struct {
    filler filler; /* first, since the template knows the writer only by it */
    const prenex *u;
    block_shape shape;
    bool has_memory;
} page_writer;

static bool put_lines(filler *f, const char *name)
{
    if (strcmp(name, "formula") != 0)
        return false;
    page_writer *w = (page_writer *)f;
    fputs("{\"blocks\": [", f->out);
    put_runs(f->out, w->u, &w->shape.u);
    fputs("],\n\"leaves\": \"", f->out);
    w->has_memory = put_leaves(f->out, &w->u->builder.formula);
    fputs("\",\n\"matrix\": \"", f->out);
    put_matrix(f->out, w->u);
    fprintf(f->out, "\",\n\"merges\": %s}\n",
            w->shape.u.table()->has_thresholds ? "true" : "false");
    return true;
}

static bool fits_page(const page_writer *w)
{
    size_t words = w->u->builder.formula.length;
    if (w->shape.u.Q <= PAGE_MOST_Q && words <= PAGE_MOST_WORDS)
        return true;
    return complain(
        "the page takes up to 2^%d columns (6 variables, or up to 11 with "
        "--construction blockwise) and %d literals and operators; this has 2^%lu and %zu",
        PAGE_MOST_Q, PAGE_MOST_WORDS, w->shape.u.Q, words);
}

bool write_page(FILE *out, const machine_plan *plan)
{
    static const template_source source = {.put_lines = put_lines};
    page_writer w = {.filler = {.out = out, .source = &source}, .u = &plan->formulas[0]};
    w.has_memory = shape_block(&w.shape, plan, 0);
    bool fits = w.has_memory && fits_page(&w);
    if (fits)
        fill_template(&w.filler, "page/page.html");
    free(w.shape.memory);
    if (!w.has_memory)
        return complain("out of memory");
    return fits;
}
