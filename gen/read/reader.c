/* One attempt to read a text in one format, and what all scanners and grammars share. */
#include "read/reader.h"

#include "tools/system/system.h"

#include <string.h>

void tell(reader *r, severity kind, place where, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report_add(&r->log, kind, where, format, arguments);
    va_end(arguments);
}

void doubt(reader *r, place where, const char *reading, const char *format, ...)
{
    char message[sizeof r->log.messages->text];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (r->options->relaxed)
        tell(r, REPORT_WARNING, where, "%s (--relaxed makes qbfc %s)", message, reading);
    else
        tell(r, REPORT_ERROR, where, "%s, or give --relaxed to %s", message, reading);
}

void doubt_mixed_count(reader *r, place first_free)
{
    doubt(r, first_free, "count over all of them",
          "some variables are free and some are bound, and count cannot count over the free ones "
          "alone; bind all or none");
}

void reject(reader *r, place where, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report_add(&r->log, REPORT_ERROR, where, format, arguments);
    va_end(arguments);
    give_up(r);
}

void give_up(reader *r)
{
    pool_abandon(&r->memory);
}

static quotation describe_token(const reader *r)
{
    quotation found = {"the end of the file"};
    if (r->token == r->end)
        return found;
    uint32_t c;
    size_t length = qbfc_utf8_decode(r->token, &c);
    if (c == '\n')
        return (quotation){"the end of the line"};
    if (c == 0)
        return (quotation){"a zero byte (save the file as UTF-8)"};
    if (c == QBFC_UTF8_INVALID)
        snprintf(found.text, sizeof found.text, "the byte 0x%02X (save the file as UTF-8)",
                 *r->token);
    else if (c < ' ' || c == 0x7f)
        snprintf(found.text, sizeof found.text, "the control character 0x%02X", *r->token);
    else if (c > 0x7f && token_length(r) <= length)
        snprintf(found.text, sizeof found.text, "'%.*s' (U+%04X)", (int)length, r->token, c);
    else
        found = quote(r->token, token_length(r));
    return found;
}

void reject_token(reader *r, const char *const *expected, int count)
{
    char list[240] = "";
    for (int i = 0; i < count; i++)
        append_item(list, sizeof list, expected[i], (size_t)i, (size_t)count, " or ");
    reject(r, token_place(r), "expected %s, but found %s", list, describe_token(r).text);
}

void reject_past_limit(reader *r, place where, const char *what, unsigned long limit)
{
    r->sure = true;
    reject(r, where, "too many %s: the limit is %lu", what, limit);
}

void warn_of_free_variables(reader *r, place first_use, const size_t *shown, size_t count)
{
    char list[240] = "";
    char more[32];
    size_t named = count < FREE_NAMES_SHOWN ? count : FREE_NAMES_SHOWN;
    size_t items = named + (named < count);
    for (size_t i = 0; i < named; i++) {
        const char *name = r->spellings.at + r->names.at[shown[i]];
        append_item(list, sizeof list, quote(name, strlen(name)).text, i, items, " and ");
    }
    snprintf(more, sizeof more, "%zu more", count - named);
    if (named < count)
        append_item(list, sizeof list, more, named, items, " and ");
    tell(r, REPORT_WARNING, first_use,
         "no quantifier binds %s; taking %s as existential and outermost", list,
         count == 1 ? "it" : "them");
}

void start_scan(reader *r, const char *text)
{
    r->cursor = (const unsigned char *)text;
    r->end = r->cursor + strlen(text);
    r->progress = 0;
    r->sure = false;
}

bool scanned_whole(const reader *r, const char *text)
{
    return r->token == (const unsigned char *)text && r->cursor == r->end;
}

void skip_line(reader *r)
{
    const unsigned char *newline = memchr(r->cursor, '\n', (size_t)(r->end - r->cursor));
    r->cursor = newline != NULL ? newline : r->end;
}

long deeper_capacity(reader *r, long capacity)
{
    if (capacity >= READER_MAX_DEPTH)
        reject_past_limit(r, token_place(r), "brackets, operators and operands open at once",
                          READER_MAX_DEPTH);
    return 2 * capacity < READER_MAX_DEPTH ? 2 * capacity : READER_MAX_DEPTH;
}

void *deepen_stack(reader *r, int which, const void *items, size_t size, long capacity)
{
    void *larger =
        pool_resize(&r->memory, r->stacks[which], (size_t)deeper_capacity(r, capacity), size);
    if (r->stacks[which] == NULL)
        memcpy(larger, items, (size_t)capacity * size);
    return r->stacks[which] = larger;
}

void add_name(reader *r, const char *name, size_t length)
{
    if (r->spellings.count + length > SOURCE_MAX_BYTES)
        reject_past_limit(r, NOWHERE, "bytes in all the names", SOURCE_MAX_BYTES);
    PUSH(&r->memory, r->names, r->spellings.count);
    RESERVE(&r->memory, r->spellings, length + 1);
    memcpy(r->spellings.at + r->spellings.count, name, length);
    r->spellings.count += length;
    r->spellings.at[r->spellings.count++] = '\0';
}

void check_limits(reader *r, place where)
{
    const qbfc_formula *f = &r->builder.formula;
    if (r->builder.status == QBFC_OK)
        return;
    if (r->builder.status == QBFC_NO_MEMORY)
        pool_exhaust(&r->memory);
    if (f->length == QBFC_MAX_WORDS)
        reject_past_limit(r, where, "literals, operators and rows", QBFC_MAX_WORDS);
    if (f->gates == QBFC_MAX_GATES)
        reject_past_limit(r, where, "gates", QBFC_MAX_GATES);
    reject_past_limit(r, where, "variables", QBFC_MAX_VARIABLES);
}

bool reader_finish(reader *r, prenex *u)
{
    bool taken = prenex_take(u, &r->builder, &r->memory, r->spellings.at, r->names.at);
    if (taken)
        u->is_from_dimacs = r->is_dimacs;
    else
        tell(r, REPORT_ERROR, NOWHERE, "out of memory");
    return taken;
}
