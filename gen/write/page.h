/* --emit html: templates/page, with the formula as JSON. */
#ifndef GEN_WRITE_PAGE_H
#define GEN_WRITE_PAGE_H

#include "construction.h"

enum { PAGE_MOST_Q = 13 };

/* For a plan of block or blockwise. It complains if it fails. */
bool write_page(FILE *out, const machine_plan *plan);

#endif
