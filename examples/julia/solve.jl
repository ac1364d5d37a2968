# A machine on Julia's BigFloat: Gauss-Legendre quadrature in each cell, with y held at the cell's
# start. That is sound where g is flat in y along h, so not on an amplifier.
const machine = abspath("machine.so")
const rho = parse(Int, match(r"\"rho\": (\d+)", read("info.json", String))[1])
setprecision(BigFloat, rho + 32)

function g(t::BigFloat, y::BigFloat)
    out = BigFloat()
    @ccall machine.qbf_g_mpfr(out::Ref{BigFloat}, t::Ref{BigFloat}, y::Ref{BigFloat}, 0::Cint)::Cint
    out
end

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
    n = rho ÷ 6 + 6
    rule, t, y, calls = node.(1:n, n), 0.0, big(0.0), 0
    while t < 1
        stop = @ccall machine.qbf_next_breakpoint(t::Cdouble)::Cdouble
        y += (stop - t) * sum(weight * g(t + (stop - t) * x, y) for (x, weight) in rule)
        t, calls = stop, calls + n
        println(big(t), " ", y)
    end
    println("# calls ", calls)
end

main()
