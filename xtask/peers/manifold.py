"""Manifold as a contestant. src/protocol.rs describes the exchange."""

import os
import sys
import time

# Manifold starts a thread for each processor it may use, and the contest is on one thread.
if hasattr(os, "sched_setaffinity"):
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})

import numpy
from manifold3d import Manifold

source = sys.stdin.buffer


def read_count():
    return int.from_bytes(source.read(8), sys.byteorder)


def read_cloud():
    cloud = numpy.empty((read_count(), 3))
    source.readinto(cloud.data.cast("B"))
    return cloud


clouds = [read_cloud() for _ in range(read_count())]
print("ready", flush=True)

for _ in source:
    start = time.perf_counter()
    hulls = [Manifold.hull_points(cloud) for cloud in clouds]
    seconds = time.perf_counter() - start
    print(seconds, sum(hull.num_vert() for hull in hulls), flush=True)
    del hulls
