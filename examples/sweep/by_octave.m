% qbfc-sweep -- octave-cli by_octave.m METHOD {tol}: Octave's ode23 or ode45.
1;

function slope = field(t, y)
  global calls
  calls += 1;
  slope = problem(t, y);
end

global calls
calls = t = y = 0;
tolerance = str2double(argv(){end});
options = odeset("RelTol", tolerance, "AbsTol", tolerance, "MaxStep", 1);
for stop = load("times.txt")'
  y = feval(argv(){end - 1}, @field, [t, stop], y, options).y(end);
  t = stop;
  printf("%.17g %.17g\n", t, y);
end
printf("# calls %d\n", calls);
