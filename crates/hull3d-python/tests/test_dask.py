"""One hull on a cluster of processes, on the loopback address."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import dask.array as da
import numpy as np
import pandas as pd
import pytest
from distributed import Client, LocalCluster

import hull3d
import hull3d.dask

# Rounding makes many equal points, of which the first must stand.
POINTS = np.random.default_rng(0).normal(size=(20_000, 3)).round()


@pytest.fixture(scope="module", autouse=True)
def client() -> Iterator[Any]:
    options = {"n_workers": 2, "threads_per_worker": 1, "processes": True}
    with (
        LocalCluster(host="127.0.0.1", dashboard_address=None, **options) as cluster,
        Client(cluster) as client,
    ):
        yield client


@pytest.mark.parametrize("ndim", [2, 3])
@pytest.mark.parametrize("chunks", [-1, (2000, 1), ((0, 1, 0, 2, 19_997, 0), -1)], ids=str)
def test_an_array_equals_one_call(chunks: Any, ndim: int) -> None:
    points = POINTS[:, :ndim]
    assert hull3d.dask.convex_hull(da.from_array(points, chunks)) == hull3d.convex_hull(points)


@pytest.mark.parametrize("least", [3, 99])
def test_chunks_may_be_of_unknown_size(least: int) -> None:
    array = da.from_array(POINTS.astype(np.float32), (2000, 3))
    expected = hull3d.convex_hull(POINTS[POINTS[:, 0] > least])
    assert hull3d.dask.convex_hull(array[array[:, 0] > least]) == expected


def test_a_bad_point_has_its_row_in_the_whole() -> None:
    points = POINTS.copy()
    points[[12_345, 19_000]] = np.nan
    with pytest.raises(ValueError, match="point 12345 "):
        hull3d.dask.convex_hull(da.from_array(points, (2000, 3)))
    with pytest.raises(ValueError, match=r"\(5, 4\)"):
        hull3d.dask.convex_hull(da.zeros((5, 4)))
    with pytest.raises(TypeError, match="ndarray"):
        hull3d.dask.convex_hull(POINTS)
    with pytest.raises(TypeError, match="DataFrame"):
        hull3d.dask.convex_hull(pd.DataFrame(POINTS, columns=["x", "y", "z"]))


def test_files_equal_one_call_and_a_bad_one_is_named(tmp_path: Path) -> None:
    paths = [tmp_path / f"tile{i}.csv" for i in range(11)]
    for path, tile in zip(paths, np.split(POINTS, [5, 5, *range(100, 900, 100)]), strict=True):
        np.savetxt(path, tile, delimiter=",", header="x,y,z", comments="")
    with pytest.warns(hull3d.HullWarning, match=r"tile1\.csv: there are no points"):
        hull = hull3d.dask.convex_hull(paths, columns=("z", "y", "x"))
    assert hull == hull3d.convex_hull(POINTS[:, ::-1])
    assert hull3d.dask.convex_hull([]).dimension == -1

    bad = {"cut.laz": b"LASF\0\0", "prose.xyz": b"not a point cloud\n", "about.json": b'{"a": 1}'}
    for name, content in bad.items():
        (tmp_path / name).write_bytes(content)
        with pytest.raises(ValueError, match=name):
            hull3d.dask.convex_hull([paths[0], tmp_path / name])
    with pytest.raises(FileNotFoundError, match=r"gone\.laz"):
        hull3d.dask.convex_hull([paths[0], tmp_path / "gone.laz"])


def test_a_worker_is_lost_in_mid_run(tmp_path: Path) -> None:
    mark = tmp_path / "lost"

    def end_worker_once(block: Any, block_id: tuple[int, int]) -> Any:
        if block_id[0] == 20 and not mark.exists():
            mark.touch()
            os._exit(1)
        return block

    array = da.from_array(POINTS, (500, 3)).map_blocks(end_worker_once, meta=POINTS[:0])
    assert hull3d.dask.convex_hull(array) == hull3d.convex_hull(POINTS)
    assert mark.exists()
