"""The exact convex hull of any finite points, in the plane or in space.

>>> import hull3d
>>> hull = hull3d.convex_hull([[0, 0, 0], [6, 0, 0], [1, 1, 1], [0, 6, 0], [0, 0, 6]])
>>> hull.vertices.tolist(), hull.volume
([0, 1, 3, 4], 36.0)

`hull3d.scipy` stands in for `scipy.spatial.ConvexHull`, and `hull3d.dask` spreads one hull over a
cluster.
"""

from importlib import import_module as _import_module
from types import ModuleType as _ModuleType

from ._accumulator import Accumulator
from ._files import read
from ._fit import Diameter, OrientedBox, Width
from ._grouped import grouped
from ._hull import Approximation, Hull, convex_hull
from ._native import ALGORITHMS
from ._native import VERSION as __version__
from ._region import (
    Intersection,
    Overlap,
    Region,
    UnboundedError,
    intersect_halfspaces,
    overlap,
    overlaps,
)
from ._warning import HullWarning

__all__ = [
    "ALGORITHMS",
    "Accumulator",
    "Approximation",
    "Diameter",
    "Hull",
    "HullWarning",
    "Intersection",
    "OrientedBox",
    "Overlap",
    "Region",
    "UnboundedError",
    "Width",
    "__version__",
    "convex_hull",
    "grouped",
    "intersect_halfspaces",
    "overlap",
    "overlaps",
    "read",
]

# Pickles name these, and must outlive any move between private modules.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__


def __getattr__(name: str) -> _ModuleType:
    """Import on first use the two modules that are slow to load."""
    if name in ("dask", "scipy"):
        return _import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
