/* The commands g and h. */
#include "tools/cli/commands/commands.h"
#include "tools/cli/numbers/notation.h"

static void evaluate_report(qbfc_cli *cli, int result, const qbfc_value *value)
{
    qbfc_progress_hide(cli);
    if (result == QBFC_NO_CONVERGENCE)
        qbfc_fail(cli, QBFC_EXIT_FAILURE,
                  "the answer stays in doubt, since a bound or a decimal exponent beyond a million "
                  "is only enclosed; write the number with a power of 2, or try %s",
                  value->scaled ? "a lower -m" : "-m");
    else if (qbfc_check(cli, result))
        qbfc_print_value(cli, value, '\n');
}

/* A value whose bits do not end fills all of its m decimal places. A look at its first `bits` bits
 * shows that, so too many places are refused before the work. With no y, the value is h. */
static bool evaluate_places_suffice(qbfc_cli *cli, const qbfc_value *value, const qbfc_number *t,
                                    const qbfc_number *y, unsigned long bits)
{
    if (value->as != QBFC_AS_DEC || value->m <= QBFC_MOST_PLACES || bits > QBFC_MOST_PLACES)
        return true;
    qbfc_value look;
    look.scaled = false;
    qbfc_bounds *x = &look.bounds;
    qbfc_bounds_init(x, (mpfr_prec_t)bits);
    int result = y != NULL ? qbfc_value_of_g(cli, &look, t, y) : qbfc_value_of_h(cli, &look, t);
    bool fills_all = result == QBFC_OK && !mpfr_equal_p(x->lo, x->hi) && mpfr_regular_p(x->lo) &&
                     mpfr_get_exp(x->lo) + x->scale > -(long)value->m;
    qbfc_bounds_clear(x);
    if (fills_all)
        return qbfc_fail(
            cli, QBFC_EXIT_FAILURE,
            "this value has about %lu decimal places, and the limit is %d; try --as hex", value->m,
            QBFC_MOST_PLACES);
    return true;
}

static bool evaluate_get_time(qbfc_cli *cli, qbfc_literal *t)
{
    if (cli->option[QBFC_OPT_WITHIN] == NULL)
        return qbfc_get_literal(cli, "t", cli->words[1], t);
    return qbfc_get_exact(cli, "t", cli->words[1], &t->value) && qbfc_place_within(cli, &t->value);
}

static void evaluate_field(qbfc_cli *cli, qbfc_value *value, const qbfc_literal *t,
                           const qbfc_literal *y)
{
    if (!qbfc_literal_is_exact(t) || !qbfc_literal_is_exact(y))
        evaluate_report(cli, qbfc_enclosed_g(cli, value, t, y), value);
    else if (evaluate_places_suffice(cli, value, &t->value, &y->value, QBFC_DIGIT_BITS))
        evaluate_report(cli, qbfc_value_of_g(cli, value, &t->value, &y->value), value);
}

static void evaluate_solution(qbfc_cli *cli, qbfc_value *value, const qbfc_literal *t)
{
    /* Where the bits of one block's h end at all, they end within two of rho. */
    unsigned long rho = cli->machine->rho;
    if (!qbfc_literal_is_exact(t))
        evaluate_report(cli, qbfc_enclosed_h(cli, value, t), value);
    else if (rho == 0 ||
             evaluate_places_suffice(cli, value, &t->value, NULL, rho + QBFC_DIGIT_BITS))
        evaluate_report(cli, qbfc_value_of_h(cli, value, &t->value), value);
}

void qbfc_run_g(qbfc_cli *cli)
{
    qbfc_literal t, y;
    qbfc_value value;
    qbfc_literal_init(&t);
    qbfc_literal_init(&y);
    qbfc_value_init(&value);
    if (evaluate_get_time(cli, &t) && qbfc_get_literal(cli, "y", cli->words[2], &y) &&
        qbfc_get_form(cli, &value))
        evaluate_field(cli, &value, &t, &y);
    qbfc_literal_clear(&t);
    qbfc_literal_clear(&y);
    qbfc_value_clear(&value);
}

void qbfc_run_h(qbfc_cli *cli)
{
    qbfc_literal t;
    qbfc_value value;
    qbfc_literal_init(&t);
    qbfc_value_init(&value);
    if (evaluate_get_time(cli, &t) && qbfc_get_form(cli, &value))
        evaluate_solution(cli, &value, &t);
    qbfc_literal_clear(&t);
    qbfc_value_clear(&value);
}
