/* The space bound of an endless tally, such as k^2+2k+1. */
#include "construction.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MOST_COEFFICIENT 1000000000000000000UL

static bool accept(const char **at, const char *token)
{
    *at += strspn(*at, " ");
    bool found = strncmp(*at, token, strlen(token)) == 0;
    *at += found ? strlen(token) : 0;
    return found;
}

/* Leaves *value alone if no number comes next. */
static bool accept_number(const char **at, unsigned long *value)
{
    char *end;
    accept(at, "");
    if (!isdigit((unsigned char)**at))
        return false;
    *value = strtoul(*at, &end, 10);
    *at = end;
    return true;
}

static void spell(polynomial *p)
{
    char *at = p->text;
    for (size_t i = p->terms; i-- > 0;) {
        unsigned long c = p->coefficients[i];
        if (c == 0 && (i > 0 || at > p->text))
            continue;
        if (at > p->text)
            at += sprintf(at, "+");
        if (c != 1 || i == 0)
            at += sprintf(at, "%lu", c);
        if (i >= 1)
            at += sprintf(at, "k");
        if (i > 1)
            at += sprintf(at, "^%zu", i);
    }
}

const char *polynomial_parse(polynomial *p, const char *text)
{
    static const char shape[] = "it must be a sum of terms such as 3, k, 2k or 5*k^2";
    *p = (polynomial){.terms = 1};
    do {
        unsigned long coefficient = 1;
        unsigned long power = 0;
        bool numbered = accept_number(&text, &coefficient);
        bool times = numbered && accept(&text, "*");
        if (accept(&text, "k"))
            power = 1;
        else if (times || !numbered)
            return shape;
        if (power == 1 && (accept(&text, "^") || accept(&text, "**")) &&
            !accept_number(&text, &power))
            return shape;
        if (power > POLYNOMIAL_DEGREE)
            return "its degree is past the limit of 16";
        if (coefficient > MOST_COEFFICIENT - p->coefficients[power])
            return "a coefficient is past the limit of 10^18";
        p->coefficients[power] += coefficient;
        p->terms = power >= p->terms ? power + 1 : p->terms;
    } while (accept(&text, "+"));
    spell(p);
    return *text == '\0' ? NULL : shape;
}
