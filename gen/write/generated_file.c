/* A machine as source text: the conditions, values and lines that the templates ask for. */
#include "write/write.h"

#include <ctype.h>

/* psi is code up to these sizes, and text beyond. Longer code, which --psi code and --portable
 * give, is kept out of line. */
enum { CODE_ROWS = 256, CODE_WORDS = 4096, CODE_VARIABLES = 4096 };

typedef struct {
    filler filler; /* first, since the template knows the writer only by it */
    const machine_plan *plan;
    bool is_text, is_long; /* of psi */
    bool has_both_forms;   /* psi is code and text, and the file picks by the number of rows */
    bool failed;           /* for want of memory */
    size_t index;          /* of the formula that @each has come to */
    block_shape shape;
    arithmetic_line line; /* for a language other than C */
} writer;

static const char IDENTIFIER[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_";

static bool is_listed(const machine_plan *plan)
{
    return plan->construction->id == QBFC_TALLY && plan->question == NULL;
}

static bool lacks_variables(const machine_plan *plan)
{
    for (size_t k = 0; k < plan->count; k++)
        if (plan->formulas[k].builder.formula.n == 0)
            return true;
    return false;
}

static bool turn_to(filler *f, size_t k)
{
    writer *w = (writer *)f;
    if (w->failed || (k > 0 && k >= w->plan->count))
        return false;
    free(w->shape.memory);
    w->index = k;
    w->failed = !shape_block(&w->shape, w->plan, k);
    return !w->failed;
}

/* ---- Conditions ---- */

static bool holds(filler *f, const char *name, bool *value)
{
    const writer *w = (const writer *)f;
    const machine_plan *plan = w->plan;
    const qbfc_table_kind *kind = plan->of->table();
    bool universal = plan->of != plan->construction;
    const struct {
        const char *name;
        bool value;
    } conditions[] = {{"portable", plan->portable},
                      {"standalone", plan->standalone},
                      {"smooth", plan->smooth},
                      {"order", plan->order > 1},
                      {"steep", w->shape.u.table != NULL && qbfc_lambda(&w->shape.u) < 0},
                      {"text", w->is_text},
                      {"both_forms", w->has_both_forms},
                      {"clauses", w->has_both_forms && plan->formulas[w->index].is_from_dimacs},
                      {"no_variables", lacks_variables(plan)},
                      {"by_variable", kind->has_quantifiers && !kind->has_thresholds},
                      {"by_run", kind->has_thresholds},
                      {"count", kind->is_count},
                      {"custom", kind->is_users},
                      {"amplified", plan->construction->id == QBFC_AMPLIFIED},
                      {"expspace", plan->construction->id == QBFC_EXPSPACE},
                      {"listed", is_listed(plan)},
                      {"endless", plan->question != NULL},
                      {"many", plan->construction->has_many_blocks},
                      {"has_facts", plan->question || (universal && plan->of->id != QBFC_BLOCK)}};
    for (size_t i = 0; i < sizeof conditions / sizeof *conditions; i++) {
        if (strcmp(name, conditions[i].name) == 0) {
            *value = conditions[i].value;
            return true;
        }
    }
    return false;
}

/* ---- Values ---- */

static bool put_number(const writer *w, const char *name)
{
    const qbfc_block *u = &w->shape.u;
    const machine_plan *plan = w->plan;
    const struct {
        const char *name;
        long value;
    } numbers[] = {{"interface", QBFC_INTERFACE},
                   {"index", (long)w->index},
                   {"n", (long)u->n},
                   {"P", (long)u->P},
                   {"Q", (long)u->Q},
                   {"log2_B", (long)u->log2_B},
                   {"least_log2_B", (long)w->shape.least_log2_B},
                   {"lambda", qbfc_lambda(u)},
                   {"order", (long)plan->order},
                   {"column_bits", (long)plan->log2_columns},
                   {"slot_bits", (long)u->Q - (long)plan->log2_columns - 1}};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        if (strcmp(name, numbers[i].name) == 0) {
            fprintf(w->filler.out, "%ld", numbers[i].value);
            return true;
        }
    }
    return false;
}

