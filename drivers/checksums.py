"""The checksums that home-built amplifiers use, computed for many frames at once."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from .decoding import Bytes

ChecksumName = Literal[
    "none", "sum8", "xor8", "sum16", "crc8", "crc16-ccitt", "crc16-xmodem", "crc16-modbus", "crc32"
]
Checksum = Callable[[Bytes], NDArray[np.unsignedinteger[Any]]]
_Registers = NDArray[np.int64]


@dataclass(frozen=True)
class _Crc:
    """A reflected CRC's polynomial is given reflected."""

    bits: int
    polynomial: int
    initial: int = 0
    final_xor: int = 0
    reflected: bool = False

    def for_length(self, length: int) -> Checksum:
        """A CRC is linear: the XOR of one table entry for each byte, and of the CRC of zeros."""
        of_byte = self._byte_table()
        table = np.empty((length, 256), f"u{self.bits // 8}")
        # The last register carries the initial value through as many zeros as there are bytes.
        registers = np.append(of_byte, self._after_a_zero(np.array([self.initial]), of_byte))
        for place in reversed(range(length)):
            table[place], of_zeros = registers[:256], int(registers[256]) ^ self.final_xor
            registers = self._after_a_zero(registers, of_byte)
        rows = 256 * np.arange(length)
        return lambda data: np.bitwise_xor.reduce(table.take(rows + data), axis=1) ^ of_zeros

    def _byte_table(self) -> _Registers:
        registers = np.arange(256, dtype=np.int64) << (0 if self.reflected else self.bits - 8)
        for _ in range(8):
            if self.reflected:
                registers = (registers >> 1) ^ (registers & 1) * self.polynomial
            else:
                carry = registers >> (self.bits - 1)
                registers = (registers << 1) % 2**self.bits ^ carry * self.polynomial
        return registers

    def _after_a_zero(self, registers: _Registers, of_byte: _Registers) -> _Registers:
        if self.reflected:
            kept, leaving = registers >> 8, registers & 0xFF
        else:
            kept, leaving = (registers << 8) % 2**self.bits, registers >> (self.bits - 8)
        after: _Registers = kept ^ of_byte[leaving]
        return after


_CRCS = {
    "crc8": _Crc(8, 0x07),
    "crc16-ccitt": _Crc(16, 0x1021, initial=0xFFFF),
    "crc16-xmodem": _Crc(16, 0x1021),
    "crc16-modbus": _Crc(16, 0xA001, initial=0xFFFF, reflected=True),
    "crc32": _Crc(32, 0xEDB88320, initial=0xFFFFFFFF, final_xor=0xFFFFFFFF, reflected=True),
}


def checksum_bytes(name: ChecksumName) -> int:
    if name in _CRCS:
        return _CRCS[name].bits // 8
    return {"none": 0, "sum8": 1, "xor8": 1, "sum16": 2}[name]


def make_checksum(name: ChecksumName, length: int) -> Checksum:
    """A function from rows of `length` bytes to each row's checksum."""
    if name in _CRCS:
        return _CRCS[name].for_length(length)
    if name == "xor8":
        return lambda data: np.bitwise_xor.reduce(data, axis=1)
    sum_type = f"u{checksum_bytes(name)}"
    return lambda data: data.sum(axis=1, dtype=sum_type)
