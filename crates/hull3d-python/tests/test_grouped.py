"""Many hulls in one call."""

from typing import Any

import numpy as np
import pandas as pd
import pytest

import hull3d

RNG = np.random.default_rng(0)
# From single points up to groups of hundreds.
CODES = RNG.geometric(0.05, 9000)
LABELS: list[Any] = [CODES - 9, CODES / 2, CODES > 9, pd.Series(CODES.astype(str))]
LABELS += [pd.Categorical(CODES), *(CODES.astype(kind) for kind in ("u8", "str", "datetime64[D]"))]


@pytest.mark.parametrize("ndim", [2, 3])
@pytest.mark.parametrize("labels", LABELS, ids=lambda labels: str(labels.dtype))
def test_each_row_equals_its_own_call(labels: Any, ndim: int) -> None:
    points, keys = RNG.normal(size=(len(CODES), ndim)), np.asarray(labels)
    rows = hull3d.grouped(points, labels)
    assert list(rows) == ["label", "points", "dimension", "vertices", "volume", "area"]
    assert np.array_equal(rows["label"], np.unique(keys)) and rows["label"].dtype == keys.dtype
    for label, *row in zip(*rows.values(), strict=True):
        hull = hull3d.convex_hull(points[keys == label])
        assert row == [hull.point_count, hull.dimension, len(hull.vertices), hull.volume, hull.area]


def test_no_points_give_no_rows_and_nan_labels_one() -> None:
    assert pd.DataFrame(hull3d.grouped([], [])).shape == (0, 6)
    assert hull3d.grouped(np.eye(3), [np.nan, 1, np.nan])["points"].tolist() == [1, 2]


@pytest.mark.parametrize(
    ("labels", "expected"),
    [
        (["oak", float("nan"), None, "nan"], ["nan", "oak"]),
        (pd.Series(["oak", None, None, "ash"]), ["ash", "oak"]),
        (pd.Series(["oak", None, None, "ash"], dtype="string"), ["ash", "oak"]),
        (pd.Categorical(["oak", None, None, "ash"]), ["ash", "oak"]),
        (pd.Series([2**60 + 1, None, None, 2**60], dtype="Int64"), [2**60, 2**60 + 1]),
        ([(1, "b"), None, None, (1, "a")], [(1, "a"), (1, "b")]),
    ],
)
def test_different_labels_stay_apart_and_missing_ones_come_last(labels: Any, expected: Any) -> None:
    rows = hull3d.grouped(np.eye(4, 3), labels)
    assert (rows["label"].tolist(), rows["points"].tolist()) == ([*expected, None], [1, 1, 2])


def test_errors_name_the_row_or_shape() -> None:
    with pytest.raises(ValueError, match=r"\(3,\), not \(2,\)"):
        hull3d.grouped(np.eye(3), [1, 2])
    with pytest.raises(ValueError, match=r"\(3,\), not \(\)"):
        hull3d.grouped(np.eye(3), "oak")
    with pytest.raises(TypeError, match="row 0 has array"):
        hull3d.grouped(np.eye(3), pd.Series(list(np.eye(3))))
    with pytest.raises(ValueError, match="point 2 "):
        hull3d.grouped([[0.0, 0.0], [1.0, 1.0], [np.nan, 0.0]], [5, 5, 1])
    with pytest.raises(TypeError, match="row 1 has"):
        hull3d.grouped(np.eye(3), ["1", 1, "ash"])
    with pytest.raises(TypeError, match="row 2 has '1'"):
        hull3d.grouped(np.eye(3), [None, 1, "1"])
    with pytest.raises(TypeError, match="row 1 has '1'"):
        hull3d.grouped(np.eye(3), [1, "1", 2])