static bool put_word(const writer *w, const char *name)
{
    const machine_plan *plan = w->plan;
    const struct {
        const char *name, *text;
    } words[] = {{"prefix", plan->prefix},
                 {"unit", plan->unit},
                 {"construction", plan->construction->name},
                 {"of", plan->of->name},
                 {"table", plan->of->table_name},
                 {"space", plan->space.text},
                 {"smooth", plan->smooth ? "true" : "false"},
                 {"if_long", w->is_long ? "QBFC_NOINLINE " : ""},
                 {"if_no_variables", lacks_variables(plan) ? "QBFC_UNUSED " : ""}};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (strcmp(name, words[i].name) == 0) {
            fputs(words[i].text, w->filler.out);
            return true;
        }
    }
    return false;
}

/* As templates/portable/machine.in spells the prefix. */
static void put_letters(FILE *out, const qbfc_formula *f)
{
    for (qbfc_quantifier_run run = QBFC_BEFORE_RUNS; qbfc_next_run(f, &run);) {
        for (unsigned long v = run.outside; v < run.outside + run.size; v++) {
            if (f->quantifiers[v] == QBFC_AT_LEAST)
                fprintf(out, "%.*s", run.digits, run.count);
            else
                putc("EA W"[f->quantifiers[v]], out);
        }
    }
}

static bool put_value(filler *f, const char *name)
{
    const writer *w = (const writer *)f;
    bool in_c = strcmp(name, "rho_in_c") == 0;
    if (in_c || strcmp(name, "rho") == 0) {
        unsigned long rho = qbfc_rho(&w->shape.u);
        if (rho > QBFC_MOST_STATED_RHO)
            fputs(in_c ? "((unsigned long)-1)" : "rho", f->out);
        else
            fprintf(f->out, "%lu", rho);
    } else if (strcmp(name, "scope") == 0) {
        if (is_listed(w->plan))
            fprintf(f->out, "u%zu_", w->index);
    } else if (strcmp(name, "CONSTRUCTION") == 0) {
        for (const char *c = w->plan->construction->name; *c != '\0'; c++)
            putc(toupper((unsigned char)*c), f->out);
    } else if (strcmp(name, "letters") == 0) {
        put_letters(f->out, &w->shape.derived.formula);
    } else {
        return put_number(w, name) || put_word(w, name) || put_arithmetic_value(f, &w->line, name);
    }
    return true;
}

/* ---- Lines ---- */

static bool put_series(const writer *w, const char *name)
{
    FILE *out = w->filler.out;
    const qbfc_question *q = w->plan->question;
    if (strcmp(name, "rules") == 0) {
        for (size_t i = 0; i < q->rule_count; i++) {
            const qbfc_rule *r = &q->rules[i];
            fprintf(out, "    {%d, %d, %d, %d, %d},\n", r->state, r->read, r->write, r->move,
                    r->next);
        }
    } else if (strcmp(name, "word") == 0) {
        for (size_t i = 0; i < q->input_length; i++)
            fprintf(out, "    %d,\n", q->input[i]);
    } else if (strcmp(name, "space") == 0) {
        for (size_t i = 0; i < w->plan->space.terms; i++)
            fprintf(out, "    %lu,\n", w->plan->space.coefficients[i]);
    } else {
        return false;
    }
    return true;
}

/* The first row and the last have no threshold. */
static void put_row_constants(const writer *w)
{
    qbfc_assert(w->shape.derived.rows != NULL && w->shape.u.Q <= 52);
    for (unsigned long j = 0; j <= w->shape.u.P; j++) {
        const qbfc_row *row = &w->shape.derived.rows[j];
        bool has_threshold = j > 0 && j < w->shape.u.P;
        fprintf(w->filler.out, "    {%lu, %lu},\n", row->zeros,
                has_threshold ? mpz_get_ui(row->threshold) : 0);
    }
}

