/* The oracle machine, for an answer to 2^-m. Its first question leaves t on one of two neighbouring
 * segments, unless g is negligible there. Their slopes say how much more to ask. */
static void ask(qbfc_point *p, unsigned long m)
{
    qbfc_ask_t(p, qbfc_seam_bits(p, m) + 1);
    unsigned long steepness = qbfc_steepness(p);
    qbfc_ask_t(p, m + 3 + steepness);
    qbfc_ask_y(p, m + 4 + steepness);
}
