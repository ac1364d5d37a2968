"""g from `--emit python` in diffrax's implicit method of order 5, which differentiates it."""

import diffrax
import jax
import problem

jax.config.update("jax_enable_x64", True)

# g is 0 for long stretches, so each step must end by the next quarter of a cell.
times = jax.numpy.linspace(0, 1, 4 * 2**problem.Q + 1)
control = diffrax.PIDController(rtol=1e-12, atol=2.0 ** (-problem.RHO - 10), step_ts=times)
solution = diffrax.diffeqsolve(
    diffrax.ODETerm(lambda t, y, _: problem.g(t, y)), diffrax.Kvaerno5(), 0, 1, times[1], 0.0,
    stepsize_controller=control, saveat=diffrax.SaveAt(ts=times), max_steps=None)
for t, y in zip(times.tolist(), solution.ys.tolist()):
    print(t, y)