static bool put_lines(filler *f, const char *name)
{
    writer *w = (writer *)f;
    if (strcmp(name, "command") == 0)
        write_command(f, w->plan->options);
    else if (strcmp(name, "line_number") == 0) /* before any rows, so that the count is right */
        fprintf(f->out, "#line %zu\n", f->written + 2);
    else if (strcmp(name, "prefix") == 0)
        write_c_prefix(f->out, &w->plan->formulas[w->index], w->is_text);
    else if (strcmp(name, "psi") == 0)
        w->failed |= !write_c_psi(f->out, &w->plan->formulas[w->index], w->is_text);
    else if (strcmp(name, "row_constants") == 0)
        put_row_constants(w);
    else
        return put_series(w, name) || put_arithmetic_lines(f, &w->line, name, &w->failed);
    return true;
}

/* ---- The whole ---- */

/* A term's words are its operands and operators, and a clause's are its literals. */
static bool is_too_long_for_code(const machine_plan *plan)
{
    size_t rows = 0;
    size_t words = 0;
    size_t variables = 0;
    for (size_t k = 0; k < plan->count; k++) {
        const qbfc_formula *f = &plan->formulas[k].builder.formula;
        variables += f->n;
        for (qbfc_psi_row row = QBFC_BEFORE_ROWS; qbfc_next_row(f, &row);) {
            rows++;
            words += row.count;
        }
    }
    return rows > CODE_ROWS || words > CODE_WORDS || variables > CODE_VARIABLES;
}

/* The form depends on the format and on the size, so that one more clause changes no other line. */
static void choose_form(writer *w)
{
    const machine_plan *plan = w->plan;
    w->is_long = is_too_long_for_code(plan);
    w->is_text = plan->psi == PSI_AS_TEXT;
    if (plan->psi != PSI_BY_SIZE || plan->portable)
        return;
    w->is_text = w->is_long;
    for (size_t k = 0; k < plan->count && !w->is_text; k++)
        w->has_both_forms |= plan->formulas[k].is_from_dimacs;
}

static bool write_template(FILE *out, const machine_plan *plan, const char *name)
{
    static const template_source source = {holds, put_value, put_lines, turn_to};
    writer w = {.filler = {.out = out, .source = &source}, .plan = plan};
    choose_form(&w);
    w.line.u = plan->formulas;
    w.line.longest_name = plan->language != NULL ? plan->language->longest_name : SIZE_MAX;
    bool has_block = plan->count > 0 || plan->rows > 0;
    if (!has_block || turn_to(&w.filler, 0))
        fill_template(&w.filler, name);
    free(w.shape.memory);
    return !w.failed;
}

bool write_machine(FILE *out, const machine_plan *plan)
{
    if (plan->language != NULL)
        return write_template(out, plan, plan->language->template_name);
    if (plan->portable)
        return write_template(out, plan, "portable/machine");
    if (plan->question != NULL)
        return write_template(out, plan, "linked/endless");
    return write_template(out, plan, plan->construction->template_name);
}

bool write_machine_header(FILE *out, const machine_plan *plan)
{
    return write_template(out, plan, "common/header");
}

const char *prefix_fault(const char *prefix)
{
    if (!isalpha((unsigned char)prefix[0]) || prefix[strspn(prefix, IDENTIFIER)] != '\0')
        return "it must be an ASCII letter, then letters, digits or '_'";
    if (prefix[0] == 'u' && isdigit((unsigned char)prefix[1])) { /* the scope of one of tally's */
        const char *after = prefix + 1 + strspn(prefix + 1, "0123456789");
        prefix = *after == '_' ? after + 1 : prefix;
    }
    static const char *const taken[] = {"qbfc", "QBFC", "var", "varx", "gate", "gatex"};
    size_t length = strcspn(prefix, "_");
    for (size_t i = 0; i < sizeof taken / sizeof *taken; i++) {
        if (strlen(taken[i]) == length && strncmp(prefix, taken[i], length) == 0)
            return "the generated file uses names that start like that";
    }
    return NULL;
}
