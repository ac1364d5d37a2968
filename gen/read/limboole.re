/* The tokens of limboole. */
#include "read/limboole.y.h"

/*!include:re2c "scanner.inc" */

static int scan(LIMBOOLE_STYPE *value, reader *r)
{
    const unsigned char *marker;
    for (;;) {
        r->token = r->cursor;
        /*!re2c
        part = [a-zA-Z0-9_.[\]$@] | wide;

        $               { return LIMBOOLE_EOF; }
        blank           { continue; }
        "%"             { skip_line(r); continue; }

        "!" | "~" | "-" { return LIMBOOLE_NOT; }
        "&"             { return LIMBOOLE_AND; }
        "|" | "/"       { return LIMBOOLE_OR; }
        "->"            { return LIMBOOLE_IMPLIES; }
        "<-"            { return LIMBOOLE_IMPLIED; }
        "<->"           { return LIMBOOLE_IFF; }
        "("             { return LIMBOOLE_OPEN; }
        ")"             { return LIMBOOLE_CLOSE; }
        "?"             { value->op = QBFC_EXISTS; return LIMBOOLE_QUANTIFIER; }
        "#"             { value->op = QBFC_FORALL; return LIMBOOLE_QUANTIFIER; }

        part ("-"* part)* { return trim_name(r, false) ? LIMBOOLE_NAME : LIMBOOLE_UNKNOWN; }
        *               { return LIMBOOLE_UNKNOWN; }
        */
    }
}

int limboole_lex(LIMBOOLE_STYPE *value, place *where, reader *r)
{
    int token = scan(value, r);
    r->progress = *where = token_place(r);
    if (token == LIMBOOLE_NAME)
        value->length = (uint32_t)token_length(r);
    return token;
}
