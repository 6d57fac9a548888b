"""What glibc does with freed memory. A busy process should use it again, and an idle one should give it back."""

import ctypes
from collections.abc import Iterator
from contextlib import contextmanager

_LIBC = ctypes.CDLL(None)
_MMAP_THRESHOLD, _TRIM_THRESHOLD, _ARENA_MAX = -3, -1, -8  # mallopt's parameters
_SMALL = {_MMAP_THRESHOLD: 4 << 20, _TRIM_THRESHOLD: 16 << 20}
_ROOMY = {_MMAP_THRESHOLD: 32 << 20, _TRIM_THRESHOLD: 64 << 20}  # the most that glibc would rise to by itself


def keep_heap_small() -> None:
    """From now on, arrays as large as a scan get their own mapping, and all threads share one heap."""
    _tune(_SMALL | {_ARENA_MAX: 1})


@contextmanager
def roomy_heap() -> Iterator[None]:
    """For heavy array work: freed arrays stay in the heap, which spares the next ones their page faults.

    glibc cannot tell its earlier thresholds, so the heap is kept small afterwards. Do not nest this.
    """
    _tune(_ROOMY)
    try:
        yield
    finally:
        _tune(_SMALL)
        trim_heap()


def trim_heap() -> None:
    if hasattr(_LIBC, "malloc_trim"):
        _LIBC.malloc_trim(0)


def _tune(parameters: dict[int, int]) -> None:
    if hasattr(_LIBC, "mallopt"):
        for parameter, value in parameters.items():
            _LIBC.mallopt(parameter, value)
