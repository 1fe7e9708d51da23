"""Which electrodes are bad: quick to confirm a fault, and slow to trust again."""

from collections import deque

import numpy as np

from acquire.arrays import Floats, Mask
from acquire.pipeline.electrodes import Electrodes
from acquire.pipeline.history import FAULTS, FaultCodes, Frame
from acquire.pipeline.placement import FRAMES_TO_CONFIRM, Placement
from acquire.pipeline.results import Electrode, Fault, Verdict
from acquire.signal.mains import Phasors
from acquire.signal.quality import FrameMeter, typical
from acquire.stream import StreamInfo, label_key

# In order of precedence, with the frames in a row that confirm each. A warning is for what is
# worth fixing although the lead is still true, or no worse than the rest.
_BAD: dict[Fault, int] = {"off": 1, "railed": 1, "flat": 4, "noisy": 3, "mains": 3, "unlike": 1}
_WARNINGS: dict[Fault, int] = {"noisy": 3, "mains": 3, "offset": 1}
_RECOVERY_FRAMES = 6
_RECOVERY_SHARE = 0.7

_RAILED_SHARE = 0.2
# A file's range is often just that of its data. No amplifier rails this low.
_LEAST_RAIL_UV = 4000
_FLAT_UV = 0.5
_NOISY_UV, _NOISY_RATIO = 45, 5
_MAINS_UV, _MAINS_RATIO = 300, 6
_OFFSET_MV = 40
_COUNTS_LOOKED_AT = 40

_CODES = np.array([FAULTS.index(fault) for fault in (*_BAD, *_WARNINGS)], np.int8)
_NEEDED = np.array([*_BAD.values(), *_WARNINGS.values()])[:, None]
_DEAD = np.array([fault in ("off", "railed", "flat", "marked") for fault in FAULTS])


