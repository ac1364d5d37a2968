/* Evens out what editors and shells do to a text: its encoding, line ends and kinds of space. */
#include "load/load.h"
#include "tools/system/system.h"

#include <errno.h>
#include <string.h>

enum { BYTE_ORDER_MARK = 0xfeff, LATIN1_NO_BREAK_SPACE = 0xa0 };

static void transcode(source *s, const char *encoding)
{
    byte_list text = {0};
    size_t left = s->text.count;
    RESERVE(&s->memory, text, qbfc_transcoded_size(left) + 1);
    if (!qbfc_transcode((char *)text.at, &text.count, (char *)s->text.at, &left, encoding)) {
        if (errno == EINVAL)
            source_fail(s, "the %.6s text ends in the middle of a character", encoding);
        if (errno == EILSEQ)
            source_fail(s, "the %.6s text is damaged at byte %zu", encoding,
                        s->text.count - left + 1);
        source_fail(s, "out of memory, or this system cannot convert from %s", encoding);
    }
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
    unsigned char *in = text->at;
    unsigned char *end = in + text->count;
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
    const char *encoding = qbfc_marked_encoding(s->text.at, s->text.count);
    if (encoding != NULL)
        transcode(s, encoding);
    RESERVE(&s->memory, s->text, 1);
    s->text.at[s->text.count] = '\0';
    even_out(&s->text);
}
