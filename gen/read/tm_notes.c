/* Doubts and remarks about a Turing machine that may not do what its author meant. */
#include "read/tm_rules.h"

static quotation state_name(const machine *m, int32_t state)
{
    const char *name = dictionary_key(&m->states, (uint32_t)state);
    return quote(name, strlen(name));
}

/* Whether some chain of rules leads from the start to acceptance, whatever they read. A rule for
 * any state can follow the start, so it is filed under that. */
static bool can_accept(const machine *m)
{
    const qbfc_question *q = &m->r->question;
    pool *memory = &m->r->memory;
    size_t *first = pool_zeros(memory, m->states.entries.count, sizeof *first);
    size_t *next = pool_zeros(memory, q->rule_count + 1, sizeof *next);
    for (size_t i = 1; i <= q->rule_count; i++) {
        size_t *list = &first[q->rules[i - 1].state < 0 ? 0 : q->rules[i - 1].state];
        next[i] = *list;
        *list = i;
    }
    LIST(int32_t) open = {0};
    PUSH(memory, open, 0);
    while (open.count > 0) {
        int32_t state = open.at[--open.count];
        for (size_t i = first[state]; i != 0; i = next[i]) {
            if (q->rules[i - 1].next == QBFC_ACCEPT)
                return true;
            if (q->rules[i - 1].next >= 0)
                PUSH(memory, open, q->rules[i - 1].next);
        }
        first[state] = 0;
    }
    return false;
}

/* Returns whether the machine can take a first step. */
static bool note_states(const machine *m)
{
    reader *r = m->r;
    const qbfc_question *q = &r->question;
    bool *has_rule = pool_zeros(&r->memory, m->states.entries.count + 1, sizeof *has_rule);
    for (size_t i = 0; i < q->rule_count; i++)
        has_rule[q->rules[i].state + 1] = true;
    if (!has_rule[1] && has_rule[0])
        tell(r, REPORT_NOTE, m->first_line,
             "the machine starts in state %s, which has no rule of its own; name another with "
             "--start-state",
             state_name(m, 0).text);
    if (!has_rule[1] && !has_rule[0])
        doubt(r, m->first_line, "reject every input",
              "the machine starts in state %s, which has no rule; name another with --start-state",
              state_name(m, 0).text);
    for (size_t i = 0; i < m->rule_places.count; i++) {
        int32_t next = q->rules[i].next;
        if (next > 0 && !has_rule[next + 1]) {
            const char *lack = has_rule[0]
                                   ? "has no rule of its own and does not halt"
                                   : "has no rule and does not halt, so the machine rejects there";
            tell(r, REPORT_NOTE, m->rule_places.at[i],
                 "state %s %s; mend its spelling, or name it with --accept",
                 state_name(m, next).text, lack);
            break;
        }
    }
    return has_rule[0] || has_rule[1];
}

/* Whoever names the accepting states has also said which ones reject. */
static void note_near_miss(const machine *m)
{
    reader *r = m->r;
    place where = m->near_miss.where;
    quotation name = quote(r->source->text.at + where, m->near_miss.length);
    if (r->options->accepting_count > 0)
        tell(r, REPORT_NOTE, where,
             "%s rejects, since it is not among the accepting states; name it with --accept",
             name.text);
    else
        doubt(r, where, "reject there",
              "%s rejects, since it is not 'halt-accept'; mend its spelling, name the accepting "
              "states with --accept",
              name.text);
}

void machine_add_notes(const machine *m)
{
    reader *r = m->r;
    const input_options *options = r->options;
    const qbfc_question *q = &r->question;
    bool starts = note_states(m);
    if (m->near_miss.length > 0)
        note_near_miss(m);
    if (starts && !can_accept(m))
        doubt(r, NOWHERE, "reject every input", "no rule leads to %s",
              options->accepting_count > 0
                  ? "a state that --accept names; check its spelling"
                  : "'halt-accept'; name the accepting state with --accept");
    if (options->space != NULL && !options->endless && !qbfc_question_fits(q))
        tell(r, REPORT_NOTE, NOWHERE,
             "the input does not fit, so it is rejected; it needs --space %zu or more",
             q->input_length > 0 ? q->input_length : 1);
}
