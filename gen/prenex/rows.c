/* Writes the matrix, which is the formula without its quantifiers, into the reader's builder. A
 * term with a number becomes a gate of its own. Any other is written in place, in postfix. */
#include "prenex/matrix.h"

typedef struct {
    reader *r;
    const matrix *m;
    const int32_t *numbers;
    /* By term: the least stack that its postfix form needs, which is its Strahler number. That is
     * at most one more than log2 of its leaves, and so well within QBFC_DEPTH. A term that is
     * written in place has at most two operands. */
    unsigned char *needs;
    node_list tasks; /* a stack of literals to write out, and of operators to write as they are */
    int depth;
} matrix_writer;

static int need_of(const matrix_writer *w, int32_t literal)
{
    return w->numbers[abs(literal)] != 0 ? 1 : w->needs[abs(literal)];
}

static void find_needs(matrix_writer *w)
{
    for (size_t index = 1; index < w->m->terms.count; index++) {
        const term *t = &w->m->terms.at[index];
        int a = t->count > 0 ? need_of(w, w->m->operands.at[t->first]) : 1;
        int b = t->count > 1 ? need_of(w, w->m->operands.at[t->first + 1]) : 0;
        int larger = a > b ? a : b;
        w->needs[index] = (unsigned char)(a == b ? larger + 1 : larger);
    }
}

static void put(matrix_writer *w, int32_t word)
{
    qbfc_builder_word(&w->r->builder, word);
}

/* The operands keep their order unless the stack would then overflow. In that case the second goes
 * first, and an implication turns round. */
static void schedule(matrix_writer *w, const term *t)
{
    uint32_t last = t->first + t->count - 1;
    bool swap = t->count == 2 && w->depth + 1 + need_of(w, w->m->operands.at[last]) > QBFC_DEPTH;
    int32_t op = t->op;
    if (swap && (op == QBFC_IMPLIES || op == QBFC_IMPLIED))
        op = op == QBFC_IMPLIES ? QBFC_IMPLIED : QBFC_IMPLIES;
    PUSH(&w->r->memory, w->tasks, op);
    for (uint32_t i = 0; i < t->count; i++)
        PUSH(&w->r->memory, w->tasks, w->m->operands.at[swap ? t->first + i : last - i]);
}

static void run_tasks(matrix_writer *w)
{
    while (w->tasks.count > 0) {
        int32_t task = w->tasks.at[--w->tasks.count];
        if (!qbfc_is_literal(task)) {
            put(w, task);
            if (!qbfc_ends_gate(task)) /* After the end of a gate, the depth is not used again. */
                w->depth += 1 - qbfc_arity(task);
        } else if (w->numbers[abs(task)] != 0) {
            put(w, task < 0 ? -w->numbers[-task] : w->numbers[task]);
            w->depth++;
        } else {
            qbfc_assert(term_of(w->m, task)->count <= 2);
            if (task < 0)
                PUSH(&w->r->memory, w->tasks, QBFC_NOT);
            schedule(w, term_of(w->m, task));
        }
    }
}

static void write_gate(matrix_writer *w, const term *t)
{
    w->depth = 0;
    schedule(w, t);
    run_tasks(w);
    if (!qbfc_ends_gate(t->op))
        put(w, QBFC_GATE);
}

static void write_conjuncts(matrix_writer *w)
{
    node_list conjuncts = {0};
    PUSH(&w->r->memory, conjuncts, w->m->output);
    while (conjuncts.count > 0) {
        int32_t literal = conjuncts.at[--conjuncts.count];
        const term *t = term_of(w->m, literal);
        if (literal > 0 && t->op == QBFC_AND && w->numbers[literal] == 0) {
            PUSH(&w->r->memory, conjuncts, w->m->operands.at[t->first + 1]);
            PUSH(&w->r->memory, conjuncts, w->m->operands.at[t->first]);
        } else {
            w->depth = 0;
            PUSH(&w->r->memory, w->tasks, literal);
            run_tasks(w);
            put(w, QBFC_ASSERT);
        }
    }
}

void write_rows(reader *r, const matrix *m, const node_list *gates, const int32_t *numbers)
{
    matrix_writer w = {.r = r, .m = m, .numbers = numbers};
    w.needs = pool_zeros(&r->memory, m->terms.count, 1);
    find_needs(&w);
    for (size_t i = 0; i < gates->count; i++)
        write_gate(&w, term_of(m, gates->at[i]));
    write_conjuncts(&w);
    check_limits(r, NOWHERE);
}
