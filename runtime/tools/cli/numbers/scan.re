/* The spellings of numbers, and of what stands among them in a solver's output. */
#include "tools/cli/numbers/notation.h"

#include <string.h>

/*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:yyfill:enable = 0;
    re2c:yych:conversion = 1;
    re2c:tags = 1;

    minus = "-" | "\xe2\x88\x92";
    sign = "+" | minus;
    digit = [0-9];
    hex = [0-9a-fA-F];
    exponent = sign? digit+;
*/

static const char *scan_sign(bool *negative, const char *YYCURSOR)
{
    const char *start = YYCURSOR, *YYMARKER = start;
    *negative = false;
    /*!re2c
        minus { *negative = true; return YYCURSOR; }
        "+"   { return YYCURSOR; }
        *     { return start; }
    */
}

static void scan_digits(qbfc_factor *f, const char *start, const char *end)
{
    const char *point = (const char *)memchr(start, '.', (size_t)(end - start));
    f->whole = start;
    f->whole_end = point ? point : end;
    f->fraction = point ? point + 1 : end;
    f->fraction_end = end;
}

/* The exponent runs from `start`, which is NULL if there is none, to `end`. */
static const char *scan_exponent(qbfc_factor *f, int radix, const char *start, const char *end)
{
    f->radix = radix;
    f->exponent_negative = false;
    f->exponent = start ? scan_sign(&f->exponent_negative, start) : end;
    f->exponent_end = end;
    return end;
}

const char *qbfc_scan_factor(qbfc_factor *f, const char *text)
{
    static const char one[] = "1";
    const char *YYCURSOR = scan_sign(&f->negative, text), *YYMARKER = NULL;
    const char *start = NULL, *end = NULL, *power = NULL;
    /*!stags:re2c format = "const char *@@ = NULL;"; */
    f->base = 10;
    /*!re2c
        decimal = @start (digit+ ("." digit*)? | "." digit+) @end;

        decimal ([eEdDqQ] @power exponent)? {
            scan_digits(f, start, end);
            return scan_exponent(f, 10, power, YYCURSOR);
        }
        // Fortran leaves the letter out of an exponent of three digits: 0.1234-100.
        @start digit? "." digit{3,} @end [+-] [1-9] digit{2,3} {
            scan_digits(f, start, end);
            return scan_exponent(f, 10, end, YYCURSOR);
        }
        '0x' @start (hex+ ("." hex*)? | "." hex+) @end ('p' @power exponent)? {
            f->base = 16;
            scan_digits(f, start, end);
            return scan_exponent(f, 2, power, YYCURSOR);
        }
        @start ("2" | "10") "^" @power exponent {
            scan_digits(f, one, one + 1);
            return scan_exponent(f, *start == '2' ? 2 : 10, power, YYCURSOR);
        }
        * { return NULL; }
    */
}

qbfc_field qbfc_scan_field(const char *YYCURSOR)
{
    const char *YYMARKER = NULL;
    /*!re2c
        not_finite = 'nan' ("(" [0-9a-zA-Z_]* ")")? | 'inf' | 'infinity' | '@nan@' | '@inf@';
        full_width_digit = "\xef\xbc" [\x90-\x99];

        sign? not_finite "\x00"                       { return QBFC_FIELD_NOT_FINITE; }
        [<>]? sign? [.,]? (digit | full_width_digit)  { return QBFC_FIELD_NUMBER; }
        *                                             { return QBFC_FIELD_WORD; }
    */
}

const char *qbfc_scan_comment(const char *YYCURSOR)
{
    const char *YYMARKER = NULL;
    /*!re2c
        // A spreadsheet's error in the place of t is a faulty record, not a comment.
        [ \t]* "#" ("N/A" | [A-Z] [A-Z/0]+ [!?]) [,;\t]  { return NULL; }
        [ \t]* ([#%!]+ | "//")                           { return YYCURSOR; }
        *                                                { return NULL; }
    */
}
