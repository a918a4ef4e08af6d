"""Times halfspaces, overlaps and boxes beside their peers in one run, on one thread.

Install a release build, scipy, manifold3d and trimesh first. An argument names Jolt's
`convex_hulls.bin`, whose colliders are then used instead of random ones.
"""

import os
import sys
from functools import partial
from typing import Any

import manifold3d
import numpy as np
import scipy.spatial
import trimesh
from timing import compare

import hull3d

RNG = np.random.default_rng(0)


def halfspaces(count: int, spread: float) -> Any:
    """Planes whose distances from the origin lie between 1 and 1 + `spread`."""
    normals = RNG.normal(size=(count, 3))
    normals /= np.linalg.norm(normals, axis=1)[:, None]
    return np.c_[normals, -1 - spread * RNG.random(count)]


def boxes(count: int, axes: list[int]) -> Any:
    """Boxes near the origin, each turned at random about a mix of `axes`."""
    corners = (np.arange(8)[:, None] >> np.arange(3) & 1) - 0.5
    turns = scipy.spatial.transform.Rotation.from_rotvec(2 * RNG.normal(size=(count, 3)) * axes)
    shapes = corners * RNG.uniform(1, 2, (count, 1, 3)) @ turns.as_matrix()
    return shapes + 0.3 * RNG.normal(size=(count, 1, 3))


def colliders() -> list[Any]:
    if len(sys.argv) < 2:
        return [RNG.normal(size=(count, 3)) * [3, 2, 1] for count in RNG.integers(8, 101, 700)]
    words, clouds, start = np.fromfile(sys.argv[1], "<f4"), [], 0
    while start < len(words):
        end = start + 1 + 3 * int(words.view("<u4")[start])
        clouds.append(words[start + 1 : end].reshape(-1, 3).astype(float))
        start = end
    return [cloud for cloud in clouds[::10] if hull3d.convex_hull(cloud).dimension == 3]


def by_scipy(sets: list[Any]) -> object:
    return [scipy.spatial.HalfspaceIntersection(rows, np.zeros(3)).intersections for rows in sets]


def by_hull3d(sets: list[Any]) -> object:
    return [hull3d.intersect_halfspaces(rows).coordinates for rows in sets]


def by_manifold(first: list[Any], second: list[Any]) -> object:
    return [(a ^ b).volume() for a, b in zip(first, second, strict=True)]


def main() -> None:
    os.environ["RAYON_NUM_THREADS"] = "1"
    print("| work | peer, ms | hull3d, ms | ratio |\n|---|--:|--:|--:|")
    for kind, spread in (("all essential", 0), ("most redundant", 1)):
        for count in (100, 1000, 10_000, 100_000):
            sets = [halfspaces(count, spread) for _ in range(max(1, 10_000 // count))]
            name = f"{len(sets)} times {count:,} halfspaces, {kind}, against SciPy"
            compare(name, partial(by_scipy, sets), partial(by_hull3d, sets))

    for kind, axes in (("any axis", [1, 1, 1]), ("z", [0, 0, 1])):
        pairs = boxes(1000, axes), boxes(1000, axes)
        theirs = [[manifold3d.Manifold.hull_points(box) for box in side] for side in pairs]
        ours = [[hull3d.convex_hull(box) for box in side] for side in pairs]
        name = f"1,000 pairs of boxes turned about {kind}, against Manifold"
        compare(name, partial(by_manifold, *theirs), partial(hull3d.overlaps, *ours))

    clouds = colliders()
    compare(
        f"the boxes of {len(clouds)} colliders, hulls included, against trimesh",
        lambda: [trimesh.bounds.oriented_bounds(cloud) for cloud in clouds],
        lambda: [hull3d.convex_hull(cloud).oriented_box for cloud in clouds],
    )


if __name__ == "__main__":
    main()
