"""Sizing losses with the host's clock.

Lag is the time of an arrival less the time that all samples so far stand for. Delay can only add
to it, so its recent minimum is steady while nothing is lost. A late reader catches up and the lag
falls back; after a loss it stays higher, by the length of the loss. Samples after a suspected loss
are held until one or the other is plain, so that the gap goes out before them.
"""

import math
import statistics
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass

from acquire.stream import Block, Gap

from .decoding import Loss

NOTICED_S = 0.1
"""The shortest loss that the clock alone reports, unless it is told to be more exacting."""

DAMAGED = "damaged or missing frames"
LATE = "fewer samples than the clock allows"

_HISTORY_S = 2.0
_SETTLE_S = 0.3
_SETTLE_ARRIVALS = 4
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
    follows_silence: bool

    @property
    def losses(self) -> list[Loss]:
        return [item for item in self.items if isinstance(item, Loss)]


class LossClock:
    """Turns a decoder's losses into gaps, and finds the ones that the decoder cannot see.

    A loss that only the clock shows may lie anywhere in the late arrival, whose samples therefore
    become part of the gap. With `stamped`, times are the source's own, and each arrival is cut
    where they jump, so that a loss lies before it.
    """

    def __init__(
        self,
        rate_hz: float,
        counter_period: int | None,
        *,
        noticed_s: float = NOTICED_S,
        stamped: bool = False,
    ) -> None:
        self._rate_hz = rate_hz
        self._period_s = (counter_period or 0) / rate_hz
        self._resolvable = self._period_s >= _RESOLVABLE_PERIOD_S
        self._stamped = stamped
        self._noticed_s = noticed_s
        self._start_s: float | None = None
        self._received_samples = self._lost_samples = self._unseen_samples = 0
        self._is_silent = False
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
            self._held.append(_Arrival(now_s, now_s - signal_s, list(items), self._is_silent))
        self._is_silent = not items
        # Only a simulator runs ahead of the clock, which then has nothing to say.
        is_ahead = self._received_samples / self._rate_hz > 1.2 * (now_s - self._start_s) + 1
        return self._pass_held(now_s, by_clock=self._stamped or not is_ahead)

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
            if items and self._unseen_samples:
                passed.append(Gap(self._unseen_samples, exact=False, cause=LATE))
                self._unseen_samples = 0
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
        trend_s = self._trend_s()
        is_settled = (
            self._held[-1].time_s - oldest.time_s >= _SETTLE_S
            and len(self._held) >= _SETTLE_ARRIVALS
            and abs(trend_s) < _STEADY_S
            and statistics.median(one.lag_s for one in self._held) - least_lag_s < _STEADY_S
        )
        if not is_settled and now_s - oldest.time_s <= _LONGEST_HOLD_S:
            return None
        if trend_s < -_STEADY_S and len(self._held) > 2:
            # A backlog is still draining. Any loss will show once it has.
            return self._as_gaps(oldest.items, exact=False, trust_accounted=False)
        if oldest.losses:
            return self._widen_loss(rise_s, least_lag_s, is_settled=is_settled)
        return self._place_unseen_loss(rise_s, least_lag_s)

    def _widen_loss(
        self, rise_s: float, least_lag_s: float, *, is_settled: bool
    ) -> list[Block | Gap]:
        turns = round(rise_s / self._period_s) if self._resolvable else 0
        # With several losses, the clock cannot say which of them the counter's turns belong to.
        exact = (
            turns > 0
            and abs(rise_s - turns * self._period_s) < min(self._period_s / 4, 2 * NOTICED_S)
            and is_settled
            and self._is_calibrated()
            and sum(len(arrival.losses) for arrival in self._held) == 1
        )
        missing = round((turns * self._period_s if exact else rise_s) * self._rate_hz)
        items = self._held[0].items
        loss = max(self._held[0].losses, key=lambda one: one.samples)
        # A counter that claims more than the clock allows has started again from zero.
        missing = max(missing, -loss.samples if self._period_s else 0)
        items[items.index(loss)] = Loss(loss.samples + missing)
        self._allow_for(missing, least_lag_s, exact=exact)
        return self._as_gaps(items, exact=exact, trust_accounted=False)

    def _place_unseen_loss(self, rise_s: float, least_lag_s: float) -> list[Block | Gap]:
        oldest, is_last = self._held[0], len(self._held) == 1
        blocks = self._as_gaps(oldest.items, exact=False)
        # The last arrival before a silence is late if the reader was, and the next one will tell.
        may_be_read_late = is_last and not (oldest.follows_silence or self._stamped)
        if may_be_read_late or self._is_blamed_on_a_later_loss():
            return blocks
        if least_lag_s - self._times_and_lags_s[-1][1] < self._noticed_s / 2:
            # No step, only a slope: the amplifier is slower than its nominal rate.
            self._allow_for(0, least_lag_s, exact=False)
            return blocks
        if oldest.lag_s - least_lag_s < self._noticed_s or self._stamped:
            missing = round(rise_s * self._rate_hz)
            self._allow_for(missing, least_lag_s, exact=False)
            self._unseen_samples += missing
        if self._stamped or is_last:
            return blocks
        self._unseen_samples += _sample_count(oldest.items)
        return []

    def _allow_for(self, missing: int, least_lag_s: float, *, exact: bool) -> None:
        """Count samples as lost, and take the lag that remains as the usual one."""
        self._lost_samples += missing
        for arrival in self._held:
            arrival.lag_s -= missing / self._rate_hz
        usual_lag_s = least_lag_s - missing / self._rate_hz
        self._times_and_lags_s = deque([(self._held[0].time_s, usual_lag_s)])
        if not exact:
            self._last_estimate_s = self._held[-1].time_s

    def _is_calibrated(self) -> bool:
        """Whether samples have passed since the last estimate, whose error is otherwise unknown."""
        return self._times_and_lags_s[-1][0] > self._last_estimate_s

    def _trend_s(self) -> float:
        """How far the least lag moved from the first half of the held arrivals to the second."""
        middle_s = (self._held[0].time_s + self._held[-1].time_s) / 2
        early_s = min(arrival.lag_s for arrival in self._held if arrival.time_s <= middle_s)
        late_s = min(arrival.lag_s for arrival in self._held if arrival.time_s >= middle_s)
        return late_s - early_s

    def _is_blamed_on_a_later_loss(self) -> bool:
        """What was read late just before a visible loss is late because of that loss."""
        burst_end_s = self._held[0].time_s + NOTICED_S
        near = (one for n, one in enumerate(self._held) if n == 1 or one.time_s < burst_end_s)
        return any(arrival.losses for arrival in near)

    def _remember(self, time_s: float, lag_s: float) -> None:
        self._times_and_lags_s.append((time_s, lag_s))
        while time_s - self._times_and_lags_s[0][0] > _HISTORY_S:
            self._times_and_lags_s.popleft()

    def _as_gaps(
        self, items: Sequence[Block | Loss], *, exact: bool, trust_accounted: bool = True
    ) -> list[Block | Gap]:
        passed: list[Block | Gap] = []
        for item in items:
            if isinstance(item, Block):
                passed.append(item)
                continue
            is_exact = exact or (trust_accounted and item.accounted and self._period_s > 0)
            if item.samples or not is_exact:
                passed.append(Gap(item.samples, is_exact, DAMAGED))
        return passed


def _sample_count(items: Sequence[Block | Loss]) -> int:
    return sum(item.sample_count for item in items if isinstance(item, Block))
