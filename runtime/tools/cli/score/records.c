/* Before the first record, lines of words are titles, and the last that names t or y picks their
 * columns. After it, every line must be a record of the same width: that is what exposes decimal
 * commas among separating ones, and a line that was cut short. */
#include "tools/cli/numbers/notation.h"
#include "tools/cli/score/score.h"

#include <ctype.h>
#include <strings.h>

#define RECORDS_NONE ((size_t)-1)

bool qbfc_records_open(qbfc_cli *cli, qbfc_records *r, const char *path)
{
    memset(r, 0, sizeof *r);
    qbfc_literal_init(&r->t);
    qbfc_literal_init(&r->y);
    qbfc_literal_init(&r->radius);
    r->y_column = 1;
    return qbfc_sheet_open(cli, &r->sheet, path);
}

void qbfc_records_close(qbfc_records *r)
{
    qbfc_literal_clear(&r->t);
    qbfc_literal_clear(&r->y);
    qbfc_literal_clear(&r->radius);
    qbfc_sheet_close(&r->sheet);
}

static bool records_fail(qbfc_cli *cli, const qbfc_records *r, const char *what, const char *field,
                         const char *fault)
{
    return qbfc_fail(cli, QBFC_EXIT_FAILURE, "%s, line %lu: %s%s %s", r->sheet.in.name.text,
                     r->line, what, field ? qbfc_quote(field).text : "", fault);
}

/* ---- Numbers ---- */

static bool records_number(qbfc_cli *cli, const qbfc_records *r, const char *what, char *field,
                           qbfc_literal *x)
{
    char *comma = strchr(field, ',');
    if (comma)
        *comma = '.';
    const char *fault = qbfc_literal_parse(x, field);
    if (fault && comma)
        *comma = ',';
    if (fault)
        return records_fail(cli, r, what, field, fault);
    return true;
}

/* A bound becomes its end, and a number too long to hold is rounded far below its last digit. */
static void records_settle(qbfc_literal *x)
{
    x->bound = false;
    qbfc_literal_settle(x, qbfc_literal_bits(x) + QBFC_DIGIT_BITS);
}

/* Parts a ball, and returns its radius; or NULL. */
static char *records_radius(char *field)
{
    char *mark = strchr(field, QBFC_BALL);
    if (mark)
        *mark++ = '\0';
    return mark;
}

/* Solvers step a little past the ends. A t far outside is some other column, such as a counter. */
static bool records_take_t(qbfc_cli *cli, qbfc_records *r, char *t)
{
    records_radius(t);
    r->t_text = t;
    if (!records_number(cli, r, "t = ", t, &r->t))
        return false;
    if (r->t.bound)
        return records_fail(cli, r, "t = ", t, "is only a bound");
    records_settle(&r->t);
    if (qbfc_number_cmp_si(&r->t.value, -1, 0) <= 0 || qbfc_number_cmp_si(&r->t.value, 2, 0) >= 0)
        return records_fail(
            cli, r, "t = ", t,
            "is far outside [0, 1]; if this is not t's column, name the columns t and "
            "y in a header");
    return true;
}

/* The bound "<b" is the ball from 0 to b. */
static bool records_take_y(qbfc_cli *cli, qbfc_records *r, char *y)
{
    char *radius = records_radius(y);
    r->y_is_finite = qbfc_scan_field(y) != QBFC_FIELD_NOT_FINITE &&
                     (!radius || qbfc_scan_field(radius) != QBFC_FIELD_NOT_FINITE);
    qbfc_number_set_si(&r->radius.value, 0, 0);
    if (!r->y_is_finite)
        return true;
    if (!records_number(cli, r, "y = ", y, &r->y) ||
        (radius && !records_number(cli, r, "the radius ", radius, &r->radius)))
        return false;
    bool bound = r->y.bound;
    records_settle(&r->y);
    records_settle(&r->radius);
    if (bound && radius)
        return records_fail(cli, r, "y = ", y, "is a bound, which has no radius");
    if (bound) {
        qbfc_number_shift(&r->y.value, -1);
        qbfc_number_set(&r->radius.value, &r->y.value);
    }
    mpz_abs(r->radius.value.p, r->radius.value.p);
    return true;
}

/* ---- Headers ---- */

/* The column with the earliest of these names. "y(t)" and "y[0]" count as y. */
static size_t records_column(const qbfc_fields *fields, const char *const *names)
{
    for (; *names; names++)
        for (size_t i = 0; i < fields->count; i++)
            if (strcspn(fields->text[i], "([ ") == strlen(*names) &&
                strncasecmp(fields->text[i], *names, strlen(*names)) == 0)
                return i;
    return RECORDS_NONE;
}

