/* What the lines of a QDIMACS file mean: its header, its blocks of quantifiers and its clauses,
 * and whether they fit together. */
#include "read/cnf.h"

#include <stdlib.h>
#include <string.h>

void cnf_init(cnf *c, reader *r)
{
    *c = (cnf){.r = r, .header_place = NOWHERE, .first_line = NOWHERE};
    c->last_literal = NOWHERE;
    c->first_empty = NOWHERE;
    c->weights = NOWHERE;
    c->projection = NOWHERE;
    /* A slot has 4 bytes, so the array is about as large as the text. */
    c->small_count = r->source->text.count / 4 + 256;
    c->small_slots = pool_zeros(&r->memory, c->small_count, sizeof *c->small_slots);
    dictionary_init(&c->large_numbers, &r->memory);
}

static void note_line(cnf *c, place where)
{
    if (c->first_line == NOWHERE)
        c->first_line = where;
}

/* Zero for a variable that is new. */
static int32_t *slot_of(cnf *c, int32_t number)
{
    if ((size_t)number < c->small_count)
        return &c->small_slots[number];
    bool added;
    uint32_t index = dictionary_add(&c->large_numbers, &number, sizeof number, &added);
    if (added)
        PUSH(&c->r->memory, c->large_slots, 0);
    return &c->large_slots.at[index];
}

static int32_t add_variable(cnf *c, int32_t number, int quantifier, place where)
{
    if (c->variables.count == QBFC_MAX_VARIABLES)
        reject_past_limit(c->r, where, "variables", QBFC_MAX_VARIABLES);
    if (c->header_place != NOWHERE && number > c->header.variables &&
        c->largest <= c->header.variables)
        tell(c->r, REPORT_WARNING, where, "variable %d is above the %d that the header declares",
             number, c->header.variables);
    if (number > c->largest)
        c->largest = number;
    PUSH(&c->r->memory, c->variables, (cnf_variable){number, where, (unsigned char)quantifier});
    return (int32_t)c->variables.count;
}

void cnf_set_header(cnf *c, cnf_header header, place where)
{
    if (c->header_place != NOWHERE) {
        tell(c->r, REPORT_ERROR, where, "a second header; a file holds one formula");
        tell(c->r, REPORT_NOTE, c->header_place, "the first is here");
        give_up(c->r);
    }
    if (c->first_line != NOWHERE)
        reject(c->r, where, "the header must come before all quantifiers and clauses");
    if (c->r->options->counting && (unsigned long)header.variables > QBFC_MAX_VARIABLES)
        reject_past_limit(c->r, where, "variables to count over", QBFC_MAX_VARIABLES);
    c->header = header;
    c->header_place = where;
}

void cnf_open_block(cnf *c, int quantifier, place where)
{
    if (c->clauses > 0)
        reject(c->r, where, "a quantifier after a clause; move it above the first clause");
    note_line(c, where);
    c->quantifier = quantifier;
}

void cnf_quantify(cnf *c, int32_t variable, place where)
{
    int32_t *slot = slot_of(c, variable);
    if (*slot != 0) {
        const cnf_variable *first = &c->variables.at[*slot - 1];
        c->r->progress = where;
        tell(c->r, REPORT_ERROR, where, "variable %d is quantified twice", variable);
        tell(c->r, REPORT_NOTE, first->first_seen, "first quantified here, by '%c'",
             first->quantifier == QBFC_FORALL ? 'a' : 'e');
        give_up(c->r);
    }
    qbfc_assert(c->quantified == c->variables.count);
    *slot = add_variable(c, variable, c->quantifier, where);
    c->quantified++;
}

void cnf_add_literal(cnf *c, int32_t literal, place where)
{
    int32_t *slot = slot_of(c, abs(literal));
    if (*slot == 0) {
        note_line(c, where);
        *slot = add_variable(c, abs(literal), QBFC_EXISTS, where);
    }
    c->last_literal = where;
    qbfc_builder_word(&c->r->builder, literal < 0 ? -*slot : *slot);
}

void cnf_end_clause(cnf *c, place where)
{
    note_line(c, where);
    if (c->last_literal == NOWHERE && c->first_empty == NOWHERE)
        c->first_empty = where;
    c->last_literal = NOWHERE;
    qbfc_builder_word(&c->r->builder, QBFC_CLAUSE);
    check_limits(c->r, where);
    c->clauses++;
}

static bool has_line_end(const cnf *c, place from, place to)
{
    return memchr(c->r->source->text.at + from, '\n', to - from) != NULL;
}

/* Only a header that counts this clause, and a line end after it, show that it is whole. */
void cnf_end_open_clause(cnf *c, place start)
{
    reader *r = c->r;
    r->progress = token_place(r);
    bool is_counted = c->clauses + 1 == (size_t)c->header.clauses;
    if (!is_counted && (c->header_place == NOWHERE || has_line_end(c, start, c->last_literal)))
        reject(r, start,
               "this clause has no closing 0; end every clause with one, unless the file is cut "
               "short");
    if (is_counted && has_line_end(c, c->last_literal, (place)r->source->text.count))
        tell(r, REPORT_WARNING, start, "the last clause has no closing 0");
    else
        doubt(r, start, "take the clause as it stands",
              "the last clause has no closing 0, so the file may have been cut short; if it is "
              "whole, add the 0");
    cnf_end_clause(c, start);
}

