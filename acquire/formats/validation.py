"""Checking a file: the work behind `bspm validate`."""

from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from acquire.equations import EquationError, evaluate_transformation
from acquire.errors import DataError, MissingExtraError, SettingsError, describe
from acquire.formats.bspm_reader import decode_bspm
from acquire.formats.info import file_info
from acquire.formats.reading import FIRST_SERIES_ONLY
from acquire.formats.recognise import TITLES, recognise
from acquire.formats.schema import schema_faults
from acquire.formats.xml_node import parse_node

MAX_SERIES = 16

# Other commands go on with what there is of such a file.
_DAMAGE = ("The file is truncated", "The last record is torn", "The checksum is wrong")
_NOT_CONVERTED = ("Dropped", FIRST_SERIES_ONLY)


@dataclass
class Verdict:
    """Each message opens with the file's name and, for a text format, the line."""

    format: str | None = None
    faults: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def valid(self) -> bool:
        return not self.faults


def validate(path: Path | str, *, strict: bool = False) -> Verdict:
    """Read the whole file. With `strict`, XML-BSPM must also be in the form of our schema."""
    verdict = Verdict()
    try:
        found, path = recognise(Path(path))
        verdict.format = TITLES[found]
        if found == "bspm":
            _check_bspm(path, verdict, strict)
        else:
            _check_other(path, verdict)
    except (DataError, OSError) as error:
        verdict.faults.append(describe(error))
    except (MemoryError, MissingExtraError) as error:
        verdict.faults.append(f"{path} was not checked. {describe(error)}")
    return verdict


def _check_bspm(path: Path, verdict: Verdict, strict: bool) -> None:
    root = parse_node(path)
    document, findings = decode_bspm(root)
    for finding in findings:
        (verdict.faults if finding.fault else verdict.warnings).append(finding.message)
    nodes = root.all("header/transformations/transformation")
    for transformation, node in zip(document.transformations, nodes, strict=True):
        try:
            evaluate_transformation(document, transformation)
        except EquationError as error:
            leads = {lead.get("name"): lead for lead in node.children("transformLead")}
            verdict.faults.append(leads[error.lead].at_line(str(error)))
    if verdict.valid and (departures := schema_faults(root.element, name=root.source)):
        if strict:
            verdict.faults += departures
        else:
            verdict.warnings.append(f"{departures[0]} This is read, but fails --strict.")


def _check_other(path: Path, verdict: Verdict) -> None:
    """Describing a file reads all of it that can be wrong."""
    warnings = file_info(path)["warnings"]
    if any(warning.startswith(FIRST_SERIES_ONLY) for warning in warnings):
        with suppress(SettingsError):  # there is no further series
            for number in range(2, MAX_SERIES + 1):
                file_info(path, series=str(number))
            warnings.append(f"Only the first {MAX_SERIES} series were checked.")
    for warning in warnings:
        if warning.startswith(_DAMAGE):
            verdict.faults.append(f"{path}: {warning}")
        elif not warning.startswith(_NOT_CONVERTED):
            verdict.warnings.append(warning if str(path) in warning else f"{path}: {warning}")
