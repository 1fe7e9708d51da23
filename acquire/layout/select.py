"""Choosing a limited lead set from recordings, as Finlay et al. 2006 did."""

import logging
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import get_args

import numpy as np

from acquire.arrays import Floats
from acquire.document import Lead, with_facts
from acquire.errors import DataError, SettingsError
from acquire.layout.fit import WEIGHT_DECIMALS, held_out_facts
from acquire.layout.frames import EvenSample, Frames
from acquire.layout.interpolate import placed_leads
from acquire.layout.labelled import NO_LAYOUT
from acquire.layout.profile import MAX_NAME_LENGTH, layout_key, load_profile, shipped_profile
from acquire.layout.profile_text import in_strips, profile_text
from acquire.layout.regression import least_squares
from acquire.layout.scores import score
from acquire.layout.search import Criterion, search_sites
from acquire.layout.selection import Selection, Step
from acquire.layout.settings import source_number
from acquire.layout.signals import listed
from acquire.layout.torso import torso_diagram
from acquire.layout.training import Corpus, Recording
from acquire.layout.transform import INPUT_COUNT_FACT, Transform, as_outputs
from acquire.settings import suggestion

log = logging.getLogger(__name__)

_JUDGING_STRIDE = 4
_MOST_KEPT_FRAMES = 20_000


def select_leads(
    corpus: Corpus,
    count: int,
    *,
    by: Criterion = "rms",
    include: Sequence[int] = (),
    exclude: Sequence[int] = (),
    frames: Frames = "finlay",
    name: str | None = None,
) -> Selection:
    """The `count` leads that best estimate the rest. `name` is the new layout's."""
    if by not in get_args(Criterion):
        raise SettingsError(f"Cannot select by '{by}'. {suggestion(by, get_args(Criterion))}")
    first, terminal = corpus.first, _terminal_leads(corpus)
    name = _checked_name(name, first.layout_name) if name else None
    if needed := set(terminal.values()) & set(exclude):
        raise SettingsError(f"Lead {min(needed)} is in Wilson's terminal, so it must be measured.")
    placed = placed_leads(first)
    leads = placed if len(placed) == len(first.leads) else first.leads
    forced, barred = _rows(leads, count, [*terminal.values(), *include], exclude)

    training = _FrameSet(corpus, corpus.training, leads, frames)
    facts = corpus.description(frames, training.count)
    if training.count < _JUDGING_STRIDE * count:
        raise DataError(f"{training.count} frames are too few to choose {count} leads by.")
    rows = search_sites(
        training.building / (training.count - training.judging_frames.count),
        training.judging,
        training.judging_frames.columns,
        count,
        by,
        include=forced,
        exclude=barred,
        step_uv=corpus.step_uv,
    )
    covariance, step_uv = (training.building + training.judging) / training.count, corpus.step_uv
    held_out = _FrameSet(corpus, corpus.held_out, leads, frames)
    steps = tuple(_steps(rows, leads, covariance, step_uv, training, held_out))

    chosen = in_strips([leads[row] for row in rows])
    facts |= held_out_facts(steps[-1].held_out) | {INPUT_COUNT_FACT: len(leads)}
    transform = Transform(
        input_name=first.layout_name,
        output_name=first.layout_name,
        inputs=tuple(lead.name for lead in as_outputs(chosen)),
        outputs=as_outputs(leads),
        weights=_weights(covariance, [leads.index(lead) for lead in chosen], step_uv),
        description=with_facts(f"Selected by {by} and fitted with bspm select.", facts),
        diagram_svg=(torso_diagram() if leads is placed else first.diagram).svg,
    )
    if leads is not placed:
        log.warning("No profile is written: the leads have no places. See --input-profile.")
        return Selection(steps, "", transform)

    # Two selections must not pass for each other, or one's transform would take the other's leads.
    sites = repr([(float(lead.x), float(lead.y)) for lead in chosen])
    name = name or f"Selected-{count}-{zlib.crc32(sites.encode()) >> 16:04x}"
    numbers = {lead.id: number for number, lead in enumerate(chosen, 1)}
    text = profile_text(
        chosen,
        first.layout_name,
        wct={limb: f"lead {numbers[lead]}" for limb, lead in terminal.items()},
        name=name,
        source=f"Sequential selection by {by} from {len(corpus.training)} recordings.",
        model_derived=bool(corpus.model_note),
    )
    transform = replace(
        transform,
        input_name=name,
        inputs=tuple(map(str, numbers.values())),
        description=with_facts(transform.description, {INPUT_COUNT_FACT: count}),
    )
    return Selection(steps, text, transform)


