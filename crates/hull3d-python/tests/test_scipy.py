"""`hull3d.scipy.ConvexHull` beside SciPy's."""

import itertools
import pickle
from typing import Any

import numpy as np
import pytest
import scipy.spatial

from hull3d.scipy import ConvexHull, QhullError

ARRAYS = ("points", "vertices", "simplices", "neighbors", "equations", "coplanar", "min_bound")


def turned(points: Any, seed: int) -> Any:
    ndim = points.shape[1]
    return points @ np.linalg.qr(np.random.default_rng(seed).normal(size=(ndim, ndim)))[0]


def grid(side: int, ndim: int) -> Any:
    return np.array(list(itertools.product(range(side), repeat=ndim)), float)


def check_closed(hull: Any, slack: float = 1e-12) -> None:
    """The facets close up, their neighbours are opposite their corners, and their planes fit."""
    assert np.array_equal(np.unique(hull.simplices), np.sort(hull.vertices))
    for facet, across in zip(hull.simplices, hull.neighbors, strict=True):
        for corner, other in zip(facet, across, strict=True):
            assert set(facet) - {corner} <= set(hull.simplices[other])
    assert (hull.neighbors != np.arange(hull.nsimplex)[:, None]).all()
    heights = hull.points @ hull.equations[:, :-1].T + hull.equations[:, -1]
    assert heights.max() < slack
    assert abs(np.take_along_axis(heights.T, hull.simplices, axis=1)).max() < slack


def by_facet(hull: Any, values: Any) -> Any:
    return values[np.lexsort(np.sort(hull.simplices).T)]


@pytest.mark.parametrize("ndim", [2, 3])
@pytest.mark.parametrize("options", [None, "Qt Qx Pp", "QJ", "QbB Pp Qt", "QG0", "QG-0"])
def test_the_attributes_are_scipys(options: str | None, ndim: int) -> None:
    points = np.random.default_rng(1).normal(size=(300, ndim)) * [1, 5, 9][:ndim]
    points[0] = 30
    ours = ConvexHull(points, qhull_options=options)
    theirs = scipy.spatial.ConvexHull(points, qhull_options=options)
    assert ours.points is points
    for name in ARRAYS:
        mine, other = getattr(ours, name), getattr(theirs, name)
        assert (mine.dtype, mine.shape) == (other.dtype, other.shape), name
    for name in ("volume", "area", "ndim", "npoints", "nsimplex", "min_bound", "max_bound"):
        assert getattr(ours, name) == pytest.approx(getattr(theirs, name)), name
    assert np.array_equal(ours.vertices, np.roll(theirs.vertices, -theirs.vertices.argmin()))
    assert np.allclose(by_facet(ours, ours.equations), by_facet(theirs, theirs.equations))
    if theirs.good is None:
        assert ours.good is None
    else:
        assert np.array_equal(by_facet(ours, ours.good), by_facet(theirs, theirs.good))


@pytest.mark.parametrize("ndim", [2, 3])
@pytest.mark.parametrize(("scale", "offset"), [(1, 0), (1e-9, 0), (0.1, 5e6)])
def test_a_rotated_grid_is_a_box(scale: float, offset: float, ndim: int) -> None:
    for seed in range(25):
        hull = ConvexHull(turned(grid(10, ndim) * scale, seed) + offset)
        assert len(hull.vertices) == 2**ndim
        assert len(np.unique(hull.equations, axis=0)) == 2 * ndim
        assert hull.volume == pytest.approx((9 * scale) ** ndim, rel=1e-7, abs=0)
        check_closed(hull, 1e-13 * (9 * scale + offset))


def test_triangles_wind_outwards() -> None:
    hull = ConvexHull(turned(grid(3, 3), 0))
    a, b, c = hull.points[hull.simplices.T]
    assert np.allclose(np.cross(b - a, c - a) / 4, hull.equations[:, :3])


@pytest.mark.parametrize(("span", "ndim"), [(2, 3), (1, 3), (0, 3), (1, 2), (0, 2)])
def test_flat_input_raises_unless_it_is_joggled(span: int, ndim: int) -> None:
    for seed in range(10):
        points = turned(grid(5, ndim) * (np.arange(ndim) < span), seed) + seed
        with pytest.raises(scipy.spatial.QhullError, match="flat"):
            ConvexHull(points)
        hull = ConvexHull(points, qhull_options="QJ")
        assert len(hull.vertices) == max(2**span, ndim + 1) and hull.volume < 1e-7
        assert hull.area == pytest.approx(2 * 4**span * (span == ndim - 1), abs=1e-6)
        check_closed(hull, 1e-8)


def test_a_thin_solid_is_not_flat() -> None:
    assert ConvexHull(grid(2, 3) * [1, 1, 1e-13]).volume == pytest.approx(1e-13, abs=1e-20)


def test_a_given_joggle_moves_every_point() -> None:
    hull = ConvexHull(grid(4, 3), qhull_options="QJ0.01")
    assert len(hull.vertices) > 8 and 27 < hull.volume < 3.02**3
    check_closed(hull, 0.02)


@pytest.mark.parametrize("ndim", [2, 3])
@pytest.mark.parametrize("options", ["Qc", "Qi", "Qc Qi"])
def test_coplanar_points_are_scipys(options: str, ndim: int) -> None:
    points = turned(grid(4, ndim), 0)
    hull = ConvexHull(points, qhull_options=options)
    rows, facets, corners = hull.coplanar.T
    theirs = scipy.spatial.ConvexHull(points, qhull_options=options).coplanar
    assert rows.tolist() == sorted(theirs[:, 0])
    assert (hull.simplices[facets] == corners[:, None]).any(axis=1).all()
    heights = (points[rows] * hull.equations[facets, :-1]).sum(axis=1) + hull.equations[facets, -1]
    assert set(heights.round(9)) <= {0, -1}


def test_points_are_added_until_it_is_closed() -> None:
    points = np.random.default_rng(2).normal(size=(90, 3))
    hull = ConvexHull(points[:9], incremental=True)
    first = hull.volume
    with pytest.raises(ValueError, match="point 9 "):
        hull.add_points([[np.nan, 0, 0]])
    assert (hull.npoints, hull.volume) == (9, first)
    hull = pickle.loads(pickle.dumps(hull))
    hull.add_points(points[9:])
    for name in ARRAYS:
        assert np.array_equal(getattr(hull, name), getattr(ConvexHull(points), name))
    hull.close()
    with pytest.raises(RuntimeError, match="closed"):
        hull.add_points(points)


@pytest.mark.parametrize(
    ("points", "options", "kind", "message"),
    [
        (np.eye(5, 4), None, ValueError, "2D and 3D only"),
        (np.zeros((5, 1)), None, ValueError, r"\(5, 1\)"),
        (np.zeros((0, 3)), None, ValueError, "No points"),
        (np.ma.array(grid(2, 2)), None, ValueError, "masked"),
        ([[0, 0], [np.nan, 1]], None, ValueError, "NaN"),
        (np.eye(3), "QJ", QhullError, "not enough points"),
        (grid(2, 3), "QG8", QhullError, "names no point"),
        *[(grid(2, 3), word, QhullError, word) for word in ("QR0", "Qbb", "E0.1", "Qb2:0B2:0")],
    ],
)
def test_refusals(points: Any, options: str | None, kind: type[Exception], message: str) -> None:
    with pytest.raises(kind, match=message):
        ConvexHull(points, qhull_options=options)
