/* The tokens of the infix syntax. */
#include "read/infix.y.h"

#include <strings.h>

/*!include:re2c "scanner.inc" */

/* A command of LaTeX's, or 0 for one that only makes space or sizes a bracket. */
static int scan_command(INFIX_STYPE *value, reader *r)
{
    const unsigned char *marker, *end = r->cursor;
    int token = 0;
    r->cursor = r->token + 1;
    /*!re2c
    "forall"                      { value->op = QBFC_FORALL; token = INFIX_QUANTIFIER; goto done; }
    "exists"                      { value->op = QBFC_EXISTS; token = INFIX_QUANTIFIER; goto done; }
    "top"                         { value->op = QBFC_TRUE; token = INFIX_CONSTANT; goto done; }
    "bot"                         { value->op = QBFC_FALSE; token = INFIX_CONSTANT; goto done; }
    "neg" | "lnot" | "sim"        { token = INFIX_NOT; goto done; }
    "land" | "wedge"              { token = INFIX_AND; goto done; }
    "lor" | "vee"                 { token = INFIX_OR; goto done; }
    "oplus" | "veebar"            { token = INFIX_XOR; goto done; }
    "ldotp" | "colon"             { token = INFIX_DOT; goto done; }
    "to" | "implies" | "supset" | ([rR] | [lL] "ongr") "ightarrow" { token = INFIX_IMPLIES; goto done; }
    "gets" | "impliedby" | ([lL] | [lL] "ongl") "eftarrow"         { token = INFIX_IMPLIED; goto done; }
    "iff" | "equiv" | ([lL] | [lL] "ongl") "eftrightarrow"         { token = INFIX_IFF; goto done; }
    "q"? "quad" | "left" | "right" | [bB] "ig" "g"? [lr]? | ("en" | "thin" | "med" | "thick") "space" { goto done; }
    $                             { goto done; }
    *                             { r->cursor = r->token; goto done; }
    */
done:
    token = r->cursor == end ? token : INFIX_UNKNOWN;
    r->cursor = end;
    return token;
}

static bool is_latex(reader *r, infix_state *state);

/* With no state, nothing is known of the rest of the text. */
static int scan(INFIX_STYPE *value, reader *r, infix_state *state)
{
    const unsigned char *marker;
    for (int token;;) {
        r->token = r->cursor;
        /*!re2c
        sign = [\u00ac\u2190\u2192\u2194\u21d2\u21d4\u2200\u2203\u2227\u2228\u2295\u22a4\u22a5\u27f5-\u27fa];
        letter = [a-zA-Z_] | wide \ sign;
        at_least = " "* (">=" | "\u2265") " "*;

        $                                   { return INFIX_EOF; }
        blank                               { continue; }
        "#" | "%" | "//"                    { skip_line(r); continue; }

        "\\" [a-zA-Z]+                      { if ((token = scan_command(value, r)) == 0) continue; return token; }
        "\\" [,;:! \n\\()[\]]               { continue; }
        "$"                                 { if (is_latex(r, state)) continue; return INFIX_UNKNOWN; }
        "~"                                 { if (is_latex(r, state)) { state->tie = token_place(r); continue; } return INFIX_NOT; }

        "!" | "-" | "\u00ac" | 'not'        { return INFIX_NOT; }
        "&" | "&&" | "\u2227" | "/\\" | 'and' { return INFIX_AND; }
        "^" | "\u2295" | 'xor'              { return INFIX_XOR; }
        "|" | "||" | "\u2228" | "\\/" | 'or' { return INFIX_OR; }
        "->" | "=>" | [\u2192\u21d2\u27f6\u27f9]   { return INFIX_IMPLIES; }
        "<-" | [\u2190\u27f5\u27f8]                { return INFIX_IMPLIED; }
        "<->" | "<=>" | [\u2194\u21d4\u27f7\u27fa] { return INFIX_IFF; }
        "("                                 { return INFIX_OPEN; }
        ")"                                 { return INFIX_CLOSE; }
        ","                                 { return INFIX_COMMA; }
        "." | ":"                           { return INFIX_DOT; }

        'true' | "1" | "\u22a4"             { value->op = QBFC_TRUE; return INFIX_CONSTANT; }
        'false' | "0" | "\u22a5"            { value->op = QBFC_FALSE; return INFIX_CONSTANT; }
        'exists' | "\u2203"                 { value->op = QBFC_EXISTS; return INFIX_QUANTIFIER; }
        'forall' | "\u2200"                 { value->op = QBFC_FORALL; return INFIX_QUANTIFIER; }
        ('exists' | "\u2203") at_least [0-9]+ | "\\exists" [_^] "{" " "* "\\ge" "q"? " "* [0-9]+ " "* "}"
                                            { value->op = QBFC_AT_LEAST; return INFIX_QUANTIFIER; }

        letter (letter | [0-9'])* ("_{" [a-zA-Z0-9]+ "}" "'"*)?
                                            { return trim_name(r, true) ? INFIX_NAME : INFIX_UNKNOWN; }
        [0-9]+                              { return INFIX_UNKNOWN; }
        *                                   { return INFIX_UNKNOWN; }
        */
    }
}

