"""WFDB records, read a stretch at a time through the wfdb package."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from acquire.arrays import Counts, Mask
from acquire.errors import DataError, MissingExtraError
from acquire.formats.limits import check_size
from acquire.formats.reading import Reading
from acquire.formats.units import microvolts_per
from acquire.formats.wfdb_header import check_header
from acquire.patient import Patient
from acquire.source import Source
from acquire.stream import MAX_COUNT, Block, Channel, Gap, StreamInfo

_CHUNK_VALUES = 1 << 20
# In each storage format, the lowest count that these bits can hold marks an invalid sample.
_BITS = {
    **dict.fromkeys(["80", "508"], 8),
    **dict.fromkeys(["310", "311"], 10),
    "212": 12,
    **dict.fromkeys(["16", "61", "160", "516"], 16),
    **dict.fromkeys(["24", "524"], 24),
    "32": 32,
}
_SEX = re.compile(r"<?sex>?:\s*(m|f)(?:ale|emale)?\b|^\d+ ([MF]) ", re.IGNORECASE)


def import_wfdb() -> Any:
    try:
        import wfdb
    except ImportError:
        raise MissingExtraError("WFDB", "formats") from None
    return wfdb


class WfdbSource(Source):
    """A stretch in which any electrode's samples are marked invalid is delivered as a gap."""

    def __init__(self, reading: Reading) -> None:
        self._path = header_path = reading.path
        stated = check_header(header_path)
        self._given_rate_hz = None if stated.rate else reading.rate(None)
        if not stated.gains:
            self.warnings += ("A signal has no gain, so WFDB's default of 200 counts was taken.",)
        self._wfdb = import_wfdb()
        self._record_name = str(header_path.absolute().with_suffix(""))
        with self._explaining():
            header = self._wfdb.rdheader(self._record_name)
            if not header.n_sig or not 0 < header.fs < math.inf:
                raise ValueError("it has no signal, or no sampling rate")
            self._frame_count: int | None = header.sig_len or None
            self._chunk_frames = max(1, _CHUNK_VALUES // header.n_sig)
            check_size(header.n_sig, 1, header_path)
            self._describe(self._record(0), header)
        self.comments: list[str] = header.comments or []
        self.patient = _patient(self.comments)
        if header.base_date and header.base_time is not None:
            self.started_at = datetime.combine(header.base_date, header.base_time, UTC)

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except FileNotFoundError as error:
            missing = Path(error.filename or "a signal file").name
            raise DataError(f"{self._path} needs {missing}, which is not beside it.") from None
        except (OSError, MemoryError, DataError):
            raise
        except Exception as error:  # wfdb raises the bare base class too
            reason = " ".join(str(error).split())[:150]
            raise DataError(
                f"{self._path}: the WFDB record is damaged or truncated ({reason})."
            ) from None

    def _record(self, first: int) -> Any:
        stop = self._frame_count and min(first + self._chunk_frames, self._frame_count)
        return self._wfdb.rdrecord(
            self._record_name, first, stop, physical=False, return_res=32, smooth_frames=False
        )

    def _chunks(self) -> Iterator[Counts]:
        for first in range(0, self._frame_count or 1, self._chunk_frames):
            with self._explaining():
                record = self._record(first)
                if (record.adc_gain, record.baseline, record.fmt) != self._calibration:
                    raise DataError(f"{self._path}: its segments differ in signals or gain.")
                yield np.array([record.e_d_signal[row] for row in self._rows], dtype=np.int32)

    def _describe(self, record: Any, header: Any) -> None:
        if unknown := set(record.fmt) - _BITS.keys():
            raise DataError(f"{self._path}: WFDB storage format {min(unknown)} is not read.")
        self._calibration = (record.adc_gain, record.baseline, record.fmt)
        channels = [_channel(record, row) for row in range(record.n_sig)]
        per_frame = record.samps_per_frame
        electrodes = [row for row, channel in enumerate(channels) if channel.kind == "electrode"]
        multiple = max(per_frame[row] for row in electrodes or range(record.n_sig))
        self._rows = list(range(record.n_sig))
        self._keep(channels, [count == multiple for count in per_frame], "being at another rate")

        valid_counts, sums = np.zeros((2, len(self._rows)), np.int64)
        for chunk in self._chunks():
            valid_counts += (chunk >= self._lowest).sum(axis=1)
            sums += chunk.sum(axis=1, dtype=np.int64)
        self._compare_checksums(header, sums.tolist(), channels)
        self._keep(channels, list(valid_counts > 0), "having no valid sample")
        self.sample_count, total, peak = 0, 0, 0
        for chunk in self._chunks():
            valid = self._valid(chunk)
            self.sample_count += int(valid.sum())
            total += len(valid)
            peak = max(peak, int(np.abs(chunk).max(initial=0, where=chunk >= self._lowest)))
        if peak > MAX_COUNT:
            raise DataError(f"{self._path} has counts of more than 24 bits, which is the limit.")
        if lost := total - self.sample_count:
            self.warnings += (f"{lost:,} samples are marked invalid, and count as gaps.",)
        kept = tuple(channels[row] for row in self._rows)
        rate_hz = self._given_rate_hz or float(record.fs) * multiple
        self.stream = StreamInfo("WFDB record", rate_hz, kept)

    def _compare_checksums(self, header: Any, sums: list[int], channels: list[Channel]) -> None:
        # A record in segments has none, 0 stands for none, and a skew leaves samples out.
        if not (stated := getattr(header, "checksum", None)) or any(header.skew):
            return
        pairs = zip(self._rows, sums, strict=True)
        if wrong := [row for row, total in pairs if stated[row] and (total - stated[row]) % 2**16]:
            labels = ", ".join(channels[row].label for row in wrong)
            self.warnings += (f"The checksum is wrong, so samples may be damaged: {labels}.",)

    def _keep(self, channels: list[Channel], wanted: list[bool], reason: str) -> None:
        rows = list(zip(self._rows, wanted, strict=True))
        self._rows = [row for row, keep in rows if keep]
        if not self._rows:
            raise DataError(f"{self._path} has no valid sample.")
        if left_out := [channels[row].label for row, keep in rows if not keep]:
            self.warnings += (f"Left out, {reason}: {', '.join(left_out)}.",)
        formats = self._calibration[2]
        self._lowest = np.array([[1 - 2 ** (_BITS[formats[row]] - 1)] for row in self._rows])
        self._is_aux = np.array([[channels[row].kind != "electrode"] for row in self._rows])

    def _valid(self, counts: Counts) -> Mask:
        valid: Mask = np.asarray(((counts >= self._lowest) | self._is_aux).all(axis=0))
        return valid

    def read(self, block_samples: int) -> Iterator[Block | Gap]:
        lost = 0
        for counts in self._chunks():
            valid = self._valid(counts)
            edges = [0, *(np.flatnonzero(np.diff(valid)) + 1).tolist(), len(valid)]
            for start, stop in pairwise(edges):
                if not valid[start]:
                    lost += stop - start
                    continue
                if lost:
                    yield _gap(lost)
                    lost = 0
                for first in range(start, stop, block_samples):
                    yield Block(counts[:, first : min(first + block_samples, stop)])
        if lost:
            yield _gap(lost)


def _gap(lost_samples: int) -> Gap:
    return Gap(lost_samples, exact=True, cause="the record marks these samples invalid")


def _channel(record: Any, row: int) -> Channel:
    unit = record.units[row] or "mV"
    factor = microvolts_per(unit)
    scale = (factor or 1) / record.adc_gain[row]
    highest = min(2 ** (_BITS[record.fmt[row]] - 1) - 1, MAX_COUNT)
    return Channel(
        record.sig_name[row] or f"Lead{row + 1}",
        scale=scale,
        offset=-record.baseline[row] * scale,
        kind="electrode" if factor else "aux",
        unit="uV" if factor else unit,
        min_count=-highest,
        max_count=highest,
    )


def _patient(comments: list[str]) -> Patient:
    for comment in comments:
        if match := _SEX.match(comment.strip()):
            return Patient(sex="male" if (match[1] or match[2]).lower() == "m" else "female")
    return Patient()
