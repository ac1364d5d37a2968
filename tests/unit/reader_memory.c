/* Makes each allocation of a reading, and of each writer, fail in turn. */
#include "packers.h"
#include "texts.h"
#include "unit.h"
#include "write/write.h"

#include <stdlib.h>
#include <string.h>

#define HAVE_ALL_PACKERS (HAVE_ZLIB && HAVE_BZLIB && HAVE_LZMA && HAVE_ZSTD)
#if HAVE_ALL_PACKERS
#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#endif

/* The allocator that ours stands in front of: the sanitizer's if there is one, or else glibc's. */
void *__libc_realloc(void *items, size_t size), *__libc_calloc(size_t count, size_t size);
__attribute__((weak)) void *__interceptor_realloc(void *items, size_t size);
__attribute__((weak)) void *__interceptor_calloc(size_t count, size_t size);

/* These run before a sanitizer is ready. */
#define EARLY __attribute__((no_sanitize("address", "undefined")))

/* The allocation that brings this to 0 fails. */
static long countdown;

EARLY static void *real_realloc(void *items, size_t old_size, size_t size)
{
    (void)old_size;
    return (__interceptor_realloc != NULL ? __interceptor_realloc : __libc_realloc)(items, size);
}

EARLY void *realloc(void *ptr, size_t size)
{
    return --countdown == 0 ? NULL : real_realloc(ptr, 0, size);
}

EARLY void *malloc(size_t size)
{
    return --countdown == 0 ? NULL : real_realloc(NULL, 0, size);
}

EARLY void *calloc(size_t nmemb, size_t size)
{
    if (--countdown == 0)
        return NULL;
    return (__interceptor_calloc != NULL ? __interceptor_calloc : __libc_calloc)(nmemb, size);
}

/* GMP aborts when it gets no memory, so it always does. */
static void *gmp_allocate(size_t size)
{
    return real_realloc(NULL, 0, size);
}

static void starve_writers(const prenex *u)
{
    int (*const writers[])(FILE *, const prenex *) = {write_qdimacs, write_plain_qcir, write_infix};
    FILE *out = fopen("/dev/null", "w");
    fputc('\n', out);
    for (size_t i = 0; i < 3; i++) {
        for (long turn = 1, failed = 1; failed; turn++) {
            countdown = turn;
            int status = writers[i](out, u);
            failed = countdown <= 0, countdown = 0;
            assert_int_equal(status, failed ? QBFC_NO_MEMORY : QBFC_OK);
        }
    }
    fclose(out);
}

/* A failure may pass unseen, as in qsort or in a format that is not the text's. Then the result
 * must be right. */
static void starve(const void *text, size_t size)
{
    mpz_t space;
    mpz_init_set_ui(space, 2);
    input_options options = {.relaxed = true, .word = "a", .space = space};
    prenex wanted, u;
    assert_true(read_text(&wanted, text, size, &options, NULL));
    long refusals = 0;
    for (long turn = 1, failed = 1; failed; turn++) {
        char messages[2000] = "";
        FILE *out = fmemopen(messages, sizeof messages, "w");
        setvbuf(out, NULL, _IONBF, 0);
        countdown = turn;
        bool good = read_text(&u, text, size, &options, out);
        failed = countdown <= 0, countdown = 0;
        fclose(out);
        if (good) {
            assert_int_equal(u.builder.formula.length, wanted.builder.formula.length);
            assert_memory_equal(u.builder.words, wanted.builder.words,
                                4 * u.builder.formula.length);
            prenex_clear(&u);
        } else {
            assert_non_null(strstr(messages, "error: out of memory"));
            refusals++;
        }
    }
    assert_true(refusals > 5);
    starve_writers(&wanted);
    prenex_clear(&wanted);
    mpz_clear(space);
}

TEST(each_format)
{
    static const char *const texts[] = {
        "p cnf 2000000 2\na 1 0\n1 -2000000 0 3 0\n",
        "free(x)\noutput(t)\nt = xor(p, q)\ng = or(x, y)\np = exists(x; g)\nq = forall(y; g)\n",
        "exists a. a & b <-> (forall x. x | a) ^ c",
        "#x\nx | y",
        "0 a b r 0\n0 _ _ * halt-accept\n",
    };
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        starve(texts[i], strlen(texts[i]));

    char deep[1001] = "";
    memset(deep, '!', 999);
    deep[999] = 'a';
    starve(deep, 1000);
}

TEST(each_packer)
{
#if HAVE_ALL_PACKERS
    unsigned char text[] = "\xff\xfe"
                           "a\0&\0b\0",
                  packed[200];
    size_t size = sizeof text - 1, used = 0;
    starve(packed, ZSTD_compress(packed, sizeof packed, text, size, 1));

    assert_int_equal(lzma_easy_buffer_encode(0, LZMA_CHECK_CRC32, NULL, text, size, packed, &used,
                                             sizeof packed),
                     LZMA_OK);
    starve(packed, used);

    unsigned room = sizeof packed;
    assert_int_equal(
        BZ2_bzBuffToBuffCompress((char *)packed, &room, (char *)text, (unsigned)size, 1, 0, 0),
        BZ_OK);
    starve(packed, room);

    z_stream z = {
        .next_in = text, .avail_in = (uInt)size, .next_out = packed, .avail_out = sizeof packed};
    assert_int_equal(deflateInit2(&z, 1, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY), Z_OK);
    assert_int_equal(deflate(&z, Z_FINISH), Z_STREAM_END);
    deflateEnd(&z);
    starve(packed, z.total_out);
#else
    skip();
#endif
}

int main(void)
{
    mp_set_memory_functions(gmp_allocate, real_realloc, NULL);
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_format),
                                       cmocka_unit_test(each_packer)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
