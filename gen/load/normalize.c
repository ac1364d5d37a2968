/* Evens out what editors and shells do to a text: its encoding, line ends and kinds of space. */
#include "load/load.h"
#include "tools/system/system.h"

#include <string.h>

enum { BYTE_ORDER_MARK = 0xfeff, REPLACEMENT = 0xfffd, LATIN1_NO_BREAK_SPACE = 0xa0 };

typedef struct {
    const char *name, *mark;
    size_t width;
    bool big_endian;
} encoding;

static const encoding encodings[] = {
    {"UTF-32", "\xff\xfe\0\0", 4, false},
    {"UTF-32", "\0\0\xfe\xff", 4, true},
    {"UTF-16", "\xff\xfe", 2, false},
    {"UTF-16", "\xfe\xff", 2, true},
};

static uint32_t unit_at(const byte_list *bytes, size_t at, const encoding *e)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < e->width; i++)
        unit = unit << 8 | bytes->at[at + (e->big_endian ? i : e->width - 1 - i)];
    return unit;
}

static void transcode(source *s, const encoding *e)
{
    if ((s->text.count & (e->width - 1)) != 0)
        source_fail(s, "the %s text ends in the middle of a character", e->name);
    byte_list text = {0};
    for (size_t at = 0; at < s->text.count; at += e->width) {
        uint32_t c = unit_at(&s->text, at, e);
        uint32_t next = at + e->width < s->text.count ? unit_at(&s->text, at + e->width, e) : 0;
        if (c >> 10 == 0xd800 >> 10 && next >> 10 == 0xdc00 >> 10) {
            c = 0x10000 + ((c & 0x3ff) << 10 | (next & 0x3ff));
            at += e->width;
        } else if (c >> 11 == 0xd800 >> 11 || c >= QBFC_UTF8_INVALID) {
            c = REPLACEMENT;
        }
        RESERVE(&s->memory, text, QBFC_UTF8_LONGEST);
        text.count += qbfc_utf8_encode(text.at + text.count, c);
        source_check_size(s, text.count);
    }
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
