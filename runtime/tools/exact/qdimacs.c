/* A formula as QDIMACS, for outside solvers. Only here are Tseitin variables added. */
#include "tools/exact/exact.h"

#include "layouts/codes/codes.h"

#include <stdlib.h>
#include <string.h>

enum { DIMACS_USED = 1, DIMACS_POSITIVE = 2, DIMACS_NEGATIVE = 4 };

/* The clauses are made twice: first with no stream, to count them for the header. */
typedef struct {
    FILE *out;
    const qbfc_formula *f;
    const int32_t *numbers;
    int32_t *gates; /* the literal that stands for each */
    int32_t last;   /* the largest number in use */
    unsigned long clauses;
    unsigned char *marks; /* by number */
    int32_t *clause;      /* the open one, with room for the longest */
    size_t length;
    int32_t *literals; /* scratch space for those of one term */
    bool holds;        /* it has a variable both ways */
    size_t buffered;
    char buffer[4096];
} dimacs_writer;

static void dimacs_flush(dimacs_writer *w)
{
    fwrite(w->buffer, 1, w->buffered, w->out);
    w->buffered = 0;
}

/* Writes a literal, or the 0 that ends a line. */
static void dimacs_print(dimacs_writer *w, int32_t literal)
{
    if (w->out == NULL)
        return;
    char text[12];
    char *start = text + sizeof text;
    *--start = literal == 0 ? '\n' : ' ';
    int32_t rest = abs(literal);
    do
        *--start = (char)('0' + rest % 10);
    while ((rest /= 10) > 0);
    if (literal < 0)
        *--start = '-';
    size_t length = (size_t)(text + sizeof text - start);
    if (w->buffered + length > sizeof w->buffer)
        dimacs_flush(w);
    memcpy(w->buffer + w->buffered, start, length);
    w->buffered += length;
}

/* Adds a literal to the open clause, or with 0 ends it. One that always holds is left out. */
static void dimacs_put(dimacs_writer *w, int32_t literal)
{
    if (literal != 0) {
        unsigned char *marks = &w->marks[abs(literal)];
        int own = literal > 0 ? DIMACS_POSITIVE : DIMACS_NEGATIVE;
        if (!(*marks & own))
            w->clause[w->length++] = literal;
        *marks = (unsigned char)(*marks | own);
        w->holds |= (*marks | DIMACS_USED) == (DIMACS_USED | DIMACS_POSITIVE | DIMACS_NEGATIVE);
        return;
    }
    for (size_t i = 0; i < w->length; i++) {
        unsigned char *marks = &w->marks[abs(w->clause[i])];
        *marks = w->holds ? *marks & DIMACS_USED : (int)DIMACS_USED;
        if (!w->holds)
            dimacs_print(w, w->clause[i]);
    }
    if (!w->holds)
        dimacs_print(w, 0);
    w->clauses += !w->holds;
    w->length = 0;
    w->holds = false;
}

/* A clause of those of a, b, c that are not 0. */
static void dimacs_clause(dimacs_writer *w, int32_t a, int32_t b, int32_t c)
{
    dimacs_put(w, a);
    if (b != 0)
        dimacs_put(w, b);
    if (c != 0)
        dimacs_put(w, c);
    dimacs_put(w, 0);
}

static int32_t dimacs_literal(const dimacs_writer *w, int32_t word)
{
    qbfc_assert(qbfc_is_literal(word));
    int32_t v = abs(word);
    int32_t n = (int32_t)w->f->n;
    int32_t literal = v;
    if (v > n)
        literal = w->gates[v - n - 1];
    else if (w->numbers != NULL)
        literal = w->numbers[v - 1];
    return word < 0 ? -literal : literal;
}

/* A new variable for the conjunction of the literals, each times `sign`. */
static int32_t dimacs_all(dimacs_writer *w, const int32_t *words, size_t count, int sign)
{
    int32_t x = ++w->last;
    for (size_t i = 0; i < count; i++)
        dimacs_clause(w, -x, sign * dimacs_literal(w, words[i]), 0);
    for (size_t i = 0; i < count; i++)
        dimacs_put(w, -sign * dimacs_literal(w, words[i]));
    dimacs_clause(w, x, 0, 0);
    return x;
}

