/* Turing machines, in the notation of Morphett's simulator: a rule on each line. */
%require "3.8"
%define api.prefix {tm_}
%define api.token.prefix {TM_}
%define api.pure full
%define api.location.type {place}
%define api.value.type {machine_field}
%define parse.error custom
%define parse.lac full
%locations
%param {reader *r}
%parse-param {machine *m}

%code requires {
#include "read/tm_rules.h"
}
%code provides {
int tm_lex(machine_field *value, place *where, reader *r);
}
%code {
#include "read/grammar.h"
}

/* Any of the first four can be a state, and any of the first three a symbol. */
%token MOVE "a move (l, r or *)" BANG "'!'" CHARACTER "a symbol of one character" WORD "a state"
%token NEWLINE "the end of the line" UNKNOWN
%token EOF 0 "the end of the file"

%initial-action { (void)yynerrs; }

%%

file: line | file NEWLINE line;

line:
  %empty
| state symbol symbol MOVE state breakpoint { machine_add_rule(m, $1, $2, $3, $4, $5); }
;

breakpoint: %empty | BANG;
state: symbol | WORD;
symbol: CHARACTER | MOVE | BANG;

%%

/* The tokens are declared from narrow to wide: a move is also a symbol, and that also a state. So
 * the message names only the last one that is expected. */
static int yyreport_syntax_error(const yypcontext_t *context, reader *r, machine *m)
{
    yysymbol_kind_t kinds[YYNTOKENS];
    int last = yypcontext_expected_tokens(context, kinds, YYNTOKENS) - 1;
    if (last > 0 && kinds[last] == YYSYMBOL_NEWLINE && kinds[last - 1] == YYSYMBOL_WORD)
        last--;
    if (m->rules.entries.count > 0 || kinds[last] == YYSYMBOL_NEWLINE)
        r->progress = token_place(r);
    reject_token(r, (const char *[]){yysymbol_name(kinds[last])}, 1);
}

void read_tm(reader *r)
{
    machine m;
    machine_init(&m, r);
    tm_parse(r, &m);
    machine_finish(&m);
}
