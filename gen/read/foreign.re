/* One table of other notations, each known by how some line or word of it starts. */
#include "read/reader.h"

#include <string.h>

#define MACHINES "; write its rules as in Morphett's simulator, a line 'STATE READ WRITE MOVE NEXT' each"

/*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:define:YYCURSOR = at;
    re2c:define:YYMARKER = marker;
    re2c:yyfill:enable = 0;

    move = [0-9] [LR] [A-Z] | "---";
    beaver = move{2,} ("_" move+)* | move ("_" move)+;
    code = [01]{2,};
    filling = ([ \n] | [%#] [^\x00\n]* "\n")*;
    last_comment = ([%#] [^\x00\n]*)?;
*/

/* A single 0 or 1 is a constant of the infix syntax. */
static bool is_code(const unsigned char *at)
{
    const unsigned char *marker;
    /*!re2c
    filling code filling last_comment "\x00" { return true; }
    *                                        { return false; }
    */
}

static const char *line_notation(const unsigned char *at)
{
    const unsigned char *marker;
    at += strspn((const char *)at, " ");
    /*!re2c
    "(" " "* ("set-" | "declare-" | "define-" | "assert" [ \n(] | "check-sat")
        { return "this is SMT-LIB, which qbfc does not read; write it as infix, such as 'forall p. exists q. p <-> q'"; }
    ("aag" | "aig") (" " [0-9]+){5}
        { return "this is an AIGER circuit, which qbfc does not read; convert it to QCIR or DIMACS"; }
    "h" (" "+ "-"? [0-9]+)+
        { return "this is WCNF, for weighted MaxSAT, which qbfc does not read"; }
    ("<?xml" [^\x00\n>]* ">" " "*)? ("<structure" | "<!--Created with JFLAP")
        { return "this is a JFLAP file, which qbfc does not read" MACHINES; }
    "start state:" | "table:" " "* "\n"
        { return "this is a Turing machine in YAML, which qbfc does not read" MACHINES; }
    ("init" | "accept") ":" " "* [^\x00 \n]
        { return "this is a Turing machine with 'init:' and 'accept:' lists, which qbfc does not read" MACHINES; }
    beaver [\x00 \n]
        { return "this is a busy beaver's string, which qbfc does not read" MACHINES; }
    *   { return NULL; }
    */
}

static const char *word_notation(const unsigned char *at)
{
    const unsigned char *marker;
    /*!re2c
    ("And" | "Or" | "Xor" | "Nand" | "Nor" | "Implies" | "Equivalent" | "ITE") "("
        { return "these are SymPy's functions, which qbfc does not read; write And(p, Or(q, Not(r))) as p & (q | !r)"; }
    *   { return NULL; }
    */
}

const char *foreign_notation(const source *s, place *where)
{
    const unsigned char *text = s->text.at;
    *where = 0;
    if (s->text.count > 3 && memcmp(text, "]\0\0", 3) == 0)
        return "this is an old .lzma archive, which qbfc does not unpack; pipe it through 'xz -dc'";
    if (is_code(text))
        return "this looks like a code from --emit code, and not like a formula; give it to the "
               "command 'decide' of a universal or expspace machine";
    for (bool in_comment = false; *where < s->text.count; ++*where) {
        unsigned char before = *where > 0 ? text[*where - 1] : '\n';
        in_comment = before != '\n' && (in_comment || before == '#' || before == '%' || before == ';');
        const char *found = before == '\n' ? line_notation(text + *where) : NULL;
        if (found == NULL && !in_comment && strchr("\n (,", before) != NULL)
            found = word_notation(text + *where);
        if (found != NULL)
            return found;
    }
    return NULL;
}

/* limboole would take a busy beaver or a code for one variable. */
bool is_foreign_throughout(const source *s)
{
    const unsigned char *at = s->text.at, *marker;
    /*!re2c
    filling (beaver | code) filling last_comment "\x00" { return true; }
    *                                                   { return false; }
    */
}
