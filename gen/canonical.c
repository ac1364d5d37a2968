/* Every term gets a hash of what it computes: of its operator and its operands' hashes, or of a
 * variable's name. No order and no name below depends on anything else, so a change elsewhere in
 * the formula moves nothing. Two gates are merged only if their sorted rows are the same word for
 * word, so a clash of hashes could cost a quiet diff, but never the meaning. */
#include "prenex.h"

#include "dictionary.h"

#include <inttypes.h>

typedef struct {
    uint64_t hash;
    uint32_t level; /* the longest chain of gates that it reads */
    uint32_t need;  /* of the postfix stack */
    int64_t rank;   /* a variable's literal, in the order of the names; for the rest INT64_MAX */
    uint32_t node;
} trait;

typedef struct {
    trait of_root;
    size_t start, length; /* of its sorted words, which still have the old numbers */
    const int32_t *words;
    int32_t gate;       /* its old number, or 0 */
    const trait *known; /* the sorter's, since qsort passes no context */
} sorted_row;

typedef struct {
    const prenex *u;
    pool memory;
    tree t;
    LIST(trait) traits, operands;
    LIST(int32_t) words, tasks;
    LIST(sorted_row) rows;
    trait *known;         /* by old number */
    int32_t *same;        /* by old number: the first gate that is equal to it */
    dictionary bodies;    /* of the gates */
    LIST(int32_t) firsts; /* by body */
    qbfc_builder builder;
    LIST(char) spellings;
    LIST(size_t) names;
} sorter;

/* The finalizer of splitmix64. */
static uint64_t mix(uint64_t hash, uint64_t more)
{
    uint64_t x = hash + more + 0x9e3779b97f4a7c15;
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
    x = (x ^ x >> 27) * 0x94d049bb133111eb;
    return x ^ x >> 31;
}

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

/* The operand that needs the most stack goes first, which keeps the whole within QBFC_DEPTH. */
static int operand_order(const void *first, const void *second)
{
    const trait *a = first;
    const trait *b = second;
    return a->need != b->need   ? ORDER(b->need, a->need)
           : a->rank != b->rank ? ORDER(a->rank, b->rank)
                                : ORDER(a->hash, b->hash);
}

static trait literal_trait(sorter *s, tree_node *node)
{
    node->number = s->same[node->number];
    trait x = s->known[node->number];
    x.rank += x.rank != INT64_MAX && node->negated;
    return x;
}

static trait operator_trait(sorter *s, tree_node *node)
{
    trait x = {(uint64_t)node->op, 0, 1, INT64_MAX, 0};
    s->operands.count = 0;
    for (uint32_t i = node->first; i != 0; i = s->t.nodes.at[i].next)
        PUSH(&s->memory, s->operands, s->traits.at[i]);
    if (node->op != QBFC_ITE && s->operands.count > 0)
        qsort(s->operands.at, s->operands.count, sizeof x, operand_order);
    uint32_t *link = &node->first;
    for (uint32_t i = 0; i < s->operands.count; i++) {
        trait operand = s->operands.at[i];
        uint32_t need = operand.need + (node->op == QBFC_ITE ? i : i > 0);
        x.hash = mix(x.hash, operand.hash);
        x.level = operand.level > x.level ? operand.level : x.level;
        x.need = need > x.need ? need : x.need;
        *link = operand.node;
        link = &s->t.nodes.at[operand.node].next;
    }
    *link = 0;
    return x;
}

static int32_t word_of_leaf(const tree_node *leaf)
{
    if (leaf->op == QBFC_TRUE)
        return leaf->negated ? QBFC_FALSE : QBFC_TRUE;
    return leaf->negated ? -leaf->number : leaf->number;
}

/* A task is a word, or minus a node. Its parts are pushed in order, and then turned round. */
static void put_term(sorter *s)
{
    PUSH(&s->memory, s->tasks, -(int32_t)s->t.root);
    while (s->tasks.count > 0) {
        int32_t task = s->tasks.at[--s->tasks.count];
        if (task >= 0) {
            PUSH(&s->memory, s->words, task);
            continue;
        }
        const tree_node *node = &s->t.nodes.at[-task];
        if (node->first == 0) {
            PUSH(&s->memory, s->words, word_of_leaf(node));
            continue;
        }
        size_t low = s->tasks.count;
        for (uint32_t i = node->first; i != 0; i = s->t.nodes.at[i].next) {
            PUSH(&s->memory, s->tasks, -(int32_t)i);
            if (node->op == QBFC_ITE ? s->t.nodes.at[i].next == 0 : i != node->first)
                PUSH(&s->memory, s->tasks, node->op);
        }
        if (node->negated)
            PUSH(&s->memory, s->tasks, QBFC_NOT);
        for (size_t high = s->tasks.count - 1; low < high; low++, high--) {
            int32_t swapped = s->tasks.at[low];
            s->tasks.at[low] = s->tasks.at[high];
            s->tasks.at[high] = swapped;
        }
    }
}

