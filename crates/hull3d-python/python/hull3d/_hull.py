"""A finished hull, exact or simplified."""

from __future__ import annotations

import operator
import os
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._arrays import Array, Floats, Indices, Points, as_array, as_points, frozen, rings
from ._fit import Diameter, OrientedBox, Width
from ._native import Shape
from ._warning import warn


def convex_hull(points: ArrayLike, *, algorithm: str = "auto") -> Hull:
    """The exact hull of `points`, which have shape (n, 3) or (n, 2).

    Flat, collinear and empty input succeeds. `algorithm` is one of `ALGORITHMS`, which all give the
    same result. Raises `ValueError` for a coordinate that is not finite, naming its row.
    """
    return Hull(Shape(as_points(points), algorithm))


class Hull:
    """The hull of the numbers as they stand, with no epsilon. `convex_hull` makes one.

    It never changes, so its arrays are read-only. Indices are rows of the input.
    """

    def __init__(self, shape: Shape) -> None:
        if not isinstance(shape, Shape):
            raise TypeError("call hull3d.convex_hull(points) to make a Hull")
        self._shape = shape

    @property
    def ndim(self) -> int:
        """How many coordinates a point has: 2 or 3."""
        return self._shape.ndim()

    @property
    def dimension(self) -> int:
        """3 for a solid, 2 for a polygon, 1 for a segment, 0 for a point, and -1 if empty."""
        return self._shape.dimension()

    @property
    def point_count(self) -> int:
        """How many points this is the hull of."""
        return self._shape.point_count()

    @cached_property
    def vertices(self) -> Indices:
        """The extreme points: ascending in 3D, counter-clockwise from the lowest index in 2D."""
        return frozen(self._shape.vertices())

    @cached_property
    def coordinates(self) -> Floats:
        """The coordinates of each of `vertices`."""
        return frozen(self._shape.coordinates())

    @cached_property
    def faces(self) -> tuple[Indices, ...]:
        """The corners of each face, counter-clockwise from outside. In 2D, each edge's ends."""
        return rings(*self._shape.faces())

    @cached_property
    def triangles(self) -> Indices:
        """The faces, or in 2D the polygon, cut into triangles: shape (t, 3)."""
        return frozen(self._shape.triangles())

    @cached_property
    def planes(self) -> Floats:
        """Each face's outward unit normal and offset, with the hull where `n @ p <= offset`."""
        return frozen(self._shape.planes())

    @cached_property
    def volume(self) -> float:
        """The volume, within 1e-12 relatively. It is 0 unless the hull is a solid."""
        return self._shape.volume()

    @cached_property
    def area(self) -> float:
        """The area of a solid's surface, or of one side of a polygon."""
        return self._shape.area()

    @cached_property
    def perimeter(self) -> float:
        """The length of the boundary. Only a hull of 2D points has one."""
        if self.ndim != 2:
            raise AttributeError("only a hull of 2D points has a perimeter")
        return self._shape.perimeter()

    @property
    def centroid(self) -> Floats | None:
        """The centre of mass, unless the hull is empty."""
        centroid = self._shape.centroid()
        return None if centroid is None else np.array(centroid[: self.ndim])

    @property
    def inertia(self) -> Floats | None:
        """The 3 by 3 inertia tensor about the centroid for a mass of 1, unless it is empty."""
        inertia = self._shape.inertia()
        return None if inertia is None else np.array(inertia)

    @property
    def bounds(self) -> Floats | None:
        """The least and the greatest coordinates, as two rows, unless the hull is empty."""
        bounds = self._shape.bounds()
        return None if bounds is None else np.array([row[: self.ndim] for row in bounds])

    @cached_property
    def oriented_box(self) -> OrientedBox | None:
        """The box of least volume, or the rectangle of least area, unless the hull is empty."""
        found = self._shape.oriented_box()
        return found and OrientedBox._of(*found, self.ndim)

    @cached_property
    def diameter(self) -> Diameter | None:
        """The two vertices that are farthest apart, exactly, unless the hull is empty."""
        found = self._shape.diameter()
        return found and Diameter(found[0], frozen(np.array(found[1], np.int64)))

    @cached_property
    def width(self) -> Width | None:
        """The least distance between two planes, or lines in 2D, that hold the hull."""
        found = self._shape.width()
        return found and Width._of(*found, self.ndim)

    def contains(self, queries: ArrayLike, tolerance: float = 0.0) -> NDArray[np.bool_]:
        """Whether each query is in the hull, on it, or within `tolerance` of it, exactly.

        As for `locate` and the distances, the last axis of `queries` holds the coordinates, and
        the result has the other axes. One point gives one value.
        """
        return self.locate(queries, tolerance) <= 0

    def locate(self, queries: ArrayLike, tolerance: float = 0.0) -> NDArray[np.int8]:
        """-1 for each query inside, 1 outside, and 0 within `tolerance` of the boundary."""
        return self._ask(queries, lambda points: self._shape.locate(points, tolerance))

    def signed_distance(self, queries: ArrayLike) -> Floats:
        """Each query's distance from the boundary: negative inside, and 0 exactly on it."""
        return self._ask(queries, self._shape.signed_distance)

    def distance(self, queries: ArrayLike) -> Floats:
        """Each query's distance from the hull, which is 0 inside."""
        return np.maximum(self.signed_distance(queries), 0.0)

    def _ask(self, queries: ArrayLike, question: Callable[[Points], Array]) -> Array:
        array = as_array(queries, "queries")
        is_shaped = array.shape[-1:] == (self.ndim,)
        rows = array.reshape(-1, self.ndim) if is_shaped else queries
        answers = question(as_points(rows, "queries", self.ndim))
        return answers.reshape(array.shape[:-1])[()] if is_shaped else answers  # type: ignore[return-value]

    def approximate(
        self,
        *,
        tolerance: float = 0.0,
        max_vertices: int | None = None,
        max_faces: int | None = None,
        min_thickness: float = 0.0,
        enclose: bool = False,
        dtype: DTypeLike = np.float64,
    ) -> Approximation:
        """A simpler hull of some of the vertices, which reports the error that it reached.

        Features within the distance `tolerance` go. The budgets hold even if the error then exceeds
        it. A hull of 3D points that is thinner than `min_thickness` gets a prism around it.

        With `enclose` the result lies around the hull instead. Its coordinates are then exact in
        `dtype`, which is float64 or, as STL and GLB need, float32.
        """
        if isinstance(self, Approximation):
            raise TypeError("approximate the exact hull, so that the error is that of the input")
        for name, budget in (("max_vertices", max_vertices), ("max_faces", max_faces)):
            if budget is not None and not 0 < operator.index(budget) < 2**63:
                raise ValueError(f"{name} must be a count of 1 or more, not {budget}")
        if self.ndim == 2:
            if min_thickness:
                raise ValueError("min_thickness needs a hull of 3D points")
            budgets = [budget for budget in (max_vertices, max_faces) if budget is not None]
            max_vertices, max_faces = min(budgets, default=None), None
        if np.dtype(dtype) not in ((np.float64, np.float32) if enclose else (np.float64,)):
            raise ValueError(f"dtype must be float64, or float32 with enclose, not {dtype}")
        bits = 8 * np.dtype(dtype).itemsize if enclose else None
        shape = self._shape.approximate(tolerance, max_vertices, max_faces, min_thickness, bits)
        if shape.dimension() > self.ndim:
            raise ValueError(f"the hull is too narrow to be enclosed in {np.dtype(dtype)} there")
        return Approximation(shape)

    def save(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Write the hull in `format`, or else in that of the extension. A further .gz compresses.

        An old file is replaced only once the new one is whole. 2D points are written at z = 0.
        """
        loss = self._shape.save(path, format)
        warn([loss] if loss else [])

    def __eq__(self, other: object) -> bool:
        return self._shape.equals(other._shape) if isinstance(other, Hull) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.vertices.tobytes())

    def __getstate__(self) -> dict[str, Any]:
        return {"version": 1, "ndim": self.ndim, "hull": self._shape.store()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state.get("version") != 1:
            raise ValueError(f"the pickle has version {state.get('version')}, and hull3d reads 1")
        is_exact = not isinstance(self, Approximation)
        self._shape = Shape.load(state["hull"], is_exact, state["ndim"] == 2)

    def __repr__(self) -> str:
        kind = ("point", "segment", "polygon", "solid", "empty")[self.dimension]
        return (
            f"<hull3d.{type(self).__name__} of {self.point_count} points in {self.ndim}D: {kind}, "
            f"{len(self.vertices)} vertices, volume {self.volume:.6g}, area {self.area:.6g}>"
        )

    def _repr_svg_(self) -> str | None:
        return self._shape.svg() if self.dimension >= 0 else None


class Approximation(Hull):
    """What `Hull.approximate` gives. Its faces are planar but for its `error`.

    Queries are answered for the exact hull of its vertices.
    """

    @property
    def error(self) -> float:
        """How far a point is outside, a corner off its plane, or an enclosure stands out."""
        return self._shape.outcome()[0]

    @property
    def is_thickened(self) -> bool:
        """Whether it is the prism that `min_thickness` puts around a thin hull."""
        return self._shape.outcome()[1]

    @property
    def has_new_vertices(self) -> bool:
        """Whether the vertices are new points, which are numbered from the input's length up."""
        return self._shape.outcome()[2]
