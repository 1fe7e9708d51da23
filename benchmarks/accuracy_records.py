"""The accuracy table's rows for public recordings."""

import numpy as np
from scipy.io import loadmat, savemat
from scipy.signal import find_peaks

from benchmarks.accuracy_tools import Row, process, read_events, tool
from tests.support import shared

INTERVAL_SD_LIMITS_MS = {"pq": 10, "qrs": 10, "qt": 15}
TANK_CYCLES = 50


def _outputs(database, pattern, folder, options):
    """Each record's path without its suffix, with the folder of its results."""
    headers = sorted(shared(f"data/{database}").glob(f"{pattern}.hea"))
    outs = process(headers, folder, options.jobs)
    return {str(header.with_suffix("")): out for header, out in zip(headers, outs, strict=True)}


def _detection(title, outputs, least_se, least_ppv):
    score = tool("score")
    found = score.score_beats({name: score.read_beat_times(out) for name, out in outputs.items()})
    return Row(
        f"{title}, {found['beats']:,} beats: sensitivity / positive predictivity",
        f"{found['se']:.2f} / {found['ppv']:.2f} %",
        f"{least_se} / {least_ppv}",
        found["se"] >= least_se and found["ppv"] >= least_ppv,
    )


def _false_alarms(title, outs):
    count = sum(
        len(read_events(out, "alarm", "electrode_bad", "electrode_warning")) for out in outs
    )
    return Row(f"{title}: electrode alarms and warnings", str(count), "0", count == 0)


def mitdb(folder, options):
    yield _detection("`mitdb`", _outputs("mitdb", "*", folder, options), 99.8, 99.8)


def nstdb(folder, options):
    outputs = _outputs("nstdb", "118e*", folder, options)
    yield _detection("`nstdb` 118 at 12, 6 and 0 dB", outputs, 98.1, 95)


def ludb(folder, options):
    score = tool("score")
    outputs = _outputs("ludb", "*", folder, options)
    scores = score.score_intervals({name: score.read_marks(out) for name, out in outputs.items()})
    for name, sd_limit_ms in INTERVAL_SD_LIMITS_MS.items():
        mean, sd, measured = (scores[name][key] for key in ("mean", "sd", "measured"))
        yield Row(
            f"`ludb`, {name.upper()} error: SD, mean, share measured",
            f"{sd:.1f} ms, {mean:+.1f} ms, {measured:.0%}",
            f"{sd_limit_ms}, ±10, 95%",
            sd <= sd_limit_ms and abs(mean) <= 10 and measured >= 0.95,
        )
    yield _false_alarms("`ludb`", outputs.values())


def ptbdb(folder, options):
    outs = _outputs("ptbdb", "*", folder, options).values()
    averaged = sum((out / "averaged-000001.xml").exists() for out in outs)
    yield Row(
        "`ptbdb`: records that give an average",
        f"{averaged} of {len(outs)}",
        "all",
        averaged == len(outs),
    )
    yield _false_alarms("`ptbdb`", outs)


def tank(folder, options):
    """The file as it is, and its cardiac cycle laid end to end on the tank's electrodes."""
    path = shared("data/utah-tank/cool1-atdr-run1.mat")
    tank_uv = loadmat(path, simplify_cells=True)["onerun"]["potvals"][:192]
    # It has no labels, but the RMS over the tank peaks once in each QRS complex.
    rms_uv = tank_uv.std(axis=0)
    (first, second), _ = find_peaks(rms_uv, height=rms_uv.max() / 2, distance=200)
    looped = folder / "looped.mat"
    savemat(looped, {"potvals": np.tile(tank_uv[:, : second - first], TANK_CYCLES)})
    outs = process([path, looped], folder / "out", options.jobs, "--rate", 1000, "--unit", "uV")
    for title, out, count in zip(("as recorded", "looped"), outs, (2, TANK_CYCLES), strict=True):
        found_s = tool("score").read_beat_times(out)
        true_s = (first + (second - first) * np.arange(count)) / 1000
        hits = sum((np.abs(found_s - time_s) < 0.04).any() for time_s in true_s)
        yield Row(
            f"Utah tank, {title}: paced beats found, and false ones",
            f"{hits} of {count}, {len(found_s) - hits}",
            "all, 0",
            hits == count == len(found_s),
        )
