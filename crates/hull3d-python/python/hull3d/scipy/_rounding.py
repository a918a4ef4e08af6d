"""From the exact hull to Qhull's view, in which what is flat but for rounding is flat."""

import math
import sys
from typing import NamedTuple

import numpy as np

from .._arrays import Floats, Indices
from .._native import Shape
from ._error import QhullError
from ._options import Options

# Features up to this many roundings of a distance are merged away.
_MERGED = 3.0
# Qhull's default joggle, in the same unit.
_JOGGLE = 30_000.0


class View(NamedTuple):
    shape: Shape
    # The coordinates that the shape speaks of, which QbB scales.
    points: Floats
    # How near to the surface a point is on it.
    tolerance: float
    # The least and the greatest coordinates of the input.
    bounds: list[list[float]]


def view(points: Floats, options: Options) -> View:
    """The solid, or in 2D the polygon, that Qhull would find."""
    count, ndim = points.shape
    exact = Shape(points, "auto")
    bounds = _bounds(exact)
    if options.eye is not None and options.eye >= count:
        raise QhullError(f"QG{options.eye} names no point: there are {count}")
    if count - (options.eye is not None) <= ndim:
        raise QhullError(f"not enough points ({count}) for a hull in {ndim}D")
    if options.scales:
        points = _in_unit_cube(points, bounds)
    if options.scales or options.eye is not None:
        rows = _rows(count, options)
        exact = Shape(points[rows], "auto").renumbered(count, rows)

    rounding = _rounding(_bounds(exact), ndim)
    if options.joggle:
        return _joggled(points, _rows(count, options), options.joggle, bounds)
    merged = exact.approximate(_MERGED * rounding)
    if merged.dimension() == ndim:
        return View(merged, points, _MERGED * rounding, bounds)
    if not options.joggles:
        raise QhullError(
            f"the initial simplex is flat: the points span {merged.dimension()} of {ndim} "
            "dimensions, but for rounding; the option QJ or hull3d.convex_hull gives an answer"
        )
    # Only the outline is joggled, so that an inner point is a vertex only if a simplex needs it.
    outline = merged.vertices()
    spares = np.setdiff1d(_rows(min(count, ndim + 2), options), outline)
    rows = np.union1d(outline, spares[: max(0, ndim + 1 - len(outline))])
    return _joggled(points, rows, _JOGGLE * (rounding or sys.float_info.epsilon), bounds)


def _bounds(shape: Shape) -> list[list[float]]:
    return shape.bounds() or []


def _rows(count: int, options: Options) -> Indices:
    rows = np.arange(count, dtype=np.int64)
    return rows if options.eye is None else rows[rows != options.eye]


def _rounding(bounds: list[list[float]], ndim: int) -> float:
    """Qhull's estimate of the rounding error in a point's distance from a plane."""
    steps: list[float] = [
        sys.float_info.epsilon * max(high, -low) for low, high in zip(*bounds, strict=True)
    ]
    return ndim * min(math.sqrt(ndim) * max(steps), sum(steps)) + max(steps)


def _in_unit_cube(points: Floats, bounds: list[list[float]]) -> Floats:
    low, high = np.array(bounds)[:, : points.shape[1]] / 2
    scaled: Floats = (points / 2 - low) / np.where(high > low, high - low, 1.0) - 0.5
    return scaled


def _joggled(points: Floats, rows: Indices, amount: float, bounds: list[list[float]]) -> View:
    """The hull of some rows, each moved by up to `amount`, or by more until it is not flat."""
    count, ndim = points.shape
    moves = np.random.default_rng(0).uniform(-1, 1, (len(rows), ndim))
    while (shape := Shape(points[rows] + amount * moves, "auto")).dimension() < ndim:
        amount *= 10
    return View(shape.renumbered(count, rows), points, 2 * ndim * amount, bounds)
