#include "load/utf8.h"

/* The first character that takes 1, 2, 3, 4 bytes. */
static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};

size_t utf8_decode(const unsigned char *text, uint32_t *character)
{
    *character = text[0] < 0x80 ? text[0] : UTF8_INVALID;
    if (text[0] < 0xc0 || text[0] >= 0xf8)
        return 1;
    size_t length = text[0] < 0xe0 ? 2 : text[0] < 0xf0 ? 3 : 4;
    uint32_t c = text[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if (text[i] >> 6 != 2)
            return 1;
        c = c << 6 | (text[i] & 0x3fU);
    }
    if (c < least[length - 1] || c >= UTF8_INVALID || (c >= 0xd800 && c < 0xe000))
        return 1;
    *character = c;
    return length;
}

size_t utf8_encode(unsigned char *out, uint32_t character)
{
    size_t length = 1;
    while (length < UTF8_LONGEST && character >= least[length])
        length++;
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        out[i] = (unsigned char)(0x80 | (character & 0x3f));
    out[0] = (unsigned char)(length == 1 ? character : 0xff00U >> length | character);
    return length;
}
