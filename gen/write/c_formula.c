#include "write/c_formula.h"
#include "load/utf8.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* A million clauses are written a byte at a time, so the stream is not locked for each. */
static void put(FILE *out, const char *text)
{
    while (*text != '\0')
        putc_unlocked(*text++, out);
}

static bool is_letter_or_digit(char c)
{
    return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static bool needs_escapes(const char *name)
{
    while (is_letter_or_digit(*name) || *name == '_')
        name++;
    return *name != '\0';
}

/* var_NAME where C allows it. Otherwise varx_NAME, with _ and two hex digits for each byte that is
 * no letter or digit. Both are one-to-one, and the two never meet. */
static void put_identifier(FILE *out, const prenex *u, const char *scope, int32_t number)
{
    const char *name = prenex_name(u, number);
    put(out, scope);
    put(out, (unsigned long)number <= u->table.formula.n ? "var" : "gate");
    if (!needs_escapes(name)) {
        putc_unlocked('_', out);
        put(out, name);
        return;
    }
    put(out, "x_");
    for (; *name != '\0'; name++) {
        if (is_letter_or_digit(*name))
            putc_unlocked(*name, out);
        else
            fprintf(out, "_%02X", (unsigned char)*name);
    }
}

/* The length of a character that must not stand in a comment, or 0: one that could end or nest it,
 * start a trigraph, join lines, or turn the direction of the text (U+200E-F, 202A-E, 2066-9). */
static size_t unsafe_length(const unsigned char *c)
{
    if (c[0] < ' ' || c[0] == 0x7f || strchr("*?\\", c[0]) != NULL)
        return 1;
    uint32_t code;
    size_t length = utf8_decode(c, &code);
    bool turns = code == 0x200e || code == 0x200f || (code >= 0x202a && code <= 0x202e) ||
                 (code >= 0x2066 && code <= 0x2069);
    return turns ? length : 0;
}

static void put_spelling(FILE *out, const char *name)
{
    put(out, " /* ");
    for (const unsigned char *c = (const unsigned char *)name; *c != '\0';) {
        size_t unsafe = unsafe_length(c);
        if (unsafe == 0)
            putc_unlocked(*c++, out);
        for (; unsafe > 0; unsafe--)
            fprintf(out, "<%02X>", *c++);
    }
    put(out, " */");
}

static void put_enumerators(FILE *out, const prenex *u, const char *scope, unsigned long first,
                            unsigned long count)
{
    for (int32_t number = (int32_t)first; count-- > 0; number++) {
        put(out, "    ");
        put_identifier(out, u, scope, number);
        put(out, ",");
        if (needs_escapes(prenex_name(u, number)))
            put_spelling(out, prenex_name(u, number));
        put(out, "\n");
    }
}

void write_c_variables(FILE *out, const prenex *u, const char *scope)
{
    put_enumerators(out, u, scope, 1, u->table.formula.n);
}

void write_c_gates(FILE *out, const prenex *u, const char *scope)
{
    put_enumerators(out, u, scope, u->table.formula.n + 1, u->table.formula.gates);
}

void write_c_quantifiers(FILE *out, const prenex *u, const char *scope)
{
    const qbfc_formula *f = &u->table.formula;
    for (unsigned long i = 0; i < f->n; i++) {
        put(out,
            f->quantifiers[i] == QBFC_FORALL ? "    QBFC_FORALL, /* " : "    QBFC_EXISTS, /* ");
        put_identifier(out, u, scope, (int32_t)i + 1);
        put(out, " */\n");
    }
}

static const char *spelling_of(int32_t word)
{
    static const char *const operators[] = {
        "QBFC_ALL",  "QBFC_ANY",     "QBFC_GATE",    "QBFC_ASSERT", "QBFC_FALSE",
        "QBFC_TRUE", "QBFC_NOT",     "QBFC_AND",     "QBFC_OR",     "QBFC_XOR",
        "QBFC_IFF",  "QBFC_IMPLIES", "QBFC_IMPLIED", "QBFC_ITE"};
    return word == QBFC_CLAUSE ? "QBFC_CLAUSE" : operators[word - QBFC_ALL];
}

void write_c_rows(FILE *out, const prenex *u, const char *scope)
{
    const qbfc_formula *f = &u->table.formula;
    int32_t defined = (int32_t)f->n;
    const char *space = "    ";
    for (size_t i = 0; i < f->length; i++) {
        int32_t word = f->words[i];
        put(out, space);
        if (qbfc_is_literal(word)) {
            put(out, word < 0 ? "-" : "");
            put_identifier(out, u, scope, abs(word));
        } else {
            put(out, spelling_of(word));
        }
        put(out, ",");
        if (qbfc_ends_gate(word)) {
            put(out, " /* ");
            put_identifier(out, u, scope, ++defined);
            put(out, " */");
        }
        put(out, qbfc_ends_row(word) ? "\n" : "");
        space = qbfc_ends_row(word) ? "    " : " ";
    }
}
