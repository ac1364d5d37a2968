# Prints a seeded random formula over n variables: `clauses` clauses of `width` literals as QDIMACS,
# or `gates` gates as QCIR. Every third variable is universal. With `planted` set, each clause also
# holds when all variables are false, so that psi must be read to its end.

function below(bound) {
    seed = seed * 48271 % 2147483647
    return seed % bound
}

function literal(bound) {
    return (below(2) ? "-" : "") (1 + below(bound))
}

function qdimacs(    v, i, k) {
    print "p cnf", n, clauses
    for (v = 1; v <= n; v++)
        print (v % 3 ? "e" : "a"), v, 0
    for (i = 0; i < clauses; i++) {
        for (k = 0; k < width; k++)
            printf "%s ", (planted && k == 0 ? -(1 + below(n)) : literal(n))
        print 0
    }
}

# Each gate uses the one before, so all of them count, and they make one long chain.
function qcir(    v, i, kind) {
    print "#QCIR-G14"
    for (v = 1; v <= n; v++)
        print (v % 3 ? "exists(" : "forall(") v ")"
    print "output(" n + gates ")"
    for (i = n + 1; i <= n + gates; i++) {
        kind = below(3)
        print i " = " (kind == 0 ? "and(" : kind == 1 ? "or(" : "xor(") i - 1 ", " literal(i - 1) ")"
    }
}

BEGIN {
    seed = 2010
    if (gates)
        qcir()
    else
        qdimacs()
}