static int32_t dimacs_and(dimacs_writer *w, int32_t a, int32_t b)
{
    int32_t x = ++w->last;
    dimacs_clause(w, -x, a, 0);
    dimacs_clause(w, -x, b, 0);
    dimacs_clause(w, -a, -b, x);
    return x;
}

static int32_t dimacs_ite(dimacs_writer *w, int32_t condition, int32_t then, int32_t otherwise)
{
    int32_t x = ++w->last;
    dimacs_clause(w, -condition, -then, x);
    dimacs_clause(w, -condition, then, -x);
    dimacs_clause(w, condition, -otherwise, x);
    dimacs_clause(w, condition, otherwise, -x);
    return x;
}

static int32_t dimacs_operator(dimacs_writer *w, int32_t word, const int32_t *x)
{
    switch (word) {
    case QBFC_FALSE: return -dimacs_all(w, NULL, 0, 1);
    case QBFC_TRUE: return dimacs_all(w, NULL, 0, 1);
    case QBFC_NOT: return -x[0];
    case QBFC_AND: return dimacs_and(w, x[0], x[1]);
    case QBFC_OR: return -dimacs_and(w, -x[0], -x[1]);
    case QBFC_IMPLIES: return -dimacs_and(w, x[0], -x[1]);
    case QBFC_IMPLIED: return -dimacs_and(w, -x[0], x[1]);
    case QBFC_XOR: return dimacs_ite(w, x[0], -x[1], x[1]);
    case QBFC_IFF: return dimacs_ite(w, x[0], x[1], -x[1]);
    default: return dimacs_ite(w, x[0], x[1], x[2]);
    }
}

static int32_t dimacs_term(dimacs_writer *w, const int32_t *words, size_t count)
{
    int32_t stack[QBFC_DEPTH] = {0};
    int depth = 0;
    for (size_t i = 0; i < count; i++, depth++) {
        qbfc_assert(depth <= QBFC_DEPTH);
        if (qbfc_is_literal(words[i])) {
            stack[depth] = dimacs_literal(w, words[i]);
        } else {
            depth -= qbfc_arity(words[i]);
            stack[depth] = dimacs_operator(w, words[i], stack + depth);
        }
    }
    qbfc_assert(depth == 1);
    return stack[0];
}

/* Tells which operands of an operator are negated, if it acts as a disjunction. `sign` is -1 where
 * the operator stands under an odd number of negations, and else 1. */
static bool dimacs_is_disjunction(int32_t word, int sign, int operand_signs[2])
{
    operand_signs[0] = word == QBFC_IMPLIES ? -sign : sign;
    operand_signs[1] = word == QBFC_IMPLIED ? -sign : sign;
    if (sign < 0)
        return word == QBFC_AND;
    return word == QBFC_OR || word == QBFC_IMPLIES || word == QBFC_IMPLIED;
}

/* If a term is a clause, this stores its literals in w->literals, last first, and returns their
 * number. Otherwise it returns 0. Read backwards, postfix has each operator before its operands. */
static size_t dimacs_find_literals(dimacs_writer *w, const int32_t *words, size_t count)
{
    int signs[QBFC_DEPTH + 1] = {1}; /* of the subterms that are still to come */
    size_t pending = 1;
    size_t found = 0;
    for (size_t i = count; i-- > 0;) {
        qbfc_assert(pending >= 1 && pending <= QBFC_DEPTH);
        int sign = signs[--pending];
        if (qbfc_is_literal(words[i]))
            w->literals[found++] = sign * dimacs_literal(w, words[i]);
        else if (words[i] == QBFC_NOT)
            signs[pending++] = -sign;
        else if (dimacs_is_disjunction(words[i], sign, signs + pending))
            pending += 2;
        else
            return 0;
    }
    return found;
}

static void dimacs_require(dimacs_writer *w, const int32_t *words, size_t count)
{
    size_t found = dimacs_find_literals(w, words, count);
    if (found == 0)
        dimacs_put(w, dimacs_term(w, words, count));
    while (found > 0)
        dimacs_put(w, w->literals[--found]);
    dimacs_put(w, 0);
}

