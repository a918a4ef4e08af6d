"""What fits around a hull."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ._arrays import Floats, Indices, frozen


@dataclass(frozen=True, eq=False)
class OrientedBox:
    """A box around a hull, or in 2D a rectangle. It holds every vertex but for rounding."""

    center: Floats
    axes: Floats
    """The directions of its edges, as rows of unit length, right-handed."""
    extents: Floats
    """Its whole length along each axis, the longest first."""
    corners: Floats
    """Bit i of a corner's row is set if it lies at the far end of axis i."""
    volume: float
    """The product of three extents, and so 0 in 2D."""
    error: float
    """The part of its volume, or of a flat one's area, that a better box might save."""

    @classmethod
    def _of(cls, rows: list[list[float]], volume: float, error: float, ndim: int) -> OrientedBox:
        table = frozen(np.array(rows)[:, :ndim])
        x, y = table[1, :2]
        axes = table[1:4] if ndim == 3 else frozen(np.array([[x, y], [0.0 - y, x]]))
        corners = table[5 : 5 + 2**ndim]
        if ndim == 2 and table[2] @ axes[1] < 0:
            corners = frozen(corners[[2, 3, 0, 1]])
        return cls(table[0], axes, table[4], corners, volume, error)


@dataclass(frozen=True, eq=False)
class Diameter:
    """The greatest distance within a hull."""

    length: float
    indices: Indices
    """The rows of the input at its two ends, the lower first."""


@dataclass(frozen=True, eq=False)
class Width:
    """The least extent of a hull in any direction. That of a flat hull in 3D is 0."""

    length: float
    direction: Floats
    """Of unit length."""

    @classmethod
    def _of(cls, length: float, direction: list[float], ndim: int) -> Width:
        # A point in the plane is as narrow along x as along z.
        is_upright = not any(direction[:ndim])
        return cls(length, frozen(np.array([1.0, 0.0] if is_upright else direction[:ndim])))
