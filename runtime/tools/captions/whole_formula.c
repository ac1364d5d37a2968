/* A whole formula in infix, however long. The variables are x1 ... xn as in the paper. A gate
 * becomes an innermost variable that a conjunct defines, which keeps the truth and the count. */
#include "tools/captions/captions.h"

/* What stands around one word of a postfix term. */
typedef struct {
    uint32_t start;    /* the first word of the term that ends with this one */
    uint32_t opener;   /* 1 + the outermost operator whose term starts here, or 0 */
    uint32_t inner;    /* of an operator: 1 + the next such operator inwards, or 0 */
    const char *joint; /* what parts the term that starts here from the operand before it */
} spelt_word;

static void spelt_literal(FILE *out, const qbfc_formula *f, int32_t literal)
{
    unsigned long number = (unsigned long)abs(literal);
    fputs(literal < 0 ? "!" : "", out);
    if (number <= f->n)
        fprintf(out, "x%lu", f->n + 1 - number);
    else
        fprintf(out, "g%lu", number - f->n);
}

static void spelt_list(FILE *out, const qbfc_formula *f, const qbfc_psi_row *row)
{
    bool is_all = row->end == QBFC_ALL;
    if (row->count == 0)
        fputs(is_all ? "true" : "false", out);
    fputs(row->count > 1 ? "(" : "", out);
    for (size_t i = 0; i < row->count; i++) {
        if (i > 0)
            fputs(is_all ? " & " : " | ", out);
        spelt_literal(out, f, row->words[i]);
    }
    fputs(row->count > 1 ? ")" : "", out);
}

static bool spelt_is_leaf(int32_t word)
{
    return qbfc_is_literal(word) || qbfc_arity(word) == 0;
}

/* A term may be a million operators deep, so this is a loop and no recursion. */
static void spelt_survey(spelt_word *around, const qbfc_psi_row *row)
{
    static const char *const joints[] = {" & ", " | ", " ^ ", " <-> ", " -> ", " <- ", ", "};
    for (uint32_t i = 0; i < row->count; i++) {
        int32_t word = row->words[i];
        around[i].start = i;
        if (spelt_is_leaf(word))
            continue;
        uint32_t start = around[i - 1].start;
        for (int operands = qbfc_arity(word); operands > 1; operands--) {
            qbfc_assert(word >= QBFC_AND && word <= QBFC_ITE);
            around[start].joint = joints[word - QBFC_AND];
            start = around[start - 1].start;
        }
        around[i].start = start;
        around[i].inner = around[start].opener;
        around[start].opener = i + 1;
    }
}

static const char *spelt_opening(int32_t op)
{
    if (op == QBFC_NOT)
        return "!";
    return op == QBFC_ITE ? "ite(" : "(";
}

static int spelt_term(FILE *out, const qbfc_formula *f, const qbfc_psi_row *row)
{
    qbfc_assert(row->count > 0);
    spelt_word *around = (spelt_word *)calloc(row->count, sizeof *around);
    if (around == NULL)
        return QBFC_NO_MEMORY;
    spelt_survey(around, row);
    for (size_t i = 0; i < row->count; i++) {
        int32_t word = row->words[i];
        if (around[i].joint != NULL)
            fputs(around[i].joint, out);
        for (uint32_t op = around[i].opener; op != 0; op = around[op - 1].inner)
            fputs(spelt_opening(row->words[op - 1]), out);
        if (qbfc_is_literal(word))
            spelt_literal(out, f, word);
        else if (spelt_is_leaf(word))
            fputs(word == QBFC_TRUE ? "true" : "false", out);
        else if (word != QBFC_NOT)
            putc(')', out);
    }
    free(around);
    return QBFC_OK;
}

static void spelt_prefix(FILE *out, const qbfc_formula *f)
{
    for (qbfc_quantifier_run run = QBFC_BEFORE_RUNS; qbfc_next_run(f, &run);) {
        fputs(run.quantifier == QBFC_FORALL ? "forall" : "exists", out);
        if (run.quantifier == QBFC_AT_LEAST)
            fprintf(out, ">=%.*s", run.digits, run.count);
        for (unsigned long v = run.outside; v < run.outside + run.size; v++)
            fprintf(out, " x%lu", f->n - v);
        fputs(". ", out);
    }
    for (unsigned long gate = 1; gate <= f->gates; gate++)
        fprintf(out, gate == 1 ? "exists g%lu" : " g%lu", gate);
    fputs(f->gates > 0 ? ". " : "", out);
}

int qbfc_print_formula(FILE *out, const qbfc_block *u)
{
    const qbfc_formula *f = &u->derived->formula;
    if (u->table()->has_quantifiers)
        spelt_prefix(out, f);
    if (f->length == 0)
        fputs("true", out);
    int status = QBFC_OK;
    unsigned long gates = 0;
    for (qbfc_psi_row row = QBFC_BEFORE_ROWS; status == QBFC_OK && qbfc_next_row(f, &row);) {
        fputs(row.words > f->words ? " & " : "", out);
        if (qbfc_ends_gate(row.end))
            fprintf(out, "(g%lu <-> ", ++gates);
        if (row.is_term)
            status = spelt_term(out, f, &row);
        else
            spelt_list(out, f, &row);
        fputs(qbfc_ends_gate(row.end) ? ")" : "", out);
    }
    return status;
}
