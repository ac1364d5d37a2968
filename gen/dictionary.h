/* Numbers for strings of bytes: 0, 1, 2, ... in the order in which they are first seen. */
#ifndef GEN_DICTIONARY_H
#define GEN_DICTIONARY_H

#include "pool.h"

#include <stdint.h>

typedef struct {
    uint32_t start, hash, next;
} dictionary_entry;

typedef struct {
    pool *memory;
    LIST(char) text, scratch;
    LIST(dictionary_entry) entries;
    uint32_t *buckets; /* 2^bits chains. A link is an entry's number plus one */
    unsigned bits;
    uint64_t base, multiplier;
} dictionary;

void dictionary_init(dictionary *d, pool *memory);
/* The key's number, which is a new one if *added. The key must lie outside the dictionary. */
uint32_t dictionary_add(dictionary *d, const void *key, size_t length, bool *added);
/* Adds the first new key among stem + joint + N, for N = *counter + 1, ..., and leaves that N in
 * *counter. The stem may be a key. */
uint32_t dictionary_add_numbered(dictionary *d, const char *stem, const char *joint,
                                 uint32_t *counter);

/* Ends with a zero byte, and is good until the next addition. */
static inline const char *dictionary_key(const dictionary *d, uint32_t number)
{
    return d->text.at + d->entries.at[number].start;
}

#endif
