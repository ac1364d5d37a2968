/* templates/parts/example.h describes the marks that are filled in here. */
#include "write/write.h"

#include "machine/machine.h"

#include <ctype.h>

/* psi is code up to this many rows, and this many variables and words in all. */
enum { CODE_ROWS = 256, CODE_WORDS = 4096 };

typedef const char *const *lines;

typedef struct {
    FILE *out;
    const machine_plan *plan;
    bool quoted;    /* psi is text */
    bool failed;    /* for want of memory */
    size_t written; /* lines of the template so far */
    size_t index;   /* of the formula in hand */
    block_shape shape;
    char scope[24]; /* starts its identifiers, where there are several */
} filler;

static const char IDENTIFIER[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_";

static bool is(const char *text, size_t length, const char *word)
{
    return strlen(word) == length && memcmp(text, word, length) == 0;
}

static bool is_among(const char *text, size_t length, const char *words)
{
    for (size_t size; *words != '\0'; words += size + (words[size] == ' ')) {
        size = strcspn(words, " ");
        if (size == length && memcmp(words, text, length) == 0)
            return true;
    }
    return false;
}

/* ---- Conditions ---- */

/* The bits that y must hold at once, from the top of the first digit down to the answer; or rho,
 * where that is out of a double's range. */
static unsigned long span_of_digits(const qbfc_block *u)
{
    unsigned long rho = qbfc_rho(u);
    return rho > 1000
               ? rho
               : rho - qbfc_position(u, 1) + u->table()->width(u, 1) - (u->table()->swing == 0);
}

static bool holds(const filler *f, const char *name)
{
    const machine_plan *plan = f->plan;
    const struct {
        const char *name;
        bool value;
    } conditions[] = {{"PORTABLE", plan->portable},
                      {"STANDALONE", plan->standalone},
                      {"SMOOTH", plan->smooth},
                      {"TEXT", f->quoted},
                      {"ORDER", plan->order > 1},
                      {"STEEP", f->shape.u.lambda < 0},
                      {"TOO_FINE", plan->portable && span_of_digits(&f->shape.u) > 53}};
    for (size_t i = 0; i < sizeof conditions / sizeof *conditions; i++)
        if (strcmp(name, conditions[i].name) == 0)
            return conditions[i].value;
    return is_among(name, strlen(name), plan->of->condition);
}

/* ---- Values and lines ---- */

static void put_value(const filler *f, const char *name, size_t length, bool in_comment)
{
    const machine_plan *plan = f->plan;
    const qbfc_block *u = &f->shape.u;
    const struct {
        const char *name, *text;
        long number;
    } values[] = {{"N", NULL, (long)u->n},
                  {"P", NULL, (long)u->P},
                  {"Q", NULL, (long)u->Q},
                  {"LOG2_B", NULL, (long)u->log2_B},
                  {"LAMBDA", NULL, u->lambda},
                  {"ORDER", NULL, (long)plan->order},
                  {"SMOOTH", NULL, plan->smooth},
                  {"COLUMN_BITS", NULL, (long)plan->log2_columns},
                  {"SLOT_BITS", NULL, (long)(u->Q - plan->log2_columns) - 1},
                  {"STEP", plan->smooth ? "qbfc_smooth" : "qbfc_sine", 0},
                  {"OF", plan->of->name, 0},
                  {"SPACE", plan->space.text, 0}};
    for (size_t i = 0; i < sizeof values / sizeof *values; i++) {
        if (is(name, length, values[i].name) && values[i].text != NULL)
            fputs(values[i].text, f->out);
        else if (is(name, length, values[i].name))
            fprintf(f->out, "%ld", values[i].number);
    }
    if (is(name, length, "QUOTED_SPACE"))
        fprintf(f->out, "\"%s\"", plan->space.text);
    if (is(name, length, "RHO") && qbfc_rho(u) > 1UL << 62)
        fputs(in_comment ? "rho" : "(unsigned long)-1", f->out);
    else if (is(name, length, "RHO"))
        fprintf(f->out, "%lu", qbfc_rho(u));
}

static void put_verbatim(const filler *f, lines text)
{
    for (; *text != NULL; text++)
        fprintf(f->out, "%s\n", *text);
}

static void put_series(const filler *f, const char *name)
{
    const qbfc_question *q = f->plan->question;
    for (size_t i = 0; strcmp(name, "RULES") == 0 && i < q->rule_count; i++) {
        const qbfc_rule *r = &q->rules[i];
        fprintf(f->out, "    {%d, %d, %d, %d, %d},\n", r->state, r->read, r->write, r->move,
                r->next);
    }
    for (size_t i = 0; strcmp(name, "WORD") == 0 && i < q->input_length; i++)
        fprintf(f->out, "    %d,\n", q->input[i]);
    for (size_t i = 0; strcmp(name, "SPACE") == 0 && i < f->plan->space.terms; i++)
        fprintf(f->out, "    %lu,\n", f->plan->space.coefficients[i]);
}

static void put_lines(filler *f, const char *name)
{
    size_t length = strlen(name);
    if (is_among(name, length, "PREFIX TEXT"))
        write_c_prefix(f->out, &f->plan->formulas[f->index], f->quoted);
    if (is_among(name, length, "PSI TEXT"))
        f->failed |= !write_c_psi(f->out, &f->plan->formulas[f->index], f->quoted);
    if (is_among(name, length, "RULES WORD SPACE"))
        put_series(f, name);
    const qbfc_row *rows = is(name, length, "ROWS") ? f->shape.derived.rows : NULL;
    for (unsigned long j = 0; rows != NULL && j <= f->shape.u.P; j++) {
        const qbfc_row *row = &rows[j];
        fprintf(f->out, "    {%lu, %lu},\n", row->zeros,
                j % f->shape.u.P == 0 ? 0 : mpz_get_ui(row->threshold));
    }
    if (is(name, length, "LINE")) /* before any other lines, so that the count is right */
        fprintf(f->out, "#line %zu\n", f->written + 2);
    if (is_among(name, length, "QBFC_H PROGRAM_H RUNTIME"))
        put_verbatim(f, *name == 'Q'   ? template_qbfc_h
                        : *name == 'P' ? template_program_h
                                       : template_runtime);
}

/* Copies a line, with its values, the prefix for qbf, and the formula's scope put in. */
static void put_line(filler *f, const char *text)
{
    const char *start = text, *comment = text[strspn(text, " ")] == '*' ? text : strstr(text, "/*");
    for (size_t length; *text != '\0'; text += length) {
        length = strspn(text, IDENTIFIER);
        bool in_comment = comment != NULL && text > comment,
             member = text > start && text[-1] == '>';
        size_t skipped = 0;
        if (length == 0) {
            length = 1;
        } else if (strncmp(text, "VALUE_", 6) == 0) {
            put_value(f, text + 6, length - 6, in_comment);
            skipped = length;
        } else if (strncmp(text, "qbf_", 4) == 0 || is(text, length, "qbf")) {
            fputs(f->plan->prefix, f->out);
            skipped = 3;
        } else if (f->plan->portable && strncmp(text, "qbfc_", 5) == 0) {
            skipped = 5;
        } else if (!in_comment && !member &&
                   is_among(text, length, "PREFIX PSI N P Q LOG2_B LAMBDA text psi u")) {
            fputs(f->scope, f->out);
        }
        fwrite(text + skipped, 1, length - skipped, f->out);
    }
    putc('\n', f->out);
    f->written++;
}

/* ---- The template ---- */

static const char *after(const char *line, const char *start)
{
    size_t length = strlen(start);
    return line != NULL && strncmp(line, start, length) == 0 ? line + length : NULL;
}

static void turn_to(filler *f, size_t k)
{
    free(f->shape.room);
    f->index = k;
    f->failed |= !shape_block(&f->shape, f->plan, k);
}

static lines fill(filler *f, lines text, bool visible);

/* Each returns the line of its #endif. */
static lines fill_each(filler *f, lines body, bool visible)
{
    for (size_t k = 0; visible && k < f->plan->count && !f->failed; k++) {
        turn_to(f, k);
        snprintf(f->scope, sizeof f->scope, "u%zu_", k);
        fill(f, body, true);
    }
    f->scope[0] = '\0';
    return fill(f, body, false);
}

static lines fill_branches(filler *f, lines body, bool visible, bool first)
{
    lines end = fill(f, body, visible && first);
    return after(*end, "#else") != NULL ? fill(f, end + 1, visible && !first) : end;
}

/* Goes to the end of the text or of the open branch, and returns the line where it stopped. */
static lines fill(filler *f, lines text, bool visible)
{
    for (int ordinary = 0; *text != NULL; text++) { /* conditionals that are the file's own */
        const char *line = *text, *bare = line + strspn(line, " "), *name;
        if (ordinary == 0 && (after(line, "#else") != NULL || after(line, "#endif") != NULL))
            break;
        if (after(line, "#ifdef FOR_EACH") != NULL) {
            text = fill_each(f, text + 1, visible);
        } else if ((name = after(line, "#ifdef IF_")) || (name = after(line, "#ifndef IF_"))) {
            text = fill_branches(f, text + 1, visible, holds(f, name) == (line[3] == 'd'));
        } else {
            ordinary += (after(line, "#if") != NULL) - (after(line, "#endif") != NULL);
            if (visible && !f->failed && (name = after(bare, "LINES_")) != NULL)
                put_lines(f, name);
            else if (visible && !f->failed && after(bare, "/* clang-format") == NULL)
                put_line(f, line);
        }
    }
    return text;
}

static bool is_text(const machine_plan *plan)
{
    size_t rows = 0, words = 0;
    for (size_t k = 0; k < plan->count; k++) {
        const qbfc_formula *f = &plan->formulas[k].builder.formula;
        words += f->n + f->length;
        for (size_t i = 0; i < f->length && words <= CODE_WORDS; i++)
            rows += (size_t)qbfc_ends_row(f->words[i]);
    }
    if (plan->psi != PSI_BY_SIZE || plan->portable)
        return plan->psi == PSI_AS_TEXT;
    return rows > CODE_ROWS || words > CODE_WORDS;
}

static bool write_template(FILE *out, const machine_plan *plan, lines text)
{
    filler f = {.out = out, .plan = plan, .quoted = is_text(plan)};
    if (plan->count > 0 || plan->rows > 0)
        turn_to(&f, 0);
    if (!f.failed)
        fill(&f, text, true);
    free(f.shape.room);
    return !f.failed;
}

bool write_machine(FILE *out, const machine_plan *plan)
{
    return write_template(out, plan,
                          plan->question ? template_endless : plan->construction->template_lines);
}

bool write_machine_header(FILE *out, const machine_plan *plan)
{
    return write_template(out, plan, template_header);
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
    for (size_t i = 0; i < sizeof taken / sizeof *taken; i++) {
        if (is(prefix, strcspn(prefix, "_"), taken[i]))
            return "the generated file uses names that start like that";
    }
    return NULL;
}
