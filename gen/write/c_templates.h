/* The files of templates/ and the runtime, which the build embeds as lines ending in NULL. */
#ifndef GEN_WRITE_C_TEMPLATES_H
#define GEN_WRITE_C_TEMPLATES_H

extern const char *const template_block[], *const template_blockwise[], *const template_count[];
extern const char *const template_amplified[], *const template_custom[];
extern const char *const template_tally[], *const template_endless[];
extern const char *const template_universal[], *const template_expspace[];
extern const char *const template_header[], *const template_page[];

extern const char *const template_qbfc_h[], *const template_program_h[], *const template_runtime[];

#endif
