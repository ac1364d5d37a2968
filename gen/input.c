/* From a path to a formula, a code or a question: loads the text, reads it, and reports what the
 * reader found. */
#include "input.h"

#include "layouts/codes/codes.h"
#include "read/reader.h"

#include <string.h>

/* What a caller wants of a file: its formula, its code, or its question to a Turing machine. */
typedef struct {
    prenex *u;
    mpz_ptr code;
    unsigned long *k;
    qbfc_question *question;
} request;

/* Why the options do not suit what was read, or NULL. */
static const char *misuse(const reader *r)
{
    const input_options *options = r->options;
    if (!r->is_machine && (options->word != NULL || options->space != NULL))
        return "--input and --space are for Turing machines, and this is a formula";
    if (!r->is_machine && input_is_for_machine(options))
        return "--start-state and --accept are for Turing machines, and this is a formula";
    if (r->is_machine && options->space == NULL)
        return "this is a Turing machine: give --space S, and --input WORD unless the tape is "
               "blank";
    if (options->word != NULL && strchr(options->word, '*') != NULL)
        return "--input cannot hold '*', which is no symbol; the head starts on the first one";
    return NULL;
}

static bool fulfil(reader *r, request wanted)
{
    if (wanted.u != NULL)
        return (!r->is_machine || reader_build_savitch(r)) && reader_finish(r, wanted.u);
    if (wanted.question != NULL) {
        *wanted.question = r->question;
        qbfc_question_init(&r->question);
        return true;
    }
    /* For blockwise, a machine stands for its formula. */
    bool of_formula = !r->is_machine || r->options->thresholds;
    if (r->is_machine && of_formula && !reader_build_savitch(r))
        return false;
    int status;
    if (!of_formula)
        status = qbfc_question_encode(wanted.code, wanted.k, &r->question);
    else if (r->options->thresholds)
        status = qbfc_blockwise_encode(wanted.code, wanted.k, &r->builder.formula);
    else
        status = qbfc_formula_encode(wanted.code, wanted.k, &r->builder.formula);
    if (status != QBFC_OK)
        tell(r, REPORT_ERROR, NOWHERE, "cannot make the code: %s", qbfc_strerror(status));
    return status == QBFC_OK;
}

static input_status read_source(const source *s, const input_options *options, request wanted)
{
    reader r;
    input_status status = INPUT_BAD;
    if (reader_run(&r, s, options)) {
        if (misuse(&r) != NULL) {
            tell(&r, REPORT_ERROR, NOWHERE, "%s", misuse(&r));
            status = INPUT_MISUSED;
        } else if (!reader_is_refused(&r)) {
            status = fulfil(&r, wanted) ? INPUT_OK : INPUT_BAD;
        }
    }
    report_print(stderr, &r.log, s, options->strict);
    reader_clear(&r);
    return status;
}

static input_status read_file(const char *path, const input_options *options, request wanted)
{
    source s;
    input_status status = INPUT_BAD;
    if (source_load(&s, path))
        status = read_source(&s, options, wanted);
    else
        report_problem(stderr, &s, s.problem);
    source_clear(&s);
    return status;
}

input_status input_read(prenex *u, const char *path, const input_options *options)
{
    return read_file(path, options, (request){.u = u});
}

input_status input_encode(mpz_ptr code, unsigned long *k, const char *path,
                          const input_options *options)
{
    return read_file(path, options, (request){.code = code, .k = k});
}

input_status input_question(qbfc_question *q, const char *path, const input_options *options)
{
    return read_file(path, options, (request){.question = q});
}
