"""What kind each detected beat is: its shape group, its timing, and which group is normal."""

from collections import deque
from dataclasses import dataclass
from statistics import fmean, median
from typing import Literal

import numpy as np

from acquire.pipeline.electrodes import Electrodes
from acquire.pipeline.history import History
from acquire.signal.baseline import Knot
from acquire.signal.quality import typical
from acquire.signal.shapes import KNOT_S, Group, Match, ShapeSorter

Kind = Literal["normal", "ectopic", "noisy"]

LONGEST_RR_S = 3.0
_SHAPE_LEADS = 18
_START_UP_BEATS, _START_UP_S = 10, 6.0
_RR_MEMORY = 8
_PREMATURE_SHARE = 0.8
_REGULAR_SPREAD, _FIBRILLATION_SPREAD = 0.06, 0.08
_VOTE_DECAY = 0.96
_SUCCESSOR_DECAY = 0.6
_VOTES_TO_TAKE_OVER = 1.5
_SAME_SHAPE_LIKENESS = 0.9


@dataclass(frozen=True, eq=False)
class Heartbeat:
    """`sample` is aligned within the beat's group, and `onset` is a little before its QRS.

    `rr_s` is the mean interval around then. `is_usual` says that it belongs in the normal average,
    and `expects_p_wave` that it has the normal shape, in a rhythm too regular for fibrillation.
    """

    sample: float
    onset: float
    group: int
    kind: Kind
    is_usual: bool
    is_premature: bool
    expects_p_wave: bool
    interval_s: float | None
    rr_s: float | None
    knot: Knot | None


@dataclass(frozen=True)
class _Sorted:
    sample: float
    match: Match
    interval_s: float | None
    noise_ratio: float
    is_readable: bool


