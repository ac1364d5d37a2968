/* Errors that have no place in an input file. */
#include "options.h"

#include "tools/system/system.h"

#include <stdarg.h>
#include <stdio.h>

bool complain(const char *format, ...)
{
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    fputs("qbfc: error: ", stderr);
    qbfc_write_safely(stderr, message, false);
    fputc('\n', stderr);
    return false;
}