/* Whether a command of LaTeX's logic stands anywhere outside a comment. */
static bool is_latex(reader *r, infix_state *state)
{
    if (state == NULL || state->looked)
        return state != NULL && state->latex;
    const unsigned char *token = r->token, *cursor = r->cursor;
    INFIX_STYPE value;
    state->looked = true;
    r->cursor = memchr(r->source->text.at, '\\', r->source->text.count) ? r->source->text.at : r->end;
    for (int kind; !state->latex && (kind = scan(&value, r, NULL)) != INFIX_EOF;)
        state->latex = kind != INFIX_UNKNOWN && *r->token == '\\' && r->token[1] != '/';
    r->token = token;
    r->cursor = cursor;
    return state->latex;
}

/* After '(': whether a quantifier and its names come next, and then ')'. */
static bool opens_binder(reader *r, infix_state *state)
{
    const unsigned char *token = r->token, *cursor = r->cursor;
    INFIX_STYPE value;
    int kind = scan(&value, r, state), names = 0;
    if (kind == INFIX_QUANTIFIER)
        while ((kind = scan(&value, r, state)) == INFIX_NAME || kind == INFIX_COMMA)
            names++;
    r->token = token;
    r->cursor = cursor;
    return names > 0 && kind == INFIX_CLOSE;
}

static bool is_word(const reader *r, const char *word)
{
    return token_length(r) == strlen(word) && strncasecmp((const char *)r->token, word, strlen(word)) == 0;
}

/* The grammar gets a dot wherever a quantifier's names end: also at '(', a negation or the next
 * quantifier, which follow then; and at the ')' of (forall x), whose '(' it never sees. `implies`
 * and `iff` are operators only after an operand, so they are still good as names. */
int infix_lex(INFIX_STYPE *value, place *where, reader *r, infix_state *state)
{
    state->tie = NOWHERE;
    int token = scan(value, r, state);
    if (token == INFIX_DOT && state->binder == BINDER_CLOSED)
        token = scan(value, r, state);
    bool operand_is_due = state->binder == BINDER_CLOSED ||
                          (state->binder == BINDER_NONE && !state->after_operand);
    if (operand_is_due && state->doubtful_tie == NOWHERE)
        state->doubtful_tie = state->tie;
    bool naming = state->binder == BINDER_NAMED;
    if (token == INFIX_OPEN && !naming && opens_binder(r, state)) {
        state->bracketed = true;
        token = scan(value, r, state);
    }
    r->progress = *where = token_place(r);
    if (token == INFIX_NAME)
        value->length = (uint32_t)token_length(r);
    if (token == INFIX_NAME && state->after_operand && is_word(r, "implies"))
        token = INFIX_IMPLIES;
    if (token == INFIX_NAME && state->after_operand && is_word(r, "iff"))
        token = INFIX_IFF;
    if (naming && (token == INFIX_OPEN || token == INFIX_NOT || token == INFIX_QUANTIFIER)) {
        r->cursor = r->token;
        token = INFIX_DOT;
    }
    if (token == INFIX_CLOSE && state->bracketed) {
        state->bracketed = false;
        state->binder = BINDER_CLOSED;
        return INFIX_DOT;
    }
    if (token == INFIX_QUANTIFIER)
        state->binder = BINDER_OPEN;
    else if (token != INFIX_DOT && (naming || state->binder == BINDER_OPEN))
        state->binder = BINDER_NAMED;
    else
        state->binder = BINDER_NONE;
    state->after_operand = state->binder == BINDER_NONE &&
                           (token == INFIX_NAME || token == INFIX_CONSTANT || token == INFIX_CLOSE);
    return token;
}

bool is_infix_name(const char *text)
{
    reader r;
    INFIX_STYPE value;
    start_scan(&r, text);
    return strchr(text, '{') == NULL && scan(&value, &r, NULL) == INFIX_NAME && scanned_whole(&r, text);
}
