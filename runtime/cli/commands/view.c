#include "cli/commands/view.h"
#include "cli/frame/arguments.h"

void qbfc_view_init(qbfc_view *view, const qbfc_machine *machine)
{
    qbfc_reduction_init(&view->reduction);
    view->index = 0;
    qbfc_number_init(&view->origin);
    qbfc_point_init(&view->point, machine, QBFC_EXACTLY);
    view->u = NULL;
}

void qbfc_view_clear(qbfc_view *view)
{
    qbfc_reduction_clear(&view->reduction);
    qbfc_number_clear(&view->origin);
    qbfc_point_clear(&view->point);
}

static int view_question(qbfc_cli *cli, qbfc_view *view, const char *what, const char *word,
                         int optional, mpz_ptr question, unsigned long *k)
{
    const qbfc_machine *machine = cli->machine;
    const char *name = qbfc_construction_name(machine);
    if (qbfc_has_one_block(machine))
        return !word ||
               qbfc_fail(cli, QBFC_EXIT_USAGE,
                         "'%s K|CODE' does not apply to %s, which holds one formula", what, name);
    if (qbfc_has_codes(machine))
        return word ? qbfc_get_code(cli, word, question, k)
                    : qbfc_fail(cli, QBFC_EXIT_USAGE,
                                "%s holds no formula of its own; give one with '%s CODE', from "
                                "'qbfc FILE --emit code'",
                                name, what);

    unsigned long last = machine->formula->count - 1;
    if (!word && !optional && last > 0)
        return qbfc_fail(cli, QBFC_EXIT_USAGE,
                         "tally holds several formulas; choose one with '%s K', from 0 to %lu",
                         what, last);
    if (word && !qbfc_get_whole(cli, "K", word, 0, last, &view->index))
        return 0;
    mpz_set_ui(question, view->index);
    return 1;
}

int qbfc_view_ask(qbfc_cli *cli, qbfc_view *view, const char *what, const char *word, int optional)
{
    mpz_t question;
    mpz_init(question);
    unsigned long k = 0;
    int good = view_question(cli, view, what, word, optional, question, &k);
    int result = good ? qbfc_reduce(&view->reduction, cli->machine, question, k) : QBFC_OK;
    mpz_clear(question);
    if (result == QBFC_BAD_ARGUMENT)
        return qbfc_fail(cli, QBFC_EXIT_FAILURE,
                         "this code encodes no %s; 'qbfc FILE --emit code' prints one that does",
                         cli->machine->construction == QBFC_UNIVERSAL ? "formula"
                                                                      : "Turing machine");
    return good && qbfc_check(cli, result);
}

int qbfc_view_find(qbfc_cli *cli, qbfc_view *view, int optional)
{
    if (!qbfc_view_ask(cli, view, "--block", cli->option[QBFC_OPT_BLOCK], optional))
        return 0;
    qbfc_number_set(&view->origin, &view->reduction.start);
    if (cli->machine->construction == QBFC_TALLY)
        qbfc_number_set_ones(&view->origin, view->index);
    int result = qbfc_move_to(&view->point, &view->origin);
    view->u = view->point.block;
    return qbfc_check(cli, result);
}

int qbfc_view_open(qbfc_cli *cli, qbfc_view *view, int optional)
{
    return qbfc_view_find(cli, view, optional) && qbfc_check(cli, qbfc_need_formula(&view->point));
}

unsigned long qbfc_view_segments(const qbfc_machine *machine)
{
    switch (machine->construction) {
    case QBFC_AMPLIFIED:
    case QBFC_UNIVERSAL: return 2;
    case QBFC_EXPSPACE: return 4;
    default: return 1;
    }
}

void qbfc_view_end(qbfc_number *t, const qbfc_view *view, unsigned long segments)
{
    qbfc_number_set(t, &view->origin);
    qbfc_number_add_si(t, (long)segments, -(long)view->point.shift);
}

/* No sum here is refused: Q is within the limit on variables, and the origin is as long as a code.
 */
void qbfc_view_time(qbfc_number *t, const qbfc_view *view, mpz_srcptr T, long part, long bits)
{
    qbfc_number_set_z(t, T, 0);
    qbfc_number_add_si(t, part, -bits);
    qbfc_number_shift(t, -(long)(view->point.shift + view->u->Q));
    qbfc_number_add(t, t, &view->origin);
}

int qbfc_view_columns(qbfc_cli *cli, const qbfc_view *view, mpz_ptr first, mpz_ptr last)
{
    const char *from = cli->option[QBFC_OPT_FROM], *to = cli->option[QBFC_OPT_TO];
    mpz_set_ui(first, 0);
    mpz_ui_pow_ui(last, 2, view->u->Q);
    return (!from || qbfc_get_column(cli, "--from", from, view->u->Q, 1, first)) &&
           (!to || qbfc_get_column(cli, "--to", to, view->u->Q, 1, last)) &&
           (mpz_cmp(first, last) <= 0 || qbfc_fail(cli, QBFC_EXIT_USAGE, "--from is after --to"));
}

int qbfc_move_to(qbfc_point *p, const qbfc_number *t)
{
    qbfc_number_set(&p->t, t);
    qbfc_locate(p);
    if (p->segment == QBFC_ON_BLOCK)
        qbfc_column(p);
    return p->status;
}

int qbfc_last_digit(unsigned long *bits, const qbfc_machine *machine, const qbfc_point *p)
{
    *bits = machine->rho;
    if (p->segment == QBFC_ON_BLOCK) {
        *bits = p->scale + p->block->P * p->block->log2_B;
    } else if (p->segment == QBFC_ON_AMPLIFIER) {
        if (mpz_cmp_ui(p->gain, QBFC_MAX_M) > 0)
            return QBFC_TOO_LARGE;
        *bits = p->scale + mpz_get_ui(p->gain);
    } else if (machine->construction == QBFC_TALLY) {
        for (size_t k = 0; k < machine->formula->count; k++)
            *bits += 2 + machine->formula->blocks[k]->P * machine->formula->blocks[k]->log2_B;
    }
    return *bits > QBFC_MAX_M ? QBFC_TOO_LARGE : QBFC_OK;
}
