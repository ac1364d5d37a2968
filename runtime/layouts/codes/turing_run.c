/* Direct simulation. Loops are found by Brent's method: the configuration is saved after 1, 2, 4,
 * ... steps and compared at every step, which ends within three times the steps that it takes to
 * come round once. */
#include "common/watch.h"
#include "layouts/codes/codes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { RUN_STEPS_PER_LOOK = 1 << 16, RUN_GOES_ON = -1 };

typedef struct {
    int32_t now, saved;
} run_cell;

/* Cells are numbered from the input's first. Cell i is cells[i mod capacity], so the tape can grow
 * at either end; those from `low` to `high` are in use, and the others are blank. */
typedef struct {
    run_cell *cells;
    size_t capacity; /* a power of two */
    long low, high, head, saved_head;
    int32_t state, saved_state;
    long changed; /* cells that differ from the saved ones */
    size_t fresh; /* the latest steps that each reached a new cell */
} run_tape;

static run_cell *run_at(const run_tape *tape, long i)
{
    return &tape->cells[(size_t)i & (tape->capacity - 1)];
}

static int run_reserve(run_tape *tape, size_t span)
{
    if (span <= tape->capacity)
        return QBFC_OK;
    if (span > QBFC_TURING_LENGTH)
        return qbfc_past_limit("the cells that a simulated Turing machine may visit");
    run_tape old = *tape;
    for (tape->capacity = 1; tape->capacity < span;)
        tape->capacity *= 2;
    tape->cells = (run_cell *)calloc(tape->capacity, sizeof(run_cell));
    for (long i = old.low; i <= old.high && old.cells != NULL && tape->cells != NULL; i++)
        *run_at(tape, i) = *run_at(&old, i);
    free(old.cells);
    return tape->cells == NULL ? QBFC_NO_MEMORY : QBFC_OK;
}

static void run_save(run_tape *tape)
{
    for (long i = tape->low; i <= tape->high; i++)
        run_at(tape, i)->saved = run_at(tape, i)->now;
    tape->saved_head = tape->head;
    tape->saved_state = tape->state;
    tape->changed = 0;
}

static const qbfc_rule *run_rule(const qbfc_question *q, int32_t state, int32_t symbol)
{
    /* A rule for the state comes before one for any state, and then likewise for the symbol. */
    const qbfc_rule keys[] = {{state, symbol, 0, 0, 0},
                              {state, QBFC_WILDCARD, 0, 0, 0},
                              {QBFC_WILDCARD, symbol, 0, 0, 0},
                              {QBFC_WILDCARD, QBFC_WILDCARD, 0, 0, 0}};
    const void *found = NULL;
    for (int i = 0; i < 4 && found == NULL && q->rule_count > 0; i++)
        found = bsearch(&keys[i], q->rules, q->rule_count, sizeof *keys, qbfc_rule_order);
    return (const qbfc_rule *)found;
}

/* These two return RUN_GOES_ON, a failure, or QBFC_OK once the machine has stopped. */
static int run_move(run_tape *tape, const qbfc_question *q, int32_t move)
{
    tape->head += move;
    if (tape->low <= tape->head && tape->head <= tape->high) {
        tape->fresh = 0;
        return RUN_GOES_ON;
    }
    /* A machine that crosses more new blanks in a row than it has states has repeated one, and
     * will go on like that past any bound. */
    size_t span = (size_t)(tape->high - tape->low) + 2;
    if (mpz_cmp_ui(q->space, span) < 0 || ++tape->fresh > q->states + 1)
        return QBFC_OK;
    int status = run_reserve(tape, span);
    *(move < 0 ? &tape->low : &tape->high) = tape->head;
    return status == QBFC_OK ? (int)RUN_GOES_ON : status;
}

static int run_step(int *accepts, run_tape *tape, const qbfc_question *q)
{
    run_cell *cell = run_at(tape, tape->head);
    const qbfc_rule *rule = run_rule(q, tape->state, cell->now);
    if (rule == NULL || rule->next == QBFC_REJECT)
        return QBFC_OK;
    if (rule->write != QBFC_WILDCARD) {
        tape->changed += (rule->write != cell->saved) - (cell->now != cell->saved);
        cell->now = rule->write;
    }
    if (rule->next != QBFC_WILDCARD)
        tape->state = rule->next;
    int status = run_move(tape, q, rule->move);
    if (status != RUN_GOES_ON)
        return status;
    *accepts = tape->state == QBFC_ACCEPT;
    bool looped =
        tape->changed == 0 && tape->head == tape->saved_head && tape->state == tape->saved_state;
    return *accepts || looped ? (int)QBFC_OK : (int)RUN_GOES_ON;
}

/* Nothing tells when a machine will halt, so the share is of the longest possible run. */
static bool run_is_stopped(const qbfc_question *q, const qbfc_watch *watch, unsigned long steps)
{
    if (!qbfc_is_watched(watch))
        return false;
    /* S is capped near 2^900, so that the estimate stays a finite double. */
    double S = mpz_sizeinbase(q->space, 2) > 900 ? 1e270 : mpz_get_d(q->space);
    double longest = log2(3 * (double)q->states * S) + S * log2((double)q->symbols);
    return qbfc_watch_stops(watch, log2((double)steps) - longest);
}

int qbfc_question_run(int *accepts, const qbfc_question *q, const qbfc_watch *watch)
{
    *accepts = 0;
    if (!qbfc_question_fits(q))
        return QBFC_OK;
    run_tape tape;
    memset(&tape, 0, sizeof tape);
    tape.high = q->input_length == 0 ? 0 : (long)q->input_length - 1;
    int status = run_reserve(&tape, (size_t)tape.high + 1);
    if (status != QBFC_OK)
        return status;
    for (size_t i = 0; i < q->input_length; i++)
        tape.cells[i].now = q->input[i];

    status = RUN_GOES_ON;
    for (unsigned long steps = 1; status == RUN_GOES_ON; steps++) {
        if ((steps & (steps - 1)) == 0)
            run_save(&tape);
        if (steps % RUN_STEPS_PER_LOOK == 0 && run_is_stopped(q, watch, steps))
            status = QBFC_STOPPED;
        else
            status = run_step(accepts, &tape, q);
    }
    free(tape.cells);
    return status;
}
