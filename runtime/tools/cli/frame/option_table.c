/* The options of a generated program. One table serves the parser and the help. */
#include "tools/cli/frame/cli.h"
#include "tools/system/system.h"

#include <string.h>

static const qbfc_option_spec options_table[QBFC_OPTIONS] = {
    {"-m", "M", "print an integer: the floor or ceiling of 2^M times the value"},
    {"--as", "int|name|hex|dec",
     "respell that integer; hex and dec divide it by 2^M (table: latex)"},
    {"--method", "cell|gauss|euler|picard", "integrate g in this way"},
    {"--start", "t,y", "integrate from this point"},
    {"--rounds", NULL, "show the value after each of picard's rounds"},
    {"--explain", NULL, "also print the point and the precision at which h is asked"},
    {"--trace", NULL, "tell each step of the reduction in words"},
    {"--of", "g|h", "the function whose oracle machine runs (default: g)"},
    {"--at", "t,y", "answer its questions for this point, and show its steps; for h, give only t"},
    {"--steps", NULL, "show each column with its step; --as latex sets that as a tabular"},
    {"--all", NULL, "draw only how the first blocks are patched together"},
    {"--json", NULL, "print one line of JSON"},
    {"--strict", NULL, "judge the whole path, as score does anyway"},
    {"--end-only", NULL, "judge the last point alone, as the paper's reduction does"},
    {"--block", "K|CODE", "the block of tally, universal or expspace to look at"},
    {"--within", "K|CODE",
     "t is a share of this question's interval: 0 is its start, 1/2 its centre"},
    {"--from", "FIRST", "the first column; for sample, the first t"},
    {"--to", "LAST", "the last column; for sample, the last t"},
    {"--points", "N", "the number of points (default: 1001)"},
    {"--seed", "N", "draw other samples"},
    {"-o", "FILE", "the picture to write: FILE.svg, FILE.png or FILE.pdf"},
    {"--threads", "N", "work with N threads (default: all cores)"},
    {"--solver", "CMD", "search with a QBF solver, such as depqbf; or none"},
    {"--force", NULL, "do work that would be refused as too long"},
    {"--help", NULL, "show this help; after a command, show that command's"},
    {"--version", NULL, "show the version"},
};

const char *qbfc_option_name(qbfc_option option)
{
    return options_table[option].name;
}

void qbfc_list_options(unsigned options)
{
    enum { MARGIN = 25 };
    for (int i = 0; i < QBFC_OPTIONS; i++) {
        if (!(options >> i & 1))
            continue;
        const char *value = options_table[i].value;
        int width = printf("  %s %s", options_table[i].name, value ? value : "");
        if (width >= MARGIN) {
            putchar('\n');
            width = 0;
        }
        printf("%*s%s\n", MARGIN - width, "", options_table[i].help);
    }
}

bool qbfc_get_choice(qbfc_cli *cli, qbfc_option option, int *choice)
{
    const char *given = cli->option[option];
    const char *choices = options_table[option].value;
    if (!given)
        return true;
    for (int i = 0; *choices; i++) {
        size_t length = strcspn(choices, "|");
        if (strlen(given) == length && strncmp(given, choices, length) == 0) {
            *choice = i;
            return true;
        }
        choices += length + (choices[length] == '|');
    }
    return qbfc_fail(cli, QBFC_EXIT_USAGE, "%s takes %s, not %s", options_table[option].name,
                     options_table[option].value, qbfc_quote(given).text);
}

bool qbfc_parse_words(qbfc_cli *cli, char *const *words)
{
    qbfc_word_scanner s = {words, options_table, QBFC_OPTIONS, sizeof *options_table,
                           false, NULL,          NULL,         NULL};
    for (qbfc_word_kind kind; (kind = qbfc_scan_word(&s)) != QBFC_WORD_END;) {
        if (kind == QBFC_WORD_UNKNOWN)
            return qbfc_fail(cli, QBFC_EXIT_USAGE, "unknown option %s; see --help",
                             qbfc_quote(s.word).text);
        if (kind == QBFC_WORD_STRAY_VALUE)
            return qbfc_fail(cli, QBFC_EXIT_USAGE, "%s takes no value", s.spec->name);
        if (kind == QBFC_WORD_NO_VALUE)
            return qbfc_fail(cli, QBFC_EXIT_USAGE, "%s needs a value: %s %s", s.spec->name,
                             s.spec->name, s.spec->value);
        if (kind == QBFC_WORD_OPTION)
            cli->option[s.spec - options_table] = s.value != NULL ? s.value : s.spec->name;
        else if (cli->count < QBFC_MAX_ARGUMENTS)
            cli->words[cli->count++] = s.word;
    }
    return true;
}
