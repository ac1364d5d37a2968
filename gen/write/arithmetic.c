/* A formula as arithmetic on 0 and 1, for the templates of other languages. Each of them defines
 * NOT, AND, OR, XOR and IF, and has a setting for the form of each kind of line:
 *
 *     run         a run of like quantifiers, with ${size} and ${needed}
 *     variable    a parameter of psi, with ${name}
 *     gate        a gate, with ${name} and ${term}
 *     require     a conjunct, with ${term}
 *
 * `true` and `false` are the constants, and `comment` starts a comment at the end of a line. */
#include "write/write.h"

/* A negation doubles the depth of the brackets, and MATLAB allows 32. In clang, a fold
 * expression takes at most 256 operands. */
enum { DEEPEST = 12, LONGEST = 120 };

static bool is_too_long(const arithmetic_line *line, int32_t number)
{
    return identifier_length(line->u, number) > line->longest_name;
}

/* A name that is too long gives way to its number, which no other identifier has in that place. */
static void put_name(FILE *out, const arithmetic_line *line, int32_t number)
{
    if (number < 0)
        fprintf(out, "part_%d", -number);
    else if (is_too_long(line, number))
        fprintf(out, "name_%d", number);
    else
        put_identifier(out, line->u, number);
}

static const char *function_for(int32_t op)
{
    switch (op) {
    case QBFC_AND: return "AND";
    case QBFC_OR: return "OR";
    case QBFC_XOR: return "XOR";
    default: qbfc_assert(op == QBFC_ITE); return "IF";
    }
}

static void put_term(filler *f, const arithmetic_line *line, uint32_t index)
{
    const tree_node *nodes = line->rows->t.nodes.at;
    const tree_node *node = &nodes[index];
    if (node->op == QBFC_TRUE) {
        put_setting(f, node->negated ? "false" : "true");
        return;
    }
    fputs(node->negated ? "NOT(" : "", f->out);
    if (node->op == TREE_LITERAL) {
        put_name(f->out, line, node->number);
    } else {
        fprintf(f->out, "%s(", function_for(node->op));
        for (uint32_t i = node->first; i != 0; i = nodes[i].next) {
            fputs(i == node->first ? "" : ", ", f->out);
            put_term(f, line, i);
        }
        putc(')', f->out);
    }
    fputs(node->negated ? ")" : "", f->out);
}

bool put_arithmetic_value(filler *f, const arithmetic_line *line, const char *name)
{
    if (strcmp(name, "name") == 0)
        put_name(f->out, line, line->number);
    else if (strcmp(name, "term") == 0)
        put_term(f, line, line->root);
    else if (strcmp(name, "size") == 0)
        fprintf(f->out, "%lu", line->size);
    else if (strcmp(name, "needed") == 0)
        fprintf(f->out, "%lu", line->needed);
    else
        return false;
    return true;
}

/* A line that defines a name spells it out in a comment, if its identifier does not. */
static void put_line(filler *f, arithmetic_line *line, const char *kind, int32_t number)
{
    line->number = number;
    put_setting(f, kind);
    if (number > 0 && (needs_escapes(prenex_name(line->u, number)) || is_too_long(line, number))) {
        put_setting(f, "comment");
        fputs("named ", f->out);
        put_name_in_comment(f->out, prenex_name(line->u, number));
    }
    putc('\n', f->out);
}

static void put_run(filler *f, arithmetic_line *line, const qbfc_quantifier_run *run)
{
    qbfc_assert(run->size <= 52);
    qbfc_assert(run->quantifier != QBFC_AT_LEAST || run->count != NULL);
    line->size = run->size;
    line->needed = run->quantifier == QBFC_FORALL ? 1UL << run->size : 1;
    if (run->quantifier == QBFC_AT_LEAST)
        line->needed = strtoul(run->count, NULL, 10);
    put_setting(f, "run");
    put_setting(f, "comment");
    fputs(run->quantifier == QBFC_FORALL ? "forall" : "exists", f->out);
    if (run->quantifier == QBFC_AT_LEAST)
        fprintf(f->out, ">=%lu", line->needed);
    for (unsigned long k = 1; k <= run->size; k++) {
        putc(' ', f->out);
        put_name_in_comment(f->out, prenex_name(line->u, (int32_t)(run->outside + k)));
    }
    putc('\n', f->out);
}

static void put_runs(filler *f, arithmetic_line *line)
{
    for (qbfc_quantifier_run run = QBFC_BEFORE_RUNS;
         qbfc_next_run(&line->u->builder.formula, &run);)
        put_run(f, line, &run);
}

/* In a table with a row for each variable, each is a run of its own. */
static void put_runs_of_one(filler *f, arithmetic_line *line)
{
    const qbfc_formula *formula = &line->u->builder.formula;
    for (unsigned long v = 0; v < formula->n; v++)
        put_run(f, line, &(qbfc_quantifier_run){v, 1, formula->quantifiers[v], NULL, 0});
}

typedef struct {
    filler *f;
    arithmetic_line *line;
} row_context;

static void put_row(row_writer *w, int32_t defined, uint32_t root)
{
    const row_context *c = w->context;
    c->line->root = root;
    put_line(c->f, c->line, defined != 0 ? "gate" : "require", defined);
}

bool put_arithmetic_lines(filler *f, arithmetic_line *line, const char *name, bool *failed)
{
    if (strcmp(name, "runs") == 0) {
        put_runs(f, line);
    } else if (strcmp(name, "runs_of_one") == 0) {
        put_runs_of_one(f, line);
    } else if (strcmp(name, "variables") == 0) {
        for (unsigned long v = 1; v <= line->u->builder.formula.n; v++)
            put_line(f, line, "variable", (int32_t)v);
    } else if (strcmp(name, "terms") == 0) {
        row_context context = {f, line};
        row_writer w = {.out = f->out,
                        .u = line->u,
                        .deepest = DEEPEST,
                        .longest = LONGEST,
                        .put_row = put_row,
                        .context = &context};
        line->rows = &w;
        *failed |= !write_psi_rows(&w);
        line->rows = NULL;
    } else {
        return false;
    }
    return true;
}
