/* The tokens of the infix syntax. */
#include "read/infix.y.h"

/*!include:re2c "scanner.inc" */

static int scan(INFIX_STYPE *value, reader *r)
{
    const unsigned char *marker;
    for (;;) {
        r->token = r->cursor;
        /*!re2c
        sign = [\u00ac\u2190\u2192\u2194\u21d2\u21d4\u2200\u2203\u2227\u2228\u2295\u22a4\u22a5];
        letter = [a-zA-Z_] | wide \ sign;

        $                                   { return INFIX_EOF; }
        blank                               { continue; }
        "#" | "%" | "//"                    { skip_line(r); continue; }

        "!" | "~" | "-" | "\u00ac" | 'not'  { return INFIX_NOT; }
        "&" | "&&" | "\u2227" | "/\\" | 'and' { return INFIX_AND; }
        "^" | "\u2295" | 'xor'              { return INFIX_XOR; }
        "|" | "||" | "\u2228" | "\\/" | 'or' { return INFIX_OR; }
        "->" | "=>" | "\u2192" | "\u21d2"   { return INFIX_IMPLIES; }
        "<-" | "\u2190"                     { return INFIX_IMPLIED; }
        "<->" | "<=>" | "\u2194" | "\u21d4" { return INFIX_IFF; }
        "("                                 { return INFIX_OPEN; }
        ")"                                 { return INFIX_CLOSE; }
        ","                                 { return INFIX_COMMA; }
        "." | ":"                           { return INFIX_DOT; }

        'true' | "1" | "\u22a4"             { value->op = QBFC_TRUE; return INFIX_CONSTANT; }
        'false' | "0" | "\u22a5"            { value->op = QBFC_FALSE; return INFIX_CONSTANT; }
        'exists' | "\u2203"                 { value->op = QBFC_EXISTS; return INFIX_QUANTIFIER; }
        'forall' | "\u2200"                 { value->op = QBFC_FORALL; return INFIX_QUANTIFIER; }

        letter (letter | [0-9'])*           { return trim_name(r, true) ? INFIX_NAME : INFIX_UNKNOWN; }
        [0-9]+                              { return INFIX_UNKNOWN; }
        *                                   { return INFIX_UNKNOWN; }
        */
    }
}

/* A quantifier's names also end at '(', a negation or the next quantifier. The grammar gets a dot
 * there, and then the token itself. */
int infix_lex(INFIX_STYPE *value, place *where, reader *r, infix_binder *binder)
{
    int token = scan(value, r);
    r->progress = *where = token_place(r);
    if (token == INFIX_NAME)
        value->length = (uint32_t)token_length(r);
    if (*binder == BINDER_NAMED &&
        (token == INFIX_OPEN || token == INFIX_NOT || token == INFIX_QUANTIFIER)) {
        r->cursor = r->token;
        token = INFIX_DOT;
    }
    if (token == INFIX_QUANTIFIER || token == INFIX_DOT)
        *binder = token == INFIX_DOT ? BINDER_NONE : BINDER_OPEN;
    else if (*binder == BINDER_OPEN)
        *binder = BINDER_NAMED;
    return token;
}

bool is_infix_name(const char *text)
{
    reader r;
    INFIX_STYPE value;
    start_scan(&r, text);
    return scan(&value, &r) == INFIX_NAME && scanned_whole(&r, text);
}