class ContactMonitor:
    """`faults` is the present judgement of each row, with the operator's verdicts applied.

    `reference` is the terminal to use with those faults, and `warnings` holds the lesser ones.
    """

    def __init__(
        self, stream: StreamInfo, electrodes: Electrodes, placement: Placement, rate_hz: float
    ) -> None:
        self._electrodes, self._placement = electrodes, placement
        self._meter = FrameMeter(rate_hz, shared_reference=bool(electrodes.references))
        count = self._count = len(electrodes.channels)
        channels = [stream.channels[channel] for channel in electrodes.channels]
        self._keys = [label_key(channel.label) for channel in channels]
        self._scales = np.array([channel.scale for channel in channels])
        self._zeros_uv = np.array([channel.offset for channel in channels])
        limits = np.array([[c.min_count, c.max_count] for c in channels], float).T
        rails = limits + 0.001 * (limits[::-1] - limits)
        is_rail = np.abs(limits * self._scales + self._zeros_uv) >= _LEAST_RAIL_UV
        self._low, self._high = np.where(is_rail, rails, [[-np.inf], [np.inf]]).astype(np.float32)
        self.faults: FaultCodes = np.zeros(electrodes.row_count, np.int8)
        self.warnings: FaultCodes = np.zeros(electrodes.row_count, np.int8)
        self.reference = electrodes.choose_reference(self.bad)
        self.marked_bad: Mask = np.zeros(electrodes.row_count, bool)
        self._marked_good: Mask = np.zeros(electrodes.row_count, bool)
        self._found: FaultCodes = np.zeros(count, np.int8)
        self._findings = _Findings(count)
        self._recent: deque[FaultCodes] = deque(maxlen=FRAMES_TO_CONFIRM)
        self._offset_mv: Floats = np.zeros(count)
        self._noise_uv: Floats = np.zeros(electrodes.row_count, np.float32)
        self._mains_uv: Floats = np.zeros(count)
        self._has_judged = False
        self._report: tuple[Electrode, ...] = ()

    @property
    def bad(self) -> Mask:
        return self.faults.astype(bool)

    @property
    def dead(self) -> Mask:
        """The bad rows that hold no heart signal at all."""
        return _DEAD[self.faults]

    def start_stretch(self) -> None:
        self._recent.clear()
        self._placement.start_stretch()

    def mark(self, row: int, verdict: Verdict) -> None:
        self.marked_bad[row], self._marked_good[row] = verdict == "bad", verdict == "good"
        self._apply_verdicts()
        self._report = ()

    def judge(
        self, counts: Floats, values_uv: Floats, mains: Phasors | None, lead_off: frozenset[str]
    ) -> Frame:
        """Take in one frame as counts and as cleaned rows."""
        signs = self._findings.signs.copy()
        off, railed, flat, noisy, mains_ridden, unlike, some_noise, some_mains, offset = signs
        off[:] = bool(lead_off) and np.isin(self._keys, [label_key(label) for label in lead_off])
        railed[:], is_flat = self._look_at_counts(counts)
        offset[:] = ~railed & (np.abs(self._offset_mv) > _OFFSET_MV)
        # A scrap at the end of a stretch is too short to measure: the last signs stand.
        if values_uv.shape[1] >= 4 * self._meter.segment:
            flat[:] = is_flat
            self._noise_uv, slow_uv = self._meter.measure(values_uv)
            self._mains_uv = self._mains_pickup_uv(mains)
            alive = ~(off | railed | flat)
            noisy[:] = self._stands_out(self._noise_uv, alive, _NOISY_UV, _NOISY_RATIO)
            mains_ridden[:] = self._stands_out(self._mains_uv, alive, _MAINS_UV, _MAINS_RATIO)
            some_noise[:] = alive & (self._noise_uv[: self._count] > 2 * _NOISY_UV)
            some_mains[:] = alive & (self._mains_uv > _MAINS_UV)
            # An odd lead stays in the comparison, or it could never be cleared.
            trusted = (self.faults == 0) | (self.faults == FAULTS.index("unlike"))
            trusted[: self._count] &= ~(off | railed | noisy)
            unlike[: self._electrodes.lead_count] = self._placement.look(slow_uv, trusted)
        if self._findings.update(signs):
            self._adopt_findings()
        self._recent.append(self.faults.copy())
        self._has_judged, self._report = True, ()
        return Frame(values_uv, self._recent[-1], self._noise_uv)

    def report(self) -> tuple[Electrode, ...]:
        """Kept until something changes, because the service asks after every block."""
        if self._has_judged and not self._report:
            self._report = tuple(map(self.electrode, range(self._count)))
        return self._report

    def electrode(self, row: int) -> Electrode:
        verdict: Verdict = "good" if self._marked_good[row] else "auto"
        return Electrode(
            name=self._electrodes.names[row],
            channel=self._electrodes.labels[row],
            bad=bool(self.faults[row]),
            fault=FAULTS[self.faults[row] or self.warnings[row]],
            verdict="bad" if self.marked_bad[row] else verdict,
            offset_mv=round(float(self._offset_mv[row]), 2),
            noise_uv=round(float(self._noise_uv[row]), 1),
            mains_uv=round(float(self._mains_uv[row]), 1),
        )

    def _look_at_counts(self, counts: Floats) -> tuple[Mask, Mask]:
        # An odd stride, so that it does not keep in step with the mains.
        some = counts[:, :: counts.shape[1] // _COUNTS_LOOKED_AT | 1].T.copy()
        self._offset_mv = (some.sum(axis=0) / len(some) * self._scales + self._zeros_uv) / 1000
        at_rail = ((some <= self._low) | (some >= self._high)).sum(axis=0, dtype=np.uint8)
        span_uv = (some.max(axis=0) - some.min(axis=0)) * np.abs(self._scales)
        return at_rail >= _RAILED_SHARE * len(some), span_uv < _FLAT_UV

    def _mains_pickup_uv(self, mains: Phasors | None) -> Floats:
        if mains is None:
            return np.zeros(self._count)
        parts = self._meter.without_common(np.array([mains.real, mains.imag]))
        pickup: Floats = np.hypot(*parts[:, : self._count])
        return pickup

    def _stands_out(self, measure: Floats, alive: Mask, least: float, ratio: float) -> Mask:
        measure = measure[: self._count]
        limit = max(least, ratio * typical(measure[alive]))
        return alive & (measure > np.where(self._found, _RECOVERY_SHARE * limit, limit))

    def _adopt_findings(self) -> None:
        was_found, self._found = self._found != 0, self._findings.codes(slice(len(_BAD)))
        for row in np.flatnonzero(self._found):
            if not (was_found[row] or self._marked_good[row]):
                self._blame_earlier_frames(int(row))
        self._apply_verdicts()

    def _blame_earlier_frames(self, row: int) -> None:
        """A fault began before it was confirmed, and often in the frame before its first sign."""
        fault = FAULTS[self._found[row]]
        assert fault is not None
        frames = FRAMES_TO_CONFIRM if fault == "unlike" else _BAD[fault]
        for faults in list(self._recent)[-frames:]:
            faults[row] = self._found[row]

    def _apply_verdicts(self) -> None:
        self.faults[: self._count] = self._found
        self.faults[self._marked_good] = 0
        self.faults[self.marked_bad] = FAULTS.index("marked")
        self.warnings[: self._count] = self._findings.codes(slice(None))
        self.warnings[self.bad] = 0
        self.reference = self._electrodes.choose_reference(self.bad)


class _Findings:
    """For each kind of fault and each row: held once its sign has lasted, until it is long gone."""

    def __init__(self, count: int) -> None:
        self.signs: Mask = np.zeros((len(_CODES), count), bool)
        self._held = self.signs.copy()
        self._frames_the_same = np.zeros(self.signs.shape, int)

    def update(self, signs: Mask) -> bool:
        """Take one frame's signs, and say whether any finding changed."""
        self._frames_the_same = self._frames_the_same * (signs == self.signs) + 1
        self.signs = signs
        if not (differs := signs != self._held).any():
            return False
        changed = differs & (self._frames_the_same >= np.where(signs, _NEEDED, _RECOVERY_FRAMES))
        self._held ^= changed
        return bool(changed.any())

    def codes(self, kinds: slice) -> FaultCodes:
        """Each row's first finding among those kinds."""
        held = self._held[kinds]
        codes: FaultCodes = _CODES[kinds][held.argmax(axis=0)] * held.any(axis=0)
        return codes
