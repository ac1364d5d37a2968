/* Included by every grammar ahead of its rules, once it has declared `reader *r` as a parameter. */
#ifndef GEN_READ_GRAMMAR_H
#define GEN_READ_GRAMMAR_H

#include "read/reader.h"

/* A phrase stands where its first token does. */
#define YYLLOC_DEFAULT(here, parts, count) ((here) = YYRHSLOC(parts, (count) > 0))

/* The stacks grow in the reader's pool, so that `reject` may leave the parser at any point, and
 * their limit has a message of our own. */
#define yyoverflow(message, states, states_size, values, values_size, places, places_size,         \
                   capacity)                                                                       \
    do {                                                                                           \
        *(states) = deepen_stack(r, 0, *(states), sizeof **(states), *(capacity));                 \
        *(values) = deepen_stack(r, 1, *(values), sizeof **(values), *(capacity));                 \
        *(places) = deepen_stack(r, 2, *(places), sizeof **(places), *(capacity));                 \
        *(capacity) = deeper_capacity(r, *(capacity));                                             \
    } while (0)

/* Syntax errors go to yyreport_syntax_error, so Bison calls this only for want of memory. */
#undef yyerror
#define yyerror(where, r, ...) pool_exhaust(&(r)->memory)

/* The body of yyreport_syntax_error. Each token's alias is its description, and the end of the
 * file is named last. */
#define REJECT_UNEXPECTED(context)                                                                 \
    do {                                                                                           \
        yysymbol_kind_t kinds[YYNTOKENS];                                                          \
        const char *expected[YYNTOKENS];                                                           \
        int count = yypcontext_expected_tokens(context, kinds, YYNTOKENS);                         \
        for (int i = 0; i < count; i++)                                                            \
            expected[i] = yysymbol_name(kinds[(i + (kinds[0] == YYSYMBOL_YYEOF)) % count]);        \
        reject_token(r, expected, count);                                                          \
    } while (0)

#endif
