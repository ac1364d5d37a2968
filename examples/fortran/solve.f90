! A machine in Fortran, through iso_c_binding: the classical Runge-Kutta method, with 32 steps in
! each cell.
program solve
  use, intrinsic :: iso_c_binding, only: c_double
  implicit none
  interface
    real(c_double) function g(t, y) bind(c, name="qbf_g")
      import :: c_double
      real(c_double), value :: t, y
    end function
    real(c_double) function next_breakpoint(t) bind(c, name="qbf_next_breakpoint")
      import :: c_double
      real(c_double), value :: t
    end function
  end interface
  integer, parameter :: steps = 32
  real(c_double) :: t = 0, y = 0, dt, k1, k2, k3, k4
  integer :: i, calls = 0

  do while (t < 1)
    dt = (next_breakpoint(t) - t) / steps
    do i = 1, steps
      k1 = g(t, y)
      k2 = g(t + dt / 2, y + dt / 2 * k1)
      k3 = g(t + dt / 2, y + dt / 2 * k2)
      k4 = g(t + dt, y + dt * k3)
      y = y + dt / 6 * (k1 + 2 * k2 + 2 * k3 + k4)
      t = t + dt
    end do
    calls = calls + 4 * steps
    print "(2es26.17e3)", t, y
  end do
  print "(a, i0)", "# calls ", calls
end program
