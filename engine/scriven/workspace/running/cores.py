"""How many cores there are to use, and keeping each process to one of them."""

import math
import os
import sys
from contextlib import suppress
from pathlib import Path

ONE_THREAD = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "OPENCV_FOR_THREADS_NUM"), "1")
"""For the environment. The matrices are small, so threads only burn CPU; pages are spread over the cores instead."""


def usable_cores() -> int:
    """Those that the process may run on, or fewer where a container rations CPU time."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    with suppress(OSError, ValueError):
        quota, period = Path("/sys/fs/cgroup/cpu.max").read_text().split()
        cores = min(cores, math.ceil(int(quota) / int(period)))
    return cores


def use_one_thread() -> None:
    """In the libraries that are loaded already, and in those that will be."""
    os.environ.update(ONE_THREAD)
    if "numpy" in sys.modules:
        from threadpoolctl import threadpool_limits

        threadpool_limits(1)
    if "cv2" in sys.modules:
        sys.modules["cv2"].setNumThreads(1)
