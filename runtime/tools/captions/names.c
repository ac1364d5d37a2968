/* The user's names, from the identifiers in the rows. gen/write/psi_rows.c spells those. */
#include "tools/captions/captions.h"

enum { NAMES_LONGEST = 24 };

/* Steps over `start`, if the text begins with that. */
static bool names_skip(const char **text, const char *start)
{
    if (strncmp(*text, start, strlen(start)) != 0)
        return false;
    *text += strlen(start);
    return true;
}

/* A name is cut between two characters of UTF-8, or else three bytes later. */
static bool names_is_full(size_t length, unsigned long next_byte)
{
    bool starts_character = (next_byte & 0xc0) != 0x80;
    return length >= NAMES_LONGEST + 3 || (length >= NAMES_LONGEST && starts_character);
}

qbfc_label qbfc_variable_name(const qbfc_block *u, unsigned long k)
{
    qbfc_label label;
    if (u->text == NULL) {
        snprintf(label.text, sizeof label.text, "x%lu", k);
        return label;
    }
    size_t length;
    const char *at = qbfc_find_variable(u->text, u->n + 1 - k, &length);
    const char *end = at + length;
    bool has_escapes = names_skip(&at, "varx_");
    if (!has_escapes)
        names_skip(&at, "var_");
    length = 0;
    if (!has_escapes && qbfc_is_number(at, (size_t)(end - at)))
        label.text[length++] = 'v';
    for (; at < end; at++) {
        unsigned long byte = (unsigned char)*at;
        if (has_escapes && byte == '_' && end - at > 2) {
            const char digits[] = {at[1], at[2], 0};
            byte = strtoul(digits, NULL, 16);
            at += 2;
        }
        if (names_is_full(length, byte))
            break;
        label.text[length++] = (char)(byte < ' ' || byte == 0x7f ? '?' : byte);
    }
    snprintf(label.text + length, sizeof label.text - length, "%s", at < end ? "..." : "");
    return label;
}
