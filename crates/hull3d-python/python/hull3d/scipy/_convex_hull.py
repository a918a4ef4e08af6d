"""The class."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._arrays import Floats, as_array, check_shape
from . import _facets
from ._facets import Ints
from ._options import Options, parse
from ._rounding import view


class ConvexHull:
    """The hull of `points`, of shape (n, 2) or (n, 3), with SciPy's attributes and conventions.

    Args:
        incremental: Whether `add_points` may be called.
        qhull_options: Any of QJ, QJn, QbB, Qc, Qi, QGn and QG-n, and those that change no result.

    Raises `QhullError` if the points are too few or flat but for rounding, or an option cannot be
    honoured; and `ValueError` for no points, other shapes, masks, and NaN or infinity.
    """

    points: Floats
    ndim: int
    npoints: int
    coplanar: Ints
    good: NDArray[np.bool_] | None

    def __init__(
        self, points: ArrayLike, incremental: bool = False, qhull_options: str | None = None
    ) -> None:
        self._options, self._is_open = parse(qhull_options), bool(incremental)
        if incremental and self._options.scales:
            raise ValueError("the Qhull option QbB is incompatible with incremental mode")
        array = _as_doubles(points, None)
        if not len(array):
            raise ValueError("No points given")
        self._build(array.copy() if incremental else array)

    def _build(self, points: Floats) -> None:
        seen = view(points, self._options)
        for name in _LAZY:
            self.__dict__.pop(name, None)
        self._shape, self._bounds = seen.shape, seen.bounds
        self.points, (self.npoints, self.ndim) = points, points.shape
        self.coplanar = _facets.coplanar(seen, self._options)
        self.good = _facets.good(seen, self._options)

    def add_points(self, points: ArrayLike, restart: bool = False) -> None:
        """Add points to an incremental hull. If that fails, the hull stays as it was.

        The hull is always that of one call on all the points, so `restart` makes no difference.
        """
        if not self._is_open:
            raise RuntimeError("incremental mode not enabled or already closed")
        self._build(np.concatenate([self.points, _as_doubles(points, self.ndim)]))

    def close(self) -> None:
        """Allow no more points."""
        self._is_open = False

    @cached_property
    def vertices(self) -> Ints:
        """The rows of the vertices: ascending in 3D, and counter-clockwise in 2D."""
        return self._shape.vertices().astype(np.int32)

    @cached_property
    def simplices(self) -> Ints:
        """The rows of each facet's corners, counter-clockwise from outside."""
        return _facets.simplices(self._shape)

    @cached_property
    def neighbors(self) -> Ints:
        """Each facet's neighbours. The kth is opposite its kth corner."""
        return _facets.neighbors(_facets.simplices(self._shape))

    @cached_property
    def equations(self) -> Floats:
        """Each facet's outward unit normal and `b`, with `n @ x + b <= 0` inside."""
        return _facets.equations(self._shape)

    @cached_property
    def volume(self) -> float:
        """The volume. In 2D, the area."""
        return self._shape.volume() if self.ndim == 3 else self._shape.area()

    @cached_property
    def area(self) -> float:
        """The area of the surface. In 2D, the perimeter."""
        return self._shape.area() if self.ndim == 3 else self._shape.perimeter()

    @cached_property
    def nsimplex(self) -> int:
        """How many facets there are."""
        return len(self.simplices)

    @cached_property
    def min_bound(self) -> Floats:
        """The least of each coordinate."""
        return np.array(self._bounds[0][: self.ndim])

    @cached_property
    def max_bound(self) -> Floats:
        """The greatest of each coordinate."""
        return np.array(self._bounds[1][: self.ndim])

    def __getstate__(self) -> dict[str, Any]:
        """The attributes alone, and what an incremental hull needs to go on."""
        state = {name: getattr(self, name) for name in (*_LAZY, *self.__dict__)}
        state.pop("_shape", None)
        return {**state, "_options": vars(self._options), "_version": 1}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state.get("_version") != 1:
            raise ValueError(f"the pickle has version {state.get('_version')}, and hull3d reads 1")
        self.__dict__.update(state, _options=Options(**state["_options"]))


_LAZY = tuple(name for name, it in vars(ConvexHull).items() if isinstance(it, cached_property))


def _as_doubles(points: ArrayLike, width: int | None) -> Floats:
    if type(points) is not np.ndarray and np.ma.isMaskedArray(points):
        raise ValueError("Input points cannot be a masked array")
    array = as_array(points, "points")
    if array.ndim == 2 and array.shape[1] > 3 and width is None:
        raise ValueError(
            f"hull3d takes points in 2D and 3D only, and these have shape {array.shape}"
        )
    check_shape(array.shape, "points", (width,) if width else (3, 2))
    return np.require(array, np.float64, ["C", "A"])
