/* The infix syntax. It has no names for subterms, so a gate is written out at each use. */
#include "write/write.h"

#include "read/reader.h"

#include <stdlib.h>

typedef enum { LOOSEST, IFF, ARROW, OR, XOR, AND, TIGHTEST } precedence;

/* Either a text, or the term that ends at a word and stands where `context` binds. */
typedef struct {
    const char *text;
    uint32_t word;
    precedence context;
} task;

typedef struct {
    FILE *out;
    const prenex *u;
    const int32_t *words;
    pool memory;
    spelling names;
    uint32_t *starts; /* by word: the first word of the term or row that it ends */
    uint32_t *gates;  /* by gate: the word that ends its row */
    LIST(task) tasks;
    double excess; /* of words, over the limit */
} infix_writer;

static const struct {
    const char *text;
    int32_t op;
    precedence own, left, right;
} connectives[] = {
    {" & ", QBFC_AND, AND, AND, TIGHTEST}, {" ^ ", QBFC_XOR, XOR, XOR, AND},
    {" | ", QBFC_OR, OR, OR, XOR},         {" -> ", QBFC_IMPLIES, ARROW, OR, OR},
    {" <- ", QBFC_IMPLIED, ARROW, OR, OR}, {" <-> ", QBFC_IFF, IFF, IFF, ARROW},
};

/* Fills in `starts` and `gates`, and returns how many words the formula has once written out. */
static double survey(infix_writer *w, const qbfc_formula *f)
{
    double *gate_sizes = pool_zeros(&w->memory, f->gates, sizeof *gate_sizes);
    double total = 0;
    LIST(double) sizes = {0}; /* of the open row's terms */
    RESERVE(&w->memory, sizes, QBFC_DEPTH);
    for (uint32_t i = 0, gate = 0; i < f->length; i++) {
        int32_t word = f->words[i];
        bool literal = qbfc_is_literal(word);
        size_t operands = 0;
        if (!literal)
            operands = qbfc_ends_row(word) ? sizes.count : (size_t)qbfc_arity(word);
        double size = 1;
        if (literal && (unsigned long)abs(word) > f->n)
            size += gate_sizes[(unsigned long)abs(word) - f->n - 1];
        qbfc_assert(operands <= sizes.count);
        if (word == QBFC_ITE) /* Its condition is written twice. */
            size += sizes.at[sizes.count - 3];
        /* The operands lie side by side, so step back over one at a time. */
        for (w->starts[i] = i; operands > 0; operands--) {
            size += sizes.at[--sizes.count];
            w->starts[i] = w->starts[w->starts[i] - 1];
        }
        if (qbfc_ends_gate(word)) {
            gate_sizes[gate] = size;
            w->gates[gate++] = i;
        } else if (qbfc_ends_conjunct(word)) {
            total += size;
        } else {
            PUSH(&w->memory, sizes, size);
        }
    }
    return total;
}

/* The tasks are a stack, so each function below pushes what it has to write from last to first. */
static void then_text(infix_writer *w, const char *text)
{
    PUSH(&w->memory, w->tasks, (task){text, 0, LOOSEST});
}

static void then_term(infix_writer *w, uint32_t word, precedence context)
{
    PUSH(&w->memory, w->tasks, (task){NULL, word, context});
}

static void bracket(infix_writer *w, precedence own, precedence context)
{
    if (own < context) {
        fputc('(', w->out);
        then_text(w, ")");
    }
}

static void put_literal(infix_writer *w, int32_t literal, precedence context)
{
    unsigned long number = (unsigned long)abs(literal);
    unsigned long n = w->u->builder.formula.n;
    if (literal < 0)
        fputc('!', w->out);
    if (number <= n)
        fputs(spelling_of(&w->names, abs(literal)), w->out);
    else
        then_term(w, w->gates[number - n - 1], literal < 0 ? TIGHTEST : context);
}

static void put_list(infix_writer *w, uint32_t end, bool all, precedence context)
{
    uint32_t start = w->starts[end];
    if (start == end) {
        fputs(all ? "true" : "false", w->out);
        return;
    }
    if (start + 1 < end) {
        bracket(w, all ? AND : OR, context);
        context = all ? TIGHTEST : XOR;
    }
    for (uint32_t i = end - 1; i > start; i--) {
        then_term(w, i, context);
        then_text(w, all ? " & " : " | ");
    }
    then_term(w, start, context);
}

