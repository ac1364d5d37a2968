/* A formula's names as another format can spell them: unchanged if legal, and always distinct. */
#include "write/write.h"

#include "tools/system/system.h"

#include <ctype.h>
#include <string.h>

#define ILLEGAL UINT32_MAX

/* Puts _ for punctuation and, if need be, v in front. If the format has no letters beyond ASCII, a
 * subscript becomes its digit and any other such letter _. `buffer` has two bytes more than the
 * name's length. */
static const char *mend(char *buffer, const char *name, bool (*is_legal)(const char *name))
{
    char *mended = buffer + 1;
    char *at = mended;
    buffer[0] = 'v';
    bool wide = is_legal("\xc3\xa9");
    for (size_t length; *name != '\0'; name += length) {
        uint32_t c;
        length = qbfc_utf8_decode((const unsigned char *)name, &c);
        if (c >= 0x80 && wide)
            at = (char *)memcpy(at, name, length) + length;
        else if (c >= 0x2080 && c <= 0x2089) /* These are the subscript digits. */
            *at++ = (char)('0' + c - 0x2080);
        else
            *at++ = (char)(c < 0x80 && isalnum((int)c) ? c : '_');
    }
    *at = '\0';
    return is_legal(mended) ? mended : buffer;
}

void spelling_init(spelling *s, pool *memory, const prenex *u, unsigned long count,
                   bool (*is_legal)(const char *name))
{
    bool added;
    *s = (spelling){0};
    dictionary_init(&s->names, memory);
    PUSH(memory, s->of_number, ILLEGAL);
    for (int32_t number = 1; (unsigned long)number <= count; number++) {
        const char *name = prenex_name(u, number);
        PUSH(memory, s->of_number,
             is_legal(name) ? dictionary_add(&s->names, name, strlen(name), &added) : ILLEGAL);
    }

    uint32_t *clashes = pool_zeros(memory, count, sizeof *clashes);
    LIST(char) buffer = {0};
    for (int32_t number = 1; (unsigned long)number <= count; number++) {
        if (s->of_number.at[number] != ILLEGAL)
            continue;
        RESERVE(memory, buffer, strlen(prenex_name(u, number)) + 2);
        const char *name = mend(buffer.at, prenex_name(u, number), is_legal);
        uint32_t key = dictionary_add(&s->names, name, strlen(name), &added);
        if (!added) {
            clashes[key] += clashes[key] == 0;
            key = dictionary_add_numbered(&s->names, name, "_", &clashes[key]);
        }
        s->of_number.at[number] = key;
    }
}

int32_t spelling_add(spelling *s, const char *stem, uint32_t *counter)
{
    PUSH(s->names.memory, s->of_number, dictionary_add_numbered(&s->names, stem, "", counter));
    return (int32_t)s->of_number.count - 1;
}

void write_prefix(FILE *out, const spelling *s, const qbfc_formula *f, const char *const open[2],
                  const char *close)
{
    for (qbfc_quantifier_run run = QBFC_BEFORE_RUNS; qbfc_next_run(f, &run);) {
        if (run.quantifier == QBFC_AT_LEAST)
            fprintf(out, "exists>=%.*s ", run.digits, run.count);
        else
            fputs(open[run.quantifier], out);
        for (unsigned long v = run.outside + 1; v <= run.outside + run.size; v++) {
            if (v > run.outside + 1)
                fputs(", ", out);
            if (s != NULL)
                fputs(spelling_of(s, (int32_t)v), out);
            else
                fprintf(out, "%lu", v);
        }
        fputs(close, out);
    }
}
