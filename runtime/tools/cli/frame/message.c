/* Error messages. The user's text in them can neither add a line nor steer a terminal. */
#include "tools/cli/frame/cli.h"
#include "tools/system/system.h"

#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <string.h>

static qbfc_quoted message_between(const char *quote, const char *text)
{
    qbfc_quoted quoted;
    size_t capacity = sizeof quoted.text - sizeof "''...";
    size_t length = strnlen(text, capacity);
    snprintf(quoted.text, sizeof quoted.text, "%s%.*s%s%s", quote, (int)length, text,
             text[length] ? "..." : "", quote);
    return quoted;
}

qbfc_quoted qbfc_shorten(const char *text)
{
    return message_between("", text);
}

qbfc_quoted qbfc_quote(const char *text)
{
    return message_between("'", text);
}

qbfc_quoted qbfc_spell_time(double log2_seconds)
{
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"seconds", 1},
                 {"minutes", 60},
                 {"hours", 60 * 60},
                 {"days", 24 * 60 * 60},
                 {"years", 365.25 * 24 * 60 * 60}};
    size_t i = sizeof units / sizeof *units - 1;
    while (i > 0 && log2_seconds < log2(2 * units[i].seconds))
        i--;
    double log2_count = log2_seconds - log2(units[i].seconds);
    qbfc_quoted time;
    if (log2_count < 17)
        snprintf(time.text, sizeof time.text, "%.0f %s", ceil(exp2(log2_count)), units[i].name);
    else
        snprintf(time.text, sizeof time.text, "10^%.0f years", log2_count * log10(2));
    return time;
}

void qbfc_progress_hide(qbfc_cli *cli)
{
    if (cli->progress.drawn != 0)
        fputs("\r\033[K", stderr);
    cli->progress.drawn = 0;
}

__attribute__((format(printf, 4, 0))) static void
message_say(qbfc_cli *cli, FILE *out, const char *kind, const char *format, va_list arguments)
{
    char text[1024];
    vsnprintf(text, sizeof text, format, arguments);
    qbfc_progress_hide(cli);
    if (out == stderr) {
        fflush(stdout);
        qbfc_write_safely(out, cli->name, true);
        fputs(": ", out);
    }
    fputs(kind, out);
    qbfc_write_safely(out, text, true);
    fputc('\n', out);
}

bool qbfc_fail(qbfc_cli *cli, int status, const char *format, ...)
{
    if (cli->status != 0)
        return false;
    cli->status = status;
    va_list arguments;
    va_start(arguments, format);
    message_say(cli, cli->serving ? stdout : stderr, "error: ", format, arguments);
    va_end(arguments);
    return false;
}

void qbfc_note(qbfc_cli *cli, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    message_say(cli, stderr, "note: ", format, arguments);
    va_end(arguments);
}

bool qbfc_refuse(qbfc_cli *cli)
{
    if (qbfc_caught_signal())
        return qbfc_fail(cli, QBFC_EXIT_SIGNAL + qbfc_caught_signal(), "stopped by a signal");
    bool searches = qbfc_may_search(cli) && !cli->effort.solver &&
                    cli->machine->parts->table()->has_quantifiers;
    const struct {
        bool helps;
        const char *text;
    } remedies[] = {{searches, "a QBF solver (--solver depqbf)"},
                    {cli->option[QBFC_OPT_METHOD] != NULL, "without --method"},
                    {qbfc_takes(cli, QBFC_OPT_M), "a lower -m"},
                    {qbfc_takes(cli, QBFC_OPT_POINTS), "fewer --points"},
                    {qbfc_takes(cli, QBFC_OPT_FROM), "a narrower --from and --to"}};
    char list[200] = "";
    char *end = list;
    for (size_t i = 0; i < sizeof remedies / sizeof *remedies; i++)
        if (remedies[i].helps)
            end += sprintf(end, "%s, or ", remedies[i].text);
    return qbfc_fail(cli, QBFC_EXIT_FAILURE, "this would take about %s; try %s--force",
                     qbfc_spell_time(cli->progress.log2_left).text, list);
}

static bool message_past_limit(qbfc_cli *cli)
{
    const char *limit = qbfc_limit_passed() != NULL ? qbfc_limit_passed() : "2^26 bits in a number";
    return qbfc_fail(cli, QBFC_EXIT_FAILURE, "the work is past a limit: %s%s", limit,
                     qbfc_takes(cli, QBFC_OPT_M) ? "; try a lower -m" : "");
}

bool qbfc_check(qbfc_cli *cli, int result)
{
    switch (result) {
    case QBFC_OK: return true;
    case QBFC_STOPPED: return qbfc_refuse(cli);
    case QBFC_SOLVER_FAILED: return qbfc_fail(cli, QBFC_EXIT_FAILURE, "%s", cli->effort.failure);
    case QBFC_BAD_TABLE: return qbfc_fail(cli, QBFC_EXIT_FAILURE, "%s", qbfc_table_fault());
    case QBFC_TOO_LARGE: return message_past_limit(cli);
    default: return qbfc_fail(cli, QBFC_EXIT_FAILURE, "%s", qbfc_strerror(result));
    }
}

bool qbfc_flush(qbfc_cli *cli)
{
    if (fflush(stdout) == 0 && !ferror(stdout))
        return true;
    /* A lost answer outweighs the verdict that it carried. */
    if (cli->status != QBFC_EXIT_FAILURE)
        cli->status = 0;
    return qbfc_fail(cli, QBFC_EXIT_FAILURE, "cannot write the output: %s", strerror(errno));
}
