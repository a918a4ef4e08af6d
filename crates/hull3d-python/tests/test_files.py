"""`read` and `save`."""

from pathlib import Path
from typing import Any

import numpy as np
import pytest

import hull3d

HULL = hull3d.convex_hull(np.random.default_rng(0).normal(size=(200, 3)).astype(np.float32))


@pytest.mark.parametrize("name", ["obj", "off", "ply", "stl", "glb", "json", "npy", "csv.gz"])
def test_what_is_saved_reads_back(name: str, tmp_path: Path) -> None:
    for hull in (HULL, HULL.approximate(max_vertices=8)):
        hull.save(path := tmp_path / f"hull.{name}")
        found = np.unique(hull3d.read(path), axis=0)
        assert np.array_equal(found, np.unique(hull.coordinates, axis=0))


def test_a_failed_save_keeps_the_old_file(tmp_path: Path) -> None:
    (path := tmp_path / "old.stl").write_text("old")
    with pytest.raises(ValueError, match=r"old\.stl"):
        hull3d.convex_hull([[0, 0, 0]]).save(path)
    with pytest.raises(ValueError, match="choose from json"):
        HULL.save(path, "dwg")
    with pytest.raises(FileNotFoundError, match="nowhere"):
        HULL.save(tmp_path / "nowhere" / "hull.obj")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_what_a_format_loses_is_a_warning(tmp_path: Path) -> None:
    with pytest.warns(hull3d.HullWarning, match=r"far\.stl"):
        hull3d.convex_hull(HULL.coordinates + 5e6).save(tmp_path / "far.stl")


def test_a_bad_row_is_named_or_skipped(tmp_path: Path) -> None:
    (path := tmp_path / "log.csv").write_text("t,a,b,c\n9,1,2,3\n9,4,,6\n9,7,8,9\n")
    with pytest.raises(ValueError, match=r"columns=\("):
        hull3d.read(path)
    with pytest.raises(ValueError, match=r"log\.csv, line 3: .*skip_invalid=True"):
        hull3d.read(path, columns=("a", "b", "c"))
    with pytest.warns(hull3d.HullWarning, match="skipped 1 .* line 3"):
        points = hull3d.read(path, columns=(3, "b", 1), skip_invalid=True)
    assert points.tolist() == [[3, 2, 1], [9, 8, 7]]


def test_the_readers_doubts_are_warnings(tmp_path: Path) -> None:
    (path := tmp_path / "flat.csv").write_text("x,y\n1,2\n3,4\n")
    with pytest.warns(hull3d.HullWarning, match=r"flat\.csv: .*only two axes"):
        assert hull3d.read(path).tolist() == [[1, 2, 0], [3, 4, 0]]


def test_a_missing_file_is_pythons_own_error(tmp_path: Path) -> None:
    with pytest.raises(FileNotFoundError) as caught:
        hull3d.read(tmp_path / "none.laz")
    assert caught.value.filename == str(tmp_path / "none.laz")


@pytest.mark.parametrize("classes", [2, np.uint8(2), (2, 6), np.array([-7, -18])], ids=repr)
def test_classes_are_one_number_or_several(classes: Any, tmp_path: Path) -> None:
    (path := tmp_path / "one.xyz").write_text("1 2 3\n")
    with pytest.warns(hull3d.HullWarning, match="has no classes"):
        assert hull3d.read(path, classes=classes).tolist() == [[1, 2, 3]]
