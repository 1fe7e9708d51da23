"""Sizing losses with the host's clock.

Lag is the time of an arrival less the time that all samples so far stand for. Delay can only add
to it, so its recent minimum is steady while nothing is lost. A late reader catches up and the lag
falls back; after a loss it stays higher, by the length of the loss. Samples after a suspected loss
are held until one or the other is plain, so that the gap goes out before them.
"""

import math
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, replace

from acquire.stream import Block, Gap

from .decoding import Loss

NOTICED_S = 0.1
"""The shortest loss that the clock alone reports, unless it is told to be more exacting."""

DAMAGED = "damaged or missing frames"
LATE = "fewer samples than the clock allows"

_HISTORY_S = 2.0
_SETTLE_S = 0.3
_LONGEST_HOLD_S = 1.0
_STEADY_S = 0.03
# The clock can count a counter's turns only if one is well above its jitter.
_RESOLVABLE_PERIOD_S = 2 * NOTICED_S
# The service gives a silent link up long before a counter this slow comes round.
_UNAMBIGUOUS_PERIOD_S = 60.0


@dataclass
class _Arrival:
    time_s: float
    lag_s: float
    items: list[Block | Loss]

    @property
    def losses(self) -> list[Loss]:
        return [item for item in self.items if isinstance(item, Loss)]


