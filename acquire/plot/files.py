"""From a file in any format to a picture in a file: the work behind `bspm plot`."""

import logging
from pathlib import Path
from typing import Any

from acquire.document import Document
from acquire.errors import SettingsError
from acquire.files import write_whole
from acquire.formats.export import check_free
from acquire.formats.reading import MissingFactError, Warn
from acquire.formats.registry import read_document
from acquire.plot.choice import Choice, PictureName
from acquire.plot.pictures import draw, offered_pictures
from acquire.plot.scene import Scene
from acquire.plot.svg import to_svg
from acquire.settings import parse_settings

log = logging.getLogger(__name__)

_SUFFIXES = (".svg", ".png", ".pdf")
# Without a picture's name, the first of these options that is given chooses it.
_IMPLIED: dict[str, PictureName] = {
    "st_ms": "st",
    "interval": "isointegral",
    "callipers_ms": "lead",
    "limit": "isopotential",
    "baseline": "isopotential",
    "lead": "lead",
}


def plot_file(
    source: Document | Path | str,
    out: Path | str,
    *,
    transform: Path | str | None = None,
    overwrite: bool = False,
    **options: Any,
) -> str:
    """Write a picture as SVG, PNG or PDF, by the suffix of `out`, and return its title.

    `options` are those of `bspm plot`, such as `picture="isopotential", at_ms=310`.
    """
    out = Path(out)
    choice = parse_settings(Choice, options, source="plot")
    if out.suffix.lower() not in _SUFFIXES:
        raise SettingsError(f"{out} should end in one of {', '.join(_SUFFIXES)}.")
    check_free(out, overwrite)
    document = source if isinstance(source, Document) else read_to_draw(Path(source), log.warning)
    if transform is not None:
        from acquire.layout.convert import apply_transform

        document = apply_transform(document, transform)
    if "picture" not in options:
        offered = offered_pictures(document)
        default = "isopotential" if "at_ms" in options and "isopotential" in offered else offered[0]
        implied = (name for key, name in _IMPLIED.items() if key in options)
        choice = choice.model_copy(update={"picture": next(implied, default)})
    scene = draw(document, choice)
    write_whole(out, _encode(scene, out.suffix.lower()), overwrite=overwrite)
    return scene.title


def read_to_draw(path: Path, warn: Warn) -> Document:
    try:
        return read_document(path, warn=warn)
    except MissingFactError as error:
        raise SettingsError(f"{error} That is a flag of `bspm convert`: run that first.") from None


def _encode(scene: Scene, suffix: str) -> bytes:
    if suffix == ".svg":
        return to_svg(scene).encode()
    from acquire.plot.printing import to_print

    return to_print(scene, "png" if suffix == ".png" else "pdf")
