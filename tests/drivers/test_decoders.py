"""Each decoder on bytes written out from the protocol's description, with no simulator."""

import binascii
import struct

import numpy as np
import pytest

from acquire.drivers import tmsi_blocks
from acquire.drivers.activetwo import ActiveTwoDecoder, Stream, recognise
from acquire.drivers.actiview import ActiViewDecoder
from acquire.drivers.checksums import make_checksum
from acquire.drivers.cyton import CytonDecoder
from acquire.drivers.decoding import Loss
from acquire.drivers.described_frames import DescribedDecoder, FrameFormat
from acquire.drivers.freeeeg import frame_format
from acquire.drivers.tmsi_blocks import Input, TmsiDecoder
from acquire.errors import DeviceError, SettingsError
from acquire.stream import Block
from acquire.testing import DecoderContract

hexa = bytes.fromhex
FRAMES = range(40)
HEALTHY_MODE_4 = 0x980000 - 2**24
BIG_ENDIAN = hexa("000001 FFFFFF 7FFFFF 800000 123456 EDCBAA A0C0A0")
VALUES = [1, -1, 8388607, -8388608, 0x123456, -0x123456, 0xA0C0A0 - 2**24]


def decode(decoder, data):
    return decoder.feed(data) + decoder.flush()


def samples(items):
    return [row for item in items if isinstance(item, Block) for row in item.counts.T.tolist()]


def losses(items):
    return [item for item in items if isinstance(item, Loss)]


class TestActiView(DecoderContract):
    def make_decoder(self):
        return ActiViewDecoder(5, has_status=True)

    def example(self):
        data = b"".join(hexa(f"{n:02X}0000 FFFFFF 563412 000080 000098") for n in FRAMES)
        return data, [[n, -1, 0x123456, -8388608, HEALTHY_MODE_4] for n in FRAMES]

    def test_a_slip_that_keeps_the_modes_bits_is_seen_wherever_the_input_is_cut(self):
        data = hexa("000098 010098 020098 030098 341298") * 30
        slipped = data[:226] + data[229:]
        expected = self._decode([slipped])
        assert 0 < len(expected) <= 15
        assert all(self._decode([slipped[:n], slipped[n:]]) == expected for n in range(len(data)))


def usb_frame(status="00 00 00 88", words=282, first="00 56 34 12", rest="00 00 00 00"):
    return hexa(f"00 FF FF FF {status} {first}") + hexa(rest) * (words - 3)