def _terminal_leads(corpus: Corpus) -> dict[str, int]:
    """The limbs for which the recordings' layout uses a lead."""
    name = corpus.first.layout_name
    profile = load_profile(corpus.profile) if corpus.profile else shipped_profile(name)
    sources = profile.wct if profile else {}
    return {limb: lead for limb, at in sources.items() if (lead := source_number(at, "lead"))}


def _checked_name(name: str, whole_layout: str) -> str:
    name = name.strip()
    if not (0 < len(name) <= MAX_NAME_LENGTH and name.isprintable()):
        raise SettingsError(f"A layout's name is one line of 1 to {MAX_NAME_LENGTH} characters.")
    if shipped_profile(name) or layout_key(name) in (layout_key(whole_layout), NO_LAYOUT):
        raise SettingsError(f"{name} is the name of another layout. Choose another with --name.")
    return name


def _rows(
    leads: Sequence[Lead], count: int, include: Sequence[int], exclude: Sequence[int]
) -> tuple[list[int], list[int]]:
    row_of = {lead.id: row for row, lead in enumerate(leads)}
    if unknown := [lead for lead in (*include, *exclude) if lead not in row_of]:
        raise SettingsError(f"The recordings have no lead {listed(unknown)}.")
    if both := sorted(set(include) & set(exclude)):
        raise SettingsError(f"Lead {listed(both)} is both included and excluded.")
    forced, barred = ([row_of[x] for x in dict.fromkeys(group)] for group in (include, exclude))
    fewest, most = max(1, len(forced)), len(leads) - max(1, len(barred))
    if not fewest <= count <= most:
        raise SettingsError(f"Cannot choose {count} leads: here it must be {fewest} to {most}.")
    return forced, barred


class _FrameSet:
    """Sums of products for three frames in four, and for the fourth, some of which are kept."""

    def __init__(
        self, corpus: Corpus, recordings: list[Recording], leads: Sequence[Lead], frames: Frames
    ) -> None:
        self.building, self.judging = np.zeros((2, len(leads), len(leads)))
        self.judging_frames = EvenSample(_MOST_KEPT_FRAMES)
        self.frames = EvenSample(_MOST_KEPT_FRAMES)
        for example in (x for one in recordings for x in corpus.examples(one, frames)):
            rows = [list(example.signals.rows).index(f"Lead{lead.id}") for lead in leads]
            for block in example.blocks():
                self._add(block[rows])

    @property
    def count(self) -> int:
        return self.frames.count

    def _add(self, block: Floats) -> None:
        judged = (self.count + 1 + np.arange(block.shape[1])) % _JUDGING_STRIDE == 0
        for products, part in (
            (self.building, block[:, ~judged]),
            (self.judging, block[:, judged]),
        ):
            products += part @ part.T
        self.judging_frames.add(block[:, judged])
        self.frames.add(block)


def _weights(covariance: Floats, rows: list[int], step_uv: float) -> Floats:
    weights, _ = least_squares(covariance[np.ix_(rows, rows)], covariance[:, rows], step_uv)
    weights[rows] = np.eye(len(rows))
    return weights.round(WEIGHT_DECIMALS)


def _steps(
    rows: list[int],
    leads: Sequence[Lead],
    covariance: Floats,
    step_uv: float,
    *frame_sets: _FrameSet,
) -> Iterator[Step]:
    samples = [one.frames.columns for one in frame_sets if one.count]
    for count, row in enumerate(rows, 1):
        chosen = rows[:count]
        rest = np.delete(np.arange(len(leads)), chosen)
        weights = _weights(covariance, chosen, step_uv)[rest]
        training, *held_out = (score(frames[rest], weights @ frames[chosen]) for frames in samples)
        yield Step(leads[row].id, training, held_out[0] if held_out else None)
