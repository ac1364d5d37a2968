/* oracle: the paper's machine for g or for h, with the user as the names of t and y. */
#include "machine/machine.h"
#include "tools/cli/commands/commands.h"
#include "tools/cli/frame/cli.h"
#include "tools/cli/numbers/notation.h"

#include <string.h>

typedef struct {
    qbfc_cli *cli;
    qbfc_lines *in;
} dialogue_state;

/* In the order of the values of --of. */
enum { DIALOGUE_G_ORACLE, DIALOGUE_H_ORACLE };

static bool dialogue_run(qbfc_cli *cli, mpz_ptr answer, int of, unsigned long m, qbfc_name t,
                         qbfc_name y)
{
    int result = of == DIALOGUE_G_ORACLE
                     ? cli->machine->g_oracle(answer, m, t, y)
                     : qbfc_h_from_name(cli->machine, answer, m, t, qbfc_new_stage(cli));
    qbfc_progress_hide(cli);
    return qbfc_check(cli, result);
}

static void dialogue_print_answer(mpz_srcptr answer)
{
    fputs("= ", stdout);
    qbfc_print_name(answer);
    putchar('\n');
}

static bool dialogue_ask(dialogue_state *d, int variable, mpz_ptr out, unsigned long m)
{
    printf("%c %lu\n", variable, m);
    if (!qbfc_flush(d->cli))
        return false;
    if (!qbfc_lines_next(d->cli, d->in))
        return qbfc_fail(d->cli, QBFC_EXIT_FAILURE, "the input ended before the answer to '%c %lu'",
                         variable, m);
    const char *name = qbfc_trim(d->in->text);
    size_t length = strspn(name, "01");
    if (length < 2 || name[length])
        return qbfc_fail(d->cli, QBFC_EXIT_FAILURE,
                         "%s is not a name: a sign bit and then binary digits, so that 5 is 0101, "
                         "-5 is 1101 and zero is 00",
                         qbfc_quote(name).text);
    mpz_set_str(out, name + 1, 2);
    if (*name == '1')
        mpz_neg(out, out);
    return true;
}

static int dialogue_ask_t(mpz_ptr out, unsigned long m, void *dialogue)
{
    return !dialogue_ask((dialogue_state *)dialogue, 't', out, m);
}

static int dialogue_ask_y(mpz_ptr out, unsigned long m, void *dialogue)
{
    return !dialogue_ask((dialogue_state *)dialogue, 'y', out, m);
}

/* ---- With --at, we are the names ---- */

typedef struct {
    char variable;
    qbfc_number x, answered;
} dialogue_name;

static int dialogue_answer(mpz_ptr out, unsigned long m, void *context)
{
    dialogue_name *name = (dialogue_name *)context;
    qbfc_number_set(&name->answered, &name->x);
    qbfc_number_shift(&name->answered, (long)m);
    mpz_abs(name->answered.p, name->answered.p); /* towards 0 is the floor or the ceiling */
    if (qbfc_number_split(out, &name->answered) != QBFC_OK)
        return 1;
    mpz_mul_si(out, out, mpz_sgn(name->x.p));
    qbfc_number_set_z(&name->answered, out, -(long)m);
    printf("name of %c at %lu: ", name->variable, m);
    qbfc_print_name(out);
    gmp_printf(", which is %Zd/2^%lu\n", out, m);
    return 0;
}

/* Reads "t,y" from --at, or "t" for h. */
static bool dialogue_get_point(qbfc_cli *cli, int of, qbfc_number *t, qbfc_number *y)
{
    const char *given = cli->option[QBFC_OPT_AT];
    const char *comma = strchr(given, ',');
    if ((comma != NULL) != (of == DIALOGUE_G_ORACLE))
        return qbfc_fail(cli, QBFC_EXIT_USAGE, "--at takes %s, not %s",
                         of == DIALOGUE_G_ORACLE ? "two numbers t,y" : "one number t for h",
                         qbfc_quote(given).text);
    char *time = strndup(given, strcspn(given, ","));
    if (time == NULL)
        return qbfc_check(cli, QBFC_NO_MEMORY);
    bool good = qbfc_get_exact(cli, "t", time, t) &&
                (comma == NULL || qbfc_get_exact(cli, "y", comma + 1, y));
    free(time);
    return good && qbfc_place_within(cli, t);
}

static void dialogue_alone(qbfc_cli *cli, mpz_ptr answer, int of)
{
    dialogue_name names[2];
    for (int i = 0; i < 2; i++) {
        names[i].variable = "ty"[i];
        qbfc_number_init(&names[i].x);
        qbfc_number_init(&names[i].answered);
    }
    qbfc_name t = {dialogue_answer, &names[0]};
    qbfc_name y = {dialogue_answer, &names[1]};
    unsigned long m;
    bool good = dialogue_get_point(cli, of, &names[0].x, &names[1].x) &&
                qbfc_get_whole(cli, "M", cli->words[1], 0, QBFC_MAX_BITS / 2, &m) &&
                dialogue_run(cli, answer, of, m, t, y);
    if (good && of == DIALOGUE_G_ORACLE)
        good =
            qbfc_check(cli, qbfc_trace_g(cli->machine, &names[0].answered, &names[1].answered, m));
    if (good) {
        gmp_printf("result    %Zd/2^%lu\n", answer, m);
        dialogue_print_answer(answer);
    }
    for (int i = 0; i < 2; i++) {
        qbfc_number_clear(&names[i].x);
        qbfc_number_clear(&names[i].answered);
    }
}

static void dialogue_with_user(qbfc_cli *cli, mpz_ptr answer, int of)
{
    qbfc_lines own;
    qbfc_lines_open(cli, &own, NULL);
    dialogue_state d = {cli, cli->serving ? cli->requests : &own};
    qbfc_name t = {dialogue_ask_t, &d};
    qbfc_name y = {dialogue_ask_y, &d};
    unsigned long m;
    if (qbfc_get_whole(cli, "M", cli->words[1], 0, QBFC_MAX_M, &m) &&
        dialogue_run(cli, answer, of, m, t, y))
        dialogue_print_answer(answer);
    qbfc_lines_close(&own);
}

void qbfc_run_oracle(qbfc_cli *cli)
{
    int of = DIALOGUE_G_ORACLE;
    if (!qbfc_get_choice(cli, QBFC_OPT_OF, &of))
        return;
    if (of == DIALOGUE_G_ORACLE && cli->option[QBFC_OPT_SOLVER]) {
        qbfc_fail(cli, QBFC_EXIT_USAGE,
                  "--solver needs --of h, since g never searches the formula");
        return;
    }
    if (cli->option[QBFC_OPT_WITHIN] && !cli->option[QBFC_OPT_AT]) {
        qbfc_fail(cli, QBFC_EXIT_USAGE, "--within needs --at, since it spells that t");
        return;
    }
    mpz_t answer;
    mpz_init(answer);
    if (cli->option[QBFC_OPT_AT])
        dialogue_alone(cli, answer, of);
    else
        dialogue_with_user(cli, answer, of);
    mpz_clear(answer);
}
