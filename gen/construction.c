#include "construction.h"

#include "layouts/codes/codes.h"
#include "machine/machine.h"
#include "write/write.h"

enum { ONE_BLOCK = TAKES_LAMBDA | TAKES_PORTABLE, PLAIN = ONE_BLOCK | TAKES_SMOOTH | IS_OF };

/* The limit for tally keeps the sum of its blocks' rho far below 2^60. */
const construction constructions[] = {
    {"block", template_block, qbfc_row_per_variable, 1, PLAIN | TAKES_BASE | TAKES_PAGE, "BLOCK"},
    {"blockwise", template_blockwise, qbfc_row_per_block, 1,
     PLAIN | TAKES_BASE | TAKES_ORDER | TAKES_PAGE, "BLOCKWISE"},
    {"count", template_count, qbfc_one_row, 1, PLAIN, "COUNT"},
    {"amplified", template_amplified, qbfc_row_per_variable, 1, ONE_BLOCK, "BLOCK AMPLIFIED"},
    {"tally", template_tally, qbfc_row_per_variable, 1000, TAKES_SERIES, "BLOCK"},
    {"universal", template_universal, NULL, 0, TAKES_SMOOTH | TAKES_OF, ""},
    {"expspace", template_expspace, qbfc_row_per_variable, 0, 0, "BLOCK"},
    {"custom", template_custom, qbfc_users_rows, 0, TAKES_LAMBDA | TAKES_SMOOTH | TAKES_SIZE,
     "CUSTOM"},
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
    const qbfc_table_kind *kind = plan->of->table();
    *s = (block_shape){
        .u = {.table = plan->of->table, .order = plan->order, .log2_B = plan->log2_B}};
    s->u.lambda = (long)(plan->construction->takes & TAKES_LAMBDA ? plan->lambda : k + 1);
    s->u.derived = &s->derived;
    if (plan->construction->takes & TAKES_SIZE) {
        qbfc_set_size(&s->u, plan->rows, plan->log2_columns + qbfc_bit_length(plan->rows - 1) + 1);
        return true;
    }
    s->derived.formula = plan->formulas[k].builder.formula;
    s->u.n = s->derived.formula.n;
    if (kind->room != NULL && (s->room = malloc(kind->room(&s->derived.formula))) == NULL)
        return false;
    kind->shape(&s->u, s->room); /* the reader has checked the counts */
    s->u.lambda = (long)s->u.log2_B - (long)s->u.Q - 5;
    for (unsigned long i = 1; i < s->u.P; i++)
        if (kind->width(&s->u, i) - 1 > s->widest)
            s->widest = kind->width(&s->u, i) - 1;
    return true;
}
