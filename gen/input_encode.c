#include "input.h"

#include "formula/code.h"
#include "report.h"

input_status input_encode(mpz_ptr code, unsigned long *k, const char *path,
                          const input_options *options)
{
    prenex u;
    input_status status = input_read(&u, path, options);
    if (status != INPUT_OK)
        return status;
    int result = qbfc_formula_encode(code, k, &u.table.formula);
    prenex_clear(&u);
    if (result == QBFC_OK)
        return INPUT_OK;
    report_problem(stderr, &(source){.name = path}, qbfc_strerror(result));
    return INPUT_BAD;
}
