"""A shape's faces in SciPy's terms: triangles in 3D, and edges in 2D."""

import numpy as np
from numpy.typing import NDArray

from .._arrays import Floats
from .._native import Shape
from ._options import Options
from ._rounding import View

Ints = NDArray[np.int32]

# The most distances between points and facets that are held at once.
_BLOCK = 1 << 20


def simplices(shape: Shape) -> Ints:
    corners = shape.fans() if shape.ndim() == 3 else shape.faces()[0].reshape(-1, 2)
    return corners.astype(np.int32)


def equations(shape: Shape) -> Floats:
    planes = shape.planes()
    planes[:, -1] *= -1
    return np.repeat(planes, shape.faces()[1] - shape.ndim() + 1, axis=0)


def neighbors(facets: Ints) -> Ints:
    """For each corner of each facet, the facet across the ridge that is opposite it."""
    ndim = facets.shape[1]
    one, other = (np.roll(facets, shift, axis=1).ravel().astype(np.int64) for shift in (1, -1))
    # Each ridge comes twice, so sorting pairs them. In 2D its two ends are one vertex.
    order = np.argsort(np.minimum(one, other) << 32 | np.maximum(one, other), kind="stable")
    across = np.empty(facets.size, np.int32)
    across[order] = order.reshape(-1, 2)[:, ::-1].ravel() // ndim
    return across.reshape(facets.shape)


def good(view: View, options: Options) -> NDArray[np.bool_] | None:
    """Under QG, whether each facet is visible from the eye, or hidden from it."""
    if options.eye is None:
        return None
    planes = equations(view.shape)
    is_visible = planes[:, :-1] @ view.points[options.eye] + planes[:, -1] > view.tolerance
    return np.asarray(is_visible != options.prefers_hidden)


def coplanar(view: View, options: Options) -> Ints:
    """Under Qc and Qi, each point that they ask for, its nearest facet and a corner of that."""
    if not (options.lists_coplanar or options.lists_interior):
        return np.empty((0, 3), np.int32)
    is_on = view.shape.locate(view.points, view.tolerance) >= 0
    is_listed = np.where(is_on, options.lists_coplanar, options.lists_interior)
    is_listed[view.shape.vertices()] = False
    if options.eye is not None:
        is_listed[options.eye] = False
    rows, planes = np.flatnonzero(is_listed), equations(view.shape)
    points = view.points[rows]
    blocks = np.array_split(points, 1 + len(rows) * len(planes) // _BLOCK)
    heights = (block @ planes[:, :-1].T + planes[:, -1] for block in blocks)
    facets = np.concatenate([height.argmax(axis=1) for height in heights])
    corners = simplices(view.shape)[facets]
    nearest = np.linalg.norm(view.points[corners] - points[:, None], axis=2).argmin(axis=1)
    return np.column_stack([rows, facets, corners[np.arange(len(rows)), nearest]]).astype(np.int32)
