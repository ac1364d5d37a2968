"""Broadcasting a function of floats, with NumPy if the caller uses it, or else over lists."""

import sys
from collections.abc import Callable, Sequence
from typing import Any

from .exact import double

Bulk = Callable[..., None]
"""Takes the addresses of the result and of the arguments, and a count."""


def broadcast(function: Callable[..., float], values: Sequence[Any],
              bulk: Bulk | None = None) -> Any:
    """`function` at each point, or `bulk` at all of them."""
    numpy = sys.modules.get("numpy")
    if numpy is not None and any(hasattr(x, "__array__") and numpy.ndim(x) > 0 for x in values):
        arrays = numpy.broadcast_arrays(*(_doubles(numpy, x) for x in values))
        out = numpy.empty(arrays[0].shape)
        flat = [numpy.ascontiguousarray(array).ravel() for array in arrays]
        if bulk:
            bulk(out.ctypes.data, *(x.ctypes.data for x in flat), out.size)
        else:
            out.flat = [function(*point) for point in zip(*(x.tolist() for x in flat))]
        return out

    depths = [_depth(x) for x in values]
    if max(depths) == 0:
        return function(*(double(x[()] if hasattr(x, "__array__") else x) for x in values))
    rows = [x if depth == max(depths) else [x] for x, depth in zip(values, depths)]
    lengths = {len(row) for row in rows} - {1}
    if len(lengths) > 1:
        raise ValueError("the arguments have different lengths")
    return [broadcast(function, [row[i % len(row)] for row in rows])
            for i in range(lengths.pop() if lengths else 1)]


def on_one_element(function: Callable[[float, float], float], t: float, y: Any) -> Any:
    """The call that SciPy makes, with a NumPy array of one double; or None for any other y."""
    numpy = sys.modules.get("numpy")
    if numpy is None or type(y) is not numpy.ndarray or y.shape != (1,) or y.dtype.char != "d":
        return None
    out = numpy.empty(1)
    out[0] = function(t, y.item())
    return out


def as_path(values: Any) -> list[Any]:
    """The numbers of a sequence, or of an array with one row or one column."""
    items = list(values.tolist() if hasattr(values, "tolist") else values)
    if not items or _depth(items[0]) == 0 and getattr(items[0], "ndim", 0) == 0:
        return items
    if len(items) > 1 and any(len(item) != 1 for item in items):
        raise ValueError("a path has one equation, so its array needs one row or one column")
    return [number for item in items for number in as_path(item)]


def _depth(x: Any) -> int:
    if not isinstance(x, Sequence) or isinstance(x, (str, bytes)):
        return 0
    return 1 + (_depth(x[0]) if x else 0)


def _doubles(numpy: Any, x: Any) -> Any:
    array = numpy.asarray(x, dtype=None if hasattr(x, "__array__") else object)
    if array.dtype.kind == "f" and array.dtype.itemsize <= 8:
        return array.astype(float, copy=False)
    return numpy.array([double(each) for each in array.astype(object).flat]).reshape(array.shape)