class TestActiveTwo(DecoderContract):
    def make_decoder(self):
        return ActiveTwoDecoder(recognise(self.example()[0]), [0, 1, 256])

    def example(self):
        frames = (usb_frame(first=f"00 {n:02X} 00 80", rest="00 FF FF FF") for n in FRAMES)
        return b"".join(frames), [[n - 8388608, -1, -1, HEALTHY_MODE_4] for n in FRAMES]

    @pytest.mark.parametrize(
        ("top_byte", "words", "model_and_mode", "first_external_word"),
        [
            ("80", 610, (2, 0), 130),
            ("86", 610, (2, 3), 130),
            ("88", 282, (2, 4), 258),
            ("8A", 154, (2, 5), 130),
            ("8C", 90, (2, 6), 66),
            ("8E", 58, (2, 7), 34),
            ("A0", 314, (2, 8), 258),
            ("A6", 154, (2, 11), 130),
            ("00", 258, (1, 0), None),
            ("02", 130, (1, 1), None),
            ("04", 66, (1, 2), None),
            ("06", 34, (1, 3), None),
            ("08", 258, (1, 4), 234),
            ("0A", 130, (1, 5), 106),
            ("0C", 66, (1, 6), 42),
            ("0E", 34, (1, 7), 10),
            ("20", 290, (1, 8), None),
        ],
    )
    def test_knows_each_speed_mode(self, top_byte, words, model_and_mode, first_external_word):
        stream = recognise((usb_frame(f"00 FF FF {top_byte}", words) * 12)[77:])
        assert (stream.model_and_mode, stream.frame_bytes) == (model_and_mode, 4 * words)
        labels = [None, None, *stream.labels()]
        assert len(labels) == words
        assert (labels.index("EXG1") if "EXG1" in labels else None) == first_external_word

    def test_numbers_chained_boxes_straight_through_in_either_order(self):
        chain = Stream(0x800001 - 2**24)
        assert [chain.labels()[152 * box] for box in range(4)] == ["A1", "E1", "I1", "M1"]
        assert chain.labels("pins-first")[511:513] == ["P32", "EXG1"]

    @pytest.mark.parametrize(("top_byte", "words"), [("A2", 7), ("A4", 300)])
    def test_refuses_mode_9_and_a_fast_mode_with_other_frames(self, top_byte, words):
        with pytest.raises(SettingsError, match=r"speed mode (9|10)"):
            recognise(usb_frame(f"00 00 00 {top_byte}", words) * 20)

    @pytest.mark.parametrize("data", [b"", hexa("00 FF FF FF") * 9999, bytes(9999)])
    def test_recognises_nothing_without_frames(self, data):
        assert recognise(data) is None

    @pytest.mark.parametrize(
        ("top_byte", "words", "external"),
        [("08", 258, "00 {:02X} 00 00"), ("80", 610, "00 00 00 80")],
    )
    def test_does_not_take_a_sample_of_minus_one_for_the_sync(self, top_byte, words, external):
        def frame(number):
            head = usb_frame(f"00 FF FF {top_byte}", 100, rest="00 FF FF FF")
            return head + hexa(external.format(number)) + bytes(4 * (words - 101))

        data = b"".join(map(frame, FRAMES))[12:]
        stream = recognise(data)
        assert stream.status & 0xFFFFFF == int(f"{top_byte}FFFF", 16)
        assert {row[0] for row in samples(decode(ActiveTwoDecoder(stream, [0]), data))} == {
            0x123456
        }

    @pytest.mark.parametrize(
        ("status", "in_range_bit", "stored", "alerts"),
        [
            ("00 34 12 88", 0, 0x981234, set()),
            ("00 00 00 98", 0, 0x880000, {"cms_out_of_range"}),
            ("00 00 00 98", 1, 0x980000, set()),
            ("00 00 00 C8", 0, 0xD80000, {"battery_low"}),
        ],
    )
    def test_stores_the_status_as_bdf_does(self, status, in_range_bit, stored, alerts):
        data = usb_frame(status) * 10
        (block,) = ActiveTwoDecoder(recognise(data), [0], in_range_bit).feed(data)
        assert (block.counts[-1, 0] & 0xFFFFFF, block.alerts) == (stored, alerts)


def cyton_packet(counter, last, footer="C0"):
    return hexa(f"A0 {counter % 256:02X}") + BIG_ENDIAN + hexa(f"0000{last:02X} {'00' * 6}{footer}")


class TestCyton(DecoderContract):
    def make_decoder(self):
        return CytonDecoder(8, daisy=False)

    def example(self):
        data = b"".join(cyton_packet(240 + n, n, f"C{n % 7}") for n in FRAMES)
        return data, [[*VALUES, n] for n in FRAMES]

    def test_drops_a_packet_spliced_from_two(self):
        data = self.example()[0]
        items = decode(self.make_decoder(), data[: 33 * 10 + 9] + data[33 * 13 + 9 :])
        assert [row[-1] for row in samples(items)] == [*range(10), *range(14, 40)]
        assert losses(items) == [Loss(4)]


class TestCytonDaisy(DecoderContract):
    def make_decoder(self):
        return CytonDecoder(16, daisy=True)

    def example(self):
        """Packet 0 is invalid. An even packet holds inputs 9-16."""
        data = b"".join(cyton_packet(n, n) for n in range(80))
        return data, [[*VALUES, n + 1, *VALUES, n] for n in range(2, 80, 2)]

    def test_never_pairs_halves_of_different_samples(self):
        data = b"".join(cyton_packet(n, n) for n in range(80) if n not in (31, 32))
        items = decode(self.make_decoder(), data)
        assert all(row[7] == row[15] + 1 for row in samples(items))
        assert len(samples(items)) + losses(items)[0].samples == 39


