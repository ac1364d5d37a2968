# g from `--emit julia`, on BigFloat: Gauss-Legendre quadrature in each cell, with y held at the
# cell's start. That is sound because g is flat in y along h.
include(abspath("problem.jl"))
using .QBF: g, Q, RHO
setprecision(BigFloat, RHO + 32)

# Root k of Legendre's polynomial of degree n, by Newton's method, and its weight; both for [0, 1].
function node(k, n)
    x, slope = cospi(big(4k - 1) / (4n + 2)), big(0.0)
    for _ in 1:10
        p, q = x, one(x)
        for j in 2:n
            p, q = ((2j - 1) * x * p - (j - 1) * q) / j, p
        end
        slope = n * (x * p - q) / (x^2 - 1)
        x -= p / slope
    end
    (1 + x) / 2, 1 / ((1 - x^2) * slope^2)
end

function main()
    n = RHO ÷ 6 + 6
    rule, t, y, calls = node.(1:n, n), 0.0, big(0.0), 0
    while t < 1
        stop = t + 2.0^-Q
        y += (stop - t) * sum(weight * g(t + (stop - t) * x, y) for (x, weight) in rule)
        t, calls = stop, calls + n
        println(big(t), " ", y)
    end
    println("# calls ", calls)
end

main()
