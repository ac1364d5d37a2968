"""g in Julia, against the separate model. `make test-julia` runs this."""

import unittest
from pathlib import Path

from languages import (LONG, PAPER, SHORT, SHORT_T, SHORT_Y, SWEEP_POINTS, LanguageTest, cases,
                       sweep_g)

import qbfc
from qbfc import analytic

# Just enough of a dual number for g.
DUAL = """
struct Dual <: Real
    x::Float64
    d::Float64
end
Base.convert(::Type{Dual}, x::Union{Integer,AbstractFloat,Irrational}) = Dual(x, 0)
Base.promote_rule(::Type{Dual}, ::Type{<:Union{Integer,AbstractFloat}}) = Dual
Base.:+(a::Dual, b::Dual) = Dual(a.x + b.x, a.d + b.d)
Base.:-(a::Dual, b::Dual) = Dual(a.x - b.x, a.d - b.d)
Base.:*(a::Dual, b::Dual) = Dual(a.x * b.x, a.d * b.x + a.x * b.d)
Base.:/(a::Dual, b::Dual) = Dual(a.x / b.x, (a.d - a.x / b.x * b.d) / b.x)
Base.:<(a::Dual, b::Dual) = a.x < b.x
Base.:<=(a::Dual, b::Dual) = a.x <= b.x
Base.float(a::Dual) = a
Base.isinf(a::Dual) = isinf(a.x)
Base.floor(a::Dual) = Dual(floor(a.x), 0)
Base.sin(a::Dual) = Dual(sin(a.x), cos(a.x) * a.d)
Base.exp(a::Dual) = Dual(exp(a.x), exp(a.x) * a.d)
Base.:-(a::Dual) = Dual(-a.x, -a.d)
function show_case(g, file)
    for line in eachline(file)
        t, y = parse.(Float64, split(line))
        println(g(t, y), " ", g(big(t), y), " ", g(Dual(t, 1), y).d, " ", g(t, Dual(y, 1)).d)
    end
    @assert isnan(g(NaN, 0)) && isnan(g(2, NaN)) && g(Inf, -Inf) == 0
end
setprecision(300)
"""


class JuliaTest(LanguageTest):
    def julia(self, script):
        self.write("main.jl", script)
        return self.output("julia", "--startup-file=no", "-O0", "main.jl")

    def test_values_and_automatic_derivatives(self):
        self.write_cases("julia", ".jl")
        rows = [line.split() for line in self.julia(DUAL + "".join(
            f'include("case_{k}.jl")\nshow_case(case_{k}.g, "case_{k}.txt")\n'
            for k in range(len(cases())))).splitlines()]
        self.assert_all_follow([row[0] for row in rows])
        self.assert_all_follow([row[1] for row in rows], bits=200)
        for k in 2, 8:
            mine = rows[120 * k:120 * (k + 1)]
            self.assert_slopes(cases()[k], *([float(row[i]) for row in mine] for i in (2, 3)))

    def test_a_short_type_must_hold_rho_bits_and_cuts_no_argument(self):
        self.assertEqual(self.julia(
            qbfc.source(SHORT[0], "julia", **SHORT[1], prefix="Short")
            + qbfc.source(LONG[0], "julia", **LONG[1], prefix="Long") + f"""
            println(typeof(Short.g(0f0, 0f0)))
            try Long.g(0f0, 0f0) catch e println(occursin("use Float64", e.msg)) end
            long_y = big({SHORT_Y})
            setprecision(24)
            for (t, y) in ((Float32({SHORT_T}), {SHORT_Y}), (big({SHORT_T}), {SHORT_Y}),
                           (Float32({SHORT_T}), long_y))
                println(round(Float64(Short.g(t, y)) * 2^51, digits = 3))
            end""").split(), ["Float32", "true", "3.142", "3.142", "3.142"])

    def test_a_prefix_may_be_a_name_that_the_file_uses(self):
        names = ["Int", "Int64", "Tuple", "Real", "floor", "psi", "RUNS", "precision", "t"]
        script = "".join(qbfc.source(PAPER, "julia", prefix=name)
                         + f"println({name}.g(7 / 64, 0.0) * 64 ≈ pi, {name}.RHO)\n"
                         for name in names)
        self.assertEqual(self.julia(script).split(), ["true30"] * len(names))
        for name in "eval", "include", "Base", "g":
            self.assertRaisesRegex(qbfc.Error, "--prefix", qbfc.source, PAPER, "julia", prefix=name)

    def test_the_sweeps_problem(self):
        source = Path(analytic.__file__).with_name("problem.jl").read_text()
        printed = self.julia(source + f"for (t, y) in {SWEEP_POINTS} println(QBF.g(t, y)) end")
        for point, value in zip(SWEEP_POINTS, printed.split(), strict=True):
            self.assertAlmostEqual(float(value), sweep_g(*point), delta=1e-11)


if __name__ == "__main__":
    unittest.main()
