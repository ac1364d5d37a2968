/* What the rules of a Turing machine mean. They go straight into the reader's question. */
#include "read/tm_rules.h"

#include "tools/system/system.h"

#include <string.h>
#include <strings.h>

void machine_init(machine *m, reader *r)
{
    bool added;
    *m = (machine){.r = r, .first_line = NOWHERE};
    qbfc_question_init(&r->question);
    r->is_machine = true;
    dictionary_init(&m->states, &r->memory);
    dictionary_init(&m->symbols, &r->memory);
    dictionary_init(&m->rules, &r->memory);
    const char *start = r->options->start_state != NULL ? r->options->start_state : "0";
    dictionary_add(&m->states, start, strlen(start), &added);
    dictionary_add(&m->symbols, "_", 1, &added);
}

static const char *text_of(const machine *m, machine_field field)
{
    return (const char *)m->r->source->text.at + field.where;
}

static int32_t number_of(machine *m, dictionary *names, machine_field field)
{
    bool added;
    if (field.length == 1 && *text_of(m, field) == '*')
        return QBFC_WILDCARD;
    uint32_t number = dictionary_add(names, text_of(m, field), field.length, &added);
    if (number >= QBFC_TURING_NAMES)
        reject_past_limit(m->r, field.where, "states", QBFC_TURING_NAMES);
    return (int32_t)number;
}

static bool starts_with(const machine *m, machine_field field, const char *start)
{
    return field.length >= strlen(start) &&
           strncasecmp(text_of(m, field), start, strlen(start)) == 0;
}

static bool ends_with_bang(const machine *m, machine_field field)
{
    return field.length > 1 && text_of(m, field)[field.length - 1] == '!';
}

/* QBFC_ACCEPT, QBFC_REJECT, or 0 for a state that goes on. */
static int32_t verdict_of(const input_options *options, const char *name, size_t length)
{
    for (size_t i = 0; i < options->accepting_count; i++)
        if (strlen(options->accepting[i]) == length &&
            memcmp(options->accepting[i], name, length) == 0)
            return QBFC_ACCEPT;
    if (options->accepting_count == 0 && length == strlen("halt-accept") &&
        strncasecmp(name, "halt-accept", length) == 0)
        return QBFC_ACCEPT;
    return length >= 4 && strncasecmp(name, "halt", 4) == 0 ? QBFC_REJECT : 0;
}

/* Whether "halt" is followed by an a, and then by three letters of "ccept" in order. Two are enough
 * in a name that is no longer than "halt-acc". */
static bool resembles_accept(const char *name, size_t length)
{
    size_t found = 0;
    const char *rest = "ccept";
    for (size_t i = 4; i < length; i++) {
        const char *letter = strchr(found == 0 ? "a" : rest, name[i] | ' ');
        if (letter != NULL && found++ > 0)
            rest = letter + 1;
    }
    return found >= 4 || (found == 3 && length <= strlen("halt-acc"));
}

static int32_t next_state(machine *m, machine_field next)
{
    next.length -= ends_with_bang(m, next);
    int32_t verdict = verdict_of(m->r->options, text_of(m, next), next.length);
    if (verdict == QBFC_REJECT && m->near_miss.length == 0 &&
        resembles_accept(text_of(m, next), next.length))
        m->near_miss = next;
    return verdict != 0 ? verdict : number_of(m, &m->states, next);
}

static void check_question(reader *r, int status, place where)
{
    if (status == QBFC_NO_MEMORY)
        pool_exhaust(&r->memory);
    if (status != QBFC_OK)
        reject_past_limit(r, where, "rules or symbols of input", QBFC_TURING_LENGTH);
}

static void repeat_rule(machine *m, uint32_t index, const qbfc_rule *rule, place where)
{
    if (memcmp(rule, &m->r->question.rules[index], sizeof *rule) != 0) {
        tell(m->r, REPORT_ERROR, where,
             "a second rule for this state and symbol; the machine must be deterministic");
        tell(m->r, REPORT_NOTE, m->rule_places.at[index], "the first is here");
        give_up(m->r);
    }
    if (!m->repeats) {
        tell(m->r, REPORT_WARNING, where, "this rule is given twice");
        tell(m->r, REPORT_NOTE, m->rule_places.at[index], "the first is here");
    }
    m->repeats = true;
}

