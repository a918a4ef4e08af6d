"""`convex_hull`, and what a `Hull` answers."""

import copy
import doctest
import itertools
import pickle
import tracemalloc
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

import hull3d

CUBE = np.array([*itertools.product((0.0, 2.0), repeat=3), (1, 1, 1)])
TRIANGLE = [[0, 0], [0, 3], [1, 1], [4, 0], [2, 0]]


def cloud(count: int, ndim: int = 3) -> Any:
    return np.random.default_rng(count).normal(size=(count, ndim))


def unaligned(points: Any) -> Any:
    return np.frombuffer(b"\0" + points.tobytes(), np.float64, offset=1).reshape(points.shape)


def test_a_cube_has_square_faces_and_its_measures() -> None:
    hull = hull3d.convex_hull(CUBE)
    assert (hull.dimension, hull.ndim, hull.point_count) == (3, 3, 9)
    assert (hull.volume, hull.area) == (8, 24)
    assert hull.vertices.tolist() == list(range(8))
    assert np.array_equal(hull.coordinates, CUBE[:8])
    assert (len(hull.faces), hull.faces[0].tolist()) == (6, [0, 1, 3, 2])
    assert np.linalg.det(CUBE[hull.triangles]).sum() / 6 == pytest.approx(8)
    for face, plane in zip(hull.faces, hull.planes, strict=True):
        assert (CUBE[face] @ plane[:3] == plane[3]).all() and CUBE[8] @ plane[:3] < plane[3]
    assert np.array_equal(np.asarray(hull.centroid), [1, 1, 1])
    assert np.array_equal(np.asarray(hull.bounds), [[0, 0, 0], [2, 2, 2]])
    assert np.allclose(np.asarray(hull.inertia), np.eye(3) * 2 / 3)


def test_the_plane_has_its_own_inside() -> None:
    hull = hull3d.convex_hull(TRIANGLE)
    assert (hull.dimension, hull.area, hull.perimeter, hull.volume) == (2, 6, 12, 0)
    assert hull.vertices.tolist() == [0, 3, 1]
    assert [face.tolist() for face in hull.faces] == [[0, 3], [3, 1], [1, 0]]
    assert hull.triangles.tolist() == [[0, 3, 1]]
    assert np.allclose(hull.planes, np.array([[0, -1, 0], [0.6, 0.8, 2.4], [-1, 0, 0]]))
    queries: Any = [[1, 1], [2, 1.5], [-3, -4]]
    assert hull.locate(queries).tolist() == [-1, 0, 1]
    assert hull.signed_distance(queries).tolist() == pytest.approx([-1, 0, 5])


@pytest.mark.parametrize("count", [3, 4, 5, 40])
def test_each_edge_has_its_line(count: int) -> None:
    angles = np.random.default_rng(count).uniform(0, 2 * np.pi, count)
    points = np.column_stack([np.cos(angles), np.sin(angles)]) + 5
    hull = hull3d.convex_hull(points)
    assert len(hull.faces) == count
    for edge, line in zip(hull.faces, hull.planes, strict=True):
        assert np.allclose(points[edge] @ line[:2], line[2]) and np.hypot(*line[:2]) > 0.99
        assert (points @ line[:2] <= line[2] + 1e-12).all()


