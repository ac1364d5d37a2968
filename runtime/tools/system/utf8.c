/* UTF-8, and text of the user's on its way to a terminal or into a file of ours. */
#include "tools/system/system.h"

#include <errno.h>
#include <iconv.h>

/* The first character that takes 1, 2, 3, 4 bytes. */
static const uint32_t utf8_least[] = {0, 0x80, 0x800, 0x10000};

size_t qbfc_utf8_decode(const unsigned char *text, uint32_t *character)
{
    *character = text[0] < 0x80 ? text[0] : (uint32_t)QBFC_UTF8_INVALID;
    if (text[0] < 0xc0 || text[0] >= 0xf8)
        return 1;
    size_t length = text[0] < 0xe0 ? 2 : text[0] < 0xf0 ? 3 : 4;
    uint32_t c = text[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if (text[i] >> 6 != 2)
            return 1;
        c = c << 6 | (text[i] & 0x3fU);
    }
    if (c < utf8_least[length - 1] || c >= QBFC_UTF8_INVALID || (c >= 0xd800 && c < 0xe000))
        return 1;
    *character = c;
    return length;
}

const char *qbfc_marked_encoding(const void *text, size_t length)
{
    static const struct {
        const char *name, *mark;
        size_t length;
    } encodings[] = {{"UTF-32LE", "\xff\xfe\0\0", 4},
                     {"UTF-32BE", "\0\0\xfe\xff", 4},
                     {"UTF-16LE", "\xff\xfe", 2},
                     {"UTF-16BE", "\xfe\xff", 2}};
    for (size_t i = 0; i < sizeof encodings / sizeof *encodings; i++)
        if (length >= encodings[i].length &&
            memcmp(text, encodings[i].mark, encodings[i].length) == 0)
            return encodings[i].name;
    return NULL;
}

bool qbfc_transcode(char *out, size_t *written, char *in, size_t *left, const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        errno = ENOMEM;
        return false;
    }
    char *end = out;
    size_t space = qbfc_transcoded_size(*left);
    bool is_whole = iconv(converter, &in, left, &end, &space) != (size_t)-1;
    int error = errno;
    iconv_close(converter);
    errno = error;
    *written = (size_t)(end - out);
    return is_whole;
}

bool qbfc_is_harmful(uint32_t character)
{
    uint32_t c = character;
    return c < ' ' || (c >= 0x7f && c < 0xa0) || c == 0x61c || c == 0x200e || c == 0x200f ||
           (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069) || c == QBFC_UTF8_INVALID;
}

void qbfc_write_safely(FILE *out, const char *text, bool as_bytes)
{
    uint32_t c;
    for (size_t length; *text != '\0'; text += length) {
        length = qbfc_utf8_decode((const unsigned char *)text, &c);
        if (!qbfc_is_harmful(c))
            fwrite(text, 1, length, out);
        else if (!as_bytes)
            fputc('?', out);
        else
            for (size_t i = 0; i < length; i++)
                fprintf(out, "\\x%02x", (unsigned char)text[i]);
    }
}
