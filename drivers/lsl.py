"""Any amplifier whose software publishes a Lab Streaming Layer stream."""

import re
import time
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, field_validator

from acquire.arrays import Counts
from acquire.device import Driver
from acquire.errors import DeviceError, SettingsError
from acquire.labels import MAX_CHANNELS, compress_labels, expand_labels
from acquire.liblsl import load_pylsl
from acquire.settings import Settings
from acquire.stream import MAX_COUNT, MIN_COUNT, Block, Channel, Gap, StreamInfo, label_key

from .fields import Labels, Nanovolts, example_channels, input_labels
from .loss_clock import NOTICED_S, LossClock

_SEARCH_S = 2.0
_SEARCH_ON_S = 0.25
_ANSWER_S = 3.0
_BATCH_S = 0.05
_SILENCE_S = 0.25
_BUFFERED_S = 30
_MOST_BATCH_VALUES = 2**19
_FASTEST_HZ = 100_000
# By LSL's number for the format. The one that is missing is text.
_VALUE_TYPES = {1: "f4", 2: "f8", 4: "i4", 5: "i2", 6: "i1", 7: "i8"}
_MICROVOLTS = {
    **dict.fromkeys(("nv", "nanovolt", "-9"), 1e-3),
    **dict.fromkeys(("uv", "µv", "μv", "microvolt", "-6"), 1.0),
    **dict.fromkeys(("mv", "millivolt", "-3"), 1e3),
    **dict.fromkeys(("v", "volt"), 1e6),
}
_NOT_AN_ELECTRODE = re.compile(r"trig|stim|marker|status|count|aux|misc|acc", re.IGNORECASE)


class LslSettings(Settings):
    name: str = Field(min_length=1, description="The stream's name.")
    source_id: str | None = Field(None, description="Chooses among streams of the same name.")
    channels: Labels | None = Field(
        None,
        description="The stream's channels to keep, by their labels; by default all. If it has "
        "none of these labels, they name its first channels in order.",
    )
    unit: Literal["uV", "mV", "V", "counts"] | None = Field(
        None, description="uV, mV, V or counts, if the stream does not say, or says it wrongly."
    )
    nanovolts_per_count: Nanovolts = Field(
        31.25, description="Values are rounded to 24-bit counts of this size: 262 mV at 31.25."
    )
    jitter_s: float = Field(
        NOTICED_S,
        ge=0.0001,
        le=10,
        description="Time stamps that fall behind by more than this, and stay so, mark a loss.",
    )

    @field_validator("unit", mode="before")
    @classmethod
    def _in_any_case(cls, unit: object) -> object:
        return {"uv": "uV", "mv": "mV", "v": "V"}.get(str(unit).strip().lower(), unit)


