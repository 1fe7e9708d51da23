import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

if TYPE_CHECKING:
    from acquire.checkup import Checkup


def command(
    rig: Annotated[Path, Argument(metavar="RIG.toml", help="A rig file, as `bspm init` prints.")],
    seconds: Annotated[float, Option(min=1, max=600, metavar="N", help="How long to listen.")] = 5,
    strict: Annotated[bool, Option("--strict", help="Exit with 1 on any warning.")] = False,
) -> None:
    """Try the settings, device, wiring and electrodes; record nothing."""
    from acquire.checkup import check
    from acquire.config import load_rig

    checkup = check(load_rig(rig), seconds)
    print("\n".join([*_electrodes(checkup), "", *_overview(checkup)]), flush=True)
    for warning in checkup.warnings:
        print(f"warning: {warning}", file=sys.stderr)
    raise Exit(1 if strict and checkup.warnings else 0)


def _electrodes(checkup: "Checkup") -> Iterator[str]:
    judged = {electrode.channel: electrode for electrode in checkup.snapshot.electrodes}
    yield f"{'Channel':<10}{'Lead':<8}{'Offset mV':>10}{'Noise uV':>10}{'Mains uV':>10}  Contact"
    for label, offset_mv in checkup.offsets_mv.items():
        if electrode := judged.get(label):
            contact = f"{'BAD: ' if electrode.bad else ''}{electrode.fault or 'good'}"
            levels = f"{electrode.noise_uv:>10.0f}{electrode.mains_uv:>10.0f}"
            yield f"{label:<10}{electrode.name:<8}{offset_mv:>10.1f}{levels}  {contact}"
        else:
            yield f"{label:<10}{'-':<8}{offset_mv:>10.1f}"


def _overview(checkup: "Checkup") -> Iterator[str]:
    stream, montage, measured_hz = checkup.stream, checkup.montage, checkup.measured_rate_hz
    scales_nv = sorted({f"{c.scale * 1000:.6g}" for c in stream.channels if c.kind == "electrode"})
    measured = f" (measured: {measured_hz:.1f} Hz)" if measured_hz else ""
    yield f"Device:     {stream.device}"
    yield f"Rate:       {stream.rate_hz:g} Hz{measured}"
    yield f"Channels:   {len(stream.channels)}, at {', '.join(scales_nv) or '-'} nV per count"
    yield f"Wiring:     {montage.layout_name}, {len(montage.leads)} leads"
    if wct := montage.wct:
        sources = {"RA": wct.ra, "LA": wct.la, "LL": wct.ll}
        named = (
            f"{limb} {'common' if i is None else stream.labels[i]}" for limb, i in sources.items()
        )
        yield f"Reference:  WCT of {', '.join(named)}"
    else:
        yield "Reference:  none; the channels are taken as finished leads"
    if heart_rate_bpm := checkup.snapshot.heart_rate_bpm:
        yield f"Heart rate: {heart_rate_bpm:.0f} bpm"
    yield from (f"CAUTION: {caution}" for caution in checkup.cautions)
