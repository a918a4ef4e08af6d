"""What comes after the hull: halfspaces, overlap, enclosures and boxes."""

import itertools
import pickle
from pathlib import Path

import numpy as np
import pytest
import scipy.spatial

import hull3d

CUBE = np.array(list(itertools.product((0.0, 2.0), repeat=3)))
WALLS = np.c_[np.r_[np.eye(3), -np.eye(3)], [-2, -2, -2, 0, 0, 0]]
TURN = scipy.spatial.transform.Rotation.from_rotvec([0.3, 0.5, 0.7]).as_matrix()


@pytest.mark.parametrize("ndim", [2, 3])
def test_halfspaces_agree_with_scipy(ndim: int) -> None:
    rng = np.random.default_rng(0)
    rows = np.c_[rng.normal(size=(300, ndim)), -1 - rng.random(300)]
    theirs = scipy.spatial.HalfspaceIntersection(rows, np.zeros(ndim))
    ours = hull3d.intersect_halfspaces(np.asfortranarray(rows))
    assert ours.coordinates == pytest.approx(np.array(sorted(theirs.intersections.tolist())))
    assert ours.essential.tolist() == sorted(theirs.dual_vertices)
    assert sorted([*ours.essential, *ours.redundant]) == list(range(300))
    assert (ours.volume, ours.area) == pytest.approx((ours.hull.volume, ours.hull.area))


def test_flat_empty_and_endless_regions() -> None:
    flat = hull3d.intersect_halfspaces([*WALLS, [0, 0, 1, 0]])
    assert (flat.dimension, flat.area, flat.redundant.tolist()) == (2, 4, [2])
    empty = hull3d.intersect_halfspaces([*WALLS, [0, 0, 1, 1]])
    assert (empty.dimension, empty.volume, empty.essential.tolist()) == (-1, 0, [5, 6])
    assert empty.coordinates.shape == (0, 3) and empty.faces == ()
    with pytest.raises(hull3d.UnboundedError, match=r"direction \(1.0, 0.0, 0.0\)") as caught:
        hull3d.intersect_halfspaces(WALLS[1:])
    assert pickle.loads(pickle.dumps(caught.value)).direction.tolist() == [1, 0, 0]
    with pytest.raises(hull3d.UnboundedError):
        hull3d.intersect_halfspaces([])
    with pytest.raises(ValueError, match="halfspace 6 has"):
        hull3d.intersect_halfspaces([*WALLS, [0, 0, 1, np.nan]])
    with pytest.raises(ValueError, match=r"\(n, 4\) or \(n, 3\), not \(4, 6\); transpose"):
        hull3d.intersect_halfspaces(WALLS.T)


def test_boxes_are_scored_in_pairs_or_each_with_each() -> None:
    boxes = np.array([CUBE + np.array([x, 0, 0]) for x in (0, 1, 2, 3)])
    scores = hull3d.overlaps(boxes[:1], boxes, outer=True)
    assert scores["iou"].tolist() == [[1, 1 / 3, 0, 0]]
    assert scores["meets"].tolist() == [[True, True, True, False]]
    assert hull3d.overlaps(boxes @ TURN, boxes @ TURN)["iou"].tolist() == [1] * 4
    assert hull3d.overlaps([], boxes, outer=True)["volume"].shape == (0, 4)

    one = hull3d.overlap(hull3d.convex_hull(boxes[0]), boxes[1])
    assert (one.meets, one.volume, one.iou, len(one.faces)) == (True, 4, 1 / 3, 6)
    assert hull3d.overlap(boxes[0, :, :2], boxes[1, :, :2]).iou == 1 / 3
    with pytest.raises(ValueError, match="outer=True"):
        hull3d.overlaps(boxes[:1], boxes)
    with pytest.raises(ValueError, match="cannot be mixed"):
        hull3d.overlap(CUBE, CUBE[:, :2])
    with pytest.raises(ValueError, match=r"second\[1\]: point 0"):
        hull3d.overlaps([CUBE, CUBE], [CUBE, CUBE * np.nan])


def test_stored_regions_open() -> None:
    stored = (Path(__file__).parent / "data" / "shapes-1.pickle").read_bytes()
    region, common, around, box, diameter, width = pickle.loads(stored)
    assert (region.volume, region.essential.size, len(region.faces)) == (8, 6, 6)
    assert (common.iou, around.has_new_vertices) == (1, True)
    assert (box.volume, diameter.indices.tolist(), width.length) == (8, [0, 7], 2)


@pytest.mark.parametrize("ndim", [2, 3])
@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_an_enclosure_holds_every_point(ndim: int, dtype: type) -> None:
    points = np.random.default_rng(0).normal(size=(500, ndim))
    hull = hull3d.convex_hull(points)
    around = hull.approximate(max_vertices=6, enclose=True, dtype=dtype)
    assert len(around.vertices) <= 6 and around.has_new_vertices and not around.is_thickened
    assert hull3d.convex_hull(around.coordinates.astype(dtype)).contains(points).all()
    assert around.error == pytest.approx(hull.distance(around.coordinates).max())
    with pytest.raises(ValueError, match="dtype"):
        hull.approximate(dtype=np.float32)


@pytest.mark.parametrize("angle", [0.0, 0.4, 2.0, -1.0])
@pytest.mark.parametrize("ndim", [2, 3])
def test_the_box_diameter_and_width_of_a_cuboid(ndim: int, angle: float) -> None:
    extents = np.array([6.0, 4.0, 2.0])[:ndim]
    turn = [[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]] if ndim == 2 else TURN
    points = (CUBE[:, :ndim] * extents / 2) @ turn
    hull = hull3d.convex_hull(points)
    box = hull.oriented_box
    assert box.extents == pytest.approx(extents) and np.linalg.det(box.axes) == pytest.approx(1)
    bits = np.arange(2**ndim)[:, None] >> np.arange(ndim) & 1
    assert box.corners == pytest.approx(box.center + (bits - 0.5) * box.extents @ box.axes)
    assert hull.diameter.length == pytest.approx(np.linalg.norm(extents))
    assert hull.width.length == pytest.approx(np.ptp(points @ hull.width.direction))
    assert hull.width.length == pytest.approx(extents[-1])


@pytest.mark.parametrize("ndim", [2, 3])
@pytest.mark.parametrize("count", [0, 1, 2])
def test_fits_of_fewer_dimensions(ndim: int, count: int) -> None:
    hull = hull3d.convex_hull(np.eye(ndim)[:count])
    if count == 0:
        assert (hull.oriented_box, hull.diameter, hull.width) == (None, None, None)
        return
    assert hull.oriented_box.extents[0] == pytest.approx(hull.diameter.length)
    assert np.linalg.det(hull.oriented_box.axes) == pytest.approx(1)
    assert (hull.width.length, np.linalg.norm(hull.width.direction)) == pytest.approx((0, 1))