class TestFreeEeg32(DecoderContract):
    inputs = 32

    def make_decoder(self):
        return DescribedDecoder(frame_format(self.inputs), [str(n) for n in range(self.inputs)])

    def example(self):
        zeros = [0] * (self.inputs - 8)
        middle = BIG_ENDIAN + bytes(3 * len(zeros))
        frames = [bytes([0xA0, n]) + middle + hexa(f"0000{n:02X} 000000000000 C0") for n in FRAMES]
        assert len(frames[0]) == {32: 105, 128: 393}[self.inputs]
        return b"".join(frames), [[*VALUES, *zeros, n] for n in FRAMES]


class TestFreeEeg128(TestFreeEeg32):
    inputs = 128


class TestAds129xChain(DecoderContract):
    def make_decoder(self):
        form = FrameFormat(
            sync="0xA5, 0x5A", inputs=16, ads129x_status=True, checksum="crc16-ccitt"
        )
        return DescribedDecoder(form, [f"E{n + 1}" for n in range(16)])

    def frame(self, number, statuses=("C00000", "C00000")):
        chips = (hexa(status) + BIG_ENDIAN + hexa(f"0000{number:02X}") for status in statuses)
        body = hexa(f"A55A{number:02X}") + b"".join(chips)
        return body + binascii.crc_hqx(body, 0xFFFF).to_bytes(2, "big")

    def example(self):
        return b"".join(map(self.frame, FRAMES)), [[*VALUES, n] * 2 for n in FRAMES]

    def test_reads_lead_off_bits_of_both_sides_but_not_gpio(self):
        data = b"".join(self.frame(n, ("C0100F", "C80020")) for n in FRAMES)
        assert self.make_decoder().feed(data)[-1].lead_off == {"E1", "E10", "E16"}

    def test_a_flipped_bit_costs_exactly_its_frame(self):
        data = bytearray(self.example()[0])
        data[59 * 20 + 10] ^= 4
        items = decode(self.make_decoder(), bytes(data))
        assert (len(samples(items)), losses(items)) == (39, [Loss(1, accounted=True)])


class TestHackEeg(DecoderContract):
    """Its MessagePack mode: a little-endian time and number, then a chip's big-endian frame."""

    def make_decoder(self):
        form = FrameFormat(
            sync="82 A1 43 CC C8 A1 44 C4 23",
            skip_before_counter=4,
            counter_bytes=4,
            counter_order="little",
            inputs=8,
            ads129x_status=True,
        )
        return DescribedDecoder(form, list("ABCDEFG"))

    def example(self):
        head, tail = hexa("82A143CCC8A144C423"), hexa("C00000") + BIG_ENDIAN + bytes(3)
        frames = (head + struct.pack("<II", 4000 * n, 65530 + n) + tail for n in FRAMES)
        return b"".join(frames), [VALUES] * len(FRAMES)


@pytest.mark.parametrize(
    ("form", "sample", "count", "limit", "scale_uv"),
    [
        ({"sample_bytes": 2, "byte_order": "little"}, "34 F2", 0xF234 - 2**16, 2**15, 1),
        ({"sample_bytes": 2, "sample_bits": 10, "encoding": "offset-binary"}, "03FF", 511, 512, 1),
        ({"encoding": "offset-binary"}, "000000", -(2**23), 2**23, 1),
        ({"sample_bytes": 4}, "FFFFFE80", -2, 2**23, 256),
        ({"sample_bytes": 4, "encoding": "offset-binary"}, "80000200", 2, 2**23, 256),
        ({"sample_bytes": 4, "sample_bits": 24}, "FFFFFFFE", -2, 2**23, 1),
        ({"sample_bytes": 4, "sample_bits": 24}, "01000000", 2**23 - 1, 2**23, 1),
    ],
)
def test_sample_widths_and_encodings(form, sample, count, limit, scale_uv):
    form = FrameFormat(sync="A5", inputs=1, **form)
    data = b"".join(hexa(f"A5{n:02X}{sample}") for n in range(5))
    assert samples(decode(DescribedDecoder(form, ["A1"]), data)) == [[count]] * 5
    (channel,) = form.channels_for(["A1"], 1000)
    assert (channel.min_count, channel.max_count, channel.scale) == (-limit, limit - 1, scale_uv)


