function g = problem(t, y)
% The problem of qbfc-sweep: y(0) = 0 and y' = g(t, y) on [0, 1]. It works element by element.
h = (sin(18 * t + 2) - sin(2)) / 2;
g = 9 * cos(18 * t + 2) + 7 * (sin(y - h + 23 * t + 2) - sin(23 * t + 2));
end
