/* QCIR-G14. Its keywords are not reserved. */
%require "3.8"
%define api.prefix {qcir_}
%define api.token.prefix {QCIR_}
%define api.pure full
%define api.location.type {place}
%define parse.error custom
%define parse.lac full
%locations
%param {reader *r}
%parse-param {circuit *c}

%code requires {
#include "read/circuit.h"

typedef struct {
    int32_t op;
    uint32_t length;
} qcir_word;
}
%code provides {
int qcir_lex(QCIR_STYPE *value, place *where, reader *r);
}
%code {
#include "read/grammar.h"
}

%union {
    qcir_word word;
    int32_t literal;
}

%token <word> NAME "a name" CONNECTIVE "a gate type (and, or, xor, ite)" QUANTIFIER "a quantifier"
%token <word> FREE "'free'" OUTPUT "'output'"
%token MINUS "'-'" OPEN "'('" COMMA "','" SEMICOLON "';'" CLOSE "')'" EQUALS "'='" UNKNOWN
%token EOF 0 "the end of the file"
%nterm <word> word
%nterm <literal> name

%initial-action { (void)yynerrs; }

%%

file: %empty | file statement;

statement:
  FREE OPEN variables CLOSE        { gates_declare(c, CIRCUIT_FREE); }
| QUANTIFIER OPEN variables CLOSE  { gates_declare(c, $1.op); }
| OUTPUT OPEN literal CLOSE        { gates_set_output(c, @1); }
| name EQUALS CONNECTIVE OPEN literals CLOSE
                                   { gates_define(c, $1, @1, $3.op, @3); }
| name EQUALS QUANTIFIER OPEN variables SEMICOLON literal CLOSE
                                   { gates_define(c, $1, @1, $3.op, @3); }
;

variables: %empty | variable_list;
variable_list: variable | variable_list COMMA variable;
variable: name                     { circuit_push(c, $1, @1); };

literals: %empty | literal_list;
literal_list: literal | literal_list COMMA literal;
literal: variable | MINUS name     { circuit_push(c, -$2, @2); };

name: word                         { $$ = circuit_name(c, @1, $1.length); };
word: NAME | CONNECTIVE | QUANTIFIER | FREE | OUTPUT;

%%

/* Where any name will do, the keywords are not worth listing. */
static int yyreport_syntax_error(const yypcontext_t *context, reader *r, circuit *c)
{
    yysymbol_kind_t kinds[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, kinds, YYNTOKENS), kept = 0;
    const char *expected[YYNTOKENS];
    bool any_name = false;
    for (int i = 0; i < count; i++) {
        if (!any_name || kinds[i] > YYSYMBOL_OUTPUT)
            expected[kept++] = yysymbol_name(kinds[i]);
        any_name |= kinds[i] == YYSYMBOL_NAME;
    }
    (void)c;
    reject_token(r, expected, kept);
}

void read_qcir(reader *r)
{
    circuit c;
    circuit_init(&c, r);
    qcir_parse(r, &c);
    gates_check(&c);
    circuit_prenex(&c);
}
