static const qbfc_block *const blocks[] = {&u};

/* There is only one block, so the compiler may turn a short table into straight code. */
#define IN_HAND(block) ((void)(block), &u)
#define SHORT_TABLE (sizeof psi_table <= 256 * sizeof *psi_table)
