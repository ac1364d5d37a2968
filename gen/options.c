#include "options.h"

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
    return (is_whole_number(value) && *number >= least && *number <= most) ||
           complain("%s needs a whole number from %lu to %lu, not '%s'", option, least, most,
                    value);
}

typedef struct {
    char text[200];
} name_list;

/* "a, b and c": the constructions that take all of `wanted`. */
static name_list takers(unsigned wanted, const char *conjunction)
{
    name_list list = {""};
    size_t left = 0, used = 0;
    for (size_t i = 0; i < construction_count; i++)
        left += (constructions[i].takes & wanted) == wanted;
    for (size_t i = 0; i < construction_count; i++)
        if ((constructions[i].takes & wanted) == wanted)
            used += (size_t)snprintf(list.text + used, sizeof list.text - used, "%s%s",
                                     constructions[i].name,
                                     --left > 1  ? ", "
                                     : left == 1 ? conjunction
                                                 : "");
    return list;
}

static bool set_output(options *o, const char *value)
{
    o->output = value;
    return *value != '\0' || complain("-o needs the name of a file");
}

static bool set_header(options *o, const char *value)
{
    o->header = value;
    return *value != '\0' || complain("--header needs the name of a file");
}

static bool set_format(options *o, const char *value)
{
    o->input.format = value;
    return input_format_exists(value) ||
           complain("no format is called '%s'; use qdimacs, qcir, infix, limboole or tm", value);
}

static bool set_emit(options *o, const char *value)
{
    static const char *const kinds[] = {"c", "qdimacs", "qcir", "infix", "code", "html"};
    for (o->emit = EMIT_C; o->emit <= EMIT_HTML; o->emit++) {
        if (strcmp(kinds[o->emit], value) == 0)
            return true;
    }
    return complain("cannot emit '%s'; use c, qdimacs, qcir, infix, code or html", value);
}

static bool set_construction(options *o, const char *value)
{
    o->plan.construction = construction_named(value);
    return o->plan.construction != NULL ||
           complain("no construction is called '%s'; use %s", value, takers(0, " or ").text);
}

static bool set_of(options *o, const char *value)
{
    o->plan.of = construction_named(value);
    return (o->plan.of != NULL && o->plan.of->takes & IS_OF) ||
           complain("--of takes %s, not '%s'", takers(IS_OF, " or ").text, value);
}

static bool set_psi(options *o, const char *value)
{
    o->plan.psi = strcmp(value, "code") == 0 ? PSI_AS_CODE : PSI_AS_TEXT;
    return o->plan.psi == PSI_AS_CODE || strcmp(value, "text") == 0 ||
           complain("--psi takes code or text, not '%s'", value);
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
    return *value != '\0' || complain("--start-state needs the name of a state");
}

static bool add_accepting(options *o, const char *value)
{
    if (o->input.accepting_count == INPUT_MOST_ACCEPTING)
        return complain("--accept can be given at most %d times", INPUT_MOST_ACCEPTING);
    o->input.accepting[o->input.accepting_count++] = value;
    return *value != '\0' || complain("--accept needs the name of a state");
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
        return fault == NULL ||
               complain("--space '%s' is no polynomial for tally: %s", value, fault);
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
    return fault == NULL || complain("'%s' cannot be the prefix: %s", value, fault);
}

#define FLAG(field) NULL, NULL, offsetof(options, field)

