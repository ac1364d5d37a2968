/* One line of a table, split into fields. */
#ifndef QBFC_CLI_FIELDS_H
#define QBFC_CLI_FIELDS_H

#include "qbfc.h"

enum { QBFC_MAX_FIELDS = 64 };

typedef struct {
    char *text[QBFC_MAX_FIELDS]; /* without quotes and blanks; later fields are only counted */
    size_t count;                /* up to the last that is not empty */
} qbfc_fields;

/* Splits in place: at semicolons if there are any, else at commas, else at blanks. Commas that
 * stand between digits in a line whose numbers are parted by blanks are decimal commas, and stay in
 * their fields. After a field and a blank, # or % starts a comment. */
QBFC_API void qbfc_split_fields(qbfc_fields *fields, char *line);

#endif
