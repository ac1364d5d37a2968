/* Evens out what editors and shells do to a text: its encoding, line ends and kinds of space. */
#include "load/load.h"
#include "tools/system/system.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

enum { BYTE_ORDER_MARK = 0xfeff, LATIN1_NO_BREAK_SPACE = 0xa0 };

typedef struct {
    const char *name, *mark;
    size_t width;
} encoding;

static const encoding encodings[] = {
    {"UTF-32LE", "\xff\xfe\0\0", 4},
    {"UTF-32BE", "\0\0\xfe\xff", 4},
    {"UTF-16LE", "\xff\xfe", 2},
    {"UTF-16BE", "\xfe\xff", 2},
};

/* Two bytes of either encoding give at most three of UTF-8. */
static void transcode(source *s, const encoding *e)
{
    byte_list text = {0};
    size_t left = s->text.count;
    size_t space = left / 2 * 3;
    RESERVE(&s->memory, text, space + 1);
    char *from = (char *)s->text.at;
    char *to = (char *)text.at;
    iconv_t converter = iconv_open("UTF-8", e->name);
    if ((intptr_t)converter == -1)
        source_fail(s, "out of memory, or this system cannot convert from %s", e->name);
    int error = iconv(converter, &from, &left, &to, &space) == (size_t)-1 ? errno : 0;
    iconv_close(converter);
    if (error == EINVAL)
        source_fail(s, "the %.6s text ends in the middle of a character", e->name);
    if (error != 0)
        source_fail(s, "the %.6s text is damaged at byte %zu", e->name, s->text.count - left + 1);
    text.count = (size_t)(to - (char *)text.at);
    source_check_size(s, text.count);
    source_replace(s, text);
}

/* Unicode's own line separators are only spaces here, so that none can end a comment unseen. A
 * byte-order mark turns up inside a text when files are joined. */
static bool is_space(uint32_t c)
{
    return c == '\t' || c == '\v' || c == '\f' || c == 0x85 || c == 0xa0 || c == 0x1680 ||
           (c >= 0x2000 && c <= 0x200b) || c == 0x2028 || c == 0x2029 || c == 0x202f ||
           c == 0x205f || c == 0x3000 || c == BYTE_ORDER_MARK;
}

static bool is_plain(unsigned char byte)
{
    return (byte >= ' ' && byte < 0x80) || byte == '\n';
}

/* In place, since nothing grows. */
static void even_out(byte_list *text)
{
    unsigned char *in = text->at, *end = in + text->count;
    while (is_plain(*in))
        in++;
    unsigned char *out = in;
    while (in < end) {
        if (is_plain(*in)) {
            *out++ = *in++;
            continue;
        }
        uint32_t c;
        size_t length = qbfc_utf8_decode(in, &c);
        if (c == '\r') {
            length += in[1] == '\n';
            *out++ = '\n';
        } else if (!is_space(c) && *in != LATIN1_NO_BREAK_SPACE) {
            memmove(out, in, length);
            out += length;
        } else if (c != BYTE_ORDER_MARK || out > text->at) {
            *out++ = ' ';
        }
        in += length;
    }
    *out = '\0';
    text->count = (size_t)(out - text->at);
}

void source_normalize(source *s)
{
    for (size_t i = 0; i < sizeof encodings / sizeof *encodings; i++) {
        const encoding *e = &encodings[i];
        if (s->text.count >= e->width && memcmp(s->text.at, e->mark, e->width) == 0) {
            transcode(s, e);
            break;
        }
    }
    RESERVE(&s->memory, s->text, 1);
    s->text.at[s->text.count] = '\0';
    even_out(&s->text);
}