static void put_ite(infix_writer *w, uint32_t end, precedence context)
{
    uint32_t otherwise = end - 1;
    uint32_t then = w->starts[otherwise] - 1;
    uint32_t condition = w->starts[then] - 1;
    bracket(w, OR, context);
    then_term(w, otherwise, TIGHTEST);
    then_text(w, " & ");
    then_term(w, condition, TIGHTEST);
    then_text(w, " | !");
    then_term(w, then, TIGHTEST);
    then_text(w, " & ");
    then_term(w, condition, TIGHTEST);
}

static void put_connective(infix_writer *w, uint32_t end, precedence context)
{
    size_t k = 0;
    while (connectives[k].op != w->words[end])
        k++;
    bracket(w, connectives[k].own, context);
    then_term(w, end - 1, connectives[k].right);
    then_text(w, connectives[k].text);
    then_term(w, w->starts[end - 1] - 1, connectives[k].left);
}

static void put_term(infix_writer *w, uint32_t end, precedence context)
{
    int32_t word = w->words[end];
    if (qbfc_is_literal(word)) {
        put_literal(w, word, context);
        return;
    }
    switch (word) {
    case QBFC_CLAUSE:
    case QBFC_ANY:
    case QBFC_FALSE: put_list(w, end, false, context); break;
    case QBFC_ALL:
    case QBFC_TRUE: put_list(w, end, true, context); break;
    case QBFC_GATE:
    case QBFC_ASSERT: then_term(w, end - 1, context); break;
    case QBFC_NOT: fputc('!', w->out), then_term(w, end - 1, TIGHTEST); break;
    case QBFC_ITE: put_ite(w, end, context); break;
    default: put_connective(w, end, context);
    }
}

static void put_conjuncts(infix_writer *w, const qbfc_formula *f)
{
    size_t conjuncts = 0;
    size_t done = 0;
    for (size_t i = 0; i < f->length; i++)
        conjuncts += (size_t)qbfc_ends_conjunct(f->words[i]);
    if (conjuncts == 0)
        fputs("true\n", w->out);
    for (uint32_t i = 0; i < f->length; i++) {
        if (!qbfc_ends_conjunct(f->words[i]))
            continue;
        then_text(w, ++done < conjuncts ? " &\n" : "\n");
        then_term(w, i, conjuncts > 1 ? AND : LOOSEST);
        while (w->tasks.count > 0) {
            task next = w->tasks.at[--w->tasks.count];
            if (next.text != NULL)
                fputs(next.text, w->out);
            else
                put_term(w, next.word, next.context);
        }
    }
}

/* Finds by how many words the formula would pass the limit. */
static void measure(void *writer)
{
    infix_writer *w = writer;
    const qbfc_formula *f = &w->u->builder.formula;
    w->starts = pool_zeros(&w->memory, f->length, sizeof *w->starts);
    w->gates = pool_zeros(&w->memory, f->gates, sizeof *w->gates);
    w->excess = survey(w, f) - (double)(INFIX_BASE_WORDS + INFIX_GROWTH * f->length);
}

static void put_file(void *writer)
{
    static const char *const open[] = {[QBFC_EXISTS] = "exists ", [QBFC_FORALL] = "forall "};
    infix_writer *w = writer;
    const qbfc_formula *f = &w->u->builder.formula;
    measure(w);
    if (w->excess > 0)
        return;
    spelling_init(&w->names, &w->memory, w->u, f->n, is_infix_name);
    write_prefix(w->out, &w->names, f, open, ".\n");
    put_conjuncts(w, f);
}

int write_infix(FILE *out, const prenex *u)
{
    infix_writer w = {.out = out, .u = u, .words = u->builder.formula.words};
    bool done = pool_run(&w.memory, put_file, &w);
    pool_clear(&w.memory);
    if (!done)
        return QBFC_NO_MEMORY;
    return w.excess > 0 ? QBFC_TOO_LARGE : QBFC_OK;
}

/* Savitch's formula grows by the same amount with each halving. So it is measured with one halving
 * and with two, and the excess is extrapolated to their true number. */
const char *infix_objection(const qbfc_question *q)
{
    double excess[2];
    size_t levels = 0;
    for (size_t i = 0; i < 2; i++) {
        prenex sample;
        qbfc_builder_init(&sample.builder);
        levels = i + 1; /* The sample replaces this by the true number. */
        bool built = qbfc_savitch_sample(&sample.builder, q, &levels) == QBFC_OK;
        infix_writer w = {.u = &sample};
        bool measured = built && pool_run(&w.memory, measure, &w);
        excess[i] = w.excess;
        pool_clear(&w.memory);
        qbfc_builder_clear(&sample.builder);
        if (!measured)
            return NULL;
    }
    return excess[0] + (double)(levels - 1) * (excess[1] - excess[0]) > 0 ? INFIX_REFUSAL : NULL;
}
