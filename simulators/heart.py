"""A synthetic patient: a moving dipole in the torso model, as an amplifier's electrodes see it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import takewhile

import numpy as np

from acquire.arrays import Floats
from acquire.errors import SettingsError
from acquire.layout.conductor import Trunk, sample_skin, skin_potentials
from acquire.layout.profile import Profile, load_profile
from acquire.layout.settings import COMMON, source_number
from acquire.layout.torso import LIMB_ROOTS, SPINE_X, Point

from .heart_dipoles import FIRST_S, LAST_S, MARKS_S, PULSES, QRS_PEAK_S, BeatKind, pulse_strengths

_BREATHING_HZ = 0.25
_BREATHING_SHARE = 0.03
_COUPLING_SHARE = 0.62
_COMMON_SITE = (SPINE_X + 90, 470.0)
_CHUNK_S = 0.25


@dataclass(frozen=True)
class TrueBeat:
    """`time_s` is the peak of the QRS."""

    time_s: float
    kind: BeatKind


@dataclass(frozen=True, eq=False)
class CleanBeat:
    """The normal beat against Wilson's terminal, one row per lead. Marks count from sample 0."""

    leads_uv: Floats
    rate_hz: float
    marks_ms: dict[str, float]


class SyntheticHeart:
    """Endless raw electrode potentials for a profile's default wiring, one row per label.

    The same seed gives the same samples, however they are asked for. The sizes of the
    disturbances are typical values: each electrode draws its own.
    """

    def __init__(
        self,
        profile: Profile | str,
        rate_hz: float,
        seed: int = 0,
        *,
        heart_rate_bpm: float = 72,
        ectopic_share: float = 0.06,
        noise_uv: float = 8,
        wander_uv: float = 100,
        mains_uv: float = 300,
        mains_hz: float = 50,
        offset_uv: float = 10_000,
    ) -> None:
        if not (rate_hz > 0 and seed >= 0 and 20 <= heart_rate_bpm <= 150):
            raise SettingsError(
                "The synthetic heart needs a sample rate above 0, a seed of 0 or more, and a heart "
                "rate from 20 to 150."
            )
        self.profile = load_profile(profile) if isinstance(profile, str) else profile
        self.labels = self.profile.channel_labels
        self.rate_hz = rate_hz
        self._seed = seed
        self._rr_s = 60 / heart_rate_bpm
        self._ectopic_share = ectopic_share
        self._noise_uv = noise_uv
        self._mains_hz = mains_hz
        self._rng = np.random.default_rng([seed, 0])

        count = len(self.labels)
        common = next((LIMB_ROOTS[k] for k, v in self.profile.wct.items() if v == COMMON), None)
        heart = _lead_field(list(self.profile.channel_sites.values()))
        # Mains is nearly the same everywhere; what differs is what survives the reference.
        pickup = np.array([1, 0, 0.15, 0]) + self._rng.normal(
            0, [0.03, 0.03, 0.005, 0.005], (count, 4)
        )
        third_harmonic_fits = 3 * mains_hz < rate_hz / 2
        self._mixing = np.hstack(
            [
                heart - _lead_field([common or _COMMON_SITE]),
                self._rng.normal(0, wander_uv / 2, (count, 4)),
                mains_uv * pickup * [1, 1, third_harmonic_fits, third_harmonic_fits],
                self._rng.uniform(-offset_uv, offset_uv, (count, 1)),
            ]
        )
        self._rhythm = self._beats()
        self._near = [next(self._rhythm)]
        self._made_samples = 0
        self._unread: Floats = np.empty((count, 0))

    def next_uv(self, sample_count: int) -> Floats:
        """The next samples in microvolts, (labels, samples), against the amplifier's common."""
        parts, available = [self._unread], self._unread.shape[1]
        while available < sample_count:
            parts.append(self._next_chunk())
            available += parts[-1].shape[1]
        samples = np.hstack(parts) if len(parts) > 1 else self._unread
        self._unread = samples[:, sample_count:]
        return samples[:, :sample_count]

    def true_beats(self, until_s: float) -> list[TrueBeat]:
        """Every beat from the first sample up to `until_s`."""
        return list(takewhile(lambda beat: beat.time_s < until_s, self._beats()))

    def clean_beat(self, rate_hz: float = 1000) -> CleanBeat:
        """What a perfect average of the normal beats would be."""
        start_s, stop_s = FIRST_S - 0.1, LAST_S + 0.1
        times_s = start_s + np.arange(round((stop_s - start_s) * rate_hz)) / rate_hz
        sites = [(lead.x, lead.y) for lead in self.profile.leads]
        terminal = [
            sites[lead - 1] if (lead := source_number(source, "lead")) else LIMB_ROOTS[limb]
            for limb, source in self.profile.wct.items()
        ]
        field = _lead_field(sites) - _lead_field(terminal).mean(axis=0)
        marks_ms = {name: 1000 * (time_s - start_s) for name, time_s in MARKS_S.items()}
        return CleanBeat(field @ pulse_strengths("normal", times_s), rate_hz, marks_ms)

    def _beats(self) -> Iterator[TrueBeat]:
        rng = np.random.default_rng([self._seed, 1])
        sinus_s, may_be_ectopic = 0.5, False
        yield TrueBeat(sinus_s, "normal")
        while True:
            breathing = 0.04 * np.sin(2 * np.pi * _BREATHING_HZ * sinus_s)
            rr_s = self._rr_s * float(1 + breathing + rng.normal(0, 0.015))
            # A premature beat hides the next sinus beat, which makes the pause compensatory.
            if may_be_ectopic and rng.random() < self._ectopic_share:
                beat = TrueBeat(sinus_s + _COUPLING_SHARE * rr_s, "ectopic")
            else:
                beat = TrueBeat(sinus_s + rr_s, "normal")
            yield beat
            sinus_s, may_be_ectopic = sinus_s + rr_s, beat.kind == "normal"

    def _next_chunk(self) -> Floats:
        length = max(1, round(_CHUNK_S * self.rate_hz))
        times_s = (self._made_samples + np.arange(length)) / self.rate_hz
        self._made_samples += length
        breath = 2 * np.pi * _BREATHING_HZ * times_s
        mains = 2 * np.pi * self._mains_hz * times_s + 2 * np.sin(2 * np.pi * times_s / 60)
        waves = [
            f(phase)
            for phase in (breath, 0.37 * breath, mains, 3 * mains)
            for f in (np.sin, np.cos)
        ]
        heart = self._pulses(times_s) * (1 + _BREATHING_SHARE * waves[0])
        chunk: Floats = self._mixing @ np.vstack([heart, *waves, np.ones(length)])
        chunk += self._noise_uv * self._rng.standard_normal(chunk.shape, dtype=np.float32)
        return chunk

    def _pulses(self, times_s: Floats) -> Floats:
        while self._near[-1].time_s < times_s[-1] + 1:
            self._near.append(next(self._rhythm))
        self._near = [beat for beat in self._near if beat.time_s > times_s[0] - 1]
        strengths = np.zeros((len(PULSES), len(times_s)))
        for beat in self._near:
            since_onset_s = times_s - beat.time_s + QRS_PEAK_S[beat.kind]
            if since_onset_s[-1] > FIRST_S and since_onset_s[0] < LAST_S:
                strengths += pulse_strengths(beat.kind, since_onset_s)
        return strengths


@cache
def _pulses_on_skin() -> Floats:
    positions = np.array([pulse.position_mm for pulse in PULSES], dtype=float)
    moments = np.array([pulse.moment_ua_m for pulse in PULSES], dtype=float)
    return skin_potentials(Trunk(), positions, moments, columns=30)


def _lead_field(sites: list[Point]) -> Floats:
    """Microvolts at each site for each pulse at its peak."""
    return sample_skin(_pulses_on_skin(), sites)
