/* A prenex formula as text that reads back with the same truth. Each returns a QBFC_ status; the
 * caller checks the stream for errors. */
#ifndef GEN_WRITE_TEXT_H
#define GEN_WRITE_TEXT_H

#include "prenex.h"

int write_qdimacs(FILE *out, const prenex *u);
int write_qcir(FILE *out, const prenex *u);
int write_infix(FILE *out, const prenex *u);

#endif
