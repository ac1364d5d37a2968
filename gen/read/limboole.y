/* The syntax of limboole. A formula's value is as in infix.y. */
%require "3.8"
%define api.prefix {limboole_}
%define api.token.prefix {LIMBOOLE_}
%define api.pure full
%define api.location.type {place}
%define parse.error custom
%define parse.lac full
%locations
%param {reader *r}
%parse-param {circuit *c}

%code requires {
#include "read/circuit.h"
}
%code provides {
int limboole_lex(LIMBOOLE_STYPE *value, place *where, reader *r);
}
%code {
#include "read/grammar.h"

#include <strings.h>
}

%union {
    int32_t op;
    uint32_t length;
}

%token <length> NAME "a name"
%token <op> QUANTIFIER "a quantifier"
%token NOT "'!'" OPEN "'('" AND "'&'" OR "'|'" IMPLIES "'->'" IMPLIED "'<-'" IFF "'<->'"
%token CLOSE "')'" UNKNOWN
%token EOF 0 "the end of the file"
%nterm <op> formula

%left IFF
%right IMPLIES
%left IMPLIED
%left OR
%left AND
%precedence NOT

%initial-action { (void)yynerrs; }

%%

file: prefix formula       { c->output = LAST(c->pending); };

prefix:
  %empty
| prefix QUANTIFIER NAME   { circuit_declare(c, circuit_name(c, @3, $3), $2, @3); }
;

formula:
  NAME                     { $$ = 0; circuit_push(c, circuit_name(c, @1, $1), @1); }
| OPEN formula CLOSE       { $$ = 0; }
| NOT formula              { $$ = 0; circuit_negate(c, @1); }
| formula AND formula      { $$ = 0; circuit_apply(c, QBFC_AND, 2, @2); }
| formula OR formula       { $$ = 0; circuit_apply(c, QBFC_OR, 2, @2); }
| formula IFF formula      { $$ = 0; circuit_apply(c, QBFC_IFF, 2, @2); }
| formula IMPLIES formula  { circuit_imply(c, $$ = QBFC_IMPLIES, $1, $3, @2); }
| formula IMPLIED formula  { circuit_imply(c, $$ = QBFC_IMPLIED, $1, $3, @2); }
;

%%

static int yyreport_syntax_error(const yypcontext_t *context, reader *r, circuit *c)
{
    (void)c;
    REJECT_UNEXPECTED(context);
}

/* In the infix syntax '#' starts a comment. It is surely a quantifier if the formula uses its
 * variable, and is taken for a comment if a space follows it and the formula uses no variable of
 * the prefix. */
static void weigh_prefix(const circuit *c)
{
    reader *r = c->r;
    bool *used = pool_zeros(&r->memory, c->nodes.count, sizeof *used), any_used = false;
    used[abs(c->output.literal)] = true;
    for (size_t i = 0; i < c->operands.count; i++)
        used[abs(c->operands.at[i].literal)] = true;

    const declaration *comment = NULL;
    bool only_comments = true;
    for (size_t i = 0; i < c->prefix.count; i++) {
        const declaration *d = &c->prefix.at[i];
        any_used |= used[d->variable];
        r->sure |= used[d->variable] && d->quantifier == QBFC_FORALL;
        if (d->quantifier == QBFC_FORALL && r->source->text.at[d->where - 1] != '#')
            comment = d;
        else
            only_comments = false;
    }
    if (comment == NULL || r->options->format != NULL)
        return;
    if (!any_used) {
        r->progress = 0;
        reject(r, comment->where, "this looks like a comment; if it is not, give --format limboole");
    }
    if (r->has_rival || only_comments)
        tell(r, REPORT_ERROR, comment->where,
             "this '#' may start a comment, or be limboole's forall; give --format infix or "
             "--format limboole");
}

/* A text that was meant as infix ends up here if one name has a '[' or a '.'. Among other numbers,
 * 0 and 1 are plainly names. */
static void refuse_constants(const circuit *c)
{
    int32_t word = 0, bit = 0;
    bool numbers = false;
    for (uint32_t i = (uint32_t)c->named.count; i-- > 0;) {
        const char *name = dictionary_key(&c->names, i);
        if (node_of(c, c->named.at[i])->first != 0)
            continue; /* the prefix binds it */
        if (strcasecmp(name, "true") == 0 || strcasecmp(name, "false") == 0)
            word = c->named.at[i];
        else if (strcmp(name, "0") == 0 || strcmp(name, "1") == 0)
            bit = c->named.at[i];
        else
            numbers |= name[strspn(name, "0123456789")] == '\0';
    }
    int32_t constant = word != 0 || numbers ? word : bit;
    if (constant != 0 && c->r->options->format == NULL)
        tell(c->r, REPORT_ERROR, node_of(c, constant)->where,
             "this reads only as limboole, where %s is a variable; for a constant keep to infix's "
             "names, or else give --format limboole", circuit_quote(c, constant).text);
}

void read_limboole(reader *r)
{
    circuit c;
    circuit_init(&c, r);
    c.may_be_open = true;
    limboole_parse(r, &c);
    weigh_prefix(&c);
    refuse_constants(&c);
    circuit_prenex(&c);
}
