/* The options of qbfc, one by one. One table serves the parser and the help. */
#include "options.h"

#include "tools/system/system.h"
#include "write/write.h"

#include <stdlib.h>
#include <string.h>

/* With this, log2 B fits an int in the generated file. */
#define MAX_LAMBDA 1000000000UL
enum { MAX_ORDER = 1000, MAX_ROWS = 1 << 16, MAX_LOG2_COLUMNS = 1 << 24 };

static bool is_whole_number(const char *text)
{
    return *text != '\0' && text[strspn(text, "0123456789")] == '\0';
}

static bool set_number(unsigned long *number, const char *option, const char *value,
                       unsigned long least, unsigned long most)
{
    *number = strtoul(value, NULL, 10);
    if (!is_whole_number(value) || *number < least || *number > most)
        return complain("%s needs a whole number from %lu to %lu, not '%s'", option, least, most,
                        value);
    return true;
}

static bool set_output(options *o, const char *value)
{
    o->output = value;
    if (*value == '\0')
        return complain("-o needs the name of a file");
    return true;
}

static bool set_header(options *o, const char *value)
{
    o->header = value;
    if (*value == '\0')
        return complain("--header needs the name of a file");
    return true;
}

static bool set_format(options *o, const char *value)
{
    o->input.format = value;
    if (!input_format_exists(value))
        return complain("no format is called '%s'; use qdimacs, qcir, infix, limboole or tm",
                        value);
    return true;
}

static bool set_emit(options *o, const char *value)
{
    static const char *const kinds[] = {"c", "qdimacs", "qcir", "infix", "code", "html"};
    o->plan.language = language_named(value);
    for (o->emit = EMIT_C; o->emit <= EMIT_HTML; o->emit++) {
        if (strcmp(kinds[o->emit], value) == 0)
            return true;
    }
    if (o->plan.language == NULL)
        return complain(
            "cannot emit '%s'; use c, python, julia, c++, matlab, qdimacs, qcir, infix, "
            "code or html",
            value);
    return true;
}

static bool set_construction(options *o, const char *value)
{
    o->plan.construction = construction_named(value);
    if (o->plan.construction == NULL)
        return complain("no construction is called '%s'; use %s", value,
                        constructions_that_take(0, " or ").text);
    return true;
}

static bool set_of(options *o, const char *value)
{
    o->plan.of = construction_named(value);
    if (o->plan.of == NULL || !(o->plan.of->takes & IS_OF))
        return complain("--of takes %s, not '%s'", constructions_that_take(IS_OF, " or ").text,
                        value);
    return true;
}

static bool set_psi(options *o, const char *value)
{
    o->plan.psi = strcmp(value, "code") == 0 ? PSI_AS_CODE : PSI_AS_TEXT;
    if (o->plan.psi != PSI_AS_CODE && strcmp(value, "text") != 0)
        return complain("--psi takes code or text, not '%s'", value);
    return true;
}

static bool set_lambda(options *o, const char *value)
{
    o->lambda_given = true;
    return set_number(&o->plan.lambda, "--lambda", value, 0, MAX_LAMBDA);
}

static bool set_base(options *o, const char *value)
{
    return set_number(&o->plan.log2_B, "--log2-B", value, 5, MAX_LAMBDA);
}

static bool set_order(options *o, const char *value)
{
    o->order_given = true;
    return set_number(&o->plan.order, "--order", value, 1, MAX_ORDER);
}

static bool set_rows(options *o, const char *value)
{
    return set_number(&o->plan.rows, "--rows", value, 1, MAX_ROWS);
}

static bool set_columns(options *o, const char *value)
{
    o->columns_given = true;
    return set_number(&o->plan.log2_columns, "--log2-columns", value, 0, MAX_LOG2_COLUMNS);
}

static bool set_start(options *o, const char *value)
{
    o->input.start_state = value;
    if (*value == '\0')
        return complain("--start-state needs the name of a state");
    return true;
}

