/* qbfc: text -> formula -> prenex formula -> C. */
#include "options.h"
#include "prenex.h"
#include "tools/system/system.h"
#include "write/write.h"

#include <stdlib.h>

enum { FAILED = INPUT_BAD, MISUSED = INPUT_MISUSED };

static void *or_exit(void *memory)
{
    if (memory == NULL) {
        complain("out of memory");
        exit(FAILED);
    }
    return memory;
}

/* GMP's own would abort. */
static void *allocate(size_t size)
{
    return or_exit(malloc(size));
}

static void *reallocate(void *memory, size_t old_size, size_t size)
{
    (void)old_size;
    return or_exit(realloc(memory, size));
}

static const char *input_path(const options *o, size_t i)
{
    return o->file_count == 0 ? "-" : o->files[i];
}

/* With no file named, a formula comes from standard input, unless the construction takes none. */
static size_t input_count(const options *o)
{
    if (o->file_count > 0)
        return o->file_count;
    bool takes_none = o->emit == EMIT_C && o->plan.construction->most_formulas == 0;
    return takes_none ? 0 : 1;
}

static bool outputs_are_apart(const options *o)
{
    for (size_t i = 0; i < input_count(o); i++) {
        const char *path = input_path(o, i);
        if (output_overwrites(o->output, path, true) ||
            (o->header != NULL && output_overwrites(o->header, path, true)))
            return complain("the output would overwrite the input %s; choose another name", path);
    }
    if (o->header != NULL && output_overwrites(o->header, o->output, false))
        return complain("--header and -o need two different files");
    return true;
}

static bool inform(const options *o)
{
    output *file = output_open(NULL);
    if (o->help)
        options_help(stdout);
    else if (o->version)
        puts("qbfc " QBFC_VERSION);
    else if (!print_flags(stdout, o))
        return false;
    return output_close(file);
}

static bool finish(output *file)
{
    return output_close(file) && output_commit(file);
}

static bool emit_code(const options *o, mpz_srcptr code, unsigned long k)
{
    output *file = output_open(o->output);
    if (file == NULL)
        return false;
    while (k-- > 0)
        putc('0' + mpz_tstbit(code, k), output_stream(file));
    putc('\n', output_stream(file));
    return finish(file);
}

/* Returns a QBFC_ status. */
static int write_formula(FILE *out, const options *o, const prenex *u)
{
    switch (o->emit) {
    case EMIT_QDIMACS: return write_qdimacs(out, u);
    case EMIT_QCIR: return write_qcir(out, u, o->cleansed);
    default: qbfc_assert(o->emit == EMIT_INFIX); return write_infix(out, u);
    }
}

static bool emit_formula(const options *o, const prenex *u)
{
    if (u->builder.formula.counts != NULL && o->emit != EMIT_INFIX)
        return complain("QDIMACS and QCIR have no quantifier with a count; use --emit infix");
    output *file = output_open(o->output);
    if (file == NULL)
        return false;
    int status = write_formula(output_stream(file), o, u);
    if (status == QBFC_TOO_LARGE && o->emit == EMIT_INFIX)
        return complain("%s", INFIX_REFUSAL);
    if (status != QBFC_OK)
        return complain("%s", qbfc_strerror(status));
    return finish(file);
}

static bool emit_page(const options *o, const machine_plan *plan)
{
    output *file = output_open(o->output);
    return file != NULL && write_page(output_stream(file), plan) && finish(file);
}

/* Neither the machine's file nor its header is replaced until both are written. */
static bool emit_machine(const options *o, const machine_plan *plan)
{
    output *header = NULL;
    if (o->header != NULL) {
        header = output_open(o->header);
        if (header == NULL)
            return false;
    }
    output *machine = output_open(o->output);
    if (machine == NULL)
        return false;
    if (!write_machine(output_stream(machine), plan))
        return complain("out of memory");
    if (header == NULL)
        return finish(machine);
    if (!write_machine_header(output_stream(header), plan))
        return complain("out of memory");
    return output_close(machine) && finish(header) && output_commit(machine);
}

static bool emit(const options *o, const machine_plan *plan)
{
    switch (o->emit) {
    case EMIT_C:
    case EMIT_LANGUAGE: return emit_machine(o, plan);
    case EMIT_HTML: return emit_page(o, plan);
    default: qbfc_assert(plan->count == 1); return emit_formula(o, &plan->formulas[0]);
    }
}

