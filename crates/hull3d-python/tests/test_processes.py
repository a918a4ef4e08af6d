"""Threads, forks, signals, and the packages that may be absent."""

import os
import subprocess
import sys
import textwrap
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import hull3d

posix = pytest.mark.skipif(os.name != "posix", reason="needs fork, signals and named pipes")


def output_of(script: str, folder: Path) -> str:
    command = [sys.executable, "-c", "import numpy as np, hull3d\n" + textwrap.dedent(script)]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


@posix
def test_a_forked_child_has_threads_of_its_own(tmp_path: Path) -> None:
    script = """
        import multiprocessing, os, pickle
        points = np.random.default_rng(0).normal(size=(200_000, 3))

        def work(count):
            part, name = points[:count], f"{os.getpid()}.xyz"
            hull = hull3d.convex_hull(part)
            hull.save(name)
            rows = hull3d.grouped(part, np.arange(count) % 7)
            divided = hull3d.convex_hull(part[:5000], algorithm="divide")
            inside = int(hull.approximate(max_faces=9).contains(part).sum())
            return hull, divided, rows["volume"].tolist(), inside, hull3d.read(name).tolist()

        counts = [100, 1023, 200_000]
        expected = list(map(work, counts))
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print(pool.map_async(work, counts).get(200) == expected)
    """
    assert output_of(script, tmp_path) == "True"


@posix
def test_ctrl_c_stops_an_endless_read(tmp_path: Path) -> None:
    # The writer is a Python thread, so nothing is read unless the GIL is free.
    script = """
        import os, signal, threading
        signal.signal(signal.SIGINT, signal.default_int_handler)
        os.mkfifo("endless.xyz")

        def write():
            with open("endless.xyz", "wb", buffering=0) as pipe:
                for turn in range(10_000):
                    pipe.write(b"1.5 2.5 3.5\\n" * 10_000)
                    if turn == 50:
                        os.kill(os.getpid(), signal.SIGINT)
            print("written to the end")

        threading.Thread(target=write, daemon=True).start()
        try:
            hull3d.read("endless.xyz")
        except KeyboardInterrupt:
            after = hull3d.convex_hull(np.eye(3).repeat(1000, axis=0))
            print("stopped", after.dimension, flush=True)
            os._exit(0)
    """
    assert output_of(script, tmp_path) == "stopped 2"


@posix
def test_ctrl_c_stops_a_batch_before_its_end(tmp_path: Path) -> None:
    # The queries' pages get memory only when they are read, so page faults count the work done.
    script = """
        import mmap, resource, signal
        hull = hull3d.convex_hull(np.random.default_rng(0).normal(size=(999, 3)) + 9)
        pages = mmap.mmap(-1, 24 * 10**7)
        queries = np.frombuffer(pages).reshape(-1, 3)
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        before = resource.getrusage(resource.RUSAGE_SELF).ru_minflt
        signal.setitimer(signal.ITIMER_REAL, 0.05)
        try:
            hull.distance(queries)
        except KeyboardInterrupt:
            faults = resource.getrusage(resource.RUSAGE_SELF).ru_minflt - before
            print(faults < len(pages) / mmap.PAGESIZE / 2)
    """
    assert output_of(script, tmp_path) == "True"


def test_only_numpy_is_needed(tmp_path: Path) -> None:
    script = """
        import sys
        assert not {"scipy", "dask", "pandas"} & set(sys.modules)
        sys.modules.update(scipy=None, dask=None)
        from hull3d.scipy import ConvexHull, QhullError
        try:
            ConvexHull([[0, 0], [1, 1], [2, 2]])
        except QhullError:
            print(ConvexHull([[0, 0], [2, 0], [0, 2]]).volume)
        try:
            import hull3d.dask
        except ImportError as error:
            print(error)
    """
    assert output_of(script, tmp_path) == "2.0\nhull3d.dask needs Dask: pip install 'hull3d[dask]'"


def test_threads_share_a_hull_and_an_accumulator() -> None:
    points = np.random.default_rng(0).normal(size=(40_000, 2))
    hull, stream = hull3d.convex_hull(points), hull3d.Accumulator()
    with ThreadPoolExecutor(8) as pool:
        assert all(part.all() for part in pool.map(hull.contains, np.split(points, 8)))
        list(pool.map(stream.push, np.split(points, 20)))
    assert stream.point_count == 40_000 and stream.hull().area == pytest.approx(hull.area)
