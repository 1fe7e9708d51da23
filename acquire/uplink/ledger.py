"""The record of which documents a receiver has confirmed: one small file per recording.

Losing or damaging it costs only a resend, which the receiver recognises.
"""

import logging
from pathlib import Path

import orjson

from acquire.files import PARTIAL_SUFFIX, make_folder, write_whole
from acquire.uplink.ranges import Ranges

_FORMAT_VERSION = 1
_log = logging.getLogger(__name__)

# By file name with "#" for the number, such as "averaged-#.xml".
Delivered = dict[str, Ranges]


class Ledger:
    def __init__(self, directory: Path) -> None:
        self._directory = directory
        self._folder = directory / ".uplink"

    def load(self, recording: str) -> Delivered:
        path = self._folder / f"{recording}.json"
        try:
            stored = orjson.loads(path.read_bytes())
            if stored["format_version"] != _FORMAT_VERSION:
                raise ValueError
            return {pattern: _ranges(spans) for pattern, spans in stored["delivered"].items()}
        except FileNotFoundError:
            return {}
        except (OSError, ValueError, TypeError, KeyError, AttributeError):
            _log.warning("%s is unreadable, so that recording is offered again.", path)
            return {}

    @staticmethod
    def encode(delivered: Delivered) -> bytes:
        spans = {pattern: list(numbers.spans()) for pattern, numbers in delivered.items()}
        return orjson.dumps({"format_version": _FORMAT_VERSION, "delivered": spans})

    def save(self, recording: str, encoded: bytes) -> None:
        make_folder(self._folder)
        write_whole(self._folder / f"{recording}.json", encoded, overwrite=True)

    def tidy(self) -> None:
        """Remove what a kill left behind, and the records of recordings that are gone."""
        for path in self._folder.glob("*"):
            orphan = path.suffix == ".json" and not (self._directory / path.stem).exists()
            if orphan or path.suffix == PARTIAL_SUFFIX:
                path.unlink(missing_ok=True)


def _ranges(spans: list[tuple[int, int]]) -> Ranges:
    if not all(type(first) is type(last) is int and first <= last for first, last in spans):
        raise ValueError
    return Ranges(spans)
