#include "tools/cli/frame/cli.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { LINES_SUB = 0x1a };

static int lines_fail(qbfc_cli *cli, const qbfc_lines *in)
{
    return qbfc_fail(cli, QBFC_EXIT_FAILURE, "cannot read %s: %s", in->name.text, strerror(errno));
}

int qbfc_lines_open(qbfc_cli *cli, qbfc_lines *in, const char *path)
{
    memset(in, 0, sizeof *in);
    in->name = path ? qbfc_quote(path) : qbfc_shorten("standard input");
    in->file = path ? fopen(path, "rb") : stdin;
    return in->file || lines_fail(cli, in);
}

void qbfc_lines_close(qbfc_lines *in)
{
    if (in->file && in->file != stdin)
        fclose(in->file);
    free(in->text);
}

/* The next byte, or unit of UTF-16. Half a unit is no character. */
static int lines_unit(qbfc_lines *in)
{
    int first = getc_unlocked(in->file);
    if (in->encoding == QBFC_BYTES || first == EOF)
        return first;
    int second = getc_unlocked(in->file);
    if (second == EOF)
        return LINES_SUB;
    return in->encoding == QBFC_UTF16_BIG ? first << 8 | second : second << 8 | first;
}

/* Makes room for one more character, and the zero after it. */
static int lines_reserve(qbfc_cli *cli, qbfc_lines *in)
{
    if (in->length + 4 <= in->capacity)
        return 1;
    if (in->capacity >= QBFC_MAX_LINE)
        return qbfc_fail(cli, QBFC_EXIT_FAILURE, "%s, line %lu: longer than the limit of %ld bytes",
                         in->name.text, in->number + 1, QBFC_MAX_LINE);
    size_t capacity = in->capacity ? 2 * in->capacity : 256;
    char *text = (char *)realloc(in->text, capacity);
    if (!text)
        return qbfc_check(cli, QBFC_NO_MEMORY);
    in->text = text;
    in->capacity = capacity;
    return 1;
}

static void lines_put(qbfc_lines *in, int unit)
{
    if (in->encoding == QBFC_BYTES || unit < 0x80) {
        in->text[in->length++] = (char)(unit ? unit : LINES_SUB);
        return;
    }
    if (unit >= 0x800)
        in->text[in->length++] = (char)(0xe0 | unit >> 12);
    in->text[in->length++] = (char)((unit >= 0x800 ? 0x80 : 0xc0) | (unit >> 6 & 0x3f));
    in->text[in->length++] = (char)(0x80 | (unit & 0x3f));
}

/* Drops a byte order mark that has just been read, and heeds it. */
static void lines_heed_mark(qbfc_lines *in)
{
    if (in->length == 2 && memcmp(in->text, "\xff\xfe", 2) == 0)
        in->encoding = QBFC_UTF16_LITTLE;
    else if (in->length == 2 && memcmp(in->text, "\xfe\xff", 2) == 0)
        in->encoding = QBFC_UTF16_BIG;
    else if (in->length != 3 || memcmp(in->text, "\xef\xbb\xbf", 3) != 0)
        return;
    in->length = 0;
}

static int lines_read(qbfc_cli *cli, qbfc_lines *in)
{
    size_t start = in->length;
    int unit = lines_unit(in);
    if (unit == '\n' && in->after_return)
        unit = lines_unit(in);
    for (;; unit = lines_unit(in)) {
        if (!lines_reserve(cli, in))
            return 0;
        if (unit == EOF || unit == '\n' || unit == '\r')
            break;
        lines_put(in, unit);
        if (in->number == 0)
            lines_heed_mark(in);
    }
    in->text[in->length] = '\0';
    in->after_return = unit == '\r';
    if (ferror(in->file))
        return lines_fail(cli, in);
    if (unit == EOF && in->length == start)
        return 0;
    in->number++;
    return 1;
}

int qbfc_lines_next(qbfc_cli *cli, qbfc_lines *in)
{
    in->length = 0;
    return lines_read(cli, in);
}

int qbfc_lines_append(qbfc_cli *cli, qbfc_lines *in)
{
    if (in->number > 0)
        lines_put(in, ' ');
    return lines_read(cli, in);
}

char *qbfc_trim(char *text)
{
    while (isspace((unsigned char)*text))
        text++;
    size_t length = strlen(text);
    while (length > 0 && isspace((unsigned char)text[length - 1]))
        length--;
    text[length] = '\0';
    return text;
}
