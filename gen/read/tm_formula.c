/* From the question that was read to Savitch's formula, with its names. */
#include "read/reader.h"

typedef struct {
    reader *r;
    const char *name;
} naming;

static void keep_name(void *context)
{
    const naming *n = context;
    add_name(n->r, n->name, strlen(n->name));
}

/* The pool's exit must not jump over the runtime, which has memory of its own to free. */
static int try_to_keep_name(const char *name, void *context)
{
    reader *r = context;
    if (pool_run(&r->memory, keep_name, &(naming){r, name}))
        return QBFC_OK;
    return r->memory.exhausted ? QBFC_NO_MEMORY : QBFC_STOPPED;
}

bool reader_build_savitch(reader *r)
{
    const char *objection =
        r->options->objection != NULL ? r->options->objection(&r->question) : NULL;
    if (objection != NULL) {
        tell(r, REPORT_ERROR, NOWHERE, "%s", objection);
        return false;
    }
    int status = qbfc_savitch(&r->builder, &r->question, &(qbfc_namer){try_to_keep_name, r});
    if (status == QBFC_NO_MEMORY)
        tell(r, REPORT_ERROR, NOWHERE, "out of memory");
    if (status == QBFC_TOO_LARGE)
        tell(r, REPORT_ERROR, NOWHERE,
             "Savitch's formula would pass the limits of %lu variables, %lu gates or %lu words; "
             "lower --space, or use --emit code with the expspace construction",
             QBFC_MAX_VARIABLES, QBFC_MAX_GATES, QBFC_MAX_WORDS);
    return status == QBFC_OK;
}
