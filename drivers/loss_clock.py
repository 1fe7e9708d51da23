"""Sizing losses with the host's clock.

Lag is the time of an arrival less the time that all samples so far stand for. Delay can only add
to it, so its recent minimum is steady while nothing is lost. A late reader catches up and the lag
falls back; after a loss it stays higher, by the length of the loss. Samples after a suspected loss
are held until one or the other is plain, so that the gap goes out before them.
"""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass

from acquire.stream import Block, Gap

from .decoding import Loss

_HISTORY_S = 2.0
_SETTLE_S = 0.3
_LONGEST_HOLD_S = 1.0
_STEADY_S = 0.03
# The shortest loss that the clock alone reports, and the shortest counter period it can resolve.
_NOTICED_S = 0.1
_RESOLVABLE_PERIOD_S = 0.2

DAMAGED = "damaged or missing frames"
LATE = "fewer samples than the clock allows"


@dataclass(frozen=True)
class _Arrival:
    time_s: float
    lag_s: float
    items: Sequence[Block | Loss] = ()

    @property
    def losses(self) -> list[Loss]:
        return [item for item in self.items if isinstance(item, Loss)]


class LossClock:
    """Turns a decoder's losses into gaps, and finds the ones that the decoder cannot see."""

    def __init__(self, rate_hz: float, counter_period: int | None) -> None:
        self._rate_hz = rate_hz
        self._has_counter = counter_period is not None
        self._period_s = (counter_period or 0) / rate_hz
        self._samples = 0
        self._history: deque[_Arrival] = deque()
        self._held: list[_Arrival] = []
        self._usual_lag_s = 0.0

    def push(self, items: Sequence[Block | Loss], now_s: float) -> list[Block | Gap]:
        """Take what was decoded from bytes that had all arrived by `now_s`."""
        if not items:
            return self.release() if self._held_too_long(now_s) else []
        arrival = _Arrival(now_s, self._count(items, now_s), items)
        if not self._held:
            if not arrival.losses and not self._is_late(arrival):
                return self._pass([arrival], exact=True)
            if not _is_steady(self._history):
                # The stream does not keep to the clock, so the bytes are all there is to go by.
                return self._pass([arrival], exact=False, trust_accounted=True)
            self._usual_lag_s = min(earlier.lag_s for earlier in self._history)
        self._held.append(arrival)
        return self._judge(arrival)

    def push_untimed(self, items: Sequence[Block | Loss]) -> list[Block | Gap]:
        """Take what arrived at some earlier time, when the link has fallen silent."""
        self._count(items, 0.0)
        return self.release() + [_as_gap(item, exact=False) for item in items]

    def release(self) -> list[Block | Gap]:
        """Give up waiting for the lag to settle."""
        held, self._held = self._held, []
        if held:
            self._history.clear()
        return self._pass(held, exact=False)

    def _count(self, items: Sequence[Block | Loss], now_s: float) -> float:
        for item in items:
            self._samples += item.sample_count if isinstance(item, Block) else item.samples
        return now_s - self._samples / self._rate_hz

    def _is_late(self, arrival: _Arrival) -> bool:
        usual_s = min((earlier.lag_s for earlier in self._history), default=arrival.lag_s)
        return arrival.lag_s - usual_s > _NOTICED_S

    def _held_too_long(self, now_s: float) -> bool:
        return bool(self._held) and now_s - self._held[0].time_s > _LONGEST_HOLD_S

    def _judge(self, newest: _Arrival) -> list[Block | Gap]:
        resolvable = self._period_s >= _RESOLVABLE_PERIOD_S
        excess_s = newest.lag_s - self._usual_lag_s
        unsized = not self._has_counter and any(arrival.losses for arrival in self._held)
        if excess_s < _NOTICED_S and not unsized:
            held, self._held = self._held, []
            return self._pass(held, exact=resolvable, trust_accounted=True)
        if settled := self._settled():
            return self._size_by_clock(settled, resolvable)
        return self.release() if self._held_too_long(newest.time_s) else []

    def _settled(self) -> list[_Arrival]:
        """The shortest run of the newest arrivals that shows a steady lag, if there is one."""
        for first in reversed(range(len(self._held))):
            if self._held[-1].time_s - self._held[first].time_s >= _SETTLE_S:
                return self._held[first:] if _is_steady(self._held[first:]) else []
        return []

    def _size_by_clock(self, settled: list[_Arrival], resolvable: bool) -> list[Block | Gap]:
        held, self._held = self._held, []
        missing_s = max(0.0, min(arrival.lag_s for arrival in settled) - self._usual_lag_s)
        periods = round(missing_s / self._period_s) if resolvable else 0
        fits = resolvable and abs(missing_s - periods * self._period_s) < self._period_s / 4
        missing = round((periods * self._period_s if fits else missing_s) * self._rate_hz)
        lags_s = [self._usual_lag_s, *(arrival.lag_s for arrival in held)]
        step = max(range(len(held)), key=lambda index: lags_s[index + 1] - lags_s[index])
        loss_count = sum(len(arrival.losses) for arrival in held)
        if loss_count and missing_s < _NOTICED_S:
            step = next(index for index, arrival in enumerate(held) if arrival.losses)
        # With several losses, the clock cannot say which of them the whole periods belong to.
        exact = fits and (missing == 0 or loss_count == len(held[step].losses) == 1)
        self._samples += missing
        items: list[Block | Gap] = []
        for index, arrival in enumerate(held):
            gaps = [_as_gap(item, exact=exact) for item in arrival.items]
            items += _widened(gaps, missing) if index == step else gaps
        self._history.clear()
        self._history += (_Arrival(a.time_s, a.lag_s - missing / self._rate_hz) for a in settled)
        return _without_empty_gaps(items)

    def _pass(
        self, arrivals: Sequence[_Arrival], *, exact: bool, trust_accounted: bool = False
    ) -> list[Block | Gap]:
        items: list[Block | Gap] = []
        for arrival in arrivals:
            for item in arrival.items:
                accounted = isinstance(item, Loss) and item.accounted and self._has_counter
                items.append(_as_gap(item, exact=exact or (trust_accounted and accounted)))
            self._history.append(_Arrival(arrival.time_s, arrival.lag_s))
            while arrival.time_s - self._history[0].time_s > _HISTORY_S:
                self._history.popleft()
        return _without_empty_gaps(items)


def _is_steady(arrivals: Sequence[_Arrival]) -> bool:
    """Whether samples came at their nominal rate, judged by the least lag in each half."""
    if not arrivals or arrivals[-1].time_s - arrivals[0].time_s < _SETTLE_S:
        return False
    middle_s = (arrivals[0].time_s + arrivals[-1].time_s) / 2
    early_s = min(arrival.lag_s for arrival in arrivals if arrival.time_s < middle_s)
    late_s = min(arrival.lag_s for arrival in arrivals if arrival.time_s >= middle_s)
    return abs(late_s - early_s) < _STEADY_S


def _as_gap(item: Block | Loss, *, exact: bool) -> Block | Gap:
    return Gap(item.samples, exact, DAMAGED) if isinstance(item, Loss) else item


def _widened(items: list[Block | Gap], missing: int) -> list[Block | Gap]:
    for index, item in enumerate(items):
        if isinstance(item, Gap):
            items[index] = Gap(item.lost_samples + missing, item.exact, item.cause)
            return items
    return [Gap(missing, exact=False, cause=LATE), *items] if missing else items


def _without_empty_gaps(items: list[Block | Gap]) -> list[Block | Gap]:
    return [
        item for item in items if isinstance(item, Block) or item.lost_samples or not item.exact
    ]
