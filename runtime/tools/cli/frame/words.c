/* Splits a command line that comes as one string, for --solver and serve. No shell is involved. */
#include "tools/cli/frame/cli.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { WORDS_MOST = 256 };

/* Copies the word at `text` to *to, and returns its end; NULL if a quote stays open. */
static const char *words_copy(char **to, const char *text)
{
    int quote = 0;
    for (; *text && (quote || !isspace((unsigned char)*text)); text++) {
        if (*text == quote)
            quote = 0;
        else if (!quote && (*text == '\'' || *text == '"'))
            quote = (unsigned char)*text;
        else
            *(*to)++ = *text;
    }
    *(*to)++ = '\0';
    return quote ? NULL : text;
}

bool qbfc_split_words(qbfc_cli *cli, const char *text, char ***words)
{
    char **list = *words = (char **)malloc((WORDS_MOST + 1) * sizeof(char *) + strlen(text) + 1);
    if (!list)
        return qbfc_check(cli, QBFC_NO_MEMORY);
    char *to = (char *)(list + WORDS_MOST + 1);
    for (size_t count = 0;; count++) {
        while (isspace((unsigned char)*text))
            text++;
        list[count] = *text ? to : NULL;
        if (!*text)
            return true;
        if (count == WORDS_MOST)
            return qbfc_fail(cli, QBFC_EXIT_USAGE, "a command has at most %d words", WORDS_MOST);
        const char *end = words_copy(&to, text);
        if (!end)
            return qbfc_fail(cli, QBFC_EXIT_USAGE, "a quote is not closed in %s",
                             qbfc_quote(text).text);
        text = end;
    }
}
