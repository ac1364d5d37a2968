/* One line of a table, split into fields. */
#ifndef QBFC_CLI_FIELDS_H
#define QBFC_CLI_FIELDS_H

#include "qbfc/program.h"

typedef struct {
    char **text;    /* without quotes and blanks; the caller frees the array */
    size_t count;   /* up to the last that is not empty */
    char separator; /* a space stands for any run of blanks */
} qbfc_fields;

/* Splits in place: at semicolons if there are any, else at commas, else at blanks. Commas that
 * stand between digits in a line whose numbers are parted by blanks are decimal commas, and stay in
 * their fields. After a field and a blank, # or % starts a comment. False without memory. */
QBFC_API bool qbfc_split_fields(qbfc_fields *fields, char *line);

#endif
