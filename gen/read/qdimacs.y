/* QDIMACS and DIMACS. The grammar takes lines in any order, so that cnf.c can say what is amiss. */
%require "3.8"
%define api.prefix {qdimacs_}
%define api.token.prefix {QDIMACS_}
%define api.pure full
%define api.location.type {place}
%define parse.error custom
%define parse.lac full
%locations
%param {reader *r} {cnf *formula}

%code requires {
#include "read/cnf.h"
}
%code provides {
int qdimacs_lex(QDIMACS_STYPE *value, place *where, reader *r, cnf *formula);
}
%code {
#include "read/grammar.h"
}

%union {
    int32_t number;
    cnf_header header;
}

%token <header> HEADER "'p cnf'"
%token <number> QUANTIFIER "a quantifier"
%token <number> POSITIVE "a variable" NEGATIVE "a negated variable"
%token ZERO "the closing 0"
%token UNKNOWN
%token EOF 0 "the end of the file"

%initial-action { (void)yynerrs; }

%%

file:
  lines
| lines literals           { cnf_end_open_clause(formula, @2); }
;

lines:
  %empty
| lines HEADER             { cnf_set_header(formula, $2, @2); }
| lines block ZERO         { r->progress = @3; }
| lines literals ZERO      { cnf_end_clause(formula, @3); r->progress = @3; }
| lines ZERO               { cnf_end_clause(formula, @2); }
;

block:
  QUANTIFIER               { cnf_open_block(formula, $1, @1); }
| block POSITIVE           { cnf_quantify(formula, $2, @2); }
;

literals:
  POSITIVE                 { cnf_add_literal(formula, $1, @1); }
| NEGATIVE                 { cnf_add_literal(formula, $1, @1); }
| literals POSITIVE        { cnf_add_literal(formula, $2, @2); }
| literals NEGATIVE        { cnf_add_literal(formula, $2, @2); }
;

%%

static int yyreport_syntax_error(const yypcontext_t *context, reader *r, cnf *formula)
{
    (void)formula;
    REJECT_UNEXPECTED(context);
}

void read_qdimacs(reader *r)
{
    cnf formula;
    cnf_init(&formula, r);
    qdimacs_parse(r, &formula);
    cnf_finish(&formula);
    r->is_dimacs = true;
}
