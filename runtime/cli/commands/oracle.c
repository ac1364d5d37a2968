/* oracle: the machine of the paper, with the user as the names of t and y. */
#include "cli/frame/arguments.h"
#include "cli/frame/lines.h"
#include "cli/numbers/print.h"
#include "core/point.h"

#include <string.h>

typedef struct {
    qbfc_cli *cli;
    qbfc_lines in;
} dialogue_state;

static int dialogue_ask(dialogue_state *d, int variable, mpz_ptr out, unsigned long m)
{
    printf("%c %lu\n", variable, m);
    if (!qbfc_flush(d->cli))
        return 0;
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
    return 1;
}

static int dialogue_ask_t(mpz_ptr out, unsigned long m, void *dialogue)
{
    return !dialogue_ask((dialogue_state *)dialogue, 't', out, m);
}

static int dialogue_ask_y(mpz_ptr out, unsigned long m, void *dialogue)
{
    return !dialogue_ask((dialogue_state *)dialogue, 'y', out, m);
}

void qbfc_run_oracle(qbfc_cli *cli)
{
    dialogue_state d;
    d.cli = cli;
    qbfc_name t = {dialogue_ask_t, &d}, y = {dialogue_ask_y, &d};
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
