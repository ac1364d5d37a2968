/* Random formulas with quantifiers anywhere, against an evaluator that does not prenex. */
#include "random.h"
#include "texts.h"
#include "unit.h"

#include <stdlib.h>
#include <string.h>

enum { NAMES = 3, MOST_GATES = 12, MOST_VARIABLES = 12, FREE = -1 };
typedef enum { AND, OR, XOR, EXISTS, FORALL, ITE, IFF, IMPLIES, IMPLIED } kind;

/* An operand is a variable below NAMES, or else a gate. */
typedef struct {
    int index;
    bool negated;
} edge;

typedef struct {
    kind kind;
    edge in[3];
    unsigned binds; /* a mask of names */
} gate;

static gate gates[NAMES + MOST_GATES];
static const char *const names[NAMES] = {"x", "x_2", "y"};

static int arity(kind k)
{
    return k == ITE ? 3 : k == EXISTS || k == FORALL ? 1 : 2;
}

/* Recent gates are preferred, so that the formula is deep. In a tree each is used once. */
static edge random_formula(int count, bool drawn)
{
    static const kind infix_kinds[] = {AND,    OR,     XOR, EXISTS,  FORALL,
                                       EXISTS, FORALL, IFF, IMPLIES, IMPLIED};
    bool used[NAMES + MOST_GATES] = {false};
    for (int g = NAMES; g < NAMES + count; g++) {
        gates[g].kind = drawn ? infix_kinds[random_below(10)] : (kind)random_below(ITE + 1);
        gates[g].binds = 1U << random_below(NAMES) | 1U << random_below(NAMES) >> 2;
        for (int i = 0; i < arity(gates[g].kind); i++) {
            int index = g - 1 - (int)random_below(1 + random_below((unsigned long)g));
            if (drawn && used[index])
                index = (int)random_below(NAMES);
            used[index] = true;
            gates[g].in[i] = (edge){index, random_below(3) == 0};
        }
    }
    return (edge){NAMES + count - 1, random_below(4) == 0};
}

static bool value(edge e, unsigned values)
{
    if (e.index < NAMES)
        return (values >> e.index & 1) != e.negated;
    const gate *g = &gates[e.index];
    if (arity(g->kind) == 1) {
        bool found = false;
        for (unsigned choice = 0; choice < 1U << NAMES; choice++)
            if ((choice & ~g->binds) == 0)
                found |= value(g->in[0], (values & ~g->binds) | choice) == (g->kind == EXISTS);
        return (found == (g->kind == EXISTS)) != e.negated;
    }
    bool a = value(g->in[0], values), b = value(g->in[1], values);
    switch (g->kind) {
    case AND: return (a && b) != e.negated;
    case OR: return (a || b) != e.negated;
    case XOR: return (a != b) != e.negated;
    case IFF: return (a == b) != e.negated;
    case IMPLIES: return (!a || b) != e.negated;
    case IMPLIED: return (a || !b) != e.negated;
    default: return (a ? b : value(g->in[2], values)) != e.negated;
    }
}

/* ---- The copies of a gate: one for each polarity and bindings that matter to it ---- */

typedef struct {
    int index, negative, binders[NAMES];
} meaning;

static meaning meanings[1 << 14];
static int meaning_count;
static unsigned long needed_variables, needed_gates;

enum { HAS_QUANTIFIER = 1 << NAMES };

/* A mask of the free names, and HAS_QUANTIFIER. */
static unsigned traits(int index)
{
    if (index < NAMES)
        return 1U << index;
    const gate *g = &gates[index];
    unsigned all = 0;
    for (int i = 0; i < arity(g->kind); i++)
        all |= traits(g->in[i].index);
    return arity(g->kind) == 1 ? (all & ~g->binds) | HAS_QUANTIFIER : all;
}

static void count_copies(meaning m)
{
    if (m.index < NAMES)
        return;
    unsigned mask = traits(m.index);
    m.negative &= (mask & HAS_QUANTIFIER) != 0;
    for (int v = 0; v < NAMES; v++)
        m.binders[v] = mask >> v & 1 ? m.binders[v] : FREE;
    for (int i = 0; i < meaning_count; i++)
        if (memcmp(&meanings[i], &m, sizeof m) == 0)
            return;
    assert_true(meaning_count < 1 << 14);
    meanings[meaning_count++] = m;

    const gate *g = &gates[m.index];
    needed_gates += arity(g->kind) > 1;
    for (int v = 0; v < NAMES && arity(g->kind) == 1; v++)
        if (g->binds >> v & 1)
            m.binders[v] = (int)needed_variables++;
    for (int i = 0; i < arity(g->kind); i++) {
        meaning operand = m;
        operand.index = g->in[i].index;
        operand.negative ^= g->in[i].negated ^ (g->kind == (i == 0 ? IMPLIES : IMPLIED));
        count_copies(operand);
        operand.negative ^= 1;
        if (g->kind == XOR || g->kind == IFF || (g->kind == ITE && i == 0))
            count_copies(operand);
    }
}

