"""The problem of qbfc-sweep: h(0) = 0 and h'(t) = g(t, h(t)) on [0, 1].

`xp` is the module that has sin and cos. By default, the types of t and y tell which."""

import importlib
import math
from typing import Any

# The numbers of each package, and the module that computes with them.
_MODULES = {"casadi": "casadi", "mpmath": "mpmath", "jax": "jax.numpy", "jaxlib": "jax.numpy",
            "numpy": "numpy"}


def h(t: Any, xp: Any = None) -> Any:
    """The exact solution."""
    xp = xp or _module_for(t)
    return (xp.sin(18 * t + 2) - xp.sin(2.0)) / 2


def g(t: Any, y: Any, xp: Any = None) -> Any:
    """The right-hand side."""
    xp = xp or _module_for(t, y)
    return 9 * xp.cos(18 * t + 2) + 7 * (xp.sin(y - h(t, xp) + 23 * t + 2) - xp.sin(23 * t + 2))


def g_dy(t: Any, y: Any, xp: Any = None) -> Any:
    """The partial derivative of g in y."""
    xp = xp or _module_for(t, y)
    return 7 * xp.cos(y - h(t, xp) + 23 * t + 2)


def g_dt(t: Any, y: Any, xp: Any = None) -> Any:
    """The partial derivative of g in t."""
    xp = xp or _module_for(t, y)
    through_the_angle = g_dy(t, y, xp) * (23 - 9 * xp.cos(18 * t + 2))
    return through_the_angle - 162 * xp.sin(18 * t + 2) - 161 * xp.cos(23 * t + 2)


def _module_for(*numbers: Any) -> Any:
    packages = {kind.__module__.partition(".")[0] for x in numbers for kind in type(x).__mro__}
    for package, module in _MODULES.items():
        if package in packages:
            return importlib.import_module(module)
    return math
