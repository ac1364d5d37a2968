/* The commands g and h. */
#include "tools/cli/numbers/numbers.h"

static void evaluate_report(qbfc_cli *cli, int result, const qbfc_value *value)
{
    qbfc_progress_hide(cli);
    if (result == QBFC_NO_CONVERGENCE)
        qbfc_fail(cli, QBFC_EXIT_FAILURE,
                  "the answer stays in doubt, since a bound or a decimal exponent beyond a million "
                  "is only enclosed; write the number with a power of 2, or try %s",
                  value->scaled ? "a lower -m" : "-m");
    else if (qbfc_check(cli, result))
        qbfc_print_value(value, '\n');
}

void qbfc_run_g(qbfc_cli *cli)
{
    qbfc_literal t, y;
    qbfc_value value;
    qbfc_literal_init(&t);
    qbfc_literal_init(&y);
    qbfc_value_init(&value);
    if (qbfc_get_literal(cli, "T", cli->words[1], &t) &&
        qbfc_get_literal(cli, "Y", cli->words[2], &y) && qbfc_get_form(cli, &value))
        evaluate_report(cli,
                        qbfc_literal_is_exact(&t) && qbfc_literal_is_exact(&y)
                            ? qbfc_value_of_g(cli, &value, &t.value, &y.value)
                            : qbfc_enclosed_g(cli, &value, &t, &y),
                        &value);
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
    if (qbfc_get_literal(cli, "T", cli->words[1], &t) && qbfc_get_form(cli, &value))
        evaluate_report(cli,
                        qbfc_literal_is_exact(&t) ? qbfc_value_of_h(cli, &value, &t.value)
                                                  : qbfc_enclosed_h(cli, &value, &t),
                        &value);
    qbfc_literal_clear(&t);
    qbfc_value_clear(&value);
}