static bool add_accepting(options *o, const char *value)
{
    if (o->input.accepting_count == INPUT_MOST_ACCEPTING)
        return complain("--accept can be given at most %d times", INPUT_MOST_ACCEPTING);
    o->input.accepting[o->input.accepting_count++] = value;
    if (*value == '\0')
        return complain("--accept needs the name of a state");
    return true;
}

static bool set_word(options *o, const char *value)
{
    o->input.word = value;
    return true;
}

static bool set_space(options *o, const char *value)
{
    o->input.space = o->space;
    o->space_as_given = value;
    o->endless = strchr(value, 'k') != NULL;
    if (o->endless) {
        const char *fault = polynomial_parse(&o->plan.space, value);
        if (fault != NULL)
            return complain("--space '%s' is no polynomial for tally: %s", value, fault);
        return true;
    }
    if (is_whole_number(value))
        return mpz_set_str(o->space, value, 10) == 0;
    if (strncmp(value, "2^", 2) != 0 || !is_whole_number(value + 2) || strlen(value) > 8)
        return complain("--space needs a whole number or 2^N with N below 10^6, not '%s'", value);
    mpz_ui_pow_ui(o->space, 2, strtoul(value + 2, NULL, 10));
    return true;
}

static bool set_prefix(options *o, const char *value)
{
    o->plan.prefix = value;
    const char *fault = prefix_fault(value);
    if (fault != NULL)
        return complain("'%s' cannot be the prefix: %s", value, fault);
    return true;
}

#define NEXT_LINE "\n                       "
#define FLAG(field) NULL, offsetof(options, field)

static const struct option {
    qbfc_option_spec spec; /* without help if it is another spelling */
    bool (*set)(options *, const char *);
    size_t flag;
} table[] = {
    {{"-o", "OUT", "write to OUT, whole or not at all (default: standard output)"}, set_output, 0},
    {{"--output", "OUT", NULL}, set_output, 0},
    {{"--format", "NAME", "qdimacs, qcir, infix, limboole or tm (default: guessed)"},
     set_format,
     0},
    {{"--emit", "KIND",
      "c (default); g in python, julia, c++ or matlab;" NEXT_LINE
      "the formula as qdimacs, qcir, infix or code; or html"},
     set_emit,
     0},
    {{"--construction", "NAME",
      "block (default), blockwise, count, amplified, tally," NEXT_LINE
      "universal, expspace or custom"},
     set_construction,
     0},
    {{"--of", "NAME", "universal's blocks: block (default), count or blockwise"}, set_of, 0},
    {{"--lambda", "N", "divide the Lipschitz constant by 2^N"}, set_lambda, 0},
    {{"--log2-B", "N", "choose the base of h's digits, so that doubles reach further"},
     set_base,
     0},
    {{"--smooth", NULL, "use an infinitely differentiable step"}, FLAG(plan.smooth)},
    {{"--order", "K", "with --smooth and blockwise: bound K derivatives in y"}, set_order, 0},
    {{"--rows", "P", "the rows of a custom table"}, set_rows, 0},
    {{"--log2-columns", "Q", "it has 2^Q columns"}, set_columns, 0},
    {{"--input", "WORD", "the input of a Turing machine"}, set_word, 0},
    {{"--space", "S", "the cells that it may use; for tally, a polynomial in k too"}, set_space, 0},
    {{"--start-state", "NAME", "its first state (default: 0)"}, set_start, 0},
    {{"--accept", "NAME", "a state that accepts (default: halt-accept); repeatable"},
     add_accepting,
     0},
    {{"--canonical", NULL, "sort psi and name its gates by content, for diffs"}, FLAG(canonical)},
    {{"--cleansed", NULL, "with --emit qcir: numbers for names, and only and/or gates"},
     FLAG(cleansed)},
    {{"--psi", "FORM", "spell psi as code or as text (default: code, if it is short)"}, set_psi, 0},
    {{"--portable", NULL, "write a short machine in doubles that needs only libm"},
     FLAG(plan.portable)},
    {{"--prefix", "NAME", "start the exported names with NAME (default: qbf)"}, set_prefix, 0},
    {{"--header", "FILE", "also write a header that declares them"}, set_header, 0},
    {{"--standalone", NULL, "put the runtime into the C file"}, FLAG(plan.standalone)},
    {{"--strict", NULL, "treat warnings about the input as errors"}, FLAG(input.strict)},
    {{"--relaxed", NULL, "read a doubtful file as it stands, with a warning"}, FLAG(input.relaxed)},
    {{"--cflags", NULL, "print the flags that compile a generated file"}, FLAG(cflags)},
    {{"--libs", NULL, "print the flags that link it"}, FLAG(libs)},
    {{"--mpi", NULL, "with --libs: the runtime for mpirun"}, FLAG(mpi)},
    {{"--help", NULL, "print this"}, FLAG(help)},
    {{"--version", NULL, "print the version"}, FLAG(version)},
};
static const struct option *const table_end = table + sizeof table / sizeof *table;

