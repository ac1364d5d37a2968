/* A name that nothing binds is usually a slip of the pen, and would turn the answer in silence. */
#include "prenex/matrix.h"

#include <ctype.h>
#include <string.h>

/* Names are compared by this many bytes at most, so that the search stays linear in the text. */
enum { COMPARED_BYTES = 32 };

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* The same for characters that are easily taken for each other, such as l and 1, or x and X. */
static int look_of(char c)
{
    int lower = tolower((unsigned char)c);
    if (lower == 'l')
        return '1';
    if (lower == 'o')
        return '0';
    return lower;
}

static size_t cost_of_change(char a, char b)
{
    if (a == b)
        return 0;
    return look_of(a) == look_of(b) ? 1 : 2;
}

/* Levenshtein's distance, in which a character costs 2, but one that looks the same only 1. */
static size_t distance(const char *a, const char *b)
{
    size_t row[COMPARED_BYTES + 1];
    size_t width = strnlen(b, COMPARED_BYTES);
    for (size_t j = 0; j <= width; j++)
        row[j] = 2 * j;
    for (size_t i = 0; i < COMPARED_BYTES && a[i] != '\0'; i++) {
        size_t diagonal = row[0];
        row[0] += 2;
        for (size_t j = 0; j < width; j++) {
            size_t change = cost_of_change(a[i], b[j]);
            size_t best = least(diagonal + change, least(row[j], row[j + 1]) + 2);
            diagonal = row[j + 1];
            row[j + 1] = best;
        }
    }
    return row[width];
}

typedef struct {
    const circuit *c;
    int32_t unbound, nearest; /* nodes */
    size_t distance;
} search;

static void consider(search *s, int32_t candidate)
{
    const dictionary *names = &s->c->names;
    size_t d = distance(dictionary_key(names, node_of(s->c, s->unbound)->name),
                        dictionary_key(names, node_of(s->c, candidate)->name));
    if (d < s->distance || candidate == s->unbound) {
        s->distance = d;
        s->nearest = candidate;
    }
}

/* The bound variable, declared variable or gate whose name is most like that of `unbound`. */
static int32_t nearest_name(const circuit *c, const matrix *m, int32_t unbound)
{
    search s = {c, unbound, 0, SIZE_MAX};
    for (size_t i = 0; i < m->bound.count; i++)
        consider(&s, term_of(m, m->bound.at[i])->origin);
    for (size_t i = 0; i < m->declared.count; i++)
        consider(&s, term_of(m, m->declared.at[i])->origin);
    for (size_t i = 0; i < c->named.count; i++)
        if (node_of(c, c->named.at[i])->op != CIRCUIT_VARIABLE)
            consider(&s, c->named.at[i]);
    return s.nearest;
}

static void doubt_unbound(const circuit *c, const matrix *m)
{
    static const char reading[] = "take every free name as existential and outermost";
    operand use = m->undeclared.at[0];
    int32_t unbound = term_of(m, use.literal)->origin;
    int32_t nearest = nearest_name(c, m, unbound);
    if (nearest == unbound)
        doubt(c->r, use.where, reading,
              "%s is bound elsewhere, but no quantifier binds it here; widen that quantifier's "
              "scope, bind it again",
              circuit_quote(c, unbound).text);
    else
        doubt(c->r, use.where, reading,
              "no quantifier binds %s, and the nearest known name is %s; mend its spelling, bind "
              "it",
              circuit_quote(c, unbound).text, circuit_quote(c, nearest).text);
}

static void warn_of_free(const circuit *c, const matrix *m)
{
    size_t shown[FREE_NAMES_SHOWN];
    for (size_t i = 0; i < FREE_NAMES_SHOWN; i++)
        shown[i] = m->declared.count + i;
    warn_of_free_variables(c->r, m->undeclared.at[0].where, shown, m->undeclared.count);
}

void check_bindings(const circuit *c, const matrix *m)
{
    if (m->bound.count == 0)
        return;
    bool counting = c->r->options->counting;
    bool has_undeclared = m->undeclared.count > 0;
    if (counting && m->inner != NOWHERE)
        doubt(c->r, m->inner, "count over every variable of the prenex form",
              "count ignores quantifiers, so it cannot count the models of a formula with one "
              "inside it; bind each variable once, at the front");
    else if (counting && has_undeclared)
        doubt_mixed_count(c->r, m->undeclared.at[0].where);
    else if (counting && m->declared.count > 0)
        doubt_mixed_count(c->r, node_of(c, term_of(m, m->declared.at[0])->origin)->where);
    else if (has_undeclared && c->may_be_open)
        warn_of_free(c, m);
    else if (has_undeclared)
        doubt_unbound(c, m);
}
