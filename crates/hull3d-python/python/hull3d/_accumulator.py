"""The hull of a stream."""

from __future__ import annotations

import threading

from numpy.typing import ArrayLike

from . import _native
from ._arrays import as_points
from ._hull import Hull


class Accumulator:
    """Takes points in batches, and keeps only those that can still be vertices.

    The result equals the hull of all the points at once, with each vertex numbered by its place in
    the stream. The first points decide whether the stream is 2D or 3D. Threads may share one.
    """

    def __init__(self, *, algorithm: str = "auto") -> None:
        self._stream = _native.Accumulator(algorithm)
        self._ndim: int | None = None
        self._lock = threading.Lock()

    @property
    def point_count(self) -> int:
        """How many points it has been given."""
        with self._lock:
            return self._stream.point_count()

    def push(self, points: ArrayLike) -> None:
        """Add the next points. If one is not finite, none is added."""
        with self._lock:
            array = as_points(points, width=self._ndim)
            self._stream.push(array)
            if len(array):
                self._ndim = array.shape[1]

    def merge(self, later: Accumulator) -> None:
        """Append the stream of `later`, which stays as it is."""
        if not isinstance(later, Accumulator):
            raise TypeError(f"only an Accumulator can be merged, not {type(later).__name__}")
        with later._lock:
            stream, ndim = later._stream.copy(), later._ndim
        with self._lock:
            if ndim and self._ndim and ndim != self._ndim:
                raise ValueError(f"{ndim}D points cannot follow {self._ndim}D points")
            self._stream.merge(stream)
            self._ndim = self._ndim or ndim

    def hull(self) -> Hull:
        """The hull of the points so far. More can be added afterwards."""
        with self._lock:
            return Hull(self._stream.hull(self._ndim == 2))
