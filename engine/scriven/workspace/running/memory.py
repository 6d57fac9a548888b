"""Giving freed memory back, which glibc otherwise keeps: on a shared server, an idle process should be small."""

import ctypes

_LIBC = ctypes.CDLL(None)
_MMAP_THRESHOLD, _TRIM_THRESHOLD, _ARENA_MAX = -3, -1, -8  # mallopt's parameters


def keep_heap_small() -> None:
    """From now on, arrays as large as a scan get their own mapping, and all threads share one heap."""
    if hasattr(_LIBC, "mallopt"):
        for parameter, value in ((_MMAP_THRESHOLD, 4 << 20), (_TRIM_THRESHOLD, 16 << 20), (_ARENA_MAX, 1)):
            _LIBC.mallopt(parameter, value)


def trim_heap() -> None:
    if hasattr(_LIBC, "malloc_trim"):
        _LIBC.malloc_trim(0)
