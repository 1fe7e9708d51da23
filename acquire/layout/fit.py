"""Learning a transform from recordings, by Lux's least-squares method."""

import logging
import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from acquire.arrays import Floats
from acquire.document import with_facts
from acquire.errors import DataError, SettingsError
from acquire.layout.frames import Frames
from acquire.layout.lead_sets import LeadSet, lead_set
from acquire.layout.regression import least_squares
from acquire.layout.scores import Score, Scorer
from acquire.layout.signals import Signals
from acquire.layout.training import Corpus
from acquire.layout.transform import INPUT_COUNT_FACT, Transform

log = logging.getLogger(__name__)

WEIGHT_DECIMALS = 10


@dataclass(frozen=True, eq=False)
class Fit:
    """Scores cover the estimated leads only. `held_out` is None if no recording was held out."""

    transform: Transform
    training_frames: int
    held_out: Score | None
    by_recording: dict[Path, Score]


def fit_transform(
    corpus: Corpus,
    inputs: str | Path,
    outputs: str | Path | None = None,
    *,
    frames: Frames = "all",
    noise_uv: float = 0,
) -> Fit:
    """The transform from `inputs` to `outputs`, which are all leads unless named.

    Each is "12-lead", "vcg", a list of leads or a profile. `noise_uv` is noise to allow for on
    each input, which keeps the weights small.
    """
    if not 0 <= noise_uv < math.inf:
        raise SettingsError(f"--noise is {noise_uv:g}. Give microvolts, from 0.")
    given, wanted = lead_set(inputs, corpus.first), lead_set(outputs, corpus.first)
    copies = _copies(given, wanted, Signals(corpus.first))
    estimated = copies.sum(axis=1) == 0
    if not estimated.any():
        raise SettingsError("Every output is an input already, so there is nothing to estimate.")
    products, frame_count = _accumulate(corpus, given, wanted, frames)
    facts = corpus.description(frames, frame_count)
    covariance, count = products / frame_count, len(given.leads)
    weights, rank = least_squares(covariance[:count], covariance[count:], corpus.step_uv, noise_uv)
    if not rank:
        raise DataError("The input leads are flat in every frame.")
    if rank < count:
        log.warning("The %d inputs hold only %d independent signals.", count, rank)
    weights = np.where(estimated[:, None], weights.round(WEIGHT_DECIMALS), copies)

    total, by_recording = Scorer(), {}
    for recording in corpus.held_out:
        scorer = Scorer()
        for example in corpus.examples(recording, frames):
            measuring = wanted.weights(example.signals)[estimated]
            estimating = weights[estimated] @ given.weights(example.signals)
            for block in example.blocks():
                pair = measuring @ block, estimating @ block
                scorer.add(*pair)
                total.add(*pair)
        if scorer.frame_count:
            by_recording[recording.path] = scorer.score()
    held_out = total.score() if by_recording else None
    facts |= {INPUT_COUNT_FACT: given.layout_count} | held_out_facts(held_out)
    is_part = (
        wanted.layout_name == corpus.first.layout_name and len(wanted.leads) < wanted.layout_count
    )
    transform = Transform(
        input_name=given.layout_name,
        output_name=f"Leads from {given.layout_name}" if is_part else wanted.layout_name,
        inputs=tuple(lead.name for lead in given.leads),
        outputs=wanted.leads,
        weights=weights,
        description=with_facts("Fitted by least squares with bspm fit.", facts),
        diagram_svg=wanted.diagram_svg,
    )
    return Fit(transform, frame_count, held_out, by_recording)


def held_out_facts(score: Score | None) -> dict[str, object]:
    if score is None:
        return {}
    return {
        "held_out_correlation": f"{score.correlation:.4f}",
        "held_out_rms_uv": f"{score.rms_uv:.1f}",
    }


def _copies(given: LeadSet, wanted: LeadSet, signals: Signals) -> Floats:
    """Weights that are 1 where an output is an input, and 0 elsewhere."""
    columns = {tuple(row): column for column, row in enumerate(given.weights(signals).tolist())}
    found = [[columns.get(tuple(row), -1)] for row in wanted.weights(signals).tolist()]
    return np.equal(found, range(len(given.leads))).astype(float)


def _accumulate(
    corpus: Corpus, given: LeadSet, wanted: LeadSet, frames: Frames
) -> tuple[Floats, int]:
    """Sums of products, (inputs and outputs, inputs), and the number of frames in them."""
    count = len(given.leads)
    products, frame_count = np.zeros((count + len(wanted.leads), count)), 0
    for recording in corpus.training:
        for example in corpus.examples(recording, frames):
            both = np.vstack([given.weights(example.signals), wanted.weights(example.signals)])
            for block in example.blocks():
                products += both @ (block @ block.T) @ both[:count].T
            frame_count += len(example.frames)
    return products, frame_count
