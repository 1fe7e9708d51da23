"""Which candidates are beats: the sequence with the most evidence and the likeliest rhythm."""

import math
from collections.abc import Iterable

import numpy as np

from acquire.signal.qrs_evidence import CLEAR_EVIDENCE, Candidate

REFRACTORY_S = 0.2
PAUSE_S = 3.0
"""After this long, a beat says nothing about the next."""

_SAME_PEAK_S = 0.08
_CLEAR_WAIT_S = 0.25

_NOISY_QUALITY = 2.5
_LEAST_SUPPORT, _SUPPORT_WEIGHT, _SUPPORT_RATE = 1.5, 2.0, 0.15

# Costs are in log odds, as evidence is.
_SIZE_CHANGE_COST = 1.2
_UNUSUAL_END_COST = 0.6
_SHORT_S, _SHORT_COST_PER_S = 0.3, 20.0
_QT_AT_60_S, _T_WAVE_COST_PER_S = 0.47, 16.0

_BIN_COUNT, _BIN_WIDTH = 150, 0.02
_INTERVAL_SPREADS = (0.05, 0.1)
_INTERVAL_MEMORY = 0.95
_EVEN_START_COUNT = 4.0
_SURE_EVIDENCE, _LEAST_INTERVAL_WEIGHT = 6.0, 0.1
_UNSEEN_INTERVAL_DENSITY = 0.07


class _Intervals:
    """A smooth, fading histogram of log intervals. Bigeminy gives it two peaks."""

    def __init__(self) -> None:
        bins = np.arange(_BIN_COUNT) * _BIN_WIDTH
        self._kernels = np.sum(
            [
                np.exp(-0.5 * ((bins[:, None] - bins) / spread) ** 2) / spread
                for spread in _INTERVAL_SPREADS
            ],
            axis=0,
        ) / math.sqrt(2 * math.pi)
        # An even start, so that a first interval that spans a missed beat does not set the pace.
        self._count = _EVEN_START_COUNT
        self._sums = np.full(_BIN_COUNT, self._count / 2)
        self._scores = [0.0] * _BIN_COUNT
        self.mean_s = 0.8

    def add(self, interval_s: float, weight: float) -> None:
        kept = _INTERVAL_MEMORY**weight
        self._sums = kept * self._sums + weight * self._kernels[self._bin(interval_s)]
        self._count = kept * self._count + weight
        self.mean_s += (min(interval_s, 1.5) - self.mean_s) * weight / self._count
        density = self._sums / self._count + _UNSEEN_INTERVAL_DENSITY
        self._scores = np.log(density).tolist()

    def score(self, interval_s: float) -> float:
        return self._scores[self._bin(interval_s)]

    def best_score_from(self, interval_s: float) -> float:
        return max(self._scores[self._bin(max(interval_s, REFRACTORY_S)) :])

    @staticmethod
    def _bin(interval_s: float) -> int:
        return min(_BIN_COUNT - 1, round(math.log(interval_s / REFRACTORY_S) / _BIN_WIDTH))


class BeatSequence:
    """Clear beats are settled at once. Doubtful ones wait for what follows, up to a deadline."""

    def __init__(self) -> None:
        self.last: Candidate | None = None
        self.pending: list[Candidate] = []
        self._intervals = _Intervals()
        self._support = _SURE_EVIDENCE

    def offer(self, candidates: Iterable[Candidate]) -> None:
        pending = self.pending
        for candidate in candidates:
            if self.last and candidate.time_s - self.last.time_s < REFRACTORY_S:
                continue
            if not pending or candidate.time_s - pending[-1].time_s > _SAME_PEAK_S:
                pending.append(candidate)
            elif candidate.evidence > pending[-1].evidence:
                pending[-1] = candidate

    def settle(self, now_s: float, deadline_s: float) -> list[Candidate]:
        """The new beats, given all candidates to `now_s`. None before `deadline_s` stays open."""
        beats = self._best_path(now_s)
        while beats and beats[-1].time_s >= deadline_s:
            if beats[-1].evidence > CLEAR_EVIDENCE and now_s - beats[-1].time_s > _CLEAR_WAIT_S:
                break
            beats.pop()
        for beat in beats:
            if self.last:
                # Doubtful beats count for little, or noise would teach a rhythm that invites more.
                sureness = min(beat.evidence, self.last.evidence) / _SURE_EVIDENCE
                weight = min(max(sureness, _LEAST_INTERVAL_WEIGHT), 1)
                self._intervals.add(beat.time_s - self.last.time_s, weight)
            self._support += _SUPPORT_RATE * (min(beat.evidence, _SURE_EVIDENCE) - self._support)
            self.last = beat
        self.pending = [
            candidate
            for candidate in self.pending
            if candidate.time_s >= deadline_s
            and (not self.last or candidate.time_s - self.last.time_s >= REFRACTORY_S)
        ]
        return beats

    def _best_path(self, now_s: float) -> list[Candidate]:
        """Viterbi's algorithm, from the last settled beat through the pending candidates."""
        if not self.pending:
            return []
        paths: list[tuple[float, Candidate | None, list[Candidate]]] = [(0.0, self.last, [])]
        for candidate in self.pending:
            totals = [total + self._step_score(end, candidate) for total, end, _ in paths]
            best = max(totals)
            beats = [*paths[totals.index(best)][2], candidate]
            paths.append((best + candidate.evidence, candidate, beats))
        return max(paths, key=lambda path: path[0] + self._end_score(path[1], now_s))[2]

    def _step_score(self, beat: Candidate | None, following: Candidate) -> float:
        if beat is None:
            return -_SIZE_CHANGE_COST * abs(following.size)
        interval_s = following.time_s - beat.time_s
        if interval_s < REFRACTORY_S:
            return -math.inf
        # Taking a P or T wave for a beat pays for two changes of size; a step in gain for one.
        drop = (beat.size if interval_s < PAUSE_S else 0) - following.size
        cost = _SIZE_CHANGE_COST * abs(drop)
        inside_qt_s = _QT_AT_60_S * math.sqrt(self._intervals.mean_s) - interval_s
        bluntness = beat.sharp_size - following.sharp_size
        if inside_qt_s > 0 and bluntness > 0:
            cost += _T_WAVE_COST_PER_S * inside_qt_s * bluntness
        if interval_s < _SHORT_S:
            cost += _SHORT_COST_PER_S * (_SHORT_S - interval_s)
        return self._trusted(self._intervals.score(interval_s), following) - cost

    def _end_score(self, beat: Candidate | None, now_s: float) -> float:
        """What the step to a beat that is still to come can be expected to score."""
        if beat is None:
            return 0.0
        hope = self._intervals.best_score_from(now_s - beat.time_s)
        return self._trusted(hope, beat) - _UNUSUAL_END_COST * abs(beat.size)

    def _trusted(self, rhythm_score: float, candidate: Candidate) -> float:
        """A clean signal speaks for itself, however odd its timing; in noise the rhythm decides.

        It does so only while recent beats have evidence of their own, or it would run on for ever.
        """
        weight = _NOISY_QUALITY / max(candidate.quality, _NOISY_QUALITY)
        return min(weight * rhythm_score, _SUPPORT_WEIGHT * (self._support - _LEAST_SUPPORT))
