"""Times hull3d beside SciPy in one run. Install a release build first."""

from typing import Any

import numpy as np
import scipy.spatial
from timing import Work, compare

import hull3d
import hull3d.scipy

RNG = np.random.default_rng(0)


def ball(count: int) -> Any:
    points = RNG.normal(size=(count, 3))
    return points * (RNG.random(count) ** (1 / 3) / np.linalg.norm(points, axis=1))[:, None]


def hull_each(kind: Any, clouds: Any) -> Work:
    return lambda: [(h.vertices, h.simplices, h.volume) for h in map(kind, clouds)]


def main() -> None:
    print("| work | SciPy, ms | hull3d, ms | ratio |\n|---|--:|--:|--:|")
    for name, clouds in {
        "a million points in a ball": [ball(10**6)],
        "a million points in a square, 2D": [RNG.random((10**6, 2))],
        "100 points in a ball, 1,000 times": ball(10**5).reshape(-1, 100, 3),
    }.items():
        kinds = scipy.spatial.ConvexHull, hull3d.scipy.ConvexHull
        compare(name, *(hull_each(kind, clouds) for kind in kinds))

    points, queries = ball(1000), RNG.uniform(-1, 1, (10**6, 3))
    mesh, hull = scipy.spatial.Delaunay(points), hull3d.convex_hull(points)
    compare(
        "`contains` on a million queries, against `Delaunay.find_simplex`",
        lambda: mesh.find_simplex(queries) >= 0,
        lambda: hull.contains(queries),
    )

    crowns, labels = ball(10**6), np.arange(10_000).repeat(100)
    compare(
        "`grouped` on 10,000 groups of 100, against a loop",
        hull_each(scipy.spatial.ConvexHull, crowns.reshape(-1, 100, 3)),
        lambda: hull3d.grouped(crowns, labels),
    )


if __name__ == "__main__":
    main()