class LossClock:
    """Turns a decoder's losses into gaps, and finds the ones that the decoder cannot see.

    Up to `waiting_samples` from before a pause can come out after it, from a decoder or a
    transport that waits for more. Where the clock alone finds a loss, they become part of it.
    """

    def __init__(
        self,
        rate_hz: float,
        counter_period: int | None,
        *,
        waiting_samples: int = 0,
        noticed_s: float = NOTICED_S,
    ) -> None:
        self._rate_hz = rate_hz
        self._period_s = (counter_period or 0) / rate_hz
        self._resolvable = self._period_s >= _RESOLVABLE_PERIOD_S
        self._waiting_samples = waiting_samples
        self._noticed_s = noticed_s
        self._start_s: float | None = None
        self._received_samples = self._lost_samples = 0
        self._times_and_lags_s: deque[tuple[float, float]] = deque()
        self._held: deque[_Arrival] = deque()
        self._last_estimate_s = -math.inf

    def push(self, items: Sequence[Block | Loss], now_s: float) -> list[Block | Gap]:
        """Take what was decoded from bytes that had all arrived by `now_s`, which may be none."""
        if self._start_s is None:
            self._start_s = now_s
        if items:
            self._count(items)
            signal_s = (self._received_samples + self._lost_samples) / self._rate_hz
            self._held.append(_Arrival(now_s, now_s - signal_s, list(items)))
        # Only a simulator runs ahead of the clock, which then has nothing to say.
        is_ahead = self._received_samples / self._rate_hz > 1.2 * (now_s - self._start_s) + 1
        return self._pass_held(now_s, by_clock=not is_ahead)

    def push_untimed(self, items: Sequence[Block | Loss]) -> list[Block | Gap]:
        """Take what arrived at some earlier time, when the link has fallen silent."""
        self._count(items)
        if not self._held:
            return self._as_gaps(items, exact=False)
        self._held[-1].items += items
        return []

    def release(self) -> list[Block | Gap]:
        """No more will come, so give up waiting for the lag to settle."""
        return self._pass_held(math.inf, by_clock=True)

    def _count(self, items: Sequence[Block | Loss]) -> None:
        self._received_samples += _sample_count(items)
        self._lost_samples += sum(item.samples for item in items if isinstance(item, Loss))

    def _pass_held(self, now_s: float, *, by_clock: bool) -> list[Block | Gap]:
        passed: list[Block | Gap] = []
        while self._held:
            is_timed = by_clock and self._times_and_lags_s
            items = self._judge_oldest(now_s) if is_timed else self._trust_oldest()
            if items is None:
                break
            passed += items
            self._held.popleft()
        return passed

    def _trust_oldest(self) -> list[Block | Gap]:
        self._remember(self._held[0].time_s, self._held[0].lag_s)
        return self._as_gaps(self._held[0].items, exact=self._period_s >= _UNAMBIGUOUS_PERIOD_S)

    def _judge_oldest(self, now_s: float) -> list[Block | Gap] | None:
        """The oldest held arrival with its gaps, or None if it is too early to tell."""
        oldest = self._held[0]
        least_lag_s = min(arrival.lag_s for arrival in self._held)
        rise_s = least_lag_s - min(lag_s for _, lag_s in self._times_and_lags_s)
        is_counted = self._period_s > 0 and rise_s > -self._noticed_s
        if rise_s < self._noticed_s and (is_counted or not oldest.losses):
            exact = self._resolvable and self._is_calibrated()
            self._remember(oldest.time_s, oldest.lag_s)
            return self._as_gaps(oldest.items, exact=exact)
        is_draining = self._is_draining()
        is_settled = self._held[-1].time_s - oldest.time_s >= _SETTLE_S and not is_draining
        if not is_settled and now_s - oldest.time_s <= _LONGEST_HOLD_S:
            return None
        if not oldest.losses and _sample_count(oldest.items) <= self._waiting_samples:
            return self._pass_waiting_samples()
        if is_draining or (not oldest.losses and self._is_blamed_on_a_later_loss()):
            return self._as_gaps(oldest.items, exact=False, trust_accounted=False)
        if not oldest.losses and least_lag_s - self._times_and_lags_s[-1][1] < self._noticed_s / 2:
            # No step, only a slope: the amplifier is slower than its nominal rate.
            self._start_afresh(least_lag_s)
            return self._as_gaps(oldest.items, exact=False)
        return self._size_oldest(rise_s, least_lag_s, is_settled=is_settled)

    def _pass_waiting_samples(self) -> list[Block | Gap]:
        """So few samples may be late only because they waited, so the next ones decide."""
        if len(self._held) == 1:
            return self._as_gaps(self._held[0].items, exact=False)
        self._held[1].items[:0] = self._held[0].items
        return []

    def _size_oldest(
        self, rise_s: float, least_lag_s: float, *, is_settled: bool
    ) -> list[Block | Gap]:
        oldest = self._held[0]
        turns = round(rise_s / self._period_s) if self._resolvable else 0
        # With several losses, the clock cannot say which of them the counter's turns belong to.
        exact = (
            turns > 0
            and abs(rise_s - turns * self._period_s) < min(self._period_s / 4, 2 * NOTICED_S)
            and is_settled
            and self._is_calibrated()
            and len(oldest.losses) == sum(len(arrival.losses) for arrival in self._held) == 1
        )
        missing = round((turns * self._period_s if exact else rise_s) * self._rate_hz)
        items = self._as_gaps(oldest.items, exact=exact, trust_accounted=False, keep_empty=True)
        if oldest.losses:
            gaps = {index: item for index, item in enumerate(items) if isinstance(item, Gap)}
            index = max(gaps, key=lambda index: gaps[index].lost_samples)
            # A counter that claims more than the clock allows has started again from zero.
            missing = max(missing, -gaps[index].lost_samples if self._period_s else 0)
            items[index] = replace(gaps[index], lost_samples=gaps[index].lost_samples + missing)
        else:
            items = _after_unseen_loss(items, missing, self._waiting_samples)
        self._lost_samples += missing
        for arrival in self._held:
            arrival.lag_s -= missing / self._rate_hz
        self._start_afresh(least_lag_s - missing / self._rate_hz)
        if not exact:
            self._last_estimate_s = self._held[-1].time_s
        return items

    def _is_calibrated(self) -> bool:
        """Whether samples have passed since the last estimate, whose error is otherwise unknown."""
        return self._times_and_lags_s[-1][0] > self._last_estimate_s

    def _is_draining(self) -> bool:
        """Whether the lag is still falling, as it does while a backlog is read."""
        middle_s = (self._held[0].time_s + self._held[-1].time_s) / 2
        early_s = min(arrival.lag_s for arrival in self._held if arrival.time_s <= middle_s)
        return min(arrival.lag_s for arrival in self._held) < early_s - _STEADY_S

    def _is_blamed_on_a_later_loss(self) -> bool:
        """A buffer that overflowed is read before the loss is, and is late by the same amount."""
        until_s = math.inf if self._resolvable else self._held[0].time_s + NOTICED_S
        return any(arrival.losses for arrival in self._held if arrival.time_s < until_s)

    def _remember(self, time_s: float, lag_s: float) -> None:
        self._times_and_lags_s.append((time_s, lag_s))
        while time_s - self._times_and_lags_s[0][0] > _HISTORY_S:
            self._times_and_lags_s.popleft()

    def _start_afresh(self, lag_s: float) -> None:
        self._times_and_lags_s = deque([(self._held[0].time_s, lag_s)])

    def _as_gaps(
        self,
        items: Sequence[Block | Loss],
        *,
        exact: bool,
        trust_accounted: bool = True,
        keep_empty: bool = False,
    ) -> list[Block | Gap]:
        passed: list[Block | Gap] = []
        for item in items:
            if isinstance(item, Block):
                passed.append(item)
                continue
            is_exact = exact or (trust_accounted and item.accounted and self._period_s > 0)
            if item.samples or keep_empty or not is_exact:
                passed.append(Gap(item.samples, is_exact, DAMAGED))
        return passed


def _sample_count(items: Sequence[Block | Loss]) -> int:
    return sum(item.sample_count for item in items if isinstance(item, Block))


def _after_unseen_loss(
    blocks: list[Block | Gap], missing: int, waiting_samples: int
) -> list[Block | Gap]:
    kept: list[Block | Gap] = []
    left_out = 0
    for block in blocks:
        assert isinstance(block, Block)
        cut = min(waiting_samples - left_out, block.sample_count)
        left_out += cut
        if cut < block.sample_count:
            kept.append(replace(block, counts=block.counts[:, cut:]))
    return [Gap(missing + left_out, exact=False, cause=LATE), *kept]
