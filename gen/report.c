/* Warnings and errors about an input, each with its place and an excerpt that is safe for a
 * terminal. */
#include "report.h"

#include "tools/system/system.h"

#include <locale.h>
#include <string.h>
#include <wchar.h>

/* How many characters of a long line are shown before the caret, and in all. */
enum { SHOWN_BEFORE = 60, SHOWN = 100 };

void report_add(report *log, severity kind, place where, const char *format, va_list arguments)
{
    if (log->count == REPORT_CAPACITY)
        log->count--;
    log->messages[log->count].severity = kind;
    log->messages[log->count].where = where;
    vsnprintf(log->messages[log->count].text, sizeof log->messages->text, format, arguments);
    log->count++;
}

bool report_has(const report *log, severity kind)
{
    for (size_t i = 0; i < log->count; i++)
        if (log->messages[i].severity == kind)
            return true;
    return false;
}

quotation quote(const void *text, size_t length)
{
    quotation q;
    const char *bytes = text;
    size_t most = sizeof q.text - sizeof "'...'";
    size_t shown = length < most ? length : most;
    while (shown < length && shown > 0 && (bytes[shown] & 0xc0) == 0x80)
        shown--;
    snprintf(q.text, sizeof q.text, "'%.*s%s'", (int)shown, bytes, shown < length ? "..." : "");
    return q;
}

static const unsigned char *skip_characters(const unsigned char *at, const unsigned char *end,
                                            size_t count)
{
    for (uint32_t c; at < end && count > 0; count--)
        at += qbfc_utf8_decode(at, &c);
    return at;
}

/* Returns the width on a terminal. */
static int print_safely(FILE *out, const unsigned char *at, const unsigned char *end)
{
    int width = 0;
    while (at < end) {
        uint32_t c;
        size_t length = qbfc_utf8_decode(at, &c);
        int cells = qbfc_is_harmful(c) ? 1 : wcwidth((wchar_t)c);
        width += cells < 0 ? 1 : cells;
        if (qbfc_is_harmful(c))
            fputc('?', out);
        else
            fwrite(at, 1, length, out);
        at += length;
    }
    return width;
}

typedef struct {
    const unsigned char *start, *caret, *end;
    size_t line, column;
} position;

/* The end of the text is shown where its last line that is not blank ends. */
static position position_of(const source *s, place where)
{
    const unsigned char *text = s->text.at;
    const unsigned char *end = text + s->text.count;
    position p = {.start = text, .caret = text + where, .line = 1, .column = 1};
    if (p.caret == end)
        while (p.caret > text && (p.caret[-1] == '\n' || p.caret[-1] == ' '))
            p.caret--;
    while ((p.end = memchr(p.start, '\n', (size_t)(end - p.start))) != NULL && p.end < p.caret) {
        p.start = p.end + 1;
        p.line++;
    }
    if (p.end == NULL)
        p.end = end;
    for (const unsigned char *at = p.start; at < p.caret; at = skip_characters(at, p.caret, 1))
        p.column++;
    return p;
}

static void print_excerpt(FILE *out, position p)
{
    size_t hidden = p.column > SHOWN_BEFORE + 1 ? p.column - 1 - SHOWN_BEFORE : 0;
    const unsigned char *from = skip_characters(p.start, p.caret, hidden);
    const unsigned char *to = skip_characters(from, p.end, SHOWN);
    int margin = snprintf(NULL, 0, "%5zu", p.line);
    int indent = hidden > 0 ? 3 : 0;
    fprintf(out, "%5zu | %.*s", p.line, indent, "...");
    indent += print_safely(out, from, p.caret);
    print_safely(out, p.caret, to);
    fprintf(out, "%s\n%*s | %*s^\n", to < p.end ? "..." : "", margin, "", indent, "");
}

static void print_message(FILE *out, const source *s, severity kind, place where, const char *text)
{
    static const char *const labels[] = {"note", "warning", "error"};
    position p = {0};
    qbfc_write_safely(out, s->name, false);
    if (where != NOWHERE) {
        p = position_of(s, where);
        fprintf(out, ":%zu:%zu", p.line, p.column);
    }
    fprintf(out, ": %s: ", labels[kind]);
    qbfc_write_safely(out, text, false);
    fputc('\n', out);
    if (kind != REPORT_NOTE && p.start != p.end)
        print_excerpt(out, p);
}

void report_print(FILE *out, const report *log, const source *s, bool strict)
{
    if (log->count == 0)
        return;
    /* For wcwidth. Without this locale, every character counts as one cell. */
    locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    locale_t before = uselocale(utf8);
    for (size_t i = 0; i < log->count; i++) {
        severity kind = log->messages[i].severity;
        print_message(out, s, strict && kind == REPORT_WARNING ? REPORT_ERROR : kind,
                      log->messages[i].where, log->messages[i].text);
    }
    uselocale(before);
    if (utf8 != (locale_t)0)
        freelocale(utf8);
}

void report_problem(FILE *out, const source *s, const char *problem)
{
    print_message(out, s, REPORT_ERROR, NOWHERE, problem);
}

void append_item(char *list, size_t size, const char *item, size_t i, size_t count,
                 const char *last_joint)
{
    qbfc_assert(i < count);
    const char *joint = i + 1 < count ? ", " : last_joint;
    size_t used = strlen(list);
    snprintf(list + used, size - used, "%s%s", i == 0 ? "" : joint, item);
}