static size_t count_rows(const qbfc_formula *f)
{
    size_t rows = 0;
    for (qbfc_psi_row row = QBFC_BEFORE_ROWS; qbfc_next_row(f, &row);)
        rows++;
    return rows;
}

/* The limits of a machine in doubles. */
static bool fits_doubles(const machine_plan *plan, const qbfc_block *u)
{
    const char *other_table =
        u->table == qbfc_row_per_variable ? "try --construction blockwise, or " : "";
    const char *mend = plan->portable ? "leave out --portable" : "use --emit c";
    if (u->Q > 52)
        return complain("this block has 2^%lu cells, and past 2^52 a double cannot name one; %s%s",
                        u->Q, other_table, mend);
    if (plan->portable)
        return true;
    if (qbfc_rho(u) > LANGUAGE_MOST_RHO)
        return complain("the answer stands at 2^-rho, and rho is past the limit of %d; choose a "
                        "smaller --log2-B, --lambda or --order, %s%s",
                        LANGUAGE_MOST_RHO, other_table, mend);
    size_t rows = count_rows(&u->derived->formula);
    if (rows > plan->language->most_rows)
        return complain("psi has %zu rows, past the limit of %zu for %s; %s", rows,
                        plan->language->most_rows, plan->language->name, mend);
    return true;
}

/* What only the formula can tell. Returns an exit status. */
static int check_shape(const machine_plan *plan)
{
    block_shape s;
    int status = 0;
    if (!shape_block(&s, plan, 0)) {
        complain("out of memory");
        status = FAILED;
    } else if (plan->log2_B > 0 && plan->log2_B < s.least_log2_B) {
        complain("--log2-B must be at least %lu, to hold the count of a run of %lu variables",
                 s.least_log2_B, s.least_log2_B - 4);
        status = MISUSED;
    } else if ((plan->portable || plan->language != NULL) && !fits_doubles(plan, &s.u)) {
        status = FAILED;
    }
    free(s.memory);
    return status;
}

/* This and the functions below return an exit status. */
static int read_formula(prenex *u, const options *o, size_t i)
{
    int status = (int)input_read(u, input_path(o, i), &o->input);
    if (status != 0 || !o->canonical)
        return status;
    int result = make_canonical(u);
    if (result == QBFC_OK)
        return 0;
    prenex_clear(u);
    complain("%s", qbfc_strerror(result));
    return FAILED;
}

static int encode(const options *o)
{
    mpz_t code;
    mpz_init(code);
    unsigned long k = 0;
    int status = (int)input_encode(code, &k, input_path(o, 0), &o->input);
    if (status == 0 && !emit_code(o, code, k))
        status = FAILED;
    mpz_clear(code);
    return status;
}

static int compile_series(const options *o)
{
    machine_plan plan = o->plan;
    qbfc_question question;
    int status = (int)input_question(&question, input_path(o, 0), &o->input);
    if (status != 0)
        return status;
    plan.question = &question;
    status = emit_machine(o, &plan) ? 0 : FAILED;
    qbfc_question_clear(&question);
    return status;
}

static int compile(const options *o)
{
    machine_plan plan = o->plan;
    prenex *formulas = or_exit(calloc(input_count(o) + 1, sizeof *formulas));
    plan.formulas = formulas;
    int status = 0;
    while (status == 0 && plan.count < input_count(o)) {
        status = read_formula(&formulas[plan.count], o, plan.count);
        if (status == 0)
            plan.count++;
    }
    if (status == 0 && (plan.portable || plan.language != NULL || plan.log2_B > 0))
        status = check_shape(&plan);
    if (status == 0 && !emit(o, &plan))
        status = FAILED;
    while (plan.count > 0)
        prenex_clear(&formulas[--plan.count]);
    free(formulas);
    return status;
}

static int run(const options *o)
{
    if (o->help || o->version || o->cflags || o->libs)
        return inform(o) ? 0 : FAILED;
    if (!outputs_are_apart(o))
        return MISUSED;
    if (o->emit == EMIT_CODE)
        return encode(o);
    return o->endless ? compile_series(o) : compile(o);
}

int main(int argc, char **argv)
{
    qbfc_guard_descriptors();
    mp_set_memory_functions(allocate, reallocate, NULL);
    options o;
    int status = options_parse(&o, argc, argv) ? run(&o) : MISUSED;
    options_clear(&o);
    return status;
}
