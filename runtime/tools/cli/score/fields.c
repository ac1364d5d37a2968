/* One line of a table, split into fields. */
#include "common/grow.h"
#include "layouts/codes/codes.h"
#include "tools/cli/frame/cli.h"
#include "tools/cli/numbers/notation.h"
#include "tools/cli/score/score.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    bool semicolons, tabs, commas;
    bool gaps;           /* blanks between two numbers */
    bool parting_commas; /* that have no digit on one side, and so are not decimal commas */
} fields_marks;

static bool fields_is_digit(char c)
{
    return isdigit((unsigned char)c);
}

/* Looks at what stands outside quotes, and cuts off a comment. */
static fields_marks fields_survey(char *line)
{
    fields_marks marks;
    memset(&marks, 0, sizeof marks);
    int quoted = 0;
    char before = ' ';
    char solid = ' '; /* the last character, and the last that is no blank */
    for (char *c = line; *c; before = *c++) {
        int blank = isspace((unsigned char)*c);
        int after_blank = isspace((unsigned char)before);
        if (!quoted && after_blank && solid != ' ' && (*c == '#' || *c == '%')) {
            *c = '\0';
            break;
        }
        if (!quoted) {
            marks.semicolons |= *c == ';';
            marks.tabs |= *c == '\t' && solid != ' ';
            marks.commas |= *c == ',';
            marks.parting_commas |=
                *c == ',' && !(fields_is_digit(before) && fields_is_digit(c[1]));
            marks.gaps |= after_blank && !blank && fields_is_digit(solid) &&
                          qbfc_scan_field(c) != QBFC_FIELD_WORD;
        }
        quoted ^= *c == '"';
        if (!blank)
            solid = *c;
    }
    return marks;
}

/* A space stands for any run of blanks. */
static char fields_separator(char *line)
{
    fields_marks marks = fields_survey(line);
    if (marks.semicolons)
        return ';';
    if (marks.parting_commas || (marks.commas && !marks.gaps))
        return ',';
    return marks.tabs && !marks.gaps ? '\t' : ' ';
}

static char *fields_unquote(char *field)
{
    field = qbfc_trim(field);
    size_t length = strlen(field);
    if (length < 2 || (*field != '"' && *field != '\'') || field[length - 1] != *field)
        return field;
    field[length - 1] = '\0';
    return qbfc_trim(field + 1);
}

static char *fields_end(char *c, char separator)
{
    for (int quoted = 0; *c; c++) {
        quoted ^= *c == '"';
        if (!quoted && (separator == ' ' ? isspace((unsigned char)*c) : *c == separator))
            break;
    }
    return c;
}

bool qbfc_split_fields(qbfc_fields *fields, char *line)
{
    char separator = fields_separator(line);
    size_t total = 0;
    size_t capacity = 0;
    int status = QBFC_OK;
    fields->text = NULL;
    fields->count = 0;
    fields->separator = separator;
    for (bool more = true; more;) {
        while (separator == ' ' && isspace((unsigned char)*line))
            line++;
        char *end = fields_end(line, separator);
        more = *end != '\0';
        *end = '\0';
        char *field = fields_unquote(line);
        void *larger = qbfc_grow(&status, fields->text, total, &capacity, sizeof field, SIZE_MAX);
        if (larger == NULL)
            return false;
        fields->text = (char **)larger;
        fields->text[total++] = field;
        if (*field)
            fields->count = total;
        line = end + 1;
    }
    return true;
}
