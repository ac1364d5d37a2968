/* Which block is in hand is known only at run time. */
#define IN_HAND(block) (block)
#define SHORT_TABLE 0
