#include "tools/system/system.h"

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

size_t qbfc_utf8_encode(unsigned char *out, uint32_t character)
{
    size_t length = 1;
    while (length < QBFC_UTF8_LONGEST && character >= utf8_least[length])
        length++;
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        out[i] = (unsigned char)(0x80 | (character & 0x3f));
    out[0] = (unsigned char)(length == 1 ? character : 0xff00U >> length | character);
    return length;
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