@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("sum8", 0xDD),
        ("xor8", 0x31),
        ("sum16", 0x01DD),
        ("crc8", 0xF4),
        ("crc16-ccitt", 0x29B1),
        ("crc16-xmodem", 0x31C3),
        ("crc16-modbus", 0x4B37),
        ("crc32", 0xCBF43926),
    ],
)
def test_checksums_give_their_published_check_values(name, published):
    digits = np.frombuffer(b"123456789", np.uint8).reshape(1, 9)
    assert make_checksum(name, 9)(digits).tolist() == [published]


def tmsi_block(text):
    body = hexa(text)
    return body + struct.pack("<H", -sum(struct.unpack(f"<{len(body) // 2}H", body)) % 65536)


def tmsi_input(bits, kind=1, signed=True):
    return Input("", kind, bits, signed, True, 1.0, 0.0)


class TestTmsi(DecoderContract):
    def make_decoder(self):
        inputs = [tmsi_input(32)] * 3 + [tmsi_input(32, 4, False), tmsi_input(32, 10, False)]
        return TmsiDecoder(inputs, range(4), 2)

    def example(self):
        """The second sample overflows, and a keep-alive is acknowledged among the samples."""
        blocks = [
            tmsi_block(
                f"AAAA 0A01 FFFF55E0 00800000 1200 5634 0000{n:02X}00 0000{2 * n % 64:02X}00"
            )
            for n in FRAMES
        ]
        blocks.insert(20, tmsi_block("AAAA 0200 0027 0000"))
        return b"".join(blocks), [[-8107, -8388608, 0x123456, n] for n in FRAMES]

    def test_reads_narrower_samples(self):
        decoder = TmsiDecoder(
            [tmsi_input(24), tmsi_input(16), tmsi_input(8, 4, False)], range(3), 2
        )
        data = tmsi_block("AAAA 0301 AACBED FEFF F0") * 3
        assert samples(decode(decoder, data)) == [[-0x123456, -2, 0xF0]] * 3

    def test_blocks_are_those_of_a_real_device(self):
        assert tmsi_blocks.make_block(tmsi_blocks.INFO_REQUEST) == hexa("AA AA 00 03 56 52")
        assert tmsi_blocks.make_block(tmsi_blocks.KEEP_ALIVE) == hexa("AA AA 00 27 56 2E")
        received = hexa("AA AA AA AA 02 00 10 02 00 00 44 53 77")
        assert tmsi_blocks.find_block(received, 0) == (hexa("10 02 00 00"), b"\x77")

    MEMORY = hexa(
        "0900 2000 01000000 0700 0900 0100 0600 0D00"  # header
        "0400 506F72746900"  # word 9: "Porti"
        "1300 1C00 0000803F 00000000"  # word 13: the channel
        "0900 0100 0000 2001 0000003F 00000040 01 FD"  # word 19: 0.5 x count + 2, in mV
        "0400 457847310000"  # word 28: "ExG1"
    )

    def test_reads_the_descriptor_memory(self):
        name, inputs = tmsi_blocks.read_description(self.MEMORY)
        assert (name, inputs) == ("Porti", [Input("ExG1", 1, 32, True, True, 500.0, 2000.0)])

    def test_a_damaged_descriptor_memory_is_read_or_refused(self):
        random, refused = np.random.default_rng(0), 0
        for _ in range(500):
            memory = bytearray(self.MEMORY)
            memory[random.integers(len(memory))] = random.integers(256)
            try:
                tmsi_blocks.read_description(bytes(memory[: random.integers(40, 99)]))
            except DeviceError:
                refused += 1
        assert 0 < refused < 500
