"""Tries a rig for a few seconds and records nothing: the work behind `bspm check`."""

import asyncio
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from acquire.config import Rig
from acquire.device import Driver
from acquire.errors import DeviceError
from acquire.layout.montage import Montage
from acquire.layout.wiring import wire
from acquire.pipeline.pipeline import Pipeline
from acquire.pipeline.results import Origin, Snapshot
from acquire.service.acquisition import ALERTS, FIRST_SAMPLE_S
from acquire.service.clock import ClockMeter, steady_s
from acquire.stream import Alert, Block, Gap, StreamInfo


@dataclass
class Checkup:
    """`offsets_mv` holds the mean of each electrode channel, against the amplifier's common."""

    stream: StreamInfo
    montage: Montage
    cautions: tuple[str, ...] = ()
    measured_rate_hz: float | None = None
    offsets_mv: dict[str, float] = field(default_factory=dict)
    snapshot: Snapshot = field(default_factory=Snapshot)
    warnings: list[str] = field(default_factory=list)


def check(rig: Rig, seconds: float = 5) -> Checkup:
    """Listen to the amplifier, and try the way to the broker if there is one."""
    tables = rig.tables
    with closing(rig.make_driver()) as driver:
        stream = driver.open()
        checkup = Checkup(stream, wire(stream, tables.layout))
        pipeline = Pipeline(
            stream,
            checkup.montage,
            tables.output,
            tables.processing,
            Origin("check"),
            documents=False,
        )
        meter = ClockMeter(stream.rate_hz)
        sums = np.zeros(len(stream.channels))
        samples = lost_samples = 0
        alerts: set[Alert] = set()
        for item in _listen(driver, max(tables.service.silence_s, FIRST_SAMPLE_S)):
            if isinstance(item, Gap):
                pipeline.skip(item)
                lost_samples += item.lost_samples
                continue
            samples += item.sample_count
            meter.observe(samples + lost_samples, steady_s())
            sums += item.counts.sum(axis=1)
            alerts |= item.alerts
            pipeline.push(item)
            if samples >= seconds * stream.rate_hz:
                break
        checkup.cautions = tuple(driver.cautions())
    if not samples:
        raise DeviceError("The source ended before its first sample.")
    checkup.measured_rate_hz, checkup.snapshot = meter.measured_rate_hz, pipeline.snapshot()
    checkup.offsets_mv = {
        channel.label: (total / samples * channel.scale + channel.offset) / 1000
        for channel, total in zip(stream.channels, sums.tolist(), strict=True)
        if channel.kind == "electrode"
    }
    checkup.warnings = [*(ALERTS[alert] for alert in sorted(alerts)), *_faults(checkup)]
    if not driver.can_wait and (doubt := meter.rate_doubt()):
        checkup.warnings.append(doubt)
    if lost_samples:
        checkup.warnings.append(f"{lost_samples} samples were lost on the way.")
    if tables.uplink:
        from acquire.uplink.probe import probe

        if problem := asyncio.run(probe(tables.uplink)):
            checkup.warnings.append(f"Uplink: {problem}")
    return checkup


def _listen(driver: Driver[Any], patience_s: float) -> Iterator[Block | Gap]:
    heard_s = steady_s()
    while True:
        asked_s = steady_s()
        try:
            items = driver.read()
        except EOFError:
            return
        yield from items
        if any(isinstance(item, Block) and item.sample_count for item in items):
            heard_s = steady_s()
        elif asked_s - heard_s > patience_s:
            raise DeviceError(f"The amplifier is silent: no sample for {patience_s:g} s.")


def _faults(checkup: Checkup) -> Iterator[str]:
    yield from checkup.snapshot.alarms.values()
    if poor := [f"{e.name} ({e.fault})" for e in checkup.snapshot.electrodes if e.fault]:
        yield f"Electrodes to look at: {', '.join(poor)}."
