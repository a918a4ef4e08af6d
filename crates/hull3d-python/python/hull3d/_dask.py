"""Shards of an array or of files, and the tree that merges their hulls."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

try:
    import dask
    import dask.array
except ImportError as error:
    raise ImportError("hull3d.dask needs Dask: pip install 'hull3d[dask]'") from error

from . import _native
from ._arrays import Floats, Indices, as_points, check_shape
from ._files import ReadOptions
from ._hull import Hull
from ._warning import warn

# Shards that one task merges. More make the tree shallower; fewer keep each task small.
_FAN_IN = 8


def convex_hull(source: Any, **options: Any) -> Hull:
    """The hull of a Dask array of shape (n, 3) or (n, 2), or of a list of files.

    It is computed at once, on the current scheduler. Each chunk or file is hulled where it lies,
    and only vertices travel. The result equals `hull3d.convex_hull` of all the points in order.

    Every worker must find the files under the same paths. `options` are those of `hull3d.read`.
    A file without points gives a warning, and a bad file an error that names it.
    """
    if isinstance(source, dask.array.Array):
        if options:
            raise TypeError(f"only files take options, such as {next(iter(options))}")
        shards = _shards_of_array(source)
    else:
        shards = _shards_of_files(source, ReadOptions.of(**options))
    while len(shards) > 1:
        runs = (shards[start : start + _FAN_IN] for start in range(0, len(shards), _FAN_IN))
        shards = [dask.delayed(_merge)(*run) for run in runs]
    whole: _Shard = shards[0].compute() if shards else _of_chunk([])
    warn(whole.warnings)
    if whole.bad_row is not None:
        raise ValueError(f"point {whole.bad_row} has a coordinate that is NaN or infinite")
    return Hull(_native.Shape(whole.coordinates, "auto").renumbered(whole.count, whole.indices))


def _shards_of_array(array: Any) -> list[Any]:
    check_shape(array.shape, "points")
    # Left to choose, a cluster may shuffle all the points among its workers.
    whole_rows = array.rechunk({1: -1}, method="tasks") if array.numblocks[1] > 1 else array
    # As blocks of the array, the hulls fuse with the tasks that make their points.
    hulls = whole_rows.map_blocks(_of_chunk, dtype=object, meta=np.empty((0, 0), object))
    return list(hulls.to_delayed().ravel())


def _shards_of_files(source: Any, options: ReadOptions) -> list[Any]:
    paths = [source] if isinstance(source, str | os.PathLike) else source
    paths = list(paths) if isinstance(paths, Iterable) else [paths]
    # A table gives the names of its columns.
    is_table = getattr(source, "ndim", 1) != 1
    if is_table or not all(isinstance(path, str | os.PathLike) for path in paths):
        hint = "; call its to_dask_array()" if hasattr(source, "to_dask_array") else ""
        kind = type(source).__name__
        raise TypeError(f"give a Dask array or a list of paths, not this {kind}{hint}")
    # A worker's current folder need not be ours.
    return [dask.delayed(_of_file)(os.path.abspath(path), options) for path in paths]


@dataclass(frozen=True)
class _Shard:
    """What is left of `count` consecutive points: their vertices, by ascending index."""

    count: int
    indices: Indices
    coordinates: Floats
    warnings: tuple[str, ...] = ()
    # Its place in the whole is known only at the root, since chunks' sizes may not be.
    bad_row: int | None = None

    @classmethod
    def of(cls, shape: _native.Shape, warnings: Iterable[str] = ()) -> "_Shard":
        vertices = shape.vertices()
        order = np.argsort(vertices)
        return cls(shape.point_count(), vertices[order], shape.coordinates()[order], (*warnings,))


def _of_chunk(chunk: ArrayLike) -> _Shard:
    points = as_points(chunk)
    try:
        return _Shard.of(_native.Shape(points, "auto"))
    except ValueError:
        bad = np.flatnonzero(~np.isfinite(points).all(axis=1))
        if not len(bad):
            raise
        nothing = np.empty(0, np.int64), np.empty((0, points.shape[1]))
        return _Shard(len(points), *nothing, bad_row=int(bad[0]))


def _of_file(path: str, options: ReadOptions) -> _Shard:
    return _Shard.of(*_native.hull_of_file(path, options))


def _merge(*shards: _Shard) -> _Shard:
    count, indices, bad_row = 0, [], None
    for shard in shards:
        indices.append(shard.indices + count)
        if bad_row is None and shard.bad_row is not None:
            bad_row = shard.bad_row + count
        count += shard.count
    kept = _of_chunk(np.concatenate([shard.coordinates for shard in shards]))
    warnings = tuple(warning for shard in shards for warning in shard.warnings)
    return _Shard(count, np.concatenate(indices)[kept.indices], kept.coordinates, warnings, bad_row)
