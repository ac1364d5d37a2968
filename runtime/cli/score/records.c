/* Before the first record, lines of words are titles, and the last that names t or y picks their
 * columns. After it, every line must be a record of the same width: that is what exposes decimal
 * commas among separating ones, and a line that was cut short. */
#include "cli/score/records.h"
#include "cli/score/fields.h"

#include <string.h>
#include <strings.h>

int qbfc_records_open(qbfc_cli *cli, qbfc_records *r, const char *path)
{
    memset(r, 0, sizeof *r);
    qbfc_literal_init(&r->t);
    qbfc_literal_init(&r->y);
    r->y_column = 1;
    return qbfc_lines_open(cli, &r->in, path);
}

void qbfc_records_close(qbfc_records *r)
{
    qbfc_literal_clear(&r->t);
    qbfc_literal_clear(&r->y);
    qbfc_lines_close(&r->in);
}

static int records_fail(qbfc_cli *cli, const qbfc_records *r, const char *what, const char *field,
                        const char *fault)
{
    return qbfc_fail(cli, QBFC_EXIT_FAILURE, "%s, line %lu: %s%s %s", r->in.name.text, r->in.number,
                     what, field ? qbfc_quote(field).text : "", fault);
}

/* The column with the earliest of these names, or QBFC_MAX_FIELDS. "y(t)" and "y[0]" count as y. */
static size_t records_column(const qbfc_fields *fields, const char *const *names)
{
    for (; *names; names++)
        for (size_t i = 0; i < fields->count && i < QBFC_MAX_FIELDS; i++)
            if (strcspn(fields->text[i], "([ ") == strlen(*names) &&
                strncasecmp(fields->text[i], *names, strlen(*names)) == 0)
                return i;
    return QBFC_MAX_FIELDS;
}

static void records_take_header(qbfc_records *r, const qbfc_fields *fields, int is_comment)
{
    static const char *const t_names[] = {"t", "time", "x", NULL};
    static const char *const y_names[] = {"y", "h", NULL};
    size_t t = records_column(fields, t_names), y = records_column(fields, y_names);
    if (t == QBFC_MAX_FIELDS && y == QBFC_MAX_FIELDS)
        return;
    r->t_column = t != QBFC_MAX_FIELDS ? t : y > 0 ? y - 1 : 1;
    r->y_column = y != QBFC_MAX_FIELDS ? y : t + 1 < fields->count || t == 0 ? t + 1 : t - 1;
    r->width = fields->count;
    r->header_is_comment = is_comment;
}

/* A header of another width than the first record may be a title that happens to hold a "t". That
 * leaves no doubt if there are two columns, or if it was a comment. */
static int records_take_width(qbfc_cli *cli, qbfc_records *r, const qbfc_fields *fields)
{
    if (r->count == 0 && r->width != fields->count &&
        (r->width == 0 || fields->count == 2 || r->header_is_comment)) {
        r->t_column = 0;
        r->y_column = 1;
        r->width = fields->count;
    }
    if (fields->count != r->width)
        return qbfc_fail(
            cli, QBFC_EXIT_FAILURE, "%s, line %lu: the number of fields is %zu, but %zu %s%s",
            r->in.name.text, r->in.number, fields->count, r->width,
            r->count ? "in the lines before" : "in the header",
            fields->count > r->width ? "; with decimal commas, part the fields by semicolons" : "");
    size_t last = r->t_column > r->y_column ? r->t_column : r->y_column;
    return (last < fields->count && last < QBFC_MAX_FIELDS) ||
           records_fail(cli, r, "expected t and y,", NULL,
                        "parted by blanks, a comma or a semicolon");
}

static int records_number(qbfc_cli *cli, const qbfc_records *r, const char *what, char *field,
                          qbfc_literal *x)
{
    char *comma = strchr(field, ',');
    if (comma)
        *comma = '.';
    const char *fault = qbfc_literal_parse(x, field);
    if (fault && comma)
        *comma = ',';
    return !fault || records_fail(cli, r, what, field, fault);
}

/* Solvers step a little past the ends. A t far outside is some other column, such as a counter. */
static int records_check_time(qbfc_cli *cli, const qbfc_records *r)
{
    MPFR_DECL_INIT(t, 32);
    qbfc_literal_round(t, &r->t, MPFR_RNDD);
    return (mpfr_cmp_si(t, -1) > 0 && mpfr_cmp_si(t, 2) < 0) ||
           records_fail(cli, r, "t = ", r->t_text,
                        "is far outside [0, 1]; if this is not t's column, name the columns t and "
                        "y in a header");
}

static int records_take(qbfc_cli *cli, qbfc_records *r, const qbfc_fields *fields)
{
    if (!records_take_width(cli, r, fields))
        return 0;
    char *t = fields->text[r->t_column], *y = fields->text[r->y_column];
    r->count++;
    r->t_text = t;
    r->y_is_finite = qbfc_scan_field(y) != QBFC_FIELD_NOT_FINITE;
    return records_number(cli, r, "t = ", t, &r->t) && records_check_time(cli, r) &&
           (!r->y_is_finite || records_number(cli, r, "y = ", y, &r->y));
}

static int records_is_word(const qbfc_fields *fields, size_t column)
{
    return column >= fields->count || column >= QBFC_MAX_FIELDS ||
           qbfc_scan_field(fields->text[column]) == QBFC_FIELD_WORD;
}

/* A title may hold numbers, but not in the place of t or y: that is a record with a fault. */
static int records_is_title(const qbfc_records *r, const qbfc_fields *fields)
{
    int named = r->width == fields->count;
    return records_is_word(fields, named ? r->t_column : 0) &&
           records_is_word(fields, named ? r->y_column : 1);
}

int qbfc_records_next(qbfc_cli *cli, qbfc_records *r)
{
    while (qbfc_lines_next(cli, &r->in)) {
        char *line = r->in.text;
        const char *comment = qbfc_scan_comment(line);
        qbfc_fields fields;
        qbfc_split_fields(&fields, comment ? line + (comment - line) : line);
        if (fields.count == 0)
            continue;
        if (r->count == 0 && (comment || records_is_title(r, &fields)))
            records_take_header(r, &fields, comment != NULL);
        else if (!comment)
            return records_take(cli, r, &fields);
    }
    return 0;
}