static void check_header(cnf *c)
{
    reader *r = c->r;
    if (c->header_place == NOWHERE && c->first_line == NOWHERE)
        reject(r, token_place(r), "there is no formula, only comments");
    size_t declared = (size_t)c->header.clauses;
    const char *plural = declared == 1 ? "" : "s";
    int32_t variables = c->largest > c->header.variables ? c->largest : c->header.variables;
    if (c->clauses < declared)
        doubt(r, c->header_place, "read the clauses that are there",
              "the header declares %zu clause%s, but the file has %zu, so it may have been cut "
              "short; if it is whole, write 'p cnf %d %zu'",
              declared, plural, c->clauses, variables, c->clauses);
    else if (c->clauses > declared && c->first_empty != NOWHERE)
        doubt(r, c->first_empty, "keep the empty clause",
              "this 0 ends an empty clause, which makes the formula false, and no header counts "
              "it; delete the 0, or write 'p cnf %d %zu'",
              variables, c->clauses);
    else if (c->header_place == NOWHERE)
        tell(r, REPORT_WARNING, c->first_line,
             "the header is missing; add 'p cnf %d %zu' above this line", variables, c->clauses);
    else if (c->clauses > declared)
        tell(r, REPORT_WARNING, c->header_place,
             "the header declares %zu clause%s, but the file has %zu", declared, plural,
             c->clauses);
}

/* As model counters do: every number up to the header's, or up to the largest in use. */
static void add_implied_variables(cnf *c)
{
    int32_t last = c->largest > c->header.variables ? c->largest : c->header.variables;
    if ((unsigned long)last > QBFC_MAX_VARIABLES)
        reject_past_limit(c->r, c->variables.at[*slot_of(c, last) - 1].first_seen,
                          "variables to count over", QBFC_MAX_VARIABLES);
    bool *mentioned = pool_zeros(&c->r->memory, (size_t)last + 1, sizeof *mentioned);
    for (size_t i = 0; i < c->variables.count; i++)
        mentioned[c->variables.at[i].number] = true;
    for (int32_t number = 1; number <= last; number++)
        if (!mentioned[number])
            PUSH(&c->r->memory, c->variables, (cnf_variable){number, NOWHERE, QBFC_EXISTS});
}

/* The variables are 1, 2, ... by now. A projection onto all of them changes nothing. */
static void check_requests(cnf *c)
{
    if (c->weights != NOWHERE)
        doubt(c->r, c->weights, "count each model as 1",
              "the file asks for a weighted count, which qbfc does not compute; delete the "
              "weights");
    if (c->projection == NOWHERE)
        return;
    size_t last = c->variables.count;
    bool *shown = pool_zeros(&c->r->memory, last + 1, sizeof *shown);
    for (size_t i = 0; i < c->projected.count; i++)
        if ((size_t)c->projected.at[i] <= last)
            shown[c->projected.at[i]] = true;
    size_t left_out = 1;
    while (left_out <= last && shown[left_out])
        left_out++;
    if (left_out <= last)
        doubt(c->r, c->projection, "count over all the variables",
              "the file asks for a projected count without variable %zu, which qbfc does not "
              "compute; delete the projection",
              left_out);
}

static int by_number(const void *a, const void *b)
{
    return ((const cnf_variable *)a)->number - ((const cnf_variable *)b)->number;
}

/* Gives the variables first ... end - 1 their places in the prefix, and notes these by slot. */
static void declare(cnf *c, size_t first, size_t end, int32_t *final)
{
    for (size_t i = first; i < end; i++) {
        const cnf_variable *v = &c->variables.at[i];
        char digits[10];
        char *start = digits + sizeof digits;
        for (int32_t rest = v->number; rest > 0; rest /= 10)
            *--start = (char)('0' + rest % 10);
        add_name(c->r, start, (size_t)(digits + sizeof digits - start));
        int32_t number = qbfc_builder_variable(&c->r->builder, v->quantifier);
        if (v->first_seen != NOWHERE)
            final[*slot_of(c, v->number)] = number;
    }
}

static void warn_of_free(cnf *c, size_t used_free, place first_use)
{
    size_t shown[FREE_NAMES_SHOWN];
    size_t count = 0;
    for (size_t i = c->quantified; i < c->variables.count && count < FREE_NAMES_SHOWN; i++)
        if (c->variables.at[i].first_seen != NOWHERE)
            shown[count++] = i - c->quantified;
    warn_of_free_variables(c->r, first_use, shown, used_free);
}

void cnf_finish(cnf *c)
{
    check_header(c);
    size_t mentioned = c->variables.count;
    place first_free =
        mentioned > c->quantified ? c->variables.at[c->quantified].first_seen : NOWHERE;
    if (c->r->options->counting) {
        add_implied_variables(c);
        check_requests(c);
    }
    if (c->variables.count > c->quantified)
        qsort(c->variables.at + c->quantified, c->variables.count - c->quantified,
              sizeof *c->variables.at, by_number);

    int32_t *final = pool_zeros(&c->r->memory, mentioned + 1, sizeof *final);
    declare(c, c->quantified, c->variables.count, final);
    declare(c, 0, c->quantified, final);
    check_limits(c->r, NOWHERE);
    int32_t *words = c->r->builder.words;
    for (size_t i = 0; i < c->r->builder.formula.length; i++)
        words[i] = words[i] < 0 ? -final[-words[i]] : final[words[i]];
    if (c->quantified == 0 || first_free == NOWHERE)
        return;
    if (c->r->options->counting)
        doubt_mixed_count(c->r, first_free);
    else
        warn_of_free(c, mentioned - c->quantified, first_free);
}
