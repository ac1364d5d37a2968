/* After A. Kawamura, "Lipschitz continuous ODEs are polynomial-space complete" (2010). */
#ifdef IF_PORTABLE
/* Build: cc -O2 FILE.c -lm        (-DQBFC_NO_MAIN leaves out main) */
#else
#ifdef IF_STANDALONE
/* Build: cc -O2 FILE.c -lmpfr -lgmp -lm -pthread */
#else
/* Build: cc -O2 FILE.c $(qbfc --cflags --libs) */
#endif
#endif
#ifdef IF_TEXT
/* The next line keeps gcc -Wall from remarking on the size of a huge file. */
LINES_LINE
#endif
