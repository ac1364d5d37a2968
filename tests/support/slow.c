#include "slow.h"

#include "random.h"

void add_words(qbfc_builder *builder, const int32_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        qbfc_builder_word(builder, words[i]);
}

int slow_formula(qbfc_builder *builder, int32_t outer, unsigned long clauses)
{
    qbfc_builder small;
    unsigned char values[16];
    random_clauses(&small, (unsigned long)outer, clauses, 4);
    int truth = plain_truth(&small.formula, values, 0);
    qbfc_builder_init(builder);
    for (int32_t v = 0; v < outer + 18; v++)
        qbfc_builder_variable(builder, v < outer ? small.quantifiers[v] : (int)random_below(2));
    for (size_t i = 0; i < small.formula.length; i++)
        qbfc_builder_word(builder, small.words[i] == QBFC_CLAUSE ? QBFC_ANY : small.words[i]);
    for (int32_t gate = 1; gate <= (int32_t)clauses; gate++)
        qbfc_builder_word(builder, outer + 18 + gate);
    qbfc_builder_word(builder, qbfc_builder_word(builder, QBFC_ALL));
    for (int32_t i = 0; i < 36; i++)
        add_words(builder, (int32_t[]){outer + 1 + i % 18, QBFC_XOR}, 2);
    qbfc_builder_word(builder, QBFC_ASSERT);
    qbfc_builder_clear(&small);
    return truth;
}
