"""`scipy.spatial.ConvexHull` for 2D and 3D, by a change of one import.

>>> from hull3d.scipy import ConvexHull
>>> ConvexHull([[0, 0], [4, 0], [1, 1], [0, 3]]).vertices.tolist()
[0, 1, 3]

It takes Qhull's view of rounding, where `hull3d.convex_hull` is exact. SciPy need not be installed,
and does none of the work.
"""

from ._convex_hull import ConvexHull
from ._error import QhullError

__all__ = ["ConvexHull", "QhullError"]

ConvexHull.__module__ = __name__
