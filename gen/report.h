/* Messages about a text. They are kept until it is known which format's reading counts. */
#ifndef GEN_REPORT_H
#define GEN_REPORT_H

#include "load/load.h"

#include <stdarg.h>
#include <stdio.h>

#define NOWHERE UINT32_MAX

typedef enum { REPORT_NOTE, REPORT_WARNING, REPORT_ERROR } severity;

/* A reader gives each kind of warning or doubt once, and stops at its first other error. */
enum { REPORT_CAPACITY = 16 };

typedef struct {
    struct {
        severity severity;
        place where;
        char text[512];
    } messages[REPORT_CAPACITY];
    size_t count;
} report;

__attribute__((format(printf, 4, 0))) void report_add(report *log, severity kind, place where,
                                                      const char *format, va_list arguments);
bool report_has(const report *log, severity kind);
/* With `strict`, warnings are printed as errors. */
void report_print(FILE *out, const report *log, const source *s, bool strict);
/* An error that belongs to no place in the text. */
void report_problem(FILE *out, const source *s, const char *problem);

/* A piece of the user's text in quotes, cut short if long. Use it within one expression. */
typedef struct {
    char text[56];
} quotation;

quotation quote(const void *text, size_t length);

/* Appends item i of `count` to a list that reads "a, b or c". */
void append_item(char *list, size_t size, const char *item, size_t i, size_t count,
                 const char *last_joint);

#endif
