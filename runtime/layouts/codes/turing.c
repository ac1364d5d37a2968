/* A question to a Turing machine: its rules, its input and its space, and their checks. */
#include "common/grow.h"
#include "layouts/codes/codes.h"

#include <stdlib.h>
#include <string.h>

void qbfc_question_init(qbfc_question *q)
{
    memset(q, 0, sizeof *q);
    q->states = q->symbols = 1;
    mpz_init(q->space);
}

void qbfc_question_clear(qbfc_question *q)
{
    free(q->rules);
    free(q->input);
    mpz_clear(q->space);
}

/* Raises a count of states or symbols so that it covers `number`. The wildcard and the two halting
 * states are negative, and need no place. */
static void turing_raise_count(qbfc_question *q, unsigned long *count, int32_t number)
{
    if (number >= QBFC_TURING_NAMES && q->status == QBFC_OK)
        q->status = QBFC_TOO_LARGE;
    if (number >= (long)*count)
        *count = (unsigned long)number + 1;
}

void qbfc_question_add_rule(qbfc_question *q, qbfc_rule rule)
{
    turing_raise_count(q, &q->states, rule.state);
    turing_raise_count(q, &q->states, rule.next);
    turing_raise_count(q, &q->symbols, rule.read);
    turing_raise_count(q, &q->symbols, rule.write);
    void *larger = qbfc_grow(&q->status, q->rules, q->rule_count, &q->rule_capacity, sizeof rule,
                             QBFC_TURING_LENGTH);
    if (larger == NULL)
        return;
    q->rules = (qbfc_rule *)larger;
    q->rules[q->rule_count++] = rule;
}

void qbfc_question_add_input(qbfc_question *q, int32_t symbol)
{
    turing_raise_count(q, &q->symbols, symbol);
    void *larger = qbfc_grow(&q->status, q->input, q->input_length, &q->input_capacity,
                             sizeof symbol, QBFC_TURING_LENGTH);
    if (larger == NULL)
        return;
    q->input = (int32_t *)larger;
    q->input[q->input_length++] = symbol;
}

int qbfc_rule_order(const void *a, const void *b)
{
    const qbfc_rule *x = (const qbfc_rule *)a;
    const qbfc_rule *y = (const qbfc_rule *)b;
    return x->state != y->state ? x->state - y->state : x->read - y->read;
}

int qbfc_question_finish(qbfc_question *q)
{
    if (q->rule_count > 0)
        qsort(q->rules, q->rule_count, sizeof *q->rules, qbfc_rule_order);
    for (size_t i = 1; i < q->rule_count && q->status == QBFC_OK; i++)
        if (qbfc_rule_order(&q->rules[i - 1], &q->rules[i]) == 0)
            q->status = QBFC_BAD_ARGUMENT;
    return q->status;
}

bool qbfc_question_fits(const qbfc_question *q)
{
    return mpz_sgn(q->space) > 0 && mpz_cmp_ui(q->space, q->input_length) >= 0;
}
