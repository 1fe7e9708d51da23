"""The figures of docs/transforms.md: `python -m benchmarks.transforms`. Needs ../shared."""

import tempfile
import time
import tracemalloc
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from scipy import signal
from threadpoolctl import threadpool_limits

from acquire.document import Document
from acquire.formats.bspm import write_bspm
from acquire.formats.labels import estimated_ids
from acquire.formats.registry import read_document
from acquire.layout.convert import apply_transform, derive, to_profile
from acquire.layout.estimate import neighbour_weights
from acquire.layout.fit import fit_transform
from acquire.layout.frames import choose_frames
from acquire.layout.montage import Montage
from acquire.layout.scores import score
from acquire.layout.search import search_sites
from acquire.layout.training import Corpus
from tests.layout import maps
from tests.support import SHARED


def cpu_s(job: Callable[[], object], runs: int = 1) -> float:
    """The median CPU time of a job."""
    times = []
    for _ in range(runs):
        started = time.process_time()
        job()
        times.append(time.process_time() - started)
    return float(np.median(times))


def dalhousie_estimates() -> None:
    lux, kornreich = maps.dalhousie_map("lux-192"), maps.dalhousie_map("kornreich-117")
    frames = choose_frames(lux, "finlay")
    from_kornreich = to_profile(kornreich, "lux-192")
    from_32 = apply_transform(maps.dalhousie_map("model-32"), "model-32-to-lux-192")
    from_12 = apply_transform(maps.dalhousie_twelve_leads(), "12-lead-to-lux-192")
    print(f"Dalhousie map, {len(frames)} frames, {lux.values_uv[:, frames].std():.0f} uV RMS")
    for title, truth, estimate in (
        ("117 to 192", lux, from_kornreich),
        ("192 to 117", kornreich, to_profile(lux, "kornreich-117")),
        ("117 to 192 and back", kornreich, to_profile(from_kornreich, "kornreich-117")),
        ("64 to 192", lux, to_profile(maps.dalhousie_map("mark8-64"), "lux-192")),
        ("32 to 192", lux, from_32),
        ("12 leads to 192", lux, from_12),
    ):
        chosen = np.ix_(np.array(sorted(estimated_ids(estimate))) - 1, frames)
        print(f"  {title}: {score(truth.values_uv[chosen], estimate.values_uv[chosen])}")


def dalhousie_single_leads() -> None:
    print("Each lead from its neighbours, P onset to T end: the median lead, and the worst")
    for name in ("mark8-64", "kornreich-117", "lux-192"):
        document = maps.dalhousie_map(name)
        marks = document.annotations.marks["*"]
        values_uv = document.values_uv[:, marks["pOnset"][0] : marks["tOffset"][0]]
        montage = Montage(
            layout_name=name,
            leads=document.leads,
            lead_channels=(),
            wct=None,
            diagram=document.diagram,
        )
        estimates_uv = neighbour_weights(montage) @ values_uv
        scores = [score(a[None], b[None]) for a, b in zip(values_uv, estimates_uv, strict=True)]
        correlations, errors = np.array([(one.correlation, one.rms_uv) for one in scores]).T
        print(
            f"  {name}: {np.median(correlations):.3f}, {np.median(errors):.1f} uV; "
            f"{correlations.min():.3f}, {errors.max():.0f} uV"
        )


def vcg() -> None:
    sos = signal.butter(2, [0.7, 40], "bandpass", fs=1000, output="sos")
    records = [read_document(path) for path in sorted((SHARED / "data/ptbdb").glob("*.hea"))]
    records = [replace(x, values_uv=signal.sosfiltfilt(sos, x.values_uv)) for x in records]
    methods: dict[str, Callable[[Document], Document]] = {
        "Kors": partial(derive, what="vcg-kors"),
        "inverse Dower": partial(derive, what="vcg-dower"),
        "through Lux-192": lambda x: derive(apply_transform(x, "12-lead-to-lux-192"), "vcg"),
    }
    print(f"VCG against the measured one, median of {len(records)} PTB records, 0.7-40 Hz")
    for title, method in methods.items():
        pairs = [zip(x.values_uv[-3:], method(x).values_uv, strict=True) for x in records]
        scores = [[score(a[None], b[None]) for a, b in axes] for axes in pairs]
        medians = np.median([[(x.correlation, x.rms_uv) for x in axes] for axes in scores], axis=0)
        figures = (
            f"{axis} {r:.3f}, {uv:.0f} uV" for axis, (r, uv) in zip("XYZ", medians, strict=True)
        )
        print(f"  {title}: {'; '.join(figures)}")


def aecg_speed(folder: Path) -> None:
    def convert() -> None:
        document = read_document(SHARED / "data/aecg/Example aECG.xml", warn=lambda _: None)
        lux = apply_transform(document, "12-lead-to-lux-192")
        write_bspm(lux, folder / "lux.xml", overwrite=True)

    print(f"aECG to Lux-192, parse, transform and write: {cpu_s(convert, 5):.3f} s")


def select_speed() -> None:
    bodies = [maps.model_map("lux-192", body, 152).values_uv for body in range(87)]
    building, judging = maps.finlay_split(np.hstack(bodies)[:, :13_157])

    def search(by: str) -> list[int]:
        return search_sites(building @ building.T, judging @ judging.T, judging, 40, by)

    sites, passes = search("rms"), [0, 13, 26, 39]

    def naive_pass_s(count: int) -> float:
        candidates = [site for site in range(192) if site not in sites[:count]]
        return cpu_s(lambda: maps.naive_errors(building, judging, sites[:count], candidates))

    naive_s = np.interp(range(40), passes, list(map(naive_pass_s, passes))).sum()
    print(f"40 of 192 sites on 13,157 frames: a refit for each candidate takes {naive_s:.0f} s")
    for by in ("rms", "correlation"):
        seconds = cpu_s(partial(search, by), 3)
        print(f"  by {by}: {seconds:.3f} s, {naive_s / seconds:,.0f} times as fast")


def fit_scale(folder: Path) -> None:
    """Tuboly's job: lead 52 from the other 61, on 52 recordings of 211,200 frames."""
    document = maps.model_map("mark8-64", samples=211_200)
    paths = [folder / f"{number}.xml" for number in range(52)]
    write_bspm(replace(document, limb_leads_uv={}, transformations=()), paths[0])
    for path in paths[1:]:
        path.hardlink_to(paths[0])
    for count in (4, 52):
        corpus = Corpus(paths[:count], hold_out=0)
        tracemalloc.start()
        seconds = cpu_s(partial(fit_transform, corpus, "1-51,53-62"))
        peak_mb = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        print(f"fit on {count * 211_200:,} frames of 62 leads: {seconds:.0f} s, {peak_mb:.0f} MB")


if __name__ == "__main__":
    with threadpool_limits(1), tempfile.TemporaryDirectory() as scratch:
        dalhousie_estimates()
        dalhousie_single_leads()
        vcg()
        aecg_speed(Path(scratch))
        select_speed()
        fit_scale(Path(scratch))
