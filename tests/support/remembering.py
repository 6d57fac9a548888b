"""Hundreds of tests start from the same five pages. Each costly analysis of one is made once in a process.

Only functions whose result depends on nothing but their arguments are listed here. A call is known by all of those,
and gets a copy of the first result.
"""

import hashlib
import pickle
import pkgutil
from dataclasses import fields, is_dataclass
from functools import wraps

import numpy as np

# A module must come after those that it imports, so that it takes the remembering function from them.
STEPS = (
    ("scriven.imaging.negatives", "is_negative"),
    ("scriven.imaging.lines", "extract_lines"),
    ("scriven.recognition.model.Recogniser", "log_probabilities"),
    ("scriven.layout.detection", "detect_lines"),
    ("scriven.layout.page", "find_layout"),
    ("scriven.alignment.line", "align_line"),
    ("scriven.alignment.learning", "learn_widths"),
    ("scriven.alignment.transcript.placing", "place"),
    ("scriven.review.words.aligning", "_all_inside"),
)
_BYTES_A_STEP = 150e6  # the results that were used longest ago make way


class Memory:
    def __init__(self):
        self.is_on = True

    def install(self):
        """Before anything else imports these functions."""
        for path, name in STEPS:
            owner = pkgutil.resolve_name(path)
            setattr(owner, name, self._remembering(getattr(owner, name)))

    def _remembering(self, function):
        results, size = {}, 0

        @wraps(function)
        def recall(*arguments, **options):
            nonlocal size
            if not self.is_on:
                return function(*arguments, **options)
            _describe((arguments, options), (digest := hashlib.sha256()).update)
            key = digest.digest()
            if (result := results.pop(key, None)) is None:
                result = pickle.dumps(function(*arguments, **options))
                size += len(result)
            results[key] = result
            while size > _BYTES_A_STEP:
                size -= len(results.pop(next(iter(results))))
            return pickle.loads(result)

        return recall


def _describe(value, write):
    """By values alone. A pickle would also tell which objects are the same one, and what they have cached."""
    write(type(value).__name__.encode())
    if isinstance(value, np.ndarray):
        write(f"{value.dtype}{value.shape}".encode())
        write(value.tobytes())
    elif is_dataclass(value):
        _describe([getattr(value, field.name) for field in fields(value) if field.init], write)
    elif isinstance(value, tuple | list | dict):
        write(b"%d:" % len(value))
        for part in value.items() if isinstance(value, dict) else value:
            _describe(part, write)
    else:
        write(pickle.dumps(value))
