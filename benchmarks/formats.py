"""XML-BSPM's speed and size, and aECG to Lux-192. Run: python -m benchmarks.formats"""

import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np
from lxml import etree

from acquire.arrays import Floats
from acquire.document import Document
from acquire.formats.bspm import encode_bspm, read_bspm, write_bspm
from acquire.formats.conversion import convert
from acquire.layout.profile import load_profile
from acquire.layout.standard import LIMB_LEAD_WEIGHTS
from acquire.layout.torso import LIMB_SITES, torso_diagram
from acquire.simulators.heart import SyntheticHeart
from benchmarks.accuracy_tools import tool
from tests.support import shared

_REPEATS = 7
_PAPER_SAMPLES = 530
_PAPER_QRS_ONSET = 157


def best_cpu_s(work: Callable[[], object]) -> float:
    times_s = []
    for _ in range(_REPEATS):
        start_s = time.process_time()
        work()
        times_s.append(time.process_time() - start_s)
    return min(times_s)


def _lux_document(values_uv: Floats) -> Document:
    profile = load_profile("lux-192")
    return Document(
        id="benchmark",
        kind="continuous",
        layout_name=profile.layout_name,
        rate_hz=1000,
        leads=profile.leads,
        values_uv=values_uv,
        transformations=profile.transformations(limb_leads=False),
        diagram=torso_diagram(),
    )


def ten_seconds() -> Document:
    """As `bspm process` writes it: 192 leads and 9 limb leads, in steps of 1 uV."""
    raw_uv = SyntheticHeart("lux-192", 1000, wander_uv=0, mains_uv=0, offset_uv=0).next_uv(10_000)
    limbs_uv = dict(zip(LIMB_SITES, raw_uv[192:], strict=True))
    limb_leads_uv = {
        name: np.sum([weight * limbs_uv[limb] for limb, weight in weights.items()], axis=0)
        for name, weights in LIMB_LEAD_WEIGHTS.items()
    }
    document = _lux_document(raw_uv[:192] - raw_uv[192:].mean(axis=0))
    return replace(document, limb_leads_uv=limb_leads_uv)


def read_plainly(path: Path) -> list[Floats]:
    """The baseline. It reads only the samples, and checks nothing."""
    rows = etree.parse(path).iter("limbLead", "lead")
    return [np.fromiter(map(float, (row.text or "").split(",")), float) for row in rows]


def reading_times() -> tuple[float, float]:
    """CPU seconds to read a 10 s Lux-192 document: ours, then lxml with `str.split` and `float`."""
    with tempfile.TemporaryDirectory() as folder:
        write_bspm(ten_seconds(), path := Path(folder, "map.xml"))
        if not np.array_equal(read_bspm(path).values_uv, read_plainly(path)[9:]):
            raise AssertionError("the two readers disagree")
        return best_cpu_s(lambda: read_bspm(path)), best_cpu_s(lambda: read_plainly(path))


def beat_sizes() -> tuple[int, int]:
    """Bytes, plain and gzipped, of the real Dalhousie beat cut and stored like the paper's."""
    beat = tool("make_rig").dalhousie_beat("lux-192")
    first = round(beat.marks_ms["qrs_onset"]) - _PAPER_QRS_ONSET
    document = _lux_document(beat.channels[:192, first : first + _PAPER_SAMPLES])
    with tempfile.TemporaryDirectory() as folder:
        plain, gzipped = Path(folder, "beat.xml"), Path(folder, "beat.xml.gz")
        for path in (plain, gzipped):
            write_bspm(replace(document, kind="averaged", step_uv=5), path)
        return plain.stat().st_size, gzipped.stat().st_size


def aecg_to_lux_s(*, values: bool) -> float:
    """CPU seconds to parse HL7's 10 s example, transform it and write the file."""
    example = shared("data/aecg/Example aECG.xml")
    with tempfile.TemporaryDirectory() as folder:
        return best_cpu_s(
            lambda: convert(
                example,
                Path(folder, "lux.xml"),
                transform="12-lead-to-lux-192",
                values=values,
                overwrite=True,
                warn=lambda _: None,
            )
        )


def main() -> None:
    ours_s, baseline_s = reading_times()
    print(
        f"Read 10 s of Lux-192: {ours_s:.3f} s; lxml, split and float {baseline_s:.3f} s; ", end=""
    )
    print(f"{baseline_s / ours_s:.1f} times as fast")
    document = ten_seconds()
    print(f"Encode it: {best_cpu_s(lambda: encode_bspm(document)):.3f} s")
    plain, gzipped = beat_sizes()
    print(
        f"A 530-sample beat at multiplier 5: {plain / 1000:.0f} kB, {gzipped / 1000:.0f} kB gzipped"
    )
    print(f"aECG to Lux-192: {aecg_to_lux_s(values=False):.3f} s as equations, ", end="")
    print(f"{aecg_to_lux_s(values=True):.3f} s as values")


if __name__ == "__main__":
    main()
