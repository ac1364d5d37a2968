/* Names and their numbers, in a hash table with chaining, whose keys share one array. */
#include "dictionary.h"

#include <stdio.h>
#include <string.h>
#include <sys/random.h>

#define PRIME ((UINT64_C(1) << 61) - 1)

__extension__ typedef unsigned __int128 wide;

void dictionary_init(dictionary *d, pool *memory)
{
    /* Without entropy these constants serve: only the guard against crafted keys is lost. The `!`
     * keeps gcc from warning that the result is unused. */
    uint64_t seed[2] = {UINT64_C(0x9e3779b97f4a7c15), UINT64_C(0xbf58476d1ce4e5b9)};
    (void)!getentropy(seed, sizeof seed);
    *d = (dictionary){
        .memory = memory, .bits = 4, .base = seed[0] % PRIME, .multiplier = seed[1] | 1};
    d->buckets = pool_zeros(memory, (size_t)1 << d->bits, sizeof *d->buckets);
}

/* The key as a polynomial at a random point, then multiply-shift. Both families are universal, so
 * chains have constant expected length whatever the keys. Keys are numbered in the order of their
 * arrival, so the output does not depend on the seed. */
static uint32_t hash_of(const dictionary *d, const unsigned char *key, size_t length)
{
    uint64_t sum = length;
    for (size_t i = 0; i < length;) {
        uint64_t digit = 0; /* Seven bytes stay below PRIME. */
        for (size_t end = i + 7; i < end && i < length; i++)
            digit = digit << 8 | key[i];
        wide product = (wide)sum * d->base + digit;
        sum = (uint64_t)(product & PRIME) + (uint64_t)(product >> 61);
        sum = (sum & PRIME) + (sum >> 61);
    }
    return (uint32_t)(sum * d->multiplier >> 32);
}

static uint32_t *bucket_of(const dictionary *d, uint32_t hash)
{
    return &d->buckets[hash >> (32 - d->bits)];
}

static void chain(dictionary *d, uint32_t number)
{
    uint32_t *bucket = bucket_of(d, d->entries.at[number].hash);
    d->entries.at[number].next = *bucket;
    *bucket = number + 1;
}

static void double_buckets(dictionary *d)
{
    pool_free(d->memory, d->buckets);
    d->buckets = pool_zeros(d->memory, (size_t)1 << ++d->bits, sizeof *d->buckets);
    for (uint32_t number = 0; number < d->entries.count; number++)
        chain(d, number);
}

static size_t key_length(const dictionary *d, uint32_t number)
{
    size_t end = number + 1 < d->entries.count ? d->entries.at[number + 1].start : d->text.count;
    return end - d->entries.at[number].start - 1;
}

uint32_t dictionary_add(dictionary *d, const void *key, size_t length, bool *added)
{
    uint32_t hash = hash_of(d, key, length);
    *added = false;
    for (uint32_t link = *bucket_of(d, hash); link != 0; link = d->entries.at[link - 1].next)
        if (d->entries.at[link - 1].hash == hash && key_length(d, link - 1) == length &&
            memcmp(dictionary_key(d, link - 1), key, length) == 0)
            return link - 1;

    if (length >= UINT32_MAX - d->text.count)
        pool_exhaust(d->memory);
    if (d->entries.count >> d->bits != 0)
        double_buckets(d);
    uint32_t number = (uint32_t)d->entries.count;
    PUSH(d->memory, d->entries, (dictionary_entry){(uint32_t)d->text.count, hash, 0});
    RESERVE(d->memory, d->text, length + 1);
    memcpy(d->text.at + d->text.count, key, length);
    d->text.count += length;
    d->text.at[d->text.count++] = '\0';
    chain(d, number);
    *added = true;
    return number;
}

uint32_t dictionary_add_numbered(dictionary *d, const char *stem, const char *joint,
                                 uint32_t *counter)
{
    size_t size = strlen(stem) + strlen(joint) + sizeof "4294967295";
    RESERVE(d->memory, d->scratch, size);
    for (;;) {
        bool added;
        int length = snprintf(d->scratch.at, size, "%s%s%u", stem, joint, ++*counter);
        uint32_t number = dictionary_add(d, d->scratch.at, (size_t)length, &added);
        if (added)
            return number;
    }
}
