"""A model of the link to the terminal, so that nothing is written which would only wait in a buffer.

The kernel and SSH accept megabytes at once, so a write that returns proves nothing. Frames are therefore paced to the
link's rate, and each ends by asking for a cursor report, whose arrival corrects that rate.
"""

import math
from collections import deque
from dataclasses import dataclass

from scriven_tui.graphics.probe import NEARBY, Terminal

SLOW, FAST_AGAIN = 400_000, 800_000
"""Bytes a second. Below the first, a screenful at full quality takes over a third of a second."""
FRAME_TIME = 0.03
"""Seconds of the link's time after which a frame takes no more pictures, so that a key can overtake the rest."""
SLACK = 0.02
"""Seconds for which a frame may queue behind the one before."""
OVERDUE = 0.08
"""Seconds of lateness in a report after which nothing more is written until it comes."""
LOST = 5.0
"""Seconds of lateness after which it is given up."""
TELLING = 3000
"""Bytes. A smaller frame's time says more about jitter than about the rate."""
SAMPLES = 5


@dataclass
class _Frame:
    size: int
    written: float
    due: float
    """When its last byte should have left."""


class Link:
    """All times are seconds on one monotonic clock."""

    def __init__(self, terminal: Terminal) -> None:
        self.rate = terminal.rate
        self.round_trip = terminal.round_trip or 0.0
        self.slow = False
        self._judge()
        self._acknowledges = terminal.acknowledges
        self._rates = deque([self.rate], SAMPLES)
        self._in_flight: deque[_Frame] = deque()
        self._free_at = self._reported_at = -math.inf

    @property
    def budget(self) -> float:
        """Bytes of pictures for one frame."""
        return self.rate * FRAME_TIME

    @property
    def awaits_report(self) -> bool:
        return bool(self._in_flight)

    def delay(self, now: float, urgent: bool = True) -> float:
        """How long to wait before writing, unless a report comes first. What is not urgent waits for an idle link."""
        if self._in_flight:
            late = now - self._in_flight[0].due - self.round_trip
            if late >= LOST:
                self._in_flight.clear()
            elif late > OVERDUE:
                return LOST - late
        return max(0.0, self._free_at - now - SLACK * urgent)

    def wrote(self, size: int, now: float) -> None:
        self._free_at = max(now, self._free_at) + size / self.rate
        if self._acknowledges:
            self._in_flight.append(_Frame(size, now, self._free_at))

    def forget_frames(self) -> None:
        """Their reports have been read by someone else."""
        self._in_flight.clear()

    def reported(self, now: float) -> None:
        """The terminal has shown the oldest frame in flight."""
        if not self._in_flight:
            return
        frame = self._in_flight.popleft()
        self.round_trip = min(self.round_trip, now - frame.written)
        if frame.size >= TELLING:
            took = now - max(frame.written + self.round_trip, self._reported_at)
            self._rates.append(frame.size / took if took > 0 else math.inf)
            self.rate = sorted(self._rates)[len(self._rates) // 2]  # the median ignores a terminal's odd pause
            # Reports that a stalled terminal sends in a bunch suggest a fast link, but they are also late.
            if not self.slow or now - frame.written - self.round_trip < frame.size / FAST_AGAIN:
                self._judge()
        self._reported_at = now
        self._free_at = now - self.round_trip  # when that frame really left; the others queue up from there
        for frame in self._in_flight:
            frame.due = self._free_at = max(self._free_at, frame.written) + frame.size / self.rate

    def _judge(self) -> None:
        """A nearby terminal that lags is only busy, and poorer pictures would not help it."""
        self.slow = self.round_trip > NEARBY and self.rate < (FAST_AGAIN if self.slow else SLOW)
