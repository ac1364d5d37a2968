#include "input.h"

#include "read/reader.h"

static input_status read_source(prenex *u, const source *s, const input_options *options)
{
    reader r;
    bool good = reader_run(&r, s, options);
    report_print(stderr, &r.log, s, options->strict);
    input_status status = INPUT_OK;
    if (!good || (options->strict && report_has(&r.log, REPORT_WARNING))) {
        status = INPUT_BAD;
    } else if (options->word != NULL || options->space != NULL) {
        report_problem(stderr, s,
                       "--input and --space are for Turing machines, and this is a formula");
        status = INPUT_MISUSED;
    } else if (!reader_finish(&r, u)) {
        report_problem(stderr, s, "out of memory");
        status = INPUT_BAD;
    }
    reader_clear(&r);
    return status;
}

input_status input_read(prenex *u, const char *path, const input_options *options)
{
    source s;
    input_status status = INPUT_BAD;
    if (source_load(&s, path))
        status = read_source(u, &s, options);
    else
        report_problem(stderr, &s, s.problem);
    source_clear(&s);
    return status;
}
