"""Carrying what a document says about its leads over to another set of leads."""

import logging
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date, time

from acquire.document import ALL_LEADS, Comment, Document, Section, with_facts
from acquire.formats.labels import BAD_FACT, BAD_INPUTS_FACT, ESTIMATED_FACT, listed_ids

log = logging.getLogger(__name__)

_FACTS_BY_LEAD = (BAD_FACT, ESTIMATED_FACT, "noise_uv_by_lead")


def renumbered(
    document: Document,
    new_ids: Mapping[int, int],
    estimated: Iterable[int],
    bad_inputs: Sequence[str],
) -> Document:
    """`new_ids` maps the leads that live on. What was said of the others is kept as the input's.

    `bad_inputs` labels the bad leads that went into the new ones. The leads themselves are left
    for the caller to replace.
    """
    moved = {str(old): str(new) for old, new in new_ids.items()} | {ALL_LEADS: ALL_LEADS}
    marks = {moved[key]: at for key, at in document.annotations.marks.items() if key in moved}
    if dropped := len(document.annotations.marks) - len(marks):
        log.warning("Dropped the wave marks of %d leads that the output does not have.", dropped)
    facts = {
        f"input_{key}": value for key, value in document.facts.items() if key in _FACTS_BY_LEAD
    }
    bad = sorted(listed_ids(document, BAD_FACT) & new_ids.keys())
    facts[BAD_FACT] = ",".join(str(new_ids[old]) for old in bad)
    facts[BAD_INPUTS_FACT] = ",".join(bad_inputs)
    facts[ESTIMATED_FACT] = ",".join(map(str, estimated))
    lines = document.notes.splitlines()
    notes = "\n".join(x for x in lines if x.strip().partition("=")[0] not in _FACTS_BY_LEAD)
    labels = {str(lead.id): lead.name for lead in document.leads}
    return replace(
        document,
        notes=with_facts(notes, {key: value for key, value in facts.items() if value}),
        annotations=replace(document.annotations, marks=marks),
        comments=tuple(_moved(section, moved, labels) for section in document.comments),
    )


def _moved(section: Section, moved: Mapping[str, str], names: Mapping[str, str | None]) -> Section:
    if (old := section.lead_id) is None:
        return section
    if old in moved:
        return replace(section, lead_id=moved[old])
    about = f"On lead {names.get(old) or old} of the input: "
    comments = tuple(replace(comment, text=about + comment.text) for comment in section.comments)
    return replace(section, lead_id=ALL_LEADS, comments=comments)


def with_comment(document: Document, text: str) -> Document:
    """With a comment of ours on all leads. The format demands a date, known or not."""
    day, clock = document.recording_date or date(1970, 1, 1), document.recording_time or time()
    section = Section((Comment(text, "bspm-acquire", day, clock),), ALL_LEADS)
    return replace(document, comments=(*document.comments, section))
