/* The line "Made by:" of a generated file. It has every option that shaped the file, in one order
 * and with no file's name, so that it is the same wherever the file is the same. */
#include "options.h"
#include "write/write.h"

#include <ctype.h>
#include <string.h>

enum { COMMAND_COLUMNS = 100, WIDEST_MARGIN = 4 };

typedef struct {
    filler *f;
    size_t column;
} command_writer;

static bool is_plain(char c)
{
    return isalnum((unsigned char)c) || strchr("_+^./,:=-", c) != NULL;
}

static bool needs_quotes(const char *value)
{
    size_t i = 0;
    while (value[i] != '\0' && is_plain(value[i]))
        i++;
    return i == 0 || value[i] != '\0';
}

/* In the shell's quotes $'...' every other byte can be spelled in hex, so that the user's text ends
 * no comment in any language. */
static void put_value(FILE *out, const char *value)
{
    bool quoted = needs_quotes(value);
    fputs(quoted ? " $'" : " ", out);
    for (; *value != '\0'; value++)
        fprintf(out, is_plain(*value) ? "%c" : "\\x%02X", (unsigned char)*value);
    fputs(quoted ? "'" : "", out);
}

static size_t width_of(const char *value)
{
    size_t width = needs_quotes(value) ? 4 : 1;
    for (; *value != '\0'; value++)
        width += is_plain(*value) ? 1 : 4;
    return width;
}

static void start_line(command_writer *w, const char *label)
{
    put_setting(w->f, "margin");
    fputs(label, w->f->out);
    w->column = WIDEST_MARGIN + strlen(label);
    w->f->written++;
}

/* `value` is NULL for a flag. */
static void put_option(command_writer *w, const char *name, const char *value)
{
    size_t width = 1 + strlen(name) + (value != NULL ? width_of(value) : 0);
    if (w->column + width > COMMAND_COLUMNS) {
        putc('\n', w->f->out);
        start_line(w, "              ");
    }
    fprintf(w->f->out, " %s", name);
    if (value != NULL)
        put_value(w->f->out, value);
    w->column += width;
}

static void put_text(command_writer *w, const char *name, const char *value)
{
    if (value != NULL)
        put_option(w, name, value);
}

static void put_flag(command_writer *w, const char *name, bool is_given)
{
    if (is_given)
        put_option(w, name, NULL);
}

static void put_number(command_writer *w, const char *name, unsigned long value, bool is_given)
{
    char digits[24];
    snprintf(digits, sizeof digits, "%lu", value);
    put_text(w, name, is_given ? digits : NULL);
}

void write_command(filler *f, const options *o)
{
    const machine_plan *plan = &o->plan;
    command_writer w = {f, 0};
    start_line(&w, "Made by:  qbfc");
    put_text(&w, "--construction", plan->construction->name);
    put_text(&w, "--of", plan->of != plan->construction ? plan->of->name : NULL);
    put_number(&w, "--rows", plan->rows, plan->rows > 0);
    put_number(&w, "--log2-columns", plan->log2_columns, plan->rows > 0);
    put_flag(&w, "--smooth", plan->smooth);
    put_number(&w, "--order", plan->order, plan->order > 1);
    put_number(&w, "--lambda", plan->lambda, plan->lambda > 0);
    put_number(&w, "--log2-B", plan->log2_B, plan->log2_B > 0);

    /* Only infix and limboole can read one text in two ways, so no other format needs naming. */
    const char *format = o->input.format;
    if (format != NULL && (strcmp(format, "infix") == 0 || strcmp(format, "limboole") == 0))
        put_text(&w, "--format", format);
    put_flag(&w, "--relaxed", o->input.relaxed);
    put_text(&w, "--input", o->input.word);
    put_text(&w, "--space", o->endless ? plan->space.text : o->space_as_given);
    put_text(&w, "--start-state", o->input.start_state);
    for (size_t i = 0; i < o->input.accepting_count; i++)
        put_text(&w, "--accept", o->input.accepting[i]);

    put_flag(&w, "--canonical", o->canonical);
    if (plan->psi != PSI_BY_SIZE)
        put_text(&w, "--psi", plan->psi == PSI_AS_CODE ? "code" : "text");
    put_text(&w, "--emit", plan->language != NULL ? plan->language->name : NULL);
    put_flag(&w, "--portable", plan->portable);
    put_flag(&w, "--standalone", plan->standalone);
    put_text(&w, "--prefix", strcmp(plan->prefix, DEFAULT_PREFIX) != 0 ? plan->prefix : NULL);
    putc('\n', f->out);
}
