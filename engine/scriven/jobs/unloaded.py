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
    from scriven.jobs import learning, point_models
    from scriven.jobs.for_app import background, drafting, line_readings, sheets, turning
else:
    learning, point_models = map(_Unloaded, ("learning", "point_models"))
    background, drafting, line_readings, sheets, turning = (
        _Unloaded(f"for_app.{name}") for name in ("background", "drafting", "line_readings", "sheets", "turning")
    )
