/* decide: the reduction, with the exact h or with an integrator as the name of h. */
#include "tools/cli/commands/commands.h"
#include "tools/cli/frame/cli.h"
#include "tools/cli/numbers/notation.h"
#include "tools/exact/exact.h"

static bool decide_check_options(qbfc_cli *cli)
{
    static const qbfc_option of_method[] = {QBFC_OPT_START, QBFC_OPT_ROUNDS};
    if (cli->option[QBFC_OPT_METHOD]) {
        if (cli->option[QBFC_OPT_SOLVER])
            return qbfc_fail(cli, QBFC_EXIT_USAGE,
                             "--solver does not apply with --method, which sees only g");
        return true;
    }
    for (size_t i = 0; i < sizeof of_method / sizeof *of_method; i++)
        if (cli->option[of_method[i]])
            return qbfc_fail(cli, QBFC_EXIT_USAGE, "%s needs --method",
                             qbfc_option_name(of_method[i]));
    return true;
}

static bool decide_check_precision(qbfc_cli *cli, const qbfc_reduction *r)
{
    if (r->precision > QBFC_MAX_M)
        return qbfc_fail(cli, QBFC_EXIT_FAILURE,
                         "the answer stands at 2^-rho, and rho is past the limit of 2^60%s",
                         cli->machine->parts->order > 1 ? "; choose a lower --order" : "");
    return true;
}

/* The equation of a custom table has a solution even if the table leaves its range, but that is
 * no entry of the table. Only the recurrence can tell, and its answer is thrown away. */
static bool decide_check_range(qbfc_cli *cli, const qbfc_reduction *r)
{
    if (!cli->machine->parts->table()->is_users)
        return true;
    mpz_t unused;
    mpz_init(unused);
    int result = qbfc_h_integer(cli->machine, unused, r->precision, &r->point, qbfc_new_stage(cli));
    mpz_clear(unused);
    return qbfc_check(cli, result);
}

static bool decide_integrate(qbfc_cli *cli, mpz_ptr integer, const qbfc_reduction *r)
{
    qbfc_literal stop;
    mpfr_t y;
    qbfc_literal_init(&stop);
    mpfr_init2(y, 64);
    qbfc_number_set(&stop.value, &r->stop);
    bool is_exact;
    bool good =
        qbfc_integrate(cli, y, &r->start, &stop, r->precision + QBFC_GUARD_BITS, &is_exact) &&
        decide_check_range(cli, r) && qbfc_check(cli, qbfc_round_scaled(integer, y, r->precision));
    qbfc_literal_clear(&stop);
    mpfr_clear(y);
    return good;
}

static void decide_explain(const qbfc_reduction *r)
{
    fputs("point ", stdout);
    qbfc_print_fraction(&r->point);
    printf("\nprecision %lu\n", r->precision);
    fflush(stdout);
}

static void decide_print(qbfc_cli *cli, mpz_srcptr answer)
{
    qbfc_progress_hide(cli);
    if (!cli->machine->parts->table()->has_quantifiers) {
        gmp_printf("%Zd\n", answer);
    } else if (mpz_sgn(answer) < 0 || mpz_cmp_ui(answer, 1) > 0) {
        qbfc_fail(cli, QBFC_EXIT_FAILURE, "the solution ends at neither answer%s",
                  cli->option[QBFC_OPT_START] ? "; --start is not a point of h" : "");
    } else {
        puts(mpz_sgn(answer) ? "true" : "false");
        cli->status = mpz_sgn(answer) ? QBFC_EXIT_TRUE : QBFC_EXIT_FALSE;
    }
}

void qbfc_run_decide(qbfc_cli *cli)
{
    qbfc_view view;
    mpz_t answer;
    qbfc_view_init(&view, cli->machine);
    mpz_init(answer);
    const qbfc_reduction *r = &view.reduction;
    if (decide_check_options(cli) && qbfc_view_ask(cli, &view, "decide", cli->words[1], false) &&
        decide_check_precision(cli, r)) {
        if (cli->option[QBFC_OPT_EXPLAIN])
            decide_explain(r);
        if (cli->option[QBFC_OPT_TRACE])
            qbfc_trace_question(cli, r);
        if (cli->option[QBFC_OPT_METHOD]
                ? decide_integrate(cli, answer, r)
                : qbfc_check(cli, qbfc_h_integer(cli->machine, answer, r->precision, &r->point,
                                                 qbfc_new_stage(cli)))) {
            if (cli->option[QBFC_OPT_TRACE])
                qbfc_trace_answer(cli, r, answer);
            qbfc_read_answer(answer, r);
            decide_print(cli, answer);
        }
    }
    qbfc_view_clear(&view);
    mpz_clear(answer);
}