static int32_t end_of_row(bool is_gate, bool is_list, int32_t op)
{
    if (!is_list)
        return is_gate ? QBFC_GATE : QBFC_ASSERT;
    if (!is_gate)
        return QBFC_CLAUSE;
    return op == QBFC_AND ? QBFC_ALL : QBFC_ANY;
}

/* A row of literals under one operator becomes a list, so that a clause stays a clause. */
static void put_row(sorter *s, size_t start)
{
    put_term(s);
    int32_t op = s->t.nodes.at[s->t.root].op;
    int32_t *row = s->words.at + start;
    size_t length = s->words.count - start;
    size_t literals = 0;
    bool list = op == TREE_LITERAL || op == QBFC_OR || (op == QBFC_AND && s->t.is_gate);
    for (size_t i = 0; i < length; i++)
        list &= qbfc_is_literal(row[i]) || row[i] == op;
    for (size_t i = 0; list && i < length; i++)
        if (qbfc_is_literal(row[i]))
            row[literals++] = row[i];
    s->words.count = start + (list ? literals : length);
    PUSH(&s->memory, s->words, end_of_row(s->t.is_gate, list, op));
}

static void sort_row(sorter *s, int32_t gate)
{
    s->traits.count = 0;
    for (uint32_t i = 0; i < s->t.nodes.count; i++) {
        tree_node *node = &s->t.nodes.at[i];
        trait x = node->op == TREE_MERGED    ? (trait){0}
                  : node->op == TREE_LITERAL ? literal_trait(s, node)
                                             : operator_trait(s, node);
        x.hash = mix(x.hash, node->negated);
        x.node = i;
        PUSH(&s->memory, s->traits, x);
    }
    sorted_row row = {s->traits.at[s->t.root], s->words.count, 0, NULL, gate, NULL};
    qbfc_assert(row.of_root.need <= QBFC_DEPTH);
    put_row(s, row.start);
    row.length = s->words.count - row.start;
    bool added = true;
    if (gate != 0) {
        uint32_t body =
            dictionary_add(&s->bodies, s->words.at + row.start, row.length * sizeof gate, &added);
        if (added)
            PUSH(&s->memory, s->firsts, gate);
        s->same[gate] = s->firsts.at[body];
        s->known[gate] = (trait){row.of_root.hash, row.of_root.level + 1, 1, INT64_MAX, 0};
    }
    if (added)
        PUSH(&s->memory, s->rows, row);
}

/* Of a row that reads no gate. Operators come before all literals. */
static int64_t word_rank(const sorted_row *row, size_t i)
{
    int32_t word = row->words[i];
    return qbfc_is_literal(word) ? 1 + row->known[abs(word)].rank + (word < 0) : -word;
}

/* Gates come first, by level, so that each follows those it reads. Rows that read no gate are
 * sorted word by word, and the others by their hash. */
static int row_order(const void *first, const void *second)
{
    const sorted_row *a = first;
    const sorted_row *b = second;
    if ((a->gate == 0) != (b->gate == 0) || a->of_root.level != b->of_root.level)
        return (a->gate == 0) != (b->gate == 0) ? ORDER(b->gate, a->gate)
                                                : ORDER(a->of_root.level, b->of_root.level);
    for (size_t i = 0; a->of_root.level == 0 && i < a->length && i < b->length; i++) {
        int64_t x = word_rank(a, i);
        int64_t y = word_rank(b, i);
        if (x != y)
            return ORDER(x, y);
    }
    return ORDER(a->of_root.hash, b->of_root.hash);
}

static void keep_name(sorter *s, dictionary *taken, const char *name)
{
    bool added;
    uint32_t key = dictionary_add(taken, name, strlen(name), &added);
    uint32_t clashes = 1;
    name = dictionary_key(taken, added ? key : dictionary_add_numbered(taken, name, "_", &clashes));
    PUSH(&s->memory, s->names, s->spellings.count);
    do
        PUSH(&s->memory, s->spellings, *name);
    while (*name++ != '\0');
}

