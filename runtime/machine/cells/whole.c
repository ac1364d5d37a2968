/* One block, which fills [0, 1]. Every default of a layout is made for this one. */
#include "machine/cells/point.h"

const qbfc_layout *qbfc_whole(void)
{
    __extension__ static const qbfc_layout layout = {.naming = QBFC_ONE_QUESTION};
    return &layout;
}