@pytest.mark.parametrize("ndim", [2, 3])
@pytest.mark.parametrize("count", [0, 1, 2, 3])
def test_a_few_points_answer_everything(count: int, ndim: int) -> None:
    points = cloud(count, ndim)
    hull = hull3d.convex_hull(points)
    assert (hull.dimension, hull.volume) == (count - 1, 0)
    assert hull.coordinates.shape == (count, ndim)
    assert hull.planes.shape == (len(hull.faces), ndim + 1)
    assert hull.triangles.shape == (count // 3, 3)
    assert hull.contains(points).all() and not hull.contains([9] * ndim)
    assert pickle.loads(pickle.dumps(hull)) == hull
    assert f"{count} vertices" in repr(hull)


FORMS: dict[str, Callable[[Any], Any]] = {
    "list": lambda points: points.tolist(),
    "fortran": np.asfortranarray,
    "fortran32": lambda points: np.asfortranarray(points, np.float32),
    "strided": lambda points: np.repeat(points, 2, axis=1)[:, ::2],
    "reversed": lambda points: points[::-1].copy()[::-1],
    "unaligned": unaligned,
    "unmasked": np.ma.array,
    "frame": pd.DataFrame,
    "nullable frame": lambda points: pd.DataFrame(points).astype("Int64"),
    "fractions": lambda points: [[Fraction(x) for x in point] for point in points],
}
for dtype in ("f2", "f4", ">f8", "g", "i1", "u2", "i4", "i8", "u8"):
    FORMS[dtype] = lambda points, dtype=dtype: points.astype(dtype)  # type: ignore[misc]


@pytest.mark.parametrize("ndim", [2, 3])
@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_the_same_points_has_the_same_hull(form: str, ndim: int) -> None:
    for count in (1, 2, 3, 9000):
        points = (cloud(count, ndim) * 12 + 60).round()
        hull, given = hull3d.convex_hull(points), FORMS[form](points)
        assert hull3d.convex_hull(given) == hull
        assert hull.contains(given).all()


@pytest.mark.parametrize("order", ["C", "F"])
@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_contiguous_floats_are_not_copied(dtype: Any, order: Any) -> None:
    points = cloud(100_000).astype(dtype, order=order)
    tracemalloc.start()
    hull3d.convex_hull(points)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < points.nbytes / 20


@pytest.mark.parametrize("ndim", [2, 3])
@pytest.mark.parametrize("algorithm", hull3d.ALGORITHMS)
def test_all_algorithms_agree(algorithm: str, ndim: int) -> None:
    points = cloud(500, ndim)
    assert hull3d.convex_hull(points, algorithm=algorithm) == hull3d.convex_hull(points)


@pytest.mark.parametrize(
    ("points", "kind", "message"),
    [
        ([[0, 0, 0], [1, np.nan, 0]], ValueError, "point 1 .* NaN"),
        ([[0, 0], [1, 1], [np.inf, 0]], ValueError, "point 2 .* infinite"),
        ([[0, 0, 0], [1, 1]], ValueError, "row 1 .* length 2"),
        ([[0, 0], [1, 10**400]], ValueError, "row 1"),
        (pd.DataFrame({"x": [0, 1], "y": [0, "a"]}), ValueError, "row 1"),
        (np.ma.masked_equal([[0, 0], [1, 5]], 5), ValueError, "row 1 .* masked"),
        (np.zeros((3, 10)), ValueError, r"not \(3, 10\); transpose"),
        (np.zeros(3), ValueError, r"not \(3,\)"),
        (np.zeros((4, 3), complex), TypeError, "complex128"),
        ("scan.laz", TypeError, "real numbers"),
        (None, TypeError, "NoneType"),
    ],
)
def test_bad_points_are_named(points: Any, kind: type[Exception], message: str) -> None:
    with pytest.raises(kind, match=message):
        hull3d.convex_hull(points)


def test_bad_options_are_named() -> None:
    hull = hull3d.convex_hull(CUBE)
    queries = np.zeros((70_000, 3))
    queries[-1] = np.nan
    calls: dict[str, Callable[[], object]] = {
        "choose from auto": lambda: hull3d.convex_hull(CUBE, algorithm="qhull"),
        "query point 69999": lambda: hull.contains(queries),
        r"\(n, 3\), not \(5, 2\)": lambda: hull.contains(TRIANGLE),
        "tolerance must": lambda: hull.contains([], -1),
        "at least 4 faces": lambda: hull.approximate(max_faces=3),
        "max_vertices must": lambda: hull.approximate(max_vertices=-1),
        "is empty": lambda: hull3d.convex_hull([]).distance([0, 0, 0]),
    }
    for message, call in calls.items():
        with pytest.raises(ValueError, match=message):
            call()


@pytest.mark.parametrize("value", [2**53 + 1, 2**63 - 1, 2**64 - 1, 2**64 + 1])
def test_rounding_the_input_is_a_warning(value: int) -> None:
    with pytest.warns(hull3d.HullWarning, match="row 1") as caught:
        hull3d.convex_hull(np.array([[0, 2**60], [0, value]], np.min_scalar_type(value)))
    assert caught[0].filename == __file__


def test_queries_keep_their_shape_and_heed_the_tolerance() -> None:
    hull = hull3d.convex_hull(CUBE)
    queries: Any = [[1, 1, 0.5], [2, 1, 1], [np.nextafter(2, 3), 1, 1], [5, 6, 1]]
    assert hull.contains(queries).tolist() == [True, True, False, False]
    assert hull.contains(queries, tolerance=1e-9).tolist() == [True, True, True, False]
    assert hull.signed_distance(queries).tolist() == pytest.approx([-0.5, 0, 0, 5])
    assert hull.distance(queries).tolist() == pytest.approx([0, 0, 0, 5])
    assert hull.contains([1, 1, 1]) and hull.contains([1, 1, 1]).shape == ()
    assert hull.contains(np.zeros((4, 5, 3))).shape == (4, 5)
    many = cloud(70_000) + 1
    assert np.array_equal(hull.contains(many), (abs(many - 1) <= 1).all(axis=1))


@pytest.mark.parametrize("ndim", [2, 3])
def test_an_approximation_keeps_its_budget_and_reports_its_error(ndim: int) -> None:
    points = cloud(2000, ndim)
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    simple = hull3d.convex_hull(points).approximate(max_faces=64)
    assert 60 <= len(simple.faces) == len(simple.planes) <= 64
    assert simple.distance(points).max() == pytest.approx(simple.error)
    assert pickle.loads(pickle.dumps(simple)) == simple


def test_an_approximation_is_not_approximated_again() -> None:
    simpler = hull3d.convex_hull(np.eye(3)).approximate()
    with pytest.raises(TypeError, match="the exact hull"):
        simpler.approximate()


@pytest.mark.parametrize("offset", [0, 2**22])
def test_many_queries_of_a_long_rectangle_are_exact(offset: int) -> None:
    hull = hull3d.convex_hull(np.array([[0, 0], [900, 0], [900, 8], [0, 8]]) + offset)
    queries = np.random.default_rng(0).integers(-4, [905, 13], (50_000, 2))
    beyond = np.maximum(-queries, queries - [900, 8])
    distance = np.hypot(*beyond.clip(0).T) + beyond.max(axis=1).clip(max=0)
    for tolerance in (0, 2):
        expected = np.sign(distance) * (abs(distance) > tolerance)
        assert np.array_equal(hull.locate(queries + offset, tolerance), expected)


def test_the_public_names() -> None:
    for module in (hull3d, hull3d.dask, hull3d.scipy):
        public = {name for name in vars(module) if not name.startswith("_")}
        assert public <= {*module.__all__, "dask", "scipy"}


def test_a_thin_hull_is_thickened() -> None:
    plate = hull3d.convex_hull(CUBE * [1, 1, 0]).approximate(min_thickness=0.5)
    assert plate.is_thickened and plate.volume == pytest.approx(2)


@pytest.mark.parametrize("ndim", [2, 3])
def test_a_stream_equals_one_call(ndim: int) -> None:
    points = cloud(5000, ndim)
    first, second = hull3d.Accumulator(), hull3d.Accumulator()
    first.push([])
    first.push(points[:10])
    assert first.hull() == hull3d.convex_hull(points[:10])
    with pytest.raises(ValueError, match="point 11 "):
        first.push([[99.0] * ndim, [np.nan] * ndim])
    with pytest.raises(ValueError, match="shape"):
        first.push(np.zeros((1, 5 - ndim)))
    second.push(points[10:])
    first.merge(second)
    assert first.hull() == hull3d.convex_hull(points)
    assert second.point_count == 4990


def test_old_pickles_open_and_damaged_ones_do_not() -> None:
    stored = (Path(__file__).parent / "data" / "hulls-1.pickle").read_bytes()
    cube, triangle, simple, stand_in = pickle.loads(stored)
    assert cube == copy.deepcopy(cube) == hull3d.convex_hull(CUBE)
    assert triangle == hull3d.convex_hull(TRIANGLE)
    assert (len(simple.faces), simple.volume, simple.error) == (6, 8, 0)
    stand_in.add_points([[4, 3]])
    assert stand_in.volume == 12
    with pytest.raises(ValueError, match="damaged"):
        pickle.loads(stored.replace(b'"2.0"', b'"3.0"', 1))


@pytest.mark.parametrize("points", [CUBE, TRIANGLE])
def test_a_notebook_gets_a_picture(points: Any) -> None:
    picture = ElementTree.fromstring(hull3d.convex_hull(points)._repr_svg_() or "")
    assert picture.tag.endswith("svg") and len(picture)


@pytest.mark.parametrize("module", [hull3d, hull3d.scipy])
def test_the_docstrings_examples(module: Any) -> None:
    failed, tried = doctest.testmod(module)
    assert tried and not failed
