/* A file's text, as the scanners want it: unpacked, in UTF-8, with LF and plain spaces. */
#include "load/load.h"

#include <stdarg.h>
#include <stdio.h>

void source_fail(source *s, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(s->problem, sizeof s->problem, format, arguments);
    va_end(arguments);
    pool_abandon(&s->memory);
}

void source_check_size(source *s, size_t size)
{
    if (size > SOURCE_MAX_BYTES)
        source_fail(s, "the text is longer than the limit of %lu bytes", SOURCE_MAX_BYTES);
}

void source_replace(source *s, byte_list text)
{
    pool_free(&s->memory, s->text.at);
    s->text = text;
}

void source_clear(source *s)
{
    pool_clear(&s->memory);
}
