/* oracle: the machine of the paper, with the user as the names of t and y. */
#include "machine/machine.h"
#include "tools/cli/commands/commands.h"
#include "tools/cli/frame/cli.h"
#include "tools/cli/numbers/notation.h"

#include <string.h>

typedef struct {
    qbfc_cli *cli;
    qbfc_lines in;
} dialogue_state;

static bool dialogue_ask(dialogue_state *d, int variable, mpz_ptr out, unsigned long m)
{
    printf("%c %lu\n", variable, m);
    if (!qbfc_flush(d->cli))
        return false;
    if (!qbfc_lines_next(d->cli, &d->in))
        return qbfc_fail(d->cli, QBFC_EXIT_FAILURE, "the input ended before the answer to '%c %lu'",
                         variable, m);
    const char *name = qbfc_trim(d->in.text);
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

static void dialogue_alone(qbfc_cli *cli)
{
    dialogue_name names[2];
    for (int i = 0; i < 2; i++) {
        names[i].variable = "ty"[i];
        qbfc_number_init(&names[i].x);
        qbfc_number_init(&names[i].answered);
    }
    char *text = strdup(cli->option[QBFC_OPT_AT]);
    char *comma = text ? strchr(text, ',') : NULL;
    qbfc_name t = {dialogue_answer, &names[0]};
    qbfc_name y = {dialogue_answer, &names[1]};
    unsigned long m;
    mpz_t answer;
    mpz_init(answer);
    if (comma)
        *comma = '\0';
    if (!text)
        qbfc_check(cli, QBFC_NO_MEMORY);
    else if (!comma)
        qbfc_fail(cli, QBFC_EXIT_USAGE, "--at takes two numbers T,Y, not %s",
                  qbfc_quote(text).text);
    else if (qbfc_get_exact(cli, "T", text, &names[0].x) &&
             qbfc_get_exact(cli, "Y", comma + 1, &names[1].x) &&
             qbfc_get_whole(cli, "M", cli->words[1], 0, QBFC_MAX_BITS / 2, &m) &&
             qbfc_check(cli, cli->machine->g_oracle(answer, m, t, y)) &&
             qbfc_check(cli,
                        qbfc_trace_g(cli->machine, &names[0].answered, &names[1].answered, m))) {
        gmp_printf("result    %Zd/2^%lu\n= ", answer, m);
        qbfc_print_name(answer);
        putchar('\n');
    }
    mpz_clear(answer);
    free(text);
    for (int i = 0; i < 2; i++) {
        qbfc_number_clear(&names[i].x);
        qbfc_number_clear(&names[i].answered);
    }
}

void qbfc_run_oracle(qbfc_cli *cli)
{
    if (cli->option[QBFC_OPT_AT]) {
        dialogue_alone(cli);
        return;
    }
    dialogue_state d;
    d.cli = cli;
    qbfc_name t = {dialogue_ask_t, &d};
    qbfc_name y = {dialogue_ask_y, &d};
    unsigned long m;
    mpz_t answer;
    mpz_init(answer);
    if (qbfc_lines_open(cli, &d.in, NULL) &&
        qbfc_get_whole(cli, "M", cli->words[1], 0, QBFC_MAX_M, &m) &&
        qbfc_check(cli, cli->machine->g_oracle(answer, m, t, y))) {
        fputs("= ", stdout);
        qbfc_print_name(answer);
        putchar('\n');
    }
    qbfc_lines_close(&d.in);
    mpz_clear(answer);
}
