"""From one format or layout to another: the work behind `bspm convert`."""

import logging
import math
from dataclasses import replace
from pathlib import Path

import numpy as np

from acquire.arrays import Floats
from acquire.document import Document, with_facts
from acquire.errors import SettingsError
from acquire.formats.export import check_free, choose_target, write_document
from acquire.formats.labels import BAD_INPUTS_FACT, ESTIMATED_FACT, MODEL_FACT, estimated_ids
from acquire.formats.reading import Warn
from acquire.formats.recognise import files_of
from acquire.formats.registry import read_document

log = logging.getLogger(__name__)


def convert(
    path: Path | str,
    out: Path | str,
    *,
    to: str | None = None,
    transform: str | Path | None = None,
    profile: str | Path | None = None,
    derive: str | None = None,
    values: bool = False,
    input_profile: str | Path | None = None,
    rate_hz: float | None = None,
    unit: str | None = None,
    series: str | int | None = None,
    from_s: float = 0.0,
    to_s: float = math.inf,
    step_uv: float | None = None,
    overwrite: bool = False,
    warn: Warn = log.warning,
) -> Document:
    """Read `path`, change its layout if asked, and write `out`. Returns what was written.

    The order is `input_profile`, `transform` or `profile`, then `derive`.
    """
    path, out = Path(path), Path(out)
    if choose_target(out, to) == "wfdb" and not out.suffix:
        out = out.with_suffix(".hea")
    if transform is not None and profile is not None:
        raise SettingsError("Give --transform or --profile, not both: each sets the new layout.")
    if step_uv is not None and not 1e-6 <= step_uv < math.inf:
        raise SettingsError(f"--step-uv is {step_uv:g}, and must be 0.000001 or more.")
    inputs = files_of(path)
    check_free(out, overwrite, inputs)
    document = read_document(
        path, rate_hz=rate_hz, unit=unit, series=series, from_s=from_s, to_s=to_s, warn=warn
    )
    if any(choice is not None for choice in (input_profile, transform, profile, derive)):
        document = _change_layout(document, input_profile, transform, profile, derive)
    if values:
        document = as_values(document)
    if step_uv is not None:
        document = _rounded(document, step_uv)
    write_document(document, out, to=to, overwrite=overwrite, inputs=inputs, warn=warn)
    if notice := document.facts.get(MODEL_FACT):
        warn(f"Model-derived: {notice.rstrip('.')}.")
    if bad := document.facts.get(BAD_INPUTS_FACT):
        warn(f"Not to be trusted: it was made from bad leads that have no estimate ({bad}).")
    return document


def _rounded(document: Document, step_uv: float) -> Document:
    """Here and not in the writers, because those of decimals keep whatever they are given."""

    def to_step(values_uv: Floats) -> Floats:
        return np.asarray(np.rint(values_uv / step_uv) * step_uv)

    return replace(
        document,
        values_uv=to_step(document.values_uv),
        limb_leads_uv={name: to_step(row) for name, row in document.limb_leads_uv.items()},
        step_uv=step_uv,
        whole_steps=True,
    )


def as_values(document: Document) -> Document:
    """The document with no lead as an equation. Its notes still say which were estimated."""
    if not (estimated := sorted(estimated_ids(document))):
        return document
    return replace(
        document,
        leads=tuple(replace(lead, equation=None) for lead in document.leads),
        notes=with_facts(document.notes, {ESTIMATED_FACT: ",".join(map(str, estimated))}),
    )


def _change_layout(
    document: Document,
    input_profile: str | Path | None,
    transform: str | Path | None,
    profile: str | Path | None,
    derive: str | None,
) -> Document:
    from acquire.layout import convert as layout

    if input_profile is not None:
        document = layout.with_layout(document, input_profile)
    if transform is not None:
        document = layout.apply_transform(document, transform)
    if profile is not None:
        document = layout.to_profile(document, profile)
    return document if derive is None else layout.derive(document, derive)
