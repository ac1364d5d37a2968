/* The block fills [0, 1]. */
static void locate(qbfc_point *p)
{
    qbfc_place_block(p, &u, 0);
}
