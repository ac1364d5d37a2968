/* A formula under construction. machine/tables/formula.h describes its words. */
#include "common/grow.h"
#include "layouts/codes/codes.h"

#include <stdlib.h>
#include <string.h>

void qbfc_builder_init(qbfc_builder *builder)
{
    memset(builder, 0, sizeof *builder);
}

void qbfc_builder_clear(qbfc_builder *builder)
{
    free(builder->quantifiers);
    free(builder->words);
    free(builder->counts);
    qbfc_builder_init(builder);
}

int32_t qbfc_builder_variable(qbfc_builder *builder, int quantifier)
{
    qbfc_formula *f = &builder->formula;
    void *larger = qbfc_grow(&builder->status, builder->quantifiers, f->n,
                             &builder->quantifier_capacity, 1, QBFC_MAX_VARIABLES);
    if (larger == NULL)
        return 0;
    f->quantifiers = builder->quantifiers = (unsigned char *)larger;
    builder->quantifiers[f->n++] = (unsigned char)quantifier;
    return (int32_t)f->n;
}

static void builder_count_byte(qbfc_builder *builder, char byte)
{
    void *larger = qbfc_grow(&builder->status, builder->counts, builder->count_length,
                             &builder->count_capacity, 1, QBFC_MAX_WORDS);
    if (larger == NULL)
        return;
    builder->formula.counts = builder->counts = (char *)larger;
    builder->counts[builder->count_length++] = byte;
}

void qbfc_builder_count(qbfc_builder *builder, const char *digits, size_t length)
{
    for (size_t i = 0; i < length; i++)
        builder_count_byte(builder, digits[i]);
    builder_count_byte(builder, ',');
    builder_count_byte(builder, '\0');
    if (builder->status == QBFC_OK)
        builder->count_length--; /* The next count replaces the terminator. */
}

int32_t qbfc_builder_word(qbfc_builder *builder, int32_t word)
{
    qbfc_formula *f = &builder->formula;
    if (builder->status == QBFC_OK && qbfc_ends_gate(word) && f->gates == QBFC_MAX_GATES)
        builder->status = QBFC_TOO_LARGE;
    void *larger = qbfc_grow(&builder->status, builder->words, f->length, &builder->word_capacity,
                             sizeof word, QBFC_MAX_WORDS);
    if (larger == NULL)
        return 0;
    f->words = builder->words = (int32_t *)larger;
    builder->words[f->length++] = word;
    return qbfc_ends_gate(word) ? (int32_t)(f->n + ++f->gates) : 0;
}
