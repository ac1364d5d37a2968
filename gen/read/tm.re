/* The fields of a Turing machine's rules. */
#include "read/tm.y.h"

/*!include:re2c "scanner.inc" */

/* No other format starts a line with a semicolon. */
static void skip_comment(reader *r)
{
    bool starts_line = r->token == r->source->text.at || r->token[-1] == '\n';
    skip_line(r);
    if (starts_line)
        r->progress = (place)(r->cursor - r->source->text.at);
}

static int scan(reader *r)
{
    const unsigned char *marker;
    for (;;) {
        r->token = r->cursor;
        /*!re2c
        character = [^\x00- \x7f;];

        $          { return TM_EOF; }
        " "+       { continue; }
        "\n"       { return TM_NEWLINE; }
        ";"        { skip_comment(r); continue; }

        [lLrR*]    { return TM_MOVE; }
        "!"        { return TM_BANG; }
        character  { return TM_CHARACTER; }
        character+ { return TM_WORD; }
        *          { return TM_UNKNOWN; }
        */
    }
}

int tm_lex(machine_field *value, place *where, reader *r)
{
    int token = scan(r);
    *where = token_place(r);
    *value = (machine_field){*where, (uint32_t)token_length(r)};
    return token;
}
