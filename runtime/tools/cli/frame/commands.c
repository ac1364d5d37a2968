/* The commands of a generated program. One table serves the dispatch and the help. */
#include "tools/cli/frame/cli.h"
#include "tools/cli/numbers/notation.h"

#include <stdlib.h>
#include <string.h>

#define COMMANDS_TAKE(option) (1U << QBFC_OPT_##option)

enum {
    COMMANDS_VALUE = COMMANDS_TAKE(M) | COMMANDS_TAKE(AS),
    COMMANDS_SEARCH = COMMANDS_TAKE(THREADS) | COMMANDS_TAKE(SOLVER) | COMMANDS_TAKE(FORCE),
    COMMANDS_INTEGRATE =
        COMMANDS_TAKE(METHOD) | COMMANDS_TAKE(START) | COMMANDS_TAKE(ROUNDS) | COMMANDS_TAKE(FORCE),
    COMMANDS_TABLE = COMMANDS_TAKE(BLOCK) | COMMANDS_SEARCH,
    COMMANDS_WINDOW = COMMANDS_TABLE | COMMANDS_TAKE(FROM) | COMMANDS_TAKE(TO),
    COMMANDS_MAX_THREADS = 1024
};

static const qbfc_command commands_table[] = {
    {"info", "", "the constants", 0, 0, COMMANDS_TAKE(JSON) | COMMANDS_TAKE(BLOCK), true,
     qbfc_run_info},
    {"g", "t y", "g(t, y), in polynomial time", 2, 2, COMMANDS_VALUE | COMMANDS_TAKE(WITHIN), true,
     qbfc_run_g},
    {"oracle", "M", "the oracle machine for g or h: it asks for t and y, and answers to M bits", 1,
     1, COMMANDS_TAKE(OF) | COMMANDS_TAKE(WITHIN) | COMMANDS_TAKE(AT) | COMMANDS_SEARCH, true,
     qbfc_run_oracle},
    {"G", "I T Y", "the step that row I of the table makes in column T, on the digit Y", 3, 3,
     COMMANDS_TAKE(BLOCK), true, qbfc_run_G},
    {"H", "I T", "the table's entry in row I and column T", 2, 2, COMMANDS_TABLE, true, qbfc_run_H},
    {"table", "", "the table H, a line for each row", 0, 0,
     COMMANDS_WINDOW | COMMANDS_TAKE(STEPS) | COMMANDS_TAKE(AS), false, qbfc_run_table},
    {"h", "t", "the exact solution h(t), from the formula", 1, 1,
     COMMANDS_VALUE | COMMANDS_TAKE(WITHIN) | COMMANDS_SEARCH, true, qbfc_run_h},
    {"solve", "[t]", "h(t), by integrating g; t is 1 unless given", 0, 1,
     COMMANDS_VALUE | COMMANDS_INTEGRATE | COMMANDS_TAKE(THREADS), true, qbfc_run_solve},
    {"decide", "[K|CODE]", "the answer that h holds: true (exit 10), false (exit 20) or a count", 0,
     1, COMMANDS_INTEGRATE | COMMANDS_SEARCH | COMMANDS_TAKE(EXPLAIN) | COMMANDS_TAKE(TRACE), true,
     qbfc_run_decide},
    {"verify", "", "a check of the paper's five conditions", 0, 0,
     COMMANDS_TABLE | COMMANDS_TAKE(SEED), false, qbfc_run_verify},
    {"sample", "", "t, h and g on a grid, as CSV", 0, 0,
     COMMANDS_WINDOW | COMMANDS_VALUE | COMMANDS_TAKE(POINTS), false, qbfc_run_sample},
    {"score", "[FILE]", "a verdict on the lines 't y' that another solver printed", 0, 1,
     COMMANDS_TABLE | COMMANDS_TAKE(STRICT) | COMMANDS_TAKE(END_ONLY) | COMMANDS_TAKE(JSON), false,
     qbfc_run_score},
    {"plot", "-o FILE", "a picture of the digits of h, over the field g", 0, 0,
     COMMANDS_WINDOW | COMMANDS_TAKE(OUTPUT) | COMMANDS_TAKE(ALL), false, qbfc_run_plot},
    {"serve", "", "a line in reply to each command on standard input", 0, 0, COMMANDS_SEARCH, false,
     qbfc_run_serve},
};

enum { COMMANDS_COUNT = sizeof commands_table / sizeof *commands_table };

/* The help leaves out what is for machines with many blocks, unless this is one. */
static unsigned commands_shown(const qbfc_cli *cli, unsigned options)
{
    unsigned for_many = COMMANDS_TAKE(ALL) | COMMANDS_TAKE(BLOCK) | COMMANDS_TAKE(WITHIN);
    return qbfc_only_block(cli->machine) != NULL ? options & ~for_many : options;
}

static void commands_overview(const qbfc_cli *cli)
{
    printf("This is a machine of qbfc's construction '%s': a function g, quick to compute,\n"
           "for which the solution of h(0) = 0, h'(t) = g(t, h(t)) answers a hard question.\n\n"
           "usage: %s COMMAND [ARGUMENT]... [OPTION]...\n\nCommands, and what they give:\n",
           cli->machine->parts->name, cli->name);
    for (size_t i = 0; i < COMMANDS_COUNT; i++) {
        const qbfc_command *c = &commands_table[i];
        printf("  %s %-*s%s\n", c->name, (int)(16 - strlen(c->name)), c->arguments, c->summary);
    }
    puts("\nA number is exact: 0.1, -3/8, 1e-30, 0x1.8p-2, 3*2^-40, or @FILE to read one.");
    if (cli->option[QBFC_OPT_HELP]) {
        puts("\nOptions:");
        qbfc_list_options(commands_shown(cli, ~0U));
    } else {
        puts("--help lists the options.");
    }
}

