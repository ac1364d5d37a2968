/* The space bound of an endless tally, such as k^2+2k+1. */
#ifndef GEN_POLYNOMIAL_H
#define GEN_POLYNOMIAL_H

#include <stddef.h>

enum { POLYNOMIAL_DEGREE = 16 };

typedef struct {
    unsigned long coefficients[POLYNOMIAL_DEGREE + 1]; /* of 1, k, k^2, ... */
    size_t terms;
    char text[(POLYNOMIAL_DEGREE + 1) * 28]; /* in one spelling, from the highest power down */
} polynomial;

/* NULL, or what is wrong with the text. */
const char *polynomial_parse(polynomial *p, const char *text);

#endif
