#include "options.h"

#include "complain.h"

#include <stdlib.h>
#include <string.h>

/* With this, log2 B fits an int in the generated file. */
#define MAX_LAMBDA 1000000000UL

static bool is_whole_number(const char *text)
{
    return *text != '\0' && text[strspn(text, "0123456789")] == '\0';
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
    static const char *const kinds[] = {"c", "qdimacs", "qcir", "infix", "code"};
    for (o->emit = EMIT_C; o->emit <= EMIT_CODE; o->emit++) {
        if (strcmp(kinds[o->emit], value) == 0)
            return true;
    }
    return complain("cannot emit '%s'; use c, qdimacs, qcir, infix or code", value);
}

static bool set_construction(options *o, const char *value)
{
    o->plan.construction = construction_named(value);
    return o->plan.construction != NULL ||
           complain("no construction is called '%s'; use block, count, amplified, tally, universal "
                    "or expspace",
                    value);
}

static bool set_lambda(options *o, const char *value)
{
    o->lambda_given = true;
    o->plan.lambda = strtoul(value, NULL, 10);
    return (is_whole_number(value) && o->plan.lambda <= MAX_LAMBDA) ||
           complain("--lambda needs a whole number from 0 to %lu, not '%s'", MAX_LAMBDA, value);
}

static bool set_word(options *o, const char *value)
{
    o->input.word = value;
    return true;
}

static bool set_space(options *o, const char *value)
{
    o->input.space = o->space;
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
    {"--emit", "KIND", set_emit, 0, "c (default), qdimacs, qcir, infix or code"},
    {"--construction", "NAME", set_construction, 0,
     "block (default), count, amplified, tally, universal, expspace"},
    {"--lambda", "N", set_lambda, 0, "divide the Lipschitz constant by 2^N"},
    {"--smooth", FLAG(plan.smooth), "make g infinitely differentiable"},
    {"--input", "WORD", set_word, 0, "the input of a Turing machine"},
    {"--space", "S", set_space, 0, "the number of cells that it may use"},
    {"--prefix", "NAME", set_prefix, 0, "start the exported names with NAME (default: qbf)"},
    {"--header", "FILE", set_header, 0, "also write a header that declares them"},
    {"--standalone", FLAG(plan.standalone), "put the runtime into the C file"},
    {"--strict", FLAG(input.strict), "treat warnings about the input as errors"},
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
    if (most == 0 && (o->file_count > 0 || o->input.word != NULL || o->input.space != NULL))
        return complain("%s reads no file: it is one program for all questions, and "
                        "'qbfc FILE --emit code' prints one",
                        c->name);
    if (o->file_count > most && most == 1)
        return complain("%zu files, but only --construction tally, as C, takes several",
                        o->file_count);
    if (o->file_count > most)
        return complain("%s takes at most %zu files", c->name, most);
    return from_stdin <= 1 || complain("standard input can be read only once");
}

static bool check_together(const options *o)
{
    const construction *c = o->plan.construction;
    if (o->cflags || o->libs)
        return (o->file_count == 0 && o->output == NULL) ||
               complain("--cflags and --libs only print flags; compile a formula in another call");
    if (o->mpi)
        return complain("--mpi goes with --libs; the generated file is the same");
    if (o->lambda_given && !c->takes_lambda)
        return complain("--lambda is for block, count and amplified; %s sets its own", c->name);
    if (o->plan.smooth && !c->takes_smooth)
        return complain("--smooth is for block and count, not %s", c->name);
    if (o->emit != EMIT_C && (o->header != NULL || o->plan.standalone))
        return complain("--header and --standalone go with --emit c");
    return check_files(o);
}

bool options_parse(options *o, int argc, char **argv)
{
    *o = (options){.files = argv,
                   .plan = {.construction = construction_named("block"), .prefix = "qbf"}};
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
    o->input.counting = o->plan.construction->counting;
    return o->help || o->version || check_together(o);
}

void options_clear(options *o)
{
    mpz_clear(o->space);
}
