/* What all readers share. */
#ifndef GEN_READ_READER_H
#define GEN_READ_READER_H

#include "input.h"
#include "layouts/codes/codes.h"
#include "load/load.h"
#include "report.h"

/* ---- reader.c ---- */

/* The most symbols that a grammar holds while it waits for the rest of a term. */
#define READER_MAX_DEPTH 10000000L

typedef struct {
    const source *source;
    const input_options *options;
    pool memory;
    report log;

    const unsigned char *token, *cursor, *end; /* the last token, and the end of the text */
    void *stacks[3];                           /* the grammar's, once they outgrow its frame */

    /* For telling the format. */
    place progress; /* how far the text looked like this one */
    bool sure;      /* it can be no other */
    bool has_rival; /* another format has fitted already */

    /* The result: a question to a Turing machine, or a formula. */
    bool is_machine, is_dimacs;
    qbfc_question question;
    qbfc_builder builder;
    LIST(char) spellings;
    LIST(size_t) names; /* of variable or gate 1, 2, ..., as offsets into the spellings */
} reader;

/* Each fills in the result or calls `reject`. */
void read_qdimacs(reader *r);
void read_qcir(reader *r);
void read_infix(reader *r);
void read_limboole(reader *r);
void read_tm(reader *r);

/* Whether the whole string is one name of the infix syntax, and no keyword. */
bool is_infix_name(const char *text);

/* Reads the source in the format that the options name, or else in the one that fits. On failure
 * the log says why. Needs reader_clear whatever it returns. */
bool reader_run(reader *r, const source *s, const input_options *options);
/* Whether a text that fits its format is refused all the same, for a doubt or under --strict. */
bool reader_is_refused(const reader *r);
void reader_clear(reader *r);
/* Turns the question into Savitch's formula. On failure the log says why. */
bool reader_build_savitch(reader *r);
/* Moves the formula into *u. On failure the log says why. */
bool reader_finish(reader *r, prenex *u);

/* ---- Messages ---- */

#define PRINTS(at) __attribute__((format(printf, at, (at) + 1)))

PRINTS(4) void tell(reader *r, severity kind, place where, const char *format, ...);
/* Says that the text may not mean what its author meant. The message gives the cause and the
 * remedy, and `reading` completes "--relaxed makes qbfc ...". Without that option this is an error,
 * but the attempt goes on, since the text does fit its format. */
PRINTS(4) void doubt(reader *r, place where, const char *reading, const char *format, ...);
/* Ends the attempt. To add a note, `tell` the error and the note, and then call `give_up`. */
PRINTS(3) _Noreturn void reject(reader *r, place where, const char *format, ...);
_Noreturn void give_up(reader *r);
/* Rejects the last token. `expected` describes those that could have stood there. */
_Noreturn void reject_token(reader *r, const char *const *expected, int count);
_Noreturn void reject_past_limit(reader *r, place where, const char *what, unsigned long limit);

/* For count, which ignores quantifiers: the author of such a formula meant the free ones only. */
void doubt_mixed_count(reader *r, place first_free);

enum { FREE_NAMES_SHOWN = 3 };
/* Warns that `count` variables are free. `shown` has the first few, as indices of `names`. */
void warn_of_free_variables(reader *r, place first_use, const size_t *shown, size_t count);

/* ---- Scanning ---- */

static inline place token_place(const reader *r)
{
    return (place)(r->token - r->source->text.at);
}

static inline size_t token_length(const reader *r)
{
    return (size_t)(r->cursor - r->token);
}

/* Readies just enough of *r to scan one string, and tells whether the token was all of it. */
void start_scan(reader *r, const char *text);
bool scanned_whole(const reader *r, const char *text);
/* Ends the last token before any character beyond ASCII that no name can hold. False if that is its
 * first. */
bool trim_name(reader *r, bool letter_first);
/* Moves the cursor to the end of its line, over any bytes. */
void skip_line(reader *r);
/* Doubles the room of a grammar's stack, 0, 1 or 2, and returns it. */
void *deepen_stack(reader *r, int which, const void *items, size_t size, long capacity);
long deeper_capacity(reader *r, long capacity);

/* ---- Building the result ---- */

/* Names the next variable or gate. */
void add_name(reader *r, const char *name, size_t length);
/* Rejects the text if the builder has failed. */
void check_limits(reader *r, place where);

/* ---- foreign.re ---- */

/* Notations that qbfc does not read, so that an error can name them. */

/* What to tell the user of a text that no reader took, and where; NULL if it is in none of them. */
const char *foreign_notation(const source *s, place *where);
/* Whether the whole text is one that a reader would take for something else. */
bool is_foreign_throughout(const source *s);

#endif
