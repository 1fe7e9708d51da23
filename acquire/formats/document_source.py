"""A map in memory, played as a stream of counts."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import UTC

import numpy as np

from acquire.document import Document, with_facts
from acquire.formats.labels import ESTIMATED_FACT, MODEL_FACT, estimated_ids
from acquire.formats.recognise import TITLES, Format
from acquire.formats.writing import rows_of, started_at
from acquire.layout.montage import Montage
from acquire.source import Source
from acquire.stream import MAX_COUNT, Block, Channel, StreamInfo


class DocumentSource(Source):
    """One channel for each lead. Limb leads are not electrodes, and are left out."""

    def __init__(self, document: Document, found: Format, warnings: Iterable[str] = ()) -> None:
        self.document = document
        self._rows = rows_of(document)[: len(document.leads)]
        # One count is spare, because a count at the limit means a railed amplifier.
        channels = tuple(
            Channel(lead.label, scale=row.step_within(MAX_COUNT - 1))
            for lead, row in zip(document.leads, self._rows, strict=True)
        )
        device = document.device or f"{TITLES[found]} file"
        self.stream = StreamInfo(device, document.rate_hz, channels)
        self.sample_count = document.sample_count
        self.patient, self.times_in_utc = document.patient, document.times_in_utc
        self.warnings = tuple(warnings)
        if start := started_at(document):
            self.started_at = start.replace(tzinfo=UTC)
        if estimated := estimated_ids(document):
            self.warnings += (f"{len(estimated)} of the file's leads are estimates.",)
        if document.limb_leads_uv:
            self.warnings += ("The file's limb leads are left out.",)

    def read(self, block_samples: int) -> Iterator[Block]:
        steps_uv = np.array([[channel.scale] for channel in self.stream.channels])
        for start in range(0, self.sample_count, block_samples):
            values_uv = self.document.values_uv[:, start : start + block_samples]
            yield Block(np.rint(values_uv / steps_uv).astype(np.int32))

    @property
    def montage(self) -> Montage:
        """The document's own layout, for processing it without a profile."""
        document = self.document
        on_torso = (
            group
            for group in document.transformations
            if not any("limb" in lead.equation.lower() for lead in group.leads)
        )
        return Montage(
            layout_name=document.layout_name,
            leads=tuple(replace(lead, equation=None) for lead in document.leads),
            lead_channels=tuple(range(len(document.leads))),
            wct=None,
            diagram=document.diagram,
            transformations=tuple(on_torso),
            transform=self._keep_provenance,
        )

    def _keep_provenance(self, result: Document) -> Document:
        """What was an estimate in the input must not pass for a measurement in the output."""
        estimated = sorted(estimated_ids(self.document) | estimated_ids(result))
        facts = {
            ESTIMATED_FACT: ",".join(map(str, estimated)),
            MODEL_FACT: self.document.facts.get(MODEL_FACT),
        }
        notes = with_facts(result.notes, {key: value for key, value in facts.items() if value})
        return replace(result, notes=notes)