static size_t records_t_column(const qbfc_fields *fields)
{
    static const char *const names[] = {"t", "time", "timestamp", "x", NULL};
    return records_column(fields, names);
}

static void records_take_header(qbfc_records *r, const qbfc_line *line)
{
    static const char *const y_names[] = {"y", "h", NULL};
    const qbfc_fields *fields = &line->fields;
    for (size_t i = 0; line->is_comment && i < fields->count; i++)
        if (!isalpha((unsigned char)*fields->text[i]) || strpbrk(fields->text[i], " =:"))
            return; /* a comment is a header only if it consists of names */
    size_t t = records_t_column(fields);
    size_t y = records_column(fields, y_names);
    if (t == RECORDS_NONE && y == RECORDS_NONE)
        return;
    /* If only one of the two is named, the other is its neighbour, and t comes first if it can. */
    if (t == RECORDS_NONE)
        t = y > 0 ? y - 1 : 1;
    if (y == RECORDS_NONE)
        y = t + 1 < fields->count || t == 0 ? t + 1 : t - 1;
    r->t_column = t;
    r->y_column = y;
    r->width = fields->count;
    r->header_is_comment = line->is_comment;
}

static bool records_is_word(const qbfc_fields *fields, size_t column)
{
    return column >= fields->count || qbfc_scan_field(fields->text[column]) == QBFC_FIELD_WORD;
}

/* A title may hold numbers, but not in the place of t or y: that is a record with a fault. Only
 * after the name of t may a number be a column's name, as deSolve has it. */
static bool records_is_title(const qbfc_records *r, const qbfc_fields *fields)
{
    bool named = r->width == fields->count;
    size_t t = named ? r->t_column : 0;
    size_t y = named ? r->y_column : 1;
    if (records_is_word(fields, t) && records_is_word(fields, y))
        return true;
    size_t first_named = *fields->text[0] != '\0' ? 0 : 1;
    return r->width == 0 && records_t_column(fields) <= first_named;
}

static double records_roughly(const char *field)
{
    char *end;
    double x = strtod(field, &end);
    return end > field && *end == '\0' ? x : -1;
}

/* pandas calls its columns 0, 1, ..., perhaps after one for its index. As a record, that line would
 * be followed by a later t than 0. */
static bool records_take_numbered_header(qbfc_cli *cli, qbfc_records *r, const qbfc_fields *fields)
{
    size_t first = *fields->text[0] == '\0';
    char name[24];
    for (size_t i = first; i < fields->count; i++) {
        snprintf(name, sizeof name, "%zu", i - first);
        if (strcmp(fields->text[i], name) != 0)
            return false;
    }
    const qbfc_line *next = fields->count - first < 2 ? NULL : qbfc_sheet_peek(cli, &r->sheet, 1);
    size_t t = first + (next && next->fields.count == fields->count + 1);
    if (!next || t >= next->fields.count || records_roughly(next->fields.text[t]) != 0)
        return false;
    qbfc_note(cli, "taking line %lu as the names of the columns, not as a point", r->line);
    r->t_column = first;
    r->y_column = first + 1;
    r->width = fields->count;
    return true;
}

/* How many fields at the start of a line could be a solver's times: they lie in [0, 2), never fall,
 * and the second is above the first. A right line `t y` has y <= t, so it is not taken for times.
 */
static size_t records_leading_times(const qbfc_fields *fields)
{
    size_t count = 0;
    for (double last = 0; count < fields->count; count++) {
        double t = records_roughly(fields->text[count]);
        if (t < last || t >= 2 || (count == 1 && t == last))
            break;
        last = t;
    }
    return count;
}

/* Whether the text is a row of t and a row of y. One that only looks like rows is an error, or it
 * would be scored as a point or two. */
static bool records_are_transposed(qbfc_cli *cli, qbfc_records *r, const qbfc_fields *t)
{
    enum { LEAST_ROW = 3, LONGEST_POINT = 4 };
    if (t->count < LEAST_ROW)
        return false;
    size_t times = records_leading_times(t);
    const qbfc_line *y = qbfc_sheet_peek(cli, &r->sheet, 1);
    bool is_short = y == NULL || qbfc_sheet_peek(cli, &r->sheet, 2) == NULL;
    if (is_short && y != NULL && times == t->count && y->fields.count == t->count) {
        qbfc_note(cli, "taking the two lines as a row of t and a row of y, not as two points");
        return true;
    }
    bool is_abridged = false;
    for (size_t i = 0; i < t->count; i++)
        is_abridged |= strcmp(t->text[i], "...") == 0;
    if (is_abridged)
        records_fail(cli, r, "", "...", "stands for numbers that were left out; print them all");
    else if ((times >= LEAST_ROW && t->count > LEAST_ROW) || (is_short && t->count > LONGEST_POINT))
        records_fail(cli, r, "this looks like a row of times,", NULL,
                     "but is not one of two rows of equal length that rise in t; print t and y on "
                     "a line for each point, or name the columns in a header");
    return false;
}

