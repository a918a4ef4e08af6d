"""Points from files."""

import os
from collections.abc import Iterable
from dataclasses import dataclass

from . import _native
from ._arrays import Floats
from ._warning import warn


@dataclass(frozen=True)
class ReadOptions:
    """The options of `read`, with lists spelt as the command takes them."""

    format: str | None = None
    columns: str | None = None
    classes: str | None = None
    transpose: bool = False
    keep_withheld: bool = False
    skip_invalid: bool = False

    @classmethod
    def of(
        cls,
        format: str | None = None,
        columns: Iterable[str | int] | None = None,
        classes: Iterable[int] | int | None = None,
        transpose: bool = False,
        keep_withheld: bool = False,
        skip_invalid: bool = False,
    ) -> "ReadOptions":
        if columns is not None and not isinstance(columns, str):
            columns = ",".join(_column(column) for column in columns)
        listed = classes if classes is None or isinstance(classes, str) else _joined(classes)
        flags = bool(transpose), bool(keep_withheld), bool(skip_invalid)
        return cls(format, columns, listed, *flags)


def _column(column: str | int) -> str:
    if isinstance(column, str):
        return column
    if column < 0:
        raise ValueError(f"columns are counted from 0, so there is no column {column}")
    return str(column + 1)


def _joined(classes: Iterable[int] | int) -> str:
    return ",".join(map(str, classes)) if isinstance(classes, Iterable) else str(classes)


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    columns: Iterable[str | int] | None = None,
    classes: Iterable[int] | int | None = None,
    transpose: bool = False,
    keep_withheld: bool = False,
    skip_invalid: bool = False,
) -> Floats:
    """The points of a file in any format that the command reads, with shape (n, 3).

    Args:
        format: Such as "csv" or "laz". By default the name and the content tell.
        columns: Those of x, y and z, each a name or a position from 0.
        classes: The classes of LAS points to read, such as (2, 6), or to leave out: (-7, -18).
        transpose: Whether the file has a point in each column.
        keep_withheld: Whether to read the LAS points that are flagged as withheld.
        skip_invalid: Whether to pass over bad rows, with a warning.

    Raises `OSError` if the file cannot be read, and `ValueError`, with the line or byte, if it is
    malformed. The reader's doubts are each a `HullWarning`.
    """
    options = ReadOptions.of(format, columns, classes, transpose, keep_withheld, skip_invalid)
    points, doubts = _native.read(path, options)
    warn(doubts)
    return points