class Rhythm:
    """The groups and the choice of the normal one outlast a gap; the timing does not."""

    def __init__(self, electrodes: Electrodes, rate_hz: float) -> None:
        self.normal_group: Group | None = None
        self._electrodes, self._rate_hz = electrodes, rate_hz
        self._sorter = ShapeSorter(rate_hz)
        self._rows = electrodes.spread_leads(_SHAPE_LEADS)
        self._votes: dict[Group, float] = {}
        self._usual_noise_uv: float | None = None
        self._intervals_s: deque[float] = deque(maxlen=_RR_MEMORY)
        self._same_shape_intervals_s: deque[float] = deque(maxlen=_RR_MEMORY)
        self._previous: _Sorted | None = None
        self._held: list[_Sorted] = []

    @property
    def held_from(self) -> float:
        """The first beat that is kept back until the normal group is known."""
        return self._held[0].sample if self._held else np.inf

    def start_stretch(self) -> None:
        self._previous = None

    def heart_rate_bpm(self, now: int) -> float | None:
        if not self._intervals_s or self._previous is None:
            return None
        is_stale = now - self._previous.sample > 2 * LONGEST_RR_S * self._rate_hz
        return None if is_stale else 60 / fmean(self._intervals_s)

    def take(self, marks: list[int], history: History, *, is_end: bool) -> list[Heartbeat]:
        """Sort the detector's next beats, and return those that can now be named."""
        beats = []
        for mark in marks:
            self._held.append(self._sort(mark, history))
            if self.normal_group is not None or len(self._held) >= _START_UP_BEATS:
                beats += self._release(history)
        if self._held and (is_end or history.end - self.held_from > _START_UP_S * self._rate_hz):
            beats += self._release(history)
        return beats

    def _sort(self, mark: int, history: History) -> _Sorted:
        before, after = self._sorter.reach
        snippet = history.cut(mark - before, mark + after, self._rows)
        usable = history.faults(mark - before, mark + after)[self._rows] == 0
        noise_uv = history.noise_uv(mark)[self._rows]
        if self._electrodes.references and usable.sum() >= 6:
            # Against their own mean, shapes stay the same whatever happens to the terminal.
            snippet -= snippet[usable].mean(axis=0)
        match = self._sorter.match(snippet, noise_uv, usable, self.normal_group)
        sample, interval_s, previous = mark + match.shift, None, self._previous
        if previous is not None and sample - previous.sample <= LONGEST_RR_S * self._rate_hz:
            interval_s = (sample - previous.sample) / self._rate_hz
            self._intervals_s.append(interval_s)
            if previous.match.group is match.group:
                self._same_shape_intervals_s.append(interval_s)
        is_whole = before / 3 <= mark <= history.end - after / 3
        noise_ratio = self._noise_ratio(typical(noise_uv[usable]))
        self._previous = _Sorted(sample, match, interval_s, noise_ratio, is_whole and usable.any())
        return self._previous

    def _noise_ratio(self, noise_uv: float) -> float:
        """Against the level of the last half minute. Noise too small to matter gives 1."""
        noise_uv = max(noise_uv, 5.0)
        usual = self._usual_noise_uv or noise_uv
        self._usual_noise_uv = usual * (noise_uv / usual) ** (0.03 if noise_uv > usual else 0.2)
        return noise_uv / usual

    def _release(self, history: History) -> list[Heartbeat]:
        held, self._held = self._held, []
        rr_s = fmean(self._intervals_s) if self._intervals_s else None
        for beat in held:
            self._vote(beat)
        leader = max(self._votes, key=self._standing)
        if self.normal_group is None or self._standing(leader) > (
            _VOTES_TO_TAKE_OVER * self._standing(self.normal_group)
        ):
            self.normal_group = leader
        return [self._name(beat, rr_s, history) for beat in held]

    def _is_early(self, beat: _Sorted) -> bool:
        if beat.interval_s is None:
            return False
        return beat.interval_s < 0.87 * median(self._intervals_s)

    def _vote(self, beat: _Sorted) -> None:
        """Early beats count for little, so that the normal group leads even in bigeminy."""
        self._votes = {g: _VOTE_DECAY * self._votes.get(g, 0) for g in self._sorter.groups}
        is_successor = beat.match.group is not self.normal_group and (
            beat.match.likeness > _SAME_SHAPE_LIKENESS and not self._is_early(beat)
        )
        if is_successor and self.normal_group is not None:
            # The same shape at another size is a change of posture or gain: let it in quickly.
            self._votes[self.normal_group] *= _SUCCESSOR_DECAY
        if beat.match.group in self._votes:
            self._votes[beat.match.group] += 0.3 if self._is_early(beat) else 1

    def _standing(self, group: Group) -> float:
        """Between shapes that are as common, the narrower one is the normal one."""
        return self._votes[group] / max(group.width / self._rate_hz, 0.08)

    def _spread(self) -> float | None:
        """How far intervals between beats of one shape stray from their median, as a share."""
        if len(intervals := self._same_shape_intervals_s) < 4:
            return None
        usual = median(intervals)
        return median(abs(each - usual) for each in intervals) / usual

    def _is_premature(self, beat: _Sorted, spread: float | None) -> bool:
        """Early in a rhythm that is otherwise regular; in fibrillation no beat is."""
        if beat.interval_s is None or spread is None or spread > _REGULAR_SPREAD:
            return False
        return beat.interval_s < _PREMATURE_SHARE * median(self._same_shape_intervals_s)

    def _kind(self, beat: _Sorted, is_premature: bool) -> Kind:
        match = beat.match
        if not beat.is_readable or beat.noise_ratio > 6:
            return "noisy"
        if is_premature and match.group is self.normal_group:
            return "ectopic"
        if match.group is self.normal_group:
            return "normal"
        if match.is_new and beat.noise_ratio > 2.5:
            return "noisy"
        if is_premature or self._is_early(beat) or match.likeness < 0.7:
            return "ectopic"
        # On time and much like the normal beat: it has only changed size, or is disturbed.
        return "normal" if match.likeness > _SAME_SHAPE_LIKENESS else "noisy"

    def _name(self, beat: _Sorted, rr_s: float | None, history: History) -> Heartbeat:
        group = beat.match.group
        spread = self._spread()
        is_premature = self._is_premature(beat, spread)
        kind = self._kind(beat, is_premature)
        onset = beat.sample - group.onset
        return Heartbeat(
            sample=beat.sample,
            onset=onset,
            group=group.number,
            kind=kind,
            is_usual=kind == "normal" and group is self.normal_group,
            is_premature=is_premature,
            expects_p_wave=group is self.normal_group and (spread or 0) < _FIBRILLATION_SPREAD,
            interval_s=beat.interval_s,
            rr_s=rr_s,
            knot=self._knot(round(onset), history),
        )

    def _knot(self, onset: int, history: History) -> Knot | None:
        start = onset - max(1, round(KNOT_S * self._rate_hz))
        if start < 0:
            return None
        level_uv = history.cut(start, onset).T.astype(float, order="C").mean(axis=0)
        return Knot((start + onset - 1) / 2, level_uv, history.faults(start, onset) != 0)