static const struct option {
    const char *name;
    const char *value; /* NULL for a flag */
    bool (*set)(options *, const char *);
    size_t flag;
    const char *help; /* NULL for another spelling */
} table[] = {
    {"-o", "OUT", set_output, 0, "write to OUT, whole or not at all (default: standard output)"},
    {"--output", "OUT", set_output, 0, NULL},
    {"--format", "NAME", set_format, 0, "qdimacs, qcir, infix, limboole or tm (default: guessed)"},
    {"--emit", "KIND", set_emit, 0, "c (default), qdimacs, qcir, infix, code or html"},
    {"--construction", "NAME", set_construction, 0,
     "block (default), blockwise, count, amplified, tally,\n                       universal, "
     "expspace or custom"},
    {"--of", "NAME", set_of, 0, "universal's blocks: block (default), count or blockwise"},
    {"--lambda", "N", set_lambda, 0, "divide the Lipschitz constant by 2^N"},
    {"--log2-B", "N", set_base, 0, "choose the base of h's digits, so that doubles reach further"},
    {"--smooth", FLAG(plan.smooth), "make g infinitely differentiable"},
    {"--order", "K", set_order, 0, "with --smooth and blockwise: bound K derivatives in y"},
    {"--rows", "P", set_rows, 0, "the rows of a custom table"},
    {"--log2-columns", "Q", set_columns, 0, "it has 2^Q columns"},
    {"--input", "WORD", set_word, 0, "the input of a Turing machine"},
    {"--space", "S", set_space, 0, "the cells that it may use; for tally, a polynomial in k too"},
    {"--start-state", "NAME", set_start, 0, "its first state (default: 0)"},
    {"--accept", "NAME", add_accepting, 0,
     "a state that accepts (default: halt-accept); repeatable"},
    {"--canonical", FLAG(canonical), "sort psi and name its gates by content, for diffs"},
    {"--cleansed", FLAG(cleansed), "with --emit qcir: numbers for names, and only and/or gates"},
    {"--psi", "FORM", set_psi, 0, "spell psi as code or as text (default: code, if it is short)"},
    {"--portable", FLAG(plan.portable), "write a short machine in doubles that needs only libm"},
    {"--prefix", "NAME", set_prefix, 0, "start the exported names with NAME (default: qbf)"},
    {"--header", "FILE", set_header, 0, "also write a header that declares them"},
    {"--standalone", FLAG(plan.standalone), "put the runtime into the C file"},
    {"--strict", FLAG(input.strict), "treat warnings about the input as errors"},
    {"--relaxed", FLAG(input.relaxed), "read a doubtful file as it stands, with a warning"},
    {"--cflags", FLAG(cflags), "print the flags that compile a generated file"},
    {"--libs", FLAG(libs), "print the flags that link it"},
    {"--mpi", FLAG(mpi), "with --libs: the runtime for mpirun"},
    {"--help", FLAG(help), "print this"},
    {"-h", FLAG(help), NULL},
    {"--version", FLAG(version), "print the version"},
};
static const struct option *const table_end = table + sizeof table / sizeof *table;

void options_help(FILE *out)
{
    fputs("Usage: qbfc [OPTION]... [FILE]...\n"
          "Compile a quantified Boolean formula into a C program for an ODE whose solution\n"
          "decides it. No FILE, or -, is standard input.\n\n",
          out);
    for (const struct option *row = table; row < table_end; row++) {
        if (row->help != NULL)
            fprintf(out, "  %s %-*s %s\n", row->name, 19 - (int)strlen(row->name),
                    row->value != NULL ? row->value : "", row->help);
    }
    fputs("\nExample:\n"
          "  qbfc f.qbf -o f.c\n"
          "  cc -O2 f.c $(qbfc --cflags --libs) -o f\n"
          "  ./f decide\n",
          out);
}

/* Takes the option at **next, and its value: "--name value", "--name=value" or "-oVALUE". */
static bool take_option(options *o, char ***next)
{
    const char *word = *(*next)++;
    size_t length = word[1] == '-' ? strcspn(word, "=") : 2;
    const char *value = word[length] == '\0' ? NULL : word + length + (word[length] == '=');
    const struct option *row = table;
    while (row < table_end && (strlen(row->name) != length || memcmp(row->name, word, length) != 0))
        row++;
    if (row == table_end)
        return complain("unknown option '%s'; see qbfc --help", word);
    if (row->set == NULL) {
        *(bool *)((char *)o + row->flag) = true;
        return value == NULL || complain("%s takes no value", row->name);
    }
    if (value == NULL && **next == NULL)
        return complain("%s needs a value: %s %s", row->name, row->name, row->value);
    return row->set(o, value != NULL ? value : *(*next)++);
}

static bool check_files(const options *o)
{
    const construction *c = o->plan.construction;
    size_t most = o->emit == EMIT_C ? c->most_formulas : 1, from_stdin = 0;
    for (size_t i = 0; i < o->file_count; i++)
        from_stdin += strcmp(o->files[i], "-") == 0;
    bool reads = o->file_count > 0 || input_is_for_machine(&o->input);
    if (most == 0 && reads && c->takes & TAKES_SIZE)
        return complain("%s reads no file: its table is a function that you link in", c->name);
    if (most == 0 && reads)
        return complain("%s reads no file: it is one program for all questions, and "
                        "'qbfc FILE --emit code' prints one",
                        c->name);
    if (o->endless && o->file_count > 1)
        return complain("a polynomial for --space goes with one Turing machine, not %zu files",
                        o->file_count);
    if (o->file_count == 2 && most == 1 && o->output == NULL)
        return complain("2 files, but only --construction tally, as C, takes several; to write the "
                        "second, put -o before it");
    if (o->file_count > most && most == 1)
        return complain("%zu files, but only --construction tally, as C, takes several",
                        o->file_count);
    if (o->file_count > most)
        return complain("%s takes at most %zu files", c->name, most);
    return from_stdin <= 1 || complain("standard input can be read only once");
}

