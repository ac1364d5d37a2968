/* The tokens of QCIR-G14. */
#include "read/qcir.y.h"

/*!include:re2c "scanner.inc" */

static int scan(int32_t *op, reader *r)
{
    const unsigned char *marker;
    for (;;) {
        r->token = r->cursor;
        /*!re2c
        $        { return QCIR_EOF; }
        blank    { continue; }
        '#QCIR-' 'G'? [0-9] { r->sure |= r->progress == 0; skip_line(r); continue; }
        "#"      { skip_line(r); continue; }

        "-"      { return QCIR_MINUS; }
        "("      { return QCIR_OPEN; }
        ")"      { return QCIR_CLOSE; }
        ","      { return QCIR_COMMA; }
        ";"      { return QCIR_SEMICOLON; }
        "="      { return QCIR_EQUALS; }

        'free'   { return QCIR_FREE; }
        'output' { return QCIR_OUTPUT; }
        'exists' { *op = QBFC_EXISTS; return QCIR_QUANTIFIER; }
        'forall' { *op = QBFC_FORALL; return QCIR_QUANTIFIER; }
        'and'    { *op = QBFC_ALL; return QCIR_CONNECTIVE; }
        'or'     { *op = QBFC_ANY; return QCIR_CONNECTIVE; }
        'xor'    { *op = QBFC_XOR; return QCIR_CONNECTIVE; }
        'ite'    { *op = QBFC_ITE; return QCIR_CONNECTIVE; }

        ([a-zA-Z0-9_.[\]] | wide)+ { return trim_name(r, false) ? QCIR_NAME : QCIR_UNKNOWN; }
        *        { return QCIR_UNKNOWN; }
        */
    }
}

int qcir_lex(QCIR_STYPE *value, place *where, reader *r)
{
    int token = scan(&value->word.op, r);
    value->word.length = (uint32_t)token_length(r);
    r->progress = *where = token_place(r);
    return token;
}