static void commands_help(const qbfc_cli *cli)
{
    const qbfc_command *c = cli->command;
    printf("usage: %s %s", cli->name, c->name);
    if (*c->arguments != '\0')
        printf(" %s", c->arguments);
    printf("%s\nGives %s.\n", c->options ? " [OPTION]..." : "", c->summary);
    if (commands_shown(cli, c->options) != 0)
        puts("\nOptions:");
    qbfc_list_options(commands_shown(cli, c->options));
}

static bool commands_find(qbfc_cli *cli)
{
    for (size_t i = 0; i < COMMANDS_COUNT; i++)
        if (strcmp(cli->words[0], commands_table[i].name) == 0) {
            cli->command = &commands_table[i];
            return true;
        }
    return qbfc_fail(cli, QBFC_EXIT_USAGE, "unknown command %s; see --help",
                     qbfc_quote(cli->words[0]).text);
}

static bool commands_check_words(qbfc_cli *cli)
{
    const qbfc_command *c = cli->command;
    for (int i = 0; i < QBFC_OPTIONS; i++)
        if (cli->option[i] && !qbfc_takes(cli, (qbfc_option)i))
            return qbfc_fail(cli, QBFC_EXIT_USAGE, "%s does not take %s; see '%s --help'", c->name,
                             qbfc_option_name((qbfc_option)i), c->name);
    if (cli->count - 1 < c->least)
        return qbfc_fail(cli, QBFC_EXIT_USAGE, "an argument is missing: %s %s", c->name,
                         c->arguments);
    if (cli->count - 1 > c->most)
        return qbfc_fail(cli, QBFC_EXIT_USAGE, "%s is one argument too many for '%s%s%s'",
                         qbfc_quote(cli->words[c->most + 1]).text, c->name,
                         *c->arguments ? " " : "", c->arguments);
    return true;
}

/* What cannot be answered in one line, and what would let a line's sender run a program. */
static bool commands_check_served(qbfc_cli *cli)
{
    static const qbfc_option wordy[] = {QBFC_OPT_HELP,  QBFC_OPT_VERSION, QBFC_OPT_EXPLAIN,
                                        QBFC_OPT_TRACE, QBFC_OPT_ROUNDS,  QBFC_OPT_AT};
    for (size_t i = 0; i < sizeof wordy / sizeof *wordy; i++)
        if (cli->option[wordy[i]])
            return qbfc_fail(cli, QBFC_EXIT_USAGE, "serve does not answer %s",
                             qbfc_option_name(wordy[i]));
    if (cli->option[QBFC_OPT_SOLVER])
        return qbfc_fail(cli, QBFC_EXIT_USAGE,
                         "a line of serve cannot name a --solver; give it to serve itself");
    if (!cli->command || !cli->command->served)
        return qbfc_fail(cli, QBFC_EXIT_USAGE,
                         "serve answers g, oracle, G, H, h, solve, decide and info");
    return true;
}

/* Sets up the search. `solver` receives an argument list to free. */
static bool commands_set_effort(qbfc_cli *cli, char ***solver)
{
    unsigned long threads = cli->effort.threads;
    if (!qbfc_get_option(cli, QBFC_OPT_THREADS, 1, COMMANDS_MAX_THREADS, &threads))
        return false;
    cli->effort.threads = (unsigned)threads;
    cli->forced |= cli->option[QBFC_OPT_FORCE] != NULL;
    if (!cli->option[QBFC_OPT_SOLVER])
        return true;
    if (strcmp(cli->option[QBFC_OPT_SOLVER], "none") == 0) {
        cli->effort.solver = NULL;
        cli->effort.own_search = NULL;
        return true;
    }
    if (!cli->machine->parts->table()->has_quantifiers)
        return qbfc_fail(cli, QBFC_EXIT_USAGE,
                         "--solver does not apply to %s: a QBF solver needs a quantified formula",
                         cli->machine->parts->name);
    if (!qbfc_split_words(cli, cli->option[QBFC_OPT_SOLVER], solver))
        return false;
    cli->effort.solver = *solver;
    if (!**solver)
        return qbfc_fail(cli, QBFC_EXIT_USAGE, "--solver needs a command, such as depqbf");
    return true;
}

/* A signal must not end us while an outside solver runs, or nobody would stop that. */
static void commands_run_with_solver(qbfc_cli *cli)
{
    qbfc_catch_signals();
    cli->command->run(cli);
    int number = qbfc_release_signals();
    if (number != 0)
        cli->status = QBFC_EXIT_SIGNAL + number;
}

static void commands_run(qbfc_cli *cli)
{
    char **solver = NULL;
    if (commands_check_words(cli) && commands_set_effort(cli, &solver)) {
        qbfc_progress_start(cli);
        if (qbfc_may_search(cli) && cli->effort.solver)
            commands_run_with_solver(cli);
        else
            cli->command->run(cli);
        qbfc_progress_hide(cli);
    }
    free(solver);
}

void qbfc_execute(qbfc_cli *cli, char *const *words)
{
    qbfc_keep_limit(NULL); /* This forgets a limit that the last command has passed. */
    if (!qbfc_parse_words(cli, words) || (cli->count > 0 && !commands_find(cli)) ||
        (cli->serving && !commands_check_served(cli)))
        return;
    if (cli->option[QBFC_OPT_VERSION])
        puts("qbfc " QBFC_VERSION);
    else if (cli->command && cli->option[QBFC_OPT_HELP])
        commands_help(cli);
    else if (cli->command)
        commands_run(cli);
    else if (*words && !cli->option[QBFC_OPT_HELP])
        qbfc_fail(cli, QBFC_EXIT_USAGE, "a command is missing; see --help");
    else
        commands_overview(cli);
}
