/* A template is a C file that compiles as it stands, with the paper's example in it. Comment lines
 * "@name" and "@end" mark sections, which may nest; each is kept, dropped, repeated or replaced. */
#include "write/c_machine.h"

#include "write/c_formula.h"
#include "write/c_templates.h"

#include <ctype.h>
#include <string.h>

typedef const char *const *lines;

typedef struct {
    FILE *out;
    const machine_plan *plan;
    bool header;
    size_t index;   /* of the formula in hand */
    char scope[24]; /* starts its identifiers, where there are several */
} filler;

static const char IDENTIFIER[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_";

static bool is(const char *text, size_t length, const char *word)
{
    return strlen(word) == length && memcmp(text, word, length) == 0;
}

/* What templates/parts/formula.c defines. */
static bool belongs_to_formula(const char *text, size_t length)
{
    static const char *const names[] = {"BEFORE_VARIABLES",
                                        "AFTER_VARIABLES",
                                        "BEFORE_GATES",
                                        "AFTER_GATES",
                                        "LAMBDA",
                                        "FLAGS",
                                        "N",
                                        "P",
                                        "Q",
                                        "LOG2_B",
                                        "quantifiers",
                                        "psi_table",
                                        "u"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (is(text, length, names[i]))
            return true;
    }
    return false;
}

/* Copies a line, with the prefix for qbf and the formula's scope put in. */
static void fill_line(const filler *f, const char *text)
{
    const char *comment = strstr(text, "/*");
    while (*text != '\0') {
        size_t length = strspn(text, IDENTIFIER);
        if (length == 0) {
            length = 1;
        } else if (strncmp(text, "qbf_", 4) == 0) {
            fputs(f->plan->prefix, f->out);
            text += 3;
            length -= 3;
        } else if (f->plan->standalone && is(text, length, "QBFC_INLINE")) {
            text += length + 1; /* no other file can reach this runtime, so these are exported */
            continue;
        } else if ((comment == NULL || text < comment) && belongs_to_formula(text, length)) {
            fputs(f->scope, f->out);
        }
        fwrite(text, 1, length, f->out);
        text += length;
    }
    putc('\n', f->out);
}

static void fill_verbatim(const filler *f, lines text)
{
    for (; *text != NULL; text++)
        fprintf(f->out, "%s\n", *text);
}

static void fill_settings(const filler *f)
{
    const machine_plan *plan = f->plan;
    const char *flag = plan->construction->flag;
    fprintf(f->out, "    %sLAMBDA = %lu,\n", f->scope,
            plan->construction->takes_lambda ? plan->lambda : f->index + 1);
    fprintf(f->out, "    %sFLAGS = %s%s,\n", f->scope,
            flag != NULL   ? flag
            : plan->smooth ? "QBFC_SMOOTH"
                           : "0",
            flag != NULL && plan->smooth ? " | QBFC_SMOOTH" : "");
}

/* The name of the section that this line opens, or "end"; NULL for an ordinary line. */
static const char *marker(const char *line, size_t *length)
{
    line += strspn(line, " ");
    if (strncmp(line, "/* @", 4) != 0)
        return NULL;
    *length = strspn(line + 4, IDENTIFIER);
    return line + 4;
}

static lines fill(const filler *f, lines text, bool visible);

/* Writes what replaces a section, and tells whether its own text is kept. */
static bool fill_section(const filler *f, const char *name, size_t length, lines body)
{
    static const struct {
        const char *name;
        void (*write)(FILE *, const prenex *, const char *);
    } holes[] = {{"variables", write_c_variables},
                 {"quantifiers", write_c_quantifiers},
                 {"gates", write_c_gates},
                 {"rows", write_c_rows}};
    for (size_t i = 0; i < sizeof holes / sizeof *holes; i++) {
        if (is(name, length, holes[i].name))
            holes[i].write(f->out, &f->plan->formulas[f->index], f->scope);
    }
    if (is(name, length, "line")) /* the first section, so all before it was copied */
        fprintf(f->out, "#line %td\n", body - f->plan->construction->template_lines + 1);
    if (is(name, length, "settings"))
        fill_settings(f);
    if (is(name, length, "qbfc_h"))
        fill_verbatim(f, template_qbfc_h);
    if (is(name, length, "runtime"))
        fill_verbatim(f, template_runtime);
    for (size_t k = 0; is(name, length, "each") && k < f->plan->count; k++) {
        filler each = *f;
        each.index = k;
        snprintf(each.scope, sizeof each.scope, "u%zu_", k);
        fill(&each, body, true);
    }
    bool standalone = f->plan->standalone;
    return is(name, length, standalone ? "standalone" : "linked") ||
           is(name, length, standalone && f->header ? "prototypes" : "wrappers");
}

/* Goes to the end of the text or of the open section, and returns the line where it stopped. */
static lines fill(const filler *f, lines text, bool visible)
{
    for (; *text != NULL; text++) {
        size_t length = 0;
        const char *name = marker(*text, &length);
        if (name != NULL && is(name, length, "end"))
            break;
        if (name != NULL)
            text = fill(f, text + 1, visible && fill_section(f, name, length, text + 1));
        else if (visible)
            fill_line(f, *text);
    }
    return text;
}

void write_machine(FILE *out, const machine_plan *plan)
{
    filler f = {out, plan, false, 0, ""};
    fill(&f, plan->construction->template_lines, true);
}

void write_machine_header(FILE *out, const machine_plan *plan)
{
    filler f = {out, plan, true, 0, ""};
    fill(&f, template_header, true);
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