class Lsl(Driver[LslSettings]):
    """Any amplifier whose software publishes a Lab Streaming Layer stream."""

    settings_type = LslSettings

    def __init__(self, settings: LslSettings) -> None:
        super().__init__(settings)
        self._inlet: Any = None
        self._host: str | None = None

    def open(self) -> StreamInfo:
        pylsl = load_pylsl()
        try:
            self._inlet = pylsl.StreamInlet(self._find(pylsl), _BUFFERED_S, recover=False)
            info = self._inlet.info(_ANSWER_S)
            channels = self._describe(info)
            self._inlet.open_stream(_ANSWER_S)
        except RuntimeError:
            raise DeviceError(f"The LSL stream '{self.settings.name}' does not answer.") from None
        self._host = info.hostname()
        self._rate_hz: float = info.nominal_srate()
        shape = (_MOST_BATCH_VALUES // info.channel_count(), info.channel_count())
        self._buffer = np.empty(shape, _VALUE_TYPES[info.channel_format()])
        self._clock = LossClock(self._rate_hz, None, noticed_s=self.settings.jitter_s, stamped=True)
        self._heard_s = time.monotonic()
        self._is_behind = self._is_lost = False
        return StreamInfo("LSL stream", self._rate_hz, channels)

    def read(self) -> Sequence[Block | Gap]:
        if self._is_lost:
            raise DeviceError(f"The LSL stream '{self.settings.name}' has ended.")
        time.sleep(0 if self._is_behind else _BATCH_S)
        try:
            _, stamps_s = self._inlet.pull_chunk(0.0, len(self._buffer), self._buffer)
        except RuntimeError:
            self._is_lost = True
            return self._clock.release()
        self._is_behind = len(stamps_s) == len(self._buffer)
        if len(stamps_s) == 0:
            return self._clock.release() if time.monotonic() - self._heard_s > _SILENCE_S else ()
        self._heard_s = time.monotonic()
        return self._with_gaps(self._as_counts(self._buffer[: len(stamps_s)]), np.array(stamps_s))

    def close(self) -> None:
        if self._inlet is not None:
            self._inlet.close_stream()
            self._inlet = None

    def cautions(self) -> Sequence[str]:
        return [
            f"LSL has no sample counter, so a loss under jitter_s ({self.settings.jitter_s:g} s) "
            "is not seen. If the source stamps its samples evenly, lower it to a few samples."
        ]

    @classmethod
    def example_settings(cls, labels: Sequence[str]) -> dict[str, object]:
        return {"name": "bspm-simulator", **example_channels(labels)}

    def _find(self, pylsl: Any) -> Any:
        name, source_id = self.settings.name, self.settings.source_id
        resolver, deadline = pylsl.ContinuousResolver(), time.monotonic() + _SEARCH_S
        found: list[Any] = []
        while time.monotonic() < deadline:
            time.sleep(_BATCH_S)
            seen = resolver.results()
            found = [s for s in seen if s.name() == name and source_id in (None, s.source_id())]
            if found:  # Recording another bed's patient would look perfectly right.
                deadline = min(deadline, time.monotonic() + _SEARCH_ON_S)
        if len(found) > 1:
            ids = ", ".join(sorted(f"'{one.source_id()}' on {one.hostname()}" for one in found))
            raise SettingsError(f"Several LSL streams are named '{name}'. Set source_id: {ids}.")
        if not found:
            names = ", ".join(sorted({f"'{one.name()}'" for one in resolver.results()}))
            with_id = f" with source_id '{source_id}'" if source_id else ""
            raise DeviceError(f"No LSL stream is named '{name}'{with_id}. Seen: {names or 'none'}.")
        if self._host not in (None, found[0].hostname()):
            raise DeviceError(
                f"The LSL stream '{name}' now comes from {found[0].hostname()}, not {self._host}, "
                "and may be another patient's. If it is the right one, start the service again."
            )
        return found[0]

    def _describe(self, info: Any) -> tuple[Channel, ...]:
        """The channels to deliver. Also sets what turns their values into counts."""
        count, settings = info.channel_count(), self.settings
        is_sampled = 1 <= info.nominal_srate() <= _FASTEST_HZ and 0 < count <= MAX_CHANNELS
        if not is_sampled or info.channel_format() not in _VALUE_TYPES:
            raise SettingsError(
                f"The LSL stream '{settings.name}' is not a signal of up to {MAX_CHANNELS} numeric "
                f"channels at a regular rate of up to {_FASTEST_HZ} Hz."
            )
        labels, units, kinds = (_metadata(info, key) for key in ("label", "unit", "type"))
        columns = self._columns_by_label(labels)
        scale_uv = settings.nanovolts_per_count / 1000
        channels, gains = [], []
        for label, column in columns.items():
            unit, kind = units[column], kinds[column]
            stated = (settings.unit or unit).lower().removesuffix("s")
            unit_uv = scale_uv if settings.unit == "counts" else _MICROVOLTS.get(stated)
            if _NOT_AN_ELECTRODE.match(kind) or (unit and unit_uv is None):
                channels.append(Channel(label, kind="aux", unit="count"))
                gains.append(1.0)
            elif unit_uv is not None:
                channels.append(Channel(label, scale_uv))
                gains.append(unit_uv / scale_uv)
            else:
                raise self._unit_unknown(label)
        if all(channel.kind == "aux" for channel in channels):
            raise self._unit_unknown("any channel")
        self._columns, self._gains = list(columns.values()), np.array(gains)
        return tuple(channels)

    def _columns_by_label(self, own_labels: list[str]) -> dict[str, int]:
        """A label that one of the stream's channels has is never given to another."""
        keys = [label_key(label) for label in own_labels]
        own = {key: column for column, key in enumerate(keys) if key and keys.count(key) == 1}
        if own and self.settings.channels is None:
            labels = [one if label_key(one) in own else "" for one in own_labels]
            return {label or f"LSL{column + 1}": column for column, label in enumerate(labels)}
        named = expand_labels(self.settings.channels or ())
        absent = [label for label in named if label_key(label) not in own]
        if absent == named:
            labels = input_labels(self.settings.channels, len(own_labels))
            return {label: column for column, label in enumerate(labels)}
        if absent:
            raise SettingsError(
                f"[device] channels names {', '.join(compress_labels(absent))}, but the LSL stream "
                f"'{self.settings.name}' has only {', '.join(compress_labels(list(own)))}. "
                "Name its own channels, and wire them in [layout]."
            )
        return {label: own[label_key(label)] for label in named}

    def _unit_unknown(self, label: str) -> SettingsError:
        return SettingsError(
            f"The LSL stream '{self.settings.name}' gives no voltage unit for {label}. "
            "Set unit in [device]: uV, mV, V or counts."
        )

    def _as_counts(self, values: NDArray[Any]) -> Counts:
        """A value that is no number becomes the lowest count, and so shows as a railed input."""
        with np.errstate(over="ignore", invalid="ignore"):
            scaled = np.fmax(values[:, self._columns] * self._gains, MIN_COUNT)
        counts: Counts = np.rint(np.minimum(scaled, MAX_COUNT)).astype(np.int32)
        return counts.T

    def _with_gaps(self, counts: Counts, stamps_s: NDArray[np.float64]) -> list[Block | Gap]:
        """The source's time stamps stand in for the host's clock, so the network adds no doubt."""
        steps_s = np.diff(stamps_s) - 1 / self._rate_hz
        jumps = (np.flatnonzero(steps_s > self.settings.jitter_s) + 1).tolist()
        items: list[Block | Gap] = []
        for start, end in pairwise([0, *jumps, len(stamps_s)]):
            items += self._clock.push([Block(counts[:, start:end])], float(stamps_s[end - 1]))
        return items


def _metadata(info: Any, key: str) -> list[str]:
    """One text for each channel, empty where the stream gives none."""
    texts, channel = [], info.desc().child("channels").child("channel")
    for _ in range(info.channel_count()):
        texts.append(channel.child_value(key).strip())
        channel = channel.next_sibling()
    return texts
