#include "strict.h"

#include <search.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static bool skip(const char **at, const char *word)
{
    bool found = strncmp(*at, word, strlen(word)) == 0;
    *at += found ? strlen(word) : 0;
    return found;
}

static long number(const char **at)
{
    char *end;
    long value = strtol(*at, &end, 10);
    *at = end;
    return value;
}

/* seen[v] is -1 once v is quantified, and then the number of the last clause that had it. */
static const char *qdimacs_lines(const char *at, long *seen, long variables, long clauses)
{
    char last = 0;
    for (long size; *at == 'e' || *at == 'a';) {
        if (*at == last)
            return "two blocks in a row have one quantifier";
        last = *at++;
        size = 0;
        for (long v; (v = number(&at)) != 0; size++) {
            if (v < 0 || v > variables || seen[v] != 0)
                return "a variable is out of range, or quantified twice";
            seen[v] = -1;
        }
        if (size == 0 || !skip(&at, "\n"))
            return "a block is empty, or not a line";
    }
    if (last != 'e' || clauses == 0)
        return "the innermost block is not existential, or the matrix is empty";
    for (long clause = 1, size = 0; clause <= clauses; clause++, size = 0) {
        for (long v; (v = labs(number(&at))) != 0; size++) {
            if (v > variables || seen[v] == 0 || seen[v] == clause)
                return "a variable is free, or twice in a clause";
            seen[v] = clause;
        }
        if (size == 0 || !skip(&at, "\n"))
            return "a clause is empty, or not a line";
    }
    for (long v = 1; v <= variables; v++)
        if (seen[v] < 0)
            return "a variable is not used";
    return *at == '\0' ? NULL : "the header has the wrong number of clauses";
}

const char *fault_in_qdimacs(const char *text)
{
    if (!skip(&text, "p cnf "))
        return "no header";
    long variables = number(&text), clauses = number(&text);
    long *seen = calloc((size_t)variables + 1, sizeof *seen);
    const char *fault =
        skip(&text, "\n") ? qdimacs_lines(text, seen, variables, clauses) : "a bad header";
    free(seen);
    return fault;
}

typedef struct {
    const char *at;
    long largest; /* name, in the cleansed form; else 0 */
    void *known;  /* a tree of the places where names were defined */
} qcir_text;

static size_t name_length(const char *name)
{
    return strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_");
}

static int by_name(const void *a, const void *b)
{
    size_t length = name_length(a);
    return length != name_length(b) ? (length < name_length(b) ? -1 : 1) : memcmp(a, b, length);
}

static bool define(qcir_text *q, const char *name)
{
    const char *end = name;
    long value = number(&end);
    bool fits =
        q->largest == 0 || (end == name + name_length(name) && value >= 1 && value <= q->largest);
    return name_length(name) > 0 && fits &&
           *(const char **)tsearch(name, &q->known, by_name) == name;
}

/* Returns how many there were, or -1. */
static long read_list(qcir_text *q, bool defines)
{
    long count = 0;
    for (; !skip(&q->at, ")\n"); count++, q->at += name_length(q->at)) {
        if (count > 0 && !skip(&q->at, ", "))
            return -1;
        if (!defines)
            skip(&q->at, "-");
        if (defines ? !define(q, q->at) : tfind(q->at, &q->known, by_name) == NULL)
            return -1;
    }
    return count;
}

static const char *qcir_lines(qcir_text *q)
{
    while (skip(&q->at, "exists(") || skip(&q->at, "forall("))
        if (read_list(q, true) < 1)
            return "a block is empty, or has a bad or repeated name";
    if (!skip(&q->at, "output("))
        return "no output";
    const char *output = q->at;
    q->at += name_length(q->at);
    if (!skip(&q->at, ")\n") || tfind(output, &q->known, by_name) != NULL)
        return "the output is no gate";
    while (*q->at != '\0') {
        const char *gate = q->at;
        q->at += name_length(gate);
        long wanted = skip(&q->at, " = and(") || skip(&q->at, " = or(") ? 0
                      : skip(&q->at, " = xor(")                         ? 2
                      : skip(&q->at, " = ite(")                         ? 3
                                                                        : -1;
        long count = wanted < 0 || (wanted > 0 && q->largest > 0) ? -1 : read_list(q, false);
        if (count < 0 || (wanted > 0 && count != wanted) || !define(q, gate))
            return "a gate has a bad type, name or operand";
    }
    return tfind(output, &q->known, by_name) != NULL ? NULL : "the output is not defined";
}

const char *fault_in_qcir(const char *text)
{
    qcir_text q = {text, 0, NULL};
    if (!skip(&q.at, "#QCIR-G14"))
        return "no header";
    q.largest = *q.at == ' ' ? number(&q.at) : 0;
    const char *fault = skip(&q.at, "\n") ? qcir_lines(&q) : "a bad header";
    while (q.known != NULL)
        tdelete(*(void **)q.known, &q.known, by_name);
    return fault;
}
