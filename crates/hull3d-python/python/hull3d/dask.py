"""One hull of more points than one machine holds."""

from ._dask import convex_hull

__all__ = ["convex_hull"]

convex_hull.__module__ = __name__
