"""What is fuzzed. Each target takes a scratch folder, and gives seeds and a function of bytes."""

import math
import zlib
from contextlib import suppress
from functools import partial
from itertools import islice

import numpy as np

from acquire.drivers import activetwo, actiview, tmsi_blocks
from acquire.equations import linear_equation, linear_weights
from acquire.errors import DataError, DeviceError, SettingsError
from acquire.formats.bdf_reader import BdfSource
from acquire.formats.samples import parse_samples
from acquire.recording.raw import RawRecorder
from acquire.stream import Block, StreamInfo
from acquire.uplink import protocol
from tests.drivers import test_decoders as vectors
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


def frames(protocol_vectors, _):
    """Beyond not crashing: a decoder gives the same result however its input is cut."""

    def decode(*pieces):
        decoder = protocol_vectors.make_decoder()
        items = [item for piece in pieces for item in decoder.feed(piece)] + decoder.flush()
        rows = (item.counts.T.tolist() if isinstance(item, Block) else [item] for item in items)
        return [row for some in rows for row in some]

    def parse(data):
        cut = zlib.crc32(data) % (len(data) + 1)
        with suppress(DeviceError):
            assert decode(data) == decode(data[:cut], data[cut:])

    return [protocol_vectors.example()[0]], parse


def handshakes(_):
    """What the drivers read to find out which stream they have."""
    readers = (
        activetwo.recognise,
        partial(actiview.likely_channel_count, claimed=5, has_status=True),
        partial(actiview.likely_channel_count, claimed=5, has_status=False),
        partial(tmsi_blocks.find_block, block_type=0),
        tmsi_blocks.read_description,
    )

    def parse(data):
        for read in readers:
            with suppress(DeviceError, SettingsError):
                read(data)

    tmsi, usb = vectors.TestTmsi(), vectors.usb_frame("00 00 00 0E", 34) * 12
    return [usb, vectors.TestActiView().example()[0], tmsi.example()[0], tmsi.MEMORY], parse


TARGETS = {
    "actiview_frames": partial(frames, vectors.TestActiView()),
    "activetwo_frames": partial(frames, vectors.TestActiveTwo()),
    "cyton_frames": partial(frames, vectors.TestCytonDaisy()),
    "freeeeg_frames": partial(frames, vectors.TestFreeEeg32()),
    "described_frames": partial(frames, vectors.TestAds129xChain()),
    "tmsi_frames": partial(frames, vectors.TestTmsi()),
    "handshakes": handshakes,
    "bdf_headers": bdf_headers,
    "equations": equations,
    "sample_rows": sample_rows,
    "uplink_messages": uplink_messages,
}
