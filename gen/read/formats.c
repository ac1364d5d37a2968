/* The formats, and telling which one a text is in: by reading it as each in turn. A wrong guess
 * fails within a few tokens, so this costs little. */
#include "read/reader.h"

#include <string.h>

typedef struct {
    const char *name;
    void (*read)(reader *r);
    /* If the text holds this character, the format is tried even after another has fitted, and wins
     * if it is sure. */
    char overrules;
} format;

/* They are tried in this order. One that is sure of the text wins, and otherwise the first that
 * fits. */
static const format formats[] = {
    {"infix", read_infix, 0},     {"qcir", read_qcir, '#'}, {"limboole", read_limboole, '#'},
    {"qdimacs", read_qdimacs, 0}, {"tm", read_tm, 0},
};

enum { FORMATS = sizeof formats / sizeof *formats };

static const format *format_named(const char *name)
{
    for (size_t i = 0; i < FORMATS; i++)
        if (strcmp(formats[i].name, name) == 0)
            return &formats[i];
    return NULL;
}

bool input_format_exists(const char *name)
{
    return format_named(name) != NULL;
}

typedef struct {
    reader *reader;
    const format *format;
} attempt;

static void run_attempt(void *context)
{
    const attempt *a = context;
    const byte_list *text = &a->reader->source->text;
    if (strspn((const char *)text->at, " \n") == text->count) {
        a->reader->sure = true;
        reject(a->reader, 0, "the file is empty");
    }
    a->format->read(a->reader);
}

static bool read_as(reader *r, const format *f, const source *s, const input_options *options,
                    bool has_rival)
{
    *r = (reader){.has_rival = has_rival,
                  .source = s,
                  .options = options,
                  .token = s->text.at,
                  .cursor = s->text.at,
                  .end = s->text.at + s->text.count};
    if (pool_run(&r->memory, run_attempt, &(attempt){r, f}))
        return true;
    if (r->memory.exhausted) {
        r->sure = true;
        tell(r, REPORT_ERROR, NOWHERE, "out of memory");
    }
    reader_clear(r);
    return false;
}

/* When nothing fits, the error to show is that of the format that got furthest, unless the
 * options call for a Turing machine. */
static bool read_as_any(reader *best, const source *s, const input_options *options)
{
    bool fits = read_as(best, &formats[0], s, options, false);
    for (const format *f = formats + 1; f < formats + FORMATS && !best->sure; f++) {
        if (fits && (f->overrules == 0 || memchr(s->text.at, f->overrules, s->text.count) == NULL))
            continue;
        reader next;
        bool next_fits = read_as(&next, f, s, options, fits);
        bool asked_for = f->read == read_tm && options->space != NULL;
        if (next.sure || (!fits && (next_fits || asked_for || next.progress > best->progress))) {
            reader_clear(best);
            *best = next;
            fits = next_fits;
        } else {
            reader_clear(&next);
        }
    }
    return fits;
}

/* Where nothing fits and no format is sure, the name of the notation says more than a list of the
 * tokens that were expected. */
bool reader_run(reader *r, const source *s, const input_options *options)
{
    bool fits = options->format != NULL
                    ? read_as(r, format_named(options->format), s, options, false)
                    : read_as_any(r, s, options);
    if (fits ? options->format != NULL || !is_foreign_throughout(s) : r->sure)
        return fits;
    place where;
    const char *notation = foreign_notation(s, &where);
    if (notation != NULL) {
        r->log.count = 0;
        tell(r, REPORT_ERROR, where, "%s", notation);
    }
    return false;
}

bool reader_is_refused(const reader *r)
{
    return report_has(&r->log, REPORT_ERROR) ||
           (r->options->strict && report_has(&r->log, REPORT_WARNING));
}

void reader_clear(reader *r)
{
    if (r->is_machine)
        qbfc_question_clear(&r->question);
    r->is_machine = false;
    qbfc_builder_clear(&r->builder);
    pool_clear(&r->memory);
}
