"""The public parts for building a driver that reads a stream of bytes."""

from .byte_driver import ByteDriver
from .decoding import Decoder, Loss, signed_samples
from .framing import FrameDecoder, Mark, marks_of
from .serial_port import SerialDriver, SerialSettings

__all__ = [
    "ByteDriver",
    "Decoder",
    "FrameDecoder",
    "Loss",
    "Mark",
    "SerialDriver",
    "SerialSettings",
    "marks_of",
    "signed_samples",
]