/* ---- As text ---- */

static void print_binds(FILE *out, unsigned binds)
{
    for (int v = 0; v < NAMES; v++)
        if (binds >> v & 1)
            fprintf(out, "%s%s", names[v], binds >> v > 1 ? ", " : "");
}

static void print_edge(FILE *out, edge e)
{
    if (e.index < NAMES)
        fprintf(out, "%s%s", e.negated ? "-" : "", names[e.index]);
    else
        fprintf(out, "%sg%d", e.negated ? "-" : "", e.index);
}

static void print_qcir(FILE *out, edge top)
{
    static const char *const types[] = {"and", "or", "xor", "exists", "forall", "ite"};
    fputs("free(x, x_2, y)\noutput(", out);
    print_edge(out, top);
    bool backward = random_below(4) == 0;
    for (int k = NAMES; k <= top.index; k++) {
        int index = backward ? top.index + NAMES - k : k;
        const gate *g = &gates[index];
        fprintf(out, ")\ng%d = %s(", index, types[g->kind]);
        print_binds(out, arity(g->kind) == 1 ? g->binds : 0);
        for (int i = 0; i < arity(g->kind); i++) {
            fputs(arity(g->kind) == 1 ? "; " : i > 0 ? ", " : "", out);
            print_edge(out, g->in[i]);
        }
    }
    fputs(")\n", out);
}

static void print_infix(FILE *out, edge e)
{
    static const char *const signs[] = {"&", "|", "^", "exists ", "forall ", "", "<->", "->", "<-"};
    if (e.index < NAMES) {
        print_edge(out, e);
        return;
    }
    const gate *g = &gates[e.index];
    fputs(e.negated ? "!(" : "(", out);
    if (arity(g->kind) == 2)
        print_infix(out, g->in[0]);
    fputs(signs[g->kind], out);
    print_binds(out, arity(g->kind) == 1 ? g->binds : 0);
    fputs(arity(g->kind) == 1 ? ". " : " ", out);
    print_infix(out, g->in[arity(g->kind) - 1]);
    fputs(")", out);
}

/* The three names are the outermost variables, so psi_{n-3} must be the formula's own function. */
static void check_formula(edge top, bool drawn)
{
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    fputs(drawn ? "exists x, x_2, y. " : "", out);
    (drawn ? print_infix : print_qcir)(out, top);
    fclose(out);
    prenex u;
    assert_true(read_text(&u, text, size, &(input_options){0}, NULL));
    const qbfc_formula *f = &u.builder.formula;
    assert_null(fault_in_formula(&u));

    meaning_count = 0, needed_variables = NAMES, needed_gates = 0;
    count_copies((meaning){top.index, top.negated, {FREE, FREE, FREE}});
    if (f->n != needed_variables || (!drawn && f->gates != needed_gates))
        fail_msg("%lu variables and %lu gates for\n%s", f->n, f->gates, text);
    for (unsigned k = 0; k < 1U << NAMES && f->n <= MOST_VARIABLES; k++) {
        unsigned char values[MOST_VARIABLES] = {k & 1, k >> 1 & 1, k >> 2 & 1};
        if (plain_truth(f, values, NAMES) != value(top, k))
            fail_msg("the wrong truth at %u for\n%s", k, text);
    }
    assert_null(fault_in_round_trips(&u));
    prenex_clear(&u);
    free(text);
}

TEST(shared_gates_keep_their_truth_with_the_fewest_copies)
{
    random_seed(1);
    for (int trial = 0; trial < 1500; trial++)
        check_formula(random_formula(1 + trial % 9, false), false);
}

TEST(infix_terms_keep_their_truth_with_the_fewest_copies)
{
    random_seed(2);
    for (int trial = 0; trial < 1500; trial++)
        check_formula(random_formula(1 + trial % MOST_GATES, true), true);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shared_gates_keep_their_truth_with_the_fewest_copies),
        cmocka_unit_test(infix_terms_keep_their_truth_with_the_fewest_copies),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
