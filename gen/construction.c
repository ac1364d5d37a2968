/* The constructions that qbfc can write, and the constants of a formula's block. Those come from
 * the same code that checks them when the machine runs. */
#include "construction.h"

enum { ONE_BLOCK = TAKES_LAMBDA | TAKES_PORTABLE, PLAIN = ONE_BLOCK | TAKES_SMOOTH | IS_OF };

#define TABLE(function) function, #function

/* The limit for tally keeps the sum of its blocks' rho far below 2^60. */
const construction constructions[] = {
    {"block", "linked/one_formula", TABLE(qbfc_row_per_variable), 1,
     PLAIN | TAKES_BASE | TAKES_PAGE | TAKES_LANGUAGE},
    {"blockwise", "linked/one_formula", TABLE(qbfc_row_per_run), 1,
     PLAIN | TAKES_BASE | TAKES_ORDER | TAKES_PAGE | TAKES_LANGUAGE},
    {"count", "linked/one_formula", TABLE(qbfc_one_row), 1, PLAIN},
    {"amplified", "linked/one_formula", TABLE(qbfc_row_per_variable), 1, ONE_BLOCK},
    {"tally", "linked/tally", TABLE(qbfc_row_per_variable), 1000, TAKES_SERIES},
    {"universal", "linked/universal", NULL, NULL, 0, TAKES_SMOOTH | TAKES_OF},
    {"expspace", "linked/expspace", TABLE(qbfc_row_per_variable), 0, 0},
    {"custom", "linked/custom", TABLE(qbfc_users_rows), 0,
     TAKES_LAMBDA | TAKES_SMOOTH | TAKES_SIZE},
};
const size_t construction_count = sizeof constructions / sizeof *constructions;

const construction *construction_named(const char *name)
{
    for (size_t i = 0; i < construction_count; i++) {
        if (strcmp(constructions[i].name, name) == 0)
            return &constructions[i];
    }
    return NULL;
}

/* In a list, formula k has lambda = k + 1. */
bool shape_block(block_shape *s, const machine_plan *plan, size_t k)
{
    qbfc_assert(plan->of->table != NULL);
    const qbfc_table_kind *kind = plan->of->table();
    *s = (block_shape){
        .u = {.table = plan->of->table, .order = plan->order, .log2_B = plan->log2_B}};
    s->u.derived = &s->derived;
    if (kind->is_users) {
        s->u.P = plan->rows;
        s->u.Q = plan->log2_columns + qbfc_slot_bits(&s->u) + 1;
    } else {
        s->derived.formula = plan->formulas[k].builder.formula;
        s->u.n = s->derived.formula.n;
    }
    if (kind->memory_for != NULL) {
        s->memory = malloc(kind->memory_for(&s->derived.formula));
        if (s->memory == NULL)
            return false;
    }
    unsigned long lambda = plan->construction->takes & TAKES_LAMBDA ? plan->lambda : k + 1;
    int status = kind->shape(&s->u, lambda, s->memory);
    qbfc_assert(status == QBFC_OK); /* The reader has checked the counts. */
    (void)status;
    s->least_log2_B = qbfc_least_log2_B(&s->u);
    return true;
}
