/* The parts of the command score, from a solver's text to the verdict. */
#ifndef QBFC_SCORE_H
#define QBFC_SCORE_H

#include "tools/cli/frame/cli.h"
#include "tools/cli/numbers/notation.h"

/* ---- tidy.re ---- */

/* What languages print around their numbers, taken off. */

/* Stands between a ball's midpoint and its radius, with no blank on either side. */
#define QBFC_BALL '\x01'

/* Rewrites a line in place. Wrappers such as np.float64(...) and the brackets of lists go,
 * exponents get an e, and R's label [1,] goes. Between two lists, such as pairs or a list of t
 * and one of y, comes '\n'. */
QBFC_INTERNAL void qbfc_tidy(char *line);
/* Whether the line ends inside the innermost list, as NumPy's do when it wraps a long row. */
QBFC_INTERNAL bool qbfc_is_wrapped(const char *line);

/* ---- fields.c ---- */

typedef struct {
    char **text;    /* without quotes and blanks; the caller frees the array */
    size_t count;   /* up to the last that is not empty */
    char separator; /* a space stands for any run of blanks */
} qbfc_fields;

/* Splits in place: at semicolons if there are any, else at commas, else at tabs unless blanks also
 * part numbers, else at blanks. Commas that stand between digits in a line whose numbers are parted
 * by blanks are decimal commas, and stay in their fields. After a field and a blank, # or % starts
 * a comment. False without memory. */
QBFC_INTERNAL bool qbfc_split_fields(qbfc_fields *fields, char *line);

/* ---- sheet.c ---- */

enum { QBFC_LINES_AHEAD = 3 };

typedef struct {
    char *text;
    qbfc_fields fields; /* at least one */
    unsigned long number;
    bool is_comment;
} qbfc_line;

typedef struct {
    qbfc_lines in;
    char *rest; /* of in.text, where that holds several records; or NULL */
    qbfc_line ahead[QBFC_LINES_AHEAD];
    size_t count;
} qbfc_sheet;

/* A NULL path is standard input. Close it even after a failure. */
QBFC_INTERNAL bool qbfc_sheet_open(qbfc_cli *cli, qbfc_sheet *s, const char *path);
QBFC_INTERNAL void qbfc_sheet_close(qbfc_sheet *s);
/* The line that is i ahead, or NULL at the end. Beyond the first, comments are passed over. */
QBFC_INTERNAL qbfc_line *qbfc_sheet_peek(qbfc_cli *cli, qbfc_sheet *s, size_t i);
/* Drops the first. */
QBFC_INTERNAL void qbfc_sheet_advance(qbfc_sheet *s);

/* ---- records.c ---- */

/* The points that solvers print, one at a time. What could be read in two ways is an error, or gets
 * a note. */

typedef struct {
    qbfc_sheet sheet;
    qbfc_literal t, y, radius; /* the solver's y is within `radius` of y; all are exact */
    bool y_is_finite;
    const char *t_text; /* as written; it lasts until the next point is read */
    unsigned long count, line;

    size_t t_column, y_column;
    size_t width; /* the number of fields of the header, and then of the first record */
    bool header_is_comment;
    bool labelled; /* each row starts with its number, which the header has no name for */
    unsigned long label;
    bool transposed; /* a line of t and a line of y */
} qbfc_records;

/* A NULL path is standard input. Close it even after a failure. */
QBFC_INTERNAL bool qbfc_records_open(qbfc_cli *cli, qbfc_records *r, const char *path);
QBFC_INTERNAL void qbfc_records_close(qbfc_records *r);
/* Also returns false at the end, where cli->status stays 0. */
QBFC_INTERNAL bool qbfc_records_next(qbfc_cli *cli, qbfc_records *r);

/* ---- findings.c ---- */

/* Each time is a number as the solver wrote it, and empty if there was none. */
typedef struct {
    unsigned long points;
    mpfr_t largest, final; /* errors; the second is NaN unless the path ends at the right t */
    qbfc_quoted largest_at, misread_at, last_at;
    long misread_row;
    const qbfc_number *end;  /* where it should end */
    unsigned long precision; /* of the reduction */

    /* The first point that is 2^-stray_bits or more from h, and the first after a gap. */
    qbfc_quoted stray_at, gap_before;
    unsigned long stray_bits;
} qbfc_findings;

/* Prints them in the form that the options ask for, and sets the exit status. */
QBFC_INTERNAL void qbfc_report_findings(qbfc_cli *cli, const qbfc_findings *f);

#endif
