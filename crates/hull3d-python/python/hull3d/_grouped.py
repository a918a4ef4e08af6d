"""Many hulls in one call."""

from collections.abc import Hashable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import as_array, as_points

_MEASURES = ("points", "dimension", "vertices", "volume", "area")


def grouped(
    points: ArrayLike, labels: ArrayLike, *, algorithm: str = "auto"
) -> dict[str, NDArray[Any]]:
    """Measure the exact hull of each label's points, on all threads.

    `labels` has one number, string or other sortable value for each point. The result has a row for
    each label, ascending, in the columns `label`, `points` and `vertices` (two counts),
    `dimension`, `volume` and `area`, so that `pandas.DataFrame` takes it as it is. Flat and tiny
    groups are ordinary rows, and the missing labels (None, NaN, NaT, NA) make one, the last.
    """
    array, keys = as_points(points), _as_labels(labels)
    if keys.shape != (len(array),):
        raise ValueError(f"the labels must have shape {(len(array),)}, not {keys.shape}")
    names = None
    if not np.can_cast(keys.dtype, np.int64):
        names, codes = _number(keys)
    codes = np.require(keys if names is None else codes, np.int64, ["C", "A"])
    found, *measures = _native.grouped(array, codes, algorithm)
    label = found.astype(keys.dtype) if names is None else names[found]
    return {"label": label, **dict(zip(_MEASURES, measures, strict=True))}


def _as_labels(labels: ArrayLike) -> NDArray[Any]:
    """`labels` as an array: of objects, if NumPy's common type could make different ones equal."""
    if isinstance(labels, list | tuple) and labels and isinstance(labels[0], str | bytes | tuple):
        return np.fromiter(labels, object, len(labels))
    keys = as_array(labels, "labels")
    may_be_rounded = keys.dtype.kind == "f" and (np.abs(keys) >= np.float64(2**53)).any()
    is_converted = keys.ndim == 1 and not isinstance(labels, np.ndarray)
    if is_converted and (keys.dtype.kind in "SU" or may_be_rounded):
        # A column of pandas' would convert to floats on its way to an array of objects.
        return np.array(list(labels), object)  # type: ignore[arg-type]
    return keys


def _number(labels: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
    """The different labels in order, and each label's place among them."""
    if labels.dtype != object:
        return np.unique(labels, return_inverse=True)
    # Objects are slow to compare, so only the different ones are sorted.
    try:
        different = dict.fromkeys(labels)
        names = sorted(label for label in different if not _is_missing(label))
    except TypeError as error:
        rows = [row for row, label in enumerate(labels) if not _is_missing(label)]
        row = next((row for row in rows if type(labels[row]) is not type(labels[rows[0]])), rows[0])
        cause = f"the labels cannot be put in order: row {row} has {labels[row]!r}"
        raise TypeError(cause) from error
    places = dict.fromkeys(different, len(names)) | {name: i for i, name in enumerate(names)}
    codes = np.fromiter(map(places.__getitem__, labels), np.int64, len(labels))
    return np.fromiter([*names, None], object), codes


def _is_missing(label: Any) -> bool:
    """Whether it is None, or differs from itself, or cannot say, as pandas' NA cannot."""
    try:
        return label is None or (isinstance(label, Hashable) and bool(label != label))
    except TypeError:
        return True
