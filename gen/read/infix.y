/* The infix syntax. Terms wait on the circuit's own stack, so a formula's value here is only the
 * arrow, if any, that it shows outside parentheses. */
%require "3.8"
%define api.prefix {infix_}
%define api.token.prefix {INFIX_}
%define api.pure full
%define api.location.type {place}
%define parse.error custom
%define parse.lac full
%locations
%param {reader *r} {infix_state *state}
%parse-param {circuit *c}

%code requires {
#include "read/circuit.h"

/* Where the scanner stands in a quantifier's list of names. */
typedef enum { BINDER_NONE, BINDER_OPEN, BINDER_NAMED, BINDER_CLOSED } infix_binder;

typedef struct {
    infix_binder binder;
    bool bracketed, after_operand;
    bool looked, latex; /* whether the text is LaTeX, once that has been looked into */
    place tie;          /* of a '~' before the last token that was taken for a space, or NOWHERE */
    place doubtful_tie; /* the first of those that stood where an operand was due, or NOWHERE */
} infix_state;
}
%code provides {
int infix_lex(INFIX_STYPE *value, place *where, reader *r, infix_state *state);
}
%code {
#include "read/grammar.h"

/* x_{1} is x_1. */
static int32_t name_at(circuit *c, place where, uint32_t length)
{
    const char *text = (const char *)c->r->source->text.at + where;
    if (memchr(text, '{', length) == NULL)
        return circuit_name(c, where, length);
    char *plain = pool_zeros(&c->r->memory, length, 1), *end = plain;
    for (uint32_t i = 0; i < length; i++)
        if (text[i] != '{' && text[i] != '}')
            *end++ = text[i];
    int32_t name = circuit_spelled(c, plain, (size_t)(end - plain), where);
    pool_free(&c->r->memory, plain);
    return name;
}

static void quantify(circuit *c, int32_t op, uint32_t names, place where)
{
    circuit_apply(c, op == QBFC_AT_LEAST ? QBFC_EXISTS : op, names + 1, where);
    if (op == QBFC_AT_LEAST)
        counts_add(c, where);
}
}

%union {
    int32_t op;
    uint32_t length, count;
}

%token <length> NAME "a name"
%token <op> CONSTANT "a constant" QUANTIFIER "a quantifier"
%token NOT "'!'" OPEN "'('" AND "'&'" XOR "'^'" OR "'|'" IMPLIES "'->'" IMPLIED "'<-'" IFF "'<->'"
%token CLOSE "')'" COMMA "','" DOT "'.'" UNKNOWN
%token EOF 0 "the end of the file"
%nterm <op> formula
%nterm <count> names

%precedence DOT
%left IFF
%right IMPLIES
%left IMPLIED
%left OR
%left XOR
%left AND
%precedence NOT

%initial-action { (void)yynerrs; }

%%

file:
  formula                  { c->output = LAST(c->pending); }
| %empty                   { reject(r, token_place(r), "there is no formula, only comments"); }
;

formula:
  name                     { $$ = 0; }
| CONSTANT                 { $$ = 0; circuit_apply(c, $1, 0, @1); }
| OPEN formula CLOSE       { $$ = 0; }
| NOT formula              { $$ = 0; circuit_negate(c, @1); }
| formula AND formula      { $$ = 0; circuit_apply(c, QBFC_AND, 2, @2); }
| formula XOR formula      { $$ = 0; circuit_apply(c, QBFC_XOR, 2, @2); }
| formula OR formula       { $$ = 0; circuit_apply(c, QBFC_OR, 2, @2); }
| formula IFF formula      { $$ = 0; circuit_apply(c, QBFC_IFF, 2, @2); }
| formula IMPLIES formula  { circuit_imply(c, $$ = QBFC_IMPLIES, $1, $3, @2); }
| formula IMPLIED formula  { circuit_imply(c, $$ = QBFC_IMPLIED, $1, $3, @2); }
| QUANTIFIER names DOT formula
                           { $$ = 0; quantify(c, $1, $2, @1); }
;

names:
  name comma               { $$ = 1; }
| names name comma         { $$ = $1 + 1; }
;

comma: %empty | COMMA;

name: NAME                 { circuit_push(c, name_at(c, @1, $1), @1); };

%%

static int yyreport_syntax_error(const yypcontext_t *context, reader *r, infix_state *state,
                                 circuit *c)
{
    (void)state, (void)c;
    REJECT_UNEXPECTED(context);
}

void read_infix(reader *r)
{
    circuit c;
    infix_state state = {.tie = NOWHERE, .doubtful_tie = NOWHERE};
    circuit_init(&c, r);
    infix_parse(r, &state, &c);
    if (state.doubtful_tie != NOWHERE)
        tell(r, REPORT_ERROR, state.doubtful_tie,
             "in LaTeX '~' is a space, but here it could be a negation; write \\neg, or delete it");
    counts_prenex(&c);
}
