/* --emit html: templates/page, with the formula as JSON. */
#include "write/write.h"

#include "options.h"
#include "tools/cli/plot/plot.h"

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

/* Innermost first. Without rows of their own, each is one variable. */
static void put_blocks(FILE *out, const prenex *u, const block_shape *shape)
{
    const qbfc_formula *f = &u->builder.formula;
    const qbfc_row *rows = shape->derived.rows;
    for (unsigned long j = 1, last = f->n; j < shape->u.P; j++) {
        unsigned long size = rows != NULL ? rows[j].width - 1 : 1;
        fprintf(out, "%s{\"counts\": %s, \"least\": %lu, \"names\": [", j > 1 ? ", " : "",
                f->quantifiers[last - size] == QBFC_AT_LEAST ? "true" : "false",
                rows != NULL                              ? mpz_get_ui(rows[j].threshold)
                : f->quantifiers[last - 1] == QBFC_FORALL ? 2
                                                          : 1);
        for (unsigned long number = last - size + 1; number <= last; number++) {
            putc('"', out);
            put_text(out, prenex_name(u, (int32_t)number));
            fputs(number < last ? "\", " : "\"]}", out);
        }
        last -= size;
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

static const char *name_of(const void *u, unsigned long number, QBFC_UNUSED qbfc_label *label)
{
    return prenex_name(u, (int32_t)number);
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

bool write_page(FILE *out, const machine_plan *plan)
{
    const prenex *u = &plan->formulas[0];
    block_shape shape;
    bool done = shape_block(&shape, plan, 0);
    if (done && (shape.u.Q > PAGE_MOST_Q || u->builder.formula.length > PAGE_MOST_WORDS)) {
        free(shape.memory);
        return complain(
            "the page takes up to 2^%d columns (6 variables, or up to 11 with "
            "--construction blockwise) and %d literals and operators; this has 2^%lu and %zu",
            PAGE_MOST_Q, PAGE_MOST_WORDS, shape.u.Q, u->builder.formula.length);
    }
    for (const char *const *line = embedded_lines("page.html"); done && *line != NULL; line++) {
        if (strcmp(*line, "@formula") != 0) {
            fprintf(out, "%s\n", *line);
            continue;
        }
        fputs("{\"blocks\": [", out);
        put_blocks(out, u, &shape);
        fputs("],\n\"leaves\": \"", out);
        done = put_leaves(out, &u->builder.formula);
        fputs("\",\n\"matrix\": \"", out);
        put_matrix(out, u);
        fprintf(out, "\",\n\"merges\": %s}\n",
                plan->of->table()->has_thresholds ? "true" : "false");
    }
    free(shape.memory);
    return done || complain("out of memory");
}
