"""The tests of `ConvexHull` that ship with the installed SciPy, run on our class."""

from typing import Any

import pytest
from scipy.spatial import _qhull
from scipy.spatial.tests import test_qhull

from hull3d.scipy import ConvexHull

# These compare `good` with a list in the order in which Qhull happened to make the facets.
IN_QHULLS_ORDER = ("test_good2d", "test_good2d_incremental_changes", "test_good3d")


@pytest.fixture(autouse=True)
def stand_in(request: Any, monkeypatch: pytest.MonkeyPatch) -> None:
    def in_our_dimensions(points: Any, *args: Any, **options: Any) -> ConvexHull:
        if points.ndim == 2 and points.shape[1] > 3:
            pytest.skip("more than three dimensions")
        return ConvexHull(points, *args, **options)

    monkeypatch.setattr(_qhull, "ConvexHull", in_our_dimensions)
    if request.node.originalname in IN_QHULLS_ORDER:
        same = test_qhull.assert_equal
        monkeypatch.setattr(test_qhull, "assert_equal", lambda a, b: same(sorted(a), sorted(b)))


TestConvexHull = test_qhull.TestConvexHull
