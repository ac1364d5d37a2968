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

bool qbfc_transcode(FILE *out, FILE *in, const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    char from[4096];
    char to[2 * sizeof from];
    size_t left = 0;
    bool good = true;
    for (size_t got; good && (got = fread(from + left, 1, sizeof from - left, in)) > 0;) {
        char *rest = from;
        char *end = to;
        size_t space = sizeof to;
        left += got;
        /* EINVAL means that a character goes on in the next piece. */
        good = iconv(converter, &rest, &left, &end, &space) != (size_t)-1 || errno == EINVAL;
        fwrite(to, 1, (size_t)(end - to), out);
        memmove(from, rest, left);
    }
    iconv_close(converter);
    errno = good && left == 0 ? errno : EILSEQ;
    return good && left == 0 && !ferror(in) && fflush(out) == 0;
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
