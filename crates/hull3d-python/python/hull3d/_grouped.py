"""Many hulls in one call."""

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
    groups are ordinary rows, and all NaN labels make one.
    """
    array, keys = as_points(points), as_array(labels, "labels")
    if keys.shape != (len(array),):
        raise ValueError(f"the labels must have shape {(len(array),)}, not {keys.shape}")
    names = None
    if not np.can_cast(keys.dtype, np.int64):
        names, codes = _number(keys)
    codes = np.require(keys if names is None else codes, np.int64, ["C", "A"])
    found, *measures = _native.grouped(array, codes, algorithm)
    label = found.astype(keys.dtype) if names is None else names[found]
    return {"label": label, **dict(zip(_MEASURES, measures, strict=True))}


def _number(labels: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
    """The different labels in order, and each label's place among them."""
    if labels.dtype != object:
        return np.unique(labels, return_inverse=True)
    # Objects are slow to compare, so only the different ones are sorted.
    try:
        different = set(labels)
        if any(label is None or label != label for label in different):
            raise TypeError("one is missing")
        names = sorted(different)
    except TypeError as error:
        kind = type(labels[0])
        row = next((i for i, x in enumerate(labels) if type(x) is not kind or x != x), 0)
        cause = f"the labels cannot be put in order: row {row} has {labels[row]!r}"
        raise TypeError(cause) from error
    places = {name: place for place, name in enumerate(names)}
    codes = np.fromiter(map(places.__getitem__, labels), np.int64, len(labels))
    return np.fromiter(names, object, len(names)), codes
