/* Takes the brackets and wrappers off the numbers that other languages print. */
#include "tools/cli/score/score.h"

/*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:yyfill:enable = 0;
    re2c:yych:conversion = 1;
    re2c:tags = 1;

    digit = [0-9];
    letter = [a-zA-Z_];
    mantissa = digit+ ("." digit*)? | "." digit+;
    power = [+-]? digit+;
    gap = [ \t]*;
*/

typedef struct {
    char *out;
    uint64_t wrappers, lists; /* a bit for each open bracket: it is a wrapper's; it holds a comma */
} tidy_state;

static void tidy_copy(tidy_state *s, const char *start, const char *end)
{
    qbfc_assert(s->out <= start && start <= end);
    memmove(s->out, start, (size_t)(end - start));
    s->out += end - start;
}

static void tidy_open(tidy_state *s, bool is_wrapper)
{
    s->wrappers = s->wrappers << 1 | is_wrapper;
    s->lists <<= 1;
}

/* Returns whether that closed a list of several numbers. */
static bool tidy_close(tidy_state *s)
{
    bool several = s->lists & 1;
    s->wrappers >>= 1;
    s->lists >>= 1;
    return several;
}

/* No rule writes more than it has read. None looks ahead over text from which it could start again,
 * so the time is linear. */
void qbfc_tidy(char *line)
{
    tidy_state s = {line, 0, 0};
    /*!stags:re2c format = "const char *@@ = NULL;"; */
    for (const char *YYCURSOR = line, *YYMARKER = NULL, *start;;) {
        start = YYCURSOR;
        /*!re2c
        "\x00" { *s.out = '\0'; return; }

        "[" gap digit+ gap ",]" { continue; }
        "[," digit+ "]"         { *s.out++ = 'V'; continue; }
        (("np" | "numpy") "." [a-z] [a-z0-9]* | "array" | "mpf" | "mpfr" | "arb" | "Decimal" | "BigFloat") "("
            / [^\x00()\]]* [()\]]
                                { tidy_open(&s, true); continue; }
        // A name keeps its brackets, as in y(t) and nan(ind).
        letter (letter | digit | ".")* ([([] [^\x00()[\]]* [)\]])? { tidy_copy(&s, start, YYCURSOR); continue; }
        '0x' [0-9a-fA-F.]+      { tidy_copy(&s, start, YYCURSOR); continue; }

        [[({]                   { tidy_open(&s, false); continue; }
        [\])}]                  { tidy_close(&s); continue; }
        [\])}] gap "," gap / [[({] {
            *s.out++ = tidy_close(&s) ? '\n' : ',';
            continue;
        }
        [\])}] gap / [[({]      { *s.out++ = tidy_close(&s) ? '\n' : ' '; continue; }
        ","                     { s.lists |= 1; *s.out++ = ','; continue; }
        ['"]                    { if (!(s.wrappers & 1)) *s.out++ = *start; continue; }

        "[" gap ("+/-" | "\xc2\xb1") gap { tidy_open(&s, false); *s.out++ = '0'; *s.out++ = QBFC_BALL; continue; }
        gap ("+/-" | "\xc2\xb1") gap     { *s.out++ = QBFC_BALL; continue; }

        // Mathematica's precision marks and *^, PARI's blank before E, and Julia's f.
        mantissa "`"+ mantissa? { tidy_copy(&s, start, strchr(start, '`')); continue; }
        "*^"                    { *s.out++ = 'e'; continue; }
        mantissa (" E" | "f") power {
            tidy_copy(&s, start, start + strcspn(start, " f"));
            const char *exponent = YYCURSOR;
            while (exponent[-1] != 'E' && exponent[-1] != 'f')
                exponent--;
            *s.out++ = 'e';
            tidy_copy(&s, exponent, YYCURSOR);
            continue;
        }
        mantissa                { tidy_copy(&s, start, YYCURSOR); continue; }
        [ \t]+                  { tidy_copy(&s, start, YYCURSOR); continue; }
        "\x01"                  { *s.out++ = '?'; continue; }
        *                       { *s.out++ = *start; continue; }
        */
    }
}

bool qbfc_is_wrapped(const char *line)
{
    const char *open = strrchr(line, '[');
    return open != NULL && line[strspn(line, " ")] == '[' && strchr(open, ']') == NULL;
}
