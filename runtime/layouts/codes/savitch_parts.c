/* Small pieces of Savitch's formula that its outer levels and its one step share. */
#include "layouts/codes/codes.h"

#include <stdarg.h>

enum { SAVITCH_NAME_SIZE = 96 };

void qbfc_savitch_words(qbfc_savitch_state *b, const int32_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        qbfc_builder_word(b->builder, words[i]);
}

int32_t qbfc_savitch_name(qbfc_savitch_state *b, int32_t number, const char *format, ...)
{
    if (b->namer == NULL || b->builder->status != QBFC_OK)
        return number;
    char name[SAVITCH_NAME_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(name, sizeof name, format, arguments);
    va_end(arguments);
    b->builder->status = b->namer->name(name, b->namer->context);
    return number;
}

int32_t qbfc_savitch_name_bit(qbfc_savitch_state *b, int32_t number, const char *role, size_t level,
                              size_t i)
{
    /* A precision of 0 prints nothing for level 0. */
    if (i < b->state_bits)
        return qbfc_savitch_name(b, number, "%s%.0zu_state_%zu", role, level, i);
    i -= b->state_bits;
    if (i < b->head_bits || b->symbol_bits == 0)
        return qbfc_savitch_name(b, number, "%s%.0zu_head_%zu", role, level, i);
    i -= b->head_bits;
    return qbfc_savitch_name(b, number, "%s%.0zu_cell%zu_%zu", role, level, i / b->symbol_bits,
                             i % b->symbol_bits);
}

/* head <= last: wherever `last` has a 0, the head has too, or lacks one of the 1s above. */
void qbfc_savitch_confine(qbfc_savitch_state *b, const int32_t *config, size_t margin)
{
    const int32_t *head = config + b->state_bits;
    mpz_t last;
    mpz_init(last);
    mpz_sub_ui(last, b->q->space, margin + 1);
    for (size_t i = 0; i < b->head_bits; i++) {
        if (mpz_tstbit(last, i))
            continue;
        for (size_t j = i; j < b->head_bits; j++)
            if (j == i || mpz_tstbit(last, j))
                qbfc_builder_word(b->builder, -head[j]);
        qbfc_builder_word(b->builder, QBFC_CLAUSE);
    }
    mpz_clear(last);
}
