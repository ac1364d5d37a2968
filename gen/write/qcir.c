/* QCIR-G14. Clauses and the inner operators of terms become gates of their own. */
#include "write/text.h"

#include "read/reader.h"
#include "write/spelling.h"

#include <stdlib.h>

typedef struct {
    FILE *out;
    const prenex *u;
    pool memory;
    spelling names;
    uint32_t new_gates;
    LIST(int32_t) conjuncts;
} qcir_writer;

static void put_literal(qcir_writer *w, int32_t literal)
{
    if (literal < 0)
        fputc('-', w->out);
    fputs(spelling_of(&w->names, abs(literal)), w->out);
}

/* Defines `gate`, or a new one if that is 0, and returns it. */
static int32_t put_gate(qcir_writer *w, int32_t gate, const char *type, const int32_t *literals,
                        size_t count)
{
    if (gate == 0)
        gate = spelling_add(&w->names, "g", &w->new_gates);
    fprintf(w->out, "%s = %s(", spelling_of(&w->names, gate), type);
    for (size_t i = 0; i < count; i++) {
        fputs(i == 0 ? "" : ", ", w->out);
        put_literal(w, literals[i]);
    }
    fputs(")\n", w->out);
    return gate;
}

static int32_t put_operator(qcir_writer *w, int32_t gate, int32_t op, int32_t *x)
{
    const char *type = "or";
    switch (op) {
    case QBFC_NOT: return -x[0];
    case QBFC_TRUE:
    case QBFC_AND: type = "and"; break;
    case QBFC_IMPLIES: x[0] = -x[0]; break;
    case QBFC_IMPLIED: x[1] = -x[1]; break;
    case QBFC_IFF: x[1] = -x[1], type = "xor"; break;
    case QBFC_XOR: type = "xor"; break;
    case QBFC_ITE: type = "ite"; break;
    default: break;
    }
    return put_gate(w, gate, type, x, (size_t)qbfc_arity(op));
}

/* Returns a literal for the term, which is `gate` unless that is 0. */
static int32_t put_term(qcir_writer *w, int32_t gate, const int32_t *words, size_t count)
{
    int32_t stack[QBFC_DEPTH] = {0}, *top = stack;
    for (size_t i = 0; i < count; i++, top++) {
        if (qbfc_is_literal(words[i])) {
            *top = words[i];
        } else {
            top -= qbfc_arity(words[i]);
            *top = put_operator(w, i + 1 == count ? gate : 0, words[i], top);
        }
    }
    return gate == 0 || stack[0] == gate ? stack[0] : put_gate(w, gate, "and", stack, 1);
}

static void put_rows(qcir_writer *w)
{
    const qbfc_formula *f = &w->u->table.formula;
    int32_t gate = (int32_t)f->n;
    for (size_t start = 0, end = 0; start < f->length; start = ++end) {
        while (!qbfc_ends_row(f->words[end]))
            end++;
        const int32_t *row = f->words + start;
        size_t count = end - start;
        switch (row[count]) {
        case QBFC_ALL: put_gate(w, ++gate, "and", row, count); break;
        case QBFC_ANY: put_gate(w, ++gate, "or", row, count); break;
        case QBFC_GATE: put_term(w, ++gate, row, count); break;
        case QBFC_ASSERT: PUSH(&w->memory, w->conjuncts, put_term(w, 0, row, count)); break;
        default: PUSH(&w->memory, w->conjuncts, put_gate(w, 0, "or", row, count));
        }
    }
}

/* The literal that the last row asserts, if all the other rows are gates. Otherwise 0. */
static int32_t plain_output(const qbfc_formula *f)
{
    size_t conjuncts = 0, n = f->length;
    for (size_t i = 0; i < n; i++)
        conjuncts += f->words[i] == QBFC_ASSERT || f->words[i] == QBFC_CLAUSE;
    bool plain =
        conjuncts == 1 && f->words[n - 1] == QBFC_ASSERT && qbfc_is_literal(f->words[n - 2]);
    return plain ? f->words[n - 2] : 0;
}

static void put_file(void *context)
{
    static const char *const open[] = {[QBFC_EXISTS] = "exists(", [QBFC_FORALL] = "forall("};
    qcir_writer *w = context;
    const qbfc_formula *f = &w->u->table.formula;
    spelling_init(&w->names, &w->memory, w->u, f->n + f->gates, is_qcir_name);
    uint32_t tops = 0;
    int32_t plain = plain_output(f),
            output = plain != 0 ? plain : spelling_add(&w->names, "top", &tops);

    fputs("#QCIR-G14\n", w->out);
    write_prefix(w->out, &w->names, f, open, ")\n");
    fputs("output(", w->out);
    put_literal(w, output);
    fputs(")\n", w->out);
    put_rows(w);
    if (plain == 0)
        put_gate(w, output, "and", w->conjuncts.at, w->conjuncts.count);
}

int write_qcir(FILE *out, const prenex *u)
{
    qcir_writer w = {.out = out, .u = u};
    bool done = pool_run(&w.memory, put_file, &w);
    pool_clear(&w.memory);
    return done ? QBFC_OK : QBFC_NO_MEMORY;
}
