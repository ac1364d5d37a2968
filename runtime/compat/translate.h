/* From a machine of any ABI to its program. No other folder knows that there is more than one. */
#ifndef QBFC_COMPAT_TRANSLATE_H
#define QBFC_COMPAT_TRANSLATE_H

#include "qbfc/program.h"

typedef struct {
    qbfc_program program;
    qbfc_block block;
    qbfc_derived derived;
    const qbfc_block *blocks[1];
} qbfc_translation;

/* The result may point into `room`. Nothing is allocated. */
QBFC_API const qbfc_program *qbfc_translate(qbfc_translation *room, const qbfc_machine *machine);

/* For a program of ABI 1. A --standalone file has no use for these. */
#ifndef QBFC_STANDALONE
QBFC_API void qbfc_v1_translate(qbfc_translation *room, const qbfc_machine *machine,
                                const void *program);
QBFC_API double qbfc_v1_in_doubles(const qbfc_program *program, double t, double y);
#endif

#endif
