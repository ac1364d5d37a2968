#ifndef GEN_LOAD_UTF8_H
#define GEN_LOAD_UTF8_H

#include <stddef.h>
#include <stdint.h>

enum { UTF8_INVALID = 0x110000, UTF8_LONGEST = 4 };

/* Stores the character at `text`, and returns its length. A byte that starts none has length 1 and
 * gives UTF8_INVALID. Never reads past a zero byte. */
size_t utf8_decode(const unsigned char *text, uint32_t *character);
size_t utf8_encode(unsigned char *out, uint32_t character);

#endif
