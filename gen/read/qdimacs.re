/* The tokens of QDIMACS and DIMACS. */
#include "read/qdimacs.y.h"

/*!include:re2c "scanner.inc" */

static int32_t number(reader *r, const unsigned char *digits, const unsigned char *end)
{
    int64_t value = 0;
    for (const unsigned char *at = digits; at < end && *at >= '0' && *at <= '9'; at++)
        if ((value = 10 * value + (*at - '0')) > INT32_MAX)
            reject(r, (place)(digits - r->source->text.at), "this number is above the limit of %d",
                   INT32_MAX);
    return (int32_t)value;
}

static _Noreturn void reject_dialect(reader *r, const char *mark, const char *dialect)
{
    reject(r, token_place(r), "%s to %s, which qbfc does not read", mark, dialect);
}

enum { ASKS_PROJECTED = 1, ASKS_WEIGHTED = 2 };

/* Model counters keep these requests in comments. A projection lists its variables. */
static void take_request(reader *r, cnf *formula, unsigned kinds)
{
    place where = token_place(r);
    r->progress = where;
    r->cursor = r->token;
    skip_line(r);
    if (kinds & ASKS_WEIGHTED && formula->weights == NOWHERE)
        formula->weights = where;
    if (!(kinds & ASKS_PROJECTED) || !r->options->counting)
        return;
    if (formula->projection == NOWHERE)
        formula->projection = where;
    for (const unsigned char *at = r->token + 1; at < r->cursor; at++)
        if (at[-1] == ' ' && *at >= '1' && *at <= '9')
            PUSH(&r->memory, formula->projected, number(r, at, r->cursor));
}

/* SATLIB's files end with "%" and "0". Prose after that gets a warning. A line that starts
 * like a clause or a block is refused, unless --relaxed is given. */
static void skip_trailer(reader *r)
{
    bool has_words = false;
    bool has_clause = false;
    while (r->cursor < r->end && !has_clause) {
        r->cursor += strspn((const char *)r->cursor, " \n0");
        const char *line = (const char *)r->cursor;
        const char *first = line + strspn(line, "aeAE -");
        has_words |= r->cursor < r->end;
        has_clause = *first >= '1' && *first <= '9';
        skip_line(r);
    }
    if (has_clause)
        doubt(r, token_place(r), "stop reading here",
              "'%%' ends the file, but clauses follow it; delete this line, or start it with 'c'");
    else if (has_words)
        tell(r, REPORT_WARNING, token_place(r), "'%%' ends the file, so the text after it is not read");
    r->cursor = r->end;
}

static int scan(QDIMACS_STYPE *value, reader *r, cnf *formula)
{
    const unsigned char *marker, *variables, *clauses;
    /*!stags:re2c format = "const unsigned char *@@ = NULL;"; */
    for (;;) {
        r->token = r->cursor;
        /*!re2c
        re2c:tags = 1;
        digits = [0-9]+;
        gap = " "+;

        $               { return QDIMACS_EOF; }
        blank           { continue; }
        'c' gap ('p' gap 'show' | 'ind') gap [0-9] | 'c' gap 't' gap 'pmc'  { take_request(r, formula, ASKS_PROJECTED); continue; }
        'c' gap ('p' gap 'weight' | 'weights' | 'w') gap [-+.0-9] | 'c' gap 't' gap 'wmc' | 'c' gap 'weights' " "* "\n"
                        { take_request(r, formula, ASKS_WEIGHTED); continue; }
        'c' gap 't' gap ('pwmc' | 'wpmc') { take_request(r, formula, ASKS_PROJECTED | ASKS_WEIGHTED); continue; }
        'c' [ \n]       { r->progress = token_place(r); r->cursor--; skip_line(r); continue; }
        'c'             { skip_line(r); continue; }
        "%"             { skip_trailer(r); return QDIMACS_EOF; }

        "0"+            { return QDIMACS_ZERO; }
        "-" "0"+        { reject(r, token_place(r), "-0 is no literal; a plain 0 ends a clause"); }
        digits          { value->number = number(r, r->token, r->cursor); return QDIMACS_POSITIVE; }
        "-" digits      { value->number = -number(r, r->token + 1, r->cursor); return QDIMACS_NEGATIVE; }
        'e'             { value->number = QBFC_EXISTS; return QDIMACS_QUANTIFIER; }
        'a'             { value->number = QBFC_FORALL; return QDIMACS_QUANTIFIER; }

        'p' gap 'cnf' gap @variables digits gap @clauses digits {
            r->sure = true;
            value->header.variables = number(r, variables, r->cursor);
            value->header.clauses = number(r, clauses, r->cursor);
            return QDIMACS_HEADER;
        }
        'p' gap 'wcnf'  { r->sure = true; reject_dialect(r, "'p wcnf' belongs", "weighted MaxSAT"); }
        'p' gap [a-zA-Z]* 'cnf' ("+" | [a-zA-Z]*) | 'p' gap 'sat' [a-zA-Z]* gap digits {
            r->sure = true;
            reject(r, token_place(r), "the header must read 'p cnf VARIABLES CLAUSES', on one line");
        }
        'w' gap "-"? digits  { reject_dialect(r, "'w' lines give weights, and belong", "weighted counting (Cachet)"); }
        'vp' gap digits      { reject_dialect(r, "'vp' lines belong", "projected counting"); }
        'd' gap digits       { reject_dialect(r, "'d' lines belong", "DQBF (DQDIMACS)"); }
        'r' gap [0-9.]       { reject_dialect(r, "'r' lines belong", "stochastic SAT (SSAT)"); }
        'x' " "* "-"? digits { reject_dialect(r, "'x' clauses belong", "XOR-extended DIMACS"); }

        // Taken whole, so that 1-2 and 1.5 are not read as two numbers.
        "-"? digits [-+.,] [-+.,0-9]* | [abd-zABD-Z] [a-zA-Z]+ { return QDIMACS_UNKNOWN; }
        *               { return QDIMACS_UNKNOWN; }
        */
    }
}

int qdimacs_lex(QDIMACS_STYPE *value, place *where, reader *r, cnf *formula)
{
    int token = scan(value, r, formula);
    *where = token_place(r);
    return token;
}
