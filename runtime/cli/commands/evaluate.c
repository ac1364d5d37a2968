/* The commands g and h. */
#include "cli/commands/evaluate.h"
#include "cli/frame/arguments.h"
#include "cli/frame/progress.h"
#include "core/g.h"
#include "exact/h.h"

int qbfc_value_of_g(qbfc_cli *cli, qbfc_value *out, const qbfc_number *t, const qbfc_number *y)
{
    return out->scaled ? qbfc_g_integer(cli->machine, out->integer, out->m, t, y)
                       : qbfc_g_bounds(cli->machine, &out->bounds, t, y);
}

int qbfc_value_of_h(qbfc_cli *cli, qbfc_value *out, const qbfc_number *t)
{
    return out->scaled ? qbfc_h_integer(cli->machine, out->integer, out->m, t, qbfc_new_stage(cli))
                       : qbfc_h_bounds(cli->machine, &out->bounds, t, qbfc_new_stage(cli));
}

int qbfc_near_h(qbfc_cli *cli, qbfc_number *out, const qbfc_number *t, unsigned long m)
{
    if (m > QBFC_MAX_M)
        return QBFC_TOO_LARGE;
    mpz_t integer;
    mpz_init(integer);
    int result = qbfc_h_integer(cli->machine, integer, m, t, qbfc_new_stage(cli));
    qbfc_number_set_z(out, integer, -(long)m);
    mpz_clear(integer);
    return result;
}

int qbfc_entry_g(const qbfc_machine *machine, mpfr_ptr out, const qbfc_number *t,
                 const qbfc_number *y)
{
    mpfr_t t_bits, y_bits;
    mpfr_inits2(64, t_bits, y_bits, (mpfr_ptr)NULL);
    int result = qbfc_number_get_mpfr(t_bits, t);
    if (result == QBFC_OK)
        result = qbfc_number_get_mpfr(y_bits, y);
    if (result == QBFC_OK)
        machine->g_mpfr(out, t_bits, y_bits, MPFR_RNDN);
    mpfr_clears(t_bits, y_bits, (mpfr_ptr)NULL);
    return result == QBFC_OK && mpfr_nan_p(out) ? QBFC_TOO_LARGE : result;
}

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
