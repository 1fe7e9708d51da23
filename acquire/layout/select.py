"""Choosing a limited lead set from recordings, as Finlay et al. 2006 did."""

import csv
import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import get_args

import numpy as np

from acquire.arrays import Floats
from acquire.document import Lead, with_facts
from acquire.errors import DataError, OutputError, SettingsError
from acquire.files import make_folder, write_whole
from acquire.formats.ecgtml import encode_ecgtml
from acquire.layout.fit import WEIGHT_DECIMALS, held_out_facts
from acquire.layout.frames import EvenSample, Frames
from acquire.layout.interpolate import placed_leads
from acquire.layout.profile import DEFAULT_WCT, MODEL_SUFFIX, load_profile, shipped_profile
from acquire.layout.profile_text import in_strips, profile_text
from acquire.layout.regression import least_squares
from acquire.layout.scores import Score, score
from acquire.layout.search import Criterion, search_sites
from acquire.layout.settings import source_number
from acquire.layout.signals import listed
from acquire.layout.torso import torso_diagram
from acquire.layout.training import Corpus, Recording
from acquire.layout.transform import INPUT_COUNT_FACT, Transform, as_outputs
from acquire.settings import suggestion

FILE_NAMES = ("profile.toml", "transform.xml", "errors.csv")

_JUDGING_STRIDE = 4
_MOST_KEPT_FRAMES = 20_000


@dataclass(frozen=True)
class Step:
    """The lead that one pass added, and the scores of all the leads chosen so far."""

    lead: int
    training: Score
    held_out: Score | None


@dataclass(frozen=True, eq=False)
class Selection:
    """`steps` name leads as the recordings do. The profile numbers them anew, strip by strip."""

    steps: tuple[Step, ...]
    profile_toml: str
    transform: Transform

    def write(self, folder: Path | str, *, overwrite: bool = False) -> None:
        """Write the profile, its transform and the error curve into `folder`."""
        folder = Path(folder)
        contents = (
            self.profile_toml.encode(),
            encode_ecgtml(self.transform),
            self._curve().encode(),
        )
        check_free(folder, overwrite)
        make_folder(folder)
        for name, content in zip(FILE_NAMES, contents, strict=True):
            write_whole(folder / name, content, overwrite=overwrite)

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
    if not overwrite and (taken := [name for name in FILE_NAMES if (folder / name).exists()]):
        raise OutputError(f"{folder / taken[0]} exists already. Choose another folder, or --force.")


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
    layout_name, leads = corpus.first.layout_name, placed_leads(corpus.first)
    if len(leads) < len(corpus.first.leads):
        raise SettingsError(
            f"The recordings' leads ({layout_name}) have no places on the torso, which a profile "
            "needs. Name their layout with --input-profile."
        )
    source = load_profile(corpus.profile) if corpus.profile else shipped_profile(layout_name)
    wct = source.wct if source else DEFAULT_WCT
    terminal = {limb: lead for limb, at in wct.items() if (lead := source_number(at, "lead"))}
    if needed := set(terminal.values()) & set(exclude):
        raise SettingsError(
            f"Lead {min(needed)} is in Wilson's terminal, so it cannot be left out."
        )
    forced, barred = _rows(leads, count, [*terminal.values(), *include], exclude)

    frame_set = _FrameSet(corpus, corpus.training, leads, frames)
    facts = corpus.description(frames, frame_set.count)
    if frame_set.count < _JUDGING_STRIDE * count:
        raise DataError(f"{frame_set.count} frames are too few to choose {count} leads by.")
    rows = search_sites(
        frame_set.building / (frame_set.count - frame_set.judging_frames.count),
        frame_set.judging,
        frame_set.judging_frames.columns,
        count,
        by,
        include=forced,
        exclude=barred,
        step_uv=corpus.step_uv,
    )
    covariance = (frame_set.building + frame_set.judging) / frame_set.count
    held_out = _FrameSet(corpus, corpus.held_out, leads, frames)
    steps = tuple(_steps(rows, leads, covariance, corpus.step_uv, frame_set, held_out))

    chosen = in_strips([leads[row] for row in rows])
    numbers = {lead.id: number for number, lead in enumerate(chosen, 1)}
    name = name or f"Selected-{count}"
    transform = Transform(
        input_name=name + MODEL_SUFFIX * bool(corpus.model_note),
        output_name=layout_name,
        inputs=tuple(map(str, numbers.values())),
        outputs=as_outputs(leads),
        weights=_weights(covariance, [leads.index(lead) for lead in chosen], corpus.step_uv),
        description=with_facts(
            f"Selected by {by} and fitted by least squares with bspm select.",
            facts | {INPUT_COUNT_FACT: count} | held_out_facts(steps[-1].held_out),
        ),
        diagram_svg=torso_diagram().svg,
    )
    text = profile_text(
        chosen,
        layout_name,
        wct={limb: f"lead {numbers[lead]}" for limb, lead in terminal.items()},
        name=name,
        source=f"Sequential selection by {by} from {len(corpus.training)} recordings.",
        model_derived=bool(corpus.model_note),
    )
    return Selection(steps, text, transform)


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
