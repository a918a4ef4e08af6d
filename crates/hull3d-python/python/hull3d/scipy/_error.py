"""SciPy's own exception where there is one, so that either name catches the errors of both."""

__all__ = ["QhullError"]

try:
    from scipy.spatial import QhullError
except ImportError:

    class QhullError(RuntimeError):  # type: ignore[no-redef]
        """The points are too few or flat, or an option cannot be honoured."""
