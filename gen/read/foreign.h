/* Notations that qbfc does not read, so that an error can name them. */
#ifndef GEN_READ_FOREIGN_H
#define GEN_READ_FOREIGN_H

#include "load/source.h"

/* What to tell the user of a text that no reader took, and where; NULL if it is in none of them. */
const char *foreign_notation(const source *s, place *where);
/* Whether the whole text is one that a reader would take for something else. */
bool is_foreign_throughout(const source *s);

#endif
