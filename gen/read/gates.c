/* What the statements of a QCIR file mean. Each takes all the pending operands. */
#include "read/circuit.h"

static _Noreturn void reject_clash(const circuit *c, int32_t name, place gate, place variable)
{
    bool gate_last = gate > variable;
    tell(c->r, REPORT_ERROR, gate_last ? gate : variable,
         "%s is both a gate and a variable; rename one of them", circuit_quote(c, name).text);
    tell(c->r, REPORT_NOTE, gate_last ? variable : gate, "%s here",
         gate_last ? "bound as a variable" : "defined as a gate");
    give_up(c->r);
}

static void require_variable(const circuit *c, operand v)
{
    if (node_of(c, v.literal)->op != CIRCUIT_VARIABLE)
        reject_clash(c, v.literal, node_of(c, v.literal)->where, v.where);
}

void gates_declare(circuit *c, int quantifier)
{
    for (size_t i = 0; i < c->pending.count; i++) {
        require_variable(c, c->pending.at[i]);
        circuit_declare(c, c->pending.at[i].literal, quantifier, c->pending.at[i].where);
    }
    c->pending.count = 0;
}

void gates_set_output(circuit *c, place where)
{
    c->r->sure = true;
    if (c->output.literal != 0) {
        tell(c->r, REPORT_ERROR, where, "a second output; a file holds one formula");
        tell(c->r, REPORT_NOTE, c->output.where, "the first is here");
        give_up(c->r);
    }
    qbfc_assert(c->pending.count == 1);
    c->output = c->pending.at[--c->pending.count];
}

static bool is_repeated(const circuit *c, const node *before, int32_t op)
{
    bool same = before->op == op && before->count == c->pending.count;
    for (uint32_t i = 0; same && i < before->count; i++)
        same = c->operands.at[before->first + i].literal == c->pending.at[i].literal;
    return same;
}

void gates_define(circuit *c, int32_t gate, place where, int32_t op, place op_place)
{
    const node *before = node_of(c, gate);
    c->r->sure = true;
    if (is_repeated(c, before, op)) {
        if (!c->repeats) {
            tell(c->r, REPORT_WARNING, where, "gate %s is defined twice, in the same way",
                 circuit_quote(c, gate).text);
            tell(c->r, REPORT_NOTE, before->where, "first defined here");
        }
        c->repeats = true;
        c->pending.count = 0;
        return;
    }
    if (before->op != CIRCUIT_VARIABLE) {
        tell(c->r, REPORT_ERROR, where, "gate %s is defined twice", circuit_quote(c, gate).text);
        tell(c->r, REPORT_NOTE, before->where, "first defined here");
        give_up(c->r);
    }
    if (before->first != 0)
        reject_clash(c, gate, where, c->prefix.at[before->first - 1].where);
    if ((op == QBFC_XOR || op == QBFC_ITE) && c->pending.count != (size_t)qbfc_arity(op))
        reject(c->r, op_place, "%s takes %d literals, not %zu", op == QBFC_XOR ? "xor" : "ite",
               qbfc_arity(op), c->pending.count);
    circuit_define(c, gate, op, (uint32_t)c->pending.count, where);
}

static void check_output(const circuit *c)
{
    if (c->output.literal == 0)
        reject(c->r, token_place(c->r), "there is no output; add a line 'output(GATE)'");
    const node *output = node_of(c, c->output.literal);
    if (output->op == CIRCUIT_VARIABLE && output->first == 0)
        reject(c->r, c->output.where,
               "the output %s is neither a gate nor a declared variable; is the file cut short?",
               circuit_quote(c, c->output.literal).text);
}

/* There can be a cycle only if some gate is used before its line ends. */
static void check_order(const circuit *c, operand early)
{
    node_list order = circuit_order(c, c->named.at, c->named.count);
    pool_free(&c->r->memory, order.at);
    tell(c->r, REPORT_WARNING, early.where, "gate %s is used before it is defined",
         circuit_quote(c, early.literal).text);
    tell(c->r, REPORT_NOTE, node_of(c, early.literal)->where, "defined here");
}

void gates_check(const circuit *c)
{
    check_output(c);
    operand early = {0, NOWHERE};
    for (size_t g = 1; g < c->nodes.count; g++) {
        const node *gate = &c->nodes.at[g];
        for (uint32_t i = 0; i < gate->count; i++) {
            operand x = c->operands.at[gate->first + i];
            const node *used = node_of(c, x.literal);
            if (is_quantifier(gate->op) && i + 1 < gate->count)
                require_variable(c, x);
            else if (used->op != CIRCUIT_VARIABLE && used->where >= gate->where &&
                     x.where < early.where)
                early = x;
        }
    }
    if (early.literal != 0)
        check_order(c, early);
}
