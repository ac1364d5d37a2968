% g from `--emit matlab -o problem.m` in Octave's lsode or ode45, a cell at a time.
1;

function slope = field(t, y)
  global calls
  calls += 1;
  slope = problem(t, y);
end

global calls
calls = t = y = 0;
tolerance = 2 ^ (-problem().RHO - 10);
lsode_options("absolute tolerance", tolerance);
lsode_options("relative tolerance", 1e-14);
lsode_options("integration method", "adams");
while t < 1
  stop = t + 2 ^ -problem().Q;
  longest = (stop - t) / 4;  % g is 0 at both ends of a cell, so a step must look between them
  if strcmp(argv(){end}, "lsode")
    lsode_options("maximum step size", longest);
    y = lsode(@(y, t) field(t, y), y, [t, stop], stop)(end);
  else
    options = odeset("AbsTol", tolerance, "RelTol", 1e-13, "MaxStep", longest);
    y = ode45(@field, [t, stop], y, options).y(end);
  end
  t = stop;
  printf("%.17g %.17g\n", t, y);
end
printf("# calls %d\n", calls);
