/* The variables of u = Q_n x_n ... Q_1 x_1. psi, outermost first. */
enum {
    BEFORE_VARIABLES,
    /* @variables */
    var_x2,
    var_x1,
    /* @end */
    AFTER_VARIABLES
};