/* Passes the titles. Returns whether a record follows. */
static bool records_begin(qbfc_cli *cli, qbfc_records *r)
{
    for (qbfc_line *line; (line = qbfc_sheet_peek(cli, &r->sheet, 0));
         qbfc_sheet_advance(&r->sheet)) {
        r->line = line->number;
        bool named = r->width > 0 && !r->header_is_comment;
        if (line->is_comment || records_is_title(r, &line->fields)) {
            records_take_header(r, line);
        } else if (named || !records_take_numbered_header(cli, r, &line->fields)) {
            r->transposed = r->width == 0 && records_are_transposed(cli, r, &line->fields);
            return cli->status == 0;
        }
    }
    return false;
}

/* ---- Records ---- */

/* R and pandas number their rows, and give that column no name. Commas between the fields could be
 * decimal commas instead. */
static void records_take_first(qbfc_records *r, const qbfc_fields *fields)
{
    const char *label = fields->text[0];
    r->labelled = r->width >= 2 && fields->count == r->width + 1 && !r->header_is_comment &&
                  fields->separator != ',' && (strcmp(label, "0") == 0 || strcmp(label, "1") == 0);
    if (r->labelled) {
        r->label = *label == '1';
        r->t_column++;
        r->y_column++;
        r->width++;
    }
    /* A header of another width may be a title that happens to hold a "t". That leaves no doubt if
     * there are two columns, or if it was a comment. */
    if (r->width != fields->count &&
        (r->width == 0 || fields->count == 2 || r->header_is_comment)) {
        r->t_column = 0;
        r->y_column = 1;
        r->width = fields->count;
    }
}

static bool records_check_shape(qbfc_cli *cli, qbfc_records *r, const qbfc_fields *fields)
{
    if (fields->count != r->width) {
        const char *where = r->count > 0 ? "in the lines before" : "in the header";
        const char *hint =
            fields->count > r->width ? "; with decimal commas, part the fields by semicolons" : "";
        return qbfc_fail(cli, QBFC_EXIT_FAILURE,
                         "%s, line %lu: the number of fields is %zu, but %zu %s%s",
                         r->sheet.in.name.text, r->line, fields->count, r->width, where, hint);
    }
    if (r->labelled && records_roughly(fields->text[0]) != (double)(r->label + r->count))
        return records_fail(cli, r, "the header names one field too few, and ", fields->text[0],
                            "is not the number of the row; name every column");
    if (r->t_column >= fields->count || r->y_column >= fields->count)
        return records_fail(cli, r, "expected t and y,", NULL,
                            "parted by blanks, a comma or a semicolon");
    return true;
}

static bool records_next_column(qbfc_cli *cli, qbfc_records *r)
{
    const qbfc_line *t = &r->sheet.ahead[0];
    const qbfc_line *y = &r->sheet.ahead[1];
    qbfc_assert(r->sheet.count == 2);
    size_t i = r->count;
    r->line = t->number;
    if (i == t->fields.count || !records_take_t(cli, r, t->fields.text[i]))
        return false;
    r->line = y->number;
    r->count++;
    return records_take_y(cli, r, y->fields.text[i]);
}

bool qbfc_records_next(qbfc_cli *cli, qbfc_records *r)
{
    if (r->count == 0 && !records_begin(cli, r))
        return false;
    if (r->transposed)
        return records_next_column(cli, r);
    qbfc_line *line = &r->sheet.ahead[0];
    if (r->count == 0)
        records_take_first(r, &line->fields);
    for (bool used = r->count > 0; used; used = line && line->is_comment) {
        qbfc_sheet_advance(&r->sheet);
        line = qbfc_sheet_peek(cli, &r->sheet, 0);
    }
    if (!line)
        return false;
    r->line = line->number;
    if (!records_check_shape(cli, r, &line->fields))
        return false;
    r->count++;
    return records_take_t(cli, r, line->fields.text[r->t_column]) &&
           records_take_y(cli, r, line->fields.text[r->y_column]);
}
