"""The accuracy table's rows for raw recordings whose true average is known."""

from dataclasses import replace
from functools import cache
from statistics import fmean, median

import numpy as np

from benchmarks.accuracy_tools import Row, process, read_beats, read_events, tool

LAYOUTS = ("kornreich-117", "lux-192", "mark8-64")
SECONDS = 60
SHIFT_UV = 100
# The default closes the first average after 30 beats; "all" takes the whole minute.
BEATS = {"all beats": ("--beats", "all"), "the default 30 beats": ()}


def averages(folder, options):
    layouts = options.layout or LAYOUTS
    runs = {(title, layout): [] for title in BEATS for layout in layouts}
    for layout in layouts:
        beat = _make_rig().dalhousie_beat(layout)
        # Each file has a seed of its own: the mains frequency alone would change little.
        for index, seed in enumerate(_seeds(options)):
            paths = [
                _make(beat, folder / "50.bdf", seed, 50),
                _make(beat, folder / "60.bdf", _seeds(options).stop + index, 60),
            ]
            for title, arguments in BEATS.items():
                outs = process(paths, folder / "out", options.jobs, "--profile", layout, *arguments)
                runs[title, layout] += map(score_rig, paths, outs)
    for title in BEATS:
        by_layout = [runs[title, layout] for layout in layouts]
        yield _row(f"{title}: RMS error, mean", by_layout, "rms_uv", fmean, 2.5)
        yield _row(f"{title}: worst lead's ST60 error, mean", by_layout, "st60_worst_uv", fmean, 7)
        yield _row(f"{title}: bad leads' error, median", by_layout, "bad_lead_rms_uv", median, 15)
    every = [run for each in runs.values() for run in each]
    exact = sum(run["is_exact"] for run in every)
    yield Row(
        "Rigs: exactly the two bad leads found, and no alarm",
        f"{exact} of {len(every)} runs",
        "all",
        exact == len(every),
    )
    intruders = sum(run["intruders"] for run in every)
    yield Row("Rigs: ectopic or false beats in an average", str(intruders), "0", intruders == 0)


def st_shift(folder, options):
    """The same noise with and without a plateau from the J point into the T wave."""
    layout = (options.layout or LAYOUTS)[0]
    beat = _make_rig().dalhousie_beat(layout)
    j_ms = beat.marks_ms["qrs_offset"]
    times_ms = np.arange(beat.channels.shape[1])
    plateau_uv = np.interp(times_ms - j_ms, [-15, 5, 140, 260], [0, SHIFT_UV, SHIFT_UV, 0])
    signs = np.zeros(len(beat.channels))
    signs[: beat.lead_count // 2], signs[beat.lead_count // 2 : beat.lead_count] = 1, -1
    shifted = replace(beat, channels=beat.channels + np.outer(signs, plateau_uv))
    errors_uv = []
    for seed in _seeds(options):
        paths = [
            _make(beat, folder / "plain.bdf", seed, 50),
            _make(shifted, folder / "shifted.bdf", seed, 50),
        ]
        outs = process(paths, folder / "out", options.jobs, "--profile", layout)
        plain, moved = (tool("score").read_bspm(out / "averaged-000001.xml") for out in outs)
        change_uv = _st60_uv(moved, beat) - _st60_uv(plain, beat)
        error_uv = change_uv - SHIFT_UV * signs[: beat.lead_count]
        errors_uv.append(np.delete(error_uv, np.array(moved.calculated, int) - 1))
    worst_uv = np.abs(errors_uv).max()
    yield Row(
        f"A {SHIFT_UV} uV ST shift: error of the mean lead, and of the worst of any seed",
        f"{np.abs(errors_uv).mean():.2f} uV, {worst_uv:.2f} uV",
        "3",
        worst_uv <= 3,
    )


def _st60_uv(document, beat):
    """Each lead's level 60 ms after the true J point, above its PQ segment."""
    true_peak, peak = (
        int((leads_uv**2).sum(axis=0).argmax())
        for leads_uv in (beat.channels[: beat.lead_count], document.leads_uv)
    )
    onset, offset = (
        round(beat.marks_ms[f"qrs_{x}"]) + peak - true_peak for x in ("onset", "offset")
    )
    st_uv = document.leads_uv[:, offset + 50 : offset + 70].mean(axis=1)
    return st_uv - document.leads_uv[:, onset - 25 : onset - 5].mean(axis=1)


def _seeds(options):
    return range(options.first_seed, options.first_seed + options.seeds)


@cache
def _make_rig():
    """The tool, made to resample its noise records once instead of for every file."""
    module = tool("make_rig")
    module.recorded_noise = cache(module.recorded_noise)
    return module


def _make(beat, path, seed, mains_hz):
    _make_rig().make_rig(beat, path, SECONDS, seed, mains_hz)
    return path


def score_rig(path, out):
    score, truth_path = tool("score"), path.with_suffix(".truth.npz")
    truth, document = np.load(truth_path), score.read_bspm(out / "averaged-000001.xml")
    bad_leads = truth["bad_leads"].tolist()
    named = {event["electrode"] for event in read_events(out, "electrode_bad")}
    normal_s = truth["beat_times_s"][truth["beat_is_normal"]]
    averaged_s = [float(beat["time_s"]) for beat in read_beats(out) if beat["averaged"] == "1"]
    return score.score_average(document.leads_uv, document.rate_hz, truth_path) | {
        "is_exact": document.calculated == bad_leads
        and named == set(map(str, bad_leads))
        and not read_events(out, "alarm"),
        "intruders": sum(np.abs(normal_s - time_s).min() > 0.15 for time_s in averaged_s),
    }


def _row(measure, by_layout, key, summarise, limit_uv):
    figures_uv = [summarise([run[key] for run in runs]) for runs in by_layout]
    result = " / ".join(f"{figure_uv:.2f}" for figure_uv in figures_uv)
    return Row(f"Rigs, {measure}", f"{result} uV", str(limit_uv), max(figures_uv) <= limit_uv)
