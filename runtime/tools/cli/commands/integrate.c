/* What solve and decide --method share: --method, --start and --rounds, and stopping on
 * a signal. */
#include "tools/cli/commands/commands.h"
#include "tools/cli/frame/cli.h"
#include "tools/cli/numbers/notation.h"
#include "tools/exact/search/search.h"
#include "tools/solve/solve.h"

#include <stdlib.h>
#include <string.h>

/* More than log2 of every bound on |g|, so that rounding t moves h by far less than 2^-m. */
enum { INTEGRATE_SPARE_BITS = 80 };

static bool integrate_get_method(qbfc_cli *cli, qbfc_method *method)
{
    int choice = -1;
    if (!qbfc_get_choice(cli, QBFC_OPT_METHOD, &choice))
        return false;
    *method = choice < 0 ? qbfc_fastest_method(cli->machine) : (qbfc_method)(QBFC_CELL + choice);
    const char *objection = qbfc_method_objection(cli->machine, *method);
    if (objection)
        return qbfc_fail(cli, QBFC_EXIT_USAGE, "--method %s does not apply to %s: %s",
                         qbfc_method_name(*method), cli->machine->parts->name, objection);
    if (cli->option[QBFC_OPT_ROUNDS] && *method != QBFC_PICARD)
        return qbfc_fail(cli, QBFC_EXIT_USAGE, "--rounds needs --method picard");
    return true;
}

/* T0,Y0, where each or both may be @FILE. A file of both may hold the line that we printed. */
static bool integrate_get_start(qbfc_cli *cli, qbfc_literal *t, qbfc_literal *y)
{
    static const char option[] = "--start ";
    const char *word = cli->option[QBFC_OPT_START];
    char *text = strchr(word, ',') ? strdup(word) : qbfc_get_text(cli, word);
    if (!text)
        return qbfc_check(cli, QBFC_NO_MEMORY);
    char *pair = text + (strncmp(text, option, strlen(option)) == 0 ? strlen(option) : 0);
    char *comma = strchr(pair, ',');
    if (comma)
        *comma = '\0';
    bool good =
        comma ? qbfc_get_literal(cli, "T0", pair, t) && qbfc_get_literal(cli, "Y0", comma + 1, y)
              : qbfc_fail(cli, QBFC_EXIT_USAGE, "--start takes two numbers T0,Y0, not %s",
                          qbfc_quote(text).text);
    free(text);
    return good;
}

static bool integrate_is_dyadic(const qbfc_literal *x)
{
    return qbfc_literal_is_exact(x) && qbfc_number_is_dyadic(&x->value);
}

/* Stores a dyadic x exactly, and any other to within 2^-bits. */
static int integrate_store(mpfr_ptr out, const qbfc_literal *x, unsigned long bits)
{
    if (integrate_is_dyadic(x))
        return qbfc_number_get_mpfr(out, &x->value);
    mpfr_set_prec(out, 8);
    qbfc_literal_round(out, x, MPFR_RNDU);
    if (mpfr_regular_p(out) && mpfr_get_exp(out) > 0)
        bits += (unsigned long)mpfr_get_exp(out);
    if (bits > QBFC_MAX_BITS)
        return QBFC_TOO_LARGE;
    mpfr_set_prec(out, (mpfr_prec_t)bits);
    qbfc_literal_round(out, x, MPFR_RNDD);
    return QBFC_OK;
}

/* g is 0 outside [0, 1], so a time may be moved there. */
static int integrate_store_time(mpfr_ptr out, const qbfc_literal *t, unsigned long bits)
{
    mpfr_set_prec(out, 8);
    qbfc_literal_round(out, t, MPFR_RNDD);
    if (mpfr_sgn(out) >= 0 && mpfr_cmp_ui(out, 1) < 0)
        return integrate_store(out, t, bits);
    mpfr_set_si(out, mpfr_sgn(out) > 0, MPFR_RNDN);
    return QBFC_OK;
}

/* An amplifier multiplies an error of the start by at most the inverse of h's last digit. */
static int integrate_growth(unsigned long *bits, const qbfc_machine *machine,
                            const qbfc_literal *end)
{
    const qbfc_block *u = qbfc_only_block(machine);
    bool grows = machine->parts->layout()->amplifies || (u != NULL && qbfc_lambda(u) < 0);
    *bits = grows && u != NULL ? qbfc_rho(u) : 0;
    if (!grows || u != NULL || !qbfc_literal_is_exact(end))
        return QBFC_OK;
    qbfc_point p;
    qbfc_point_init(&p, machine, QBFC_EXACTLY);
    int result = qbfc_move_to(&p, &end->value);
    if (result == QBFC_OK)
        result = qbfc_last_digit(bits, &p);
    qbfc_point_clear(&p);
    return result;
}

