"""Times two pieces of work in turn, and prints a row of a table."""

import timeit
from collections.abc import Callable

Work = Callable[[], object]


def compare(name: str, theirs: Work, ours: Work) -> None:
    """Each one's best stands, of as many turns as fit in about two seconds."""
    turns = [[timeit.timeit(work, number=1) for work in (theirs, ours)]]
    while len(turns) < 2 or sum(map(sum, turns)) < 2:
        turns.append([timeit.timeit(work, number=1) for work in (theirs, ours)])
    slow, fast = map(min, zip(*turns, strict=True))
    print(f"| {name} | {slow * 1e3:,.1f} | {fast * 1e3:,.1f} | {slow / fast:.1f} |", flush=True)
