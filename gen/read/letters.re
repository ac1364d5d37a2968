/* The letters of all scripts. Their automaton is large and slow to compile, so it stands only here:
 * the scanners let any character beyond ASCII into a name, and then ask. */
#include "read/reader.h"

/*!include:re2c "scanner.inc" */
/*!include:re2c "unicode_categories.re" */

typedef enum { LETTER, FOLLOWS_LETTER, OTHER } character_kind;

static character_kind scan_character(reader *r)
{
    const unsigned char *marker;
    /*!re2c
    subscript = [\u2080-\u208e];
    prime = "\u2032";

    L                           { return LETTER; }
    M | Nd | subscript | prime  { return FOLLOWS_LETTER; }
    $                           { return OTHER; }
    *                           { return OTHER; }
    */
}

bool trim_name(reader *r, bool letter_first)
{
    const unsigned char *end = r->cursor;
    for (const unsigned char *at = r->token; at < end; at = r->cursor) {
        r->cursor = at + (*at < 0x80);
        character_kind kind = *at < 0x80 ? LETTER : scan_character(r);
        if (kind == OTHER || (kind != LETTER && letter_first && at == r->token)) {
            r->cursor = at > r->token ? at : at + 1;
            return at > r->token;
        }
    }
    return true;
}