void machine_add_rule(machine *m, machine_field state, machine_field read, machine_field write,
                      machine_field move, machine_field next)
{
    m->r->progress = next.where;
    if (m->first_line == NOWHERE)
        m->first_line = state.where;
    if (ends_with_bang(m, state))
        reject(m->r, state.where, "a state's name cannot end with '!', which marks a breakpoint");
    if (verdict_of(m->r->options, text_of(m, state), state.length) != 0)
        return;

    qbfc_rule rule;
    rule.state = number_of(m, &m->states, state);
    rule.read = number_of(m, &m->symbols, read);
    rule.write = number_of(m, &m->symbols, write);
    rule.move = starts_with(m, move, "r") - starts_with(m, move, "l");
    rule.next = next_state(m, next);

    bool added;
    int32_t key[] = {rule.state, rule.read};
    uint32_t index = dictionary_add(&m->rules, key, sizeof key, &added);
    if (!added) {
        repeat_rule(m, index, &rule, state.where);
        return;
    }
    PUSH(&m->r->memory, m->rule_places, state.where);
    qbfc_question_add_rule(&m->r->question, rule);
    check_question(m->r, m->r->question.status, state.where);
}

/* A space in the input is a blank, as in the simulator. */
static void add_input(machine *m, const char *text, size_t size)
{
    const unsigned char *word = (const unsigned char *)text;
    const unsigned char *end = word + size;
    for (size_t length; word < end; word += length) {
        bool added;
        uint32_t c;
        length = qbfc_utf8_decode(word, &c);
        uint32_t symbol = c == ' ' ? 0 : dictionary_add(&m->symbols, word, length, &added);
        qbfc_question_add_input(&m->r->question, (int32_t)symbol);
    }
}

/* The word after the simulator's mark $INITIAL_TAPE, if the comment on this line has one. */
static machine_field tape_of_line(const machine *m, const char *line, const char *end)
{
    static const char mark[] = "$INITIAL_TAPE";
    const size_t mark_length = sizeof mark - 1;
    const char *word = memchr(line, ';', (size_t)(end - line));
    while (word != NULL && strncmp(word, mark, mark_length) != 0)
        word = memchr(word + 1, '$', (size_t)(end - word - 1));
    if (word == NULL)
        return (machine_field){NOWHERE, 0};
    word += mark_length;
    word += *word == ':';
    word += strspn(word, " ");
    while (end > word && end[-1] == ' ')
        end--;
    return (machine_field){(place)(word - (const char *)m->r->source->text.at),
                           (uint32_t)(end - word)};
}

static void add_initial_tape(machine *m)
{
    reader *r = m->r;
    machine_field tape = {NOWHERE, 0};
    const char *line = (const char *)r->source->text.at;
    for (const char *end; line < (const char *)r->end; line = end + 1) {
        end = line + strcspn(line, "\n");
        machine_field next = tape_of_line(m, line, end);
        if (next.where == NOWHERE)
            continue;
        if (tape.where != NOWHERE && (next.length != tape.length ||
                                      memcmp(text_of(m, next), text_of(m, tape), tape.length) != 0))
            tell(r, REPORT_ERROR, next.where, "a second $INITIAL_TAPE; keep one, or give --input");
        else if (memchr(text_of(m, next), '*', next.length) != NULL)
            tell(r, REPORT_ERROR, next.where,
                 "a '*' in $INITIAL_TAPE moves the head, but qbfc starts it on the first symbol; "
                 "delete the '*', or give --input");
        if (report_has(&r->log, REPORT_ERROR))
            return;
        tape = next;
    }
    if (tape.where != NOWHERE)
        add_input(m, text_of(m, tape), tape.length);
}

void machine_finish(machine *m)
{
    reader *r = m->r;
    if (m->first_line == NOWHERE)
        reject(r, token_place(r), "there are no rules, only comments");
    const char *start = dictionary_key(&m->states, 0);
    int32_t verdict = verdict_of(r->options, start, strlen(start));
    if (verdict != 0) /* it halts at once */
        qbfc_question_add_rule(&r->question,
                               (qbfc_rule){0, QBFC_WILDCARD, QBFC_WILDCARD, 0, verdict});
    if (r->options->word != NULL)
        add_input(m, r->options->word, strlen(r->options->word));
    else
        add_initial_tape(m);
    if (r->options->space != NULL)
        mpz_set(r->question.space, r->options->space);
    check_question(r, r->question.status, NOWHERE);
    machine_add_notes(m);
    check_question(r, qbfc_question_finish(&r->question), NOWHERE);
}
