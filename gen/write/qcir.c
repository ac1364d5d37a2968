/* QCIR-G14. Clauses and the inner operators of terms become gates of their own. */
#include "write/write.h"

#include <stdlib.h>
#include <strings.h>

typedef struct {
    FILE *out;
    const prenex *u;
    pool memory;
    spelling names;
    uint32_t new_gates;
    /* In the cleansed form gates are numbered as they come, and a first pass counts them. */
    bool cleansed;
    int32_t last, *numbers;
    LIST(int32_t) conjuncts;
} qcir_writer;

/* What solvers take: they read only ASCII, and some stumble over a keyword. */
static bool is_plain_name(const char *name)
{
    static const char *const keywords[] = {"exists", "forall", "free", "output",
                                           "and",    "or",     "xor",  "ite"};
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++)
        if (strcasecmp(name, keywords[i]) == 0)
            return false;
    return *name != '\0' &&
           name[strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_")] ==
               '\0';
}

/* A helper gate that is printed as k is held as n + gates + k, so that it cannot clash with the
 * formula's own numbers. */
static void put_literal(qcir_writer *w, int32_t literal)
{
    const qbfc_formula *f = &w->u->builder.formula;
    int32_t number = abs(literal);
    int32_t own = (int32_t)(f->n + f->gates);
    if (literal < 0)
        fputc('-', w->out);
    if (!w->cleansed)
        fputs(spelling_of(&w->names, number), w->out);
    else if ((unsigned long)number <= f->n)
        fprintf(w->out, "%d", number);
    else
        fprintf(w->out, "%d", number <= own ? w->numbers[number] : number - own);
}

/* Defines `gate`, or a new one if that is 0, and returns it. */
static int32_t put_gate(qcir_writer *w, int32_t gate, const char *type, const int32_t *literals,
                        size_t count)
{
    const qbfc_formula *f = &w->u->builder.formula;
    if (w->cleansed && gate != 0)
        w->numbers[gate] = ++w->last;
    else if (gate == 0)
        gate = w->cleansed ? (int32_t)(f->n + f->gates) + ++w->last
                           : spelling_add(&w->names, "g", &w->new_gates);
    if (w->out == NULL)
        return gate;
    put_literal(w, gate);
    fprintf(w->out, " = %s(", type);
    for (size_t i = 0; i < count; i++) {
        fputs(i == 0 ? "" : ", ", w->out);
        put_literal(w, literals[i]);
    }
    fputs(")\n", w->out);
    return gate;
}

static int32_t put_choice(qcir_writer *w, int32_t gate, int32_t when, int32_t yes, int32_t no)
{
    int32_t cases[2];
    cases[0] = put_gate(w, 0, "and", (int32_t[]){when, yes}, 2);
    cases[1] = put_gate(w, 0, "and", (int32_t[]){-when, no}, 2);
    return put_gate(w, gate, "or", cases, 2);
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
    case QBFC_IFF:
        x[1] = -x[1];
        type = "xor";
        break;
    case QBFC_XOR: type = "xor"; break;
    case QBFC_ITE: type = "ite"; break;
    default: break;
    }
    if (w->cleansed && (op == QBFC_IFF || op == QBFC_XOR || op == QBFC_ITE))
        return op == QBFC_ITE ? put_choice(w, gate, x[0], x[1], x[2])
                              : put_choice(w, gate, x[0], -x[1], x[1]);
    return put_gate(w, gate, type, x, (size_t)qbfc_arity(op));
}

/* Returns a literal for the term, which is `gate` unless that is 0. */
static int32_t put_term(qcir_writer *w, int32_t gate, const int32_t *words, size_t count)
{
    int32_t stack[QBFC_DEPTH] = {0};
    int32_t *top = stack;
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
    const qbfc_formula *f = &w->u->builder.formula;
    int32_t gate = (int32_t)f->n;
    for (qbfc_psi_row each = QBFC_BEFORE_ROWS; qbfc_next_row(f, &each);) {
        const int32_t *row = each.words;
        size_t count = each.count;
        switch (each.end) {
        case QBFC_ALL: put_gate(w, ++gate, "and", row, count); break;
        case QBFC_ANY: put_gate(w, ++gate, "or", row, count); break;
        case QBFC_GATE: put_term(w, ++gate, row, count); break;
        case QBFC_ASSERT: PUSH(&w->memory, w->conjuncts, put_term(w, 0, row, count)); break;
        default: PUSH(&w->memory, w->conjuncts, put_gate(w, 0, "or", row, count));
        }
    }
}

/* The gate that the last row asserts, if all the other rows are gates. Otherwise 0. */
static int32_t plain_output(const qbfc_formula *f)
{
    size_t conjuncts = 0;
    size_t n = f->length;
    for (size_t i = 0; i < n; i++)
        conjuncts += f->words[i] == QBFC_ASSERT || f->words[i] == QBFC_CLAUSE;
    bool plain =
        conjuncts == 1 && f->words[n - 1] == QBFC_ASSERT && qbfc_is_literal(f->words[n - 2]);
    return plain && f->words[n - 2] > (int32_t)f->n ? f->words[n - 2] : 0;
}

static const char *const quantifiers[] = {[QBFC_EXISTS] = "exists(", [QBFC_FORALL] = "forall("};

/* Writes all the gates, and returns the output. If psi only requires one gate, that is it.
 * Otherwise it is the conjunction of the conjuncts, defined as `top`, or as a new gate if that is
 * 0. */
static int32_t put_gates(qcir_writer *w, int32_t top)
{
    const qbfc_formula *f = &w->u->builder.formula;
    w->last = (int32_t)f->n;
    w->conjuncts.count = 0;
    put_rows(w);
    return plain_output(f) != 0 ? plain_output(f)
                                : put_gate(w, top, "and", w->conjuncts.at, w->conjuncts.count);
}

static void put_file(void *context)
{
    qcir_writer *w = context;
    const qbfc_formula *f = &w->u->builder.formula;
    FILE *out = w->out;
    int32_t output;
    if (w->cleansed) {
        w->numbers = pool_zeros(&w->memory, f->n + f->gates + 1, sizeof *w->numbers);
        w->out = NULL;
        output = put_gates(w, 0);
        fprintf(w->out = out, "#QCIR-G14 %d\n", w->last);
    } else {
        spelling_init(&w->names, &w->memory, w->u, f->n + f->gates, is_plain_name);
        output =
            plain_output(f) != 0 ? plain_output(f) : spelling_add(&w->names, "top", &(uint32_t){0});
        fputs("#QCIR-G14\n", out);
    }
    write_prefix(out, w->cleansed ? NULL : &w->names, f, quantifiers, ")\n");
    fputs("output(", out);
    put_literal(w, output);
    fputs(")\n", out);
    put_gates(w, w->cleansed ? 0 : output);
}

int write_qcir(FILE *out, const prenex *u, bool cleansed)
{
    qcir_writer w = {.out = out, .u = u, .cleansed = cleansed};
    bool done = pool_run(&w.memory, put_file, &w);
    pool_clear(&w.memory);
    return done ? QBFC_OK : QBFC_NO_MEMORY;
}
