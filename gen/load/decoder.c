/* The compression libraries behind one interface. Each may be left out of the build. */
#include "load/load.h"

#include "packers.h"

#if HAVE_ZLIB
#include <zlib.h>

static bool gzip_open(stream *z)
{
    return inflateInit2(z->state, 16 + MAX_WBITS) == Z_OK;
}

static outcome gzip_advance(stream *z)
{
    z_stream *gzip = z->state;
    gzip->next_in = z->in;
    gzip->avail_in = (uInt)z->in_left;
    gzip->next_out = z->out;
    gzip->avail_out = (uInt)z->out_left;
    int result = inflate(gzip, Z_NO_FLUSH);
    z->in_left = gzip->avail_in;
    z->out_left = gzip->avail_out;
    if (result == Z_OK || result == Z_STREAM_END)
        return result == Z_OK ? GOING : MEMBER_ENDS;
    return result == Z_MEM_ERROR ? NO_MEMORY : DAMAGED;
}

static void gzip_close(stream *z)
{
    inflateEnd(z->state);
}

const decoder gzip_decoder = {"gzip",    "zlib",       sizeof(z_stream),
                              gzip_open, gzip_advance, gzip_close};
#else
const decoder gzip_decoder = {.name = "gzip", .library = "zlib"};
#endif

#if HAVE_BZLIB
#include <bzlib.h>

static bool bzip2_open(stream *z)
{
    return BZ2_bzDecompressInit(z->state, 0, 0) == BZ_OK;
}

static outcome bzip2_advance(stream *z)
{
    bz_stream *bzip2 = z->state;
    bzip2->next_in = (char *)z->in;
    bzip2->avail_in = (unsigned)z->in_left;
    bzip2->next_out = (char *)z->out;
    bzip2->avail_out = (unsigned)z->out_left;
    int result = BZ2_bzDecompress(bzip2);
    z->in_left = bzip2->avail_in;
    z->out_left = bzip2->avail_out;
    if (result == BZ_OK || result == BZ_STREAM_END)
        return result == BZ_OK ? GOING : MEMBER_ENDS;
    return result == BZ_MEM_ERROR ? NO_MEMORY : DAMAGED;
}

static void bzip2_close(stream *z)
{
    BZ2_bzDecompressEnd(z->state);
}

const decoder bzip2_decoder = {"bzip2",    "libbz2",      sizeof(bz_stream),
                               bzip2_open, bzip2_advance, bzip2_close};
#else
const decoder bzip2_decoder = {.name = "bzip2", .library = "libbz2"};
#endif

#if HAVE_LZMA
#include <lzma.h>

static bool xz_open(stream *z)
{
    return lzma_stream_decoder(z->state, UINT64_MAX, LZMA_CONCATENATED) == LZMA_OK;
}

static outcome xz_advance(stream *z)
{
    lzma_stream *xz = z->state;
    xz->next_in = z->in;
    xz->avail_in = z->in_left;
    xz->next_out = z->out;
    xz->avail_out = z->out_left;
    lzma_ret result = lzma_code(xz, LZMA_FINISH);
    z->in_left = xz->avail_in;
    z->out_left = xz->avail_out;
    if (result == LZMA_OK || result == LZMA_STREAM_END)
        return result == LZMA_OK ? GOING : MEMBER_ENDS;
    return result == LZMA_MEM_ERROR ? NO_MEMORY : DAMAGED;
}

static void xz_close(stream *z)
{
    lzma_end(z->state);
}

const decoder xz_decoder = {"xz", "liblzma", sizeof(lzma_stream), xz_open, xz_advance, xz_close};
#else
const decoder xz_decoder = {.name = "xz", .library = "liblzma"};
#endif

#if HAVE_ZSTD
#include <zstd.h>
#include <zstd_errors.h>

/* The wide window is for `zstd --long`. */
static bool zstd_open(stream *z)
{
    ZSTD_DStream **zstd = z->state;
    *zstd = ZSTD_createDStream();
    if (*zstd != NULL)
        ZSTD_DCtx_setParameter(*zstd, ZSTD_d_windowLogMax, 31);
    return *zstd != NULL;
}

static outcome zstd_advance(stream *z)
{
    ZSTD_inBuffer in = {z->in, z->in_left, 0};
    ZSTD_outBuffer out = {z->out, z->out_left, 0};
    size_t result = ZSTD_decompressStream(*(ZSTD_DStream **)z->state, &out, &in);
    z->in_left -= in.pos;
    z->out_left -= out.pos;
    if (!ZSTD_isError(result))
        return result > 0 ? GOING : MEMBER_ENDS;
    return ZSTD_getErrorCode(result) == ZSTD_error_memory_allocation ? NO_MEMORY : DAMAGED;
}

static void zstd_close(stream *z)
{
    ZSTD_freeDStream(*(ZSTD_DStream **)z->state);
}

const decoder zstd_decoder = {"zstd",    "libzstd",    sizeof(ZSTD_DStream *),
                              zstd_open, zstd_advance, zstd_close};
#else
const decoder zstd_decoder = {.name = "zstd", .library = "libzstd"};
#endif
