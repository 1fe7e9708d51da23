"""How many times faster than its amplifier each decoder runs: python -m benchmarks.decoders

Each gets its simulator's bytes at the top rate, in the 50 ms pieces that a driver reads, and its
output is checked against the simulator's samples. The figure is signal time over CPU time.
"""

import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from acquire.drivers import tmsi_blocks
from acquire.drivers.activetwo import ActiveTwoDecoder, recognise
from acquire.drivers.actiview import ActiViewDecoder
from acquire.drivers.cyton import CytonDecoder
from acquire.drivers.decoding import Decoder
from acquire.drivers.described_frames import DescribedDecoder, FrameFormat
from acquire.drivers.freeeeg import frame_format
from acquire.simulator import Scenario, make_simulator
from acquire.stream import Block

REQUIRED = 100
PIECES, PIECE_S, ROUNDS = 60, 0.05, 7
ADS_CHAIN = {
    "sync": "A5 5A",
    "counter_bytes": 2,
    "inputs": 256,
    "ads129x_status": True,
    "checksum": "crc16-ccitt",
}


@dataclass(frozen=True)
class Case:
    title: str
    kind: str
    settings: dict[str, object]
    make_decoder: Callable[[bytes], Decoder]
    profile: str | None = None


def _activetwo(data: bytes) -> Decoder:
    stream = recognise(data)
    assert stream is not None
    labels = stream.labels()
    pins = [place for place, label in enumerate(labels) if label[1].isdigit()]
    return ActiveTwoDecoder(stream, pins + [n for n, one in enumerate(labels) if "EXG" in one])


def _described(form: FrameFormat) -> Callable[[bytes], Decoder]:
    return lambda _: DescribedDecoder(form, [str(number) for number in range(form.inputs)])


def _tmsi(_: bytes) -> Decoder:
    inputs = [tmsi_blocks.Input("", k, 32, k == 1, True, 1, 0) for k in [*[1] * 128, 4, 10]]
    return tmsi_blocks.TmsiDecoder(inputs, range(129), 2)


def _cases() -> Iterator[Case]:
    for title, mode in (("mode 4", 4), ("mode 7", 7), ("four boxes", 0)):
        yield Case(title, "biosemi-usb", {"mode": mode}, _activetwo)
    yield Case(
        "66 channels",
        "biosemi-tcp",
        {"rate_hz": 16384},
        lambda _: ActiViewDecoder(66, has_status=True),
        profile="mark8-64",
    )
    yield Case("", "cyton", {}, lambda _: CytonDecoder(8, daisy=False))
    yield Case("", "cyton-daisy", {}, lambda _: CytonDecoder(16, daisy=True))
    yield Case("", "freeeeg32", {}, _described(frame_format(32)))
    yield Case("", "freeeeg128", {"rate_hz": 256}, _described(frame_format(128)))
    yield Case("128 channels", "tmsi", {"inputs": 128}, _tmsi)
    chain = FrameFormat.model_validate(ADS_CHAIN)
    yield Case("256 channels, CRC-16", "serial-framed", dict(ADS_CHAIN), _described(chain))


def _measure(case: Case) -> float:
    scenario = Scenario(profile=case.profile, keep_samples=True)
    simulator: Any = make_simulator(case.kind, scenario, case.settings)
    pieces = [simulator.produce(round(PIECE_S * simulator.rate_hz))[1] for _ in range(PIECES)]
    signal_s, fastest_s = simulator.sample_count / simulator.rate_hz, np.inf
    for _ in range(ROUNDS):
        decoder = case.make_decoder(pieces[0])
        started_s = time.thread_time()
        items = [item for piece in pieces for item in decoder.feed(piece)]
        fastest_s = min(fastest_s, time.thread_time() - started_s)
    blocks = [item.counts for item in [*items, *decoder.flush()] if isinstance(item, Block)]
    invalid = case.kind == "cyton-daisy"
    np.testing.assert_array_equal(np.hstack(blocks), simulator.samples()[:, invalid:])
    megabytes_per_s = sum(map(len, pieces)) / signal_s / 1e6
    name = ", ".join(filter(None, [f"`{case.kind}`", case.title]))
    ratio = float(signal_s / fastest_s)
    print(f"| {name} | {simulator.rate_hz:g} | {megabytes_per_s:.2f} | {ratio:.0f} |", flush=True)
    return ratio


def main() -> int:
    print("| Decoder | Hz | MB/s | Times real time |\n|---|---|---|---|")
    return int(min(_measure(case) for case in _cases()) < REQUIRED)


if __name__ == "__main__":
    sys.exit(main())
