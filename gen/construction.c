/* The constructions that qbfc can write, and the constants of a formula's block. Those come from
 * the same code that checks them when the machine runs. */
#include "construction.h"

#include "report.h"

enum { PLAIN = TAKES_LAMBDA | TAKES_PORTABLE | TAKES_SMOOTH | IS_OF };

#define TABLE(function) .table = (function), .table_name = #function

const construction constructions[] = {
    {QBFC_BLOCK, "block", "linked/one_formula", TABLE(qbfc_row_per_variable), .most_formulas = 1,
     .takes = PLAIN | TAKES_BASE | TAKES_PAGE | TAKES_LANGUAGE},
    {QBFC_BLOCKWISE, "blockwise", "linked/one_formula", TABLE(qbfc_row_per_run), .most_formulas = 1,
     .takes = PLAIN | TAKES_BASE | TAKES_ORDER | TAKES_PAGE | TAKES_LANGUAGE},
    {QBFC_COUNT, "count", "linked/one_formula", TABLE(qbfc_one_row), .most_formulas = 1,
     .takes = PLAIN},
    {QBFC_AMPLIFIED, "amplified", "linked/one_formula", TABLE(qbfc_row_per_variable),
     .most_formulas = 1, .takes = TAKES_LAMBDA | TAKES_PORTABLE},
    /* Each rho is at most about 2^49, so their sum stays below 2^60, the limit on precision. */
    {QBFC_TALLY, "tally", "linked/tally", TABLE(qbfc_row_per_variable), .most_formulas = 1000,
     .has_many_blocks = true, .takes = TAKES_SERIES},
    {QBFC_UNIVERSAL, "universal", "linked/universal", .has_many_blocks = true,
     .takes = TAKES_SMOOTH | TAKES_OF},
    {QBFC_EXPSPACE, "expspace", "linked/expspace", TABLE(qbfc_row_per_variable),
     .has_many_blocks = true},
    {QBFC_CUSTOM, "custom", "linked/custom", TABLE(qbfc_users_rows),
     .takes = TAKES_LAMBDA | TAKES_SMOOTH | TAKES_SIZE},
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

name_list constructions_that_take(unsigned wanted, const char *conjunction)
{
    size_t count = 0;
    for (size_t i = 0; i < construction_count; i++)
        count += (constructions[i].takes & wanted) == wanted;
    name_list list = {""};
    size_t listed = 0;
    for (size_t i = 0; i < construction_count; i++)
        if ((constructions[i].takes & wanted) == wanted)
            append_item(list.text, sizeof list.text, constructions[i].name, listed++, count,
                        conjunction);
    return list;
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
        /* The last bit is for the mirrored second half. */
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
    unsigned long lambda = plan->construction->has_many_blocks ? k + 1 : plan->lambda;
    int status = kind->shape(&s->u, lambda, s->memory);
    qbfc_assert(status == QBFC_OK); /* The reader has checked the counts. */
    (void)status;
    s->least_log2_B = qbfc_least_log2_B(&s->u);
    return true;
}