static bool integrate_set_ends(qbfc_cli *cli, mpfr_ptr t, mpfr_ptr y, mpfr_ptr stop,
                               const qbfc_number *start, const qbfc_literal *end, unsigned long m,
                               bool *is_exact)
{
    qbfc_literal t0, y0;
    qbfc_literal_init(&t0);
    qbfc_literal_init(&y0);
    qbfc_number_set(&t0.value, start);
    unsigned long growth = 0;
    bool good = !cli->option[QBFC_OPT_START] ||
                (integrate_get_start(cli, &t0, &y0) &&
                 qbfc_check(cli, integrate_growth(&growth, cli->machine, end)));
    unsigned long bits = m + growth + INTEGRATE_SPARE_BITS;
    good = good && qbfc_check(cli, integrate_store_time(t, &t0, bits)) &&
           qbfc_check(cli, integrate_store(y, &y0, bits)) &&
           qbfc_check(cli, integrate_store_time(stop, end, bits));
    *is_exact = integrate_is_dyadic(&t0) && integrate_is_dyadic(&y0) && integrate_is_dyadic(end);
    qbfc_literal_clear(&t0);
    qbfc_literal_clear(&y0);
    if (good && !mpfr_lessequal_p(t, stop))
        return qbfc_fail(cli, QBFC_EXIT_USAGE,
                         "--start is after the end, and the integrators only go forward");
    return good;
}

static void integrate_show_round(unsigned long round, mpfr_srcptr y, void *cli)
{
    qbfc_progress_hide((qbfc_cli *)cli);
    printf("round %lu: ", round);
    qbfc_print_digits(y, QBFC_DIGITS);
    putchar('\n');
    fflush(stdout);
}

static void integrate_print_exact(mpfr_srcptr x, int end)
{
    qbfc_number exact;
    qbfc_number_init(&exact);
    qbfc_number_set_mpfr(&exact, x);
    qbfc_print_hex(exact.p, exact.e);
    putchar(end);
    qbfc_number_clear(&exact);
}

/* The option alone goes to standard output, so that a script can keep it. */
static bool integrate_interrupted(qbfc_cli *cli, int number, mpfr_srcptr t, mpfr_srcptr y)
{
    qbfc_progress_hide(cli);
    double reached = mpfr_get_d(t, MPFR_RNDD);
    if (cli->serving)
        printf("error: stopped at t = %.6g; to go on, add ", reached);
    else
        fprintf(stderr, "stopped at t = %.6g; to go on, add:\n", reached);
    fputs("--start ", stdout);
    integrate_print_exact(t, ',');
    integrate_print_exact(y, '\n');
    cli->status = QBFC_EXIT_SIGNAL + number;
    return false;
}

static bool integrate_run(qbfc_cli *cli, qbfc_method method, mpfr_ptr t, mpfr_ptr y,
                          mpfr_srcptr stop, unsigned long m, bool *is_exact)
{
    qbfc_watch watch = qbfc_new_stage(cli)->watch;
    if (cli->option[QBFC_OPT_ROUNDS])
        watch.round = integrate_show_round;
    qbfc_workers workers = {0, 0, NULL, NULL};
    if (cli->effort.ranks != NULL)
        workers = cli->effort.ranks->workers;
    workers.threads = cli->effort.threads;
    qbfc_catch_signals();
    qbfc_run run = {&workers, false, 0};
    int result = qbfc_solve_with(cli->machine, method, t, y, stop, m, &watch, &run);
    *is_exact = *is_exact && run.is_exact;
    int number = qbfc_release_signals();
    if (number != 0)
        return integrate_interrupted(cli, number, t, y);
    qbfc_progress_hide(cli);
    if (result == QBFC_TOO_LARGE && *qbfc_table_fault())
        result = QBFC_BAD_TABLE;
    if (result == QBFC_TOO_LARGE && !qbfc_limit_passed() &&
        (method == QBFC_GAUSS || method == QBFC_PICARD)) {
        const char *limit = method == QBFC_GAUSS
                                ? "gauss, about 37,000 bits, or 5,000 where g depends on y"
                                : "picard, about 3,000 bits, and 256 MiB for its iterates";
        return qbfc_fail(cli, QBFC_EXIT_FAILURE,
                         "the work is past the limit of %s; try %sanother method", limit,
                         qbfc_takes(cli, QBFC_OPT_M) ? "a lower -m, or " : "");
    }
    return qbfc_check(cli, result);
}

bool qbfc_integrate(qbfc_cli *cli, mpfr_ptr y, const qbfc_number *start, const qbfc_literal *end,
                    unsigned long m, bool *is_exact)
{
    qbfc_method method;
    mpfr_t t, stop;
    mpfr_inits2(64, t, stop, (mpfr_ptr)NULL);
    bool good = integrate_get_method(cli, &method) &&
                integrate_set_ends(cli, t, y, stop, start, end, m, is_exact) &&
                integrate_run(cli, method, t, y, stop, m, is_exact);
    mpfr_clears(t, stop, (mpfr_ptr)NULL);
    return good;
}