static void dimacs_matrix(dimacs_writer *w, const unsigned char *values, unsigned long fixed)
{
    for (unsigned long v = 1; v <= fixed; v++)
        dimacs_clause(w, dimacs_literal(w, values[v - 1] ? (int32_t)v : -(int32_t)v), 0, 0);
    int32_t *gate = w->gates;
    for (qbfc_psi_row each = QBFC_BEFORE_ROWS; qbfc_next_row(w->f, &each);) {
        const int32_t *row = each.words;
        size_t count = each.count;
        switch (each.end) {
        case QBFC_ALL: *gate++ = dimacs_all(w, row, count, 1); break;
        case QBFC_ANY: *gate++ = -dimacs_all(w, row, count, -1); break;
        case QBFC_GATE: *gate++ = dimacs_term(w, row, count); break;
        case QBFC_ASSERT: dimacs_require(w, row, count); break;
        default:
            if (count == 0)
                dimacs_put(w, -dimacs_all(w, NULL, 0, 1));
            for (size_t i = 0; i < count; i++)
                dimacs_put(w, dimacs_literal(w, row[i]));
            dimacs_put(w, 0);
        }
    }
}

/* Goes on with the open block if it has this quantifier. *open is -1 before the first. */
static void dimacs_quantify(dimacs_writer *w, int *open, int quantifier, int32_t variable)
{
    if (!(w->marks[variable] & DIMACS_USED))
        return;
    if (quantifier != *open && w->out != NULL) {
        if (*open >= 0)
            dimacs_print(w, 0);
        dimacs_flush(w);
        fputs(quantifier == QBFC_FORALL ? "a " : "e ", w->out);
    }
    *open = quantifier;
    dimacs_print(w, variable);
}

/* A fixed variable is existential, and held by a unit clause. Tseitin's are functions of the rest,
 * so they are existential and innermost. Returns the innermost quantifier, or -1. */
static int dimacs_prefix(dimacs_writer *w, unsigned long fixed, int32_t largest)
{
    int open = -1;
    for (unsigned long v = 1; v <= w->f->n; v++)
        dimacs_quantify(w, &open, v <= fixed ? (int)QBFC_EXISTS : w->f->quantifiers[v - 1],
                        dimacs_literal(w, (int32_t)v));
    for (int32_t x = largest; x < w->last;)
        dimacs_quantify(w, &open, QBFC_EXISTS, ++x);
    if (open >= 0)
        dimacs_print(w, 0);
    return open;
}

static void dimacs_write(dimacs_writer *w, FILE *out, const unsigned char *values,
                         unsigned long fixed, int32_t largest)
{
    w->last = largest;
    dimacs_matrix(w, values, fixed);
    bool padded = dimacs_prefix(w, fixed, largest) != QBFC_EXISTS;
    if (padded)
        dimacs_all(w, NULL, 0, 1);

    fprintf(out, "p cnf %ld %lu\n", (long)w->last, w->clauses);
    w->out = out;
    dimacs_prefix(w, fixed, largest);
    w->last = largest;
    dimacs_matrix(w, values, fixed);
    if (padded)
        dimacs_all(w, NULL, 0, 1);
    dimacs_flush(w);
}

int qbfc_write_qdimacs(FILE *out, const qbfc_formula *f, const unsigned char *values,
                       unsigned long fixed, const int32_t *numbers)
{
    qbfc_assert(fixed <= f->n);
    int32_t largest = numbers == NULL ? (int32_t)f->n : 0;
    for (unsigned long v = 0; numbers != NULL && v < f->n; v++)
        largest = numbers[v] > largest ? numbers[v] : largest;
    /* No word gives rise to more than one new variable. */
    if (f->length >= (size_t)(INT32_MAX - largest))
        return QBFC_TOO_LARGE;

    dimacs_writer w;
    memset(&w, 0, sizeof w);
    w.f = f;
    w.numbers = numbers;
    w.gates = (int32_t *)calloc(f->gates + 1, sizeof *w.gates);
    w.marks = (unsigned char *)calloc((size_t)largest + f->length + 2, 1);
    w.clause = (int32_t *)calloc(f->length + 4, sizeof *w.clause);
    w.literals = (int32_t *)calloc(f->length + 1, sizeof *w.literals);
    bool has_room = w.gates != NULL && w.marks != NULL && w.clause != NULL && w.literals != NULL;
    if (has_room)
        dimacs_write(&w, out, values, fixed, largest);
    free(w.gates);
    free(w.marks);
    free(w.clause);
    free(w.literals);
    return has_room ? QBFC_OK : QBFC_NO_MEMORY;
}
