"""The modules whose functions the app hands to its workers, without the time and memory that importing them takes.

To the type checker they are the modules themselves. At run time a function here is only its name, for a `Task`.
"""

from types import SimpleNamespace
from typing import TYPE_CHECKING

__all__ = ["background", "drafting", "learning", "line_readings", "point_models", "sheets", "turning"]


class _Unloaded:
    def __init__(self, module: str) -> None:
        self._module = f"{__package__}.{module}"

    def __getattr__(self, function: str) -> SimpleNamespace:
        return SimpleNamespace(__module__=self._module, __name__=function)


if TYPE_CHECKING:
    from scriven.jobs import background, drafting, learning, line_readings, point_models, sheets, turning
else:
    background, drafting, learning, line_readings, point_models, sheets, turning = map(_Unloaded, __all__)
