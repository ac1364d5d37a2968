/* UTF-8, and text of the user's on its way to a terminal or into a file of ours. */
#ifndef QBFC_SYSTEM_TEXT_H
#define QBFC_SYSTEM_TEXT_H

#include "qbfc/program.h"

enum { QBFC_UTF8_INVALID = 0x110000, QBFC_UTF8_LONGEST = 4 };

/* Stores the character at `text`, and returns its length. A byte that starts none has length 1 and
 * gives QBFC_UTF8_INVALID. Never reads past a zero byte. */
QBFC_API size_t qbfc_utf8_decode(const unsigned char *text, uint32_t *character);
QBFC_API size_t qbfc_utf8_encode(unsigned char *out, uint32_t character);

/* Whether a character could drive a terminal, end the line or reorder it, or is none at all. */
QBFC_API bool qbfc_is_harmful(uint32_t character);
/* Writes text with each harmful character as '?', or else with its bytes as \xNN. */
QBFC_API void qbfc_write_safely(FILE *out, const char *text, bool as_bytes);

#endif