/* Whether the construction, or the table that it is made of, takes each option that was given. */
static bool check_construction(const options *o)
{
    const machine_plan *plan = &o->plan;
    const construction *c = plan->construction;
    const struct {
        bool given;
        unsigned flag;
        const char *name;
    } uses[] = {{o->lambda_given, TAKES_LAMBDA, "--lambda"},
                {plan->smooth, TAKES_SMOOTH, "--smooth"},
                {plan->log2_B > 0, TAKES_BASE, "--log2-B"},
                {o->order_given, TAKES_ORDER, "--order"},
                {plan->portable, TAKES_PORTABLE, "--portable"},
                {plan->rows > 0, TAKES_SIZE, "--rows"},
                {o->columns_given, TAKES_SIZE, "--log2-columns"},
                {o->emit == EMIT_HTML, TAKES_PAGE, "--emit html"},
                {o->endless, TAKES_SERIES, "a polynomial for --space"}};
    unsigned takes = c->takes | (plan->of->takes & TAKES_ORDER);
    for (size_t i = 0; i < sizeof uses / sizeof *uses; i++)
        if (uses[i].given && !(takes & uses[i].flag))
            return complain(
                "%s is for %s%s, not %s", uses[i].name, takers(uses[i].flag, " and ").text,
                uses[i].flag == TAKES_ORDER ? " and universal --of blockwise" : "", c->name);
    if (c->takes & TAKES_SIZE && (plan->rows == 0 || !o->columns_given || o->emit != EMIT_C))
        return complain("%s needs --rows P and --log2-columns Q, and emits only C", c->name);
    if (plan->order > 1 && !plan->smooth)
        return complain("--order %lu needs --smooth: the sine's ramps have kinks", plan->order);
    if (plan->log2_B > 0 && (o->lambda_given || plan->order > 1))
        return complain("--log2-B sets lambda itself, and keeps the order at 1; leave out %s",
                        o->lambda_given ? "--lambda" : "--order");
    return true;
}

static bool check_form(const options *o)
{
    const machine_plan *plan = &o->plan;
    bool has_formula = o->emit != EMIT_CODE && !o->endless &&
                       (o->emit != EMIT_C || plan->construction->most_formulas > 0);
    if (o->emit != EMIT_C && (o->header != NULL || plan->standalone))
        return complain("--header and --standalone go with --emit c");
    if (o->emit != EMIT_C && (plan->portable || plan->psi != PSI_BY_SIZE || o->endless))
        return complain("--portable, --psi and a polynomial for --space go with --emit c");
    if (plan->portable && (plan->standalone || plan->psi == PSI_AS_TEXT))
        return complain(
            "--portable has no runtime, so it takes neither --standalone nor --psi text");
    if (!has_formula && (o->canonical || plan->psi != PSI_BY_SIZE))
        return complain("--canonical and --psi are for output that holds a formula");
    if (o->emit == EMIT_HTML && (plan->smooth || plan->log2_B > 0 || o->lambda_given))
        return complain("the page shows the sine and the usual base; leave out --smooth, --lambda "
                        "and --log2-B");
    return !o->cleansed || o->emit == EMIT_QCIR || complain("--cleansed goes with --emit qcir");
}

static bool check_together(const options *o)
{
    if (o->cflags || o->libs)
        return (o->file_count == 0 && o->output == NULL) ||
               complain("--cflags and --libs only print flags; compile a formula in another call");
    if (o->mpi)
        return complain("--mpi goes with --libs; the generated file is the same");
    if (o->input.strict && o->input.relaxed)
        return complain("--strict and --relaxed contradict each other; leave one out");
    return check_construction(o) && check_form(o) && check_files(o);
}

bool options_parse(options *o, int argc, char **argv)
{
    *o = (options){
        .files = argv,
        .plan = {.construction = construction_named("block"), .order = 1, .prefix = "qbf"}};
    o->plan.options = o;
    mpz_init(o->space);
    bool only_files = false;
    for (char **next = argv + (argc > 0); *next != NULL;) {
        if (only_files || (*next)[0] != '-' || (*next)[1] == '\0') {
            o->files[o->file_count++] = *next++;
        } else if (strcmp(*next, "--") == 0) {
            only_files = true;
            next++;
        } else if (!take_option(o, &next)) {
            return false;
        }
    }
    const construction *c = o->plan.construction;
    if (o->plan.of != NULL && !(c->takes & TAKES_OF))
        return complain("--of is for %s, not %s", takers(TAKES_OF, " and ").text, c->name);
    if (o->plan.of == NULL)
        o->plan.of = c->takes & TAKES_OF ? construction_named("block") : c;
    o->input.objection = o->emit == EMIT_INFIX ? infix_objection : NULL;
    o->input.endless = o->endless;
    o->input.counting = o->plan.of->table()->is_count;
    o->input.thresholds = o->plan.of->table()->has_thresholds;
    return o->help || o->version || check_together(o);
}

void options_clear(options *o)
{
    mpz_clear(o->space);
}