void options_help(FILE *out)
{
    fputs("Usage: qbfc [OPTION]... [FILE]...\n"
          "Compile a quantified Boolean formula into a C program for an ODE whose solution\n"
          "decides it. No FILE, or -, is standard input.\n\n",
          out);
    for (const struct option *row = table; row < table_end; row++) {
        if (row->spec.help != NULL)
            fprintf(out, "  %s %-*s %s\n", row->spec.name, 19 - (int)strlen(row->spec.name),
                    row->spec.value != NULL ? row->spec.value : "", row->spec.help);
    }
    fputs("\nExample:\n"
          "  qbfc f.qbf -o f.c\n"
          "  cc -O2 f.c $(qbfc --cflags --libs) -o f\n"
          "  ./f decide --method gauss\n",
          out);
}

static bool take_word(options *o, const qbfc_word_scanner *s, qbfc_word_kind kind)
{
    const struct option *row = (const struct option *)s->spec;
    if (kind == QBFC_WORD_UNKNOWN)
        return complain("unknown option '%s'; see qbfc --help", s->word);
    if (kind == QBFC_WORD_STRAY_VALUE)
        return complain("%s takes no value", s->spec->name);
    if (kind == QBFC_WORD_NO_VALUE)
        return complain("%s needs a value: %s %s", s->spec->name, s->spec->name, s->spec->value);
    if (kind == QBFC_WORD_PLAIN)
        o->files[o->file_count++] = s->word;
    else if (row->set != NULL)
        return row->set(o, s->value);
    else
        *(bool *)((char *)o + row->flag) = true;
    return true;
}

bool options_parse(options *o, int argc, char **argv)
{
    *o = (options){.files = argv,
                   .plan = {.construction = construction_named("block"),
                            .order = 1,
                            .prefix = DEFAULT_PREFIX}};
    o->plan.options = o;
    mpz_init(o->space);
    qbfc_word_scanner s = {.next = argv + (argc > 0),
                           .specs = &table->spec,
                           .count = (size_t)(table_end - table),
                           .stride = sizeof *table};
    for (qbfc_word_kind kind; (kind = qbfc_scan_word(&s)) != QBFC_WORD_END;)
        if (!take_word(o, &s, kind))
            return false;
    const construction *c = o->plan.construction;
    if (o->plan.of != NULL && !(c->takes & TAKES_OF))
        return complain("--of is for %s, not %s", constructions_that_take(TAKES_OF, " and ").text,
                        c->name);
    if (o->plan.of == NULL)
        o->plan.of = c->takes & TAKES_OF ? construction_named("block") : c;
    o->input.objection = o->emit == EMIT_INFIX ? infix_objection : NULL;
    o->input.endless = o->endless;
    o->input.counting = o->plan.of->table()->is_count;
    o->input.thresholds = o->plan.of->table()->has_thresholds;
    return o->help || o->version || options_fit_together(o);
}

void options_clear(options *o)
{
    mpz_clear(o->space);
}
