"""An exact incremental hull, to try `cargo xtask verify --program` on."""

import sys
from fractions import Fraction
from itertools import combinations

points = [[Fraction(float(word)) for word in line.split()] for line in sys.stdin]


def side(a: int, *others: int) -> Fraction:
    """Positive if the fourth point sees the first three counter-clockwise."""
    u, v, w = ([q - p for p, q in zip(points[a], points[b])] for b in others)
    return sum(((u[i - 2] * v[i - 1] - u[i - 1] * v[i - 2]) * w[i] for i in range(3)), Fraction())


a, b, c, d = next(four for four in combinations(range(len(points)), 4) if side(*four))
faces = {(a, b, c), (a, c, b)}
for p in [d, *range(len(points))]:
    seen = {face for face in faces if side(*face, p) > 0}
    edges = {(face[i - 1], face[i]) for face in seen for i in range(3)}
    faces = faces - seen | {(s, t, p) for s, t in edges if (t, s) not in edges}
print("\n".join(f"{a} {b} {c}" for a, b, c in faces))
