/* The question that a command is about, and the block that holds its answer. */
#include "tools/cli/commands/commands.h"
#include "tools/cli/numbers/notation.h"

void qbfc_view_init(qbfc_view *view, const qbfc_machine *machine)
{
    qbfc_reduction_init(&view->reduction);
    view->index = 0;
    qbfc_point_init(&view->point, machine, QBFC_EXACTLY);
    view->u = NULL;
}

void qbfc_view_clear(qbfc_view *view)
{
    qbfc_reduction_clear(&view->reduction);
    qbfc_point_clear(&view->point);
}

static bool view_question(qbfc_cli *cli, qbfc_view *view, const char *what, const char *word,
                          bool optional, mpz_ptr question, unsigned long *k)
{
    const qbfc_layout *layout = cli->machine->parts->layout();
    const char *name = cli->machine->parts->name;
    if (layout->naming == QBFC_ONE_QUESTION) {
        if (word)
            return qbfc_fail(cli, QBFC_EXIT_USAGE,
                             "'%s K|CODE' does not apply to %s, which holds one formula", what,
                             name);
        return true;
    }
    if (layout->naming == QBFC_BY_CODE)
        return word ? qbfc_get_code(cli, word, question, k)
                    : qbfc_fail(cli, QBFC_EXIT_USAGE,
                                "%s holds no formula of its own; give one with '%s CODE', from "
                                "'qbfc FILE --emit code'",
                                name, what);

    unsigned long last = layout->endless ? QBFC_MAX_BITS / 4 : cli->machine->parts->block_count - 1;
    if (!word && !optional && layout->endless)
        return qbfc_fail(cli, QBFC_EXIT_USAGE,
                         "%s holds endlessly many formulas; choose one with '%s K', from 0 on",
                         name, what);
    if (!word && !optional && last > 0)
        return qbfc_fail(cli, QBFC_EXIT_USAGE,
                         "%s holds several formulas; choose one with '%s K', from 0 to %lu", name,
                         what, last);
    if (word && !qbfc_get_whole(cli, "K", word, 0, last, &view->index))
        return false;
    mpz_set_ui(question, view->index);
    return true;
}

bool qbfc_view_ask(qbfc_cli *cli, qbfc_view *view, const char *what, const char *word,
                   bool optional)
{
    mpz_t question;
    mpz_init(question);
    unsigned long k = 0;
    bool good = view_question(cli, view, what, word, optional, question, &k);
    int result = good ? qbfc_reduce(&view->reduction, cli->machine, question, k) : QBFC_OK;
    mpz_clear(question);
    if (result == QBFC_BAD_ARGUMENT)
        return qbfc_fail(cli, QBFC_EXIT_FAILURE,
                         "this code encodes no %s; 'qbfc FILE --emit code' prints one that does",
                         cli->machine->parts->layout()->encodes);
    return good && qbfc_check(cli, result);
}

bool qbfc_view_find(qbfc_cli *cli, qbfc_view *view, bool optional)
{
    if (!qbfc_view_ask(cli, view, "--block", cli->option[QBFC_OPT_BLOCK], optional))
        return false;
    int result = qbfc_move_along(&view->point, &view->reduction.origin, 0);
    view->u = view->point.segment.block;
    return qbfc_check(cli, result);
}

bool qbfc_view_open(qbfc_cli *cli, qbfc_view *view, bool optional)
{
    return qbfc_view_find(cli, view, optional) && qbfc_check(cli, qbfc_need_formula(&view->point));
}

void qbfc_view_end(qbfc_number *t, const qbfc_view *view, unsigned long segments)
{
    qbfc_number_set(t, &view->reduction.origin);
    qbfc_number_add_si(t, (long)segments, -(long)view->point.segment.shift);
}

/* No sum here is refused: Q is within the limit on variables, and the origin is as long as
 * a code. */
void qbfc_view_time(qbfc_number *t, const qbfc_view *view, mpz_srcptr T, long part, long bits)
{
    qbfc_number_set_z(t, T, 0);
    qbfc_number_add_si(t, part, -bits);
    qbfc_number_shift(t, -(long)(view->point.segment.shift + view->u->Q));
    qbfc_number_add(t, t, &view->reduction.origin);
}

bool qbfc_place_within(qbfc_cli *cli, qbfc_number *t)
{
    const char *question = cli->option[QBFC_OPT_WITHIN];
    if (question == NULL)
        return true;
    if (qbfc_number_sign(t) < 0 || qbfc_number_cmp_si(t, 1, 0) > 0)
        return qbfc_fail(cli, QBFC_EXIT_USAGE, "with --within, t is a share from 0 to 1");
    qbfc_view view;
    qbfc_view_init(&view, cli->machine);
    bool good = qbfc_view_ask(cli, &view, "--within", question, false) &&
                qbfc_check(cli, qbfc_move_along(&view.point, &view.reduction.origin, 0));
    if (good) {
        qbfc_number width;
        qbfc_number_init(&width);
        qbfc_number_set_si(&width, qbfc_segment_count(view.point.layout),
                           -(long)view.point.segment.shift);
        qbfc_number_mul(t, t, &width);
        qbfc_number_clear(&width);
        good = qbfc_check(cli, qbfc_number_add(t, t, &view.reduction.origin));
    }
    qbfc_view_clear(&view);
    return good;
}

bool qbfc_view_columns(qbfc_cli *cli, const qbfc_view *view, mpz_ptr first, mpz_ptr last)
{
    const char *from = cli->option[QBFC_OPT_FROM];
    const char *to = cli->option[QBFC_OPT_TO];
    mpz_set_ui(first, 0);
    mpz_ui_pow_ui(last, 2, view->u->Q);
    if (from != NULL && !qbfc_get_column(cli, "--from", from, view->u->Q, true, first))
        return false;
    if (to != NULL && !qbfc_get_column(cli, "--to", to, view->u->Q, true, last))
        return false;
    if (mpz_cmp(first, last) > 0)
        return qbfc_fail(cli, QBFC_EXIT_USAGE, "--from is after --to");
    return true;
}
