/* Error messages. The user's text in them can neither add a line nor steer a terminal. */
#include "cli/frame/progress.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>

static qbfc_quoted message_between(const char *quote, const char *text)
{
    qbfc_quoted quoted;
    size_t room = sizeof quoted.text - sizeof "''...";
    size_t length = strnlen(text, room);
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

/* The length of the UTF-8 character at s, or 0 if it is broken or a control character. */
static size_t message_printable(const unsigned char *s)
{
    if (*s < 0x80)
        return *s >= ' ' && *s != 0x7f;
    if (*s < 0xc2 || *s > 0xf4 || (*s == 0xc2 && s[1] < 0xa0))
        return 0;
    size_t length = *s < 0xe0 ? 2 : *s < 0xf0 ? 3 : 4;
    for (size_t i = 1; i < length; i++)
        if ((s[i] & 0xc0) != 0x80)
            return 0;
    return length;
}

static void message_write(FILE *out, const char *text)
{
    for (const unsigned char *s = (const unsigned char *)text; *s;) {
        size_t length = message_printable(s);
        if (length == 0)
            fprintf(out, "\\x%02x", *s++);
        fwrite(s, 1, length, out);
        s += length;
    }
}

int qbfc_fail(qbfc_cli *cli, int status, const char *format, ...)
{
    if (cli->status != 0)
        return 0;
    cli->status = status;

    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    qbfc_progress_hide(cli);
    FILE *out = cli->serving ? stdout : stderr;
    if (!cli->serving) {
        fflush(stdout);
        message_write(out, cli->program);
        fputs(": ", out);
    }
    fputs("error: ", out);
    message_write(out, text);
    fputc('\n', out);
    return 0;
}

int qbfc_check(qbfc_cli *cli, int result)
{
    switch (result) {
    case QBFC_OK: return 1;
    case QBFC_STOPPED: return qbfc_refuse(cli);
    case QBFC_SOLVER_FAILED: return qbfc_fail(cli, QBFC_EXIT_FAILURE, "%s", cli->effort.failure);
    case QBFC_TOO_LARGE:
        return qbfc_fail(cli, QBFC_EXIT_FAILURE, "%s%s", qbfc_strerror(result),
                         qbfc_takes(cli, QBFC_OPT_M) ? "; try a lower -m" : "");
    default: return qbfc_fail(cli, QBFC_EXIT_FAILURE, "%s", qbfc_strerror(result));
    }
}

int qbfc_flush(qbfc_cli *cli)
{
    if (fflush(stdout) == 0 && !ferror(stdout))
        return 1;
    /* A lost answer outweighs the verdict that it carried. */
    if (cli->status != QBFC_EXIT_FAILURE)
        cli->status = 0;
    return qbfc_fail(cli, QBFC_EXIT_FAILURE, "cannot write the output: %s", strerror(errno));
}
