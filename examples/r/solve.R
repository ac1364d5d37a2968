# A machine in R's deSolve, a cell at a time. The argument is the shared object of glue.c.
library(deSolve)
dyn.load(commandArgs(trailingOnly = TRUE)[1])

calls <- 0
field <- function(t, y, parameters) {
  calls <<- calls + 1
  list(.C("machine_g", t, y = as.double(y))$y)
}
rho <- .C("machine_rho", rho = 0)$rho

t <- 0
y <- 0
while (t < 1) {
  stop <- .C("machine_next_breakpoint", t = t)$t
  # g is 0 at both ends of a cell, so a step must look between them.
  y <- lsoda(y, c(t, stop), field, NULL, rtol = 1e-14, atol = 2^(-rho - 10), tcrit = stop,
             hmax = (stop - t) / 4)[2, 2]
  t <- stop
  cat(sprintf("%a %a\n", t, y))
}
cat(sprintf("# calls %.0f\n", calls))
