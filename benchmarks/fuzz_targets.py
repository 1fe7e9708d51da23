"""What is fuzzed. Each target takes a scratch folder, and gives seeds and a function of bytes."""

import math
import zlib
from contextlib import suppress
from itertools import islice

import numpy as np

from acquire.equations import linear_equation, linear_weights
from acquire.errors import DataError
from acquire.formats.bdf_reader import BdfSource
from acquire.formats.samples import parse_samples
from acquire.recording.raw import RawRecorder
from acquire.stream import Block, StreamInfo
from acquire.uplink import protocol
from tests.recording.parts import ORIGIN, STREAM, random_counts


def bdf_headers(folder):
    raw = RawRecorder(folder, StreamInfo("seed", 4.0, STREAM.channels), ORIGIN, 10**6, print)
    raw.push(random_counts(12))
    raw.flush()
    bdf = (folder / "raw-000001.bdf").read_bytes()
    # The same header as discontinuous EDF+, with the status channel holding each record's time.
    header = b"0       " + b"p M 02-MAY-1951 A_B".ljust(80) + bdf[88:1024]
    header = header.replace(b"24BIT", b"EDF+D").replace(b"Status         ", b"EDF Annotations")
    edf = header + b"".join(bytes(16) + b"+%d\x14\x14\0\0\0\0" % onset for onset in (0, 1, 5))

    def parse(data):
        (path := folder / "input").write_bytes(data)
        with suppress(DataError), BdfSource(path) as source:
            assert 0 < source.stream.rate_hz < math.inf
            assert all(0 < abs(channel.scale) < math.inf for channel in source.stream.channels)
            for item in islice(source.read(1000), 100):
                if isinstance(item, Block):
                    assert len(item.counts) == len(source.stream.channels)
                else:
                    assert item.lost_samples > 0

    return [bdf, edf], parse


def equations(_):
    def parse(data):
        try:
            weights = linear_weights(data.decode(errors="replace"))
        except DataError:
            return
        assert all(map(math.isfinite, weights.values()))
        if weights := {name: weight for name, weight in weights.items() if weight}:
            assert linear_weights(linear_equation(weights)) == weights

    return [b"([Lead1]+[limbLeadaVF])/2", b"-{1.5e-3*[lead_7] - .2*([Lead8]/4)}"], parse


def sample_rows(_):
    def parse(data):
        text = data.decode(errors="replace")
        try:
            values = parse_samples(text)
        except ValueError:
            return
        fields = "".join(text.split()).removesuffix(",").split(",")
        assert np.array_equal(values, [float(field) for field in fields if field])

    return [b"1,-22,333,0,-99999999", b"1.5, -2e3,\n+7,"], parse


def uplink_messages(_):
    identity = protocol.Identity("20260101T093000Z-1a2b3c", "averaged-000001.xml", "ab" * 32)
    chunk = protocol.Chunk(protocol.Manifest(identity, 9, "gzip", 4), 0, b"data")
    seeds = [
        protocol.encode_chunk(chunk)[:-4],
        protocol.encode_receipt(protocol.Receipt(identity, "partial", 0, 4)),
        protocol.encode_status({"state": "streaming", "alarms": {"a": "b"}}),
    ]

    def parse(data):
        # The fuzzer cannot find a checksum by itself.
        with suppress(DataError):
            chunk = protocol.decode_chunk(data + zlib.crc32(data).to_bytes(4, "big"))
            for name in (chunk.manifest.identity.recording, chunk.manifest.identity.name):
                assert not name.startswith(".") and not set(name) & set("/\\\0\n")
        for decode in (protocol.decode_receipt, protocol.decode_status):
            with suppress(DataError):
                decode(data)

    return seeds, parse


TARGETS = {
    target.__name__: target for target in (bdf_headers, equations, sample_rows, uplink_messages)
}
