/* The same rows in quotes, for the search, a solver and the plots. */
__extension__ static const char text[] = QBFC_QUOTE(PREFIX PSI);
