/* A solver's output as lines of fields, with a short look ahead. */
#include "tools/cli/numbers/notation.h"
#include "tools/cli/score/score.h"

bool qbfc_sheet_open(qbfc_cli *cli, qbfc_sheet *s, const char *path)
{
    memset(s, 0, sizeof *s);
    return qbfc_lines_open(cli, &s->in, path);
}

static void sheet_free(qbfc_line *line)
{
    free(line->text);
    free(line->fields.text);
}

void qbfc_sheet_advance(qbfc_sheet *s)
{
    qbfc_assert(s->count > 0);
    sheet_free(&s->ahead[0]);
    memmove(s->ahead, s->ahead + 1, --s->count * sizeof *s->ahead);
}

void qbfc_sheet_close(qbfc_sheet *s)
{
    while (s->count > 0)
        qbfc_sheet_advance(s);
    qbfc_lines_close(&s->in);
}

static bool sheet_read(qbfc_cli *cli, qbfc_sheet *s, bool *is_comment)
{
    if (!qbfc_lines_next(cli, &s->in))
        return false;
    const char *comment = qbfc_scan_comment(s->in.text);
    *is_comment = comment != NULL;
    for (bool wrapped = qbfc_is_wrapped(s->in.text); wrapped;) {
        size_t length = s->in.length;
        wrapped = qbfc_lines_append(cli, &s->in) && strchr(s->in.text + length, ']') == NULL;
    }
    s->rest = s->in.text + (comment != NULL ? comment - s->in.text : 0);
    if (comment == NULL)
        qbfc_tidy(s->rest);
    return cli->status == 0;
}

qbfc_line *qbfc_sheet_peek(qbfc_cli *cli, qbfc_sheet *s, size_t i)
{
    qbfc_assert(i < QBFC_LINES_AHEAD);
    while (s->count <= i) {
        qbfc_line line = {NULL, {NULL, 0, ' '}, 0, false};
        if (s->rest == NULL && !sheet_read(cli, s, &line.is_comment))
            return NULL;
        size_t length = strcspn(s->rest, "\n");
        line.number = s->in.number;
        line.text = strndup(s->rest, length);
        s->rest = s->rest[length] != '\0' ? s->rest + length + 1 : NULL;
        bool split = line.text != NULL && qbfc_split_fields(&line.fields, line.text);
        if (split && line.fields.count > 0 && (s->count == 0 || !line.is_comment))
            s->ahead[s->count++] = line;
        else
            sheet_free(&line);
        if (!split && !qbfc_check(cli, QBFC_NO_MEMORY))
            return NULL;
    }
    return &s->ahead[i];
}
