"""What every decoder must do with any bytes, as tests."""

import tracemalloc
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from acquire.errors import DeviceError
from acquire.stream import Block

_SEEDS = range(10)
_NOISE_BYTES = 256 * 1024
_MOST_KEPT_BYTES = 512 * 1024


class DecoderContract:
    """Subclass it with a name that starts with `Test`, and give it the two methods."""

    def make_decoder(self) -> Any:
        """A new `acquire.drivers.toolkit.Decoder`."""
        raise NotImplementedError

    def example(self) -> tuple[bytes, Sequence[Sequence[int]]]:
        """Some dozens of good frames, and the counts that each should give."""
        raise NotImplementedError

    def test_decodes_its_input_whole(self) -> None:
        data, samples = self.example()
        assert self._decode([data]) == [list(sample) for sample in samples]

    def test_decodes_its_input_byte_by_byte(self) -> None:
        data, samples = self.example()
        assert self._decode(_bytewise(data)) == [list(sample) for sample in samples]

    def test_decodes_its_input_cut_at_random(self) -> None:
        data, samples = self.example()
        for seed in _SEEDS:
            assert self._decode(_cut(data, seed)) == [list(sample) for sample in samples]

    def test_damage_gives_the_same_result_however_it_is_cut(self) -> None:
        data, _ = self.example()
        for seed in _SEEDS:
            damaged = _damage(data * 2, seed)
            assert self._decode(_cut(damaged, seed)) == self._decode([damaged])

    def test_random_bytes_neither_crash_nor_grow_it(self) -> None:
        data, _ = self.example()
        random = np.random.default_rng(0)
        noises = [
            random.bytes(_NOISE_BYTES),
            random.choice(np.frombuffer(data[:8], np.uint8), _NOISE_BYTES).tobytes(),
            _damage(data * (_NOISE_BYTES // 8 // len(data) + 1), 0, places=100),
            *(bytes([value]) * (_NOISE_BYTES // 16) for value in (0, 255, data[0])),
        ]
        decoder = self.make_decoder()
        tracemalloc.start()
        try:
            for noise in noises * 2:
                for piece in _cut(noise, 0):
                    try:
                        decoder.feed(piece)
                    except DeviceError:
                        decoder = self.make_decoder()
                kept = tracemalloc.get_traced_memory()[0]
                assert kept < _MOST_KEPT_BYTES
        finally:
            tracemalloc.stop()

    def _decode(self, pieces: Iterable[bytes]) -> list[object]:
        """Each sample as a list of counts, with the losses among them."""
        decoder, items = self.make_decoder(), []
        try:
            for piece in pieces:
                items += decoder.feed(piece)
            items += decoder.flush()
        except DeviceError:
            pass
        rows: list[object] = []
        for item in items:
            rows += item.counts.T.tolist() if isinstance(item, Block) else [item]
        return rows


def _bytewise(data: bytes) -> list[bytes]:
    return [data[place : place + 1] for place in range(len(data))]


def _cut(data: bytes, seed: int) -> list[bytes]:
    places = np.random.default_rng(seed).integers(len(data), size=30)
    return [data[start:end] for start, end in pairwise([0, *sorted(places), len(data)])]


def _damage(data: bytes, seed: int, places: int = 3) -> bytes:
    random, damaged = np.random.default_rng(seed), bytearray(data)
    for _ in range(places):
        start, removed, added = random.integers([len(damaged), 40, 3])
        damaged[start : start + removed] = random.bytes(added)
    return bytes(damaged)
