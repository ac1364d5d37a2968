#include "layouts/codes/builder.h"

#include "layouts/codes/grow.h"

#include <stdlib.h>
#include <string.h>

void qbfc_table_init(qbfc_table *table)
{
    memset(table, 0, sizeof *table);
}

void qbfc_table_clear(qbfc_table *table)
{
    free(table->quantifiers);
    free(table->words);
    free(table->counts);
    qbfc_table_init(table);
}

int32_t qbfc_table_variable(qbfc_table *table, int quantifier)
{
    qbfc_formula *f = &table->formula;
    void *room = qbfc_room(&table->status, table->quantifiers, f->n, &table->quantifier_room, 1,
                           QBFC_MAX_VARIABLES);
    if (room == NULL)
        return 0;
    f->quantifiers = table->quantifiers = (unsigned char *)room;
    table->quantifiers[f->n++] = (unsigned char)quantifier;
    return (int32_t)f->n;
}

void qbfc_table_count(qbfc_table *table, const char *digits, size_t length)
{
    for (size_t i = 0; i < length + 2; i++) {
        void *room = qbfc_room(&table->status, table->counts, table->count_length,
                               &table->count_room, 1, QBFC_MAX_WORDS);
        if (room == NULL)
            return;
        table->formula.counts = table->counts = (char *)room;
        table->counts[table->count_length++] = (char)(i < length    ? digits[i]
                                                      : i == length ? ','
                                                                    : 0);
    }
    table->count_length--; /* the next count replaces the terminator */
}

int32_t qbfc_table_word(qbfc_table *table, int32_t word)
{
    qbfc_formula *f = &table->formula;
    if (table->status == QBFC_OK && qbfc_ends_gate(word) && f->gates == QBFC_MAX_GATES)
        table->status = QBFC_TOO_LARGE;
    void *room = qbfc_room(&table->status, table->words, f->length, &table->word_room, sizeof word,
                           QBFC_MAX_WORDS);
    if (room == NULL)
        return 0;
    f->words = table->words = (int32_t *)room;
    table->words[f->length++] = word;
    return qbfc_ends_gate(word) ? (int32_t)(f->n + ++f->gates) : 0;
}
