"""Qhull's option string."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from ._error import QhullError

# These steer how Qhull searches, what it checks or what it prints, and leave SciPy's result alone.
# SciPy always passes Qt.
_WITHOUT_EFFECT = frozenset(
    ("Qt", "Qx", "Qs", "Q12", "Pp", "Tv", "Tc", "FA", "FS", "Fx", "Fv", "i", "n", "o", "p", "s")
)
_FLAGS = {"QJ": "joggles", "QbB": "scales", "Qc": "lists_coplanar", "Qi": "lists_interior"}


@dataclass(frozen=True)
class Options:
    joggles: bool = False
    # QJn: how far every point is moved, flat or not.
    joggle: float = 0.0
    scales: bool = False
    lists_coplanar: bool = False
    lists_interior: bool = False
    # QGn: the point that is left out, and looks at the facets.
    eye: int | None = None
    # QG-n: the good facets are those that it cannot see.
    prefers_hidden: bool = False


@lru_cache(maxsize=64)
def parse(text: str | None) -> Options:
    """What `text` asks for. Raises `QhullError` for an option that cannot be honoured."""
    if not isinstance(text, str | None):
        raise TypeError(f"qhull_options must be a string, not {type(text).__name__}")
    options = Options()
    for word in (text or "").split():
        if word in _FLAGS:
            options = replace(options, **{_FLAGS[word]: True})
        elif eye := re.fullmatch(r"QG(-?)([0-9]{1,18})", word):
            options = replace(options, eye=int(eye[2]), prefers_hidden=bool(eye[1]))
        elif re.fullmatch(r"QJ([0-9]{1,20}\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,2})?", word):
            options = replace(options, joggles=True, joggle=float(word[2:]))
        elif word not in _WITHOUT_EFFECT:
            known = ", ".join([*_FLAGS, "QJn", "QGn", "QG-n", *sorted(_WITHOUT_EFFECT)])
            raise QhullError(f"hull3d cannot honour the Qhull option {word!r}; it knows {known}")
    return options
