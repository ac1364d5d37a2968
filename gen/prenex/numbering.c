/* Numbers and names the variables and gates of a matrix. Both follow the text, and not the walk
 * that made the matrix, so that a small edit moves little. */
#include "prenex/matrix.h"

#include <string.h>

enum { LONGEST_STEM = 40 };

typedef struct {
    uint32_t copies, parts;
} name_counters;

typedef struct {
    circuit *c;
    pool *memory;
    matrix m;
    int32_t *numbers;        /* by term */
    name_counters *counters; /* by the user's name */
    uint32_t *leads;         /* by term: the first name in it, or UNNAMED */
    uint32_t constant_parts, cut_names;
    int32_t count;
} numbering;

static uint32_t name_of(const numbering *l, const term *t)
{
    return node_of(l->c, t->origin)->name;
}

/* A long stem is cut short, or a name would cost its length again in every copy and part. */
static uint32_t name_after(numbering *l, uint32_t stem, const char *joint, uint32_t *counter)
{
    const char *whole = dictionary_key(&l->c->names, stem);
    char cut[LONGEST_STEM + 1];
    size_t length = strnlen(whole, LONGEST_STEM);
    if (whole[length] != '\0')
        counter = &l->cut_names;
    while ((whole[length] & 0xc0) == 0x80)
        length--;
    snprintf(cut, sizeof cut, "%.*s", (int)length, whole);
    return dictionary_add_numbered(&l->c->names, cut, joint, counter);
}

/* The first copy of x is x, and the next x_2. A shared term that has no name, and starts with x,
 * is x_part1. */
static uint32_t new_name(numbering *l, int32_t index)
{
    dictionary *names = &l->c->names;
    uint32_t name = name_of(l, term_of(&l->m, index));
    uint32_t lead = l->leads[index];
    if (name == UNNAMED && lead == UNNAMED)
        return dictionary_add_numbered(names, "constant", "_part", &l->constant_parts);
    if (name == UNNAMED)
        return name_after(l, lead, "_part", &l->counters[lead].parts);
    if (l->counters[name].copies > 0)
        return name_after(l, name, "_", &l->counters[name].copies);
    l->counters[name].copies = 1;
    return name;
}

static void number_term(numbering *l, int32_t index)
{
    uint32_t chosen = new_name(l, index);
    const char *name = dictionary_key(&l->c->names, chosen);
    add_name(l->c->r, name, strlen(name));
    l->numbers[index] = ++l->count;
    if (is_quantifier(term_of(&l->m, index)->op))
        qbfc_builder_variable(&l->c->r->builder, term_of(&l->m, index)->op);
}

static int by_place(const void *a, const void *b)
{
    const operand *x = a;
    const operand *y = b;
    if (x->where != y->where)
        return x->where < y->where ? -1 : 1;
    return x->literal - y->literal;
}

static void number_variables(numbering *l)
{
    matrix *m = &l->m;
    if (m->undeclared.count > 0)
        qsort(m->undeclared.at, m->undeclared.count, sizeof *m->undeclared.at, by_place);
    for (size_t i = 0; i < m->declared.count; i++)
        number_term(l, m->declared.at[i]);
    for (size_t i = 0; i < m->undeclared.count; i++)
        number_term(l, m->undeclared.at[i].literal);
    for (size_t i = 0; i < m->bound.count; i++)
        number_term(l, m->bound.at[i]);
    check_limits(l->c->r, NOWHERE);
    check_bindings(l->c, m);
}

static void find_leads(numbering *l)
{
    for (size_t index = 1; index < l->m.terms.count; index++) {
        const term *t = &l->m.terms.at[index];
        l->leads[index] = name_of(l, t);
        for (uint32_t i = 0; i < t->count && l->leads[index] == UNNAMED; i++)
            l->leads[index] = l->leads[abs(l->m.operands.at[t->first + i])];
    }
}

/* Where each term belongs: at its definition, or at the first one that needs it if that
 * is earlier. */
static place *find_places(const numbering *l)
{
    const matrix *m = &l->m;
    place *places = pool_resize(l->memory, NULL, m->terms.count, sizeof *places);
    for (size_t index = 0; index < m->terms.count; index++)
        places[index] = node_of(l->c, m->terms.at[index].origin)->where;
    for (size_t index = m->terms.count; index-- > 0;) {
        const term *t = &m->terms.at[index];
        for (uint32_t i = 0; i < t->count; i++) {
            place *needed = &places[abs(m->operands.at[t->first + i])];
            *needed = places[index] < *needed ? places[index] : *needed;
        }
    }
    return places;
}

/* The terms that get rows, in order: those with a name or several uses. */
static node_list choose_gates(const numbering *l)
{
    const matrix *m = &l->m;
    unsigned char *uses = pool_zeros(l->memory, m->terms.count, 1);
    for (size_t i = 0; i < m->operands.count; i++)
        if (uses[abs(m->operands.at[i])] < 2)
            uses[abs(m->operands.at[i])]++;

    place *places = find_places(l);
    LIST(operand) chosen = {0};
    for (int32_t index = 1; (size_t)index < m->terms.count; index++) {
        const term *t = term_of(m, index);
        if (!is_quantifier(t->op) &&
            (name_of(l, t) != UNNAMED || (uses[index] > 1 && t->count > 0)))
            PUSH(l->memory, chosen, (operand){index, places[index]});
    }
    pool_free(l->memory, places);
    if (chosen.count > 0)
        qsort(chosen.at, chosen.count, sizeof *chosen.at, by_place);
    node_list gates = {0};
    for (size_t i = 0; i < chosen.count; i++)
        PUSH(l->memory, gates, chosen.at[i].literal);
    pool_free(l->memory, chosen.at);
    return gates;
}

size_t circuit_prenex(circuit *c)
{
    numbering l = {.c = c, .memory = &c->r->memory};
    pull_quantifiers(&l.m, c);
    pool_free(l.memory, c->operands.at);
    c->operands.at = NULL;

    node_list gates = choose_gates(&l);
    l.numbers = pool_zeros(l.memory, l.m.terms.count, sizeof *l.numbers);
    l.leads = pool_zeros(l.memory, l.m.terms.count, sizeof *l.leads);
    l.counters = pool_zeros(l.memory, c->named.count, sizeof *l.counters);
    find_leads(&l);
    number_variables(&l);
    for (size_t i = 0; i < gates.count; i++)
        number_term(&l, gates.at[i]);
    write_rows(c->r, &l.m, &gates, l.numbers);
    return l.m.bound.count;
}
