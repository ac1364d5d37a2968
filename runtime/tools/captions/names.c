/* The user's names, from the rows of psi. */
#include "tools/cli/frame/cli.h"

#include <ctype.h>
#include <stdio.h>

enum { NAMES_LONGEST = 24 };

/* Each row of the prefix ends with its variable and the first ')' after the row before. */
static const char *names_find(const qbfc_block *u, unsigned long k, const char **end)
{
    const char *at = u->text;
    for (unsigned long i = u->n; at != NULL && i >= k; i--)
        at = strchr(at + 1, ')');
    while (at != NULL && !isalnum((unsigned char)at[-1]) && at[-1] != '_')
        at--;
    for (*end = at; at != NULL && (isalnum((unsigned char)at[-1]) || at[-1] == '_');)
        at--;
    return at;
}

qbfc_label qbfc_variable_name(const qbfc_block *u, unsigned long k)
{
    qbfc_label label;
    const char *end, *at = names_find(u, k, &end);
    if (at == NULL) {
        snprintf(label.text, sizeof label.text, "x%lu", k);
        return label;
    }
    bool escaped = strncmp(at, "varx_", 5) == 0;
    size_t length = 0;
    for (at += escaped ? 5 : strncmp(at, "var_", 4) == 0 ? 4 : 0; at < end; at++) {
        unsigned long byte = (unsigned char)*at;
        if (escaped && byte == '_' && end - at > 2) {
            const char digits[] = {at[1], at[2], 0};
            byte = strtoul(digits, NULL, 16);
            at += 2;
        }
        if (length >= NAMES_LONGEST + 3 || (length >= NAMES_LONGEST && (byte & 0xc0) != 0x80))
            break;
        label.text[length++] = (char)(byte < ' ' || byte == 0x7f ? '?' : byte);
    }
    snprintf(label.text + length, sizeof label.text - length, "%s", at < end ? "..." : "");
    return label;
}
