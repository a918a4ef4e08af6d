"""What halfspaces, or two hulls, have in common."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import Floats, Indices, as_rows, frozen, rings
from ._hull import Hull, convex_hull

_FLOOR_AND_CEILING = [[0.0, 0.0, 1.0, 0.0], [0.0, 0.0, -1.0, 0.0]]


class UnboundedError(ValueError):
    """The halfspaces go on without end, along `direction` for one."""

    def __init__(self, direction: Sequence[float]) -> None:
        super().__init__(direction)
        self.direction: Floats = np.array(direction)

    def __str__(self) -> str:
        return f"the intersection is unbounded in the direction {tuple(self.direction.tolist())}"


class Region:
    """A convex polytope whose form is exact, and whose corners are each rounded once."""

    def __init__(self, state: dict[str, Any]) -> None:
        self.__setstate__(state)

    @property
    def ndim(self) -> int:
        """How many coordinates a point has: 2 or 3."""
        return int(self._state["ndim"])

    @property
    def dimension(self) -> int:
        """3 for a solid, 2 for a polygon, 1 for a segment, 0 for a point, and -1 if empty."""
        return int(self._state["dimension"])

    @property
    def coordinates(self) -> Floats:
        """The corners, sorted by x, then y, then z."""
        coordinates: Floats = self._state["coordinates"]
        return frozen(coordinates[:, : self.ndim])

    @cached_property
    def faces(self) -> tuple[Indices, ...]:
        """Each face's corners in turn, as rows of `coordinates`. A polygon is its own one face."""
        return rings(self._state["corners"], self._state["sizes"])

    @property
    def volume(self) -> float:
        """The volume, within 1e-12 relatively. It is 0 unless the region is a solid."""
        return float(self._state["volume"])

    @property
    def area(self) -> float:
        """The area of a solid's surface, or of one side of a polygon."""
        return float(self._state["area"])

    @cached_property
    def hull(self) -> Hull:
        """The exact hull of the rounded corners: for triangles, queries and files."""
        return convex_hull(self.coordinates)

    def __getstate__(self) -> dict[str, Any]:
        return self._state

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state.get("version") != 1:
            raise ValueError(f"the pickle has version {state.get('version')}, and hull3d reads 1")
        self._state = state

    def __repr__(self) -> str:
        kind = ("point", "segment", "polygon", "solid", "empty")[self.dimension]
        return (
            f"<hull3d.{type(self).__name__} in {self.ndim}D: {kind}, {len(self.coordinates)} "
            f"corners, volume {self.volume:.6g}, area {self.area:.6g}>"
        )

    def _repr_svg_(self) -> str | None:
        return self.hull._repr_svg_()


class Intersection(Region):
    """What `intersect_halfspaces` gives."""

    @cached_property
    def essential(self) -> Indices:
        """Rows that give the region by themselves, and of which none can be spared.

        For a solid they are those of the faces, in order. For an empty region they are at most
        four rows that contradict each other.
        """
        rows: Indices = self._state["essential"]
        return frozen(rows[: rows.searchsorted(int(self._state["count"]))])

    @cached_property
    def redundant(self) -> Indices:
        """The other rows."""
        return frozen(np.delete(np.arange(self._state["count"], dtype=np.int64), self.essential))


class Overlap(Region):
    """What `overlap` gives."""

    @property
    def meets(self) -> bool:
        """Whether the hulls have a point in common, exactly. Those that only touch do."""
        return self.dimension >= 0

    @property
    def iou(self) -> float:
        """The intersection over the union, from 0 to 1: by volume, or by area if both are flat."""
        return float(self._state["iou"])


def intersect_halfspaces(halfspaces: ArrayLike) -> Intersection:
    """The points with `ax + by + cz + d <= 0` for each row `[a, b, c, d]`, or `[a, b, d]` in 2D.

    That is SciPy's convention; `Hull.planes` has the opposite sign of d. It is exact, and needs no
    interior point. An empty or flat region is no error. Raises
    `UnboundedError` for one without end, and `ValueError` for a number that is not finite.
    """
    rows = np.require(as_rows(halfspaces, "halfspaces", (4, 3)), np.float64, "C")
    count, ndim = len(rows), rows.shape[1] - 1
    if ndim == 2:
        rows = np.concatenate([np.insert(rows, 2, 0.0, axis=1), _FLOOR_AND_CEILING])
    parts = _native.intersect_halfspaces(rows, ndim)
    return Intersection({"version": 1, "ndim": ndim, "count": count, **parts})


def overlap(first: Hull | ArrayLike, second: Hull | ArrayLike) -> Overlap:
    """What two hulls have in common, exactly. Points stand for their hull."""
    a, b = _shapes({"first": [first], "second": [second]})
    return Overlap({"version": 1, "ndim": a.ndim(), **_native.overlap(a, b)})


def overlaps(
    first: Iterable[Hull | ArrayLike], second: Iterable[Hull | ArrayLike], *, outer: bool = False
) -> dict[str, NDArray[Any]]:
    """Measure the `overlap` of many pairs, on all threads.

    `first` and `second` hold hulls or clouds, as an array of boxes with shape (n, 8, 3) does. They
    are paired in order or, with `outer`, each with each, which gives matrices. The result has the
    arrays `meets`, `dimension`, `volume`, `area` and `iou`.
    """
    lefts, rights = list(first), list(second)
    if not outer and len(lefts) != len(rights):
        raise ValueError(f"{len(lefts)} hulls cannot be paired with {len(rights)}; try outer=True")
    shapes = _shapes({"first": lefts, "second": rights})
    i, j = np.split(np.arange(len(shapes), dtype=np.uintp), [len(lefts)])
    pairs = np.stack(np.broadcast_arrays(i[:, None] if outer else i, j), axis=-1)
    rows = _native.overlaps(shapes, pairs.ravel())
    dimension, volume, area, iou = (column.reshape(pairs.shape[:-1]) for column in rows.T.copy())
    measures = {"volume": volume, "area": area, "iou": iou}
    return {"meets": dimension >= 0, "dimension": dimension.astype(np.int64), **measures}


def _shapes(groups: dict[str, list[Hull | ArrayLike]]) -> list[_native.Shape]:
    """The hulls in all the groups, which errors name."""
    shapes = []
    for name, group in groups.items():
        for position, item in enumerate(group):
            try:
                shapes.append((item if isinstance(item, Hull) else convex_hull(item))._shape)
                if shapes[-1].ndim() != shapes[0].ndim():
                    raise ValueError("2D and 3D points cannot be mixed")
            except (TypeError, ValueError) as error:
                place = f"{name}[{position}]" if len(group) > 1 else name
                raise type(error)(f"{place}: {error}") from error
    return shapes
