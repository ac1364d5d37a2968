/* The rows of a machine that come from the formula: as the lines of a macro, or in quotes. */
#include "write/write.h"

/* A term with deeper brackets or more words than this is cut into gates part_1, part_2, ... The
 * depth is well within the 63 brackets that C promises. A longer formula is quoted unless --psi
 * code is given, and the runtime reads a quoted row of any length. */
enum { DEEPEST = 24, LONGEST = 4096 };

static void open_row(FILE *out, bool quoted, const char *keyword)
{
    put_quickly(out, quoted ? "    \"" : "    ");
    put_quickly(out, keyword);
}

/* `defined` is the name that the row defines, or NULL. Every row of a macro ends in a backslash, so
 * that a new row changes only one line. */
static void close_row(FILE *out, bool quoted, const char *defined)
{
    put_quickly(out, quoted ? ")\"" : ")");
    if (defined != NULL && needs_escapes(defined)) {
        put_quickly(out, " /* ");
        put_name_in_comment(out, defined);
        put_quickly(out, " */");
    }
    put_quickly(out, quoted ? "\n" : " \\\n");
}

void write_c_prefix(FILE *out, const prenex *u, bool quoted)
{
    static const char *const keywords[] = {"EXISTS(", "FORALL(", "AT_LEAST(", "WITH("};
    const qbfc_formula *f = &u->builder.formula;
    for (qbfc_quantifier_run run = QBFC_BEFORE_RUNS; qbfc_next_run(f, &run);) {
        for (unsigned long v = run.outside + 1; v <= run.outside + run.size; v++) {
            open_row(out, quoted, keywords[f->quantifiers[v - 1]]);
            if (f->quantifiers[v - 1] == QBFC_AT_LEAST)
                fprintf(out, "%.*s, ", run.digits, run.count);
            put_identifier(out, u, (int32_t)v);
            close_row(out, quoted, prenex_name(u, (int32_t)v));
        }
    }
}

/* What stands before an operand of `op` that is not the first. */
static const char *joint_before(int32_t op, const tree_node *operand)
{
    switch (op) {
    case QBFC_AND: return " & ";
    case QBFC_OR: return " | ";
    case QBFC_ITE: return operand->next != 0 ? " ? " : " : ";
    default: qbfc_assert(op == QBFC_XOR); return " ^ ";
    }
}

/* Writes `(!a) & (b | c)`, since compilers warn of mixed operators and of `!a & (...)`. The number
 * -k stands for the gate part_k. */
static void put_term(const row_writer *w, uint32_t index, bool inner)
{
    const tree_node *nodes = w->t.nodes.at;
    const tree_node *node = &nodes[index];
    if (node->op == QBFC_TRUE) {
        put_quickly(w->out, node->negated ? "0" : "1");
        return;
    }
    put_quickly(w->out, node->negated ? "!" : "");
    if (node->op == TREE_LITERAL && node->number < 0) {
        fprintf(w->out, "part_%d", -node->number);
    } else if (node->op == TREE_LITERAL) {
        put_identifier(w->out, w->u, node->number);
    } else {
        put_quickly(w->out, inner || node->negated ? "(" : "");
        for (uint32_t i = node->first; i != 0; i = nodes[i].next) {
            bool first = i == node->first;
            bool brackets_negation = first && nodes[i].negated && nodes[i].op != QBFC_TRUE &&
                                     nodes[nodes[i].next].op != TREE_LITERAL;
            if (!first)
                put_quickly(w->out, joint_before(node->op, &nodes[i]));
            put_quickly(w->out, brackets_negation ? "(" : "");
            put_term(w, i, true);
            put_quickly(w->out, brackets_negation ? ")" : "");
        }
        put_quickly(w->out, inner || node->negated ? ")" : "");
    }
}

static void put_row(row_writer *w, int32_t defined, uint32_t root)
{
    bool quoted = *(const bool *)w->context;
    open_row(w->out, quoted, defined != 0 ? "GATE(" : "REQUIRE(");
    if (defined < 0)
        fprintf(w->out, "part_%d", -defined);
    if (defined > 0)
        put_identifier(w->out, w->u, defined);
    put_quickly(w->out, defined != 0 ? ", " : "");
    put_term(w, root, false);
    close_row(w->out, quoted, defined > 0 ? prenex_name(w->u, defined) : NULL);
}

bool write_c_psi(FILE *out, const prenex *u, bool quoted)
{
    row_writer w = {.out = out,
                    .u = u,
                    .deepest = DEEPEST,
                    .longest = quoted ? UINT32_MAX : LONGEST,
                    .put_row = put_row,
                    .context = &quoted};
    return write_psi_rows(&w);
}
