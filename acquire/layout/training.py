"""Recordings to learn from: finding them, holding some out, and reading one document at a time."""

import logging
import random
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from acquire.arrays import Floats, Indices
from acquire.document import Document
from acquire.errors import DataError, SettingsError
from acquire.formats.labels import MODEL_FACT, estimated_ids, faulty_ids
from acquire.formats.registry import read_document
from acquire.layout.convert import with_layout
from acquire.layout.frames import Frames, check_frames, choose_frames
from acquire.layout.profile import layout_key
from acquire.layout.signals import Signals, listed

log = logging.getLogger(__name__)

_BLOCK_FRAMES = 8192
_PART_OF_RECORDING = re.compile(r"(averaged|continuous)-\d+\.xml(\.gz)?")
# A few bad electrodes are usual. More than this share is the output of a transform.
_MOST_ESTIMATED_SHARE = 0.25
# No heart gives this at the skin, but an electrode's offset does.
_MOST_LEVEL_UV = 3000


@dataclass(frozen=True)
class Recording:
    path: Path
    files: tuple[Path, ...]


@dataclass(frozen=True, eq=False)
class Example:
    """One document, and the frames of it that count."""

    signals: Signals
    frames: Indices

    def blocks(self) -> Iterator[Floats]:
        """All of the document's rows, a few frames at a time."""
        for start in range(0, len(self.frames), _BLOCK_FRAMES):
            yield self.signals.stacked_uv(self.frames[start : start + _BLOCK_FRAMES])


class Corpus:
    """Recordings in one layout, split whole into `training` and `held_out`.

    Each path is a file in any format, or a folder that `bspm run` or `bspm process` wrote.
    `hold_out` is a share, drawn by `seed`. `profile`, `rate_hz` and `unit` are for files that
    state none. `progress` is given the fraction read.
    """

    def __init__(
        self,
        paths: Sequence[Path | str],
        *,
        hold_out: float = 0.25,
        seed: int = 0,
        profile: str | Path | None = None,
        rate_hz: float | None = None,
        unit: str | None = None,
        progress: Callable[[float], None] = lambda _: None,
    ) -> None:
        if not 0 <= hold_out < 1:
            raise SettingsError(f"--hold-out is {hold_out:g}. Give a share from 0 to below 1.")
        recordings = _find_recordings([Path(path) for path in paths])
        count = min(max(round(hold_out * len(recordings)), hold_out > 0), len(recordings) - 1)
        drawn = random.Random(seed).sample(recordings, count)
        self.training = [recording for recording in recordings if recording not in drawn]
        self.held_out = [recording for recording in recordings if recording in drawn]
        self.profile = profile
        self.model_note: str | None = None
        self.step_uv = 0.0
        self._rate_hz, self._unit = rate_hz, unit
        self._progress, self._files_done = progress, 0
        self._file_count = sum(len(recording.files) for recording in recordings)
        self._warned: set[str] = set()

    @cached_property
    def first(self) -> Document:
        """The document that stands for the layout of them all."""
        return self._read(self.training[0].files[0])

    def examples(self, recording: Recording, frames: Frames) -> Iterator[Example]:
        check_frames(frames)
        has_frames = False
        for file in recording.files:
            document = self.first if file == self.training[0].files[0] else self._read(file)
            self._check(document, file)
            chosen = choose_frames(document, frames)
            has_frames |= len(chosen) > 0
            if len(chosen) and self._is_sound(document, file):
                self.step_uv = max(self.step_uv, document.step_uv * document.whole_steps)
                yield Example(Signals(document), chosen)
            self._files_done += 1
            self._progress(self._files_done / self._file_count)
        if not has_frames:
            raise DataError(
                f"{recording.path} lacks the wave marks that the frames '{frames}' need. "
                "Use the averaged documents of `bspm process`, or --frames all."
            )

    def description(self, frames: Frames, frame_count: int) -> dict[str, object]:
        """Facts for a transform's description. File names stay out: they may name patients."""
        if not frame_count:
            raise DataError("No document is left to learn from.")
        facts: dict[str, object] = {
            "frames": frames,
            "training_frames": frame_count,
            "training_recordings": len(self.training),
            "held_out_recordings": len(self.held_out),
        }
        return facts | ({MODEL_FACT: self.model_note} if self.model_note else {})

    def _read(self, file: Path) -> Document:
        document = read_document(file, rate_hz=self._rate_hz, unit=self._unit, warn=self._warn_once)
        if self.profile is None:
            return document
        try:
            return with_layout(document, self.profile)
        except SettingsError as error:
            raise SettingsError(f"{file}: {error}") from None

    def _check(self, document: Document, file: Path) -> None:
        layouts = [
            (layout_key(one.layout_name), {lead.id: lead.name for lead in one.leads})
            for one in (document, self.first)
        ]
        if layouts[0] != layouts[1]:
            raise DataError(
                f"{file} ({document.layout_name}, {len(document.leads)} leads) does not have the "
                f"leads of {self.training[0].path} ({self.first.layout_name}, "
                f"{len(self.first.leads)} leads). All recordings need one layout."
            )
        if abs(document.values_uv.mean(axis=1)).max() > _MOST_LEVEL_UV:
            self._warn_once(
                "A recording has electrode offsets. Put raw files through `bspm process`."
            )
        if len(estimated_ids(document)) > _MOST_ESTIMATED_SHARE * len(document.leads):
            self._warn_once("Many leads are estimates already, so the errors will look too small.")
        self.model_note = self.model_note or document.facts.get(MODEL_FACT)

    def _is_sound(self, document: Document, file: Path) -> bool:
        if faulty := sorted(faulty_ids(document)):
            log.warning("%s is left out: lead %s is bad and has no estimate.", file, listed(faulty))
        return not faulty

    def _warn_once(self, message: str) -> None:
        if message not in self._warned:
            self._warned.add(message)
            log.warning("%s", message)


def _find_recordings(paths: list[Path]) -> list[Recording]:
    """A folder's documents are one recording, so that none is on both sides of the split."""
    files: dict[Path, dict[Path, Path]] = {}
    names: dict[Path, Path] = {}
    for path in paths:
        parts = _documents_in(path) if path.is_dir() else [path]
        name = parts[0].parent if _PART_OF_RECORDING.fullmatch(parts[0].name) else path
        names.setdefault(name.resolve(), name)
        files.setdefault(name.resolve(), {}).update({part.resolve(): part for part in parts})
    if not files:
        raise SettingsError("Name at least one recording.")
    return [Recording(names[key], tuple(files[key].values())) for key in sorted(files)]


def _documents_in(folder: Path) -> list[Path]:
    found = sorted(path for path in folder.iterdir() if _PART_OF_RECORDING.fullmatch(path.name))
    if not found:
        raise DataError(
            f"{folder} has no averaged or continuous documents. Name the files in it instead."
        )
    return [path for path in found if path.name.startswith("averaged")] or found
