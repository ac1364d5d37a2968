/* A command line in one string, for --solver and serve. No shell is involved. */
#ifndef QBFC_CLI_WORDS_H
#define QBFC_CLI_WORDS_H

#include "tools/cli/frame/cli.h"

/* Splits at blanks. Single or double quotes keep blanks in a word, and nothing else is special.
 * `words` receives a list that ends with NULL, in one block for the caller to free in any case. */
QBFC_API int qbfc_split_words(qbfc_cli *cli, const char *text, char ***words);

#endif
