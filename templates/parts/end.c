#ifdef IF_STANDALONE

/* ---- The runtime ---- */

#pragma GCC diagnostic ignored "-Wmissing-field-initializers" /* which C++ asks for */
LINES_RUNTIME
#endif
