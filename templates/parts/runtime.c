#ifdef IF_STANDALONE
#if !defined _POSIX_C_SOURCE && defined __STRICT_ANSI__
#define _POSIX_C_SOURCE 200809L
#endif
#define QBFC_STANDALONE
LINES_PROGRAM_H
#else
#include <qbfc.h>
#if QBFC_ABI < 2
#error "this file is newer than the qbfc runtime: upgrade qbfc, or generate the file again"
#endif
#include <qbfc/program.h>
#endif
