#ifndef IF_TEXT
#ifndef IF_PORTABLE
#include "quote.c"

#endif
#include "row_macros.c"

#endif
#include "psi.c"
