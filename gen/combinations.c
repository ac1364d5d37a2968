/* Which options and files go together. */
#include "options.h"

static bool check_files(const options *o)
{
    const construction *c = o->plan.construction;
    size_t most = o->emit == EMIT_C ? c->most_formulas : 1;
    size_t from_stdin = 0;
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
    if (from_stdin > 1)
        return complain("standard input can be read only once");
    return true;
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
                {o->emit == EMIT_LANGUAGE, TAKES_LANGUAGE, "g in another language"},
                {o->endless, TAKES_SERIES, "a polynomial for --space"}};
    unsigned takes = c->takes | (plan->of->takes & TAKES_ORDER);
    for (size_t i = 0; i < sizeof uses / sizeof *uses; i++)
        if (uses[i].given && !(takes & uses[i].flag))
            return complain("%s is for %s%s, not %s", uses[i].name,
                            constructions_that_take(uses[i].flag, " and ").text,
                            uses[i].flag == TAKES_ORDER ? " and universal --of blockwise" : "",
                            c->name);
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
    if (o->cleansed && o->emit != EMIT_QCIR)
        return complain("--cleansed goes with --emit qcir");
    return true;
}

bool options_fit_together(options *o)
{
    if (o->cflags || o->libs) {
        if (o->file_count != 0 || o->output != NULL)
            return complain(
                "--cflags and --libs only print flags; compile a formula in another call");
        return true;
    }
    if (o->mpi)
        return complain("--mpi goes with --libs; the generated file is the same");
    if (o->input.strict && o->input.relaxed)
        return complain("--strict and --relaxed contradict each other; leave one out");
    if (!check_construction(o) || !check_form(o) || !check_files(o))
        return false;
    if (o->emit != EMIT_LANGUAGE)
        return true;
    o->plan.unit = language_name_unit(o->plan.language, o->plan.prefix, o->output, &o->unit);
    return o->plan.unit != NULL;
}
