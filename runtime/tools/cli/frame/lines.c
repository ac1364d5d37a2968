/* Text, a line at a time, however it was saved: UTF-8, UTF-16 or UTF-32, with LF, CRLF or CR.
 * In UTF-8 it never reads ahead, so the other side may wait for our reply to each line. */
#include "common/grow.h"
#include "tools/cli/frame/cli.h"
#include "tools/system/system.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { LINES_SUB = 0x1a, LINES_PIECE = 4096, LINES_LONGEST_MARK = 4 };

static bool lines_fail(qbfc_cli *cli, const qbfc_lines *in)
{
    return qbfc_fail(cli, QBFC_EXIT_FAILURE, "cannot read %s: %s", in->name.text, strerror(errno));
}

bool qbfc_lines_open(qbfc_cli *cli, qbfc_lines *in, const char *path)
{
    memset(in, 0, sizeof *in);
    in->name = path ? qbfc_quote(path) : qbfc_shorten("standard input");
    in->file = path ? fopen(path, "rb") : stdin;
    if (!in->file)
        return lines_fail(cli, in);
    return true;
}

void qbfc_lines_close(qbfc_lines *in)
{
    if (in->file && in->file != stdin)
        fclose(in->file);
    free(in->text);
}

/* Makes room for one more character, and the zero after it. */
static bool lines_reserve(qbfc_cli *cli, qbfc_lines *in)
{
    int status = QBFC_OK;
    void *text = qbfc_grow(&status, in->text, in->capacity < 2 ? 0 : in->length + 1, &in->capacity,
                           1, QBFC_MAX_LINE);
    if (status == QBFC_TOO_LARGE)
        return qbfc_fail(cli, QBFC_EXIT_FAILURE, "%s, line %lu: longer than the limit of %ld bytes",
                         in->name.text, in->number + 1, QBFC_MAX_LINE);
    if (text != NULL)
        in->text = (char *)text;
    return qbfc_check(cli, status);
}

/* Writes the rest of a stream to `copy` as UTF-8. `piece` starts with the `left` bytes that have
 * been read already. */
static bool lines_transcode(FILE *copy, FILE *file, char piece[LINES_PIECE], size_t left)
{
    left += fread(piece + left, 1, LINES_PIECE - left, file);
    const char *encoding = qbfc_marked_encoding(piece, left);
    for (size_t got = left; got > 0; left += got) {
        char converted[2 * LINES_PIECE];
        size_t length = left;
        size_t written = 0;
        /* EINVAL means that a character goes on in the next piece. */
        if (!qbfc_transcode(converted, &written, piece, &left, encoding) && errno != EINVAL)
            return false;
        fwrite(converted, 1, written, copy);
        memmove(piece, piece + length - left, left);
        got = fread(piece + left, 1, LINES_PIECE - left, file);
    }
    if (left > 0)
        errno = EILSEQ;
    return left == 0 && !ferror(file) && fflush(copy) == 0;
}

/* Drops a byte-order mark that has just been read. After one of UTF-16 or UTF-32, a copy of the
 * text in UTF-8 takes the file's place. */
static bool lines_heed_mark(qbfc_cli *cli, qbfc_lines *in)
{
    if (in->length == 3 && memcmp(in->text, "\xef\xbb\xbf", 3) == 0)
        in->length = 0;
    if (qbfc_marked_encoding(in->text, in->length) == NULL)
        return true;
    FILE *copy = qbfc_scratch_file();
    if (copy == NULL)
        return lines_fail(cli, in);
    char piece[LINES_PIECE];
    memcpy(piece, in->text, in->length);
    bool is_copied = lines_transcode(copy, in->file, piece, in->length);
    if (!is_copied)
        lines_fail(cli, in);
    if (in->file != stdin)
        fclose(in->file);
    rewind(copy);
    in->file = copy;
    in->length = 0;
    return is_copied;
}

static bool lines_read(qbfc_cli *cli, qbfc_lines *in)
{
    size_t start = in->length;
    int unit = getc_unlocked(in->file);
    if (unit == '\n' && in->after_return)
        unit = getc_unlocked(in->file);
    for (;; unit = getc_unlocked(in->file)) {
        if (!lines_reserve(cli, in))
            return false;
        if (unit == EOF || unit == '\n' || unit == '\r')
            break;
        in->text[in->length++] = (char)unit;
        if (in->number == 0 && in->length <= LINES_LONGEST_MARK && !lines_heed_mark(cli, in))
            return false;
    }
    for (size_t i = start; i < in->length; i++)
        if (in->text[i] == '\0')
            in->text[i] = LINES_SUB;
    in->text[in->length] = '\0';
    in->after_return = unit == '\r';
    if (ferror(in->file))
        return lines_fail(cli, in);
    if (unit == EOF && in->length == start)
        return false;
    struct stat file;
    if (in->number == 0 && fstat(fileno(in->file), &file) == 0 && S_ISREG(file.st_mode))
        in->size = file.st_size;
    in->number++;
    return true;
}

bool qbfc_lines_next(qbfc_cli *cli, qbfc_lines *in)
{
    in->length = 0;
    return lines_read(cli, in);
}

bool qbfc_lines_append(qbfc_cli *cli, qbfc_lines *in)
{
    if (in->number > 0)
        in->text[in->length++] = ' ';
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

double qbfc_lines_share_read(const qbfc_lines *in)
{
    return in->size > 0 ? (double)ftell(in->file) / (double)in->size : 0;
}
