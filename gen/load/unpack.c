/* gzip, bzip2, xz and zstd, told by their first bytes. */
#include "load/load.h"

#include <string.h>

enum { CHUNK = 1 << 16, MOST_LAYERS = 4 };

/* In a magic, ? is any byte. bzip2's includes its first block's, since BZh9 could be a name. */
static const struct {
    const char *magic;
    const decoder *decoder;
} archives[] = {
    {"\x1f\x8b", &gzip_decoder},
    {"BZh?1AY&SY", &bzip2_decoder},
    {"BZh?\x17rE8P\x90", &bzip2_decoder}, /* an empty member */
    {"\3757zXZ", &xz_decoder},
    {"\x28\xb5\x2f\xfd", &zstd_decoder},
    {"?\x2a\x4d\x18", &zstd_decoder}, /* a skippable frame */
};

static const decoder *decoder_of(const byte_list *bytes)
{
    for (size_t i = 0; i < sizeof archives / sizeof *archives; i++) {
        const unsigned char *magic = (const unsigned char *)archives[i].magic;
        size_t k = 0;
        while (magic[k] != 0 && k < bytes->count && (magic[k] == '?' || magic[k] == bytes->at[k]))
            k++;
        if (magic[k] == 0)
            return archives[i].decoder;
    }
    return NULL;
}

typedef struct {
    const decoder *decoder;
    stream z;
    pool memory; /* its own, so that the stream is closed even if this runs out */
    byte_list text;
    outcome outcome;
} unpacking;

static void unpack_member(void *context)
{
    unpacking *u = context;
    stream *z = &u->z;
    for (u->outcome = GOING; u->outcome == GOING;) {
        RESERVE(&u->memory, u->text, CHUNK);
        size_t before = z->in_left;
        z->out = u->text.at + u->text.count, z->out_left = CHUNK;
        u->outcome = u->decoder->advance(z);
        z->in += before - z->in_left;
        u->text.count += CHUNK - z->out_left;
        if (u->text.count > SOURCE_MAX_BYTES)
            u->outcome = TOO_LARGE;
        else if (u->outcome == GOING && z->in_left == before && z->out_left == CHUNK)
            u->outcome = DAMAGED;
    }
}

static bool only_padding(const unsigned char *bytes, size_t size)
{
    while (size > 0 && *bytes == 0)
        bytes++, size--;
    return size == 0;
}

static void unpack_layer(source *s, const decoder *p)
{
    unpacking u = {.decoder = p, .z = {.in = s->text.at, .in_left = s->text.count}};
    u.z.state = pool_zeros(&s->memory, 1, p->state_size);
    do {
        memset(u.z.state, 0, p->state_size);
        if (!p->open(&u.z) || !pool_run(&u.memory, unpack_member, &u))
            u.outcome = NO_MEMORY;
        p->close(&u.z);
    } while (u.outcome == MEMBER_ENDS && !only_padding(u.z.in, u.z.in_left));

    pool_move(&s->memory, &u.memory, u.text.at);
    source_replace(s, u.text);
    source_check_size(s, s->text.count);
    if (u.outcome == NO_MEMORY)
        pool_exhaust(&s->memory);
    if (u.outcome == DAMAGED)
        source_fail(s, "the %s archive is damaged or cut short", p->name);
}

/* A download is sometimes packed once more on its way. */
void source_unpack(source *s)
{
    const decoder *p;
    for (int layers = 0; (p = decoder_of(&s->text)) != NULL; layers++) {
        if (layers == MOST_LAYERS)
            source_fail(s, "archives are nested deeper than the limit of %d", MOST_LAYERS);
        if (p->open == NULL)
            source_fail(s,
                        "this qbfc cannot unpack %s: pipe the file through '%s -dc', or rebuild "
                        "qbfc with %s",
                        p->name, p->name, p->library);
        unpack_layer(s, p);
    }
}
