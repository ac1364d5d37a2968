/* The words for each status, and the last fault that this thread found in a table. */
#include "machine/status.h"

#include <stdarg.h>

static __thread char status_fault[200];

int qbfc_bad_table(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(status_fault, sizeof status_fault, format, arguments);
    va_end(arguments);
    return QBFC_BAD_TABLE;
}

const char *qbfc_table_fault(void)
{
    return status_fault;
}

static __thread const char *status_limit;

void qbfc_keep_limit(const char *limit)
{
    status_limit = limit;
}

const char *qbfc_limit_passed(void)
{
    return status_limit;
}

const char *qbfc_strerror(int status)
{
    switch (status) {
    case QBFC_OK: return "success";
    case QBFC_NO_MEMORY: return "out of memory";
    case QBFC_TOO_LARGE:
        return "the work is past a limit, such as 2^26 bits in a number or 2^24 variables in a "
               "formula";
    case QBFC_BAD_ARGUMENT: return "an argument is not valid";
    case QBFC_NAME_FAILED: return "a name gave no answer";
    case QBFC_NOT_APPLICABLE: return "that does not apply to this machine";
    case QBFC_STOPPED: return "stopped on request";
    case QBFC_SOLVER_FAILED: return "the solver gave no verdict";
    case QBFC_NO_CONVERGENCE: return "the integrator cannot reach that precision";
    case QBFC_BAD_TABLE:
        return "the generated file is faulty or out of date; qbfc_table_fault says why";
    case QBFC_TOO_FEW_BITS: return "the precision of a variable is too low for the result";
    default: return "unknown status";
    }
}
