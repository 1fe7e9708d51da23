"""Making a Document from rows: estimates for bad leads, limb leads, comments and facts."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from typing import Literal

import numpy as np

from acquire import __version__
from acquire.arrays import Floats
from acquire.document import ALL_LEADS, Annotations, Comment, Document, Lead, Section, with_facts
from acquire.equations import linear_equation
from acquire.pipeline.alarms import REASONS, alarms
from acquire.pipeline.electrodes import Electrodes, Reference
from acquire.pipeline.estimates import Estimator
from acquire.pipeline.history import FAULTS, FaultCodes
from acquire.pipeline.placement import Placement
from acquire.pipeline.results import Finished, Origin
from acquire.pipeline.settings import OutputSettings
from acquire.signal.resample import PASSBAND_SHARE
from acquire.stream import StreamInfo

AUTHOR = "bspm-acquire"
Series = Literal["continuous", "averaged", "ectopic"]


@dataclass(frozen=True, kw_only=True, eq=False)
class Draft:
    """A document's content, one row per electrode. `start` counts samples of its stretch."""

    series: Series
    start: float
    values_uv: Floats
    faults: FaultCodes
    reference: Reference | None
    annotations: Annotations
    facts: Mapping[str, object]


@dataclass(frozen=True, eq=False)
class Composer:
    stream: StreamInfo
    electrodes: Electrodes
    estimator: Estimator
    placement: Placement
    output: OutputSettings
    origin: Origin
    rate_hz: float

    def finish(self, draft: Draft, first_sample: float, mains_hz: float | None) -> Finished:
        """`first_sample` is where the draft starts, in samples of the input."""
        montage, reference = self.electrodes.montage, draft.reference
        values_uv = draft.values_uv[: self.electrodes.lead_count]
        limb_leads_uv = reference.limb_leads_uv(draft.values_uv) if reference else {}
        leads = self.estimate_bad_leads(values_uv, draft.faults)
        raised = alarms(self.electrodes, self.placement, draft.faults, reference)
        moment = self._moment(first_sample)
        facts = self._facts(draft, leads, first_sample, mains_hz) | {"alarms": ",".join(raised)}
        document = Document(
            id=f"{self.origin.recording_id}-{draft.series}-{round(first_sample)}",
            kind="continuous" if draft.series == "continuous" else "averaged",
            layout_name=montage.layout_name,
            rate_hz=self.rate_hz,
            leads=leads,
            values_uv=values_uv,
            step_uv=self.output.step_uv,
            limb_leads_uv=limb_leads_uv,
            patient=self.origin.patient,
            device=self.stream.device,
            investigator=self.origin.investigator,
            recording_date=moment.date() if moment else None,
            recording_time=moment.time() if moment else None,
            times_in_utc=self.origin.times_in_utc,
            notes=with_facts("", {key: value for key, value in facts.items() if value != ""}),
            annotations=draft.annotations,
            comments=self._comments(leads, draft.faults, raised, moment),
            transformations=montage.transformations,
            diagram=montage.diagram,
        )
        if montage.transform is not None:
            document = montage.transform(document)
        if self.output.estimated_leads == "values":
            as_values = tuple(replace(lead, equation=None) for lead in document.leads)
            document = replace(document, leads=as_values)
        return Finished(draft.series, document)

    def estimate_bad_leads(self, values_uv: Floats, faults: FaultCodes) -> tuple[Lead, ...]:
        """Put the estimates into `values_uv`, and return the leads with their equations."""
        leads = list(self.electrodes.montage.leads)
        bad = faults[: len(leads)] != 0
        for row, weights in zip(np.flatnonzero(bad), self.estimator.weights(bad), strict=True):
            if len(sources := np.flatnonzero(weights)):
                terms = {f"Lead{leads[source].id}": float(weights[source]) for source in sources}
                leads[row] = replace(leads[row], equation=linear_equation(terms))
                values_uv[row] = weights[sources] @ values_uv[sources]
        return tuple(leads)

    def _moment(self, sample: float) -> datetime | None:
        if (started_at := self.origin.started_at) is None:
            return None
        if started_at.tzinfo is not None:
            started_at = started_at.astimezone(UTC)
        return started_at + timedelta(milliseconds=round(1000 * sample / self.stream.rate_hz))

    def _facts(
        self, draft: Draft, leads: tuple[Lead, ...], first_sample: float, mains_hz: float | None
    ) -> dict[str, object]:
        is_resampled = self.rate_hz != self.stream.rate_hz
        return {
            "software": f"{AUTHOR} {__version__}",
            "first_sample": f"{first_sample:.3f}".rstrip("0").rstrip("."),
            "start_s": f"{first_sample / self.stream.rate_hz:.6f}",
            "input_rate_hz": f"{self.stream.rate_hz:.10g}",
            "reference": draft.reference.description if draft.reference else "as recorded",
            "low_pass_hz": f"{PASSBAND_SHARE * self.rate_hz:.4g}" if is_resampled else "none",
            "mains_hz": f"{mains_hz:.2f}" if mains_hz else "none",
            "baseline": "spline through PQ levels",
            "bad_leads": ",".join(str(x.id) for row, x in enumerate(leads) if draft.faults[row]),
            "estimated_leads": ",".join(str(lead.id) for lead in leads if lead.equation),
            **draft.facts,
        }

    def _comments(
        self,
        leads: tuple[Lead, ...],
        faults: FaultCodes,
        raised: Mapping[str, str],
        moment: datetime | None,
    ) -> tuple[Section, ...]:
        # The format demands a date of every comment, even where the recording has none.
        moment = moment or datetime(1970, 1, 1)
        texts = [(ALL_LEADS, sentence) for sentence in raised.values()]
        for row in np.flatnonzero(faults[: len(leads)]):
            cause = f"channel {self.electrodes.labels[row]} {REASONS[FAULTS[faults[row]]]}"
            if leads[row].equation:
                text = f"Estimated from other leads, not measured: {cause}."
            else:
                text = f"Bad, and left as recorded for want of good neighbours: {cause}."
            texts.append((str(leads[row].id), text))
        return tuple(
            Section((Comment(text, AUTHOR, moment.date(), moment.time()),), lead_id)
            for lead_id, text in texts
        )