/* By now, `same` turns an old number into a new one. */
static int32_t renumbered(const sorter *s, int32_t word)
{
    if (!qbfc_is_literal(word))
        return word;
    return word < 0 ? -s->same[-word] : s->same[word];
}

static void rebuild(sorter *s, const qbfc_formula *f)
{
    dictionary taken;
    dictionary_init(&taken, &s->memory);
    for (int32_t v = 1; (unsigned long)v <= f->n; v++) {
        qbfc_builder_variable(&s->builder, f->quantifiers[v - 1]);
        keep_name(s, &taken, prenex_name(s->u, v));
    }
    for (qbfc_quantifier_run run = QBFC_BEFORE_RUNS; qbfc_next_run(f, &run);)
        if (run.quantifier == QBFC_AT_LEAST)
            qbfc_builder_count(&s->builder, run.count, (size_t)run.digits);
    for (const sorted_row *row = s->rows.at; row < s->rows.at + s->rows.count; row++) {
        int32_t number = 0;
        for (const int32_t *w = row->words; w < row->words + row->length; w++)
            number = qbfc_builder_word(&s->builder, renumbered(s, *w));
        if (row->gate != 0) {
            char name[20];
            snprintf(name, sizeof name, "g%016" PRIx64, row->of_root.hash);
            keep_name(s, &taken, name);
            s->same[row->gate] = number;
        }
    }
}

typedef struct {
    const char *name;
    int32_t number;
} named_variable;

/* Shorter names come first, so that x2 comes before x10. */
static int name_order(const void *first, const void *second)
{
    const char *a = ((const named_variable *)first)->name;
    const char *b = ((const named_variable *)second)->name;
    return strlen(a) != strlen(b) ? ORDER(strlen(a), strlen(b)) : strcmp(a, b);
}

static void rank_variables(sorter *s, size_t n)
{
    named_variable *sorted = pool_zeros(&s->memory, n + 1, sizeof *sorted);
    for (size_t i = 0; i < n; i++)
        sorted[i] = (named_variable){prenex_name(s->u, (int32_t)i + 1), (int32_t)i + 1};
    qsort(sorted, n, sizeof *sorted, name_order);
    for (size_t i = 0; i < n; i++) {
        int32_t number = sorted[i].number;
        s->same[number] = number;
        s->known[number] = (trait){0, 0, 1, 2 * (int64_t)i, 0};
        for (const char *c = sorted[i].name; *c != '\0'; c++)
            s->known[number].hash = mix(s->known[number].hash, (unsigned char)*c);
    }
    pool_free(&s->memory, sorted);
}

static void sort_all(void *context)
{
    sorter *s = context;
    const qbfc_formula *f = &s->u->builder.formula;
    s->known = pool_zeros(&s->memory, f->n + f->gates + 1, sizeof *s->known);
    s->same = pool_zeros(&s->memory, f->n + f->gates + 1, sizeof *s->same);
    dictionary_init(&s->bodies, &s->memory);
    RESERVE(&s->memory, s->rows, 1);
    RESERVE(&s->memory, s->spellings, 1);
    RESERVE(&s->memory, s->names, 1);
    rank_variables(s, f->n);
    int32_t number = (int32_t)f->n;
    for (qbfc_psi_row row = QBFC_BEFORE_ROWS; qbfc_next_row(f, &row);) {
        tree_of_row(&s->t, &s->memory, &row);
        sort_row(s, s->t.is_gate ? ++number : 0);
    }
    for (size_t i = 0; i < s->rows.count; i++) {
        s->rows.at[i].words = s->words.at + s->rows.at[i].start;
        s->rows.at[i].known = s->known;
    }
    qsort(s->rows.at, s->rows.count, sizeof *s->rows.at, row_order);
    rebuild(s, f);
}

int make_canonical(prenex *u)
{
    sorter s = {.u = u};
    qbfc_builder_init(&s.builder);
    int status = pool_run(&s.memory, sort_all, &s) ? s.builder.status : QBFC_NO_MEMORY;
    prenex sorted;
    if (status == QBFC_OK &&
        !prenex_take(&sorted, &s.builder, &s.memory, s.spellings.at, s.names.at))
        status = QBFC_NO_MEMORY;
    if (status == QBFC_OK) {
        sorted.is_from_dimacs = u->is_from_dimacs;
        prenex_clear(u);
        *u = sorted;
    }
    qbfc_builder_clear(&s.builder);
    pool_clear(&s.memory);
    return status;
}
