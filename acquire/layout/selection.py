"""What `select` gives, and the files that it is written to."""

import csv
import io
from dataclasses import dataclass
from pathlib import Path

from acquire.errors import OutputError
from acquire.files import make_folder, write_whole
from acquire.formats.ecgtml import encode_ecgtml
from acquire.layout.scores import Score
from acquire.layout.transform import Transform

_FILE_NAMES = ("profile.toml", "transform.xml", "errors.csv")


@dataclass(frozen=True)
class Step:
    """The lead that one pass added, and the scores of all the leads chosen so far."""

    lead: int
    training: Score
    held_out: Score | None


@dataclass(frozen=True, eq=False)
class Selection:
    """`steps` name leads as the recordings do. The profile numbers them anew, strip by strip.

    Leads without places on the torso make no profile, and keep their numbers.
    """

    steps: tuple[Step, ...]
    profile_toml: str
    transform: Transform

    def write(self, folder: Path | str, *, overwrite: bool = False) -> list[Path]:
        """Write the profile, its transform and the error curve into `folder`."""
        folder = Path(folder)
        contents = self.profile_toml.encode(), encode_ecgtml(self.transform), self._curve().encode()
        files = {folder / name: text for name, text in zip(_FILE_NAMES, contents, strict=True)}
        check_free(folder, overwrite)
        make_folder(folder)
        for path, content in files.items():
            if content:
                write_whole(path, content, overwrite=overwrite)
            else:
                path.unlink(missing_ok=True)  # An earlier profile would not match this transform.
        return [path for path, content in files.items() if content]

    def _curve(self) -> str:
        text = io.StringIO()
        table = csv.writer(text, lineterminator="\n")
        figures = ("correlation", "rms_uv", "median_correlation", "median_rms_uv")
        parts = [(part, figure) for part in ("training", "held_out") for figure in figures]
        table.writerow(["sites", "lead", *map("_".join, parts)])
        for count, step in enumerate(self.steps, 1):
            values = (getattr(getattr(step, part), figure, None) for part, figure in parts)
            table.writerow([count, step.lead, *("" if x is None else f"{x:.4f}" for x in values)])
        return text.getvalue()


def check_free(folder: Path, overwrite: bool) -> None:
    if folder.exists() and not folder.is_dir():
        raise OutputError(f"{folder} is a file. Name a folder.")
    if not overwrite and (taken := [name for name in _FILE_NAMES if (folder / name).exists()]):
        raise OutputError(f"{folder / taken[0]} exists already. Choose another folder, or --force.")
