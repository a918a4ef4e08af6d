"""The package's one category of warning."""

import sys
import warnings
from collections.abc import Iterable
from types import FrameType


class HullWarning(UserWarning):
    """A doubt about an input, or something that a conversion or a file format lost."""


def warn(messages: Iterable[str]) -> None:
    """Issue each message in the name of the first caller outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == "hull3d":
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(message, HullWarning, stacklevel=level)
