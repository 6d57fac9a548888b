"""How a job tells its caller what is going on."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TypeVar

from scriven.workspace.running.batch import Outcome

T = TypeVar("T")


class Report:
    """Collects messages and shows nothing. The command line has a subclass that prints."""

    def __init__(self) -> None:
        self.failures: list[str] = []
        self.warnings: list[str] = []

    def progress(self, stage: str, share: float) -> None:
        """A stage of the job is this far done, from 0 to 1."""

    def warn(self, message: str) -> None:
        self.warnings.append(message)

    def fail(self, message: str) -> None:
        """A page could not be done. The job goes on, and the command exits non-zero."""
        self.failures.append(message)

    def choose(self, question: str, answers: Mapping[str, str]) -> str:
        """The key of the answer that the user picks. Empty where nobody can be asked."""
        return ""

    def results(self, stage: str, outcomes: Iterable[Outcome[T]], total: int) -> Iterator[T]:
        """The results of a batch run, reporting its progress and failures on the way."""
        self.progress(stage, 0)
        for done, outcome in enumerate(outcomes, 1):
            self.progress(stage, done / total)
            if outcome.error is not None:
                self.fail(outcome.error)
            elif outcome.result is not None:
                yield outcome.result


class Relay(Report):
    """Passes its progress on, as a background worker does to the app."""

    def __init__(self, progress: Callable[[str, float], None]) -> None:
        super().__init__()
        self._progress = progress

    def progress(self, stage: str, share: float) -> None:
        self._progress(stage, share)


def unheard(stage: str, share: float) -> None:
    """Takes the progress that nobody waits for."""
