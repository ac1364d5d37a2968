/* gzip, bzip2, xz and zstd, told by their first bytes. */
#include "load/source.h"

#include <bzlib.h>
#include <lzma.h>
#include <string.h>
#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

enum { CHUNK = 1 << 16, MOST_LAYERS = 4 };

typedef enum { GOING, MEMBER_ENDS, DAMAGED, NO_MEMORY, TOO_LARGE } outcome;

typedef struct {
    union {
        z_stream gzip;
        bz_stream bzip2;
        lzma_stream xz;
        ZSTD_DStream *zstd;
    };
    unsigned char *in, *out;
    size_t in_left, out_left;
} stream;

typedef struct {
    const char *name, *magic;
    bool (*open)(stream *z);
    /* Lowers in_left and out_left by what it has read and written. */
    outcome (*step)(stream *z);
    void (*close)(stream *z);
} packer;

static bool gzip_open(stream *z)
{
    return inflateInit2(&z->gzip, 16 + MAX_WBITS) == Z_OK;
}

static outcome gzip_step(stream *z)
{
    z->gzip.next_in = z->in, z->gzip.avail_in = (uInt)z->in_left;
    z->gzip.next_out = z->out, z->gzip.avail_out = (uInt)z->out_left;
    int result = inflate(&z->gzip, Z_NO_FLUSH);
    z->in_left = z->gzip.avail_in, z->out_left = z->gzip.avail_out;
    if (result == Z_OK || result == Z_STREAM_END)
        return result == Z_OK ? GOING : MEMBER_ENDS;
    return result == Z_MEM_ERROR ? NO_MEMORY : DAMAGED;
}

static void gzip_close(stream *z)
{
    inflateEnd(&z->gzip);
}

static bool bzip2_open(stream *z)
{
    return BZ2_bzDecompressInit(&z->bzip2, 0, 0) == BZ_OK;
}

static outcome bzip2_step(stream *z)
{
    z->bzip2.next_in = (char *)z->in, z->bzip2.avail_in = (unsigned)z->in_left;
    z->bzip2.next_out = (char *)z->out, z->bzip2.avail_out = (unsigned)z->out_left;
    int result = BZ2_bzDecompress(&z->bzip2);
    z->in_left = z->bzip2.avail_in, z->out_left = z->bzip2.avail_out;
    if (result == BZ_OK || result == BZ_STREAM_END)
        return result == BZ_OK ? GOING : MEMBER_ENDS;
    return result == BZ_MEM_ERROR ? NO_MEMORY : DAMAGED;
}

static void bzip2_close(stream *z)
{
    BZ2_bzDecompressEnd(&z->bzip2);
}

static bool xz_open(stream *z)
{
    return lzma_stream_decoder(&z->xz, UINT64_MAX, LZMA_CONCATENATED) == LZMA_OK;
}

static outcome xz_step(stream *z)
{
    z->xz.next_in = z->in, z->xz.avail_in = z->in_left;
    z->xz.next_out = z->out, z->xz.avail_out = z->out_left;
    lzma_ret result = lzma_code(&z->xz, LZMA_FINISH);
    z->in_left = z->xz.avail_in, z->out_left = z->xz.avail_out;
    if (result == LZMA_OK || result == LZMA_STREAM_END)
        return result == LZMA_OK ? GOING : MEMBER_ENDS;
    return result == LZMA_MEM_ERROR ? NO_MEMORY : DAMAGED;
}

static void xz_close(stream *z)
{
    lzma_end(&z->xz);
}

/* The wide window is for `zstd --long`. */
static bool zstd_open(stream *z)
{
    z->zstd = ZSTD_createDStream();
    if (z->zstd != NULL)
        ZSTD_DCtx_setParameter(z->zstd, ZSTD_d_windowLogMax, 31);
    return z->zstd != NULL;
}

static outcome zstd_step(stream *z)
{
    ZSTD_inBuffer in = {z->in, z->in_left, 0};
    ZSTD_outBuffer out = {z->out, z->out_left, 0};
    size_t result = ZSTD_decompressStream(z->zstd, &out, &in);
    z->in_left -= in.pos, z->out_left -= out.pos;
    if (!ZSTD_isError(result))
        return result > 0 ? GOING : MEMBER_ENDS;
    return ZSTD_getErrorCode(result) == ZSTD_error_memory_allocation ? NO_MEMORY : DAMAGED;
}

static void zstd_close(stream *z)
{
    ZSTD_freeDStream(z->zstd);
}

/* In a magic, ? is any byte. bzip2's includes its first block's, since BZh9 could be a name. */
static const packer packers[] = {
    {"gzip", "\x1f\x8b", gzip_open, gzip_step, gzip_close},
    {"bzip2", "BZh?1AY&SY", bzip2_open, bzip2_step, bzip2_close},
    {"bzip2", "BZh?\x17rE8P\x90", bzip2_open, bzip2_step, bzip2_close}, /* an empty member */
    {"xz", "\3757zXZ", xz_open, xz_step, xz_close},
    {"zstd", "\x28\xb5\x2f\xfd", zstd_open, zstd_step, zstd_close},
    {"zstd", "?\x2a\x4d\x18", zstd_open, zstd_step, zstd_close}, /* a skippable frame */
};

static const packer *packer_of(const byte_list *bytes)
{
    for (size_t i = 0; i < sizeof packers / sizeof *packers; i++) {
        const unsigned char *magic = (const unsigned char *)packers[i].magic;
        size_t k = 0;
        while (magic[k] != 0 && k < bytes->count && (magic[k] == '?' || magic[k] == bytes->at[k]))
            k++;
        if (magic[k] == 0)
            return &packers[i];
    }
    return NULL;
}

typedef struct {
    const packer *packer;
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
        u->outcome = u->packer->step(z);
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

static void unpack_layer(source *s, const packer *p)
{
    unpacking u = {.packer = p, .z = {.in = s->text.at, .in_left = s->text.count}};
    do {
        memset(&u.z, 0, offsetof(stream, in));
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
    const packer *p;
    for (int layers = 0; (p = packer_of(&s->text)) != NULL; layers++) {
        if (layers == MOST_LAYERS)
            source_fail(s, "archives are nested deeper than the limit of %d", MOST_LAYERS);
        unpack_layer(s, p);
    }
}
