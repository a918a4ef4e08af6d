"""From whatever holds points to an array that the compiled part reads in place."""

from collections.abc import Sized
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._warning import warn

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]
Points = NDArray[np.floating[Any]]
Array = TypeVar("Array", bound=NDArray[Any])

_NATIVE = (np.dtype(np.float64), np.dtype(np.float32))


def as_array(values: ArrayLike, name: str) -> NDArray[Any]:
    """`values` as a plain array. `name` stands for them in errors."""
    if type(values) is np.ndarray:
        return values
    if isinstance(values, np.ma.MaskedArray) and np.ma.is_masked(values):
        row = np.nonzero(np.atleast_1d(np.ma.getmaskarray(values)))[0][0]
        raise ValueError(f"row {row} of the {name} is masked")
    try:
        return np.asarray(values)
    except ValueError as error:
        rows = values if isinstance(values, list | tuple) else ()
        sizes = [len(row) if isinstance(row, Sized) else 1 for row in rows]
        odd = next((i for i, size in enumerate(sizes) if size != sizes[0]), None)
        if odd is None:
            raise
        cause = f"row {odd} of the {name} has length {sizes[odd]}, but row 0 has {sizes[0]}"
        raise ValueError(cause) from error


def as_points(values: ArrayLike, name: str = "points", width: int | None = None) -> Points:
    """`values` as contiguous floats with `width` columns, or else two or three."""
    return as_rows(values, name, (width,) if width else (3, 2))


def as_rows(values: ArrayLike, name: str, widths: tuple[int, ...]) -> Points:
    """`values` as contiguous floats with one of `widths`: the first, if they are an empty list."""
    array = as_array(values, name)
    if array.dtype.kind not in "biufO":
        raise TypeError(f"the {name} must be real numbers, not {array.dtype}")
    if array.dtype.kind == "O" and array.ndim == 0:
        raise TypeError(f"the {name} must be an array or a list, not {type(values).__name__}")
    if array.shape == (0,):
        array = array.reshape(0, widths[0])
    check_shape(array.shape, name, widths)
    if array.dtype not in _NATIVE:
        return _as_doubles(array, name)
    flags = array.flags
    return array if flags.forc and flags.aligned else array.copy()


def check_shape(shape: tuple[int, ...], name: str, widths: tuple[int, ...] = (3, 2)) -> None:
    """Raise unless `shape` is that of rows with one of `widths`."""
    if len(shape) != 2 or shape[1] not in widths:
        wanted = " or ".join(f"(n, {width})" for width in widths)
        hint = "; transpose them" if len(shape) == 2 and shape[0] in widths else ""
        raise ValueError(f"the {name} must have shape {wanted}, not {shape}{hint}")


def frozen(array: Array) -> Array:
    """`array` itself, made read-only."""
    array.flags.writeable = False
    return array


def rings(corners: Indices, sizes: Indices) -> tuple[Indices, ...]:
    """`corners` cut into read-only pieces of these sizes."""
    ends = np.cumsum(sizes)
    return tuple(map(frozen(corners).__getitem__, map(slice, ends - sizes, ends)))


def _as_doubles(array: NDArray[Any], name: str) -> Floats:
    try:
        with np.errstate(over="ignore"):
            doubles = array.astype(np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        row = next(i for i, point in enumerate(array) if not _converts(point))
        raise ValueError(f"row {row} of the {name} is not numbers in float64's range") from error
    rounded = _rounded(array, doubles)
    if rounded is not None and rounded.any():
        row = np.nonzero(rounded)[0][0]
        warn([f"the {name} were rounded from {array.dtype} to float64, first in row {row}"])
    return doubles


def _rounded(array: NDArray[Any], doubles: Floats) -> NDArray[np.bool_] | None:
    """Which values have changed, unless none can have."""
    kind, size = array.dtype.kind, array.dtype.itemsize
    if kind == "f" and size > 8:
        return np.asarray((doubles != array) & np.isfinite(doubles))
    if kind in "iu" and size == 8 and array.size and max(doubles.max(), -doubles.min()) >= 2**53:
        with np.errstate(invalid="ignore"):
            back = doubles.astype(array.dtype)
        return np.asarray((back != array) | (doubles >= float(np.iinfo(array.dtype).max)))
    if kind == "O" and (is_large := np.abs(doubles) >= 2**53).any():
        return np.asarray(is_large & (doubles.astype(object) != array))
    return None


def _converts(point: NDArray[Any]) -> bool:
    try:
        point.astype(np.float64)
    except (TypeError, ValueError, OverflowError):
        return False
    return True
