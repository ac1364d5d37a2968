"The problem of qbfc-sweep: y(0) = 0 and y' = g(t, y) on [0, 1]."
module QBF

"The right-hand side, in the wider of the two types."
function g(t::Real, y::Real)
    t, y = map(float, promote(t, y))
    h = (sin(18t + 2) - sin(oftype(t, 2))) / 2
    return 9cos(18t + 2) + 7 * (sin(y - h + 23t + 2) - sin(23t + 2))
end

end # module
